"""The capstone: a Box–Jenkins study of sea temperatures off Peru."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from armaedu.inference.checking.unit_root import adf
from armaedu.inference.choosing.order_search import select_order
from armaedu.inference.fitting.estimation import fit
from armaedu.inference.fitting.fitted import Fit
from armaedu.practice.authoring import (
    Choice,
    Choices,
    Function,
    Interval,
    Number,
    Numbers,
    Whole,
    exercise,
)

END = "2000"  # of the training sample


@cache
def _temperature() -> pd.Series:
    """Return NOAA's Niño 1+2 temperatures, which are in the public domain."""
    table = pd.read_csv(Path(__file__).with_name("nino.csv"), index_col="year")
    dates = pd.date_range(str(table.index[0]), periods=table.size, freq="MS")
    return pd.Series(table.to_numpy().ravel(), dates, name="temperature")


def _anomaly(end: str = END) -> pd.Series:
    """Return the whole series less the monthly means of the years up to `end`."""
    y = _temperature()
    known = y.loc[:end]
    return y - np.resize(known.groupby(known.index.month).mean(), len(y))


@cache
def _model() -> Fit:
    return select_order(_anomaly().loc[:END], 3, 2, mean=False).best


@exercise(
    "cap-anomaly",
    "Group the training years by `train.index.month`, and take the means.",
    "Subtract those twelve numbers from the whole series. Then take the training years' spread.",
)
def anomaly() -> Number:
    return Number(
        _anomaly().loc[:END].std(),
        {
            "That is the spread of the temperatures, seasons and all.": (
                _temperature().loc[:END].std()
            ),
            "That is the variance.": _anomaly().loc[:END].var(),
            "That includes the years that you have set aside.": _anomaly("2010").std(),
        },
        decimals=2,
        wrong=[_anomaly().loc[:END].abs().mean(), _temperature().loc[:END].diff(12).std()],
        data=_temperature().copy(),
    )


@exercise(
    "cap-adf",
    "Test the anomalies of the training years, not the temperatures.",
    "`ae.adf` takes `lags=` and `trend=`. The statistic is its `.statistic`.",
)
def unit_root() -> Number:
    u = _anomaly().loc[:END]
    return Number(
        adf(u, 12, "c").statistic,
        {
            "That regression has a trend. Use a constant alone.": adf(u, 12, "ct").statistic,
            "That tests the temperatures, seasons and all. Test the anomalies.": (
                adf(_temperature().loc[:END], 12, "c").statistic
            ),
            "That regression has no lagged changes.": adf(u, 0, "c").statistic,
            "That tests the changes. Test the anomalies themselves.": (
                adf(u.diff().dropna(), 12, "c").statistic
            ),
            "That includes the years that you have set aside.": adf(_anomaly(), 12, "c").statistic,
        },
        decimals=2,
        wrong=[adf(u).statistic, adf(u, "aic").statistic, adf(u, 12).critical_values["5%"]],
    )


@exercise(
    "cap-seasons",
    "Look at the estimate of Θ, and at the fit's notes.",
    "Lecture 15 showed that Θ measures how firm the seasonal pattern is.",
)
def seasons() -> Choice:
    return Choice(
        "dummies",
        {
            "The estimated MA factor cancels the seasonal difference.": "difference",
            "A stationary factor would forecast that the seasons fade away.": "seasonal AR",
        },
    )


@exercise(
    "cap-check",
    "`fit.ljung_box(24)` subtracts the fitted coefficients from the degrees of freedom for you.",
    "A model survives when its p-value is above the level of the test.",
)
def survivors() -> Choices:
    u, passed, failed = _anomaly().loc[:END], [], {}
    for order in (1, 0, 0), (2, 0, 0), (0, 0, 2), (1, 0, 1):
        model = fit(u, order, mean=False)
        if model.ljung_box(24).pvalue > 0.05:
            passed.append(model.label)
        else:
            failed[f"The {model.label} leaves autocorrelation in its residuals."] = model.label
    return Choices(passed, failed)


@exercise(
    "cap-select",
    "`ae.select_order` takes the largest orders, a `criterion`, and `mean=False`.",
    "Its `.table` has a row for each (p, q). Look for the lowest BIC.",
)
def order() -> Whole:
    search = select_order(_anomaly().loc[:END], 3, 2, mean=False)
    best = search.choices["bic"]
    return Whole(
        best,
        {
            "That is AIC's choice.": search.choices["aic"],
            "That has the lowest AIC in the table, and unsound roots. Go by BIC.": (
                search.table["aic"].idxmin()
            ),
            "The AR order comes first.": best[::-1],
            "That is the runner-up. Did your search allow MA terms?": (
                search.table["bic"].sort_values().index[1]
            ),
        },
        wrong=[pair for pair in search.table.index if pair != best],
    )


