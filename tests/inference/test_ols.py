import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from statsmodels.api import OLS

from armaedu.inference.ols import lag_matrix, ols


def sample(seed, constant=1.0):
    rng = np.random.default_rng(seed)
    X = rng.normal(2, 1, (40, 3))
    if constant:
        X[:, 1] = constant
    return X @ [1, -2, 0.5] + rng.standard_normal(40), X


@pytest.mark.parametrize("constant", [None, 1.0, -3.0])
def test_agrees_with_statsmodels(constant):
    y, X = sample(0, constant)
    ours, theirs = ols(y, X), OLS(y, X).fit()
    assert_allclose(ours.params, theirs.params)
    assert_allclose(ours.se, theirs.bse)
    assert_allclose(ours.cov, theirs.cov_params())
    assert_allclose(ours.residuals, theirs.resid)
    assert ours.ssr == pytest.approx(theirs.ssr)
    assert not ours.is_exact


def test_units_and_level_change_nothing():
    y, X = sample(1)
    plain, units = ols(y, X), np.array([1e-12, 1, 1e12])
    assert_allclose(ols(y, X * units).params * units, plain.params)
    assert_allclose(ols(y, X * units).se * units, plain.se)
    assert_allclose(ols(y + 1e10, X + [1e10, 0, 1e10]).params[::2], plain.params[::2], rtol=1e-4)


def test_no_regressors_leave_the_series():
    assert ols([1, 2, 3], np.empty((3, 0))).ssr == 14


def test_an_exact_fit_is_marked():
    _, X = sample(2)
    assert ols(X @ [0.1, 0.2, 0.3], X).is_exact


def test_the_dummy_trap_is_named():
    X = np.column_stack([np.ones(20), np.tile(np.eye(4), (5, 1))])
    with pytest.raises(ValueError, match="collinear: number 5 of 5"):
        ols(np.arange(20), X)


@pytest.mark.parametrize(
    ("y", "X", "message"),
    [
        ([1, 2], np.eye(2), "at least 3 observations, but has 2"),
        ([1, 2, 3], np.eye(2), "a row for each value"),
        ([1, np.nan, 3], [1, 2, 3], "missing or infinite"),
    ],
)
def test_bad_input(y, X, message):
    with pytest.raises(ValueError, match=message):
        ols(y, X)


def test_lag_matrix():
    y = [1, 2, 3, 4]
    assert_array_equal(lag_matrix(y, 2), [[2, 1], [3, 2]])
    assert_array_equal(lag_matrix(y, 1, start=2, constant=True), [[1, 2], [1, 3]])
    assert lag_matrix(y, 0).shape == (4, 0)
    assert_array_equal(lag_matrix([[1, 10], [2, 20], [3, 30]], 2), [[2, 20, 1, 10]])
    with pytest.raises(ValueError, match="lags ≤ start"):
        lag_matrix(y, 2, start=1)
