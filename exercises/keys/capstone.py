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
    Formula,
    Function,
    Interval,
    Number,
    Numbers,
    Whole,
    exercise,
    require,
    steps,
)

END = "2000"  # of the training sample


@cache
def _temperature() -> pd.Series:
    """Return NOAA's Niño 1+2 temperatures, which are in the public domain."""
    table = pd.read_csv(Path(__file__).with_name("nino.csv"), index_col="year")
    dates = pd.date_range(str(table.index[0]), periods=table.size, freq="MS")
    return pd.Series(table.to_numpy().ravel(), dates, name="temperature")


def _anomaly(end: str = END) -> pd.Series:
    """Return the whole series minus the monthly means of the years up to `end`."""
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
            "That is the spread of the temperatures, with the seasons left in.": (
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
            "That tests the temperatures, with the seasons left in. Test the anomalies.": (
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
    "Lecture 15 showed that Θ measures how quickly the seasonal pattern changes.",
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
    "A model passes when its p-value is above the level of the test.",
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
            "That has the lowest AIC in the table, but an MA root on the unit circle. Go by BIC.": (
                search.table["aic"].idxmin()
            ),
            "The AR order comes first.": best[::-1],
            "That is the second best. Did your search allow MA terms?": (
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
            "A standard deviation ignores a constant bias. Do not subtract the mean error.": (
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


@exercise(
    "cap-by-hand",
    "Turn December's temperature into an anomaly. Forecast that, and add March's mean.",
    "Three shocks are still to come, with weights 1, φ and φ².",
    ask=r"""A sea's mean temperature is <<december>> °C in December and <<march>> °C in March.
    Departures from the monthly means follow an AR(1) with $\phi = <<phi>>$ and normal shocks, with
    $\sigma = <<sigma>>$. This December's temperature is <<latest>> °C. Find the 95% interval for
    next March.""",
    vary={
        "december": range(20, 24),
        "march": range(25, 28),
        "phi": steps(0.6, 0.9),
        "sigma": steps(0.3, 0.6),
        "departure": steps(-3, 3, 0.5),
    },
    solution=r"""The departure is <<departure>> now, and March is three steps ahead. So the
    forecast is $<<march>> + <<phi>>^3 \times <<departure>> = <<centre:.3f>>$. Its standard error is
    $<<sigma>>\sqrt{1 + <<phi>>^2 + <<phi>>^4} = <<se>>$. Go 1.96 standard errors to each side, to
    get <<answer>>.""",
    reread="14: Dummies with ARMA errors",
)
def by_hand(
    december: float = 22.5,
    march: float = 26,
    phi: float = 0.9,
    sigma: float = 0.4,
    departure: float = 2,
) -> Interval:
    latest, centre = december + departure, march + phi**3 * departure
    se, sides = sigma * np.sqrt(1 + phi**2 + phi**4), np.array([-1.96, 1.96])
    return Interval(
        centre + sides * se,
        {
            "That interval is for the departure. Add March's mean.": centre - march + sides * se,
            "You used the one-step standard error.": centre + sides * sigma,
            "The earlier shocks have weights below 1.": centre + sides * sigma * np.sqrt(3),
            "The departure shrinks in each of the three months.": march
            + phi * departure
            + sides * se,
            "Measure December's temperature from December's mean.": march
            + phi**3 * (latest - march)
            + sides * se,
        },
        decimals=2,
        wrong=[march + sides * se, centre + sides * se**2],
        working={"latest": latest, "centre": centre, "se": se},
    )


@exercise(
    "cap-horizon",
    "For an AR(1), the error variance at h steps is the variance of the series times 1 − φ²ʰ.",
    "The gain is in the root of that variance. Solve for h with logs, and then round down.",
    ask=r"""Monthly departures from a known mean follow an AR(1) with $\phi = <<phi>>$. A client
    pays for a forecast only if its root mean squared error is at least <<gain>>% below that of
    always forecasting the mean. What is the longest horizon, in months, for which she pays?""",
    vary={"phi": steps(0.85, 0.97, 0.01), "gain": [5, 10, 20, 25]},
    solution=r"""The two root mean squared errors are in the ratio $\sqrt{1 - \phi^{2h}}$. This is
    at most <<ratio>> when $\phi^{2h} \ge 1 - <<ratio>>^2 = <<share>>$. Take logs:

    $$h \le \frac{\ln <<share>>}{2\ln <<phi>>} = <<bound>>.$$

    So the longest horizon is <<answer>>.""",
    reread="11: How wrong will it be?",
)
def horizon(phi: float = 0.9, gain: float = 10) -> Whole:
    ratio = 1 - gain / 100
    share = 1 - ratio**2
    bound = np.log(share) / np.log(phi**2)
    require(bound > 2 and 0.1 < bound % 1 < 0.9, "rounding in the working could change the answer")
    return Whole(
        int(bound),
        {
            "At that horizon the gain is already too small. Round down.": int(bound) + 1,
            "The variance depends on φ²ʰ, not on φʰ.": int(2 * bound),
            "The gain is in the root mean squared error, not in its square.": int(
                np.log(gain / 100) / np.log(phi**2)
            ),
        },
        working={"ratio": ratio, "share": share, "bound": bound},
    )


@exercise(
    "cap-march-variance",
    "Write March's error as a weighted sum of the shocks of January, February and March.",
    "March's own shock has weight 1. Find the next two ψ weights by recursion.",
)
def march_variance() -> Formula:
    def variance(psi1: str, psi2: str, months: str = "321") -> str:
        newest, middle, oldest = (f"sigma_{month}^2" for month in months)
        return f"{newest} + ({psi1})^2 {middle} + ({psi2})^2 {oldest}"

    psi1, psi2 = "phi_1 + theta", "phi_1 (phi_1 + theta) + phi_2"
    coefficient, spread = (-0.9, 0.9), (0.3, 2)
    return Formula(
        variance(psi1, psi2),
        {
            "The months are reversed. The newest shock has weight 1.": variance(psi1, psi2, "123"),
            "The MA term is missing from your weights.": variance("phi_1", "phi_1^2 + phi_2"),
            "The second AR lag enters ψ₂.": variance(psi1, f"phi_1 ({psi1})"),
            "Each shock has the variance of its own month.": variance(psi1, psi2, "333"),
            "Square the weights in a variance.": (
                f"sigma_3^2 + ({psi1}) sigma_2^2 + ({psi2}) sigma_1^2"
            ),
        },
        symbols={
            "phi_1": coefficient,
            "phi_2": coefficient,
            "theta": coefficient,
            "sigma_1": spread,
            "sigma_2": spread,
            "sigma_3": spread,
        },
    )


@exercise(
    "cap-old-weight",
    "The error is the later anomaly minus w times the present one, and its mean is zero.",
    "Both anomalies have variance s², and their covariance is ρs².",
)
def old_weight() -> Formula:
    return Formula(
        "s^2 (1 - 2 w rho + w^2)",
        {
            "That holds only for the best weight, w = ρ.": "s^2 (1 - rho^2)",
            "That is what the forecaster claims, believing that ρ = w.": "s^2 (1 - w^2)",
            "The two anomalies are correlated, so their covariance enters.": "s^2 (1 + w^2)",
            "In a difference, the covariance is subtracted.": "s^2 (1 + 2 w rho + w^2)",
            "The covariance enters twice.": "s^2 (1 - w rho + w^2)",
            "That is the ratio to the variance. Multiply by s².": "1 - 2 w rho + w^2",
        },
        symbols={"s": (0.5, 2), "w": (0.1, 0.9), "rho": (-0.9, 0.9)},
    )


@exercise(
    "cap-break-even",
    "A forecast of zero has mean squared error s². Set yours equal to that.",
    "The variance cancels, and so does one factor w. What is w, three months ahead?",
    ask=r"""A series has mean zero. A forecaster uses an AR(1) with $\phi = <<phi>>$ to forecast
    <<h>> steps ahead, but the model may be wrong. Below which true autocorrelation at lag <<h>>
    would a forecast of zero have a smaller mean squared error?""",
    vary={"phi": steps(0.6, 0.95, 0.05), "h": [2, 3, 4, 6]},
    solution=r"""The forecast is $w\,y_t$, with $w = <<phi>>^{<<h>>} = <<weight>>$. Its mean squared
    error is $\gamma(0)\,(1 - 2w\rho + w^2)$, and that of zero is $\gamma(0)$. The first is larger
    when $w^2 > 2w\rho$, that is, when $\rho < w/2 = <<answer>>$.""",
    reread="11: Many origins, and simple benchmarks",
)
def break_even(phi: float = 0.9, h: int = 3) -> Number:
    weight = phi**h
    return Number(
        weight / 2,
        {
            "There the weight is the best possible. A slightly wrong weight still helps.": weight,
            "That is for one step ahead. The weight shrinks at each step.": phi / 2,
            "A positive correlation is not enough if the weight is much too large.": 0,
            "That is for a forecast that repeats the latest value.": 0.5,
        },
        wrong=[weight**2 / 2],
        working={"weight": weight},
    )
