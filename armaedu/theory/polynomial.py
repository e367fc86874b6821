"""Polynomials in the lag operator."""

from __future__ import annotations

from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from numpy.polynomial import polynomial as poly

from ..inputs import arguments as check
from ..inputs.arguments import Array
from ..inputs.series import as_series, warn_if_shifted
from ..printing.formats import latex, signed_sum
from .recursion import lfilter
from .roots import TRUE_DECIMALS, from_inverse_roots, inverse_roots

EQUAL_WITHIN = 1e-12  # so that a product of factors equals the polynomial that they came from


class LagPolynomial:
    """The polynomial a₀ + a₁L + … + aₖLᵏ, where L y[t] = y[t-1]. Lecture 3.

    Parameters
    ----------
    coefficients : sequence of float
        a₀, a₁, …, with their signs as written. It is often easier to build from `L`.

    Examples
    --------
    >>> (1 - 0.5 * ae.L) * (1 - 0.3 * ae.L)
    1 - 0.8 L + 0.15 L^2
    """

    __array_ufunc__ = None  # so that a NumPy number times L is a polynomial

    def __init__(self, coefficients: Any) -> None:
        a = check.coefficients(coefficients, "a lag polynomial")
        if len(a) == 0:
            raise ValueError("A lag polynomial needs at least one coefficient, such as [1].")
        if a[-1] == 0:  # drop the zeros at the end
            degree = np.flatnonzero(a).max(initial=0)
            a = a[: degree + 1]
        self.coefficients: Array = a

    @property
    def degree(self) -> int:
        """The longest lag."""
        return len(self.coefficients) - 1

    @cached_property
    def inverse_roots(self) -> np.ndarray:
        """The λ in a₀(1 − λ₁L)(1 − λ₂L)…, largest first."""
        self._needs_constant("inverse roots")
        return inverse_roots(self.coefficients)

    @property
    def roots(self) -> np.ndarray:
        """The values z at which the polynomial is zero, smallest first."""
        if not self.coefficients.any():
            raise ValueError("Every number is a root of the zero polynomial.")
        a = np.trim_zeros(self.coefficients, "f")
        at_zero = np.zeros(len(self.coefficients) - len(a))  # one for each factor L
        return np.concatenate([at_zero, 1 / inverse_roots(a)])

    def factors(self) -> list[LagPolynomial]:
        """Return real factors: 1 − λL for a real inverse root, and a quadratic for a complex pair.

        Examples
        --------
        >>> (1 - 0.8 * ae.L + 0.15 * ae.L**2).factors()
        [1 - 0.5 L, 1 - 0.3 L]
        """
        self._needs_constant("factors of the form 1 - λL")
        factors = []
        if self.coefficients[0] != 1:
            factors.append(LagPolynomial(self.coefficients[:1]))
        for root in self.inverse_roots:
            if root.imag < 0:
                continue  # it is in the factor of its conjugate
            group = [root, root.conjugate()] if root.imag else [root]
            factors.append(LagPolynomial(from_inverse_roots(group).round(TRUE_DECIMALS)))
        return factors

    def inverse(self, n: int | None = None, *, lags: int | None = None) -> Array:
        """Return terms 0 to `n` (or `lags`) of b(L) = 1/a(L), whether or not they die out.

        Matching coefficients gives b₀ = 1/a₀, and bⱼ = −(a₁b[j-1] + … + aₖb[j-k]) / a₀.

        Examples
        --------
        >>> (1 - 0.5 * ae.L).inverse(lags=3)
        array([1.   , 0.5  , 0.25 , 0.125])
        """
        self._needs_constant("an inverse in past values")
        lags = check.longest_lag(n, lags, high=check.MAX_LENGTH)
        return power_series(np.ones(1), self.coefficients, lags)

    def apply(self, y: Any) -> pd.Series:
        """Return a₀y[t] + a₁y[t-1] + …. The first `degree` dates lack a past, and are left out.

        Examples
        --------
        >>> (1 - ae.L).apply([1, 4, 9]).tolist()
        [3.0, 5.0]
        """
        y = as_series(y, minimum=self.degree + 1)
        warn_if_shifted(y.index, self._seasonal_lag())
        values = np.convolve(y.to_numpy(), self.coefficients, "valid")
        return pd.Series(values, index=y.index[self.degree :], name=y.name)

    def __call__(self, z: Any) -> Any:
        """Evaluate at a number: a(1) is the sum of the coefficients."""
        if isinstance(z, pd.Series):
            raise TypeError("a(z) evaluates at a number. To filter a series, use a.apply(y).")
        return poly.polyval(z, self.coefficients)

    def __add__(self, other: LagPolynomial | float) -> LagPolynomial:
        return LagPolynomial(poly.polyadd(self.coefficients, _coefficients(other)))

    def __mul__(self, other: LagPolynomial | float) -> LagPolynomial:
        return LagPolynomial(np.convolve(self.coefficients, _coefficients(other)))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> LagPolynomial:
        return self * -1

    def __sub__(self, other: LagPolynomial | float) -> LagPolynomial:
        return self + -other

    def __rsub__(self, other: float) -> LagPolynomial:
        return -self + other

    def __pow__(self, power: int) -> LagPolynomial:
        if check.number(power, "The power") < 0:
            raise ValueError("A negative power is no polynomial. For 1/a(L), use a.inverse(n).")
        power = check.integer(power, "The power", high=check.MAX_LAGS // max(self.degree, 1))
        return LagPolynomial(poly.polypow(self.coefficients, power, maxpower=None))

    def __truediv__(self, other: float) -> LagPolynomial:
        if isinstance(other, LagPolynomial):
            return other.__rtruediv__(self)
        return self * (1 / check.number(other, "The divisor"))

    def __rtruediv__(self, other: object) -> LagPolynomial:
        raise TypeError("1/a(L) has infinitely many terms. Ask for some with a.inverse(n).")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LagPolynomial):
            return NotImplemented
        return bool(np.abs((self - other).coefficients).max() < EQUAL_WITHIN)

    def __repr__(self) -> str:
        symbols = ["", "L", *(f"L^{k}" for k in range(2, self.degree + 1))]
        return signed_sum(zip(self.coefficients, symbols, strict=False))

    def _repr_latex_(self) -> str:
        return latex(repr(self))

    def _seasonal_lag(self) -> int | None:
        """Return the first lag that follows two or more zero coefficients, as 4 does in 1 − L⁴."""
        for before, lag in pairwise(np.flatnonzero(self.coefficients)):
            if lag - before > 2:
                return int(lag)
        return None

    def _needs_constant(self, what: str) -> None:
        if self.coefficients[0] == 0:
            raise ValueError(f"{self} needs a constant term to have {what}. Divide out L first.")


def power_series(numerator: Array, denominator: Array, n: int) -> Array:
    """Return terms 0 to `n` of numerator(L)/denominator(L): its response to one unit shock."""
    impulse = np.zeros(check.integer(n, "n") + 1)
    impulse[0] = 1
    return lfilter(numerator, denominator, impulse)


def _coefficients(value: LagPolynomial | float) -> Array:
    if isinstance(value, LagPolynomial):
        return value.coefficients
    if np.iterable(value):
        raise TypeError("To apply a lag polynomial a to a series, use a.apply(y).")
    return np.array([check.number(value, "What is combined with a lag polynomial")])


L = LagPolynomial([0, 1])
