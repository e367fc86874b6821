"""Rolling-origin evaluation: refit at each past date, forecast, and compare with what happened."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from ...common.arguments import MAX_HORIZON, Array, integer, probability
from ...common.dates import name_of
from ...common.display import Report
from ...common.progress import progress
from ...common.series import as_series
from ..fitting.estimation import fit
from ..fitting.regressors import past_values

MAX_ORIGINS = 2_000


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
    se : DataFrame
        The standard errors that the model claimed, by origin and horizon.
    """

    label: str
    errors: pd.DataFrame
    se: pd.DataFrame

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
        return (self.errors["model"].abs() <= half).mean().rename("coverage")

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
    **options: Any,
) -> Backtest:
    """Refit a model on a growing sample, and score its forecasts against simple ones.

    The rivals are "naive" (the last value), "mean" (the average so far), "drift" (the last value
    plus the average change) and, for a seasonal model, "seasonal naive" (a period earlier).

    Parameters
    ----------
    y, order, seasonal, exog, missing, **options
        As in `fit`. Future values of `exog` are taken as known.
    h : int
        The longest horizon. Every origin has all `h` outcomes.
    first : int, optional
        The number of observations in the first fit; by default two thirds of the series.
    step : int
        How far the origin moves each time.
    """
    series = as_series(y, missing, minimum=4, varying=True)
    X = pd.DataFrame(past_values(exog, y, series.index, missing))
    values, n = series.to_numpy(), len(series)
    h, step = integer(h, "h", 1, MAX_HORIZON), integer(step, "step", low=1)
    first = 2 * n // 3 if first is None else integer(first, "first", low=2)
    ends = range(first, n - h + 1, step)
    if not ends:
        raise ValueError(f"first + h is {first + h}, but the series has only {n} observations.")
    if len(ends) > MAX_ORIGINS:
        raise ValueError(
            f"That is {len(ends):,} refits; the limit is {MAX_ORIGINS:,}. Raise first or step."
        )
    errors, se = [], []
    for end in progress(ends, "Refitting"):
        past, future = (None, None) if X.empty else (X[:end], X[end : end + h].to_dict("list"))
        try:
            model = fit(series.iloc[:end], order, seasonal, exog=past, missing="drop", **options)
        except ValueError as error:
            raise ValueError(
                f"With the data to {name_of(series.index[end - 1])}: {error}"
            ) from None
        forecast = model.forecast(h, future)
        period = max(model._spec.period, model._spec.seasons)
        forecasts = {"model": forecast.mean.to_numpy(), **_simple(values[:end], h, period)}
        errors.append(np.concatenate([values[end : end + h] - f for f in forecasts.values()]))
        se.append(forecast.se.to_numpy())
    origins = series.index[np.array(ends) - 1].rename("origin")
    horizons = pd.RangeIndex(1, h + 1, name="horizon")
    columns = pd.MultiIndex.from_product([list(forecasts), horizons])
    tables = pd.DataFrame(errors, origins, columns), pd.DataFrame(se, origins, horizons)
    return Backtest(model.label, *tables)


def _simple(y: Array, h: int, period: int) -> dict[str, Array]:
    forecasts = {
        "naive": np.full(h, y[-1]),
        "mean": np.full(h, y.mean()),
        "drift": y[-1] + np.arange(1, h + 1) * (y[-1] - y[0]) / (len(y) - 1),
    }
    return forecasts | ({"seasonal naive": np.resize(y[-period:], h)} if period > 1 else {})
