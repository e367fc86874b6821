"""The series that a table offers: its columns, the members of a panel, months by year."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest

import pandas as pd

from ...dates.parse_cell import Stamp, is_time_heading, part_of_year
from ...errors import AmbiguousFileError, Caution, listing
from .numbers import is_missing, is_number
from .tables import Table
from .text import sample
from .time_axis import cell, is_counter, read_clock

Labels = list[tuple[str, str]]  # such as ("GEO", "Belgium")
TITLE = re.compile(r"(?i)(series )?(title|name|description):?")  # the label of a row of names


@dataclass
class Offer:
    """One series, still as text."""

    name: str
    labels: Labels
    position: int | None
    cells: list[str]
    stamps: list[Stamp] | None
    table: Table
    minor: bool = False  # taken only when asked for
    presumed: bool = False  # taken ahead of others that might be meant
    moments: pd.DatetimeIndex | None = None  # every date of a plain file; `stamps` has the first


def offers(table: Table, dayfirst: bool | None, dated: bool) -> list[Offer]:
    """One offer for each column of numbers, and in a panel for each of its members."""
    columns = [list(column) for column in zip_longest(*table.body, fillvalue="")]
    numeric = [j for j, column in enumerate(columns) if j != table.clock and _numeric(column)]
    names = _names(table, numeric, len(columns))
    if table.clock is None:
        stamps, timing = None, _row_labels(table, columns, names, numeric, dated)
    else:
        stamps, timing = read_clock(columns, names, table.clock, dayfirst, table.notes)
    values = [j for j in numeric if j not in timing]
    if len(values) > 1 and values[0] == 0 and is_counter(columns[0], names[0]):
        timing.add(values.pop(0))
    spare = [j for j in range(len(columns)) if j not in timing]
    groups = _groups(table, columns, names, stamps, spare, values)
    seasons = _seasons(names, values, stamps)
    members = list(groups.values())
    fixed = {j for j in spare if all(len({columns[j][i] for i in g}) == 1 for g in members)}
    words, varying = sorted(fixed - set(values)), set(values) - fixed
    found = []
    for member, rows in groups.items():
        labels = [(names[j], columns[j][rows[0]]) for j in words]
        labels += [("", text) for text in member]
        when = [stamps[i] for i in rows] if stamps else None
        if seasons and when:
            cells = [columns[j][i] for i in rows for j in seasons]
            long = [part._replace(year=s.year) for s in when for part in seasons.values()]
            name = " | ".join(member) or f"{next(iter(seasons.values())).unit} values"
            found.append(Offer(name, labels, None, cells, long, table))
        for place, j in enumerate(values):
            own = [(cell(row, table.clock or 0), cell(row, j)) for row in table.above + table.head]
            own.append(("", " ".join(cell(row, j) for row in table.head)))  # wrapped over rows
            name = names[j] or f"column {j}"
            lone = member and not seasons and varying <= {j}
            title = " | ".join([*member] if lone else [*member, name])
            minor = bool(seasons and any(names)) or (j in fixed and not table.turned)
            position = place if table.turned else j
            cells = [columns[j][i] for i in rows]
            found.append(
                Offer(title, [*labels, *own, ("", name)], position, cells, when, table, minor)
            )
    found = [o for o in found if any(map(is_number, o.cells)) and (stamps or len(o.cells) > 1)]
    # An instrument's log has no heading row, and gives the measurement before its diagnostics.
    if table.commented and len(timing) > 1 and len(groups) == 1 and len(found) > 1:
        found = [replace(found[0], presumed=True), *(replace(o, minor=True) for o in found[1:])]
    if len(groups) == 1 and stamps:
        table.notes += [
            Caution(f"One series runs through all the rows, though column {names[j]!r} changes.")
            for j in sorted(set(spare) - set(numeric))
            if _changes_hands(columns[j])
        ]
    return found


def _changes_hands(cells: list[str]) -> bool:
    """Whether a column of names gives each a single run of rows, as a panel's would."""
    runs = [text for text, _ in groupby(cells)]
    return 1 < len(runs) == len(set(runs)) < len(cells) / 3 and min(map(len, runs)) > 1


def _numeric(cells: list[str]) -> bool:
    texts = sample([text for text in dict.fromkeys(cells) if not is_missing(text)])
    return bool(texts) and sum(map(is_number, texts)) >= len(texts) / 2


