"""−2 ln L as a function of the free ARMA coefficients: what the optimiser sees."""

from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from scipy.signal import lfilter

from ..common.arguments import Array
from ..theory.roots import flip_inside
from .conditional import ConditionalLikelihood
from .likelihood import FLOOR, ONE, Evaluation, ExactLikelihood, shifts

Orders = tuple[int, int, int, int]  # p, q, P, Q
SIGNS = (-1.0, 1.0, -1.0, 1.0)  # φ(L) = 1 − φ₁L − …, but θ(L) = 1 + θ₁L + …
AR_LIMIT = 1 - 1e-8  # the largest inverse root that counts as stationary


class Point(NamedTuple):
    """The objective at the free coefficients x."""

    x: Array
    value: float
    gradient: Array
    details: Evaluation


class Objective:
    """The deviance of one model. Coefficients run ar, ma, seasonal ar, seasonal ma.

    The likelihood is conditional on the first `given` observations, or exact if that is None.
    `fixed` holds the value of each fixed coefficient, and NaN for each free one.
    """

    def __init__(
        self,
        data: Array,
        orders: Orders,
        period: int,
        given: int | None,
        fixed: Array | None = None,
    ) -> None:
        p, q, P, Q = self.orders = orders
        self.period, self.exact = period, given is None
        self.data = data if given is None else data[:, given - p - P * period :]
        self.blocks = [slice(*ends) for ends in pairwise(accumulate(orders, initial=0))]
        self.fixed = np.full(sum(orders), np.nan) if fixed is None else fixed
        self.free = np.isnan(self.fixed)
        self.all_free = bool(self.free.all())
        self.degree = max(p + P * period, q + Q * period, 1)
        self.likelihood = (
            ExactLikelihood(data, self.degree)
            if self.exact
            else ConditionalLikelihood(self.data, p + P * period)
        )
        self.nobs = self.likelihood.nobs
        # The exact likelihood cannot tell an MA root from its reciprocal, so it is smooth across
        # the unit circle. Letting the search stray just outside finds a peak on the circle fast.
        self.margins = [
            (block, step / (self.nobs + 10) if self.exact and self.free[block].all() else 1e-9)
            for block, step in ((self.blocks[1], 1), (self.blocks[3], period))
            if block.stop > block.start
        ]

    def coefficients(self, x: Array) -> Array:
        """Put the free coefficients among the fixed ones."""
        if self.all_free:
            return x
        whole = self.fixed.copy()
        whole[self.free] = x
        return whole

    def __call__(self, x: Array) -> Point | None:
        """Return the value and gradient at x, or None where the model is not allowed."""
        c, (p, q, P, Q), s = self.coefficients(x), self.orders, self.period
        if not all(within(c[block], 1 + 5 * margin) for block, margin in self.margins):
            return None
        ar, ma = -c[:p], c[p : p + q]
        sar, sma = (-c[self.blocks[2]], c[self.blocks[3]]) if P + Q else (c[:0], c[:0])
        if self.exact and not (within(ar, AR_LIMIT) and within(sar, AR_LIMIT)):
            return None
        found = self.likelihood(self._product(ar, sar), self._product(ma, sma))
        if found is None:
            return None
        if P + Q:
            by_ar, by_sar = _product_rule(found.by_phi, ar, sar, s)
            by_ma, by_sma = _product_rule(found.by_theta, ma, sma, s)
            gradient = np.concatenate([-by_ar, by_ma, -by_sar, by_sma])
        else:
            gradient = np.concatenate([-found.by_phi[:p], found.by_theta[:q]])
        return Point(x, found.deviance, gradient if self.all_free else gradient[self.free], found)

    def folded(self, x: Array, slack: float = 1.5) -> Array:
        """Return x itself, or its invertible twin if an MA root has strayed outside the circle."""
        for block, margin in self.margins:
            c = self.coefficients(x)
            if margin > 1e-9 and not within(c[block], 1 + slack * margin):
                c = c.copy()
                c[block] = flip_inside(c[block])[0]
                x = c[self.free]
        return x

    def information(self, x: Array) -> Array:
        """Return the expected Hessian, from the impulse response of 1/φ(L) and each other factor."""
        c, n = self.coefficients(x), min(self.nobs, 2_000 + self.degree)
        impulse, rows = np.full(n, FLOOR), []
        impulse[0] = 1.0
        for block, sign, step in zip(self.blocks, SIGNS, (1, 1, *[self.period] * 2), strict=True):
            if len(a := sign * c[block]):
                a = a if self.exact else shrunk(a, 1.0)
                rows.append(shifts(lfilter(ONE, spread(a, step), impulse), len(a), step, step))
        responses = np.concatenate(rows)[self.free]
        return 2 * (responses * np.arange(self.nobs, self.nobs - n, -1)) @ responses.T

    def _product(self, regular: Array, seasonal: Array) -> Array:
        """Multiply out (1 + a₁L + …)(1 + A₁Lˢ + …), padded with zeros to the common degree."""
        product, size = np.zeros(self.degree + 1), len(regular) + 1
        product[0], product[1:size] = 1.0, regular
        if len(seasonal):
            whole = np.convolve(product[:size], spread(seasonal, self.period))
            product[: len(whole)] = whole
        return product


def within(a: Array, radius: float) -> bool:
    """Say whether each inverse root of 1 + a₁z + … is inside `radius`: Durbin–Levinson, backwards."""
    terms = [value / radius**k for k, value in enumerate(a.tolist(), 1)]
    while terms:
        last = terms.pop()
        if not -1 < last < 1:
            return False
        scale = 1 - last * last
        terms = [(value - last * terms[-k]) / scale for k, value in enumerate(terms, 1)]
    return True


def shrunk(a: Array, radius: float) -> Array:
    """Pull the inverse roots of 1 + a₁z + … towards zero until they are inside `radius`."""
    factor = 0.99
    while not within(a, radius):
        a, factor = a * factor ** np.arange(1, len(a) + 1), max(factor**2, 0.5)
    return a


def spread(a: Array, step: int) -> Array:
    """Return the coefficients of 1 + a₁Lˢ + a₂L²ˢ + …."""
    polynomial = np.zeros(len(a) * step + 1)
    polynomial[0], polynomial[step::step] = 1.0, a
    return polynomial


def _product_rule(gradient: Array, regular: Array, seasonal: Array, s: int) -> tuple[Array, Array]:
    """Turn derivatives in the coefficients of a product into derivatives in its two factors."""
    padded = np.append(gradient[: len(regular) + s * len(seasonal)], 0.0)
    by_regular = np.correlate(padded, spread(seasonal, s))[: len(regular)]
    by_seasonal = np.correlate(padded, spread(regular, 1))[s - 1 :: s][: len(seasonal)]
    return by_regular, by_seasonal
