"""The search for the highest peak of the likelihood.

With an MA part the likelihood can have several peaks. The optimiser first climbs from the
Hannan–Rissanen estimate. It then tries each rival start that is within reach of the best peak so
far: white noise, smaller models with a nearly cancelling pair of roots added, and smaller models
as they are, and the best so far with an MA root moved onto or off the circle. The reach is wide
where the data say little or the model fits badly. Only the winner is climbed to the very top.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.special import chdtrc

from ...inputs.arguments import Array
from . import starts
from .gaps import Gaps
from .objective import Objective, Orders, Point
from .optimiser import ROUGH, descend, first_inverse
from .shifted import shifts

LONG = 5_000  # in a longer series, chance peaks are too narrow and too many to chase
WIDE = 30  # the fall in −2 ln L that a broad pair of roots may bring
LARGE = 10  # a model with more coefficients has too many smaller ones to fit them all


class Peak(NamedTuple):
    """The best point found for a model."""

    objective: Objective
    point: Point
    converged: bool


class Peaks:
    """The best fits of any orders to one set of data. Each is found once and remembered."""

    def __init__(
        self, data: Array, period: int, given: int | None, gaps: Gaps | None = None
    ) -> None:
        self.data, self.period, self.given, self.gaps = data, period, given, gaps
        self.found: dict[Orders, Peak | None] = {}

    @cached_property
    def shocks(self) -> Array:
        return starts.long_ar_residuals(self.data[-1], self.period)

    def best(self, orders: Orders) -> Peak | None:
        """Return the highest peak with every coefficient free."""
        return _polished(self._rough(orders))

    def search(self, objective: Objective) -> Peak | None:
        """Climb from each start in turn. Return None if the model is not allowed at the first."""
        return _polished(self._survey(objective))

    def _rough(self, orders: Orders) -> Peak | None:
        if orders not in self.found:
            objective = Objective(self.data, orders, self.period, self.given, gaps=self.gaps)
            self.found[orders] = self._survey(objective)
        return self.found[orders]

    def _survey(self, objective: Objective) -> Peak | None:
        """Climb most of the way from each start, and return the highest point reached."""
        has_ma = any(objective.orders[1::2])
        guess = starts.hannan_rissanen(objective, self.shocks if has_ma else self.data[-1])
        first = objective.at(starts.allowed(objective, guess))
        first = first or objective.at(starts.allowed(objective, 0 * guess))
        if first is None:
            return None
        ends = [descend(objective, first, tolerance=ROUGH)[0]]
        for expected, start in self._rivals(objective, ends) if has_ma and len(first.x) else ():
            if expected < ends[0].value and (point := objective.at(start)):
                end = descend(objective, point, ends, ROUGH)[0]
                ends.insert(0 if end.value < ends[0].value - 1e-7 else len(ends), end)
        return _finish(objective, ends[0], False)

    def _rivals(self, objective: Objective, ends: list[Point]) -> Iterator[tuple[float, Array]]:
        """Yield further starts, each with the lowest deviance that it can be hoped to lead to.

        The first of `ends` is the best point so far.
        """
        n, orders, first = objective.nobs, objective.orders, ends[0]
        r = starts.autocorrelations(first.details.residuals, min(20, n // 3))[1:]
        fits_badly = not objective.all_free or chdtrc(len(r), n * r @ r) < 0.01
        reach = np.inf if fits_badly else 2 + 1000 / n
        if not (objective.all_free and any(orders[2:]) and 2 < sum(orders) <= LARGE):
            yield n * np.log(n) - 2 * reach, starts.allowed(objective, np.zeros(sum(orders)))
        if not objective.all_free:
            if peak := self._rough(orders):
                yield -np.inf, starts.allowed(objective, np.concatenate(peak.point.coefficients))
            return
        if n <= LONG and sum(orders[1::2]) <= LARGE:
            for factor, degree in ((0, 2), (0, 1), (2, 1)):
                for expected, start in self._with_pairs(orders, factor, degree):
                    yield expected - reach - 3 * (degree == 2), start
        if 1 < sum(orders) <= LARGE:
            cost = _cost_of_dropping(objective, first)
            for i, block in enumerate(objective.blocks):
                last = block.stop - 1
                if orders[i] and cost[last] < 2 * reach and (base := self._smaller(orders, [i])):
                    start = np.insert(np.concatenate(base.coefficients), last, 0)
                    yield base.value - (min(reach, 4) if any(orders[2:]) else reach), start
        if n <= LONG:
            for start in starts.across_the_valley(ends[0].coefficients, n):
                yield -np.inf, start

    def _with_pairs(self, orders: Orders, block: int, degree: int) -> Iterator[tuple[float, Array]]:
        """Multiply the AR factor `block` of a smaller fit, and its MA partner, by like factors."""
        if base := self._smaller(orders, [block, block + 1] * degree):
            residuals, step = base.details.residuals, self.period if block else 1
            pairs = starts.cancelling_pairs(residuals, degree, step)
            if degree == 2:
                pairs += [(WIDE, *pair) for pair in starts.wide_pairs(len(residuals))]
            for gain, phi, theta in pairs:
                parts = base.coefficients
                parts[block] = -np.convolve([1.0, *base.factors[block]], phi)[1:]
                parts[block + 1] = np.convolve([1.0, *base.factors[block + 1]], theta)[1:]
                yield base.value - gain, np.concatenate(parts)

    def _smaller(self, orders: Orders, drop: list[int]) -> Point | None:
        """Return the best fit with one lag fewer in each factor listed."""
        smaller: Any = tuple(order - drop.count(i) for i, order in enumerate(orders))
        peak = self._rough(smaller) if min(smaller) >= 0 else None
        return peak.point if peak else None


def climb(objective: Objective, coefficients: Array) -> Peak | None:
    """Return the peak nearest to one start, or None if the model is not allowed there."""
    point = objective.at(coefficients)
    return _finish(objective, *descend(objective, point)) if point else None


def fits_exactly(peak: Peak) -> bool:
    """Say whether the model's lags leave only rounding error, so that ln L has no maximum."""
    objective, share = peak.objective, peak.point.details.ssr / peak.objective.nobs
    if share < 1e-13 or share > 1e-6:
        return share < 1e-13
    *X, y = objective.data
    lags = objective.orders[0] + objective.orders[2] * objective.period
    Z = np.vstack([shifts(y, lags, 1, 1), *X])[:, lags:].T
    left = y[lags:] - Z @ np.linalg.lstsq(Z, y[lags:], rcond=None)[0]
    return len(Z) > Z.shape[1] and bool(left @ left < 1e-18 * len(y))


def _cost_of_dropping(objective: Objective, point: Point) -> Array:
    """Estimate by z² how far −2 ln L would rise if each coefficient were set to zero."""
    J = objective.jacobian(point.x)
    variances = 2 * ((J @ first_inverse(objective, point)) * J).sum(axis=1)
    return np.concatenate(point.factors) ** 2 / (variances + 1e-12)


def _polished(peak: Peak | None) -> Peak | None:
    return peak and _finish(peak.objective, *descend(peak.objective, peak.point))


def _finish(objective: Objective, point: Point, converged: bool) -> Peak:
    """Report the invertible one among the models that share a likelihood."""
    x = objective.folded(point.x, slack=-0.01)
    twin = point if x is point.x else objective(x)
    return Peak(objective, twin or point, converged)
