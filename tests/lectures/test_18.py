"""The results that lecture 18 derives, and its explorer."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz

import armaedu as ae
from armaedu.explore.regression import both_fits, samples, view
from armaedu.inference.ols import ols

belts = ae.datasets.load("uk_seat_belts")
drivers = np.log(belts["drivers"])
X = pd.DataFrame({"law": belts["law"], "petrol": np.log(belts["petrol_price"])})


def test_the_seat_belt_law_as_r_finds_it():
    fit = ae.fit(drivers, (1, 0, 1), (0, 1, 1, 12), exog=X)
    assert_allclose(fit.params[["law", "petrol"]], [-0.2165, -0.3058], atol=1e-4)
    assert fit.se["law"] == pytest.approx(0.0469, abs=3e-4)
    assert fit.ljung_box(24).pvalue == pytest.approx(0.03, abs=0.005)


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
