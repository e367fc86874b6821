"""An explorer through a day's work: questions, reloads, saves and a restart."""

import base64
import io

import nbformat
import numpy as np
from PIL import Image
from playwright.sync_api import expect

from tests.browser.lab import PANEL
from tests.browser.test_explorers import questions, shown

LINE = "ae.explore.ar1(phi=1.03)"


def saved(lab):
    """Save, and return the outputs of the first cell as they are in the file."""
    lab.command("docmanager:save")
    notebook = nbformat.read(lab.path, 4)
    nbformat.validate(notebook)
    return notebook.cells[0].outputs


def colours(output):
    """Count the pixels of a picture that have the tint of a warning, and the blue of data."""
    image = Image.open(io.BytesIO(base64.b64decode(output.data["image/png"])))
    pixels = np.asarray(image.convert("RGB"), int)
    wanted = [(250, 238, 227), (0, 114, 178)]  # 11% of #d55e00 on white; #0072b2
    return [int((np.abs(pixels - colour).max(axis=2) <= 2).sum()) for colour in wanted]


def test_a_guess_and_a_setting_outlive_reloads_saves_and_a_restart(lab):
    page, ex = lab.page, shown(lab, "ae.explore.ar1()", questions())
    aside, verdict = ex.locator(".ae-questions"), ex.locator(".ae-verdict")
    expect(aside.locator("mjx-container").first).to_be_visible()
    aside.get_by_label("Your guess").fill("<b>$5</b> wiggles")
    page.keyboard.press("Enter")
    expect(aside).not_to_contain_text("zigzags")
    aside.get_by_role("button", name="Show the answer").click()
    expect(aside.locator(".ae-answer strong")).to_have_text("zigzags")
    ex.get_by_role("button", name="Explosive").click()
    expect(verdict).to_contain_text("explosive")

    for save in (False, True):  # the file has no output at first, and then the still picture
        if save:
            picture, code = saved(lab)
            assert not page.evaluate(f"{PANEL}.model.dirty")
        lab.reload()
        expect(verdict).to_contain_text("explosive")
        expect(aside.locator(".ae-guess")).to_have_text("Your guess: <b>$5</b> wiggles")
        assert len(lab.outputs()) == 1
    assert set(picture.data) == {"image/png", "text/plain"}
    assert code.data["text/plain"].endswith(LINE)
    warning, blue = colours(picture)
    assert warning > 20_000 and blue > 300

    ex.get_by_role("button", name="Reset").click()
    expect(verdict).to_contain_text("half-life")
    (picture,) = saved(lab)
    assert colours(picture)[0] < 5_000
    ex.get_by_role("button", name="Explosive").click()
    expect(verdict).to_contain_text("explosive")
    assert page.evaluate(f"{PANEL}.model.dirty")  # so that autosave will store it

    page.evaluate(f"{PANEL}.sessionContext.restartKernel()")
    expect(ex.get_by_role("alert")).to_contain_text("Run this cell again")
    expect(ex.get_by_role("alert")).to_contain_text(LINE)
    saved(lab)
    lab.reload()
    expect(page.locator(".jp-RenderedImage img")).to_be_visible()
    expect(page.locator(".jp-OutputArea").get_by_text(LINE)).to_be_visible()
    assert "model not found" not in page.locator(".jp-Notebook").inner_text()


def test_a_save_leaves_the_explorer_and_its_focus_alone(lab):
    ex = shown(lab, "ae.explore.ar1()")
    slider = ex.get_by_role("slider").first
    slider.press("ArrowLeft")
    expect(ex.locator(".ae-equation")).to_contain_text("0.69 y")
    node = slider.element_handle()
    assert "image/png" in saved(lab)[0].data
    assert node.evaluate("node => node.isConnected && node === document.activeElement")
    lab.page.keyboard.press("ArrowLeft")
    expect(ex.locator(".ae-equation")).to_contain_text("0.68 y")
    expect(ex.locator(".ae-losses")).to_be_hidden()


def test_a_cleared_explorer_stays_away_after_a_reload(lab):
    page = lab.page
    shown(lab, "ae.explore.ar1()", "other = ae.explore.ar2(); other")
    expect(page.locator(".ae-explorer")).to_have_count(2)
    page.locator(".jp-CodeCell .cm-content").first.click()
    lab.command("notebook:clear-cell-output")
    saved(lab)
    assert lab.evaluate("import sys; print('matplotlib' in sys.modules)") == "False"
    lab.reload()
    expect(page.locator(".ae-title")).to_have_text(
        ["AR(2): slide the coefficients, or drag the point or a root"]
    )
    assert lab.errors == []
