"""Every lecture's deck in a browser. To check one: pytest tests/browser/test_slides.py -k 04

With ARMAEDU_SHOTS set to a folder, a picture of each slide is saved there.
"""

import os
import re
from pathlib import Path

import nbformat
import pytest

from armaedu.cli import main
from armaedu.course.files import shipped

MODULES = Path(__file__).parent / "node_modules"
STAND_INS = {r"/reveal\.js@[^/]+/([^?]+)": "reveal.js", r"/mathjax/[^/]+/([^?]+)": "mathjax"}
LECTURES = sorted((shipped() / "lectures").glob("*.ipynb"))
FAULTS = r"""() => {
    const page = Reveal.getCurrentSlide().querySelector(".page"), faults = [];
    const tall = page.scrollHeight - page.clientHeight;
    const wide = Math.max(...[...page.children].map(c => c.scrollWidth - c.clientWidth));
    if (tall > 1) faults.push(`${tall} px too tall at the smallest type; split it`);
    if (wide > 1) faults.push(`${wide} px too wide at the smallest type; break the line`);
    const errors = ".mjx-merror, .mjx-noError, .mjx-mtext[style*='color: red']";
    page.querySelectorAll(errors).forEach(e => faults.push(`bad maths: ${e.textContent}`));
    const text = page.cloneNode(true);
    text.querySelectorAll(".mjx-chtml, script, style, pre, code").forEach(e => e.remove());
    const raw = text.textContent.match(/.{0,30}(\$\$|\$\S.*\S\$|\\[a-zA-Z]{2,}).{0,30}/);
    if (raw) faults.push(`not typeset: ${raw[0]}`);
    const heading = text.querySelector("h1, h2, h3, h4")?.textContent.trim();
    return faults.map(fault => `slide ${Reveal.getIndices().h + 1} (${heading}): ${fault}`);
}"""


@pytest.fixture
def page(browser, require):
    command = "npm install --no-package-lock --prefix tests/browser"
    require((MODULES / "reveal.js").is_dir(), f"no reveal.js and MathJax; run: {command}")
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(90_000)
    page.route(re.compile("^https?:"), stand_in)
    yield page
    page.context.close()


def stand_in(route):
    for pattern, package in STAND_INS.items():
        if match := re.search(pattern, route.request.url):
            headers = {"Access-Control-Allow-Origin": "*"}
            return route.fulfill(path=MODULES / package / match[1], headers=headers)
    return route.abort()


def faults(page, notebook, folder):
    """What is wrong with each slide of the notebook's deck, seen one at a time."""
    found = []
    page.on("pageerror", lambda error: found.append(str(error)))
    page.on("requestfailed", lambda request: found.append(f"could not load {request.url}"))
    assert main(["slides", str(notebook), "--out", str(folder)]) == 0
    page.goto((folder / f"{notebook.stem}.slides.html").as_uri())
    page.locator(".reveal.ready").wait_for()
    for index in range(page.evaluate("Reveal.getTotalSlides()")):
        page.evaluate("index => Reveal.slide(index)", index)
        found += page.evaluate(FAULTS)
        if shots := os.environ.get("ARMAEDU_SHOTS"):
            page.screenshot(path=Path(shots, notebook.stem, f"{index + 1:02}.png"))
    return found


@pytest.mark.parametrize("lecture", LECTURES, ids=lambda path: path.stem)
def test_maths_is_typeset_and_every_slide_fits(page, lecture, tmp_path):
    found = faults(page, lecture, tmp_path)
    assert not found, "\n".join(found)
    assert page.locator(".mjx-chtml").count() > 0


def test_faulty_slides_are_named(page, tmp_path):
    sources = [
        "## Sound\n\n$$|\\phi| < 1$$\n\n> Holds if $a_1 < b_1$:\n> $$a_1 * b_1 * c_1$$",
        "## Tall\n\n" + "$$x$$\n\n" * 30,
        "## Wide\n\n$$" + "x + " * 80 + "x$$",
        "## Misspelt\n\n$$\\alhpa$$",
    ]
    mark = {"slideshow": {"slide_type": "slide"}}
    cells = [nbformat.v4.new_markdown_cell(source, metadata=mark) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "faulty.ipynb")
    tall, wide, misspelt = faults(page, tmp_path / "faulty.ipynb", tmp_path)
    assert tall.startswith("slide 2 (Tall)") and "too tall" in tall
    assert wide.startswith("slide 3 (Wide)") and "too wide" in wide
    assert misspelt == "slide 4 (Misspelt): bad maths: \\alhpa"
