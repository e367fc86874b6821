"""When a file is missing or a download fails, the site says so, and says what to do."""

import pytest

from tests.browser.visitor import KERNEL

SHEET = "exercises/02_ar1.ipynb"


@pytest.mark.parametrize("file", [KERNEL, "pyodide.asm.wasm", "python_stdlib.zip", "course.zip"])
def test_a_failed_download_of_python(visit, file):
    visit.host.refused = [file]
    tab = visit(SHEET)
    tab.expect(".notices", "could not be downloaded")
    tab.expect(".notices", "reload the page")
    tab.expect("#course-bar .status", "Python did not start")
    assert tab.page.locator("#course-bar.busy").count() == 0


def test_a_missing_notebook_leads_to_the_files_which_can_be_reloaded(visit):
    tab = visit()
    page = tab.page
    page.goto(f"{tab.host.url}/live/notebooks/index.html?path=lectures/99_absent.ipynb")
    tab.expect(".notices", "lectures/99_absent.ipynb could not be opened")
    tab.expect("#course-bar .status", "Nothing is open")
    tab.press("See the files")
    page.get_by_text("exercises", exact=True).dblclick()
    page.wait_for_url("**folder=exercises")
    assert page.reload().ok
    tab.expect(".jp-DirListing-content", "02_ar1.ipynb")
