"""Work that was done on the site of release 98b2ef9 opens whole on today's."""

import io
import json
import os
import subprocess
import sys
import zipfile

import pytest

from armaedu.practice.record import FILE, HEADER
from tests.course.answering import answer_all, check_answers
from tools.refresh import ROOT

RELEASE = "98b2ef9"
BUILD = "import pathlib, tools.web.live as live; live.build(pathlib.Path.cwd() / 'site/live')"
SHEET = "exercises/02_ar1.ipynb"
MARKS = f"{HEADER}\nar1-mean wrong\nar1-mean right\nar1-acf nearly\n"
SAVE = "([path, file]) => jupyterapp.serviceManager.contents.save(path, file).then(() => null)"
UPDATE = "Update it and keep my answers"


@pytest.fixture
def old_site(require, tmp_path):
    """The release's JupyterLite, built by the release's own code."""
    parts = ["armaedu", "lectures", "exercises", "tools"]
    command = ["git", "archive", "--format=zip", RELEASE, *parts]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True)
    require(archive.returncode == 0, f"this copy's git history lacks release {RELEASE}")
    folder = tmp_path / RELEASE
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    environment = {**os.environ, "PYTHONPATH": str(folder)}
    subprocess.run([sys.executable, "-c", BUILD], cwd=folder, env=environment, check=True)
    return folder / "site"


def answer_every_sheet(tab, site):
    """Save each sheet with answers in it, as the page does. Return the answers by path."""
    answers = {}
    for file in sorted(site.glob("live/files/exercises/*.ipynb")):
        path, notebook = f"exercises/{file.name}", json.loads(file.read_bytes())
        answers[path] = answer_all(notebook)
        tab.page.evaluate(SAVE, [path, {"type": "notebook", "format": "json", "content": notebook}])
    tab.page.evaluate(SAVE, [FILE, {"type": "file", "format": "text", "content": MARKS}])
    return answers


def open_and_update(tab, path):
    tab.open(path)
    tab.press(UPDATE)
    tab.expect(".notices", "Updated, with your answers kept")
    return tab.notebook()


def test_storage_and_zip_of_the_release(visit, old_site, tmp_path):
    host = visit.host
    host.overlay = old_site
    tab = visit()
    tab.page.goto(f"{host.url}/live/tree/index.html")
    tab.page.get_by_text("exercises", exact=True).wait_for()
    answers = answer_every_sheet(tab, old_site)
    assert len(answers) > 15 and all(answers.values())
    old_zip = tab.download(tmp_path / "old")
    before = tab.work(tmp_path)

    host.overlay = None
    tab.devtools("Network.clearBrowserCache")
    tab.open_files()
    assert tab.work(tmp_path).keys() == before.keys() == {*answers, FILE}

    # The page's own rule is run on every sheet, and the button is pressed on one.
    merge = """async ([path, notebook]) => {
        const { merged } = await import("../page/editions.js");
        const { currentEdition } = await import("../page/storage.js");
        return merged(notebook, await currentEdition(path));
    }"""
    for path, content in tab.work(tmp_path).items():
        if path != FILE:
            check_answers(answers[path], tab.page.evaluate(merge, [path, json.loads(content)]))
    updated = open_and_update(tab, SHEET)
    assert not [kind for kind, _ in check_answers(answers[SHEET], updated) if kind == "id"]
    assert any('"ar1-change-variance"' in cell["source"] for cell in updated["cells"])
    work = tab.work(tmp_path)
    assert work[FILE].decode() == MARKS
    check_answers(answers[SHEET], json.loads(work[SHEET.replace(".ip", "_before_update.ip")]))

    # The old zip changes nothing where its work already is, and gives all of it elsewhere.
    assert "nothing newer" in tab.bring_back(old_zip)
    assert tab.notebook()["cells"] == updated["cells"]
    lab = visit(SHEET, at="lab")
    assert f"Brought back {len(before)} files" in lab.bring_back(old_zip)
    check_answers(answers[SHEET], lab.notebook())
    work = lab.work(tmp_path)
    assert work.keys() == before.keys() and work[FILE].count(b"\n") == MARKS.count("\n")
    for path in answers:
        check_answers(answers[path], json.loads(work[path]))
