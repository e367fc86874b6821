"""The numbers of lecture 8."""

import numpy as np
import pytest

import armaedu as ae

EXAMPLE = ae.ARMA(ar=[0.7], ma=[0.5], intercept=0.3)


def test_the_mean_and_the_autoregressive_form():
    assert EXAMPLE.mean == pytest.approx(1)
    assert -EXAMPLE.pi(5)[1:] == pytest.approx([1.2, -0.6, 0.3, -0.15, 0.075])
    assert EXAMPLE.mean * EXAMPLE.pi(60).sum() == pytest.approx(0.2)


@pytest.mark.parametrize("phi", [0.5, -0.5])
@pytest.mark.parametrize("theta", [0.9, -0.9])
def test_the_gallery_follows_the_closed_form(phi, theta):
    first = (1 + phi * theta) * (phi + theta) / (1 + 2 * phi * theta + theta**2)
    assert ae.ARMA([phi], [theta]).acf(6)[1:] == pytest.approx(first * phi ** np.arange(6))


def test_the_recursion_takes_hold_after_lag_q():
    rho = ae.ARMA([0.7], [0.5, -0.4, 0.6]).acf(6)
    assert np.isclose(rho[1:] / rho[:-1], 0.7).tolist() == [False] * 3 + [True] * 3


def test_the_noise_alone_is_a_named_slip():
    assert "noise's terms alone" in ae.practice.check("arma-noise", [-0.8, 1]).message
