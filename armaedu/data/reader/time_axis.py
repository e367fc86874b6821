"""Which columns hold the time, and how they combine into one date for each row."""

import re
from collections import Counter
from datetime import datetime, timedelta
from itertools import pairwise

from ...dates.parse_cell import (
    PLAIN,
    Stamp,
    from_datetime,
    heading_part,
    is_date,
    is_time_heading,
    part_of_year,
    stamp,
)
from ...dates.parse_column import read_dates
from ...errors import AmbiguousFileError
from .numbers import is_number
from .text import is_comment, sample

Dates = str | int | bool | None
YEAR = re.compile(r"[12]\d{3}")


def cell(row: list[str], j: int) -> str:
    return row[j] if j < len(row) else ""


def fill_years(rows: list[list[str]]) -> None:
    """Repeat a year that is written only beside its first month or quarter."""
    year, j = "", 0
    for row in rows:
        beside = cell(row, j + 1)
        if year and beside and not row[j]:
            numbered = beside.isdigit() and len(beside) < 3 and any(row[j + 2 :])
            if numbered or part_of_year(beside):
                row[j] = year
        elif any(row):
            year, j = next(((c, k) for k, c in enumerate(row[:3]) if YEAR.fullmatch(c)), ("", 0))


def is_counter(cells: list[str], name: str = "") -> bool:
    """Whether a column numbers the rows."""
    if len(cells) < 2 or not all(text.isdecimal() and len(text) < 10 for text in cells):
        return False
    steps = {int(b) - int(a) for a, b in pairwise(cells)}
    labelled = heading_part(name) or name.casefold() in ("", "index", "id", "obs", "n")
    return steps in ({1}, {-1}) and bool(labelled or min(int(cells[0]), int(cells[-1])) <= 1)


def evenly_spaced(texts: list[str]) -> bool:
    """Whether numbers that could be dates also move as dates do."""
    try:
        stamps = [s for s in read_dates(texts, None, []) if s]
    except ValueError:
        return False
    if len(texts[0]) == 8 and texts[0].isdigit():
        return True  # few measurements happen to spell a valid year, month and day
    clocked = all(len(text) > 8 and text.isdigit() for text in texts)
    months = list(map(int, texts)) if clocked else [12 * s.year + s.month for s in stamps]
    steps = Counter(b - a for a, b in pairwise(months) if a != b)
    usual = max(*steps.values(), sum(steps[k] for k in (1, 3, 12, -1, -3, -12)), 0)
    return len(months) > 2 and usual > 0.6 * steps.total()


def date_column(rows: list[list[str]], dates: Dates) -> int | None:
    """The position of the column of dates or years, judged from a sample of the rows."""
    if dates is False:
        return None
    rows = [row for row in sample(rows, 600) if any(row) and not is_comment(row[0])]
    counts = [sum(map(is_number, row[:80])) for row in rows]
    ranks, names, first = {}, {}, True
    for j in range(min(60, max(map(len, rows), default=0))):
        column = [cell(row, j) for row in rows]
        hits = [i for i, text in enumerate(column) if is_date(text)]
        texts, numbers = [column[i] for i in hits], list(filter(is_number, column))
        above = [text for text in column[: hits[0] if hits else 0] if text]
        names[j] = above[-1] if above else j
        named = any(map(is_time_heading, above[-3:]))
        beside = any(counts[i] > is_number(column[i]) for i in hits)
        if dates is not None:
            wanted = dates == j or str(dates).casefold() in map(str.casefold, above)
            if wanted and beside:
                return j
        elif beside and len(hits) >= max(2 - named, 0.3 * sum(map(bool, counts))):
            plain = [text for text in texts if is_number(text)]
            sure = len(plain) < len(texts) / 2 or len(plain) < len(numbers) == 0
            one_year = len(set(texts)) == 1 and all(cell(rows[i], j + 1).isdigit() for i in hits)
            moving = (
                first and len(texts[0]) != 5 and (evenly_spaced(texts) or one_year > bool(above))
            )
            likely = len(plain) >= 0.8 * len(numbers) and (named or moving)
            if (sure and len(numbers) - len(plain) < len(texts)) or likely:
                ranks[j] = (len(set(texts)) > 1, named, len(set(texts)), sure)
        first &= len(numbers) < len(rows) / 3 or is_counter(numbers[1:50]) and not hits
    if dates is not None:
        raise ValueError(
            f"No column of dates beside numbers is called {dates!r}: leave out dates=."
        )
    if not ranks:
        return None
    best = max(ranks, key=ranks.__getitem__)
    rivals = [j for j in ranks if ranks[j][3] and ranks[j][2] > max(1, ranks[best][2] / 2)]
    if ranks[best][3] and any(_disagree(rows, best, j) for j in rivals if j != best):
        distinct = len({names[j] for j in rivals}) == len(rivals)
        choices = [names[j] if distinct else j for j in rivals]
        raise AmbiguousFileError("Several columns hold different dates.", "dates", choices)
    return best


def _disagree(rows: list[list[str]], j: int, k: int) -> bool:
    """31 March and 2020-03 agree; 31 March and 30 March do not."""
    size = {"yearly": 12, "half-yearly": 6, "quarterly": 3, "monthly": 1}

    def same(a: Stamp | None, b: Stamp | None) -> bool:
        if not a or not b or a.year % 100 != b.year % 100:
            return False
        months = max(size.get(a.unit, 0), size.get(b.unit, 0))
        return (a.month - 1) // months == (b.month - 1) // months if months else a[2:4] == b[2:4]

    pairs = [(cell(row, j), cell(row, k)) for row in rows]
    return not all(
        any(same(stamp(a, order), stamp(b, order)) for order in ("dmy", "mdy"))
        for a, b in pairs
        if is_date(a) and is_date(b)
    )


