"""The periodogram: how much of a series' variance each wave accounts for."""

from typing import Any

import numpy as np
import pandas as pd

from ..dates.calendar import Calendar
from ..inputs.arguments import integer
from ..inputs.did_you_mean import with_our_words
from ..inputs.series import as_series, warn_if_shifted


@with_our_words
def periodogram(y: Any, span: int = 1, *, missing: str = "raise") -> pd.Series:
    """Return I(ν) = |Σ (y[t] − ȳ) exp(−2πiνt)|² / n at ν = 1/n, 2/n, … up to ½.

    The index is ν in cycles a period, so ``1 / I.idxmax()`` is the length of the strongest cycle.
    The scale is that of `ARMA.spectrum`: white noise gives σ² on average. No trend is removed.

    Parameters
    ----------
    y : list, array or Series
        The n observations, oldest first.
    span : int
        Average each value with its neighbours, an odd number in all (Daniell's window).
    missing : {"raise", "drop", "interpolate"}
        What to do about a gap inside the series.
    """
    y = as_series(y, missing, minimum=4, varying=True)
    warn_if_shifted(y.index, Calendar(y.index).period)
    values, n = y.to_numpy(), len(y)
    if (span := integer(span, "span", 1, n // 2)) % 2 == 0:
        raise ValueError(f"span must be odd, so that it has a middle: try {span - 1}.")
    power = np.abs(np.fft.fft(values - values.mean())) ** 2 / n
    power[0] = power[1]  # removing the mean left a zero here, which would drag the average down
    smooth = np.convolve(np.pad(power, span // 2, "wrap"), np.ones(span) / span, "valid")
    j = np.arange(1, n // 2 + 1)
    return pd.Series(smooth[j], pd.Index(j / n, name="frequency"), name="periodogram")
