"""From a file on a student's disk to a forecast, in JupyterLab."""

import json
import re

import nbformat
import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.browser.lab import PANEL
from tests.browser.test_explorers import questions, shown
from tests.reference import ar1

FILE, COLUMN = "it's $5 & $6.csv", '<b>price</b> in $ or "US$" \\ kg'
FITS = "node => node.scrollHeight <= node.clientHeight + 1"


def test_upload_choose_forecast_and_run_the_code(lab):
    prices = (100 + np.cumsum(ar1(0.5, 1, 80))).round(2)
    prices[30] = np.nan
    months = pd.date_range("2015-01-01", periods=80, freq="MS", name="date")
    path = lab.server.folder / FILE
    pd.DataFrame({"volume": np.arange(80) % 7, COLUMN: prices}, months).to_csv(path)
    lab.page.set_viewport_size({"width": 1366, "height": 650})
    notebook = lab.new("import armaedu as ae\nae.explore.workbench()")
    lab.run_all()
    page, ex = lab.page, lab.page.locator(".ae-explorer")
    verdict = ex.locator(".ae-verdict")

    def upload(file):
        with page.expect_file_chooser() as chooser:
            ex.get_by_role("button", name="Upload a file").click()
        chooser.value.set_files(file)

    def stage(name):
        ex.get_by_role("button", name=name, exact=True).click()

    upload({"name": "photo.png", "mimeType": "image/png", "buffer": b"\x89PNG\x00\x01\x02"})
    expect(ex.get_by_text("neither text nor a workbook")).to_be_visible()
    upload(path)
    expect(verdict).to_have_attribute("data-tone", "ask")
    expect(ex.get_by_text("The file holds 2 series.")).to_be_visible()
    ex.get_by_label("column", exact=True).select_option(index=2)
    expect(ex.locator(".ae-panel-title")).to_have_text(COLUMN)
    expect(ex.locator(".ae-notes")).to_contain_text(f"from {FILE}: 80 monthly values")

    tabs = ex.locator(".ae-tabs")
    drop = tabs.bounding_box()["y"] - ex.bounding_box()["y"]
    stage("Forecast")
    expect(ex.get_by_text("a gap at 2017-07-01")).to_be_visible()
    ex.get_by_label("gaps", exact=True).select_option(label="skip")
    expect(verdict).to_contain_text("forecasts")
    ex.get_by_label("transform", exact=True).select_option(label="log")
    expect(ex.get_by_text("median forecast")).to_be_visible()
    ex.get_by_role("slider", name="d", exact=True).press("ArrowRight")
    expect(verdict).to_contain_text("ARIMA(1,1,0) forecasts")
    expect(ex.locator(".ae-panel-title").first).to_have_text(f"Forecast of {COLUMN}")
    expect(ex.locator(".ae-spines")).to_be_attached()
    expect(ex.locator("mjx-container, b")).to_have_count(0)
    assert tabs.bounding_box()["y"] - ex.bounding_box()["y"] == pytest.approx(drop, abs=1)
    assert ex.bounding_box()["height"] < 530 and ex.evaluate(FITS)

    cells = [cell.replace("−", "-") for cell in ex.locator(".ae-table td").all_inner_texts()]
    on_screen = np.reshape(cells, (8, 4))
    assert on_screen[0, 0] == "2021-09-01"
    lab.command("docmanager:save")
    picture, code = nbformat.read(notebook, 4).cells[0].outputs
    assert "image/png" in picture.data and "ae.explore.workbench(" in code.data["text/plain"]
    stage("Code")
    assert (python := ex.locator(".ae-code").inner_text()) in code.data["text/plain"]
    lab.evaluate(python)
    table = "np.column_stack([forecast.median, forecast.interval()])"
    computed = json.loads(lab.evaluate(f"print({table}.tolist())"))
    assert on_screen[:, 1:].astype(float) == pytest.approx(np.array(computed), abs=6e-4)

    page.reload()
    expect(verdict).to_contain_text("ARIMA(1,1,0) forecasts")
    ex.get_by_label("column", exact=True).select_option(index=1)
    expect(verdict).to_contain_text("cannot be shown")  # the volume has zeros, and no log
    ex.get_by_label("column", exact=True).select_option(index=2)

    stage("Suggest")
    expect(verdict).to_contain_text("The controls now hold")
    assert ex.evaluate(FITS) and all(
        card.evaluate(FITS) for card in ex.locator(".ae-message").all()
    )
    stage("Forecast")

    page.set_viewport_size({"width": 1280, "height": 720})
    stage("Code")  # it was open before the reload, so this closes it
    stage("Full screen")
    ex.get_by_role("slider", name="horizon").press("End")
    expect(ex.get_by_text("12 of the 36 steps")).to_be_visible()
    page.wait_for_function(FITS, arg=ex.locator(".ae-table").last.element_handle())
    for name, title in [("Identify", "PACF"), ("Estimate", "Coefficients"), ("Check", "Residuals")]:
        stage(name)
        expect(ex.locator(".ae-panel-title").get_by_text(title, exact=True)).to_be_visible()
        expect(verdict).to_be_in_viewport(ratio=1)
    assert lab.errors == [] and lab.outside_requests == []


