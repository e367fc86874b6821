"""The derivations of sheets 12 to 15 and the capstone, against values found in another way."""

import numpy as np
import pytest
from scipy.linalg import toeplitz
from scipy.signal import lfilter

import armaedu as ae
from armaedu.practice.catalogue import find
from tests.practice.test_arma_derivations import assert_gives

THETA, SIGMA = -0.35, 1.5
POINT = {"theta": THETA, "sigma": SIGMA}
MA1 = ae.ARMA(ma=[THETA], sigma2=SIGMA**2)


def filtered(polynomial):
    """The MA(1) after a lag polynomial is applied to it."""
    return ae.ARMA(ma=np.convolve(polynomial, [1, THETA])[1:], sigma2=SIGMA**2)


def test_the_residuals_of_an_ar1_fitted_to_an_ma1():
    rho = MA1.acf(1)[1]
    residuals, point = filtered([1, -rho]), {**POINT, "rho": rho}
    assert_gives("bj-short-variance", residuals.acovf(0)[0], point)
    assert_gives("bj-short-lag-one", residuals.acf(2)[1], point)
    assert_gives("bj-short-lag-two", residuals.acf(2)[2], point)


@pytest.mark.parametrize("k", [2, 3, 4, 5])
def test_the_averages_of_a_random_walk_have_workings_autocorrelation(k):
    expected = (k**2 - 1) / (2 * (2 * k**2 + 1))  # Working (1960)
    assert find("bj-averages").solve(k=k).right == pytest.approx(expected)


def test_a_differenced_trend():
    changes = filtered([1, -1])
    assert_gives("ur-trend-variance", changes.acovf(0)[0], {**POINT, "b": 2})
    assert_gives("ur-trend-acf", changes.acf(1)[1], POINT)
    limit = find("ur-pure-ar").solve(theta=THETA).right
    fitted = ae.fit(changes.simulate(20_000, seed=1), (2, 0, 0)).params
    assert limit == pytest.approx([fitted["ar1"], fitted["ar2"]], abs=0.02)


@pytest.mark.parametrize("k, h", [(1, 1), (1, 5), (4, 4), (4, 9)])
def test_the_variance_of_a_forecast_of_the_level(k, h):
    psi = ae.ARMA([1], [0] * (k - 1) + [THETA]).psi(h - 1)
    assert_gives("ur-level-variance", SIGMA**2 * psi @ psi, {**POINT, "h": h}, {"k": k})


def test_the_variances_of_seasonal_means_are_those_of_least_squares():
    years = 6
    weights = np.linalg.pinv(np.tile(np.eye(4), (years, 1)))
    V = weights @ toeplitz(MA1.acovf(4 * years - 1)) @ weights.T
    point = {**POINT, "m": years}
    assert_gives("sd-mean-variance", V[0, 0], point)
    assert_gives("sd-gap-variance", V[0, 0] + V[1, 1] - 2 * V[0, 1], point)


@pytest.mark.parametrize("j", [1, 2, 3, 4])
def test_seasonal_intercepts_lead_to_the_stated_means(j):
    c = [3, 4, 3.9, 0.5]
    last_year = lfilter([1], [1, -0.8], c * 50)[-4:]
    point = {"phi": 0.8, "c_1": c[0], "c_2": c[1], "c_3": c[2], "c_4": c[3]}
    assert_gives("sd-intercepts", last_year[j - 1], point, {"j": j})


@pytest.mark.parametrize("h", [11, 13, 23, 25, 47])
def test_a_seasonal_ar_with_an_ordinary_ma(h):
    model = ae.ARMA(ma=[THETA], seasonal_ar=[0.7], period=12, sigma2=SIGMA**2)
    point = {**POINT, "Phi": 0.7}
    assert_gives("sar-mixed-variance", model.acovf(0)[0], point)
    assert_gives("sar-mixed-lag-one", model.acf(1)[1], point)
    assert_gives("sar-mixed-satellite", model.acf(h)[h], point, {"h": h})


def test_the_airline_forecast_by_hand_is_near_that_of_r():
    # forecast(Arima(USAccDeaths, c(0, 1, 1), c(0, 1, 1)), 1) uses the exact filter.
    assert find("sar-airline-forecast").answer.right == pytest.approx(8336.061, abs=1)


def test_a_forecast_error_with_a_variance_for_each_month():
    psi = ae.ARMA([0.9, -0.4], [THETA]).psi(2)
    point = {"phi_1": 0.9, "phi_2": -0.4, "theta": THETA}
    point |= {"sigma_1": 0.3, "sigma_2": 0.5, "sigma_3": 0.8}
    assert_gives("cap-march-variance", np.sum((psi * [0.8, 0.5, 0.3]) ** 2), point)


def test_a_forecast_with_the_wrong_weight():
    point = {"s": MA1.acovf(0)[0] ** 0.5, "w": 0.6, "rho": MA1.acf(1)[1]}
    assert_gives("cap-old-weight", filtered([1, -0.6]).acovf(0)[0], point)
