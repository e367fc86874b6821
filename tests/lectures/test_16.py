"""The results that lecture 16 derives."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae


@pytest.mark.parametrize(("k", "p", "count"), [(2, 1, 9), (3, 4, 45), (6, 4, 171)])
def test_counting_parameters(k, p, count):
    fit = ae.fit_var(np.random.default_rng(1).standard_normal((100, k)), p)
    assert fit.aic + 2 * fit.loglik == pytest.approx(2 * count)


@pytest.mark.parametrize("m", [0, -0.5, 3])
def test_different_matrices_give_one_process(m):
    twin = ae.VARMA(ar=[[[0, 0.5 + m], [0, 0]]], ma=[[[0, -m], [0, 0]]])
    expected = [[[1.25, 0], [0, 1]], [[0, 0.5], [0, 0]], np.zeros((2, 2))]
    assert_allclose(twin.acovf(2), expected, atol=1e-12)


def test_one_series_of_a_var_follows_the_determinants_recursion_after_lag_1():
    Phi = np.array([[0.5, 0.3], [-0.2, 0.4]])
    gamma = ae.VARMA([Phi], sigma=[[1, -0.5], [-0.5, 1]]).acovf(8)[:, 0, 0]
    assert_allclose(gamma[2:], 0.9 * gamma[1:-1] - 0.26 * gamma[:-2], atol=1e-12)


def us_growth():
    macro = ae.datasets.load("us_macro_quarterly")
    return 400 * np.log(macro[["realcons", "realgdp"]]).diff().dropna()


def test_sure_with_the_same_regressors_is_ols():
    y, fit = us_growth().to_numpy(), ae.fit_var(us_growth(), 1)
    X = np.kron(np.eye(2), np.column_stack([np.ones(len(y) - 1), y[:-1]]))
    weight = np.kron(np.linalg.inv(fit.sigma), np.eye(len(y) - 1))
    sure = np.linalg.solve(X.T @ weight @ X, X.T @ weight @ y[1:].T.ravel())
    assert_allclose(sure, fit.params.to_numpy().T.ravel())


def test_the_orthogonal_response_worked_by_hand():
    responses = ae.fit_var(us_growth(), 1).process.impulse_response(1, orthogonal=True)
    assert_allclose(responses[:, :, 0], [[2.63, 1.91], [0.74, 1.50]], atol=0.005)
