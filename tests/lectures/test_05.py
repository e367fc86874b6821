"""The numbers and claims of lecture 5."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae

CYCLE = ae.ARMA(ar=[1.144123, -0.5])


def test_the_pacf_of_the_cycle_cuts_off_at_two():
    assert_allclose(CYCLE.pacf(6), [1, 1.144123 / 1.5, -0.5, 0, 0, 0, 0], atol=1e-12)


@pytest.mark.parametrize("ar", [[0.8], [0.6, 0.25], [0.55, 0.13, 0.2]])
def test_the_three_models_share_their_first_autocorrelation(ar):
    m = ae.ARMA(ar=ar)
    assert m.acf(1)[1] == pytest.approx(0.8)
    assert m.variance * np.prod(1 - m.pacf(5)[1:] ** 2) == pytest.approx(m.sigma2)


def test_standard_errors_and_one_lag_in_twenty():
    alpha = np.array([ae.pacf(CYCLE.simulate(500, seed), 12) for seed in range(400)])
    assert alpha[:, 2].std() == pytest.approx(np.sqrt(0.75 / 500), rel=0.1)
    size = np.abs(alpha[:, 3:]) * np.sqrt(500)
    assert np.mean(size > 1) == pytest.approx(0.317, abs=0.03)
    assert np.mean(size > 2) == pytest.approx(0.046, abs=0.015)


def test_only_ols_leaves_the_unit_interval():
    short = [CYCLE.simulate(20, seed) for seed in range(100)]
    assert max(np.abs(ae.pacf(y, 8, "ols")).max() for y in short) > 1
    assert max(np.abs(ae.pacf(y, 19)[1:]).max() for y in short) < 1


def test_durbin_levinson_by_hand():
    m = ae.ARMA(ar=[0.55, 0.13, 0.2])
    assert_allclose(m.acf(3)[1:], [0.8, 0.73, 0.7055])
    assert_allclose(m.pacf(3)[1:], [0.8, 0.25, 0.2])
    assert_allclose(np.cumprod(1 - m.pacf(3)[1:] ** 2), [0.36, 0.3375, 0.324])


def test_what_two_lags_and_nine_leave_of_the_sunspots():
    left = np.cumprod(1 - ae.pacf(ae.datasets.load("sunspots_yearly"), 9)[1:] ** 2)
    assert_allclose(left[[1, 8]], [0.177, 0.144], atol=5e-4)
