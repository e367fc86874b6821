"""What only a whole column of dates can show: the order of day and month, centuries, clocks."""

import re
from datetime import date, datetime, timedelta
from itertools import pairwise

import numpy as np
import pandas as pd

from ..errors import AmbiguousFileError, Caution
from .calendar import MONTHS, Calendar
from .parse_cell import Stamp, from_datetime, stamp

ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
TRIPLE = re.compile(r"(?<![\d:])\d\d?[-/. ]+\d\d?[-/. ]+\d{2,4}(?![\d:])")


def read_dates(cells: list[str], dayfirst: bool | None, notes: list[str]) -> list[Stamp]:
    """Read a column in which every cell is a date by itself."""
    texts = list(dict.fromkeys(cells))
    years = [re.fullmatch(r"(\d{4})[-/–](\d\d)", text) for text in texts]
    if all(y and int(y[2]) == (int(y[1]) + 1) % 100 for y in years):
        notes.append("A year such as 2019/20 is dated by its first part.")
        found = [Stamp("yearly", int(text[:4])) for text in texts]
    elif all(re.fullmatch(r"\d{4}([.,]0+)?", text) for text in texts):
        found = [Stamp("yearly", int(text[:4])) for text in texts]
    elif len(texts) > 4 and all(re.fullmatch(r"\d{4}([-/:., ]|:0)[1-4]", text) for text in texts):
        notes.append("Each year has periods 1 to 4 at most, which are read as its equal parts.")
        size = 6 if max(text[-1] for text in texts) == "2" else 3
        found = [Stamp(MONTHS[size], int(t[:4]), size * (int(t[-1]) - 1) + 1) for t in texts]
    elif all(re.fullmatch(r"\d{4}([.,]\d+)?", t) for t in texts):
        found = _fractional_years(texts)
    elif any(TRIPLE.search(text) and not re.match(r"\d{4}", text) for text in texts):
        found = _day_and_month(texts, dayfirst, notes)
    else:
        found = [stamp(text) for text in texts]  # type: ignore[misc]
    lookup = dict(zip(texts, found, strict=True))
    return [lookup[text] for text in cells]


def _fractional_years(texts: list[str]) -> list[Stamp]:
    """1871.01 to 1871.12 are months, with 1871.1 for October; 1871.25 is a true fraction."""
    pairs = [(int(text[:4]), text[5:]) for text in texts]
    tails = {tail for _, tail in pairs}
    for months in ({t: int(t.ljust(2, "0")) for t in tails}, {t: int(t or 0) for t in tails}):
        if len(tails) > 1 and all(1 <= month <= 12 for month in months.values()):
            return [Stamp("monthly", year, months[tail]) for year, tail in pairs]
    shares = [(year, float(f"0.{tail}")) for year, tail in pairs]
    # 1949.08 is February, rounded down.
    monthly = [
        Stamp("monthly", year, min(int(12 * share + 0.05), 11) + 1) for year, share in shares
    ]
    if len(set(monthly)) == len(set(shares)):
        return monthly
    days = [(y, int(share * date(y, 12, 31).timetuple().tm_yday + 0.25)) for y, share in shares]
    return [from_datetime(datetime(year, 1, 1) + timedelta(day)) for year, day in days]


def _day_and_month(texts: list[str], dayfirst: bool | None, notes: list[str]) -> list[Stamp]:
    """Take the only order that gives real dates, or the one that clearly spaces them best."""
    orders = list(ORDERS) if dayfirst is None else ["dmy" if dayfirst else "mdy"]
    if not all(re.match(r"\d\d\D\d\d\D\d\d(?!\d)", text) for text in texts) and dayfirst is None:
        orders.remove("ymd")
    tried = {order: [stamp(text, order) for text in texts] for order in orders}
    valid = {o: [s for s in found if s] for o, found in tried.items() if all(found)}
    if not valid:
        bad = [f"{texts[f.index(None)]!r} is no date {ORDERS[o]}" for o, f in tried.items()]
        cause = ", and ".join(bad[:2])
        if dayfirst is not None:
            raise ValueError(f"The date {cause}: correct it, or leave out dayfirst=.")
        raise ValueError(f"The dates do not keep to one order: {cause}. Write them all one way.")
    if any(re.match(r"\d{4}-", text) for text in texts):
        # A spreadsheet set to the other order converts the dates that it can, and swaps them.
        valid = {order: found for order, found in valid.items() if in_order(found)}
        if not valid:
            raise ValueError(
                "Some dates are text and some were converted by a spreadsheet, which seems to "
                "have swapped their days and months: read the file as it was downloaded."
            )
    fill = {order: _fill(found) for order, found in valid.items()}
    if len(valid) > 1 and "ymd" in valid and fill["ymd"] <= max(fill.get(o, 0) for o in orders[:2]):
        del valid["ymd"]
    best, *others = sorted(valid, key=fill.__getitem__, reverse=True)
    for other in others:
        clear = fill[best] > 2 * fill[other] and fill[best] > 0.5
        if valid[other] != valid[best] and not clear:
            if best == "ymd" and len(others) == 1:
                best = other
                break
            cause = f"Dates such as {texts[len(texts) // 2]!r} may have the day or the month first."
            raise AmbiguousFileError(cause, "dayfirst", [True, False])
    notes.append(f"Dates are read {ORDERS[best]}.")
    return valid[best]


