"""The series that a table offers, and the choice of one by name."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from itertools import zip_longest

from armaedu.data.reader.clocks import cell, is_counter, read_clock
from armaedu.data.reader.dates import Stamp, is_time_heading, part_of_year, words
from armaedu.data.reader.numbers import is_missing, is_number
from armaedu.data.reader.questions import AmbiguousFileError, listing
from armaedu.data.reader.tables import Table
from armaedu.data.reader.text import sample

Column = str | int | Sequence[str | int] | None
Labels = list[tuple[str, str]]  # such as ("GEO", "Belgium")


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
    found = []
    for member, rows in groups.items():
        labels = [(names[j], columns[j][rows[0]]) for j in fixed if j not in values]
        labels += [("", text) for text in member]
        when = [stamps[i] for i in rows] if stamps else None
        if seasons and when:
            cells = [columns[j][i] for i in rows for j in seasons]
            long = [part._replace(year=s.year) for s in when for part in seasons.values()]
            name = " | ".join(member) or f"{next(iter(seasons.values())).unit} values"
            found.append(Offer(name, labels, None, cells, long, table))
        for j in values:
            own = [(cell(row, table.clock or 0), cell(row, j)) for row in table.head]
            name = names[j] or f"column {j}"
            lone = member and not seasons and not set(values) - fixed - {j}
            title = " | ".join([*member] if lone else [*member, name])
            minor = bool(seasons and any(names)) or (j in fixed and not table.turned)
            position = values.index(j) if table.turned else j
            cells = [columns[j][i] for i in rows]
            found.append(
                Offer(title, [*labels, *own, ("", name)], position, cells, when, table, minor)
            )
    found = [offer for offer in found if any(map(is_number, offer.cells))]
    # An instrument's log has no heading row, and gives the measurement before its diagnostics.
    if table.commented and len(timing) > 1 and len(groups) == 1 and len(found) > 1:
        others = listing(offer.name for offer in found[1:])
        table.notes.append(
            f"With no row of headings, the first series is the default; column= can name {others}."
        )
        found[1:] = [replace(offer, minor=True) for offer in found[1:]]
    return found


def _numeric(cells: list[str]) -> bool:
    texts = sample([text for text in dict.fromkeys(cells) if not is_missing(text)])
    return bool(texts) and sum(map(is_number, texts)) >= len(texts) / 2


def _names(table: Table, numeric: list[int], width: int) -> list[str]:
    """Name the columns from the fullest heading row, and from more rows where names repeat."""

    def rank(row: list[str]) -> tuple[int, bool]:
        timed = is_time_heading(cell(row, table.clock or 0)) and not table.turned
        return -sum(bool(cell(row, j)) for j in numeric), not timed

    names = [""] * width
    for row in sorted(
        table.head if len(numeric) > 1 or table.clock is not None else table.head[::-1], key=rank
    ):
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
        if j in numeric and len(numeric) > 1 and j == numeric[0] and is_counter(column, names[j]):
            if int(column[0]) > int(column[-1]):
                table.notes.append("The rows are numbered downwards, so their order is reversed.")
                for each in columns:
                    each.reverse()
            return {j}
        digits = j == 0 and j not in numeric and all(re.search(r"\d", t) for t in sample(column))
        if dated and set(numeric) - {j} and (digits or is_time_heading(names[j])):
            cause = f"{listing(column, 3)} cannot be read as dates. Rewrite them as 2020-01-31, or take the rows in the file's order."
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
    for j in spare if most > 1 else []:
        levels = set(columns[j])
        code = len(values) > 1 and len(levels) <= 2 * most and all(map(str.isalnum, levels))
        if 1 < len(levels) <= max(size / 2, most) and (j not in values or code):
            candidates[j] = columns[j]
    while candidates and (before := len(set(seen))) < size:
        gains = {j: len(set(zip(seen, c, strict=True))) for j, c in candidates.items()}
        j = max(gains, key=lambda j: (gains[j], j not in values, -len(set(candidates[j]))))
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


def name_apart(found: list[Offer]) -> None:
    """Make names distinct, by their tables' titles or else by number."""
    counts = Counter(offer.name for offer in found)
    several = len({id(offer.table) for offer in found}) > 1
    taken: Counter[str] = Counter()
    for offer in found:
        if counts[offer.name] > 1 and several and offer.table.titles[0]:
            offer.name = f"{offer.table.titles[0]} | {offer.name}"
        taken[offer.name] += 1
        if taken[offer.name] > 1:
            offer.name += f" ({taken[offer.name]})"


def _spellings(offer: Offer) -> set[str]:
    labels = list(offer.labels)
    for key, value in offer.labels:  # one cell may pack several labels: unit,geo over PC,BE
        if key.count(",") == value.count(",") > 0:
            labels += zip(key.split("\\")[0].split(","), value.split(","), strict=False)
    texts = [offer.name, *(value for _, value in labels), *(f"{k}={v}" for k, v in labels)]
    texts += [part for _, value in labels if ":" in value for part in value.split(":", 1)]
    return {_fold(text) for text in texts if text}


def _fold(text: str) -> str:
    return re.sub(r"\s*=\s*", "=", " ".join(text.casefold().split()))


def matching(found: list[Offer], column: Column) -> list[Offer]:
    """The offers that answer to `column`, leaving out minor ones where there are others."""
    if isinstance(column, list | tuple):
        terms = list(column)
    else:
        terms = [] if column is None else [column]
    for term in terms:
        exact = [offer for offer in found if offer.name == str(term) and len(terms) == 1]
        named = exact or [offer for offer in found if _fold(str(term)) in _spellings(offer)]
        if not isinstance(term, str):
            named = exact or [offer for offer in found if offer.position == term] or named
        elif not named and "|" in term:
            named = matching(found, [part.strip() for part in term.split("|")])
        found = named
    return [offer for offer in found if not offer.minor] or found


def choose(found: list[Offer], column: Column) -> Offer:
    """The one offer that `column` names, or a question that lists those it might mean."""
    matches = matching(found, column)
    if len(matches) == 1:
        return matches[0]
    if matches:
        asked = "" if column is None else f" that answer to {column!r}"
        cause = f"The file holds {len(matches)} series{asked}."
        raise AmbiguousFileError(cause, "column", [offer.name for offer in matches])
    names = [offer.name for offer in sorted(found, key=lambda offer: offer.minor)]
    near = [name for name in names if set(words(str(column))) <= set(words(name))]
    near += get_close_matches(str(column), names[:5000])
    cause = f"The file holds no series of numbers called {column!r}."
    raise AmbiguousFileError(cause, "column", list(dict.fromkeys(near + names)))
