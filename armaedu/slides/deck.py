"""A lecture as a deck: one HTML file that needs no network."""

import re
import sys
from html import escape, unescape
from pathlib import Path

from nbformat import NotebookNode

from ..course.files import CourseError, find_lecture, writing_to
from .markup import line, markdown, output_html, plain_text
from .maths import font_face
from .outline import Part, Slide, outline, read_notebook, words
from .pictures import alt_texts, picture

ASSETS = Path(__file__).parent / "assets"
SIGNATURE = "written by armaedu slides"
MACRO = re.compile(
    r"\\(?:(?:re)?newcommand|DeclareMathOperator)\*?\{?\\\w+\}?(?:\[\d\])?"
    r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
)


def asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


def part_html(part: Part, step: int, macros: str, caption: str = "", title: str = "") -> str:
    """Put a part in a box that says at which key press it comes, and which cell made it."""
    attributes = f'class="part {part.kind}" data-step="{step}"'
    if part.cell is None:
        return f"<div {attributes}>{markdown(part.text, macros)}</div>"
    outputs, alts = part.cell.outputs, alt_texts(part.cell, caption, title)
    if part.kind == "ask":  # the class sees the explorer that the question is about
        question, still = markdown(part.text, macros), "".join(map(picture, outputs, alts))
        return f'<div {attributes}>{question}</div><div class="part preview">{still}</div>'
    attributes += f' data-cell="{escape(part.cell.get("id", ""))}"'
    return f"<div {attributes}>{''.join(map(output_html, outputs, alts))}</div>"


def caption_of(slide: Slide, place: int) -> str:
    """Return the first words that a slide says after one of its parts, or else the last before."""
    nearest_first = [*slide.parts[place:], *reversed(slide.parts[:place])]
    return next((plain_text(part.text) for part in nearest_first if part.kind == "say"), "")


def slide_html(slide: Slide, footer: str, macros: str) -> str:
    kinds = {"cover": slide.is_cover, "live": slide.has("explorer"), "question": slide.has("ask")}
    classes = " ".join(["slide", *(kind for kind, holds in kinds.items() if holds)])
    level = "h1" if slide.is_cover else "h2"
    step, parts = 0, []
    for place, part in enumerate(slide.parts):
        if part.waits:
            step += 1
        caption = caption_of(slide, place) if part.cell else ""
        parts.append(part_html(part, step, macros, caption, plain_text(slide.heading)))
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
