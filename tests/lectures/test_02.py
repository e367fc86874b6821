"""The numbers and claims of lecture 2."""

import numpy as np
import pytest

import armaedu as ae


def test_the_estimated_mean_causes_half_of_the_shortfall():
    x = ae.ARMA(ar=[0.9]).simulate(2000 * 50, seed=5).reshape(2000, 50)
    own = np.array([ae.acf(y, 1)[1] for y in x])
    true = np.sum(x[:, 1:] * x[:, :-1], axis=1) / np.sum(x**2, axis=1)
    assert true.mean() == pytest.approx(0.9 - 3 * 0.9 / 50, abs=0.01)
    assert (true.mean() - own.mean()) / (0.9 - own.mean()) == pytest.approx(0.5, abs=0.06)
    assert np.mean(own < 0.9) == pytest.approx(0.9, abs=0.03)


def test_what_is_left_of_a_foot_on_lake_huron():
    lake = ae.fit(ae.datasets.load("lake_huron"), order=(1, 0, 0), method="ols").process
    assert (12 * lake.psi(5)[[1, 5]]).round().tolist() == [10, 5]
    assert np.log(0.5) / np.log(lake.ar[0]) == pytest.approx(3.9, abs=0.05)
    assert (lake.intercept, lake.mean) == pytest.approx((94.7, 579.0), abs=0.05)
