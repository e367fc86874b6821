"""Which of a teacher's files may reach students. Only the kinds that are listed here do."""

import os
from collections.abc import Collection
from pathlib import Path

from . import files, notebooks
from .editions import fingerprint_of, known_editions

PRIVATE = ".teacher."  # in the name of a file for the teacher alone, such as hw1.teacher.json
SHARED_FOLDERS = [files.KEYS, *(Path(part, "data") for part in files.PARTS)]


def is_private(name: str) -> bool:
    return PRIVATE in f"{name.lower()}."


def open_files(folder: Path) -> list[Path]:
    """The files in the course's parts, but no link, no hidden file and nothing private.

    A folder that holds a private file is left out whole. If students need that folder, raise
    `CourseError`.
    """
    found = []
    for part in files.PARTS:
        if (folder / part).is_symlink():
            continue
        for here, subfolders, names in os.walk(folder / part):
            if private := sorted(name for name in names if is_private(name)):
                if Path(here).relative_to(folder) in (Path(part), *SHARED_FOLDERS):
                    raise files.CourseError(
                        f"{Path(here, private[0])} is for the teacher alone, but the files beside "
                        "it are for students. Move it to a folder of its own."
                    )
                subfolders.clear()
                continue
            subfolders[:] = [
                name for name in subfolders if not files.is_hidden(name) and not is_private(name)
            ]
            for name in names:
                file = Path(here, name)
                if file.is_file() and not file.is_symlink() and not files.is_hidden(name):
                    found.append(file.relative_to(folder))
    return sorted(found)


def shared_files(folder: Path, pages: Collection[Path]) -> list[Path]:
    """The `pages` that `folder` has, its keys and data, and other files that those pages name."""
    available = open_files(folder)
    text = "\n".join(
        notebooks.text_of(notebooks.read(folder / path)) for path in available if path in pages
    )
    shipped = set(files.shipped_files())
    shared = []
    for path in available:
        if path.suffix == ".ipynb":
            is_shared = path in pages
        else:
            is_data = any(path.is_relative_to(place) for place in SHARED_FOLDERS)
            is_shared = is_data or path in shipped or is_named(path, text)
        if is_shared:
            shared.append(path)
    return shared


def is_named(path: Path, text: str) -> bool:
    """Whether `text` gives this file's path, in quotes or in a link, as seen from its part."""
    inside = Path(*path.parts[1:]).as_posix()
    for address in (inside, inside.replace(" ", "%20"), f"./{inside}", f"../{path.as_posix()}"):
        if any(form in text for form in (f'"{address}"', f"'{address}'", f"]({address})")):
            return True
    return False


def changed_files(folder: Path, paths: Collection[Path]) -> list[Path]:
    """Those of `paths` that were written or edited in `folder`, and not just copied there."""
    known = known_editions(folder)
    changed = []
    for path in paths:
        mark = fingerprint_of(folder / path)
        if (mark, path) not in known and mark != fingerprint_of(files.shipped() / path):
            changed.append(path)
    return changed
