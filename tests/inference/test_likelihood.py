"""The likelihood against the dense Gaussian one, and the estimators against plain algebra."""

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import toeplitz
from scipy.optimize import minimize
from scipy.signal import lfilter
from scipy.stats import multivariate_normal

import armaedu as ae
from armaedu.inference.likelihood.objective import Objective
from tests.reference import ar1, e

ORDERS = [(1, 1, 0, 0), (3, 0, 0, 0), (0, 2, 0, 0), (2, 3, 0, 0), (1, 1, 1, 1), (0, 1, 2, 0)]
Y = ae.ARMA([0.7], [0.5], mean=3).simulate(80, seed=1)


def dense(y, model, mean=None):
    mean = np.full(len(y), model.mean) if mean is None else mean
    return multivariate_normal(mean, toeplitz(model.acovf(len(y) - 1))).logpdf(y)


@pytest.mark.parametrize("orders", ORDERS)
def test_equals_the_dense_gaussian_likelihood(orders):
    p, q, P, Q = orders
    fit = ae.fit(Y, (p, 0, q), (P, 0, Q, 4))
    expected = dense(Y, fit.process)
    assert [fit.loglik, ae.loglik(Y, fit.process)] == approx([expected, expected], abs=1e-6)
    assert np.mean(fit.residuals**2) == approx(fit.sigma2)


def test_a_non_invertible_model_has_the_likelihood_of_its_twin():
    model = ae.ARMA([0.3], [5.0], mean=3, sigma2=0.1)
    assert ae.loglik(Y, model) == approx(dense(Y, model))
    assert ae.loglik(Y, model) == approx(ae.loglik(Y, model.invertible_twin()))


@pytest.mark.parametrize("given", [None, 9])
@pytest.mark.parametrize("orders", ORDERS)
@pytest.mark.parametrize("n", [40, 3000])
def test_the_gradient_is_the_slope(orders, given, n):
    objective = Objective(np.array([np.ones(n), e(0, n), e(1, n)]), orders, 4, given)
    x = np.random.default_rng(2).uniform(-0.3, 0.3, sum(orders))
    steps = 1e-5 * np.eye(len(x))
    slopes = [(objective(x + h).value - objective(x - h).value) / 2e-5 for h in steps]
    assert objective(x).gradient == approx(slopes, rel=1e-5, abs=1e-5)


def test_a_long_series_has_the_likelihood_of_the_banded_factor():
    y = ae.ARMA([0.9], [-0.5, 0.2]).simulate(20_000, seed=3)
    fit = ae.fit(y, (1, 0, 2))
    assert fit.loglik == approx(ae.loglik(y, fit.process), abs=1e-6)


def test_the_covariance_is_the_inverse_hessian_of_the_dense_likelihood():
    x = e(5, 80)
    fit = ae.fit(Y + 2 * x, (1, 0, 1), exog={"x": x})

    def loglik(b):
        return dense(Y + 2 * x, ae.ARMA(b[0], b[1], sigma2=b[4]), b[2] + b[3] * x)

    b, steps = np.append(fit.params, fit.sigma2), 1e-4 * np.eye(5)
    hessian = [
        [
            loglik(b + g + h) - loglik(b + g - h) - loglik(b - g + h) + loglik(b - g - h)
            for g in steps
        ]
        for h in steps
    ]
    expected = np.linalg.inv(-np.array(hessian) / 4e-8)[:4, :4]
    assert fit.cov.to_numpy() == approx(expected, abs=1e-6)


@pytest.mark.parametrize("method", ["ml", "css"])
@pytest.mark.parametrize("seed", range(4))
def test_results_do_not_depend_on_units_or_level(seed, method):
    rng = np.random.default_rng(seed)
    y, unit = ae.ARMA([1.1, -0.5], [0.4]).simulate(150, seed), 10 ** rng.uniform(-12, 12)
    level = unit * rng.uniform(-1e6, 1e6)
    plain, moved = (ae.fit(v, (2, 0, 1), method=method) for v in (y, level + unit * y))
    assert moved.params[:3].tolist() == approx(plain.params[:3].tolist(), abs=1e-6)
    assert (moved.se / [1, 1, 1, unit]).tolist() == approx(plain.se.tolist(), rel=1e-5)
    assert moved.loglik + moved.nobs * np.log(unit) == approx(plain.loglik, abs=1e-5)
    back = (moved.forecast(3).mean - level) / unit
    assert back.tolist() == approx(plain.forecast(3).mean.tolist(), abs=1e-5)


def test_intervals_cover_about_95_percent():
    model, hits = ae.ARMA([0.7], [0.5], mean=1), []
    for seed in range(400):
        y = model.simulate(303, seed)
        fit = ae.fit(y[:300], (1, 0, 1))
        band = fit.forecast(3).interval(0.95)
        inside = (band["lower"] < y[300:]) & (y[300:] < band["upper"])
        hits.append([*inside, *(np.abs(fit.params - [0.7, 0.5, 1]) < 1.96 * fit.se)])
    assert np.mean(hits, axis=0) == approx([0.95] * 6, abs=0.035)


def test_ols_is_the_regression_on_lags():
    X = np.column_stack([Y[1:-1], Y[:-2], np.ones(78)])
    b, (ssr,), *_ = np.linalg.lstsq(X, Y[2:], rcond=None)
    fit = ae.fit(Y, (2, 0, 0), method="ols")
    assert [*fit.process.ar, fit.process.intercept] == approx(b)
    assert fit.se[:2].tolist() == approx(np.sqrt(np.diag(ssr / 75 * np.linalg.inv(X.T @ X)))[:2])
    assert fit.sigma2 == approx(ssr / 78)
    assert fit.fitted.tolist() == approx(X @ b)
    expected = ae.breusch_godfrey(Y[2:] - X @ b, X, 3)
    assert fit.breusch_godfrey(3).statistic == approx(expected.statistic)


