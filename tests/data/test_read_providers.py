"""The habits of statistical offices, spreadsheets and Stata, in small made-up files."""

import io
from datetime import date

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import armaedu as ae
from tests.data.workbooks import workbook

pytestmark = pytest.mark.filterwarnings("error")
NAN = np.nan
QUARTERS = pd.date_range("2010", periods=12, freq="QS")
VALUES = [4.3, 1.234, 5.1, 2.7, 6.5, 3.9, 7.2, 4.8, 8.1, 5.5, 9.4, 6.6]
ROWS = [[day.date(), v, v + 1] for day, v in zip(QUARTERS, VALUES, strict=True)]


def read(text, *args, **keywords):
    return ae.read_series(io.BytesIO(text.encode()), *args, **keywords)


def lines(dates, values=None):
    rows = zip(dates, values or range(len(dates)), strict=True)
    return "date;x\n" + "".join(f"{day};{value}\n" for day, value in rows)


def stata(table, **options):
    pd.DataFrame(table).to_stata(file := io.BytesIO(), write_index=False, **options)
    return file


def check(series):
    assert list(series) == VALUES and list(series.index) == list(QUARTERS)
    assert series.index.freq == QUARTERS.freq


def test_the_day_within_the_period_may_change():
    ends = QUARTERS + pd.offsets.QuarterEnd(0)
    check(read(lines([*ends[:7].strftime("%Y-%m-01"), *ends[7:].date], VALUES)))


@pytest.mark.parametrize(
    ("freq", "last", "following"),
    [("W-MON", "2024-03-20", "2024-03-25"), ("MS", "2024-12-12", "2025-01-01")],
)
def test_a_live_last_row_is_flagged_and_leaves_the_grid_alone(freq, last, following):
    dates = [*pd.date_range("2024-01-01", periods=12, freq=freq).date, last]
    with pytest.warns(UserWarning, match=f"{last}, seems to be for part of a period"):
        y = read(lines(dates, [*VALUES, 7]))
    assert list(y) == [*VALUES, 7]
    with pytest.warns(UserWarning, match="part of a period"):
        assert str(ae.fit(y, (0, 0, 0)).forecast(1).mean.index[0].date()) == following
    assert ae.fit(y.iloc[:-1], (0, 0, 0)).nobs == 12


def test_events_are_called_irregular():
    days = pd.Timestamp("2015-03-12") + pd.to_timedelta([0, 35, 217, 231, 245, 336, 427, 609], "D")
    y = read(lines(days.date))
    assert list(y.index) == list(days) and "8 irregular values" in y.attrs["reading"]


@pytest.mark.parametrize(
    ("cells", "taken", "other"),
    [
        (["0.1", "-", "0.8", "-0.2", "–", "..."], [0.1, 0, 0.8, -0.2, 0], [0.1, NAN, 0.8, -0.2]),
        (["3", "-", "12", "1"], [3, NAN, 12, 1], [3, 0, 12, 1]),
        (["101", "-", "103", "..", "102"], [101, NAN, 103, NAN, 102], [101, 0, 103, NAN, 102]),
    ],
)
def test_a_dash_that_may_be_zero_draws_a_warning_with_the_other_reading(cells, taken, other):
    text = lines(range(2001, 2001 + len(cells)), cells)
    with pytest.warns(UserWarning, match="A dash is read as") as caught:
        assert_array_equal(read(text), taken)
    codes = eval(str(caught[0].message).partition("codes=")[2].rstrip("."))
    assert_array_equal(read(text, codes=codes), other)


def test_a_dash_that_cannot_be_zero_is_simply_missing():
    assert_array_equal(read(lines([2001, 2002, 2003], [101, "-", 103])), [101, NAN, 103])
    assert_array_equal(read(lines([2001, 2002, 2003], ["-", -1.5, 2])), [-1.5, 2])


@pytest.mark.parametrize("label", ["Title", "Indicator", None])
def test_headings_far_above_the_data(label):
    head = [["PRICES"], [label, "Level", "Core"], ["Units", "Index", "Index"], [], []]
    file = workbook(Data=[*head, ["Source", "Bank", "Bank"], ["Code", "XA", "XB"], *ROWS])
    check(ae.read_series(file, "level"))
    check(ae.read_series(file, "XA"))
    assert (ae.read_series(file, "XA").name == "Level") == (label == "Title")


def test_headings_wrapped_over_rows():
    head = [[None, "Price", "Excess"], [None, "to", "Ratio"], ["Date", "Ratio", "Yield"]]
    file = workbook(Data=head + ROWS)
    check(ae.read_series(file, "Ratio"))
    assert ae.read_series(file, "excess ratio yield").iloc[0] == 5.3


@pytest.mark.parametrize("title", ["Index", "Overview"])
@pytest.mark.parametrize("dated", [True, False])
def test_a_sheet_of_contents_is_not_data(title, dated):
    span = [[date(2010 + i % 3, 3, 31), date(2015, 12, 31 - i % 2)] * dated for i in range(14)]
    listed = [[f"Town {i}", f"Z{i}K", *span[i], 24 - i] for i in range(14)]
    contents = [["Item", "Code", *["Start", "End"] * dated, "Count"], *listed]
    data = [[None, "Town 0"], *(row[:2] for row in ROWS)]
    file = workbook(**{title: contents, "Data1": data})
    check(ae.read_series(file))
    check(ae.read_series(file, "Town 0"))


