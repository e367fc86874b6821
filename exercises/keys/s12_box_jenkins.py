"""Sheet 12: the Box–Jenkins method."""

import numpy as np
import pandas as pd
from scipy.stats import chi2

from armaedu.data import datasets
from armaedu.inference.checking.breusch_godfrey import breusch_godfrey
from armaedu.inference.correlogram import acf
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import Choice, Choices, Function, Number, Numbers, Whole, exercise
from armaedu.theory.arma import ARMA

N, R, FITTED = 60, (0.05, -0.12, 0.24, 0.08, -0.21, 0.16), 2  # an ARMA(1,1)'s residuals


def _ljung_box(r: np.ndarray, n: int, first: int = 1) -> float:
    return float(n * (n + 2) * np.sum(r**2 / (n - first - np.arange(len(r)))))


def _inflation_changes() -> pd.Series:
    return 400 * np.log(datasets.load("us_macro_quarterly")["cpi"]).diff().diff().dropna()


@exercise(
    "bj-statistics",
    "Square each autocorrelation first, so that signs cannot cancel.",
    "Box–Pierce weights every square by n. Ljung–Box weights that at lag h by n(n + 2)/(n − h).",
)
def statistics() -> Numbers:
    r = np.array(R)
    pierce, ljung = N * r @ r, _ljung_box(r, N)
    return Numbers(
        [pierce, ljung],
        {
            "Box–Pierce comes first. It is always the smaller.": [ljung, pierce],
            "Your Ljung–Box divisors start at n. The first lag is 1.": [
                pierce,
                _ljung_box(r, N, 0),
            ],
            "Each square has its own divisor n − h, not n − m.": [
                pierce,
                pierce * (N + 2) / (N - len(r)),
            ],
        },
        wrong=[
            [N * r.sum() ** 2, ljung],
            [pierce, ljung * N / (N + 2)],
            [(N - FITTED) * r @ r, ljung],
        ],
    )


@exercise(
    "bj-df",
    "Start from the number of autocorrelations in the sum.",
    "Which of the estimated parameters put a constraint on the residual autocorrelations?",
)
def degrees_of_freedom() -> Whole:
    df = len(R) - FITTED
    return Whole(
        df,
        {
            "That suits a raw series. These are residuals, and the fit has tamed them.": len(R),
            "The mean puts no constraint on the autocorrelations.": df - 1,
            "Neither the mean nor σ² costs a degree of freedom here.": df - 2,
            "An MA coefficient counts just as an AR coefficient does.": df + 1,
            "Count autocorrelations, not observations.": N - FITTED,
        },
        wrong=[N - len(R), len(R) + FITTED],
    )


@exercise(
    "bj-residuals",
    "The orders p and q govern autocorrelation, and nothing else.",
    "Something is wrong with all four. In which does it show in the ACF?",
)
def residuals() -> Choices:
    n = 200
    a, c = ARMA().simulate(n, seed=16) * np.linspace(0.3, 2, n), ARMA().simulate(n, seed=4)
    c[120] = 8
    b, d = ARMA(ma=[-0.5]).simulate(n, seed=2), ARMA([0, 0, 0, 0.45]).simulate(n, seed=3)
    return Choices(
        ["B", "D"],
        {
            "The spread of A grows, but an ARMA model of any order has one σ².": "A",
            "C has one wild value. No lag could have predicted it.": "C",
        },
        data=dict(zip("ABCD", (a, b, c, d), strict=True)),
    )


