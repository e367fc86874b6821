"""The stored notebooks and pages, read without running them."""

import copy
import re
from urllib.parse import unquote

import nbformat
import pytest

from armaedu.slides.outline import outline
from tools.refresh import ROOT, course_notebooks, normalise

NOTEBOOKS = course_notebooks()
LECTURES = sorted(ROOT.glob("lectures/*.ipynb"))
PAGES = [*NOTEBOOKS, *ROOT.glob("*.md"), *sorted(ROOT.glob("docs/*.md"))]
CODE = re.compile(r"```.*?```|`[^`\n]*`|\\\$", re.S)
MATHS = re.compile(r"\$\$.*?\$\$|\$[^$\n]*(?:\n[^$\n]*)?\$", re.S)


def each(paths):
    names = [path.relative_to(ROOT).as_posix() for path in paths]
    return pytest.mark.parametrize("path", paths, ids=names)


def markdown(path):
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    cells = nbformat.read(path, 4).cells
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def links(path):
    # A link to a heading with a formula has dollar signs, which must not be taken for maths.
    text = re.sub(r"\.ipynb#\S+", lambda link: link[0].replace("$", "%24"), markdown(path))
    text = MATHS.sub("x", CODE.sub("x", text))
    found = re.findall(r"\]\(([^)\s]+)\)", text) + re.findall(r'(?:href|src)="([^"]+)"', text)
    return [unquote(link) for link in found if not re.match(r"[a-z]+:", link)]


def anchors(path):
    """The anchors of a page's headings: JupyterLab's for a notebook, a git host's for Markdown."""
    headings = re.findall(r"^#+ +(.*?) *$", markdown(path), re.M)
    if path.suffix == ".md":
        headings = [re.sub(r"[^\w -]", "", heading.lower()) for heading in headings]
    return {re.sub("[`*]", "", heading).replace(" ", "-") for heading in headings}


def test_the_course_has_no_gap():
    assert [int(path.name[:2]) for path in LECTURES] == list(range(21))


@each(PAGES)
def test_links_resolve(path):
    broken = []
    for link in links(path):
        file, _, anchor = link.partition("#")
        target = path.parent / file if file else path
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert not broken


@each(NOTEBOOKS)
def test_stored_executed_and_clean(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    code = [cell for cell in notebook.cells if cell.cell_type == "code" and cell.source.strip()]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        for output in cell.outputs:
            assert output.output_type != "error", cell.source
            assert output.get("name") != "stderr", cell.source
            data = output.get("data", {})
            assert not any("widget" in kind for kind in data), cell.source
            assert "image/png" in data or "<Explorer" not in data.get("text/plain", ""), cell.source
        assert "nbval" not in f"{cell.source}{cell.metadata}".lower(), "every output is compared"
    normalised = copy.deepcopy(notebook)
    normalise(normalised)
    is_fresh = normalised == notebook  # apart, or pytest prints both notebooks whole
    assert is_fresh, f"run: python tools/refresh.py {path.relative_to(ROOT)}"


@each(NOTEBOOKS)
def test_maths_in_a_block_quote_stays_on_one_line(path):
    """JupyterLab would typeset the > of each further line as a greater-than sign."""
    formulae = MATHS.findall(CODE.sub("", markdown(path)))
    assert [formula for formula in formulae if re.search(r"\n *>", formula)] == []


@each(LECTURES)
def test_a_lecture_has_slides_that_show_its_explorers(path):
    slides = outline(nbformat.read(path, 4))
    assert len(slides) >= 5
    assert any(slide.has("explorer") for slide in slides)


@each(LECTURES)
def test_every_question_has_its_slide(path):
    slides = outline(nbformat.read(path, 4))
    assert sum(s.has("answer") for s in slides) == markdown(path).count("**Predict, then try.**")


@each([path for path in LECTURES if path.name[:2] not in ("00", "17")])
def test_a_lecture_links_to_its_sheet(path):
    assert f"../exercises/{path.name}" in links(path)
