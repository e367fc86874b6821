"""The numbers of lecture 10."""

import numpy as np
import pytest
from armaedu.practice.keys.s10_common_roots import HIGHER, LOWER
from scipy.signal import lfilter

import armaedu as ae


def test_cancelling_a_factor_rescales_the_intercept():
    m = ae.ARMA([1.1, -0.28], [0.1, -0.2], intercept=0.18).reduced()
    assert [*m.ar, *m.ma, m.intercept] == pytest.approx([0.7, 0.5, 0.3])


def test_the_ridge_is_level_at_the_likelihood_of_white_noise():
    y, grid = np.random.default_rng(1).standard_normal(80), np.linspace(-0.9, 0.9, 7)
    white = -40 * (np.log(2 * np.pi * y.var()) + 1)
    assert np.diag(ae.loglik_surface(y, grid, -grid)) == pytest.approx(white)
    assert ae.ARMA([0.5], [-0.5]).acf(5)[1:] == pytest.approx(0, abs=1e-12)


def test_the_two_regressors_are_the_derivatives_of_the_residual():
    shocks, phi, theta, step = np.random.default_rng(1).standard_normal(50), 0.5, -0.3, 1e-6
    y = lfilter([1, theta], [1, -phi], shocks)
    moved = lfilter([1, -phi - step], [1, theta + 2 * step], y)
    u, v = lfilter([0, 1], [1, -phi], shocks), lfilter([0, 1], [1, theta], shocks)
    assert (shocks - moved) / step == pytest.approx(u + 2 * v, abs=1e-4)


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
