"""Sort a sheet's rows into tables of data, their headings, and the rest."""

import re
from dataclasses import dataclass, field

from ...dates.parse_cell import is_date, is_time_heading
from .numbers import is_missing, is_number
from .text import Rows, Worksheet, check_area, is_comment, sample
from .time_axis import Dates, cell, date_column, fill_years
from .wide import turned_blocks

SUMMARY = re.compile(
    r"(?i)\W*(grand )?(totals?|sum|summe|average|avg|mean|median|min|max|annual|(ins)?gesamt)\b"
)
GARBLED = re.compile(  # a number with a slip in it, but not a name such as 10Y, V12 or PM2.5
    r"(?!\d+[YWDQ]$)[^\w#%]*[OolI]?[^\w#%]*\d[\W\d]*([^\W\d][\W\d]*){0,2}"
    r"|\w?[-+]?\d*[.,]\d+( .{1,12}|\w*)"
)


@dataclass
class Table:
    """Rows of data with time running down them."""

    head: Rows
    commented: bool  # there is no row of headings, so any names come from comments
    clock: int | None  # the position of the dates
    turned: bool
    body: Rows = field(default_factory=list)
    titles: list[str] = field(default_factory=list)  # for each row, the title last seen above it
    notes: list[str] = field(default_factory=list)
    above: Rows = field(default_factory=list)  # further headings, parted from `head` by a blank row


def find_tables(sheet: Worksheet, dates: Dates) -> list[Table]:
    """Every table on a sheet."""
    rows = sheet.rows
    check_area(len(rows), max(map(len, rows), default=0))
    filled = [row for row in rows if any(row)]
    if len(filled) == 1 and len(filled[0]) > 2 and all(map(_is_value, filter(None, filled[0][1:]))):
        rows = [[text] for text in filled[0]]  # a list typed along one line
    blocks = [] if dates is False else turned_blocks(rows)
    if blocks:
        return [table for block in blocks for table in _stack(block, None, "", turned=True)]
    return _stack(rows, sheet.dates if dates is None else dates, sheet.separator, turned=False)


def _stack(rows: Rows, dates: Dates, separator: str, turned: bool) -> list[Table]:
    """New headings start a new table. A title, or the same headings again, does not."""
    fill_years(rows)
    clock = date_column(rows, dates)
    data = _undated_rows(rows) if clock is None else _dated_rows(rows, clock)
    tables: list[Table] = []
    previous, title = -1, ""
    for i in data:
        if i > previous + 1 or not tables:
            gap = rows[previous + 1 : i]
            head, commented = _head(gap, rows[i], clock)
            if not tables or (not commented and _differs(head, tables[-1].head, clock)):
                above = [row for row in gap[-60:] if any(row[1:]) and row not in head]
                tables.append(Table(head, commented, clock, turned, above=above))
            titles = [" ".join(filter(None, row)) for row in gap if any(row) and row not in head]
            title = titles[-1] if titles else title
        tables[-1].body.append(rows[i])
        tables[-1].titles.append(title)
        previous = i
    if data and clock is not None:
        _check_skipped(rows, data, clock, turned)
    notes = _account(rows, data) if data and not turned else ["The dates run across the table."]
    for table in tables:
        _check_widths(table, separator)
        table.notes += notes
    return tables


def _is_value(text: str) -> bool:
    return is_number(text) or (text.casefold() not in ("", "x") and is_missing(text))


def _dated_rows(rows: Rows, clock: int) -> list[int]:
    dated = {text: is_date(text) for text in {cell(row, clock) for row in rows}}
    data = [i for i, row in enumerate(rows) if dated[cell(row, clock)] and not is_comment(row[0])]
    filled = [list(filter(None, rows[i])) for i in data[:2]]
    if len(filled) == 2 == len(filled[0]) < len(filled[1]) / 2 and all(map(is_date, filled[0])):
        rows[data.pop(0)] = []  # the first and last years, announced above the table
    inside = set(data)
    # A date that stands alone, with no value beside it, is a title or a footer.
    return [
        i
        for i in data
        if i - 1 in inside
        or i + 1 in inside
        or data[0] < i < data[-1]
        or any(_is_value(text) for j, text in enumerate(rows[i]) if j != clock)
    ]


def _undated_rows(rows: Rows) -> list[int]:
    """From the first row with a number to the last. In a single column, a blank is a gap."""

    def aside(row: list[str]) -> bool:
        return bool(row) and bool(is_comment(row[0]) or SUMMARY.match(row[0]))

    data = [i for i, row in enumerate(rows) if any(map(is_number, row)) and not aside(row)]
    if not data:
        return []
    first, last = data[0], data[-1]
    if first < last and not rows[first][0] and cell(rows[first + 1], 0) in ("0", "1"):
        first += 1  # numbers as headings, over a column of row numbers
    while (i := _odd_value(rows, first, -1)) is not None:
        first = i
    while (i := _odd_value(rows, last, 1)) is not None:
        last = i
    single = all(sum(map(bool, rows[i])) == 1 for i in sample(data))
    double_spaced = len(data) < 0.6 * (last - first + 1)

    def is_data(i: int) -> bool:
        if not any(rows[i]):
            return single and not double_spaced
        if single or any(map(_is_value, rows[i])):
            return not aside(rows[i])
        return any(rows[i - 1]) and rows[i] != rows[first - 1] and not aside(rows[i])

    return list(filter(is_data, range(first, last + 1)))


