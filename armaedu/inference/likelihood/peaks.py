"""The search for the highest peak of the likelihood.

With an MA part the likelihood can have several peaks. The optimiser first climbs from the
Hannan–Rissanen estimate. It then tries these rival starts:

1. white noise;
2. a smaller model, with a nearly cancelling pair of AR and MA roots added;
3. a model with one lag fewer;
4. the best point so far, with an MA root moved onto the unit circle or off it.

A point's `value` is −2 ln L, so lower is better. Each start comes with the lowest value that it can
be hoped to lead to, and is skipped unless that beats the best so far. Only the winner is climbed
to the very top. The constants were tuned with `benchmarks/optimum.py`.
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

AR, MA, SEASONAL_AR, SEASONAL_MA = range(4)  # the factors of a model, in the order of `Orders`

LONG = 5_000  # in a longer series, chance peaks are too narrow and too many to chase
LARGE = 10  # a model with more coefficients has too many smaller ones to fit them all
SMALL_SEASONAL = 2  # above so many coefficients, smaller seasonal fits replace white noise

# The reach is how far a climb can be hoped to lower −2 ln L: LEAST_REACH + SHORT_REACH / n.
LEAST_REACH = 2  # what a useless pair of coefficients gains on average
SHORT_REACH = 1000  # a short series has a flatter likelihood, whose peaks lie further apart
SEASONAL_REACH = 4  # at most, for one lag more: seasonal climbs are slow, and seldom gain more
FREQUENCY_REACH = 3  # extra for complex roots, whose frequency can still move
WIDE = 30  # the fall in −2 ln L that a broad pair of roots may bring

# If Box–Pierce rejects the first fit's residuals, the reach is unlimited.
CHECK_LAGS, CHECK_LEVEL = 20, 0.01
SAME_PEAK = 1e-7  # two values of −2 ln L that are this close differ only by rounding

# The residual variance, as a share of the data's. Between the first two, OLS decides.
SURELY_EXACT, SURELY_RANDOM, EXACT_BY_OLS = 1e-13, 1e-6, 1e-18
TINY_VARIANCE = 1e-12  # avoids a division by zero
TWIN_SLACK = -0.01  # fold every MA root that is not clearly inside the circle

Start = tuple[float, Array]  # the lowest value to be hoped for, and the coefficients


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
        has_ma = objective.orders[MA] + objective.orders[SEASONAL_MA] > 0
        guess = starts.hannan_rissanen(objective, self.shocks if has_ma else self.data[-1])
        first = objective.at(starts.allowed(objective, guess))
        if first is None:
            first = objective.at(starts.allowed(objective, np.zeros_like(guess)))
        if first is None:
            return None

        ends = [descend(objective, first, tolerance=ROUGH)[0]]  # the best is kept first
        if has_ma and len(first.x) > 0:
            for hope, start in self._rivals(objective, ends):
                point = objective.at(start) if hope < ends[0].value else None
                if point is None:
                    continue
                end = descend(objective, point, ends, ROUGH)[0]
                if end.value < ends[0].value - SAME_PEAK:
                    ends.insert(0, end)
                else:
                    ends.append(end)
        return _finish(objective, ends[0], converged=False)

    def _rivals(self, objective: Objective, ends: list[Point]) -> Iterator[Start]:
        """Yield the further starts. The caller keeps the best point so far first in `ends`."""
        n, orders, first = objective.nobs, objective.orders, ends[0]
        size = sum(orders)
        reach = _reach(objective, first)

        smaller_fits_suffice = _is_seasonal(orders) and SMALL_SEASONAL < size <= LARGE
        if not (objective.all_free and smaller_fits_suffice):
            white_noise = n * np.log(n)  # its value, since the data are scaled to variance 1
            yield white_noise - 2 * reach, starts.allowed(objective, np.zeros(size))

        if not objective.all_free:  # try the best fit with nothing fixed, and no more
            if peak := self._rough(orders):
                yield -np.inf, starts.allowed(objective, np.concatenate(peak.point.coefficients))
            return

        if n <= LONG and orders[MA] + orders[SEASONAL_MA] <= LARGE:
            for hope, start in self._with_pairs(orders, AR, degree=2):
                yield hope - reach - FREQUENCY_REACH, start
            for factor in AR, SEASONAL_AR:
                for hope, start in self._with_pairs(orders, factor, degree=1):
                    yield hope - reach, start
        if 1 < size <= LARGE:
            yield from self._with_one_lag_fewer(objective, first, reach)
        if n <= LONG:
            for start in starts.across_the_valley(ends[0].coefficients, n):
                yield -np.inf, start

    def _with_pairs(self, orders: Orders, ar: int, degree: int) -> Iterator[Start]:
        """Multiply the factor `ar` of a smaller fit, and its MA partner, by similar factors."""
        ma = ar + 1
        base = self._smaller(orders, [ar, ma] * degree)
        if base is None:
            return
        residuals = base.details.residuals
        step = self.period if ar == SEASONAL_AR else 1
        pairs = starts.cancelling_pairs(residuals, degree, step)
        if degree == 2:
            pairs += [(WIDE, phi, theta) for phi, theta in starts.wide_pairs(len(residuals))]
        for gain, phi, theta in pairs:
            parts = base.coefficients
            parts[ar] = -np.convolve([1.0, *base.factors[ar]], phi)[1:]
            parts[ma] = np.convolve([1.0, *base.factors[ma]], theta)[1:]
            yield base.value - gain, np.concatenate(parts)

    def _with_one_lag_fewer(
        self, objective: Objective, first: Point, reach: float
    ) -> Iterator[Start]:
        """Fit without the last lag of each factor in turn, and start with that lag at zero."""
        orders = objective.orders
        cost = _cost_of_dropping(objective, first)
        gain = min(reach, SEASONAL_REACH) if _is_seasonal(orders) else reach
        for factor, block in enumerate(objective.blocks):
            last = block.stop - 1
            is_weak = orders[factor] > 0 and cost[last] < 2 * reach
            if is_weak and (base := self._smaller(orders, [factor])):
                yield base.value - gain, np.insert(np.concatenate(base.coefficients), last, 0)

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
    objective = peak.objective
    share = peak.point.details.ssr / objective.nobs
    if share < SURELY_EXACT:
        return True
    if share > SURELY_RANDOM:
        return False
    # The optimiser stays inside the stationary region, so it can stop short of an exact fit.
    *X, y = objective.data
    lags = objective.orders[AR] + objective.orders[SEASONAL_AR] * objective.period
    Z = np.vstack([shifts(y, lags, 1, 1), *X])[:, lags:].T
    residuals = y[lags:] - Z @ np.linalg.lstsq(Z, y[lags:], rcond=None)[0]
    rows, columns = Z.shape
    return rows > columns and bool(residuals @ residuals < EXACT_BY_OLS * len(y))


def _is_seasonal(orders: Orders) -> bool:
    return orders[SEASONAL_AR] + orders[SEASONAL_MA] > 0


def _reach(objective: Objective, point: Point) -> float:
    """Return how far a climb can be hoped to lower −2 ln L, given the first fit."""
    n = objective.nobs
    r = starts.autocorrelations(point.details.residuals, min(CHECK_LAGS, n // 3))[1:]
    if not objective.all_free or chdtrc(len(r), n * r @ r) < CHECK_LEVEL:
        return np.inf
    return LEAST_REACH + SHORT_REACH / n


def _cost_of_dropping(objective: Objective, point: Point) -> Array:
    """Estimate by z² how far −2 ln L would rise if each coefficient were set to zero."""
    J = objective.jacobian(point.x)
    variances = 2 * ((J @ first_inverse(objective, point)) * J).sum(axis=1)
    return np.concatenate(point.factors) ** 2 / (variances + TINY_VARIANCE)


def _polished(peak: Peak | None) -> Peak | None:
    """Climb the rest of the way."""
    if peak is None:
        return None
    return _finish(peak.objective, *descend(peak.objective, peak.point))


def _finish(objective: Objective, point: Point, converged: bool) -> Peak:
    """Report the invertible one among the models that share a likelihood."""
    x = objective.folded(point.x, slack=TWIN_SLACK)
    twin = point if x is point.x else objective(x)
    return Peak(objective, twin or point, converged)
