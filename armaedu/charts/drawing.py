"""Draw panels with matplotlib. Pyplot is not told, so no figure outlives its last reference."""

import textwrap
from collections.abc import Sequence
from io import BytesIO
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import Locator

from .axes import Limits, limits, message_on_top, ticks
from .marks import COLORS, Mark
from .panel import Panel, rows_of

WIDTH = 9.0  # inches
MARKERS = {"dot": "o", "ring": "o", "diamond": "D", "cross": "x", "arrow": ">"}
STYLE: Any = {
    "text.parse_math": False,  # a dollar sign in a column name is a dollar sign
    "text.color": COLORS["ink"],
    "font.size": 9.5,
    "axes.edgecolor": COLORS["grey"],
    "axes.labelcolor": "#555555",
    "axes.linewidth": 0.7,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.facecolor": "white",
    "axes.grid": False,
    "xtick.color": "#555555",
    "ytick.color": "#555555",
}


class Picture(Figure):
    """A matplotlib figure that shows itself in a notebook."""

    def png(self) -> bytes:
        """Return the picture as a PNG file."""
        buffer = BytesIO()
        self.savefig(buffer, format="png", dpi=150, metadata={"Software": None})
        return buffer.getvalue()

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        about = {"width": round(100 * self.get_figwidth()), "alt": self.get_label()}
        metadata = {"image/png": about, "needs_background": "light"}  # which dark.css looks for
        return {"image/png": self.png(), "text/plain": repr(self)}, metadata

    def __repr__(self) -> str:
        return f"<Figure: {self.get_label()}>"


def draw(
    panels: Sequence[Panel],
    columns: int = 3,
    height: float = 2.6,
    heading: str = "",
    figure: Picture | None = None,
    lead: bool = False,
) -> Picture:
    """Draw panels in rows of `columns`, each row `height` inches tall, under a `heading`.

    With `lead`, the first panel takes the full height, beside a column of the others.
    """
    rows = rows_of(panels, columns)
    lines = [part for text in heading.splitlines() for part in textwrap.wrap(text, 110)]
    width = height + 1 if len(panels) == 1 and panels[0].equal else WIDTH
    figure = figure or Picture()
    figure.set_size_inches(width, height * len(rows) + 0.24 * len(lines))
    figure.set(layout_engine="constrained", facecolor="white")
    with rc_context(STYLE):
        figure.set_label("; ".join(dict.fromkeys(panel.title for panel in panels)))
        if lines:
            figure.suptitle("\n".join(lines), x=0.008, ha="left", fontsize=10.5, linespacing=1.5)
        spans = [[panel.span for panel in row] for row in rows]
        grid: Any
        if lead and len(panels) > 1:
            mosaic: Any = [[0, i] for i in range(1, len(panels))]
            cells = figure.subplot_mosaic(mosaic)
            rows, grid = [[panel] for panel in panels], [[ax] for ax in cells.values()]
            width /= 2
        elif all(row == spans[0] for row in spans):  # one grid, so that the columns line up
            grid = figure.subplots(len(rows), len(rows[0]), squeeze=False, width_ratios=spans[0])
        else:
            strips = figure.subfigures(len(rows), 1, squeeze=False)[:, 0]
            grid = [
                strip.subplots(1, len(ratios), squeeze=False, width_ratios=ratios)[0]
                for strip, ratios in zip(strips, spans, strict=True)
            ]
        for row, axes in zip(rows, grid, strict=True):
            _row(axes, row, [width * panel.span / sum(p.span for p in row) for panel in row])
    return figure


def draw_on(axes: Sequence[Axes], panels: Sequence[Panel]) -> None:
    """Draw each panel on axes that already exist."""
    with rc_context({"text.parse_math": False}):
        _row(axes, panels, [max(ax.bbox.width / ax.figure.dpi + 0.5, 2) for ax in axes])


