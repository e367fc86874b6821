"""`auto_fit`: the course's decisions, taken in order, each with its evidence."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ...dates.calendar import Calendar, is_dated
from ...inputs.arguments import integer
from ...inputs.did_you_mean import with_our_words
from ...inputs.series import admit
from ...printing.formats import Report
from ..checking.kpss import kpss, table_pvalue_text
from ..checking.significance import pvalue_text
from ..checking.unit_root import adf
from ..fitting.fitted import Fit
from ..fitting.specification import MAX_PERIOD
from .candidates import Selection
from .order_search import select_order
from .seasonality import seasonal_strength

STRONG = 0.6  # a season that explains more than this share is differenced
TWICE = 60  # in fewer values, a second unit root cannot be told from a slow change of slope
LONG_SEASON = 24  # beyond this, seasonal AR and MA terms are slow: only one MA term is tried


class Decision(NamedTuple):
    """What was decided, why, and the lecture that explains it. It prints as a sentence."""

    choice: str
    evidence: str
    lecture: int

    def __str__(self) -> str:
        return f"{self.choice}: {self.evidence} (lecture {self.lecture})."


@dataclass(frozen=True, repr=False, eq=False)
class AutoFit(Report):
    """What `auto_fit` returns: the `best` fit, the `decisions`, and the `search` for the orders."""

    best: Fit
    decisions: list[Decision]
    search: Selection

    def _report(self) -> list[str | pd.DataFrame]:
        steps = [f"{i}. {decision}" for i, decision in enumerate(self.decisions, 1)]
        title = f"Chosen: {self.best.label}{' with drift' * ('drift' in self.best.params)}"
        return [title, *steps, *(f"Note: {note}" for note in self.best.notes)]


@with_our_words
def auto_fit(y: Any, period: int | None = None, *, missing: str = "raise") -> AutoFit:
    """Choose D, d, the constant and the orders of a seasonal ARIMA model, and say why.

    It does not transform the series: take logs first, or see `box_cox`.

    Parameters
    ----------
    y : list, array or Series
        The observations, oldest first.
    period : int, optional
        The length of a season, or 1 for none. By default it comes from the dates.
    missing : {"raise", "skip", "drop", "interpolate"}
        What to do about a gap inside the series.
    """
    y, calendar = admit(y, missing, minimum=6, varying=True, can_skip=True)
    s, on_period = _period(y, calendar, period)
    D, on_D = _seasonal_difference(y, calendar, s)
    w = y.to_numpy()
    d, on_d = _differences(w[s:] - w[:-s] if D else w, D)
    most = min(y.count() // 45 + (1 if d + D else 2), 3 if s > 1 else 5)  # few values, few lags
    orders: dict[str, Any] = {"max_p": most, "max_q": most, "d": d}
    if s > 1:
        orders |= {"D": D, "period": s, "max_P": 1 if s <= LONG_SEASON else 0, "max_Q": 1}
    options: dict[str, Any] = orders | {"criterion": "aicc", "stepwise": True, "missing": missing}
    search = select_order(y, drift=d + D == 1, **options)
    on_constant = _constant(search.best, d + D)
    if on_constant.choice == "No drift":
        search = select_order(y, **options)
    steps = [on_period, on_D, on_d, on_constant, _orders(search), _check(search.best, s)]
    return AutoFit(search.best, [step for step in steps if step], search)


def _period(y: pd.Series, calendar: Calendar, given: int | None) -> tuple[int, Decision]:
    s = (calendar.period or 1) if given is None else integer(given, "period", 1, MAX_PERIOD)
    why = "as you asked" if given else f"the dates are {calendar.name}"
    if not given and not is_dated(y.index):
        why = "the series has no dates; pass period= if it has seasons"
    if s > 1 and y.count() < (needed := 2 * s + 6):
        s, why = 1, f"a period of {s} needs {needed} values, and there are {y.count()}"
    elif s > MAX_PERIOD or (s > LONG_SEASON and not given and s not in calendar.cycles):
        s, why = 1, f"{why}, and a season of about {s} is better fitted with ae.fourier"
    return s, Decision(f"Period {s}" if s > 1 else "No season", why, 14)


def _seasonal_difference(y: pd.Series, calendar: Calendar, s: int) -> tuple[int, Decision | None]:
    if s == 1:
        return 0, None
    strength = seasonal_strength(
        y.reindex(y.index.union(calendar.lacking(y.index))), s, missing="skip"
    )
    D = int(strength > STRONG)
    why = f"the seasons explain {strength:.0%} of the variation around the trend, "
    return D, Decision(f"D = {D}", f"{why}{'more' if D else 'no more'} than {STRONG:.0%}", 15)


def _differences(w: np.ndarray, D: int) -> tuple[int, Decision]:
    """Choose d by KPSS and ADF, for the series after its D seasonal differences."""
    found: list[str] = []
    names = ["the series", "its differences"][: 1 + (len(w) >= TWICE)]
    for name in ["the seasonal differences"] if D else names:
        d, x = len(found), np.diff(w, len(found))
        try:
            stays = kpss(x, int(3 * len(x) ** 0.5 / 13) if D else None, missing="skip").pvalue
            wanders = adf(x, missing="skip").pvalue
        except ValueError:
            found.append(f"there is too little variation in {name} for a test")
            d = int(d or np.nanstd(np.diff(w)) < np.nanstd(w))
            break
        shown = table_pvalue_text(stays)
        found.append(
            f"for {name}, KPSS has p {shown} against stationarity and ADF has p "
            f"{pvalue_text(wanders)} against a unit root"
        )
        if D:  # ADF has little power on what is left, so KPSS decides
            d += stays < 0.05
        elif d:  # a second difference needs both tests to ask for it
            d += stays <= 0.01 and wanders >= 0.1
        else:  # a first one needs only either
            d += stays <= 0.01 or wanders >= 0.05
        if d < len(found):
            break
    return d, Decision(f"d = {d}", "; ".join(found), 13)


def _constant(fit: Fit, differences: int) -> Decision:
    if differences == 0:
        return Decision("A mean", "the series is not differenced", 2)
    if differences > 1:
        return Decision("No constant", "after two differences it would bend the trend for ever", 13)
    drift, se = fit.params["drift"], fit.se["drift"]
    keep = abs(drift) > se  # only then does leaving it out cost more than estimating it
    why = f"its estimate, {drift:.3g}, is {'more' if keep else 'less'} than its s.e., {se:.3g}"
    return Decision("A drift" if keep else "No drift", why, 13)


def _orders(search: Selection) -> Decision:
    sound = search.table[search.table["passed_over"] == ""]["aicc"].nsmallest(2)
    why = f"its AICc, {sound.iloc[0]:.1f}, is the lowest of {len(search.table)} tried stepwise"
    if len(sound) > 1:
        why += f", and {search.fits[sound.index[1]].label} is next with {sound.iloc[1]:.1f}"
    return Decision(search.best.label, why, 6)


def _check(fit: Fit, s: int) -> Decision | None:
    lags = max(min(max(10, 2 * s), fit.nobs // 5), fit.k + 2)
    try:
        pvalue = fit.ljung_box(lags).pvalue
    except ValueError:
        return None
    verdict = "The residuals look white" if pvalue >= 0.05 else "The residuals are not white"
    return Decision(verdict, f"Ljung–Box with {lags} lags has p {pvalue_text(pvalue)}", 12)
