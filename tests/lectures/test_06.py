"""The numbers and claims of lecture 6."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import armaedu as ae
from armaedu.inference.checking.wald import wald

CYCLE = ae.ARMA(ar=[1.144123, -0.5])


def test_the_published_row_in_the_variance_form():
    row = ae.variance_criteria(np.exp(0.108788 - 6 / 500), k=3, n=500)
    assert_allclose(row[["aic", "hqic", "bic"]], [0.108788, 0.118711, 0.134076], atol=1e-6)


def test_the_published_row_in_the_likelihood_form():
    row = ae.criteria(232.45, k=4, n=79)
    assert_allclose(row[["aic", "aicc", "bic"]], [-456.90, -456.36, -447.43], atol=0.01)


def test_the_published_wald_test():
    b = pd.Series({"ar3": 0.12, "ar4": 0.01})
    test = wald(b, pd.DataFrame(np.eye(2) / 100, b.index, b.index), ["ar3", "ar4"], 0)
    assert (test.statistic, test.df, test.pvalue) == pytest.approx((1.45, 2, 0.484), abs=5e-4)


def test_the_forms_differ_by_a_scale_and_a_constant():
    y = CYCLE.simulate(500, seed=3)
    small, large = (
        ae.select_order(y, 6, method="ols", form=form).table for form in ("variance", "likelihood")
    )
    for name, price in {"aic": 2, "hqic": 2 * np.log(np.log(494)), "bic": np.log(494)}.items():
        assert_allclose(large[name], 494 * (small[name] + 1 + np.log(2 * np.pi)) + price)
    assert small["sigma2"].is_monotonic_decreasing


def test_one_surplus_lag_wins_under_akaike_in_157_samples_in_1000():
    alpha = np.array([ae.pacf(CYCLE.simulate(1000, seed), 3)[3] for seed in range(1500)])
    bar = ae.variance_criteria(1.0, 3, 1000)["aic"]
    wins = [ae.variance_criteria(1 - a**2, 4, 1000)["aic"] < bar for a in alpha]
    assert np.mean(wins) == pytest.approx(0.157, abs=0.025)


def test_the_wald_test_by_hand():
    general = ae.fit(CYCLE.simulate(500, seed=3), order=(4, 0, 0), method="ols")
    R = general.cov.loc["ar3", "ar4"] / (general.se["ar3"] * general.se["ar4"])
    assert_allclose([general.z["ar3"], general.z["ar4"], R], [-0.51, 0.84, -0.75], atol=0.005)
    test = general.wald("ar3", "ar4")
    assert_allclose([test.statistic, test.pvalue], [0.74, 0.69], atol=0.005)


def test_the_values_in_the_folds():
    best = ae.select_order(CYCLE.simulate(500, seed=3), max_p=6, method="ols").best
    assert best.sigma2 == pytest.approx(0.9894, abs=5e-5)
    assert_allclose([best.aic, best.bic, best.aicc], [1404.63, 1421.44, 1404.71], atol=0.005)
