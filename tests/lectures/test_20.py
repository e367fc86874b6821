"""The results that lecture 20 derives, and the numbers that it quotes."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import armaedu as ae
from armaedu.theory.recursion import lfilter

AIR, HURON = ae.datasets.load("airline_passengers"), ae.datasets.load("lake_huron")


def samples(phi, n, count=20_000):
    """Stationary AR(1) samples, one to a row, with their means and least-squares slopes."""
    shocks = np.random.default_rng(0).standard_normal((count, n))
    shocks[:, 0] /= np.sqrt(1 - phi**2)
    y = lfilter([1], [1, -phi], shocks)
    d = y - y.mean(axis=1, keepdims=True)
    return y, y.mean(axis=1), np.sum(d[:, 1:] * d[:, :-1], axis=1) / np.sum(d[:, :-1] ** 2, axis=1)


def test_the_usual_interval_holds_84_per_cent():
    y, mu, phi = samples(0.9, 50)
    sigma = (y[:, 1:] - phi[:, None] * y[:, :-1]).std(axis=1)
    half = 1.96 * sigma * np.sqrt((1 - phi**20) / (1 - phi**2))
    bias = (0.9**10 - phi**10) * y[:, -1] - (1 - phi**10) * mu  # the error, less future shocks
    assert bias == approx(0.9**10 * y[:, -1] - mu - phi**10 * (y[:, -1] - mu))
    error = stats.norm(bias, np.sqrt((1 - 0.9**20) / 0.19))
    assert np.mean(error.cdf(half) - error.cdf(-half)) == approx(0.84, abs=0.005)
    assert half.mean() / 1.96 / error.std()[0] == approx(0.8, abs=0.03)


@pytest.mark.parametrize("phi", [-0.6, 0, 0.5, 0.8])
def test_kendalls_bias_and_its_two_parts(phi):
    y, _, slope = samples(phi, 100)
    known_mean = np.sum(y[:, 1:] * y[:, :-1], axis=1) / np.sum(y[:, :-1] ** 2, axis=1)
    assert 100 * (slope.mean() - phi) == approx(-(1 + 3 * phi), abs=0.2)
    assert 100 * (known_mean.mean() - phi) == approx(-2 * phi, abs=0.2)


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
    assert bootstrap / usual == approx(1.6, abs=0.1)


def test_one_step_ahead_diebold_mariano_is_the_t_test():
    errors = ae.rolling_origin(HURON, (1, 0, 1), h=5, first=50).errors
    ours, theirs = errors["model"][1], errors["naive"][1]
    test, t = (
        ae.diebold_mariano(ours, theirs, loss="absolute"),
        stats.ttest_rel(abs(ours), abs(theirs)),
    )
    assert (test.statistic, test.pvalue) == approx((t.statistic, t.pvalue))
    assert test.pvalue > 0.2


def test_the_gaps_against_the_mean_rule_come_in_runs():
    errors = ae.rolling_origin(HURON, (1, 0, 1), h=5, first=50).errors
    ours, theirs = errors["model"][1], errors["mean"][1]
    assert (abs(ours) - abs(theirs)).autocorr() > 0.4
    ratios = [ae.diebold_mariano(ours, theirs, h, "absolute").statistic for h in (1, 3)]
    assert ratios == approx([-4.56, -2.85], abs=0.01)  # as R's dm.test gives


def test_the_automatic_choice_for_the_airline_is_a_close_call():
    found, w = ae.auto_fit(np.log(AIR)), np.log(AIR).diff(12).dropna()
    assert found.best.label == "ARIMA(0,1,1)(0,1,1)[12]"
    assert 0 < np.ptp(found.search.table["aicc"].nsmallest(2)) < 2
    assert 0.025 < ae.kpss(w, lags=2).pvalue < 0.05 < ae.adf(w).pvalue < 0.1


def test_the_automatic_choice_for_lake_huron_is_a_unit_root():
    assert ae.auto_fit(HURON).best.order[1] == 1
