"""Sheet 12: the Box–Jenkins method."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.stats import chi2

from armaedu.charts import Panel, hline, line
from armaedu.charts.lags import correlogram_panel
from armaedu.data import datasets
from armaedu.inference.checking.breusch_godfrey import breusch_godfrey
from armaedu.inference.correlogram import acf
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import (
    SEEDS,
    Choice,
    Choices,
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

MA1_SYMBOLS = {"theta": (-0.9, 0.9), "sigma": (0.5, 2), "rho": "theta / (1 + theta^2)"}
FAULTS = "spread", "lag 1", "outlier", "lag 4"
# With 200 residuals the band is ±0.14. A spike is clear at twice that.
INSIDE_BAND, CLEAR_SPIKE = 0.14, 0.28


def _ljung_box(r: np.ndarray, n: int, first: int = 1) -> float:
    return float(n * (n + 2) * np.sum(r**2 / (n - first - np.arange(len(r)))))


def _inflation_changes() -> pd.Series:
    return 400 * np.log(datasets.load("us_macro_quarterly")["cpi"]).diff().diff().dropna()


@exercise(
    "bj-statistics",
    "Square each autocorrelation first, so that signs cannot cancel.",
    "Box–Pierce weights every square by n. Ljung–Box weights that at lag h by n(n + 2)/(n − h).",
    ask="""A model is fitted to <<n>> observations. The first four autocorrelations of its
    residuals are <<rho>>. Find the Box–Pierce and Ljung–Box statistics for these lags.""",
    vary={"n": range(30, 90, 10), "rho": lambda rng: rng.choice(steps(-0.3, 0.3, 0.02), 4)},
    solution=r"""The squares are <<squares>>. Box–Pierce is <<n>> times their sum, which gives
    <<answer[0]>>. For Ljung–Box, divide the squares by <<divisors>>, add them, and multiply by
    $n(n + 2) = <<factor>>$. This gives <<answer[1]>>.""",
    reread="Many lags at once",
)
def statistics(
    n: int = 60, rho: Sequence[float] = (0.05, -0.12, 0.24, 0.08, -0.21, 0.16)
) -> Numbers:
    r, m = np.array(rho), len(rho)
    pierce, ljung = n * r @ r, _ljung_box(r, n)
    return Numbers(
        [pierce, ljung],
        {
            "Box–Pierce comes first. It is always the smaller.": [ljung, pierce],
            "Your Ljung–Box divisors start at n. The first lag is 1.": [
                pierce,
                _ljung_box(r, n, 0),
            ],
            "Each square has its own divisor n − h, not n − m.": [
                pierce,
                pierce * (n + 2) / (n - m),
            ],
        },
        wrong=[[n * r.sum() ** 2, ljung], [pierce, ljung * n / (n + 2)], [(n - 2) * r @ r, ljung]],
        working={"squares": r**2, "divisors": n - np.arange(1, m + 1), "factor": n * (n + 2)},
        give="Box–Pierce and then Ljung–Box, to 3 significant figures",
    )


@exercise(
    "bj-df",
    "Start from the number of autocorrelations in the sum.",
    "Which of the estimated parameters put a constraint on the residual autocorrelations?",
    ask="""An ARMA(<<p>>,<<q>>) with a mean is fitted to <<n>> observations. How many degrees of
    freedom has the Ljung–Box test of its residuals at <<m>> lags?""",
    vary={"p": [1, 2, 3], "q": [1, 2], "m": [8, 10, 12, 15, 20], "n": range(80, 240, 20)},
    solution="""Each estimated AR or MA coefficient puts one constraint on the residual
    autocorrelations, and the mean puts none. That leaves $<<m>> - <<p>> - <<q>> = <<answer>>$.""",
    reread="Many lags at once",
)
def degrees_of_freedom(p: int = 1, q: int = 1, m: int = 6, n: int = 60) -> Whole:
    df = m - p - q
    return Whole(
        df,
        {
            "That suits a raw series. For residuals, allow for the fitted coefficients.": m,
            "The mean puts no constraint on the autocorrelations.": df - 1,
            "Neither the mean nor σ² removes a degree of freedom here.": df - 2,
            "An MA coefficient counts just as an AR coefficient does.": m - p,
            "Count autocorrelations, not observations.": n - p - q,
        },
        wrong=[n - m, m + p + q],
    )


@exercise(
    "bj-two-tests",
    "R was not told that these are residuals. Are its degrees of freedom right in each test?",
    "Subtract the fitted coefficients for the residuals, but not for their squares.",
    ask=r"""An MA(<<q>>) is fitted to a long series. With <<m>> lags, the Ljung–Box statistic is
    <<plain>> for its residuals and <<squared>> for their squares. The 5% points of $\chi^2$ with
    <<dfs>> degrees of freedom are <<points>>. What do the two tests find, at the 5% level?""",
    vary={"q": [2, 3], "m": [8, 10, 12], "plain": steps(8, 22, 0.5), "squared": steps(11, 26, 0.5)},
    solution=r"""For the residuals, the degrees of freedom are $<<m>> - <<q>>$, so compare
    <<plain>> with <<points[1]>>. For the squares nothing is subtracted, so compare <<squared>>
    with <<points[-1]>>. A statistic above its point rejects: the first shows autocorrelation, and
    the second a changing variance. The answer is (<<answer>>).""",
    reread=["Many lags at once", "Is the variance constant?"],
)
def two_tests(q: int = 3, m: int = 10, plain: float = 17.99, squared: float = 58.07) -> Choice:
    dfs = np.arange(m - q - 1, m + 1)
    points = chi2.ppf(0.95, dfs).round(2)
    require(plain not in points and squared not in points, "a statistic equals a critical value")
    is_correlated, variance_changes = plain > points[1], squared > points[-1]
    if is_correlated:
        right = "d" if variance_changes else "b"
    else:
        right = "c" if variance_changes else "a"
    return Choice.among(
        right,
        {
            "a": "At least one statistic is above its 5% point. Check the degrees of freedom.",
            "b": "Then only the residuals would reject. The squares keep m degrees of freedom.",
            "c": "Then only the squares would reject. The residuals lose q degrees of freedom.",
            "d": "At least one statistic is below its 5% point. Check the degrees of freedom.",
        },
        wording={
            "a": "Neither autocorrelation nor a changing variance.",
            "b": "Autocorrelation only.",
            "c": "A changing variance only.",
            "d": "Both autocorrelation and a changing variance.",
        },
        working={"dfs": dfs, "points": points},
    )


@exercise(
    "bj-short-variance",
    "Var(a − ρb) = Var a − 2ρ Cov(a, b) + ρ² Var b.",
    "Put in γ(1) = ργ(0), and then the variance of an MA(1).",
)
def short_variance() -> Formula:
    gamma0 = "sigma^2 (1 + theta^2)"
    return Formula(
        f"{gamma0} (1 - rho^2)",
        {
            "Only the true model leaves residuals with the variance of the shocks.": "sigma^2",
            "That is the variance of y. The regression removes part of it.": gamma0,
            "Neighbouring values are correlated, so their covariance enters.": (
                f"{gamma0} (1 + rho^2)"
            ),
            "The covariance term is subtracted.": f"{gamma0} (1 + 3 rho^2)",
            "You used σ² as the variance of y.": "sigma^2 (1 - rho^2)",
        },
        symbols=MA1_SYMBOLS,
    )


@exercise(
    "bj-short-lag-one",
    "Multiply out the covariance of two neighbouring residuals. It has four terms.",
    "They are γ(1) − ργ(2) − ργ(0) + ρ²γ(1). What is γ(2) for an MA(1)?",
)
def short_lag_one() -> Formula:
    return Formula(
        "rho^3 / (1 - rho^2)",
        {
            "A residual is uncorrelated with the regressor, but not with the last residual.": "0",
            "You divided by the variance of y, not by that of the residuals.": "rho^3",
            "That is the autocovariance. Divide by the variance.": "sigma^2 (1 + theta^2) rho^3",
            "Two minus signs meet in the last of the four terms.": "-rho^3 / (1 - rho^2)",
            "One term is missing: both residuals contain yesterday's y.": (
                "(rho + rho^3) / (1 - rho^2)"
            ),
        },
        symbols=MA1_SYMBOLS,
    )


@exercise(
    "bj-short-lag-two",
    "Again there are four terms, but an MA(1) has no autocovariance beyond lag 1.",
    "Only one pair of values is a single period apart. With which coefficients do they enter?",
)
def short_lag_two() -> Formula:
    return Formula(
        "-rho^2 / (1 - rho^2)",
        {
            "The ACF of y ends at lag 1, but a residual contains two values of y.": "0",
            "You divided by the variance of y, not by that of the residuals.": "-rho^2",
            "The lagged value enters the residual with a minus sign.": "rho^2 / (1 - rho^2)",
            "That is the autocovariance. Divide by the variance.": "-sigma^2 (1 + theta^2) rho^2",
            "Two of the four terms have the factor −ρ, but one is at lag 3.": (
                "-2 rho^2 / (1 - rho^2)"
            ),
        },
        symbols=MA1_SYMBOLS,
    )


def _faulty_residuals(fault: str, seed: int, n: int = 200) -> np.ndarray:
    if fault == "lag 1":
        return ARMA(ma=[-0.5]).simulate(n, seed)
    if fault == "lag 4":
        return ARMA([0, 0, 0, 0.45]).simulate(n, seed)
    noise = ARMA().simulate(n, seed)
    if fault == "spread":
        return noise * np.linspace(0.3, 2, n)
    noise[120] = 8
    return noise


@exercise(
    "bj-residuals",
    "The orders p and q govern autocorrelation, and nothing else.",
    "Something is wrong with all four. In which does it show in the ACF?",
    ask="""Each row shows the residuals of a fitted model, and their ACF. Each model has a fault.
    For which of them is the remedy to change $p$ or $q$?""",
    vary={
        "faults": lambda rng: rng.permutation(FAULTS),
        "seeds": lambda rng: rng.integers(len(SEEDS), size=4),
    },
    solution="""The orders change only the autocorrelations. <<names[1]>> has a spike at lag 1, and
    <<names[3]>> has one at lag 4, so these two need more terms. The spread of <<names[0]>> grows,
    and <<names[2]>> has an outlier. No choice of $p$ and $q$ removes either fault.""",
    reread="3. Check",
)
def residuals(faults: Sequence[str] = FAULTS, seeds: Sequence[int] = (16, 2, 4, 3)) -> Choices:
    data, panels, largest, descriptions = {}, [], {}, []
    for name, fault, seed in zip("ABCD", faults, seeds, strict=True):
        e = data[name] = _faulty_residuals(fault, seed)
        correlogram = correlogram_panel("acf", e, lags=12)
        correlogram.title, correlogram.ylim = f"{name}: ACF", (-0.65, 0.65)
        panels += [Panel(name, [hline(0), line(range(len(e)), e)], "t"), correlogram]
        largest[name] = np.abs(acf(e, 12)[1:]).max()
        descriptions.append(f"{largest[name]:.2f} for {name}")

    seen = [name for name in data if largest[name] > CLEAR_SPIKE]
    inside = [name for name in data if largest[name] < INSIDE_BAND]
    alt = "Four residual series and their ACFs, with a band of ±0.14. In size, the largest "
    alt += f"autocorrelation is {', '.join(descriptions)}"
    is_clear = len(seen) + len(inside) == len(data)

    spread, lag_one, outlier, lag_four = names = ["ABCD"[faults.index(f)] for f in FAULTS]
    return Choices(
        sorted([lag_one, lag_four]),
        {
            f"The spread of {spread} grows, but an ARMA model of any order has one σ².": spread,
            f"{outlier} has one outlier. No lag could have predicted it.": outlier,
        },
        data=data,
        plot=Plot(panels, alt=alt, seen=seen if is_clear else None, height=1.6),
        working={"names": names},
    )


@exercise(
    "bj-lm-by-hand",
    "R² is the share of the residuals' sum of squares that the second regression explains.",
    "The statistic is nR². Its degrees of freedom count the regressors that are being tested.",
    ask="""An AR(<<p>>) with a constant leaves <<n>> residuals, whose squares add to <<before>>.
    They are regressed on the model's regressors and <<m>> of their own lags, with every row kept.
    That regression leaves a sum of squares of <<after>>. Find the LM statistic and its degrees of
    freedom.""",
    vary={
        "p": [1, 2],
        "m": [3, 4, 6],
        "n": range(80, 220, 20),
        "before": [200, 250, 400, 500],
        "fall": range(8, 42, 2),
    },
    solution=r"""The second regression has $R^2 = 1 - <<after>>/<<before>> = <<r2>>$, so
    $\text{LM} = <<n>> \times <<r2>> = <<answer[0]>>$. It tests <<m>> lags, so it has <<m>> degrees
    of freedom. The model's regressors allow for the fit, so nothing is subtracted.""",
    reread="The same question, by regression",
)
def lm_by_hand(p: int = 2, m: int = 4, n: int = 120, before: int = 250, fall: int = 18) -> Numbers:
    after, r2 = before - fall, fall / before
    return Numbers(
        [n * r2, m],
        {
            "The statistic is right. Unlike Ljung–Box, this test loses no degrees of freedom.": [
                n * r2,
                m - p,
            ],
            "The statistic is right. Count only the lagged residuals.": [n * r2, m + p + 1],
            "That is R². Multiply it by the number of residuals.": [r2, m],
            "You used the share that is left, not the share that is explained.": [n * (1 - r2), m],
            "R² divides by the sum of squares before the lags are added.": [n * fall / after, m],
        },
        wrong=[[n * r2, m + p]],
        working={"after": after, "r2": r2},
        give="the statistic to 3 significant figures, and then its degrees of freedom",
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
    "First remove any model whose residuals fail. Only then rank the rest.",
    "The lowest BIC wins. Neither ln L nor the size of a p-value is a ranking.",
)
def select() -> Choice:
    return Choice(
        "MA(1)",
        {
            "The AR(1) fails both tests of its residuals.": "AR(1)",
            "The AR(2) passes, but p-values do not rank models. Compare the BICs.": "AR(2)",
            "The AR(3) has the highest ln L, but also the largest penalty.": "AR(3)",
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
    ask="""A daily price is a random walk, whose steps have a standard deviation of <<sigma>>.
    The days are divided into blocks of <<k>>, and only the average price in each block is
    recorded. What is the first autocorrelation of the changes in these averages?""",
    vary={"k": [2, 3, 4, 5], "sigma": [0.5, 2, 3, 4, 5]},
    solution=r"""A change in the average is a sum of daily shocks with weights <<counts>>, divided
    by <<k>>. The squares of these weights add to <<squares>>. The next change has the same weights,
    <<k>> days later, and the products on the shared shocks add to <<shared>>. The divisor and
    $\sigma$ cancel, so $\rho(1) = <<shared>>/<<squares>> = <<answer>>$.""",
    reread="The order depends on how the series is measured",
)
def averages(k: int = 3, sigma: float = 1) -> Number:
    counts = np.convolve(np.ones(k), np.ones(k))
    squares, shared = counts @ counts, counts[k:] @ counts[:-k]
    return Number(
        shared / squares,
        {
            "That is true of single prices. Changes in averages share some shocks.": 0,
            "You shifted the weights by one step. Successive changes are a whole block apart.": (
                counts[1:] @ counts[:-1] / squares
            ),
            "That is the autocovariance. Divide by the variance.": shared * sigma**2 / k**2,
            "That is the limit for an average of very many prices. Here there are few.": 1 / 4,
        },
        wrong=[1 / k, 1 / 2],
        working={"counts": counts, "squares": squares, "shared": shared},
    )
