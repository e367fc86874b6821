"""From a file on a student's disk to a forecast, in JupyterLab."""

import json

import nbformat
import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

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
    shown = np.reshape(cells, (8, 4))
    assert shown[0, 0] == "2021-09-01"
    lab.command("docmanager:save")
    picture, code = nbformat.read(notebook, 4).cells[0].outputs
    assert "image/png" in picture.data and "ae.explore.workbench(" in code.data["text/plain"]
    stage("Code")
    assert (python := ex.locator(".ae-code").inner_text()) in code.data["text/plain"]
    lab.evaluate(python)
    table = "np.column_stack([forecast.median, forecast.interval()])"
    computed = json.loads(lab.evaluate(f"print({table}.tolist())"))
    assert shown[:, 1:].astype(float) == pytest.approx(np.array(computed), abs=6e-4)

    page.reload()
    expect(verdict).to_contain_text("ARIMA(1,1,0) forecasts")
    ex.get_by_label("column", exact=True).select_option(index=1)
    expect(verdict).to_contain_text("Nothing can be fitted")  # the volume has zeros, and no log
    ex.get_by_label("column", exact=True).select_option(index=2)

    stage("Suggest")
    expect(verdict).to_contain_text("The controls now hold")
    assert ex.evaluate(FITS) and all(
        card.evaluate(FITS) for card in ex.locator(".ae-message").all()
    )
    stage("Forecast")

    page.set_viewport_size({"width": 1280, "height": 720})
    stage("Full screen")
    ex.get_by_role("slider", name="horizon").press("End")
    expect(ex.get_by_text("12 of the 36 steps")).to_be_visible()
    assert ex.locator(".ae-table").last.evaluate(FITS)
    for name, title in [("Identify", "PACF"), ("Estimate", "Coefficients"), ("Check", "Residuals")]:
        stage(name)
        expect(ex.locator(".ae-panel-title").get_by_text(title, exact=True)).to_be_visible()
        expect(verdict).to_be_in_viewport(ratio=1)
    assert lab.errors == [] and lab.outside_requests == []
