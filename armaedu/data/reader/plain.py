"""A short cut for the commonest file: a date and a number on every line.

The general route studies the opening lines, and the others need only have the same form. At any
doubt the short cut gives up, so it changes no result and no question.
"""

import re
from contextlib import suppress
from dataclasses import replace

import pandas as pd

from ...dates.parse_cell import heading_part
from .series_in_table import Offer, offers
from .tables import find_tables
from .text import Worksheet, read_text, sample
from .time_axis import Dates

OPENING = 8  # lines
YEAR, PART = r"(?:1\d|2[0-2])\d\d", r"\d\d?"
FORMS: dict[str, dict[bool | None, str]] = {  # a date's pattern, and its formats by dayfirst
    rf"{YEAR}-\d\d": {None: "%Y-%m"},
    rf"{YEAR}-\d\d-\d\d(?:[ T]\d\d:\d\d(?::[0-5]\d)?)?": {None: "ISO8601"},
    rf"{YEAR}/\d\d/\d\d": {None: "%Y/%m/%d"},
    **{
        rf"{PART}[{m}]{PART}[{m}]{YEAR}": {True: f"%d{m}%m{m}%Y", False: f"%m{m}%d{m}%Y"}
        for m in "/.-"
    },
}
VALUE = r"-?\d+(?:[{marks}]\d+)?(?:[eE][-+]?\d\d?)?|\.|NA|NaN|null|"


def read_plain(
    data: bytes, encoding: str | None, decimal: str | None, dates: Dates, dayfirst: bool | None
) -> tuple[Worksheet, Offer] | None:
    """The file's one series, or None if the file is not plain."""
    *opening, rest = data.split(b"\n", OPENING)
    if len(opening) < OPENING or not rest.isascii():
        return None
    with suppress(ValueError):
        if not (split := _columns(data.decode("latin-1"), dayfirst)):
            return None
        cells, moments, dayfirst = split
        sheet = read_text(b"\n".join(opening), encoding, decimal)
        [table] = find_tables(sheet, dates)
        [offer] = offers(table, dayfirst, True)
        last = len(cells) + len(table.head)
        alike = offer.cells == cells[: OPENING - len(table.head)] and table.clock == 0
        if alike and last == data.rstrip().count(b"\n") + 1 and not heading_part(offer.name):
            table.notes[0] = table.notes[0].replace(f" to {OPENING}", f" to {last}")
            table.body = [["", text] for text in sample(cells)]
            return sheet, replace(offer, cells=cells, moments=moments)
    return None


def _columns(
    text: str, dayfirst: bool | None
) -> tuple[list[str], pd.DatetimeIndex, bool | None] | None:
    """The values and dates of the lines that look like the second, and which way dates run."""
    for form, formats in FORMS.items():
        second = re.match(rf'.*\n("?){form}\1([,;\t])("?)', text)
        if not second:
            continue
        a, separator, b = second.groups()
        value = VALUE.format(marks="." if separator == "," else ".,")
        line = re.compile(rf"^{a}({form}){a}{separator}{b}({value}){b}\r?$", re.MULTILINE)
        pairs = line.findall(text)
        days = [day for day, _ in pairs]
        orders = [order for order in formats if None in (order, dayfirst) or order == dayfirst]
        tried = {o: pd.to_datetime(days, format=formats[o], errors="coerce") for o in orders}
        [order] = [order for order, found in tried.items() if not found.hasnans]
        if tried[order].is_unique:
            return [cell for _, cell in pairs], tried[order].as_unit("us"), order
    return None
