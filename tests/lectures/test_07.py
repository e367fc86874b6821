"""The numbers and claims of lecture 7."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz

import armaedu as ae
from tests.lectures.claims import Lecture

LECTURE = Lecture(7)
EXAMPLE = ae.ARMA(ma=[-1.4, 0.5])


def test_the_first_autocorrelation_of_an_ma1_peaks_at_one_half():
    rho = [ae.ARMA(ma=[theta]).acf(1)[1] for theta in np.arange(-30, 31) / 10]
    assert (min(rho), max(rho)) == pytest.approx((-0.5, 0.5))


@pytest.mark.parametrize("theta", [-0.9, 0.3, 0.8, 5.0])
def test_the_closed_form_of_the_pacf(theta):
    k = np.arange(1, 9)
    formula = -((-theta) ** k) * (1 - theta**2) / (1 - theta ** (2 * k + 2))
    assert_allclose(ae.ARMA(ma=[theta]).pacf(8)[1:], formula)


def test_bartletts_band_has_the_right_width():
    samples = [EXAMPLE.simulate(500, seed) for seed in range(400)]
    spread = np.std([ae.acf(y, 8)[3:] for y in samples])
    band = np.mean([ae.acf_band(y, 3, bartlett=True)[3] for y in samples])
    bartlett = np.sqrt((1 + 2 * 0.6542**2 + 2 * 0.1558**2) / 500)
    assert (spread, band / 1.96) == pytest.approx((bartlett, bartlett), rel=0.07)


@pytest.mark.parametrize("theta", [-1, 1])
def test_on_the_boundary_the_shocks_are_still_the_innovations(theta):
    """The error variance of k lags is σ²(k + 2)/(k + 1), and the model has no equivalent."""
    m, k = ae.ARMA(ma=[theta]), np.arange(1, 41)
    assert not m.is_invertible
    assert_allclose(m.variance * np.cumprod(1 - m.pacf(40)[1:] ** 2), (k + 2) / (k + 1))
    rho = m.acf(1)[1]
    assert_allclose(np.roots([rho, -1, rho]), [theta, theta], atol=1e-6)


def test_lagged_pairs_imply_a_negative_variance_in_a_quarter_of_short_samples():
    samples = [EXAMPLE.simulate(50, seed) for seed in range(400)]
    pairs = [[np.corrcoef(y[h:], y[: 50 - h])[0, 1] for h in range(11)] for y in samples]
    ours = [ae.acf(y, 10) for y in samples]
    least = [[np.linalg.eigvalsh(toeplitz(r)).min() for r in acfs] for acfs in (pairs, ours)]
    assert 0.18 < np.mean(np.less(least[0], 0)) < 0.32
    assert min(least[1]) > 0


def test_the_example():
    gamma, pi, root = EXAMPLE.acovf(2), EXAMPLE.pi(2), EXAMPLE.ma_inverse_roots[0]
    LECTURE.says(r"\rho(1) = {}/{} and \rho(2) = {}/{}", gamma[1], gamma[0], gamma[2], gamma[0])
    LECTURE.says(r"inverse roots, {} \pm {}i", root.real, abs(root.imag))
    LECTURE.says(r"\pi_1 = {} and \pi_2 = 1.4^2 - 0.5 = {}", pi[1], pi[2])


def test_the_equivalent_models():
    numbers = LECTURE.numbers(r"({}, {}) and ({}, {}) both have \gamma(0) = {} and \gamma(1) = {}")
    for theta, sigma2 in numbers[:2], numbers[2:4]:
        assert_allclose(ae.ARMA(ma=[theta], sigma2=sigma2).acovf(1), numbers[4:])
    equivalent = ae.ARMA(ma=LECTURE.numbers(r"\theta_2 become {} and {}"))
    assert not equivalent.is_invertible
    assert_allclose(equivalent.acf(3), EXAMPLE.acf(3))


def test_the_change_in_inflation():
    inflation = 400 * np.log(ae.datasets.load("us_macro_quarterly")["cpi"]).diff().dropna()
    model = ae.fit(inflation.diff().dropna(), (0, 0, 1)).process
    theta = model.ma[0]
    phrase = r"For inflation, \theta = {}, \gamma(1) = {} and \rho(1) = {}"
    LECTURE.says(phrase, theta, model.acovf(1)[1], model.acf(1)[1])
    LECTURE.says("{}% of a shock to inflation is reversed", -100 * theta)
    LECTURE.says("the other {}% is permanent", 100 * (1 + theta))
