"""The numbers of lecture 9."""

import numpy as np
import pytest
from scipy.linalg import toeplitz

import armaedu as ae
from tests.reference import ROOT

EXAMPLE = ae.ARMA(ar=[0.7], ma=[0.5], intercept=0.3)


def test_ols_tends_to_the_first_autocorrelation_and_css_to_phi():
    y = EXAMPLE.simulate(50_000, seed=1)
    assert EXAMPLE.acf(1)[1] == pytest.approx(0.8308, abs=5e-5)
    assert ae.fit(y, (1, 0, 0), method="ols").params["ar1"] == pytest.approx(0.8308, abs=0.01)
    assert ae.fit(y, (1, 0, 1), method="css").params["ar1"] == pytest.approx(0.7, abs=0.015)


def test_the_standard_error_of_the_mean():
    fit = ae.fit(EXAMPLE.simulate(10_000, seed=1), (1, 0, 1))
    assert fit.se["mean"] == pytest.approx(1.5 / 0.3 / 100, rel=0.08)


def test_the_three_rows_by_hand_match_a_cholesky_factor_of_the_covariances():
    y, factor = np.array([3, 2, 0]), np.linalg.cholesky(toeplitz(EXAMPLE.acovf(2)))
    errors, ratios = np.diag(factor) * np.linalg.solve(factor, y - 1), np.diag(factor) ** 2
    lecture = (ROOT / "lectures/09_estimation.ipynb").read_text(encoding="utf-8")
    for value, e, r in zip(y[1:], errors[1:], ratios[1:], strict=True):
        assert f"= {value - e:.3f} | {e:.3f} | {r:.3f} | {e / r:.3f} |".replace("-", "−") in lecture


def test_the_ends_of_an_interval_may_come_in_either_order():
    assert ae.practice.check("est-interval", [0.68, 0.22]).ok
