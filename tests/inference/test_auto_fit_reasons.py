"""Every figure that `auto_fit` prints is found again with public calls, from its own words."""

import re

import numpy as np
import pandas as pd
import pytest

import armaedu as ae
from tests.reference import ar1, e

AIR = np.log(ae.datasets.load("airline_passengers"))
NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?"
LABEL = r"(?:AR|MA|ARMA|ARIMA)\([\d,]+\)(?:\([\d,]+\)\[\d+\])?"
TEST = r"(KPSS|ADF) with (\d+) lags? (rejects|does not reject) [a-z ]+ at (\d+)% \(p ([<>]?)(.*?)\)"


def with_gaps(y, share, seed):
    gaps = np.random.default_rng(seed).random(len(y)) < share
    gaps[[0, -1]] = False
    return pd.Series(y).mask(gaps)


def trading_days():
    days = pd.bdate_range("2021-01-04", periods=120)
    y = pd.Series(np.array([8, 0, -3, 0, 6])[days.day_of_week] + e(3, 120).cumsum() / 2, days)
    return y.drop(days[[11, 34, 35, 77, 101]])


SERIES = {
    "airline": AIR,
    "airline with gaps": with_gaps(AIR, 0.05, 0),
    "lake": ae.datasets.load("lake_huron"),
    "stationary": pd.Series(ar1(0.5, 1, 120)),
    "falling walk": pd.Series((e(1, 100) - 0.5).cumsum()),
    "short walk": pd.Series(e(1, 40).cumsum()),
    "two unit roots": pd.Series(e(0, 100).cumsum().cumsum()),
    "holidays": trading_days(),
}


@pytest.fixture(scope="module", params=SERIES)
def case(request):
    y = SERIES[request.param]
    return y, ae.auto_fit(y, missing="skip")


def evidence(found, start):
    return next((s.evidence for s in found.decisions if s.choice.startswith(start)), "")


def shape(found):
    """d, D and the period."""
    first = found.decisions[0].choice
    period = int(first.split()[1]) if first.startswith("Period") else None
    return found.best.order[1], (found.best.seasonal or (0, 0))[1], period


def assert_rounds_to(value, text):
    assert f"{value:.{len(text.partition('.')[2])}f}" == text


def search(y, found, drift):
    d, D, period = shape(found)
    limits = re.findall(r"(max_\w)=(\d)", found.decisions[-2].evidence)
    options = {name: int(limit) for name, limit in limits} | {"d": d, "D": D, "period": period}
    return ae.select_order(
        y, criterion="aicc", stepwise=True, drift=drift, missing="skip", **options
    )


def test_the_differences(case):
    y, found = case
    d, D, period = shape(found)
    if period:
        strength = ae.seasonal_strength(y, period, missing="skip")
        assert_rounds_to(100 * strength, re.search(NUMBER, evidence(found, "D ="))[0])
        assert (strength > 0.6) == D
    if D:
        calendar = y.asfreq("B") if period == 5 else y
        tested = [calendar.diff(period)] * 2
    else:
        tested = [y, y, y.diff(), y.diff()]
    asks = []
    for x, said in zip(tested, re.findall(TEST, evidence(found, "d =")), strict=False):
        name, lags, outcome, level, bound, shown = said
        pvalue = getattr(ae, name.lower())(x, int(lags), missing="drop").pvalue
        if bound:
            assert pvalue <= float(shown) if bound == "<" else pvalue >= float(shown)
        else:
            assert_rounds_to(pvalue, shown)
        rejects = pvalue <= int(level) / 100
        assert rejects == (outcome == "rejects")
        asks.append(rejects == (name == "KPSS"))
    assert d == (asks[0] if D else any(asks[:2]) + (asks[2:] == [True, True]))


def test_the_drift(case):
    y, found = case
    if sum(shape(found)[:2]) != 1:
        assert "drift" not in found.best.params
        return
    fit, said = search(y, found, drift=True).best, found.decisions[-3].evidence
    drift, se = fit.params["drift"], fit.se["drift"]
    assert re.search(LABEL, said)[0] == fit.label
    assert re.findall(NUMBER, re.sub(LABEL, "", said)) == [f"{drift:.3g}", f"{se:.3g}"]
    assert ("drift" in found.best.params) == ("no more than" not in said) == (abs(drift) > se)


