"""Sheet 1: stationarity and the Wold decomposition."""

import numpy as np

from armaedu.data import datasets
from armaedu.inference.correlogram import acf
from armaedu.inputs.arguments import Array
from armaedu.practice.authoring import Choice, Choices, Function, Number, Numbers, Whole, exercise
from armaedu.theory.arma import ARMA


@exercise(
    "wold-stationary",
    "For each process find the mean, the variance and Cov(y[t], y[t-1]). Does t appear in any?",
    "A constant mean and variance are not enough. And stationarity does not ask memory to fade.",
)
def stationary() -> Choices:
    return Choices(
        ["a", "c", "f"],
        {
            "Take the expectation of (b): it depends on the date.": "b",
            "The mean of (d) stays bounded, but is it the same on odd and even dates?": "d",
            "(e) has a constant mean and variance. Now compare Cov(y₂, y₁) with Cov(y₃, y₂).": "e",
        },
    )


@exercise(
    "wold-autocovariances",
    "There are three weights, and the first is ψ₀ = 1. The constant does not affect covariances.",
    "For lag h, slide the weights h places along themselves, multiply, add, and multiply by σ².",
)
def autocovariances() -> Numbers:
    psi, sigma = np.array([1, 0.6, -0.3]), 3
    gamma = ARMA(ma=psi[1:], sigma2=sigma**2).acovf(4)
    return Numbers(
        gamma[:4],
        {
            "You used σ where σ² belongs.": gamma[:4] / sigma,
            "The variance of the shocks is missing.": gamma[:4] / sigma**2,
            "Those are autocorrelations.": gamma[:4] / gamma[0],
            "Your list is off by one lag. It starts with the variance.": gamma[1:],
            "You left out ψ₀, the weight on today's shock.": gamma[:4] - sigma**2 * np.r_[psi, 0],
            "The last weight is negative.": ARMA(ma=abs(psi[1:]), sigma2=sigma**2).acovf(3),
        },
        wrong=[sigma**2 * np.r_[psi, 0], gamma[:4] + 10**2, sigma**2 * np.r_[psi**2, 0]],
    )


@exercise(
    "wold-window",
    "Two readings are correlated only if their windows share a shock.",
    "Windows of k shocks, h steps apart, share k − h of them. Where does the ACF reach zero?",
)
def window() -> Whole:
    k = 7
    return Whole(
        k,
        {
            "That is the last lag at which two windows overlap. By how many shocks?": k - 1,
            "At the first lag with no correlation, the two windows just touch.": k + 1,
        },
        data=ARMA(ma=np.ones(k - 1)).simulate(20_000, seed=4) / k,
        wrong=[12, 2 * k],
    )


@exercise(
    "wold-function",
    "At lag h, pair `psi[j]` with `psi[j + h]` for every j at which both exist.",
    "A sum over `range(len(psi) - h)` is empty, and so zero, once h is past the last weight.",
)
def function() -> Function:
    def right(psi: Array, sigma2: float, n: int) -> Array:
        products = np.correlate(psi, psi, "full")[len(psi) - 1 :]
        return sigma2 * np.pad(products, (0, n))[: n + 1]

    def wrapped(psi: Array, sigma2: float, n: int) -> list:
        return [sigma2 * psi @ np.roll(psi, h) for h in range(n + 1)]

    def sliced(psi: Array, sigma2: float, n: int) -> list:
        return [sigma2 * psi[h:] @ psi[: len(psi) - h] for h in range(n + 1)]

    return Function(
        right,
        {
            "`sigma2` is already a variance. Do not square it.": lambda p, s, n: right(p, s**2, n),
            "You do not use `sigma2`.": lambda p, s, n: right(p, 1, n),
            "You stop one lag early: lags 0 to n are n + 1 numbers.": (
                lambda p, s, n: right(p, s, n)[:-1]
            ),
            "Your weights wrap round. Beyond the last one they should be zero.": wrapped,
            "Past the last weight, `len(psi) - h` is negative, so the slice counts from the end.": (
                sliced
            ),
        },
        cases={
            "three weights": (np.array([1, 0.5, 0.2]), 2.0, 2),
            "a negative weight": (np.array([1, -0.9, 0, 0.4]), 0.5, 3),
            "lag 0 only": (np.array([1.0, 2.0]), 3.0, 0),
            "white noise": (np.array([1.0]), 4.0, 1),
            "lags past the last weight": (np.array([1, 0.7, 0.3]), 1.5, 6),
        },
    )


@exercise(
    "wold-nottingham",
    "`temperature.to_numpy().reshape(20, 12)` has a row for each year and a column for each month.",
    "Subtract the column means, and `ravel()` the result. `ae.acf(y, 1)` holds lags 0 and 1.",
)
def nottingham() -> Numbers:
    table = datasets.load("nottingham_temperature").to_numpy().reshape(-1, 12)
    weather = (table - table.mean(axis=0)).ravel()
    raw, rest = acf(table.ravel(), 2), acf(weather, 2)
    by_year = acf((table - table.mean(axis=1, keepdims=True)).ravel(), 1)
    return Numbers(
        [raw[1], rest[1]],
        {
            "That is lag 0. An ACF is indexed by its lag, from zero.": [raw[0], rest[0]],
            "That is one lag too far.": [raw[2], rest[2]],
            "Subtract each calendar month's own mean, not the mean of a year or of all.": [
                raw[1],
                by_year[1],
            ],
            "`np.corrcoef` is another estimator. The sample ACF has one mean and divisor n.": [
                np.corrcoef(y[1:], y[:-1])[0, 1] for y in (table.ravel(), weather)
            ],
        },
        wrong=[[raw[1], acf(np.diff(table, axis=0).ravel(), 1)[1]], [raw[1], raw[1]]],
    )


@exercise(
    "wold-cycle",
    "The band is built so that one lag, chosen in advance, strays 5% of the time.",
    "Was this lag chosen before the analyst saw the picture, or after?",
)
def cycle() -> Choice:
    return Choice(
        "b",
        {
            "The band has the right width for one lag of independent noise.": "a",
            "Stationarity allows correlation at any lag, with or without the lags before it.": "c",
            "The sample ACF subtracts the mean itself.": "d",
        },
        data=np.random.default_rng(6).standard_normal(500),
    )


@exercise(
    "wold-false-alarm",
    "It is easier to find the chance that no lag strays.",
    "Chances of independent events multiply. Then subtract from one.",
)
def false_alarm() -> Number:
    lags, size = 40, 0.05
    quiet = (1 - size) ** lags
    return Number(
        1 - quiet,
        {
            "That is the chance that no lag strays.": quiet,
            "That is the expected number of strays. A probability cannot exceed one.": lags * size,
            "That is the chance for a single lag.": size,
            "Give a probability, not a percentage.": 100 * (1 - quiet),
        },
        wrong=[lags * size * (1 - size) ** (lags - 1), 1 - (1 - size) ** (lags - 1)],
    )


@exercise(
    "wold-impossible",
    "The variance of a sum is the sum of the variances, plus twice the covariance of each pair.",
    "There are two pairs one step apart, each with opposite signs, and one pair two steps apart.",
)
def impossible() -> Number:
    rho = 0.85
    return Number(
        3 - 4 * rho,
        {
            "Each covariance enters twice.": 3 - 2 * rho,
            "Neighbouring terms have opposite signs, and so their covariances subtract.": 3
            + 4 * rho,
            "Variances add even when a term is subtracted.": 1 - 4 * rho,
        },
        wrong=[3, 3 - 6 * rho, 3 - 4 * rho + 2 * rho**2, 0],
    )
