"""The claims of lecture 6, read from its notebook."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.stats import chi2
from statsmodels.tsa.ar_model import AutoReg, ar_select_order

import armaedu as ae
from armaedu.inference.checking.wald import wald
from tests.lectures.claims import Lecture

lecture = Lecture(6)
CRITERIA = ("aic", "hqic", "bic")
sample = ae.ARMA(ar=[1.144123, -0.5]).simulate(500, seed=3)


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


def test_the_penalties_and_thresholds():
    n = np.array([100, 500])
    lecture.says(r"| 2\ln\ln n | {} | {} |", *2 * np.log(np.log(n)))
    lecture.says(r"| \ln n | {} | {} |", *np.log(n))
    lecture.says(r"t\rvert | {} | {} | {} |", *np.sqrt([2, chi2.isf(0.05, 1), np.log(500)]))
    lecture.says(r"\Pr(\chi_1^2 > 2) = {},", chi2.sf(2, 1))
    lecture.says("where W < {}.", chi2.isf(0.05, 2))


def test_one_criterion_in_three_forms():
    fit = AutoReg(sample, 2, hold_back=6).fit()
    lecture.says(r"\hat\sigma^2 = {}, k = 3 and n = {},", fit.sigma2, fit.nobs)
    small = np.log(fit.sigma2) + 6 / fit.nobs
    lecture.says("kC_n/n | {} |", small)
    lecture.says("e^{kC_n/n} | {} |", np.exp(small))
    lecture.says("KC_n | {} |", fit.aic)
    lecture.says(r"K\ln n = {}, which gives {}.", 4 * np.log(fit.nobs), fit.bic)
    lecture.says("40/489 = {}.", fit.aicc - fit.aic)
    lecture.says("the correction is {}.", 2 * 22 * 23 / (100 - 22 - 1))
    assert f"{fit.hqic:.2f}" in lecture.printed("ae.textbook.criteria(")


def test_the_wald_test_by_hand():
    general = ae.fit(sample, order=(4, 0, 0), method="ols")
    test = general.wald("ar3", "ar4")
    reference = AutoReg(sample, 4).fit()
    t, V = reference.tvalues[3:], reference.cov_params()[3:, 3:]
    lecture.says("t_3 = {} and t_4 = {},", *t, within=0.01)  # statsmodels divides by n, not n − k
    lecture.says("correlation R = {}", V[0, 1] / np.sqrt(V[0, 0] * V[1, 1]))
    lecture.says("{0.4375} = {}", test.statistic)
    lecture.says("e^{-W/2} = {}", chi2.sf(test.statistic, 2))


def found_by(**values):
    """The explorer's figures for AIC, HQIC and BIC."""
    words = ae.explore.criteria(**values).view.verdict.replace(",", "").replace("%", "").split()
    return [float(words[words.index(name) + 1]) for name in ("AIC", "HQIC", "BIC")]


def test_the_answers_about_the_explorer():
    presets = dict(ae.explore.criteria(n=30).presets)
    weak, infinite = presets["Weak second lag"], presets["No true order"]
    lecture.says(r"n\,\alpha(2)^2 = {} to the average gain", 100 * weak["phi2"] ** 2)
    aic, _, bic = found_by(**weak | {"n": 100})
    lecture.says("AIC, in {}% of samples against BIC's {}%", aic, bic)
    aic, _, bic = found_by(**weak | {"n": 2000})
    lecture.says("At n = 2000 the ranking is reversed")
    assert bic > aic

    lags = [found_by(**infinite | {"n": n})[2] for n in (100, 2000)]
    lecture.says("from about {} lags at n = 100 to about {} at n = 2000", *lags)


def extra_errors(**values):
    """The extra forecast error of AIC, HQIC and BIC in per cent, from the explorer's legend."""
    marks = ae.explore.criteria(**values).view.panels[2].marks
    return [float(m.label.split()[1].strip("%")) for m in marks if "%" in (m.label or "")]


def test_what_aic_costs_in_short_and_long_samples():
    lecture.says("falls from {}% to {}%", extra_errors(n=100)[0], extra_errors(n=2000)[0])
    lecture.says("In a short sample, AIC can forecast worst of the three")
    assert np.argmax(extra_errors(phi1=0, phi2=0, theta=0.5, n=100)) == 0


def test_the_orders_of_the_real_series():
    def orders(series):
        return [len(ar_select_order(np.array(series), 10, ic).ar_lags) for ic in CRITERIA]

    lake, sun = (orders(ae.datasets.load(name)) for name in ("lake_huron", "sunspots_yearly"))
    for pair in zip(lake, sun, strict=True):
        lecture.says("All choose {} for the lake and {} for the sunspots", *pair)
    aic, *others = orders(ae.datasets.load("us_macro_quarterly")["unemp"].diff().dropna())
    for order in others:
        lecture.says("BIC and HQIC choose {} lag, and AIC {}.", order, aic)
