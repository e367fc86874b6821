"""Checks, hints and progress. What they remember lasts until the kernel restarts."""

import copy
from collections import Counter
from typing import Any

from .catalogue import by_sheet, find, find_sheet
from .feedback import BLUE, GREEN, LOOKS, Mark, Note, Status
from .values import is_blank

_latest: dict[str, Status] = {}
_hints_given: Counter[str] = Counter()


def check(id: str, answer: Any) -> Mark:
    """Mark an answer, and name the slip behind it if it is a usual one.

    Parameters
    ----------
    id : str
        The exercise, such as "ar1-variance".
    answer
        A number, a list, an option or a function, as the exercise asks. Numbers are compared by
        value, and three significant figures are enough unless the exercise says otherwise.

    Returns
    -------
    Mark
        It shows as a verdict, and has ``.ok``, ``.status`` and ``.message``.
    """
    expected = find(id).answer
    mark = Mark("unanswered") if is_blank(answer) else expected.mark(answer)
    _latest[id] = mark.status
    if mark.status in ("unanswered", "wrong"):
        return Mark(mark.status, f'{mark.message} For a hint: `ae.practice.hint("{id}")`'.strip())
    return mark


def hint(id: str) -> Note:
    """Give the next hint for an exercise, with those already given."""
    hints = find(id).hints
    given = _hints_given[id] = min(_hints_given[id] + 1, len(hints))
    more = "Run this again for the next." if given < len(hints) else "There are no more."
    lines = [f"{i}. {text}" for i, text in enumerate(hints[:given], 1)]
    return Note(f"Hint {given} of {len(hints)}", "\n".join([more, *lines]))


def data(id: str) -> Any:
    """Return a fresh copy of the series that an exercise asks about."""
    given = find(id).answer.data
    if given is None:
        raise ValueError(
            f"The exercise {id!r} has no data of its own: all you need is on the sheet."
        )
    return copy.deepcopy(given)


def progress(sheet: str | int) -> Note:
    """Show the latest mark for each exercise on a sheet, given by its number or as "capstone"."""
    marks = {item.id: _latest.get(item.id, "unanswered") for item in by_sheet()[find_sheet(sheet)]}
    right = sum(status == "right" for status in marks.values())
    lines = [f"{LOOKS[status][0]}: `{id}`" for id, status in marks.items()]
    done = right == len(marks)
    text = "\n".join(["The sheet is complete." if done else "", *lines])
    return Note(f"{right} of {len(marks)} right", text, GREEN if done else BLUE)
