"""The marks of which a picture is made.

Blue is what was observed, orange is what a model says, and grey is for reference. A mark with a
`label` gets a place in the legend. An x may be numbers or dates, and a NaN breaks a line.
"""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from ..inputs.arguments import Array, choice

# Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
COLORS = {
    "blue": "#0072b2",
    "orange": "#d55e00",
    "green": "#009e73",
    "purple": "#cc79a7",
    "gold": "#e69f00",
    "sky": "#56b4e9",
    "ink": "#222222",
    "grey": "#858585",
}


@dataclass(frozen=True, eq=False)
class Mark:
    """One thing to draw. Make it with the functions below, which take these fields as options.

    Attributes
    ----------
    color : str
        A key of `COLORS`.
    label : str
        The legend entry; for `text`, the words themselves.
    size : float
        A multiple of the usual line width or marker size.
    shape : {"dot", "ring", "diamond", "cross"}
        The marker. A line with the shape "arrow" has a head at the end of each piece.
    align : {"left", "center", "right"}
        Which part of a text sits at its x.
    """

    kind: str
    x: Array
    y: Array
    color: str = "blue"
    label: str = ""
    size: float = 1.0
    opacity: float = 1.0
    dashed: bool = False
    shape: str = "dot"
    align: str = "center"
    name: str = ""
    dated: bool = False


def line(x: Any, y: Any, **style: Any) -> Mark:
    """Join points with a line."""
    return _mark("line", x, y, style)


def segments(x0: Any, y0: Any, x1: Any, y1: Any, **style: Any) -> Mark:
    """Join each (x0, y0) to its (x1, y1), as for intervals or distances."""
    (x0, dated), x1 = _numbers(x0), _numbers(x1)[0]
    ends = np.stack(np.broadcast_arrays(x0, x1, np.nan, y0, y1, np.nan), axis=1)
    return line(ends[:, :3].ravel(), ends[:, 3:].ravel(), dated=dated, **style)


def arrow(x0: Any, y0: float, x1: Any, y1: float, **style: Any) -> Mark:
    """Draw an arrow from (x0, y0) to (x1, y1)."""
    return segments(x0, y0, x1, y1, **{"color": "ink", **style, "shape": "arrow"})


def points(x: Any, y: Any, **style: Any) -> Mark:
    """Put a marker at each point."""
    return _mark("points", x, y, style)


def stems(x: Any, y: Any, **style: Any) -> Mark:
    """Draw a stalk from zero to each point."""
    return _mark("stems", x, y, style)


def area(x: Any, y: Any, **style: Any) -> Mark:
    """Shade the polygon with these corners."""
    return _mark("area", x, y, {"opacity": 0.16, **style})


def band(x: Any, lower: Any, upper: Any, **style: Any) -> Mark:
    """Shade between two curves, or two levels."""
    x, dated = _numbers(x)
    style = {"dated": dated, **style}
    lower, upper = np.full(x.shape, lower), np.full(x.shape, upper)
    return area(np.concatenate([x, x[::-1]]), np.concatenate([lower, upper[::-1]]), **style)


def bars(x: Any, height: Any, width: Any = 0.8, **style: Any) -> Mark:
    """Draw a bar from zero at each x, with one width or a width for each."""
    corners = _numbers(x)[0][:, None] + np.outer(width, [-1, -1, 1, 1, np.nan]) / 2
    heights = np.outer(height, [0, 1, 1, 0, np.nan])
    return area(corners.ravel(), heights.ravel(), **{"opacity": 0.55, **style})


def contours(x: Array, y: Array, z: Array, levels: Any, **style: Any) -> list[Mark]:
    """Shade where z[j, i], the height at (x[i], y[j]), exceeds each level: higher is darker."""
    from contourpy import contour_generator

    surface, marks = contour_generator(x, y, z, fill_type="OuterOffset"), []
    for level in levels:
        rings = [
            np.vstack([ring, [np.nan, np.nan]])
            for corners, starts in zip(*surface.filled(level, np.inf), strict=True)
            for ring in np.split(corners, starts[1:-1])
        ]
        if rings:
            marks.append(area(*np.vstack(rings).T, **style))
    return marks


def hline(y: float, **style: Any) -> Mark:
    """Rule a level across the panel."""
    return _mark("hline", np.nan, y, {"color": "grey", "size": 0.7, **style})


def vline(x: Any, **style: Any) -> Mark:
    """Rule a line up the panel."""
    return _mark("vline", x, np.nan, {"color": "grey", "size": 0.7, **style})


def text(x: Any, y: float, words: str, **style: Any) -> Mark:
    """Write plain words at a point."""
    return _mark("text", x, y, {"color": "ink", **style, "label": words})


def handle(name: str, x: Any, y: float, **style: Any) -> Mark:
    """Put a point that can be dragged. The explorer hears of it by `name`."""
    return _mark("handle", x, y, {**style, "name": name})


def _mark(kind: str, x: Any, y: Any, style: dict[str, Any]) -> Mark:
    (x, dated), (y, _) = _numbers(x), _numbers(y)
    if x.shape != y.shape or x.ndim != 1:
        raise ValueError(f"x and y must be two lists of one length, not {x.shape} and {y.shape}.")
    if "color" in style and not (isinstance(style["color"], str) and style["color"] in COLORS):
        choice(style["color"], "color", COLORS)
    return Mark(kind, x, y, **{"dated": dated, **style})


def _numbers(values: Any) -> tuple[Array, bool]:
    """Return floats, and whether they are dates, counted in days from 1970."""
    if isinstance(values, float | int) or (
        type(values) is np.ndarray and values.dtype.kind in "fi"
    ):
        return np.array(values, float, ndmin=1), False  # the usual case, and quick
    if isinstance(values, date | np.datetime64 | pd.Period):
        values = pd.Index([pd.Timestamp(values) if isinstance(values, date) else values])
    elif getattr(getattr(values, "dtype", None), "kind", "") == "M":
        values = pd.DatetimeIndex(values)
    if isinstance(values, pd.PeriodIndex):
        values = values.to_timestamp()
    if isinstance(values, pd.DatetimeIndex):
        seconds = values.tz_localize(None).to_numpy().astype("datetime64[s]")
        return seconds.astype(float) / 86_400, True
    try:
        return np.atleast_1d(np.asarray(values, dtype=float)), False
    except (TypeError, ValueError):
        raise TypeError(f"Expected numbers or dates to draw, but got {values!r:.60}.") from None
