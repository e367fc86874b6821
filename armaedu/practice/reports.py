"""Progress as the student sees it: on one sheet, and over the whole course."""

import os
from collections.abc import Mapping
from html import escape
from pathlib import Path
from urllib.parse import quote

from .catalogue import by_sheet, short_name
from .feedback import BLUE, GREEN, LOOKS, Note, Status, as_html
from .sheet_outline import FURTHER, Question, Sheet

Marks = Mapping[str, Status]


def sheet_report(sheet: Sheet, marks: Marks) -> Note:
    """List the questions of a sheet by number, each with its mark, and the core first."""
    further = [question for question in sheet.questions if question.further]
    parts = {"Core": sheet.core, FURTHER: further} if further else {"": sheet.questions}
    lines, rows = [], []
    for name, questions in parts.items():
        if name:
            lines.append(f"{name}: {_score(questions, marks)}")
            rows.append(["", f"<b>{name}</b>", f"<b>{_score(questions, marks)}</b>"])
        for question in questions:
            words = LOOKS[marks.get(question.id, "unanswered")][0]
            lines.append(f"{words}: {question.number} {question.title}".strip())
            cells = f"<b>{escape(question.number)}</b>", escape(question.title)
            rows.append([*cells, f"{_symbol(question, marks)} {words[2:]}"])
    left = _left(sheet.questions, marks)
    if not left:
        advice = "The sheet is complete."
    elif left[0].further:
        advice = f"The core is complete. Further practice: question {left[0].number}."
    else:
        advice = f"Next: question {left[0].number}."
    review = _review_advice(sheet)
    text = "\n".join([advice, *lines, review]).strip()
    html = escape(advice) + _table(rows) + as_html(review)
    return Note(f"{_score(sheet.questions, marks)} right", text, BLUE if left else GREEN, html)


def _review_advice(sheet: Sheet) -> str:
    if not any(item.fresh for item in by_sheet()[sheet.name]):
        return ""
    name = short_name(sheet.name)
    argument = name if name.isdigit() else f'"{name}"'
    return f"For questions with fresh numbers, run `ae.practice.review(sheets=[{argument}])`."


def course_report(sheets: list[Sheet], marks: Marks, folder: Path | None) -> Note:
    """Give a line to each sheet, and say where to go on."""
    lines, rows = [], []
    for sheet in sheets:
        symbols = "".join(LOOKS[marks.get(q.id, "unanswered")][0][0] for q in sheet.questions)
        lines.append(f"{symbols:12} {_score(sheet.questions, marks):9} {sheet.title}")
        title = _link(sheet.title, folder, f"exercises/{sheet.name}.ipynb")
        drawn = "".join(_symbol(question, marks) for question in sheet.questions)
        rows.append([title, drawn, _score(sheet.questions, marks)])
    words, place, path = _next_step(sheets, marks)
    text = "\n".join([f"{words} {place}.", *lines])
    key = " &nbsp; ".join(escape(look) for look, _ in reversed(LOOKS.values()))
    html = f"{escape(words)} {_link(place, folder, path)}.{_table(rows)}<small>{key}</small>"
    colour = BLUE if any(_left(sheet.questions, marks) for sheet in sheets) else GREEN
    questions = [question for sheet in sheets for question in sheet.questions]
    return Note(f"{_score(questions, marks)} right", text, colour, html)


def _next_step(sheets: list[Sheet], marks: Marks) -> tuple[str, str, str]:
    """Go on from the sheet last worked on. Return the advice, the place that it names, its path."""
    sheets = sorted(sheets, key=lambda sheet: sheet.name.replace("capstone", "17"))  # its lecture
    home = {question.id: i for i, sheet in enumerate(sheets) for question in sheet.questions}
    last = next((home[id] for id in reversed(list(marks)) if id in home), 0)
    for sheet in sheets[last:] + sheets[:last]:
        left, number = _left(sheet.questions, marks), sheet.name.split("_")[0].lstrip("0")
        if not left:
            continue
        place = f"sheet {number}" if number.isdigit() else f"the {number}"
        fresh = number.isdigit() and not any(q.id in marks for q in sheet.questions)
        step = f"read lecture {number}, then start" if fresh else f"question {left[0].number} of"
        return f"Next: {step}", place, f"exercises/{sheet.name}.ipynb"
    return "Every sheet is complete. Next:", "your own data", "lectures/17_your_own_data.ipynb"


def _left(questions: list[Question], marks: Marks) -> list[Question]:
    return [question for question in questions if marks.get(question.id) != "right"]


def _score(questions: list[Question], marks: Marks) -> str:
    return f"{len(questions) - len(_left(questions, marks))} of {len(questions)}"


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
