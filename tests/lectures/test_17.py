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
    skipped, dropped = (ae.fit(y, **MODEL, missing=how) for how in ("skip", "drop"))
    Thetas = [skipped.params["sma1"], dropped.params["sma1"]]
    assert Thetas == pytest.approx([-0.82, -0.28], abs=0.005)
    assert (dropped.forecast(4).se > 1.5 * skipped.forecast(4).se).all()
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
