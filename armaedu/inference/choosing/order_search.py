"""Choosing the orders of a model by an information criterion."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from math import prod
from typing import Any

import numpy as np

from ...inputs.arguments import choice, integer
from ...inputs.did_you_mean import with_our_words
from ...printing.progress_bar import progress
from ..fitting.observations import gather
from ..fitting.sample import Sample, check_size
from ..fitting.specification import MAX_P, MAX_Q, MAX_SEASONAL, flag, specify
from ..likelihood.objective import Orders
from .candidates import Candidates, Selection
from .criteria import NAMES

MAX_CANDIDATES = 400  # more would take minutes, and is probably a slip


@with_our_words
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

    Each criterion is −2 ln L plus a penalty for the k parameters, σ² included:

        AIC 2k,    AICc 2kn/(n − k − 1),    HQIC 2k ln ln n,    BIC k ln n.

    Lecture 6; `textbook.criteria` computes them, from the ln L of `textbook.loglik`.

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

    Examples
    --------
    >>> ae.select_order(ae.datasets.load("lake_huron"), max_p=3, max_q=0).best.label
    'AR(2)'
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
    observed = gather(y, exog, largest, missing)
    check_size(len(observed.y), largest, len(observed.exog))
    sample = Sample(observed.y, replace(largest, orders=(0, 0, 0, 0)), observed.exog, {}, observed)
    search = Candidates(sample, largest, criterion, form)
    every: list[Any] = list(product(*(range(order + 1) for order in largest.orders)))
    for orders in progress(_walk(every, search.leader) if stepwise else every, "Fitting"):
        search.add(orders)
    return search.result()


def _walk(every: list[Any], leader: Callable[[], Orders]) -> Iterator[Orders]:
    """Hyndman and Khandakar's search: four first models, then the leader's untried neighbours.

    Their seasonal search opens with (2,2)(1,1), which costs more than the rest of the walk and
    seldom leads. This one opens with (1,1)(1,1).
    """
    mixed = (1, 1, 1, 1) if any(every[-1][2:]) else (2, 2, 0, 0)
    largest = every[-1]
    tried: list[Any] = []
    for first in (0, 0, 0, 0), mixed, (1, 0, 1, 0), (0, 1, 0, 1):
        orders: Any = tuple(map(min, first, largest))
        if orders not in tried:
            tried.append(orders)
            yield orders

    # A move changes the seasonal orders, or else the regular ones, by at most one each.
    pairs = [pair for pair in product((-1, 0, 1), repeat=2) if any(pair)]
    moves = [(0, 0, *pair) for pair in pairs] + [(*pair, 0, 0) for pair in pairs]
    allowed = set(every)
    while len(tried) < MAX_CANDIDATES:
        neighbours = [tuple(row) for row in np.add(leader(), moves).tolist()]
        untried = [orders for orders in neighbours if orders in allowed and orders not in tried]
        if not untried:
            return
        tried.append(untried[0])
        yield untried[0]
