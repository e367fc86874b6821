"""missing="skip", against R and against the multivariate normal written out in full."""

import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.linalg import toeplitz
from scipy.stats import multivariate_normal

import armaedu as ae
from armaedu.inference.likelihood.objective import Objective
from armaedu.theory.prediction import predict
from tests.reference import ROOT, ar1, e

CASES = json.loads((ROOT / "tests/r/r_more.json").read_text())["gaps"]
AIR = np.log(ae.datasets.load("airline_passengers"))


def blank(y, at):
    y = pd.Series(y).copy()
    y.iloc[list(at)] = np.nan
    return y


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["series"])
@pytest.mark.parametrize("rows_kept", [True, False])
def test_against_r(case, rows_kept):
    y = ae.datasets.load(case["series"])
    y = blank(np.log(y) if case["log"] else y, case["blank"])
    fit = ae.fit(y if rows_kept else y.dropna(), case["order"], case["seasonal"], missing="skip")
    assert fit.params.to_dict() == approx(case["params"], abs=1e-3)
    assert fit.se.to_dict() == approx(case["se"], rel=0.01)
    assert (fit.loglik, fit.nobs) == approx((case["loglik"], case["nobs"]), abs=0.01)
    forecast = fit.forecast(6)
    assert np.abs((forecast.mean - case["forecast"]) / case["forecast_se"]).max() < 0.01
    assert forecast.se.tolist() == approx(case["forecast_se"], rel=1e-3)
    assert (fit.residuals.count(), (fit.residuals**2).mean()) == approx((fit.nobs, fit.sigma2))


@pytest.mark.parametrize("seed", range(4))
def test_likelihood_residuals_and_gaps_follow_from_the_joint_normal(seed):
    x, at = e(seed + 50, 130), np.random.default_rng(seed).choice(np.arange(1, 129), 15, False)
    y = blank(3 + 2 * x + ae.ARMA([0.5, 0.2], [0.4]).simulate(130, seed), at)
    fit = ae.fit(y, (2, 0, 1), exog={"x": x}, missing="skip")
    seen, S = y.notna().to_numpy(), toeplitz(fit.process.acovf(129))
    level = fit.params["mean"] + fit.params["x"] * x
    u, known, across = (y - level)[seen], S[np.ix_(seen, seen)], S[np.ix_(~seen, seen)]
    assert fit.loglik == approx(multivariate_normal(cov=known).logpdf(u))
    scaled = np.linalg.solve(np.linalg.cholesky(known), u) * fit.sigma2**0.5
    assert fit.residuals.dropna().tolist() == approx(scaled.tolist())
    weights = np.linalg.solve(known, across.T).T
    assert list(fit.filled.index) == sorted(at)
    assert fit.filled["estimate"].tolist() == approx((level[~seen] + weights @ u).tolist())
    assert fit.filled["se"].tolist() == approx((S[0, 0] - (weights * across).sum(axis=1)) ** 0.5)


def test_a_gap_in_a_random_walk_is_a_brownian_bridge():
    y = blank(e(1, 40).cumsum(), [20, 21, 22])
    fit = ae.fit(y, (0, 1, 0), missing="skip")
    assert fit.filled["estimate"].tolist() == approx(np.linspace(y[19], y[23], 5)[1:4].tolist())
    assert (fit.filled["se"] ** 2 / fit.sigma2).tolist() == approx([0.75, 1, 0.75])
    assert fit.residuals[23] == approx((y[23] - y[19]) / 2)


@pytest.mark.parametrize("at", [[1, 2, 13], [5, 17, 29, 142], [12, 13, 14]])
def test_gaps_among_the_values_that_differencing_uses_up(at):
    """Time reversed, a Gaussian ARIMA has the same likelihood; the gaps are then at the end."""
    y = blank(AIR.to_numpy(), at)
    fit, back = (ae.fit(v, (0, 1, 1), (0, 1, 1, 12), missing="skip") for v in (y, y[::-1].values))
    assert (fit.loglik, *fit.params) == approx((back.loglik, *back.params), abs=1e-4)
    assert (fit.residuals.count(), (fit.residuals**2).mean()) == approx((fit.nobs, fit.sigma2))


@pytest.mark.parametrize("orders", [(1, 0, 0, 0), (0, 2, 0, 0), (2, 1, 1, 1)])
def test_the_gradient_with_gaps(orders):
    sample = ae.fit(blank(AIR, [1, 30, 31, 142]), (0, 1, 0), drift=True, missing="skip").sample
    objective = Objective(sample.data, orders, 4, None, gaps=sample.gaps)
    x, steps = 0.15 * e(3, sum(orders)), 1e-6 * np.eye(sum(orders))
    slopes = [(objective(x + h).value - objective(x - h).value) / 2e-6 for h in steps]
    assert objective(x).gradient.tolist() == approx(slopes, abs=1e-5)


