"""Sheet 15: seasonal ARMA."""

import numpy as np

from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import Choice, Function, Numbers, Roots, Whole, exercise
from armaedu.theory.arma import ARMA

PHI, SEASONAL_PHI, S = 0.4, 0.64, 4


def _expand(ar: list[float], seasonal_ar: list[float], s: int, cross: int = -1) -> np.ndarray:
    """Return the coefficients of lags 1, 2, …. `cross` is the sign given to the products."""
    lags = np.zeros(len(ar) + s * len(seasonal_ar))
    lags[: len(ar)] = ar
    for j, Phi in enumerate(seasonal_ar, 1):
        lags[j * s - 1] += Phi
        lags[j * s : j * s + len(ar)] += cross * Phi * np.array(ar)
    return lags


@exercise(
    "sar-multiply",
    "Multiply the two brackets as you would any polynomials. There are four terms.",
    "Every term but the first changes sign when it moves to the right-hand side.",
)
def multiply() -> Numbers:
    model = [PHI], [SEASONAL_PHI], S
    return Numbers(
        _expand(*model),
        {
            "The product of the two lag terms is missing.": _expand(*model, cross=0),
            "Check the sign of the product term once it has crossed over.": _expand(
                *model, cross=1
            ),
            "Those are the polynomial's coefficients, before they cross over.": -_expand(*model),
        },
        wrong=[[PHI, 0, 0, SEASONAL_PHI**S, -PHI * SEASONAL_PHI**S], [PHI, SEASONAL_PHI, 0, 0, 0]],
    )


@exercise(
    "sar-roots",
    "Take the factors one at a time. How many inverse roots must the seasonal one have?",
    "Solve λ⁴ = Φ. The solutions share a modulus, and lie a quarter of a turn apart.",
)
def roots() -> Roots:
    right = ARMA([PHI], seasonal_ar=[SEASONAL_PHI], period=S).ar_inverse_roots
    ring = 1j ** np.arange(S)
    return Roots(
        right,
        {
            "Those are the roots. Take their reciprocals.": 1 / right,
            "Φ is the decay per year. An inverse root gives the decay per quarter.": [
                PHI,
                *(SEASONAL_PHI * ring),
            ],
            "You took a square root where a fourth root belongs.": [
                PHI,
                *(SEASONAL_PHI**0.5 * ring),
            ],
            "The ring is right, but the ordinary factor has an inverse root too.": (
                SEASONAL_PHI ** (1 / S) * ring
            ),
            "A polynomial of degree four has four roots, complex ones included.": [
                PHI,
                SEASONAL_PHI ** (1 / S),
            ],
        },
        wrong=[
            [PHI, *(SEASONAL_PHI**S * ring)],
            [PHI, *(SEASONAL_PHI / S * ring)],
            ARMA([PHI], seasonal_ar=[-SEASONAL_PHI], period=S).ar_inverse_roots,
        ],
    )


@exercise(
    "sar-satellites",
    "Multiply out. Shocks appear at four lags: which distances occur between those lags?",
    "Each factor gives the autocorrelation of an MA(1), at its own lag. Satellites are products.",
)
def satellites() -> Numbers:
    theta, Theta = -0.5, 0.3
    rho = ARMA(ma=[theta], seasonal_ma=[Theta], period=S).acf(S + 1)[1:]
    return Numbers(
        rho,
        {
            "The model has no term at lag 3, but two of its shocks lie three apart.": (
                rho * [1, 1, 0, 1, 1]
            ),
            "The spike at the seasonal lag has a satellite on each side.": rho * [1, 1, 0, 1, 0],
            "Those are the weights of the shocks, not the autocorrelations.": (
                -_expand([-theta], [-Theta], S)
            ),
            "Check the MA signs: here each factor is 1 plus its coefficient times the lag.": (
                rho * [-1, 1, 1, -1, 1]
            ),
        },
        wrong=[
            rho * (1 + theta**2) * (1 + Theta**2),  # covariances
            [rho[0], 0, theta * Theta, rho[3], theta * Theta],
            ARMA(ma=[theta, 0, 0, Theta]).acf(S + 1)[1:],  # the factors added
        ],
    )


@exercise(
    "sar-identify",
    "Read lags 1 to 6 as you would for a series with no seasons. Then read 12, 24 and 36 alone.",
    "Each time, ask which picture cuts off. Bars beside a yearly lag are only satellites.",
)
def identify() -> Whole:
    p, q, P, Q = orders = 1, 0, 0, 1
    return Whole(
        orders,
        {
            "The first lags are right. At the yearly lags, which picture stops?": [p, q, Q, P],
            "The yearly lags are right. At the first lags, which picture stops?": [q, p, P, Q],
            "A PACF that cuts off means AR, and an ACF that cuts off means MA.": [q, p, Q, P],
            "P and Q count years, not months.": [p, q, P, 12 * Q],
        },
        wrong=[[p, q + 1, P, Q], [p, q, P + 1, Q], [p, q, P, Q + 2]],
        data=ARMA([0.6], seasonal_ma=[0.8], period=12).simulate(2400, seed=5),
    )


