"""How strong the seasons of a series are."""

from typing import Any

import numpy as np
import pandas as pd

from ...dates.calendar import Calendar
from ...inputs.arguments import Array, integer
from ...inputs.series import admit

NO_VARIATION = 1e-12  # as a share of the series' range: only rounding error is left


def seasonal_strength(y: Any, period: int, *, missing: str = "raise") -> float:
    """Return the share of the variation around the trend that the seasons explain. Lecture 20.

    The trend is the centred average over one whole `period`, which holds no season. The share is
    the adjusted R² of seasonal dummies on the series less its trend, from 0 to 1.

    Examples
    --------
    >>> air = np.log(ae.datasets.load("airline_passengers"))
    >>> round(ae.seasonal_strength(air, 12), 2)
    0.93
    """
    s = integer(period, "period", low=2)
    y, calendar = admit(y, missing, minimum=2 * s + 2, varying=True, can_skip=True)
    return strength_of(on_seasonal_grid(y, calendar, s).to_numpy(), s)


def on_seasonal_grid(y: pd.Series, calendar: Calendar, s: int) -> pd.Series:
    """Put NaN at each holiday or dropped gap that a season counts, so that s rows are a season."""
    lacking = calendar.shifts(y.index, s)
    if len(lacking) == 0:
        return y
    return y.reindex(y.index.union(lacking))


def strength_of(y: Array, s: int) -> float:
    """Return `seasonal_strength` of values that have NaN at each gap."""
    t, seen = np.arange(len(y)), ~np.isnan(y)
    filled = np.interp(t, t[seen], y[seen])
    weights = np.ones(s) / s
    if s % 2 == 0:  # an even period has no middle, so average two neighbouring windows
        weights = np.convolve(weights, [0.5, 0.5])
    trend = np.convolve(filled, weights, "valid")

    inner = slice(s // 2, len(y) - s // 2)
    detrended = ((y[inner] - trend) / np.ptp(filled))[seen[inner]]
    season = t[inner][seen[inner]] % s
    counts = np.bincount(season)
    degrees_of_freedom = len(detrended) - np.count_nonzero(counts)
    if degrees_of_freedom <= 0 or detrended.std() < NO_VARIATION:
        return 0.0
    seasonal_means = np.bincount(season, detrended) / np.maximum(counts, 1)
    left = detrended - seasonal_means[season]
    adjusted_r2 = 1 - (left @ left / degrees_of_freedom) / detrended.var(ddof=1)
    return max(float(adjusted_r2), 0.0)
