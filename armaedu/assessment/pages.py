"""Questions as HTML pages, with typeset maths and pictures, that need no network."""

import base64
import io
import re
from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from pathlib import Path

from PIL import Image

from ..practice.formula.answer import Formula
from ..practice.formula.tree import symbol_latex
from ..practice.fresh.question import FreshQuestion
from ..slides.deck import asset
from ..slides.markup import markdown
from ..slides.maths import font_face

COLOURS = 32  # enough for a plot, at about a quarter of the size


@cache
def small_png(asked: FreshQuestion) -> bytes:
    """Return the question's picture with few colours."""
    picture = Image.open(io.BytesIO(asked.png or b"")).convert("RGB")
    file = io.BytesIO()
    picture.quantize(COLOURS, Image.Quantize.MAXCOVERAGE).save(file, "png", optimize=True)
    return file.getvalue()


def picture_source(asked: FreshQuestion) -> str:
    return "data:image/png;base64," + base64.b64encode(small_png(asked)).decode()


@cache
def question_html(asked: FreshQuestion) -> str:
    """Return the words of a question, and its picture."""
    text = str(asked.text)
    if isinstance(asked.key, Formula):  # on paper, a symbol is not spelt out
        for symbol in asked.key.symbols:
            text = text.replace(f"`{symbol}`", f"${symbol_latex(symbol)}$")
    html = markdown(text)
    if asked.alt:
        html += f'<img alt="{escape(asked.alt)}" src="{picture_source(asked)}">'
    return html


@cache
def solution_html(asked: FreshQuestion) -> str:
    return f'<div class="solution">{markdown(asked.solution)}</div>'


def value_html(asked: FreshQuestion, value: object) -> str:
    """Write the answer or a slip, rounded as the question asks."""
    shown = asked.show(value).replace("$", r"$\displaystyle ", 1)
    return markdown(shown).strip().removeprefix("<p>").removesuffix("</p>")


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Lay out a table. Its cells are HTML already."""
    head = "".join(f"<th>{heading}</th>" for heading in headings)
    body = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>\n" for row in rows)
    return f"<table><thead><tr>{head}</tr></thead>\n<tbody>{body}</tbody></table>"


def style_for(bodies: Iterable[str]) -> str:
    """Return the CSS for these pages, with the part of the maths font that they need."""
    letters: set[str] = set()
    for body in bodies:
        letters.update(*re.findall(r"<math.*?</math>", body, re.S))
    font = font_face("".join(letters)) + asset("maths.css") if letters else ""
    return font + Path(__file__).with_name("page.css").read_text("utf-8")


def page(title: str, body: str, style: str) -> str:
    policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:"
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>{style}</style></head>\n"
        f"<body>{body}</body></html>\n"
    )
