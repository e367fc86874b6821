"""Lecture 17: its untidy file holds the bundled figures, and its answers are true."""

from datetime import UTC, datetime

import numpy as np
import pytest
from statsmodels.tsa.arima.model import ARIMA

import armaedu as ae
from tests.lectures.claims import Lecture
from tests.reference import ROOT

LECTURE = Lecture(17)
PATH = ROOT / "lectures/data/beer_untidy.csv"
MODEL = {"order": (0, 0, 1), "seasonal": (0, 1, 1, 4), "drift": True}


def test_the_file_is_the_bundled_series_less_one_quarter():
    beer, raw = ae.datasets.load("australian_beer"), ae.read_series(PATH, "Production (megalitres)")
    assert raw.dropna().to_dict() == beer.drop("2001-07-01").to_dict()
    phrase = "we removed is {}, and a straight line gives {}"
    LECTURE.says(phrase, beer["2001-07-01"], raw.interpolate()["2001-07-01"])
    change = ae.read_series(PATH, "Change on a year earlier (%)").dropna()
    assert change.to_numpy() == pytest.approx(100 * (raw / raw.shift(4) - 1).dropna(), abs=0.051)
    assert beer.attrs["credit"] in PATH.read_text(encoding="utf-8")


def test_dropping_the_gap_spoils_the_model_but_passes_ljung_box():
    y = np.log(ae.read_series(PATH, "Production (megalitres)"))
    skipped, dropped = (ae.fit(y, **MODEL, missing=how) for how in ("skip", "drop"))
    Thetas = [skipped.params["sma1"], dropped.params["sma1"]]
    LECTURE.says("coefficient shrinks from {} to {}", *Thetas)
    LECTURE.says("the residuals reach {}%", 100 * abs(dropped.residuals).max())
    [ratio] = LECTURE.numbers("more than {} times as wide")
    assert (dropped.forecast(4).se > ratio * skipped.forecast(4).se).all()
    assert dropped.ljung_box(10).pvalue > 0.05


def test_skipping_scores_each_value_against_the_last_one_seen():
    y = ae.datasets.load("us_approval")
    fit = ae.fit(y, (1, 0, 0), missing="skip")
    phi, u = fit.params["ar1"], y.dropna().to_numpy() - fit.params["mean"]
    decay = np.append(0, phi ** np.diff(np.flatnonzero(y.notna())))
    variance = fit.sigma2 * (1 - decay**2) / (1 - phi**2)
    errors = u - decay * np.roll(u, 1)
    assert fit.loglik == pytest.approx(
        -np.sum(np.log(2 * np.pi * variance) + errors**2 / variance) / 2
    )


def test_the_estimate_of_a_single_gap():
    fit = ae.fit(ae.datasets.load("us_approval"), (1, 0, 0), missing="skip")
    phi, mean = fit.params["ar1"], fit.params["mean"]
    expected = [mean + phi / (1 + phi**2) * 2 * (32 - mean), np.sqrt(fit.sigma2 / (1 + phi**2))]
    assert fit.filled.loc["1952-07-01"].tolist() == pytest.approx(expected)
    LECTURE.says(r"\times 48.3 = {}, with a standard error of {}", *expected)


def test_the_forecast_by_statsmodels():
    y = 100 * np.log(ae.read_series(PATH, "Production (megalitres)").to_numpy())
    ahead = ARIMA(y, order=(0, 0, 1), seasonal_order=(0, 1, 1, 4), trend="t").fit().get_forecast(2)
    expected = np.exp(np.append(ahead.predicted_mean[1], ahead.conf_int()[1]) / 100)
    phrase = "of {} megalitres in the last quarter of 2010, with a 95% interval of {} to {}"
    LECTURE.says(phrase, *expected)


def test_the_upload_goes_as_the_lecture_says(tmp_path, monkeypatch):
    assert f"(data/{PATH.name})" in LECTURE.prose  # the site downloads a linked file
    monkeypatch.chdir(tmp_path)
    beer, content = ae.read_series(PATH, "Production (megalitres)"), PATH.read_bytes()
    ex = ae.explore.workbench(beer, **MODEL, missing="skip", transform="log", stage="Forecast")
    file = {"name": PATH.name, "type": "", "size": len(content), "content": memoryview(content)}
    ex.upload.value = [file | {"last_modified": datetime(2020, 1, 1, tzinfo=UTC)}]
    ex.reading_menus["column"].value = "Production (megalitres)"

    def forecasts():
        ex.set(stage="Forecast")
        cells = next(panel.cells for panel in ex.view.panels if panel.cells)
        return [float(row[1]) for row in cells[1:]]

    ex.set(missing="skip")
    LECTURE.says("nearly constant, at {}", forecasts()[-1])
    assert "the residuals are autocorrelated" in ex.view.notes[0]
    assert (tmp_path / PATH.name).read_bytes() == content
    ex.set(**ex._suggest(ex.values))
    assert [ex.values[name] for name in [*"pdqPDQ", "drift"]] == [0, 0, 1, 0, 1, 1, True]
    ex.set(transform="log")
    LECTURE.says("gives {} for 2010Q4 again", forecasts()[1])
