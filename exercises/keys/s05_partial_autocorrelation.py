"""Sheet 5: partial autocorrelation."""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import toeplitz

from armaedu.charts.lags import correlogram_panel
from armaedu.data import datasets
from armaedu.inference.correlogram import acf, pacf
from armaedu.practice.authoring import (
    SEEDS,
    Choice,
    Formula,
    Function,
    Number,
    Numbers,
    Plot,
    Whole,
    exercise,
    require,
    steps,
)
from armaedu.theory.arma import ARMA

FIRST_TWO = {"r1": steps(-0.8, 0.8), "r2": steps(-0.6, 0.8)}
NOISY = {"phi": (-0.9, 0.9), "w": (0.1, 0.9)}
EQUAL = {"r": (0.1, 0.9), "k": range(1, 8)}
SMALL, TALL = 0.1, 0.25  # with 500 observations: about inside the band, and far outside it


def two_slopes(r1: float, r2: float) -> tuple[float, float, float]:
    """Return the slopes of the regression on two lags, and v₂. Refuse an ACF that cannot exist."""
    second = (r2 - r1**2) / (1 - r1**2)
    require(0.05 < abs(second) < 0.9, "α(2) is near zero, or too large")
    first = r1 * (1 - second)
    return first, second, 1 - first * r1 - second * r2


@exercise(
    "pacf-second",
    "What would ρ(2) be if the series were an AR(1)?",
    "Subtract ρ(1)² from ρ(2), and divide by the share of variance that one lag leaves.",
    ask=r"""A stationary series has $\rho(1) = <<r1>>$ and $\rho(2) = <<r2>>$. Find its partial
    autocorrelation at lag 2.""",
    vary=FIRST_TWO,
    solution=r"""One lag alone implies $\rho(2) = \rho(1)^2$. Subtract that, and divide by the share
    of variance that one lag leaves unexplained:

    $$\alpha(2) = \frac{<<r2>> - <<r1>>^2}{1 - <<r1>>^2} = <<answer>>.$$""",
    reread="The Durbin-Levinson recursion",
)
def second(r1: float = 0.5, r2: float = -0.05) -> Number:
    _, alpha2, _ = two_slopes(r1, r2)
    return Number(
        alpha2,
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
    ask=r"""A stationary series has $\rho(1) = <<r1>>$, $\rho(2) = <<r2>>$ and $\rho(3) = <<r3>>$.
    Find its partial autocorrelation at lag 3.""",
    vary={**FIRST_TWO, "r3": steps(-0.6, 0.6)},
    solution=r"""Use Durbin–Levinson. With two lags:

    - $\phi_{22} = [\rho(2) - \rho(1)^2]/[1 - \rho(1)^2] = <<b>>$
    - $\phi_{21} = \rho(1)\,(1 - \phi_{22}) = <<a>>$
    - $v_2 = [1 - \rho(1)^2]\,(1 - \phi_{22}^2) = <<left>>$

    These slopes imply $\rho(3) = \phi_{21}\rho(2) + \phi_{22}\rho(1) = <<implied>>$. So

    $$\alpha(3) = \frac{<<r3>> - <<implied>>}{<<left>>} = <<answer>>.$$""",
    reread="Three steps by hand",
)
def third(r1: float = 0.5, r2: float = -0.05, r3: float = -0.109) -> Number:
    a, b, left = two_slopes(r1, r2)
    implied = a * r2 + b * r1
    alpha3 = np.linalg.solve(toeplitz([1, r1, r2]), [r1, r2, r3])[-1]
    require(0.1 < abs(alpha3) < 0.9, "α(3) is near zero, or too large")
    return Number(
        alpha3,
        {
            "The slope on lag 1 changes when lag 2 is added. Update it.": (
                (r3 - r1 * r2 - b * r1) / left
            ),
            "The first slope goes with ρ(2), and the second with ρ(1).": (
                (r3 - a * r1 - b * r2) / left
            ),
            "That is the numerator. Divide by v₂.": r3 - implied,
            "Divide by v₂, which is the product of two factors.": (r3 - implied) / (1 - b**2),
            "You divided by v₁. At lag 3, divide by v₂.": (r3 - implied) / (1 - r1**2),
        },
        wrong=[r3, (r3 - r1**3) / left],
        working={"a": a, "b": b, "left": left, "implied": implied},
    )


