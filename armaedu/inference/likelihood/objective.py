"""−2 ln L as a function of the free ARMA coefficients: what the optimiser sees."""

from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ...inputs.arguments import Array
from ...printing.progress_bar import heartbeat
from ...theory.recursion import lfilter
from ...theory.roots import from_inverse_roots
from .banded import ExactLikelihood
from .conditional import ConditionalLikelihood
from .gaps import Gaps
from .shifted import FLOOR, ONE, shifts
from .stationary_region import by_angles, from_angles, shrunk, to_angles, within
from .value import LikelihoodValue

Orders = tuple[int, int, int, int]  # p, q, P, Q


class Point(NamedTuple):
    """The objective at the position x."""

    x: Array
    value: float
    gradient: Array
    factors: list[list[float]]  # the a in 1 + a₁z + …, for φ, θ, Φ and Θ
    details: LikelihoodValue

    @property
    def coefficients(self) -> list[Array]:
        """The ar, ma, seasonal ar and seasonal ma coefficients, with their textbook signs."""
        ar, ma, sar, sma = map(np.array, self.factors)
        return [0.0 - ar, ma, 0.0 - sar, sma]


class Objective:
    """The deviance of one model.

    The likelihood is conditional on the first `given` observations, or exact if that is None.
    `fixed` holds the value of each fixed coefficient (ar, ma, sar, sma), and NaN for a free one.
    `gaps` says which values were not observed.
    A position x holds the free coefficients of the four factors. Those that must keep their roots
    legal (AR in the exact likelihood, MA in the conditional one) are held as angles.
    """

    def __init__(
        self,
        data: Array,
        orders: Orders,
        period: int,
        given: int | None,
        fixed: Array | None = None,
        gaps: Gaps | None = None,
    ) -> None:
        p, q, P, Q = self.orders = orders
        self.period, self.exact = period, given is None
        self.data = data if given is None else data[:, given - p - P * period :]
        self.degree = max(p + P * period, q + Q * period, 1)
        self.likelihood = (
            ExactLikelihood(data, self.degree, gaps, p + P * period)
            if self.exact
            else ConditionalLikelihood(self.data, p + P * period)
        )
        self.nobs = self.likelihood.nobs
        self.blocks = [slice(*ends) for ends in pairwise(accumulate(orders, initial=0))]
        self.signs = np.array([-1.0] * p + [1.0] * q + [-1.0] * P + [1.0] * Q)  # 1 − φL, 1 + θL
        self.fixed = np.full(sum(orders), np.nan) if fixed is None else fixed
        self.free = np.isnan(self.fixed)
        self.all_free = bool(self.free.all())
        loose = [i for i in range(4) if orders[i] and all(self.free[self.blocks[i]].tolist())]
        self.angular = [i for i in loose if i in ((0, 2) if self.exact else (1, 3))]
        # The exact likelihood cannot tell an MA root from its reciprocal, so it is smooth across
        # the unit circle. Letting the search stray just outside finds a peak on the circle fast.
        self.margins = {
            i: step / (self.nobs + 10) if i in loose else 1e-9
            for i, step in ((1, 1), (3, period))
            if orders[i] and i not in self.angular
        }

    def at(self, coefficients: Array) -> Point | None:
        """Evaluate at textbook coefficients, of which the fixed ones are ignored."""
        whole = self.signs * coefficients
        for i in self.angular:
            if (angles := to_angles(whole[self.blocks[i]].tolist())) is None:
                return None
            whole[self.blocks[i]] = angles
        return self(self.folded(whole[self.free]))

    def __call__(self, x: Array) -> Point | None:
        """Return the value and gradient at x, or None where the model is not allowed."""
        heartbeat()
        whole = self._with_fixed(x).tolist()
        factors = [whole[block] for block in self.blocks]
        for i, margin in self.margins.items():
            if not within(factors[i], 1 + 5 * margin):
                return None
        stages = {i: from_angles(factors[i]) for i in self.angular}
        for i in self.angular:
            factors[i] = stages[i][-1]
        ar, ma, sar, sma = factors
        found = self.likelihood(self._product(ar, sar), self._product(ma, sma))
        if found is None:
            return None
        by_ar, by_sar = self._product_rule(found.by_phi, ar, sar)
        by_ma, by_sma = self._product_rule(found.by_theta, ma, sma)
        gradient = by_ar + by_ma + by_sar + by_sma
        for i in self.angular:
            block = self.blocks[i]
            gradient[block] = by_angles(gradient[block], whole[block], stages[i])
        free = np.array(gradient) if self.all_free else np.array(gradient)[self.free]
        return Point(x, found.deviance, free, factors, found)

    def polynomials(self, coefficients: Array) -> tuple[Array, Array]:
        """Return φ(L)Φ(Lˢ) and θ(L)Θ(Lˢ), multiplied out, at textbook coefficients."""
        (p, q, P, Q), s, whole = self.orders, self.period, (self.signs * coefficients).tolist()
        ar, ma, sar, sma = (whole[block] for block in self.blocks)
        return self._product(ar, sar)[: p + P * s + 1], self._product(ma, sma)[: q + Q * s + 1]

    def folded(self, x: Array, slack: float = 1.5) -> Array:
        """Return x, or its invertible twin if an MA root is `slack` margins outside the circle."""
        for i, margin in self.margins.items():
            whole, block = self._with_fixed(x), self.blocks[i]
            if margin > 1e-9 and not within(whole[block].tolist(), 1 + slack * margin):
                whole = whole.copy()
                whole[block] = _reflected(whole[block])
                x = whole[self.free]
        return x

    def jacobian(self, x: Array) -> Array:
        """Return the derivatives of the four factors' coefficients (rows) in x (columns)."""
        whole, matrix = self._with_fixed(x).tolist(), np.eye(len(self.free))
        for i in self.angular:
            block = self.blocks[i]
            stages, rows = from_angles(whole[block]), matrix[block, block].tolist()
            matrix[block, block] = [by_angles(row, whole[block], stages) for row in rows]
        return matrix[:, self.free]

    def information(self, point: Point) -> Array:
        """Return the expected Hessian in the factors, from impulse responses such as 1/φ(L)."""
        n, s = min(self.nobs, 2_000 + self.degree), self.period
        impulse, rows = np.full(n, FLOOR), []
        impulse[0] = 1.0
        for a, step, sign in zip(point.factors, (1, 1, s, s), (1, -1, 1, -1), strict=True):
            if a:
                factor = spread(a if self.exact else shrunk(a, 1), step)
                rows.append(shifts(lfilter(sign * ONE, factor, impulse), len(a), step, step))
        responses = np.concatenate(rows)
        return 2 * (responses * np.arange(self.nobs, self.nobs - n, -1)) @ responses.T

    def _with_fixed(self, x: Array) -> Array:
        if self.all_free:
            return x
        whole = self.signs * self.fixed
        whole[self.free] = x
        return whole

    def _product(self, regular: list[float], seasonal: list[float]) -> Array:
        """Multiply out (1 + a₁L + …)(1 + A₁Lˢ + …), padded with zeros to the common degree."""
        product, whole = [0.0] * (self.degree + 1), [1.0, *regular]
        product[: len(whole)] = whole
        for j, A in enumerate(seasonal, 1):
            for lag, a in enumerate(whole, j * self.period):
                product[lag] += A * a
        return np.array(product)

    def _product_rule(
        self, gradient: Array, regular: list[float], seasonal: list[float]
    ) -> tuple[list[float], list[float]]:
        """Turn derivatives in the coefficients of a product into derivatives in its factors."""
        by_lag = gradient.tolist()
        by_regular, by_seasonal = by_lag[: len(regular)], []
        for j, A in enumerate(seasonal, 1):
            total = by_lag[j * self.period - 1]
            for i, a in enumerate(regular):
                total += a * by_lag[j * self.period + i]
                by_regular[i] += A * by_lag[j * self.period + i]
            by_seasonal.append(total)
        return by_regular, by_seasonal


def _reflected(a: Array) -> Array:
    """Reflect inverse roots into the unit circle, and put those that all but touch it on it."""
    roots = np.roots(np.append(1.0, a))
    sizes = np.maximum(np.abs(roots), 1e-300)
    roots /= np.where(np.abs(sizes - 1) < 1e-6, sizes, np.maximum(sizes, 1) ** 2)
    return from_inverse_roots(roots)[1:]


def spread(a: list[float], step: int) -> Array:
    """Return the coefficients of 1 + a₁Lˢ + a₂L²ˢ + …."""
    polynomial = np.zeros(len(a) * step + 1)
    polynomial[::step] = [1.0, *a]
    return polynomial
