"""What one cell says about time: a date, a part of the year, or a heading such as 'Year'."""

import re
import unicodedata
from contextlib import suppress
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

MONTH_NAMES = """january januar janner janvier enero gennaio janeiro januari
february februar fevrier febrero febbraio fevereiro februari
march marz maerz mrz mars marzo marco maart mrt
april avril abril aprile
may mai mayo maggio maio mei maj
june juni juin junio giugno junho
july juli juillet julio luglio julho
august aout agosto augustus augusti
september septembre septiembre settembre setembro
october oktober octobre octubre ottobre outubro
november novembre noviembre novembro
december dezember decembre diciembre dicembre dezembro"""
MONTHS = {
    name[:length]: month
    for month, names in enumerate(MONTH_NAMES.splitlines(), 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
}
WORDS = {  # the headings of each part of a date
    "year": "year years yr yyyy jahr annee an ano anno jaar",
    "quarter": "quarter qtr q qu quartal trimestre trim t k kw",
    "month": "month mon mo mm m mth monat mois mes mese maand",
    "week": "week wk w woche semaine",
    "day": "day dd dy tag jour dia",
    "hour": "hour hr hh stunde heure",
    "minute": "minute",
    "date": "date dates datum fecha time datetime timestamp zeit period periode periodo yyyymm "
    "yyyymmdd ds",
}
PARTS = {word: part for part, words in WORDS.items() for word in words.split()} | {"kw": "week"}
QUALIFIERS = re.compile(r"obs(ervation)?|ref(erence)?|fiscal|calendar|decimal|utc|gmt|of|code|\d+")
FILLERS = re.compile(
    r"st|nd|rd|th|er|e|de|of|[xyfd]|yr|fy|[年月日]|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?"
)
LETTERS = {"quarter": "Q", "month": "P", "week": "W"}
ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4"}
FLAG = re.compile(r"\s*([*†]+|\[\w+\]|\((\w|prov\w*\.?)\)|(?<=[\d ])[pre])$")
CLOCK = re.compile(
    r"[t\s,]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(?:([ap])\.?m\.?)?\s*[a-z]{0,4}\s*"
    r"(?:([-+])(\d\d):?(\d\d)?)?$"
)
ISO = re.compile(r"(1\d|2[0-2])\d\d-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?)?")
NOT_A_DATE = re.compile(r'^[-+−(<,]|[%$€£;|"\t]|,(?! |\d{4}$)|^[-\d\s.,/]*,|^\d+[-/.]\d+ +\d')
PLAIN = re.compile(r"\d+([.,]\d+)?")  # a date only if the rest of its column bears that out


class Stamp(NamedTuple):
    """The start of the period that a cell names. A two-digit year is left as it is written."""

    unit: str
    year: int
    month: int = 1
    day: int = 1
    seconds: float = 0
    offset: int | None = None  # seconds ahead of UTC


def words(text: str) -> list[str]:
    """Runs of letters or digits, in lower case and without accents."""
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold()))
    return re.findall(r"[0-9]+|[^\W\d_]+", plain)


def heading_part(text: str) -> str | None:
    """The part of a date that a heading names: 'Fiscal year' does, 'Sales per year' does not."""
    found = words(re.sub(r"\(.*\)", "", text[:80]))
    parts = [PARTS.get(word) for word in found if not QUALIFIERS.fullmatch(word)]
    return parts[0] if parts and all(parts) and not any(map(str.isdigit, found)) else None


def is_time_heading(text: str) -> bool:
    return len(text) > 1 and heading_part(text) is not None


def is_date(text: str) -> bool:
    if not 3 < len(text) < 50:
        return False
    return any(stamp(text, order) for order in ("dmy", "mdy", "ymd"))


def part_of_year(text: str) -> Stamp | None:
    """Read 'March', 'Q1', 'M03' or 'Annual', in the year 2000."""
    if words(text) in (["annual"], ["year"], ["total"], ["a", "01"]):
        return Stamp("yearly", 2000)
    found = stamp(f"2000 {text}") if re.search(r"[^\W\d]", text[:20]) else None
    return (
        found if found and found.unit in ("monthly", "quarterly", "half-yearly", "yearly") else None
    )


def from_datetime(moment: datetime) -> Stamp:
    seconds = moment.hour * 3600 + moment.minute * 60 + moment.second + moment.microsecond / 1e6
    return Stamp("daily", moment.year, moment.month, moment.day, seconds)