def three_models(rng: np.random.Generator) -> list[np.ndarray]:
    """Draw autoregressions of three different orders. A PACF may be zero before its last spike."""
    models = []
    for p in rng.permutation([1, 2, 3, 4])[:3]:
        phi = rng.choice([-0.7, 0.6, 0.8], size=1)
        for lag in range(2, p + 1):
            alpha = rng.choice([-0.5, 0.4] if lag == p else [-0.4, 0, 0, 0.4])
            phi = np.append(phi - alpha * phi[::-1], alpha)
        models.append(phi.round(4))
    return models


@exercise(
    "pacf-orders",
    "Only one of the two columns cuts off for an autoregression.",
    "Find the last spike that is far outside the band, even if an earlier one is inside it.",
    ask="Each row comes from 500 observations of an autoregression. What are the three orders?",
    vary={"models": three_models, "seed": SEEDS},
    solution="""The ACF of an autoregression tails off, so read the PACF. The order is the lag of
    its last spike that is far outside the band, even if an earlier spike is inside. That is lag
    <<answer[0]>> for A, lag <<answer[1]>> for B, and lag <<answer[2]>> for C.""",
    reread=["The cut-off", "Standard errors and bands"],
)
def orders(
    models: Sequence[Sequence[float]] = ((0.9, -0.6), (0.9,), (0.5, -0.25, 0.5)), seed: int = 2
) -> Whole:
    data, panels, alt = {}, [], "The ACF and PACF of three series, A to C."
    seen, first_runs, counts = [], [], []
    for name, ar in zip("ABC", models, strict=True):
        y = data[name] = ARMA(ar).simulate(500, seed)
        for kind in "acf", "pacf":
            panel = correlogram_panel(kind, y, lags=10)
            panel.title = f"{name}: {kind.upper()}"
            panel.xticks = {lag: str(lag) for lag in range(1, 11)}
            panels.append(panel)
        alpha = pacf(y, 10)[1:]
        alt += f" The PACF of {name} is " + ", ".join(f"{x:z.2f}" for x in alpha) + "."

        is_tall = np.abs(alpha) > TALL
        last = np.flatnonzero(is_tall)[-1] + 1
        seen.append(last if np.abs(alpha[last:]).max() < SMALL else 0)
        first_runs.append(np.argmin(is_tall))
        counts.append(is_tall.sum())

    right = [len(ar) for ar in models]
    slips = {
        "A spike inside the band is followed by a tall one. Look further.": first_runs,
        "The order is the lag of the last tall spike, not the number of tall spikes.": counts,
        "You counted lag 0, where every correlogram equals 1.": [p + 1 for p in right],
    }
    return Whole(
        right,
        {message: slip for message, slip in slips.items() if slip != right},
        data=data,
        wrong=[right[::-1]],
        plot=Plot(panels, alt=alt, seen=seen, height=1.7),
        give="the orders of A, B and C, as a list",
    )


@exercise(
    "pacf-noisy-acf",
    "Multiply out Cov(x[t] + u[t], x[t-h] + u[t-h]). Which of the four terms are zero?",
    "The noise adds to γ(0), but to no other autocovariance.",
)
def noisy_acf() -> Formula:
    return Formula(
        "w phi^h",
        {
            "That is the ACF of x. The noise raises the variance that you divide by.": "phi^h",
            "The noise lowers every autocorrelation by the same factor.": "(w phi)^h",
            "w is the share of x in the variance, not the share of the noise.": "(1 - w) phi^h",
            "w is already a ratio of variances. Do not square it.": "w^2 phi^h",
        },
        symbols={**NOISY, "h": range(1, 7)},
    )


@exercise(
    "pacf-noisy-second",
    "Write the two prediction equations, for h = 1 and h = 2, and eliminate the first slope.",
    "They give α(2) = [ρ(2) − ρ(1)²]/[1 − ρ(1)²]. Put in your answer to (a).",
)
def noisy_second() -> Formula:
    return Formula(
        "w (1 - w) phi^2 / (1 - w^2 phi^2)",
        {
            "That holds for x, or if ρ(2) = ρ(1)². With the noise, it does not.": "0",
            "That is ρ(2): the slope on lag 2 alone.": "w phi^2",
            "That is the numerator. Divide by v₁.": "w (1 - w) phi^2",
            "The denominator needs ρ(1) of y, not of x.": "w (1 - w) phi^2 / (1 - phi^2)",
            "In the denominator, square all of ρ(1).": "w (1 - w) phi^2 / (1 - w phi^2)",
        },
        symbols=NOISY,
    )


