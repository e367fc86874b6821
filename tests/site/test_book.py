"""The book builds with no warning, and what Sphinx cannot check holds as well."""

import re

import nbformat
import pytest
from bs4 import BeautifulSoup

from armaedu.course.files import CourseError
from tools.refresh import course_notebooks
from tools.site import book, publish


def test_the_book_holds_the_whole_course(tmp_path):
    assert book.build(tmp_path, live=True) == 0

    def read(path):
        return BeautifulSoup((tmp_path / path).read_text(encoding="utf-8"), "html.parser")

    contents = {link["href"] for link in read("index.html").select(".sidebar-tree a")}
    for path in course_notebooks():
        name = path.relative_to(book.ROOT).with_suffix(".html").as_posix()
        assert name in contents
        page = read(name)
        article, cells = page.article, nbformat.read(path, 4).cells
        link = (tmp_path / name).parent / page.select_one("a.live")["href"]
        live = tmp_path.parent / f"live/notebooks/index.html?path={name.removesuffix('html')}ipynb"
        assert link.resolve() == live.resolve()
        assert not page.select("script[src*='//'], link[href*='//'], .bad-maths")
        assert article.select("math"), name
        outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
        assert len(article.select(".cell_output img")) == sum("image/png" in o for o in outputs)
        assert len(article.select("details")) >= sum(c.source.count("<details") for c in cells)
        for element in article.select("math, pre, code, .cell_output"):
            element.extract()
        untypeset = re.findall(r".{0,30}(?:\$\$|\$\S[^$\n]*\$|\\[a-z]{3,}).{0,30}", article.text)
        assert not untypeset, name
    assert "armaedu.ARMA.acf" in (tmp_path / "api/armaedu.html").read_text(encoding="utf-8")
    assert "sunspot" in (tmp_path / "searchindex.js").read_text(encoding="utf-8")


def test_links_are_adapted(tmp_path):
    (tmp_path / "data").mkdir()
    text = "[a](02.ipynb#The-Yule–Walker-equations), [b](../README.md#use) and [c](data/)"
    adapted = "[a](02.ipynb#the-yulewalker-equations), [b](../index.md#use) and c"
    assert book.relink(text, tmp_path / "01.ipynb") == adapted


def test_a_site_is_refused_before_anything_is_built_or_lost(tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    with pytest.raises(CourseError, match="holds other files"):
        publish.build(tmp_path)
    with pytest.raises(CourseError, match="a file is in the way"):
        publish.build(tmp_path / "thesis.tex")
    with pytest.raises(CourseError, match="is no Pyodide distribution"):
        publish.build(tmp_path / "site", pyodide=tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.tex"]

    (tmp_path / "pyodide.mjs").touch()
    (tmp_path / "pyodide-lock.json").write_text('{"packages": {"numpy": {"file_name": "n.whl"}}}')
    with pytest.raises(CourseError, match="lacks .*numpy"):
        publish.build(tmp_path / "site", pyodide=tmp_path)
