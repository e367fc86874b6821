"""Pictures of results: Monte Carlo draws, rates by category, estimates, and tables of scores."""

from collections.abc import Callable, Mapping
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from ...inputs.arguments import choice, integer, probability
from .. import marks
from ..panel import Panel
from ..pyplot import Drawn, figure_of
from ..residuals import histogram as histogram_mark
from .inputs import by_label, named, plain, rules, table_of


def histogram(
    values: Any,
    title: str = "Histogram",
    *,
    xlabel: str = "",
    at: Any = None,
    bins: Any = 40,
    curves: Mapping[str, Callable] | None = None,
    ax: Any = None,
) -> Drawn:
    """Draw the distribution of Monte Carlo results.

    The bars of each sample have a total area of 1, as a density has. Lecture 6.

    Parameters
    ----------
    values : sequence, or dict of sequences by label
        Several are laid over one another.
    title, xlabel : str
        Plain text.
    at : number or dict, optional
        Values to rule a line at, by label, such as ``{"truth": 0.7}``.
    bins : int or sequence
        The number of bars, or their edges.
    curves : dict, optional
        Densities to draw over the bars, by label, such as ``{"normal": scipy.stats.norm.pdf}``.

    Examples
    --------
    >>> ae.plot.histogram(ae.ARMA().simulate(500, seed=1), "Shocks", at={"mean": 0})
    <Figure: Shocks>
    """
    plain(title=title, xlabel=xlabel)
    samples = named(values, dated=False)
    edges = _edges(pd.concat(samples.values()).dropna(), bins)
    drawn = [
        histogram_mark(v, edges, color=color, label=label if len(samples) > 1 else "")
        for (label, v), color in zip(samples.items(), cycle(marks.COLORS))
    ]
    x = np.linspace(edges[0], edges[-1], 201)
    densities = by_label(curves) if curves else {}
    colors = cycle(["orange", "green"] if len(samples) == 1 else ["ink", "purple"])
    for (label, density), color in zip(densities.items(), colors, strict=False):
        drawn.append(marks.line(x, density(x), color=color, size=1.3, label=label))
    return figure_of(
        [Panel(title, drawn + rules(at, marks.vline), xlabel, "density")], height=2.9, ax=ax
    )


def bars(
    values: Any,
    title: str = "",
    *,
    xlabel: str = "",
    ylabel: str = "",
    at: Any = None,
    form: str = ".3g",
    ax: Any = None,
) -> Drawn:
    """Draw a bar for each category, with its value written on it.

    Every bar starts at zero. Lecture 6.

    Parameters
    ----------
    values : dict, Series or DataFrame
        Numbers by category. A table, or a dict of dicts, gives each column a colour.
    title, xlabel, ylabel : str
        Plain text.
    at : number or dict, optional
        Levels to rule a line at, by label, such as ``{"promised": 0.05}``.
    form : str
        How to write the values, as in an f-string. With ``".0%"`` the axis is in per cent too.

    Examples
    --------
    >>> ae.plot.bars({"AIC": 0.72, "BIC": 0.95}, "Right order", form=".0%")
    <Figure: Right order>
    """
    plain(title=title, xlabel=xlabel, ylabel=ylabel, form=form)
    table = table_of(values)
    n, k = table.shape
    width, drawn = 0.8 / k, rules(at, marks.hline)
    for j, ((label, column), color) in enumerate(zip(table.items(), cycle(marks.COLORS))):
        x = np.arange(n) + (j - (k - 1) / 2) * width
        style = {"color": color, "opacity": 0.75, "label": str(label) if k > 1 else ""}
        drawn.append(marks.bars(x, column, 0.94 * width, **style))
        lift = 0.055 * np.ptp(np.append(table.fillna(0), 0))
        for place, value in zip(x, column, strict=True):
            if n * k <= 28 and not np.isnan(value):
                height = value + (lift if value >= 0 else -lift)
                drawn.append(marks.text(place, height, _written(value, form)))
    panel = Panel(title, drawn, xlabel, ylabel, (-0.6, n - 0.4), xticks=_names(table.index))
    panel.percent = form.endswith("%")
    return figure_of([panel], height=2.9, ax=ax)


