"""Fixtures for tests that need a browser, or a browser on JupyterLab."""

import os

import pytest


def pytest_collection_modifyitems(items):
    """Browser tests go last, since Playwright leaves an event loop running in this thread."""
    items.sort(key=lambda item: "browser" in getattr(item, "fixturenames", ()))


@pytest.fixture(scope="session")
def require():
    """`require(found, reason)` skips a test that lacks a tool; under CI it fails instead."""

    def check(found, reason):
        if not found:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)

    return check


@pytest.fixture(scope="session")
def browser(require):
    from playwright.sync_api import sync_playwright

    from tests.browser.lab import find_chromium, launch_chromium

    require(find_chromium(), "no Chromium: put it on PATH, or its path in ARMAEDU_CHROMIUM")
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="session")
def lab_server(browser, tmp_path_factory):
    from tests.browser.lab import Server

    with Server(tmp_path_factory.mktemp("lab")) as server:
        yield server


@pytest.fixture
def lab(lab_server, browser):
    """A fresh tab on the shared JupyterLab; see `tests.browser.lab`."""
    from tests.browser.lab import Lab

    (lab_server.folder / "armaedu-progress.txt").unlink(missing_ok=True)  # an earlier test's marks
    tab = Lab(lab_server, browser)
    yield tab
    tab.close()


@pytest.fixture(scope="session")
def live_site(tmp_path_factory, require):
    """The site's JupyterLite alone; see `tests.site.built`."""
    from tests.site import built

    require(built.find_pyodide(), built.NO_PYODIDE)
    return built.live_site(tmp_path_factory)


@pytest.fixture(scope="session")
def site(live_site, book_site):
    """The whole published site."""
    return live_site


@pytest.fixture(scope="session")
def book_site(tmp_path_factory):
    """The site's front page and book alone."""
    from tests.site import built

    return built.book_site(tmp_path_factory)


@pytest.fixture
def visit(live_site, browser):
    """Opens tabs on the site; see `tests.browser.visitor.Visits`."""
    from tests.browser.visitor import Visits

    with Visits(live_site, browser) as visits:
        yield visits
