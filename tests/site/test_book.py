"""The book builds with no warning, and what Sphinx cannot check holds as well."""

import base64
import io
import re

import nbformat
import pytest
from bs4 import BeautifulSoup
from PIL import Image

from armaedu.course.files import CourseError
from tools.refresh import course_notebooks
from tools.site import book, book_pages, contents, publish


def test_the_book_holds_the_whole_course(book_site):
    folder = book_site / "book"

    def read(path):
        return BeautifulSoup((folder / path).read_text(encoding="utf-8"), "html.parser")

    listed = {link["href"] for link in read("index.html").select(".sidebar-tree a")}
    for path in course_notebooks():
        name = path.relative_to(book.ROOT).with_suffix(".html").as_posix()
        assert name in listed
        page = read(name)
        article, cells = page.article, nbformat.read(path, 4).cells
        link = (folder / name).parent / page.select_one("a.live")["href"]
        live = book_site / f"live/notebooks/index.html?path={name.removesuffix('html')}ipynb"
        assert link.resolve() == live.resolve()
        assert not page.select("script[src*='//'], link[href*='//'], .bad-maths")
        assert article.select("math"), name
        folded = [cell for cell in cells if "hide-input" in cell.metadata.get("tags", [])]
        assert len(article.select(".cell details.hide:not([open])")) == len(folded), name
        described = [picture["alt"] for picture in article.select(".cell_output img")]
        assert all(text and not text.endswith(".png") for text in described), name
        for cell in cells:
            if isinstance(alt := cell.metadata.get("alt"), str) and "image/png" in str(cell):
                assert any(alt in text for text in described), (name, alt)
        outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
        assert len(article.select(".cell_output img")) == sum("image/png" in o for o in outputs)
        assert len(article.select("details")) >= sum(c.source.count("<details") for c in cells)
        for element in article.select("math, pre, code, .cell_output"):
            element.extract()
        untypeset = re.findall(r".{0,30}(?:\$\$|\$\S[^$\n]*\$|\\[a-z]{3,}).{0,30}", article.text)
        assert not untypeset, name
    assert "armaedu.ARMA.acf" in (folder / "api/armaedu.html").read_text(encoding="utf-8")
    assert "armaedu.textbook.pacf" in (folder / "api/textbook.html").read_text(encoding="utf-8")
    assert "sunspot" in (folder / "searchindex.js").read_text(encoding="utf-8")


def test_an_explorers_picture_does_not_ask_to_run_a_cell():
    cells = nbformat.read(book.ROOT / "lectures/02_ar1.ipynb", 4).cells
    cell = next(cell for cell in cells if "ae.explore.ar1(" in cell.source)

    def height():
        png = base64.b64decode(cell.outputs[0].data["image/png"])
        return Image.open(io.BytesIO(png)).height

    with_label = height()
    book_pages.prepare_pictures(cell, "")
    assert 0.8 * with_label < height() < with_label


def test_links_are_adapted(tmp_path):
    (tmp_path / "data").mkdir()
    text = "[a](02.ipynb#The-Yule–Walker-equations), [b](../README.md#use) and [c](data/)"
    adapted = "[a](02.ipynb#the-yulewalker-equations), [b](../index.md#use) and c"
    assert book_pages.relink(text, tmp_path / "01.ipynb") == adapted


def test_a_site_is_refused_before_anything_is_built_or_lost(tmp_path):
    course = contents.choose()
    (tmp_path / "thesis.tex").write_text("mine")
    with pytest.raises(CourseError, match="holds other files"):
        publish.build(tmp_path, course)
    with pytest.raises(CourseError, match="a file is in the way"):
        publish.build(tmp_path / "thesis.tex", course)
    with pytest.raises(CourseError, match="is no Pyodide distribution"):
        publish.build(tmp_path / "site", course, pyodide=tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.tex"]

    (tmp_path / "pyodide.mjs").touch()
    (tmp_path / "pyodide-lock.json").write_text('{"packages": {"numpy": {"file_name": "n.whl"}}}')
    with pytest.raises(CourseError, match="lacks .*numpy"):
        publish.build(tmp_path / "site", course, pyodide=tmp_path)
