"""What `fit` accepts, and what it says about the rest."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import armaedu as ae
from tests.reference import ar1, e

Y = np.round(40 + 10 * ar1(0.6, 1, 60))
MONTHLY = pd.Series(Y, pd.date_range("2020-01-01", periods=60, freq="MS"))


@pytest.mark.parametrize(
    "y", [Y.tolist(), Y.astype("uint8"), Y.astype("float32"), MONTHLY, MONTHLY.to_frame()]
)
def test_every_container_gives_one_answer_and_is_left_alone(y):
    before = np.array(y)
    fit = ae.fit(y, (1, 1, 1))
    assert fit.params.tolist() == ae.fit(Y, (1, 1, 1)).params.tolist()
    assert np.array_equal(before, y)


def test_trading_days_just_work():
    days = pd.bdate_range("2024-01-02", periods=62).delete([9, 34])
    x = pd.Series(e(1, 62), days.append(pd.to_datetime(["2024-03-28", "2024-04-01"])), name="x")
    fit = ae.fit(pd.Series(Y, days), (1, 0, 0), exog=x)
    assert fit.params.tolist() == approx(ae.fit(Y, (1, 0, 0), exog=x.values[:60]).params.tolist())
    assert fit.residuals.index.equals(days)
    assert fit.forecast(2, exog=x).mean.index[0] == pd.Timestamp("2024-03-28")


def test_a_gap_is_filled_or_closed_only_on_request():
    y = MONTHLY.drop(pd.Timestamp("2021-05-01"))
    with pytest.raises(ValueError, match="2021-05-01"):
        ae.fit(y, (1, 0, 0))
    assert [ae.fit(y, (1, 0, 0), missing=how).nobs for how in ("interpolate", "drop")] == [60, 59]


@pytest.mark.parametrize(
    ("y", "order", "message"),
    [
        ([0.1] * 30, (1, 0, 0), "is constant"),
        (0.1 * np.arange(30), (1, 1, 0), "constant after differencing"),
        (np.sin(np.arange(40) / 2), (2, 0, 0), "fits the series exactly"),
        ([2, 5, 3, 6, 4], (2, 0, 2), r"5 observations, and ARMA\(2,2\) needs at least 7"),
        (1e200 * Y, (1, 0, 0), "Rescale"),
        (np.arange(2_000_001) % 7, (1, 0, 0), "the limit"),
    ],
)
def test_unusable_series(y, order, message):
    with pytest.raises(ValueError, match=message):
        ae.fit(y, order)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"order": (1, 1)}, r"\(p, d, q\)"),
        ({"order": 2}, r"\(p, d, q\)"),
        ({"order": (1.5, 0, 0)}, "1.5"),
        ({"order": (1000, 0, 0)}, "from 0 to 60"),
        ({"seasonal": (0, 1, 0)}, "the period s"),
        ({"seasonal": (0, 1, 0, 0)}, "period of at least 2"),
        ({"seasonal": (3, 0, 0, 365)}, "the limit is 750"),
        ({"seasonal": (1, 0, 0, 60)}, "needs at least 61"),
        ({"seasonal": (0, 1, 0, 12), "seasonal_dummies": 12}, "not both"),
        ({"method": "mle"}, "'mle'"),
        ({"order": (1, 0, 1), "method": "ols"}, "pure AR"),
        ({"method": "ols", "exog": Y}, "not linear"),
        ({"order": (1, 1, 0), "mean": True}, "drift=True"),
        ({"order": (0, 2, 0), "drift": True}, "removes a drift"),
        ({"mean": 10}, "fixed="),
        ({"fixed": {"ma1": 0}}, "'ma1'"),
        ({"fixed": [0]}, "dict"),
        ({"fixed": {"ar1": 1.0}}, "stationary"),
        ({"start": {"ar1": 1.5}}, "stationary"),
        ({"start": {"ar2": 0.1}}, "'ar2'"),
        ({"exog": np.ones(60)}, r"'x1' is a combination of \['mean'\]"),
        ({"exog": Y[:50]}, "50 rows"),
        ({"exog": {"mean": Y}}, "Rename"),
        ({"exog": {"x": ["a"] * 60}}, "regressor 'x'.*'a'.*get_dummies"),
        ({"exog": MONTHLY.shift(1)}, "no value at 2020-01-01"),
        ({"exog": MONTHLY}, "constant after removing"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ae.fit(MONTHLY, **{"order": (1, 0, 0)} | options)
