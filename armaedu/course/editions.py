"""Telling a file of the course, as it was shipped, from one that a student has worked in.

An edition is known by a fingerprint. Two lists hold lines of the form ``fingerprint path``:
`RELEASED`, of every edition that was published, and `RECEIVED` in a working folder, of those that
were copied there. Lines are only ever added. To lose one can only make a file count as edited.
"""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from ..moved import forwarding
from . import notebooks
from .notebooks import Cell, Notebook

__getattr__ = forwarding(__name__)

RELEASED = Path(__file__).with_name("released.txt")
RECEIVED = ".armaedu-editions"

Edition = tuple[str, str]  # a fingerprint, and a path inside the course with / in it


# What editors write in a notebook's metadata when it is only opened, run or folded.
EDITORS_OWN = {
    "ExecuteTime",
    "armaedu_edition",
    "armaedu_update",
    "collapsed",
    "execution",
    "jp-MarkdownHeadingCollapsed",
    "jupyter",
    "kernelspec",
    "language_info",
    "scrolled",
    "trusted",
    "vscode",
    "widgets",
}
DEFAULTS = {"editable": True, "deletable": True, "tags": [], "raw_mimetype": ""}


def slide_mark(cell: Cell) -> str:
    return cell["metadata"].get("slideshow", {}).get("slide_type") or ""


def chosen_metadata(metadata: dict[str, Any]) -> dict[str, Any]:
    """The metadata that a person set, such as tags. The slide mark is counted apart."""
    chosen = {}
    for key, value in metadata.items():
        is_default = key in DEFAULTS and value == DEFAULTS[key]
        if key not in EDITORS_OWN and key != "slideshow" and not is_default:
            chosen[key] = value
    return chosen


def written(notebook: Notebook) -> list[Any]:
    """All that people wrote in a notebook.

    Metadata are listed only where there are some, so the first releases keep their fingerprints.
    """
    parts: list[Any] = []
    for cell in notebook["cells"]:
        source = notebooks.source_of(cell).rstrip()
        if source:
            parts.append([cell["cell_type"], source, slide_mark(cell)])
        if metadata := chosen_metadata(cell["metadata"]):
            parts.append(metadata)
        if cell.get("attachments"):
            parts.append(cell["attachments"])
    if metadata := chosen_metadata(notebook.get("metadata", {})):
        parts.append(metadata)
    return parts


def fingerprint(content: bytes, suffix: str) -> str | None:
    """A hash that running and saving a file leave as it was; None for a damaged notebook."""
    if suffix == ".ipynb":
        try:
            content = json.dumps(written(notebooks.parse(content)), sort_keys=True).encode()
        except ValueError:
            return None
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()[:16]


def fingerprint_of(file: Path) -> str | None:
    """The fingerprint of a file, or None if it cannot be read."""
    try:
        return fingerprint(file.read_bytes(), file.suffix) if file.is_file() else None
    except OSError:
        return None


def cell_ids(sources: Iterable[str]) -> Iterator[str]:
    """The ids that the cells of a shipped notebook have: each is a hash of its source."""
    seen: Counter[str] = Counter()
    for source in sources:
        seen[source] += 1
        yield cell_id(source, seen[source])


def cell_id(source: str, rank: int = 1) -> str:
    """The id of the first, second, ... cell with this source."""
    return hashlib.sha256(f"{rank}{source}".encode(errors="replace")).hexdigest()[:8]


def renew_ids(notebook: Notebook) -> None:
    """Give the cells the ids that a shipped notebook has."""
    sources = [notebooks.source_of(cell) for cell in notebook["cells"]]
    for cell, new_id in zip(notebook["cells"], cell_ids(sources), strict=True):
        cell["id"] = new_id
    notebook["nbformat_minor"] = 5  # the first version of the format with ids


def is_older(mine: Notebook, edition: Notebook) -> bool:
    """Whether a notebook has a cell that the course wrote, and that `edition` no longer has."""
    ids = {cell.get("id") for cell in mine["cells"]}
    untouched = ids & set(cell_ids(notebooks.source_of(cell) for cell in mine["cells"]))
    return bool(untouched - {cell.get("id") for cell in edition["cells"]})


def read_editions(file: Path) -> set[Edition]:
    """The editions in a list. One that is absent or unreadable has none."""
    try:
        lines = file.read_text("utf-8", "replace").splitlines()
    except OSError:
        return set()
    pairs = (line.partition(" ") for line in lines if line and not line.startswith("#"))
    return {(mark, path) for mark, _, path in pairs}


def add_editions(file: Path, editions: Iterable[Edition]) -> int:
    """Add to a list the editions that it lacks, and return their number."""
    new = sorted(set(editions) - read_editions(file), key=lambda edition: edition[::-1])
    if new and not file.is_symlink():
        with file.open("a", encoding="utf-8", newline="\n") as out:
            # The blank line ends a last line that an interrupt cut short.
            out.write("\n" if out.tell() else "# Editions of the course, for `armaedu update`.\n")
            out.writelines(f"{mark} {path}\n" for mark, path in new)
    return len(new)


def original(name: str) -> Path:
    """The file of the course that this one is, or was put beside."""
    return Path(re.sub(r"_new\d*(?=\.\w+$)", "", name))


def known_editions(folder: Path) -> set[tuple[str | None, Path]]:
    """Each fingerprint and path that was released, or was copied to `folder`."""
    listed = read_editions(folder / RECEIVED) | read_editions(RELEASED)
    return {(mark, original(name)) for mark, name in listed}


def newest_edition(file: Path) -> Path:
    """The last of 02_ar1.ipynb, 02_ar1_new.ipynb, 02_ar1_new2.ipynb, ... that exists."""
    return editions_of(file)[-1]


def editions_of(file: Path) -> list[Path]:
    """A file and the editions that were put beside it, oldest first."""
    pattern = re.compile(rf"{re.escape(file.stem)}_new([0-9]*){re.escape(file.suffix)}")
    beside = []
    for other in file.parent.glob("*_new*"):
        if match := pattern.fullmatch(other.name):
            beside.append((int(match[1] or 1), other))
    return [file, *(other for _, other in sorted(beside))]


def next_name(file: Path, last: Path) -> Path:
    """The name that follows `last` in 02_ar1.ipynb, 02_ar1_new.ipynb, 02_ar1_new2.ipynb, ..."""
    if last == file:
        return file.with_stem(f"{file.stem}_new")
    number = int(last.stem.removeprefix(f"{file.stem}_new") or 1)
    return file.with_stem(f"{file.stem}_new{number + 1}")
