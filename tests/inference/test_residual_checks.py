import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter
from statsmodels.api import OLS
from statsmodels.stats.diagnostic import acorr_breusch_godfrey, acorr_ljungbox

import armaedu as ae
from armaedu.inference.checking.significance import chi_squared_test
from armaedu.inference.ols import lag_matrix, ols
from tests.reference import R, ar1, e, series_of


@pytest.mark.parametrize(("statistic", "df", "pvalue"), [(15, 8, 0.0591), (1.45, 2, 0.4843)])
def test_published_p_values(statistic, df, pvalue):
    assert chi_squared_test("Test", statistic, df).pvalue == pytest.approx(pvalue, abs=5e-5)


def test_a_result_prints_its_verdict_and_keeps_text_as_text():
    result = chi_squared_test("<i>Test</i>", 40, 2, null="a < b")
    assert "<0.0001" in repr(result) and "rejects the hypothesis that a < b" in repr(result)
    assert "<i>" not in result._repr_html_()
    assert "does not reject the null hypothesis" in repr(ae.TestResult("Test", 1.0, 1, 0.3173))


@pytest.mark.parametrize("case", R["samples"], ids=lambda case: case["file"])
def test_box_pierce_matches_r(case):
    assert ae.box_pierce(series_of(case), 10).statistic == pytest.approx(case["box_pierce_10"])


@pytest.mark.parametrize("scale", [1, 1e-9, 1e9])
def test_ljung_box_matches_statsmodels_in_any_units(scale):
    theirs = acorr_ljungbox(e(1, 80), [10], model_df=2).iloc[0]
    ours = ae.ljung_box(scale * (100 + e(1, 80)), 10, fitted=2)
    assert (ours.statistic, ours.df, ours.pvalue) == pytest.approx(
        (theirs.lb_stat, 8, theirs.lb_pvalue)
    )


def test_ljung_box_on_the_changes_of_an_integrated_series():
    changes = pd.Series(1000 + np.cumsum(ar1(0.7, 9, 100))).diff()
    assert ae.ljung_box(changes, 10).statistic == pytest.approx(96.10, abs=0.005)


@pytest.mark.parametrize("test", [ae.ljung_box, ae.box_pierce])
@pytest.mark.parametrize("lags", [1, 2])
def test_no_p_value_without_degrees_of_freedom(test, lags):
    result = test(e(0, 50), lags, fitted=2)
    assert np.isnan(result.pvalue)
    assert "no p-value" in result.verdict and "more than 2 lags" in result.verdict


def autoregression(y):
    X = lag_matrix(y, 1, constant=True)
    return ols(y[1:], X).residuals, X


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("scale", [1, 1e-9, 1e9])
def test_breusch_godfrey_matches_statsmodels_in_any_units(scale):
    y = ae.datasets.load("lake_huron").to_numpy()
    theirs = acorr_breusch_godfrey(OLS(y[1:], autoregression(y)[1]).fit(), 4)
    ours = ae.breusch_godfrey(*autoregression(scale * y), 4)
    assert (ours.statistic, ours.pvalue, ours.df) == pytest.approx((theirs[0], theirs[1], 4))


def test_the_tests_reject_a_true_model_one_time_in_twenty():
    pvalues = []
    for seed in range(400):
        residuals, X = autoregression(ar1(0.6, seed, 200))
        tests = ae.breusch_godfrey(residuals, X, 4), ae.ljung_box(residuals, 10, fitted=1)
        pvalues.append([test.pvalue for test in tests])
    assert np.mean(np.array(pvalues) < 0.05, axis=0) == pytest.approx([0.05, 0.05], abs=0.025)


def test_a_regressor_that_repeats_the_lags_costs_a_degree_of_freedom():
    shocks = e(3, 200)
    derivative = lfilter([0, 1], [1, 0.01], shocks)  # of an MA(1) with a tiny coefficient
    result = ae.breusch_godfrey(shocks, derivative, 12)
    assert result.df == 11 and "account for 1 of the lags" in result.verdict


def test_breusch_godfrey_without_regressors_is_close_to_box_pierce():
    lm = ae.breusch_godfrey(e(4, 5000), np.empty((5000, 0)), 3)
    assert lm.statistic == pytest.approx(ae.box_pierce(e(4, 5000), 3).statistic, rel=0.1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ae.ljung_box(e(0, 10), 10), "has 10 observations.*at least 11"),
        (lambda: ae.ljung_box(e(0, 10), 0), "lags must be"),
        (lambda: ae.ljung_box(e(0, 10), 2, fitted=-1), "fitted must be"),
        (lambda: ae.box_pierce([0.1] * 30, 2), "constant"),
        (lambda: ae.breusch_godfrey(e(0, 10), np.ones(11), 2), "each of the 10 residuals"),
        (lambda: ae.breusch_godfrey(e(0, 10), np.ones(10), 9), "at least 11 residuals, but has 10"),
        (lambda: ae.breusch_godfrey(e(0, 4), [1, 1, np.nan, 1], 1), "row 2"),
        (lambda: ae.breusch_godfrey(e(0, 9), e(0, 9), 1), "exactly"),
        (
            lambda: ae.breusch_godfrey(pd.Series(e(0, 9)), pd.Series(1.0, range(1, 10)), 1),
            "different dates",
        ),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
