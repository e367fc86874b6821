"""A lecture as a deck: one HTML file that needs no network."""

import re
import sys
from html import escape, unescape
from pathlib import Path

from nbformat import NotebookNode

from ..course.files import CourseError, find_lecture, writing_to
from .markup import line, markdown, output_html, picture
from .maths import font_face
from .outline import Part, Slide, outline, read_notebook, words

ASSETS = Path(__file__).parent / "assets"
SIGNATURE = "written by armaedu slides"
MACRO = re.compile(
    r"\\(?:(?:re)?newcommand|DeclareMathOperator)\*?\{?\\\w+\}?(?:\[\d\])?"
    r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
)


def asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


def part_html(part: Part, step: int, macros: str) -> str:
    """A part in a box that says at which key press it comes, and which cell made it."""
    outputs = part.cell.outputs if part.cell else []
    attributes = f'class="part {part.kind}" data-step="{step}"'
    if part.kind in ("output", "explorer"):
        assert part.cell is not None
        attributes += f' data-cell="{escape(part.cell.get("id", ""))}"'
        html = "".join(map(output_html, outputs))
    else:
        html = markdown(part.text, macros)
    if part.kind == "ask" and outputs:  # the class sees what the question is about
        still = "".join(map(picture, outputs))
        return f'<div {attributes}>{html}</div><div class="part preview">{still}</div>'
    return f"<div {attributes}>{html}</div>"


def slide_html(slide: Slide, footer: str, macros: str) -> str:
    kinds = {"cover": slide.is_cover, "live": slide.has("explorer"), "question": slide.has("ask")}
    classes = " ".join(["slide", *(kind for kind, holds in kinds.items() if holds)])
    level = "h1" if slide.is_cover else "h2"
    step, parts = 0, []
    for part in slide.parts:
        step += part.waits
        parts.append(part_html(part, step, macros))
    notes = "".join(markdown(note, macros) for note in slide.notes)
    return (
        f'<section class="{classes}" data-steps="{step}"><div class="page">'
        f'<header><div class="label">{line(slide.label, macros)}</div>'
        f"<{level}>{line(slide.heading, macros)}</{level}></header>"
        f'<div class="body">{"".join(parts)}</div></div>'
        f'<footer>{footer}</footer><aside class="notes">{notes}</aside></section>\n'
    )


def deck_body(notebook: NotebookNode) -> str:
    """The slides of a notebook with their style and script, ready for the body of a page."""
    slides = outline(notebook)
    sources = [cell.source for cell in notebook.cells if cell.cell_type == "markdown"]
    macros = "".join(MACRO.findall("".join(sources)))
    name = line(slides[0].heading, macros) if slides[0].is_cover else ""
    html = "".join(
        slide_html(
            slide, f'<span>{name}</span><span class="counter">{i} / {len(slides)}</span>', macros
        )
        for i, slide in enumerate(slides, 1)
    )
    for latex in dict.fromkeys(re.findall(r'"bad-maths">(.*?)</code>', html, re.S)):
        print(f"armaedu: could not typeset, and left as text: {unescape(latex)}", file=sys.stderr)
    return (
        f"<style>{font_face(html)}\n{asset('deck.css')}{asset('maths.css')}</style>\n"
        f'<div id="deck"><main>\n{html}</main>{asset("controls.html")}</div>\n'
        f"<script>{asset('deck.js')}</script>"
    )


def deck(lecture: Path) -> str:
    """One HTML page with its pictures, maths and font inside."""
    notebook = read_notebook(lecture)
    first = outline(notebook)[0]
    title = words(first.heading) if first.is_cover else lecture.stem.replace("_", " ")
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta name="generator" content="{SIGNATURE}"><link rel="icon" href="data:,">\n'
        f"<title>{escape(title)}</title></head>\n<body>{deck_body(notebook)}</body></html>\n"
    )


def write_slides(which: str, folder: Path) -> Path:
    """Write the deck of a lecture into `folder`, replacing only an earlier deck of ours."""
    lecture = find_lecture(which)
    page = deck(lecture)
    target = folder / f"{lecture.stem}.slides.html"
    with writing_to(folder):
        if target.exists() and SIGNATURE.encode() not in target.read_bytes():
            raise CourseError(f"{target} is not a deck that armaedu wrote. Move it, or use --out.")
        target.write_text(page, encoding="utf-8")
    return target
