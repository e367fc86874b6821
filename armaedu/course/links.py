"""The links between notebooks: reading them, removing them, and pointing "Next" elsewhere."""

import os
import posixpath
import re
from collections.abc import Container
from pathlib import Path
from urllib.parse import quote, unquote

# [label](address.ipynb#place). The label may hold brackets of its own, as in $E[y]$.
LINK = re.compile(
    r"(?<!!)\[(?P<label>(?:\\.|[^\[\]\\]|\[[^\[\]]*\])*)\]"
    r"\((?P<address>[^():#\n]+\.ipynb)(?:#[^\s]*?)?\)"
)
# From "Next:" to the end of its paragraph, or to the next label in bold.
NEXT = re.compile(
    r"(?:This is the last lecture\. +)?\*\*Next(?::\*\*|\*\*:).*?"
    r"(?=\n\s*\n|\n[-*] |\s*<!--|\s+\*\*[\w ]+:\*\*|\s*\Z)",
    re.DOTALL,
)
# "lecture 4", "lectures 2 and 3", "Lectures 5, 6 and 7"
NAMED_LECTURES = re.compile(r"\blecture (\d+)|\blectures (\d+(?:(?:, | and )\d+)*)", re.IGNORECASE)


def target_of(link: re.Match[str], page: Path) -> Path:
    """The path in the course that a link in the notebook `page` leads to."""
    return Path(posixpath.normpath(f"{page.parent.as_posix()}/{unquote(link['address'])}"))


def targets(text: str, page: Path) -> list[Path]:
    return [target_of(link, page) for link in LINK.finditer(text)]


def number_of(path: Path) -> int | None:
    """The number with which a file's name begins: 4 for 04_ar2_roots.ipynb."""
    digits = re.match(r"([0-9]{2})_", path.name)
    return int(digits[1]) if digits else None


def lectures_named(text: str, page: Path) -> set[int]:
    """The numbers of the lectures that `text` links to or names, apart from its "Next"."""
    text = NEXT.sub("", text)
    numbers = set()
    for target in targets(text, page):
        number = number_of(target)
        if number is not None and target.parent.name == "lectures":
            numbers.add(number)
    for named in NAMED_LECTURES.finditer(text):
        numbers.update(int(digits) for digits in re.findall(r"\d+", named[0]))
    return numbers


def unlink(text: str, page: Path, absent: Container[Path]) -> str:
    """Replace each link to an absent notebook by its label."""

    def replace(link: re.Match[str]) -> str:
        return link["label"] if target_of(link, page) in absent else link[0]

    return LINK.sub(replace, text)


def next_line(page: Path, following: Path | None, title: str) -> str:
    """The line that leads from `page` to the lecture `following`."""
    if following is None:
        return "There are no more lectures in this course."
    address = Path(os.path.relpath(following, page.parent)).as_posix()
    label = re.sub(r"([\[\]])", r"\\\1", title)
    return f"**Next:** [{label}]({quote(address)})."


def redirect(text: str, page: Path, following: Path | None, title: str) -> str:
    """Point "Next" at `following`. If it leads there already, it keeps its words."""

    def replace(found: re.Match[str]) -> str:
        if targets(found[0], page)[:1] == [following]:
            return found[0]
        return next_line(page, following, title)

    return NEXT.sub(replace, text)
