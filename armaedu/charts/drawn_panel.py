"""One panel on matplotlib's axes: first its marks, and then words that are wrapped to fit."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import Locator

from .artists import draw_mark, draw_table
from .axes import Limits, limits, message_on_top, ticks
from .lettering import (
    LEGEND_SPACES,
    LINE,
    POINTS_PER_INCH,
    TYPE,
    legend_layout,
    thinned,
    width_of,
    wrapped,
)
from .panel import Panel

GAP = 4.0  # points between words and the next thing
PLATE = {"facecolor": "white", "edgecolor": "#dddddd", "alpha": 0.9, "boxstyle": "round"}
LARGEST_MESSAGE = 0.6  # the share of a panel's height that its marks may give up to a message


class DrawnPanel:
    """A panel's marks and axes. Its words follow once the axes have their size."""

    def __init__(self, ax: Axes, panel: Panel, wide: bool) -> None:
        self.ax, self.panel = ax, panel
        self.keys: list[Any] = []  # the artists that the legend names
        self.write_title(panel.title, legend_lines=min(len(panel.legend), 1))
        if panel.table is None:
            self._draw_marks(wide)
        if panel.table is not None or not panel.marks:
            ax.set_axis_off()

    def _draw_marks(self, wide: bool) -> None:
        box = _with_earlier_plots(self.ax, limits(self.panel))
        artists = {mark: draw_mark(self.ax, mark) for mark in self.panel.marks}
        for mark, artist in artists.items():
            if mark.kind in ("points", "stems") and not self.panel.clip:
                artist.set(clip_on=False, in_layout=False)  # a marker on the edge stays whole
        self.keys = [artists[mark] for mark in self.panel.legend]
        _draw_axes(self.ax, self.panel, box, wide)

    def room_above(self) -> float:
        """Return the points from the left of the axes to the next axes, or to the edge."""
        box, edge = self.ax.bbox, self.ax.figure.bbox.x1
        for other in self.ax.figure.axes:
            is_level = other.bbox.y0 < box.y1 and other.bbox.y1 > box.y0
            if is_level and other.bbox.x0 >= box.x1:
                edge = min(edge, other.bbox.x0 - TYPE * self.ax.figure.dpi / POINTS_PER_INCH)
        return float((edge - box.x0) * POINTS_PER_INCH / self.ax.figure.dpi - GAP)

    def write_title(self, title: str, legend_lines: int) -> None:
        """Write the title, with room under it for a legend."""
        pad = GAP + 2 + LINE * legend_lines
        self.ax.set_title(title, loc="left", size=TYPE, weight="bold", pad=pad, parse_math=False)

    def write_legend(self, room: float) -> int:
        """Write the legend above the axes, and return its height in lines."""
        if not self.keys:
            return 0
        labels, columns, lines = legend_layout([mark.label for mark in self.panel.legend], room)
        style: dict[str, Any] = {"frameon": False, "fontsize": TYPE, **LEGEND_SPACES}
        style |= {"borderpad": 0, "borderaxespad": 0, "labelspacing": 0.2, "ncols": columns}
        above = 1 + 2 / _size(self.ax)[1]
        legend = self.ax.legend(
            self.keys, labels, loc="lower left", bbox_to_anchor=(0, above), **style
        )
        legend.set_in_layout(False)
        return lines

    def wrap_below(self) -> None:
        """Wrap the label of the horizontal axis, and the names along it. Long names slant."""
        width = _size(self.ax)[0]
        self.ax.xaxis.label.set_text(wrapped(self.ax.get_xlabel(), width))
        names = self.panel.xticks or {}
        if len(names) < 2 or self.panel.table is not None:
            return
        places = sorted(names)
        gaps = np.diff(places) * width / np.ptp(self.ax.get_xbound())
        labels = [wrapped(names[place], gaps.min() - GAP) for place in places]
        halves = np.array([width_of(label) for label in labels]) / 2
        if (halves[:-1] + halves[1:] + GAP / 2 <= gaps).all():
            self.ax.set_xticks(places, labels, parse_math=False)
        else:
            slant: dict[str, Any] = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"}
            self.ax.set_xticks(places, [names[x] for x in places], parse_math=False, **slant)

    def write_inside(self) -> None:
        """Write what depends on the height of the axes: a table, a message, the vertical label."""
        width, height = _size(self.ax)
        if self.panel.table is not None:
            draw_table(self.ax, self.panel.cells, width, height)
            return
        self.ax.yaxis.label.set_text(wrapped(self.ax.get_ylabel(), height + 3 * LINE))
        if not self.panel.message:
            return
        words = wrapped(self.panel.message, width - TYPE)
        on_top = message_on_top(self.panel, _view(self.ax))
        y, side = (1 - GAP / height, "top") if on_top else (1.5 * GAP / height, "bottom")
        if self.panel.marks:  # make room, so that the message covers nothing
            share = min((LINE * len(words.splitlines()) + 2 * GAP) / height, LARGEST_MESSAGE)
            bottom, top = self.ax.get_ybound()
            room = (top - bottom) * share / (1 - share)
            self.ax.set_ylim((bottom, top + room) if on_top else (bottom - room, top), auto=True)
        else:
            y, side = 0.5, "center"
        place: dict[str, Any] = {"transform": self.ax.transAxes, "ha": "center", "va": side}
        self.ax.text(0.5, y, words, size=TYPE, bbox=PLATE, in_layout=False, zorder=9, **place)