def test_data_on_a_sheet_called_index_are_still_offered():
    noted = [["date", "x", "note"], *([*row[:2], f"note {i}"] for i, row in enumerate(ROWS))]
    with pytest.raises(ae.AmbiguousFileError) as caught:
        ae.read_series(workbook(Index=noted, Other=[["date", "a", "b"], *ROWS]))
    assert caught.value.choices == ["Index", "Other"]


def test_a_chart_sheet_holds_no_data():
    file = workbook(chart=True, Data=[["date", "x"], *(row[:2] for row in ROWS)])
    check(ae.read_series(file))
    check(ae.read_series(file, sheet=1))
    with pytest.raises(ValueError, match="sheet 'Chart': leave out sheet="):
        ae.read_series(file, sheet="Chart")


def test_a_stray_nul_byte_is_named():
    text = lines(QUARTERS.date, VALUES)
    with pytest.warns(UserWarning, match="NUL.*line 4"):
        check(read(text.replace("5.1\n", "5.1\0\n")))
    with pytest.raises(ValueError, match="Line 4 has a NUL"):
        read(text.replace("5.1", "5.\x001"))


def test_a_very_long_line_is_no_fault():
    check(read("Note: " + "word " * 40_000 + "\n" + lines(QUARTERS.date, VALUES)))


@pytest.mark.parametrize("slip", ["4o", "l2.5", "O.53", "12..5", "1.2.3", "<1", "3.5x", "2.5 est"])
@pytest.mark.parametrize("layout", ["{}\n7\n8.5\n9", "sales\n{}\n7\n8.5\n9", "7\n8.5\n9\n{}"])
def test_a_garbled_value_at_an_end_of_a_bare_column_is_asked_about(slip, layout):
    with pytest.raises(ae.AmbiguousFileError) as caught:
        read(layout.format(slip))
    assert slip in caught.value.cause
    assert sorted(read(layout.format(slip), codes={slip: 4})) == [4, 7, 8.5, 9]


@pytest.mark.parametrize("name", ["x1", "CO2", "PM2.5", "V12", "S&P 500", "M2", "I1 index"])
def test_a_heading_may_hold_digits(name):
    assert read(f"{name}\n7\n8.5\n9").name == name


@pytest.mark.parametrize("line", ["12 units", "about 11.32", "x12"])
def test_a_heading_like_a_value_draws_a_warning(line):
    with pytest.warns(UserWarning, match="taken as a heading"):
        assert read(f"{line}\n7\n8.5\n9").name == line


def test_a_garbled_first_value_keeps_its_decimal_comma():
    assert list(read("1,5x\n2,5\n3,25\n4,1", codes={"1,5x": 1.5})) == [1.5, 2.5, 3.25, 4.1]
    assert list(read("ï»¿1,5\n2,5\n3,25\n4,1-", decimal=",")) == [1.5, 2.5, 3.25, -4.1]


@pytest.mark.parametrize("version", [114, 117, 118])
@pytest.mark.parametrize(
    ("code", "freq"), [("tq", "QS"), ("tm", "MS"), ("ty", "YS"), ("td", "B"), ("tc", "h")]
)
def test_stata_dates(version, code, freq):
    dates = pd.date_range("1958-01-01", periods=12, freq=freq)
    table = {"year": dates.year, "t": dates, "gdp": np.float32(VALUES)}
    y = ae.read_series(stata(table, convert_dates={"t": code}, version=version))
    assert (y.name, list(y), list(y.index)) == ("gdp", VALUES, list(dates))
    assert y.index.freq == dates.freq


def test_stata_labels():
    table = {
        "country": np.repeat([1, 2], 12),
        "t": [*QUARTERS, *QUARTERS],
        "y": [*range(12), *VALUES],
        "slump": [0, 0, 1] * 8,
    }
    labels = {"country": {1: "Chad", 2: "Mali"}, "slump": {0: "no", 1: "yes"}}
    options = {"value_labels": labels, "variable_labels": {"y": "Real output"}}
    file = stata(table, convert_dates={"t": "tq"}, **options)
    check(ae.read_series(file, ["Mali", "y"]))
    check(ae.read_series(file, ["country=Mali", "real output"]))
    assert list(ae.read_series(file, ["Chad", "slump"])) == [0, 0, 1] * 4


def test_stata_missing_codes():
    table = {"year": range(2001, 2007), "y": np.int8([5, 77, 78, 6, 98, 7])}
    data = stata(table, value_labels={"y": {98: "refused"}}).getvalue()
    for value, code in (77, 101), (78, 102):  # the bytes for . and .a
        data = data.replace(bytes([7, 0, 0, value]), bytes([7, 0, 0, code]))
    with pytest.raises(ae.AmbiguousFileError, match="refused"):
        ae.read_series(io.BytesIO(data))
    y = ae.read_series(io.BytesIO(data), codes={"refused": None})
    assert_array_equal(y, [5, NAN, NAN, 6, NAN, 7])


@pytest.mark.parametrize("version", [114, 118])
def test_a_stata_file_cut_short(version):
    data = stata({"year": range(2001, 2013), "y": VALUES}, version=version).getvalue()
    for size in 12, 150, len(data) // 2:
        with pytest.raises(ValueError, match="Stata file is damaged"):
            ae.read_series(io.BytesIO(data[:size]))
