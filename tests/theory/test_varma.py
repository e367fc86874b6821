import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.vector_ar.var_model import VARProcess

import armaedu as ae
from tests.reference import R

PHI, SIGMA = np.array([[0.5, 0.3], [0, 0.4]]), np.array([[1, -0.5], [-0.5, 1]])
PHI2, THETA = np.array([[-0.2, 0.1], [0.3, 0.1]]), np.array([[0.6, -0.4], [0.2, 0.8]])
VAR1 = ae.VARMA([PHI], sigma=SIGMA)
MIXED = ae.VARMA([PHI, PHI2], [THETA], [1, -2], SIGMA)


def test_moments_are_not_transposed():
    assert_allclose(VAR1.forecast_mse(2), [SIGMA, [[1.19, -0.48], [-0.48, 1.16]]])
    assert_allclose(VAR1.acovf(1)[1], [[0.5149, 0.1339], [-0.1786, 0.4762]], atol=5e-5)
    assert_allclose(VAR1.eigenvalues, [0.5, 0.4])


def test_a_var2_matches_statsmodels():
    ours = ae.VARMA([PHI, PHI2], intercept=[1, -2], sigma=SIGMA)
    theirs = VARProcess(ours.ar, ours.intercept[:, None], SIGMA, _params_info={"k_trend": 1})
    assert_allclose(ours.acovf(6), theirs.acf(6))
    assert_allclose(ours.impulse_response(6), theirs.ma_rep(6), atol=1e-14)
    assert_allclose(ours.impulse_response(6, orthogonal=True), theirs.orth_ma_rep(6), atol=1e-14)
    assert_allclose(ours.forecast_mse(6), theirs.mse(6))
    assert_allclose(ours.mean, theirs.mean())


@pytest.mark.parametrize("case", R["processes"])
def test_one_series_matches_r(case):
    model = ae.VARMA(np.reshape(case["ar"], (-1, 1, 1)), np.reshape(case["ma"], (-1, 1, 1)))
    gamma = model.acovf(12).ravel()
    assert_allclose(gamma / gamma[0], case["acf"], atol=1e-8)
    assert_allclose(model.psi(12).ravel(), case["psi"], atol=1e-8)


def test_closed_forms_with_an_ma_part():
    expected = [SIGMA + THETA @ SIGMA @ THETA.T, THETA @ SIGMA, np.zeros((2, 2))]
    assert_allclose(ae.VARMA(ma=[THETA], sigma=SIGMA).acovf(2), expected, atol=1e-14)
    assert_allclose(MIXED.psi(2), [np.eye(2), PHI + THETA, PHI @ (PHI + THETA) + PHI2])
    assert_allclose(MIXED.acovf(0)[0], MIXED.forecast_mse(500)[-1])
    assert MIXED.is_invertible and not ae.VARMA(ma=[2 * THETA]).is_invertible


def test_exact_near_the_circle_and_in_any_units():
    assert ae.VARMA(0.9999 * np.eye(2)).acovf(0)[0, 0, 0] == pytest.approx(5000.25, abs=1e-3)
    D, inverse = np.diag([1e9, 1e-9]), np.diag([1e-9, 1e9])
    scaled = ae.VARMA(D @ MIXED.ar @ inverse, D @ MIXED.ma @ inverse, D @ [1, -2], D @ SIGMA @ D)
    assert_allclose(inverse @ scaled.acovf(3) @ inverse, MIXED.acovf(3))
    y = scaled.simulate(20, seed=1)
    assert_allclose(y @ inverse, MIXED.simulate(20, seed=1))
    assert_allclose(
        1e9 * scaled.forecast(y, 3)["y2"].mean, MIXED.forecast(y @ inverse, 3)["y2"].mean
    )


@pytest.mark.parametrize(
    "ar", [[[0.7, 0.3], [0.1, 0.9]], [[0.6, 0.5], [0.5, 0.6]], [[0, -1], [1, 0]]]
)
def test_an_unstable_model_has_paths_but_no_moments(ar):
    model = ae.VARMA(ar, sigma=SIGMA)
    with pytest.raises(ValueError, match="not stable.*modulus 1"):
        model.acovf(1)
    y = model.simulate(30, seed=0)
    forecast = model.forecast(y, 1)["y1"]
    assert (
        forecast.mean.iloc[0] == pytest.approx((ar @ y[-1])[0]) and forecast.long_run_mean is None
    )


