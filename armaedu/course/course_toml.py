"""Reading a teacher's course.toml. Each mistake in it is named, with its line."""

import difflib
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .files import CourseError
from .links import number_of

EXAMPLES = {
    "title": 'title = "Time series 2"',
    "teacher": 'teacher = "Your name"',
    "lectures": 'lectures = [0, 1, 2, "campus_data"]',
}


def read_settings(file: Path, lectures: Mapping[str, Path], shipped: list[Path]) -> dict[str, Any]:
    """The settings in `file`, with "lectures" as a list of paths.

    `lectures` gives the path for each name that may be listed. The `shipped` ones have numbers too.
    """
    text = read_text(file)
    settings = parse(text, file)
    mistakes = []
    for key, value in settings.items():
        line = line_of_key(text, key)
        if key not in EXAMPLES:
            advice = suggestion(key, list(EXAMPLES)) or " The keys are title, teacher and lectures."
            mistakes.append((line, f"there is no key {key!r}.{advice}"))
        elif key != "lectures" and not isinstance(value, str):
            mistakes.append((line, f"{key} must be text in quotes, as in {EXAMPLES[key]}"))
        elif key == "lectures" and not (isinstance(value, list) and value):
            mistakes.append((line, f"give a list of one lecture or more, as in {EXAMPLES[key]}"))
        elif key == "lectures":
            chosen: list[Path] = []
            for item, item_line in zip(value, lines_of_items(text, line, value), strict=True):
                try:
                    chosen.append(choose(item, lectures, shipped, chosen))
                except CourseError as error:
                    mistakes.append((item_line, str(error)))
            settings[key] = chosen
    if mistakes:
        raise CourseError("\n".join(f"{file}, line {line}: {what}" for line, what in mistakes))
    return settings


def read_text(file: Path) -> str:
    try:
        return file.read_bytes().decode("utf-8-sig")
    except OSError as error:
        raise CourseError(f"{file} cannot be read: {error.strerror}.") from None
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise CourseError(f"{file}, line {line}: this is not UTF-8. Save it as UTF-8.") from None


def parse(text: str, file: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise CourseError(f"{file} has too many brackets inside each other.") from None
    except tomllib.TOMLDecodeError as error:
        what, _, where = str(error).partition(" (at ")
        number = re.match(r"line (\d+)", where)
        line = int(number[1]) if number else len(text.rstrip().split("\n"))
        raise CourseError(
            f"{file}, line {line}: {what.lower()}. Give each key once, put text in straight "
            f"quotes, and write 4 and not 04, as in {EXAMPLES['lectures']}"
        ) from None


def choose(
    item: Any, lectures: Mapping[str, Path], shipped: list[Path], chosen: list[Path]
) -> Path:
    """The lecture that one item of the list means."""
    if isinstance(item, bool) or not isinstance(item, int | str):
        raise CourseError(f"{item!r} is not a lecture. Give a whole number, or a name in quotes.")
    name = str(item).removesuffix(".ipynb")
    numbered = {number_of(path): path for path in shipped}
    if isinstance(item, str) and name in lectures:
        path = lectures[name]
    elif re.fullmatch(r"-?[0-9]{1,9}", name):
        if int(name) not in numbered:
            last = max(number or 0 for number in numbered)
            raise CourseError(f"there is no lecture {name}. The numbers run from 0 to {last}.")
        path = numbered[int(name)]
    else:
        advice = suggestion(name, list(lectures)) or " Put your notebook in the folder lectures."
        raise CourseError(f"there is no notebook lectures/{name}.ipynb.{advice}")
    if path in chosen:
        raise CourseError(f"lecture {item!r} is listed twice.")
    return path


def suggestion(word: str, known: list[str]) -> str:
    close = difflib.get_close_matches(word.lower(), known, n=1)
    return f" Did you mean {close[0]!r}?" if close else ""


def line_of_key(text: str, key: str) -> int:
    """The line that sets `key`, or that opens a table of this name."""
    pattern = re.compile(rf"""[\s\["']*{re.escape(key)}["']?\s*[=.\]]""")
    for number, line in enumerate(text.split("\n"), start=1):
        if pattern.match(line):
            return number
    return 1


def lines_of_items(text: str, first: int, items: list[Any]) -> list[int]:
    """The line of each item of the list that begins on line `first`."""
    lines = text.split("\n")
    found: list[int] = []
    for last in range(first, len(lines) + 1):
        # Close the list after this line, and count the items that it has so far.
        so_far = "\n".join(lines[first - 1 : last])
        for ending in ("", "\n]"):
            try:
                count = len(tomllib.loads(so_far + ending + "\n").get("lectures", []))
            except tomllib.TOMLDecodeError:
                continue
            found += [last] * (count - len(found))
        if len(found) >= len(items):
            return found[: len(items)]
    return [first] * len(items)
