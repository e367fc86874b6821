"""Sheet 7: moving averages."""

import numpy as np

from armaedu.data import datasets
from armaedu.inference.correlogram import acf
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import Choice, Function, Number, Numbers, Whole, exercise
from armaedu.theory.arma import ARMA
from armaedu.theory.recursion import lfilter

N, STEMS = 200, np.array([0.48, 0.31, 0.16, -0.05])  # a sample ACF, from lag 1


def _band(stems: np.ndarray) -> float:
    """Return the half-width of Bartlett's band at the lag that follows these stems."""
    return 1.96 * np.sqrt((1 + 2 * np.sum(stems**2)) / N)


@exercise(
    "ma-bartlett",
    "The band at lag 3 asks whether the stem could come from an MA(2).",
    "Put the first two autocorrelations in Bartlett's formula. That gives a variance.",
)
def bartlett() -> Number:
    earlier = STEMS[:2]
    return Number(
        _band(earlier),
        {
            "That is the plain band, for independent noise.": _band(STEMS[:0]),
            "The stem on trial does not enter its own band.": _band(STEMS[:3]),
            "Every earlier stem enters the band, not only the first.": _band(STEMS[:1]),
            "Each squared autocorrelation counts twice.": _band(earlier / np.sqrt(2)),
            "That is the standard error. A 95% band is wider.": _band(earlier) / 1.96,
            "Square the autocorrelations before you add them.": _band(np.sqrt(earlier)),
        },
        wrong=[_band(earlier) ** 2 / 1.96, _band(earlier.sum()), _band(STEMS[1:2])],
    )


@exercise(
    "ma-order",
    "Each lag has its own band, built from the stems before it.",
    "The order is the lag of the last stem outside its band.",
)
def order() -> Whole:
    q = max(h + 1 for h, stem in enumerate(STEMS) if abs(stem) > _band(STEMS[:h]))
    return Whole(
        q,
        {
            "The third stem is outside the plain band, but is it outside Bartlett's?": q + 1,
            "Work out the band at the second lag too.": q - 1,
        },
        wrong=[len(STEMS)],
    )


@exercise(
    "ma-autocovariances",
    "Write out the equation for two dates. Which shocks are in both?",
    "Each shared shock contributes σ² times the product of its two weights.",
    retired=True,
)
def autocovariances() -> Numbers:
    theta, sigma = np.array([0.6, -0.3]), 2
    gamma = ARMA(ma=theta, sigma2=sigma**2).acovf(3)
    return Numbers(
        gamma,
        {
            "You used σ where σ² belongs.": gamma / sigma,
            "Every autocovariance carries a factor σ².": gamma / sigma**2,
            "Those are autocorrelations.": gamma / gamma[0],
            "Neighbours share two shocks, not one.": [gamma[0], theta[0] * sigma**2, *gamma[2:]],
            "Your formula is for an MA part written with minus signs.": ARMA(
                ma=-theta, sigma2=sigma**2
            ).acovf(3),
        },
        wrong=[gamma - [sigma**2, 0, 0, 0], gamma + 10**2, sigma**2 * np.r_[1, theta, 0]],
    )


@exercise(
    "ma-pictures",
    "The ACF gives the order, and its last stem has the sign of the last θ.",
    "Work out ρ(1) and ρ(2) for each of the four models.",
)
def pictures() -> Whole:
    models = {1: [0.8], 2: [-0.8], 3: [0.0, 0.8], 4: [1.2, 0.8]}
    a, b, c, d = right = 4, 2, 1, 3
    return Whole(
        right,
        {
            "With plus signs in the model, ρ(1) of an MA(1) has the sign of θ.": [a, c, b, d],
            "An MA(1) cannot have a first autocorrelation above one half.": [c, b, a, d],
            "In model 3, do neighbours share any shock?": [d, b, c, a],
        },
        wrong=[np.argsort(right) + 1],  # the pictures, listed by model
        data={
            name: ARMA(ma=models[k]).simulate(600, k) for name, k in zip("ABCD", right, strict=True)
        },
    )


