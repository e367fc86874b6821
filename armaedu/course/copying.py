"""Copying the course to a working folder, and changing no file that is there."""

import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from . import files
from .editions import RECEIVED, add_editions, fingerprint, fingerprint_of
from .plan import read_plan


@dataclass
class Copy:
    """What copying the course did, as paths relative to the working folder."""

    added: list[Path] = field(default_factory=list)
    different: list[Path] = field(default_factory=list)


def course_for(folder: Path) -> dict[Path, bytes]:
    """The current edition of each file that belongs in this working folder."""
    plan = read_plan(folder)
    return {path: plan.content(path, file) for path, file in plan.originals().items()}


def note_editions(folder: Path, editions: Iterable[tuple[str | None, Path]]) -> None:
    """List in `folder` the fingerprint of each edition that it was given, and under what name."""
    with suppress(OSError):  # without the list, an update is only more cautious
        if not folder.samefile(files.shipped()):
            listed = [(mark, name.as_posix()) for mark, name in editions if mark]
            add_editions(folder / RECEIVED, listed)


def note_current(folder: Path, course: dict[Path, bytes]) -> None:
    """List the files in `folder` that are of the current edition."""
    marks = {path: fingerprint(content, path.suffix) for path, content in course.items()}
    current = [path for path in course if marks[path] == fingerprint_of(folder / path)]
    note_editions(folder, [(marks[path], path) for path in current])


def copy_course(folder: Path, solutions: bool = True) -> Copy:
    """Add to `folder` the files of the course that it lacks, and change none that it has."""
    result = Copy()
    with files.writing_to(folder):
        if not solutions:
            files.bar_solutions(folder)
        course = course_for(folder)
        for path, content in course.items():
            if not os.path.lexists(folder / path):
                files.write_file(folder / path, content)
                result.added.append(path)
            elif files.content_of(folder / path) != content:
                result.different.append(path)
    note_current(folder, course)
    return result
