"""The claims of lecture 4, read from its notebook."""

import numpy as np
from numpy.testing import assert_allclose
from scipy.linalg import solve_toeplitz
from statsmodels.tsa.arima_process import arma2ma, arma_acf, arma_acovf
from statsmodels.tsa.stattools import acf, pacf

import armaedu as ae
from tests.lectures.claims import Lecture

lecture = Lecture(4)
CYCLE = [1, -1.144123, 0.5]  # the polynomial, as statsmodels takes it


def test_the_roots_of_the_opening_pair():
    root = max(np.roots([1, -1.2, 0.5]), key=np.imag)
    lecture.says(r"= {} \pm {}i, with modulus {}.", root.real, root.imag, abs(root))
    lecture.says(r"r = {} and \cos\omega = 0.6/r, so \omega = {}", abs(root), np.angle(root))

    largest = np.roots([1, -0.6, -0.5]).max()
    lecture.says("grows by {}% a period", 100 * (largest - 1))
    lecture.says("The inverse root {} becomes the root {}.", largest, 1 / largest)


def test_the_triangle_holds_exactly_the_stationary_models():
    right, left, bottom = lecture.numbers(
        r"\phi_1 + \phi_2 < {}, \qquad \phi_2 - \phi_1 < {}, \qquad \phi_2 > {}"
    )
    for phi1, phi2 in np.random.default_rng(1).uniform([-2.2, -1.2], [2.2, 1.2], (200, 2)):
        inside = phi1 + phi2 < right and phi2 - phi1 < left and phi2 > bottom
        assert ae.ARMA(ar=[phi1, phi2]).is_stationary == inside


def test_the_ten_period_cycle():
    zeros = np.flatnonzero(abs(arma2ma(CYCLE, [1], 16)) < 1e-6)
    lecture.says("crosses zero at lags {}, {} and {}:", *zeros)
    gamma = arma_acovf(CYCLE, [1], 16)
    lecture.says(r"a variance of {} and \rho(1) = {}.", gamma[0], gamma[1] / gamma[0])
    lecture.says("The ACF is lowest at lag {}:", gamma.argmin())


def test_the_closed_form_with_distinct_roots():
    rho = arma_acf([1, -0.8, 0.15], [1], 4)
    roots = np.sort(np.roots([1, -0.8, 0.15]))[::-1]
    lecture.says(r"has inverse roots {} and {}, and \rho(1) = {}.", *roots, rho[1])
    # Lags 2 and 3 give the constants, where the lecture uses lags 0 and 1.
    lecture.says("So A = {} and B = {}.", *np.linalg.solve([roots**2, roots**3], rho[2:]))


def test_the_closed_forms_with_repeated_and_complex_roots():
    h = np.arange(12)
    lecture.says(r"| repeated | (1 + Ch)\,\lambda^h | \rho(1)/\lambda - 1 |")
    rho = ae.ARMA(ar=[2 * 0.6, -(0.6**2)]).acf(11)
    assert_allclose(rho, (1 + (rho[1] / 0.6 - 1) * h) * 0.6**h)

    lecture.says(r"r^h(\cos h\omega + C\sin h\omega) | [\rho(1)/r - \cos\omega]/\sin\omega |")
    r, omega = 0.8, 0.7
    rho = ae.ARMA(ar=[2 * r * np.cos(omega), -(r**2)]).acf(11)
    C = (rho[1] / r - np.cos(omega)) / np.sin(omega)
    assert_allclose(rho, r**h * (np.cos(h * omega) + C * np.sin(h * omega)))


def test_a_flipped_root_keeps_the_autocovariances():
    root, sigma2, phi, flipped_sigma2 = lecture.numbers(
        r"\lambda = {} with \sigma^2 = {} becomes \phi = {} with \sigma^2 = {}."
    )
    future = -(root ** -np.arange(1.0, 60))
    gamma = [sigma2 * future[h:] @ future[: len(future) - h] for h in range(4)]
    assert_allclose(ae.ARMA(ar=[phi], sigma2=flipped_sigma2).acovf(3), gamma)


def test_the_sunspots():
    sunspots = ae.datasets.load("sunspots_yearly").to_numpy()
    rho = acf(sunspots, nlags=2)
    phi = solve_toeplitz(rho[:2], rho[1:])
    angle = np.angle(np.roots([1, *-phi])).max()
    lecture.says("a cycle of {} years", 2 * np.pi / angle)

    first, last = map(int, lecture.numbers("lags {} to {} are all outside the band"))
    alpha = pacf(sunspots, last, method="ldb")[first:]
    assert np.all(abs(alpha) > 1.96 / np.sqrt(len(sunspots)))
