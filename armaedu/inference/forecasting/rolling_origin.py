"""Rolling-origin evaluation: refit at each past date, forecast, and compare with what happened."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from ...dates.queries import name_of
from ...inputs.arguments import MAX_HORIZON, Array, choice, integer, probability
from ...inputs.series import as_series
from ...printing.formats import Report
from ...printing.progress_bar import progress
from ..fitting.estimation import fit_to
from ..fitting.observations import gather
from ..fitting.specification import specify

MAX_ORIGINS = 2_000
OPTIONS = ("method", "mean", "drift", "seasonal_dummies", "fixed", "start")


@dataclass(frozen=True, repr=False, eq=False)
class Backtest(Report):
    """What `rolling_origin` returns.

    Attributes
    ----------
    label : str
        The name of the model.
    errors : DataFrame
        Outcome less forecast. A row for each origin (the last date seen); the columns are
        (forecaster, horizon), so ``errors["model"][1]`` holds the model's one-step errors.
        An outcome that was not observed has NaN.
    se : DataFrame
        The standard errors that the model claimed, by origin and horizon.
    notes : tuple of str
        Sentences on the dates, as in a fit.
    """

    label: str
    errors: pd.DataFrame
    se: pd.DataFrame
    notes: tuple[str, ...] = ()

    @property
    def rmse(self) -> pd.DataFrame:
        """Root mean squared errors: a row for each horizon, a column for each forecaster."""
        return self._by_horizon(self.errors**2) ** 0.5

    @property
    def mae(self) -> pd.DataFrame:
        """Mean absolute errors, laid out like `rmse`."""
        return self._by_horizon(self.errors.abs())

    def coverage(self, level: float = 0.95) -> pd.Series:
        """Return the share of outcomes inside the model's intervals, by horizon."""
        half = ndtri(0.5 + probability(level, "level") / 2) * self.se
        errors = self.errors["model"].abs()
        return ((errors <= half).sum() / errors.count()).rename("coverage")

    def _by_horizon(self, losses: pd.DataFrame) -> pd.DataFrame:
        return pd.DataFrame({name: losses[name].mean() for name in losses.columns.unique(0)})

    def _report(self) -> list[str | pd.DataFrame]:
        rmse = self.rmse
        wins = int((rmse["model"] < rmse.drop(columns="model").min(axis=1)).sum())
        return [
            f"Root mean squared errors of {self.label} and simple forecasts, from "
            f"{len(self.errors):,} origins",
            rmse,
            f"The model beats every simple forecast at {wins} of {len(rmse)} horizons. Its 95% "
            f"intervals held {self.coverage().mean():.0%} of the outcomes.",
            *(f"Note: {note}" for note in self.notes),
        ]


def rolling_origin(
    y: Any,
    order: tuple[int, int, int],
    seasonal: tuple[int, int, int, int] | None = None,
    *,
    h: int = 1,
    first: int | None = None,
    step: int = 1,
    exog: Any = None,
    missing: str = "raise",
    window: int | None = None,
    **options: Any,
) -> Backtest:
    """Refit a model on a growing sample, and score its forecasts against simple ones.

    The rivals are "naive" (the last value), "mean" (the average so far), "drift" (the last value
    plus the average change) and, for a seasonal model, "seasonal naive" (a period earlier).
    The error at origin t and horizon h is y[t+h] − ŷ[t+h], from a fit to y[1], …, y[t].
    See lecture 11.

    Parameters
    ----------
    y, order, seasonal, exog, missing, **options
        As in `fit`. Future values of `exog` are taken as known. A gap is never an origin
        and is never scored, and interpolation uses only the past.
    h : int
        The longest horizon. Every origin has all `h` outcomes.
    first : int, optional
        The number of observations in the first fit; by default `window`, or two thirds of the
        series.
    step : int
        How far the origin moves each time.
    window : int, optional
        Fit only the latest `window` observations, instead of all so far.

    Examples
    --------
    >>> test = ae.rolling_origin(ae.datasets.load("lake_huron"), (2, 0, 0), first=88)
    >>> len(test.errors), list(test.rmse)
    (10, ['model', 'naive', 'mean', 'drift'])
    """
    for name in options:
        choice(name, "A further argument", OPTIONS)
    terms = {name: options.get(name) for name in ("mean", "seasonal_dummies")}
    method, drift = options.get("method", "ml"), options.get("drift", False)
    spec = specify(order, seasonal, method, drift=drift, exog=exog, **terms)
    observed = gather(y, exog, spec, missing)
    series = observed.y
    if missing == "interpolate":  # an origin is a real value, so no fit sees its future
        series = series.where(series.index.isin(as_series(y, "drop").index))
    values, n = series.to_numpy(), len(series)
    h, step = integer(h, "h", 1, MAX_HORIZON), integer(step, "step", low=1)
    window = None if window is None else integer(window, "window", low=2)
    size = "window" if window and first is None else "first"
    first = (window or 2 * n // 3) if first is None else integer(first, "first", low=2)
    ends = [end for end in range(first, n - h + 1, step) if not np.isnan(values[end - 1])]
    if not ends:
        raise ValueError(
            f"{size} + h is {first + h}, but the series has only {n} observations. Lower either."
        )
    if len(ends) > MAX_ORIGINS:
        raise ValueError(
            f"That is {len(ends):,} refits; the limit is {MAX_ORIGINS:,}. Raise first or step."
        )
    errors, se = [], []
    for end in progress(ends, "Refitting"):
        rows = slice(max(end - window, 0) if window else 0, end)
        try:
            past = observed.part(rows)
            model = fit_to(past, spec, options.get("fixed"), options.get("start"))
        except ValueError as error:
            raise ValueError(
                f"With the data to {name_of(series.index[end - 1])}: {error} "
                f"Or raise {'window' if rows.start else size}."
            ) from None
        future = {name: x[end : end + h] for name, x in observed.exog.items()}
        forecast = model.forecaster.gaussian(series.index[end : end + h], future)
        period = max(spec.period, spec.seasons)
        season = observed.calendar.seasons(series.index[rows.start : end + h], period)
        forecasts = {"model": forecast.mean.to_numpy(), **_simple(values[rows], h, period, season)}
        errors.append(np.concatenate([values[end : end + h] - f for f in forecasts.values()]))
        se.append(forecast.se.to_numpy())
    origins = series.index[np.array(ends) - 1].rename("origin")
    horizons = pd.RangeIndex(1, h + 1, name="horizon")
    columns = pd.MultiIndex.from_product([list(forecasts), horizons])
    tables = pd.DataFrame(errors, origins, columns), pd.DataFrame(se, origins, horizons)
    return Backtest(model.label, *tables, observed.notes)


def _simple(y: Array, h: int, period: int, season: np.ndarray) -> dict[str, Array]:
    """Forecast by rules of thumb. `season` numbers the seasons of y and of the h dates after it."""
    seen = np.flatnonzero(~np.isnan(y))
    forecasts = {
        "naive": np.full(h, y[-1]),
        "mean": np.full(h, y[seen].mean()),
        "drift": y[-1] + np.arange(1, h + 1) * (y[-1] - y[seen[0]]) / (seen[-1] - seen[0]),
    }
    if period > 1:
        latest = dict(zip(season[seen].tolist(), y[seen].tolist(), strict=True))
        forecasts["seasonal naive"] = np.array([latest.get(s, np.nan) for s in season[-h:]])
    return forecasts
