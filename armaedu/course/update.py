"""Bringing a working folder up to date without touching a student's work.

A file with no work in it is replaced. One with work stays as it is, and its new edition goes beside
it as NAME_new, with the work carried over by `merging.merged`.
"""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from ..moved import forwarding
from . import editions, files, notebooks
from .copying import course_for, note_current, note_editions
from .editions import fingerprint, fingerprint_of, original
from .merging import merged
from .notebooks import Notebook
from .pairing import is_own

__getattr__ = forwarding(__name__)

# In the metadata of a new edition that holds carried work: the fingerprints of the "edition" and
# of the notebook as "written", and the hashes of the cells "taken" from the earlier files.
STAMP = "armaedu_update"


@dataclass
class Change:
    """The course's file `path` goes to `target`. Paths are relative to the working folder."""

    kind: Literal["added", "replaced", "edited", "unreadable", "renamed"]
    path: Path
    target: Path
    failure: str = ""  # why it could not be written
    old_name: Path | None = None  # the name that the course had for it before


def stamp_of(notebook: Notebook | None) -> dict[str, Any]:
    stamp = (notebook or {}).get("metadata", {}).get(STAMP)
    return stamp if isinstance(stamp, dict) and isinstance(stamp.get("taken"), list) else {}


def hashes_of_work(notebook: Notebook) -> set[str]:
    own = [cell for cell in notebook["cells"] if is_own(cell)]
    return {editions.cell_id(notebooks.source_of(cell)) for cell in own}


