"""The shipped notebooks, and a student's working copy of them."""

import filecmp
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

PARTS = ("lectures", "exercises")
FIRST_LECTURE = Path("lectures/00_start_here.ipynb")
NO_SOLUTIONS = ".no-solutions"  # marks a working folder that is to stay without them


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


def shipped_files(solutions: bool = True) -> list[Path]:
    """The files of the course, relative to `shipped()`."""
    root = shipped()
    paths = [p.relative_to(root) for part in PARTS for p in (root / part).rglob("*") if p.is_file()]
    return sorted(
        path
        for path in paths
        if not any(part.startswith((".", "__")) for part in path.parts)
        and (solutions or "solutions" not in path.parts)
    )


def default_folder() -> Path:
    """The current folder if it is a working copy already, and otherwise armaedu-course in it."""
    is_copy = FIRST_LECTURE.is_file() and not Path("pyproject.toml").exists()
    return Path() if is_copy else Path("armaedu-course")


@contextmanager
def writing_to(folder: Path) -> Iterator[None]:
    """Make `folder`, and turn any failure to write there into a `CourseError`."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        yield
    except OSError as error:
        in_the_way = isinstance(error, FileExistsError | NotADirectoryError)
        cause = "a file is in the way" if in_the_way else str(error.strerror or error).lower()
        raise CourseError(f"Cannot write to {folder}: {cause}. Give another folder.") from None


def copy_course(folder: Path, solutions: bool = True) -> Copy:
    """Add to `folder` the files of the course that it lacks, and change none that it has."""
    result = Copy()
    with writing_to(folder):
        if not solutions and not (folder / NO_SOLUTIONS).exists():
            note = "While this file is here, armaedu adds no solutions to this folder.\n"
            (folder / NO_SOLUTIONS).write_text(note, encoding="utf-8")
        for path in shipped_files(solutions=not (folder / NO_SOLUTIONS).exists()):
            source, target = shipped() / path, folder / path
            if not target.exists() and not target.is_symlink():
                target.parent.mkdir(parents=True, exist_ok=True)
                partial = target.with_name(f".{target.name}.part")  # a full disk leaves no stump
                shutil.copyfile(source, partial)
                partial.replace(target)
                result.added.append(path)
            elif not target.is_file() or not filecmp.cmp(source, target, shallow=False):
                result.different.append(path)
    return result


def find_lecture(which: str) -> Path:
    """The shipped lecture with this number or name, or the notebook at this path."""
    if which.endswith(".ipynb") and Path(which).is_file():
        return Path(which)
    lectures = sorted((shipped() / "lectures").glob("*.ipynb"))
    for path in lectures:
        if which in (path.name, path.stem) or (which and which.zfill(2) == path.name[:2]):
            return path
    raise CourseError(
        f"There is no lecture {which!r}. Give a number from 0 to {int(lectures[-1].name[:2])}, "
        "or the path of a notebook."
    )
