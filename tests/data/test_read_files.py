"""Encodings, workbooks, archives and limits; and real downloads, where they are at hand."""

import gzip
import io
import json
import zipfile
from datetime import date
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import armaedu as ae
from tests.data.workbooks import workbook

DOWNLOADS = Path(__file__).parents[3] / "shared" / "userfiles"
CSV = "date;{}\r\n2020-01;1,5\r\n2020-02;2,5\r\n2020-03;4\r\n"
MONTHLY = [["date", "x"], *([date(2020, month, 1), month + 0.125] for month in (1, 2, 3))]


def zipped(**members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(f"{name}.csv", text)
    return file


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((e, "Größe €") for e in ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"]),
        ("cp1252", "Größe €"),
        ("cp1251", "Индекс потребительских цен"),
        ("cp932", "消費者物価指数の推移"),
    ],
)
def test_encodings(encoding, name):
    series = ae.read_series(io.BytesIO(CSV.format(name).encode(encoding)))
    assert series.name == name and list(series) == [1.5, 2.5, 4]


def test_the_encoding_can_be_given():
    file = io.BytesIO(CSV.format("Změna").encode("cp1250"))
    assert ae.read_series(file, encoding="cp1250").name == "Změna"
    with pytest.raises(ae.AmbiguousFileError) as caught:
        ae.read_series(file, encoding="utf-8")
    assert all(len(ae.read_series(file, encoding=e)) == 3 for e in caught.value.choices)


def test_data_on_a_later_sheet():
    series = ae.read_series(workbook(Notes=[["About"], ["Decimals", 3]], Blank=[], Data=MONTHLY))
    assert list(series) == [1.125, 2.125, 3.125] and series.index.freqstr == "MS"


def test_several_sheets():
    file = workbook(A=MONTHLY, B=[["year", "y"], [2001, 5], [2002, 6], [2003, 8]])
    with pytest.raises(ae.AmbiguousFileError) as caught:
        ae.read_series(file)
    assert (caught.value.argument, caught.value.choices) == ("sheet", ["A", "B"])
    for keywords in {"sheet": "b"}, {"sheet": 1}, {"column": "y"}:
        assert list(ae.read_series(file, **keywords)) == [5, 6, 8]


def test_archives():
    text = CSV.format("x")
    for file in io.BytesIO(gzip.compress(text.encode())), zipped(about="Notes", data=text):
        assert list(ae.read_series(file)) == [1.5, 2.5, 4]


def test_a_series_without_a_heading_takes_the_name_of_its_file(tmp_path):
    path = tmp_path / "café sales.txt"
    path.write_text("3\n1\n2\n")
    assert ae.read_series(path).name == ae.read_series(str(path)).name == "café sales"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b" \r\n\r\n", "empty"),
        (b"date,x\n", "No column of numbers"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither text nor"),
        (bytes(range(256)) * 9, "neither text nor"),
        (b"Error 404 while fetching the data.", "No column of numbers"),
        (b"<!DOCTYPE html><p>404", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "not a readable workbook"),
    ],
    ids=range(9),
)
def test_files_with_no_series(data, message):
    with pytest.raises(ValueError, match=message):
        ae.read_series(io.BytesIO(data))


def test_paths_that_are_not_files(tmp_path):
    cases = {
        tmp_path: "folder",
        tmp_path / "x.csv": "no file",
        "https://example.invalid/x": "not fetched",
    }
    for path, message in cases.items():
        with pytest.raises(ValueError, match=message):
            ae.read_series(path)
    with pytest.raises(TypeError, match="DataFrame"):
        ae.read_series(pd.DataFrame())


def test_size_limit_counts_the_unpacked_size(tmp_path):
    large = b"1\n" * 25_000_001
    with (path := tmp_path / "large.csv").open("wb") as file:
        file.truncate(len(large))
    for source in path, io.BytesIO(large), io.BytesIO(gzip.compress(large, 1)), zipped(x=large):
        with pytest.raises(ValueError, match="50 MB"):
            ae.read_series(source)


def test_a_stray_distant_cell_is_refused():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["CZ300000"] = 1
    book.save(file := io.BytesIO())
    with pytest.raises(ValueError, match="300,000 rows by 104 columns"):
        ae.read_series(file)


@pytest.mark.skipif(not DOWNLOADS.is_dir(), reason="the providers' files are not distributed")
@pytest.mark.filterwarnings("ignore:Read 'monthly average'")
def test_real_downloads():
    cases = json.loads((DOWNLOADS / "expected.json").read_text())
    assert cases
    for name, case in cases.items():
        readings = [({}, case["expected"])]
        if case["status"] == "ambiguous":
            with pytest.raises(ae.AmbiguousFileError) as caught:
                ae.read_series(DOWNLOADS / name)
            readings = [({caught.value.argument: k}, v) for k, v in case["if_resolved"].items()]
        for keywords, right in readings:
            y = ae.read_series(DOWNLOADS / name, **keywords)
            ends = [str(end)[:10] for end in y.index[[0, -1]]]
            assert ends == [str(right["first_date"]), str(right["last_date"])], name
            assert (len(y), y.isna().sum()) == (right["n"], right["n_missing"]), name
            assert (getattr(y.index, "freq", None) is None) == (right["frequency"] is None), name
            figures = [right[key] for key in ("first_value", "last_value", "sum_valid")]
            np.testing.assert_allclose([y.iloc[0], y.iloc[-1], y.sum()], figures, err_msg=name)


def test_a_path_pasted_with_its_quotes_is_read(tmp_path):
    (tmp_path / "a b.csv").write_text("year,x\n2001,3\n2002,5\n")
    assert list(ae.read_series(f'"{tmp_path / "a b.csv"}"')) == [3, 5]


def test_backslashes_that_python_took_for_escapes_are_named():
    with pytest.raises(ValueError, match="Put r before the quotes"):
        ae.read_series("C:\temp\new.csv")
