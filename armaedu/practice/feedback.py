"""What the student is told, as plain text and as HTML."""

import re
import textwrap
from dataclasses import dataclass
from html import escape
from typing import Literal, TypeAlias

from ..printing.encoding import for_stream

Status: TypeAlias = Literal["unanswered", "wrong kind", "wrong", "nearly", "right"]

GREY, BLUE, GREEN, AMBER, RED = "#8a8a8a", "#0072b2", "#009e73", "#e69f00", "#d55e00"
ASK_FOR_HINT = "For a hint:"  # what follows is for a console, where nothing can be clicked
LOOKS = {
    "unanswered": ("○ Not answered yet", GREY),
    "wrong kind": ("? Wrong kind of answer", AMBER),
    "wrong": ("✗ Not right", RED),
    "nearly": ("≈ Nearly", AMBER),
    "right": ("✓ Right", GREEN),
}


@dataclass(frozen=True, repr=False)
class Note:
    """A heading and a few lines of plain text, in which backticks mark code.

    Where HTML can be shown, `html` takes the place of the text, if it is given.
    """

    heading: str
    text: str = ""
    colour: str = BLUE
    html: str = ""

    def __repr__(self) -> str:
        lines = for_stream(f"{self.heading}. {self.text}").splitlines()
        # An exercise's id has hyphens, and must stay on one line to be copied.
        return "\n".join(textwrap.fill(line, 96, break_on_hyphens=False) for line in lines)

    def _repr_html_(self) -> str:
        style = f"border-left: 4px solid {self.colour}; padding: 4px 12px; line-height: 1.6"
        return (
            f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">'
            f"<b>{escape(self.heading)}.</b> {self.html or as_html(self.text)}</div>"
        )


def as_html(text: str) -> str:
    """Escape plain text, and set what is in backticks as code."""
    text = re.sub("`(.+?)`", r"<code>\1</code>", escape(text)).replace("\n", "<br>")
    return text.replace("$", "<span>$</span>")  # so that it cannot open a formula


def _folded(hints: tuple[str, ...], label: str = "Hint") -> str:
    """Fold each hint inside the one before. The browser opens them, with no script or kernel."""
    if not hints:
        return ""
    summary = f'<summary style="cursor: pointer; display: list-item">{label}</summary>'
    return f"<details>{summary}{as_html(hints[0])}{_folded(hints[1:], 'Another hint')}</details>"


@dataclass(frozen=True, repr=False)
class Mark:
    """The verdict on one answer.

    Attributes
    ----------
    status : {"unanswered", "wrong kind", "wrong", "nearly", "right"}
    message : str
        What went wrong, as far as the checker can tell.
    hints : tuple of str
        They open one by one under the verdict.
    read_as : str
        A typed formula as it was read, in LaTeX.

    Examples
    --------
    The mean of an AR(1), from lecture 2, is not its intercept:

    >>> ae.practice.check("ar1-mean", 6).status
    'wrong'
    """

    status: Status
    message: str = ""
    hints: tuple[str, ...] = ()
    read_as: str = ""

    @property
    def is_attempt(self) -> bool:
        """Whether there was an answer that could be read, right or not."""
        return self.status in ("right", "nearly", "wrong")

    @property
    def ok(self) -> bool:
        """Whether the answer is right."""
        return self.status == "right"

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        reading = f"\nRead as: {self.read_as}" if self.read_as else ""
        return f"{self._note()!r}{reading}"

    def _repr_html_(self) -> str:
        return self.html()

    def html(self) -> str:
        """Write the verdict as HTML, with a formula as it was read for MathJax to typeset."""
        verdict = self._note()._repr_html_()
        if not self.read_as:
            return verdict
        formula = rf'<span class="math">\(\displaystyle {escape(self.read_as)}\)</span>'
        style = f"border-left: 4px solid {LOOKS[self.status][1]}; padding: 4px 12px"
        return f'<div style="{style}">Read as &nbsp;{formula}</div>{verdict}'

    def _note(self) -> Note:
        heading, colour = LOOKS[self.status]
        html = as_html(self.message.partition(ASK_FOR_HINT)[0].strip()) + _folded(self.hints)
        return Note(heading, self.message, colour, html)
