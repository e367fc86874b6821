"""Do what each refusal says, and arrive at the right series.

Questions that list their choices are followed in test_read_questions and test_read_layouts.
"""

import io
import zipfile

import pandas as pd
import pytest

import armaedu as ae
from armaedu.data.reader import files, text

GOOD = "date,x\n2020-01-13,987\n2020-01-14,1023\n2020-01-15,990\n2020-01-16,995\n"
SPACED = "date x z\n2020-01-13 987 1\n2020-01-14 1023{}\n2020-01-15 990 3\n2020-01-16 995 4\n"
PARTS = "year,month,day,x\n2020,1,13,987\n2020,1,{},1023\n2020,1,15,990\n2020,1,16,995\n"
US = GOOD.replace("2020-01-13", "01/13/2020").replace("2020-01-15", "01/15/2020")
US = US.replace("2020-01-16", "01/16/2020").replace("2020-01-14", "{}")
RIGHT = pd.Series([987.0, 1023, 990, 995], pd.date_range("2020-01-13", periods=4))


def read(data, **keywords):
    return ae.read_series(io.BytesIO(data.encode() if isinstance(data, str) else data), **keywords)


def is_right(series):
    return series.to_dict() == RIGHT.to_dict()


def archive(name, data):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as packed:
        packed.writestr(name, data)
    return file.getvalue()


def saved_as_xlsx():
    RIGHT.rename("x").to_excel(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("faulty", "advice", "mended"),
    [
        (GOOD.replace("1023", "1,023"), "put quotation marks", GOOD.replace("1023", '"1,023"')),
        (SPACED.format(""), "write NA", SPACED.format(" NA")),
        (GOOD.replace("1023", '"1023'), "not closed: remove it", GOOD),
        (GOOD.replace("1023", "10\x0023"), "type the line again", GOOD),
        (GOOD.replace("01-14", "01-41"), "Row 3.*correct it", GOOD),
        (PARTS.format(41), "'2020-1-41'.*correct it", PARTS.format(14)),
        (US.format("14/01/2020"), "Write them all one way", US.format("01/14/2020")),
        (US.format("2020-12-01"), "as it was downloaded", US.format("01/14/2020")),
        (GOOD.replace("2020-0", ""), "Rewrite them as 2020-01-31", GOOD),
        (GOOD + "".join(f"2020-02-{i:02},{i}.5\n2020-03-{i:02},v{i}\n" for i in range(1, 22)),
         "Correct it in the file", GOOD),
        ("", "download or save it again", GOOD),
        ('[{"x": 987}]', "download the data as CSV or xlsx", GOOD),
        ("%PDF-1.7", "save it as CSV or xlsx", saved_as_xlsx()),
        (b"\xd0\xcf\x11\xe0", "save it as xlsx", saved_as_xlsx()),
        (archive("x.csv", GOOD)[:40], "download or save it again", archive("x.csv", GOOD)),
        (archive("x.xlsx", saved_as_xlsx()), "unpack it", saved_as_xlsx()),
    ],
    ids=range(16),
)  # fmt: skip
def test_advice_to_mend_the_file(faulty, advice, mended):
    with pytest.raises(ValueError, match=advice):
        read(faulty)
    assert is_right(read(mended, column=None if mended[:4] != "date" else "x"))


@pytest.mark.parametrize(
    ("keywords", "advice"),
    [
        ({"sheet": "Data"}, "leave out sheet="),
        ({"dates": "when"}, "leave out dates="),
        ({"frequency": "monthly"}, "leave it out"),
        ({"codes": dict.fromkeys(["987", "1023", "990", "995"])}, "check decimal= and codes="),
    ],
)
def test_advice_to_drop_a_keyword(keywords, advice):
    with pytest.raises(ValueError, match=advice):
        read(GOOD, **keywords)
    assert is_right(read(GOOD))


def test_advice_to_resample():
    with pytest.raises(ValueError, match="y.resample"):
        read(GOOD, frequency="monthly")
    assert read(GOOD).resample("MS").sum().tolist() == [3995]


def test_advice_on_paths(tmp_path, monkeypatch):
    (tmp_path / "x.csv").write_text(GOOD)
    monkeypatch.chdir(tmp_path)
    cases = {".": "a file in it", "y.csv": "check its name", "ftp://x.invalid/x": "give its path"}
    for path, advice in cases.items():
        with pytest.raises(ValueError, match=advice):
            ae.read_series(path)
    assert is_right(ae.read_series("x.csv"))


@pytest.mark.parametrize(
    ("module", "limit", "size"), [(files, "MAX_BYTES", len(GOOD)), (text, "MAX_CELLS", 10)]
)
def test_advice_to_keep_only_the_series_that_is_needed(monkeypatch, module, limit, size):
    monkeypatch.setattr(module, limit, size)
    with pytest.raises(ValueError, match="the series that you need"):
        read(GOOD.replace("\n", ",1\n"))
    assert is_right(read(GOOD))
