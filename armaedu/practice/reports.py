"""Progress as the student sees it: on one sheet, and over the whole course."""

from collections.abc import Mapping
from html import escape
from pathlib import Path

from ..course.editions import newest_edition
from .catalogue import REFRESHER, RESTART, by_id, by_sheet, in_words, short_name
from .feedback import BLUE, GREEN, LOOKS, Note, Status, as_html
from .folder import address
from .sheet_outline import FURTHER, Question, Sheet

Marks = Mapping[str, Status]

OWN_DATA = Path("lectures/17_your_own_data.ipynb")
REVIEW = "For ten fresh questions on the sheets that you have begun, run `ae.practice.review()`."


def sheet_report(sheet: Sheet, marks: Marks, folder: Path | None = None) -> Note:
    """List the questions of a sheet by number, each with its mark, and the core first."""
    further = sheet.further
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
    advice = " ".join([advice, *_restart_advice(sheet.questions)])
    html = escape(advice)
    if folder and (newest := newest_edition(folder / sheet.page)).stem != sheet.name:
        words = " These are the questions of the newest edition,"
        advice += f"{words} {newest.name}."
        html += f"{words} {_link(newest.name, folder, sheet.page)}."
    review = _review_advice(sheet)
    text = "\n".join([advice, *lines, review]).strip()
    html += _table(rows) + as_html(review)
    return Note(f"{_score(sheet.questions, marks)} right", text, BLUE if left else GREEN, html)


def _review_advice(sheet: Sheet) -> str:
    if not any(item.fresh for item in by_sheet()[sheet.name]):
        return ""
    name = short_name(sheet.name)
    argument = name if name.isdigit() else f'"{name}"'
    return f"For questions with fresh numbers, run `ae.practice.review(sheets=[{argument}])`."


def course_report(sheets: list[Sheet], marks: Marks, folder: Path | None) -> Note:
    """Give a line to each sheet, with its core and its further practice, and say where to go on."""
    lines = [f"{'Core':9} {FURTHER:17} Sheet"]
    rows = [[f"<b>{name}</b>" for name in ("Sheet", "Core", "", FURTHER, "")]]
    for sheet in sheets:
        further = _score(sheet.further, marks) if sheet.further else ""
        lines.append(f"{_score(sheet.core, marks):9} {further:17} {sheet.title}")
        row = [_link(sheet.title, folder, sheet.page)]
        row += [_score(sheet.core, marks), _symbols(sheet.core, marks)]
        rows.append([*row, further, _symbols(sheet.further, marks)])
    questions = [question for sheet in sheets for question in sheet.questions]
    words, place, page = _next_step(sheets, marks)
    advice = _restart_advice(questions)
    if any(question.id in marks for question in questions):
        advice.append(REVIEW)
    text = "\n".join([f"{words} {place}.", *advice, *lines])
    key = " &nbsp; ".join(escape(look) for look, _ in reversed(LOOKS.values()))
    opening = [f"{escape(words)} {_link(place, folder, page)}.", *map(as_html, advice)]
    html = f"{'<br>'.join(opening)}{_table(rows)}<small>{key}</small>"
    colour = BLUE if _left(questions, marks) else GREEN
    return Note(f"{_score(questions, marks)} right", text, colour, html)


def _next_step(sheets: list[Sheet], marks: Marks) -> tuple[str, str, Path]:
    """Go on from the sheet last worked on, through every core and then the further practice.

    Return the advice, the place that it names, and the path of that place.
    """
    last = _last_worked_on(sheets, marks)
    in_turn = sheets[last:] + sheets[:last]
    for sheet in in_turn:
        is_begun = any(question.id in marks for question in sheet.questions)
        left, number = _left(sheet.core, marks), short_name(sheet.name)
        if not left or (sheet.name == REFRESHER and not is_begun):
            continue
        if number.isdigit() and not is_begun:
            return f"Next: read lecture {number}, then start", in_words(sheet.name), sheet.page
        return f"Next: question {left[0].number} of", in_words(sheet.name), sheet.page
    for sheet in in_turn:
        if left := _left(sheet.questions, marks):
            return (
                f"Further practice: question {left[0].number} of",
                in_words(sheet.name),
                sheet.page,
            )
    return "Every sheet is complete. Next:", "your own data", OWN_DATA


def _last_worked_on(sheets: list[Sheet], marks: Marks) -> int:
    for id in reversed(list(marks)):
        for i, sheet in enumerate(sheets):
            if any(question.id == id for question in sheet.questions):
                return i
    return 0


def _restart_advice(questions: list[Question]) -> list[str]:
    known = by_id()
    return [RESTART] if any(question.id not in known for question in questions) else []


def _left(questions: list[Question], marks: Marks) -> list[Question]:
    return [question for question in questions if marks.get(question.id) != "right"]


def _score(questions: list[Question], marks: Marks) -> str:
    return f"{len(questions) - len(_left(questions, marks))} of {len(questions)}"


def _symbol(question: Question, marks: Marks) -> str:
    words, colour = LOOKS[marks.get(question.id, "unanswered")]
    style = f"color: {colour}; display: inline-block; width: 18px"
    return f'<b title="{escape(question.number)}" style="{style}">{words[0]}</b>'


def _symbols(questions: list[Question], marks: Marks) -> str:
    return "".join(_symbol(question, marks) for question in questions)


def _link(text: str, folder: Path | None, page: Path) -> str:
    target = address(folder, page)
    return f'<a href="{target}">{escape(text)}</a>' if target else escape(text)


def _table(rows: list[list[str]]) -> str:
    cell = '<td style="text-align: left; padding: 2px 10px; line-height: 1.3">{}</td>'
    body = "".join(f"<tr>{''.join(map(cell.format, row))}</tr>" for row in rows)
    return f'<table style="margin: 4px 0; font-size: 13px">{body}</table>'
