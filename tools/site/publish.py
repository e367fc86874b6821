"""Build the book and the course that runs in a browser, as one folder for any static host.

Usage: python run.py site [DIR] [--from FOLDER] [--homework NOTEBOOK] [--no-solutions]
                          [--pyodide FOLDER]
"""

import argparse
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from armaedu.course.files import CourseError, writing_to
from tools.site import book, front_page, live
from tools.site.contents import Contents, add_options, choose, list_own_files


def build(site: Path, contents: Contents, pyodide: Path | None = None) -> None:
    """Write the site. If the build fails, an earlier site in that folder stays as it was."""
    is_earlier_site = (site / "live/editions.json").exists()
    if not is_earlier_site and any(not path.name.startswith(".") for path in site.glob("*")):
        raise CourseError(f"{site} holds other files. Give an empty or new folder.")
    if pyodide:
        live.check_pyodide(pyodide)
    with writing_to(site):
        pass  # an unusable folder is refused now, and not after the build
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor() as beside:
        new = Path(name)
        book_status = beside.submit(book.build, new / "book", contents, live=True)
        live.build(new / "live", contents, pyodide)
        front_page.build(new, contents)
        (new / ".nojekyll").touch()  # or GitHub Pages hides the folders that start with _
        if book_status.result():
            raise CourseError("The book has faults; see above.")
        with writing_to(site):
            for part in new.iterdir():
                if (site / part.name).is_dir():
                    shutil.rmtree(site / part.name)
                shutil.move(part, site / part.name)


def main(words: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    default = book.ROOT / "build/site"
    parser.add_argument("site", nargs="?", type=Path, default=default, metavar="DIR")
    add_options(parser)
    parser.add_argument(
        "--homework",
        type=Path,
        nargs="+",
        action="extend",
        default=[],
        metavar="NOTEBOOK",
        help="publish this notebook from `armaedu homework`, and nothing else in its folder",
    )
    parser.add_argument(
        "--pyodide",
        type=Path,
        metavar="FOLDER",
        help="a Pyodide distribution to put in the site, which then needs no other host",
    )
    options = parser.parse_args(words)
    try:
        contents = choose(options.folder, not options.no_solutions, options.homework)
        list_own_files(contents)
        print("Building the site, which takes about a minute.", flush=True)
        build(options.site, contents, options.pyodide)
    except CourseError as error:
        print(error, file=sys.stderr)
        return 1
    print(f'Done. To look at it: python -m http.server --bind 127.0.0.1 -d "{options.site}"')
    return 0


if __name__ == "__main__":
    sys.exit(main())
