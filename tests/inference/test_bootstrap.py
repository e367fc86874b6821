"""Bootstrap forecasts. benchmarks/coverage.py measures their coverage at length."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import armaedu as ae
from benchmarks.coverage import CASES, trial
from tests.reference import ar1, e

AIR = np.log(ae.datasets.load("airline_passengers"))


def boot(fit, h, exog=None, refits=60):
    return fit.forecast(h, exog, method="bootstrap", seed=1, refits=refits)


def test_it_holds_more_outcomes_of_a_short_persistent_series():
    plain, bootstrap = np.mean([trial(CASES["ar1"], seed, 40)[:2] for seed in range(60)], axis=0)
    assert plain < 0.88 and 0.9 < bootstrap < 0.97


def test_the_mean_of_white_noise_adds_its_variance():
    y = e(0, 40)
    forecast = boot(ae.fit(y, (0, 0, 0)), 2, refits=600)
    assert forecast.se.tolist() == approx(
        [y.std(ddof=1) * (41 / 40 * 39 / 37) ** 0.5] * 2, rel=0.03
    )


def test_the_bias_removed_is_kendalls():
    y = ar1(0.6, 3, 60)
    y[-1] = 6
    fit = ae.fit(y, (1, 0, 0))
    phi, mean = fit.params
    implied = (boot(fit, 1, refits=900).mean.item() - mean) / (6 - mean)
    assert implied - phi == approx((1 + 3 * phi) / 60, abs=0.02)


def test_skewed_shocks_give_a_lopsided_interval():
    y = np.random.default_rng(0).exponential(size=2000)
    interval = boot(ae.fit(y, (0, 0, 0)), 1, refits=200).interval(0.9).iloc[0]
    assert interval.tolist() == approx(-np.log([0.95, 0.05]), abs=0.15)


@pytest.mark.parametrize(
    "options",
    [
        {"order": (0, 1, 1), "seasonal": (0, 1, 1, 12)},
        {"order": (0, 1, 1), "seasonal": (0, 1, 1, 12), "missing": "skip"},
        {"order": (1, 1, 0), "seasonal_dummies": 12, "drift": True, "method": "css"},
        {"order": (2, 1, 0), "fixed": {"ar1": 0.3}, "exog": pd.Series(e(1, 144), AIR.index)},
    ],
)
def test_with_ample_data_it_is_near_the_gaussian_forecast(options):
    fit = ae.fit(AIR.drop(AIR.index[[30, 142]]) if "missing" in options else AIR, **options)
    x = [1, 2, 3] if "exog" in options else None
    plain, forecast = fit.forecast(3, x), boot(fit, 3, x)
    assert forecast.mean.index.equals(plain.mean.index)
    assert ((forecast.mean - plain.mean).abs() / plain.se).max() < 0.3
    assert (forecast.se / plain.se).between(0.95, 1.25).all()
    assert forecast.paths.equals(boot(fit, 3, x).paths)
    assert forecast.exp().mean.tolist() == approx(np.exp(forecast.paths).mean(axis=1).tolist())


@pytest.mark.parametrize(
    ("y", "options"),
    [
        (e(17, 100), {"order": (0, 1, 1)}),
        (1.05 ** np.arange(60) + e(1, 60) / 9, {"order": (1, 0, 0), "method": "ols"}),
        (e(1, 30).cumsum(), {"order": (2, 0, 2)}),
        (e(1, 30).cumsum(), {"order": (0, 1, 0)}),
    ],
)
def test_fits_at_the_edge_give_finite_intervals(y, options):
    forecast = boot(ae.fit(y, **options), 5, refits=30)
    interval = forecast.interval()
    assert ((interval["lower"] < forecast.mean) & (forecast.mean < interval["upper"])).all()
    assert "bootstrap paths" in repr(forecast)


def test_refusals():
    with pytest.raises(ValueError, match='Add method="bootstrap"'):
        ae.fit(AIR, (0, 1, 0)).forecast(3, seed=1)
    with pytest.raises(ValueError, match="at least 10 residuals"):
        boot(ae.fit(e(0, 8), (0, 0, 0)), 1)


def test_a_few_large_values_do_not_inflate_the_standard_error():
    y = np.zeros(60)
    y[[7, 25, 41]] = 2, 1, 4
    se = ae.fit(y, (1, 0, 0)).forecast(1, method="bootstrap", seed=1, refits=60).se.iloc[0]
    assert 0.7 * y.std() < se < 2 * y.std()
