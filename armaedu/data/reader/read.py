"""`read_series`: the steps from a file to a Series, and the account of what was understood."""

import re
import warnings
from numbers import Integral, Real
from pathlib import Path

import numpy as np
import pandas as pd

from ...dates.parse_column import settled, to_index
from ...errors import AmbiguousFileError, Caution, listing
from .files import Source, load, sheets
from .frequency import with_frequency
from .numbers import Codes, is_number, read_numbers
from .plain import read_plain
from .series_in_table import Offer
from .text import sample
from .time_axis import Dates
from .wanted_series import Column, choose_series, choose_sheet

FREQUENCIES = ["hourly", "daily", "weekly", "monthly", "quarterly", "half-yearly", "yearly"]
REPEATED = ["first", "last", "mean", "sum"]
LIKE_A_VALUE = re.compile(r"\W*\d|[^A-Z\d]{1,3}\d\d|.*(?<![A-Z])\d[.,]\d")  # but not PM2.5


def read_series(
    path: Source,
    column: Column = None,
    *,
    sheet: str | int | None = None,
    frequency: str | None = None,
    dates: Dates = None,
    dayfirst: bool | None = None,
    repeated: str | None = None,
    decimal: str | None = None,
    codes: Codes | None = None,
    encoding: str | None = None,
    explain: bool = False,
) -> pd.Series:
    """Read one time series from a CSV, text, Excel or Stata file.

    Start with the path alone. If the file can be read in more than one way, the error names the
    keyword that settles it, and the values to choose from. See lecture 17.

    Parameters
    ----------
    path : path or binary file
        A file of at most 50 MB, counted unpacked.
    column : str, int or list, optional
        Which series: a heading, a panel's member or a wide table's row (``"Belgium"``,
        ``"GEO=Belgium"``), a position from 0, or a list of these that must all hold.
    sheet : str or int, optional
        Which sheet of a workbook, or which file of a zip archive.
    frequency : str, optional
        Which rows, where the file mixes ``"monthly"``, ``"quarterly"``, ``"yearly"`` and so on.
    dates : str, int or False, optional
        Which column holds the dates. False takes the rows in the file's order, undated.
    dayfirst : bool, optional
        Whether 01/02/2020 is the first of February.
    repeated : {"first", "last", "mean", "sum"}, optional
        What to keep where a date occurs more than once.
    decimal : {".", ","}, optional
        The decimal mark.
    codes : dict, optional
        What odd cells stand for, such as ``{"<1": 0.5, "-1": None}``. None is a missing value.
    encoding : str, optional
        The encoding of a text file, such as ``"cp1250"``.
    explain : bool
        Print what was understood. The same text is in ``series.attrs["reading"]``.

    Returns
    -------
    pandas.Series
        Floats in time order, on dates or else on row numbers from 1. Months, quarters and years
        are dated by their first day. Missing values are trimmed at the ends and NaN inside.

    Raises
    ------
    AmbiguousFileError
        A ValueError whose ``argument`` and ``choices`` say how to settle the question.

    Examples
    --------
    >>> import io
    >>> file = io.StringIO("Month;Sales\\n2024-01;1,5\\n2024-02;2,25\\n2024-03;3,0")
    >>> ae.read_series(file).tolist()
    [1.5, 2.25, 3.0]
    """
    _check(column, dayfirst, repeated, decimal, codes)
    name, data = load(path)
    if sheet is None and (plain := read_plain(data, encoding, decimal, dates, dayfirst)):
        book, title, found = {"": plain[0]}, "", [plain[1]]
    else:
        book = sheets(data, encoding, decimal)
        title, found = choose_sheet(book, sheet, column, dates, dayfirst)
    offer = choose_series(found, column)
    notes = [f"Sheet {title!r}."] if title else []
    notes += book[title].notes + offer.table.notes
    if column is None and offer.presumed:
        others = listing(each.name for each in found if each is not offer)
        notes.append(
            Caution(
                f"With no row of headings, the first series is taken; column= can name {others}."
            )
        )
    cells, stamps = _one_frequency(offer, frequency, notes)
    neighbours = (text for row in sample(offer.table.body) for text in row[1:200])
    cells, doubts = (cells, {}) if stamps else _bare_column(offer, codes, notes)
    values = read_numbers(cells, neighbours, book[title].separator, decimal, codes, doubts, notes)
    if np.isnan(values).all():
        raise ValueError(f"Every value of {offer.name!r} is missing: check decimal= and codes=.")
    if stamps:
        known = offer.moments
        index = to_index(stamps, notes) if known is None else settled(known, stamps, notes)
        series = _trimmed(_in_time_order(pd.Series(values, index), repeated, notes), notes)
        index, unit = with_frequency(pd.DatetimeIndex(series.index), stamps[0].unit, notes)
        series.index = index.rename("date")
        span = " to ".join(str(end).removesuffix(" 00:00:00") for end in index[[0, -1]])
    else:
        series = _trimmed(pd.Series(values, pd.RangeIndex(1, len(values) + 1)), notes)
        unit, span = "undated", "in the file's order"
    if frequency and _frequency(frequency) not in (
        unit.replace("intraday", "hourly"),
        stamps and stamps[0].unit,
    ):
        raise ValueError(
            f"The series is {unit}, not {frequency}, and frequency= converts nothing: "
            "leave it out, and use y.resample on the result."
        )
    nameless = len(found) == 1 and not offer.table.head
    series.name = Path(name).stem if nameless else offer.name
    summary = f"{series.name!r} from {name}: {len(series)} {unit} values, {span}"
    series.attrs["reading"] = "\n".join([f"{summary}, {series.isna().sum()} missing.", *notes])
    if explain:
        print(series.attrs["reading"])
    for note in notes:
        if isinstance(note, Caution) and not explain:
            warnings.warn(f"Read {series.name!r}. {note}", stacklevel=2)
    return series


