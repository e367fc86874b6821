import pandas as pd
import pytest

import armaedu as ae


@pytest.mark.parametrize(
    ("name", "n", "first", "following"),
    [
        ("airline_passengers", 144, "1949-01", "1961-01"),
        ("australian_beer", 74, "1992-01", "2010-07"),
        ("lake_huron", 98, "1875-01", "1973-01"),
        ("lynx", 114, "1821-01", "1935-01"),
        ("uk_seat_belts", 192, "1969-01", "1985-01"),
        ("us_approval", 114, "1945-01", "1975-01"),
        ("nile", 100, "1871-01", "1971-01"),
        ("nottingham_temperature", 240, "1920-01", "1940-01"),
        ("sunspots_yearly", 309, "1700-01", "2009-01"),
        ("us_macro_quarterly", 203, "1959-01", "2009-10"),
    ],
)
def test_each_series_is_dated_and_credited(name, n, first, following):
    y = ae.datasets.load(name)
    assert len(y.dropna()) == n
    assert f"{y.index[0]:%Y-%m}" == first
    assert f"{y.index[-1] + y.index.freq:%Y-%m}" == following
    assert y.attrs["units"] and y.attrs["credit"]


def test_series_m_keeps_its_period_numbers():
    table = ae.datasets.load("sales_and_lead")
    assert list(table) == ["sales", "lead"] and list(table.index) == list(range(1, 151))


def test_an_unknown_name_lists_the_known():
    with pytest.raises(ValueError, match="lake_huron"):
        ae.datasets.load("huron")


def test_a_weekly_series_loads_whole(tmp_path, monkeypatch):
    weeks = pd.date_range("2020-01-05", periods=200, freq="W", name="date")
    (tmp_path / "series").mkdir()
    pd.Series(range(200), weeks, name="value").to_csv(tmp_path / "series/nile.csv")
    monkeypatch.setattr(ae.datasets, "files", lambda package: tmp_path)
    assert list(ae.datasets.load("nile").index) == list(weeks)
