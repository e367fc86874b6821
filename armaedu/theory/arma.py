"""The ARMA model, and everything that it implies before any data are seen."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from ..inputs import arguments as check
from ..inputs.arguments import Array
from ..inputs.series import as_series, warn_if_shifted
from ..printing.formats import latex, short, signed_sum
from . import moments, roots
from .forecast import Forecast
from .polynomial import LagPolynomial, power_series
from .prediction import predict
from .recursion import lfilter, lfiltic
from .simulation import stationary_path

MAX_DEGREE = 1_000


class ARMA:
    """The process y[t] = c + φ₁y[t-1] + … + φₚy[t-p] + ε[t] + θ₁ε[t-1] + … + θ_q ε[t-q].

    Parameters
    ----------
    ar, ma : sequence of float
        φ₁, …, φₚ and θ₁, …, θ_q, with the signs that they have in the equation above.
    intercept, mean : float, optional
        The constant c, or the mean c/φ(1). Give one at most; the default is 0.
    sigma2 : float
        The variance of the shocks.
    seasonal_ar, seasonal_ma : sequence of float
        The coefficients of the factors Φ(Lˢ) and Θ(Lˢ), signed in the same way.
    period : int, optional
        The length s of a season.

    Attributes
    ----------
    phi, theta : LagPolynomial
        The two sides of φ(L) y[t] = c + θ(L) ε[t], with seasonal factors multiplied in.

    Examples
    --------
    >>> m = ARMA(ar=[0.7], ma=[0.5], intercept=0.3)
    >>> m
    y[t] = 0.3 + 0.7 y[t-1] + ε[t] + 0.5 ε[t-1],  σ² = 1
    >>> m.psi(2)
    array([1.  , 1.2 , 0.84])
    """

    def __init__(
        self,
        ar: Any = (),
        ma: Any = (),
        intercept: float | None = None,
        sigma2: float = 1.0,
        *,
        mean: float | None = None,
        seasonal_ar: Any = (),
        seasonal_ma: Any = (),
        period: int | None = None,
    ) -> None:
        self.ar, self.ma = check.coefficients(ar, "ar"), check.coefficients(ma, "ma")
        self.seasonal_ar = check.coefficients(seasonal_ar, "seasonal_ar")
        self.seasonal_ma = check.coefficients(seasonal_ma, "seasonal_ma")
        if period is None and len(self.seasonal_ar) + len(self.seasonal_ma):
            raise ValueError("Seasonal coefficients need a period, such as period=12 for months.")
        self.period = None if period is None else check.integer(period, "period", 2, MAX_DEGREE)
        self.phi = _multiply_out(-self.ar, -self.seasonal_ar, self.period or 1)
        self.theta = _multiply_out(self.ma, self.seasonal_ma, self.period or 1)
        self.sigma2 = check.number(sigma2, "sigma2")
        if self.sigma2 <= 0:
            raise ValueError(f"sigma2 is a variance and must be above 0, but it is {sigma2}.")
        if mean is not None and intercept is not None:
            raise ValueError("Give mean or intercept, not both: intercept = mean × φ(1).")
        self.intercept = 0.0 if intercept is None else check.number(intercept, "intercept")
        if mean is not None:
            self._needs_stationarity("mean (give intercept= instead)")
            self.intercept = check.number(mean, "mean") * float(self.phi(1))
        self._phi, self._theta = self.phi.coefficients, self.theta.coefficients
        self._built = True

    def __setattr__(self, name: str, value: Any) -> None:
        if "_built" in vars(self):
            raise AttributeError(f"A model cannot be changed. Make a new ARMA with another {name}.")
        super().__setattr__(name, value)

    @cached_property
    def ar_inverse_roots(self) -> np.ndarray:
        """The reciprocals of the roots of φ(z), largest first."""
        return roots.seasonal_inverse_roots(-self.ar, -self.seasonal_ar, self.period or 1)

    @cached_property
    def ma_inverse_roots(self) -> np.ndarray:
        """The reciprocals of the roots of θ(z), largest first."""
        return roots.seasonal_inverse_roots(self.ma, self.seasonal_ma, self.period or 1)

    @property
    def ar_roots(self) -> np.ndarray:
        """The roots of φ(z), smallest first."""
        return 1 / self.ar_inverse_roots

    @property
    def ma_roots(self) -> np.ndarray:
        """The roots of θ(z), smallest first."""
        return 1 / self.ma_inverse_roots

    @cached_property
    def is_stationary(self) -> bool:
        """Whether every root of φ(z) lies outside the unit circle: stationary and causal."""
        return roots.inside(self.ar_inverse_roots)

    @property
    def is_invertible(self) -> bool:
        """Whether every root of θ(z) lies outside the unit circle."""
        return roots.inside(self.ma_inverse_roots)

    @property
    def mean(self) -> float:
        """The mean c/φ(1)."""
        self._needs_stationarity("mean")
        return self.intercept / float(self.phi(1))

    @property
    def variance(self) -> float:
        """The variance γ(0)."""
        self._needs_stationarity("variance")
        return float(self.acovf(0)[0])

    @property
    def companion(self) -> Array:
        """The matrix F with φ₁, …, φₚ in its first row, whose eigenvalues are the inverse roots."""
        matrix = np.eye(self.phi.degree, k=-1)
        matrix[:1] = 0.0 - self._phi[1:]
        return matrix

    def acovf(self, n: int) -> Array:
        """Return the autocovariances γ(0), …, γ(n)."""
        self._needs_stationarity("autocovariances")
        n = check.integer(n, "n", high=100_000)
        return self.sigma2 * moments.autocovariances(self._phi, self._theta, n)

    def acf(self, n: int) -> Array:
        """Return the autocorrelations ρ(0), …, ρ(n)."""
        self._needs_stationarity("ACF")
        gamma = self.acovf(n)
        return gamma / gamma[0]

    def pacf(self, n: int) -> Array:
        """Return the partial autocorrelations at lags 0 to `n`."""
        self._needs_stationarity("PACF")
        n = check.integer(n, "n", high=check.MAX_LAGS)
        return moments.partial_autocorrelations(self._phi, self._theta, n)

    def spectrum(self, frequencies: Any) -> Array:
        """Return f(ν) = σ² |θ(z)|² / |φ(z)|², where z = exp(−2πiν) and ν is in cycles a period.

        White noise gives σ² everywhere, and the integral of f from −½ to ½ is the variance.
        """
        self._needs_stationarity("spectrum")
        nu = np.asarray(frequencies)
        if nu.dtype.kind not in "fiu" or not (np.abs(nu) <= 0.5 + 1e-9).all():
            raise ValueError(
                "Frequencies are numbers of cycles a period, from −0.5 to 0.5, such as "
                f"np.linspace(0, 0.5, 200), not {frequencies!r:.60}. A cycle of 12 periods has "
                "the frequency 1/12; divide radians by 2π."
            )
        z = np.exp(-2j * np.pi * nu)
        return self.sigma2 * np.abs(self.theta(z) / self.phi(z)) ** 2

    def psi(self, n: int) -> Array:
        """Return ψ₀, …, ψₙ of θ(L)/φ(L): the response to a unit shock."""
        return power_series(self._theta, self._phi, n)

    def pi(self, n: int) -> Array:
        """Return π₀, …, πₙ of φ(L)/θ(L), so that π(L)(y[t] − μ) = ε[t] if invertible."""
        return power_series(self._phi, self._theta, n)

    def common_roots(self, tolerance: float = 1e-6) -> list[tuple[complex, complex]]:
        """Return the (AR, MA) pairs of inverse roots within `tolerance`, closest first."""
        ar, ma = self.ar_inverse_roots, self.ma_inverse_roots
        pairs = roots.close_pairs(ar, ma, check.number(tolerance, "tolerance"))
        return [(ar[i].item(), ma[j].item()) for i, j in pairs]

    def reduced(self, tolerance: float = 1e-6) -> ARMA:
        """Return the model with its common factors cancelled, and the same mean."""
        ar, ma = self.ar_inverse_roots, self.ma_inverse_roots
        pairs = roots.close_pairs(ar, ma, check.number(tolerance, "tolerance"))
        if not pairs:
            return self
        in_ar, in_ma = np.transpose(pairs)
        cancelled = float(np.prod(1 - ar[in_ar]).real)  # the common factor at L = 1
        if self.intercept and abs(cancelled) < roots.ON_CIRCLE:
            raise ValueError("Cancelling 1 - L turns the intercept into a trend. Set it to 0.")
        phi = roots.from_inverse_roots(np.delete(ar, in_ar)).round(14)
        theta = roots.from_inverse_roots(np.delete(ma, in_ma)).round(14)
        return ARMA(-phi[1:], theta[1:], self.intercept and self.intercept / cancelled, self.sigma2)

    def invertible_twin(self) -> ARMA:
        """Return the model with the same autocovariances and no MA inverse root outside."""
        ma, scale = roots.flip_inside(self.ma)
        seasonal_ma, seasonal_scale = roots.flip_inside(self.seasonal_ma)
        sigma2 = self.sigma2 * scale * seasonal_scale
        seasonal: dict[str, Any] = {"seasonal_ar": self.seasonal_ar, "seasonal_ma": seasonal_ma}
        return ARMA(self.ar, ma, self.intercept, sigma2, period=self.period, **seasonal)

    def simulate(self, n: int, seed: Any = None) -> Array:
        """Return `n` observations, driven by the shocks σ · default_rng(seed).standard_normal(n).

        A stationary model starts in its stationary distribution, and any other starts from zero.
        """
        rng, sigma = check.generator(seed), self.sigma2**0.5
        shocks = rng.standard_normal(check.integer(n, "n", low=1))
        if self.is_stationary:
            past = rng.spawn(1)[0]  # a stream of its own, so that a longer path extends a shorter
            return self.mean + sigma * stationary_path(self._phi, self._theta, shocks, past)
        y = lfilter([1.0], self._phi, self.intercept + sigma * lfilter(self._theta, 1.0, shocks))
        if not np.isfinite(y).all():
            reach = np.isfinite(y).argmin()
            raise ValueError(f"This explosive path overflows at step {reach}. Use a smaller n.")
        return y

    def forecast(self, y: Any, h: int) -> Forecast:
        """Return the exact forecasts of the next `h` values from the finite past `y`."""
        h = check.integer(h, "h", 1, check.MAX_HORIZON)
        y = as_series(y, minimum=max(self.phi.degree, 1))
        warn_if_shifted(y.index, self.period)
        level = self.mean if self.is_stationary else None
        return Forecast.after(y, *self._ahead(y.to_numpy(), h), level)

    def _ahead(self, y: Array, h: int) -> tuple[Array, Array]:
        """Return the forecasts and their standard errors, from checked input and with no dates."""
        if self.phi.degree and not self.theta.degree:  # an AR needs only its last p values
            state = lfiltic([1.0], self._phi, y[::-1][: self.phi.degree])
            mean = lfilter([1.0], self._phi, np.full(h, self.intercept), zi=state)[0]
            return mean, np.sqrt(self.sigma2 * np.cumsum(self.psi(h - 1) ** 2))
        # The first p values are taken as given, unless they say something about the MA shocks.
        phi, given = (self._phi, None) if self.is_stationary else (np.ones(1), self._phi)
        mean, variance = predict(y, h, phi, self._theta, given, self.intercept)
        return mean, np.sqrt(self.sigma2 * variance)

    def equation(self, digits: int = 4) -> str:
        """Return the equation as plain text, with seasonal factors multiplied out."""
        ar = [(-a, f"y[t-{k}]") for k, a in enumerate(self._phi) if k]
        ma = [(a, f"ε[t-{k}]" if k else "ε[t]") for k, a in enumerate(self._theta)]
        return "y[t] = " + signed_sum([(self.intercept, ""), *ar, *ma], digits)

    def __repr__(self) -> str:
        return f"{self.equation()},  σ² = {short(self.sigma2)}"

    def _repr_latex_(self) -> str:
        return latex(repr(self))

    def _needs_stationarity(self, what: str) -> None:
        if not self.is_stationary:
            largest = self.ar_inverse_roots[0]
            cause = "is explosive" if roots.outside(largest) else "has a unit root"
            raise ValueError(
                f"This model is not stationary, so it has no {what}. It {cause}: φ(z) has a root "
                f"of modulus {1 / abs(largest):.4f}, and every root must lie outside the unit "
                "circle. psi, simulate and forecast still work."
            )


def _multiply_out(regular: Array, seasonal: Array, period: int) -> LagPolynomial:
    """Return (1 + a₁L + …)(1 + A₁Lˢ + …)."""
    degree = len(regular) + len(seasonal) * period
    if degree > MAX_DEGREE:
        raise ValueError(f"The model reaches back {degree:,} lags; the limit is {MAX_DEGREE:,}.")
    if not len(seasonal):
        return LagPolynomial([1.0, *(regular + 0.0).tolist()])  # adding 0 turns −0 into 0
    spread = np.zeros(len(seasonal) * period + 1)
    spread[::period] = np.append(1.0, seasonal)
    return LagPolynomial(np.convolve(np.append(1.0, regular), spread))
