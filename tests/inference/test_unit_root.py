import numpy as np
import pytest
from statsmodels.tsa.stattools import adfuller

import armaedu as ae
from tests.reference import R, ar1, e, series_of

TRENDING = 0.1 * np.arange(100) + ar1(0.5, 10, 100)


@pytest.mark.parametrize("case", R["samples"], ids=lambda case: case["file"])
@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_matches_r(case, trend):
    assert ae.adf(series_of(case), 3, trend).statistic == pytest.approx(case["adf_3_lags"][trend])


@pytest.mark.parametrize(
    ("trend", "lags", "statistic", "title"),
    [
        ("ct", 0, -5.1547, "constant and trend, 0 lags"),
        ("ct", 4, -2.7357, "constant and trend, 4 lags"),
        ("c", 4, -0.0956, "constant, 4 lags"),
        ("c", None, -0.0956, "constant, 4 lags (the default"),
    ],
)
def test_terms_and_lags_change_the_answer_and_are_printed(trend, lags, statistic, title):
    result = ae.adf(TRENDING, lags, trend)
    assert result.statistic == pytest.approx(statistic, abs=5e-5)
    assert title in repr(result)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("criterion", ["aic", "bic"])
@pytest.mark.parametrize("trend", ["n", "c", "ct"])
@pytest.mark.parametrize("name", ["nile", "sunspots_yearly"])
def test_lag_choice_and_p_values_match_statsmodels(name, trend, criterion):
    y = ae.datasets.load(name)
    ours, theirs = ae.adf(y, criterion, trend), adfuller(y, regression=trend, autolag=criterion)
    assert (ours.statistic, ours.pvalue, ours.lags, ours.nobs) == pytest.approx(theirs[:4])
    assert ours.critical_values == pytest.approx(theirs[4])


@pytest.mark.parametrize(("scale", "level"), [(1e9, 0), (1e-9, 0), (1, 1e9)])
def test_units_and_level_do_not_matter(scale, level):
    moved = ae.adf(level + scale * TRENDING, 4, "ct")
    assert moved.statistic == pytest.approx(-2.7357, abs=5e-5)


def test_a_verdict_that_the_critical_value_contradicts_says_so():
    results = [ae.adf(ar1(0.5, seed, 20), 0) for seed in range(60)]
    between = [r.critical_values["5%"] < r.statistic < -2.862 for r in results]  # asymptotic 5%
    assert any(between) and ["borderline" in r.verdict for r in results] == between


def test_a_random_walk_is_rejected_one_time_in_twenty():
    rejected = [ae.adf(np.cumsum(e(seed, 200)), 1).pvalue < 0.05 for seed in range(400)]
    assert np.mean(rejected) == pytest.approx(0.05, abs=0.025)


@pytest.mark.parametrize(("d", "tested"), [(0, [1, 0]), (1, [1, 0]), (2, [1])])
def test_testing_down_finds_the_order_of_integration(d, tested):
    choices = []
    for seed in range(30):
        y = ar1(0.4, seed, 200)
        for _ in range(d):
            y = np.cumsum(y)
        choices.append(ae.choose_d(y))
    right = [choice for choice in choices if choice.d == d]
    assert len(right) >= 25
    assert list(right[0].table.index) == tested and f"d = {d}:" in repr(right[0])


def test_gdp_needs_one_difference_and_its_growth_is_tested_without_a_trend():
    choice = ae.choose_d(np.log(ae.datasets.load("us_macro_quarterly")["realgdp"]), trend="ct")
    assert choice.d == 1 and list(choice.table["trend"]) == ["c", "ct"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ae.adf(0.1 * np.arange(50)), "exact rule"),
        (lambda: ae.adf(0.9 ** np.arange(50), 0), "exact rule"),
        (lambda: ae.adf([0.1] * 30), "constant"),
        (lambda: ae.adf(e(0, 10), 4), "has 10 observations.*at least 12"),
        (lambda: ae.adf(e(0, 50), trend="t"), "trend must be one of"),
        (lambda: ae.adf(e(0, 50), "auto"), "'aic', 'bic'"),
        (lambda: ae.choose_d(np.arange(50)), "Δy cannot be tested.*constant"),
        (lambda: ae.choose_d(e(0, 50), alpha=0.95), "0.05 for 5%"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
