"""Lecture 17: its untidy file holds the bundled figures, and its answers are true."""

import numpy as np
import pytest

import armaedu as ae
from tests.reference import ROOT

PATH = ROOT / "lectures/data/beer_untidy.csv"
MODEL = {"order": (0, 0, 1), "seasonal": (0, 1, 1, 4), "drift": True}


def test_the_file_is_the_bundled_series_less_one_quarter():
    beer, raw = ae.datasets.load("australian_beer"), ae.read_series(PATH, "Production (megalitres)")
    assert raw.dropna().to_dict() == beer.drop("2001-07-01").to_dict()
    assert beer["2001-07-01"] == 416
    change = ae.read_series(PATH, "Change on a year earlier (%)").dropna()
    assert change.to_numpy() == pytest.approx(100 * (raw / raw.shift(4) - 1).dropna(), abs=0.051)
    assert beer.attrs["credit"] in PATH.read_text(encoding="utf-8")


def test_dropping_the_gap_spoils_the_model_but_passes_ljung_box():
    y = np.log(ae.read_series(PATH, "Production (megalitres)"))
    filled, dropped = (ae.fit(y, **MODEL, missing=how) for how in ("interpolate", "drop"))
    assert [filled.params["sma1"], dropped.params["sma1"]] == pytest.approx(
        [-0.81, -0.28], abs=0.01
    )
    assert (dropped.forecast(4).se > 1.5 * filled.forecast(4).se).all()
    assert dropped.ljung_box(10).pvalue > 0.05
