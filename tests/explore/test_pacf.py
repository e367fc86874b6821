import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.ar_model import AutoReg
from statsmodels.tsa.stattools import pacf as their_pacf

import armaedu as ae


@pytest.fixture
def ex():
    explorer = ae.explore.pacf()
    yield explorer
    explorer.close()


def mark(panel, kind):
    return next(m for m in panel.marks if m.kind == kind)


@pytest.mark.parametrize("k", [1, 2, 5, 12])
def test_the_partial_scatter_and_the_regression_give_the_last_coefficient(ex, k):
    ex.set(k=k)
    plain, partial, regression, path, _, pacf = ex.view.panels
    y = mark(path, "line").y
    theirs = AutoReg(y, lags=k).fit()
    last, cloud = theirs.params[-1], mark(partial, "points")
    assert np.polyfit(cloud.x, cloud.y, 1)[0] == pytest.approx(last)
    assert mark(pacf, "handle").y[0] == pytest.approx(last)
    for panel, slope in ((partial, last), (plain, np.polyfit(y[:-k], y[k:], 1)[0])):
        assert_allclose(mark(panel, "line").y, slope * mark(panel, "line").x)
    low, high, _ = mark(regression, "line").y.reshape(-1, 3).T
    assert_allclose((low + high) / 2, theirs.params[1:])
    assert_allclose((high - low) / 4, theirs.bse[1:], rtol=0.02)  # theirs divide the SSR by n
    assert_allclose(mark(pacf, "stems").y, their_pacf(y, 12, method="ols")[1:])


def test_dragging_chooses_the_lag_and_keeps_the_sample(ex):
    before = mark(ex.view.panels[3], "line").y
    ex.drag("k", 4.8, 0.3)
    assert ex.values["k"] == 5
    assert "within two s.e. of zero; true α(5) = 0.000" in ex.view.verdict
    assert_allclose(mark(ex.view.panels[3], "line").y, before)


def test_beyond_stationarity(ex):
    ex.buttons["Random walk"].click()
    assert ex.view.alert and "no theoretical PACF" in ex.view.panels[5].message
    assert mark(ex.view.panels[5], "handle").y[0] == pytest.approx(1, abs=0.02)
    ex.set(phi1=1.5)
    assert all("Explosive" in panel.message for panel in ex.view.panels[:3])


@pytest.mark.parametrize("phi", [(2, -1, 0), (1, 1, -1), (-1, 1, 1), (0, 0, 1)])
@pytest.mark.parametrize("n", [40, 1000])
def test_several_unit_roots(ex, phi, n):
    ex.set(k=12, phi1=phi[0], phi2=phi[1], phi3=phi[2], n=n)
    assert ex.error is None and ex.view.verdict.startswith("unit root")
