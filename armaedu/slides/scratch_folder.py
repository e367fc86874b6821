"""A copy of the files around a notebook, in which its code can run and write without harm."""

import os
import re
import shutil
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

# A notebook may lie in a home folder, and the lecture must start in seconds.
MOST_FILES = 2000
MOST_BYTES = 200 * 2**20
QUOTED = re.compile(r"""(?=["']([^"'\n\0]{1,250})["'])""")


def copy_surroundings(folder: Path, code: str, root: Path) -> tuple[Path, bool]:
    """Copy `folder` under `root`. Return the copy, and whether it is whole.

    The copy has the same path below `root` as the folder has on its disk, so that ``../data``
    keeps its meaning. A file that the code names in quotes is always copied, whatever its size.
    """

    def copy_of(path: Path) -> Path:
        return root / path.relative_to(path.anchor)

    def copy(path: Path) -> None:
        with suppress(OSError):  # code that needs an unreadable file will say so
            copy_of(path).parent.mkdir(parents=True, exist_ok=True)
            if path.is_dir():
                copy_of(path).mkdir(exist_ok=True)
            elif path.is_file() and not copy_of(path).exists():
                shutil.copyfile(path, copy_of(path))

    folder = folder.resolve()
    copy(folder)
    named = list(_named_paths(folder, code))
    for path in named:
        copy(path)
    room, is_whole = MOST_BYTES, True
    for count, path in enumerate(_nearest_first([folder, *named], root)):
        if count == MOST_FILES:
            return copy_of(folder), False
        size = path.stat().st_size if os.path.isfile(path) else 0
        if size <= room:
            room -= size
            copy(path)
        elif path not in named:
            is_whole = False
    return copy_of(folder), is_whole


def _named_paths(folder: Path, code: str) -> Iterator[Path]:
    """Yield each relative path that the code has in quotes, or else the folder that it is in."""
    for text in dict.fromkeys(QUOTED.findall(code)):
        if Path(text).anchor:
            continue
        for name in (text, os.path.dirname(text)):
            path = Path(os.path.normpath(folder / name))
            if path != folder and os.path.exists(path):
                yield path
                break


def _nearest_first(folders: list[Path], root: Path) -> Iterator[Path]:
    """Yield what the folders hold, but nothing hidden, no Python environment and not `root`."""
    waiting, seen = deque(folders), {root.resolve()}
    while waiting:
        folder = waiting.popleft()
        if not os.path.isdir(folder) or folder.resolve() in seen:
            continue
        seen.add(folder.resolve())
        with suppress(OSError):
            for path in sorted(folder.iterdir()):
                if not path.name.startswith((".", "__pycache__")):
                    yield path
                    if not os.path.exists(path / "pyvenv.cfg"):
                        waiting.append(path)
