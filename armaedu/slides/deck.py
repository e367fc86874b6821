"""A lecture as a deck: one HTML file that needs no network."""

import re
import secrets
import sys
from dataclasses import dataclass, field
from html import escape, unescape
from pathlib import Path

from nbformat import NotebookNode

from ..course.files import CourseError, find_lecture, writing_to
from . import remarks
from .lecture import Lecture, read_lecture, shipped_code
from .long_tables import cut_table
from .markup import is_stray, line, markdown, output_html, plain_text
from .maths import font_face
from .outline import Part, Slide, outline
from .pictures import alt_texts, picture, with_files

ASSETS = Path(__file__).parent / "assets"
SIGNATURE = "written by armaedu slides"
MACRO = re.compile(
    r"\\(?:(?:re)?newcommand|DeclareMathOperator)\*?\{?\\\w+\}?(?:\[\d\])?"
    r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
)


@dataclass
class Screen:
    """What one slide of the deck shows. A `Slide` with a long table fills several."""

    slide: Slide
    is_continued: bool = False
    body: str = ""
    steps: int = 0
    faults: list[str] = field(default_factory=list)


def asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


def say(remark: str) -> None:
    print(f"armaedu: {remark}", file=sys.stderr)


def content_html(part: Part, macros: str, caption: str, title: str) -> str:
    """Return the words of a part, or the outputs of its cell."""
    if part.cell is None or part.kind == "ask":
        return markdown(part.text, macros)
    shown = []
    for output, alt in zip(part.cell.outputs, alt_texts(part.cell, caption, title), strict=True):
        if not is_stray(output, part.cell):
            shown.append(output_html(output, alt))
    return "".join(shown)


def part_box(part: Part, step: int, content: str, is_whole: bool = True) -> str:
    """Put content in a box that says at which key press it comes, and which cell made it.

    `armaedu present` puts the cell's live output in that box, unless the box has only a part of it.
    """
    attributes = f'class="part {part.kind}" data-step="{step}"'
    if part.cell is not None and part.kind != "ask" and is_whole:
        attributes += f' data-cell="{escape(part.cell.get("id", ""))}"'
        if any(is_stray(output, part.cell) for output in part.cell.outputs):
            attributes += " data-stray"
    return f"<div {attributes}>{content}</div>"


def preview_html(explorer: NotebookNode, title: str) -> str:
    """Return the picture of the explorer that a question is about."""
    still = "".join(map(picture, explorer.outputs, alt_texts(explorer, "", title)))
    return f'<div class="part preview">{still}</div>'


def caption_of(slide: Slide, place: int) -> str:
    """Return the first words that a slide says after one of its parts, or else the last before."""
    nearest_first = [*slide.parts[place:], *reversed(slide.parts[:place])]
    return next((plain_text(part.text) for part in nearest_first if part.kind == "say"), "")


def screens_of(slide: Slide, macros: str, folder: Path) -> list[Screen]:
    """Lay out the parts of a slide. `folder` is where the files of its pictures are."""
    screens, title = [Screen(slide)], plain_text(slide.heading)
    for place, part in enumerate(slide.parts):
        screen, caption = screens[-1], caption_of(slide, place)
        content = content_html(part, macros, caption, title)
        content, faults = with_files(content, folder, caption or title or "A picture")
        screen.faults += faults
        if part.waits:
            screen.steps += 1
        first, *rest = cut_table(content)
        screen.body += part_box(part, screen.steps, first, is_whole=not rest)
        if part.kind == "ask" and part.cell is not None:
            screen.body += preview_html(part.cell, title)
        for more in rest:
            screens.append(Screen(slide, True, part_box(part, 0, more, is_whole=False)))
    return screens