@exercise(
    "pacf-noisy-first",
    "The prediction equation for h = 1 links the two slopes.",
    "It gives φ₂₁ = ρ(1)[1 − α(2)].",
)
def noisy_first() -> Formula:
    alpha2 = "w (1 - w) phi^2 / (1 - w^2 phi^2)"
    return Formula(
        "w phi (1 - w phi^2) / (1 - w^2 phi^2)",
        {
            "That is the slope with one lag. It changes when lag 2 is added.": "w phi",
            "That is the coefficient of x, which we do not observe.": "phi",
            "The correction is subtracted, not added.": f"w phi (1 + {alpha2})",
            "The correction is α(2) times the old slope, not α(2) alone.": f"w phi - {alpha2}",
        },
        symbols=NOISY,
    )


@exercise(
    "pacf-yule-walker",
    "Divide by the sample variance, and solve the two prediction equations.",
    "The shock variance is the sample variance times v₂, the share that two lags leave.",
    ask=r"""A sample has $\hat\gamma(0) = <<g0>>$, $\hat\gamma(1) = <<g1>>$ and
    $\hat\gamma(2) = <<g2>>$. Find the Yule–Walker estimates of $\phi_1$, $\phi_2$ and $\sigma^2$
    in an AR(2).""",
    vary={**FIRST_TWO, "g0": [2, 4, 5, 8, 10]},
    solution=r"""The sample autocorrelations are <<r1>> and <<r2>>. Put them into the two prediction
    equations:

    $$<<r1>> = \hat\phi_1 + <<r1>>\,\hat\phi_2, \qquad <<r2>> = <<r1>>\,\hat\phi_1 + \hat\phi_2.$$

    These give $\hat\phi_1 = <<answer[0]>>$ and $\hat\phi_2 = <<answer[1]>>$. Then

    $$\hat\sigma^2 = \hat\gamma(0) - \hat\phi_1\hat\gamma(1) - \hat\phi_2\hat\gamma(2)
    = <<answer[2]>>.$$""",
    reread="Yule-Walker estimates",
)
def yule_walker(r1: float = 0.6, r2: float = 0.2, g0: float = 5) -> Numbers:
    a, b, left = two_slopes(r1, r2)
    return Numbers(
        [a, b, g0 * left],
        {
            "The slopes are right, but that is v₂. Multiply by the sample variance.": [a, b, left],
            "The slopes are right, but that is the variance of the series.": [a, b, g0],
            "The slopes are right, but that variance is for one lag.": [a, b, g0 * (1 - r1**2)],
            "The slope on lag 1 changes when lag 2 is added.": [r1, b, g0 * left],
        },
        wrong=[[a, b, g0 * (1 - a**2 - b**2)]],
        working={"g1": g0 * r1, "g2": g0 * r2},
    )


@exercise(
    "pacf-equal-slope",
    "Every lag has the same correlation with y[t] and with each other lag. Try equal slopes.",
    "In each prediction equation one slope multiplies ρ(0), and the other k − 1 multiply r.",
)
def equal_slope() -> Formula:
    return Formula(
        "r / (1 + (k - 1) r)",
        {
            "That is the slope on one lag alone.": "r",
            "Only k − 1 of the slopes multiply r.": "r / (1 + k r)",
            "One term in each equation has ρ(0), which is not r.": "1 / k",
            "That is the sum of all the slopes.": "k r / (1 + (k - 1) r)",
        },
        symbols=EQUAL,
    )


@exercise(
    "pacf-equal-error",
    "Use (5.3): subtract from 1 each slope times its autocorrelation.",
    "There are k equal terms to subtract.",
)
def equal_error() -> Formula:
    return Formula(
        "1 - k r^2 / (1 + (k - 1) r)",
        {
            "That is the share that the lags explain.": "k r^2 / (1 + (k - 1) r)",
            "Subtract one term for each of the k lags.": "1 - r^2 / (1 + (k - 1) r)",
            "Multiply each slope by its autocorrelation.": "1 - k r / (1 + (k - 1) r)",
            "That is the last factor of the product for v[k].": "1 - (r / (1 + (k - 1) r))^2",
            "That holds for one lag only.": "1 - r^2",
            "Each slope is r only if its lag is used alone. Use your answer to (a).": "1 - k r^2",
        },
        symbols=EQUAL,
    )