def write_around(row: Sequence[DrawnPanel]) -> None:
    """Write the legends of a row of panels, their titles level above those, and their labels."""
    for drawn in row:  # a square panel is centred, unless its title needs the room
        drawn.ax.apply_aspect()
        if drawn.panel.equal and width_of(drawn.panel.title, "bold") > drawn.room_above():
            drawn.ax.set_anchor("NW")
            drawn.ax.apply_aspect()
    rooms = [drawn.room_above() for drawn in row]
    lines = max(drawn.write_legend(room) for drawn, room in zip(row, rooms, strict=True))
    for drawn, room in zip(row, rooms, strict=True):
        drawn.write_title(wrapped(drawn.panel.title, room, "bold"), lines)
        drawn.wrap_below()


class _Ticks(Locator):
    """A panel's ticks for whatever range is in view, so that they follow a zoom."""

    def __init__(self, panel: Panel, which: int, wide: bool) -> None:
        self.panel, self.which, self.wide = panel, which, wide
        self.labels: dict[float, str] = {}

    def __call__(self) -> list[float]:
        ax = self.axis.axes  # type: ignore[union-attr]
        low, high = _view(ax)[self.which]
        found = ticks(self.panel, _view(ax), self.wide)[self.which]
        scale = _size(ax)[self.which] / (high - low)
        self.labels = dict(thinned(found, scale, horizontal=self.which == 0))
        return list(self.labels)

    def label(self, value: float, _: Any = None) -> str:
        return self.labels.get(value, f"{value:g}")


def _view(ax: Axes) -> Limits:
    return ax.get_xbound(), ax.get_ybound()


def _size(ax: Axes) -> tuple[float, float]:
    """Return the width and height of axes, in points."""
    scale = POINTS_PER_INCH / ax.figure.dpi
    return ax.bbox.width * scale, ax.bbox.height * scale


def _with_earlier_plots(ax: Axes, box: Limits) -> Limits:
    """Widen limits to keep in view what these axes, or those that share a scale, already hold."""
    ranges = list(box)
    for which, shared in enumerate([ax.get_shared_x_axes(), ax.get_shared_y_axes()]):
        if any(other.has_data() for other in shared.get_siblings(ax)):
            ends = *box[which], *_view(ax)[which]
            ranges[which] = min(ends), max(ends)
    return ranges[0], ranges[1]


def _draw_axes(ax: Axes, panel: Panel, box: Limits, wide: bool) -> None:
    ax.set_xlim(box[0], auto=True)  # what the caller adds later may widen them
    ax.set_ylim(box[1], auto=True)
    given = [
        (ax.xaxis, "bottom", panel.xticks, panel.xlabel),
        (ax.yaxis, "left", panel.yticks, panel.ylabel),
    ]
    for which, (axis, side, fixed, label) in enumerate(given):
        if fixed is None:
            locator = _Ticks(panel, which, wide)
            axis.set_major_locator(locator)
            axis.set_major_formatter(locator.label)
        else:
            axis.set_ticks(list(fixed), list(fixed.values()), parse_math=False)
        axis.set_label_text(label or axis.get_label_text(), parse_math=False, size=TYPE)
        axis.labelpad = 2
        ax.spines[side].set_visible(fixed != {})
    ax.tick_params(length=2.5, pad=2, labelsize=TYPE)
    if panel.equal:
        ax.set_aspect("equal", anchor="N")
    elif panel.yticks is None:
        ax.grid(axis="y", color="#ececec")
