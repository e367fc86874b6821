"""The shipped notebooks, and where a student's working copy of them is."""

import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..moved import forwarding
from .editions import RECEIVED

__getattr__ = forwarding(__name__)

PARTS = ("lectures", "exercises", "revision")
KEYS = Path("exercises/keys")  # a working folder has only its teacher's own keys
FIRST_LECTURE = Path("lectures/00_start_here.ipynb")
NO_SOLUTIONS = ".no-solutions"  # marks a working folder that is to stay without them
COURSE_FILE = Path("course.toml")
FROM_TEACHER = ".armaedu-teacher"  # in a working folder: the files as the teacher last sent them


class CourseError(ValueError):
    """Something the user can put right, said in one line."""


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
    folder = enclosing_folder()
    if folder and Path.cwd().resolve().relative_to(folder).parts[0] in PARTS:
        return folder
    return Path("armaedu-course")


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
        note = b"While this file is here, armaedu adds no solutions to this folder.\n"
        write_file(folder / NO_SOLUTIONS, note)


def write_file(target: Path, content: bytes) -> None:
    """Write a file whole or not at all. Two commands may do so at once."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".armaedu-{secrets.token_hex(8)}.part")
    try:
        with partial.open("xb") as out:
            out.write(content)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def content_of(file: Path) -> bytes | None:
    """A file's bytes, or None if it cannot be read."""
    try:
        return file.read_bytes() if file.is_file() else None
    except OSError:
        return None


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
