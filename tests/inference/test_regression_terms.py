"""Dummies, drift and regressors; Wald tests; forecasts."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import armaedu as ae
from tests.reference import ar1, e

BEER, HURON = ae.datasets.load("australian_beer"), ae.datasets.load("lake_huron")
MONTHS = pd.date_range("2001-01-01", periods=123, freq="MS")
X = pd.DataFrame({"price": e(1, 123), "rain": 1e6 * e(2, 123)}, MONTHS)
SALES = (5 + 2 * X["price"] - 1e-6 * X["rain"] + ar1(0.5, 3, 123))[:120]


def test_dummies_follow_the_calendar_in_both_codings():
    y = BEER[1:]  # starts in a second quarter
    means = y.groupby(y.index.quarter).mean().to_numpy()
    based = ae.fit(y, (0, 0, 0), seasonal_dummies=4)
    whole = ae.fit(y, (0, 0, 0), seasonal_dummies=4, mean=False)
    assert whole.params.to_dict() == approx({f"season{j + 1}": means[j] for j in range(4)})
    assert based.params.tolist() == approx([means[3], *(means[:3] - means[3])])
    assert based.forecast(4).mean.tolist() == approx(means[[2, 3, 0, 1]])


def test_both_codings_are_one_model_with_one_joint_test():
    based, whole = (ae.fit(BEER, (1, 0, 0), seasonal_dummies=4, mean=m) for m in (True, False))
    assert based.loglik == approx(whole.loglik)
    zero = based.wald("season1", "season2", "season3")
    equal = whole.wald(*({f"season{j}": 1, "season4": -1} for j in (1, 2, 3)))
    assert zero.statistic == approx(equal.statistic, rel=1e-5) and zero.df == equal.df == 3


def test_dummies_and_drift_survive_differencing():
    t = np.arange(208)
    truth = 0.5 * t + np.array([3, 0, -1, 1])[t % 4]
    y = truth[:200] + np.cumsum(e(1, 200)) / 1000
    fit = ae.fit(y, (0, 1, 0), drift=True, seasonal_dummies=4)
    assert fit.params.tolist() == approx([0.5, 2, -1, -2], abs=1e-3)
    assert fit.forecast(8).mean.tolist() == approx(truth[200:], abs=0.05)


def test_drift_is_per_period_under_a_seasonal_difference():
    fit, yearly = ae.fit(BEER, (0, 0, 0), (0, 1, 0, 4), drift=True), BEER.diff(4).mean()
    assert [4 * fit.params["drift"], fit.process.mean] == approx([yearly, yearly])
    assert fit.forecast(4).mean.tolist() == approx((BEER[-4:] + yearly).tolist())


def test_regressors_are_matched_by_date_and_by_name():
    fit = ae.fit(SALES, (1, 0, 0), exog=X)  # X runs three months longer
    assert (np.abs(fit.params - [0.5, 5, 2, -1e-6]) < 3 * fit.se).all()
    line = fit.params["mean"] + X @ fit.params[["price", "rain"]]
    gap = (SALES - line).iloc[119] * fit.params["ar1"] ** np.arange(1, 4)
    for future in (X, X[120:][["rain", "price"]], X[120:].to_dict("list")):
        forecast = fit.forecast(3, exog=future)
        assert forecast.mean.tolist() == approx((line[120:] + gap).tolist())
        assert forecast.mean.index.equals(MONTHS[120:])


@pytest.mark.parametrize("wrap", [list, lambda y: pd.Series(y, MONTHS[:120])])
def test_undated_regressors_lose_the_rows_that_the_series_loses(wrap):
    y, x = SALES.to_numpy().copy(), X.to_numpy()[:120]
    y[:2] = np.nan
    trimmed = ae.fit(y[2:], (1, 0, 0), exog=x[2:])
    assert ae.fit(wrap(y), (1, 0, 0), exog=x).params.to_dict() == approx(trimmed.params.to_dict())
    assert list(trimmed.params.index) == ["ar1", "mean", "x1", "x2"]


@pytest.mark.parametrize(
    ("future", "message"),
    [
        (None, "next 3 values"),
        (X[["price"]], "no column 'rain'"),
        (X.to_numpy()[120:], "matched by name"),
        (X[:3], "no value at 2011-01-01"),
        (X[120:122].to_dict("list"), "2 rows"),
    ],
)
def test_bad_future_regressors(future, message):
    with pytest.raises(ValueError, match=message):
        ae.fit(SALES, (1, 0, 0), exog=X).forecast(3, exog=future)


def test_a_regressors_name_stays_text():
    fit = ae.fit(SALES, (0, 0, 0), exog=X["price"].rename("<i>$x$"))
    assert "<i>" not in fit._repr_html_() and "<i>$x$" in repr(fit)


def test_wald_in_every_spelling():
    fit = ae.fit(HURON, (2, 0, 0))
    one = fit.wald("ar2")
    assert [one.statistic, one.pvalue] == approx([fit.z["ar2"] ** 2, fit.pvalues["ar2"]])
    expected = (fit.params[:2].sum() - 1) ** 2 / fit.cov.to_numpy()[:2, :2].sum()
    for R in ([1, 1, 0], [[1, 1, 0]], np.array([[1, 1, 0]]), pd.DataFrame({"ar2": [1], "ar1": 1})):
        assert fit.wald(R=R, r=1).statistic == approx(expected)
    assert "ar1 + ar2 = 1" in fit.wald({"ar1": 1, "ar2": 1}, r=1).verdict


@pytest.mark.parametrize(
    ("names", "options", "message"),
    [
        ((), {}, "Name the coefficients"),
        (("ar3",), {}, "no coefficient 'ar3'"),
        (("ar1", "ar1"), {}, "follows from the others"),
        (("ar2",), {}, "ar2 is fixed"),
        (("ar1",), {"r": [0, 1]}, "2 values"),
        ((), {"R": [[1, 0]]}, "a weight for each"),
    ],
)
def test_bad_restrictions(names, options, message):
    with pytest.raises(ValueError, match=message):
        ae.fit(HURON, (2, 0, 0), fixed={"ar2": 0}).wald(*names, **options)


def test_the_ar_scheme_sets_the_unseen_past_to_the_sample_mean():
    model, path = ae.ARMA([0.7], [0.5], 0.3), [1.0, 3.0, 2.5, 0.5]
    forecast = ae.ar_forecast(path, model, 3)
    path = [np.mean(path)] * 60 + path
    for _ in range(3):  # y[t] = 0.2 + 1.2 y[t-1] − 0.6 y[t-2] + 0.3 y[t-3] − …
        path.append(0.2 + sum(1.2 * (-0.5) ** j * y for j, y in enumerate(path[::-1])))
    assert forecast.mean.tolist() == approx(path[-3:])
    assert forecast.se.tolist() == approx(np.sqrt(np.cumsum([1, 1.2**2, 0.84**2])))
    y = model.simulate(200, seed=1)
    assert ae.ar_forecast(y, model, 3).mean.tolist() == approx(model.forecast(y, 3).mean.tolist())
    with pytest.raises(ValueError, match="not invertible"):
        ae.ar_forecast(y, ae.ARMA(ma=[2]), 3)


def test_rolling_origin_uses_only_the_past():
    result = ae.rolling_origin(HURON, (2, 0, 0), h=2, first=90, step=3)
    assert result.errors.index.tolist() == HURON.index[[89, 92, 95]].tolist()
    expected = HURON[93:95] - ae.fit(HURON[:93], (2, 0, 0)).forecast(2).mean
    assert result.errors["model"].iloc[1].tolist() == approx(expected.tolist())
    changes = HURON.diff(2).iloc[[91, 94, 97]]
    assert result.rmse.loc[2, "naive"] == approx(np.sqrt(np.mean(changes**2)))
    assert result.mae.loc[2, "naive"] == approx(changes.abs().mean())
    assert result.coverage(0.999999).tolist() == [1, 1] and not result.coverage(1e-6).any()


def test_a_seasonal_random_walk_is_the_seasonal_naive_forecast():
    errors = ae.rolling_origin(BEER, (0, 0, 0), (0, 1, 0, 4), h=6, step=5).errors
    assert errors["model"].to_numpy() == approx(errors["seasonal naive"].to_numpy())


def test_rolling_origin_with_regressors_beats_the_simple_forecasts():
    result = ae.rolling_origin(SALES, (1, 0, 0), exog=X, step=2)
    assert "beats every simple forecast at 1 of 1" in repr(result)