def test_ols_may_be_explosive():
    y = lfilter([1], [1, -1.05], e(2, 120))
    fit = ae.fit(y, (1, 0, 0), method="ols")
    slope, intercept = np.polyfit(y[:-1], y[1:], 1)
    assert fit.forecast(1).mean.iloc[0] == approx(intercept + slope * y[-1])
    assert "not stationary" in fit.notes[0]


def test_css_minimises_the_squares_of_the_recursion():
    def shocks(b):
        values = [0.0]
        for before, now in zip(Y[:-1], Y[1:], strict=True):
            values.append(now - b[0] - b[1] * before - b[2] * values[-1])
        return np.array(values[1:])

    b = minimize(lambda b: shocks(b) @ shocks(b), [1, 0.5, 0.3]).x
    fit = ae.fit(Y, (1, 0, 1), method="css")
    assert [fit.process.intercept, *fit.params[:2]] == approx(b, abs=1e-4)
    assert fit.residuals.tolist() == approx(shocks(b), abs=1e-4)
    assert ae.residuals(Y, ae.ARMA(b[1], b[2], b[0])).tolist() == approx(shocks(b))


@pytest.mark.parametrize("fixed", [{"ar1": 1.2}, {"ma1": -1.1}, {"ma2": 0, "mean": 3.5}])
def test_fixed_coefficients_give_the_constrained_maximum(fixed):
    fit = ae.fit(Y, (2, 0, 2), fixed=fixed)
    assert fit.params[list(fixed)].to_dict() == fixed and fit.k == 6 - len(fixed)
    assert fit.loglik == approx(dense(Y, fit.process), abs=1e-6)
    assert fit.loglik < ae.fit(Y, (2, 0, 2)).loglik
    assert list(fit.se.index[fit.se.isna()]) == list(fixed) and "fixed" in repr(fit)


def test_a_last_coefficient_fixed_at_zero_gives_the_smaller_model():
    small, held = ae.fit(Y, (1, 0, 1)), ae.fit(Y, (2, 0, 1), fixed={"ar2": 0})
    assert held.params.drop("ar2").tolist() == approx(small.params.tolist(), abs=1e-5)
    assert held.se.drop("ar2").tolist() == approx(small.se.tolist(), rel=1e-4)
    assert held.ljung_box(10).df == held.box_pierce(10).df == 8


@pytest.mark.parametrize("method", ["ml", "css"])
def test_the_surface_is_the_likelihood_with_both_coefficients_fixed(method):
    ar, ma = [-0.6, 0.0, 0.9], [-1.0, 0.4]
    expected = [
        [ae.fit(Y, (1, 0, 1), method=method, fixed={"ar1": a, "ma1": b}).loglik for a in ar]
        for b in ma
    ]
    assert ae.loglik_surface(Y, ar, ma, method) == approx(np.array(expected))


def test_the_surface_mirrors_in_theta_and_stops_at_a_unit_root():
    surface = ae.loglik_surface(Y, [0.5, 1.0], [0.4, 2.5])
    assert surface[0, 0] == approx(surface[1, 0]) and np.isnan(surface[:, 1]).all()


@pytest.mark.parametrize("seed", range(6))
def test_the_fit_is_as_high_as_any_point_of_a_fine_grid(seed):
    y, grid = e(seed, 70), np.linspace(-1, 1, 201)
    assert ae.fit(y, (1, 0, 1)).loglik > np.nanmax(ae.loglik_surface(y, grid, grid)) - 1e-6


def test_the_higher_peak_of_gdp_growth_is_found():
    """From (1.3, −0.7, −1.1, 0.6), R's arima reaches these values; from zero, a lower peak."""
    growth = 400 * np.log(ae.datasets.load("us_macro_quarterly")["realgdp"]).diff()
    fit = ae.fit(growth, (2, 0, 2))
    assert fit.params.tolist()[:4] == approx([1.33, -0.67, -1.11, 0.60], abs=0.01)


def test_the_lm_test_has_its_size_with_an_ma_part_and_finds_a_missing_lag():
    model = ae.ARMA([0.5], [0.4])
    fits = [ae.fit(model.simulate(200, seed), (1, 0, 1)) for seed in range(200)]
    assert np.mean([fit.breusch_godfrey(4).statistic for fit in fits]) == approx(4, abs=0.6)
    assert ae.fit(ar1(0.9, 1, 200), (0, 0, 1)).breusch_godfrey(2).pvalue < 1e-6


@pytest.mark.parametrize("method", ["ml", "css"])
@pytest.mark.parametrize("kind", ["spike", "step", "doubly summed", "cycle", "over-differenced"])
def test_awkward_series_give_finite_results(kind, method):
    t, noise = np.arange(60), e(4, 60)
    y = {
        "spike": t == 30,
        "step": t > 30,
        "doubly summed": noise.cumsum().cumsum(),
        "cycle": np.sin(t / 2) + noise / 100,
        "over-differenced": np.diff(noise, 2),
    }[kind]
    fit = ae.fit(y, (2, 0, 2), method=method)
    assert np.isfinite([*fit.params, *fit.se, *fit.residuals, *fit.forecast(3).mean]).all()
