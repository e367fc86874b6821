"""The numbers of lecture 9."""

import pytest

import armaedu as ae

EXAMPLE = ae.ARMA(ar=[0.7], ma=[0.5], intercept=0.3)


def test_ols_tends_to_the_first_autocorrelation_and_css_to_phi():
    y = EXAMPLE.simulate(50_000, seed=1)
    assert EXAMPLE.acf(1)[1] == pytest.approx(0.8308, abs=5e-5)
    assert ae.fit(y, (1, 0, 0), method="ols").params["ar1"] == pytest.approx(0.8308, abs=0.01)
    assert ae.fit(y, (1, 0, 1), method="css").params["ar1"] == pytest.approx(0.7, abs=0.015)


def test_the_standard_error_of_the_mean():
    fit = ae.fit(EXAMPLE.simulate(10_000, seed=1), (1, 0, 1))
    assert fit.se["mean"] == pytest.approx(1.5 / 0.3 / 100, rel=0.08)