def _check(
    column: object, dayfirst: object, repeated: object, decimal: object, codes: object
) -> None:
    terms = column if isinstance(column, list | tuple) else [column]
    if column is not None and not all(isinstance(term, str | Integral) for term in terms):
        raise TypeError(f"column must be a name, a position or a list of these, not {column!r}.")
    for keyword, value, allowed in [
        ("dayfirst", dayfirst, [True, False]),
        ("repeated", repeated, REPEATED),
        ("decimal", decimal, [".", ","]),
    ]:
        if value is not None and value not in allowed:  # type: ignore[operator]
            raise ValueError(f"{keyword} must be one of {allowed}, not {value!r}.")
    if codes is not None and not (
        isinstance(codes, dict)
        and all(isinstance(k, str) and isinstance(v, Real | None) for k, v in codes.items())
    ):
        raise TypeError("codes must map text to a number or None, as in {'<1': 0.5, '-1': None}.")


def _frequency(text: str) -> str:
    """Accept 'Monthly', 'month', 'M', 'MS', 'annual' and the like."""
    short = str(text).casefold().removesuffix("s")
    short = "y" if short and "annually".startswith(short) else short
    for name in FREQUENCIES:
        if short and name.startswith(short):
            return name
    raise ValueError(f"frequency must be one of {listing(FREQUENCIES, 7)}, not {text!r}.")


def _one_frequency(offer: Offer, frequency: str | None, notes: list[str]) -> tuple[list[str], list]:
    if offer.stamps is None:
        return offer.cells, []
    if len({s.unit for s in offer.stamps}) == 1:
        return offer.cells, offer.stamps
    pairs = list(zip(offer.cells, offer.stamps, strict=True))
    present = {s.unit for text, s in pairs if is_number(text)}
    units = [unit for unit in FREQUENCIES if unit in present]
    unit = _frequency(frequency) if frequency else units[0] if len(units) == 1 else None
    if unit not in units:
        raise AmbiguousFileError(f"The series has {' and '.join(units)} rows.", "frequency", units)
    kept = [(text, s) for text, s in pairs if s.unit == unit]
    notes.append(f"Only the {unit} rows are taken; {len(pairs) - len(kept)} others are left out.")
    return [text for text, _ in kept], [s for _, s in kept]


def _bare_column(
    offer: Offer, codes: Codes | None, notes: list[str]
) -> tuple[list[str], dict[str, str]]:
    """Without dates, a blank line may be a gap or mere spacing, and a leading 0 a heading."""
    cells, body = offer.cells, offer.table.body
    doubts = {} if all(map(any, body)) else {"": "Blank lines may be missing values, or spacing."}
    if doubts and codes is not None and "" not in codes:
        cells = list(filter(None, cells))
        notes.append(f"Blank lines skipped: {len(body) - len(cells)}.")
    if not offer.table.head and cells[0] == "0" and not any(map(str.isdigit, cells[1:] or "0")):
        doubts["0"] = "The first line, 0, may be a value, or the heading that pandas writes."
    if offer.table.head and len(body[0]) == 1 and LIKE_A_VALUE.match(offer.name):
        notes.append(Caution("That line is taken as a heading. If it is a value, mend it."))
    return cells, doubts


def _in_time_order(series: pd.Series, repeated: str | None, notes: list[str]) -> pd.Series:
    if not series.index.is_monotonic_increasing:
        newest = series.index.is_monotonic_decreasing
        notes.append(
            f"The rows were {'newest first' if newest else 'out of order'}, and are sorted."
        )
        series = series.sort_index(kind="stable")
    present = series.index[series.notna()]
    spare = series.isna() & (series.index.isin(present) | series.index.duplicated())
    if spare.any():
        notes.append(f"Rows that repeat a date and have no value are left out: {spare.sum()}.")
        series = series[~spare]
    again = series.index[series.index.duplicated()]
    if not len(again):
        return series
    if repeated is None:
        first = str(again[0]).removesuffix(" 00:00:00")
        cause = f"Dates are repeated, first {first}, and no column tells the rows apart."
        raise AmbiguousFileError(cause, "repeated", REPEATED)
    notes.append(f"{again.nunique()} dates were repeated; each keeps the {repeated} of its values.")
    groups = series.groupby(level=0)
    return groups.agg(repeated).where(groups.count() > 0)


def _trimmed(series: pd.Series, notes: list[str]) -> pd.Series:
    first, last = np.flatnonzero(series.notna())[[0, -1]]
    if first or last < len(series) - 1:
        notes.append(
            f"Empty values trimmed: {first} at the start, {len(series) - 1 - last} at the end."
        )
    return series.iloc[first : last + 1]
