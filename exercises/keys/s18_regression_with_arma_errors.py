"""Sheet 18: regression with ARMA errors."""

import numpy as np

from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import Choice, Function, Number, Numbers, Whole, exercise
from armaedu.theory.arma import ARMA
from armaedu.theory.recursion import lfilter


@exercise(
    "reg-ratio",
    "The true variance is the reported one times a factor that depends on the product of the φ's.",
    "The factor is one plus that product, over one minus it. A t-ratio needs its square root.",
)
def ratio() -> Number:
    t, phi_x, phi_u = 0.42 / 0.12, 0.8, 0.7

    def factor(phi: float) -> float:
        return (1 + phi) / (1 - phi)

    both = factor(phi_x * phi_u)
    return Number(
        t / np.sqrt(both),
        {
            "That is the ratio as OLS reports it.": t,
            "The factor multiplies the variance. The standard error needs its root.": t / both,
            "The standard error grows, so the ratio must shrink.": t * np.sqrt(both),
            "The memory of x matters too.": t / np.sqrt(factor(phi_u)),
            "That is the standard error. Divide the slope by it.": 0.12 * np.sqrt(both),
        },
        decimals=2,
        wrong=[t * np.sqrt(1 - phi_u**2), t * np.sqrt(1 - phi_x * phi_u), t / factor(phi_x) ** 0.5],
    )


@exercise(
    "reg-filter",
    "`y[1:] - phi * y[:-1]` is the filtered y. What must be done to x?",
    "The filtered equation still has a constant. `np.polyfit` with degree 1 fits one.",
)
def filtered_slope() -> Function:
    def star(z: np.ndarray, phi: float) -> np.ndarray:
        return z[1:] - phi * z[:-1]

    def slope(y: np.ndarray, x: np.ndarray) -> float:
        return np.cov(y, x)[0, 1] / np.var(x, ddof=1)

    x = 3 + ARMA([0.7]).simulate(40, 1)
    y = 5 + 2 * x + ARMA([0.6]).simulate(40, 2)
    return Function(
        lambda y, x, phi: slope(star(y, phi), star(x, phi)),
        {
            "That is plain OLS. You have not used φ.": lambda y, x, phi: slope(y, x),
            "Filter x as well as y.": lambda y, x, phi: slope(star(y, phi), x[1:]),
            "Subtract φ times the last value. You added it.": (
                lambda y, x, phi: slope(star(y, -phi), star(x, -phi))
            ),
            "The filtered regression needs a constant.": (
                lambda y, x, phi: star(y, phi) @ star(x, phi) / np.sum(star(x, phi) ** 2)
            ),
            "That is the slope of x on y.": lambda y, x, phi: slope(star(x, phi), star(y, phi)),
        },
        cases={
            "the true φ": (y, x, 0.6),
            "differences": (y, x, 1.0),
            "a negative φ": (y[:15], x[:15], -0.4),
            "no filter": (y, x, 0.0),
        },
    )


@exercise(
    "reg-armax",
    "Each period's effect is β, plus φ times the effect of the period before.",
    "In the long run the effect stops changing. Put the same value on both sides, and solve.",
)
def armax() -> Numbers:
    beta, phi = 1.5, 0.6
    echoes, total = beta * phi ** np.arange(3), beta / (1 - phi)
    return Numbers(
        [beta, echoes.sum(), total],
        {
            "That would hold with AR(1) errors. Here the lagged y passes x on.": [beta] * 3,
            "That is the response to a pulse. Here x stays up.": [beta, echoes[2], 0],
            "Two periods later, three instalments have arrived.": [beta, echoes[:2].sum(), total],
            "The intercept is there with or without the rise.": [
                beta,
                echoes.sum(),
                (2 + beta) / (1 - phi),
            ],
        },
        decimals=2,
        wrong=[[beta, echoes[2], total], [beta, echoes.sum(), beta / (1 - phi**2)]],
    )


@exercise(
    "reg-forecast",
    "First find the last error: the last y, less its regression part.",
    "Only the error decays by φ. Add each forecast of it to the regression part at that date.",
)
def forecast() -> Numbers:
    a, beta, phi, y, x, future = 10, 2, 0.5, 19, 3, np.array([4, 5])
    part, error, decay = a + beta * future, y - a - beta * x, phi ** np.arange(1, 3)
    return Numbers(
        part + error * decay,
        {
            "The last error has not died out yet.": part,
            "The error is forecast to fade.": part + error,
            "It is the error that carries over, not y.": lfilter([1], [1, -phi], [y, *part])[1:],
            "Use the x of each future date.": a + beta * x + error * decay,
            "Take βx out of the last y too, to find the error.": part + (y - a) * decay,
        },
        decimals=2,
        wrong=[part + error * phi, part + error * decay / phi, part - error * decay],
    )


@exercise(
    "reg-delays",
    "The memory of x smears the picture. Which series decides the filter?",
    "Pass `prewhiten=True` to `ae.plot.ccf`, and look for stems far outside the band.",
)
def delays() -> Whole:
    first, second = 3, 6
    x = ARMA([0.9]).simulate(310, 18)
    y = np.roll(x, first) + 0.7 * np.roll(x, second) + ARMA([0.5]).simulate(310, 19)
    return Whole(
        [first, second],
        {
            "Those signs say that y leads. Put y first in the call.": [-second, -first],
            "Those are the tallest stems before prewhitening.": [first, first + 1],
            "Give the shorter delay first.": [second, first],
        },
        wrong=[[first + 1, second + 1], [first - 1, second - 1]],
        data={"y": y[10:], "x": x[10:]},
    )


@exercise(
    "reg-okun",
    "Pass output as `exog`. With d = 1 it is differenced along with unemployment.",
    "The order is (1, 1, 0), and the constant of the changes is `drift=True`.",
)
def okun() -> Number:
    macro = datasets.load("us_macro_quarterly")
    output = 100 * np.log(macro["realgdp"])

    def slope(order: tuple[int, int, int], drift: bool = True, x: object = output) -> float:
        return fit(macro["unemp"], order, drift=drift, exog={"x": x}).params["x"]

    return Number(
        slope((1, 1, 0)),
        {
            "That is OLS on the changes. Give the error its AR term.": slope((0, 1, 0)),
            "Without a drift, zero growth would keep unemployment steady.": slope((1, 1, 0), False),
            "Measure output as 100 times its log.": 100 * slope((1, 1, 0)),
            "That is a model of the levels. Take one difference.": slope((1, 0, 0)),
        },
        decimals=3,
        wrong=[slope((0, 0, 0)), slope((1, 1, 0), x=output.diff().fillna(0))],
    )


@exercise(
    "reg-sunspots",
    "Draw the residuals of the regression. Do they look like white noise?",
    "What happened to false alarms between random walks as the sample grew?",
)
def sunspots() -> Choice:
    return Choice(
        "c",
        {
            "With wandering errors, a longer sample makes false alarms more common.": "a",
            "Turned round, a simple regression has the very same t-ratio.": "b",
            "Any two series that climb give a high R². It is no evidence of a link.": "d",
        },
    )
