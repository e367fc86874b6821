"""On odd series, every function answers or refuses in our words, and NumPy never warns."""

import warnings

import numpy as np
import pandas as pd
import pytest

import armaedu as ae
from tests.reference import ar1, e

N = 48
t = np.arange(N, dtype=float)
ODD = {
    "constant": np.full(N, 3.0),
    "zeros": np.zeros(N),
    "straight line": 1 + t,
    "parabola": 1 + t**2,
    "doubling": 2**t,
    "alternating": 2 + (-1) ** t,
    "pure season": 5 + np.tile([1.0, 3, 2, 0], N // 4),
    "one spike": np.where(t == 20, 1.0, 0),
    "last spike": np.where(t == N - 1, 1.0, 0),
    "one step": np.where(t < 20, 1.0, 2),
    "zeros and ones": (e(1, N) > 0).astype(float),
    "huge": 1e200 * (5 + ar1(0.5, 1, N)),
    "large": 1e100 * (5 + ar1(0.5, 1, N)),
    "tiny": 1e-200 * (5 + ar1(0.5, 1, N)),
    "high level": 1e14 + ar1(0.5, 1, N),
    "one wild value": np.where(t == 9, 1e30, 5 + e(1, N)),
    "explosive": ar1(1.5, 1, N),
    "every second value": np.where(t % 2, np.nan, 5 + e(1, N)),
    "long gap": np.where((t > 3) & (t < N - 4), np.nan, 5 + e(1, N)),
    "five values": 5 + e(1, 5),
    "two values": np.array([1.0, 2]),
}
MODEL = ae.ARMA(ar=[0.5], ma=[0.3])


def whole_fit(y, *orders, **options):
    fit = ae.fit(y, *orders, **options)
    return fit, fit.forecast(3), fit.residuals, fit.filled, fit.pvalues, fit.ljung_box(4)


def other(y):
    return pd.Series(e(7, len(y)), y.index)


CALLS = {
    "acf": lambda y, m: (ae.acf(y, 3, missing=m), ae.acf_band(y, 3, bartlett=True, missing=m)),
    "pacf": lambda y, m: (ae.pacf(y, 3, missing=m), ae.pacf(y, 3, "ols", missing=m)),
    "portmanteau": lambda y, m: (ae.ljung_box(y, 3, missing=m), ae.box_pierce(y, 3, missing=m)),
    "adf": lambda y, m: (ae.adf(y, missing=m), ae.adf(y, "aic", "ct", missing=m)),
    "choose_d": lambda y, m: ae.choose_d(y, missing=m),
    "kpss": lambda y, m: (ae.kpss(y, missing=m), ae.kpss(y, trend="ct", missing=m)),
    "ar_table": lambda y, m: ae.ar_table(y, 2, missing=m),
    "periodogram": lambda y, m: ae.periodogram(y, missing=m),
    "seasonal_strength": lambda y, m: ae.seasonal_strength(y, 4, missing=m),
    "ccf": lambda y, m: ae.ccf(y, other(y), 2, missing=m),
    "prewhiten": lambda y, m: ae.prewhiten(other(y), y, missing=m),
    "loglik": lambda y, m: ae.loglik(y, MODEL, missing=m),
    "loglik_surface": lambda y, m: ae.loglik_surface(y, [0, 0.5], [0, 0.5], missing=m),
    "residuals": lambda y, m: ae.residuals(y, MODEL, missing=m),
    "forecasts": lambda y, m: (ae.ar_forecast(y, MODEL, 2, missing=m), MODEL.forecast(y, 2)),
    "fit": lambda y, m: whole_fit(y, (1, 0, 1), missing=m),
    "fit by css": lambda y, m: whole_fit(y, (1, 1, 1), method="css", missing=m),
    "fit by ols": lambda y, m: whole_fit(y, (2, 0, 0), method="ols", missing=m),
    "seasonal fit": lambda y, m: whole_fit(y, (0, 1, 1), (0, 1, 1, 4), missing=m),
    "odd regressor": lambda y, m: ae.fit(other(y), (1, 0, 0), exog=y, missing=m),
    "bootstrap": lambda y, m: ae.fit(y, (1, 0, 0), missing=m).forecast(
        2, method="bootstrap", seed=1, refits=20
    ),
    "select_order": lambda y, m: ae.select_order(y, 1, 1, missing=m),
    "auto_fit": lambda y, m: ae.auto_fit(y, period=1, missing=m),
    "rolling_origin": lambda y, m: ae.rolling_origin(y, (1, 0, 0), step=8, missing=m),
    "box_cox": lambda y, m: ae.box_cox(y),
    "mase": lambda y, m: ae.mase(y, 1.0, y, period=1),
    "diebold_mariano": lambda y, m: ae.diebold_mariano(y, other(y), 2, missing=m),
    "breusch_godfrey": lambda y, m: ae.breusch_godfrey(y, np.ones((len(y), 1)), 1),
    "select_var": lambda y, m: ae.select_var({"y": y, "x": other(y)}, 1, missing=m),
}


@pytest.mark.parametrize("series", ODD)
@pytest.mark.parametrize("name", CALLS)
def test_no_warning_or_error_of_numpy_gets_out(name, series):
    y = pd.Series(ODD[series], pd.date_range("2000-01-01", periods=len(ODD[series]), freq="QS"))
    for missing in ["skip", "interpolate"] if y.hasnans else ["raise"]:
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always")
            try:
                repr(CALLS[name](y, missing))
            except ValueError as error:
                assert type(error) is ValueError and str(error).rstrip().endswith((".", "?"))
        assert [f"{w.filename}:{w.lineno}" for w in heard if w.category is not UserWarning] == []
