"""The numbers of lecture 10."""

import numpy as np
import pytest

import armaedu as ae


def test_cancelling_a_factor_rescales_the_intercept():
    m = ae.ARMA([1.1, -0.28], [0.1, -0.2], intercept=0.18).reduced()
    assert [*m.ar, *m.ma, m.intercept] == pytest.approx([0.7, 0.5, 0.3])


def test_the_ridge_is_level_at_the_likelihood_of_white_noise():
    y, grid = np.random.default_rng(1).standard_normal(80), np.linspace(-0.9, 0.9, 7)
    white = -40 * (np.log(2 * np.pi * y.var()) + 1)
    assert np.diag(ae.loglik_surface(y, grid, -grid)) == pytest.approx(white)
    assert ae.ARMA([0.5], [-0.5]).acf(5)[1:] == pytest.approx(0, abs=1e-12)
