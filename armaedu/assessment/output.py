"""Naming and writing the teacher's files. Nothing is ever written over."""

import io
import re
import zipfile
from collections.abc import Mapping
from itertools import count
from pathlib import Path

from ..course.files import CourseError, write_file, writing_to
from ..course.own_files import PRIVATE


def check_name(name: str) -> None:
    """Refuse a name that could not begin the name of a file on every system."""
    if not re.fullmatch(r"\w[\w-]{0,59}", name):
        raise CourseError(
            f"{name!r} cannot be the name. Use up to 60 letters, digits and hyphens, as in hw1."
        )


def private(folder: Path, stem: str, ending: str) -> Path:
    """Name a file so that it is never published with a site, or sent with a module."""
    return folder / f"{stem}{PRIVATE}{ending}"


def save(file: Path, content: str | bytes) -> None:
    """Write a file. An earlier one that differs is kept, since the teacher may have edited it."""
    if isinstance(content, str):
        content = content.encode(errors="replace")
    with writing_to(file.parent):
        if file.exists() and file.read_bytes() != content:
            kept = _unused_name(file)
            file.rename(kept)
            print(f"Kept the earlier {file.name} as {kept.name}")
        write_file(file, content)
    print(f"Wrote {file}")


def zipped(pages: Mapping[str, str]) -> bytes:
    """Make a zip file. It holds no dates, so the same pages give the same bytes."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, page in pages.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, page.encode(errors="replace"), zipfile.ZIP_DEFLATED)
    return content.getvalue()


def _unused_name(file: Path) -> Path:
    stem, _, ending = file.name.rpartition(PRIVATE)
    names = (private(file.parent, f"{stem}.earlier{n}", ending) for n in count(1))
    return next(name for name in names if not name.exists())
