"""The periodogram and the spectrum."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pytest import approx

import armaedu as ae
from tests.reference import R_MORE, e

pytestmark = pytest.mark.filterwarnings("error")

nile = ae.datasets.load("nile")
lynx = ae.datasets.load("lynx")


def test_periodogram_is_rs():
    wanted = R_MORE["periodogram"]
    assert_allclose(ae.periodogram(np.log10(lynx)).index, wanted["frequency"], atol=1e-8)
    assert_allclose(ae.periodogram(np.log10(lynx)), wanted["raw"], atol=1e-7)
    assert_allclose(ae.periodogram(np.log10(lynx), span=5), wanted["daniell"], atol=1e-7)


@pytest.mark.parametrize("seed", range(3))
def test_the_spectrum_is_the_transform_of_the_autocovariances(seed):
    a, b, c = np.random.default_rng(seed).uniform(-0.8, 0.8, 3)
    m, nu = ae.ARMA([a], [b], sigma2=2, seasonal_ar=[c], period=4), np.arange(-1000, 1000) / 2000
    gamma = [np.mean(m.spectrum(nu) * np.cos(2 * np.pi * nu * h)) for h in range(6)]
    assert_allclose(gamma, m.acovf(5), atol=1e-9)
    assert ae.ARMA([a]).spectrum(0) == pytest.approx(1 / (1 - a) ** 2)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ae.periodogram(nile, 4), "odd"),
        (lambda: ae.ARMA([1.0]).spectrum(0.1), "not stationary"),
        (lambda: ae.ARMA().spectrum([0, np.pi]), "radians"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()


def test_a_cycle_keeps_its_length_when_gaps_are_skipped():
    y = pd.Series(3 * np.sin(2 * np.pi * np.arange(220) / 11) + e(0, 220), range(1800, 2020))
    y.iloc[5:200:6] = np.nan
    assert 1 / ae.periodogram(y, missing="skip").idxmax() == approx(11)
    with pytest.warns(UserWarning, match='missing="skip"'):
        ae.periodogram(y, missing="drop")


def test_white_noise_with_gaps_keeps_its_level():
    y = np.where(e(1, 4000) > 0.5, np.nan, 2 * e(0, 4000))
    assert ae.periodogram(y, missing="skip").mean() == approx(4, rel=0.06)
