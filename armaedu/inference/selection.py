"""Choosing the orders of a model by an information criterion."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import product
from math import inf, log, prod
from typing import Any

import numpy as np
import pandas as pd

from ..common.arguments import choice, integer
from ..common.display import Report
from ..common.progress import progress
from ..common.series import as_series
from .criteria import NAMES, variance_penalties
from .fitted import Fit
from .notes import notes_on
from .objective import Orders
from .peaks import Peaks
from .regressors import past_values
from .sample import Sample, check_length, check_size
from .specification import MAX_P, MAX_Q, MAX_SEASONAL, METHODS, Specification, flag, specify

MAX_CANDIDATES = 400
DECISIVE = 10  # a lead in BIC so large that it outweighs a flaw


@dataclass(frozen=True, repr=False, eq=False)
class Selection(Report):
    """What `select_order` returns.

    Attributes
    ----------
    table : DataFrame
        A row for each candidate, indexed by (p, q) or (p, q, P, Q). The column ``passed_over``
        is empty, or says why the row could not be chosen.
    best : Fit
        The candidate with the lowest criterion, among those not passed over.
    fits : dict
        Every fit, by its row label.
    criterion : str
    """

    table: pd.DataFrame
    best: Fit
    fits: dict[tuple[int, ...], Fit]
    criterion: str

    @property
    def choices(self) -> dict[str, tuple[int, ...]]:
        """The row that each criterion prefers."""
        eligible = self.table[self.table["passed_over"] == ""]
        return {name: tuple(map(int, eligible[name].idxmin())) for name in NAMES}

    def _report(self) -> list[str | pd.DataFrame]:
        labels = {NAMES[name]: self.fits[row].label for name, row in self.choices.items()}
        chosen = labels.pop(NAMES[self.criterion])
        others = ", ".join(f"{name} {label}" for name, label in labels.items())
        table = self.table.reset_index().set_axis([""] * len(self.table))
        if "loglik" in table:
            for name in ("loglik", *NAMES):
                table[name] = table[name].map("{:.2f}".format, na_action="ignore")
        return [
            f"{len(self.table)} candidates fitted by {METHODS[self.best.method]} to the same "
            f"{self.best.nobs:,} observations",
            table,
            f"{NAMES[self.criterion]} chooses {chosen}. The other criteria: {others}.",
        ]


def select_order(
    y: Any,
    max_p: int = 4,
    max_q: int | None = None,
    criterion: str = "bic",
    *,
    d: int = 0,
    max_P: int = 0,
    max_Q: int = 0,
    D: int = 0,
    period: int | None = None,
    method: str = "ml",
    stepwise: bool = False,
    form: str = "likelihood",
    mean: bool | None = None,
    drift: bool = False,
    seasonal_dummies: int | None = None,
    exog: Any = None,
    missing: str = "raise",
) -> Selection:
    """Fit many orders to one common sample, and choose the one with the lowest criterion.

    A candidate is passed over if the series is too short for it, or if it has near-common roots,
    has an MA root on the unit circle or did not converge. Such a flaw is forgiven when the
    candidate's BIC is more than 10 below that of every sound one.

    Parameters
    ----------
    y : list, array or Series
    max_p, max_q : int
        The largest AR and MA orders. `max_q` is 4 by default, or 0 with ``method="ols"``.
    criterion : {"bic", "aic", "aicc", "hqic"}
    d, D : int
        The regular and seasonal differences. They are not searched: criteria cannot choose them.
    max_P, max_Q, period : int
        The largest seasonal orders, and the length of the season.
    method : {"ml", "css", "ols"}
        With least squares, every candidate takes the first `max_p` + `max_P` × `period`
        observations as given.
    stepwise : bool
        Walk from small models to better neighbours, instead of fitting every order.
    form : {"likelihood", "variance"}
        The criteria as −2 ln L + penalty, or as ln σ̂² + penalty/n.
    mean, drift, seasonal_dummies, exog, missing
        As in `fit`.
    """
    choice(criterion, "criterion", NAMES)
    choice(form, "form", ("likelihood", "variance"))
    max_q = (0 if method == "ols" else 4) if max_q is None else max_q
    p, q = integer(max_p, "max_p", 0, MAX_P), integer(max_q, "max_q", 0, MAX_Q)
    P, Q = integer(max_P, "max_P", 0, MAX_SEASONAL), integer(max_Q, "max_Q", 0, MAX_SEASONAL)
    if bool(P or Q or D) != (period is not None):
        raise ValueError("Give period together with max_P, max_Q or D, as in max_P=1, period=12.")
    seasonal = None if period is None else (P, D, Q, period)
    largest = specify((p, d, q), seasonal, method, mean, drift, seasonal_dummies, exog)
    count = prod(order + 1 for order in largest.orders)
    if not flag(stepwise, "stepwise") and count > MAX_CANDIDATES:
        raise ValueError(
            f"That is {count:,} candidates; the limit is {MAX_CANDIDATES}. Lower the largest "
            "orders, or pass stepwise=True."
        )
    series = as_series(y, missing, minimum=2, varying=True)
    regressors = past_values(exog, y, series.index, missing)
    check_size(len(series), largest, len(regressors))
    sample = Sample(series, replace(largest, orders=(0, 0, 0, 0)), regressors, {})
    search = _Search(sample, largest, criterion, form)
    every: list[Any] = list(product(*(range(order + 1) for order in largest.orders)))
    for orders in progress(_walk(every, search.leader) if stepwise else every, "Fitting"):
        search.add(orders)
    return search.result()


class _Search:
    """The candidates fitted so far."""

    def __init__(self, sample: Sample, largest: Specification, criterion: str, form: str) -> None:
        self.sample, self.largest, self.criterion, self.form = sample, largest, criterion, form
        self.peaks = Peaks(sample.data, largest.period, largest.given)
        self.fits: dict[Orders, Fit] = {}
        self.flaws: dict[Orders, str] = {}

    def add(self, orders: Orders) -> None:
        spec = replace(self.largest, orders=orders)
        try:
            estimated = sum(orders) + len(self.sample.free) + 1  # AICc needs one to spare
            check_length(len(self.sample.y), spec, estimated, self.largest.given)
            self.fits[orders] = Fit(spec, self.sample, peak := self.peaks.best(orders))
        except ValueError as error:
            if not any(orders):
                raise
            self.flaws[orders] = str(error).partition(". ")[0].removeprefix("The series is ")
        else:
            assert peak is not None
            self.flaws[orders] = ", ".join(n.flaw for n in notes_on(spec, peak) if n.flaw)

    def scores(self, fit: Fit) -> dict[str, float]:
        if self.form == "likelihood":
            return {name: getattr(fit, name) for name in NAMES}
        penalties = variance_penalties(fit.k - 1, fit.nobs)
        return {name: log(fit.sigma2) + penalty for name, penalty in penalties.items()}

    def eligible(self) -> list[Orders]:
        sound = [fit.bic for orders, fit in self.fits.items() if not self.flaws[orders]]
        bar = min(sound, default=inf) - DECISIVE
        return [key for key, fit in self.fits.items() if not self.flaws[key] or fit.bic < bar]

    def leader(self) -> Orders:
        return min(self.eligible(), key=lambda key: self.scores(self.fits[key])[self.criterion])

    def result(self) -> Selection:
        names = ["p", "q", "P", "Q"] if any(self.largest.orders[2:]) else ["p", "q"]
        keys, eligible = sorted(self.flaws), set(self.eligible())
        misfit = "loglik" if self.form == "likelihood" else "sigma2"
        rows = [
            {misfit: getattr(fit, misfit), **self.scores(fit)}
            if (fit := self.fits.get(key))
            else {}
            for key in keys
        ]
        index = pd.MultiIndex.from_tuples([key[: len(names)] for key in keys], names=names)
        table = pd.DataFrame(rows, index)
        table["passed_over"] = ["" if key in eligible else self.flaws[key] for key in keys]
        fits = {key[: len(names)]: fit for key, fit in self.fits.items()}
        return Selection(table, self.fits[self.leader()], fits, self.criterion)


def _walk(every: list[Any], leader: Callable[[], Orders]) -> Iterator[Orders]:
    """Hyndman and Khandakar's search: four first models, then the leader's untried neighbours."""
    firsts = np.minimum([(0, 0, 0, 0), (2, 2, 1, 1), (1, 0, 1, 0), (0, 1, 0, 1)], every[-1])
    tried: dict[Any, None] = dict.fromkeys(map(tuple, firsts.tolist()))
    yield from tried
    allowed = set(every)
    pairs = [pair for pair in product((-1, 0, 1), repeat=2) if any(pair)]
    moves = [(0, 0, *pair) for pair in pairs] + [(*pair, 0, 0) for pair in pairs]
    while len(tried) < MAX_CANDIDATES:
        near = [tuple(row) for row in np.add(leader(), moves).tolist()]
        untried = [orders for orders in near if orders in allowed and orders not in tried]
        if not untried:
            return
        tried[untried[0]] = None
        yield untried[0]
