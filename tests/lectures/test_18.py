"""The results that lecture 18 derives, and its explorer."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz
from statsmodels.api import OLS
from statsmodels.tsa.adfvalues import mackinnoncrit
from statsmodels.tsa.stattools import coint

import armaedu as ae
from armaedu.explore.regression import both_fits, samples, view
from armaedu.inference.ols import ols
from tests.lectures.claims import Lecture

lecture = Lecture(18)
belts = ae.datasets.load("uk_seat_belts")
drivers = np.log(belts["drivers"])
X = pd.DataFrame({"law": belts["law"], "petrol": np.log(belts["petrol_price"])})


@pytest.fixture(scope="module")
def law():
    return ae.fit(drivers, (1, 0, 1), (0, 1, 1, 12), exog=X)


def test_the_seat_belt_law_as_r_finds_it(law):
    beta, petrol, se = -0.2165, -0.3058, 0.0469  # from R's arima
    assert_allclose(law.params[["law", "petrol"]], [beta, petrol], atol=1e-4)
    assert law.se["law"] == pytest.approx(se, abs=3e-4)
    lecture.says("coefficient is {}", beta)
    lecture.says(r"from {}\% to {}\%", *100 * np.expm1([beta - 1.96 * se, beta + 1.96 * se]))
    lecture.says("also suggests, with p = {}", law.ljung_box(24).pvalue)
    months = pd.get_dummies(X.index.month, dtype=float).set_index(X.index)
    plain = OLS(drivers, X.join(months)).fit()
    estimate, half = plain.params["petrol"], 1.96 * plain.bse["petrol"]
    lecture.says(r"OLS gives {} \pm {}, which excludes our {}", estimate, half, petrol)
    assert estimate + half < petrol


def test_what_the_scenarios_interval_leaves_out(law):
    change, names = np.array([-1, np.log(0.8)]), ["law", "petrol"]
    of_beta = np.sqrt(change @ law.cov.loc[names, names] @ change)
    drawn = law.forecast(1, exog={"law": [0], "petrol": [0]}).se.iloc[0]
    lecture.says("standard error {}, and the one-step forecast has {}", of_beta, drawn, within=6e-4)
    assert np.hypot(of_beta, drawn) / drawn == pytest.approx(1.2, abs=0.03)


def test_the_critical_values_for_cointegration_are_mackinnons():
    one, two = (mackinnoncrit(series, "c", 200)[1] for series in (1, 2))
    lecture.says("critical value is {}, not {}", two, one)
    lecture.says("In large samples it is {}", mackinnoncrit(2, "c")[1])
    lecture.says(r"cointegration if \tau < {}", mackinnoncrit(2, "c")[1])


def test_consumption_and_gdp_as_statsmodels_tests_them():
    macro = np.log(ae.datasets.load("us_macro_quarterly")[["realcons", "realgdp"]])
    none, four = (coint(*macro.to_numpy().T, maxlag=k, autolag=None) for k in (0, 4))
    lecture.says(r"With four lags, \tau = {} is above {}", four[0], four[2][1])
    lecture.says(r"with none, \tau = {}, which rejects", none[0])
    assert none[1] < 0.05 < four[1]
    assert f"τ = {four[0]:.2f}" in lecture.printed("test = ae.adf(gap")


def test_the_transfer_function_needs_an_error_model():
    changes = ae.datasets.load("sales_and_lead").diff()
    lagged = pd.DataFrame({"y": changes["sales"].shift(1), "x": changes["lead"].shift(3)}).dropna()
    y = changes["sales"][lagged.index]
    e = OLS(y, lagged.assign(one=1)).fit().resid
    q = ae.textbook.ljung_box(e, 10)
    lecture.says(r"\hat\rho(1) = {}, and Ljung–Box gives Q(10) = {}", ae.acf(e, 1)[1], q)
    fit = ae.fit(y, (0, 0, 2), exog=lagged)
    lecture.says("it passes (p = {})", fit.ljung_box(10).pvalue)
    lecture.says(r"\hat\beta = {} and \hat\delta = {}", *fit.params[["x", "y"]])


def test_the_nile_rejects_a_unit_root_until_there_are_four_lags():
    nile = ae.datasets.load("nile")
    pvalues = [ae.adf(nile, k).pvalue for k in range(5)]
    assert pvalues[0] < lecture.numbers("rejects a unit root, with p < {}")[0]
    assert max(pvalues[:4]) < 0.05
    lecture.says("with 4 lags it fails to reject (p = {})", pvalues[4])


@pytest.mark.parametrize("year, z", [(1974, -1.758), (1975, -5.243), (1978, -2.016)])
def test_imaginary_laws_as_r_finds_them(year, z):
    before = X[:"1983-01"]
    exog = before.assign(law=1.0 * (before.index >= f"{year}-02"))
    fit = ae.fit(drivers[:"1983-01"], (1, 0, 1), (0, 1, 1, 12), exog=exog)
    assert fit.z["law"] == pytest.approx(z, abs=0.02)


def test_sales_follow_their_indicator_by_three_periods():
    table = ae.datasets.load("sales_and_lead")
    r = ae.ccf(table["sales"].diff(), table["lead"].diff(), 8)
    assert (r.idxmax(), round(r.max(), 3)) == (3, 0.720)
    model = ae.fit(table["lead"], (0, 1, 1), drift=True)
    white = ae.ccf(*ae.prewhiten(table["sales"], table["lead"], model), 8)
    assert r[2] < -0.3 and white.loc[:2].abs().max() < 0.16 < white.loc[3:].min()


@pytest.mark.parametrize("phi_x, phi_u", [(0.9, 0.9), (0, 0.9), (0.6, -0.7)])
def test_the_factor_by_which_ols_is_wrong(phi_x, phi_u):
    x, rho = samples(phi_x, 0, 400, 1)[0], toeplitz(phi_u ** np.arange(400))
    factor = np.sum(x @ rho * x) / np.sum(x * x)
    assert factor == pytest.approx((1 + phi_x * phi_u) / (1 - phi_x * phi_u), rel=0.04)
    if phi_x == phi_u:
        lecture.says("the true variance is {} times", factor, within=0.4)


@pytest.mark.parametrize("lags", [0, 4])
def test_a_step_blinds_the_adf_test(lags):
    u = ae.ARMA([0.5]).simulate(4000, 1).reshape(40, 100)
    rates = [
        np.mean([ae.adf(y, lags).pvalue < 0.05 for y in u + size * (np.arange(100) >= 50)])
        for size in (0, 5)
    ]
    assert rates[0] > 0.8 and rates[1] < 0.1


@pytest.mark.parametrize("phi_x, phi_u", [(0.9, 0.8), (0.3, -0.6), (1, 1)])
def test_the_explorers_fits_are_ols_and_maximum_likelihood(phi_x, phi_u):
    x, u = (z[:4] for z in samples(phi_x, phi_u, 200, 1))
    plain, filtered = both_fits(x + u, x)
    for i, y in enumerate(x + u):
        line = ols(y, np.column_stack([np.ones(200), x[i]]))
        assert_allclose([plain.slope[i], plain.se[i]], [line.params[1], line.se[1]])
        fit = ae.fit(y, (1, 0, 0), exog={"x": x[i]})
        assert filtered.slope[i] == pytest.approx(fit.params["x"], abs=0.15 * fit.se["x"])
        assert filtered.se[i] == pytest.approx(fit.se["x"], rel=0.12)


@pytest.mark.parametrize(
    "phi_x, phi_u, n, low, high",
    [
        (0.9, 0.9, 100, 45, 55),
        (0, 0.9, 100, 3, 8),
        (1, 1, 100, 72, 79),
        (1, 1, 400, 85, 90),
        (0.9, -0.9, 100, 0, 1),
    ],
)
def test_the_answers_to_the_explorers_questions(phi_x, phi_u, n, low, high):
    plain, filtered = (
        int(p.title.split()[-1][:-1]) for p in view(phi_x, phi_u, 0, n, 11).panels[2:]
    )
    assert low <= plain <= high and 3 <= filtered <= 9
