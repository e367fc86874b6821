"""The reader asks, or refuses, where a guess could be wrong."""

import io
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import armaedu as ae

NAN = np.nan


def read(text, *args, **keywords):
    return ae.read_series(io.BytesIO(text.encode()), *args, **keywords)


def ask(text, **keywords):
    with pytest.raises(ae.AmbiguousFileError) as caught:
        read(text, **keywords)
    return caught.value


def yearly(cells, separator=";"):
    lines = [f'{2001 + i}{separator}"{cell}"' for i, cell in enumerate(cells)]
    return "\n".join([f"year{separator}x", *lines])


def dated(dates):
    return "date,x\n" + "".join(f"{date},{i}.5\n" for i, date in enumerate(dates))


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1,234.5", "987", "1,000"], [1234.5, 987, 1000]),
        (["1.234,5", "987", "1.000"], [1234.5, 987, 1000]),
        (["1 234,5", "2\u202f000", "1'500"], [1234.5, 2000, 1500]),
        (["987", "1,023", "1,100"], [987, 1023, 1100]),
        (["0,123", "1,234", "2,345"], [0.123, 1.234, 2.345]),
        (["1.2M", "950.5K", "1.1B"], [1.2e6, 950500, 1.1e9]),
        (["−1.5", "(2.5)", "-$3", "+1e-3", ".5"], [-1.5, -2.5, -3, 0.001, 0.5]),
        (["1.5 p", "2.5(P)", "3.5*", "4.5 b"], [1.5, 2.5, 3.5, 4.5]),
        (["1", "null", ".", "NA", "", "#N/A", "..", "2"], [1, *[NAN] * 6, 2]),
        (["1.5", "-99.99", "-20", "31"], [1.5, NAN, -20, 31]),
        (["1.5", "-999", "-99.99", "31", "2"], [1.5, NAN, NAN, 31, 2]),
        (["97", "98", "99", "96"], [97, 98, 99, 96]),
        (["1999", "2000", "2001", "2002"], [1999, 2000, 2001, 2002]),
    ],
)
def test_numbers(cells, values):
    series = read(yearly(cells))
    np.testing.assert_array_equal(series, values)
    assert series.index[0] == pd.Timestamp("2001") and series.dtype == float


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1999\n2003\n1987\n2010", [1999, 2003, 1987, 2010]),
        ("2001\n2002\n2003\n2004", [2001, 2002, 2003, 2004]),
        ("1999,5\n2003,1\n1987,4\n2010,9", [1999.5, 2003.1, 1987.4, 2010.9]),
        ("1.234\n2.345\n3.456", [1.234, 2.345, 3.456]),
        ("x\nNA\n1\nNA\n4\n5", [1, NAN, 4, 5]),
        ("4, 8, 15, 16", [4, 8, 15, 16]),
        ("t,x\n3,1.5\n2,2.5\n1,3.5", [3.5, 2.5, 1.5]),
    ],
)
def test_bare_numbers(text, values):
    series = read(text)
    np.testing.assert_array_equal(series, values)
    assert isinstance(series.index, pd.RangeIndex)


@pytest.mark.parametrize(
    ("text", "argument", "outcomes"),
    [
        (yearly(["1,234", "2,345"]), "decimal", [[1234, 2345], [1.234, 2.345]]),
        (yearly(["1.234", "2.345"]), "decimal", [[1.234, 2.345], [1234, 2345]]),
        (yearly(["3", "<1", "5"]), "codes", [[3, 0.5, 5], [3, NAN, 5]]),
        ("x\n1\n\n3\n4\n5", "codes", [[1, NAN, 3, 4, 5], [1, 3, 4, 5]]),
        ("1,5\n2,7\n3,1", "decimal", [[1.5, 2.7, 3.1], [5, 7, 1]]),
        (yearly(["3", "4o", "5"]), "codes", [[3, NAN, 5]]),
        (yearly([3, 9999, 5, 4]), "codes", [[3, NAN, 5, 4], [3, 9999, 5, 4]]),
        (yearly([0, -1, -1, 80]), "codes", [[0, NAN, NAN, 80], [0, -1, -1, 80]]),
        ("0\n1.5\n2.5\n3.5", "codes", [[1.5, 2.5, 3.5], [0, 1.5, 2.5, 3.5]]),
        (
            dated(["2020-01", "2020-01", "2020-02"]),
            "repeated",
            [[0.5, 2.5], [1.5, 2.5], [1, 2.5], [2, 2.5]],
        ),
        (dated(["2020", "2021", "2020 Q1", "2020 Q2"]), "frequency", [[2.5, 3.5], [0.5, 1.5]]),
        (dated(["1-01", "1-02", "1-03"]), "dates", [[0.5, 1.5, 2.5]]),
        (dated(["Jan 30", "Jan 31", "Feb 01"]), "dates", [[0.5, 1.5, 2.5]]),
        ("a,b\n1999,1.5\n2011,2.5\n1987,3.5", "column", [[1999, 2011, 1987], [1.5, 2.5, 3.5]]),
        (
            "sent,paid,x\n2020-01-01,2020-02-09,1\n2020-01-02,2020-02-03,2",
            "dates",
            [[1, 2], [2, 1]],
        ),
    ],
)
def test_each_choice_gives_its_reading(text, argument, outcomes):
    question = ask(text)
    assert question.argument == argument and f"{argument}=" in str(question)
    for choice, values in zip(question.choices, outcomes, strict=True):
        np.testing.assert_array_equal(read(text, **{argument: choice}), values)


