"""The explorers as a student meets them, in JupyterLab."""

import re

import nbformat
from playwright.sync_api import expect

import armaedu as ae
from tests.browser.lab import PANEL

expect.set_options(timeout=60_000)


def questions():
    """A Markdown cell of two questions, as the lectures write them."""
    form = "**Predict, then try.** {}\n\n<details><summary>Answer</summary>\n\n{}\n\n</details>\n\n"
    first = form.format("What if $\\phi < 0$?", "It **zigzags**.")
    return nbformat.v4.new_markdown_cell(first + form.format("And at 1?", "A random walk."))


def grab(page, target):
    target.hover()
    box = target.bounding_box()
    page.mouse.down()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drawing(ex, title):
    return ex.locator(f"svg[aria-label='{title}']")


def shown(lab, call, *cells):
    lab.path = lab.new(f"import armaedu as ae\nex = {call}\nex", *cells)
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

    page.locator(".jp-CodeCell .cm-content", has_text="ae.explore.ar2").first.click()
    page.keyboard.press("Shift+Enter")  # the first cell to be run
    ex = page.locator(".ae-explorer").first
    expect(ex.locator(".ae-questions")).to_be_in_viewport(ratio=0.99)
    verdict, readout = ex.locator(".ae-verdict"), ex.locator(".ae-readout").first
    expect(verdict).to_contain_text("cycle of 10.0 periods")  # the sliders have not rounded φ₁

    x, y = grab(page, ex.locator("[type=range]").first)
    page.mouse.move(x - 15, y, steps=5)
    expect(verdict).not_to_contain_text("cycle of 10.0")  # before the release
    page.mouse.up()
    ex.get_by_role("button", name="Reset").click()
    expect(readout).to_have_value("1.14")

    acf = drawing(ex, "ACF").inner_html()
    x, y = grab(page, ex.locator(".ae-handle[data-name=ar0]"))
    page.mouse.move(x - 100, y, steps=10)
    expect(readout).to_have_value(re.compile("−"))
    assert drawing(ex, "ACF").inner_html() != acf
    page.mouse.move(x + 60, y - 60, steps=10)
    page.mouse.up()
    expect(verdict).to_contain_text("explosive")
    expect(ex.get_by_text("Explosive: no theoretical ACF exists.")).to_be_visible()

    ex.locator(".ae-fullscreen").click()
    expect(page.locator(".ae-explorer:fullscreen")).to_be_visible()
    assert verdict.evaluate("e => parseFloat(getComputedStyle(e).fontSize)") >= 16
    expect(verdict).to_be_in_viewport(ratio=1)
    slider = ex.get_by_role("slider").first
    before = slider.input_value()
    slider.press("PageDown")  # what a clicker sends
    assert slider.input_value() == before
    assert lab.errors == [] and lab.outside_requests == []


def test_quick_moves_end_on_the_last_value_and_reruns_leave_nothing_behind(lab):
    page, ex = lab.page, shown(lab, "ae.explore.ar1()")
    lab.evaluate(
        "import time; seen = []\n"
        "ex.controls['phi'].observe(lambda c: (seen.append(c.new), time.sleep(0.2)), 'value')"
    )
    for target in ("[type=range]", ".ae-handle"):
        lab.evaluate("ex.reset(); seen.clear()")
        expect(ex.locator(".ae-equation")).to_contain_text("= 0.7 y")
        x, y = grab(page, ex.locator(target).first)
        page.mouse.move(x - 300, y, steps=50)
        page.mouse.up()
        expect(ex.locator(".ae-equation")).to_contain_text("−1.2 y")
        assert lab.evaluate("print(len(seen) < 25, seen[-1])") == "True -1.2"

    count = "from ipywidgets.widgets.widget import _instances; print(len(_instances))"
    before = lab.evaluate(count)
    for _ in range(4):
        lab.run_all()
    expect(ex).to_have_count(1)
    assert lab.evaluate(count) == before


def test_a_second_move_does_not_wait_for_the_answer_to_the_first_but_a_third_does(lab):
    ex = shown(lab, "ae.explore.ar1()")
    lab.evaluate("seen = []; ex.controls['phi'].observe(lambda c: seen.append(c.new), 'value')")
    ex.get_by_role("slider").first.evaluate("""slider => {
        for (const value of [0.1, 0.2, 0.3, 0.4, 0.5]) {
            slider.value = value;
            slider.dispatchEvent(new Event("input"));
        }
    }""")
    expect(ex.locator(".ae-equation")).to_contain_text("= 0.5 y")
    assert lab.evaluate("print(seen)") == "[0.1, 0.2, 0.5]"


