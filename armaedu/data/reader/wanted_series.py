"""Choose the sheet and the series that the caller means, or list those that might be meant."""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import get_close_matches
from itertools import zip_longest

from ...dates.parse_cell import is_date, words
from ...dates.parse_column import in_order
from ...errors import AmbiguousFileError, listing
from .numbers import is_number
from .series_in_table import Offer, offers
from .tables import find_tables
from .text import Worksheet, sample
from .time_axis import Dates, cell

Column = str | int | Sequence[str | int] | None
CONTENTS = re.compile(
    r"(?i)index|(table of )?contents?|toc|notes|read ?me|meta ?data|inhalt|sommaire"
)


def choose_sheet(
    book: dict[str, Worksheet],
    sheet: str | int | None,
    column: Column,
    dates: Dates,
    dayfirst: bool | None,
) -> tuple[str, list[Offer]]:
    """The one sheet that holds series, or that `sheet` or `column` points to, with its offers."""

    def survey(title: str) -> list[Offer]:
        tables = find_tables(book[title], dates)
        found = [offer for table in tables for offer in offers(table, dayfirst, dates is None)]
        _name_apart(found)
        return found

    if not any(any(row) for each in book.values() for row in each.rows):
        raise ValueError("The file is empty: download or save it again.")
    titles = [t for i, t in enumerate(book) if sheet in (i, t)]
    titles = titles or [t for t in book if str(sheet).casefold() == t.casefold()]
    held: dict[str, list[Offer]] = {}
    errors: dict[str, ValueError] = {}
    for title in titles or book:
        try:
            held[title] = survey(title)
        except ValueError as error:
            errors[title] = error
    if not titles and len(book) > 1:
        for title in book:
            others = {t: found for t, found in held.items() if found and t != title}
            if others and _is_contents(title, book[title], held.get(title, []), others, column):
                held.pop(title, None)
                errors.pop(title, None)
    # A sheet of notes may hold a few numbers too.
    sizes = {t: max(len(o.cells) * (5 if o.stamps else 1) for o in f) for t, f in held.items() if f}
    able = [t for t in sizes if sizes[t] >= min(10, max(sizes.values()))]
    able += [t for t, error in errors.items() if isinstance(error, AmbiguousFileError)]
    if not able:
        where = f"sheet {titles[0]!r}: leave out sheet=" if titles and titles[0] else "the file"
        raise next(iter(errors.values()), ValueError(f"No column of numbers was found in {where}."))
    if sheet is not None and not titles:
        if "" in book:
            raise ValueError("This file has no sheets: leave out sheet=.")
        raise AmbiguousFileError(f"There is no sheet {sheet!r}.", "sheet", able)
    if column is not None:
        able = [t for t in sizes if _matching(held[t], column)] or able
    broken = [t for t in errors if t not in able] if column is None else []
    if len(able) > 1 or broken:
        cause = "".join(f"Sheet {t!r} cannot be read ({errors[t]}) " for t in broken[:1])
        raise AmbiguousFileError(f"{cause}There are data in {listing(able)}.", "sheet", able)
    if able[0] in errors:
        raise errors[able[0]]
    return able[0], held[able[0]]


def _is_contents(
    title: str, sheet: Worksheet, own: list[Offer], others: dict[str, list[Offer]], column: Column
) -> bool:
    """Whether a sheet lists what other sheets hold, and has no series of its own."""
    runs = [offer.stamps for offer in own if offer.stamps and len(set(offer.stamps)) > 2]
    if any(in_order(stamps) and len(set(stamps)) == len(stamps) for stamps in runs):
        return False
    rest = [offer for found in others.values() for offer in found]
    if column is not None and _matching(own, column) and not _matching(rest, column):
        return False
    names = set(map(_fold, others)).union(*map(_spellings, rest[:1000]))
    for cells in zip_longest(*sample(sheet.rows), fillvalue=""):
        filled = list(filter(None, cells))[1:]
        texts = {_fold(text) for text in filled if not is_number(text) and not is_date(text)}
        if len(texts) > 0.8 * len(filled) and (texts & names or CONTENTS.fullmatch(title)):
            return True
    return False


def _name_apart(found: list[Offer]) -> None:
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


def _lowest_heading(offer: Offer) -> str:
    rows = [] if offer.table.turned else offer.table.head
    return cell(rows[-1], offer.position) if rows and offer.position is not None else ""


def _matching(found: list[Offer], column: Column) -> list[Offer]:
    """The offers that answer to `column`, leaving out minor ones where there are others."""
    terms = column if isinstance(column, list | tuple) else [column]
    for term in [] if column is None else terms:
        exact = [offer for offer in found if offer.name == str(term) and len(terms) == 1]
        named = exact or [offer for offer in found if _fold(str(term)) in _spellings(offer)]
        if not isinstance(term, str):
            named = exact or [offer for offer in found if offer.position == term] or named
        elif not named and "|" in term:
            named = _matching(found, [part.strip() for part in term.split("|")])
        # 'CAPE' is the column whose heading ends so, ahead of 'Excess / CAPE / Yield'.
        lowest = [offer for offer in named if _fold(_lowest_heading(offer)) == _fold(str(term))]
        found = lowest if len(lowest) == 1 == len(terms) else named
    return [offer for offer in found if not offer.minor] or found


def _splits_the_years(offer: Offer) -> bool:
    """Whether a label beside the year picks this series' rows. It may be a season, such as DJF."""
    is_yearly = bool(offer.stamps and offer.stamps[0].unit == "yearly")
    return is_yearly and not offer.table.turned and len(offer.cells) < len(offer.table.body)


def choose_series(found: list[Offer], column: Column) -> Offer:
    """The one offer that `column` names, or a question that lists those it might mean."""
    matches = _matching(found, column)
    if len(matches) == 1:
        return matches[0]
    if matches:
        asked = "" if column is None else f" that answer to {column!r}"
        cause = f"The file holds {len(matches)} series{asked}."
        if _splits_the_years(matches[0]):
            cause += " If its rows are one series in time order, pass dates=False. Otherwise:"
        raise AmbiguousFileError(cause, "column", [offer.name for offer in matches])
    names = [offer.name for offer in sorted(found, key=lambda offer: offer.minor)]
    near = [name for name in names if set(words(str(column))) <= set(words(name))]
    near += get_close_matches(str(column), names[:5000])
    cause = f"The file holds no series of numbers called {column!r}."
    raise AmbiguousFileError(cause, "column", list(dict.fromkeys(near + names)))
