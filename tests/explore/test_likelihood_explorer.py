"""The likelihood explorer against the normal density and the recursion, written out."""

import numpy as np
import pytest
from scipy.linalg import toeplitz

import armaedu as ae


def test_the_height_is_the_normal_density_at_the_best_mean_and_variance():
    ex = ae.explore.likelihood(phi=0.6, theta=0.0, n=50)
    y, ones = ex.view.panels[2].marks[1].y, np.ones(50)
    shape = toeplitz(0.6 ** np.arange(50)) / (1 - 0.36)
    x = y - ones @ np.linalg.solve(shape, y) / (ones @ np.linalg.solve(shape, ones))
    sigma2 = x @ np.linalg.solve(shape, x) / 50
    height = -(50 * np.log(2 * np.pi * sigma2) + 50 + np.linalg.slogdet(shape)[1]) / 2
    assert f"ln L = −{-height:.1f}," in ex.view.verdict


def test_the_residuals_obey_the_recursion():
    ex = ae.explore.likelihood(phi=0.4, theta=0.3)
    y, e = (ex.view.panels[k].marks[1].y for k in (2, 3))
    x = y - y.mean()
    assert e[1:] + 0.3 * e[:-1] == pytest.approx(x[2:] - 0.4 * x[1:-1])


def test_a_missing_likelihood_is_explained():
    assert "|φ| < 1" in ae.explore.likelihood(phi=1.0).view.verdict
    view = ae.explore.likelihood(theta=1.1, method="conditional").view
    assert "|θ| ≤ 1" in view.verdict
    assert "explodes" in view.panels[1].message


def test_residuals_visibly_explode_outside_the_invertible_region():
    e = ae.explore.likelihood(phi=0.7, theta=1.2).view.panels[3].marks[1].y
    assert abs(e[-1]) > 20
    assert e[-1] / e[-2] == pytest.approx(-1.2, abs=0.1)
