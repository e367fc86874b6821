"""What `armaedu lab` promises, in a real JupyterLab."""

import json
import os
import subprocess
from pathlib import Path

import nbformat
import pytest
import requests
from playwright.sync_api import expect

from armaedu.course.files import shipped_files
from armaedu.course.server import WIDGET_VIEW
from tests.browser.lab import Lab, Server
from tools.clean_install import clean_install


def test_the_token_is_required_and_only_loopback_is_served(lab_server):
    with requests.Session() as session:
        session.trust_env = False
        assert session.get(f"{lab_server.url}/api/contents").status_code == 403
    (record,) = lab_server.home.glob("runtime/jpserver-*.json")
    assert json.loads(record.read_text())["hostname"] == "localhost"


def test_a_first_start_has_no_pop_up_and_writes_no_settings(browser, tmp_path, monkeypatch):
    monkeypatch.setattr("tests.browser.lab.SETTINGS", {})
    with Server(tmp_path) as server:
        lab = Lab(server, browser)
        lab.visit()
        assert lab.page.url.endswith("/lectures/00_start_here.ipynb")
        # Pop-ups come in order, so the news would be there by the time that this one is.
        lab.command("apputils:notify", message="Last", options={"autoClose": False})
        expect(lab.page.locator(".jp-toast-message", has_text="Last")).to_be_visible()
        assert lab.page.locator(".jp-toast-message").all_inner_texts() == ["Last"]
        assert lab.errors == [] and lab.outside_requests == []
        lab.close()
    assert not list(tmp_path.glob("config/**/*.jupyterlab-settings"))


def test_run_all_leaves_the_reader_in_place_unless_a_cell_raises(lab):
    lab.new(*(f"(x := {i})" for i in range(60)), "assert 'ran' not in dir(); ran = 1", *["x"] * 30)
    cells = lab.page.locator(".jp-Cell")
    cells.nth(1).click()
    cells.nth(30).evaluate("cell => cell.scrollIntoView()")  # away from the active cell
    top = cells.nth(30).bounding_box()["y"]
    lab.command("runmenu:run-all")
    expect(cells.last.locator(".jp-OutputArea-output")).to_have_text("59")
    assert abs(cells.nth(30).bounding_box()["y"] - top) < 60  # one output, of the 30 that came
    assert "jp-mod-active" in cells.nth(1).get_attribute("class")
    lab.command("runmenu:run-all")
    expect(
        lab.page.locator(".jp-Cell.jp-mod-active", has_text="AssertionError")
    ).to_be_in_viewport()
    assert lab.errors == []


@pytest.mark.parametrize("command", ["runmenu:restart-and-run-all", "notebook:restart-run-all"])
def test_so_does_restart_and_run_all_from_the_menu_or_the_toolbar(lab, command):
    lab.new(*(f"(x := {i})" for i in range(60)))
    cells = lab.page.locator(".jp-Cell")
    lab.evaluate("before = 1")

    def answer(button):
        lab.page.evaluate("command => void jupyterapp.commands.execute(command)", command)
        lab.page.locator(f".jp-Dialog .jp-mod-{button}").click()
        expect(lab.page.locator(".jp-Dialog")).to_have_count(0)

    answer("reject")
    assert lab.evaluate("print(before, 'x' in dir())") == "1 False"
    answer("accept")
    expect(cells.last.locator(".jp-OutputArea-output")).to_have_text("59")
    assert lab.evaluate("print('before' in dir())") == "False"
    expect(cells.first).to_be_in_viewport(timeout=1000)


def test_a_saved_explorer_reopens_as_its_picture_and_other_widgets_are_left_alone(lab):
    path = lab.new("import armaedu as ae; ae.explore.ar1()", "import ipywidgets; ipywidgets.Box()")
    lab.run_all()
    lab.page.locator(".ae-panel svg").first.wait_for()
    lab.command("docmanager:save")
    explorer, other = (cell.outputs[0].data for cell in nbformat.read(path, 4).cells)
    assert set(explorer) == {"image/png", "text/plain"}
    assert WIDGET_VIEW in other
    expect(lab.page.locator(".ae-explorer")).to_be_visible()  # saving leaves the live one be
    lab.page.goto("about:blank")
    for session in lab.server.api("GET", "sessions").json():  # or its kernel would revive it
        lab.server.api("DELETE", f"sessions/{session['id']}")
    lab.open(path.name)
    expect(lab.page.locator(".jp-RenderedImage img")).to_be_visible()


def test_a_50_mb_upload_reaches_the_kernel(lab, tmp_path):
    size = 50 * 2**20
    (tmp_path / "large.csv").write_bytes(b"1" * size)
    lab.new(
        "from ipywidgets import FileUpload, Label, VBox\n"
        "upload, label = FileUpload(), Label()\n"
        "def show(change): label.value = f'{len(change.new[0].content)} B'\n"
        "upload.observe(show, 'value')\n"
        "VBox([upload, label])"
    )
    lab.run_all()
    with lab.page.expect_file_chooser() as chooser:
        lab.page.locator("button.widget-upload").click()
    chooser.value.set_files(tmp_path / "large.csv")
    expect(lab.page.locator(".widget-label", has_text=f"{size} B")).to_be_visible()


def test_the_wheel_works_in_a_clean_environment_despite_another_python3_kernel(browser, tmp_path):
    python = Path(os.environ.get("ARMAEDU_CLEAN_PYTHON") or clean_install(tmp_path))
    home = tmp_path / "Zoë's home"
    stranger = home / "data/kernels/python3/kernel.json"
    stranger.parent.mkdir(parents=True)
    stranger.write_text(json.dumps({"argv": ["absent"], "display_name": "Other", "language": "x"}))
    subprocess.run([python.with_name("armaedu"), "slides", "4"], cwd=home, check=True)
    with Server(home, python=python, environment={"JUPYTER_PREFER_ENV_PATH": "0"}) as server:
        assert [file for file in shipped_files() if not (server.folder / file).is_file()] == []
        lab = Lab(server, browser)
        lab.visit()
        assert lab.page.url.endswith("/lectures/00_start_here.ipynb")
        lab.run_all()
        lab.page.locator(".ae-panel svg").first.wait_for()
        installed = Path(lab.evaluate("import armaedu; print(armaedu.__file__)"))
        assert installed.is_relative_to(python.parents[1])
        assert lab.errors == [] and lab.outside_requests == []
        lab.close()
