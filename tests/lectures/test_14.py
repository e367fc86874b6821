"""The numbers of lecture 14."""

import numpy as np
import pytest
from scipy.stats import chi2
from statsmodels.api import OLS, add_constant
from statsmodels.tsa.arima.model import ARIMA

import armaedu as ae
from tests.lectures.claims import Lecture
from tests.reference import e

LECTURE = Lecture(14)
BEER = ae.datasets.load("australian_beer")
PATTERN = np.array([3, 0, -1, 1]) - 0.75


def example(n):
    return 1 + np.eye(4)[np.arange(n) % 4, :3] @ [2, -1, -2] + e(2, n)


def test_the_two_forms_are_one_model():
    y = example(225)
    averages = np.array([y[j::4].mean() for j in range(4)])
    four = ae.fit(y, (0, 0, 0), seasonal_dummies=4, mean=False)
    three = ae.fit(y, (0, 0, 0), seasonal_dummies=4)
    assert four.params.tolist() == pytest.approx(averages)
    assert three.params.tolist() == pytest.approx([averages[3], *(averages[:3] - averages[3])])
    true = ae.fit(example(200_000), (0, 0, 0), seasonal_dummies=4).params.to_numpy()
    LECTURE.says("the true differences ({}, {}, {})", *true[1:], within=0.02)


def test_the_printed_limit_is_the_acf_of_a_long_sample():
    row = LECTURE.printed("1_000_000").splitlines()[1].split()
    limit = [float(cell) for cell in row[1:]]
    assert limit == pytest.approx([-0.020, -0.647, -0.020, 0.686] * 2)
    assert ae.acf(example(10**6), 8)[1:] == pytest.approx(limit, abs=2e-3)


def test_persistent_noise_hides_the_seasons_at_lag_2():
    seasons, noise = PATTERN @ np.roll(PATTERN, 2) / 4, ae.ARMA([0.8]).acovf(2)
    LECTURE.says(
        "almost zero, {}: the seasons contribute {} to the covariance, and the noise {}",
        (seasons + noise[2]) / (PATTERN.var() + noise[0]),
        seasons,
        noise[2],
    )


def test_the_joint_test_is_between_over_within_whatever_the_base():
    y = example(200)
    years, fit = y.reshape(-1, 4), ae.fit(y, (0, 0, 0), seasonal_dummies=4)
    W = 200 * years.mean(axis=0).var() / years.var(axis=0).mean()
    from_first = [{"season1": 1}, *({f"season{j}": 1, "season1": -1} for j in (2, 3))]
    for restrictions in (["season1", "season2", "season3"], from_first):
        assert fit.wald(*restrictions).statistic == pytest.approx(W, rel=1e-4)
    assert r"\frac{n - s}{n}\,\frac{W}{s - 1}" in LECTURE.prose
    F = OLS(y, add_constant(np.eye(4)[np.arange(200) % 4, :3])).fit().fvalue
    assert pytest.approx(F) == 196 / 200 * W / 3
    LECTURE.says("far above {}, the 5% critical value", chi2.ppf(0.95, 3))
    LECTURE.says("its 5% critical value of {}", chi2.ppf(0.95, 11))


def test_the_beer_by_statsmodels():
    dummies = np.eye(4)[BEER.index.quarter - 1, :3]
    fit = ARIMA(BEER.to_numpy(), dummies, order=(0, 0, 1), trend="ct").fit()
    effects = np.append(fit.params[2:5], 0)
    LECTURE.says("lie {}, {} and {} megalitres below", *-effects[:3], within=0.6)
    changes = np.diff(BEER - effects[BEER.index.quarter - 1])
    LECTURE.says(
        "fell by {} megalitres in 2010Q2, and the season explains {}. The other {} are small "
        "compared with a typical adjusted change of {}",
        -BEER.diff().iloc[-1],
        effects[0] - effects[1],
        -changes[-1],
        changes.std(ddof=1),
    )
    LECTURE.says("made {}% less beer", -100 * BEER.pct_change().iloc[-1])


def test_the_summer_peak_of_beer_has_shrunk():
    years = BEER[:"2009"].to_numpy().reshape(-1, 4)
    swing = years[:, 3] - years[:, 1]
    phrase = "averaged {} megalitres up to 2000 and {} afterwards"
    LECTURE.says(phrase, swing[:9].mean(), swing[9:].mean())
