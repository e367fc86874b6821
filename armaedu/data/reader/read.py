"""`read_series`: the steps from a file to a Series, and the account of what was understood."""

import warnings
from numbers import Integral, Real
from pathlib import Path

import numpy as np
import pandas as pd

from armaedu.data.reader.clocks import Dates
from armaedu.data.reader.files import Source, load, sheets
from armaedu.data.reader.numbers import Codes, is_number, read_numbers
from armaedu.data.reader.offers import Column, Offer, choose, matching, name_apart, offers
from armaedu.data.reader.questions import AmbiguousFileError, listing
from armaedu.data.reader.tables import find_tables
from armaedu.data.reader.text import Sheet, sample
from armaedu.data.reader.timeline import to_index, with_frequency

FREQUENCIES = ["hourly", "daily", "weekly", "monthly", "quarterly", "half-yearly", "yearly"]
REPEATED = ["first", "last", "mean", "sum"]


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
    """Read one time series from a CSV, text or Excel file.

    Start with the path alone. If the file can be read in more than one way, the error names the
    keyword that settles it, and the values to choose from.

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
    """
    _check(column, dayfirst, repeated, decimal, codes)
    name, data = load(path)
    book = sheets(data, encoding, decimal)
    title, found = _pick_sheet(book, sheet, column, dates, dayfirst)
    offer = choose(found, column)
    notes = [f"Sheet {title!r}."] * bool(title) + book[title].notes + offer.table.notes
    cells, stamps = _one_frequency(offer, frequency, notes)
    neighbours = (text for row in sample(offer.table.body) for text in row[1:200])
    values = read_numbers(cells, neighbours, book[title].separator, decimal, codes, notes)
    if np.isnan(values).all():
        raise ValueError(f"Every value of {offer.name!r} is missing: check decimal= and codes=.")
    if stamps:
        series = _in_time_order(pd.Series(values, to_index(stamps, notes)), repeated, notes)
        series = _trimmed(series, notes)
        index, unit = with_frequency(pd.DatetimeIndex(series.index), stamps[0].unit, notes)
        series.index = index.rename("date")
        span = " to ".join(str(end).removesuffix(" 00:00:00") for end in index[[0, -1]])
    else:
        series = _trimmed(pd.Series(values, pd.RangeIndex(1, len(values) + 1)), notes)
        unit, span = "undated", "in the file's order"
    if frequency and _frequency(frequency) not in (unit, stamps and stamps[0].unit):
        raise ValueError(f"The series is {unit}, not {frequency}: frequency= converts nothing.")
    nameless = len(found) == 1 and not offer.table.head
    series.name = Path(name).stem if nameless else offer.name
    summary = f"{series.name!r} from {name}: {len(series)} {unit} values, {span}"
    series.attrs["reading"] = "\n".join([f"{summary}, {series.isna().sum()} missing.", *notes])
    if explain:
        print(series.attrs["reading"])
    for note in notes:
        if "column= can name" in note and column is None and not explain:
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


def _pick_sheet(
    book: dict[str, Sheet],
    sheet: str | int | None,
    column: Column,
    dates: Dates,
    dayfirst: bool | None,
) -> tuple[str, list[Offer]]:
    """The one sheet that holds series, or that `sheet` or `column` points to, with its offers."""

    def survey(title: str) -> list[Offer]:
        tables = find_tables(book[title], dates)
        found = [offer for table in tables for offer in offers(table, dayfirst, dates is None)]
        name_apart(found)
        return found

    if not any(any(row) for each in book.values() for row in each.rows):
        raise ValueError("The file is empty: download or save it again.")
    titles = [t for i, t in enumerate(book) if sheet in (i, t)]
    titles = titles or [t for t in book if str(sheet).casefold() == t.casefold()]
    held: dict[str, list[Offer]] = {}
    errors: dict[str, ValueError] = {}
    for title in titles or book:
        try:
            held[title] = survey(title)
        except ValueError as error:
            errors[title] = error
    # A sheet of notes may hold a few numbers too.
    sizes = {t: max(len(o.cells) * (5 if o.stamps else 1) for o in f) for t, f in held.items() if f}
    able = [t for t in sizes if sizes[t] >= min(10, max(sizes.values()))]
    able += [t for t, error in errors.items() if isinstance(error, AmbiguousFileError)]
    if not able:
        raise next(iter(errors.values()), ValueError("No column of numbers was found in the file."))
    if sheet is not None and not titles:
        if "" in book:
            raise ValueError("A text file has no sheets: leave out sheet=.")
        raise AmbiguousFileError(f"There is no sheet {sheet!r}.", "sheet", able)
    if column is not None:
        able = [t for t in sizes if matching(held[t], column)] or able
    broken = [t for t in errors if t not in able] if column is None else []
    if len(able) > 1 or broken:
        cause = "".join(f"Sheet {t!r} cannot be read ({errors[t]}) " for t in broken[:1])
        raise AmbiguousFileError(f"{cause}There are data in {listing(able)}.", "sheet", able)
    if able[0] in errors:
        raise errors[able[0]]
    return able[0], held[able[0]]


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
    pairs = list(zip(offer.cells, offer.stamps, strict=True))
    if len({s.unit for s in offer.stamps}) == 1:
        return offer.cells, offer.stamps
    present = {s.unit for text, s in pairs if is_number(text)}
    units = [unit for unit in FREQUENCIES if unit in present]
    unit = _frequency(frequency) if frequency else units[0] if len(units) == 1 else None
    if unit not in units:
        raise AmbiguousFileError(f"The series has {' and '.join(units)} rows.", "frequency", units)
    kept = [(text, s) for text, s in pairs if s.unit == unit]
    notes.append(f"Only the {unit} rows are taken; {len(pairs) - len(kept)} others are left out.")
    return [text for text, _ in kept], [s for _, s in kept]


def _in_time_order(series: pd.Series, repeated: str | None, notes: list[str]) -> pd.Series:
    if not series.index.is_monotonic_increasing:
        newest = series.index.is_monotonic_decreasing
        notes.append(
            f"The rows were {'newest first' if newest else 'out of order'}, and are sorted."
        )
        series = series.sort_index(kind="stable")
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
