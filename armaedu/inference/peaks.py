"""The search for the highest peak of the likelihood.

With an MA part the likelihood can have several peaks. So the optimiser runs from the
Hannan–Rissanen estimate, and from the best fits of smaller models: as they are, and with a pair
of nearly cancelling roots added.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..common.arguments import Array
from . import starts
from .objective import Objective, Orders, Point
from .optimiser import descend

LONG = 5_000  # beyond this, chance peaks are too narrow and too many to be worth the search
K = dict(real=3, complex=3, nested=True, gap=10)


class Peak(NamedTuple):
    """The best point found for a model."""

    objective: Objective
    point: Point
    converged: bool


class Peaks:
    """The best fits of any orders to one set of data. Each is found once and remembered."""

    def __init__(self, data: Array, period: int, given: int | None) -> None:
        self.data, self.period, self.given = data, period, given
        self.found: dict[Orders, Peak | None] = {}

    @cached_property
    def shocks(self) -> Array:
        return starts.long_ar_residuals(self.data[-1], self.period)

    def best(self, orders: Orders) -> Peak | None:
        """Return the highest peak with every coefficient free."""
        if orders not in self.found:
            self.found[orders] = self.search(Objective(self.data, orders, self.period, self.given))
        return self.found[orders]

    def search(self, objective: Objective) -> Peak | None:
        """Climb from each start in turn. Return None if the model is allowed at none of them."""
        ends: list[tuple[Point, bool]] = []
        for x in self._starts(objective, ends):
            if point := objective(x):
                ends.append(descend(objective, point, [end for end, _ in ends]))
        if not ends:
            return None
        return finish(objective, *min(ends, key=lambda end: end[0].value - 1e-7 * end[1]))

    def _starts(self, objective: Objective, ends: list) -> Iterator[Array]:
        p, q, P, Q = orders = objective.orders
        shocks = self.shocks if q + Q else self.data[-1]
        yield starts.allowed(objective, starts.hannan_rissanen(objective, shocks))
        if q + Q or not ends:
            yield starts.allowed(objective, np.zeros(sum(orders)))
        if not objective.all_free:
            if q + Q and objective.free.any() and (peak := self.best(orders)):
                yield starts.allowed(objective, peak.point.x)
            return
        if not q + Q or objective.nobs > LONG:
            return
        for degree, count in ((1, K["real"]), (2, K["complex"])):
            if min(p, q) >= degree and (base := self.best((p - degree, q - degree, P, Q))):
                ar, ma, *seasonal = (base.point.x[block] for block in base.objective.blocks)
                pairs = starts.cancelling_pairs(base.point.details.residuals, degree)
                for gain, phi, theta in pairs[:count]:
                    phi = np.convolve(np.append(1.0, -ar), phi)
                    theta = np.convolve(np.append(1.0, ma), theta)
                    yield np.concatenate([-phi[1:], theta[1:], *seasonal])
        if K["nested"] and p + q > 1 and p + q <= 10:
            for smaller, at in (((p - 1, q, P, Q), p - 1), ((p, q - 1, P, Q), p + q - 1)):
                if min(smaller) >= 0 and (base := self.best(smaller)):
                    yield np.insert(base.point.x, at, 0.0)


def finish(objective: Objective, point: Point, converged: bool) -> Peak:
    """Report the invertible one among the models that share a likelihood."""
    x = objective.folded(point.x, slack=0)
    return Peak(objective, point if x is point.x else objective(x) or point, converged)


def climb(objective: Objective, x: Array) -> Peak | None:
    """Return the peak nearest to one start, or None if the model is not allowed there."""
    point = objective(objective.folded(x))
    return finish(objective, *descend(objective, point)) if point else None
