"""An instructor's own notebook: marked in JupyterLab, made into a deck, and looked at."""

import nbformat
import pandas as pd
import pytest
from nbformat import v4
from PIL import Image
from playwright.sync_api import expect

from armaedu.cli import main
from armaedu.course.files import shipped
from tests.browser.axe import serious_faults
from tests.slides.notebooks import SLIDE

ORDINARY = r"""## Aims

Some prose.

- one, with $a_1$
  - inner
- two

\begin{align}
x &= 1 \\
y &= 2
\end{align}

lag | value
--- | ---
1 | $|\phi|$
"""


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 1280, "height": 720}, offline=True)
    yield page
    page.context.close()


def show(page, notebook):
    assert main(["slides", str(notebook), "--out", str(notebook.parent / "decks")]) == 0
    page.goto((notebook.parent / "decks" / f"{notebook.stem}.slides.html").as_uri())
    page.evaluate("deck.ready")


def show_cells(page, folder, *cells):
    cells = [v4.new_markdown_cell(c, metadata=SLIDE) if isinstance(c, str) else c for c in cells]
    nbformat.write(v4.new_notebook(cells=cells), folder / "own.ipynb")
    show(page, folder / "own.ipynb")


def choose_slide_type(lab, cell, *choices):
    lab.page.locator(".jp-Cell").nth(cell).locator(".jp-InputPrompt").click()
    for choice in choices:
        lab.page.locator("select[id*='slide_type']").select_option(label=choice)


def test_cells_marked_in_the_inspector_are_shown(lab, page, capsys):
    plot = "import matplotlib.pyplot as plt\nplt.plot([1, 3, 2])\nplt.title('My plot')"
    cells = [v4.new_markdown_cell(ORDINARY), v4.new_markdown_cell("## A plot"), plot, plot]
    notebook = lab.new(*cells)
    lab.run_all()
    lab.page.get_by_title("Property Inspector").click()
    lab.page.get_by_text("Common Tools").click()
    choose_slide_type(lab, 0, "Slide")
    choose_slide_type(lab, 1, "Slide")
    choose_slide_type(lab, 2, "-")
    choose_slide_type(lab, 3, "Skip")
    guide = (shipped() / "docs/slides.md").read_text(encoding="utf-8")
    for choice in lab.page.locator("select[id*='slide_type'] option").all_inner_texts():
        assert not choice or f"`{choice}`" in guide
    lab.command("docmanager:save")

    show(page, notebook)
    assert capsys.readouterr().err == ""
    expect(page.locator(".current li:visible")).to_have_count(3)
    expect(page.locator(".current mtr:visible")).to_have_count(2)
    expect(page.locator(".current th:visible")).to_have_text(["lag", "value"])
    expect(page.locator(".current td math")).to_have_attribute("alttext", r"|\phi|")
    assert "Some prose" not in page.inner_text(".current")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".current img")).to_have_attribute("alt", "A plot")
    assert "Text(" not in page.inner_text(".current")


def test_local_pictures_travel_with_the_deck(page, tmp_path, capsys):
    (tmp_path / "figs").mkdir()
    Image.new("RGB", (1500, 1100), "teal").save(tmp_path / "figs/my lake.png")
    show_cells(
        page,
        tmp_path,
        "## One\n\n![The $x$ lake](figs/my%20lake.png)",
        '## Two\n\n<center><img src="figs/my lake.png" width="300"></center>',
        "## Three\n\n<!-- say: ![](<figs/my lake.png>) -->",
        "## Four\n\n![Lost](gone.png)",
    )
    (remark,) = capsys.readouterr().err.splitlines()
    assert "slide 4 (Four) lacks a picture" in remark and "gone.png" in remark
    for alt in ("The $x$ lake", "Two", "Three"):
        picture = page.locator(".current img")
        expect(picture).to_be_in_viewport(ratio=0.99)
        assert picture.evaluate("image => [image.naturalWidth, image.alt]") == [1500, alt]
        page.keyboard.press("ArrowRight")


def test_every_row_of_a_long_table_is_on_the_screen_and_the_handout(page, tmp_path, capsys):
    names = [f"row{i}" for i in range(30)]
    index = pd.MultiIndex.from_product([list("abcdefghij"), range(3)])
    html = pd.DataFrame({"name": names}, index).to_html()
    output = v4.new_output("execute_result", {"text/html": html})
    typed = "## Typed\n\nname | x\n--|--\n" + "".join(f"{name} | 1\n" for name in names)
    show_cells(page, tmp_path, typed, v4.new_code_cell(metadata=SLIDE, outputs=[output]))
    assert capsys.readouterr().err == ""
    assert page.locator("td", has_text="row").all_text_contents() == names * 2
    assert page.locator("thead").count() == page.locator(".slide").count() == 6
    assert page.evaluate("deck.slides.every(slide => deck.fit(slide).fits)")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator(".overfull").count() == 0


@pytest.mark.parametrize("text", ["The <style> tag", "A <script> or <!-- b", "</section></div> x"])
def test_a_title_or_a_caption_stays_text(page, tmp_path, text):
    caption = "<!-- say: <textarea> <b>bold <img src=x onerror='window.ran=1'> -->"
    show_cells(page, tmp_path, f"## {text}\n\n- <style> a", f"## Next\n\n{caption}", "## Last")
    expect(page.locator(".current h2")).to_have_text(text)
    expect(page.locator(".current li")).to_have_text("<style> a")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".current .say")).to_have_text("<textarea> bold")
    assert page.locator("main > .slide").count() == 3 and not page.evaluate("window.ran")


def test_the_command_names_the_slides_that_the_browser_cuts_short(page, tmp_path, capsys):
    def printed(lines):
        output = v4.new_output("stream", text="1\n" * lines)
        return v4.new_code_cell(metadata=SLIDE, outputs=[output])

    cells = [printed(15), printed(30)]
    for count in (5, 20):
        cells.append("## List\n\n" + "- an item\n" * count)
        cells.append("## Formulae\n\n" + "$$x = y$$\n\n" * count)
        cells.append("## Wide\n\n$$" + "x + y + z + " * count + "1$$")
        cells.append("## Table\n\n" + "|column" * count + "\n" + "|-" * count)
        cells.append("## Quote\n\n> " + "Some words of a sentence. " * 6 * count)
    show_cells(page, tmp_path, *cells)
    named = [int(line.split()[2]) for line in capsys.readouterr().err.splitlines()]
    fits = page.evaluate("deck.slides.map(slide => deck.fit(slide).fits)")
    assert named == [i for i, fit in enumerate(fits, 1) if not fit] == [2, 8, 9, 10, 11, 12]


def test_axe_finds_no_serious_fault_on_a_deck(page, tmp_path):
    (lecture,) = shipped().glob("lectures/04_*.ipynb")
    (tmp_path / lecture.name).write_bytes(lecture.read_bytes())
    show(page, tmp_path / lecture.name)
    assert page.evaluate("[...document.images].every(image => image.alt.length > 10)")
    assert serious_faults(page) == []
    for key in "n?":
        page.keyboard.press(key)
    assert serious_faults(page) == []
    page.evaluate("dispatchEvent(new Event('beforeprint'))")  # every slide and step at once
    assert serious_faults(page) == []
    show_cells(page, tmp_path, "## Long\n\n" + "- [a link](https://example.org) in a list\n" * 40)
    assert serious_faults(page) == []
