"""Every lecture's deck in a browser. To look at one: python tools/decks.py 4 --out DIR"""

import re

import nbformat
import pytest
from nbformat import v4
from playwright.sync_api import expect

import armaedu as ae
from armaedu.charts import Panel, line
from armaedu.charts.stored import RECORD
from armaedu.cli import main
from armaedu.course.files import shipped
from armaedu.slides.deck import deck
from armaedu.slides.outline import outline, read_notebook
from armaedu.slides.pictures import kind_of_picture
from tests.slides.notebooks import SLIDE, stored
from tools.decks import SIZES, findings, load

LECTURES = sorted((shipped() / "lectures").glob("*.ipynb"))
SMALL = [
    "# Cover\n\nWelcome, everyone.",
    "## Steps\n\n$$a$$\n\nThe reason for $b$.\n\n<!-- pause -->\n\n$$b$$",
    "**Predict, then try.** Which?\n\n<details><summary>Answer</summary>\n\nThat.\n\n</details>",
    "## End\n\n> Done.",
]


@pytest.fixture(scope="module")
def tab(browser):
    """One page with no network, and a list of its errors and of the requests that it tried."""
    page, trouble = browser.new_page(offline=True), []
    page.set_default_timeout(90_000)
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.on("request", lambda r: r.url.startswith("http") and trouble.append(r.url))
    yield page, trouble
    page.context.close()


@pytest.fixture
def page(tab):
    page, trouble = tab
    trouble.clear()
    yield page
    assert trouble == []


def open_deck(page, folder, sources):
    mark = {"slideshow": {"slide_type": "slide"}}
    cells = [v4.new_markdown_cell(source, metadata=mark) for source in sources]
    nbformat.write(v4.new_notebook(cells=cells), folder / "own.ipynb")
    assert main(["slides", str(folder / "own.ipynb"), "--out", str(folder)]) == 0
    page.goto((folder / "own.slides.html").as_uri())
    page.evaluate("deck.ready")


def faults(page):
    return [message for is_fault, message in findings(page) if is_fault]


def press(page, *keys):
    """The counter and the visible words after some key presses."""
    for key in keys:
        page.keyboard.press(key)
    (slide,) = page.locator(".slide:visible").all()
    assert slide.bounding_box()["height"] == page.viewport_size["height"]
    words = slide.locator(".body").inner_text().replace("𝑎", "a").replace("𝑏", "b").split()
    return slide.locator(".counter").inner_text()[0], " ".join(words)


@pytest.mark.parametrize("lecture", LECTURES, ids=lambda path: path.stem)
def test_maths_is_typeset_and_every_slide_fits(page, lecture, capsys):
    load(page, deck(lecture))
    assert capsys.readouterr().err == ""
    found = faults(page)
    assert not found, "\n".join(found)
    assert page.evaluate("[...document.fonts].map(font => font.status)") == ["loaded"]


@pytest.mark.parametrize("lecture", LECTURES, ids=lambda path: path.stem)
def test_every_picture_of_a_lecture_records_the_size_of_its_type(lecture):
    """Without the record, the test above could not measure the type. Refresh the lecture."""
    cells = [part.cell for slide in outline(read_notebook(lecture)) for part in slide.parts]
    outputs = [output for cell in cells if cell for output in cell.outputs]
    assert all(RECORD in output.metadata for output in outputs if kind_of_picture(output))


def test_a_chart_whose_type_falls_short_is_named(page, tmp_path):
    def slide(height):
        figure = ae.plot.panels([Panel("Line", [line([0, 1], [0, 1])])], height=height)
        return v4.new_code_cell(metadata=SLIDE, outputs=[stored(figure)])

    nbformat.write(v4.new_notebook(cells=[slide(2.8), slide(4.6), slide(9)]), tmp_path / "a.ipynb")
    load(page, deck(tmp_path / "a.ipynb"))
    (fault,) = faults(page)
    assert re.match(r"slide 3 .* chart type is [89]\.\d px", fault)  # 10 pt in 9 inches of 600 px
    page.set_viewport_size({"width": 1280, "height": 720})
    width = page.locator(".current img").bounding_box()["width"]
    assert width * 10 / (9 * 72) >= 18  # 10 points, in a picture 9 inches wide


def test_columns_of_a_matrix_stand_apart_and_equals_signs_line_up(page, tmp_path):
    aligned = r"\begin{aligned} x + y + z &= 1 \\ x &= 2 + y \end{aligned}"
    open_deck(page, tmp_path, [rf"$$\begin{{pmatrix}} 1 & 2 \end{{pmatrix}} {aligned}$$"])
    one, two = (digit.bounding_box() for digit in page.locator("mn").all()[:2])
    assert two["x"] - one["x"] > 2 * one["width"]
    upper, lower = (sign.bounding_box() for sign in page.locator("mo", has_text="=").all())
    assert upper["x"] == pytest.approx(lower["x"], abs=1) and upper["y"] < lower["y"]


