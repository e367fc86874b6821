"""Which questions --questions or --sheets asks for, and their points."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import zip_longest
from pathlib import Path

from ..course.files import CourseError, enclosing_folder
from ..course.plan import read_plan
from ..practice import catalogue

Points = dict[str, float]  # by the id of the exercise, in the order of the questions


@contextmanager
def module_around(folder: Path) -> Iterator[Path | None]:
    """Use the keys of the module that holds `folder`, or else of the one that we are in."""
    module = enclosing_folder(folder) or enclosing_folder()
    with ExitStack() as stack:
        try:
            if module is not None:
                stack.enter_context(catalogue.keys_from(module))
        except ValueError as error:
            raise CourseError(str(error)) from None
        yield module


def named_questions(words: Sequence[str]) -> Points:
    """Read ids such as "ar1-mean", which is worth one point, and "ar1-variance:2"."""
    chosen: Points = {}
    for word in words:
        id, colon, points = word.strip(",").partition(":")
        if colon and not (re.fullmatch(r"\d{1,3}(\.\d\d?)?", points) and float(points) > 0):
            raise CourseError(f"{word!r} needs points above zero after the colon, as in {id}:2.")
        if id in chosen:
            raise CourseError(f"{id} is named twice. Name each question once.")
        try:
            item = catalogue.find(id)
        except ValueError as error:
            raise CourseError(str(error)) from None
        if not item.fresh:
            sheet = catalogue.sheet_of(id)
            others = ", ".join(_fresh_ids(sheet)) or "none"
            raise CourseError(
                f"{id} has no fresh numbers, so it cannot be set. "
                f"Of {catalogue.in_words(sheet)}, these can: {others}."
            )
        chosen[id] = float(points or 1)
    return chosen


def questions_of_sheets(words: Sequence[str], module: Path | None, most: int | None) -> Points:
    """Take the fresh questions of sheets such as "2" or "1-8".

    If there are more than `most`, take the first of each sheet, then the second, and so on.
    """
    by_sheet = []
    for sheet in _sheets(words, module):
        if ids := _fresh_ids(sheet):
            by_sheet.append(ids)
        else:
            print(f"Left out {catalogue.in_words(sheet)}, which has no fresh questions.")
    if not by_sheet:
        raise CourseError(f"There are no fresh questions in --sheets {' '.join(words)}.")
    in_turn = [id for turn in zip_longest(*by_sheet) for id in turn if id]
    taken = in_turn if most is None else in_turn[: max(most, len(by_sheet))]
    if len(taken) < len(in_turn):
        print(f"Took {len(taken)} of {len(in_turn)} questions. To choose, use --questions.")
    return {id: 1.0 for ids in by_sheet for id in ids if id in taken}


def _sheets(words: Sequence[str], module: Path | None) -> list[str]:
    """Name the sheets. A range holds only those that the module teaches."""
    taught = [path.stem for path in read_plan(module).sheets]
    sheets = []
    for word in " ".join(words).replace(",", " ").split():
        if ends := re.fullmatch(r"(\d+)[-–](\d+)", word):
            for sheet in taught:
                number = catalogue.short_name(sheet)
                if number.isdigit() and int(ends[1]) <= int(number) <= int(ends[2]):
                    sheets.append(sheet)
        else:
            try:
                sheets.append(catalogue.find_sheet(word))
            except ValueError as error:
                raise CourseError(str(error)) from None
    return list(dict.fromkeys(sheets))


def _fresh_ids(sheet: str) -> list[str]:
    return [item.id for item in catalogue.by_sheet().get(sheet, []) if item.fresh]
