"""The published site as a student meets it: one visit, from the front page to taking work away."""

import json
import shutil
import zipfile

import nbformat
import pytest
from playwright.sync_api import expect

from armaedu.course import files
from tests.browser.visitor import NO_PYODIDE, Host, Visitor, find_pyodide
from tools.site import live, publish

SHEET = "exercises/02_ar1.ipynb"
ANSWER = 'mean = 6 / 0.3  # «mine»\nae.practice.check("ar1-mean", mean)'
WINDOW = {"width": 1366, "height": 650}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    if not find_pyodide():
        pytest.skip(NO_PYODIDE)
    folder = tmp_path_factory.mktemp("www") / "course"
    publish.build(folder, solutions=False, pyodide=find_pyodide())
    return folder


def drag(page, handle, right):
    handle.hover()
    box = handle.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + right, box["y"], steps=3)
    page.mouse.up()


def from_the_front_page_to_a_root(tab):
    page = tab.page
    page.goto(f"{tab.host.url}/")
    expect(page.locator("article")).to_have_count(len([*files.shipped().glob("lectures/*.ipynb")]))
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


def from_the_book_to_an_answer(tab):
    page = tab.page
    page.goto(f"{tab.host.url}/book/{SHEET.replace('.ipynb', '.html')}")
    expect(page.locator("article math").first).to_be_visible()
    page.get_by_role("link", name="Run it live").click()
    tab.wait_python()
    blank = next(i for i, source in enumerate(tab.sources()) if '"ar1-mean"' in source)
    tab.write(blank, ANSWER)
    tab.command("notebook:run-all-above")
    tab.write(blank, ANSWER)
    tab.command("notebook:run-cell")
    expect(page.locator(".jp-OutputArea").get_by_text("✓ Right.")).to_be_visible()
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


def correct_the_sheet(site, tmp_path, monkeypatch):
    """Publish again, with a new form of the answered question and of its cell."""
    notebook = nbformat.read(files.shipped() / SHEET, 4)
    blank = next(i for i, cell in enumerate(notebook.cells) if '"ar1-mean"' in cell.source)
    notebook.cells[blank - 1].source += " Corrected."
    notebook.cells[blank].source += "  # corrected"
    (tmp_path / "source/exercises").mkdir(parents=True)
    nbformat.write(notebook, tmp_path / "source" / SHEET)
    with monkeypatch.context() as patch:
        patch.setattr(files, "shipped", lambda: tmp_path / "source")
        stamps = live.write_course(site / "live/files", solutions=False)
    (site / "live/editions.json").write_text(json.dumps(stamps))
    sources = [cell.source for cell in notebook.cells]
    return [*sources[: blank + 1], ANSWER, *sources[blank + 1 :]]


def bring_back(tab, file, words):
    with tab.page.expect_file_chooser() as chooser:
        tab.page.get_by_role("button", name="Bring it back").click()
    chooser.value.set_files(file)
    expect(tab.page.locator(".notices")).to_contain_text(words)


def download(tab, folder):
    with tab.page.expect_download() as started:
        tab.page.get_by_role("button", name="Download my work").click()
    started.value.save_as(file := folder / started.value.suggested_filename)
    with zipfile.ZipFile(file) as archive:
        archive.extractall(folder)
    return file, folder / "armaedu-work"


def test_a_visit(site, browser, tmp_path, monkeypatch):
    assert not [*site.rglob("solutions")] and (site / ".nojekyll").exists()
    with Host(site) as host, browser.new_context(viewport=WINDOW) as context:
        tab = Visitor(host, context)
        from_the_front_page_to_a_root(tab)
        from_the_book_to_an_answer(tab)
        assert tab.errors == [] and tab.outside_requests == []

        # The download is a working folder of the installed course.
        file, folder = download(tab, tmp_path / "first")
        assert "ar1-mean right" in (folder / "armaedu-progress.txt").read_text()
        assert not (folder / "lectures/04_ar2_roots.ipynb").exists()
        files.copy_course(folder)
        sheet = nbformat.read(folder / SHEET, 4)
        assert ANSWER in [cell.source for cell in sheet.cells]
        assert sheet.metadata.kernelspec.name == "python3"
        tab.close()

        expected = correct_the_sheet(site, tmp_path, monkeypatch)
        with browser.new_context(viewport=WINDOW, service_workers="block") as elsewhere:
            elsewhere.route("**/python/settings.json", lambda route: route.abort())
            tab = Visitor(host, elsewhere)
            tab.open(SHEET)
            expect(tab.page.locator(".notices")).to_contain_text("Python did not start")
            bring_back(tab, folder / SHEET, "is not a zip file")
            bring_back(tab, file, "Brought back")
            assert ANSWER in tab.sources() and tab.sources() != expected
            tab.page.get_by_role("button", name="Update it and keep my answers").click()
            expect(tab.page.locator(".notices")).to_contain_text("02_ar1_before_update.ipynb")
            assert tab.sources() == expected

            # Work from an installed course, zipped by other means, overwrites none of this.
            (folder / "armaedu-progress.txt").write_text("ar1-variance wrong\n")
            (folder / "data").mkdir()
            (folder / "data/é.bin").write_bytes(bytes(range(256)))
            shutil.rmtree(folder / "exercises/solutions")
            again = shutil.make_archive(tmp_path / "again", "zip", folder)
            bring_back(tab, again, "02_ar1_restored.ipynb")
            assert tab.sources() == expected
            _, last = download(tab, tmp_path / "last")
            assert (last / "data/é.bin").read_bytes() == bytes(range(256))
            marks = (last / "armaedu-progress.txt").read_text()
            assert "ar1-mean right" in marks and "ar1-variance wrong" in marks
