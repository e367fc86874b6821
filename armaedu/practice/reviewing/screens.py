"""What the page shows of a round, as plain values. review.js draws them."""

import re
from pathlib import Path
from typing import Any

import numpy as np

from ..catalogue import in_words, sheet_of
from ..feedback import LOOKS, Mark
from ..folder import address
from ..fresh.question import FreshQuestion, picture_source
from ..fresh.sections import Section
from ..rounds import GOAL, ROUND
from .round import Round


def question_screen(now: Round) -> dict[str, Any]:
    """Describe the question on show. Its text and options are Markdown."""
    asked = now.question
    options = []
    for name, words in asked.options.items():
        options.append([name, f"**{name}**" if words == name else f"**({name})** {words}"])
    return {
        "title": f"Question {now.place + 1} of {ROUND}, from {_sheet_of(asked.id)}",
        "text": f"{asked.stem}\n\n*{asked.form}*",
        "picture": picture_source(asked),
        "alt": asked.alt,
        "options": options,
        "several": asked.kind == "Choices",
        "typing": _how_to_type(asked),
    }


def _how_to_type(asked: FreshQuestion) -> str:
    if asked.kind == "Formula":
        return "Type it as on paper, with `^` for a power."
    if asked.kind == "Roots":
        return "Put commas between the numbers. Type a complex number as in `1+2i`."
    if np.ndim(asked.answer) == 2:
        return "Type a matrix by rows, as in `[[1, 2], [3, 4]]`."
    if np.ndim(asked.answer) == 1:
        return "Put commas between the numbers."
    return "" if asked.kind == "Whole" else "Type a number, or a calculation such as `3/0.8`."


def reply(now: Round, folder: Path | None) -> dict[str, Any]:
    """Describe the response to the student's tries. It has no answer until that is on show."""
    shown: dict[str, Any] = {"results": list(now.results), "tried": not now.waiting}
    if now.mark is not None:
        heading = LOOKS[now.mark.status][0]
        shown["verdict"] = f"{heading}. {_advice(now, now.mark)}".strip()
        shown["tone"] = {"right": "good", "wrong": "warn"}.get(now.mark.status, "ask")
        if now.mark.read_as:
            shown["reading"] = rf"Read as $\displaystyle {now.mark.read_as}$"
    if now.solved:
        shown["solution"] = f"**Solution.**\n\n{now.question.solution}"
        if links := [_link(section, folder) for section in now.question.reread]:
            shown["solution"] += f"\n\nThis is taught in {'; '.join(links)}."
    return shown


def _advice(now: Round, mark: Mark) -> str:
    if mark.ok:
        return "" if now.results[-1] else "Only the first try counts, so this will come again."
    if mark.status == "unanswered":
        return "Choose an option first." if now.question.options else "Type an answer first."
    if not mark.is_attempt:
        return f"{mark.message} This does not count as a try."
    return mark.message


def summary_screen(now: Round, folder: Path | None) -> dict[str, Any]:
    """Describe the end of a round: the score, and the sections to reread."""
    if not now.missed:
        words = "You missed nothing, so there is nothing to reread. Come back in a few days."
        return {"title": now.outcome, "text": words, "summary": True}
    lines = []
    for section, count in now.to_reread():
        lines.append(f"- {_link(section, folder)} ({count} missed)")
    for sheet in dict.fromkeys(_sheet_of(q.id) for q in now.missed if not q.reread):
        lines.append(f"- your work on {_as_text(sheet)}")
    aim = "" if now.score >= GOAL else f" Aim for {GOAL} of {ROUND}."
    ending = f"What you missed comes first in the next round, with other numbers.{aim}"
    text = "\n\n".join(["**Reread these sections:**", "\n".join(lines), ending])
    return {"title": now.outcome, "text": text, "summary": True}


def _sheet_of(id: str) -> str:
    return in_words(sheet_of(id))


def _link(section: Section, folder: Path | None) -> str:
    words, page = _as_text(str(section)), address(folder, section.page)
    # JupyterLab does not find a heading whose anchor has % escapes, so it stands in < and >.
    return f"[{words}](<{page}#{section.anchor}>)" if page else words


def _as_text(words: str) -> str:
    """Keep Markdown from reading any sign in a name as markup."""
    return re.sub(r"[][\\`*_<>&]", r"\\\g<0>", words)
