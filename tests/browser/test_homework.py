"""A homework from setting to marking, answered in JupyterLab and on the site."""

import shutil

from playwright.sync_api import expect

from tests.assessment import classroom
from tests.browser.lab import PANEL
from tests.browser.visitor import NO_PYODIDE, Visits, find_pyodide
from tools.site import contents, live

QUESTIONS = ["ar1-mean:2", "ar1-paths", "ar1-change-variance:3", "ar1-correction"]


def type_in(tab, start, code):
    """Replace the code cell that begins with `start`, by keyboard."""
    script = f"""async start => {{
        const notebook = {PANEL}.content;
        const cells = notebook.model.toJSON().cells;
        notebook.activeCellIndex = cells.findIndex(cell => cell.source.startsWith(start));
        await notebook.scrollToItem(notebook.activeCellIndex);
    }}"""
    tab.page.bring_to_front()
    tab.page.evaluate(script, start)
    tab.page.locator(".jp-Cell.jp-mod-active .jp-InputArea .cm-content").click()
    tab.page.keyboard.press("ControlOrMeta+a")
    tab.page.keyboard.insert_text(code)


def run_all(tab, last_words):
    tab.command("notebook:run-all-cells")
    script = f"words => JSON.stringify({PANEL}.model.toJSON().cells.at(-1).outputs).includes(words)"
    tab.page.wait_for_function(script, arg=last_words, polling=200, timeout=120_000)


def answer(tab, folder, number, slip):
    """Answer everything. Question 1 is worked out from its words, or else gets the slip."""
    type_in(tab, "hw.start", f'hw.start("{number}")')
    run_all(tab, "0 of 4 answers recorded")
    shown = [output["data"]["text/markdown"] for output in tab.outputs() if "data" in output]
    c, phi = classroom.intercept_and_phi(shown[0])
    twin = classroom.Student(folder, number)
    type_in(tab, "hw.answer(1", f"mean = {c} / (1 - {0 if slip else phi})\nhw.answer(1, mean)")
    for question in (2, 3, 4):
        right = twin.asked(question).answer
        type_in(tab, f"hw.answer({question}", f"hw.answer({question}, {right!r})")
        if question == 2:
            picture = tab.page.locator(".jp-OutputArea img[alt]")
            expect(picture).not_to_have_js_property("naturalWidth", 0)
    run_all(tab, "4 of 4 answers recorded")


def test_from_setting_to_marking(lab, browser, require, tmp_path):
    require(find_pyodide(), NO_PYODIDE)
    folder = tmp_path / "hw1"
    assert classroom.armaedu("homework", "hw1", "--questions", *QUESTIONS, "--out", folder)[0] == 0

    file = lab.server.folder / "hw1.ipynb"
    shutil.copyfile(folder / "hw1.ipynb", file)
    lab.open("hw1.ipynb")
    answer(lab, folder, 2700000, slip=False)
    lab.command("docmanager:save")
    from_lab = file.read_bytes()
    type_in(lab, "hw.answer(4", 'hw.answer(4, "not run")')
    lab.command("docmanager:save")
    changed = file.read_bytes()
    file.unlink()
    assert lab.outside_requests == []

    module = tmp_path / "module"
    module.mkdir()
    (module / "course.toml").write_text("lectures = [2]")
    published = contents.choose(module, homework=[folder / "hw1.ipynb"])
    live.build(tmp_path / "www/course/live", published, find_pyodide())
    assert not list((tmp_path / "www").rglob("*.teacher.*"))
    with Visits(tmp_path / "www/course", browser) as visit:
        visit.allow_python()
        site = visit("homework/hw1.ipynb")
        site.wait_python()
        answer(site, folder, 2700001, slip=True)
        from_site = site.download(tmp_path).read_bytes()
        type_in(site, "hw.answer(4", 'hw.answer(4, "not run")')
        changed_on_site = site.download(tmp_path, "Download this notebook").read_bytes()

    for name, rows, column in [
        (classroom.moodle_name, classroom.moodle_rows, 4),
        (classroom.canvas_name, classroom.canvas_rows, 6),
    ]:
        files = {name(0): changed, name(1): changed_on_site}
        said = classroom.mark(folder, files, rows(2, "7.00"))[1]
        assert said.count("question 4 was changed after it was run") == 2
        files = {name(0): from_lab, name(1, "armaedu-work.zip"): from_site}
        assert "Graded 2 of 2" in classroom.mark(folder, files, rows(2, "7.00"))[1]
        assert classroom.grades(folder, column)[-2:] == ["7.00", "5.00"]

    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.set_content(classroom.feedback(folder)[classroom.canvas_name(1, "feedback.html")])
        expect(page.get_by_text("That is the intercept")).to_be_visible()
        expect(page.locator("img")).not_to_have_js_property("naturalWidth", 0)
        fonts = page.evaluate("document.fonts.ready.then(all => [...all].map(f => f.status))")
        assert fonts == ["loaded"]
