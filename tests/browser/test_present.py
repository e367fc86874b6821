"""`armaedu present` on a projector."""

import re

import nbformat
import psutil
from nbformat import v4
from playwright.sync_api import expect

from tests.browser.axe import serious_faults
from tests.browser.lab import Lab, Server
from tools.decks import SIZES


def presenting(server, browser):
    lab = Lab(server, browser, *SIZES[0])
    lab.page.goto(f"{server.url}/?token={server.token}")
    lab.page.locator("body.ae-live").wait_for(state="attached")
    return lab


def expect_live(page):
    """The explorer on the screen answers a click on its slider."""
    equation = page.locator(".current .ae-equation")
    expect(equation).to_contain_text("=")
    before = equation.text_content()
    slider = page.locator(".current input[type=range]").first
    share = 0.3 if float(slider.input_value()) > 0 else 0.7
    slider.click(position={"x": slider.bounding_box()["width"] * share, "y": 4})
    expect(equation).not_to_have_text(before)


def kill_kernel(server):
    processes = psutil.Process(server.process.pid).children()
    (kernel,) = (p for p in processes if "ipykernel_launcher" in p.cmdline())
    kernel.kill()


def test_lecture_4_is_live_and_the_keys_stay_with_the_slides(browser, tmp_path):
    with Server(tmp_path, ["present", "4"]) as server:
        settings = {p: p.read_bytes() for p in tmp_path.glob("config/**/*") if p.is_file()}
        lab = presenting(server, browser)
        page = lab.page
        expect(page.locator("#deck h1")).to_be_in_viewport()
        expect(page.locator("#deck > .status")).to_be_hidden()

        first = page.evaluate("deck.slides.findIndex(s => s.querySelector('.preview'))")
        page.keyboard.type(f"{first + 1}\n")
        expect(page.locator(".current .ask")).to_be_visible()
        expect(page.locator(".current .answer")).to_be_hidden()
        page.keyboard.press("e")
        explorer, here = page.locator(".current .ae-explorer"), page.evaluate("deck.at.slide")
        for width, height in SIZES:
            page.set_viewport_size({"width": width, "height": height})
            expect(explorer).to_be_in_viewport(ratio=0.99)
            box = explorer.bounding_box()
            assert box["width"] > 0.93 * width and box["height"] > 0.75 * height
            for panel in explorer.locator(".ae-panel").all():
                expect(panel).to_be_in_viewport(ratio=0.99)

        equation, slider = explorer.locator(".ae-equation"), explorer.get_by_role("slider").first
        before = equation.text_content()
        slider.click(position={"x": slider.bounding_box()["width"] / 3, "y": 4})
        expect(equation).not_to_have_text(before)
        moved = equation.text_content()
        for key in ["PageDown", "ArrowRight", "Space", "PageUp", "ArrowLeft"]:
            page.evaluate("index => deck.show(index, Infinity)", here)
            slider.focus()
            page.keyboard.press(key)
            assert page.evaluate("deck.at.slide") == here + (-1 if key in "PageUp ArrowLeft" else 1)
        page.keyboard.press("e")
        expect(equation).to_have_text(moved)
        page.keyboard.press("e")
        expect(page.locator(".current .ask")).to_be_visible()

        page.keyboard.press("e")
        assert serious_faults(page, "#deck") == []
        for key in ("Enter", "Escape"):  # after typing a value, the keys are the deck's again
            explorer.locator("input:not([type=range]):visible").first.click()
            page.keyboard.press(key)
            page.keyboard.press("ArrowLeft")
            assert page.evaluate("deck.at.slide") == here - 1
            page.keyboard.press("e")

        second = presenting(server, browser)
        second.page.evaluate("index => deck.show(index)", here)
        for tab in (page, second.page):
            expect_live(tab)
        second.page.context.close()

        pages = len(re.findall(rb"/Type /Page\b", page.pdf(path=tmp_path / "h.pdf")))
        assert pages == (page.evaluate("deck.slides.length") + 1) // 2
        assert lab.errors == [] and lab.outside_requests == []

        page.evaluate("document.querySelector('.current .ae-explorer').classList.add('old')")
        kill_kernel(server)
        expect(page.locator(".current .ae-explorer:not(.old)")).to_be_visible()
        expect(page.locator("#deck > .status")).to_be_hidden()
        expect_live(page)
        page.reload()
        page.locator("body.ae-live").wait_for(state="attached")
        expect_live(page)

        server.__exit__()
        expect(page.locator("#deck > .status")).to_contain_text("armaedu present")
        page.evaluate("void jupyterapp.serviceManager.sessions.refreshRunning().catch(() => {})")
        page.keyboard.press("Home")
        expect(page.locator("#deck h1")).to_be_in_viewport()
        expect(page.locator(".jp-Dialog")).to_have_count(0)
        page.context.close()
    assert {p: p.read_bytes() for p in tmp_path.glob("config/**/*") if p.is_file()} == settings
    assert not list(tmp_path.rglob("*.ipynb"))


def test_an_own_notebook_runs_whole_and_a_failure_is_told(browser, tmp_path):
    def shown(source):
        stored = [v4.new_output("stream", text="stored")]
        return v4.new_code_cell(source, metadata={"slideshow": {"slide_type": "-"}}, outputs=stored)

    cells = [
        v4.new_markdown_cell("<!-- title: {{ 6 * 7 }} {% endraw %} -->"),
        v4.new_code_cell("word = open('word.txt').read(); open('word.txt', 'w').write('again')"),
        shown("1 / 0"),
        shown("print(word)"),
    ]
    (tmp_path / "word.txt").write_text("fresh")
    nbformat.write(v4.new_notebook(cells=cells), tmp_path / "own.ipynb")
    with Server(tmp_path, ["present", "own.ipynb"]) as server:
        lab = presenting(server, browser)
        expect(lab.page.locator(".current h2")).to_have_text("{{ 6 * 7 }} {% endraw %}")
        expect(lab.page.locator(".current pre:visible")).to_have_text(["stored", "fresh"])
        expect(lab.page.locator("#deck > .status")).to_contain_text("ZeroDivisionError")
        lab.page.reload()
        expect(lab.page.locator(".current pre:visible")).to_have_text(["stored", "again"])
        assert (tmp_path / "word.txt").read_text() == "fresh"
        lab.close()


def test_code_that_kills_python_is_told_and_no_dialog_covers_the_slides(browser, tmp_path):
    cells = [v4.new_markdown_cell("<!-- title: Still here -->"), v4.new_code_cell("os._exit(1)")]
    nbformat.write(v4.new_notebook(cells=cells), tmp_path / "own.ipynb")
    with Server(tmp_path, ["present", "own.ipynb"]) as server:
        lab = presenting(server, browser)
        expect(lab.page.locator("#deck > .status")).to_contain_text("Reload the page")
        expect(lab.page.locator(".jp-Dialog")).to_have_count(0)
        lab.page.keyboard.press("n")
        expect(lab.page.locator(".notes-pane")).to_be_visible()
        lab.close()