def test_with_no_gap_nothing_changes():
    plain, skipping = (ae.fit(AIR, (1, 1, 1), missing=m) for m in ("raise", "skip"))
    assert plain.params.equals(skipping.params) and skipping.filled.empty


def test_residual_checks_keep_their_size_and_their_power():
    holes = [np.random.default_rng(s).choice(np.arange(1, 149), 30, False) for s in range(120)]
    fits = [
        ae.fit(blank(ar1(0.6, s, 150), at), (1, 0, 0), missing="skip") for s, at in enumerate(holes)
    ]
    for test in ("ljung_box", "box_pierce", "breusch_godfrey"):
        assert np.mean([getattr(fit, test)(5).pvalue for fit in fits]) == approx(0.5, abs=0.08)
        wrong = ae.fit(fits[0].y, (0, 0, 0), missing="skip")
        assert getattr(wrong, test)(5).pvalue < 1e-4


def test_the_correlogram_of_approval_is_that_of_r():
    """acf(presidents, na.action = na.pass), and the same for pacf."""
    y = ae.datasets.load("us_approval")
    assert ae.acf(y, 3, missing="skip")[1:].tolist() == approx([0.768, 0.660, 0.484], abs=1e-3)
    assert ae.pacf(y, 3, missing="skip")[1:].tolist() == approx([0.768, 0.171, -0.172], abs=1e-3)


def test_the_order_search_and_the_unit_root_test_skip():
    y = ae.datasets.load("us_approval")
    found = ae.select_order(y, 3, 0, "aic", missing="skip")
    assert found.best.order == (3, 0, 0) and found.best.aic == approx(838.16, abs=0.01)  # as in R
    pairs = pd.concat([y.diff(), y.shift()], axis=1).dropna().to_numpy()
    r = np.corrcoef(pairs.T)[0, 1]
    t = r * ((len(pairs) - 2) / (1 - r**2)) ** 0.5
    assert ae.adf(y, 0, missing="skip").statistic == approx(t)
    assert ae.choose_d(y, 1, lags=0, missing="skip").d == 0


@pytest.mark.parametrize("missing", ["skip", "interpolate"])
def test_rolling_origins_score_only_what_was_observed(missing):
    y = blank(e(0, 60).cumsum(), [49, 54])
    result = ae.rolling_origin(y, (0, 1, 0), first=48, missing=missing)
    expected = y.diff().shift(-1).drop([49, 54]).loc[47:58]
    for name in ("model", "naive"):
        assert result.errors[name][1].to_dict() == approx(expected.to_dict(), nan_ok=True)
    assert result.coverage(0.999999).tolist() == [1]


def test_a_moving_window():
    y = pd.Series(e(0, 40))
    errors = ae.rolling_origin(y, (0, 0, 0), window=10).errors["model"][1]
    assert errors.tolist() == approx((y - y.rolling(10).mean().shift()).dropna().tolist())


def test_a_date_without_its_regressor_is_a_gap():
    x = blank(e(1, 80), [0, 30])
    y = 2 * x.fillna(0) + ar1(0.5, 2, 80)
    ours = ae.fit(y, (1, 0, 0), exog=x, missing="skip")
    same = ae.fit(blank(y, [0, 30]), (1, 0, 0), exog=x.fillna(99), missing="skip")
    assert (ours.loglik, *ours.params) == approx((same.loglik, *same.params))
    assert ours.filled.isna().all(axis=None)
    assert ae.fit(y, (1, 0, 0), exog=x, missing="drop").nobs == 78


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda y: ae.fit(y, (1, 0, 0)), 'Pass missing="skip"'),
        (lambda y: ae.fit(y, (1, 0, 0), method="css", missing="skip"), "cannot skip"),
        (lambda y: ae.fit(y, (0, 0, 0), exog=np.eye(144)[30], missing="skip"), "'x1' is zero"),
        (
            lambda y: ae.fit(blank(y, range(4, 144, 12)), (0, 0, 0), (0, 1, 0, 12), missing="skip"),
            "too seldom",
        ),
    ],
)
def test_refusals(call, words):
    with pytest.raises(ValueError, match=words):
        call(blank(AIR, [30]))


@pytest.mark.parametrize("n", [1, 2, 30])
@pytest.mark.parametrize("h", [1, 3, 40])
def test_forecasts_are_the_same_without_their_variances(n, h):
    given = np.sin(np.arange(1.0, n + 1)), h, np.array([1, -0.5]), np.array([1, 0.4, 0, 0.3])
    full, quick = (predict(*given, None, 2.0, variances=v)[0] for v in (True, False))
    assert np.allclose(quick, full)