def _odd_value(rows: Rows, end: int, step: int) -> int | None:
    """The row next to an end of a bare column, if it holds a value that is not a number."""
    i = end + step
    if 0 <= i < len(rows) and not any(rows[i]):  # double spacing
        i += step
    if not 0 <= i < len(rows) or sum(map(bool, rows[i])) != 1 or sum(map(bool, rows[end])) != 1:
        return None
    text = "".join(rows[i])
    garbled = len(text) < 30 and GARBLED.fullmatch(text) and not is_date(text)
    return i if garbled or re.fullmatch(r"(?i)-?inf|nan?|n/a|#\S*[!A]", text) else None


def _head(gap: Rows, below: list[str], clock: int | None) -> tuple[Rows, bool]:
    """The last run of rows that write something over the data, or else the last comments."""
    single = sum(map(bool, below)) == 1 and clock is None
    head: Rows = []
    for row in reversed(gap):
        if head and not any(row):
            break
        lone = row is gap[-1] and len(row) == 1 == len(below) - 1 and " " not in row[0]
        heads = any(row[1:]) or (any(row) and (single or lone))
        total = any(map(is_number, row)) and SUMMARY.match(cell(row, clock or 0))
        if heads and not total and not is_comment(row[0]):
            head.append(row)
    if head:
        return head[::-1], False
    for row in reversed(gap[-3:]):
        if len(row) != len(below) or not is_comment(row[0]) or not any(row[1:]):
            break
        head.append([row[0].lstrip("#%/ "), *row[1:]])
    names = [" ".join(filter(None, words)) for words in zip(*head[::-1], strict=True)]
    return [names] if names else [], True


def _differs(head: Rows, other: Rows, clock: int | None) -> bool:
    """Whether a gap holds new headings. A note in one cell of a wider table is not that."""

    def names(rows: Rows) -> set[tuple[str, ...]]:
        return {tuple(t for j, t in enumerate(row) if t and j != clock) for row in rows}

    return not names(head) <= names(other) and not names(other[-1:]) & names(head[-1:])


def _check_skipped(rows: Rows, data: list[int], clock: int, turned: bool) -> None:
    """No row of numbers is passed over inside a table, nor at its ends if it seems dated."""
    inside = set(data)
    for i in range(max(data[0] - 1, 0), min(data[-1] + 3, len(rows))):
        row = rows[i]
        if i in inside or not any(is_number(text) for j, text in enumerate(row) if j != clock):
            continue
        text = cell(row, clock)
        if is_comment(row[0]) or is_date(text) or any(map(SUMMARY.match, row[: clock + 1])):
            continue
        seems_dated = re.search(r"\d\d", text) and len(text) < len(rows[data[0]][clock]) + 12
        among = data[0] < i < data[-1] and (i - 1 in inside or (not text and i + 1 in inside))
        if among or seems_dated:
            raise ValueError(
                f"{'A column' if turned else f'Row {i + 1}'} has numbers, but {text!r} is not a "
                "date that can be read: correct it or remove it."
            )


def _check_widths(table: Table, separator: str) -> None:
    """Line the headings up with the data, and refuse rows whose cells have slipped."""
    lengths = {len(row) for row in table.body}
    width = max(map(len, table.head)) if not table.commented else max(lengths)
    if lengths == {width + 1} and table.body[0][-1] and not is_time_heading(table.head[-1][0]):
        table.head = [["", *row] for row in table.head]  # R writes no heading over row names
        return
    usual = min(len(table.body[0]), len(table.body[len(table.body) // 2]))
    for row in table.body:
        spilt = separator == "," and any(map(is_number, row[width:]))
        short = separator == " " and 1 < len(row) < usual and row is not table.body[-1]
        if spilt or short:
            mend = (
                "put quotation marks round a number with a comma" if spilt else "write NA in gaps"
            )
            raise ValueError(
                f"The row {separator.join(row)[:80]!r} has too {'many' if spilt else 'few'} cells "
                f"to be matched to the columns: {mend}."
            )


def _account(rows: Rows, data: list[int]) -> list[str]:
    inside = set(data)
    among = sum(any(rows[i]) for i in range(data[0], data[-1]) if i not in inside)
    counts = {"above": data[0], "among": among, "below": sum(map(any, rows[data[-1] + 1 :]))}
    skipped = ", ".join(f"{count} {where} them" for where, count in counts.items() if count)
    skipped = skipped and f"; rows of headings, notes or totals skipped: {skipped}"
    return [f"The data are in rows {data[0] + 1} to {data[-1] + 1}{skipped}."]
