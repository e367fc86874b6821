"""The periodogram: how much of a series' variance each wave accounts for."""

from typing import Any

import numpy as np
import pandas as pd

from ..dates.calendar import Calendar
from ..inputs.arguments import integer
from ..inputs.did_you_mean import with_our_words
from ..inputs.series import as_series, require_ordinary_size, warn_if_dropped, warn_if_shifted


@with_our_words
def periodogram(y: Any, span: int = 1, *, missing: str = "raise") -> pd.Series:
    """Return I(ν) = |Σ (y[t] − ȳ) exp(−2πiνt)|² / n at ν = 1/n, 2/n, … up to ½.

    The index is ν in cycles a period, so ``1 / I.idxmax()`` is the length of the strongest cycle.
    The scale is that of `ARMA.spectrum`: white noise gives σ² on average. No trend is removed.
    See lecture 19.

    Parameters
    ----------
    y : list, array or Series
        The n observations, oldest first.
    span : int
        Average each value with its neighbours, an odd number in all (Daniell's window).
    missing : {"raise", "skip", "drop", "interpolate"}
        What to do about a gap. With "skip", gaps and holidays keep their place in time, the sum
        is over the observed values, and the divisor is their number. Peaks stay where they are,
        but a part of their power spreads to the other frequencies.

    Examples
    --------
    >>> power = ae.periodogram(np.log10(ae.datasets.load("lynx")))
    >>> print(round(1 / power.idxmax(), 1))
    9.5
    """
    y = as_series(y, missing, minimum=4, varying=True, can_skip=True)
    require_ordinary_size(y)
    calendar = Calendar(y.index)
    if missing == "skip":
        y = y.reindex(y.index.union(calendar.closed))
    elif not warn_if_dropped(y.index, missing):
        warn_if_shifted(y.index, calendar.period, 'Pass missing="skip".')
    n = len(y)
    span = integer(span, "span", 1, n // 2)
    if span % 2 == 0:
        raise ValueError(f"span must be odd, so that it has a middle: try {span - 1}.")
    deviations = (y - y.mean()).fillna(0).to_numpy()
    power = np.abs(np.fft.fft(deviations)) ** 2 / y.count()
    power[0] = power[1]  # removing the mean left a zero here, which would drag the average down
    smooth = np.convolve(np.pad(power, span // 2, "wrap"), np.ones(span) / span, "valid")
    j = np.arange(1, n // 2 + 1)
    return pd.Series(smooth[j], pd.Index(j / n, name="frequency"), name="periodogram")