def screen_html(screen: Screen, footer: str, macros: str, folder: Path, course: str) -> str:
    slide = screen.slide
    is_cover = slide.is_cover and not screen.is_continued
    kinds = {"cover": is_cover, "live": slide.has("explorer"), "question": slide.has("ask")}
    classes = " ".join(["slide", *(kind for kind, holds in kinds.items() if holds)])
    level = "h1" if is_cover else "h2"
    label = escape(course) if is_cover else line(slide.label, macros)
    title = line(slide.heading, macros)
    if screen.is_continued:
        title += " (continued)"
    notes = "".join(markdown(note, macros) for note in slide.notes)
    notes, _ = with_files(notes, folder, "A picture")
    return (
        f'<section class="{classes}" data-steps="{screen.steps}"><div class="page">'
        f'<header><div class="label">{label}</div><{level}>{title}</{level}></header>'
        f'<div class="body">{screen.body}</div></div>'
        f'<footer>{footer}</footer><aside class="notes">{notes}</aside></section>\n'
    )


def name_faults(screens: list[Screen]) -> None:
    """Name each slide that is empty or cut short, or that lacks a picture or a formula."""
    for number, screen in enumerate(screens, 1):
        faults = list(screen.faults)
        if screen.body or not screen.slide.is_cover:
            faults += remarks.about_body(screen.body)
        for fault in faults:
            say(f"slide {number} ({plain_text(screen.slide.heading) or 'no title'}) {fault}")


def deck_body(notebook: NotebookNode, folder: Path = Path(), course: str = "") -> str:
    """The slides of a notebook with their style and script, ready for the body of a page."""
    slides = outline(notebook)
    sources = [cell.source for cell in notebook.cells if cell.cell_type == "markdown"]
    macros = "".join(MACRO.findall("".join(sources)))
    names = [escape(course), line(slides[0].heading, macros) if slides[0].is_cover else ""]
    name = " · ".join(filter(None, names))
    screens = [screen for slide in slides for screen in screens_of(slide, macros, folder)]
    name_faults(screens)
    html = ""
    for number, screen in enumerate(screens, 1):
        footer = f'<span>{name}</span><span class="counter">{number} / {len(screens)}</span>'
        html += screen_html(screen, footer, macros, folder, course)
    for latex in dict.fromkeys(re.findall(r'"bad-maths">(.*?)</code>', html, re.S)):
        say(f"could not typeset, and left as text: {unescape(latex)}")
    return (
        f"<style>{font_face(html)}\n{asset('deck.css')}{asset('maths.css')}</style>\n"
        f'<div id="deck"><main>\n{html}</main>{asset("controls.html")}</div>\n'
        f"<script>{asset('deck.js')}</script>"
    )


def lecture_body(lecture: Lecture) -> str:
    """Return `deck_body` for a lecture, and name what of it the slides leave out."""
    if lecture.is_left_out:
        say(f"{lecture.path.name} is not among the lectures in course.toml.")
    slides = outline(lecture.notebook)
    for remark in remarks.about_cells(lecture.notebook, slides, shipped_code(lecture.path)):
        say(remark)
    return deck_body(lecture.notebook, lecture.path.parent, lecture.course)


def deck(lecture: Path) -> str:
    """One HTML page with its pictures, maths and font inside."""
    read = read_lecture(lecture)
    first = outline(read.notebook)[0]
    title = plain_text(first.heading) if first.is_cover else lecture.stem.replace("_", " ")
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta name="generator" content="{SIGNATURE}"><link rel="icon" href="data:,">\n'
        f"<title>{escape(title)}</title></head>\n<body>{lecture_body(read)}</body></html>\n"
    )


def write_slides(which: str, folder: Path) -> Path:
    """Write the deck of a lecture into `folder`, replacing only an earlier deck of ours."""
    lecture = find_lecture(which)
    print(f"Using {lecture.resolve()}", flush=True)
    page = deck(lecture)
    target = folder / f"{lecture.stem}.slides.html"
    with writing_to(folder):
        earlier = target.read_bytes() if target.exists() else b""
        if earlier and SIGNATURE.encode() not in earlier:
            raise CourseError(f"{target} is not a deck that armaedu wrote. Move it, or use --out.")
        partial = folder / f".armaedu-{secrets.token_hex(8)}"
        try:  # if the disk is full, the earlier deck stays whole
            partial.write_text(page, encoding="utf-8")
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    return target
