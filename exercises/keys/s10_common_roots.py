"""Sheet 10: common roots."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from armaedu.charts.roots import circle_panel
from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.inference.fitting.fitted import Fit
from armaedu.practice.authoring import (
    Choice,
    Choices,
    Formula,
    Function,
    Number,
    Numbers,
    Plot,
    Roots,
    Whole,
    exercise,
    require,
    steps,
    terms,
)
from armaedu.practice.feedback import Mark
from armaedu.theory.arma import ARMA

LOWER = {"ar1": -0.2, "ar2": 0.4, "ma1": 0.4, "ma2": -0.1}  # starts near GDP growth's two peaks
HIGHER = {"ar1": 1.3, "ar2": -0.7, "ma1": -1.1, "ma2": 0.6}
NEAR = 0.15  # roots closer than this look like a pair in the picture
SURPLUS = ((3, 0), (1, 1), (0, 3), (0, 1), (1, 3))  # extra AR and MA terms of options a to e
SYMBOLS = {"phi_1": (-0.45, 0.45), "theta": (-0.5, 0.5)}
FACTORED = {**SYMBOLS, "phi_2": "theta (phi_1 + theta)"}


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
    ask=r"""Reduce this model to the form
    $y_t = c + \phi\,y_{t-1} + \varepsilon_t + \theta\,\varepsilon_{t-1}$.

    $$y_t = <<model>>$$""",
    vary={
        "constant": range(1, 10),
        "shared": [-0.6, -0.5, -0.2, 0.2, 0.4, 0.5, 0.6],
        "phi": steps(-0.9, 0.9),
        "theta": steps(-0.8, 0.8),
    },
    solution=r"""Move the lags of $y$ to the left, and factor both sides:

    $$(1 - <<shared>>L)(1 - <<phi>>L)\,y_t
    = <<constant>> + (1 - <<shared>>L)(1 + <<theta>>L)\,\varepsilon_t.$$

    Divide by $1 - <<shared>>L$. This leaves $\phi = <<phi>>$ and $\theta = <<theta>>$. On the
    constant $L$ acts as 1, so $c = <<constant>>/(1 - <<shared>>) = <<answer[0]>>$.""",
    reread="Cancelling a factor",
)
def cancel(
    constant: float = 2, shared: float = 0.5, phi: float = 0.8, theta: float = 0.3
) -> Numbers:
    require(len({shared, phi, -theta}) == 3, "more than one pair of roots is equal")
    c = constant / (1 - shared)
    model = terms(
        (constant, ""),
        (shared + phi, r"\,y_{t-1}"),
        (-shared * phi, r"\,y_{t-2}"),
        (1, r"\varepsilon_t"),
        (theta - shared, r"\,\varepsilon_{t-1}"),
        (-shared * theta, r"\,\varepsilon_{t-2}"),
    )
    return Numbers(
        [c, phi, theta],
        {
            "φ and θ are right, but the constant must be divided by the factor too.": [
                constant,
                phi,
                theta,
            ],
            "φ and θ are right, but you multiplied the constant by the factor.": [
                constant * (1 - shared),
                phi,
                theta,
            ],
            "That is the mean, not the intercept.": [c / (1 - phi), phi, theta],
            "The inverse root of 1 + θL is −θ, so check the sign.": [c, phi, -theta],
        },
        wrong=[
            [constant / (1 + shared), phi, theta],
            [constant / (1 - phi), shared, theta],
            [c, -phi, theta],
        ],
        working={"model": model},
        give=r"$c$, $\phi$ and $\theta$, to 3 significant figures",
    )


def place_roots(sides: Sequence[str], size: float) -> tuple[list[complex], list[complex]]:
    """Put "AR", "MA", "both" or "none" at two real places and at two complex ones."""
    places = [size, -size, -0.3 + 0.7j, 0.4 + 0.55j]
    beside = [size - 0.08, 0.08 - size, -0.35 + 0.74j, 0.45 + 0.61j]
    ar: list[complex] = []
    ma: list[complex] = []
    for side, place, near in zip(sides, places, beside, strict=True):
        if side in ("AR", "both"):
            ar += with_conjugate(place)
        if side in ("MA", "both"):
            ma += with_conjugate(near if side == "both" else place)
    return ar, ma


def with_conjugate(root: complex) -> list[complex]:
    return [root, root.conjugate()] if root.imag else [root]


def in_words(roots: list[complex]) -> str:
    return ", ".join(f"{root:.2f}".replace("j", "i") for root in roots)


@exercise(
    "common-picture",
    "Count the markers of each kind. Which of them have a neighbour of the other kind?",
    "Complex roots cancel in pairs, and each root that goes lowers an order by one.",
    ask="""These are the inverse roots of a fitted ARMA model. Cancel whatever nearly cancels. Which
    orders $p$ and $q$ remain?""",
    vary={
        "sides": lambda rng: rng.choice(["AR", "MA", "both", "none"], 4),
        "size": steps(0.6, 0.85, 0.05),
    },
    solution="""Count the markers: the fit is an ARMA(<<p>>,<<q>>). The number of AR roots with an
    MA root beside them is <<pairs>>. Each such pair is a factor that nearly cancels, and lowers
    both orders by one. That leaves $p = <<answer[0]>>$ and $q = <<answer[1]>>$. Refit with these
    orders, and compare the two fits by BIC.""",
    reread="Overfitting our example",
)
def picture(sides: Sequence[str] = ("AR", "MA", "both", "none"), size: float = 0.75) -> Whole:
    ar, ma = place_roots(sides, size)
    real_pairs, complex_pairs = sides[:2].count("both"), sides[2:].count("both")
    pairs = real_pairs + 2 * complex_pairs
    fitted = np.array([len(ar), len(ma)])
    require(pairs > 0 and max(fitted) <= 4, "nothing cancels, or the model is too large")
    remaining = fitted - pairs

    slips = {"Those are the orders as fitted. Cancel what you can.": fitted}
    if complex_pairs:
        slips["A complex root cancels together with its conjugate."] = remaining + complex_pairs
    if set(sides[:2]) == {"AR", "MA"}:
        slips["Roots of opposite sign do not cancel. They must be close together."] = remaining - 1

    close = np.sum(abs(np.subtract.outer(ar, ma)) < NEAR)
    alt = f"The unit circle, with AR inverse roots at {in_words(ar)}"
    alt += f" and MA inverse roots at {in_words(ma)}."
    panel = circle_panel(np.array(ar, complex), np.array(ma, complex))
    return Whole(
        remaining,
        slips,
        wrong=[[remaining[0], fitted[1]], [fitted[0], remaining[1]]],
        data=_model(ar, ma),
        plot=Plot([panel], alt=alt, seen=fitted - close, columns=1, height=3.8),
        working={"p": len(ar), "q": len(ma), "pairs": pairs},
        give="$p$ and $q$, as a list",
    )


@exercise(
    "common-condition",
    "A polynomial has the factor 1 + θz if it is zero at z = −1/θ.",
    "Or multiply out (1 + θL)(1 − aL), and compare it with the AR polynomial term by term.",
)
def condition() -> Formula:
    return Formula(
        "theta (phi_1 + theta)",
        {
            "The inverse root of 1 + θL is −θ, so check the sign.": "theta (theta - phi_1)",
            "That is the coefficient of L². The AR polynomial has minus signs.": (
                "-theta (phi_1 + theta)"
            ),
            "You put an inverse root where the root belongs.": "(1 + phi_1 theta) / theta^2",
        },
        symbols=SYMBOLS,
    )


@exercise(
    "common-reduced-acf",
    "Cancel the factor. Which model is left, and what is its coefficient?",
    "In (1 + θL)(1 − aL), the coefficient of L must equal −φ₁.",
)
def reduced_acf() -> Formula:
    return Formula(
        "(phi_1 + theta)^h",
        {
            "Cancelling a factor changes the first AR coefficient.": "phi_1^h",
            "Check the sign of θ when you compare the terms in L.": "(phi_1 - theta)^h",
            "That inverse root is the one that cancels.": "(-theta)^h",
            "That holds at lag 1 only. How does it change with h?": "phi_1 + theta",
        },
        symbols={**FACTORED, "h": range(1, 7)},
    )


@exercise(
    "common-reduced-forecast",
    "Write the equation that is left after cancelling. What happens to the constant?",
    "On a constant, L acts as 1. The next shock has expectation zero.",
)
def reduced_forecast() -> Formula:
    slope = "(phi_1 + theta) y_n"
    return Formula(
        f"c / (1 + theta) + {slope}",
        {
            "The constant must be divided by the factor too.": f"c + {slope}",
            "You multiplied the constant by the factor.": f"c (1 + theta) + {slope}",
            "Check the sign of θ in the factor that divides c.": f"c / (1 - theta) + {slope}",
            "Your constant is the mean, not the intercept.": f"c / (1 - phi_1 - phi_2) + {slope}",
            "Cancelling a factor changes the first AR coefficient.": "c / (1 + theta) + phi_1 y_n",
        },
        symbols={**FACTORED, "c": (0.5, 3), "y_n": (-3, 3)},
    )


def five_surpluses(rng: np.random.Generator) -> list[tuple[int, int]]:
    """Pick five different ways to add AR terms, MA terms or both."""
    one_side = [(1, 0), (2, 0), (3, 0), (0, 1), (0, 2), (0, 3)]
    ways = [*one_side, (1, 1), (1, 2), (2, 1), (2, 2), (1, 3)]
    return [ways[i] for i in rng.permutation(len(ways))[:5]]


@exercise(
    "common-identified",
    "Multiply both sides of the true model by 1 − λL. Does the result fit in the orders?",
    "That needs an extra term on each side.",
    ask="""The data come from an ARMA(<<p>>,<<q>>) with no common root. In which of these models are
    the coefficients **not** identified?""",
    vary={"p": range(0, 4), "q": range(0, 3), "surplus": five_surpluses},
    solution=r"""Multiplying both sides of the true model by $1 - \lambda L$ raises both orders by
    one, and gives the same process for any $\lambda$. So a model is not identified when both
    $p > <<p>>$ and $q > <<q>>$. That is so for <<listed>>. Extra terms on one side only must have
    coefficients of zero, so those models are identified.""",
    reread="One process, infinitely many equations",
)
def identified(p: int = 2, q: int = 1, surplus: Sequence[Sequence[int]] = SURPLUS) -> Choices:
    right, slips, names = [], {}, {}
    for option, (extra_ar, extra_ma) in zip("abcde", surplus, strict=True):
        name = names[option] = f"ARMA({p + extra_ar},{q + extra_ma})"
        if extra_ar and extra_ma:
            right.append(option)
        else:
            side = "MA" if extra_ar else "AR"
            slips[f"{name} has no extra {side} term, so no factor fits on both sides."] = option
    require(right and slips, "all the options are alike")
    listed = ", ".join(f"({option})" for option in right)
    return Choices(right, slips, wording=names, working={"listed": listed})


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
    "Each number is the colleague's value minus another's. Use `.loglik`, and then `.bic`.",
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
    "common-standard-error",
    "Start from the standard error in an AR(1) with the same φ.",
    "Multiply it by the factor for multicollinearity, in formula (10.2).",
    ask=r"""A series of <<n>> values follows
    $y_t = <<phi>>\,y_{t-1} + \varepsilon_t + <<theta>>\,\varepsilon_{t-1}$, and you fit an
    ARMA(1,1). What is the large-sample standard error of $\hat\phi$?""",
    vary={"phi": steps(0.3, 0.9), "theta": steps(-0.8, -0.1), "n": [200, 400, 500, 1000]},
    solution=r"""Multiply the standard error in an AR(1) by the factor for multicollinearity:

    $$\sqrt{\frac{1 - <<phi>>^2}{<<n>>}} \times
    \left|\frac{1 + <<phi>> \times <<theta>>}{<<phi>> + <<theta>>}\right|
    = <<plain>> \times <<factor>> = <<answer>>.$$""",
    reread="It is multicollinearity",
)
def standard_error(phi: float = 0.6, theta: float = -0.45, n: int = 200) -> Number:
    require(abs(phi + theta) > 0.12, "the roots are too close for the formula")
    plain, factor = np.sqrt((1 - phi**2) / n), collinearity_factor(phi, theta)
    return Number(
        plain * factor,
        {
            "That is for an AR(1). Allow for the MA term.": plain,
            "That is the variance. Take its root.": (plain * factor) ** 2,
            "Keep the minus sign of θ in the factor.": plain * collinearity_factor(phi, -theta),
            "The factor belongs outside the square root.": plain * np.sqrt(factor),
        },
        wrong=[plain / factor, factor / np.sqrt(n), plain / abs(phi + theta)],
        working={"plain": plain, "factor": factor},
    )


def collinearity_factor(phi: float, theta: float) -> float:
    """Return the number by which the MA term multiplies the standard error of φ."""
    return abs((1 + phi * theta) / (phi + theta))


@exercise(
    "common-sample",
    "Use the lecture's formula for the standard error of the estimate of φ.",
    "Set it equal to the target, square both sides, and solve for n.",
    ask=r"""A series follows
    $y_t = <<phi>>\,y_{t-1} + \varepsilon_t + <<theta>>\,\varepsilon_{t-1}$.
    By the large-sample formula, how many observations bring the standard error of $\hat\phi$ down
    to <<se>>?""",
    vary={"phi": steps(0.3, 0.8), "theta": steps(-0.7, -0.1, 0.05), "se": [0.02, 0.04, 0.05]},
    solution=r"""Square the formula for the standard error, and solve for $n$:

    $$n = \frac{1 - <<phi>>^2}{<<se>>^2}
    \left(\frac{1 + <<phi>> \times <<theta>>}{<<phi>> + <<theta>>}\right)^2 = <<n:.0f>>.$$

    An AR(1) with the same $\phi$ would need only <<plain:.0f>>.""",
    reread="It is multicollinearity",
)
def sample(phi: float = 0.6, theta: float = -0.45, se: float = 0.05) -> Number:
    require(abs(phi + theta) > 0.12, "the roots are too close for the formula")
    plain, factor = (1 - phi**2) / se**2, collinearity_factor(phi, theta)
    n = plain * factor**2
    require(1500 < n < 8000, "a tolerance of 40 would be too loose or too tight")
    return Number(
        n,
        {
            "That would do for an AR(1). Allow for the MA term.": plain,
            "The factor multiplies the standard error, so n needs its square.": plain * factor,
            "Keep the minus sign of θ in the factor.": (
                plain * collinearity_factor(phi, -theta) ** 2
            ),
        },
        wrong=[n * se, factor**2 / se**2, plain / (phi + theta) ** 2],
        tol=40,
        working={"n": n, "plain": plain},
    )


@exercise(
    "common-sum",
    "Apply each factor to the series that it belongs to first. What is left of that series?",
    "The right-hand side is the sum of two uncorrelated MA(1) series. Add their autocovariances.",
)
def sum_of_two() -> Formula:
    return Formula(
        "-(a + b) / (2 + a^2 + b^2)",
        {
            "That is the autocovariance. Divide by the variance.": "-(a + b) sigma^2",
            "Add the autocovariances of the two parts, not their autocorrelations.": (
                "-a / (1 + a^2) - b / (1 + b^2)"
            ),
            "Each of the two new shocks adds to the variance.": "-(a + b) / (1 + a^2 + b^2)",
            "The lagged shocks have negative weights.": "(a + b) / (2 + a^2 + b^2)",
        },
        symbols={"a": (-0.9, 0.9), "b": (-0.9, 0.9), "sigma": (0.5, 2)},
    )
