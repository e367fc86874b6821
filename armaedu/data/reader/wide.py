"""Tables whose dates run across the top. They are turned, and then read like any other."""

from itertools import pairwise, zip_longest

from ...dates.parse_cell import is_date, part_of_year
from .numbers import is_number
from .text import Rows, is_comment
from .time_axis import cell, evenly_spaced


def turned_blocks(rows: Rows) -> list[Rows]:
    """Each wide table with its series as columns; no table, if the dates run down the sheet."""
    first = next((i for i, row in enumerate(rows[:100]) if _runs_across(row)), None)
    if first is None:
        return []
    start = _first_date(rows[first])
    above = [row for row in rows[:first] if sum(map(is_number, row[start:])) > 1]
    below = [row for row in rows[first + 1 : first + 30] if any(map(is_number, row))]
    headed = first and start == 0 and sum(map(bool, rows[first - 1])) >= len(rows[first]) - 1
    downwards = sum(is_date(cell(row, start)) and is_date(row[0]) for row in below)
    if above or headed or not below or downwards > max(1, len(below) / 2):
        return []
    starts = [first]
    for i in range(first + 1, len(rows)):  # further tables, but not values that look like years
        alike = rows[i][:start] == rows[first][:start] or not any(rows[i][:start])
        spaced = not any(rows[i - 1][start:]) and not any("." in text for text in rows[i][start:])
        if (alike or spaced) and _runs_across(rows[i]):
            starts.append(i)
    return [_turn(rows[a:b]) for a, b in pairwise([*starts, len(rows)])]


def _first_date(row: list[str]) -> int:
    return next(j for j, text in enumerate(row) if is_date(text))


def _runs_across(row: list[str]) -> bool:
    """Whether a row is labels followed by dates."""
    if len(row) < 3 or is_comment(row[0]) or not any(map(is_date, row[-14:] + row[:14])):
        return False
    texts = list(filter(is_date, row))
    after = list(filter(None, row[_first_date(row) :]))
    if len(set(texts)) < 2 or len(texts) < 0.7 * len(after):
        return False
    if len(texts) == 2:
        return all(map(str.isdecimal, texts)) and abs(int(texts[0]) - int(texts[1])) == 1
    if any(is_number(text) and not is_date(text) for text in row):
        return False
    plain = sum(map(is_number, texts))
    if plain == len(texts):
        return evenly_spaced(texts)
    return not (row[0] in texts and plain > len(texts) / 2)


def _turn(rows: Rows) -> Rows:
    """Keep the dates, any row of months or quarters under them, and the rows of numbers."""
    periods = any(sum(bool(part_of_year(text)) for text in row[:40]) > 3 for row in rows[1:2])
    top = 1 + periods
    start = _first_date(rows[0])
    kept = rows[:top] + [row for row in rows[top:] if any(map(is_number, row[start:]))]
    columns = [list(column) for column in zip_longest(*kept, fillvalue="")]
    # A column with neither a heading nor a number holds flags.
    return columns[:start] + [c for c in columns[start:] if any(c[:top]) or any(map(is_number, c))]
