from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from armaedu.dates.queries import future_index
from armaedu.inputs.series import as_series


def on(index):
    return pd.Series(np.arange(len(index), dtype=float), index=index)


def bare(start, n, freq, without=()):
    """Dates that carry no frequency, as they come from a file."""
    return pd.DatetimeIndex(list(pd.date_range(start, periods=n, freq=freq).delete(list(without))))


@pytest.mark.parametrize(
    "y",
    [
        [None, 1, Fraction(2), Decimal(3), np.nan],
        range(1, 4),
        np.array([[1], [2], [3]], dtype=np.uint8),
        np.array([1, 2, 3], dtype=np.float16),
        np.ma.array([1, 2, 3, 9], mask=[0, 0, 0, 1]),
        pd.Series([1, 2, 3, None], dtype="Int64"),
        pd.DataFrame({"a": [1, 2, 3]}, index=list("xyz")),
    ],
)
def test_numbers_in_any_container(y):
    assert as_series(y).tolist() == [1.0, 2.0, 3.0]


def test_the_input_is_copied():
    y = np.array([1.0, 2.0])
    assert not np.shares_memory(as_series(y).to_numpy(), y)


@pytest.mark.parametrize(
    ("y", "words"),
    [
        ([1, "two", 3], "'two' at index 1"),
        ([1, 2j], "not a real"),
        ([1, np.inf], "infinite.*index 1"),
        ([1, np.nan, 3], "missing value at index 1"),
        ([], "no values"),
        ([0.1] * 30, "constant"),
        ("data.csv", "read_series"),
        (np.ones((4, 2)), "shape"),
        (on(bare("2020-01", 9, "MS", [4])), "skips 2020-05-01"),
        (on(bare("2020-01", 9, "ME", [4])), "skips 2020-05-31"),
        (on(bare("2020-01", 9, "MS", [4]).to_period("M")), "skips 2020-05 "),
        (on(bare("2020-01", 30, "D", [9])), "skips 2020-01-10"),
        (on(bare("2020-01", 9, "W-FRI", [1])), "skips 2020-01-10"),
        (on(bare("2020-01", 90, "B", range(10, 40))), "skips 2020-01-15"),
        (on(pd.Index([1990, 1991, 1993, 1994])), "1992"),
        (on(bare("2020-01", 4, "MS")[::-1]), "out of order"),
        (on(bare("2020-01", 4, "MS")[[0, 1, 1, 2]]), "more than one value at 2020-02-01"),
    ],
)
def test_refusals_name_the_fault(y, words):
    with pytest.raises((ValueError, TypeError), match=words):
        as_series(y, varying=True)


def test_gaps_on_request():
    y = on(bare("2020-01", 5, "MS")).drop(pd.Timestamp("2020-03-01"))
    assert as_series(y, "interpolate").tolist() == [0, 1, 2, 3, 4]
    assert as_series(y, "drop").tolist() == [0, 1, 3, 4]


@pytest.mark.parametrize(
    ("index", "following"),
    [
        (bare("2020-01", 23, "B", [3, 12]), "2020-02-03"),
        (bare("2020-01", 5, "QS"), "2021-04-01"),
        (bare("2020-01", 5, "QE"), "2021-06-30"),
        (bare("2020-01", 5, "MS") + pd.Timedelta(days=14), "2020-06-15"),
        (bare("1900-01", 5, "YS"), "1905-01-01"),
        (bare("2020-01", 4, "W-FRI"), "2020-01-31"),
        (bare("2020-01", 48, "h"), "2020-01-03"),
    ],
)
def test_future_dates(index, following):
    assert future_index(as_series(on(index)).index, 1)[0] == pd.Timestamp(following)
