"""What the commands say about slides that came out empty or too full, and cells left out.

The commands have no browser, so sizes are estimated from the HTML. They are in ems of the smallest
type on a screen of 1280 × 720, and follow deck.css. tools/decks.py measures them exactly.
"""

import math
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from html import unescape
from xml.etree.ElementTree import Element, ParseError, fromstring

from nbformat import NotebookNode

from .outline import Slide, slide_type
from .pictures import kind_of_picture

HEIGHT, WIDTH = 27.5, 55  # of the room under a title
LETTER = 0.52  # the width of an average letter
LINE = 1.35
CELL_PADDING = 1.05
HEIGHTS = {  # of each thing that takes a line or more
    'class="part ': 0.55,
    "<tr": 1.6,
    "<li": 0.3,
    'class="display"': 1.6,
    "<mtr": 1.3,
    "<img": 9.5,
}
PRINTED_LINE = 1.2
STACKED = ("mfrac", "mtable", "mover", "munder", "munderover")  # as wide as their widest part


def _words(html: str) -> str:
    return unescape(re.sub(r"<[^>]*>", "", html))


def estimated_height(html: str) -> float:
    height = sum(html.count(mark) * size for mark, size in HEIGHTS.items())
    for text in re.findall(r"<pre\b.*?</pre>", html, re.S):
        height += PRINTED_LINE * (text.count("\n") + 2)
    prose = re.sub(
        r"<(pre|table)\b.*?</\1>|<math displaystyle=\"true.*?</math>", "", html, flags=re.S
    )
    for paragraph in re.split(r"<(?:p|li|div|br|h\d)\b[^>]*>", prose):
        height += LINE * math.ceil(LETTER * len(_words(paragraph).strip()) / WIDTH)
    return height


def _formula_width(node: Element) -> float:
    widths = [_formula_width(child) for child in node]
    if node.tag in STACKED:
        return max(widths, default=0)
    return LETTER * len(node.text or "") + sum(widths)


def estimated_width(html: str) -> float:
    widths = [0.0]
    for row in re.findall(r"<tr\b.*?</tr>", html, re.S):
        width = 0.0
        for cell in re.findall(r"<t[dh]\b.*?</t[dh]>", row, re.S):
            longest_word = max(map(len, _words(cell).split()), default=0)
            width += CELL_PADDING + LETTER * longest_word
        widths.append(width)
    for formula in re.findall(r"<math displaystyle=.*?</math>", html, re.S):
        with suppress(ParseError):  # a cell's own output may hold MathML that is not XML
            widths.append(_formula_width(fromstring(formula)))
    return max(widths)


def about_body(html: str) -> Iterator[str]:
    """Yield what is wrong with the body of a slide that is not a cover."""
    if not _words(html).strip() and "<img" not in html and "<svg" not in html:
        yield (
            "is empty below its title. Prose goes to the notes: to show words, make them a list, "
            "a quote (> ...) or <!-- say: ... -->."
        )
    elif estimated_height(html) > HEIGHT:
        yield "is cut short: it is too tall for the screen. Split it into two slides."
    elif estimated_width(html) > WIDTH:
        yield "is cut short: a table or a formula is too wide for the screen. Make it narrower."


def about_cells(
    notebook: NotebookNode, slides: list[Slide], shipped_code: Collection[str]
) -> Iterator[str]:
    """Name the cells that give nothing to the slides, where their author may expect something."""
    shown = {place for slide in slides for place in slide.cells}
    for place, cell in enumerate(notebook.cells):
        start = cell.source.strip().split("\n")[0][:40]
        name, kind = f"cell {place + 1} ({start})", slide_type(cell)
        if place in shown or not start or cell.source in shipped_code:
            continue
        if kind is None and any(map(kind_of_picture, cell.get("outputs", []))):
            yield (
                f"{name} has a picture and no Slide Type, so it is left out. "
                "Choose Slide or Fragment to show it, or Skip to end this message."
            )
        elif cell.cell_type == "code" and kind not in (None, "skip", "notes"):
            if cell.get("execution_count") is None:
                yield f"{name} has no output to show. Run the notebook and save it."
        elif kind in ("slide", "subslide") and not any(s.opened_by == place for s in slides):
            yield f"{name} gives an empty slide, which is left out. Prose goes to the notes."
