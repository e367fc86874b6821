"""How `auto_fit` chooses d, the number of regular differences.

The rule leans towards one difference, since a missed unit root costs more than a needless
difference (lecture 13). Each test takes the observed values in order, with any gaps closed. A
stationary series stays stationary that way, a unit root stays a unit root, and no value is lost.
"""

from math import sqrt

import numpy as np

from ...inputs.arguments import Array
from ..checking.kpss import LEVELS, KPSSResult, kpss, table_pvalue_text
from ..checking.significance import counted, pvalue_text
from ..checking.unit_root import ADFResult, adf
from .decision import Decision, cause_of, told_apart

# The significance levels. KPSS rejects too often when a stationary series is persistent, so its
# level is low. A second difference is seldom right, so there ADF's level is high.
KPSS_LEVEL = 0.01
ADF_LEVEL = 0.05
ADF_LEVEL_FOR_SECOND = 0.10
KPSS_LEVEL_AFTER_SEASONAL = 0.05  # as in R's auto.arima
TWICE = 60  # in fewer values, a second unit root cannot be told from a slow change of slope


def differences(y: Array) -> tuple[int, Decision]:
    """Choose d for a series that has no seasonal difference."""
    d, why = _first(_observed(y))
    count = len(_observed(y))
    if d is None:
        d, by_spread = _by_spread(_observed(y))
        why += f", {by_spread}"
    elif d == 1 and count < TWICE:
        why += f". A second difference is considered only with {TWICE} values or more"
    elif d == 1:
        again, on_second = _second(_observed(np.diff(y)))
        d += int(again)
        why += f". {on_second}"
    return d, Decision(f"d = {d}", why + _on_gaps(y), 13)


def differences_after_seasonal(w: Array) -> tuple[int, Decision]:
    """Choose d from the seasonal differences `w`. ADF has little power there, so KPSS decides."""
    x = _observed(w)
    lags = int(3 * sqrt(len(x)) / 13)  # as in R's auto.arima
    try:
        test, usual = kpss(x, lags), kpss(x)
    except ValueError as error:
        d, by_spread = _by_spread(x)
        why = f"the seasonal differences cannot be tested ({cause_of(error)}), {by_spread}"
        return d, Decision(f"d = {d}", why + _on_gaps(w), 13)
    rejects, finding = _finding(test, KPSS_LEVEL_AFTER_SEASONAL)
    why = f"after a seasonal difference KPSS alone decides. For the seasonal differences, {finding}"
    usual_rejects, usual_finding = _finding(usual, KPSS_LEVEL_AFTER_SEASONAL)
    if usual_rejects != rejects:
        why += f". The result depends on the lags: {usual_finding}, as in ae.kpss by default"
    d = int(rejects)
    return d, Decision(f"d = {d}", why + _on_gaps(w), 13)


def _first(x: Array) -> tuple[int | None, str]:
    """Return 1 if either test asks for a difference, 0 if neither does, or None if one fails."""
    try:
        not_stationary, by_kpss = _finding(kpss(x), KPSS_LEVEL)
        no_unit_root, by_adf = _finding(adf(x), ADF_LEVEL)
    except ValueError as error:
        return None, f"KPSS and ADF cannot both be run ({cause_of(error)})"
    why = f"for the series, {by_kpss}, and {by_adf}"
    if not_stationary or not no_unit_root:
        return 1, f"{why}. A first difference is taken if either test asks for it"
    return 0, f"{why}. Neither test asks for a difference"


def _second(changes: Array) -> tuple[bool, str]:
    """Say whether both tests ask for a second difference."""
    try:
        not_stationary, by_kpss = _finding(kpss(changes), KPSS_LEVEL)
        no_unit_root, by_adf = _finding(adf(changes), ADF_LEVEL_FOR_SECOND)
    except ValueError as error:
        return False, f"Its differences cannot be tested ({cause_of(error)}), so no second is taken"
    why = f"For its differences, {by_kpss}, and {by_adf}. A second is taken only if both ask for it"
    return not_stationary and not no_unit_root, why


def _by_spread(x: Array) -> tuple[int, str]:
    """With no test, difference the series if that lowers its standard deviation."""
    if len(x) < 2:
        return 0, "so no difference is taken"
    before, after = float(np.std(x)), float(np.std(np.diff(x)))
    shown_before, shown_after = told_apart(before, after, 3, "g")
    why = (
        "so a difference is taken only if it lowers the standard deviation, which is "
        f"{shown_before} before and {shown_after} after"
    )
    return int(after < before), why


def _finding(test: KPSSResult | ADFResult, level: float) -> tuple[bool, str]:
    """Say whether a test rejects at `level`, and write that with its lags and p-value."""
    rejects, shown = test.pvalue < level, pvalue_text(test.pvalue)
    if shown == pvalue_text(level):
        shown = told_apart(test.pvalue, level, 4, "f")[0]
    name, null = "ADF", "a unit root"
    if isinstance(test, KPSSResult):
        name, null = "KPSS", "stationarity"
        if test.pvalue in (min(LEVELS), max(LEVELS)):  # an end of the table is only a bound
            rejects, shown = test.pvalue <= level, table_pvalue_text(test.pvalue)
    outcome = "rejects" if rejects else "does not reject"
    lags = counted(test.lags, "lag")
    return rejects, f"{name} with {lags} {outcome} {null} at {level:.0%} (p {shown})"


def _observed(x: Array) -> Array:
    return x[~np.isnan(x)]


def _on_gaps(x: Array) -> str:
    if np.isnan(x).any():
        return '. The tests close the gaps, as missing="drop" does'
    return ""
