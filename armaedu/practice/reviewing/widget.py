"""The review as a student sees it."""

from pathlib import Path
from typing import Any
from uuid import uuid4

import anywidget
import traitlets

from ...charts.stored import EXPLORER_PREFIX
from ...explore.engine.picture import BROWSER, close_all
from ..catalogue import in_words
from ..marking import record
from ..rounds import ROUND, chosen_seed, generator
from .choosing import Sheets, begun_sheets, choose, first_sheet, named_sheets
from .round import Round, draw_questions
from .screens import question_screen, reply, summary_screen

HERE = Path(__file__).parent
# From the explorers, and so from the drill: requests to Python, saving, reloading, keys and clicks.
SHARED = ["jupyterlab.js", "nodes.js", "requests.js", "notebook.js", "input.js"]


def review(sheets: Sheets | None = None, seed: int | None = None) -> "Review":
    """Answer ten questions with fresh numbers, mixed across the sheets that you have begun.

    Those that you last missed come first, and then those that you have not seen for longest. The
    first try counts, and is kept in your progress file; your marks on the sheets do not change. A
    round ends by naming the sections of the lectures to reread.

    Parameters
    ----------
    sheets : list of int or str, optional
        Ask from these sheets instead, whether or not you have begun them.
    seed : int, optional
        The same seed gives the same round, to students whose earlier answers are the same.

    Examples
    --------
    A round on lecture 2:

    >>> quiz = ae.practice.review(sheets=[2], seed=1)
    >>> len(quiz.round.questions)
    10
    """
    return Review(None if sheets is None else named_sheets(sheets), chosen_seed(seed))


def _read(*files: Path) -> str:
    return "\n".join(file.read_text(encoding="utf-8") for file in files)


class ReviewWidget(anywidget.AnyWidget):
    """Draws a `screen` and the `reply` to it. The other traits are as in an explorer's widget."""

    _esm = _read(*(BROWSER / name for name in SHARED), HERE / "review.js")
    _css = _read(BROWSER / "picture.css", HERE / "review.css")
    about: Any = traitlets.Dict().tag(sync=True)
    screen: Any = traitlets.Dict().tag(sync=True)
    reply: Any = traitlets.Dict().tag(sync=True)
    answered = traitlets.Unicode().tag(sync=True)
    slow = traitlets.Bool(True).tag(sync=True)  # one request at a time
    places: Any = traitlets.List().tag(sync=True)


class Review:
    """Rounds of fresh questions. It shows itself in a notebook.

    Attributes
    ----------
    round : Round
        The round on show.
    """

    def __init__(self, sheets: list[str] | None, seed: int) -> None:
        self.seed, self._named = seed, sheets
        self._typed: Any = ""
        self._start(0)
        model_id = uuid4().hex
        about = {"id": model_id, "prefix": EXPLORER_PREFIX, "text": repr(self), "length": ROUND}
        self.widget = ReviewWidget(model_id=model_id, about=about, **self._state())
        self.widget.on_msg(self._on_request)

    def act(self, action: str, answer: Any = None) -> None:
        """Do what a button does: "check" an answer, show the "solution", or go to the "next"."""
        now = self.round
        if action == "next" and now.finished:
            self._start(now.number + 1)
        elif action == "next":
            self._typed = ""
            now.advance()
        elif action == "check" and not now.finished:
            now.check(answer)
            self._typed = answer if isinstance(answer, str | list) else str(answer)
        elif action == "solution" and not now.finished:
            now.show_solution()
        with self.widget.hold_sync():
            for name, value in self._state().items():
                setattr(self.widget, name, value)

    def close(self) -> None:
        """Remove the review from the page."""
        close_all(self.widget)

    def __repr__(self) -> str:
        return f"{EXPLORER_PREFIX} review: run this cell in JupyterLab for ten fresh questions>"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = (self.widget.comm and self.widget._repr_mimebundle_()) or ({}, {})
        return data | {"text/plain": repr(self)}, metadata

    def _start(self, number: int) -> None:
        """Plan a round from the record as it is now, which other kernels may have added to."""
        sheets, notes = self._named or begun_sheets(record()), []
        if not sheets:
            sheets = [first_sheet(record())]
            name = in_words(sheets[0])
            notes.append(f"You have begun no sheet with fresh questions, so these are from {name}.")
        if record().folder is None:
            notes.append("Outside the course folder, your answers are kept only until a restart.")
        rng = generator(self.seed, number)
        self.round = Round(draw_questions(choose(sheets, record(), rng), rng), number=number)
        self._note = " ".join(notes)

    def _state(self) -> dict[str, Any]:
        now, folder = self.round, record().folder
        if now.finished:
            screen, response = summary_screen(now, folder), {"results": now.results, "tried": True}
        else:
            screen, response = question_screen(now), reply(now, folder)
        screen |= {"stamp": self._stamp, "place": now.place, "note": self._note}
        return {"screen": screen, "reply": response | {"typed": self._typed}}

    @property
    def _stamp(self) -> int:
        """A number for the screen on show, which each request must name."""
        return self.round.number * (ROUND + 1) + self.round.place

    def _on_request(self, _: Any, request: dict[str, Any], __: Any) -> None:
        with self.widget.hold_sync():
            self.widget.answered = request["ticket"]
            if request["stamp"] != self._stamp:  # a second click, made before the page had changed
                return
            try:
                self.act(request["action"], request.get("answer"))
            except Exception as error:  # as from a faulty key; the page would otherwise say nothing
                words = f"This failed: {error} Run the cell again, and tell your teacher."
                self.widget.reply = self.widget.reply | {"verdict": words, "tone": "warn"}
