"""The numbers and claims of lecture 7."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz

import armaedu as ae

EXAMPLE = ae.ARMA(ma=[-1.4, 0.5])


def test_the_example():
    assert_allclose(EXAMPLE.acf(4), [1, -0.6542, 0.1558, 0, 0], atol=5e-5)
    assert_allclose(EXAMPLE.ma_inverse_roots, [0.7 + 0.1j, 0.7 - 0.1j])
    assert EXAMPLE.is_invertible


def test_the_twins():
    loud, quiet = ae.ARMA(ma=[5]), ae.ARMA(ma=[0.2], sigma2=25)
    assert_allclose([loud.acovf(2), quiet.acovf(2)], [[26, 5, 0]] * 2)
    twin = loud.invertible_twin()
    assert (twin.ma[0], twin.sigma2) == pytest.approx((0.2, 25))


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
    """The error variance of k lags is σ²(k + 2)/(k + 1), and the model is its own twin."""
    m, k = ae.ARMA(ma=[theta]), np.arange(1, 41)
    assert not m.is_invertible
    assert_allclose(m.variance * np.cumprod(1 - m.pacf(40)[1:] ** 2), (k + 2) / (k + 1))
    rho = m.acf(1)[1]
    assert_allclose(np.roots([rho, -1, rho]), [theta, theta], atol=1e-6)


def test_falling_weights_recover_the_shock_of_differenced_noise():
    shocks, k = np.random.default_rng(1).standard_normal(21), 20
    recovered = (1 - np.arange(k) / k) @ np.diff(shocks)[::-1]
    assert recovered == pytest.approx(shocks[-1] - shocks[:-1].mean())


def test_lagged_pairs_imply_a_negative_variance_in_a_quarter_of_short_samples():
    samples = [EXAMPLE.simulate(50, seed) for seed in range(400)]
    pairs = [[np.corrcoef(y[h:], y[: 50 - h])[0, 1] for h in range(11)] for y in samples]
    ours = [ae.acf(y, 10) for y in samples]
    least = [[np.linalg.eigvalsh(toeplitz(r)).min() for r in acfs] for acfs in (pairs, ours)]
    assert 0.18 < np.mean(np.less(least[0], 0)) < 0.32
    assert min(least[1]) > 0


def test_inflation_and_its_changes_agree_about_next_quarter():
    inflation = 400 * np.log(ae.datasets.load("us_macro_quarterly")["cpi"]).diff().dropna()
    changes, level = ae.fit(inflation.diff().dropna(), (0, 0, 1)), ae.fit(inflation, (1, 0, 1))
    assert 1 + changes.params["ma1"] == pytest.approx(0.37, abs=0.005)
    assert level.process.psi(1)[1] == pytest.approx(0.36, abs=0.005)
    assert np.log(0.5) / np.log(level.params["ar1"]) == pytest.approx(10, abs=0.5)