@lru_cache(maxsize=4096)
def stamp(text: str, order: str = "dmy") -> Stamp | None:
    """Read one date. `order` matters only where it is all numbers and the year is not first."""
    if ISO.fullmatch(text):  # the usual case, and much the quickest
        with suppress(ValueError):
            return from_datetime(datetime.fromisoformat(text))
    text = FLAG.sub("", text[:60].casefold().strip("'"))
    text = re.sub(r"(?<=:\d\d) - .*", "", text)  # an interval is dated by its start
    clock = CLOCK.search(text)
    try:
        found = _plain(text) if PLAIN.fullmatch(text) else _spelt(CLOCK.sub("", text), order)
        if not found or not (1000 <= found.year <= 2300 or found.year < 100):
            return None
        date(found.year or 2000, found.month, found.day)
    except (ValueError, OverflowError):
        return None
    if not clock:
        return found
    hour = int(clock[1])
    if clock[4]:  # am or pm
        hour = hour % 12 + (12 if clock[4] == "p" else 0)
    seconds = hour * 3600 + int(clock[2]) * 60 + float(clock[3] or 0)
    offset = (
        int(f"{clock[5]}1") * (int(clock[6]) * 60 + int(clock[7] or 0)) * 60 if clock[5] else None
    )
    return found._replace(seconds=seconds, offset=offset)


def _plain(text: str) -> Stamp | None:
    whole, _, fraction = text.replace(",", ".").partition(".")
    size = len(whole)
    if size == 4 and whole[0] != "0":
        return Stamp("yearly", int(whole))  # the column settles what a fraction means
    if size <= 2 and len(fraction) == 4 and fraction[0] != "0":
        return Stamp("monthly", int(fraction), int(whole))
    if size == 5:  # a spreadsheet's count of days
        seconds = round(float(f"{whole}.{fraction}") * 86400)
        return from_datetime(datetime(1899, 12, 30) + timedelta(seconds=seconds))
    if fraction.strip("0") or whole[0] == "0":
        return None
    if size == 6:
        return Stamp("monthly", int(whole[:4]), int(whole[4:]))
    if size == 8:
        return Stamp("daily", int(whole[:4]), int(whole[4:6]), int(whole[6:]))
    if size in (10, 12, 14) and 1900 <= int(whole[:4]) <= 2100:
        return from_datetime(datetime.strptime(whole.ljust(14, "0"), "%Y%m%d%H%M%S"))
    if size in (9, 10, 12, 13):  # Unix time, in seconds or milliseconds
        unix = int(whole) / (1000 if size > 10 else 1)
        return from_datetime(datetime(1970, 1, 1) + timedelta(seconds=unix))
    return None


def _spelt(text: str, order: str) -> Stamp | None:
    """Reduce a date to a shape, such as nMY for 31 Jan 2020, and read the shape."""
    shape, digits, month = "", [], 0
    for word in words(text):
        if word in ROMAN:
            shape, word = shape if "Q" in shape else shape + "Q", ROMAN[word]
        if word.isdigit():
            shape += {1: "n", 2: "n", 4: "Y"}.get(len(word), "?")
            digits.append(word)
        elif word in MONTHS:
            shape, month = shape + "M", MONTHS[word]
        elif not FILLERS.fullmatch(word):
            shape += "H" if word in ("h", "s", "half") else LETTERS.get(PARTS.get(word, ""), "?")
    n = [int(word) for word in digits]
    if not n or "?" in shape or NOT_A_DATE.search(text):
        return None
    if "Y" in shape:
        where = [len(word) for word in digits].index(4)
    else:  # a two-digit year comes last, but for 20Q1 and 20-01-31
        where = 0 if (shape, order) == ("nnn", "ymd") or len(digits[-1]) == 1 else len(n) - 1
    if len(digits[where]) == 1 or (len(digits[where]) == 4 and n[where] < 1000):
        return None
    year = n.pop(where)
    if shape == "Y" and not re.search(r"\d\s*[^\W\d年]", text):
        return Stamp("yearly", year)
    if shape in ("YY", "Yn") and n[0] in (year + 1, (year + 1) % 100) and not 1 <= n[0] <= 12:
        return Stamp("yearly", year)  # 2019/20
    if shape in ("YM", "MY", "Mn", "nM"):
        return Stamp("monthly", year, month)
    if shape in ("nMY", "MnY", "YMn", "nMn", "Mnn"):
        return Stamp("daily", year, month, n[0])
    if shape in ("Ynn", "YPnn", "nnY", "nnn"):
        return Stamp("daily", year, *(n[::-1] if order == "dmy" and where else n))  # type: ignore[arg-type]
    if len(n) != 1 or month:
        return None
    if (shape, n[0]) in (("YPn", 13), ("YQn", 5), ("YHn", 3)) and len(digits[1]) == 2:
        return Stamp("yearly", year)  # the annual average is numbered after the last period
    if shape in ("Yn", "nY", "YPn", "PnY") and not re.match(r"\d+[.,]\d", text):
        return Stamp("monthly", year, n[0])
    if shape in ("YWn", "WnY"):
        monday = date.fromisocalendar(year, n[0], 1)
        return Stamp("weekly", monday.year, monday.month, monday.day)
    if "Q" in shape and len(shape) == 3:
        return Stamp("quarterly", year, 3 * n[0] - 2)
    return Stamp("half-yearly", year, 6 * n[0] - 5) if "H" in shape and len(shape) == 3 else None
