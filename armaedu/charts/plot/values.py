"""Pictures of plain values: series, weights, scatters and histograms."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd

from ...common.arguments import integer
from ...common.series import as_series
from .. import marks
from ..lags import lag_panel
from ..panel import Panel
from ..paths import time_panel
from ..residuals import histogram as histogram_mark
from ..still import Picture, draw


def panels(items: Sequence[Panel], columns: int = 3, height: float = 2.8) -> Picture:
    """Draw panels of your own, `columns` to a row and `height` inches to each row."""
    if isinstance(items, Panel) or not items or not all(isinstance(p, Panel) for p in items):
        raise TypeError("Expected a list of panels, such as [Panel('Title', [line(x, y)])].")
    return draw(items, integer(columns, "columns", 1, 6), height)


def series(
    y: Any, title: str = "", *, xlabel: str | None = None, ylabel: str = "", separate: bool = False
) -> Picture:
    """Draw one series, or several, as lines. Missing values show as breaks.

    Parameters
    ----------
    y : series, DataFrame, or dict of series by label
        A pandas index gives the horizontal axis.
    title, xlabel, ylabel : str
        Plain text.
    separate : bool
        Give each series a panel of its own.
    """
    named = _named(y)
    axes = {"ylabel": ylabel} | ({} if xlabel is None else {"xlabel": xlabel})
    if separate:
        items = [time_panel(k, [marks.line(v.index, v)], **axes) for k, v in named.items()]
        return in_rows(items, 1, 2.2, title)
    lines = [
        marks.line(values.index, values, color=color, label=label if len(named) > 1 else "")
        for (label, values), color in zip(named.items(), cycle(marks.COLORS))
    ]
    return draw([time_panel(title or ", ".join(named) or "Series", lines, **axes)], height=2.9)


def weights(values: Any, title: str = "Weights") -> Picture:
    """Draw a sequence from lag 0 as stems. A dict of them, by title, is drawn side by side."""
    items = [
        lag_panel(label or title, [marks.stems(np.arange(len(w)), w, color="orange")])
        for label, w in _named(values).items()
    ]
    return in_rows(items, 1, 2.2)


def scatter(x: Any, y: Any, title: str = "", *, xlabel: str = "x", ylabel: str = "y") -> Picture:
    """Draw y against x."""
    dots = [marks.points(x, y, opacity=0.6, size=0.9)]
    return draw([Panel(title or f"{ylabel} against {xlabel}", dots, xlabel, ylabel)], height=3.2)


def histogram(
    values: Any, title: str = "Histogram", *, xlabel: str = "", at: Any = None, bins: int = 40
) -> Picture:
    """Draw the distribution of Monte Carlo results.

    Parameters
    ----------
    values : sequence, or dict of sequences by label
        Several are laid over one another.
    title, xlabel : str
        Plain text.
    at : dict, optional
        Values to rule a line at, by label, such as ``{"truth": 0.7}``.
    bins : int
        The number of bars.
    """
    named = _named(values)
    edges = np.histogram_bin_edges(pd.concat(named.values()).dropna(), bins)
    drawn = [
        histogram_mark(v, edges, color=color, label=label if len(named) > 1 else "")
        for (label, v), color in zip(named.items(), cycle(marks.COLORS))
    ]
    for (label, x), color in zip((at or {}).items(), cycle(["ink", "purple", "green"])):
        drawn.append(marks.vline(x, color=color, dashed=True, size=1.2, label=label))
    return draw([Panel(title, drawn, xlabel, "density")], height=2.9)


def in_rows(items: list[Panel], each: int, height: float, heading: str = "") -> Picture:
    """Give each item's panels a row; items with one panel `each` share rows."""
    columns = each if each > 1 else 2 if len(items) == 4 else 3
    return draw(items, columns, height if len(items) > columns else 2.6, heading)


def _named(values: Any) -> dict[str, pd.Series]:
    """Return one series or several by label, without the gate: a picture may have gaps."""
    if not isinstance(values, Mapping | pd.DataFrame):
        values = {getattr(values, "name", None) or "": values}
    named = {}
    for label, y in values.items():
        as_series(y.to_numpy() if isinstance(y, pd.Series) else y, missing="drop")  # numbers only
        y = y if isinstance(y, pd.Series) else pd.Series(np.ravel(y))
        placed = y.index.dtype.kind in "iufM" or isinstance(y.index, pd.PeriodIndex)
        named[str(label)] = (y if placed else y.reset_index(drop=True)).astype(float)
    return named
