"""A progress bar for long searches and Monte Carlo runs. It needs no widget and no thread."""

import sys
from collections.abc import Iterable
from functools import cache
from threading import RLock
from typing import Any, TypeVar

T = TypeVar("T")

DELAY = 1.0  # seconds
STEADY: dict[str, Any] = {"leave": False, "miniters": 1, "mininterval": 0.2}


def progress(items: Iterable[T], label: str = "") -> Iterable[T]:
    """Loop over `items`, showing a bar once the loop has taken a second.

    The bar goes away at the end, and a notebook that is run by a program shows none.

    Parameters
    ----------
    items : iterable
        What to loop over, such as ``range(1000)``.
    label : str
        The text beside the bar.
    """
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if getattr(shell, "kernel", None) is None:
        return _bar()(items, label, delay=DELAY, **STEADY)
    request = getattr(shell, "parent_header", None) or {}
    if request and not request.get("content", {}).get("allow_stdin"):
        return items  # nobody is watching this cell, or a widget called and there is no cell
    line = _Line(_board(shell))
    return _bar()(items, label, delay=DELAY, file=line, ncols=80, ascii=False, **STEADY)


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
        self.lines = {k: line for k, line in (self.lines | {key: text}).items() if line}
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