@exercise(
    "cap-cycle",
    "Find the inverse roots of the fitted AR polynomial. Are they complex?",
    "The period is 2π over their angle in radians, which `np.angle` gives.",
)
def cycle() -> Number:
    period = 2 * np.pi / abs(np.angle(_model().process.ar_inverse_roots[0]))
    return Number(
        period,
        {
            "That is in years. The question asks for months.": period / 12,
            "That is half a cycle, from peak to trough.": period / 2,
            "That is the angle turned in one month.": 2 * np.pi / period,
        },
        decimals=0,
        wrong=[period / (2 * np.pi), period * np.pi / 180],  # no 2π; the angle in degrees
    )


@exercise(
    "cap-score",
    "A row is an origin and a column is a horizon, so average with `axis=0`.",
    "An outcome is covered when the size of its error is at most 1.96 standard errors.",
)
def score() -> Function:
    def right(errors: np.ndarray, se: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        rmse = np.linalg.norm(errors, axis=0) / np.sqrt(len(errors))
        return rmse, np.mean(np.abs(errors / se) <= 1.96, axis=0)

    errors = np.array([[0.5, -1.0], [-2.5, 3.0], [1.5, 5.0], [0.0, -0.5]])
    return Function(
        right,
        {
            "A standard deviation forgives a steady bias. Do not subtract the mean error.": (
                lambda e, se: (e.std(axis=0), right(e, se)[1])
            ),
            "That is the mean squared error. Take its root.": (
                lambda e, se: (right(e, se)[0] ** 2, right(e, se)[1])
            ),
            "An outcome can also fall below the interval. Use the size of the error.": (
                lambda e, se: (right(e, se)[0], np.mean(e <= 1.96 * se, axis=0))
            ),
            "Give the share as a fraction, not in per cent.": (
                lambda e, se: (right(e, se)[0], 100 * right(e, se)[1])
            ),
            "One standard error either side is not a 95% interval.": (
                lambda e, se: right(e, se / 1.96)
            ),
        },
        cases={
            "four origins and two horizons": (errors, np.array([1.0, 2.0])),
            "forecasts that are always too high": (np.full((3, 2), -3.0), np.array([1.0, 2.0])),
            "a single origin": (np.array([[0.3, -0.9, 4.0]]), np.array([0.5, 0.7, 0.9])),
        },
    )


@exercise(
    "cap-holdout",
    "With `k` observations known, forecast from `anomaly.iloc[:k]`, and compare with what follows.",
    "The first k is the length of the training sample. The last leaves exactly twelve outcomes.",
)
def holdout() -> Numbers:
    u, h = _anomaly().to_numpy(), 12
    ends = np.arange(_model().nobs, len(u) - h + 1)
    outcomes = u[ends[:, None] + np.arange(h)]
    forecasts = np.array([_model().process.forecast(u[:k], h).mean for k in ends])

    def rmse(errors: np.ndarray) -> np.ndarray:
        return np.sqrt(np.mean(errors**2, axis=0))[[0, 2, h - 1]]

    return Numbers(
        rmse(outcomes - forecasts),
        {
            "Those are mean squared errors.": rmse(outcomes - forecasts) ** 2,
            "Your outcomes start a month early, with a value that the model had seen.": rmse(
                u[ends[:, None] + np.arange(h) - 1] - forecasts
            ),
            "Those are the errors that the model claims. Measure the ones that it made.": (
                _model().forecast(h).se.to_numpy()[[0, 2, h - 1]]
            ),
        },
        decimals=2,
        wrong=[
            np.abs(outcomes - forecasts).mean(axis=0)[[0, 2, h - 1]],
            rmse(outcomes - u[ends - 1, None]),  # persistence
            rmse(outcomes),  # climatology
        ],
    )


@exercise(
    "cap-forecast",
    "The model forecasts an anomaly. The question asks for a temperature.",
    "March is three steps on from December. Add March's mean to both ends of the interval.",
)
def forecast() -> Interval:
    ahead = _model().process.forecast(_anomaly(), 3)
    normal = (_temperature() - _anomaly()).iloc[2]  # March's mean
    centre, se, sides = ahead.mean.iloc[-1], ahead.se.to_numpy(), np.array([-1, 1])
    right = normal + ahead.interval().iloc[-1].to_numpy()
    return Interval(
        right,
        {
            "That interval is for the anomaly. Put the season back.": right - normal,
            "That is one standard error either side.": normal + centre + sides * se[-1],
            "You used the one-step standard error.": normal + centre + sides * 1.96 * se[0],
            "That is for March 2001. Forecast from the end of the whole series.": (
                normal + _model().forecast(3).interval().iloc[-1].to_numpy()
            ),
        },
        decimals=2,
        wrong=[
            right - normal + _temperature().loc[:END].mean(),  # the mean of all months
            right - centre,  # no anomaly
            normal + centre + sides * 1.96 * se[-1] ** 2,
        ],
    )
