"""Exam papers to print, and their key."""

from html import escape
from pathlib import Path
from string import ascii_uppercase

import numpy as np

from ..course.files import CourseError
from ..practice.answers import Numbers
from ..practice.feedback import as_html
from ..practice.fresh.question import FreshQuestion
from . import pages
from .choosing import Points
from .drawn import Drawn, describe, draw_once, in_points
from .output import private, save

MOST_QUESTIONS = 12  # that --sheets takes: about an hour's work


def write_exam(name: str, chosen: Points, versions: int, folder: Path, course: str) -> None:
    """Write a paper for each version, and one key for them all."""
    if not 1 <= versions <= len(ascii_uppercase):
        raise CourseError(f"--versions is from 1 to {len(ascii_uppercase)}, not {versions}.")
    file = private(folder, f"{name}.exam", "json")
    # Every version is drawn now, so that asking for more later changes no earlier paper.
    drawn = draw_once(file, name, chosen, len(ascii_uppercase))
    describe(drawn, with_versions=False)
    papers = [_paper(drawn, version, course) for version in range(versions)]
    key = "".join(_key(drawn, version) for version in range(versions))
    style = pages.style_for([*papers, key])
    if not file.exists():
        save(file, drawn.as_json())
    for letter, paper in zip(ascii_uppercase, papers, strict=False):
        title = f"{name}, version {letter}"
        # The name has only letters, digits and hyphens, so it is safe in CSS.
        footer = f'@page {{ @bottom-left {{ content: "{title}"; font: 9pt Georgia, serif; }} }}'
        save(private(folder, f"{name}.{letter}", "html"), pages.page(title, paper, style + footer))
    save(private(folder, f"{name}.key", "html"), pages.page(f"Key to {name}", key, style))
    print("Open each file in a browser, and print it.")


def _questions(drawn: Drawn, version: int) -> list[tuple[str, FreshQuestion]]:
    """Return the heading and the question of each part of a paper."""
    parts = []
    for number, item in enumerate(drawn.questions, 1):
        heading = f"<h2>Question {number} <small>{in_points(item.points)}</small></h2>"
        parts.append((heading, item.versions[version % len(item.versions)]))
    return parts


def _paper(drawn: Drawn, version: int, course: str) -> str:
    html = (
        f"<p>{escape(course)}</p><h1>{escape(drawn.name)}, version {ascii_uppercase[version]}</h1>"
        '<p class="line">Name</p><p class="line">Student number</p>'
        f"<p>Answer every question, for {in_points(drawn.total)} in all. Show your working, and "
        f'put each answer in its box. <span class="aside">Paper {drawn.code}</span></p>'
    )
    for heading, asked in _questions(drawn, version):
        room = "little" if asked.options or asked.alt else "working"
        space = f'<div class="{room}"></div><div class="box">Answer</div>'
        html += f"<section>{heading}{pages.question_html(asked)}{space}</section>\n"
    return html


def _key(drawn: Drawn, version: int) -> str:
    html = (
        f"<h1>Key to {escape(drawn.name)}, version {ascii_uppercase[version]}</h1>"
        f'<p class="aside">For paper {drawn.code}. An answer in a table of slips probably comes '
        "from that one mistake, and may deserve partial credit.</p>"
    )
    for heading, asked in _questions(drawn, version):
        answer = f"<b>Answer:</b> {pages.value_html(asked, asked.answer)}{_margin(asked)}"
        slips = []
        for message, value in asked.slips.items():
            slips.append([pages.value_html(asked, value), as_html(message)])
        html += (
            f"<section>{heading}{pages.question_html(asked)}"
            f'<div class="verdict right"><p>{answer}</p></div>{pages.solution_html(asked)}'
            f"{pages.table(['Slip', 'What went wrong'], slips)}</section>\n"
        )
    return f'<article class="key">{html}</article>'


def _margin(asked: FreshQuestion) -> str:
    """Say how far a value that is read from a picture may be from the answer."""
    if isinstance(asked.key, Numbers) and asked.key.tol is not None:
        return f" (accept{' each' if np.ndim(asked.answer) else ''} within {asked.key.tol:g})"
    return ""
