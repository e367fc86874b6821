"""The words of a chart: their size, and how they are wrapped to fit. Lengths are in points."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from .axes import Ticks

POINTS_PER_INCH = 72
TYPE = 10.0  # 18 pixels, when a picture 9 inches wide fills a slide of 1280 × 720
LINE = 1.25 * TYPE  # from one line of type to the next
# The spaces in a legend, as multiples of the type's size.
LEGEND_SPACES = {"handlelength": 1.2, "handletextpad": 0.3, "columnspacing": 0.8}
LEGEND_KEY = TYPE * (LEGEND_SPACES["handlelength"] + LEGEND_SPACES["handletextpad"])
LEGEND_GAP = TYPE * LEGEND_SPACES["columnspacing"]


@lru_cache(maxsize=2048)
def width_of(words: str, weight: str = "normal") -> float:
    """Return the width of the longest line of some words."""
    font = FontProperties(size=TYPE, weight=weight)
    lines = words.split("\n")
    return max(text_to_path.get_text_width_height_descent(line, font, False)[0] for line in lines)


def wrapped(words: str, room: float, weight: str = "normal") -> str:
    """Break words into lines that fit the room. A word that is wider stays whole."""
    if width_of(words, weight) <= room:
        return words
    lines = []
    for paragraph in words.split("\n"):
        line, *rest = paragraph.split(" ")
        for word in rest:
            if width_of(f"{line} {word}", weight) <= room:
                line = f"{line} {word}"
            else:
                lines.append(line)
                line = word
        lines.append(line)
    return "\n".join(lines)


def legend_layout(labels: Sequence[str], room: float) -> tuple[list[str], int, int]:
    """Return a legend's labels, wrapped; the most columns that fit; and its height in lines."""
    labels = [wrapped(label, room - LEGEND_KEY) for label in labels]
    widths = [LEGEND_KEY + width_of(label) for label in labels]
    heights = [label.count("\n") + 1 for label in labels]
    columns = max(len(labels), 1)
    while columns > 1:
        total = sum(column.max() for column in np.array_split(widths, columns))
        if total + LEGEND_GAP * (columns - 1) <= room:
            break
        columns -= 1
    lines = max(column.sum() for column in np.array_split(heights, columns))
    return labels, columns, int(lines)


def thinned(ticks: Ticks, points_per_unit: float, horizontal: bool) -> Ticks:
    """Keep every second tick, or third, and so on, so that no labels touch. Zero is kept."""
    if len(ticks) < 3:
        return ticks
    step = min(after - before for (before, _), (after, _) in pairwise(ticks))
    needed = max(width_of(label) for _, label in ticks) + TYPE / 2 if horizontal else LINE
    stride = 1
    while stride * step * points_per_unit < needed and stride < len(ticks) - 1:
        stride += 1
    first = -round(ticks[0][0] / step) % stride  # the first that is a multiple of the new step
    kept = ticks[first::stride]
    return kept if len(kept) > 1 else ticks[::stride]


def smallest_type(figure: Figure) -> float:
    """Return the size of the smallest words that a figure shows."""
    texts: list[Text] = figure.findobj(Text)
    for ax in figure.axes:
        for table in ax.tables:
            texts += [cell.get_text() for cell in table.get_celld().values()]
    shown = [text for text in texts if text.get_visible() and text.get_text().strip()]
    return min((float(text.get_fontsize()) for text in shown), default=TYPE)
