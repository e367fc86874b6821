"""Sheet 5: partial autocorrelation."""

import numpy as np
from scipy.linalg import toeplitz

from armaedu.data import datasets
from armaedu.inference.correlogram import acf, pacf
from armaedu.practice.authoring import Choice, Function, Number, Whole, exercise
from armaedu.theory.arma import ARMA

RHO = 1, 0.5, -0.05, -0.109


def _regression(k: int) -> np.ndarray:
    """Return the slopes of the regression on k lags, from its normal equations."""
    return np.linalg.solve(toeplitz(RHO[:k]), RHO[1 : k + 1])


@exercise(
    "pacf-second",
    "What would ρ(2) be if lag 1 only relayed the news?",
    "Subtract ρ(1)² from ρ(2), and divide by the share of variance that one lag leaves.",
)
def second() -> Number:
    _, r1, r2, _ = RHO
    return Number(
        _regression(2)[-1],
        {
            "That is the slope on lag 2 alone. Hold lag 1 fixed.": r2,
            "That is the numerator. Divide by what one lag leaves unexplained.": r2 - r1**2,
            "One lag leaves the share 1 − ρ(1)², with a square.": (r2 - r1**2) / (1 - r1),
        },
        wrong=[(r2 - r1) / (1 - r1**2), (r2 - r1**2) / (1 + r1**2), (r2 + r1**2) / (1 - r1**2)],
    )


@exercise(
    "pacf-third",
    "First find both slopes of the regression on two lags, and v₂.",
    "The first slope becomes φ₁₁ − α(2)φ₁₁. In the numerator it multiplies ρ(2).",
)
def third() -> Number:
    _, r1, r2, r3 = RHO
    a, b = _regression(2)
    left = 1 - a * r1 - b * r2
    return Number(
        _regression(3)[-1],
        {
            "The slope on lag 1 changes when lag 2 comes in. Update it.": (
                (r3 - r1 * r2 - b * r1) / left
            ),
            "The first slope goes with ρ(2), and the second with ρ(1).": (
                (r3 - a * r1 - b * r2) / left
            ),
            "That is the numerator. Divide by v₂.": r3 - a * r2 - b * r1,
            "Divide by v₂, which is the product of two factors.": (
                (r3 - a * r2 - b * r1) / (1 - b**2)
            ),
        },
        wrong=[r3, (r3 - a * r2 - b * r1) / (1 - r1**2), (r3 - r1**3) / left],
    )


@exercise(
    "pacf-orders",
    "Only one of the two columns cuts off for an autoregression.",
    "Find the last stem that is far outside the band, even if an earlier one is inside it.",
)
def orders() -> Whole:
    models = [0.9, -0.6], [0.9], [0.5, -0.25, 0.5]
    a, b, c = right = [len(ar) for ar in models]
    return Whole(
        right,
        {
            "In C, a stem inside the band is followed by a tall one. Read on.": [a, b, 1],
            "The order is the lag of the last tall stem, not the number of tall stems.": (
                [a, b, c - 1]
            ),
            "You counted lag 0, where every correlogram equals 1.": [a + 1, b + 1, c + 1],
        },
        data={name: ARMA(ar).simulate(500, 2) for name, ar in zip("ABC", models, strict=True)},
        wrong=[[a, 12, 12], right[::-1]],
    )


@exercise(
    "pacf-coefficients",
    "Start with no coefficients, and bring in one α at a time.",
    "Each step subtracts α times the old list reversed, and then puts α on the end.",
)
def coefficients() -> Function:
    def build(alpha: list[float], sign: int = -1, direction: int = -1) -> np.ndarray:
        phi = np.zeros(0)
        for a in alpha:
            phi = np.r_[phi + sign * a * phi[::direction], a]
        return phi

    return Function(
        build,
        {
            "Only the last stem is a coefficient. The others need updating.": lambda alpha: alpha,
            "The update uses the old coefficients in reverse order.": lambda alpha: build(
                alpha, direction=1
            ),
            "The correction is subtracted, not added.": lambda alpha: build(alpha, sign=1),
        },
        cases={
            "one lag": ([0.7],),
            "two lags": ([0.5, -0.4],),
            "a zero in the middle": ([0.6, 0.0, 0.5],),
            "a zero at the end": ([-0.3, 0.2, 0.0],),
            "five lags": ([0.9, -0.8, 0.3, 0.1, -0.6],),
        },
    )


@exercise(
    "pacf-consumption",
    "The target is `growth[3:]`, and lag 1 lines up with it as `growth[2:-1]`.",
    "Put a column of ones and three lags into `np.linalg.lstsq`, and take the last slope.",
)
def consumption() -> Number:
    y = 400 * np.diff(np.log(datasets.load("us_macro_quarterly")["realcons"].to_numpy()))
    lags = np.column_stack([y[2:-1], y[1:-2], y[:-3]])
    alpha = pacf(y, 3, "ols")
    return Number(
        alpha[3],
        {
            "That is the slope on lag 3 alone. Include lags 1 and 2.": acf(y, 3)[3],
            "That is the last slope of the regression on two lags.": alpha[2],
            "Your regression has no constant.": np.linalg.lstsq(lags, y[3:], rcond=None)[0][-1],
            "That is the Durbin–Levinson estimate. Run the regression itself.": pacf(y, 3)[3],
        },
        decimals=3,
        wrong=[alpha[1], pacf(y, 4, "ols")[4]],
    )


@exercise(
    "pacf-stray",
    "How many stems did the analyst look at before picking one?",
    "Work out the chance that 39 stems, each with a 5% chance of straying, all stay inside.",
    retired=True,
)
def stray() -> Choice:
    return Choice(
        "b",
        {
            "The ACF of an autoregression tails off, and cannot give its order.": "a",
            "A real lag can follow a run of zeros. A gap alone does not rule it out.": "c",
            "Beyond the true order the standard error is 1/√n at every lag.": "d",
        },
        data=ARMA([0.6]).simulate(300, 43),
    )


@exercise(
    "pacf-sum",
    "Which regression does each of the two stems come from?",
    "The stationarity triangle is about the coefficients of one model.",
)
def stem_sum() -> Choice:
    return Choice(
        "c",
        {
            "The triangle holds for real and for complex roots alike.": "a",
            "Squares measure the variance explained. They are no test of stationarity.": "b",
            "The order is the lag of the last tall stem, and that is lag 2.": "d",
        },
    )


@exercise(
    "pacf-first-coefficient",
    "The slope on lag 1 changes when lag 2 comes in.",
    "Durbin–Levinson updates it to φ₁₁ − α(2)φ₁₁.",
)
def first_coefficient() -> Number:
    a1, a2 = 0.9, 0.4
    return Number(
        a1 * (1 - a2),
        {
            "That is the slope in the regression on one lag. Update it.": a1,
            "The correction is subtracted, not added.": a1 * (1 + a2),
            "The correction is α(2) times the old slope, not α(2) alone.": a1 - a2,
        },
        wrong=[a1 * (1 - a2**2), a1 / (1 - a2), 1 - a2],
    )


@exercise(
    "pacf-bound",
    "A partial autocorrelation is a correlation.",
    "Set α(2) to its lowest possible value, and solve for ρ(2).",
)
def bound() -> Number:
    r1 = 0.9
    return Number(
        2 * r1**2 - 1,
        {
            "That is the value for an AR(1), where α(2) is zero. It can be negative.": r1**2,
            "That bound holds for any correlation, but ρ(1) forces a tighter one.": -1,
            "That is the largest value. Take α(2) to its other extreme.": 1,
        },
        wrong=[2 * r1 - 1, r1**2 - 1, 0],
    )
