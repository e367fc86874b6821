"""The numbers and claims of lecture 4."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae


def test_the_roots_of_the_opening_pair():
    assert_allclose(abs(ae.ARMA(ar=[1.2, -0.5]).ar_inverse_roots), 0.71, atol=0.005)
    explosive = ae.ARMA(ar=[0.6, 0.5])
    assert abs(explosive.ar_inverse_roots).max() == pytest.approx(1.068, abs=5e-4)
    assert abs(explosive.ar_roots).min() == pytest.approx(0.936, abs=5e-4)


def test_the_triangle_holds_exactly_the_stationary_models():
    for phi1, phi2 in np.random.default_rng(1).uniform([-2.2, -1.2], [2.2, 1.2], (200, 2)):
        inside = phi1 + phi2 < 1 and phi2 - phi1 < 1 and phi2 > -1
        assert ae.ARMA(ar=[phi1, phi2]).is_stationary == inside


def test_the_ten_period_cycle():
    cycle = ae.ARMA(ar=[1.144123, -0.5])
    assert_allclose(cycle.psi(14)[[4, 9, 14]], 0, atol=1e-6)
    assert cycle.acf(15).argmin() == 5
    assert cycle.variance == pytest.approx(3.19, abs=0.005)
    assert cycle.acf(1)[1] == pytest.approx(0.763, abs=5e-4)
