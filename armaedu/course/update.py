"""Bringing a working folder up to date without touching a student's work."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Literal

from . import files
from .editions import RECEIVED, RELEASED, fingerprint_of, has_withdrawn_cells, read_editions


@dataclass
class Change:
    """The shipped file `path` goes to `target`. Both are relative to the working folder."""

    kind: Literal["added", "replaced", "edited", "unreadable"]
    path: Path
    target: Path
    failure: str = ""  # why it could not be written


def names_beside(path: Path) -> Iterator[Path]:
    """The names for a new edition of an edited file: 02_ar1_new.ipynb, 02_ar1_new2.ipynb, ..."""
    for number in count(1):
        yield path.with_stem(f"{path.stem}_new{number if number > 1 else ''}")


def original(name: str) -> Path:
    """The file of the course that this one is, or was put beside."""
    return Path(re.sub(r"_new\d*(?=\.\w+$)", "", name))


def changes(folder: Path) -> Iterator[Change]:
    """What an update would do. Each file is looked at only when its turn comes."""
    received = read_editions(folder / RECEIVED)
    known = {(mark, original(name)) for mark, name in received | read_editions(RELEASED)}

    def is_unedited(file: Path, path: Path) -> bool:
        return not file.is_symlink() and (fingerprint_of(file), path) in known

    def has_had(path: Path, new: str | None) -> bool:
        """Whether an edited file began as the new edition, or was once given it to go beside."""
        names = {Path(name) for mark, name in received if mark == new and original(name) == path}
        # A tab that was open during an update can save the old edition over the new one.
        is_old = has_withdrawn_cells(folder / path, files.shipped() / path)
        return bool(names - {path} if is_old else names)

    for path in files.files_for(folder):
        new, mine = fingerprint_of(files.shipped() / path), fingerprint_of(folder / path)
        if not os.path.lexists(folder / path):
            yield Change("added", path, path)
        elif mine == new:
            continue
        elif is_unedited(folder / path, path):
            yield Change("replaced", path, path)
        elif not mine or not has_had(path, new):
            for name in names_beside(path):
                if fingerprint_of(folder / name) == new:
                    break
                if not os.path.lexists(folder / name) or is_unedited(folder / name, path):
                    yield Change("edited" if mine else "unreadable", path, name)
                    break


def update_course(folder: Path, solutions: bool = True) -> Iterator[Change]:
    """Make the changes one at a time, and yield each when it is done or has failed."""
    if not any(os.path.lexists(folder / path) for path in files.shipped_files()):
        raise files.CourseError(
            f"There is no copy of the course in {folder.resolve()}. Name the folder that holds "
            "your lectures and exercises, or make one with the init command."
        )
    with files.writing_to(folder):
        if not solutions:
            files.bar_solutions(folder)
    files.note_received(folder, [(path, path) for path in files.files_for(folder)])
    for change in changes(folder):
        try:
            files.copy_file(change.path, folder / change.target)
            files.note_received(folder, [(change.path, change.target)])
        except OSError as error:
            change.failure = files.cause(error)
        yield change
