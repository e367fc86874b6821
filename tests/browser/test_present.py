"""`armaedu present` on a 1280×720 projector."""

from playwright.sync_api import expect

from tests.browser.lab import Lab, Server


def test_lecture_4_is_live_and_large_with_no_action_taken(browser, tmp_path):
    with Server(tmp_path, ["present", "4"]) as server:
        settings = {p: p.read_bytes() for p in tmp_path.glob("config/**/*") if p.is_file()}
        lab = Lab(server, browser, 1280, 720)
        page = lab.page
        lab.visit()
        page.locator("body.ae-live").wait_for(state="attached")

        expect(page.locator(".jp-Notebook h1")).to_be_in_viewport()
        assert page.locator(".jp-NotebookPanel").bounding_box()["width"] > 1270
        assert page.locator(".jp-Notebook .cm-editor:visible, .jp-Notebook details").count() == 0
        prose = page.locator(".jp-RenderedMarkdown").first
        assert prose.evaluate("e => parseFloat(getComputedStyle(e).fontSize)") >= 24

        top = page.locator(".jp-WindowedPanel-outer").bounding_box()["y"]
        second, places = page.locator(".ae-slide").nth(1), []
        for _ in range(3):
            page.keyboard.press("PageDown")
            places.append(abs(second.bounding_box()["y"] - top))
        assert min(places) < 2

        explorer = page.locator(".ae-explorer:visible").first
        explorer.locator("button.ae-fullscreen").click()
        page.wait_for_function("document.fullscreenElement?.matches('.ae-explorer')")
        assert explorer.bounding_box() == {"x": 0, "y": 0, "width": 1280, "height": 720}
        equation = explorer.locator(".ae-equation")
        before, picture = equation.text_content(), explorer.locator(".ae-rows").inner_html()
        explorer.locator(".noUi-handle").first.press("ArrowLeft")
        expect(equation).not_to_have_text(before)
        assert explorer.locator(".ae-rows").inner_html() != picture
        for panel in explorer.locator(".ae-panel").all():
            expect(panel).to_be_in_viewport(ratio=0.99)

        assert lab.errors == [] and lab.outside_requests == []
        lab.close()
    assert {p: p.read_bytes() for p in tmp_path.glob("config/**/*") if p.is_file()} == settings
    assert not list(tmp_path.rglob("*.ipynb"))
