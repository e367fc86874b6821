"""For the teacher: a table of marks, and a page on what troubled the class."""

from collections import Counter
from html import escape
from statistics import mean, median

from ..practice.feedback import as_html
from . import pages
from .drawn import Drawn, in_points
from .gradebook import as_csv
from .results import Result

MOST_SLIPS = 8  # so that the report fits one page
BAR = 6  # the length of a full bar, in em


def marks_csv(results: list[Result], drawn: Drawn) -> str:
    """Write a row for each submission. One with a problem has no points in it."""
    ids = [item.id for item in drawn.questions]
    rows = [["Name", "Id", "Student number", *ids, "Total", "Problems", "Remarks"]]
    for result in results:
        points = [""] * (len(ids) + 1)
        if result.is_graded:
            points = [f"{marked.earned:g}" for marked in result.marks] + [f"{result.score:g}"]
        work = result.work
        who = [result.name, result.submission.id, work.student]
        rows.append([*who, *points, " ".join(work.problems), " ".join(work.remarks)])
    return "\ufeff" + as_csv(rows)  # the mark at the start tells Excel that this is UTF-8


def report_page(results: list[Result], drawn: Drawn, notes: list[str]) -> str:
    graded = [result for result in results if result.is_graded]
    title = f"Report on {drawn.name}"
    html = f"<h1>{escape(title)}</h1><p>Graded: {len(graded)} of {len(results)} submissions. "
    if graded:
        scores = [result.score for result in graded]
        html += f"The mean is {mean(scores):.1f} and the median {median(scores):g}, "
        html += f"of {in_points(drawn.total)}."
    html += f'</p><p class="aside">{escape(" ".join(notes))}</p>'
    if graded:
        html += _questions(graded, drawn) + _slips(graded)
    html += _problems(results) + _remarks(results)
    return pages.page(title, f'<div class="report">{html}</div>', pages.style_for([]))


def _questions(graded: list[Result], drawn: Drawn) -> str:
    counts = []
    for place in range(len(drawn.questions)):
        counts.append(Counter(result.marks[place].mark.status for result in graded))
    rows = []
    for place in sorted(range(len(counts)), key=lambda place: counts[place]["right"]):
        count, share = counts[place], counts[place]["right"] / len(graded)
        bar = f'<span class="bar" style="width: {BAR * share:.1f}em"></span>{share:.0%}'
        others = [count["nearly"], count["wrong"] + count["wrong kind"], count["unanswered"]]
        rows.append([f"{place + 1}. {drawn.questions[place].id}", bar, *map(str, others)])
    headings = ["Question", "Right", "Nearly", "Wrong", "Blank"]
    return "<h2>The questions, hardest first</h2>" + pages.table(headings, rows)


def _slips(graded: list[Result]) -> str:
    made: Counter[tuple[str, str]] = Counter()
    for result in graded:
        for number, marked in enumerate(result.marks, 1):
            for slip in marked.asked.slips:
                if slip in marked.mark.message:
                    made[f"{number}. {marked.asked.id}", slip] += 1
    rows = []
    for (question, slip), count in made.most_common(MOST_SLIPS):
        rows.append([question, str(count), as_html(slip)])
    if not rows:
        return ""
    return "<h2>The commonest slips</h2>" + pages.table(
        ["Question", "Students", "What they were told"], rows
    )


def _problems(results: list[Result]) -> str:
    rows = []
    for result in results:
        if not result.is_graded:
            score = f"{result.score:g}" if result.marks else ""
            rows.append([escape(result.name_and_id), escape(" ".join(result.work.problems)), score])
    if not rows:
        return ""
    headings = ["Student", "Problem", "Points as recorded"]
    return "<h2>Not graded: for you to decide</h2>" + pages.table(headings, rows)


def _remarks(results: list[Result]) -> str:
    rows = []
    for result in results:
        if result.work.remarks:
            rows.append([escape(result.name_and_id), escape(" ".join(result.work.remarks))])
    return "<h2>Remarks</h2>" + pages.table(["Student", "Remark"], rows) if rows else ""
