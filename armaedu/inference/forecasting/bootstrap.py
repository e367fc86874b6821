"""The residual bootstrap: forecast intervals that allow for estimation and for the shocks' shape.

1. Rebuild the series from the fitted model and its resampled residuals, and refit. The average
   error of those refits is the bias. Subtract it from the estimates.
2. Do the same from the corrected model. Each refit, corrected in turn, is a model that the data
   might have given (Kilian's bootstrap after the bootstrap).
3. With each of these, forecast the real series and add resampled future shocks.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...inputs.arguments import Array
from ...printing.progress_bar import progress
from ...theory.recursion import lfilter, lfiltic
from ..fitting.sample import Sample
from ..likelihood import starts
from ..likelihood.objective import Objective, Point
from ..likelihood.optimiser import ROUGH, descend
from ..likelihood.peaks import Peak
from ..likelihood.stationary_region import within

REFITS = 300  # and a third as many again for the bias
FUTURES = 20  # from each refit
# Future shocks are divided by a refit's σ over its true value, to allow for the error in σ. Where
# a few residuals carry the variance, a resample that misses them has σ near 0. So set a floor.
LEAST_SPREAD = 0.5


@dataclass(frozen=True)
class Bootstrap:
    """Resamples one fit, given its differenced errors `w` and its `residuals`."""

    sample: Sample
    peak: Peak
    given: int | None
    w: Array
    residuals: Array
    rng: np.random.Generator

    def paths(
        self, forecast: Callable[[Array, Array, Array], Array], delta: Array, h: int, refits: int
    ) -> tuple[Array, Array]:
        """Return forecasts and their future errors, a row for each path.

        ``forecast(phi, theta, change)`` forecasts the real series, with `change` added to β.
        """
        objective, estimate = self.peak.objective, np.concatenate(self.peak.point.coefficients)
        first = [found for found, *_ in self._refits(estimate, max(refits // 3, 20), "Bias")]
        bias = np.mean(first, axis=0) - estimate
        centres, errors = [], []
        for found, change, spread in self._refits(self._less(estimate, bias), refits, "Bootstrap"):
            phi, theta = objective.polynomials(self._less(found, bias))
            centres.append(forecast(phi, theta, change))
            shocks = self._shocks((FUTURES, h)) / max(spread, LEAST_SPREAD)
            errors.append(lfilter(theta, np.convolve(phi, delta), shocks))
        return np.repeat(centres, FUTURES, axis=0), np.concatenate(errors)

    def _refits(self, truth: Array, count: int, label: str) -> Iterator[tuple[Array, Array, float]]:
        """Yield the ARMA coefficients, the error in β, and σ over its true value."""
        phi, theta = self.peak.objective.polynomials(truth)
        p, q, free = len(phi) - 1, len(theta) - 1, len(self.residuals) - self._estimated
        variance = np.mean(self._pool**2)
        for _ in progress(range(count), label):
            shocks = self._shocks(q + len(self.w) - p)
            state = lfiltic(theta, phi, self.w[:p][::-1], shocks[:q][::-1])
            rest = lfilter(theta, phi, shocks[q:], zi=state)[0] if p + q else shocks
            if point := self._refit(np.append(self.w[:p], rest), truth):  # it starts as w did
                spread = self.sample.scale * (point.details.ssr / free / variance) ** 0.5
                change = self.sample.units @ point.details.beta
                yield np.concatenate(point.coefficients), change, spread

    def _refit(self, w: Array, start: Array) -> Point | None:
        old, data = self.peak.objective, np.vstack([self.sample.data[:-1], w / self.sample.scale])
        objective = Objective(data, old.orders, old.period, self.given, old.fixed, self.sample.gaps)
        point = objective.at(starts.allowed(objective, start))
        if point is None or point.details.ssr < 1e-12:
            return None
        point = descend(objective, point, tolerance=ROUGH)[0]
        x = objective.folded(point.x, slack=-0.01)
        return point if x is point.x else objective(x)

    def _less(self, coefficients: Array, bias: Array) -> Array:
        """Subtract as much of the bias as leaves each factor's roots inside the circle."""
        objective, corrected = self.peak.objective, coefficients.copy()
        for block in objective.blocks:
            for share in (1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1):
                trial = coefficients[block] - share * bias[block]
                if within((objective.signs[block] * trial).tolist(), 0.9999):
                    corrected[block] = trial
                    break
        return corrected

    def _shocks(self, shape: int | tuple[int, int]) -> Array:
        return self._pool[self.rng.integers(len(self._pool), size=shape)]

    @property
    def _estimated(self) -> int:
        return len(self.peak.point.x) + len(self.sample.free)

    @cached_property
    def _pool(self) -> Array:
        """The residuals, centred, and enlarged because fitting makes them too small."""
        n, centred = len(self.residuals), self.residuals - self.residuals.mean()
        variance = self.residuals @ self.residuals / (n - self._estimated)
        return centred * (variance / centred.var()) ** 0.5
