"""Signs of life: a bar for a long loop, and a clock for one long task.

Neither needs a widget or a thread, which a browser's Python does not have.
"""

import sys
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from functools import cache
from threading import RLock
from time import monotonic
from typing import Any, TypeVar

T = TypeVar("T")

DELAY = 1.0  # seconds before anything shows, so that quick work prints nothing
REDRAW = 0.2  # seconds between two drawings
STEADY: dict[str, Any] = {"leave": False, "miniters": 1, "mininterval": REDRAW}


def progress(items: Iterable[T], label: str = "") -> Iterable[T]:
    """Loop over `items`, showing a bar once the loop has taken a second.

    The bar goes away at the end, and a notebook that is run by a program shows none.

    Parameters
    ----------
    items : iterable
        What to loop over, such as ``range(1000)``.
    label : str
        The text beside the bar.

    Examples
    --------
    A Monte Carlo study, as in lecture 9, is a loop like this one.

    >>> sum(k for k in ae.progress(range(5), "Adding"))
    10
    """
    place = _place()
    if place is None:
        return items
    return _bar()(items, label, delay=DELAY, **place, **STEADY)


class Working:
    """Show "label: 3 s" while a `with` block runs, once it has taken a second.

    The block, or what it calls, must call `heartbeat` often. Every evaluation of a likelihood
    does. If blocks are nested, only the outermost is shown.

    Parameters
    ----------
    label : str
    show : callable, optional
        Takes the text, in place of the cell or the terminal. If it was given any text, it is
        given "" at the end.
    """

    def __init__(self, label: str, show: Callable[[str], Any] | None = None) -> None:
        self.label, self.show = label, show
        self.text = ""
        self.bar: Any = None

    def __enter__(self) -> None:
        self.started = monotonic()
        self.due = self.started + DELAY
        self.token = _WORKING.set(_WORKING.get() or self)

    def __exit__(self, *error: object) -> None:
        _WORKING.reset(self.token)
        if self.bar is not None:
            self.bar.close()
        if self.show is not None and self.text:
            self.show("")

    def draw(self) -> None:
        """Show the time taken so far, if the text has changed."""
        now = monotonic()
        self.due = now + REDRAW
        text = f"{self.label}: {now - self.started:.0f} s"
        if text == self.text:
            return
        self.text = text
        if self.show is not None:
            self.show(text)
        elif self.bar is not None:
            self.bar.set_description_str(text)
        elif (place := _place()) is not None:
            self.bar = _bar()(desc=text, bar_format="{desc}", **place, **STEADY)


_WORKING: ContextVar[Working | None] = ContextVar("working", default=None)


def heartbeat() -> None:
    """Let the running `Working` block, if there is one, show that it is alive."""
    working = _WORKING.get()
    if working is not None and monotonic() >= working.due:
        working.draw()


def _place() -> dict[str, Any] | None:
    """Return the options that send a bar to the terminal or the cell; None if nobody would see."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if getattr(shell, "kernel", None) is None:
        return {}
    request = getattr(shell, "parent_header", None) or {}
    if request and not request.get("content", {}).get("allow_stdin"):
        return None  # a program runs this cell, or a widget called and there is no cell
    return {"file": _Line(_board(shell)), "ncols": 80, "ascii": False}


@cache
def _bar() -> Any:
    from tqdm import tqdm

    class Bar(tqdm):
        monitor_interval = 0  # or tqdm starts a thread, which a browser's Python cannot

    Bar.set_lock(RLock())
    return Bar


class _Board:
    """The one output that holds the bars of the running cell. It is empty when the cell ends."""

    def __init__(self, shell: Any) -> None:
        self.lines: dict[int, str] = {}
        self.output: Any = None
        shell.events.register("post_execute", self.wipe)

    def put(self, key: int, text: str) -> None:
        from IPython.display import display

        if text == self.lines.get(key, ""):
            return
        if text:
            self.lines[key] = text
        else:
            del self.lines[key]
        shown = {"text/plain": "\n".join(self.lines.values())} if self.lines else {}
        if self.output is None:
            self.output = display(shown, raw=True, display_id=True)
        else:
            self.output.update(shown, raw=True)

    def wipe(self) -> None:
        for key in list(self.lines):  # left by a loop that was interrupted or abandoned
            self.put(key, "")
        self.output = None


class _Line:
    """A file for one bar to write to. Each drawing starts with a carriage return."""

    def __init__(self, board: _Board) -> None:
        self.board = board

    def write(self, text: str) -> None:
        if text.startswith("\r"):
            self.board.put(id(self), text.strip())


_board = cache(_Board)
