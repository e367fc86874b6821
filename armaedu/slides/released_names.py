"""Released functions that the package no longer calls. `moved.py` offers them at their old path."""

from pathlib import Path

from .deck import content_html, part_box, preview_html, screen_html, screens_of
from .outline import Part, Slide


def part_html(part: Part, step: int, macros: str) -> str:
    """Return one part of a slide, in its box."""
    html = part_box(part, step, content_html(part, macros, caption="", title=""))
    if part.kind == "ask" and part.cell is not None:
        html += preview_html(part.cell, title="")
    return html


def slide_html(slide: Slide, footer: str, macros: str) -> str:
    """Return one slide, whose pictures are found from the current folder."""
    screens = screens_of(slide, macros, Path())
    return "".join(screen_html(screen, footer, macros, Path(), course="") for screen in screens)