def read_clock(
    columns: list[list[str]], names: list[str], j: int, dayfirst: bool | None, notes: list[str]
) -> tuple[list[Stamp], set[int]]:
    """Date each row from column j and its helpers, and say which columns are about time."""
    stamps = read_dates(columns[j], dayfirst, notes)
    parts = {k: heading_part(name) for k, name in enumerate(names) if k != j}
    used, years = [j], [s.year for s in stamps]

    def take(wanted: set[str], fits: re.Pattern[str], cycle: int) -> list[str] | None:
        """A column headed as wanted, or the next if it has no heading and cycles as it should."""
        for k, part in parts.items():
            if k in used or not (part in wanted or (k == used[-1] + 1 and not names[k])):
                continue
            if all(map(fits.fullmatch, set(columns[k]))) and (part or _cycles(columns[k], cycle)):
                used.append(k)
                return columns[k]
        return None

    if all(s.unit == "yearly" for s in stamps) and len(set(years)) < len(years):
        spelt = [k for k in parts if _names_periods(columns[k])]
        if spelt:
            k = max(spelt, key=lambda k: len(set(columns[k])))
            used.append(k)
            periods = {text: part_of_year(text) or Stamp("yearly", 0) for text in set(columns[k])}
            stamps = [periods[t]._replace(year=y) for t, y in zip(columns[k], years, strict=True)]
        else:
            for letter, wanted, cycle in NUMBERED:
                if cells := take(wanted, re.compile(r"\d\d?(\.0)?"), cycle):
                    letter = "Q" if parts[used[-1]] == "date" and _cycles(cells, 4) else letter
                    texts = [
                        f"{y} {letter}{t.split('.')[0]}" for y, t in zip(years, cells, strict=True)
                    ]
                    stamps = _checked([stamp(text) for text in texts], texts)
                    break
    if _repeats(stamps, "monthly") and (cells := take({"day", "date"}, re.compile(r"\d\d?"), 31)):
        texts = [f"{s.year}-{s.month}-{day}" for s, day in zip(stamps, cells, strict=True)]
        stamps = _checked([stamp(text) for text in texts], texts)
    if _repeats(stamps, "yearly") and (cells := take({"day"}, re.compile(r"\d{1,3}"), 365)):
        days = zip(years, cells, strict=True)
        stamps = [from_datetime(datetime(y, 1, 1) + timedelta(int(day) - 1)) for y, day in days]
    if _repeats(stamps, "daily"):
        for wanted, seconds, cycle in ({"hour", "date"}, 3600, 24), ({"minute"}, 60, 60):
            cells = take(wanted, TIME, cycle) or ["0"] * len(stamps)
            shifts = {text: _seconds(text, seconds) for text in set(cells)}
            stamps = [
                s._replace(seconds=s.seconds + shifts[t])
                for s, t in zip(stamps, cells, strict=True)
            ]
    example = " ".join(columns[k][0] for k in used)
    notes.append(f"Dates are written as {example!r}.")
    return stamps, {*used, *(k for k in parts if _restates(columns[k], names[k], stamps))}


NUMBERED = [("M", {"month", "date"}, 12), ("Q", {"quarter"}, 4), ("W", {"week"}, 53)]
TIME = re.compile(r"\d\d?(:\d\d(:\d\d)?(\s?[AaPp][Mm])?)?")


def _seconds(text: str, unit: int) -> float:
    clock = stamp(f"2000-01-01 {text}")
    return clock.seconds if clock and ":" in text else int(text) * unit


def _repeats(stamps: list[Stamp], unit: str) -> bool:
    return all(s.unit == unit for s in stamps) and len(set(stamps)) < len(stamps)


def _checked(stamps: list[Stamp | None], texts: list[str]) -> list[Stamp]:
    if None in stamps:
        bad = texts[stamps.index(None)]
        raise ValueError(f"The date columns give {bad!r}, which is no date: correct it.")
    return [s for s in stamps if s]


def _names_periods(cells: list[str]) -> bool:
    texts = set(cells) - {""}
    return 1 < len(texts) < 60 and all(map(part_of_year, texts))


def _cycles(cells: list[str], length: int) -> bool:
    """Whether a column of whole numbers counts up to `length`, or down from it, again and again."""
    if ":" in cells[0]:
        return True
    counts = [int(float(text.partition(":")[0])) for text in cells]
    steps = [abs(b - a) for a, b in pairwise(counts) if a != b]
    whole = max(counts) >= 0.85 * length or len(steps) < length < len(counts)
    return whole and max(counts) <= length + 1 and steps.count(1) > 0.6 * len(steps)


def _restates(cells: list[str], name: str, stamps: list[Stamp]) -> bool:
    """Whether a column only says the date again: a decimal year, a month's number, a weekday."""
    pairs = sample(list(zip(cells, stamps, strict=True)))
    if not all(PLAIN.fullmatch(text) for text, _ in pairs):
        return False
    if is_time_heading(name) and all(text.isdigit() for text, _ in pairs):
        return heading_part(name) != "date" or all(is_date(text) for text, _ in pairs)
    return all(text[:4] == str(s.year) for text, s in pairs) and len({s.year for _, s in pairs}) > (
        all(text.isdigit() for text, _ in pairs)
    )