def _row(axes: Sequence[Axes], panels: Sequence[Panel], widths: list[float]) -> None:
    """Draw panels with their titles level, above the deepest of their legends."""
    sized = list(zip(panels, widths, strict=True))
    lines = max(-(-len(panel.legend) // _legend_columns(panel, inches)) for panel, inches in sized)
    for ax, (panel, inches) in zip(axes, sized, strict=True):
        _panel(ax, panel, inches, legend_lines=lines)


def _legend_columns(panel: Panel, inches: float) -> int:
    """Return the most columns that fit across a panel."""
    widths = [0.3 + 0.064 * len(mark.label) for mark in panel.legend]
    for columns in range(len(widths), 1, -1):
        if sum(part.max() for part in np.array_split(widths, columns)) <= inches - 0.4:
            return columns
    return 1


class _Ticks(Locator):
    """A panel's ticks for whatever range is in view, so that they follow a zoom."""

    def __init__(self, panel: Panel, which: int, wide: bool) -> None:
        self.panel, self.which, self.wide = panel, which, wide
        self.labels: dict[float, str] = {}

    def __call__(self) -> list[float]:
        ax = self.axis.axes  # type: ignore[union-attr]
        self.labels = dict(ticks(self.panel, _view(ax), self.wide)[self.which])
        return list(self.labels)

    def label(self, value: float, _: Any = None) -> str:
        return self.labels.get(value, f"{value:g}")


def _view(ax: Axes) -> Limits:
    return ax.get_xbound(), ax.get_ybound()


def _axes(ax: Axes, panel: Panel, box: Limits, wide: bool) -> None:
    ax.set_xlim(box[0], auto=True)  # what the caller adds later may widen them
    ax.set_ylim(box[1], auto=True)
    given = (ax.xaxis, panel.xticks, panel.xlabel), (ax.yaxis, panel.yticks, panel.ylabel)
    for which, (axis, fixed, label) in enumerate(given):
        if fixed is None:
            axis.set_major_locator(locator := _Ticks(panel, which, wide))
            axis.set_major_formatter(locator.label)
        else:
            axis.set_ticks(list(fixed), list(fixed.values()), parse_math=False)
        axis.set_label_text(label or axis.get_label_text(), parse_math=False)
        ax.spines[("bottom", "left")[which]].set_visible(fixed != {})
    ax.tick_params(length=2.5, labelsize=8.5)
    if panel.equal:
        ax.set_aspect("equal", anchor="N")
    elif panel.yticks is None:
        ax.grid(axis="y", color="#ececec")


def _panel(ax: Axes, panel: Panel, inches: float, legend_lines: int) -> None:
    title = textwrap.fill(panel.title, int(inches * 12), max_lines=2)
    pad = 7 + 12 * legend_lines
    ax.set_title(title, loc="left", fontsize=10, weight="bold", pad=pad, parse_math=False)
    if panel.table is not None:
        return _table(ax, panel.cells)
    box = limits(panel)
    sharing = ax.get_shared_x_axes().get_siblings(ax), ax.get_shared_y_axes().get_siblings(ax)
    for which, group in enumerate(sharing):  # keep in view what the caller's axes already hold
        if any(other.has_data() for other in group):
            ends = *box[which], *_view(ax)[which]
            box = (box[0], (min(ends), max(ends))) if which else ((min(ends), max(ends)), box[1])
    words, on_top = textwrap.fill(panel.message, int(inches * 11)), message_on_top(panel, box)
    if words and panel.marks:  # make room, so that the message covers nothing
        (bottom, top), share = box[1], 0.1 + 0.12 * len(words.splitlines())
        room = share * (top - bottom)
        box = box[0], ((bottom, top + room) if on_top else (bottom - room, top))
    drawn = {mark: _mark(ax, mark) for mark in panel.marks}
    for mark, artist in drawn.items():
        if mark.kind in ("points", "stems") and not panel.clip:  # a marker on the edge stays whole
            artist.set(clip_on=False, in_layout=False)
    _axes(ax, panel, box, inches > 5)
    if not panel.marks:
        ax.set_axis_off()
    if panel.legend:
        tight = {"handlelength": 1.3, "handletextpad": 0.35, "columnspacing": 0.9, "borderpad": 0}
        ax.legend(
            [drawn[mark] for mark in panel.legend],
            [mark.label for mark in panel.legend],
            loc="lower left",
            bbox_to_anchor=(-0.01, 1.0),
            borderaxespad=0.3,
            ncols=_legend_columns(panel, inches),
            labelspacing=0.25,
            frameon=False,
            fontsize=8.5,
            **tight,
        ).set_in_layout(False)
    if panel.message:
        plate = {"facecolor": "white", "edgecolor": "#dddddd", "alpha": 0.9, "boxstyle": "round"}
        place: dict[str, Any] = {
            "transform": ax.transAxes,
            "ha": "center",
            "in_layout": False,
            "zorder": 9,
        }
        y, side = (0.97, "top") if on_top else (0.04, "bottom")
        ax.text(0.5, y if panel.marks else 0.4, words, va=side, fontsize=8.5, bbox=plate, **place)


def _mark(ax: Axes, mark: Mark) -> Any:
    color, x, y = COLORS[mark.color], mark.x, mark.y
    paint: dict[str, Any] = {"color": color, "alpha": mark.opacity}
    stroke = {"linewidth": 1.2 * mark.size, "linestyle": "--" if mark.dashed else "-", **paint}
    size = (8 if mark.kind == "handle" else 3.4 if mark.kind == "stems" else 4.6) * mark.size
    marker = {"marker": MARKERS[mark.shape], "markersize": size, "linestyle": "", **paint}
    marker["markerfacecolor"] = "none" if mark.shape == "ring" else color
    marker["markeredgewidth"] = 1.3 if mark.shape in ("ring", "cross") else 0
    match mark.kind:
        case "line" if mark.shape == "arrow":
            head = {"arrowstyle": "-|>", "shrinkA": 0, "shrinkB": 0, **stroke}
            for i in range(0, len(x), 3):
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
            return ax.text(x[0], y[0], mark.label, fontsize=8.5 * mark.size, **place, **paint)
        case "stems":
            ax.vlines(x, 0, y, **stroke)
    return ax.plot(x, y, **marker)[0]


def _outline(mark: Mark) -> Path:
    """Return the polygons of an area, which NaNs separate, as one path."""
    corners = np.column_stack([mark.x, mark.y])
    good = np.isfinite(mark.x + mark.y)
    codes = np.where(np.append(False, good[:-1]), Path.LINETO, Path.MOVETO)
    return Path(corners[good], codes[good])


def _table(ax: Axes, cells: list[list[str]]) -> None:
    ax.set_axis_off()
    widths = np.array([max(len(row[j]) for row in cells) + 2 for j in range(len(cells[0]))])
    share = min(1.0, 0.14 * len(cells))
    place: dict[str, Any] = {"bbox": (0, 1 - share, 1, share), "edges": "open"}
    table = ax.table(cells, colWidths=list(widths / widths.sum()), **place)
    table.auto_set_font_size(False)
    table.set_fontsize(min(9, 90 / len(cells)))
    for (i, j), cell in table.get_celld().items():
        cell.visible_edges = "B" if i == 0 else ""
        cell.set(edgecolor=COLORS["grey"], linewidth=0.7)
        cell.set_text_props(ha="right" if j else "left")
