import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.stats import linregress

import armaedu as ae
from tests.reference import e


def marks(ex, panel, kind):
    return [mark for mark in ex.view.panels[panel].marks if mark.kind == kind]


def shown_tau(ex):
    return float(marks(ex, 4, "text")[0].label.split("=")[1].replace("−", "-"))


@pytest.mark.parametrize(("phi", "variance"), [(0.8, 1 / 0.36), (1.0, 50)])
def test_the_fan_levels_off_or_widens(phi, variance):
    lower_then_upper = marks(ae.explore.unit_root(phi=phi), 0, "area")[-1].y
    assert lower_then_upper[51] - lower_then_upper[50] == pytest.approx(
        2 * 1.959964 * np.sqrt(variance)
    )


def test_a_walk_is_forecast_along_its_drift():
    _, path, forecast = marks(ae.explore.unit_root(phi=1.0, drift=0.3, seed=5), 0, "line")
    assert_allclose(path.y, 0.3 * np.arange(100) + e(5, 100).cumsum())
    assert_allclose(forecast.y, path.y[-1] + 0.3 * np.arange(51))


def test_tau_is_the_t_ratio_of_the_differenced_series():
    w = e(5, 100)[1:]
    fit = linregress(w[:-1], np.diff(w))
    ex = ae.explore.unit_root(phi=1.0, d=1, seed=5)
    assert shown_tau(ex) == pytest.approx(fit.slope / fit.stderr, abs=0.005)


def test_tau_does_not_depend_on_the_drift():
    assert len({shown_tau(ae.explore.unit_root(phi=1.0, drift=b)) for b in (-0.5, 0, 0.5)}) == 1


def test_the_null_density_has_five_per_cent_below_fullers_critical_value():
    (density,) = marks(ae.explore.unit_root(), 4, "line")
    below = np.cumsum(density.y) * 0.15
    assert below[-1] == pytest.approx(1, abs=0.005)
    assert np.interp(-3.41, density.x + 0.075, below) == pytest.approx(0.05, abs=0.004)


@pytest.mark.parametrize(
    ("phi", "d", "rho1", "over"), [(1.0, 1, 0, False), (1.0, 2, -0.5, True), (0.6, 1, -0.2, True)]
)
def test_over_differencing(phi, d, rho1, over):
    ex = ae.explore.unit_root(phi=phi, d=d)
    assert marks(ex, 3, "points")[0].y[0] == pytest.approx(rho1)
    assert ("over-differenced" in ex.view.verdict) == over == ex.view.alert


def test_the_verdict_says_when_the_test_is_wrong():
    ex = ae.explore.unit_root(phi=0.95)
    assert shown_tau(ex) > -3.45
    assert "does not reject a unit root in y, wrongly" in ex.view.verdict
    ex.set(phi=1.0)
    assert ex.view.verdict.endswith("correctly")
    assert "no theoretical ACF" in ex.view.panels[3].message
