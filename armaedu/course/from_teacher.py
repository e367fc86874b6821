"""Receiving a teacher's module from a folder or a zip file.

What the teacher sent is kept in the hidden folder `FROM_TEACHER`. From there it is copied and
updated just as the shipped files are.
"""

import lzma
import stat
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path, PurePosixPath

from . import files
from .files import COURSE_FILE, FROM_TEACHER, KEYS, CourseError
from .plan import read_plan

# The whole course is some 200 files and 30 MB, so these leave room for data.
MOST_FILES = 10_000
MOST_BYTES = 500 * 10**6
ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError)


def receive(folder: Path, source: Path) -> list[str]:
    """Take the module in `source` into `folder`. Return lines to show to the user.

    Nothing is written unless the whole module can be read.
    """
    if source.is_dir() and source.resolve() == folder.resolve():
        raise CourseError(f"{source} is the folder that is being updated. Give the teacher's.")
    with opened(source) as module:
        sent = files_to_send(module)
        has_solutions = read_plan(module).gives_solutions()
    store = folder / FROM_TEACHER
    if store.is_symlink():
        raise CourseError(f"{store} is a link. Remove it, and run the command again.")
    with files.writing_to(folder):
        if not has_solutions:
            sent[Path(files.NO_SOLUTIONS)] = b""
        stored = [file.relative_to(store) for file in store.rglob("*") if file.is_file()]
        lines = []
        for path in sorted({*stored, *sent}):
            if path == COURSE_FILE or path.is_relative_to(KEYS):
                lines += replace(folder / path, files.content_of(store / path), sent.get(path))
            if path in sent:
                files.write_file(store / path, sent[path])
            elif not path.name.endswith(".part"):  # another command may be writing that
                (store / path).unlink(missing_ok=True)
    return lines


def replace(file: Path, last_sent: bytes | None, sent: bytes | None) -> list[str]:
    """Put the teacher's course.toml or key in place, or withdraw it. Only one version can count."""
    mine = files.content_of(file)
    if mine == sent:
        return []
    lines = []
    if mine is not None and (mine != last_sent or sent is None):
        names = (file.with_name(f"{file.name}.old{number or ''}") for number in count())
        aside = next(name for name in names if not name.exists())
        file.replace(aside)
        lines.append(f"Kept your {file.name} as {aside.name}")
    if sent is not None:
        files.write_file(file, sent)
        lines.append(f"Received  {file.name}")
    return lines


def files_to_send(module: Path) -> dict[Path, bytes]:
    """The module's course.toml, and those of its files for students that are not shipped ones."""
    plan = read_plan(module)
    sent = {}
    try:
        for path, file in plan.sources().items():
            if file != files.shipped() / path:
                plan.content(path, file)  # raises if a notebook is damaged
                sent[path] = file.read_bytes()
        if (module / COURSE_FILE).exists():
            sent[COURSE_FILE] = (module / COURSE_FILE).read_bytes()
    except OSError as error:
        raise CourseError(f"{error.filename} cannot be read: {files.cause(error)}.") from None
    return sent


@contextmanager
def opened(source: Path) -> Iterator[Path]:
    """The folder of the module in `source`. A zip file is unpacked to a temporary one."""
    if source.is_dir():
        yield module_in(source, source)
    elif source.is_file():
        with tempfile.TemporaryDirectory(prefix="armaedu-") as temporary:
            unpack(source, Path(temporary))
            try:
                yield module_in(Path(temporary), source)
            except CourseError as error:
                raise CourseError(str(error).replace(temporary, str(source))) from None
    else:
        raise CourseError(f"There is no folder or zip file at {source}. Check the path.")


def module_in(folder: Path, source: Path) -> Path:
    """`folder` itself if it holds a module, or else its one subfolder that does."""

    def is_module(place: Path) -> bool:
        return (place / COURSE_FILE).is_file() or any((place / p).is_dir() for p in files.PARTS)

    if is_module(folder):
        return folder
    inside = [place for place in folder.glob("[!.]*") if place.is_dir() and is_module(place)]
    inside = [place for place in inside if place.name != "__MACOSX"]
    if len(inside) != 1:
        raise CourseError(
            f"{source} does not hold one module: a folder with course.toml or lectures in it."
        )
    return inside[0]


def unpack(source: Path, folder: Path) -> None:
    """Unpack the ordinary files of a zip file, unless it is too large or names an outside path."""
    try:
        with zipfile.ZipFile(source) as archive:
            entries = archive.infolist()
            # zipfile reads no more of an entry than the size that is stated for it.
            if len(entries) > MOST_FILES or sum(entry.file_size for entry in entries) > MOST_BYTES:
                limits = f"{MOST_FILES:,} files or {MOST_BYTES // 10**6} MB"
                raise CourseError(f"{source} holds more than {limits}, so it was not used.")
            for entry in entries:
                name = PurePosixPath(entry.filename.replace("\\", "/"))
                if name.is_absolute() or ".." in name.parts or name.as_posix()[1:2] == ":":
                    raise CourseError(f"{source} names a path outside itself, {entry.filename!r}.")
                is_folder = entry.filename.endswith(("/", "\\"))
                if not is_folder and not stat.S_ISLNK(entry.external_attr >> 16):
                    entry.filename = name.as_posix()
                    archive.extract(entry, folder)
    except CourseError:
        raise
    except (*ZIP_ERRORS, OSError) as error:
        raise CourseError(
            f"{source} cannot be read as a zip file ({error}). Download it again."
        ) from None
