"""From a column of text to numbers: decimal marks, units, flags and codes for missing values."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import dropwhile
from math import isfinite

import numpy as np

from ...errors import AmbiguousFileError, Caution, listing

Codes = Mapping[str, float | None]

MISSING = re.compile(
    r"[-–—−.…*?/_]*|:\s*[a-z@]{0,3}|#?n[./]?[ad]\.?|<na>|nan|nat|null|none|missing|n/e|x|\[[a-z]\]"
    r"|\((na|x|d)\)|#(n/?v|value!|div/0!|num!|ref!)",
    re.IGNORECASE,
)
NUMBER = re.compile(
    r"""(?P<open>\()? (?P<sign>[-+−–])? (?:(?:[A-Z]{0,2}[$€£¥₹]|USD|EUR|GBP|CHF)\s?)? (?P<late>-)?
    (?P<digits> \d{1,3}(?:[\s'’]\d{3})+(?:[.,]\d+)?     # 1 234,5
        | \d{1,3}(?:,\d\d)*(?:,\d{3})+(?:\.\d+)?        # 1,234.5
        | \d{1,3}(?:\.\d{3})+(?:,\d+)?                  # 1.234,5
        | \d+(?:[.,]\d+|\.)? | [.,]\d+ )
    (?:[eE](?P<power>[-+]?\d{1,3}))? (?P<scale>\s?[kKM]|[BT]|\s?bn)?
    (?:\s?(?:[%$€£¥]|USD|EUR|GBP|CHF))? (?(open)\)|(?P<last>-)?)
    (?P<flag> \s?[*#†]+ | \s?[(\[][A-Za-z]{1,2}[)\]] | \s[bcdefinprsuvz]{1,3} | \s?[pPrReE] )?""",
    re.VERBOSE,
)
SIMPLE = {mark: re.compile(rf"-?\d+(?:[{mark}]\d+)?") for mark in ".,"}
SHAPE = bytes.maketrans(b"23456789", b"11111111")
DASH = re.compile(r"[$€£]?\s*[-–—−]\s*€?")  # nothing known, or nothing at all
POWERS = {"k": 3, "m": 6, "b": 9, "bn": 9, "t": 12}
EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # 1,234 is a little over one, or over a thousand
FEWEST_LEVELS = 6  # with fewer different values, a column has no "rest" to stand apart from
MOST_CODES = 3  # at one end, as in 97, 98 and 99 for three kinds of missing answer


def is_number(text: str) -> bool:
    return NUMBER.fullmatch(text) is not None


def is_missing(text: str) -> bool:
    return MISSING.fullmatch(text) is not None


def read_numbers(
    cells: list[str],
    neighbours: Iterable[str],
    separator: str,
    decimal: str | None,
    codes: Codes | None,
    doubts: dict[str, str],
    notes: list[str],
) -> np.ndarray:
    """Read a column. Its neighbours may show the decimal mark; `doubts` are cells to ask about."""
    given = dict(codes or {})
    texts = [text for text in dict.fromkeys(cells) if text not in given]
    shapes = [text.encode(errors="replace").translate(SHAPE) for text in texts]
    examples: dict[bytes, str] = {}  # one text of each shape shows how the column is written
    for shape, text in zip(shapes, texts, strict=True):
        examples.setdefault(shape, text)
    matches = {text: match for text in examples.values() if (match := NUMBER.fullmatch(text))}
    decimal = decimal or _decimal([m["digits"] for m in matches.values()], neighbours, separator)
    form = SIMPLE["," if decimal == "," else "."]
    simple = {shape for shape, text in examples.items() if form.fullmatch(text)}
    read = {
        text: float(text.replace(",", ".")) if shape in simple else _value(text, decimal)
        for shape, text in zip(shapes, texts, strict=True)
    }
    unread = [text for text, value in read.items() if not isfinite(value) and not is_missing(text)]
    values = read | {text: np.nan if value is None else value for text, value in given.items()}
    values |= _dashes(cells, read, notes)
    numbers = np.array([values[text] for text in cells], dtype=float)

    while (code := _outlying_code(numbers)) is not None and code <= -99.9:
        numbers[numbers == code] = np.nan  # nobody measures -99.99 or -999 far below the rest
    odd = "The value {!r} stands apart from the rest, and may be a code for missing."
    suspects = [code, *_recurring_outliers(numbers)]
    doubts = doubts | {text: odd.format(text) for text in texts if read[text] in suspects}
    if unread or (doubts and codes is None):
        raise _ask_codes(unread, doubts, given)

    absent = Counter(cells[i] for i in np.flatnonzero(np.isnan(numbers)))
    if absent:
        notes.append(f"Missing values are written as {listing(absent)}.")
    if any("," in match["digits"] for match in matches.values()):
        notes.append(f"The comma {'is the decimal mark' if decimal == ',' else 'marks thousands'}.")
    dressed = [t for t, match in matches.items() if t.lstrip("+-−") != match["digits"]]
    if dressed:
        notes.append(f"Values such as {dressed[0]!r} are read as {values[dressed[0]]:.12g}.")
    return numbers


def _dashes(cells: list[str], read: dict[str, float], notes: list[str]) -> dict[str, float]:
    """Statistical offices and accountants write a dash for zero; others, for a missing value."""
    marks = [text for text, value in read.items() if text and not isfinite(value)]
    dashes = list(filter(DASH.fullmatch, marks))
    if not dashes or not (known := list(filter(isfinite, read.values()))):
        return {}
    later = set(dropwhile(lambda text: not isfinite(read.get(text, 0)), cells))
    if later.isdisjoint(dashes):  # a growth rate has no first value
        return {}
    low, high = min(known), max(known)
    plausible, spare = max(low, -high) <= high - low, set(filter(is_missing, marks)) - set(dashes)
    zero = plausible and bool(spare)  # missing values have a mark of their own
    if plausible or spare:
        taken, other = ("zero", None) if zero else ("missing", 0)
        advice = f"If it means {'missing' if zero else 'zero'}, pass codes="
        notes.append(Caution(f"A dash is read as {taken}. {advice}{dict.fromkeys(dashes, other)}."))
    return dict.fromkeys(dashes if zero else [], 0.0)


def _mark(digits: str) -> str | None:
    """The decimal mark that one number proves, if any."""
    marks = re.findall(r"[.,]", digits)
    if not marks or EITHER.fullmatch(digits):
        return None
    repeated = marks.count(marks[-1]) > 1
    return {".": ",", ",": "."}[marks[-1]] if repeated else marks[-1]


def _decimal(column: list[str], neighbours: Iterable[str], separator: str) -> str:
    proved = {_mark(digits) for digits in column} - {None}
    unclear = [digits for digits in column if EITHER.fullmatch(digits)]
    if not proved and unclear:
        matches = map(NUMBER.fullmatch, neighbours)
        proved = {_mark(match["digits"]) for match in matches if match} - {None}
    if len(proved) == 1:
        return str(proved.pop())
    if not unclear:
        return "either" if proved else "."
    whole = any(digits.isdigit() and int(digits) >= 100 for digits in column)
    commas = {"," in digits for digits in unclear}
    if not proved and commas == {True} and whole:
        return "."  # 987 beside 1,023
    if not proved and commas == {False} and not whole and separator != ";":
        return "."
    cause = f"The mark in {unclear[0]!r} may be a decimal mark, or may separate thousands."
    raise AmbiguousFileError(cause, "decimal", [".", ","])


def _value(text: str, decimal: str) -> float:
    if not (match := NUMBER.fullmatch(text)):
        return np.nan
    digits = match["digits"]
    mark = _mark(digits)
    if decimal == "either":
        decimal = mark or "."
    elif mark and mark != decimal:
        return np.nan
    plain = re.sub(rf"[^\d{decimal}]", "", digits).replace(",", ".")
    power = int(match["power"] or 0) + POWERS.get((match["scale"] or "").strip().lower(), 0)
    negative = any(match.group("open", "late", "last")) or match["sign"] not in (None, "+")
    return float(f"{'-' if negative else ''}{plain}e{power}")


def _outlying_code(numbers: np.ndarray) -> float | None:
    """A value such as -99.99, 9999 or -1 that stands apart from all the others."""
    levels = np.unique(numbers[np.isfinite(numbers)])
    if len(levels) < 3:
        return None
    for value, rest in (levels[0], levels[1:]), (levels[-1], levels[:-1]):
        nines = re.fullmatch(r"-9|-?9{2,}(\.9+)?|-[09]\.99+", f"{value:.12g}")
        gap, spread = np.abs(rest - value).min(), np.ptp(rest)
        if nines and (gap > spread or (value < 0 <= rest[0]) or (value <= -99.9 < rest[0] - 20)):
            return float(value)
        recurs = np.sum(numbers == value) > 1
        if recurs and ((nines and gap > spread / 4) or (value == -1 < 0 <= rest[0] < spread - 20)):
            return float(value)
    return None


def _recurring_outliers(numbers: np.ndarray) -> list[float]:
    """The values, at either end of a column, that recur and lie far outside all the others."""
    levels, counts = np.unique(numbers[np.isfinite(numbers)], return_counts=True)
    if len(levels) < FEWEST_LEVELS:
        return []
    found = []
    for size in range(1, MOST_CODES + 1):
        for ends in slice(None, size), slice(-size, None):
            tail, rest = levels[ends], np.delete(levels, ends)
            if len(rest) >= FEWEST_LEVELS - 1 and counts[ends].max() > 1 and _is_apart(tail, rest):
                found += tail[counts[ends] > 1].tolist()
    return found


def _is_apart(tail: np.ndarray, rest: np.ndarray) -> bool:
    gap = max(rest[0] - tail[-1], tail[0] - rest[-1])
    low, high = np.quantile(rest, [0.1, 0.9])
    is_far = gap > high - low or tail[-1] < -9 and rest[0] >= 0  # such as -200 beside 0 to 1,500
    # A few whole numbers, such as 0, 1, 2, 3, 8, 8, have wide spaces anyway.
    return bool(is_far and gap > 10 * np.median(np.diff(rest)))


def _ask_codes(unread: list[str], doubts: dict[str, str], given: Codes) -> ValueError:
    causes = list(doubts.values())
    if unread:
        causes.insert(0, f"The column holds text that is not a number: {listing(unread)}.")
    if len(unread) > 20:
        return ValueError(f"{causes[0]} Correct it in the file, or check decimal=.")
    blank: dict[str, float | None] = {**given, **dict.fromkeys(unread)}
    choices = [blank | dict.fromkeys(doubts), blank] if doubts else [blank]
    bounds = {t: float(t[1:]) / 2 for t in unread if re.fullmatch(r"<\s?\d+(\.\d+)?", t)}
    bounds |= dict.fromkeys(filter(DASH.fullmatch, unread), 0.0)
    if bounds:
        choices = [choice | bounds for choice in choices] + choices
    return AmbiguousFileError(
        " ".join([*causes, "In codes, a number is a value and None is missing."]), "codes", choices
    )
