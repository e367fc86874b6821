"""A site built from a teacher's folder, and a student who does its sheet and its homework."""

import json
import zipfile

import pytest
from playwright.sync_api import expect

from armaedu.assessment.homework import LABEL
from tests.browser.visitor import NO_PYODIDE, Visitor, Visits, find_pyodide
from tests.site.teacher import SECRET, TITLE, make_module, write_notebook
from tools.site import publish

TOTAL = """visits = pd.read_csv("../lectures/data/campus.csv")["visits"]
ae.practice.check("campus-total", visits.sum())"""


@pytest.fixture(scope="module")
def module_site(tmp_path_factory, require):
    require(find_pyodide(), NO_PYODIDE)
    folder, site = tmp_path_factory.mktemp("teacher"), tmp_path_factory.mktemp("www") / "module"
    homework = make_module(folder)
    words = [site, "--from", folder, "--homework", homework, "--pyodide", find_pyodide()]
    assert publish.main([*map(str, words), "--no-solutions"]) == 0
    return site


def test_a_teachers_module(module_site, browser):
    assert not [*module_site.rglob("solutions")] and not [*module_site.rglob("*.teacher.*")]
    for file in module_site.rglob("*"):
        assert not file.is_file() or SECRET.encode() not in file.read_bytes(), file
    with zipfile.ZipFile(module_site / "live/python/course.zip") as archive:
        assert not [name for name in archive.namelist() if name.endswith(".ipynb")]

    with Visits(module_site, browser) as visit:
        visit.allow_python()
        tab = visit()
        page = tab.page
        page.goto(f"{tab.host.url}/")
        tab.expect(".kicker", TITLE)
        titles = page.locator("article h3").all_inner_texts()
        assert "hw1" in titles[0] and titles[1] == "Visits to the campus" and "AR(1)" in titles[2]
        page.get_by_role("link", name="Read the book").click()
        expect(page.locator("article").get_by_role("link", name="lecture 2")).to_have_count(1)
        expect(page.locator("article").get_by_role("link", name="lecture 4")).to_have_count(0)

        tab.open("exercises/campus.ipynb")
        assert "✓ Right." in tab.run(1, TOTAL)
        shown = tab.run(1, "ae.practice.progress()")
        assert shown.index("Campus") < shown.index("AR(1)") and "AR(2)" not in shown


def test_homework_is_opened_or_uploaded_and_then_downloaded(module_site, browser, tmp_path):
    with Visits(module_site, browser) as visit:
        tab = visit()
        tab.page.goto(f"{tab.host.url}/")
        tab.page.get_by_role("link", name="hw1").click()
        tab.wait_readable()
        tab.type_in(cell := tab.cell_with("hw.question(1)") + 1, "answer = 1")
        file = tab.download(tmp_path, "Download this notebook")
        handed_in = json.loads(file.read_bytes())
        assert file.name == "hw1.ipynb" and LABEL in handed_in["metadata"]
        assert handed_in["cells"][cell]["source"] == "answer = 1"

        write_notebook(blank := tmp_path / "hw2.ipynb", "# Homework 2")
        tab.open_files()
        upload(tab, blank)
        with tab.page.context.expect_page() as opened:
            tab.page.locator(".jp-DirListing-item").get_by_text("hw2.ipynb").dblclick()
        sheet = Visitor(tab.host, tab.page.context, page=opened.value)
        sheet.wait_readable()
        sheet.type_in(1, "answer = 2")
        file = sheet.download(tmp_path / "done", "Download this notebook")
        assert b"answer = 2" in file.read_bytes()

        # To upload the blank notebook again does not destroy the answer.
        upload(tab, blank)
        tab.page.get_by_role("button", name="Overwrite").click()
        tab.expect(".notices", "hw2_before_upload.ipynb")
        assert b"answer = 2" in tab.work(tmp_path)["hw2_before_upload.ipynb"]


def upload(tab, file):
    tab.page.bring_to_front()
    with tab.page.expect_file_chooser() as chooser:
        tab.page.get_by_text("Upload", exact=True).click()
    chooser.value.set_files(file)
