"""Finding the course folder that a notebook belongs to."""

import os
import pkgutil
import re
from contextlib import suppress
from functools import cache
from pathlib import Path
from urllib.parse import quote

from ..course.editions import newest_edition
from . import keys


def sheet_name(module: str) -> str:
    """Name the sheet that a key marks: s02_ar1.py marks 02_ar1.ipynb."""
    return re.sub(r"^s(?=\d)", "", module)


def course_folder() -> Path | None:
    """Return the nearest folder, from the current one upwards, that holds a part of the course."""
    with suppress(OSError):
        here = Path.cwd()
        for folder in [here, *here.parents]:
            if _is_course(folder):
                return folder
    return None


def in_solutions() -> bool:
    """Say whether this is the kernel of a solution notebook."""
    with suppress(OSError):
        return Path.cwd().parts[-2:] == ("exercises", "solutions")
    return False


def address(folder: Path | None, page: Path) -> str:
    """Return a link from the current folder to the newest edition of a page, or "" if none."""
    if folder is not None:
        file = newest_edition(folder / page)
        with suppress(OSError, ValueError):  # on Windows, no relative path leads to another drive
            if file.exists():
                return quote(Path(os.path.relpath(file)).as_posix())
    return ""


def _is_course(folder: Path) -> bool:
    if not ((folder / "exercises").is_dir() or (folder / "lectures").is_dir()):
        return False
    return any((folder / sign).exists() for sign in _signs())


@cache
def _signs() -> list[str]:
    signs = ["lectures/00_start_here.ipynb", "course.toml", "exercises/keys"]
    for module in pkgutil.iter_modules(keys.__path__):
        signs.append(f"exercises/{sheet_name(module.name)}.ipynb")
    return signs