@pytest.mark.parametrize("size", [0.3, 1, 2.2])
def test_the_seed_fixes_the_shocks(size):
    y = ae.VARMA([size * PHI], sigma=SIGMA).simulate(40, seed=5)
    shocks = np.random.default_rng(5).standard_normal((40, 2)) @ np.linalg.cholesky(SIGMA).T
    assert_allclose(y[1:] - y[:-1] @ (size * PHI).T, shocks[1:], atol=1e-10)


def test_a_path_starts_in_the_stationary_distribution():
    first = np.array([MIXED.simulate(1, seed)[0] for seed in range(1000)])
    assert_allclose(first.mean(axis=0), MIXED.mean, atol=0.25)
    assert_allclose(np.cov(first.T), MIXED.acovf(0)[0], rtol=0.15, atol=0.3)
    assert_allclose(MIXED.simulate(9, seed=1)[:5], MIXED.simulate(5, seed=1))


@pytest.mark.parametrize("model", [VAR1, MIXED, ae.VARMA(ma=[2 * THETA]), ae.VARMA(sigma=SIGMA)])
def test_forecasts_are_the_gaussian_conditional_moments(model):
    y, gamma = model.simulate(5, seed=2), model.acovf(7)
    V = np.block([[gamma[s - t] if s >= t else gamma[t - s].T for t in range(8)] for s in range(8)])
    weights = V[10:, :10] @ np.linalg.inv(V[:10, :10])
    mean = model.mean + (weights @ (y - model.mean).ravel()).reshape(3, 2)
    se = np.sqrt(np.diag(V[10:, 10:] - weights @ V[:10, 10:])).reshape(3, 2)
    for i, forecast in enumerate(model.forecast(y, 3).values()):
        assert_allclose(forecast.mean, mean[:, i], atol=1e-12)
        assert_allclose(forecast.se, se[:, i])


def test_an_integrated_model_forecasts_the_sums_of_its_changes():
    model = ae.VARMA(np.eye(2), THETA, sigma=SIGMA)
    y = model.simulate(8, seed=3)
    changes = ae.VARMA(ma=THETA, sigma=SIGMA).forecast(np.diff(y, axis=0), 3)["y2"]
    assert_allclose(model.forecast(y, 3)["y2"].mean, y[-1, 1] + changes.mean.cumsum())


def test_columns_are_matched_by_name():
    model, data = ae.VARMA(PHI, names=["a", "b"]), pd.DataFrame({"b": [0, 10], "a": [0, 2]})
    assert model.forecast(data, 1)["a"].mean.iloc[0] == pytest.approx(4)
    assert list(VAR1.forecast(data, 1)) == ["b", "a"]
    with pytest.raises(ValueError, match="the data hold"):
        model.forecast(data.rename(columns={"b": "c"}), 1)


def test_it_prints_as_its_equation():
    model = ae.VARMA(PHI, -np.eye(2) / 2, [1, 0], SIGMA, names=["a$", "b"])
    assert repr(model).splitlines() == [
        "a$[t] = 1 + 0.5 a$[t-1] + 0.3 b[t-1] + ε1[t] - 0.5 ε1[t-1]",
        "b[t] = 0.4 b[t-1] + ε2[t] - 0.5 ε2[t-1]",
        "Σ = [[1, -0.5], [-0.5, 1]]",
    ]
    assert r"0.5 & 0.3 \\ 0 & 0.4 \end{pmatrix} y_{t-1}" in model._repr_latex_()
    assert "a$" not in model._repr_latex_()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ae.VARMA(), "at least one"),
        (lambda: ae.VARMA([0.5, 0.3]), "square matrices"),
        (lambda: ae.VARMA([PHI, np.eye(3)]), "square matrices"),
        (lambda: ae.VARMA(PHI, intercept=[1, 2, 3]), "disagree"),
        (lambda: ae.VARMA(PHI * np.nan), "finite"),
        (lambda: ae.VARMA(PHI, sigma=PHI), "symmetric"),
        (lambda: ae.VARMA(PHI, sigma=np.ones((2, 2))), "positive definite"),
        (lambda: ae.VARMA(PHI, names=["a", "a"]), "different names"),
        (lambda: ae.VARMA([PHI] * 300), "limits"),
        (lambda: ae.VARMA(10 * PHI).simulate(1000), "overflows"),
        (lambda: MIXED.forecast([[1, 2]], 1), "needs 2 rows"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
