"""Telling a file of the course, as it was shipped, from one that a student has worked in.

An edition is known by a fingerprint. Two lists hold lines of the form ``fingerprint path``:
`RELEASED`, of every edition that was published, and `RECEIVED` in a working folder, of those that
were copied there. Lines are only ever added. To lose one can only make a file count as edited.
"""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

RELEASED = Path(__file__).with_name("released.txt")
RECEIVED = ".armaedu-editions"

Edition = tuple[str, str]  # a fingerprint, and a path inside the course with / in it


def cells(content: bytes) -> list[tuple[str, str, str, str]]:
    """The id, type, source and slide mark of each cell of a notebook that is not empty."""
    try:
        found = [
            (
                cell.get("id", ""),
                cell["cell_type"],
                "".join(cell["source"]),
                cell["metadata"].get("slideshow", {}).get("slide_type") or "",
            )
            for cell in json.loads(content)["cells"]
        ]
    except (AttributeError, KeyError, TypeError) as error:
        raise ValueError("not a notebook") from error
    return [cell for cell in found if cell[2].strip()]


def fingerprint(content: bytes, suffix: str) -> str | None:
    """A hash that running and saving a file leave as it was; None for a damaged notebook."""
    if suffix == ".ipynb":
        try:
            written = [(kind, source.rstrip(), mark) for _, kind, source, mark in cells(content)]
        except ValueError:
            return None
        content = json.dumps(written).encode()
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
        text = f"{seen[source]}{source}"
        yield hashlib.sha256(text.encode(errors="replace")).hexdigest()[:8]


def has_withdrawn_cells(file: Path, shipped: Path) -> bool:
    """Whether a notebook has a cell that the course wrote, and that `shipped` no longer has."""
    with suppress(OSError, ValueError):
        mine, current = cells(file.read_bytes()), cells(shipped.read_bytes())
        untouched = {id for id, *_ in mine} & set(cell_ids(cell[2] for cell in mine))
        return bool(untouched - {id for id, *_ in current})
    return False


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
    if new:
        with file.open("a", encoding="utf-8", newline="\n") as out:
            # The blank line ends a last line that an interrupt cut short.
            out.write("\n" if out.tell() else "# Editions of the course, for `armaedu update`.\n")
            out.writelines(f"{mark} {path}\n" for mark, path in new)
    return len(new)
