"""Labels that look like dates are read as dates or refused, and never dropped."""

import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import armaedu as ae
from armaedu.dates.row_labels import read_labels


def text(form):
    return lambda d: d.strftime(form)


def each(template):
    return lambda d: pd.Index([template.format(d=x) for x in d])


def levels(*parts):
    return lambda d: pd.MultiIndex.from_arrays([part(d) for part in parts])


SPELLINGS = {
    "MS": [
        *map(text, ["%m/%d/%Y", "%d.%m.%Y", "%YM%m", "%b %Y", "%b-%y", "%Y-%m", "%Y%m", "%m.%Y"]),
        lambda d: (d + pd.offsets.MonthEnd(0)).strftime("%m/%d/%Y"),
        lambda d: 100 * d.year + d.month,
        lambda d: 100.0 * d.year + d.month,
        lambda d: 10000 * d.year + 100 * d.month + d.day,
        lambda d: d.year + (d.month - 1) / 12,
        lambda d: pd.Index(np.round(d.year + (d.month - 1) / 12, 3)),
        lambda d: (d - pd.Timestamp("1899-12-30")).days,
        lambda d: pd.Index(d.date),
        lambda d: d.astype(object),
        lambda d: d.to_period("M").astype(object),
        lambda d: pd.CategoricalIndex(d.strftime("%b %Y")),
        levels(lambda d: d.year, lambda d: d.month),
        levels(lambda d: d.month_name(), lambda d: d.year),
        levels(lambda d: ["Chad"] * len(d), lambda d: d),
    ],
    "QS": [
        *map(each, ["{d.year}Q{d.quarter}", "Q{d.quarter} {d.year}", "{d.year}-{d.quarter}"]),
        lambda d: 10 * d.year + d.quarter,
        lambda d: 100 * d.year + d.quarter,
        lambda d: d.year + d.quarter / 10,
        lambda d: d.year + (d.quarter - 1) / 4,
        levels(lambda d: d.year, lambda d: d.quarter),
    ],
    "W-MON": [text("%G-W%V"), text("%d/%m/%Y"), lambda d: d.strftime("%G%V").astype(int)],
    "D": [
        text("%d %b %Y"),
        lambda d: d.strftime("%Y%m%d").astype(int),
        lambda d: pd.Index(d.as_unit("s").asi8),
        levels(lambda d: d.year, lambda d: d.month, lambda d: d.day),
    ],
}
CASES = [(freq, spell) for freq, spellings in SPELLINGS.items() for spell in spellings]


@pytest.mark.parametrize(("freq", "spell"), CASES)
@settings(max_examples=3, deadline=None, derandomize=True)
@given(year=st.integers(1975, 2005), month=st.integers(1, 12), n=st.integers(56, 70))
def test_any_spelling_gives_the_same_fit_seasons_and_forecast(freq, spell, year, month, n):
    dates = pd.date_range(f"{year}-{month}-01", periods=n, freq=freq)
    values, period = np.random.default_rng(n).normal(size=n), {"MS": 12, "D": 7}.get(freq, 4)
    plain, spelt = (
        ae.fit(pd.Series(values, index), (1, 0, 0), seasonal_dummies=period, method="css")
        for index in (dates, spell(dates))
    )
    assert_allclose(spelt.params, plain.params)
    ahead = [fit.forecast(3).mean.index for fit in (plain, spelt)]
    ahead = [pd.PeriodIndex(index, freq=freq[0]) for index in ahead]
    assert list(ahead[0]) == list(ahead[1])
    with pytest.raises(ValueError, match="newest first"):
        ae.acf(pd.Series(values, spell(dates))[::-1], 2)


@pytest.mark.parametrize("template", ["{}", "FY{}", "{}.0", "{}/{:02}", "{}-{:02}"])
def test_years_are_whole_numbers(template):
    years = list(range(2015, 1995, -1))
    found = read_labels(pd.Index([template.format(y, (y + 1) % 100) for y in years], name="year"))
    assert (list(found), found.dtype.kind, found.name) == (years, "i", "year")


@pytest.mark.parametrize(
    "labels",
    [
        range(200001, 200061),
        range(20151, 20171),
        range(40000, 41000, 10),
        range(1, 3000),
        [0.5, 1.0, 1.5],
        ["a", "b", "c"],
        ["1", "2", "3"],
        ["Jan", "Feb", "Mar"],
        [f"obs {i}" for i in range(3000)],
        [("a", 1), ("a", 2)],
    ],
)
def test_other_labels_are_left_alone(labels):
    index = pd.Index(list(labels))
    assert read_labels(index).equals(index)


@pytest.mark.parametrize(
    ("labels", "message"),
    [
        (["2015-01-01", "2015-02-01", "2015-03-01", "Total"], "'Total'"),
        (["Jan 2015", "Feb 2015", None, "Apr 2015"], "cannot be read"),
        ([2015.0, np.nan, 2017.0], "Row 1 has no date"),
        ([*range(201501, 201514), *range(201601, 201614)], "mix periods"),
        (["2015Q3", "2015Q4", "2015", "2016Q1"], "mix periods.*'2015'"),
        (["13/01/2015", "01/14/2015", "15/01/2015"], "one order"),
        (["2015 spring", "2015 summer", "2015 autumn"], "to_datetime"),
        (["Apr", "Mar", "Feb", "Jan"], "newest first"),
        ([("Chad", 2001), ("Chad", 2002), ("Mali", 2001)], "several series"),
    ],
)
def test_what_cannot_be_read_is_refused(labels, message):
    with pytest.raises(ValueError, match=message):
        read_labels(pd.Index(labels))


def test_the_advice_on_day_and_month_settles_it():
    y = pd.Series(np.arange(12.0) % 5, [f"01/{month:02}/2020" for month in range(1, 13)])
    with pytest.raises(ValueError, match=r"pd.to_datetime\(y.index, dayfirst=True\)"):
        ae.fit(y, (0, 0, 0))
    y.index = pd.to_datetime(y.index, dayfirst=True)
    assert ae.fit(y, (0, 0, 0)).forecast(1).mean.index[0] == pd.Timestamp("2021-01-01")


@pytest.mark.parametrize("form", ["%Y%m", "%b %Y"])
def test_absent_months_are_noticed(form):
    labels = pd.date_range("2015", periods=40, freq="MS").delete(range(20, 26)).strftime(form)
    y = pd.Series(np.arange(34.0), labels.astype(int) if form == "%Y%m" else labels)
    with pytest.raises(ValueError, match="2016-09-01 .6 absent"):
        ae.fit(y, (1, 0, 0))


@pytest.mark.parametrize("zone", ["Europe/Berlin", "America/New_York", "Australia/Adelaide"])
@pytest.mark.parametrize(("freq", "n"), [("h", 700), ("D", 60)])
def test_a_change_of_the_clocks_keeps_the_local_time(zone, freq, n):
    times = pd.date_range("2023-03-10", periods=n, freq=freq, tz=zone)
    written = pd.read_csv(io.StringIO(pd.Series(0, times).to_csv()), index_col=0).index
    for labels in written, pd.Index(list(map(pd.Timestamp, written)), dtype=object):
        found = read_labels(labels)
        assert list(found) == list(times) and list(found.hour) == list(times.hour)
