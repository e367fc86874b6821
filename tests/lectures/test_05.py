"""The claims of lecture 5, read from its notebook."""

import numpy as np
from scipy.linalg import solve_toeplitz
from statsmodels.tsa.arima_process import arma_acf, arma_pacf
from statsmodels.tsa.stattools import acovf, pacf

import armaedu as ae
from tests.lectures.claims import Lecture

lecture = Lecture(5)
CYCLE = ae.ARMA(ar=[1.144123, -0.5])
sample = CYCLE.simulate(500, seed=3)


def yule_walker(y, p):
    """The slopes and the error variance, by solving the prediction equations directly."""
    gamma = acovf(y, nlag=p)
    phi = solve_toeplitz(gamma[:p], gamma[1:])
    return phi, gamma[0] - phi @ gamma[1:]


def outside_the_band(name):
    series = ae.datasets.load(name)
    outside = abs(pacf(series, 20, method="ldb")) > 1.96 / np.sqrt(len(series))
    return np.flatnonzero(outside)[1:]


def test_the_pacf_of_the_cycle_and_its_estimates():
    alpha = arma_pacf([1, -1.144123, 0.5], [1], 5)
    lecture.says("whose PACF is {}, {} and then zeros", *alpha[1:3])
    lecture.says("The true values are {}, {}, {}, {}.", *alpha[1:])
    ols = pacf(sample, 20, method="ols")
    lecture.says("The last coefficients are {}, {}, {}, {}.", *ols[1:5])
    lecture.says("Lag {} is outside the wider", *3 + np.flatnonzero(abs(ols[3:]) > 2 / 500**0.5))


def test_the_yule_walker_estimates():
    phi, sigma2 = yule_walker(sample, 2)
    assert f"{phi.round(3)}, σ² = {sigma2:.3f}" in lecture.printed("gamma[0] * v[2]")
    ols = pacf(sample, 2, method="ols")[2]
    lecture.says(r"\hat\phi_2 = {} is close to the {} of OLS", phi[1], ols)


def test_durbin_levinson_by_hand():
    rho = arma_acf([1, -0.55, -0.13, -0.2], [1], 4)
    lecture.says(r"\rho(1) = {}, \rho(2) = {} and \rho(3) = {}.", *rho[1:])
    two, three = (solve_toeplitz(rho[:k], rho[1 : k + 1]) for k in (2, 3))
    v2, v3 = 1 - two @ rho[1:3], 1 - three @ rho[1:]
    lecture.says(r"{0.36} = {} | 0.8 - 0.25 \times 0.8 = {} | {} |", two[1], two[0], v2)
    lecture.says(r"\times 0.8 = {} | \frac{0.7055", two @ rho[2:0:-1])
    lecture.says(r"{0.3375} = {} | 0.6 - 0.2 \times 0.25 = {}<br>", three[2], three[0])
    lecture.says(r"0.25 - 0.2 \times 0.6 = {} | {} |", three[1], v3)


def test_how_often_a_small_second_lag_is_detected():
    def detected(n):
        paths = ae.ARMA(ar=[0.8, 0.1]).simulate(400 * n, seed=1).reshape(400, n)
        return np.mean([abs(ae.pacf(y, 2, "ols")[2]) > 2 / np.sqrt(n) for y in paths])

    lecture.says(
        "only about one sample in ten. "
        "With 1,000 observations, this happens in nearly nine samples in ten"
    )
    assert 0.06 < detected(100) < 0.15
    assert 0.82 < detected(1000) < 0.9


def test_one_lag_in_twenty():
    paths = CYCLE.simulate(1000 * 500, seed=2).reshape(1000, 500)
    size = abs(np.array([ae.pacf(y, 20)[3:] for y in paths])) * np.sqrt(500)
    lecture.says("in only {}% of samples", 100 * np.mean(size.max(axis=1) <= 2))
    lecture.says("Each later lag is outside the band in about {}%", 100 * np.mean(size > 2))
    lecture.says("1 - 0.96^{18} = {}.", 1 - 0.96**18)
    lecture.says("about {}% of the spikes fall within one", 100 * np.mean(size < 1), within=2)


def test_only_ols_leaves_the_unit_interval():
    lecture.says("The OLS estimate can leave [-1, 1]. Durbin–Levinson cannot.")
    short = [CYCLE.simulate(20, seed) for seed in range(100)]
    assert max(np.abs(ae.pacf(y, 8, "ols")).max() for y in short) > 1
    assert max(np.abs(ae.pacf(y, 19)[1:]).max() for y in short) < 1


def test_the_lake_and_the_sun():
    lecture.says("After lag {}, only lag {} of the PACF", *outside_the_band("lake_huron")[1:])
    first, last = map(int, lecture.numbers("lags {} to {} are all outside the band"))
    [single] = lecture.numbers("one spike, as at {},")
    assert list(outside_the_band("sunspots_yearly")) == [1, 2, 3, *range(first, last + 1), single]

    sunspots = ae.datasets.load("sunspots_yearly").to_numpy()
    left = [yule_walker(sunspots, k)[1] / sunspots.var() for k in (2, 9)]
    lecture.says("lags 3 to 9 reduce the share from {}% to {}%", *100 * np.array(left))
