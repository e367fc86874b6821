"""The fast code equals the textbook's plain loops, on seeded random models and series."""

import ast
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae
from armaedu import textbook

each_seed = pytest.mark.parametrize("seed", range(25))


def polynomial(rng, degree):
    """a₁, a₂, … of a polynomial 1 + a₁z + … whose inverse roots have modulus below 0.9."""
    roots = list(rng.uniform(-0.9, 0.9, degree))
    if degree >= 2 and rng.random() < 0.5:
        root = rng.uniform(0.2, 0.9) * np.exp(1j * rng.uniform(0, np.pi))
        roots[:2] = root, root.conjugate()
    return np.atleast_1d(np.poly(roots)).real[1:]


def draw(seed, n=40):
    rng = np.random.default_rng(seed)
    ar, ma = -polynomial(rng, seed % 5), polynomial(rng, seed // 5)
    m = ae.ARMA(ar, ma, mean=rng.normal(0, 5), sigma2=rng.uniform(0.2, 9))
    return m, m.simulate(n, seed)


def close(ours, plain):
    assert_allclose(ours, plain, rtol=1e-7, atol=1e-7)


@each_seed
def test_what_a_model_implies(seed):
    m, _ = draw(seed)
    for lags in (0, 1, 15):
        close(m.psi(lags), textbook.psi(m.ar, m.ma, lags))
        close(m.pi(lags), textbook.psi(-m.ma, -m.ar, lags))
        close(m.acovf(lags), textbook.arma_autocovariances(m.ar, m.ma, lags, m.sigma2))
        close(m.acf(lags), textbook.arma_acf(m.ar, m.ma, lags))
        close(m.pacf(lags), textbook.pacf(textbook.arma_acf(m.ar, m.ma, lags)))


@each_seed
def test_the_correlogram_and_ljung_box(seed):
    _, y = draw(seed)
    close(ae.acf(y, 12), textbook.acf(y, 12))
    close(ae.pacf(y, 12), textbook.pacf(textbook.acf(y, 12)))
    close(ae.ljung_box(y, 12).statistic, textbook.ljung_box(y, 12))


@each_seed
def test_residuals_and_the_likelihood(seed):
    m, y = draw(seed)
    close(ae.residuals(y, m), textbook.residuals(y, m.ar, m.ma, m.mean))
    close(ae.loglik(y, m), textbook.loglik(y, m.ar, m.ma, m.mean, m.sigma2))


@each_seed
def test_forecasts_from_a_long_past(seed):
    m, y = draw(seed, n=400)
    forecast = m.forecast(y, 8)
    close(forecast.mean, textbook.forecast(y, m.ar, m.ma, m.mean, 8))
    close(forecast.se**2, textbook.forecast_variances(m.ar, m.ma, m.sigma2, 8))


@pytest.mark.parametrize("order", [(1, 0, 0), (0, 0, 2), (1, 0, 1), (2, 0, 1)])
def test_a_fit_reports_the_textbooks_likelihood_and_criteria(order):
    y = ae.datasets.load("lake_huron")
    fit = ae.fit(y, order)
    m = fit.process
    loglik = textbook.loglik(y, m.ar, m.ma, fit.params["mean"], fit.sigma2)
    close(fit.loglik, loglik)
    k = sum(order) + 2
    for name, value in textbook.criteria(loglik, k, len(y)).items():
        close(getattr(fit, name), value)
        close(ae.criteria(loglik, k, len(y))[name], value)


def test_the_one_step_errors_of_an_arma_1_1_follow_lecture_9():
    phi, theta, y = 0.7, 0.5, [1.0, -0.5, 2.0, 0.3]
    e, r = textbook.one_step_errors(y, [phi], [theta])
    close(r[0], (1 + 2 * phi * theta + theta**2) / (1 - phi**2))
    for t in range(3):
        close(r[t + 1], 1 + theta**2 * (1 - 1 / r[t]))
        close(y[t + 1] - e[t + 1], phi * y[t] + theta * e[t] / r[t])


@pytest.mark.parametrize("ar", [[1.0], [0.6, 0.5], [1.5, -0.5], [2, -1]])
def test_a_model_that_is_not_stationary_is_refused(ar):
    with pytest.raises(ValueError, match="not stationary"):
        textbook.arma_acf(ar, [], 3)


def test_it_imports_only_numpy():
    tree = ast.parse(Path(textbook.__file__).read_text("utf-8"))
    imports = [n for n in ast.walk(tree) if isinstance(n, ast.Import | ast.ImportFrom)]
    assert {ast.unparse(node).split()[1].split(".")[0] for node in imports} == {"numpy"}