def test_day_and_month_are_settled_by_spacing_or_asked():
    one_year = [f"01/{month:02}/2020" for month in range(1, 13)]
    assert ask(dated(one_year)).argument == "dayfirst"
    assert read(dated(one_year), dayfirst=True).index.freqstr == "MS"
    assert read(dated(one_year), dayfirst=False).index.freqstr == "D"
    assert read(dated([*one_year, "01/01/2021"])).index.freqstr == "MS"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (dated(["2020-01-30", "2020-01-32", "2020-02-01", "2020-02-02"]), "Row 3.*2020-01-32"),
        (dated(["2020-01-29", "2020-01-30", "2020-01-31", "2020-01-32"]), "Row 5"),
        (dated(["2020-01-29", "", "2020-01-31", "2020-02-01"]), "Row 3"),
        (dated(["13/01/2020", "01/14/2020", "15/01/2020"]), "one order"),
        (dated(["2020-11-01", "2020-12-01", "13/01/2020", "14/01/2020"]), "swapped"),
        ("date,x\n2020-01,987\n2020-02,1,023\n2020-03,990", "too many cells"),
        ("date,x\n2020-01,1,5\n2020-02,2,5\n2020-03,3,5", "too many cells"),
        ("date a b\n2020-01 1 2\n2020-02 3\n2020-03 5 6\n2020-04 7 8", "too few cells"),
        ('date,x\n2020-01,"1\n2020-02,2\n2020-03,3', "not closed"),
    ],
)
def test_faulty_rows_are_named(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_an_absent_month_is_not_invented():
    series = read(dated(["2020-01-31", "2020-02-29", "2020-04-30", "2020-05-31"]))
    assert list(series.index.month) == [1, 2, 4, 5] and series.index.freq is None
    assert "after 2020-02-01" in series.attrs["reading"]


def test_two_digit_years_run_for_more_than_a_century():
    months = pd.date_range("1890-01-01", "2020-12-01", freq="MS")
    labels = [f"{d:%b}-{d.year % 100:02}" for d in months]  # Windows has no %y before 1900
    assert list(read(dated(labels)).index) == list(months)


def test_fiscal_years_keep_their_order():
    with pytest.warns(UserWarning, match="January"):
        series = read("Year,Q3,Q4,Q1,Q2\n2001,1,2,3,4\n2002,5,6,7,8")
    assert list(series) == list(range(1, 9))
    assert series.index[0] == pd.Timestamp("2001-07-01") and series.index.freqstr == "QS-JAN"


def test_members_that_do_not_overlap_are_not_joined_in_silence():
    rows = [f"{'Chad' if year < 2005 else 'Mali'},{year},{year % 7}" for year in range(2000, 2010)]
    with pytest.warns(UserWarning, match="'country' changes"):
        read("\n".join(["country,year,x", *rows]))


def test_a_row_of_values_like_years_is_not_a_heading():
    text = "geo,1990,1991,1992\nChad,1,2,3\nMali,2001,2002,2003\nTogo,7,8,9"
    assert list(read(text, "Mali")) == [2001, 2002, 2003]
    assert list(read(text, "Togo").index.year) == [1990, 1991, 1992]


def test_a_year_of_values_like_years_is_not_a_heading():
    rows = [f"{y}.0,{y + 1},{y + 2},{y + 3},{y + 4}" for y in (2001, 2002, 2003)]
    series = read("\n".join(["Year,Q1,Q2,Q3,Q4", *rows, "Total,6009,6012,6015,6018"]))
    assert len(series) == 12 and series["2002-04-01"] == 2004


def test_stacked_wide_tables_keep_their_own_years():
    text = "geo,1990,1991,1992\nChad,1,2,3\n\nplace,2001,2002,2003\nTogo,7,8,9"
    assert list(read(text, "Togo").index.year) == [2001, 2002, 2003]


def test_a_near_name_is_offered_but_not_taken():
    text = 'geo,2001,2002,2003\nChad,1,2,3\n"Korea, Rep.",4,5,6'
    question = ask(text, column="Korea")
    assert question.choices == ["Korea, Rep.", "Chad"]
    assert pickle.loads(pickle.dumps(question)).choices == question.choices


def test_explain_prints_the_reading_and_names_stay_as_written(capsys):
    series = read(
        'Title\ndate,"<b>$x$ ""y""</b>"\n31/01/2020,1\n29/02/2020,.\n31/03/2020,2', explain=True
    )
    assert series.name == '<b>$x$ "y"</b>'
    printed = capsys.readouterr().out
    assert printed == series.attrs["reading"] + "\n"
    assert all(part in printed for part in ["monthly", "1 missing", "day first", "2 above", "'.'"])


@pytest.mark.parametrize(
    "keywords",
    [
        {"column": 1.5},
        {"decimal": ";"},
        {"repeated": "all"},
        {"dayfirst": "yes"},
        {"codes": ["-1"]},
        {"frequency": "often"},
        {"frequency": "monthly"},
        {"sheet": "Data"},
        {"encoding": "none"},
        {"dates": "when"},
    ],
)
def test_no_keyword_is_ignored(keywords):
    with pytest.raises((ValueError, TypeError), match=next(iter(keywords))):
        read(yearly([1, 2, 3]), **keywords)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    values=st.lists(st.floats(-50, 1e7).map(lambda v: round(v, 2)), min_size=32, max_size=40),
    start=st.dates(pd.Timestamp("1700").date(), pd.Timestamp("2030").date()),
    freq=st.sampled_from(["D", "B", "W", "MS", "QS", "YS"]),
    form=st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d %b %Y", "%Y%m%d"]),
    marks=st.sampled_from([",.", ";,", "\t.", "\t,", "|."]),
    step=st.sampled_from([1, -1]),
)
def test_what_pandas_writes_comes_back(values, start, freq, form, marks, step):
    series = pd.Series(values, pd.date_range(start, periods=len(values), freq=freq), name="y")
    text = series[::step].to_csv(sep=marks[0], decimal=marks[1], date_format=form)
    back = read(text, codes={})
    assert list(back.index) == list(series.index) and list(back) == values


