"""From the bytes of a text file to rows of cells: the encoding and the separator."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

from ...dates.parse_cell import is_date, is_time_heading
from ...errors import AmbiguousFileError, Caution
from ...moved import forwarding
from .numbers import is_missing, is_number

MAX_CELLS = 25_000_000
SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
MARKS = {b"\xff\xfe\0\0": "utf-32", b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16"}
CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gbk", "cp949"]
FULL_WIDTH = str.maketrans("０１２３４５６７８９．－／", "0123456789.-/")
CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]+")
T = TypeVar("T")
Rows = list[list[str]]


@dataclass
class Worksheet:
    """Rows of trimmed text, and what was understood in getting them."""

    rows: Rows
    notes: list[str]
    separator: str = ""
    dates: str | None = None  # the column that the file itself marks as dates


def sample(items: list[T], size: int = 300) -> list[T]:
    """The first items, and as many again spread over the rest."""
    return items[:size] + items[size :: len(items) // size + 1]


def is_comment(text: str) -> bool:
    return text.startswith(("#", "%", "//")) and not is_missing(text)


def check_area(height: int, width: int) -> None:
    if height * width > MAX_CELLS:
        raise ValueError(
            f"The table spans {height:,} rows by {width:,} columns, over the limit of "
            f"{MAX_CELLS:,} cells: copy the series that you need to a new file."
        )


def read_text(data: bytes, encoding: str | None, decimal: str | None) -> Worksheet:
    """Decode a text file and split it into cells."""
    encoding = encoding or _encoding(data)
    try:
        text = data.decode(encoding).replace("\ufeff", "").removeprefix("ï»¿").rstrip("\x1a\0")
    except (UnicodeError, LookupError):
        choices = [name for name in [_encoding(data), *CODE_PAGES] if _decodes(data, name)]
        cause = f"The file is not {encoding} text."
        raise AmbiguousFileError(cause, "encoding", list(dict.fromkeys(choices))) from None
    controls = CONTROL.findall(text)
    if len(controls) > len(text) / 20 or len(set("".join(controls))) > 3 or text[:4] == "%PDF":
        raise ValueError("The file is neither text nor a workbook: save it as CSV or xlsx.")
    if re.match(r'(?i)\s*(<[!?]|<(html|table)|[\[{]\s*["\[{])', text):
        raise ValueError("The file is a web page, XML or JSON: download the data as CSV or xlsx.")
    lines = io.StringIO(text.translate(FULL_WIDTH), newline=None).readlines()
    cautions = _remove_controls(lines) if controls else []
    separator = _separator(lines, decimal)
    rows = _split(lines, separator)
    layout = f"separated by {SEPARATORS[separator]}" if separator else "in one column"
    return Worksheet(rows, [f"Text in {encoding}, {layout}.", *cautions], separator)


def _remove_controls(lines: list[str]) -> list[str]:
    """Drop stray NUL bytes and their like, unless one may stand in the place of a digit."""
    numbers = [i for i, line in enumerate(lines, 1) if CONTROL.search(line)]
    for i in numbers:
        if re.search(rf"[\d.]{CONTROL.pattern}[\d.]", lines[i - 1]):
            raise ValueError(
                f"Line {i} has a NUL byte or another control character inside a number: "
                "type the line again, or download the file again."
            )
        lines[i - 1] = CONTROL.sub("", lines[i - 1])
    where = f"first in line {numbers[0]}: check that line"
    return [Caution(f"NUL bytes or other control characters are left out, {where}.")]


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        codecs.decode(data, encoding)
    except UnicodeError:
        return False
    return True


def _encoding(data: bytes) -> str:
    marked = [name for mark, name in MARKS.items() if data.startswith(mark)]
    if data[:1000].count(0) > len(data[:1000]) / 3:
        marked.append(
            "utf-16-le" if data[1:1000:2].count(0) > data[:1000:2].count(0) else "utf-16-be"
        )
    for name in [*marked, "utf-8"]:
        if _decodes(data, name):
            return name
    # Accents among plain letters are too little for statistics, and nearly always Western.
    if not re.search(rb"[\x80-\xff]{4}", data) and _decodes(data, "cp1252"):
        return "cp1252"
    from charset_normalizer import from_bytes

    words = b" ".join(re.findall(rb"[A-Za-z ]{0,20}[\x80-\xff][^\n\d,;]*", data[:200_000]))
    ranked = [match.encoding for match in from_bytes(words, cp_isolation=CODE_PAGES)]
    return next(name for name in [*ranked, "cp1252", "latin-1"] if _decodes(data, name))


def _separator(lines: list[str], decimal: str | None) -> str:
    """The separator that leaves the most text in cells that are numbers or dates."""
    lines = [line for line in sample(lines) if line.strip() and not is_comment(line)]

    def score(separator: str) -> int:
        rows = (_cells(line[:2000], separator) for line in lines)
        cells = (text for row in rows if len(row) > 1 or not separator for text in row)
        return sum(len(t) + 1 for t in cells if is_number(t) or (separator and is_date(t)))

    scores = {separator: score(separator) for separator in [*"\t;|,", "", " "]}
    for mark in "\t;|,":  # spaces inside the cells of a delimited file separate nothing
        if scores[mark] and mark in lines[0] and all(mark in line for line in lines[-9:]):
            scores[" "] *= all(map(is_number, lines[0].split()[-1:]))
    best = max(scores.values())
    separator = next(s for s, value in scores.items() if value >= 0.8 * best)
    if separator == "," and scores[""] >= 0.8 * best and _commas_in_numbers(lines, decimal):
        return ""
    return separator


def _commas_in_numbers(lines: list[str], decimal: str | None) -> bool:
    """Whether lines such as 12,5 are one number each and not two."""
    numbers = [line.strip() for line in lines if is_number(line.strip())]
    pairs = [number.split(",") for number in numbers if "," in number]
    if not pairs or decimal == ",":
        return True
    above = lines[: next(i for i, line in enumerate(lines) if is_number(line.strip()))]
    if above and len(_cells(above[-1], ",")) > 1 and not re.search(r", |^-?\d+,\d", above[-1]):
        return False
    counted = False  # whether years or row numbers seem to come first
    tails = {pair[-1] for pair in pairs}
    if all(pair[0].isdecimal() for pair in pairs) and len(pairs) == len(numbers):
        steps = Counter(int(b[0]) - int(a[0]) for a, b in pairwise(pairs))
        dated = all(is_date(pair[0]) for pair in pairs) and 0 not in steps
        counted = max(steps[1], steps[-1]) > (0.5 if dated else 0.9) * steps.total()
        if counted and (dated or decimal or (not above and max(map(len, tails)) > 1)):
            return False
    if decimal == ".":
        return all(re.fullmatch(r"\d{3}(\.\d+)?", tail) for tail in tails)
    even = len({len(tail) for tail in tails}) == 1 or any(re.match(r"0\d", t) for t in tails)
    trimmed = len(pairs) < len(numbers) or not any(tail.endswith("0") for tail in tails)
    if above or ((even or trimmed) and not counted):
        return True
    cause = f"A line such as {numbers[0]!r} may be one number with a decimal comma, or two numbers."
    raise AmbiguousFileError(cause, "decimal", [",", "."])


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        return [text for text, _, _ in _words(line)]
    return _parse([line], separator)[0] if separator else [line.strip().strip('"').strip()]


def _parse(lines: Iterable[str], separator: str) -> Rows:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    limit = csv.field_size_limit(2**31 - 1)  # a long cell is no fault
    try:
        return [[cell.strip() for cell in row] for row in reader]
    finally:
        csv.field_size_limit(limit)


def _split(lines: list[str], separator: str) -> Rows:
    if separator == " ":
        return _align(lines)
    if not separator:
        return [_cells(line, "") for line in lines]
    rows = _parse((s.replace('"', "") if is_comment(s) else s for s in lines), separator)
    if len(rows) < len(lines):  # a cell may run over lines, but must not swallow rows of data
        for number, row in enumerate(rows, 1):
            inner = [line for cell in row for line in cell.split("\n")[1:] if separator in line]
            if any(is_number(c) or is_date(c) for s in inner for c in s.split(separator)[:2]):
                raise ValueError(f"A quotation mark in row {number} is not closed: remove it.")
    return rows


def _words(line: str) -> list[tuple[str, int, int]]:
    """Each word with its start and end. Quoted text and a leading '31 Jan 2020' stay whole."""
    spelt = re.match(
        r"\s*(\d\d?\.? [^\W\d]+\.? \d+|[^\W\d]+\.? (\d\d?,? \d{4}|\d\d))(?=\s+\S)", line
    )
    start = spelt.end() if spelt and is_date(spelt[1]) else 0
    words = re.compile(r'"[^"]*"|[^ \t\n]+').finditer(line, start)
    first = [(line[:start].strip(), 0, start)] if start else []
    return first + [(word[0].strip('"'), *word.span()) for word in words]


def _align(lines: list[str]) -> Rows:
    """Split at spaces. Where the columns line up, a short line's words go by their positions."""
    rows = [_cells(line, " ") for line in lines]

    def is_data(row: list[str]) -> bool:
        return bool(row) and not is_comment(row[0]) and any(map(is_number, row[-3:]))

    picked = [i for i in sample(list(range(len(rows)))) if is_data(rows[i])]
    widths = Counter(len(rows[i]) for i in picked)
    width = max(widths, key=lambda w: (widths[w], w), default=0)
    full = zip(*(_words(lines[i]) for i in picked if len(rows[i]) == width), strict=True)
    spans = [(min(w[1] for w in words), max(w[2] for w in words)) for words in full]
    aligned = all(a[1] <= b[0] for a, b in pairwise(spans)) and any(
        "  " in lines[i] for i in picked
    )
    for i, row in enumerate(rows):
        comment = bool(row) and is_comment(row[0])
        if not row or (len(row) >= width and not comment):
            continue
        if comment:
            row = _cells(lines[i].replace(row[0][0], " ", 1), " ")
        if aligned and len(row) < width + comment * 3 and len(row) != width:
            cells = [""] * width
            for text, start, end in _words(re.sub(r"^[#%]", " ", lines[i])):
                j = max(range(width), key=lambda j: min(end, spans[j][1]) - max(start, spans[j][0]))
                cells[j] = f"{cells[j]} {text}".strip()
            row = cells
        elif not comment and is_time_heading(row[0]) and not is_data(row):
            row = row[:1] + [""] * (width - len(row)) + row[1:]  # one heading over '1988 JAN'
        rows[i] = ["#" + "".join(row[:1]), *row[1:]] if comment else row
    return rows


__getattr__ = forwarding(__name__)
