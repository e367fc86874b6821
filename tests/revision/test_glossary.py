"""The glossary has the lectures' terms. `test_links_resolve` holds its links."""

import re

import pytest

from tests.course.test_notebooks import LECTURES, markdown
from tests.revision.pages import Page

GLOSSARY = Page("revision/glossary.ipynb")
ENTRIES = re.findall(r"^\*\*(.+?)\*\*(.*)$", GLOSSARY.text, re.M)
LONGEST_TERM = 4  # words; a longer phrase is in bold for emphasis
EMPHASIS = {"real"}  # in bold in a lecture, but not a term


def letters(text):
    return re.sub(r"[^a-z ]", "", re.sub(r"[-–(]", " ", text.lower()))


def test_the_terms_are_in_order_and_each_under_its_letter():
    terms = [letters(term) for term, _ in ENTRIES]
    assert terms == sorted(set(terms))
    for letter, text in GLOSSARY.sections().items():
        assert {term[0].upper() for term in re.findall(r"^\*\*(.+?)\*\*", text, re.M)} == {letter}


def test_each_entry_links_to_a_section_of_the_lecture_that_it_names():
    for term, text in ENTRIES:
        link = re.search(r"\[Lecture&nbsp;(\d+)\]\(\.\./lectures/(\d+)_\w+\.ipynb#\S+\)$", text)
        assert link and int(link[1]) == int(link[2]), term


@pytest.mark.parametrize("lecture", LECTURES, ids=lambda path: path.stem)
def test_what_a_lecture_puts_in_bold_is_in_the_glossary(lecture):
    """Labels and the names of buttons start with a capital, and are passed over."""
    prose = re.sub(r"<!--.*?-->", "", markdown(lecture), flags=re.S)
    bold = re.findall(r"\*\*(.+?)\*\*", prose)
    bold = [text for text in bold if len(text.split()) <= LONGEST_TERM]
    terms = {re.sub(r" *[($].*", "", text) for text in bold if text[0].islower()} - EMPHASIS
    known = letters(GLOSSARY.text)
    assert [term for term in terms if letters(term).removesuffix("s") not in known] == []


def test_jupyterlab_can_find_each_heading():
    """It opens a lecture at its top if the anchor has an escape, or a letter outside ASCII."""
    anchors = {term: text.rpartition("#")[2] for term, text in ENTRIES}
    lost = [term for term, anchor in anchors.items() if "%" in anchor or not anchor.isascii()]
    assert lost == ["Box–Jenkins method"]  # whose place is the top
