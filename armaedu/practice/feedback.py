"""What the student is told, as plain text and as HTML."""

import re
import textwrap
from dataclasses import dataclass
from html import escape
from typing import Literal, TypeAlias

Status: TypeAlias = Literal["unanswered", "wrong kind", "wrong", "nearly", "right"]

GREY, BLUE, GREEN, AMBER, RED = "#8a8a8a", "#0072b2", "#009e73", "#e69f00", "#d55e00"
LOOKS = {
    "unanswered": ("○ Not answered yet", GREY),
    "wrong kind": ("? Wrong kind of answer", AMBER),
    "wrong": ("✗ Not right", RED),
    "nearly": ("≈ Nearly", AMBER),
    "right": ("✓ Right", GREEN),
}


@dataclass(frozen=True, repr=False)
class Note:
    """A heading and a few lines of plain text, in which backticks mark code."""

    heading: str
    text: str = ""
    colour: str = BLUE

    def __repr__(self) -> str:
        lines = f"{self.heading}. {self.text}".splitlines()
        return "\n".join(textwrap.fill(line, 96) for line in lines)

    def _repr_html_(self) -> str:
        text = re.sub("`(.+?)`", r"<code>\1</code>", escape(self.text)).replace("\n", "<br>")
        text = text.replace("$", "<span>$</span>")  # so that it cannot open a formula
        style = f"border-left: 4px solid {self.colour}; padding: 4px 12px; line-height: 1.6"
        return (
            f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">'
            f"<b>{escape(self.heading)}.</b> {text}</div>"
        )


@dataclass(frozen=True, repr=False)
class Mark:
    """The verdict on one answer.

    Attributes
    ----------
    status : {"unanswered", "wrong kind", "wrong", "nearly", "right"}
    message : str
        What went wrong, as far as the checker can tell.
    """

    status: Status
    message: str = ""

    @property
    def ok(self) -> bool:
        """Whether the answer is right."""
        return self.status == "right"

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return repr(self._note())

    def _repr_html_(self) -> str:
        return self._note()._repr_html_()

    def _note(self) -> Note:
        heading, colour = LOOKS[self.status]
        return Note(heading, self.message, colour)
