"""The book builds with no warning, and what Sphinx cannot check holds as well."""

import re

import nbformat
from bs4 import BeautifulSoup

from tools import book
from tools.refresh import course_notebooks


def test_the_book_holds_the_whole_course(tmp_path):
    assert book.build(tmp_path) == 0

    def read(path):
        return BeautifulSoup((tmp_path / path).read_text(encoding="utf-8"), "html.parser")

    contents = {link["href"] for link in read("index.html").select(".sidebar-tree a")}
    for path in course_notebooks():
        name = path.relative_to(book.ROOT).with_suffix(".html").as_posix()
        assert name in contents
        article, cells = read(name).article, nbformat.read(path, 4).cells
        outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
        assert len(article.select(".cell_output img")) == sum("image/png" in o for o in outputs)
        assert len(article.select("details")) >= sum(c.source.count("<details") for c in cells)
        for element in article.select(".math, pre, code, .cell_output"):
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
