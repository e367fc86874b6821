"""How strong the seasons of a series are."""

from typing import Any

import numpy as np

from ...dates.calendar import Calendar
from ...inputs.arguments import integer
from ...inputs.series import as_series


def seasonal_strength(y: Any, period: int, *, missing: str = "raise") -> float:
    """Return the adjusted R² of seasonal dummies, on the series less its trend: from 0 to 1.

    The trend is the centred average over one whole `period`, which holds no season.
    """
    s = integer(period, "period", low=2)
    y = as_series(y, missing, minimum=2 * s + 2, varying=True, can_skip=True)
    x = y.reindex(y.index.union(Calendar(y.index).shifts(y.index, s))).to_numpy()
    weights = np.ones(s) / s if s % 2 else np.convolve(np.ones(s) / s, [0.5, 0.5])
    filled = np.interp(np.arange(len(x)), np.flatnonzero(~np.isnan(x)), x[~np.isnan(x)])
    e = (x[s // 2 : len(x) - s // 2] - np.convolve(filled, weights, "valid")) / np.ptp(filled)
    season = np.flatnonzero(~np.isnan(e)) % s
    e = e[~np.isnan(e)]
    if len(e) <= s or e.std() < 1e-12:
        return 0.0
    left = e - (np.bincount(season, e) / np.maximum(np.bincount(season), 1))[season]
    return max(float(1 - left @ left / (len(e) - s) / e.var(ddof=1)), 0.0)
