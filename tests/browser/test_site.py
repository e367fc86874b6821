"""The published site as a student meets it, with Python running in the browser."""

import zipfile

import nbformat
import pytest
from playwright.sync_api import expect

from armaedu.course import files
from armaedu.course.copying import copy_course
from armaedu.course.plan import read_plan
from tests.browser.test_review import START, play_a_round
from tests.browser.visitor import PATIENCE

SHEET = "exercises/02_ar1.ipynb"
ANSWER = 'mean = 6 / 0.3  # «mine»\nae.practice.check("ar1-mean", mean)'


def drag(page, handle, right):
    handle.hover()
    box = handle.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + right, box["y"], steps=3)
    page.mouse.up()


def from_the_front_page_to_a_root(tab):
    page = tab.page
    page.goto(f"{tab.host.url}/")
    expect(page.locator("article img")).to_have_count(len(read_plan().lectures))
    drag(page, page.locator(".circle"), 235)
    expect(page.locator("figcaption")).to_contain_text("explodes")

    page.get_by_role("link", name="Start lecture 0").click()
    expect(page.locator(".jp-RenderedImage img").first).to_be_visible()
    expect(page.locator("#course-bar.busy")).to_contain_text("saved in this browser only")
    tab.wait_python()
    verdict = page.locator(".ae-verdict").first
    expect(verdict).to_contain_text("Inside the circle")
    drag(page, page.locator(".ae-handle").first, 70)
    expect(verdict).to_contain_text("Outside the circle")
    page.get_by_role("button", name="More").click()
    readout = page.locator(".ae-readout").first
    before = readout.input_value()
    page.locator(".ae-explorer [type=range]").first.press("ArrowLeft")
    expect(readout).not_to_have_value(before)
    assert tab.evaluate("import sys; print('matplotlib' in sys.modules)") == "False"


def from_the_book_to_a_first_answer(tab):
    page = tab.page
    page.goto(f"{tab.host.url}/book/{SHEET.replace('.ipynb', '.html')}")
    page.get_by_role("link", name="Run it live").click()
    tab.wait_readable()
    # The student answers at once: Python is still starting, and no cell above has been run.
    blank = tab.cell_with('"ar1-mean"')
    assert "✓ Right." in tab.run(blank, ANSWER)
    advice = tab.run(tab.cell_with('"ar1-variance"'), 'ae.practice.check("ar1-variance", y.var())')
    assert "Run All Above" in advice and "NameError" not in advice
    tab.wait_saved()

    page.reload()
    tab.wait_readable()
    assert tab.sources()[blank] == ANSWER
    tab.wait_python()
    assert tab.evaluate("import armaedu as ae; print(ae.practice.progress(2))").startswith("1 of")
    # A library that the distribution may lack is no error; a slip of the student's is one.
    assert tab.evaluate("import statsmodels\nprint('here')").endswith(("here", "course."))
    with pytest.raises(Exception, match="ModuleNotFoundError"):
        tab.evaluate("import armaedoo")


def fresh_questions(tab):
    cell = tab.cell_with('"ar1-variance"')
    assert "variance" in tab.run(cell, 'q = ae.practice.question("ar1-variance")\nq')
    assert "✓ Right." in tab.run(cell, "q.check(q.answer)")
    tab.run(cell, START)
    play_a_round(tab, "ar1-mean")
    with tab.page.context.expect_page() as opened:
        tab.page.locator(".ae-review").get_by_role("link", name="By recursion").click()
    heading = opened.value.get_by_role("heading", name="By recursion")
    opened.value.locator("#course-bar .download:enabled").wait_for(timeout=PATIENCE * 1000)
    opened.value.locator("mjx-container").first.wait_for(state="attached")
    expect(heading).to_be_in_viewport(timeout=30_000)
    opened.value.close()


def test_a_visit(site, visit, tmp_path):
    visit.allow_python()
    tab = visit()
    from_the_front_page_to_a_root(tab)
    from_the_book_to_a_first_answer(tab)
    fresh_questions(tab)
    assert tab.errors == [] and tab.outside_requests == []

    # The download is a working folder of the installed course.
    with zipfile.ZipFile(tab.download(tmp_path)) as archive:
        archive.extractall(tmp_path)
    folder = tmp_path / "armaedu-work"
    assert "ar1-mean right" in (folder / "armaedu-progress.txt").read_text()
    assert not (folder / "lectures/04_ar2_roots.ipynb").exists()
    copy_course(folder)
    sheet = nbformat.read(folder / SHEET, 4)
    assert ANSWER in [cell.source for cell in sheet.cells]
    assert sheet.metadata.kernelspec.name == "python3"


def test_a_folded_cell_stays_folded_and_runs(visit):
    visit.allow_python()
    tab = visit("lectures/02_ar1.ipynb")
    cells = tab.notebook()["cells"]
    index = next(
        i for i, cell in enumerate(cells) if "hide-input" in cell["metadata"].get("tags", [])
    )
    tab.wait_python()
    tab.command("notebook:clear-all-cell-outputs")
    tab.select(index + 1)
    tab.command("notebook:run-all-above")
    tab.select(index)
    cell = tab.page.locator(".jp-Cell.jp-mod-active")
    cell.locator(".jp-OutputArea img").wait_for()
    expect(cell.locator(".jp-InputPlaceholder")).to_contain_text("# Draw")
    expect(cell.locator(".cm-content")).to_be_hidden()


def test_lecture_17_gives_the_file_that_it_asks_to_upload(visit, tmp_path):
    visit.allow_python()
    tab = visit("lectures/17_your_own_data.ipynb")
    page = tab.page
    tab.select(tab.cell_with("](data/beer_untidy.csv)"))
    page.locator(".jp-mod-active a[href^=http][href$='.csv']").wait_for()  # Jupyter has resolved it
    with page.expect_download() as started:
        page.locator(".jp-mod-active").get_by_role("link", name="beer_untidy.csv").click()
    started.value.save_as(file := tmp_path / started.value.suggested_filename)
    assert file.read_bytes() == (files.shipped() / "lectures/data/beer_untidy.csv").read_bytes()

    tab.run(tab.cell_with("import armaedu"), "import armaedu as ae\nae.explore.workbench()")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload a file").click()
    chooser.value.set_files(file)
    tab.expect(".ae-explorer", "The file holds 2 series.")
    page.get_by_label("column", exact=True).select_option(index=1)
    tab.expect(".ae-notes", "quarterly values")
    assert tab.work(tmp_path)["lectures/beer_untidy.csv"] == file.read_bytes()
