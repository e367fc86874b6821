"""From a file on a student's disk to a forecast, in JupyterLab."""

import json

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.reference import ar1

FILE, COLUMN = "it's $5 & $6.csv", '<b>price</b> in $ or "US$" \\ kg'


def test_upload_choose_forecast_and_run_the_code(lab):
    prices = (100 + np.cumsum(ar1(0.5, 1, 80))).round(2)
    prices[30] = np.nan
    months = pd.date_range("2015-01-01", periods=80, freq="MS", name="date")
    path = lab.server.folder / FILE
    pd.DataFrame({"volume": np.arange(80) % 7, COLUMN: prices}, months).to_csv(path)
    lab.new("import armaedu as ae\nae.explore.workbench()")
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
    expect(ex.get_by_text("The file holds 2 series.")).to_be_visible()
    ex.get_by_label("column", exact=True).select_option(index=2)
    expect(ex.locator(".ae-panel-title")).to_have_text(COLUMN)
    expect(ex.locator(".ae-notes")).to_contain_text(f"from {FILE}: 80 monthly values")

    stage("Forecast")
    expect(ex.get_by_text("a gap at 2017-07-01")).to_be_visible()
    ex.get_by_label("gaps", exact=True).select_option("interpolate")
    ex.get_by_label("transform", exact=True).select_option("log")
    ex.locator(".noUi-handle:visible").nth(1).press("ArrowRight")
    expect(verdict).to_contain_text("ARIMA(1,1,0) forecasts")
    expect(ex.locator(".ae-panel-title").first).to_have_text(f"Forecast of {COLUMN}")
    expect(ex.locator(".ae-spines")).to_be_attached()
    expect(ex.locator("mjx-container, b")).to_have_count(0)

    cells = [cell.replace("−", "-") for cell in ex.locator(".ae-table td").all_inner_texts()]
    shown = np.reshape(cells, (8, 4))
    assert shown[0, 0] == "2021-09-01"
    lab.evaluate(ex.locator(".ae-code").inner_text())
    table = "np.column_stack([forecast.median, forecast.interval()])"
    computed = json.loads(lab.evaluate(f"print({table}.tolist())"))
    assert shown[:, 1:].astype(float) == pytest.approx(np.array(computed), abs=6e-4)

    page.set_viewport_size({"width": 1280, "height": 720})
    ex.locator(".ae-fullscreen").click()
    for name, title in [("Identify", "PACF"), ("Estimate", "Coefficients"), ("Check", "Residuals")]:
        stage(name)
        expect(ex.locator(".ae-panel-title").get_by_text(title, exact=True)).to_be_visible()
        expect(verdict).to_be_in_viewport(ratio=1)
    assert lab.errors == [] and lab.outside_requests == []