CELLS = [
    "",
    "2020",
    "2021",
    "2022",
    "1",
    "2",
    "1,5",
    "1.234",
    "Jan",
    "Q1",
    "2020-01",
    "2020-02",
    "01/02/03",
    "year",
    "month",
    "x",
    "#",
    '"',
    "NA",
    "12:30",
    "1871.1",
    "²",
    "Total",
]


@pytest.mark.filterwarnings("ignore:Read ")
@settings(max_examples=300, deadline=None, derandomize=True)
@given(st.lists(st.lists(st.sampled_from(CELLS), max_size=5), max_size=7), st.sampled_from(",; "))
def test_any_jumble_gives_a_series_or_a_sentence(rows, separator):
    try:
        series = read("\n".join(separator.join(row) for row in rows))
    except ValueError as error:
        assert str(error)[0] in "ABCDEFGHIJKLMNOPQRSTUVWXYZ'\"" and str(error).endswith(".")
    else:
        assert series.index.is_monotonic_increasing and series.index.is_unique


@pytest.mark.parametrize("codes", [["-200"], ["0"], ["8888"], ["-32768", "32767"], ["777", "778"]])
def test_a_recurring_value_far_outside_the_rest_is_questioned(codes):
    values = (120 + 9 * np.random.default_rng(0).normal(size=60)).round(1)
    cells = list(map(str, values))
    cells[10:16] = (codes * 6)[:6]
    question = ask(yearly(cells))
    assert question.choices[0] == dict.fromkeys(codes)
    values[10:16] = NAN
    np.testing.assert_equal(read(yearly(cells), codes=question.choices[0]).to_numpy(), values)


def test_a_negative_code_is_questioned_beside_a_wide_range():
    cells = [*range(0, 1500, 13), -200, -200, 5]
    assert ask(yearly(cells)).choices[0] == {"-200": None}


def test_counts_and_rainfall_are_seldom_questioned():
    rng, questioned = np.random.default_rng(0), 0
    for _ in range(50):
        rain = (rng.exponential(8, 150) * (rng.random(150) < 0.4)).round(1)
        for values in rng.negative_binomial(1, 0.3, 150), rain:
            try:
                assert list(read(yearly(values))) == list(values)
            except ae.AmbiguousFileError:  # the two wettest days can be equal, by chance
                questioned += 1
    assert questioned <= 2


def test_rows_labelled_by_season_are_offered_as_one_series():
    seasons = ["DJF", "JFM", "FMA", "MAM", "AMJ", "MJJ", "JJA", "JAS", "ASO", "SON", "OND", "NDJ"]
    rows = [f"{seasons[i % 12]} {1950 + i // 12} {i / 10}" for i in range(48)]
    text = "\n".join(["SEAS YR ANOM", *rows])
    assert "dates=False" in str(ask(text))
    assert list(read(text, "ANOM", dates=False)) == [i / 10 for i in range(48)]
