"""Row labels that look like dates are read as dates, or refused."""

import re
import warnings
from contextlib import suppress
from datetime import timedelta, timezone
from zoneinfo import available_timezones

import numpy as np
import pandas as pd

from ..errors import AmbiguousFileError, Caution
from .calendar import is_dated
from .parse_cell import Stamp, heading_part, is_date, part_of_year
from .parse_column import TRIPLE, moments, read_dates, to_index

HAS_YEAR = re.compile(r"(?<!\d)(19|20)\d\d(?!\d)")
ZONES = [  # tried first, of the many zones that may share a pattern of offsets
    *(f"Europe/{city}" for city in ("London", "Berlin", "Athens")),
    *(f"America/{city}" for city in ("New_York", "Chicago", "Denver", "Los_Angeles")),
]
UNDATED = "or pass y.to_numpy() to take the rows as they stand, oldest first"
ADVICE = f"Date them with y.index = pd.to_datetime(y.index, format=...), {UNDATED}."


def read_labels(index: pd.Index) -> pd.Index:
    """Return dates, periods or whole years for labels that look like them; others as they are.

    The rows keep their order. Months and quarters are dated by their first day.
    """
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex | pd.TimedeltaIndex) or index.empty:
        return index
    if isinstance(index, pd.MultiIndex):
        found = _from_levels(index)
    elif index.dtype.kind in "iuf":
        found = _from_numbers(index)
    elif isinstance(index, pd.CategoricalIndex):
        found = read_labels(pd.Index(list(index), name=index.name))
    elif index.inferred_type == "period":
        found = pd.PeriodIndex(list(index))
    else:
        found = _from_text([str(label).strip() for label in index], index.name)
    return index if found is None else found.rename(index.name)


def _from_numbers(index: pd.Index) -> pd.Index | None:
    """Read 2015, 2015.083, 20151, 201501 and 20150131, but not the numbers of rows."""
    if not index.max() >= 1500 or not index.min() >= 1500:
        return None
    known = index.dropna().to_numpy(float).round(6)
    if index.hasnans:
        if _from_numbers(index.dropna()) is not None:
            raise ValueError(f"Row {index.isna().argmax()} has no date. Date it, or remove it.")
        return None
    if (known % 1).any():
        is_years = known.min() >= 1700 and known.max() <= 2200
        return _from_dates(list(map(str, known))) if is_years else None
    if known.max() <= 2200:
        return index if index.dtype.kind in "iu" else pd.Index(known.astype(int))
    if known.min() < 15000 or not known.max() < 1e14:
        return None
    whole = known.astype(np.int64)
    steps = np.abs(np.diff(np.unique(whole)))
    if (steps == 1).all() and len(whole) > 31:
        return None
    for base, most, letter in (10, 4, "Q"), (100, 4, "Q"), (100, 12, "M"), (100, 53, "W"):
        year, part = np.divmod(whole, base)
        fits = (year >= 1500) & (year <= 2200) & (part >= 1) & (part <= most)
        turns = letter == "M" or (np.ptp(year) > 0 and part.max() >= min(most, 52))
        if turns and (fits.all() or (letter == "M" and fits.mean() > 0.8 and part.max() < 52)):
            return _from_text([f"{y}{letter}{p}" for y, p in zip(year, part, strict=True)])
    if whole.max() < 60000:  # a spreadsheet's counts of days show in the lengths of the months
        is_time = len(set(steps)) > 1 and set(steps) <= {*range(28, 32), *range(89, 93), 365, 366}
    else:
        is_time = whole.min() > 1e7 and (whole.max() < 1e8 or not (steps % 60).any())
    is_time |= heading_part(str(index.name)) == "date" and whole.min() > 1e8
    texts = list(map(str, whole)) if is_time else []
    return _from_dates(texts) if sum(map(is_date, texts)) > 0.9 * len(whole) else None


