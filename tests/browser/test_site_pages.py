"""The front page and the book in a browser: for every reader, and on paper."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.axe import serious_faults
from tests.browser.visitor import WINDOW, Host

LECTURE = "book/lectures/02_ar1.html"


@pytest.fixture
def page(book_site, browser):
    with (
        Host(book_site) as host,
        browser.new_context(viewport=WINDOW, base_url=f"{host.url}/") as context,
    ):
        yield context.new_page()


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("address", ["index.html", LECTURE])
def test_no_serious_fault_of_access(page, address, scheme):
    page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
    page.goto(address)
    page.evaluate("document.querySelectorAll('details').forEach(fold => { fold.open = true })")
    assert serious_faults(page) == []


def test_drawing_is_folded_and_equations_have_numbers(page):
    page.goto(LECTURE)
    cell = page.locator(".cell.tag_hide-input").first
    expect(cell.locator("img")).to_be_visible()
    expect(cell.locator("pre").first).to_be_hidden()
    cell.get_by_text("Code: Draw").first.click()
    expect(cell.locator("pre").first).to_be_visible()

    number = page.locator(".equation-number").first
    expect(number).to_have_text("(2.1)")
    formula = number.locator("xpath=preceding-sibling::*[1]").bounding_box()
    assert number.bounding_box()["x"] > formula["x"] + formula["width"]


def test_the_formula_sheet_prints_on_two_sides_of_a4(page):
    page.goto("index.html")
    page.locator("a[href='book/revision/formula_sheet.html']").first.click()
    page.wait_for_load_state()
    page.evaluate("document.fonts.ready")
    assert page.locator("article math").count() > 20
    printed = page.pdf(format="A4", prefer_css_page_size=True)
    assert len(re.findall(rb"/Type\s*/Page\b", printed)) <= 2

    page.emulate_media(media="print")
    page.set_viewport_size({"width": 718, "height": 1000})  # 190 mm, the width inside the margins
    too_wide = """boxes => boxes.filter(box => box.scrollWidth > box.clientWidth + 2)
        .map(box => box.textContent)"""
    assert page.locator("article :is(div.math, .table-wrapper)").evaluate_all(too_wide) == []
