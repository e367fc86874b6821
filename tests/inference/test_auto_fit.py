"""The automatic procedure, on series whose make-up is known."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import armaedu as ae
from tests.reference import ar1, e

AIR = np.log(ae.datasets.load("airline_passengers"))


def test_it_finds_the_airline_model_from_the_dates_and_says_why():
    found = ae.auto_fit(AIR)
    assert found.best.label == "ARIMA(0,1,1)(0,1,1)[12]"
    assert [step.choice for step in found.decisions[:4]] == [
        "Period 12",
        "D = 1",
        "d = 1",
        "No constant",
    ]
    assert all(
        f"(lecture {step.lecture})" in " ".join(repr(found).split()) for step in found.decisions
    )
    assert "pass period=" in str(ae.auto_fit(AIR.to_numpy()[:30]).decisions[0])


@pytest.mark.parametrize(
    ("make", "d", "drift"),
    [
        (lambda seed: ar1(0.5, seed, 200), 0, False),
        (lambda seed: e(seed, 200).cumsum(), 1, False),
        (lambda seed: (0.5 + e(seed, 200)).cumsum(), 1, True),
        (lambda seed: e(seed, 200).cumsum().cumsum(), 2, False),
    ],
)
def test_it_usually_finds_the_differences_and_the_drift(make, d, drift):
    fits = [ae.auto_fit(make(seed)).best for seed in range(6)]
    assert sum((fit.order[1], "drift" in fit.params) == (d, drift) for fit in fits) >= 4


def test_gaps_are_refused_or_skipped():
    y = ae.datasets.load("us_approval")
    with pytest.raises(ValueError, match='missing="skip"'):
        ae.auto_fit(y)
    assert ae.auto_fit(y, missing="skip").best.y.count() == 114


@pytest.mark.parametrize("n", [6, 9, 14, 16])
@pytest.mark.parametrize("period", [1, 4, 365])
def test_short_series_get_a_forecast(n, period):
    for y in e(n, n), e(n, n).cumsum() + 3 * np.arange(n), np.append(np.zeros(n - 1), 1):
        assert np.isfinite(ae.auto_fit(y, period).best.forecast(4).interval()).all(axis=None)


def test_seasonal_strength_is_the_adjusted_r_squared_of_dummies():
    x = (AIR - AIR.rolling(12).mean().rolling(2).mean().shift(-6)).dropna()
    left = x - x.groupby(x.index.month).transform("mean")
    assert ae.seasonal_strength(AIR, 12) == approx(1 - (left**2).sum() / (len(x) - 12) / x.var())
    assert ae.seasonal_strength(pd.Series(e(0, 400).cumsum()), 4) < 0.03