def test_the_orders_and_the_models_passed_over(case):
    y, found = case
    again, said = search(y, found, "drift" in found.best.params), found.decisions[-2].evidence
    table = again.table.sort_values("aicc")
    table.index = [again.fits[row].label for row in table.index]
    kept, passed = table[table["passed_over"] == ""], table[table["passed_over"] != ""]
    assert f"tried {len(table)} models" in said
    assert (f"and passed over {len(passed)}." in said) == (len(passed) > 0)
    lowest, label, second = re.search(
        rf"AICc, ({NUMBER}), .* and ({LABEL}) is next with ({NUMBER})", said
    ).groups()
    assert list(kept.index[:2]) == [found.best.label, label]
    assert_rounds_to(kept["aicc"].iloc[0], lowest)
    assert_rounds_to(kept["aicc"].iloc[1], second)
    listed = {}
    for sentence in said.split("Passed over (")[1:]:
        for label, aicc in re.findall(rf"({LABEL}) with AICc ({NUMBER})", sentence):
            listed[label] = sentence.partition("):")[0]
            assert_rounds_to(table.loc[label, "aicc"], aicc)
    assert listed == passed["passed_over"].to_dict()


def test_the_residual_check(case):
    check = case[1].decisions[-1]
    lags, shown = re.search(rf"(\d+) lags has p <?({NUMBER})", check.evidence).groups()
    pvalue = case[1].best.ljung_box(int(lags)).pvalue
    assert_rounds_to(max(pvalue, 1e-4), shown)
    assert ("look white" in check.choice) == (pvalue >= 0.05)


def test_it_says_when_the_default_lags_of_kpss_would_decide_otherwise():
    assert "on the lags: KPSS with 4 lags does not reject" in evidence(ae.auto_fit(AIR), "d =")


def test_a_strength_next_to_the_limit_gets_more_digits():
    from scipy.optimize import brentq

    def series(size):
        return size * np.tile([1, -1, 0.5, -0.5], 10) + e(0, 40)

    size = brentq(lambda size: ae.seasonal_strength(series(size), 4) - 0.602, 0, 10)
    assert "60.2% of" in evidence(ae.auto_fit(series(size), 4), "D = 1")


def test_a_test_that_cannot_be_run_says_why():
    y = np.array([0, 0, 0, 0, 0, 1.0])
    said = evidence(ae.auto_fit(y), "d = 0")
    assert "stands still" in said
    assert f"{y.std():.3g} before and {np.diff(y).std():.3g} after" in said
    alternate = pd.Series(e(0, 161).cumsum()).where(np.arange(161) % 2 == 0)
    said = evidence(ae.auto_fit(alternate, missing="skip"), "d = 1")
    assert "Its differences cannot be tested" in said


def test_scattered_gaps_do_not_force_a_difference():
    stationary = [with_gaps(ar1(0.5, seed, 200), 0.2, seed) for seed in range(20)]
    walks = [with_gaps(e(seed, 200).cumsum(), 0.2, seed) for seed in range(20)]
    assert sum(ae.choose_d(y, 1, missing="skip").d for y in stationary) <= 1
    assert sum(ae.choose_d(y, 1, missing="skip").d for y in walks) >= 17
    assert [ae.auto_fit(y, missing="skip").best.order[1] for y in stationary[:3]] == [0, 0, 0]
    assert ae.auto_fit(walks[1], missing="skip").best.order[1] == 1


def test_adf_says_what_the_gaps_have_cost():
    y = with_gaps(e(1, 200).cumsum(), 0.2, 1)
    assert "lowered from 5 because of the gaps" in ae.adf(y, missing="skip").name
    rows = y.rolling(7).count().eq(7).sum()
    assert f"only {rows} rows from {y.count()} values" in ae.adf(y, 5, missing="skip").note
    assert "less power" in " ".join(str(ae.choose_d(y, 1, lags=5, missing="skip")).split())
    assert ae.adf(y, "aic", missing="skip").nobs > 80
    assert "gaps" not in str(ae.adf(y.dropna().to_numpy()))


def test_weekends_that_are_always_blank():
    days = pd.date_range("2021-01-04", periods=210)
    y = pd.Series(50 + ar1(0.5, 0, 210), days).mask(days.day_of_week > 4)
    assert ae.auto_fit(y, period=1, missing="skip").best.order[1] == 0
    found = ae.auto_fit(y + np.array([8, 0, -3, 0, 6, 0, 0])[days.day_of_week], missing="skip")
    assert "2021-01-09 is never observed" in evidence(found, "D = 0")
    assert found.best.sigma2 < 3
