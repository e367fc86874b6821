import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae
from tests.reference import e


def limit(ex):
    return ex.view.panels[2].marks[-1].y


def column(ex, name):
    return np.array([float(cell.replace("−", "-")) for cell in ex.view.panels[4].table[name]])


def test_the_example():
    ex = ae.explore.seasonal_dummies(seed=4)
    assert_allclose(limit(ex), [-0.020, -0.647, -0.020, 0.686] * 5, atol=5e-4)
    assert ex.view.equation.startswith("y[t] = 1 + 2 S[1t] - S[2t] - 2 S[3t] + u[t]")
    X = np.column_stack([np.ones(225), np.eye(4)[np.arange(225) % 4, :3]])
    beta = np.linalg.lstsq(X, X @ [1, 2, -1, -2] + e(4, 225), rcond=None)[0]
    assert_allclose(column(ex, "estimate"), beta, atol=0.005)


def test_the_limit_with_ar_noise_is_that_of_a_long_sample():
    ex = ae.explore.seasonal_dummies(phi=0.8)
    y = np.resize([3, 0, -1, 1], 400_000) + ae.ARMA([0.8]).simulate(400_000, seed=1)
    assert_allclose(limit(ex), ae.acf(y, 20)[1:], atol=0.01)
    assert limit(ex)[1] == pytest.approx(-0.06, abs=0.005)


def test_dragging_the_base_moves_every_coefficient_and_no_residual():
    ex = ae.explore.seasonal_dummies()
    before = ex.view.panels[3].marks[2].y
    ex.drag("mu4", 4, 3.02)
    assert_allclose(column(ex, "true"), [3, 0, -3, -4])
    assert_allclose(ex.view.panels[3].marks[2].y, before, atol=1e-12)


def test_equal_means_and_a_unit_root_are_named():
    ex = ae.explore.seasonal_dummies(means=[2, 2, 2, 2])
    assert "no seasons" in ex.view.verdict
    ex.set(phi=1.0)
    assert ex.view.alert and "Unit root" in ex.view.panels[2].message


def test_the_wrong_number_of_means():
    with pytest.raises(ValueError, match="4 quarters, but has 3"):
        ae.explore.seasonal_dummies(means=[1, 2, 3])
