"""The explorers as a student meets them, in JupyterLab."""

import nbformat
import pytest
from playwright.sync_api import expect

import armaedu as ae

expect.set_options(timeout=60_000)


def grab(page, target):
    target.hover()
    box = target.bounding_box()
    page.mouse.down()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drawing(ex, title):
    return ex.locator(f"svg[aria-label='{title}']")


def shown(lab, call):
    lab.new(f"import armaedu as ae\nex = {call}\nex")
    lab.run_all()
    expect(lab.page.locator(".ae-spines").first).to_be_attached()
    return lab.page.locator(".ae-explorer")


def assert_reads_whole_unrun(lab, path):
    page, cells = lab.page, nbformat.read(lab.server.folder / path, 4).cells
    pictures = sum("image/png" in output.get("data", {}) for output in lab.outputs())
    expect(page.locator(".jp-RenderedImage img")).to_have_count(pictures)
    still = page.locator(".jp-CodeCell", has_text="ae.explore.ar2").locator(".jp-OutputArea img")
    assert still.evaluate("image => image.naturalWidth") > 500
    assert "model not found" not in page.locator(".jp-Notebook").inner_text()
    fold_outs = sum(cell.source.count("<details") for cell in cells)
    expect(page.locator(".jp-Cell details")).to_have_count(fold_outs)
    fold_out = page.locator(".jp-Cell details:has(> p mjx-container)").first
    fold_out.locator("summary").click()
    expect(fold_out.locator("> p mjx-container").first).to_be_visible()


def test_a_lecture_from_its_stored_pictures_to_full_screen(lab):
    page, path = lab.page, "lectures/04_ar2_roots.ipynb"
    lab.open(path)
    assert_reads_whole_unrun(lab, path)

    lab.run_all()
    ex = page.locator(".ae-explorer").first
    verdict, readout = ex.locator(".ae-verdict"), ex.locator(".widget-readout").first
    expect(verdict).to_contain_text("cycle of 10.0 periods")  # the sliders have not rounded φ₁

    x, y = grab(page, ex.locator(".noUi-handle").first)
    page.mouse.move(x - 15, y, steps=5)
    expect(verdict).not_to_contain_text("cycle of 10.0")  # before the release
    page.mouse.up()
    ex.get_by_role("button", name="Reset").click()
    expect(readout).to_have_text("1.14")

    acf = drawing(ex, "ACF").inner_html()
    x, y = grab(page, ex.locator(".ae-handle[data-name=ar0]"))
    page.mouse.move(x - 60, y, steps=10)
    expect(readout).to_contain_text("−")
    assert drawing(ex, "ACF").inner_html() != acf
    page.mouse.move(x + 40, y - 40, steps=10)
    page.mouse.up()
    expect(verdict).to_contain_text("explosive")
    expect(ex.get_by_text("Explosive: no theoretical ACF exists.")).to_be_visible()

    ex.locator(".ae-fullscreen").click()
    expect(page.locator(".ae-explorer:fullscreen")).to_be_visible()
    assert verdict.evaluate("e => parseFloat(getComputedStyle(e).fontSize)") >= 16
    expect(verdict).to_be_in_viewport(ratio=1)
    assert lab.errors == [] and lab.outside_requests == []


def test_quick_moves_end_on_the_last_value_and_reruns_leave_nothing_behind(lab):
    page, ex = lab.page, shown(lab, "ae.explore.ar1()")
    lab.evaluate(
        "import time; seen = []\n"
        "ex.controls['phi'].observe(lambda c: (seen.append(c.new), time.sleep(0.2)), 'value')"
    )
    for target in (".noUi-handle", ".ae-handle"):
        lab.evaluate("ex.reset(); seen.clear()")
        expect(ex.locator(".ae-equation")).to_contain_text("= 0.7 y")
        x, y = grab(page, ex.locator(target).first)
        page.mouse.move(x - 190, y, steps=50)
        page.mouse.up()
        expect(ex.locator(".ae-equation")).to_contain_text("−1.2 y")
        assert lab.evaluate("print(len(seen) < 25, seen[-1])") == "True -1.2"

    count = "from ipywidgets.widgets.widget import _instances; print(len(_instances))"
    before = lab.evaluate(count)
    for _ in range(4):
        lab.run_all()
    expect(ex).to_have_count(1)
    assert lab.evaluate(count) == before


def test_a_root_moves_by_keyboard(lab):
    ex = shown(lab, "ae.explore.ar1(phi=0.5)")
    ex.locator(".ae-handle").focus()
    lab.page.keyboard.press("ArrowRight")
    expect(ex.locator(".ae-equation")).to_contain_text("0.58 y")
    lab.page.keyboard.press("ArrowRight")
    expect(ex.locator(".ae-equation")).to_contain_text("0.66 y")


@pytest.mark.parametrize("half", [0, 1])
def test_every_explorer_responds_in_a_narrow_dark_window(lab, half):
    page, names = lab.page, ae.explore.__all__[half::2]
    lab.new("import armaedu as ae", *(f"ae.explore.{name}()" for name in names))
    page.set_viewport_size({"width": 700, "height": 900})
    lab.theme("dark")
    lab.run_all()
    for i, name in enumerate(names):
        ex = page.locator(".ae-explorer").nth(i)
        ex.scroll_into_view_if_needed()
        expect(ex.locator(".ae-spines").first).to_be_attached()
        assert ex.evaluate("e => e.scrollWidth <= e.clientWidth + 1"), name
        assert ex.evaluate("e => getComputedStyle(e).color").startswith("rgb(255"), name
        rows = ex.locator(".ae-rows").element_handle()
        before = rows.inner_html()
        handle = ex.locator(".noUi-handle:visible").first
        at_top = handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemax")
        handle.press("ArrowLeft" if at_top else "ArrowRight")
        page.wait_for_function("([rows, old]) => rows.innerHTML !== old", arg=[rows, before])
    assert lab.errors == [] and lab.outside_requests == []
