"""The formulas of sheets 7 to 11, against values that are computed in another way."""

import numpy as np
import pytest
from armaedu.practice.keys.s09_estimation import ma1_loglik
from scipy.linalg import toeplitz
from scipy.optimize import minimize, minimize_scalar
from scipy.stats import multivariate_normal

import armaedu as ae
from armaedu.inference.likelihood.surface import loglik_surface
from armaedu.practice.catalogue import find
from armaedu.practice.formula.parser import parse
from armaedu.practice.formula.tree import evaluate

PHI, THETA, SIGMA = 0.6, -0.35, 1.5
POINT = {"phi": PHI, "theta": THETA, "sigma": SIGMA}
Y = np.array([1.0, 2.2, -0.5, 0.7, 1.9, -1.2, 0.4])
OBSERVED = {f"y_{t}": value for t, value in enumerate(Y, start=1)}


def assert_gives(id, expected, point, drawn=None, rel=1e-7):
    """Assert that the key's formula, for these drawn values, has this value at the point."""
    key = find(id).solve(**(drawn or {}))
    arrays = {name: np.array([value], float) for name, value in point.items()}
    value = evaluate(parse(key.right, tuple(key.symbols)), arrays)
    assert value == pytest.approx(expected, rel=rel)


def at_lags(weights):
    return [weights.get(lag, 0) for lag in range(1, max(weights) + 1)]


def ar1_density(dates, phi=PHI, sigma2=SIGMA**2):
    """The joint log density of the values at these dates, counted from 1."""
    places = np.array(dates) - 1
    covariance = toeplitz(ae.ARMA([phi], sigma2=sigma2).acovf(len(Y)))
    return multivariate_normal.logpdf(Y[places], cov=covariance[np.ix_(places, places)])


@pytest.mark.parametrize("j, k, h", [(1, 3, 2), (1, 4, 1), (2, 5, 5), (2, 4, 2), (3, 6, 6)])
def test_the_acf_of_an_ma_with_missing_lags(j, k, h):
    model = ae.ARMA(ma=at_lags({j: 0.5, k: -0.3}))
    point = {f"theta_{j}": 0.5, f"theta_{k}": -0.3}
    assert_gives("ma-gap-acf", model.acf(h)[h], point, {"j": j, "k": k, "h": h})


def test_the_variance_and_pi_weight_of_an_ma_with_a_missing_lag():
    model = ae.ARMA(ma=[0.5, 0, -0.3], sigma2=SIGMA**2)
    point = {"theta_1": 0.5, "theta_3": -0.3, "sigma": SIGMA}
    assert_gives("ma-gap-variance", model.acovf(0)[0], point)
    assert_gives("ma-gap-pi", model.pi(4)[4], point)


@pytest.mark.parametrize("k", [1, 4, 12])
def test_the_variance_of_an_average(k):
    covariance = toeplitz(ae.ARMA(ma=at_lags({k: THETA}), sigma2=SIGMA**2).acovf(14))
    assert_gives("ma-mean-variance", covariance.mean(), {**POINT, "n": 15}, {"k": k})


@pytest.mark.parametrize("k", [2, 3, 6])
def test_an_arma_with_a_late_ma_term(k):
    model = ae.ARMA([PHI], at_lags({k: THETA}), sigma2=SIGMA**2)
    gamma0, gamma1 = model.acovf(1)
    assert_gives("arma-late-psi", model.psi(8)[8], {**POINT, "j": 8}, {"k": k})
    assert_gives("arma-late-variance", gamma0, POINT, {"k": k})
    if k == 2:
        assert_gives("arma-late-lag-one", gamma1, {**POINT, "gamma_0": gamma0})


def test_the_likelihood_of_two_values_and_its_maximum():
    assert_gives("est-pair-loglik", ar1_density([1, 2]), {**POINT, **OBSERVED})
    best = minimize(lambda x: -ar1_density([1, 2], *x), [0.5, 1], bounds=[(-0.99, 0.99), (0.1, 9)])
    phi, sigma2 = best.x
    assert_gives("est-pair-phi", phi, OBSERVED, rel=1e-3)
    assert_gives("est-pair-variance", sigma2, {**OBSERVED, "phi": phi}, rel=1e-3)


@pytest.mark.parametrize("t", [4, 7])
def test_the_density_after_a_gap(t):
    conditional = ar1_density([1, 2, t]) - ar1_density([1, 2])
    assert_gives("est-gap-density", conditional, {**POINT, **OBSERVED}, {"t": t})


def test_the_shock_variance_with_a_gap():
    best = minimize_scalar(lambda sigma2: -ar1_density([1, 2, 4], sigma2=sigma2), bounds=(0.1, 9))
    assert_gives("est-gap-variance", best.x, {**POINT, **OBSERVED}, rel=1e-4)


def test_the_picture_of_an_ma1_likelihood_is_the_exact_one():
    y, thetas = ae.ARMA(ma=[0.5], mean=3).simulate(30, 1), np.linspace(-0.95, 0.95, 9)
    exact = loglik_surface(y, [0.0], thetas).ravel()
    assert ma1_loglik(y, thetas) == pytest.approx(exact - exact.max(), abs=1e-6)


def test_an_arma21_with_a_common_root():
    ar = -np.poly([-THETA, -0.5])[1:]
    model = ae.ARMA(ar, [THETA], intercept=2)
    point = {"phi_1": ar[0], "theta": THETA, "h": 3, "c": 2, "y_n": Y[-1]}
    assert_gives("common-condition", ar[1], point)
    assert_gives("common-reduced-acf", model.acf(3)[3], point)
    assert_gives("common-reduced-forecast", np.asarray(model.forecast(Y, 1).mean)[0], point)


def test_the_filtered_sum_of_two_ar1_series():
    a, b = 0.8, -0.3
    covariance = toeplitz(ae.ARMA([a]).acovf(3) + ae.ARMA([b]).acovf(3))
    now, before = np.r_[np.poly([a, b]), 0], np.r_[0, np.poly([a, b])]
    rho = (now @ covariance @ before) / (now @ covariance @ now)
    assert_gives("common-sum", rho, {"a": a, "b": b})


def test_the_forecasts_of_an_ar2_and_their_errors():
    model = ae.ARMA([0.9, -0.4], intercept=2, sigma2=SIGMA**2)
    point = {"c": 2, "phi_1": 0.9, "phi_2": -0.4, "sigma": SIGMA, "y_n": Y[-1], "y_{n-1}": Y[-2]}
    assert_gives("fc-two-steps", np.asarray(model.forecast(Y, 2).mean)[1], point)

    # The covariance of four normal values, given the two before them.
    joint = toeplitz(model.acovf(5))
    errors = joint[2:, 2:] - joint[2:, :2] @ np.linalg.solve(joint[:2, :2], joint[:2, 2:])
    assert_gives("fc-error-variance", errors[2, 2], point)
    for h, k in (1, 2), (2, 3), (1, 4), (2, 4), (3, 4):
        assert_gives("fc-error-covariance", errors[h - 1, k - 1], point, {"h": h, "k": k})