def _names(table: Table, numeric: list[int], width: int) -> list[str]:
    """Name the columns from the fullest heading row, and from more rows where names repeat."""

    def rank(row: list[str]) -> tuple[int, bool, bool]:
        texts = [cell(row, j) for j in numeric]
        if table.turned:  # a name says more than a serial number
            return -sum(bool(text) and not is_number(text) for text in texts), False, False
        label = cell(row, table.clock or 0)
        return -sum(map(bool, texts)), not is_time_heading(label), not TITLE.fullmatch(label)

    names = [""] * width
    titles = [row for row in table.above if TITLE.fullmatch(row[0]) and len(numeric) > 1]
    for row in sorted(titles + table.head[:: -1 if table.clock is None else 1][:30], key=rank):
        longer = [
            " | ".join(filter(None, [name, " ".join(cell(row, j).split())]))
            for j, name in enumerate(names)
        ]
        if not any(names) or len({longer[j] for j in numeric}) > len({names[j] for j in numeric}):
            names = longer
    return names


def _row_labels(
    table: Table, columns: list[list[str]], names: list[str], numeric: list[int], dated: bool
) -> set[int]:
    """In a table without dates, the column that numbers the rows. Unread dates are not ignored."""
    for j, column in enumerate(columns):
        if len(numeric) > 1 and j == numeric[0] and is_counter(column, names[j]):
            if int(column[0]) > int(column[-1]):
                table.notes.append("The rows are numbered downwards, so their order is reversed.")
                for each in columns:
                    each.reverse()
            return {j}
        digits = j == 0 and j not in numeric and all(re.search(r"\d", t) for t in sample(column))
        if numeric == [j] and len(columns) > 1 and is_time_heading(names[j]):
            return {j}  # dates with nothing beside them
        if dated and numeric not in ([], [j]) and (digits or is_time_heading(names[j])):
            cause = (
                f"{listing(column, 3)} cannot be read as dates. Rewrite them as 2020-01-31, or "
                "take the rows in the file's order."
            )
            raise AmbiguousFileError(cause, "dates", [False])
    return set()


def _seasons(names: list[str], values: list[int], stamps: list[Stamp] | None) -> dict[int, Stamp]:
    """In a table with a row for each year, the columns that are its months or quarters."""
    if not stamps or any(s.unit != "yearly" for s in stamps):
        return {}
    parts = {j: part_of_year(name) for j, name in enumerate(names)}
    numbered = [j for j, name in enumerate(names) if name.isdecimal() and len(name) < 3]
    if [int(names[j]) for j in numbered] == list(range(1, 13)) or (
        not any(names) and len(values) == 12
    ):
        return {j: Stamp("monthly", 0, month) for month, j in enumerate(numbered or values, 1)}
    for unit, least in ("monthly", 6), ("quarterly", 4), ("monthly", 4), ("half-yearly", 2):
        found = {j: part for j, part in parts.items() if part and part.unit == unit}
        if len(set(found.values())) == len(found) >= least:
            return found
    return {}


def _groups(
    table: Table,
    columns: list[list[str]],
    names: list[str],
    stamps: list[Stamp] | None,
    spare: list[int],
    values: list[int],
) -> dict[tuple[str, ...], list[int]]:
    """Split a panel's rows by the fewest columns that tell its repeated dates apart."""
    size = len(table.body)
    keys: list[list[str]] = []
    seen: list[object] = list(stamps or range(size))
    most = max(Counter(seen).values())
    candidates = {-1: table.titles} if most > 1 else {}
    numeric = set(values)
    for j in spare if most > 1 else []:
        levels = set(columns[j])
        code = len(values) > 1 and len(levels) <= 2 * most and all(map(str.isalnum, levels))
        if 1 < len(levels) <= max(size / 2, most) and (j not in numeric or code):
            candidates[j] = columns[j]
    while candidates and (before := len(set(seen))) < size:
        gains = {j: len(set(zip(seen, c, strict=True))) for j, c in candidates.items()}
        j = max(gains, key=lambda j: (gains[j], j not in numeric, -len(set(candidates[j]))))
        key = candidates.pop(j)
        if gains[j] == before:
            break
        if j in values and len(values) == 1:
            continue
        seen = list(zip(seen, key, strict=True))
        if j in values:
            values.remove(j)
            key = [f"{names[j] or f'column {j}'}={text}" for text in key]
        keys.append(key)
    groups = defaultdict(list)
    for i in range(size):
        groups[tuple(key[i] or "(blank)" for key in keys)].append(i)
    return groups