@exercise(
    "pacf-predict",
    "Solve the two prediction equations. The slopes apply to deviations from the mean.",
    "The mean squared error is γ(0) times v₂, the share that two lags leave.",
    ask=r"""A stationary series has mean <<mu>>, variance <<g0>>, $\rho(1) = <<r1>>$ and
    $\rho(2) = <<r2>>$. You observe $y_{t-2} = <<older>>$ and $y_{t-1} = <<newer>>$. Find the best
    linear prediction of $y_t$ from these two values, and its mean squared error.""",
    vary={
        **FIRST_TWO,
        "g0": [4, 5, 8, 10],
        "mu": [9, 10, 11],
        "older": range(6, 15),
        "newer": range(6, 15),
    },
    solution=r"""The prediction equations are $<<r1>> = \phi_{21} + <<r1>>\,\phi_{22}$ and
    $<<r2>> = <<r1>>\,\phi_{21} + \phi_{22}$. So $\phi_{21} = <<a>>$ and $\phi_{22} = <<b>>$. The
    slopes apply to deviations from the mean:

    $$<<mu>> + <<a>>\,(<<newer>> - <<mu>>) + <<b>>\,(<<older>> - <<mu>>) = <<answer[0]>>.$$

    The mean squared error is
    $\gamma(0)\,[1 - \phi_{21}\rho(1) - \phi_{22}\rho(2)] = <<answer[1]>>$.""",
    reread="The prediction equations",
)
def predict(
    r1: float = 0.6,
    r2: float = 0.52,
    g0: float = 10,
    mu: float = 20,
    older: float = 16,
    newer: float = 26,
) -> Numbers:
    a, b, left = two_slopes(r1, r2)
    near, far = newer - mu, older - mu
    require(near != 0 and far != 0, "an observation equals the mean")
    forecast, mse = mu + a * near + b * far, g0 * left
    return Numbers(
        [forecast, mse],
        {
            "The slopes apply to deviations from the mean.": [a * newer + b * older, mse],
            "The first slope goes with the later observation.": [mu + a * far + b * near, mse],
            "The prediction is right, but that is v₂. Multiply by the variance.": [forecast, left],
            "That uses one lag only.": [mu + r1 * near, g0 * (1 - r1**2)],
        },
        wrong=[[mu + r1 * near + r2 * far, mse], [forecast, mse**0.5]],
        working={"a": a, "b": b},
    )


@exercise(
    "pacf-coefficients",
    "Start with no coefficients, and add one α at a time.",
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
            "Only the last spike is a coefficient. The others need updating.": lambda alpha: alpha,
            "The update uses the old coefficients in reverse order.": (
                lambda alpha: build(alpha, direction=1)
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
    "How many spikes did the analyst look at before picking one?",
    "Work out the chance that 39 spikes, each with a 5% chance of leaving the band, stay in.",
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
    "Which regression does each of the two spikes come from?",
    "The stationarity triangle is about the coefficients of one model.",
)
def spike_sum() -> Choice:
    return Choice(
        "c",
        {
            "The triangle holds for real and for complex roots alike.": "a",
            "Squares measure the variance explained. They are no test of stationarity.": "b",
            "The order is the lag of the last tall spike, and that is lag 2.": "d",
        },
    )


@exercise(
    "pacf-first-coefficient",
    "The slope on lag 1 changes when lag 2 is added.",
    "Durbin–Levinson updates it to φ₁₁ − α(2)φ₁₁.",
    ask=r"""An AR(2) has the partial autocorrelations $\alpha(1) = <<a1>>$ and $\alpha(2) = <<a2>>$.
    Find its coefficient $\phi_1$.""",
    vary={"a1": steps(-0.9, 0.9), "a2": steps(-0.8, 0.8)},
    solution=r"""The first spike is the slope in the regression on one lag. When lag 2 is added,
    Durbin–Levinson updates that slope:

    $$\phi_1 = \alpha(1)\,[1 - \alpha(2)] = <<a1>>\,(1 - <<a2>>) = <<answer>>.$$""",
    reread="The usual mistake: reading the spikes as coefficients",
)
def first_coefficient(a1: float = 0.9, a2: float = 0.4) -> Number:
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
    ask=r"A stationary series has $\rho(1) = <<r1>>$. How low can $\rho(2)$ be?",
    vary={"r1": [*steps(-0.9, -0.4), *steps(0.4, 0.95, 0.05)]},
    solution=r"""Rearrange the formula for $\alpha(2)$, to get
    $\rho(2) = \rho(1)^2 + \alpha(2)\,[1 - \rho(1)^2]$. A partial autocorrelation cannot be below
    $-1$. So the lowest value is $2 \times <<r1>>^2 - 1 = <<answer>>$.""",
    reread="Why it is called a correlation",
)
def bound(r1: float = 0.9) -> Number:
    return Number(
        2 * r1**2 - 1,
        {
            "That is the value for an AR(1), where α(2) is zero. α(2) can be negative.": r1**2,
            "That bound holds for any correlation, but ρ(1) gives a higher one.": -1,
            "That is the largest value. Take α(2) to its other extreme.": 1,
        },
        wrong=[2 * r1 - 1, r1**2 - 1, 0],
    )
