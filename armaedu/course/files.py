"""The shipped notebooks, and a student's working copy of them."""

import filecmp
import os
import re
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from .editions import RECEIVED, add_editions, fingerprint_of

PARTS = ("lectures", "exercises", "revision")
KEYS = Path("exercises/keys")  # a working folder has only its teacher's own keys
FIRST_LECTURE = Path("lectures/00_start_here.ipynb")
NO_SOLUTIONS = ".no-solutions"  # marks a working folder that is to stay without them
COURSE_FILE = Path("course.toml")
FROM_TEACHER = ".armaedu-teacher"  # in a working folder: the files as the teacher last sent them


class CourseError(ValueError):
    """Something the user can put right, said in one line."""


@dataclass
class Copy:
    """What copying the course did, as paths relative to the working folder."""

    added: list[Path] = field(default_factory=list)
    different: list[Path] = field(default_factory=list)


def shipped() -> Path:
    """The folder that holds lectures/ and exercises/: inside a wheel, or atop a checkout."""
    here = Path(__file__).resolve().parent
    return here / "shipped" if (here / "shipped").is_dir() else here.parent.parent


def is_hidden(name: str) -> bool:
    return name.startswith((".", "__"))


def sheet_name(key: Path) -> str:
    """The name of the sheet that a key marks: 02_ar1 for s02_ar1.py, and campus for campus.py."""
    return re.sub(r"^s(?=[0-9])", "", key.stem)


def shipped_files(solutions: bool = True) -> list[Path]:
    """The files of the course, relative to `shipped()`."""
    root = shipped()
    paths = [p.relative_to(root) for part in PARTS for p in (root / part).rglob("*") if p.is_file()]
    return sorted(
        path
        for path in paths
        if not any(is_hidden(part) for part in path.parts)
        and not path.is_relative_to(KEYS)
        and (solutions or "solutions" not in path.parts)
    )


def is_working_folder(folder: Path) -> bool:
    """Whether `folder` holds a copy of the course, or a plan for one. A checkout is neither."""
    if (folder / COURSE_FILE).is_file() or (folder / RECEIVED).is_file():
        return True
    return (folder / FIRST_LECTURE).is_file() and not (folder / "pyproject.toml").exists()


def enclosing_folder(start: Path | None = None) -> Path | None:
    """The working folder that `start` is in, if any. By default, start in the current folder."""
    start = (start or Path()).resolve()
    for folder in (start, *start.parents):
        with suppress(OSError):
            if is_working_folder(folder):
                return folder
    return None


def default_folder() -> Path:
    """The working folder that we are in, and otherwise armaedu-course in the current folder."""
    if is_working_folder(Path()):
        return Path()
    if Path.cwd().name in PARTS and is_working_folder(Path.cwd().parent):
        return Path.cwd().parent
    return Path("armaedu-course")


def files_for(folder: Path) -> list[Path]:
    """The files of the course that belong in this working folder."""
    return shipped_files(solutions=not (folder / NO_SOLUTIONS).exists())


def cause(error: OSError) -> str:
    """Why a write failed, in a few words."""
    in_the_way = isinstance(error, FileExistsError | NotADirectoryError)
    return "a file is in the way" if in_the_way else str(error.strerror or error).lower()


@contextmanager
def writing_to(folder: Path) -> Iterator[None]:
    """Make `folder`, and turn any failure to write there into a `CourseError`."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Not tempfile: on Windows it takes a refusal for a name in use, and tries without end.
        probe = folder / f".armaedu-{secrets.token_hex(8)}"
        try:
            probe.touch(exist_ok=False)
        finally:
            probe.unlink(missing_ok=True)
        yield
    except OSError as error:
        raise CourseError(
            f"Cannot write to {folder}: {cause(error)}. Give another folder."
        ) from None


def bar_solutions(folder: Path) -> None:
    """Mark `folder` as one that gets no solutions."""
    if not (folder / NO_SOLUTIONS).exists():
        note = "While this file is here, armaedu adds no solutions to this folder.\n"
        (folder / NO_SOLUTIONS).write_text(note, encoding="utf-8")


def copy_file(path: Path, target: Path) -> None:
    """Put a shipped file at `target`, whole or not at all."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name}.part")
    try:
        partial.write_bytes((shipped() / path).read_bytes())
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def note_received(folder: Path, copies: Iterable[tuple[Path, Path]]) -> None:
    """List in `folder` each (shipped file, name there) whose copy is of the current edition."""
    editions = [
        (mark, name.as_posix())
        for path, name in copies
        if (mark := fingerprint_of(folder / name)) and mark == fingerprint_of(shipped() / path)
    ]
    with suppress(OSError):  # without the list, an update is only more cautious
        if not folder.samefile(shipped()):
            add_editions(folder / RECEIVED, editions)


def copy_course(folder: Path, solutions: bool = True) -> Copy:
    """Add to `folder` the files of the course that it lacks, and change none that it has."""
    result = Copy()
    with writing_to(folder):
        if not solutions:
            bar_solutions(folder)
        paths = files_for(folder)
        for path in paths:
            source, target = shipped() / path, folder / path
            if not os.path.lexists(target):
                copy_file(path, target)
                result.added.append(path)
            elif not is_same(source, target):
                result.different.append(path)
    note_received(folder, [(path, path) for path in paths])
    return result


def is_same(source: Path, copy: Path) -> bool:
    try:
        return filecmp.cmp(source, copy, shallow=False)
    except OSError:
        return False


def find_lecture(which: str) -> Path:
    """The notebook at this path, or the lecture with this number or name.

    Inside a working folder, that folder's lecture comes before the shipped one.
    """
    if which.endswith(".ipynb") and Path(which).is_file():
        return Path(which)
    lectures = sorted((shipped() / "lectures").glob("*.ipynb"))
    name = which.removesuffix(".ipynb")
    for path in lectures:
        if which and which.zfill(2) == path.name[:2]:
            name = path.stem
    if Path(which).name != which:
        raise CourseError(f"There is no notebook at {which}. Check the path.")
    for folder in (enclosing_folder(), shipped()):
        if folder and (folder / "lectures" / f"{name}.ipynb").is_file():
            return folder / "lectures" / f"{name}.ipynb"
    raise CourseError(
        f"There is no lecture {which!r}. Give a number from 0 to {int(lectures[-1].name[:2])}, "
        "or the path of a notebook."
    )
