"""Checks, hints and progress."""

import copy
from collections import Counter
from dataclasses import replace
from typing import Any

import pandas as pd

from .catalogue import by_sheet, find, find_sheet, taught
from .feedback import ASK_FOR_HINT, Mark, Note
from .record import Record
from .reports import course_report, sheet_report
from .sheet_outline import read_sheet
from .values import is_blank

_record = Record()
_hints_given: Counter[str] = Counter()


def record() -> Record:
    """Return this kernel's record of the student's marks."""
    return _record


def check(id: str, answer: Any) -> Mark:
    """Mark an answer, and name the slip behind it if it is a usual one.

    Parameters
    ----------
    id : str
        The exercise, such as "ar1-variance".
    answer
        A number, a list, an option, a formula in quotes or a function, as the exercise asks.
        Three significant figures are enough unless the exercise says otherwise. A formula is
        typed as on paper, and any equal form is right.

    Returns
    -------
    Mark
        It shows as a verdict, and has ``.ok``, ``.status`` and ``.message``.

    Examples
    --------
    Two exercises on lecture 2:

    >>> ae.practice.check("ar1-mean", 6 / (1 - 0.7)).ok
    True
    >>> ae.practice.check("ar1-change-variance", "2sigma^2 / (1 + phi)").ok
    True
    """
    item = find(id)
    mark = Mark("unanswered") if is_blank(answer) else item.answer.mark(answer)
    message = mark.message
    if mark.status != "unanswered":
        _record.add(id, mark.status)
    elif _record.marks().get(id) == "right":
        message += " You had this right before, and that mark stands."
    if mark.status in ("unanswered", "wrong"):
        message += f' {ASK_FOR_HINT} `ae.practice.hint("{id}")`'
    return replace(mark, message=message.strip(), hints=() if mark.ok else item.hints)


def hint(id: str) -> Note:
    """Give the next hint for an exercise, with those already given.

    Examples
    --------
    For the exercise on lecture 2 that asks for a mean:

    >>> "Take expectations" in ae.practice.hint("ar1-mean").text
    True
    """
    hints = find(id).hints
    given = _hints_given[id] = min(_hints_given[id] + 1, len(hints))
    more = "Run this again for the next." if given < len(hints) else "There are no more."
    lines = [f"{i}. {text}" for i, text in enumerate(hints[:given], 1)]
    return Note(f"Hint {given} of {len(hints)}", "\n".join([more, *lines]))


def data(id: str) -> Any:
    """Return a fresh copy of the series that an exercise asks about.

    Examples
    --------
    The four paths of the exercise on lecture 2:

    >>> list(ae.practice.data("ar1-paths"))
    ['A', 'B', 'C', 'D']
    """
    given = find(id).answer.data
    if given is None:
        raise ValueError(
            f"The exercise {id!r} has no data of its own: all you need is on the sheet."
        )
    return copy.deepcopy(given)


def exercises() -> pd.DataFrame:
    """List every exercise by its id, with its sheet and its kind of answer.

    `question` can ask those that are ``fresh`` with other numbers.

    Examples
    --------
    An exercise on lecture 2:

    >>> ae.practice.exercises().loc["ar1-variance", ["sheet", "kind"]].tolist()
    ['02_ar1', 'Number']
    """
    rows = []
    for sheet, items in by_sheet().items():
        for item in items:
            rows.append((item.id, sheet, item.kind, item.fresh))
    table = pd.DataFrame(rows, columns=["id", "sheet", "kind", "fresh"])
    return table.set_index("id")


def progress(sheet: str | int | None = None) -> Note:
    """Show your marks, and what to do next.

    Each exercise has the mark of your latest answer; a blank changes nothing. The marks are kept
    in ``armaedu-progress.txt`` in the course folder. Delete that file to start afresh.

    Parameters
    ----------
    sheet : int or str, optional
        The number of a sheet, or a name such as "capstone". Without it, every sheet of your
        course is shown, in teaching order.

    Examples
    --------
    The sheet of lecture 2:

    >>> "Core" in ae.practice.progress(2).text
    True
    """
    marks, folder = _record.marks(), _record.folder
    if sheet is None:
        note = course_report([read_sheet(name, folder) for name in taught(folder)], marks, folder)
    else:
        note = sheet_report(read_sheet(find_sheet(sheet), folder), marks, folder)
    if folder is None and not _record.private:
        aside = "This notebook is outside the course folder, so a restart clears its marks."
        return replace(note, text=f"{note.text}\n{aside}", html=f"{note.html}<div>{aside}</div>")
    return note
