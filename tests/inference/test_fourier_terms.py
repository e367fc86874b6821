"""Fourier terms."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import armaedu as ae
from tests.reference import R_FURTHER, e

pytestmark = pytest.mark.filterwarnings("error")

air = ae.datasets.load("airline_passengers")


def test_fourier_terms_are_rs():
    assert_allclose(ae.fourier(np.arange(9), 52.18, 2, h=3), R_FURTHER["fourier"], atol=1e-7)


def test_every_harmonic_makes_the_seasonal_dummies():
    y = np.log(air)
    waves = ae.fit(y, (1, 0, 0), exog=ae.fourier(y, 12, 6))
    dummies = ae.fit(y, (1, 0, 0), seasonal_dummies=12)
    ahead = waves.forecast(5, ae.fourier(y, 12, 6, h=5))
    assert_allclose(ahead.mean, dummies.forecast(5).mean, atol=1e-4)


@pytest.mark.parametrize("freq", ["W", "B", "h", "MS", None])
def test_a_date_has_the_same_fourier_terms_in_any_part(freq):
    y = pd.Series(e(0, 90), freq and pd.date_range("2020-01-06", periods=90, freq=freq))
    whole = ae.fourier(y, 52.18, 2)
    assert_allclose(ae.fourier(y.iloc[31:], 52.18, 2), whole.iloc[31:])
    assert_allclose(ae.fourier(y.iloc[:80], 52.18, 2, h=10), whole.iloc[80:])
    holed = ae.fourier(y.where(np.arange(90) != 40), 52.18, 2)
    assert_allclose(holed, whole)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ae.fourier(air, 12, 7), "from 1 to 6"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()
