"""Each kind of mark, and a table, as matplotlib's artists."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from .lettering import TYPE, width_of
from .marks import COLORS, Mark

MARKERS = {"dot": "o", "ring": "o", "diamond": "D", "cross": "x", "arrow": ">"}
MARKER_SIZES = {"handle": 8.0, "stems": 3.4, "points": 4.6}  # in points
LINE_WIDTH = 1.2
# A table's rows, as multiples of the type's size: with room to spare, and with none.
ROOMY_ROW, TIGHT_ROW = 1.7, 1.1


def draw_mark(ax: Axes, mark: Mark) -> Any:
    """Draw a mark, and return the artist that stands for it in a legend."""
    x, y = mark.x, mark.y
    paint: dict[str, Any] = {"color": COLORS[mark.color], "alpha": mark.opacity}
    dashes = "--" if mark.dashed else "-"
    stroke = {"linewidth": LINE_WIDTH * mark.size, "linestyle": dashes, **paint}
    match mark.kind:
        case "line" if mark.shape == "arrow":
            head = {"arrowstyle": "-|>", "shrinkA": 0, "shrinkB": 0, **stroke}
            for i in range(0, len(x), 3):  # each arrow is its tail, its head and a NaN
                ax.annotate("", (x[i + 1], y[i + 1]), (x[i], y[i]), arrowprops=head)
            return ax.plot([], [], **stroke)[0]
        case "line":
            return ax.plot(x, y, **stroke)[0]
        case "hline":
            return ax.axhline(y[0], **stroke)
        case "vline":
            return ax.axvline(x[0], **stroke)
        case "area":
            return ax.add_patch(PathPatch(_outline(mark), linewidth=0, **paint))
        case "text":
            place: dict[str, Any] = {"ha": mark.align, "va": "center", "clip_on": True}
            size = TYPE * max(mark.size, 1)  # smaller words could not be read on a slide
            return ax.text(x[0], y[0], mark.label, fontsize=size, **place, **paint)
        case "stems":
            ax.vlines(x, 0, y, **stroke)
    return ax.plot(x, y, **_marker(mark), **paint)[0]


def _marker(mark: Mark) -> dict[str, Any]:
    return {
        "marker": MARKERS[mark.shape],
        "markersize": MARKER_SIZES[mark.kind] * mark.size,
        "markerfacecolor": "none" if mark.shape == "ring" else COLORS[mark.color],
        "markeredgewidth": 1.3 if mark.shape in ("ring", "cross") else 0,
        "linestyle": "",
    }


def _outline(mark: Mark) -> Path:
    """Return the polygons of an area, which NaNs separate, as one path."""
    corners = np.column_stack([mark.x, mark.y])
    good = np.isfinite(mark.x + mark.y)
    codes = np.where(np.append(False, good[:-1]), Path.LINETO, Path.MOVETO)
    return Path(corners[good], codes[good])


def draw_table(ax: Axes, cells: list[list[str]], width: float, height: float) -> None:
    """Draw a table on axes of this size in points. Its type shrinks only if it must."""
    columns = np.array([max(map(width_of, column)) + TYPE for column in zip(*cells, strict=True)])
    share = min(1.0, ROOMY_ROW * TYPE * len(cells) / height)
    place: dict[str, Any] = {"bbox": (0, 1 - share, 1, share), "edges": "open"}
    table = ax.table(cells, colWidths=list(columns / columns.sum()), **place)
    table.auto_set_font_size(False)
    table.set_fontsize(min(TYPE, height / len(cells) / TIGHT_ROW, TYPE * width / columns.sum()))
    table.set_in_layout(False)
    for (i, j), cell in table.get_celld().items():
        cell.PAD = 0.02
        cell.visible_edges = "B" if i == 0 else ""
        cell.set(edgecolor=COLORS["grey"], linewidth=0.7)
        cell.set_text_props(ha="right" if j else "left")
