"""Advice from models, tests, forecasts and vector fits, followed once."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import armaedu as ae
from tests.reference import ar1, e

MONTHS = pd.date_range("2015-01", periods=240, freq="MS")
Y = pd.Series(10 + ar1(0.6, 0, 240), MONTHS, name="y")
X = pd.Series(e(1, 240), MONTHS, name="x")
ENDS = X.set_axis(MONTHS + pd.offsets.MonthEnd(0))
BOTH, DATED = pd.concat([Y, X], axis=1), X.rename_axis("date").reset_index()
LAW = {"law": np.arange(240) >= 230}
NO_JULY = Y.mask(MONTHS.month == 7)
AR1, L = (1, 0, 0), ae.LagPolynomial([0, 1])
FIT, WITH_X = ae.fit(Y, AR1), ae.fit(Y[:-2], AR1, exog=X)
PHI, WALK = approx(0.6, abs=0.12), ae.ARMA([1.0])


def phi(fit):
    return fit.params.iloc[1, 0] if fit.params.ndim == 2 else fit.params["ar1"]


# What fails; the advice that it must give; that advice followed; and what it must then give.
CASES = [
    ("ae.fit(Y, AR1, exog=DATED)", "exog.set_index('date')",
     "phi(ae.fit(Y, AR1, exog=DATED.set_index('date')))", PHI),
    ("ae.fit(Y, AR1, exog=DATED.astype({'date': str}))", "exog.set_index('date')",
     "phi(ae.fit(Y, AR1, exog=DATED.astype({'date': str}).set_index('date')))", PHI),
    ("ae.fit(np.c_[Y, X], AR1)", "array[:, 0]", "phi(ae.fit(np.c_[Y, X][:, 0], AR1))", PHI),
    ("ae.fit(Y, AR1, exog={'x': X, 'z': 2 * X})", "Drop it", "phi(ae.fit(Y, AR1, exog=X))", PHI),
    ("ae.fit(NO_JULY, AR1, (0, 1, 0, 12), missing='skip')", "D = 0",
     "phi(ae.fit(NO_JULY, AR1, missing='skip'))", PHI),
    ("ae.fit(Y, AR1, None, 'css', exog=X.drop(MONTHS[9]), missing='skip')", 'method="ml"',
     "phi(ae.fit(Y, AR1, exog=X.drop(MONTHS[9]), missing='skip'))", PHI),
    ("WITH_X.forecast(2)", "Pass exog=", "WITH_X.forecast(2, X).mean.index[-1]", MONTHS[-1]),
    ("WITH_X.forecast(1, {'z': [1]})", "dict with ['x']",
     "WITH_X.forecast(1, {'x': [1]}).mean.index[0]", MONTHS[-2]),
    ("FIT.forecast(1, seed=0)", 'method="bootstrap"',
     "FIT.forecast(1, seed=0, method='bootstrap', refits=20).se.item()", approx(1, abs=0.2)),
    ("ae.fit(Y * 100, AR1).forecast(1).exp()", "np.log(y)",
     "ae.fit(np.log(Y * 100), AR1).forecast(50).exp().mean.iloc[-1]", approx(1000, abs=50)),
    ("ae.compare(FIT, ae.fit(Y, AR1, method='css'))", 'method="ml" for both',
     "ae.compare(FIT, ae.fit(Y, (0, 0, 0)))['bic'].idxmin()", "AR(1)"),
    ("ae.rolling_origin(Y, AR1, exog=LAW)", "raise first",
     "len(ae.rolling_origin(Y, AR1, exog=LAW, first=235).errors)", 5),
    ("ae.rolling_origin(Y, AR1, window=3)", "raise window",
     "len(ae.rolling_origin(Y, AR1, window=237).errors)", 3),
    ("ae.rolling_origin(Y, AR1, window=300)", "window + h",
     "len(ae.rolling_origin(Y, AR1, window=239).errors)", 1),
    ("ae.mase([4], 2, X[:8] * 0 + np.arange(8))", "period=1",
     "ae.mase([4], 2, X[:8] * 0 + np.arange(8), period=1)", approx(2)),
    ("ae.ccf(Y, Y.resample('QS').mean(), 1)", "Resample",
     "ae.ccf(*[Y.resample('QS').mean()] * 2, 1)[0]", approx(1)),
    ("ae.periodogram(Y, 4)", "try 3", "ae.periodogram(X, 3).mean()", approx(X.var(), rel=0.05)),
    ("ae.box_cox(Y * 1e20, -1)", "y / y.mean()",
     "ae.box_cox(Y / Y.mean(), -1).series.iloc[0]", approx(1 - Y.mean() / Y.iloc[0])),
    ("ae.pacf(np.sin(np.arange(99)), 5, 'ols')", "at most 2 lags",
     "ae.pacf(np.sin(np.arange(99)), 2, 'ols')[2]", approx(-1)),
    ("ae.fit_var({'y': Y, 'x': ENDS}, 1)", 'y.to_period("M")',
     "phi(ae.fit_var({'y': Y.to_period('M'), 'x': ENDS.to_period('M')}, 1))", PHI),
    ("ae.fit_var(BOTH.to_numpy().T, 1)", "data.T", "phi(ae.fit_var(BOTH.to_numpy(), 1))", PHI),
    ("ae.fit_var(BOTH.assign(z=Y + X), 1)", "a total", "phi(ae.fit_var(BOTH, 1))", PHI),
    ("ae.fit_varma(BOTH, (0, 0))", "fit_var(data, 0)",
     "ae.fit_var(BOTH, 0).params.iloc[0, 0]", approx(Y.mean())),
    ("ae.loglik(X.cumsum(), WALK)", "Difference the series",
     "ae.loglik(X.cumsum().diff(), ae.ARMA())",
     approx(-(np.log(2 * np.pi) + X[1:] ** 2).sum() / 2)),
    ("WALK.mean", "forecast still work", "WALK.forecast(Y, 1).mean.item()", approx(Y.iloc[-1])),
    ("ae.ARMA(seasonal_ar=[0.5])", "period=12",
     "ae.ARMA(seasonal_ar=[0.5], period=12).acf(12)[12]", approx(0.5)),
    ("ae.ARMA().spectrum([np.pi])", "divide radians by 2π",
     "np.ravel(ae.ARMA([0.5]).spectrum([0.5]))[0]", approx(1 / 1.5**2)),
    ("1 / (1 - 0.5 * L)", "a.inverse(n)", "(1 - 0.5 * L).inverse(3)[2]", approx(0.25)),
    ("(1 - 0.5 * L) ** -1", "a.inverse(n)", "(1 - 0.5 * L).inverse(3)[1]", approx(0.5)),
    ("(1 - L)(Y)", "a.apply(y)", "(1 - L).apply(Y).sum()", approx(Y.iloc[-1] - Y.iloc[0])),
    ("FIT.wald('ar1', 'ar1')", "Drop it", "FIT.wald('ar1').statistic", approx(FIT.z["ar1"] ** 2)),
    ("ae.adf(Y[:12], 8)", "fewer lags", "ae.adf(Y[:12], 1).lags", 1),
]  # fmt: skip


@pytest.mark.parametrize(("mistake", "advice", "mended", "right"), CASES, ids=[c[0] for c in CASES])
def test_advice(mistake, advice, mended, right):
    with pytest.raises((TypeError, ValueError)) as caught:
        eval(mistake)
    assert advice in str(caught.value)
    assert eval(mended) == right