@exercise(
    "ma-shocks",
    "Solve the model for today's shock, and go through the dates in order.",
    "Start a list with q zeros. The shock j dates back is then `e[-j]`.",
)
def shocks() -> Function:
    def right(y: list[float], mu: float, theta: list[float]) -> np.ndarray:
        return lfilter([1.0], [1.0, *theta], np.subtract(y, mu))

    y = [11.0, 8.5, 12.0, 10.5, 9.0]
    return Function(
        right,
        {
            "The earlier shocks change sign when they cross the equation.": lambda y, mu, theta: (
                right(y, mu, [-b for b in theta])
            ),
            "Subtract the mean first.": lambda y, mu, theta: right(y, 0, theta),
            "θ₁ goes with the most recent shock.": lambda y, mu, theta: right(y, mu, theta[::-1]),
            "You subtract past observations, where the model has past shocks.": (
                lambda y, mu, theta: lfilter([1.0, *np.negative(theta)], [1.0], np.subtract(y, mu))
            ),
        },
        wrong=[
            lambda y, mu, theta: right(y, mu, theta[:1]),
            lambda y, mu, theta: right(y, sum(y) / len(y), theta),
        ],
        cases={
            "an MA(1)": (y, 10.0, [0.5]),
            "an MA(2)": (y, 10.0, [0.6, -0.3]),
            "white noise": (y, 9.0, []),
            "fewer observations than coefficients": (y[:2], 10.0, [0.4, 0.2, 0.1]),
            "a model that is not invertible": (y, 10.0, [-2.0]),
        },
    )


@exercise(
    "ma-nile",
    "Set θ/(1 + θ²) equal to the first sample autocorrelation of the changes.",
    "That is a quadratic in θ. Only one of its solutions is invertible.",
)
def nile() -> Number:
    flow = datasets.load("nile").to_numpy()
    change = np.diff(flow)
    r = acf(change, 1)[1]
    theta = (1 - np.sqrt(1 - 4 * r**2)) / (2 * r)
    return Number(
        theta,
        {
            "That is the autocorrelation itself, which is not θ.": r,
            "That is the twin that is not invertible.": 1 / theta,
            "With plus signs in the model, θ has the sign of ρ(1).": -theta,
            "That is the maximum-likelihood estimate. Match ρ(1) instead.": fit(
                change, (0, 0, 1)
            ).params["ma1"],
        },
        wrong=[r / (1 + r**2), acf(flow, 1)[1]],
        decimals=2,
    )


@exercise(
    "ma-overlap",
    "Write this quarter's figure and last quarter's as sums of quarterly returns.",
    "How many of the terms are the same?",
    retired=True,
)
def overlap() -> Choice:
    return Choice(
        "a",
        {
            "A sum of four shocks is a moving average, and so is stationary.": "b",
            "Bartlett's band at lag 1 is the plain one, and the stem is far outside it.": "c",
            "The two estimators of an autocorrelation hardly differ at lag 1.": "d",
        },
    )


@exercise(
    "ma-boundary",
    "Write the change in the readings in terms of the gauge's errors.",
    "Work out the twin of this model. How many values of θ give its ρ(1)?",
)
def boundary() -> Choice:
    return Choice(
        "c",
        {
            "The inverse root is on the circle, not inside it, and the π weights never fade.": "a",
            "A moving average is stationary whatever its coefficients.": "b",
            "The twin has the reciprocal of θ, which has the same sign.": "d",
        },
    )


@exercise(
    "ma-twin",
    "Factor θ(L) as (1 − λ₁L)(1 − λ₂L). Which λ is outside the circle?",
    "Replace that λ by 1/λ and multiply out. Then choose σ² to keep γ(0) as it was.",
)
def twin() -> Numbers:
    outside, inside = 2, -0.4
    theta = np.poly([1 / outside, inside])[1:]
    return Numbers(
        [*theta, outside**2],
        {
            "The coefficients are right, but σ² must change to keep the variance.": [*theta, 1],
            "The coefficients are right, but σ, not σ², is multiplied by |λ|.": [*theta, outside],
            "The coefficients are right, but smaller weights need larger shocks.": [
                *theta,
                outside**-2,
            ],
            "Flip only the root that is on the wrong side of the circle.": [
                *np.poly([1 / outside, 1 / inside])[1:],
                (outside * inside) ** 2,
            ],
            "θ(L) is written with plus signs, so read its coefficients as they stand.": [
                *-theta,
                outside**2,
            ],
        },
        wrong=[[1 / -1.6, 1 / -0.8, 1.6**2], [*np.poly([outside, 1 / inside])[1:], inside**2]],
    )