def test_an_uploads_code_gives_the_same_numbers_after_a_restart(lab, tmp_path):
    months = pd.date_range("2015-01-01", periods=60, freq="MS", name="date")
    sales = pd.Series(1000 + 20 * ar1(0.5, 2, 60), months, name="sales").round(1)
    sales.to_csv(tmp_path / "sales.csv")
    older = lab.server.folder / "sales.csv"
    (sales / 2).to_csv(older)
    before = older.read_bytes()
    beer = "ae.explore.workbench(beer, (1, 0, 0), (0, 1, 1, 4), transform='log', drift=True)"
    notebook = lab.new(
        f"import armaedu as ae\nbeer = ae.datasets.load('australian_beer')\n{beer}", ""
    )
    lab.run_all()
    page, ex = lab.page, lab.page.locator(".ae-explorer").first
    with page.expect_file_chooser() as chooser:
        ex.get_by_role("button", name="Upload a file").click()
    chooser.value.set_files(tmp_path / "sales.csv")
    expect(ex.locator(".ae-notes")).to_contain_text("beside the notebook as sales_2.csv")
    expect(ex.get_by_label("transform", exact=True).locator(":checked")).to_have_text("none")
    assert older.read_bytes() == before

    ex.get_by_role("button", name="Forecast").click()
    expect(ex.locator(".ae-verdict")).to_contain_text("AR(1) forecasts")
    verdict = ex.locator(".ae-verdict").inner_text()
    on_screen = np.reshape(ex.locator(".ae-table td").all_inner_texts(), (8, 4))[:, 1:].astype(
        float
    )
    ex.get_by_role("button", name="Code").click()
    program = ex.locator(".ae-code").inner_text()
    lab.command("docmanager:save")
    saved = nbformat.read(notebook, 4).cells[0].outputs[1].data["text/plain"]
    assert saved.endswith(program)

    page.evaluate(f"{PANEL}.sessionContext.restartKernel()")
    lab.wait_idle()
    page.locator(".jp-CodeCell .cm-content").last.click()
    page.keyboard.insert_text(saved.removesuffix(program))  # the lines that reopen the picture
    page.keyboard.press("Shift+Enter")
    expect(page.locator(".ae-verdict").nth(1)).to_have_text(verdict)
    lab.evaluate(program)
    table = "np.column_stack([forecast.mean, forecast.interval()])"
    assert on_screen == pytest.approx(
        np.array(json.loads(lab.evaluate(f"print({table}.tolist())"))), abs=0.006
    )


# Fits wait until the test has seen the sign of life, so nothing here is timed.
SLOW_FITS = """
import os, sys, time
study = sys.modules["armaedu.explore.workbench.study"]
quick = study.fit

def slow(*args, **options):
    while not os.path.exists("go_on"):
        time.sleep(0.05)
    return quick(*args, **options)

study.fit = slow
"""


def test_select_and_estimate_show_their_progress_and_long_text_covers_nothing(lab):
    lab.page.set_viewport_size({"width": 1366, "height": 650})
    ex = shown(lab, "ae.explore.workbench('australian_beer', transform='log')", questions())
    lab.evaluate(SLOW_FITS)
    ex.get_by_role("button", name="Select").click()
    expect(ex.locator(".ae-busy")).to_have_text(re.compile(r"\d+ s · fitting model 2 of 6"))
    (lab.server.folder / "go_on").touch()
    expect(ex.locator(".ae-verdict")).to_contain_text("AICc prefers")
    expect(ex.locator(".ae-busy")).to_be_hidden()

    lab.evaluate("ex.set(stage='Data', q=3); os.remove('go_on')")
    ex.get_by_role("button", name="Estimate").click()
    expect(ex.locator(".ae-busy")).to_have_text(re.compile(r"Working… \d+ s"))
    expect(ex.locator(".ae-busy")).to_be_visible()
    (lab.server.folder / "go_on").touch()
    expect(ex.locator(".ae-busy")).to_be_hidden()

    lab.evaluate("ex.set(stage='Identify', p=2, d=2, q=2, P=2, Q=2)")
    equation = ex.locator(".ae-equation")
    expect(equation).to_contain_text("Δ²y")
    controls = ex.locator(".ae-controls").bounding_box()
    assert equation.locator("> span").bounding_box()["y"] >= controls["y"] + controls["height"]

    body = ex.locator(".ae-body").last
    height = body.bounding_box()["height"]
    ex.get_by_role("button", name="Code").click()
    expect(ex.locator(".ae-code")).to_be_visible()
    assert body.bounding_box()["height"] == pytest.approx(height, abs=2)
