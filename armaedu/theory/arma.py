"""The ARMA model, and everything that it implies before any data are seen."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from ..inputs import arguments as check
from ..inputs.arguments import Array
from ..inputs.series import as_series, warn_if_shifted
from ..printing.encoding import for_stream
from ..printing.formats import latex, short, signed_sum
from . import moments, roots
from .forecast import Forecast
from .polynomial import LagPolynomial, power_series
from .prediction import continue_recursion, predict
from .recursion import lfilter
from .simulation import stationary_path

MAX_DEGREE = 1_000  # finding the roots costs degree³ steps
MAX_ACF_LAGS = 100_000  # each lag is worked out in long decimals, which are slow


class ARMA:
    """The process y[t] = c + φ₁y[t-1] + … + φₚy[t-p] + ε[t] + θ₁ε[t-1] + … + θ_q ε[t-q].

    Lecture 8 has the general model, and lecture 15 its seasonal factors. In the methods below,
    `n` and `lags` are two names for the longest lag.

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
    >>> m = ae.ARMA(ar=[0.7], ma=[0.5], intercept=0.3)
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
        self.intercept = 0.0
        if intercept is not None:
            self.intercept = check.number(intercept, "intercept")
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
        """The λ in φ(L) = (1 − λ₁L)(1 − λ₂L)…, largest first: 1 over each root. Lecture 4."""
        return roots.seasonal_inverse_roots(-self.ar, -self.seasonal_ar, self.period or 1)

    @cached_property
    def ma_inverse_roots(self) -> np.ndarray:
        """The λ in θ(L) = (1 − λ₁L)(1 − λ₂L)…, largest first: 1 over each root. Lecture 7."""
        return roots.seasonal_inverse_roots(self.ma, self.seasonal_ma, self.period or 1)

    @property
    def ar_roots(self) -> np.ndarray:
        """The solutions of 1 − φ₁z − … − φₚzᵖ = 0, smallest first. Lecture 4."""
        return 1 / self.ar_inverse_roots

    @property
    def ma_roots(self) -> np.ndarray:
        """The solutions of 1 + θ₁z + … + θ_q z^q = 0, smallest first. Lecture 7."""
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
        """The mean μ = c / (1 − φ₁ − … − φₚ). Lectures 2 and 4."""
        self._needs_stationarity("mean")
        return self.intercept / float(self.phi(1))

    @property
    def variance(self) -> float:
        """The variance γ(0) = σ² (ψ₀² + ψ₁² + …). Lecture 1."""
        self._needs_stationarity("variance")
        return float(self.acovf(0)[0])

    @property
    def companion(self) -> Array:
        """The matrix F with φ₁, …, φₚ in its first row, whose eigenvalues are the inverse roots."""
        matrix = np.eye(self.phi.degree, k=-1)
        matrix[:1] = 0.0 - self._phi[1:]
        return matrix

    def acovf(self, n: int | None = None, *, lags: int | None = None) -> Array:
        """Return the autocovariances γ(0), …, γ(n), where γ(h) = σ² Σ ψⱼ ψ[j+h].

        Lecture 8 finds them with no infinite sum. `ae.textbook.arma_autocovariances` is that code.

        Examples
        --------
        >>> ae.ARMA(ma=[0.2], sigma2=25).acovf(lags=2)
        array([26.,  5.,  0.])
        """
        self._needs_stationarity("autocovariances")
        lags = check.longest_lag(n, lags, high=MAX_ACF_LAGS)
        return self.sigma2 * moments.autocovariances(self._phi, self._theta, lags)

    def acf(self, n: int | None = None, *, lags: int | None = None) -> Array:
        """Return the autocorrelations ρ(0), …, ρ(n), where ρ(h) = γ(h) / γ(0).

        After lag q they follow ρ(h) = φ₁ρ(h-1) + … + φₚρ(h-p). See lecture 8, and
        `ae.textbook.arma_acf` for the plain code.

        Examples
        --------
        >>> ae.ARMA(ar=[0.7]).acf(lags=2)
        array([1.  , 0.7 , 0.49])
        """
        self._needs_stationarity("ACF")
        gamma = self.acovf(n, lags=lags)
        return gamma / gamma[0]

    def pacf(self, n: int | None = None, *, lags: int | None = None) -> Array:
        """Return the partial autocorrelations at lags 0 to `n`.

        At lag k it is φ_kk, the last weight of the best linear predictor from k lags:
        φ_kk = (ρ(k) − Σ φ[k-1, j] ρ(k-j)) / v[k-1]. See lecture 5, and `ae.textbook.pacf`.

        Examples
        --------
        >>> ae.ARMA(ar=[0.4, 0.2]).pacf(lags=3)
        array([1. , 0.5, 0.2, 0. ])
        """
        self._needs_stationarity("PACF")
        lags = check.longest_lag(n, lags)
        return moments.partial_autocorrelations(self._phi, self._theta, lags)

    def spectrum(self, frequencies: Any) -> Array:
        """Return f(ν) = σ² |θ(z)|² / |φ(z)|², where z = exp(−2πiν) and ν is in cycles a period.

        White noise gives σ² everywhere, and the integral of f from −½ to ½ is the variance.
        See lecture 19.

        Examples
        --------
        >>> ae.ARMA(ar=[0.5]).spectrum([0, 0.25]).round(3)
        array([4. , 0.8])
        """
        self._needs_stationarity("spectrum")
        nu = np.asarray(frequencies)
        is_real = nu.dtype.kind in "fiu"  # floats or integers
        if not is_real or not (np.abs(nu).round(9) <= 0.5).all():
            raise ValueError(
                "Frequencies are numbers of cycles a period, from −0.5 to 0.5, such as "
                f"np.linspace(0, 0.5, 200), not {frequencies!r:.60}. A cycle of 12 periods has "
                "the frequency 1/12; divide radians by 2π."
            )
        z = np.exp(-2j * np.pi * nu)
        return self.sigma2 * np.abs(self.theta(z) / self.phi(z)) ** 2

    def psi(self, n: int | None = None, *, lags: int | None = None) -> Array:
        """Return the impulse response ψ₀, …, ψₙ: the weights in y[t] = μ + Σ ψⱼ ε[t-j].

        ψ₀ = 1, and ψⱼ = θⱼ + φ₁ψ[j-1] + … + φₚψ[j-p]. See lecture 8, and `ae.textbook.psi` for
        this recursion as a plain loop.

        Examples
        --------
        >>> ae.ARMA(ar=[0.7], ma=[0.5]).psi(lags=2)
        array([1.  , 1.2 , 0.84])
        """
        lags = check.longest_lag(n, lags, high=check.MAX_LENGTH)
        return power_series(self._theta, self._phi, lags)

    def pi(self, n: int | None = None, *, lags: int | None = None) -> Array:
        """Return π₀, …, πₙ of φ(L)/θ(L), so that π(L)(y[t] − μ) = ε[t] if invertible.

        π₀ = 1, and πⱼ = −φⱼ − θ₁π[j-1] − … − θ_q π[j-q]. See lecture 8. This is `ae.textbook.psi`
        with −θ in the place of φ, and −φ in the place of θ.

        Examples
        --------
        >>> ae.ARMA(ar=[0.7], ma=[0.5]).pi(lags=3)
        array([ 1. , -1.2,  0.6, -0.3])
        """
        lags = check.longest_lag(n, lags, high=check.MAX_LENGTH)
        return power_series(self._phi, self._theta, lags)

    def common_roots(self, tolerance: float = 1e-6) -> list[tuple[complex, complex]]:
        """Return the (AR, MA) pairs of inverse roots within `tolerance`, closest first. Lecture 10.

        Examples
        --------
        >>> ae.ARMA(ar=[0.5], ma=[-0.5]).common_roots()
        [(0.5, 0.5)]
        """
        ar, ma = self.ar_inverse_roots, self.ma_inverse_roots
        pairs = roots.close_pairs(ar, ma, check.number(tolerance, "tolerance"))
        return [(ar[i].item(), ma[j].item()) for i, j in pairs]

    def reduced(self, tolerance: float = 1e-6) -> ARMA:
        """Cancel each factor 1 − λL that φ(L) and θ(L) share, and divide c by 1 − λ. Lecture 10.

        Examples
        --------
        >>> ae.ARMA(ar=[0.5], ma=[-0.5], intercept=1).reduced()
        y[t] = 2 + ε[t],  σ² = 1
        """
        ar, ma = self.ar_inverse_roots, self.ma_inverse_roots
        pairs = roots.close_pairs(ar, ma, check.number(tolerance, "tolerance"))
        if not pairs:
            return self
        in_ar, in_ma = np.transpose(pairs)
        cancelled = float(np.prod(1 - ar[in_ar]).real)  # the common factor at L = 1
        if self.intercept and abs(cancelled) < roots.ON_CIRCLE:
            raise ValueError("Cancelling 1 - L turns the intercept into a trend. Set it to 0.")
        intercept = self.intercept / cancelled if self.intercept else 0.0
        phi = roots.from_inverse_roots(np.delete(ar, in_ar)).round(roots.TRUE_DECIMALS)
        theta = roots.from_inverse_roots(np.delete(ma, in_ma)).round(roots.TRUE_DECIMALS)
        return ARMA(-phi[1:], theta[1:], intercept, self.sigma2)

    def invertible_twin(self) -> ARMA:
        """Return the observationally equivalent model with no MA inverse root outside the circle.

        Each inverse root λ with |λ| > 1 becomes 1/λ, and σ² is multiplied by |λ|². The
        autocovariances stay the same. See lecture 7.

        Examples
        --------
        >>> ae.ARMA(ma=[5]).invertible_twin()
        y[t] = ε[t] + 0.2 ε[t-1],  σ² = 25
        """
        ma, scale = roots.flip_inside(self.ma)
        seasonal_ma, seasonal_scale = roots.flip_inside(self.seasonal_ma)
        sigma2 = self.sigma2 * scale * seasonal_scale
        return ARMA(
            self.ar,
            ma,
            self.intercept,
            sigma2,
            seasonal_ar=self.seasonal_ar,
            seasonal_ma=seasonal_ma,
            period=self.period,
        )

    def simulate(self, n: int, seed: Any = None) -> Array:
        """Return `n` observations, driven by the shocks σ · default_rng(seed).standard_normal(n).

        A stationary model starts in its stationary distribution, and any other starts from zero.
        Lecture 2 runs the same recursion by hand.

        Examples
        --------
        >>> ae.ARMA(ar=[1]).simulate(3, seed=1).round(2)
        array([0.35, 1.17, 1.5 ])
        """
        rng, sigma = check.generator(seed), self.sigma2**0.5
        shocks = rng.standard_normal(check.integer(n, "n", low=1))
        if self.is_stationary:
            past = rng.spawn(1)[0]  # a stream of its own, so that a longer path extends a shorter
            return self.mean + sigma * stationary_path(self._phi, self._theta, shocks, past)
        right_side = self.intercept + sigma * lfilter(self._theta, 1.0, shocks)
        y = lfilter([1.0], self._phi, right_side)
        if not np.isfinite(y).all():
            reach = np.isfinite(y).argmin()
            raise ValueError(f"This explosive path overflows at step {reach}. Use a smaller n.")
        return y

    def forecast(self, y: Any, h: int) -> Forecast:
        """Return the forecasts of the next `h` values, from the past `y`.

        ŷ[n+h] = c + Σ φⱼ ŷ[n+h-j] + Σ θⱼ ε̂[n+h-j], with 0 for each future shock, and the error has
        variance σ² (1 + ψ₁² + … + ψ[h-1]²). See lecture 11, `ae.textbook.forecast` and
        `ae.textbook.forecast_variances`. Those formulas assume a long past. This method gives the
        same numbers then, and is exact for a short past too.

        Examples
        --------
        >>> forecast = ae.ARMA(ar=[0.5], mean=10).forecast([9, 14], h=3)
        >>> forecast.mean.tolist(), forecast.se.round(3).tolist()
        ([12.0, 11.0, 10.5], [1.0, 1.118, 1.146])
        """
        h = check.integer(h, "h", 1, check.MAX_HORIZON)
        y = as_series(y, minimum=max(self.phi.degree, 1))
        warn_if_shifted(y.index, self.period)
        level = self.mean if self.is_stationary else None
        mean, se = forecast_arrays(self, y.to_numpy(), h)
        return Forecast.after(y, mean, se, level)

    def equation(self, digits: int = 4) -> str:
        """Return the equation as plain text, with seasonal factors multiplied out."""
        terms = [(self.intercept, "")]
        for lag in range(1, len(self._phi)):
            terms.append((-self._phi[lag], f"y[t-{lag}]"))
        terms.append((1.0, "ε[t]"))
        for lag in range(1, len(self._theta)):
            terms.append((self._theta[lag], f"ε[t-{lag}]"))
        return "y[t] = " + signed_sum(terms, digits)

    def __repr__(self) -> str:
        return for_stream(self._with_variance())

    def _repr_latex_(self) -> str:
        return latex(self._with_variance())

    def _with_variance(self) -> str:
        return f"{self.equation()},  σ² = {short(self.sigma2)}"

    def _needs_stationarity(self, what: str) -> None:
        if not self.is_stationary:
            largest = self.ar_inverse_roots[0]
            cause = "is explosive" if roots.outside(largest) else "has a unit root"
            raise ValueError(
                f"This model is not stationary, so it has no {what}. It {cause}: φ(z) has a root "
                f"of modulus {1 / abs(largest):.4f}, and every root must lie outside the unit "
                "circle. psi, simulate and forecast still work."
            )


def forecast_arrays(model: ARMA, y: Array, h: int) -> tuple[Array, Array]:
    """Return the forecasts and their standard errors, from checked input and with no dates."""
    phi, theta, c = model.phi.coefficients, model.theta.coefficients, model.intercept
    if model.phi.degree and not model.theta.degree:  # an AR needs only its last p values
        mean = continue_recursion(phi, y, np.full(h, c))
        variance = np.cumsum(model.psi(h - 1) ** 2)
    elif model.is_stationary:
        mean, variance = predict(y, h, phi, theta, intercept=c)
    else:  # the first p values have no distribution, so they are taken as given
        mean, variance = predict(y, h, np.ones(1), theta, delta=phi, intercept=c)
    return mean, np.sqrt(model.sigma2 * variance)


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
