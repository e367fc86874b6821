"""A student at work in an installed folder: a first answer, two tabs, and an update."""

import json
import secrets

import nbformat
import pytest
from playwright.sync_api import expect

from armaedu.course.editions import renew_ids
from armaedu.course.files import shipped
from tests.browser.lab import PANEL, Lab
from tests.course.answering import sources


@pytest.fixture
def sheet(lab):
    """A copy of sheet 2, open in `lab` and not yet run."""
    file = lab.server.folder / f"exercises/sheet-{secrets.token_hex(4)}.ipynb"
    file.write_bytes((shipped() / "exercises/02_ar1.ipynb").read_bytes())
    lab.open(f"exercises/{file.name}")
    return file


def write(lab, exercise, line):
    """Type over the first line of an answer's cell, and return the cell."""
    cell = lab.page.locator(".jp-CodeCell", has_text=f'check("{exercise}"').first
    cell.locator(".cm-line").first.click()
    for key in ("Control+Home", "Shift+End"):
        lab.page.keyboard.press(key)
    lab.page.keyboard.insert_text(line)
    return cell


def answer(lab, exercise, line):
    cell = write(lab, exercise, line)
    lab.page.keyboard.press("Control+Enter")
    return cell.locator(".jp-OutputArea")


def save(lab):
    lab.page.keyboard.press("Control+s")
    lab.page.wait_for_function(f"!{PANEL}.model.dirty || document.querySelector('.jp-Dialog')")
    assert lab.page.locator(".jp-Dialog").all_inner_texts() == []


def saved(file):
    return "\n".join(sources(nbformat.read(file, 4)))


def test_a_first_answer_gets_a_mark_or_a_line_of_advice_also_after_a_restart(lab, sheet):
    expect(answer(lab, "ar1-mean", "mean = np.divide(6, 0.3)")).to_contain_text("Right")
    advice = answer(lab, "ar1-nile", "estimates = nile.mean()")
    expect(advice).to_contain_text("Python does not know the name nile yet")
    assert len(advice.inner_text().strip().splitlines()) == 1
    assert "NameError" not in advice.inner_text()
    lab.command("notebook:run-all-above")
    expect(lab.page.locator(".jp-CodeCell", has_text="def forecast")).to_contain_text("answered")
    lab.wait_idle()
    assert lab.evaluate("print(len(nile))") == "100"

    lab.page.evaluate(f"{PANEL}.sessionContext.restartKernel()")
    lab.wait_idle()
    expect(answer(lab, "ar1-variance", "variance = 4 / 0.51")).to_contain_text("Right")


def test_two_tabs_keep_every_answer_and_ask_nothing(lab, sheet, browser):
    other = Lab(lab.server, browser)
    other.open(f"exercises/{sheet.name}")
    expect(answer(lab, "ar1-mean", "mean = 20")).to_contain_text("Right")
    write(other, "ar1-variance", "variance = 7.84")
    save(lab)
    save(other)
    assert "mean = 20" in saved(sheet) and "variance = 7.84" in saved(sheet)
    expect(other.page.locator(".jp-CodeCell", has_text="mean = 20")).to_contain_text("Right")

    write(lab, "ar1-acf", "rho = [1]")
    write(other, "ar1-acf", "rho = [2]")
    save(other)
    save(lab)
    expect(lab.page.get_by_text("Both versions are kept")).to_be_visible()
    write(other, "ar1-mean", "mean = 20.0")
    save(other)
    for line in ("mean = 20.0", "variance = 7.84", "rho = [1]", "rho = [2]"):
        assert saved(sheet).count(line) == 1
    other.page.context.close()


def test_an_update_under_an_open_sheet_loses_neither_the_answer_nor_the_correction(lab, sheet):
    write(lab, "ar1-mean", "mean = 20")
    edition = json.loads(sheet.read_bytes())
    edition["cells"][0]["source"] = "# A corrected title"
    renew_ids(edition)
    sheet.write_text(json.dumps(edition))
    save(lab)
    expect(lab.page.get_by_role("heading", name="A corrected title")).to_be_visible()
    beside = sheet.with_stem(f"{sheet.stem}_unsaved")
    expect(lab.page.locator(".jp-toast-message", has_text=beside.name)).to_be_visible()
    assert "mean = 20" in saved(beside) and "A corrected title" in saved(sheet)
