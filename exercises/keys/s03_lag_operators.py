"""Sheet 3: lag operators."""

import numpy as np

from armaedu.data import datasets
from armaedu.inputs.arguments import Array
from armaedu.practice.authoring import Choice, Function, Number, Numbers, Roots, exercise
from armaedu.theory.arma import ARMA
from armaedu.theory.polynomial import L
from armaedu.theory.recursion import lfilter

C, PHI1, PHI2 = 3, 0.2, 0.48


@exercise(
    "lag-multiply",
    "Multiply the first two factors, and then multiply the result by the third.",
    "The lagged terms change sign when they cross to the right of the equation.",
)
def multiply() -> Numbers:
    product = ((1 - 0.4 * L) * (1 + 0.5 * L) * (1 - L)).coefficients
    return Numbers(
        -product[1:],
        {
            "Those belong to the polynomial. Move the lags to the other side.": product[1:],
            "That is the whole polynomial. Solve the equation for y[t].": product,
            "The second factor has a plus sign.": (
                -((1 - 0.4 * L) * (1 - 0.5 * L) * (1 - L)).coefficients[1:]
            ),
        },
        wrong=[[0.4, -0.5, 1], [*-((1 - 0.4 * L) * (1 + 0.5 * L)).coefficients[1:], 0]],
    )


@exercise(
    "lag-factor",
    "Write φ(L) first, with its minus signs, and compare it with (1 − λ₁L)(1 − λ₂L).",
    "You need two numbers whose sum is φ₁ and whose product is −φ₂.",
)
def factor() -> Roots:
    model = ARMA([PHI1, PHI2])
    return Roots(
        model.ar_inverse_roots,
        {
            "Those are the roots of φ(z), not the inverse roots.": model.ar_roots,
            "Each factor is 1 − λL, so check the signs.": -model.ar_inverse_roots,
            "The coefficients change sign in φ(L).": ARMA([-PHI1, -PHI2]).ar_inverse_roots,
        },
        wrong=[[PHI1, PHI2], 2 * model.ar_inverse_roots],
    )


@exercise(
    "lag-mean",
    "Take expectations of φ(L)y = c + ε. What does L do to a constant?",
    "Replace L by 1, and divide.",
)
def mean() -> Number:
    return Number(
        ARMA([PHI1, PHI2], intercept=C).mean,
        {
            "That is the intercept.": C,
            "φ(1) takes in every lag, not only the first.": C / (1 - PHI1),
            "φ(L) has minus signs.": C / (1 + PHI1 + PHI2),
            "Divide by φ(1) instead of multiplying.": C * (1 - PHI1 - PHI2),
        },
        wrong=[C / (1 - PHI1**2 - PHI2**2), C / ((1 - PHI1) * (1 - PHI2)), C / (PHI1 + PHI2)],
    )


@exercise(
    "lag-filter",
    "Count the steps from one peak to the next.",
    "A filter erases a pattern when it subtracts equal values. What does it do to a straight line?",
)
def which_filter() -> Choice:
    t, pattern = np.arange(40), np.array([0, 5, 1, -2, -4])
    noise = np.random.default_rng(3).standard_normal(len(t))
    return Choice(
        "d",
        {
            "That removes the trend, but the changes still follow a repeating pattern.": "a",
            "Count the steps between peaks again.": "b",
            "That is the ordinary difference taken five times. It never looks for a season.": "c",
            "Summing over a full period removes the pattern, but the trend remains.": "e",
        },
        data=10 + 0.4 * t + np.resize(pattern, len(t)) + 0.5 * noise,
    )


@exercise(
    "lag-divide",
    "Match the coefficient of Lʲ on both sides of a(L)w(L) = b(L), and solve for w[j].",
    "w[j] = b[j] − a[1]w[j-1] − a[2]w[j-2] − …, where a term that does not exist is zero.",
)
def divide() -> Function:
    def right(b: list[float], a: list[float], n: int) -> Array:
        return lfilter(b, a, np.eye(1, n + 1)[0])

    return Function(
        right,
        {
            "`a` holds the polynomial's own signs, so its terms are subtracted.": (
                lambda b, a, n: right(b, [1, *-np.array(a[1:])], n)
            ),
            "You invert a(L), but leave out the rest of b(L).": lambda b, a, n: right([1], a, n),
            "You stop one term early: w[0] to w[n] are n + 1 numbers.": (
                lambda b, a, n: right(b, a, n)[:-1]
            ),
            "That is a(L) divided by b(L).": lambda b, a, n: right(a, b, n),
        },
        cases={
            "a geometric series": ([1], [1, -0.5], 4),
            "two lags below and one above": ([1, 0.4], [1, -0.2, -0.48], 6),
            "a division that comes out exactly": ([1, 0, 0, 0, -1], [1, -1], 6),
            "nothing to divide by": ([1, 0.3, 0.1], [1], 4),
            "fewer terms than coefficients": ([1, 2, 3, 4], [1, 0.5, 0.25, 0.1], 1),
        },
    )


@exercise(
    "lag-airline",
    "With `x` an array, `x[k:] - x[:-k]` applies 1 − Lᵏ.",
    "For the product, apply one filter to the result of the other. The order does not matter.",
)
def airline() -> Numbers:
    y = 100 * np.log(datasets.load("airline_passengers").to_numpy())
    month, year, both = (a.apply(y).std() for a in (1 - L, 1 - L**12, (1 - L) * (1 - L**12)))
    return Numbers(
        [month, year, both],
        {
            "`np.diff(y, 12)` is (1 − L)¹², not 1 − L¹².": [
                np.diff(y, k).std(ddof=0) for k in (1, 12, 13)
            ],
            "The product of the two filters is not 1 − L¹³. Multiply it out.": [
                month,
                year,
                (1 - L**13).apply(y).std(),
            ],
            "Multiply the logarithm by 100.": np.array([month, year, both]) / 100,
        },
        tol=0.06,  # the divisor may be n or n − 1
        wrong=[np.square([month, year, both]), [month, year, year - month]],
    )


@exercise(
    "lag-momentum",
    "Factor 1 − L¹² as the lecture factored the seasonal difference for quarters.",
    "Write this month's and last month's annual changes as sums of monthly ones, and compare.",
)
def momentum() -> Choice:
    return Choice(
        "a",
        {
            "The annual change of a random walk is stationary: it is a finite sum of shocks.": "b",
            "The correlation is many times the width of the band. It is no accident.": "c",
            "This series has no seasonal pattern, and 1 − L¹² would erase a fixed one.": "d",
        },
    )


@exercise(
    "lag-smoother",
    "Expand 1/(1 − λL) to see the weights. Or guess that s[t] = t − d, and substitute.",
    "With that guess, t − d = λ(t − 1 − d) + (1 − λ)t must hold for every t.",
)
def smoother() -> Number:
    keep = 0.85
    return Number(
        keep / (1 - keep),
        {
            "The newest observation has lag zero, so your count is one too high.": 1 / (1 - keep),
            "That is the half-life of the weights, not their average lag.": np.log(0.5)
            / np.log(keep),
            "You have swapped the weights on the old value and the new.": (1 - keep) / keep,
        },
        wrong=[keep / (1 - keep) ** 2, keep, -1 / np.log(keep)],
    )