def _fill(stamps: list[Stamp]) -> float:
    """The share of an evenly spaced calendar that the dates take up."""
    calendar = Calendar(moments(with_centuries(stamps)).normalize().unique().sort_values())
    return (len(calendar.slots) - 1) / calendar.slots[-1] if calendar.grid else 0.0


def in_order(stamps: list[Stamp]) -> bool:
    """Whether the dates run one way, oldest or newest first."""
    keys = [s[1:4] for s in stamps]
    return all(a <= b for a, b in pairwise(keys)) or all(a >= b for a, b in pairwise(keys))


def with_centuries(stamps: list[Stamp]) -> list[Stamp]:
    """Let two-digit years run on across a century, and end no more than five years from now."""
    short = [s.year for s in stamps if s.year < 100]
    if not short:
        return stamps
    years = np.unwrap(short, period=100).round().astype(int)
    years += (date.today().year + 5 - years.max()) // 100 * 100
    full = iter(years.tolist())
    return [s._replace(year=next(full)) if s.year < 100 else s for s in stamps]


def moments(stamps: list[Stamp]) -> pd.DatetimeIndex:
    """The dates and times as they are written."""
    year, month, day, seconds = np.array([s[1:5] for s in stamps]).T
    months = ((year - 1970) * 12 + month - 1).astype(int).astype("datetime64[M]")
    within = (((day - 1) * 86400 + seconds) * 1e6).round().astype("timedelta64[us]")
    return pd.DatetimeIndex(months.astype("datetime64[us]") + within)


def to_index(stamps: list[Stamp], notes: list[str]) -> pd.DatetimeIndex:
    """The dates in the file's order, with centuries and time zones settled."""
    full = with_centuries(stamps)
    index = moments(full)
    if full is not stamps:
        if not in_order(full):  # 'Jan 05' may as well be the fifth of January
            cause = "The dates are out of order and lack four-digit years, so may be misread."
            raise AmbiguousFileError(
                cause + " Rewrite them, or keep to the rows.", "dates", [False]
            )
        notes.append(f"Two-digit years are read as {index.min().year} to {index.max().year}.")
    return settled(index, stamps, notes)


def settled(index: pd.DatetimeIndex, stamps: list[Stamp], notes: list[str]) -> pd.DatetimeIndex:
    """Allow for fiscal years, idle clocks and changing offsets in dates written like `stamps`."""
    times = index.to_numpy()
    steps = set(np.diff(times.astype("M8[M]").astype(int)).tolist())
    for size in 1, 3:  # July to June under one year's name: the calendar seems to jump about
        if steps == {size, size - 12, size + 12} and index.is_unique and stamps[0].unit != "daily":
            notes.append(
                Caution("Its years do not start in January: each is dated from its start.")
            )
            return pd.date_range(index[0], periods=len(index), freq=f"{size}MS", unit="us")
    days = times.astype("M8[D]").astype(times.dtype)
    if len(np.unique(times - days)) <= 2 < len(np.unique(days)) == len(np.unique(times)):
        return pd.DatetimeIndex(days)  # one a day: the clock says nothing
    if len({s.offset for s in stamps}) > 1:
        notes.append("The offset from UTC changes, so times are given in UTC.")
        return index - np.array([s.offset or 0 for s in stamps], dtype="timedelta64[s]")
    return index