@exercise(
    "sar-expand",
    "Write each factor as its coefficients from lag 0. `np.convolve` multiplies polynomials.",
    "The seasonal factor has Ps + 1 entries, mostly zero. Drop the leading 1 and flip the signs.",
)
def expand() -> Function:
    return Function(
        lambda ar, seasonal_ar, s: _expand(ar, seasonal_ar, s),
        {
            "You added the two factors. Multiplying them brings cross terms.": (
                lambda ar, seasonal_ar, s: _expand(ar, seasonal_ar, s, cross=0)
            ),
            "The cross terms have the wrong sign. Each factor is 1 minus its terms.": (
                lambda ar, seasonal_ar, s: _expand(ar, seasonal_ar, s, cross=1)
            ),
            "Those are the polynomial's coefficients. On the right, their signs change.": (
                lambda *model: -_expand(*model)
            ),
            "That is the whole polynomial. Drop lag 0, and move the rest to the right.": (
                lambda *model: np.append(1, -_expand(*model))
            ),
        },
        cases={
            "the model of exercise 1": ([PHI], [SEASONAL_PHI], S),
            "two seasonal lags": ([-0.5], [0.3, 0.2], 12),
            "no ordinary factor": ([], [0.8], 4),
            "no seasonal factor": ([0.5, 0.2], [], 4),
            "ordinary lags that reach the seasonal one": ([0.5, -0.3], [0.4], 2),
        },
    )


@exercise(
    "sar-smoothing",
    "This July's shock is its outcome less its forecast.",
    "Write the equation for each July. Put in the shocks you know, and zero for the others.",
)
def smoothing() -> Numbers:
    Theta, expected, outcome = -0.7, 200, 230
    shock = outcome - expected
    right = outcome + Theta * shock
    return Numbers(
        [right, right],
        {
            "Check the MA sign. A surprise is partly taken back.": [outcome - Theta * shock] * 2,
            "The weights are swapped: a firm pattern moves little.": [expected - Theta * shock] * 2,
            "That ignores the MA term, and takes the whole surprise as permanent.": [outcome] * 2,
            "The first is right. But this July's shock enters only next July's equation.": [
                right,
                right + Theta * shock,
            ],
        },
        decimals=1,
        wrong=[[expected] * 2, [right, expected], [right, outcome + Theta * (outcome - right)]],
    )


@exercise(
    "sar-unemployment",
    "Pass `seasonal=(P, 0, Q, 4)` to `ae.fit`, and compare the `.bic` of the fits.",
    "Loop over P and Q in `range(3)`. All nine fits use the same observations.",
)
def unemployment() -> Whole:
    y = datasets.load("us_macro_quarterly")["unemp"].diff().dropna()
    bic = {(P, Q): fit(y, (1, 0, 0), (P, 0, Q, 4)).bic for P in range(3) for Q in range(3)}
    best = min(bic, key=bic.__getitem__)
    return Whole(
        best,
        {
            "P, the seasonal AR order, comes first.": best[::-1],
            "That is the highest BIC. Lower is better.": max(bic, key=bic.__getitem__),
        },
        wrong=[pair for pair in bic if pair != best],
    )


@exercise(
    "sar-df",
    "Count the AR and MA coefficients that were estimated, of every kind.",
    "Multiplying out brings more lags, but no more coefficients. The mean costs nothing.",
)
def degrees_of_freedom() -> Whole:
    lags, ordinary = 12, 1
    seasonal = int(sum(unemployment.answer.right))
    df = lags - ordinary - seasonal
    return Whole(
        df,
        {
            "These are residuals, so the fitted coefficients must be allowed for.": lags,
            "Seasonal coefficients count too.": lags - ordinary,
            "The mean puts no constraint on the autocorrelations.": df - 1,
            "Count the seasonal coefficients, not the lags that they reach.": (
                lags - ordinary - 4 * seasonal
            ),
        },
        wrong=[lags - seasonal, df - 2, ordinary + seasonal],
    )


@exercise(
    "sar-nottingham",
    "Write out both sides of the fitted equation, and compare them factor by factor.",
    "What does an MA coefficient near −1 say about the difference beside it?",
)
def nottingham() -> Choice:
    return Choice(
        "b",
        {
            "A coefficient below 1 in size is invertible, whatever its sign.": "a",
            "Differencing twice removes any constant, and these data have no curved trend.": "c",
            "The swings do not grow with the level, and the zero of °F is arbitrary.": "d",
        },
    )
