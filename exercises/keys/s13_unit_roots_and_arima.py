"""Sheet 13: unit roots and ARIMA."""

import numpy as np
import pandas as pd

from armaedu.data import datasets
from armaedu.inference.checking.unit_root import adf
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import Choice, Function, Numbers, Whole, exercise
from armaedu.theory.arma import ARMA

BETA, DELTA = -0.12, 0.35  # the printed ADF regression
C, PHI, SIGMA, LAST = 0.4, 0.6, 2, (100.0, 103.0)  # the ARIMA(1,1,0)


def _log_prices() -> pd.Series:
    return np.log(datasets.load("us_macro_quarterly")["cpi"])


@exercise(
    "ur-verdict",
    "Divide the coefficient of the lagged level by its standard error.",
    "Which deterministic terms does this regression hold? The test rejects only below its point.",
)
def verdict() -> Choice:
    return Choice(
        "d",
        {
            "Under a unit root the ratio is not normal, however long the sample.": "a",
            "That critical value is for a regression with no trend. This one has a trend.": "b",
            "A test that fails to reject has proved nothing, and this one has little power.": "c",
        },
    )


@exercise(
    "ur-levels",
    "Replace each Δy by a difference of two levels.",
    "Move the lagged level from the left side to the right, and collect the terms in each lag.",
)
def levels() -> Numbers:
    return Numbers(
        [1 + BETA + DELTA, -DELTA],
        {
            "The Δy on the left hides one more lagged level.": [BETA + DELTA, -DELTA],
            "The lagged change holds two levels, with opposite signs.": [1 + BETA, DELTA],
            "Check the sign with which the older level enters the lagged change.": [
                1 + BETA + DELTA,
                DELTA,
            ],
        },
        wrong=[[BETA, DELTA], [1 + BETA, -DELTA], [1 + BETA - DELTA, DELTA]],
    )


@exercise(
    "ur-order",
    "In each row, find the first ACF that dies away quickly.",
    "A stationary series may be strongly autocorrelated. Differencing need not make it white.",
)
def order() -> Whole:
    a, b, c = ds = 1, 2, 0
    data = {}
    for seed, (name, d, phi) in enumerate(zip("ABC", ds, (0.5, 0.0, 0.6), strict=True), 61):
        y = ARMA([phi]).simulate(400, seed)
        for _ in range(d):
            y = y.cumsum()
        data[name] = y
    return Whole(
        ds,
        {
            "The ACF of C dies within a few lags. That is memory, not a unit root.": [a, b, c + 1],
            "The changes of B still have an ACF that hardly falls.": [a, b - 1, c],
            "The changes of A are autocorrelated, but an AR term can deal with that.": [
                a + 1,
                b,
                c,
            ],
            "You went on until no positive correlation was left. Stop at stationarity.": [
                a + 1,
                b,
                c + 1,
            ],
        },
        wrong=[[a + 1, b + 1, c + 1], [a - 1, b - 1, c]],
        data=data,
    )


@exercise(
    "ur-forecast",
    "The changes follow an AR(1). What was the latest change?",
    "Forecast three changes, each from the one before, and add them up from the latest level.",
)
def forecast() -> Numbers:
    def path(model: ARMA, change: float) -> np.ndarray:
        return LAST[1] + (model.mean + (change - model.mean) * PHI ** np.arange(1, 4)).cumsum()

    model, change = ARMA([PHI], intercept=C), LAST[1] - LAST[0]
    right = path(model, change)
    changes = np.diff(right, prepend=LAST[1])
    return Numbers(
        right,
        {
            "Those are the changes. The question asks for levels.": changes,
            "Add each change to the previous forecast, not to the last observation.": (
                LAST[1] + changes
            ),
            "You took the intercept for the drift, which is the mean change.": path(
                ARMA([PHI], mean=C), change
            ),
            "You left out the intercept.": path(ARMA([PHI]), change),
        },
        decimals=2,
        wrong=[
            path(model, model.mean),  # the drift alone, with no momentum
            LAST[1] + C * np.arange(1, 4),
            right - change,  # added to the older of the two values
            ARMA([PHI], intercept=C).forecast(LAST, 3).mean,  # an AR(1) in the level
        ],
    )


