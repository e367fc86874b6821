"""`auto_fit`: the course's decisions, taken in order, each with its evidence."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ...dates.calendar import Calendar, is_dated
from ...dates.queries import name_of
from ...inputs.arguments import integer
from ...inputs.did_you_mean import with_our_words
from ...inputs.series import admit, require_ordinary_size
from ...printing.formats import Report
from ...printing.progress_bar import Working
from ..checking.significance import SIGNIFICANCE, pvalue_text
from ..fitting.fitted import Fit
from ..fitting.specification import MAX_PERIOD
from .automatic_d import differences, differences_after_seasonal
from .candidates import DECISIVE, Selection
from .decision import Decision, cause_of, told_apart
from .order_search import select_order
from .seasonality import on_seasonal_grid, strength_of

FEWEST = 6  # values: ADF with a constant and one lag needs so many
STRONG = 0.6  # a season that explains more than this share is differenced
LONG_SEASON = 24  # beyond this, seasonal AR and MA terms are slow: only one MA term is tried

# The limit on p and q grows with the series, because a short one is easily over-fitted. The rate
# was tuned on the series of the M3 competition.
VALUES_PER_LAG = 45
MOST_LAGS = 5  # as in R's auto.arima
MOST_LAGS_WITH_SEASON = 3  # seasonal terms make each fit slower, and take over the longer lags

# Ljung–Box looks at 10 lags or two seasons, but at no more than a fifth of the residuals, beyond
# which its χ² distribution is a poor guide.
USUAL_CHECK_LAGS = 10
RESIDUALS_PER_LAG = 5


@dataclass(frozen=True, repr=False, eq=False)
class AutoFit(Report):
    """What `auto_fit` returns: the `best` fit, the `decisions`, and the `search` for the orders."""

    best: Fit
    decisions: list[Decision]
    search: Selection

    def _report(self) -> list[str | pd.DataFrame]:
        title = f"Chosen: {self.best.label}"
        if "drift" in self.best.params:
            title += " with drift"
        steps = [f"{i}. {decision}" for i, decision in enumerate(self.decisions, 1)]
        notes = [f"Note: {note}" for note in self.best.notes]
        return [title, *steps, *notes]


@with_our_words
def auto_fit(y: Any, period: int | None = None, *, missing: str = "raise") -> AutoFit:
    """Choose D, d, the constant and the orders of a seasonal ARIMA model, and say why. Lecture 20.

    1. D = 1 if `seasonal_strength` is above 0.6.
    2. d comes from `kpss` and `adf`. The rule leans towards a first difference.
    3. If d + D = 1, a drift is kept if it is more than one standard error from zero.
    4. The orders have the lowest AICc in a stepwise `select_order`.
    5. `ljung_box` checks the residuals.

    Each reason gives the lags and levels of its tests, so that you can repeat them. The series is
    not transformed: take logs first, or see `box_cox`.

    Parameters
    ----------
    y : list, array or Series
        The observations, oldest first.
    period : int, optional
        The length of a season, or 1 for none. By default it comes from the dates.
    missing : {"raise", "skip", "drop", "interpolate"}
        What to do about a gap inside the series.

    Examples
    --------
    >>> found = ae.auto_fit(np.log(ae.datasets.load("airline_passengers")))
    >>> found.best.label
    'ARIMA(0,1,1)(0,1,1)[12]'
    >>> print(found.decisions[0])
    Period 12: the dates are monthly (lecture 14).
    """
    y, calendar = admit(y, missing, minimum=FEWEST, varying=True, can_skip=True)
    require_ordinary_size(y)
    with Working("Choosing a model"):
        s, on_period = _period(y, calendar, period)
        decisions = [on_period]

        D, seasonal = 0, on_seasonal_grid(y, calendar, s)
        if s > 1:
            D, on_D = _seasonal_difference(seasonal, s)
            decisions.append(on_D)
        if D == 1:
            d, on_d = differences_after_seasonal(seasonal.diff(s).to_numpy()[s:])
        else:
            d, on_d = differences(y.to_numpy())
        decisions.append(on_d)

        limits = _limits(y.count(), d + D, s)
        options: dict[str, Any] = {"criterion": "aicc", "stepwise": True, "missing": missing}
        options |= {"d": d, "D": D, "period": s if s > 1 else None, **limits}
        search = select_order(y, drift=d + D == 1, **options)
        on_constant = _constant(search.best, d + D)
        if on_constant.choice == "No drift":
            search = select_order(y, **options)
        decisions += [on_constant, _orders(search, limits), _check(search.best, s)]
    return AutoFit(search.best, decisions, search)


def _period(y: pd.Series, calendar: Calendar, given: int | None) -> tuple[int, Decision]:
    """Take the period that is given, or that of the dates, if the series can support it."""
    if given is not None:
        s, why = integer(given, "period", 1, MAX_PERIOD), "as you asked"
    elif not is_dated(y.index):
        s, why = 1, "the series has no dates; pass period= if it has seasons"
    else:
        s, why = calendar.period or 1, f"the dates are {calendar.name}"

    needed = 2 * s + FEWEST  # two whole seasons, and then enough to test
    is_whole = given is not None or s in calendar.cycles  # a year is not a whole number of weeks
    if s > 1 and y.count() < needed:
        s, why = 1, f"a period of {s} needs {needed} values, and there are {y.count()}"
    elif s > MAX_PERIOD or (s > LONG_SEASON and not is_whole):
        s, why = 1, f"{why}, and a season of about {s} is better fitted with ae.fourier"
    return s, Decision(f"Period {s}" if s > 1 else "No season", why, 14)


def _seasonal_difference(y: pd.Series, s: int) -> tuple[int, Decision]:
    """Take a seasonal difference if the seasons are strong, and each one has been observed."""
    strength = strength_of(y.to_numpy(), s)
    shown = told_apart(strength, STRONG, 0, "%")[0]
    why = f"the seasons explain {shown} of the variation around the trend"
    if strength <= STRONG:
        return 0, Decision("D = 0", f"{why}, no more than {STRONG:.0%}", 15)
    why += f", more than {STRONG:.0%}"
    unseen = np.setdiff1d(np.arange(s), np.flatnonzero(y.notna()) % s)
    if len(unseen):
        why += (
            f". But the season of {name_of(y.index[unseen[0]])} is never observed, so a seasonal "
            "difference would leave its level unknown"
        )
        return 0, Decision("D = 0", why, 15)
    return 1, Decision("D = 1", why, 15)


def _limits(n: int, differences: int, s: int) -> dict[str, int]:
    """Return the largest orders to try, as `select_order` names them."""
    fewest = 1 if differences else 2  # a difference does the work of one AR lag
    most = min(fewest + int(n) // VALUES_PER_LAG, MOST_LAGS_WITH_SEASON if s > 1 else MOST_LAGS)
    limits = {"max_p": most, "max_q": most}
    if s > 1:
        limits["max_P"] = 1 if s <= LONG_SEASON else 0
        limits["max_Q"] = 1
    return limits


def _constant(fit: Fit, differences: int) -> Decision:
    """Judge the constant of `fit`, which has a drift if there is exactly one difference."""
    if differences == 0:
        return Decision("A mean", "the series is not differenced", 2)
    if differences > 1:
        why = "after two differences, a constant would give the forecasts a quadratic trend"
        return Decision("No constant", why, 13)
    drift, se = fit.params["drift"], fit.se["drift"]
    keep = abs(drift) > se  # only then does leaving it out cost more than estimating it
    shown_drift, shown_se = told_apart(drift, se, 3, "g")
    why = (
        f"in {fit.label}, which a search with a drift chooses, the drift is {shown_drift}. That is "
        f"{'more' if keep else 'no more'} than one standard error, {shown_se}, from zero"
    )
    return Decision("A drift" if keep else "No drift", why, 13)


def _orders(search: Selection, limits: dict[str, int]) -> Decision:
    """Say how the chosen orders rank, and which models were passed over."""
    table = search.table
    is_passed_over = table["passed_over"] != ""
    ranked = table.loc[~is_passed_over, "aicc"].sort_values(kind="stable")
    bounds = ", ".join(f"{name}={limit}" for name, limit in limits.items())
    why = f"a stepwise search with {bounds} tried {len(table)} models"
    among = "the lowest"
    if is_passed_over.any():
        why += f" and passed over {is_passed_over.sum()}"
        among = "the lowest of the rest"
    if len(ranked) == 1:
        why += f". Only this one is left, with an AICc of {ranked.iloc[0]:.1f}"
    else:
        lowest, second = told_apart(ranked.iloc[0], ranked.iloc[1], 1, "f")
        runner_up = _label(search, ranked.index[1])
        why += f". This one's AICc, {lowest}, is {among}, and {runner_up} is next with {second}"
    if flaw := search.forgiven.get(ranked.index[0]):
        why += (
            f". Its flaw ({flaw}) is forgiven, because its BIC is more than {DECISIVE} below that "
            "of every model with no flaw"
        )
    for sentence in _passed_over(search):
        why += f". {sentence}"
    return Decision(search.best.label, why, 6)


def _passed_over(search: Selection) -> list[str]:
    """Return a sentence for each flaw, with the models that have it, lowest AICc first."""
    models: dict[str, list[str]] = {}
    for row, result in search.table.sort_values("aicc", kind="stable").iterrows():
        if result["passed_over"]:
            name = _label(search, row)
            if row in search.fits:
                name += f" with AICc {result['aicc']:.1f}"
            flaw = result["passed_over"].partition(":")[0]  # a colon is followed by details
            models.setdefault(flaw, []).append(name)
    return [f"Passed over ({flaw}): {', '.join(names)}" for flaw, names in models.items()]


def _label(search: Selection, row: Any) -> str:
    """Name the model in a row of the table, which is (p, q) or (p, q, P, Q)."""
    orders: Any = (*row, 0, 0)[:4]
    return replace(search.best.specification, orders=orders).label


def _check(fit: Fit, s: int) -> Decision:
    """Test whether the residuals are white."""
    lags = min(max(USUAL_CHECK_LAGS, 2 * s), fit.nobs // RESIDUALS_PER_LAG)
    lags = max(lags, fit.k + 2)  # so that some degrees of freedom are left
    try:
        pvalue = fit.ljung_box(lags).pvalue
    except ValueError as error:
        why = f"Ljung–Box with {lags} lags cannot be run ({cause_of(error)})"
        return Decision("The residuals are not tested", why, 12)
    why = f"Ljung–Box with {lags} lags has p {pvalue_text(pvalue)}"
    if pvalue < SIGNIFICANCE:
        return Decision("The residuals are not white", f"{why}, and rejects at 5%", 12)
    return Decision("The residuals look white", f"{why}, and does not reject at 5%", 12)
