"""Keep an uploaded file beside the notebook, so that the workbench's code can read it again."""

import re
from itertools import count
from pathlib import Path

FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f]')  # in a file's name, on Windows


def save_beside_notebook(name: str, content: bytes) -> str:
    """Write a file in the working directory, and return the name that it has there.

    No file is replaced. If data.csv holds something else, the name is data_2.csv, and so on.
    """
    wanted = Path(FORBIDDEN.sub("_", name).strip(". ") or "upload")
    numbers = count(2)
    path = wanted
    while not (_holds(path, content) or _create(path, content)):
        path = wanted.with_stem(f"{wanted.stem}_{next(numbers)}")
    return path.name


def _holds(path: Path, content: bytes) -> bool:
    try:
        return (
            path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content
        )
    except OSError:
        return False


def _create(path: Path, content: bytes) -> bool:
    """Write a new file, or return False if the name is taken."""
    if path.exists():  # Windows reports a folder of this name as a lack of permission
        return False
    try:
        file = path.open("xb")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(content)
    except OSError:
        path.unlink()  # part of a file would be read as a shorter series
        raise
    return True