@exercise(
    "bj-function",
    "`ae.acf(e, m)` returns m + 1 numbers, and the first is lag 0.",
    "The p-value is the area to the right of Q: `chi2.sf(Q, df)`. Work out df before you use it.",
)
def portmanteau() -> Function:
    def right(e: np.ndarray, m: int, fitted: int, first: int = 1) -> tuple[float, float]:
        q = _ljung_box(acf(e, m)[first : first + m], len(e))
        return q, chi2.sf(q, m - fitted) if m > fitted else np.nan

    def pierce(e: np.ndarray, m: int, fitted: int) -> tuple[float, float]:
        q = len(e) * np.sum(acf(e, m)[1:] ** 2)
        return q, chi2.sf(q, m - fitted)

    noise = ARMA().simulate(80, seed=1)
    return Function(
        right,
        {
            "Your degrees of freedom ignore the fitted coefficients.": (
                lambda e, m, fitted: right(e, m, 0)
            ),
            "Your p-value is the area to the left of Q. A large Q should give a small one.": (
                lambda e, m, fitted: (right(e, m, fitted)[0], 1 - right(e, m, fitted)[1])
            ),
            "Your autocorrelations start at lag 0, which is always 1.": (
                lambda e, m, fitted: right(e, m, fitted, first=0)
            ),
            "That is Box–Pierce. Ljung–Box gives each lag its own weight.": pierce,
        },
        wrong=[
            lambda e, m, fitted: right(e, m, fitted + 1),
            lambda e, m, fitted: right(e, m, fitted)[::-1],
        ],
        cases={
            "the residuals of an ARMA(1,1)": (noise, 10, 2),
            "a raw series whose mean is not zero": (5 + ARMA([0.3]).simulate(50, seed=2), 5, 0),
            "a single lag": (noise[:12], 1, 0),
            "no degrees of freedom left": (noise, 3, 3),
        },
    )


@exercise(
    "bj-lm",
    "The regression has four columns: a constant, the model's own regressor, and two lags of e.",
    "`e.shift(j, fill_value=0)` is lag j. Then R² is 1 − Σu²/Σe², where u is what is left over.",
)
def lagrange_multiplier() -> Number:
    model = fit(_inflation_changes(), (1, 0, 0))
    lm = model.breusch_godfrey(2).statistic
    bare = breusch_godfrey(model.residuals, np.ones((model.nobs, 1)), 2).statistic
    return Number(
        lm,
        {
            "That is R². The statistic also grows with the sample.": lm / model.nobs,
            "The lag of the series must be in the regression, to allow for the fit.": bare,
        },
        wrong=[
            model.breusch_godfrey(1).statistic,
            model.ljung_box(2).statistic,
            lm / (1 - lm / model.nobs),
            model.nobs - lm,
        ],
        decimals=1,
    )


@exercise(
    "bj-select",
    "First strike out any model whose residuals fail. Only then rank the rest.",
    "The lowest BIC wins. Neither ln L nor the size of a p-value is a ranking.",
)
def select() -> Choice:
    return Choice(
        "MA(1)",
        {
            "The AR(1) fails both tests of its residuals.": "AR(1)",
            "The AR(2) passes, but the best Ljung–Box p-value wins no prize. See BIC.": "AR(2)",
            "The AR(3) has the highest ln L, but pays for three coefficients.": "AR(3)",
        },
    )


@exercise(
    "bj-huron",
    "Look at the residual ACF. If an AR(1) were too short, where would it show?",
    "Repeat the test with fewer lags, and try the LM test with one.",
)
def huron() -> Choice:
    return Choice(
        "b",
        {
            "One coefficient was estimated, so the report's degrees of freedom are right.": "a",
            "The levels are plainly autocorrelated. The question is what the model leaves.": "c",
            "Under a true model the p-value is uniform on (0, 1). It need not be near 1.": "d",
        },
    )


@exercise(
    "bj-averages",
    "Write the change in the quarterly average as a weighted sum of monthly shocks.",
    "Five shocks appear, with weights that rise and fall. The next change is three months on.",
)
def averages() -> Number:
    months = 3
    weights = np.convolve(np.ones(months), np.ones(months)) / months
    rho = ARMA(ma=weights[1:] / weights[0]).acf(months)
    return Number(
        rho[months],
        {
            "That is true of end-of-quarter prices. Changes in averages share some shocks.": 0,
            "You shifted the weights by one month. Successive changes are a quarter apart.": rho[1],
            "That is the autocovariance when σ = 1. Divide by the variance.": (
                rho[months] * weights @ weights
            ),
            "That is the limit for an average of very many prices. Here there are three.": 1 / 4,
        },
        wrong=[rho[2], 1 / months, 1 / 2, 1 / 6],
    )
