"""The results that lecture 20 derives, and the numbers that it quotes."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import armaedu as ae
from armaedu.charts.residuals import qq_panel
from armaedu.inference.choosing.automatic_d import differences
from armaedu.theory.recursion import lfilter
from tests.lectures.claims import Lecture

lecture = Lecture(20)
AIR, HURON = ae.datasets.load("airline_passengers"), ae.datasets.load("lake_huron")


def samples(phi, n, count=20_000):
    """Stationary AR(1) samples, one to a row, with their means and least-squares slopes."""
    shocks = np.random.default_rng(0).standard_normal((count, n))
    shocks[:, 0] /= np.sqrt(1 - phi**2)
    y = lfilter([1], [1, -phi], shocks)
    d = y - y.mean(axis=1, keepdims=True)
    return y, y.mean(axis=1), np.sum(d[:, 1:] * d[:, :-1], axis=1) / np.sum(d[:, :-1] ** 2, axis=1)


def missed(y, mu, phi):
    """The per cent of outcomes, ten steps after an AR(1) with φ = 0.9, outside the interval."""
    d = y - np.reshape(mu, (-1, 1))
    sigma = (d[:, 1:] - np.reshape(phi, (-1, 1)) * d[:, :-1]).std(axis=1)
    half = 1.96 * sigma * np.sqrt((1 - phi**20) / (1 - phi**2))
    error = stats.norm(0.9**10 * y[:, -1] - mu - phi**10 * d[:, -1], np.sqrt((1 - 0.9**20) / 0.19))
    return 100 * np.mean(error.sf(half) + error.cdf(-half))


def test_the_coverage_and_what_each_estimate_costs():
    y, mu, phi = samples(0.9, 50)
    phi_alone = np.sum(y[:, 1:] * y[:, :-1], axis=1) / np.sum(y[:, :-1] ** 2, axis=1)
    neither, both = missed(y, 0, 0.9), missed(y, mu, phi)
    lecture.says("holds only {}% of outcomes", 100 - both)
    lecture.says("Together they add about {}", both - neither, within=1)
    low, high = lecture.numbers("alone adds {} to {} percentage points")
    for alone in (missed(y, mu, 0.9), missed(y, 0, phi_alone)):
        assert low <= round(alone - neither) <= high
    assert 0.9 - phi.mean() > 2 * (0.9 - phi_alone.mean())
    lecture.says("That is {} here", -(1 + 3 * 0.9) / 50)


def test_most_normal_samples_leave_the_qq_band():
    n, rank = 200, np.arange(1, 201)
    y = np.sort(np.random.default_rng(0).standard_normal((10_000, n)))
    lower, upper = np.quantile(y, [0.25, 0.75], axis=1, keepdims=True)
    middle, slope = (lower + upper) / 2, (upper - lower) / (2 * stats.norm.ppf(0.75))
    edges = stats.norm.ppf(stats.beta(rank, n + 1 - rank).ppf([[0.025], [0.975]]))
    low, high = (middle + slope * edge for edge in edges)
    assert qq_panel(y[0]).marks[0].y[0] == approx(low[0, 0])  # it is the band that we draw
    outside = ((y < low) | (y > high)).any(axis=1)
    lecture.says("{}% of normal samples of 200", 100 * outside.mean(), within=1.5)


def test_the_tails_of_gdp_growth_are_largely_a_change_of_variance():
    gdp = ae.datasets.load("us_macro_quarterly")["realgdp"]
    e = ae.fit(400 * np.log(gdp).diff().dropna(), (2, 0, 0)).residuals
    early, late = e[:"1983"], e["1984":]
    lecture.says("fell from {} to {} in 1984", early.std(), late.std())
    scaled = np.append(early / early.std(), late / late.std())
    lecture.says("Here it falls from {} to {}", stats.kurtosis(e), stats.kurtosis(scaled))
    inside = [100 * part.between(*e.quantile([0.1, 0.9])).mean() for part in (early, late)]
    lecture.says("only {}% of those before 1984, and {}%", *inside)


def test_the_airline_forecasts_are_too_low_with_or_without_the_transform():
    z, model = ae.box_cox(AIR[:"1958"]), ((0, 1, 1), (0, 1, 1, 12))
    raw = AIR["1959":] - ae.fit(AIR[:"1958"], *model).forecast(24).mean
    transformed = AIR["1959":] - z.inverse(ae.fit(z.series, *model).forecast(24)).median
    lecture.says("all {} forecasts are too low. With it, {}", sum(raw > 0), sum(transformed > 0))
    assert transformed.mean() / raw.mean() == approx(0.5, abs=0.07)


@pytest.mark.parametrize("lam", [-0.31, 0.5])
def test_the_mean_on_the_way_back(lam):
    z = ae.box_cox(AIR[:"1958"], lam)
    f = ae.fit(z.series, (0, 1, 1), (0, 1, 1, 12)).forecast(24)
    m, s, back = f.mean.iloc[-1], f.se.iloc[-1], z.inverse(f)
    exact = stats.norm(m, s).expect(
        lambda x: (1 + lam * x) ** (1 / lam), lb=m - 6 * s, ub=m + 6 * s
    )
    median = (1 + lam * m) ** (1 / lam)
    assert back.median.iloc[-1] == approx(median)
    assert back.mean.iloc[-1] - median == approx(exact - median, rel=0.06)


def test_the_bootstrap_is_60_per_cent_wider_for_lake_huron():
    fit = ae.fit(HURON[:"1924"], (1, 0, 0))
    forecasts = fit.forecast(10), fit.forecast(10, method="bootstrap", seed=2)
    usual, bootstrap = (np.ptp(f.interval().to_numpy()[-1]) for f in forecasts)
    lecture.says("about {}% wider", 100 * (bootstrap / usual - 1), within=10)


def test_one_step_ahead_diebold_mariano_is_the_t_test():
    errors = ae.rolling_origin(HURON, (1, 0, 1), h=5, first=50).errors
    ours, theirs = errors["model"][1], errors["naive"][1]
    test, t = (
        ae.diebold_mariano(ours, theirs, loss="absolute"),
        stats.ttest_rel(abs(ours), abs(theirs)),
    )
    assert (test.statistic, test.pvalue) == approx((t.statistic, t.pvalue))
    lecture.says("= {} is not significant", t.statistic)
    assert test.pvalue > 0.2


def test_the_gaps_against_the_mean_rule_come_in_runs():
    errors = ae.rolling_origin(HURON, (1, 0, 1), h=5, first=50).errors
    ours, theirs = errors["model"][1], errors["mean"][1]
    assert (abs(ours) - abs(theirs)).autocorr() > 0.4
    ratios = [ae.diebold_mariano(ours, theirs, h, "absolute").statistic for h in (1, 3)]
    assert ratios == approx([-4.56, -2.85], abs=0.01)  # as R's dm.test gives
    lecture.says("from {} to {}, which is still significant", *ratios)
    by_hand = lecture.printed("def diebold_mariano")  # the lecture's (20.3) and (20.4)
    assert all(f"{ratio:.2f}" in by_hand for ratio in ratios)


def test_the_automatic_rule_differences_most_persistent_series():
    group = ae.ARMA([0.9]).simulate(300 * 100, seed=1).reshape(300, 100)
    share = np.mean([differences(y)[0] > 0 for y in group])
    lecture.says("it differences {}% of the series", 100 * share)
    [lags] = lecture.numbers("Both tests have {} lags")
    assert ae.kpss(group[0]).lags == ae.adf(group[0]).lags == lags


def test_the_automatic_choice_for_the_airline_depends_on_the_lags():
    found, w = ae.auto_fit(np.log(AIR)), np.log(AIR).diff(12).dropna()
    assert found.best.label == "ARIMA(0,1,1)(0,1,1)[12]"
    assert 0 < np.ptp(found.search.table["aicc"].nsmallest(2)) < 2
    few, usual = int(3 * np.sqrt(len(w)) / 13), ae.kpss(w).lags
    lecture.says("KPSS has p = {} with {} lags", ae.kpss(w, few).pvalue, few)
    lecture.says(
        "With {} lags, the default of `ae.kpss`, it has p = {}", usual, ae.kpss(w, usual).pvalue
    )


def test_the_automatic_choice_for_lake_huron_is_a_unit_root():
    assert ae.auto_fit(HURON).best.order[1] == 1
