"""The numbers and claims of lecture 1."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae


def test_an_average_of_four_shares_four_less_h_shocks():
    average = ae.ARMA(ma=[1, 1, 1], sigma2=1 / 16)
    assert_allclose(average.acovf(5), np.array([4, 3, 2, 1, 0, 0]) / 16, atol=1e-12)


def test_one_echo_peaks_at_one_half():
    psi = np.linspace(0.1, 2, 20)
    rho = np.array([ae.ARMA(ma=[x]).acf(1)[1] for x in psi])
    assert (psi[rho.argmax()], rho.max()) == pytest.approx((1, 0.5))


def test_products_of_neighbours_are_white_but_their_squares_are_not():
    z = np.random.default_rng(1).standard_normal(400_001)
    noise = z[1:] * z[:-1]
    assert_allclose(ae.acf(noise, 3)[1:], 0, atol=0.01)
    assert_allclose(ae.acf(noise**2, 3)[1:], [0.25, 0, 0], atol=0.015)