def test_a_caption_under_a_picture_does_not_shrink_the_type(page, tmp_path):
    square = {"image/svg+xml": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'}
    mark = {"slideshow": {"slide_type": "slide"}}
    picture = v4.new_code_cell(metadata=mark, outputs=[v4.new_output("display_data", square)])
    caption = v4.new_markdown_cell(r"<!-- say: See $\Delta_{12} y_{j}$. -->")
    nbformat.write(v4.new_notebook(cells=[picture, caption]), tmp_path / "own.ipynb")
    load(page, deck(tmp_path / "own.ipynb"))
    assert page.evaluate("deck.fit(deck.slides[0]).size") == 1
    assert page.locator("img").bounding_box()["height"] > page.viewport_size["height"] / 2


def test_faulty_slides_are_named(page, tmp_path, capsys):
    sources = [
        "## Sound\n\n$$|\\phi| < 1$$\n\n> Holds if $a_1 < b_1$:\n> $$a_1 * b_1 * c_1$$",
        "## Tall\n\n" + "$$x$$\n\n<!-- pause -->\n\n" * 30,
        "## Wide\n\n$$" + "x + " * 80 + "x$$",
        "## Misspelt\n\n$$\\alhpa$$",
        "## Unclosed\n\n> $\\alpha",
    ]
    open_deck(page, tmp_path, sources)
    assert "\\alhpa" in capsys.readouterr().err
    misspelt, unclosed, *sized = faults(page)
    assert misspelt == "slide 4 (Misspelt): bad maths: \\alhpa"
    assert unclosed.startswith("slide 5 (Unclosed): not typeset")
    kinds = [re.search(r"slide (\d).* (\d+) ×.*too (\w+)", fault).groups() for fault in sized]
    assert kinds == [(n, str(w), k) for w, _ in SIZES for n, k in [("2", "tall"), ("3", "wide")]]


@pytest.mark.parametrize(
    ("forward", "back"),
    [
        ("ArrowRight", "ArrowLeft"),
        ("ArrowDown", "ArrowUp"),
        ("PageDown", "PageUp"),
        ("Space", "Shift+Space"),
    ],
)
def test_keys_step_and_the_answer_waits(page, tmp_path, forward, back):
    open_deck(page, tmp_path, SMALL)
    states = [("2", "a"), ("2", "a b"), ("3", "Which?"), ("3", "Which? That."), ("4", "Done.")]
    assert [press(page, forward) for _ in range(6)] == [*states, states[-1]]
    assert [press(page, back) for _ in range(4)] == states[-2::-1]


def test_overview_jumps_and_notes(page, tmp_path):
    open_deck(page, tmp_path, SMALL)
    page.keyboard.press("o")
    assert page.locator(".slide:visible").count() == 4
    assert not page.get_by_text("That.").is_visible()
    page.locator(".slide").nth(1).click()
    assert press(page) == ("2", "a")
    assert "The reason" not in page.inner_text("#deck")
    page.keyboard.press("n")
    assert "The reason" in page.inner_text(".notes-pane")
    assert press(page, "Shift+ArrowRight") == ("3", "Which?")
    page.reload()
    assert press(page) == ("3", "Which?")
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    assert press(page, "1", "Enter") == ("1", "")
    expect(opened.value.locator("body")).to_contain_text("Welcome, everyone.")
    assert press(page, "ArrowRight", "ArrowRight") == ("2", "a b")
    page.reload()
    assert press(page) == ("2", "a b")
    opened.value.keyboard.press("ArrowRight")
    expect(opened.value.locator("body")).to_contain_text("3 / 4")
    assert press(page) == ("3", "Which?")
    opened.value.close()


def test_e_returns_to_the_last_question_seen(page, tmp_path):
    still = v4.new_output("display_data", {"text/plain": "<Explorer ar1>"})
    questions = SMALL[2] + "\n\n" + SMALL[2].replace("Which?", "Why?")
    cells = [v4.new_code_cell(metadata=SLIDE, outputs=[still]), v4.new_markdown_cell(questions)]
    nbformat.write(v4.new_notebook(cells=cells), tmp_path / "own.ipynb")
    load(page, deck(tmp_path / "own.ipynb"))
    assert press(page, "e", "e") == ("1", "Which?")
    assert press(page, "Shift+ArrowRight", "Shift+ArrowRight", "e") == ("2", "Why?")


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_handout_has_two_slides_to_a_page(page, tmp_path, paper):
    open_deck(page, tmp_path, SMALL * 2)
    page.evaluate("addEventListener('beforeprint', () => window.printed = document.body.innerText)")
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 4
    assert page.evaluate("printed").count("That.") == 2
    assert press(page) == ("1", "")
