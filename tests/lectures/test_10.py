"""The numbers of lecture 10."""

import numpy as np
import pytest
from armaedu.practice.keys.s10_common_roots import HIGHER, LOWER

import armaedu as ae
from tests.lectures.claims import Lecture

LECTURE = Lecture(10)


def test_the_ridge_is_level_at_the_likelihood_of_white_noise():
    y, grid = np.random.default_rng(1).standard_normal(80), np.linspace(-0.9, 0.9, 7)
    white = -40 * (np.log(2 * np.pi * y.var()) + 1)
    assert np.diag(ae.loglik_surface(y, grid, -grid)) == pytest.approx(white)
    assert ae.ARMA([0.5], [-0.5]).acf(5)[1:] == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("start", [None, LOWER, HIGHER])
def test_the_question_on_gdp_is_answerable_from_either_peak(start):
    growth = 400 * np.log(ae.datasets.load("us_macro_quarterly")["realgdp"]).diff().dropna()
    model = ae.fit(growth, (2, 0, 2), start=start).process
    ar, ma = model.ar_inverse_roots, model.ma_inverse_roots
    closest = min(((a, b) for a in ar for b in ma), key=lambda pair: abs(pair[0] - pair[1]))
    for answer in [ar.real.min(), ma.real.min()], np.round(closest, 2), np.conj(closest):
        assert ae.practice.check("common-gdp", answer).ok
    assert ae.practice.check("common-gdp", [-0.74, -0.64]).ok
    assert not ae.practice.check("common-gdp", [0.66 + 0.48j, 0.55 - 0.54j]).ok


def test_cancelling_a_factor_rescales_the_intercept():
    c, phi1, minus_phi2, theta1, minus_theta2 = LECTURE.numbers(
        r"y_t = {} + {}\,y_{t-1} - {}\,y_{t-2} + \varepsilon_t"
        r" + {}\,\varepsilon_{t-1} - {}\,\varepsilon_{t-2}"
    )
    m = ae.ARMA([phi1, -minus_phi2], [theta1, -minus_theta2], intercept=c).reduced()
    LECTURE.says(r"(1 - {}L)\,y_t = {} + (1 + {}L)", m.ar[0], m.intercept, m.ma[0])


def test_the_standard_error_of_phi_follows_the_formula():
    """At φ = 0.5 and θ = −0.3, against the standard error of an AR(1)."""
    phi, theta = 0.5, -0.3
    cross = 1 / (1 + phi * theta)
    information = [[1 / (1 - phi**2), cross], [cross, 1 / (1 - theta**2)]]
    LECTURE.says("and not by {}", np.sqrt(np.linalg.inv(information)[0, 0] / (1 - phi**2)))


def test_the_overfitted_lake():
    huron = ae.datasets.load("lake_huron")
    small, large = ae.fit(huron, (1, 0, 1)), ae.fit(huron, (2, 0, 2))
    LECTURE.says("BIC is {} points worse", large.bic - small.bic)
    LECTURE.says("The pair near {} nearly cancels", large.process.ma_inverse_roots.real.min())
