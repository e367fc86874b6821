"""Progress as the student sees it: on one sheet, and over the whole course."""

import os
from collections.abc import Mapping
from html import escape
from pathlib import Path
from urllib.parse import quote

from .feedback import BLUE, GREEN, LOOKS, Note, Status
from .sheet_outline import Question, Sheet

Marks = Mapping[str, Status]


def sheet_report(sheet: Sheet, marks: Marks) -> Note:
    """List the questions of a sheet by number, each with its mark."""
    lines, rows = [], []
    for question in sheet.questions:
        status = marks.get(question.id, "unanswered")
        words = LOOKS[status][0]
        lines.append(f"{words}: {question.number} {question.title}".strip())
        cells = f"<b>{escape(question.number)}</b>", escape(question.title)
        rows.append([*cells, f"{_symbol(question, marks)} {words[2:]}"])
    left = _left(sheet, marks)
    advice = f"Next: question {left[0].number}." if left else "The sheet is complete."
    heading, text = f"{_score([sheet], marks)} right", "\n".join([advice, *lines])
    return Note(heading, text, BLUE if left else GREEN, escape(advice) + _table(rows))


def course_report(sheets: list[Sheet], marks: Marks, folder: Path | None) -> Note:
    """Give a line to each sheet, and say where to go on."""
    lines, rows = [], []
    for sheet in sheets:
        symbols = "".join(LOOKS[marks.get(q.id, "unanswered")][0][0] for q in sheet.questions)
        lines.append(f"{symbols:12} {_score([sheet], marks):9} {sheet.title}")
        title = _link(sheet.title, folder, f"exercises/{sheet.name}.ipynb")
        drawn = "".join(_symbol(question, marks) for question in sheet.questions)
        rows.append([title, drawn, _score([sheet], marks)])
    words, place, path = _next_step(sheets, marks)
    text = "\n".join([f"{words} {place}.", *lines])
    key = " &nbsp; ".join(escape(look) for look, _ in reversed(LOOKS.values()))
    html = f"{escape(words)} {_link(place, folder, path)}.{_table(rows)}<small>{key}</small>"
    colour = BLUE if any(_left(sheet, marks) for sheet in sheets) else GREEN
    return Note(f"{_score(sheets, marks)} right", text, colour, html)


def _next_step(sheets: list[Sheet], marks: Marks) -> tuple[str, str, str]:
    """Go on from the sheet last worked on. Return the advice, the place that it names, its path."""
    sheets = sorted(sheets, key=lambda sheet: sheet.name.replace("capstone", "17"))  # its lecture
    home = {question.id: i for i, sheet in enumerate(sheets) for question in sheet.questions}
    last = next((home[id] for id in reversed(list(marks)) if id in home), 0)
    for sheet in sheets[last:] + sheets[:last]:
        left, number = _left(sheet, marks), sheet.name.split("_")[0].lstrip("0")
        if not left:
            continue
        place = f"sheet {number}" if number.isdigit() else f"the {number}"
        fresh = number.isdigit() and not any(q.id in marks for q in sheet.questions)
        step = f"read lecture {number}, then start" if fresh else f"question {left[0].number} of"
        return f"Next: {step}", place, f"exercises/{sheet.name}.ipynb"
    return "Every sheet is complete. Next:", "your own data", "lectures/17_your_own_data.ipynb"


def _left(sheet: Sheet, marks: Marks) -> list[Question]:
    return [question for question in sheet.questions if marks.get(question.id) != "right"]


def _score(sheets: list[Sheet], marks: Marks) -> str:
    right = [marks.get(q.id) == "right" for sheet in sheets for q in sheet.questions]
    return f"{sum(right)} of {len(right)}"


def _symbol(question: Question, marks: Marks) -> str:
    words, colour = LOOKS[marks.get(question.id, "unanswered")]
    style = f"color: {colour}; display: inline-block; width: 18px"
    return f'<b title="{escape(question.number)}" style="{style}">{words[0]}</b>'


def _link(text: str, folder: Path | None, path: str) -> str:
    if folder is None or not (folder / path).exists():
        return escape(text)
    return f'<a href="{quote(Path(os.path.relpath(folder / path)).as_posix())}">{escape(text)}</a>'


def _table(rows: list[list[str]]) -> str:
    cell = '<td style="text-align: left; padding: 2px 10px; line-height: 1.3">{}</td>'
    body = "".join(f"<tr>{''.join(map(cell.format, row))}</tr>" for row in rows)
    return f'<table style="margin: 4px 0; font-size: 13px">{body}</table>'
