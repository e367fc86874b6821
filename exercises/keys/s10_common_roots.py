"""Sheet 10: common roots."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.inference.fitting.fitted import Fit
from armaedu.practice.authoring import (
    Choice,
    Choices,
    Function,
    Number,
    Numbers,
    Roots,
    Whole,
    exercise,
)
from armaedu.practice.feedback import Mark
from armaedu.theory.arma import ARMA

C, SHARED, PHI, THETA = 2, 0.5, 0.8, 0.3
LOWER = {"ar1": -0.2, "ar2": 0.4, "ma1": 0.4, "ma2": -0.1}  # starts near GDP growth's two peaks
HIGHER = {"ar1": 1.3, "ar2": -0.7, "ma1": -1.1, "ma2": 0.6}


@dataclass(kw_only=True)
class _EitherPeak(Roots):
    """The closest pair of roots at the lower peak. A fit with no `start` may find the `other`."""

    other: np.ndarray

    def mark(self, answer: Any) -> Mark:
        forms = self.other, self.other.conj(), self.other.real
        if any(Roots(form, {}, decimals=self.decimals).mark(answer).ok for form in forms):
            return Mark(
                "right",
                "Your fit is on the higher of two peaks, where the closest roots are complex. "
                f"The economist's is on the lower one: to see it, fit with `start={LOWER}`.",
            )
        return super().mark(answer)


def _model(ar_roots: list[complex], ma_roots: list[complex]) -> ARMA:
    """Return the model with these inverse roots."""
    return ARMA(-np.poly(ar_roots)[1:], np.poly(ma_roots)[1:])


def _gdp_fit(p: int, q: int, start: dict[str, float] | None = None) -> Fit:
    y = 400 * np.log(datasets.load("us_macro_quarterly")["realgdp"]).diff().dropna()
    return fit(y, (p, 0, q), start=start)


def _pairs(model: ARMA) -> np.ndarray:
    """Return each AR inverse root beside each MA one, the closest pair first."""
    pairs = [(a, b) for a in model.ar_inverse_roots for b in model.ma_inverse_roots]
    return np.array(sorted(pairs, key=lambda pair: abs(pair[0] - pair[1])))


@exercise(
    "common-cancel",
    "Factor 1 − 1.3L + 0.4L² and 1 − 0.2L − 0.15L².",
    "Divide the whole equation by the shared factor. On the constant, L acts as 1.",
)
def cancel() -> Numbers:
    c = C / (1 - SHARED)
    return Numbers(
        [c, PHI, THETA],
        {
            "φ and θ are right, but the constant must be divided by the factor too.": [
                C,
                PHI,
                THETA,
            ],
            "φ and θ are right, but you multiplied the constant by the factor.": [
                C * (1 - SHARED),
                PHI,
                THETA,
            ],
            "That is the mean, not the intercept.": [c / (1 - PHI), PHI, THETA],
            "The inverse root of 1 + θL is −θ, so check the sign.": [c, PHI, -THETA],
        },
        wrong=[[C / (1 + SHARED), PHI, THETA], [C / (1 - PHI), SHARED, THETA], [c, -PHI, THETA]],
    )


@exercise(
    "common-picture",
    "Count the markers of each kind. Which of them have a neighbour of the other kind?",
    "Complex roots cancel in pairs, and each root that goes lowers an order by one.",
)
def picture() -> Whole:
    ar, ma = [0.75, -0.3 + 0.7j, -0.3 - 0.7j], [-0.75, -0.35 + 0.74j, -0.35 - 0.74j]
    p, q = len(ar), len(ma)
    return Whole(
        [p - 2, q - 2],
        {
            "Those are the orders as fitted. Cancel what you can.": [p, q],
            "A complex root takes its conjugate with it.": [p - 1, q - 1],
            "Roots cancel when they are in the same place, not when they mirror each other.": [
                p - 3,
                q - 3,
            ],
        },
        wrong=[[p - 2, q], [p, q - 2]],
        data=_model(ar, ma),
    )


@exercise(
    "common-identified",
    "Multiply both sides of the true model by 1 − λL. Does the result fit in the orders?",
    "That needs a spare term on each side.",
)
def identified() -> Choices:
    return Choices(
        ["b", "e"],
        {
            "ARMA(5,1) has no spare MA term, so no factor can be added to both sides.": "a",
            "ARMA(2,4) has no spare AR term, so its surplus coefficients must be zero.": "c",
            "ARMA(2,2) has a spare MA term, but no spare AR term to pair it with.": "d",
        },
    )


@exercise(
    "common-gap",
    "`np.roots([1, a, b])` gives the inverse roots of 1 + aL + bL².",
    "The AR coefficients change sign in their polynomial. `abs` measures complex distances.",
)
def gap() -> Function:
    def right(ar: list[float], ma: list[float], power: int = 1) -> float:
        first, second = np.roots([1, *np.negative(ar)]), np.roots([1, *ma])
        return float(abs(first[:, None] ** power - second**power).min())

    return Function(
        right,
        {
            "Those are distances between roots. Use the inverse roots.": lambda ar, ma: right(
                ar, ma, -1
            ),
            "Check the signs: φ(L) has minuses, and θ(L) has pluses.": lambda ar, ma: right(
                ar, np.negative(ma)
            ),
            "The AR coefficients change sign when they move to the left.": lambda ar, ma: right(
                np.negative(ar), ma
            ),
        },
        wrong=[lambda ar, ma: abs(ar[0] + ma[0]), lambda ar, ma: right(ar, ma) ** 2],
        cases={
            "equal coefficients": ([0.5], [0.5]),
            "an exact common root": ([1.3, -0.4], [-0.2, -0.15]),
            "complex roots": ([1.0, -0.5], [-0.9, 0.5]),
            "roots of equal modulus": ([0.0, -0.64], [0.8]),
            "unequal orders": ([0.6], [0.1, -0.2, 0.3]),
        },
    )


@exercise(
    "common-gdp",
    "A fit's model is `fit.process`. Look at its inverse roots on both sides.",
    "Try each AR inverse root against each MA one, keeping their signs.",
)
def gdp() -> Roots:
    closest, runner_up, *others = _pairs(_gdp_fit(2, 2, LOWER).process)
    return _EitherPeak(
        closest,
        {
            "Those are roots. Give the inverse roots.": 1 / closest,
            "Those two are neighbours, but another pair is closer.": runner_up,
            "Check the signs: the inverse root of 1 − λL is λ.": -closest,
        },
        wrong=others,
        decimals=2,
        other=_pairs(_gdp_fit(2, 2, HIGHER).process)[0],
    )


@exercise(
    "common-verdict",
    "What does one t-test assume about the other three coefficients?",
    "Compare ln L with that of white noise, `order=(0, 0, 0)`.",
)
def verdict() -> Choice:
    return Choice(
        "d",
        {
            "A stricter level would make the coefficients look even less significant.": "a",
            "A larger model would add another factor that could cancel.": "b",
            "The fit did include a mean. It is only left out of the printed table.": "c",
        },
    )


@exercise(
    "common-peaks",
    "Pass the colleague's values as `start=`, and fit an AR(1) too.",
    "Each number is the colleague's value less another's. Use `.loglik`, and then `.bic`.",
)
def peaks() -> Numbers:
    lower, higher, short = _gdp_fit(2, 2, LOWER), _gdp_fit(2, 2, HIGHER), _gdp_fit(1, 0)
    gain, excess = higher.loglik - lower.loglik, higher.bic - short.bic
    return Numbers(
        [gain, excess],
        {
            "Both your fits are on one peak. Give each its own start.": [0, excess],
            "The first number is the plain gain in ln L, not twice it.": [2 * gain, excess],
            "The second number should use the colleague's fit.": [gain, lower.bic - short.bic],
            "The second number is a gap in AIC.": [gain, higher.aic - short.aic],
        },
        wrong=[[higher.loglik - short.loglik, excess], [gain, higher.bic - lower.bic]],
        decimals=2,
    )


@exercise(
    "common-sample",
    "Use the lecture's formula for the standard error of the estimate of φ.",
    "Set it equal to the target, square both sides, and solve for n.",
)
def sample() -> Number:
    phi, theta, se = 0.6, -0.45, 0.05
    plain, factor = (1 - phi**2) / se**2, (1 + phi * theta) / (phi + theta)
    return Number(
        plain * factor**2,
        {
            "That would do for an AR(1). Allow for the nearby MA root.": plain,
            "The inflation factor multiplies the standard error, so n needs its square.": plain
            * factor,
            "θ is negative here.": plain * ((1 - phi * theta) / (phi - theta)) ** 2,
        },
        wrong=[plain * se * factor**2, factor**2 / se**2, plain / (phi + theta) ** 2],
        tol=40,
    )