class Folder:
    """A working folder, and the course that it should hold."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.course = course_for(root)
        self.received = editions.read_editions(root / editions.RECEIVED)
        self.known = editions.known_editions(root)

    def is_unedited(self, name: Path) -> bool:
        """Whether this file is as some edition of the course had it."""
        file = self.root / name
        edition = (fingerprint_of(file), original(name.as_posix()))
        return edition in self.known and not file.is_symlink()

    def is_as_carried(self, name: Path) -> bool:
        """Whether an update wrote work into this file, and the student has added none since."""
        written = stamp_of(notebooks.read(self.root / name)).get("written")
        is_link = (self.root / name).is_symlink()
        return bool(written) and written == fingerprint_of(self.root / name) and not is_link

    def copies_of(self, path: Path) -> list[Path]:
        """The file and the editions beside it that exist, oldest first."""
        found = editions.editions_of(self.root / path)
        return [path.with_name(file.name) for file in found if os.path.lexists(file)]

    def has_had(self, path: Path, new: str | None) -> bool:
        """Whether an edited file began as the new edition, or was once given it to go beside."""
        names = [name for mark, name in self.received if mark == new]
        given = {Path(name) for name in names if path in (Path(name), original(name))}
        mine = notebooks.read(self.root / path)
        # A tab that was open during an update can save the old edition over the new one.
        if mine and editions.is_older(mine, notebooks.parse(self.course[path])):
            given.discard(path)
        return bool(given)

    def name_beside(self, path: Path) -> Path:
        """The name for a new edition of an edited file. It comes after all that are there."""
        last = self.copies_of(path)[-1]
        if last != path and (self.is_unedited(last) or self.is_as_carried(last)):
            return last
        return editions.next_name(path, last)

    def is_beside(self, path: Path, new: str | None) -> bool:
        """Whether the new edition is beside `path` already."""
        for name in self.copies_of(path)[1:]:
            edition = stamp_of(notebooks.read(self.root / name)).get("edition")
            if new in (fingerprint_of(self.root / name), edition):
                return True
        return False

    def withdrawn(self) -> list[Path]:
        """The files that the course once put here, and no longer has."""
        paths = {path for _, path in self.known} - self.course.keys()
        inside = [path for path in paths if path.parts[:1] and path.parts[0] in files.PARTS]
        return sorted(
            path for path in inside if ".." not in path.parts and (self.root / path).is_file()
        )

    @cached_property
    def old_names(self) -> dict[Path, Path]:
        """For each notebook that the course has renamed, its old name, if that file is here."""
        found = {}
        for old in self.withdrawn():
            mine = notebooks.read(self.root / old)
            if mine is None or (files.shipped() / old).exists():  # it is only left out
                continue
            for path, content in self.course.items():
                is_sibling = path.parent == old.parent and path.suffix == ".ipynb"
                if is_sibling and is_same_notebook(mine, notebooks.parse(content)):
                    found[path] = old
        return found

    def notebooks_with_work(self, path: Path) -> dict[Path, Notebook]:
        """The edited copies of a notebook, oldest first. Those under its old name are included."""
        names = self.copies_of(self.old_names[path]) if path in self.old_names else []
        found = {}
        for name in [*names, *self.copies_of(path)]:
            notebook = notebooks.read(self.root / name) if name.suffix == ".ipynb" else None
            if notebook and not self.is_unedited(name):
                found[name] = notebook
        return found

    def is_rename_due(self, path: Path) -> bool:
        """Whether the file under the old name is still to be moved, or its work to be carried."""
        if path not in self.old_names:
            return False
        old = self.old_names[path]
        work: set[str] = set()
        for name, notebook in self.notebooks_with_work(path).items():
            if name in self.copies_of(old):
                work |= hashes_of_work(notebook)
            else:
                work -= set(stamp_of(notebook).get("taken", []))
        return bool(work) or self.is_unedited(old)

    def change_for(self, path: Path) -> Change | None:
        """What brings one file up to date, if anything is needed."""
        new, mine = fingerprint(self.course[path], path.suffix), fingerprint_of(self.root / path)
        is_absent = not os.path.lexists(self.root / path)
        if self.is_rename_due(path):
            is_free = is_absent or mine == new or self.is_unedited(path)
            target = path if is_free else self.name_beside(path)
            return Change("renamed", path, target, old_name=self.old_names[path])
        if is_absent:
            return Change("added", path, path)
        if mine == new:
            return None
        if self.is_unedited(path):
            return Change("replaced", path, path)
        if (mine and self.has_had(path, new)) or self.is_beside(path, new):
            return None
        return Change("edited" if mine else "unreadable", path, self.name_beside(path))

    def changes(self) -> Iterator[Change]:
        """What an update would do. Each file is looked at only when its turn comes."""
        for path in self.course:
            if change := self.change_for(path):
                yield change

    def with_work(self, path: Path) -> bytes:
        """The new edition of a file, with the work from every copy of it."""
        copies = self.notebooks_with_work(path)
        if not copies:
            return self.course[path]
        *earlier, newest = copies.values()
        taken = {str(cell) for cell in stamp_of(newest).get("taken", [])}
        # If the student has not used the last new edition, its changes are still news.
        since = earlier[-1] if earlier and self.is_as_carried(list(copies)[-1]) else newest
        notebook = merged(newest, notebooks.parse(self.course[path]), earlier, taken, since)
        edition = fingerprint(self.course[path], ".ipynb")
        written = fingerprint(notebooks.to_bytes(notebook), ".ipynb")
        if written == edition:
            return self.course[path]
        taken = taken.union(*(hashes_of_work(copy) for copy in copies.values()))
        notebook["metadata"][STAMP] = {
            "edition": edition,
            "written": written,
            "taken": sorted(taken),
        }
        return notebooks.to_bytes(notebook)

    def make(self, change: Change) -> None:
        path, old = change.path, change.old_name
        is_plain = change.kind in ("added", "replaced")
        content = self.course[path] if is_plain else self.with_work(path)
        files.write_file(self.root / change.target, content)
        note_editions(self.root, [(fingerprint(self.course[path], path.suffix), change.target)])
        if old and self.is_unedited(old):
            (self.root / old).unlink()  # it is now under its new name


def is_same_notebook(mine: Notebook, edition: Notebook) -> bool:
    """Whether two notebooks have the same first cell, or most of their cells in common."""
    old, new = ([cell.get("id") for cell in notebook["cells"]] for notebook in (mine, edition))
    common = set(old) & set(new) - {None}
    return bool(common) and (old[0] == new[0] or len(common) > len(new) / 2)


def changes(folder: Path) -> Iterator[Change]:
    """What an update would do."""
    return Folder(folder).changes()


def update_course(folder: Path, solutions: bool = True) -> Iterator[Change]:
    """Make the changes one at a time, and yield each when it is done or has failed."""
    signs = [files.COURSE_FILE, Path(files.FROM_TEACHER), *files.shipped_files()]
    if not any(os.path.lexists(folder / path) for path in signs):
        raise files.CourseError(
            f"There is no copy of the course in {folder.resolve()}. Name the folder that holds "
            "your lectures and exercises, or make one with the init command."
        )
    with files.writing_to(folder):
        if not solutions:
            files.bar_solutions(folder)
    working = Folder(folder)
    note_current(folder, working.course)
    for change in working.changes():
        try:
            working.make(change)
        except OSError as error:
            change.failure = files.cause(error)
        yield change
