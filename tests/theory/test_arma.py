from fractions import Fraction
from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz

import armaedu as ae
from armaedu import ARMA, L
from tests.reference import R, e

inverse_roots = st.lists(st.integers(-85, 85).map(lambda k: k / 100), max_size=3)
quick = settings(max_examples=40, derandomize=True, deadline=None)


def from_roots(ar, ma=(), **more):
    return ARMA(-np.atleast_1d(np.poly(ar))[1:], np.atleast_1d(np.poly(ma))[1:], **more)


@pytest.mark.parametrize("case", R["processes"])
def test_matches_r(case):
    m = ARMA(case["ar"], case["ma"])
    for name in ("acf", "pacf", "psi"):
        assert_allclose(getattr(m, name)(12), case[name], atol=1e-9)


def test_signs_mean_and_weights():
    assert ARMA(ma=[0.6]).acf(1)[1] == pytest.approx(0.6 / 1.36)
    m = ARMA(ar=[0.7], ma=[0.5], intercept=0.3)
    assert m.mean == pytest.approx(1)
    assert ARMA(ar=[0.7], mean=1).intercept == pytest.approx(0.3)
    assert_allclose(-m.pi(5)[1:], [1.2, -0.6, 0.3, -0.15, 0.075])


def test_the_ar2_examples():
    root = ARMA([1.144123, -0.5]).ar_inverse_roots[0]
    assert (round(abs(root), 4), round(2 * np.pi / np.angle(root), 2)) == (0.7071, 10.0)
    assert ARMA([1.2, -0.5]).is_stationary
    with pytest.raises(ValueError, match="not stationary.*explosive.*0.9362"):
        ARMA([0.6, 0.5]).acf(3)


def test_exact_near_the_circle():
    assert ARMA([0.9999]).variance == pytest.approx(5000.25, abs=0.001)
    x = Fraction(999, 1000) ** 2  # Σ C(j+2, 2)² xʲ for a triple root
    exact = float((1 + 4 * x + x**2) / (1 - x) ** 5)
    assert ARMA([2.997, -2.994003, 0.997002999]).variance == pytest.approx(exact, rel=1e-12)


@pytest.mark.parametrize(
    "roots",
    [[1, 0.7], [1, 1], [1, 1, 1], [1, 1, 1, 1], [-1, 0.3], [1, 0.99, 0.99, 0.99], [1, 0.9999]]
    + [[np.exp(0.4j), np.exp(-0.4j), 0.1]],
)
def test_a_unit_root_survives_rounding(roots):
    m = from_roots(roots, roots)
    assert not m.is_stationary and not m.is_invertible
    with pytest.raises(ValueError, match="unit root"):
        m.acf(1)


def test_repeated_roots_are_real_and_near_ones_stay_apart():
    assert_allclose(from_roots([0.7] * 3).ar_inverse_roots, [0.7] * 3, atol=1e-13)
    assert_allclose(from_roots([0.70001, 0.7]).ar_inverse_roots, [0.70001, 0.7], atol=1e-9)
    assert from_roots([0.999999, 0.5]).is_stationary


@quick
@given(inverse_roots, inverse_roots)
def test_moments_equal_long_sums(ar, ma):
    m = from_roots(ar, ma, sigma2=2)
    psi = m.psi(600)
    assert_allclose(m.acovf(6), [2 * psi[h:] @ psi[: 601 - h] for h in range(7)], atol=1e-8)
    assert_allclose(np.convolve(psi, m.pi(20))[:21], np.eye(21)[0], atol=1e-8)


@quick
@given(inverse_roots, inverse_roots, st.integers(3, 12))
def test_forecast_is_the_gaussian_conditional_mean(ar, ma, n):
    m, y = from_roots(ar, ma, mean=3, sigma2=2), e(1, n)
    cov = toeplitz(m.acovf(n + 3))
    gain = np.linalg.solve(cov[:n, :n], cov[:n, n:]).T
    f = m.forecast(y, 4)
    assert_allclose(f.mean, 3 + gain @ (y - 3), atol=1e-6)
    assert_allclose(f.se**2, np.diag(cov[n:, n:] - gain @ cov[:n, n:]), rtol=1e-6)


def test_forecasts_in_closed_form():
    f = ARMA([0.5], mean=10).forecast([14], 3)
    assert_allclose(f.mean, [12, 11, 10.5])
    assert_allclose(f.se, [1, 1.1180, 1.1456], atol=1e-4)
    assert_allclose(f.interval(0.95).iloc[0], [12 - 1.959964, 12 + 1.959964], atol=1e-6)
    walk = ARMA([1], intercept=2).forecast([22], 3)
    assert_allclose([walk.mean, walk.se**2], [[24, 26, 28], [1, 2, 3]])
    level = ARMA(mean=2, sigma2=0.25).forecast([1, 2], 1).exp()
    assert_allclose([level.median.iloc[0], level.mean.iloc[0]], [7.3891, 8.3729], atol=1e-4)


def test_simulation_starts_in_the_stationary_distribution():
    m = ARMA([1.2, -0.3], [0.6], mean=5)
    starts = np.array([m.simulate(2, seed) for seed in range(3000)])
    assert_allclose(np.cov(starts.T), toeplitz(m.acovf(1)), rtol=0.08)
    assert starts.mean() == pytest.approx(5, abs=0.4)


def test_simulation_uses_the_seeds_shocks():
    m = ARMA([0.7], intercept=1, sigma2=4)
    y = m.simulate(50, seed=3)
    assert_allclose(y[1:] - 1 - 0.7 * y[:-1], 2 * e(3, 50)[1:])
    assert_allclose(m.simulate(20, seed=3), y[:20])
    assert_allclose(ARMA([1]).simulate(9, seed=3), e(3, 9).cumsum())


