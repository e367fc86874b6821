"""Who handed in which files, in a Moodle or Canvas download or a plain folder.

Files are read into memory within the limits below. Nothing is unpacked to the disk.
"""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import IO

from ..course.files import CourseError
from ..course.own_files import is_private

MB = 10**6
LARGEST_FILE = 25 * MB  # a homework notebook is under 1 MB, and a zipped course about 15
DOWNLOAD_LIMITS = (20_000, 2000 * MB)  # the number of files, and their size when unpacked
STUDENT_ZIP_LIMITS = (2000, 100 * MB)
READ_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)

MOODLE = re.compile(
    r"(?:^|/)(?P<prefix>(?P<name>[^/]*?)_(?P<id>[0-9]+)_assignsubmission_[a-z]+(?:_?/|_))"
)
CANVAS = re.compile(
    r"(?:^|/)(?P<prefix>(?:(?:LATE_)?anon_(?P<anonymous>[^\W_]+)|(?P<name>[^/]*?)_(?P<id>[0-9]+))"
    r"_(?:(?P<attachment>[0-9]+)_|(?=(?:text|link)\.html$)))[^/]+$"
)


class Unreadable(ValueError):
    """Why a student's file cannot be read."""


@dataclass
class File:
    """A file in a folder or a zip. `size` is what the folder or the zip says of it."""

    name: str
    size: int
    open: Callable[[], IO[bytes]]

    @property
    def short_name(self) -> str:
        return self.name.rpartition("/")[2]

    def read(self) -> bytes:
        if self.size > LARGEST_FILE:
            raise Unreadable(f"{self.short_name} is over the limit of {LARGEST_FILE // MB} MB.")
        try:
            with self.open() as file:
                return file.read(self.size + 1)
        except READ_ERRORS:
            raise Unreadable(f"{self.short_name} is damaged, or has a password.") from None


@dataclass
class Submission:
    """One student's files. `id` is the one that `system` gave them, not their student number."""

    name: str
    system: str = ""
    id: str = ""
    prefix: str = ""  # what the name of their feedback must begin with
    is_late: bool = False
    files: list[File] = field(default_factory=list)


@contextmanager
def submissions_in(download: Path) -> Iterator[list[Submission]]:
    """List the submissions in a zip file or a folder."""
    if download.is_dir():
        yield _by_student(download, _files_in_folder(download))
        return
    if not download.exists():
        raise CourseError(f"There is no {download}. Give the downloaded zip file, or a folder.")
    try:
        archive = zipfile.ZipFile(download)
    except READ_ERRORS:
        raise CourseError(
            f"{download} is not a zip file, or is damaged. Download it again, or give a folder."
        ) from None
    with archive:
        yield _by_student(download, _files_in_zip(archive))


def files_in_student_zip(file: File) -> list[File]:
    """List the files in a zip that a student handed in, such as the site's armaedu-work.zip."""
    content = file.read()
    try:
        files = _files_in_zip(zipfile.ZipFile(io.BytesIO(content)))
    except READ_ERRORS:
        raise Unreadable(f"{file.short_name} is damaged.") from None
    if excess := _excess(files, *STUDENT_ZIP_LIMITS):
        raise Unreadable(f"{file.short_name} {excess}.")
    return files


def _excess(files: list[File], most_files: int, most_bytes: int) -> str:
    if len(files) > most_files:
        return f"holds more than the limit of {most_files:,} files"
    # A file over its own limit is never read, and must not stop the others from being marked.
    if sum(file.size for file in files if file.size <= LARGEST_FILE) > most_bytes:
        return f"unpacks to more than the limit of {most_bytes // MB:,} MB"
    return ""


def _is_clutter(name: str) -> bool:
    """Say whether Jupyter or the operating system made this file."""
    *folders, file = name.split("/")
    is_copy = not {"__MACOSX", ".ipynb_checkpoints"}.isdisjoint(folders)
    return is_copy or file.startswith("._") or file in ("", ".DS_Store", "Thumbs.db", "desktop.ini")


def _files_in_folder(folder: Path) -> list[File]:
    files = []
    for path in folder.rglob("*"):
        name = path.relative_to(folder).as_posix()
        if path.is_file() and not _is_clutter(name):
            files.append(File(name, path.stat().st_size, partial(_open_file, path)))
    return files


def _open_file(path: Path) -> IO[bytes]:
    return path.open("rb")


def _files_in_zip(archive: zipfile.ZipFile) -> list[File]:
    files = []
    for entry in archive.infolist():
        name = entry.filename.replace("\\", "/")
        if not _is_clutter(name):
            files.append(File(name, entry.file_size, partial(_open_entry, archive, entry)))
    return files


def _open_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    # Python unpacks the other methods with no limit on the size.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError("unusual compression")
    return archive.open(entry)


def _by_student(download: Path, files: list[File]) -> list[Submission]:
    if excess := _excess(files, *DOWNLOAD_LIMITS):
        raise CourseError(f"{download} {excess}. Mark it in parts.")
    is_canvas = _is_canvas(files)
    students: dict[object, Submission] = {}
    for place, file in enumerate(sorted(files, key=lambda file: file.name)):
        if found := MOODLE.search(file.name):
            whose: object = found["id"]
            new = Submission(found["name"], "Moodle", found["id"], found["prefix"])
        elif is_canvas and (found := CANVAS.search(file.name)):
            whose = found["id"] or f"anon_{found['anonymous']}"
            name = (found["name"] or str(whose)).removesuffix("_LATE")
            is_late = "LATE_" in found["prefix"]
            new = Submission(name, "Canvas", found["id"] or "", found["prefix"], is_late)
        elif is_private(file.short_name) and not file.name.endswith(".ipynb"):
            continue
        else:
            whose, new = place, Submission(file.name)
        students.setdefault(whose, new).files.append(file)
    if not students:
        raise CourseError(f"{download} holds no files. Check the path.")
    return list(students.values())


def _is_canvas(files: list[File]) -> bool:
    """Tell Canvas's names from those such as hw_1_2027_ann.ipynb: it numbers each file anew."""
    matches = [found for file in files if (found := CANVAS.search(file.name))]
    attachments = [found["attachment"] for found in matches if found["attachment"]]
    return 2 * len(matches) >= len(files) and len(set(attachments)) == len(attachments)