def test_the_kernel_shows_busy_for_a_long_step_or_a_cell_but_not_for_a_quick_step(lab):
    page, ex = lab.page, shown(lab, "ae.explore.ar1()")
    signal = f"{PANEL}.sessionContext.statusChanged"
    page.evaluate(f"window.states = []; {signal}.connect((_, state) => states.push(state))")

    def states_in_a_step_to(value):
        lab.wait_idle()
        page.evaluate("states.length = 0")
        ex.get_by_role("slider").first.press("ArrowLeft")
        expect(ex.locator(".ae-equation")).to_contain_text(f"= {value} y")
        page.wait_for_timeout(400)
        lab.wait_idle()
        return page.evaluate("states.splice(0)")

    assert [] in map(states_in_a_step_to, (0.69, 0.68, 0.67))  # a loaded machine may slow some
    lab.evaluate("import time; ex.set(phi=0.5)")
    assert page.evaluate("states[0]") == "busy"
    lab.evaluate("ex.controls['phi'].observe(lambda _: time.sleep(1), 'value')")
    assert states_in_a_step_to(0.49) == ["busy", "idle"] and lab.errors == []


def test_an_output_widget_catches_what_an_observer_of_a_control_prints(lab):
    ex = shown(lab, "ae.explore.ar1()", "import ipywidgets; out = ipywidgets.Output(); out")
    lab.evaluate("ex.controls['phi'].observe(out.capture()(lambda c: print('to', c.new)), 'value')")
    ex.get_by_role("slider").first.press("ArrowLeft")
    expect(lab.page.locator(".widget-output")).to_contain_text("to 0.69")


ODD_POINTS = """
from armaedu.charts import Panel, line
from armaedu.explore.engine import Explorer, View, slider

def view(k):
    y = [0, k, float("inf"), 0, 1e300, float("nan"), 1]
    marks = [line(range(7), y)] if k else []
    return View([Panel("Odd", marks, ylim=(0, 2), clip=True)], verdict=f"k is {k}")

Explorer("odd", "", view, {"k": slider("k", 0, 0, 2, 1)})
"""


def test_a_picture_may_have_no_points_or_infinite_ones(lab):
    lab.new(ODD_POINTS)
    lab.run_all()
    ex = lab.page.locator(".ae-explorer")
    paths = drawing(ex, "Odd").locator("svg path")
    for key, k in [("ArrowRight", 1), ("ArrowRight", 2), ("Home", 0)]:
        ex.get_by_role("slider").press(key)
        expect(ex.locator(".ae-verdict")).to_have_text(f"k is {k}")
        expect(paths).to_have_count(int(k > 0))
        if k:
            expect(paths).to_have_attribute("d", re.compile(r"^(M[\d.,]+L[-\d.,]+){2}M[\d.,]+$"))
    assert lab.errors == []


def test_a_root_moves_by_keyboard(lab):
    ex = shown(lab, "ae.explore.ar1(phi=0.5)")
    ex.locator(".ae-handle").focus()
    lab.page.keyboard.press("ArrowRight")
    expect(ex.locator(".ae-equation")).to_contain_text("0.58 y")
    lab.page.keyboard.press("ArrowRight")
    expect(ex.locator(".ae-equation")).to_contain_text("0.66 y")
    ex.get_by_role("slider").first.press("ArrowRight")
    expect(ex.locator(".ae-equation")).to_contain_text("0.67 y")


def test_a_value_can_be_typed_and_more_and_code_open(lab):
    ex = shown(lab, "ae.explore.ar2()")
    expect(ex.get_by_role("slider", name="n", exact=True)).to_be_hidden()
    ex.get_by_role("button", name="More").click()
    ex.get_by_label("show roots, not inverses").check()
    for typed, read in [("−0,35", "−0.35"), ("a lot", "−0.35")]:
        ex.get_by_label("Value of φ₁").fill(typed)
        lab.page.keyboard.press("Enter")
        expect(ex.get_by_label("Value of φ₁")).to_have_value(read)
    ex.get_by_role("button", name="Code").click()
    expect(ex.locator(".ae-recreate")).to_have_text("ae.explore.ar2(phi1=-0.35).at(as_roots=True)")
    lab.evaluate("ex.set(n=400)")
    expect(ex.get_by_label("Value of n")).to_have_value("400")
    lab.evaluate("ex.close()")
    expect(ex).to_have_count(0)


