"""The short cut for plain files changes no result, no reading and no question."""

import io
import warnings
from unittest import mock

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import armaedu as ae
from armaedu.data.reader import read
from armaedu.data.reader.plain import read_plain

FORMS = ["%Y-%m-%d", "%Y-%m", "%Y-%m-%d %H:%M:%S", "%Y/%m/%d", "%m/%d/%Y", "%d.%m.%Y"]
HEADINGS = ["date,x", "DATE,Größe", ",0", "when,year", "x,", "# a,b", "a,b,c", "\ufeffdate,y", ""]
ODD_VALUES = ["", ".", "NA", "-999", "9999", "-1", "1.234", "1,234", "1e-3", "2020", "-", "4o"]
ODD_LINES = ["", "Total,5", "2020-02-30,1", "# note", "date,x", "2001-01-01,1,2", "1990-01-01,7"]
KEYWORDS = [{}, {}, {}, {"column": "x"}, {"column": 1}, {"dayfirst": True}, {"dates": False}]
KEYWORDS += [{"decimal": ","}, {"codes": {"-1": None}}, {"frequency": "monthly"}, {"dates": "date"}]


def outcome(data, keywords):
    with warnings.catch_warnings(record=True) as cautions:
        warnings.simplefilter("always")
        try:
            y = ae.read_series(io.BytesIO(data), **keywords)
        except ValueError as error:
            return type(error), str(error)
    return y.to_csv(), repr(y.index), y.attrs, [str(caution.message) for caution in cautions]


@st.composite
def files(draw):
    def pick(items):
        return draw(st.sampled_from(items))

    n, scale, separator = draw(st.integers(9, 40)), pick([1, 8, 1000]), pick(",;\t")
    freq = pick(["D", "B", "W", "MS", "ME", "QS", "YS", "h"])
    dates = pd.date_range(pick(["1999-12-20", "2020-01-01"]), periods=n, freq=freq)
    values = [f"{v / scale:g}" for v in draw(st.lists(st.integers(-50, 3000), min_size=n))[:n]]
    for _ in range(pick([0, 0, 1, 3])):
        values[pick(range(n))] = pick(ODD_VALUES)
    template, mark = pick(["{}|{}", "{}|{}", '"{}"|{}', '"{}"|"{}"']), pick("..,")
    lines = [
        template.format(date, value.replace(".", mark)).replace("|", separator)
        for date, value in zip(dates.strftime(pick(FORMS)), values, strict=True)
    ][:: pick([1, -1])]
    if not pick(range(5)):
        lines.insert(pick(range(n + 1)), pick(ODD_LINES).replace(",", separator))
    if heading := pick(HEADINGS[:1] * 6 + HEADINGS):
        lines.insert(0, heading.replace(",", separator))
    return (pick(["\n", "\r\n"]).join(lines) + pick(["", "\n", "\n\n"])).encode()


@settings(max_examples=150, deadline=None, derandomize=True)
@given(files(), st.sampled_from(KEYWORDS))
def test_both_routes_agree(data, keywords):
    quick = outcome(data, keywords)
    with mock.patch.object(read, "read_plain", return_value=None):
        assert quick == outcome(data, keywords)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("options", [{}, {"header": False}, {"sep": ";", "decimal": ","}])
def test_plain_files_take_the_short_cut(form, options):
    dates = pd.date_range("2001", periods=400, freq="ME", name="date")
    y = pd.Series(range(400), dates, name="x") / 4
    text = y.where(y != 50).to_csv(date_format=form, **options)
    assert read_plain(text.encode(), None, None, None, None)
    back = ae.read_series(io.BytesIO(text.encode()))
    assert (back.sum(), back.index.freqstr) == (y.sum() - 50, "MS")
