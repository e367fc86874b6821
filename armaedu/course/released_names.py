"""Released functions that the commands no longer call. `armaedu.moved` keeps them importable."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from . import copying, editions, files, notebooks


def cells(content: bytes) -> list[tuple[str, str, str, str]]:
    """The id, type, source and slide mark of each cell of a notebook that is not empty."""
    found = []
    for cell in notebooks.parse(content)["cells"]:
        source = notebooks.source_of(cell)
        if source.strip():
            found.append((cell.get("id", ""), cell["cell_type"], source, editions.slide_mark(cell)))
    return found


def has_withdrawn_cells(file: Path, shipped: Path) -> bool:
    """Whether a notebook has a cell that the course wrote, and that `shipped` no longer has."""
    mine, edition = notebooks.read(file), notebooks.read(shipped)
    return bool(mine and edition and editions.is_older(mine, edition))


def files_for(folder: Path) -> list[Path]:
    """The files of the course that belong in this working folder."""
    return list(copying.course_for(folder))


def copy_file(path: Path, target: Path) -> None:
    """Put a shipped file at `target`, whole or not at all."""
    files.write_file(target, (files.shipped() / path).read_bytes())


def is_same(source: Path, copy: Path) -> bool:
    content = files.content_of(source)
    return content is not None and content == files.content_of(copy)


def note_received(folder: Path, copies: Iterable[tuple[Path, Path]]) -> None:
    """List in `folder` each (shipped file, name there) whose copy is of the current edition."""
    for path, name in copies:
        mark = editions.fingerprint_of(folder / name)
        if mark == editions.fingerprint_of(files.shipped() / path):
            copying.note_editions(folder, [(mark, name)])


def names_beside(path: Path) -> Iterator[Path]:
    """The names for a new edition of an edited file: 02_ar1_new.ipynb, 02_ar1_new2.ipynb, ..."""
    name = path
    while True:
        name = editions.next_name(path, name)
        yield name
