"""The results that lecture 16 derives."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.api import VAR, AutoReg

import armaedu as ae
from tests.lectures.claims import Lecture

LECTURE = Lecture(16)


@pytest.mark.parametrize("p", [1, 4])
def test_counting_parameters(p):
    counts = LECTURE.numbers(f"| VAR({p}) |" + " {} |" * 4)
    for k, count in zip((2, 3, 6), counts[1:], strict=True):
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
    column = r"\begin{pmatrix} {} \\ {} \end{pmatrix}"
    LECTURE.says(f"{column} = {column}", *responses[:, :, 0].ravel())
    sigma = VAR(us_growth().to_numpy()).fit(1).sigma_u_mle
    sd = np.sqrt(np.diag(sigma))
    LECTURE.says(r"\sigma_1 = {}, \sigma_2 = {} and r = {}", *sd, sigma[0, 1] / sd.prod())
    LECTURE.says("With consumption first, its shock raises GDP growth by {}", sigma[0, 1] / sd[0])


def test_the_ordering_changes_the_long_run_effects():
    effects = []
    for order in ([0, 1], [1, 0]):
        fit = VAR(us_growth().to_numpy()[:, order] / 4).fit(1)
        total = fit.long_run_effects() @ np.linalg.cholesky(fit.sigma_u_mle)
        effects.append(total[order.index(1), order])
    LECTURE.says("permanently by {}%, and GDP's own shock by {}%", *effects[0])
    LECTURE.says("the figures are {}% and {}%", *effects[1])


def test_the_covariances_of_the_example_are_not_symmetric():
    Gamma = ae.VARMA([[[0.5, 0.3], [0, 0.4]]], sigma=[[1, -0.5], [-0.5, 1]]).acovf(1)[1]
    LECTURE.says("previous y_2 is {}, and with the next it is {}", Gamma[0, 1], Gamma[1, 0])


def test_the_companion_matrix_gives_the_moments_of_a_var2():
    Phi1, Phi2 = np.array([[0.5, 0.3], [-0.2, 0.4]]), np.array([[0.1, -0.2], [0.3, 0.1]])
    Sigma, zero = np.array([[1, -0.5], [-0.5, 2]]), np.zeros((2, 2))
    F = np.block([[Phi1, Phi2], [np.eye(2), zero]])
    Omega = np.block([[Sigma, zero], [zero, zero]])
    G = np.linalg.solve(np.eye(16) - np.kron(F, F), Omega.ravel("F")).reshape(4, 4, order="F")
    Gamma = ae.VARMA([Phi1, Phi2], sigma=Sigma).acovf(2)
    assert_allclose(G[:2], np.hstack(Gamma[:2]))
    assert_allclose(Gamma[2], Phi1 @ Gamma[1] + Phi2 @ Gamma[0])
    LECTURE.says("The first row of G is ({}, {})", *ae.ARMA([0.5, 0.3]).acovf(1))


def test_the_explorers_answers():
    [feedback] = LECTURE.numbers(r"= 0, at \Phi_{21} = {}")
    assert max(np.linalg.eigvals([[0.5, 1.2], [feedback, 0.4]])) == pytest.approx(1)
    LECTURE.says("a cycle of {} periods", 2 * np.pi / np.angle(0.7 + 0.5j))


def test_the_gain_in_forecasting():
    y, errors = us_growth().to_numpy(), []
    [count] = LECTURE.numbers("{} forecasts of next quarter's GDP growth, from 1985")
    assert count == len(us_growth().loc["1985":])
    for t in range(len(y) - int(count), len(y)):
        own = [AutoReg(y[:t, 1], p).fit().forecast(1)[0] for p in (1, 2)]
        errors.append(y[t, 1] - [*own, VAR(y[:t]).fit(1).forecast(y[:t], 1)[0, 1]])
    rmse = np.sqrt(np.mean(np.square(errors), axis=0))
    phrase = "errors are {}% smaller than those of an AR(1), but only {}% smaller"
    LECTURE.says(phrase, *100 * (1 - rmse[2] / rmse[:2]))
