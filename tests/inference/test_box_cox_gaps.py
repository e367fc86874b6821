"""Box–Cox on series with gaps or irregular dates, and the way back for estimated gaps."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import armaedu as ae
from tests.reference import e

AIR = ae.datasets.load("airline_passengers")


@pytest.mark.parametrize("lam", [-0.5, 0, 0.5])
def test_filled_gaps_come_back_with_the_spread_of_their_transformed_distribution(lam):
    transform = ae.box_cox(AIR.drop(AIR.index[[40, 90]]), lam)
    filled = ae.fit(transform.series, (0, 1, 1), (0, 1, 1, 12), missing="skip").filled
    back = transform.inverse(filled)
    draws = filled["estimate"].to_numpy() + np.outer(e(0, 20_000), filled["se"])
    levels = (1 + lam * draws) ** (1 / lam) if lam else np.exp(draws)
    assert back["estimate"].tolist() == approx(np.median(levels, axis=0), rel=0.002)
    assert back["se"].tolist() == approx(levels.std(axis=0), rel=0.02)
    for alone in filled["se"], filled[["se"]]:
        with pytest.raises(ValueError, match="standard error"):
            transform.inverse(alone)


def test_irregular_dates_are_transformed_as_they_are():
    days = np.cumsum(np.random.default_rng(0).integers(1, 40, 80))
    y = pd.Series(np.exp(e(0, 80)), pd.Timestamp("2020") + pd.to_timedelta(days, "D"))
    pd.testing.assert_series_equal(ae.box_cox(y, 0).series, np.log(y))
    assert ae.box_cox(y).lam == ae.box_cox(y.to_numpy()).lam
