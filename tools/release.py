"""Record the editions of the course, so that `armaedu update` knows an unedited copy of each.

Usage: python tools/release.py

It adds to armaedu/course/released.txt every notebook and data file as it is now, and as it
was in each commit so far, since a student may have copied the course from any of them.
"""

import subprocess
from collections.abc import Iterator
from pathlib import Path

from armaedu.course import editions, files


def git(*words: str) -> bytes:
    return subprocess.check_output(["git", *words], cwd=files.shipped())


def history() -> Iterator[tuple[str, bytes]]:
    """The path and content of every committed version of the files of the course."""
    log = git(
        "log", "--format=", "--raw", "-z", "-m", "--no-abbrev", "--no-renames", "--", *files.PARTS
    )
    fields = log.decode().split("\0")  # ":mode mode blob blob status", then the path
    for change, path in set(zip(fields[0::2], fields[1::2], strict=False)):
        *_, blob, status = change.split()
        if status != "D" and not Path(path).is_relative_to(files.KEYS):
            yield path, git("cat-file", "blob", blob)


def main() -> None:
    paths = files.shipped_files()
    found = {(editions.fingerprint_of(files.shipped() / path), path.as_posix()) for path in paths}
    if damaged := sorted(path for mark, path in found if not mark):
        raise SystemExit(f"Nothing was recorded, since these cannot be read: {', '.join(damaged)}")
    found |= {(editions.fingerprint(text, Path(path).suffix), path) for path, text in history()}
    added = editions.add_editions(editions.RELEASED, [(m, path) for m, path in found if m])
    print(f"Editions added to {editions.RELEASED}: {added}.")


if __name__ == "__main__":
    main()