def test_seasonal_factors():
    m = ARMA(ma=[-0.4], seasonal_ma=[-0.6], period=12)
    assert m.theta == (1 - 0.4 * L) * (1 - 0.6 * L**12)
    r1, r12 = -0.4 / 1.16, -0.6 / 1.36
    assert_allclose(m.acf(14)[[1, 2, 11, 12, 13, 14]], [r1, 0, r1 * r12, r12, r1 * r12, 0])
    assert_allclose(np.abs(m.theta(m.ma_roots)), np.zeros(13), atol=1e-9)
    assert not ARMA(seasonal_ar=[1], period=365).is_stationary


def test_companion_twin_and_reduced_model():
    m = ARMA([1.2, -0.5])
    assert np.linalg.matrix_power(m.companion, 5)[0, 0] == pytest.approx(m.psi(5)[5])
    twin = ARMA(ma=[5]).invertible_twin()
    assert_allclose([*twin.ma, twin.sigma2, *twin.acovf(1)], [0.2, 25, 26, 5])
    small = from_roots([0.7, 0.4], [0.4, -0.5], intercept=0.18).reduced()
    assert_allclose([*small.ar, *small.ma, small.intercept], [0.7, 0.5, 0.3])
    assert ARMA([0.5], [-0.5]).common_roots() == [(0.5, 0.5)]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ARMA("0.5"), "list of numbers"),
        (lambda: ARMA([np.nan]), "finite"),
        (lambda: ARMA([0.5], intercept=1, mean=1), "not both"),
        (lambda: ARMA([1], mean=1), "intercept="),
        (lambda: ARMA(sigma2=0), "above 0"),
        (lambda: ARMA(seasonal_ar=[0.5]), "period"),
        (lambda: ARMA().acf(-1), "from 0"),
        (lambda: ARMA().simulate(2.5), "whole number"),
        (lambda: ARMA([3]).simulate(5000, seed=1), "overflows"),
        (lambda: ARMA().forecast([1], 1).interval(95), "0.95 for 95%"),
        (lambda: 1 / (1 - L), "inverse"),
        (lambda: L * [1, 2], "apply"),
        (lambda: L.inverse(3), "constant term"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()


def test_lag_polynomials():
    a = (1 - 0.5 * L) * (1 - np.float64(0.3) * L)
    assert repr(a) == "1 - 0.8 L + 0.15 L^2"
    assert_allclose(a.roots, [2, 1 / 0.3])
    assert (1 - L**4).factors() == [1 - L, 1 + L**2, 1 + L]
    assert_allclose((1 - 0.5 * L).inverse(4), 0.5 ** np.arange(5))
    beer = ae.datasets.load("australian_beer")
    assert (1 - L**4).apply(beer).equals(beer.diff(4).dropna())


def test_a_model_prints_as_its_equation():
    m = ARMA([0.99999], [-1], intercept=-2)
    assert repr(m) == "y[t] = -2 + 0.99999 y[t-1] + ε[t] - ε[t-1],  σ² = 1"
    assert r"y_{t-1} + \varepsilon _{t}" in m._repr_latex_()


def test_the_roots_of_a_quadratic_are_the_eigenvalues_in_order():
    grid = np.random.default_rng(4).integers(-25, 26, (600, 2)) / 10
    for phi in [*grid[grid[:, 1] != 0], (0, 0.25), (0, -0.25), (1e6, 1e-6), (-1e6, 1e-6)]:
        found = ARMA(phi).ar_inverse_roots
        expected = np.linalg.eigvals([phi, [1, 0]])
        assert_allclose(np.sort_complex(found), np.sort_complex(expected), atol=1e-7)
        assert_allclose(found.prod(), -phi[1])  # a tiny root keeps its digits too
        first, second = ((round(abs(z), 9), z.real, z.imag) for z in found)
        assert first >= second and np.isrealobj(found) == (not found.imag.any())


@pytest.mark.parametrize("phi", [(1.2, -0.5), (1.5, -0.5), (0.6, 0.5)])
def test_an_ar_forecast_is_the_recursion_whether_stationary_or_not(phi):
    y = [0.4, -1.0, 2.0]
    f = ARMA(phi, intercept=0.3, sigma2=4).forecast(y, 3)
    for _ in range(3):
        y.append(0.3 + phi[0] * y[-1] + phi[1] * y[-2])
    assert_allclose(f.mean, y[3:])
    assert_allclose(f.se, 2 * np.sqrt(np.cumsum(np.square([1, phi[0], phi[0] ** 2 + phi[1]]))))


def test_the_pacf_of_an_ma_1_far_out():
    lags = np.arange(4001)
    np.testing.assert_allclose(ae.ARMA(ma=[-1]).pacf(4000)[1:], -1 / (lags[1:] + 1))


VECTOR, MIXED = ae.VARMA(ar=[[[0.5, 0.3], [0, 0.4]]]), ae.ARMA([0.7], [0.5])
SAMPLE = MIXED.simulate(50, seed=1)


@pytest.mark.parametrize(
    "function",
    [
        *(MIXED.acovf, MIXED.acf, MIXED.pacf, MIXED.psi, MIXED.pi, MIXED.phi.inverse),
        *(VECTOR.acovf, VECTOR.psi, VECTOR.impulse_response),
        *(partial(f, SAMPLE) for f in (ae.acf, ae.pacf, ae.acf_band)),
        partial(ae.ccf, SAMPLE, SAMPLE**2),
    ],
)
def test_lags_is_another_name_for_n(function):
    np.testing.assert_array_equal(function(lags=4), function(n=4))
    with pytest.raises(TypeError, match="only one"):
        function(4, lags=4)
    with pytest.raises(TypeError, match="lags=10"):
        function()
