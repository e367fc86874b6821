import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa import stattools

import armaedu as ae
from tests.reference import R, ar1, series_of


@pytest.mark.parametrize("case", R["samples"], ids=lambda case: case["file"])
@pytest.mark.parametrize("scale", [1, 1e-170, 1e170])
def test_matches_r_in_any_units(case, scale):
    y = scale * series_of(case)
    assert_allclose(ae.acf(y, 12), case["acf"], atol=1e-9)
    assert_allclose(ae.pacf(y, 12), case["pacf"], atol=1e-9)
    assert_allclose(ae.pacf(y, 12, method="ols"), case["pacf_ols"], atol=1e-9)


def test_pacf_of_a_sine_stays_within_one():
    assert_allclose(
        ae.pacf(np.sin(np.arange(40) / 2), 3)[1:], [0.8637, -0.8584, -0.3304], atol=1e-4
    )


def test_missing_ends_are_trimmed():
    assert_allclose(ae.acf([np.nan, 1, 3, 2, 5, 4], 2), [1, 0, 0.1], atol=1e-12)


@pytest.mark.parametrize("bartlett", [False, True])
def test_bands_match_statsmodels(bartlett):
    y = ar1(0.6, 1, 80)
    rho, limits = stattools.acf(y, nlags=8, alpha=0.1, bartlett_confint=bartlett)[:2]
    assert_allclose(ae.acf_band(y, 8, 0.9, bartlett=bartlett)[1:], (limits[:, 1] - rho)[1:])
