"""Pictures of plain values: series, weights and scatters."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np

from ...inputs.arguments import choice, integer, number
from .. import marks
from ..lags import lag_panel
from ..panel import Panel
from ..paths import time_panel, trace
from ..pyplot import Drawn, figure_of
from .inputs import named, plain, rules
from .results import histogram  # noqa: F401  (a released path)


def panels(
    items: Sequence[Panel], columns: int = 3, height: float = 2.8, *, ax: Any = None
) -> Drawn:
    """Draw panels of your own, `columns` to a row and `height` inches to each row.

    A picture from 3.6 to 4.8 inches high is flattened to 3.6, which suits a slide.

    Examples
    --------
    >>> from armaedu.charts import Panel, line
    >>> ae.plot.panels([Panel("Squares", [line([0, 1, 2], [0, 1, 4])])])
    <Figure: Squares>
    """
    if isinstance(items, Panel) or not items or not all(isinstance(p, Panel) for p in items):
        raise TypeError("Expected a list of panels, such as [Panel('Title', [line(x, y)])].")
    if not 0.5 <= number(height, "height") <= 30:
        raise ValueError(f"height is that of a row in inches, such as 2.8, but it is {height}.")
    return figure_of(items, integer(columns, "columns", 1, 6), height, ax=ax)


def series(
    y: Any,
    title: str = "",
    *,
    xlabel: str | None = None,
    ylabel: str = "",
    separate: bool = False,
    dots: bool = False,
    at: Any = None,
    ax: Any = None,
) -> Drawn:
    """Draw one series, or several, as lines. Missing values show as breaks.

    Look at this picture before any other: it shows trends, seasons and outliers. Lecture 1.

    Parameters
    ----------
    y : series, DataFrame, or dict of series by label
        A pandas index gives the horizontal axis.
    title, xlabel, ylabel : str
        Plain text.
    separate : bool
        Give each series a panel of its own.
    dots : bool
        Mark each value.
    at : number or dict, optional
        Levels to rule a line at, by label, such as ``{"promised": 0.95}``.

    Examples
    --------
    >>> lake = ae.datasets.load("lake_huron")
    >>> ae.plot.series(lake, "Lake Huron", ylabel="feet")
    <Figure: Lake Huron>
    """
    plain(title=title, xlabel=xlabel, ylabel=ylabel)
    lines, levels = named(y), rules(at, marks.hline)
    whole = all(v.index.dtype.kind != "f" for v in lines.values())
    axes: dict[str, Any] = {"ylabel": ylabel, "whole_x": whole}
    if xlabel is not None:
        axes["xlabel"] = xlabel
    if separate:
        items = [time_panel(k, levels + trace(v, dots), **axes) for k, v in lines.items()]
        return in_rows(items, 1, 2.2, title, ax=ax)
    dated = [k for k, v in lines.items() if v.index.dtype.kind not in "iuf"]
    if 0 < len(dated) < len(lines):
        raise ValueError(
            f"{dated[0]!r} has dates and {next(k for k in lines if k not in dated)!r} has none, so "
            "they share no axis. Use pd.Series(values, index=dates), or pass separate=True."
        )
    for (label, values), color in zip(lines.items(), cycle(marks.COLORS)):
        levels += trace(values, dots, color=color, label=label if len(lines) > 1 else "")
    return figure_of(
        [time_panel(title or ", ".join(lines) or "Series", levels, **axes)], height=2.9, ax=ax
    )


def weights(values: Any, title: str = "Weights", *, ax: Any = None) -> Drawn:
    """Draw a sequence from lag 0 as stems. A dict of them, by title, is drawn side by side.

    The ψ weights are the response of y[t+j] to one unit of shock at t. Lecture 3; `textbook.psi`.

    Examples
    --------
    >>> ae.plot.weights(ae.ARMA(ar=[0.7]).psi(10), "ψ weights")
    <Figure: ψ weights>
    """
    plain(title=title)
    items = [
        lag_panel(label or title, [marks.stems(np.arange(len(w)), w, color="orange")])
        for label, w in named(values, dated=False).items()
    ]
    return in_rows(items, 1, 2.2, ax=ax)


def scatter(
    x: Any,
    y: Any,
    title: str = "",
    *,
    xlabel: str = "x",
    ylabel: str = "y",
    line: str | None = None,
    ax: Any = None,
) -> Drawn:
    """Draw y against x, and with `line` the "least squares" line or the "diagonal", y = x.

    For y[t] against y[t-1], the least squares slope estimates the φ of an AR(1). Lecture 2.

    Examples
    --------
    >>> y = ae.ARMA(ar=[0.7]).simulate(100, seed=1)
    >>> ae.plot.scatter(y[:-1], y[1:], line="least squares")
    <Figure: y against x>
    """
    plain(title=title, xlabel=xlabel, ylabel=ylabel)
    drawn = [dots := marks.points(x, y, opacity=0.6, size=0.9)]
    if choice(line, "line", (None, "least squares", "diagonal")):
        seen = np.isfinite(dots.x + dots.y)
        if len(np.unique(dots.x[seen])) < 2:
            raise ValueError("A line needs points at two values of x. Leave out line=.")
        ends = np.array([dots.x[seen].min(), dots.x[seen].max()])
        slope = [1, 0] if line == "diagonal" else np.polyfit(dots.x[seen], dots.y[seen], 1)
        style = {"color": "orange", "label": line, "dated": dots.dated}
        drawn.append(marks.line(ends, np.polyval(slope, ends), **style))
    return figure_of(
        [Panel(title or f"{ylabel} against {xlabel}", drawn, xlabel, ylabel)], height=3.2, ax=ax
    )


def in_rows(
    items: list[Panel], each: int, height: float, heading: str = "", *, ax: Any = None
) -> Drawn:
    """Give each item's panels a row; items with one panel `each` share rows."""
    if each > 1:
        columns = each
    elif len(items) == 4:  # two rows of two leave no hole
        columns = 2
    else:
        columns = 3
    return figure_of(items, columns, height if len(items) > columns else 2.6, heading, ax=ax)
