"""On the site, two tabs, a slow save and a restore under an open sheet keep every answer."""

import json

from tests.browser.lab import PANEL

SHEET = "exercises/02_ar1.ipynb"
MEAN = 'mean = 20\nae.practice.check("ar1-mean", mean)'
VARIANCE = 'variance = 4 / 0.51\nae.practice.check("ar1-variance", variance)'
# Each save waits, after the file is written, until the test lets it go on.
HOLD_SAVES = """() => {
    const { contents } = jupyterapp.serviceManager;
    const save = contents.save.bind(contents);
    const released = new Promise(resolve => { window.release = resolve });
    contents.save = async (...details) => {
        const file = await save(...details);
        window.isHeld = true;
        await released;
        return file;
    };
}"""


def saved_sources(tab, folder):
    assert tab.page.locator(".jp-Dialog").count() == 0
    return [cell["source"] for cell in json.loads(tab.work(folder)[SHEET])["cells"]]


def test_two_tabs_keep_both_answers(visit, tmp_path):
    first, second = visit(SHEET), visit(SHEET)
    mean, variance = first.cell_with('"ar1-mean"'), first.cell_with('"ar1-variance"')
    expected = first.sources()
    expected[mean], expected[variance] = MEAN, VARIANCE
    second.slow_down(4)
    first.type_in(mean, MEAN)
    second.type_in(variance, VARIANCE)
    first.wait_cell(VARIANCE)
    second.wait_cell(MEAN)
    second.slow_down(1)
    assert first.sources() == second.sources() == expected
    assert saved_sources(first, tmp_path) == saved_sources(second, tmp_path) == expected

    # Both change one cell, while a slow save keeps each from hearing of the other.
    first.page.evaluate(HOLD_SAVES)
    first.type_in(mean, "mean = 21")
    first.page.wait_for_function("window.isHeld", polling=100)
    second.type_in(mean, "mean = 22")
    first.page.evaluate("release()")
    second.expect(".notices", "Both versions are kept")
    first.wait_cell("mean = 22")
    saved = saved_sources(second, tmp_path)
    assert saved[mean].endswith("mean = 21") and saved[mean + 1] == "mean = 22"
    assert saved == saved_sources(first, tmp_path) == first.sources()


def test_saves_that_overlap_ask_nothing_and_lose_nothing(visit, tmp_path):
    tab = visit(SHEET)
    tab.slow_down(4)
    tab.page.evaluate(HOLD_SAVES)
    tab.type_in(tab.cell_with('"ar1-mean"'), MEAN)
    tab.page.wait_for_function("window.isHeld", polling=100)
    tab.page.keyboard.press("ControlOrMeta+s")
    tab.type_in(tab.cell_with('"ar1-variance"'), VARIANCE)
    tab.page.evaluate("release()")
    tab.slow_down(1)
    # With no further key pressed, what was typed during the save must be saved too.
    stored = f"""async text => {{
        const file = await jupyterapp.serviceManager.contents.get("{SHEET}", {{content: true}});
        return file.content.cells.some(cell => cell.source === text);
    }}"""
    tab.page.wait_for_function(f"!{PANEL}.model.dirty", polling=100)
    assert tab.page.evaluate(stored, VARIANCE)
    assert {MEAN, VARIANCE} <= set(saved_sources(tab, tmp_path))


def test_a_restore_reaches_a_sheet_that_is_open(visit, tmp_path):
    elsewhere = visit(SHEET, at="lab")
    elsewhere.type_in(elsewhere.cell_with('"ar1-mean"'), MEAN)
    file = elsewhere.download(tmp_path / "lab")
    elsewhere.close()

    sheet, files = visit(SHEET), visit()
    files.open_files()
    sheet.type_in(sheet.cell_with('"ar1-variance"'), VARIANCE)
    assert "Brought back 1 file" in files.bring_back(file)
    sheet.wait_cell(MEAN)
    sheet.type_in(sheet.cell_with('"ar1-acf"'), "rho = [0.7]")
    assert {MEAN, VARIANCE, "rho = [0.7]"} <= set(saved_sources(sheet, tmp_path))