def step_first_slider(page, ex):
    rows = ex.locator(".ae-rows").element_handle()
    before = rows.inner_html()
    if not ex.get_by_role("slider").count():
        ex.get_by_role("button", name="More").click()
    slider = ex.get_by_role("slider").first
    slider.press("ArrowLeft" if slider.evaluate("e => e.value === e.max") else "ArrowRight")
    page.wait_for_function("([rows, old]) => rows.innerHTML !== old", arg=[rows, before])


FIT = """e => {
    const boxes = selector => [...e.querySelectorAll(selector)].map(n => n.getBoundingClientRect());
    const size = n => parseFloat(getComputedStyle(n).fontSize);
    return {
        height: e.offsetHeight,
        spills: e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth + 1,
        lowest: Math.min(...boxes(".ae-body").map(box => box.height)),
        type: Math.min(...[...e.querySelectorAll("text")].map(size)),
        target: Math.min(99, ...boxes(".ae-handle").map(box => Math.round(box.width))),
    };
}"""


def test_every_explorer_fits_and_responds_from_a_monitor_to_a_phone(lab):
    page, names = lab.page, ae.explore.__all__
    calls = [cell for name in names for cell in (f"ae.explore.{name}()", questions())]
    lab.new("import armaedu as ae", *calls)
    lab.run_all()
    expect(page.locator(".ae-questions")).to_have_count(len(names))

    def at(width, height, layout):
        page.set_viewport_size({"width": width, "height": height})
        for i, name in enumerate(names):
            ex = page.locator(".ae-explorer").nth(i)
            ex.scroll_into_view_if_needed()
            expect(ex).to_have_attribute("data-width", layout)
            expect(ex.locator(".ae-spines").first).to_be_attached()
            fit = ex.evaluate(FIT)
            assert not fit["spills"] and fit["lowest"] >= 70 and fit["type"] >= 11, (name, fit)
            yield name, ex, fit

    page.evaluate("jupyterapp.shell.expandLeft()")
    page.set_viewport_size({"width": 1366, "height": 650})
    room = page.locator(".jp-NotebookPanel .jp-WindowedPanel-outer")
    laptop = {}
    for name, ex, fit in at(1366, 650, "roomy"):
        laptop[name] = fit["height"]
        assert fit["height"] <= room.evaluate("e => e.clientHeight"), name
        step_first_slider(page, ex)
    bars = page.locator("svg[aria-label^='Coverage in'] text").all_text_contents()
    assert {"known", "usual", "plain", "corrected"} <= set(bars)  # too close for one line
    for name, _, fit in at(1920, 1000, "roomy"):
        assert fit["height"] > 1.5 * laptop[name], name
    page.evaluate("jupyterapp.shell.collapseLeft()")
    lab.theme("dark")
    for name, ex, _ in at(700, 900, "narrow"):
        assert ex.evaluate("e => getComputedStyle(e).color").startswith("rgb(255"), name
    for name, _, fit in at(390, 844, "phone"):
        assert fit["height"] < 1000 and fit["target"] >= 44, (name, fit)
    assert lab.errors == [] and lab.outside_requests == []


def test_a_finger_drags_a_root_and_not_the_page(lab):
    page, ex = lab.page, shown(lab, "ae.explore.ar2()")
    page.set_viewport_size({"width": 390, "height": 500})
    expect(ex).to_have_attribute("data-width", "phone")
    handle, screen = ex.locator("[data-name=point]"), page.context.new_cdp_session(page)
    screen.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    handle.scroll_into_view_if_needed()
    box, top = handle.bounding_box(), ex.bounding_box()["y"]
    for kind, up in [("Start", 0), *(("Move", 15 * k) for k in range(1, 7)), ("End", None)]:
        points = [] if up is None else [{"x": box["x"] + 8, "y": box["y"] + 22 - up}]
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    expect(ex.locator(".ae-verdict")).to_contain_text("explosive")
    assert ex.bounding_box()["y"] == top


def test_the_first_explorer_is_whole_on_the_first_screen(lab):
    page = lab.page
    page.set_viewport_size({"width": 1366, "height": 650})
    lab.open("lectures/00_start_here.ipynb")
    page.evaluate("jupyterapp.shell.expandLeft()")
    page.locator(".jp-CodeCell .cm-content").first.click()
    page.keyboard.press("Shift+Enter")
    ex = page.locator(".ae-explorer")
    expect(ex.locator(".ae-panel")).to_have_count(2)
    expect(ex.get_by_role("slider")).to_have_count(0)
    for part in (ex, ex.locator(".ae-questions"), page.locator(".jp-Notebook h1")):
        expect(part).to_be_in_viewport(ratio=0.99)