def _from_levels(index: pd.MultiIndex) -> pd.Index | None:
    """Read a year with its month or quarter, or dates beside labels that do not change."""
    levels = [index.get_level_values(i) for i in range(index.nlevels)]
    read = [read_labels(level) for level in levels]
    at = next((i for i, level in enumerate(read) if is_dated(level)), None)
    if at is None:
        return None
    dates, others = read[at], levels[:at] + levels[at + 1 :]
    if all(level.nunique() == 1 for level in others):
        return dates
    rest = [v for v in others if v.nunique() > 1 or part_of_year(f"{v[0]}") or v.dtype.kind in "iu"]
    if dates.dtype.kind in "iu" and len(rest) <= 2:
        part, letter = rest[0], ""
        if part.dtype.kind in "iuf" and not part.hasnans:
            part, named = part.astype(int), heading_part(str(part.name))
            guess = "Q" if (part.max(), len(rest)) == (4, 1) else "M" if part.max() <= 12 else "W"
            letter = {"quarter": "Q", "month": "M", "week": "W"}.get(named or "", guess)
        days = rest[1] if len(rest) == 2 else [""] * len(index)
        texts = [f"{y} {letter}{p} {d}".strip() for y, p, d in zip(dates, part, days, strict=True)]
        if all(map(is_date, texts)):
            return _from_dates(texts)
    raise ValueError(
        f"The rows have several labels, such as {index[0]}, that do not make one date. If they "
        f"hold several series, choose one with y.xs(name, level=...); {UNDATED}."
    )


def _from_text(texts: list[str], name: object = None) -> pd.Index | None:
    if re.match(r"\d{4}-\d\d-\d\d", texts[0]):
        with suppress(ValueError, FutureWarning), warnings.catch_warnings():
            warnings.simplefilter("error")  # pandas 2 only warns of offsets that change
            return pd.to_datetime(texts, format="ISO8601")
    if all(re.fullmatch(r"\d+(\.\d+)?(?<!^\d\d\.\d{4})(?<!^\d\.\d{4})", text) for text in texts):
        return _from_numbers(pd.Index(list(map(float, texts)), name=name))
    some = texts[:: len(texts) // 50 + 1]
    dated = [t for t in some if is_date(t) or HAS_YEAR.search(t) or TRIPLE.search(t)]
    if len(dated) > len(some) / 2:
        return _from_dates(texts)
    if all(map(part_of_year, some)):
        months = [part.month for part in map(part_of_year, texts) if part]
        if np.sum(np.diff(months) < 0) > len(months) / 2:
            raise ValueError(
                f"The labels {texts[0]!r}, {texts[1]!r}, … run newest first: reverse them with "
                "y.iloc[::-1]."
            )
    return None


def _from_dates(texts: list[str]) -> pd.Index:
    if stray := [text for text in texts if not is_date(text)]:
        advice = "Correct that label, or remove its row." if len(stray) < len(texts) / 2 else ADVICE
        raise ValueError(
            f"The labels look like dates, but {stray[0]!r:.60} cannot be read as one. {advice}"
        )
    notes: list[str] = []
    try:
        stamps = read_dates(texts, None, notes)
        dates = to_index(stamps, notes)
    except AmbiguousFileError as question:
        told = "Say which with y.index = pd.to_datetime(y.index, dayfirst=True), or False."
        cause = question.cause.partition(" Rewrite")[0]
        raise ValueError(f"{cause} {told if question.argument == 'dayfirst' else ADVICE}") from None
    if odd := [text for text, s in zip(texts, stamps, strict=True) if s.unit != stamps[0].unit]:
        raise ValueError(
            f"The labels mix periods of different lengths, such as {texts[0]!r} and {odd[0]!r}. "
            "Keep the rows of one length."
        )
    for note in notes:
        if isinstance(note, Caution):
            warnings.warn(note, stacklevel=2)
    if stamps[0].unit == "yearly":
        return dates.year.astype(np.int64)
    is_zoned = all(s.offset is not None and s.year > 100 for s in stamps)
    return _in_zone(stamps, dates) if is_zoned else dates


def _in_zone(stamps: list[Stamp], otherwise: pd.DatetimeIndex) -> pd.DatetimeIndex:
    """Put times in a zone that gives their offsets from UTC, so that they keep their hours."""
    wall, offsets = moments(stamps), np.array([s.offset for s in stamps], dtype="m8[s]")
    utc = (wall - offsets).tz_localize("UTC")
    if (offsets == offsets[0]).all():
        return utc.tz_convert(timezone(timedelta(seconds=stamps[0].offset or 0)))
    for zones in (lambda: ZONES), (lambda: sorted(available_timezones())):
        for zone in zones():
            with suppress(LookupError, ValueError):
                if utc.tz_convert(zone).tz_localize(None).equals(wall):
                    return utc.tz_convert(zone)
    return otherwise