@exercise(
    "ur-se",
    "Undoing one difference turns the weights into their running totals: `np.cumsum`.",
    "Do that d times. The variance at each horizon is σ² times a running total of the squares.",
)
def standard_errors() -> Function:
    def right(psi: np.ndarray, sigma2: float, d: int) -> np.ndarray:
        summing = np.linalg.matrix_power(np.tri(len(psi)), d)
        return np.sqrt(sigma2 * np.cumsum((summing @ psi) ** 2))

    def independent(psi: np.ndarray, sigma2: float, d: int) -> np.ndarray:
        return np.sqrt(np.linalg.matrix_power(np.tri(len(psi)), d) @ right(psi, sigma2, 0) ** 2)

    return Function(
        right,
        {
            "Those are variances.": lambda psi, sigma2, d: right(psi, sigma2, d) ** 2,
            "You treat `sigma2` as σ.": lambda psi, sigma2, d: right(psi, sigma2**2, d),
            "Those are the standard errors of the differences. You have not used d.": (
                lambda psi, sigma2, d: right(psi, sigma2, 0)
            ),
            "You always sum the weights once. Do it d times.": (
                lambda psi, sigma2, d: right(psi, sigma2, 1)
            ),
            "The errors of successive changes share shocks. Sum the weights, then square.": (
                independent
            ),
        },
        cases={
            "the model of exercise 3": (ARMA([PHI]).psi(2), float(SIGMA**2), 1),
            "a random walk": (ARMA().psi(3), 9.0, 1),
            "no differences": (ARMA([-0.5]).psi(3), 2.0, 0),
            "two differences": (ARMA(ma=[-0.6]).psi(4), 0.5, 2),
            "one difference too many": (ARMA(ma=[-1]).psi(3), 4.0, 1),
        },
    )


@exercise(
    "ur-prices",
    "Start with the first difference of the log, which is inflation. Does it trend?",
    "A small p-value rejects the unit root. If a difference fails to reject, it needs another.",
)
def prices() -> Whole:
    y = _log_prices()

    def test_down(lags: int) -> int:
        if adf(y.diff().dropna(), lags, "c").pvalue > 0.05:
            return 2
        return int(adf(y, lags, "ct").pvalue > 0.05)

    few, many = test_down(0), test_down(4)
    return Whole(
        [few, many],
        {
            "The series that fails to reject still holds a unit root. Count that one too.": [
                few - 1,
                many - 1,
            ],
            "With four lags, look again at the p-value for inflation.": [few, few],
            "With no lags, look again at the p-value for inflation.": [many, many],
            "The null is the unit root, so a small p-value speaks against it.": [many, few],
        },
        wrong=[[few + 1, many + 1], [0, 0]],
    )


@exercise(
    "ur-logs",
    "Take m and s from the last entries of the forecast's `.mean` and `.se`.",
    "The exponential carries over the median. The mean needs half the variance in the exponent.",
)
def logs() -> Numbers:
    ahead = fit(_log_prices(), (0, 2, 1)).forecast(40)
    m, s = ahead.mean.iloc[-1], ahead.se.iloc[-1]
    median, mean = ahead.exp().median.iloc[-1], ahead.exp().mean.iloc[-1]
    return Numbers(
        [median, mean],
        {
            "Those are logs. The question asks for the index itself.": np.log([median, mean]),
            "They coincide for the log, but the exponential skews the outcomes.": [median, median],
            "The median comes first, and it is the smaller.": [mean, median],
            "You used s where s² belongs.": [median, np.exp(m + s / 2)],
            "Only half the variance goes into the exponent.": [median, np.exp(m + s**2)],
        },
        decimals=0,
        wrong=[
            [np.exp(m - s**2 / 2), median],  # exp(m) taken for the mean
            [median, ahead.exp().interval().iloc[-1].mean()],  # the middle of the interval
            [ahead.exp().median.iloc[-2], ahead.exp().mean.iloc[-2]],  # a quarter too early
        ],
    )


@exercise(
    "ur-detrended",
    "The regression has no trend in it. Does that mean that no trend was fitted?",
    "Try the same recipe on simulated random walks, and count the rejections.",
)
def detrended() -> Choice:
    return Choice(
        "a",
        {
            "The residuals do have mean zero. A constant alone would not repair the test.": "b",
            "The unit root is the null, so the report reads its p-value the right way round.": "c",
            "Logs suit a series that grows by percentages, and they keep a unit root.": "d",
        },
    )
