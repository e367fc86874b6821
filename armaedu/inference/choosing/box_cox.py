"""The Box–Cox transform, which makes a series' swings the same size at every level."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...dates.calendar import Calendar
from ...dates.queries import name_of
from ...inputs.arguments import Array, integer, number
from ...inputs.did_you_mean import with_our_words
from ...printing.formats import Report
from ...theory.forecast import Forecast, inverse_box_cox
from ..fitting.observations import with_gaps_kept

NAMED = {-1: "the reciprocal", 0: "the logarithm", 0.5: "the square root", 1: "no transform"}
LOWEST, HIGHEST = -1.0, 2.0  # the range of Guerrero's search, as in R
LOWEST_WITH_ZEROS = 0.1  # zero has no transform at λ ≤ 0
GRID, ZOOMS = 61, 4  # each grid is 30 times finer than the last, which fixes λ to 5 decimals
MAX_POWER = 5  # a larger λ is surely a slip, such as the period given in its place
ESTIMATES = ("estimate", "forecast", "mean")  # the names of a column that "se" belongs to


@dataclass(frozen=True, repr=False, eq=False)
class BoxCox(Report):
    """What `box_cox` returns.

    Attributes
    ----------
    series : Series
        (y^λ − 1)/λ, or ln y if λ = 0. Gaps stay as NaN.
    lam : float
        λ.
    period : int or None
        The length of the blocks by which λ was chosen; None if it was given.
    """

    series: pd.Series
    lam: float
    period: int | None

    def inverse(self, z: Any) -> Any:
        """Return a `Forecast` of `series`, or plain values of it, in the units of y.

        In a table such as ``fit.filled``, the column "se" is multiplied by the slope of the
        inverse at the estimate, y^(1 − λ). That is the delta method, good for a small error.
        """
        if isinstance(z, Forecast):
            return z.undo_box_cox(self.lam)
        if isinstance(z, pd.DataFrame) and "se" in z:
            for name in ESTIMATES:
                if name in z:
                    table = inverse_box_cox(z, self.lam)
                    table["se"] = z["se"] * table[name] ** (1 - self.lam)
                    return table
        if "se" in (z.columns if isinstance(z, pd.DataFrame) else [getattr(z, "name", None)]):
            raise ValueError(
                "A standard error is not a value of the series, and cannot be transformed alone. "
                "Pass the whole forecast, or the whole of fit.filled."
            )
        values = z if isinstance(z, pd.Series | pd.DataFrame) else np.asarray(z, dtype=float)
        return inverse_box_cox(values, self.lam)

    def _report(self) -> list[str | pd.DataFrame]:
        nearest = min(NAMED, key=lambda lam: abs(lam - self.lam))
        chosen = (
            f"This λ makes the spread most alike across blocks of {self.period} values "
            f"(Guerrero's method). Of the usual choices, λ = {nearest:g} is nearest: "
            f"{NAMED[nearest]}."
        )
        parts: list[str | pd.DataFrame] = [f"Box–Cox transform with λ = {self.lam:.4g}"]
        if self.period is not None:
            parts.append(chosen)
        parts.append(
            "Fit .series, and pass its forecast to .inverse to get back to the original units."
        )
        return parts


@with_our_words
def box_cox(y: Any, lam: float | None = None, period: int | None = None) -> BoxCox:
    """Transform a series to (y^λ − 1)/λ, which is ln y at λ = 0 and only a shift at λ = 1.

    Guerrero's λ makes sd / mean^(1 − λ) as alike as it can across blocks. Lecture 20.

    Parameters
    ----------
    y : list, array or Series
        Positive observations. Zeros are allowed when λ > 0, and gaps always.
    lam : float, optional
        λ. The default is Guerrero's choice from −1 to 2, as in R's ``BoxCox.lambda``.
    period : int, optional
        The length of the blocks for that choice. The default is a season of the dates, or 2.

    Examples
    --------
    >>> transform = ae.box_cox([1, 4, 9], lam=0.5)
    >>> transform.series.round(6).tolist()
    [0.0, 2.0, 4.0]
    >>> transform.inverse([6]).round(6)
    array([16.])
    """
    y = with_gaps_kept(y)
    if lam is None:
        period = (Calendar(y.index).period or 2) if period is None else integer(period, "period", 1)
        period = max(period, 2)
    elif period is not None:
        raise ValueError("period serves only to choose lam. Give one or the other.")
    elif abs(lam := number(lam, "lam")) > MAX_POWER:
        raise ValueError(f"lam is a power, usually from −1 to 2, but it is {lam:g}.")
    allows_zero = lam is None or lam > 0
    bad = y[y < 0] if allows_zero else y[y <= 0]
    if len(bad):
        raise ValueError(
            f"Box–Cox needs positive values, but the series is {bad.iloc[0]:g} at "
            f"{name_of(bad.index[0])}. Leave it untransformed, or transform its level before "
            "taking differences."
        )
    lam = guerrero(y.to_numpy(), period or 2) if lam is None else lam
    with np.errstate(divide="ignore", over="ignore"):
        z = np.expm1(lam * np.log(y)) / lam if lam else np.log(y)
    round_trip_error = (inverse_box_cox(z, lam) - y).abs().max()
    spread = y.max() - y.min() or y.max()
    if not round_trip_error <= 1e-6 * spread:
        raise ValueError(
            f"With λ = {lam:.4g}, values near {y.median():.3g} lose their digits to rounding. "
            "Change their units so that they are nearer to 1, as in y / y.mean()."
        )
    return BoxCox(z, lam, period)


def guerrero(y: Array, period: int) -> float:
    """Return the λ for which sd / mean^(1 − λ) varies least from block to block."""
    blocks = y[len(y) % period :].reshape(-1, period)
    blocks = blocks[(np.sum(~np.isnan(blocks), axis=1) > 1) & (np.nansum(blocks, axis=1) > 0)]
    if len(blocks) < 2:
        raise ValueError(
            f"The series is too short: choosing λ takes two blocks of {period} values. Give λ "
            "yourself, or a shorter period."
        )
    blocks = blocks / np.nanmax(blocks)
    mean, sd = np.nanmean(blocks, axis=1), np.nanstd(blocks, axis=1, ddof=1)
    if np.ptp(mean) < 1e-12 or sd.max() < 1e-12:
        return 1.0  # no λ is better than another
    low, high = LOWEST_WITH_ZEROS if (y == 0).any() else LOWEST, HIGHEST
    for _ in range(ZOOMS):  # each grid closes in on the best point of the last
        grid = np.linspace(low, high, GRID)
        ratios = sd / mean ** (1 - grid[:, None])
        best = int(np.argmin(ratios.std(axis=1) / ratios.mean(axis=1)))
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, GRID - 1)]
    return round(float(grid[best]), 4) + 0.0  # adding zero turns −0.0 into 0.0