def estimates(
    values: Any,
    se: Any = None,
    title: str = "",
    *,
    xlabel: str = "",
    at: Any = 0,
    level: float = 0.95,
    ax: Any = None,
) -> Drawn:
    """Draw estimates, one to a row, with their confidence intervals.

    A 95% interval is the estimate ± 1.96 standard errors. Lecture 9.

    Parameters
    ----------
    values : Fit, dict of fits by label, dict, Series or DataFrame
        A fit gives its coefficients, without the mean. A table gives each column a colour.
    se : like `values`, optional
        The standard errors of plain numbers. Without them only dots are drawn.
    title, xlabel : str
        Plain text.
    at : number or dict, optional
        Values to rule a line at, by label, such as ``{"truth": 0.7}``.
    level : float
        The coverage of the intervals.

    Examples
    --------
    >>> ae.plot.estimates({"ar1": 0.7, "ma1": 0.3}, se={"ar1": 0.08, "ma1": 0.11})
    <Figure: Estimates with 95% intervals>
    """
    plain(title=title, xlabel=xlabel)
    fits = values if isinstance(values, Mapping) else {"": values}
    if fits and all(hasattr(fit, "params") and hasattr(fit, "se") for fit in fits.values()):
        level_only = all(list(fit.params.index) == ["mean"] for fit in fits.values())
        left_out = [] if level_only else ["mean"]  # its scale would dwarf the others
        values = {k: fit.params.drop(left_out, errors="ignore") for k, fit in fits.items()}
        se = {k: fit.se.reindex(values[k].index) for k, fit in fits.items()}
    table = table_of(values)
    half = ndtri(0.5 + probability(level, "level") / 2) * _errors(se, table)
    (n, k), drawn = table.shape, rules(at, marks.vline)
    for j, ((label, x), color) in enumerate(zip(table.items(), cycle(marks.COLORS))):
        y = -np.arange(n) - (j - (k - 1) / 2) * min(0.24, 0.7 / k)
        drawn += [
            marks.segments(x - half[:, j], y, x + half[:, j], y, color=color, size=1.4),
            marks.points(x, y, color=color, size=1.4, label=str(label) if k > 1 else ""),
        ]
    title = title or "Estimates" + ("" if se is None else f" with {100 * level:g}% intervals")
    panel = Panel(title, drawn, xlabel, ylim=(0.4 - n, 0.6), yticks=_names(table.index, -1))
    return figure_of([panel], height=min(1.3 + n * (0.18 + 0.1 * k), 9), ax=ax)


def heatmap(
    table: Any,
    title: str = "",
    *,
    xlabel: str | None = None,
    ylabel: str | None = None,
    form: str = ".3g",
    darkest: str = "high",
    ax: Any = None,
) -> Drawn:
    """Draw a table of numbers as shaded cells, such as a criterion for each p and q.

    A cell's shade follows its rank among the values. Lecture 12.

    Parameters
    ----------
    table : DataFrame
        The names of its index and columns label the axes.
    title, xlabel, ylabel, form : str
        As for `bars`.
    darkest : {"high", "low"}
        Which values stand out.

    Examples
    --------
    >>> ae.plot.heatmap([[12.1, 3.5], [0.0, 1.9]], "AIC", darkest="low")
    <Figure: AIC>
    """
    table = table_of(table)
    xlabel = str(table.columns.name or "") if xlabel is None else xlabel
    ylabel = str(table.index.name or "") if ylabel is None else ylabel
    plain(title=title, xlabel=xlabel, ylabel=ylabel, form=form)
    rising = choice(darkest, "darkest", ("high", "low")) == "high"
    integer(table.size, "The number of cells", 1, 400)
    ranks = pd.Series(table.to_numpy().ravel()).rank(method="min", ascending=rising)
    shades = ((ranks / ranks.max()) ** 3).to_numpy().reshape(table.shape)
    drawn = []
    for (i, j), value in np.ndenumerate(table.to_numpy()):
        if not np.isnan(value):
            shade = 0.04 + 0.56 * shades[i, j]
            drawn.append(marks.band([j - 0.48, j + 0.48], -i - 0.46, -i + 0.46, opacity=shade))
            drawn.append(marks.text(j, -i, _written(value, form), size=1.1))
    n, k = table.shape
    panel = Panel(title, drawn, xlabel, ylabel, (-0.5, k - 0.5), (0.5 - n, 0.5))
    panel.xticks, panel.yticks = _names(table.columns), _names(table.index, -1)
    return figure_of([panel], height=1.1 + 0.36 * n, ax=ax)


def _edges(values: pd.Series, bins: Any) -> np.ndarray:
    if not isinstance(bins, str) and np.ndim(bins) == 0:
        bins = integer(bins, "bins", 1, 2000)
    elif not isinstance(bins, str) and (len(bins) < 2 or not (np.diff(bins) > 0).all()):
        raise ValueError("bins must be a number of bars, or two or more edges that rise.")
    return np.histogram_bin_edges(values, bins)


def _errors(se: Any, table: pd.DataFrame) -> np.ndarray:
    """Return a standard error for each estimate, matched by name where they have names."""
    if se is None:
        return np.full(table.shape, np.nan)
    errors = table_of(se)
    if isinstance(se, Mapping | pd.Series | pd.DataFrame):
        errors = errors.set_axis(table.columns, axis=1) if errors.shape[1] == 1 else errors
        if set(errors.index) != set(table.index) or set(errors) != set(table):
            raise ValueError(f"se must have the names of the estimates, {list(table.index)}.")
        errors = errors.reindex_like(table)
    if errors.shape != table.shape or (errors < 0).any(axis=None):
        raise ValueError("se must hold one standard error, from 0 up, for each estimate.")
    return errors.to_numpy()


def _names(labels: pd.Index, step: int = 1) -> dict[float, str]:
    return {step * i: str(label) for i, label in enumerate(labels)}


def _written(value: float, form: str) -> str:
    return format(value, form).replace("-", "−")
