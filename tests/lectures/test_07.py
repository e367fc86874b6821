"""The numbers and claims of lecture 7."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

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
