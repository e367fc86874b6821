"""One site for all the tests, built once even when pytest runs in several processes.

To save the build while you work on a test, put a built site's folder in ARMAEDU_SITE.
"""

import os
import time
from pathlib import Path

from tests.browser.visitor import NO_PYODIDE as NO_PYODIDE
from tests.browser.visitor import find_pyodide
from tools.site import book, contents, front_page, live

LONGEST_BUILD = 900  # seconds


def once(tmp_path_factory, name, build):
    """Return the site's folder, after this process or another has run `build(folder)`."""
    if given := os.environ.get("ARMAEDU_SITE"):
        return Path(given)
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    folder, claim = shared / "www/course", shared / f"building-{name}"
    folder.mkdir(parents=True, exist_ok=True)
    try:
        claim.mkdir()
    except FileExistsError:
        deadline = time.monotonic() + LONGEST_BUILD
        while not (claim / "ended").exists() and time.monotonic() < deadline:
            time.sleep(0.2)
    else:
        try:
            build(folder)
            (claim / "built").touch()
        finally:
            (claim / "ended").touch()
    assert (claim / "built").exists(), f"the {name} could not be built; see the first failure"
    return folder


def live_site(tmp_path_factory):
    def build(folder):
        live.build(folder / "live", contents.choose(), find_pyodide())

    return once(tmp_path_factory, "live course", build)


def book_site(tmp_path_factory):
    def build(folder):
        front_page.build(folder, contents.choose())
        assert book.build(folder / "book", contents.choose(), live=True) == 0

    return once(tmp_path_factory, "book", build)
