import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.ar_model import AutoReg

import armaedu as ae
from armaedu.explore.criteria import MAX_P, excess_error, nested_fits
from tests.reference import ar1


@pytest.fixture
def ex():
    explorer = ae.explore.criteria()
    yield explorer
    explorer.close()


def shares(ex):
    """The heights of the bars of AIC, HQIC and BIC."""
    drawn = [[m for m in p.marks if m.kind == "area"][-1] for p in ex.view.panels[3:]]
    return np.array([m.y[1::5] for m in drawn])


def costs(ex):
    return [m.y[0] for m in ex.view.panels[2].marks if m.kind == "points"]


def test_the_nested_fits_are_those_of_statsmodels():
    y = np.array([5 + ar1(0.8, 0, 60), ar1(1.0, 1, 60)])
    ssr, coefficients = nested_fits(y)
    for i, p in np.ndindex(ssr.shape):
        theirs = AutoReg(y[i], lags=p, hold_back=MAX_P).fit()
        assert ssr[i, p] == pytest.approx(np.sum(theirs.resid**2))
        assert_allclose(coefficients[i, p], np.pad(theirs.params, (0, MAX_P - p)), atol=1e-8)


def test_the_excess_error_of_a_wrong_coefficient_and_constant():
    fitted = np.pad([0.1, 0.5], (0, MAX_P - 1))
    assert excess_error(ae.ARMA([0.8]), fitted) == pytest.approx(100 * (0.1**2 + 0.3**2 / 0.36))


def test_aic_overshoots_in_a_long_sample_and_bic_does_not(ex):
    ex.set(n=2000)
    assert_allclose(shares(ex).sum(axis=1), 100)
    aic, hqic, bic = shares(ex)[:, 2]
    assert aic == pytest.approx(72.5, abs=4)  # the limit with six surplus orders
    assert aic < hqic < bic and bic > 98
    fixed = next(m for m in ex.view.panels[2].marks if m.kind == "line")
    assert_allclose(fixed.y[2:], 100 * np.arange(3, 10) / 2000, rtol=0.1)  # k/n


@pytest.mark.parametrize("theta", [0.8, 1.2])
def test_aic_forecasts_best_when_no_order_is_true(ex, theta):
    ex.set(phi1=0, phi2=0, theta=theta)
    aic, hqic, bic = costs(ex)
    assert "no finite AR" in ex.view.verdict and 0 < aic < hqic < bic < 10


def test_a_cancelled_factor_does_not_count(ex):
    ex.set(phi1=0.5, phi2=0, theta=-0.5)
    assert "the true order, 0," in ex.view.verdict and shares(ex)[2, 0] > 95


def test_beyond_stationarity(ex):
    ex.set(phi1=2, phi2=-1)
    assert ex.view.alert and "Unit root" in ex.view.panels[2].message and shares(ex)[2, 2] > 95
    ex.set(phi2=0)
    assert all("Explosive" in panel.message for panel in ex.view.panels)
