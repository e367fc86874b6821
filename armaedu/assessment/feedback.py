"""A page of feedback for each student, named so that Moodle or Canvas can hand it back."""

import re
from functools import cache
from html import escape

from ..practice.feedback import LOOKS, as_html
from ..practice.fresh.question import FreshQuestion
from ..slides.maths import mathml
from . import pages
from .downloads import Submission
from .drawn import Drawn, in_points
from .receipts import as_text
from .results import Marked, Result

LONGEST_NAME = 120  # characters; file systems allow about twice as many


def feedback_pages(results: list[Result], drawn: Drawn) -> dict[str, str]:
    """Return each student's page, by its name in the zip file."""
    bodies: dict[str, str] = {}
    for place, result in enumerate(results, 1):
        start = _start_of_name(result.submission)
        name = f"{start}feedback.html"
        bodies[f"{start}feedback-{place}.html" if name in bodies else name] = _body(result, drawn)
    style = pages.style_for(bodies.values())
    title = f"Feedback on {drawn.name}"
    return {name: pages.page(title, body, style) for name, body in bodies.items()}


def _start_of_name(submission: Submission) -> str:
    """Keep the system's prefix. A student's own file name can lead to no other folder."""
    if submission.prefix:
        return submission.prefix.replace(":", "-")
    name = submission.name.removesuffix(".ipynb")[-LONGEST_NAME:]
    return re.sub(r"[^\w -]+", "-", name).strip("- ") + "-"


def _body(result: Result, drawn: Drawn) -> str:
    html = f"<h1>Feedback on {escape(drawn.name)}</h1>"
    if not result.is_graded:  # no solutions, since the teacher may ask for the work again
        reasons = "".join(f"<li>{escape(problem)}</li>" for problem in result.work.problems)
        return (
            f"{html}<p>This was not marked automatically. Ask your teacher.</p><ul>{reasons}</ul>"
        )
    score = f"{result.score:g} of {in_points(drawn.total)}"
    html += f"<p>Student {escape(result.work.student)}: <b>{score}</b>.</p>"
    for number, marked in enumerate(result.marks, 1):
        score = f"{marked.earned:g} of {in_points(marked.points)}"
        html += f"<section><h2>Question {number} <small>{score}</small></h2>"
        html += pages.question_html(marked.asked) + _verdict(marked)
        if not marked.mark.ok:
            html += pages.solution_html(marked.asked) + _advice(marked.asked)
        html += "</section>\n"
    return html


def _verdict(marked: Marked) -> str:
    mark = marked.mark
    if mark.status == "unanswered":
        return '<div class="verdict"><p><b>Not answered.</b></p></div>'
    given = f"<code>{escape(as_text(marked.answer))}</code>"
    if mark.read_as:
        given += f", read as {mathml(mark.read_as)}"
    return (
        f'<div class="verdict{" right" if mark.ok else ""}"><p>Your answer: {given}</p>'
        f"<p><b>{LOOKS[mark.status][0]}.</b> {as_html(mark.message)}</p></div>"
    )


@cache
def _advice(asked: FreshQuestion) -> str:
    practice = f'Practise with <code>ae.practice.question("{asked.id}")</code>.'
    sections = "; ".join(map(str, asked.reread))
    reread = f"Reread {escape(sections)}. " if sections else ""
    return f'<p class="aside">{reread}{practice}</p>'
