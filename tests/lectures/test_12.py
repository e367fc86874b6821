"""Lecture 12: two of its derivations, and its own cells run on the wages of Texas."""

import re
import shutil

import numpy as np
import pytest

import armaedu as ae
from tests.lectures.claims import Lecture
from tests.reference import SHARED

LECTURE = Lecture(12)
GROWTH = 100 * np.log(ae.datasets.load("us_macro_quarterly")["realgdp"]).diff().dropna()
CELLS = LECTURE.cells
TEXT = "\n".join(cell.source for cell in CELLS if cell.cell_type == "markdown")


def test_the_fitted_coefficient_constrains_the_residual_autocorrelations():
    fit = ae.fit(ae.ARMA(ar=[0.7]).simulate(5000, seed=1), (1, 0, 0), method="ols", mean=False)
    r = ae.acf(fit.residuals, 60)[1:]
    assert abs(r @ fit.params["ar1"] ** np.arange(60)) < 10 / 5000  # free, it would be near 0.02


def test_the_average_of_an_ar1_is_an_arma11():
    """Its autocovariances decay by φ⁴ from the first lag on, but not from lag 0."""
    gamma, lags = ae.ARMA(ar=[0.8]).acovf(20), np.subtract.outer(range(4), range(4))
    yearly = np.array([gamma[np.abs(4 * h + lags)].mean() for h in range(4)])
    assert yearly[2:] / yearly[1:-1] == pytest.approx(0.8**4)
    stated = ae.ARMA(ar=[0.8**4], ma=[0.23])
    assert yearly[1] / yearly[0] == pytest.approx(stated.acf(1)[1], abs=0.01)


def test_the_same_cells_run_on_texas_wages(tmp_path, monkeypatch):
    wages = SHARED / "data/outside/texas_wages.csv"
    if not wages.exists():
        pytest.skip("../shared is absent")
    shutil.copy(wages, tmp_path / "TXWTOT.csv")
    monkeypatch.chdir(tmp_path)
    line = re.search(r"^level = ae\.read_series.*", TEXT, re.M)[0]
    code = "\n".join(cell.source for cell in CELLS if cell.cell_type == "code")
    code, changed = re.subn(r"(?m)^level = .*", line, code)
    assert changed == 1
    exec(code, found := {})

    ar2, ma2, held = found["ar2"], found["ma2"], found["held"]["ar1"]
    published = [  # Duras (2019), for the log change without the factor 100
        (ar2, {"ar1": 0.1143, "ar2": 0.2786}, 249.71),
        (ma2, {"ma1": 0.0721, "ma2": 0.2388}, 248.72),
        (held, {"ar2": 0.2965}, 249.12),
    ]
    for fit, coefficients, loglik in published:
        assert fit.params[list(coefficients)].to_dict() == pytest.approx(coefficients, abs=1e-3)
        assert fit.loglik + 82 * np.log(100) == pytest.approx(loglik, abs=0.01)
        assert f"| −{-fit.loglik:.2f} | {loglik} |" in TEXT
    assert ar2.params["mean"] / 100 == pytest.approx(0.0118, abs=5e-5)

    shorter = ae.fit(found["y"][:"2017-09"], (2, 0, 0))
    LECTURE.says("cut at 2017Q3, gives {} and {}", *shorter.process.ar, within=1e-4)

    assert ar2.pvalues["ar1"] > 0.05 > ar2.pvalues["ar2"]
    table = ae.compare(held, ar2, ma2, found["arma11"], found["ar1"])
    assert not table[["aic", "aicc", "bic"]].to_numpy().argmin(axis=0).any()


def test_box_pierce_is_the_lm_test_of_white_noise():
    fit = ae.fit(np.random.default_rng(1).standard_normal(20_000), (0, 0, 0))
    assert fit.box_pierce(5).statistic == pytest.approx(fit.breusch_godfrey(5).statistic, rel=0.05)


def test_the_limit_of_many_prices_is_a_named_slip():
    assert "very many prices" in ae.practice.check("bj-averages", 0.25).message


def test_the_lowest_aicc_is_an_overfit_that_the_search_passes_over():
    search = ae.select_order(GROWTH, 4, 4, criterion="aicc")
    lowest = search.table.loc[search.table["aicc"].idxmin()]
    assert (search.best.label, lowest.name) == ("AR(2)", (4, 2))
    assert "near-common roots" in lowest["passed_over"]
    assert (search.table["aicc"] < search.best.aicc).sum() == 5
    assert "Five discarded fits" in TEXT
    gaps = search.best.aicc - lowest["aicc"], lowest["bic"] - search.best.bic
    LECTURE.says("is {} points lower by AICc, but {} higher by BIC", *gaps)


def test_the_candidates_for_gdp():
    ar1, ar2, ma2, arma = (ae.fit(GROWTH, (p, 0, q)) for p, q in [(1, 0), (2, 0), (0, 2), (1, 1)])
    LECTURE.says("has a z of only {}", ar2.z["ar2"])
    LECTURE.says("so {} is not large", ar2.ljung_box(10).statistic)
    LECTURE.says("Since {} exceeds 3.84", ar1.breusch_godfrey(1).statistic)
    LECTURE.says("is only {} higher, and the MA(2) {}", arma.aic - ar2.aic, ma2.aic - ar2.aic)
    forecasts = [fit.forecast(4).mean.round(2) for fit in (ar1, ar2, ma2)]
    LECTURE.says("differ by at most {}", np.ptp(forecasts, axis=0).max())
    squares = ae.ljung_box(ar2.residuals**2, lags=10)
    LECTURE.says("Q = {} with 10 lags, and p = {}", squares.statistic, squares.pvalue)


def test_the_workbench_gives_the_answers_to_the_prompts():
    bench = ae.explore.workbench("realgdp", order=(2, 1, 0), transform="log", drift=True)
    bench.set(**bench.presets["Consumption growth"], stage="Check")
    pvalue = float(re.search(r"p-value ([\d.]*\d)", bench.view.verdict)[1])
    LECTURE.says("fails narrowly, with a p-value of {}", pvalue)
    bench.set(stage="Select")
    assert bench.view.verdict.count("prefers ARIMA(3,1,0)") == 2
    bench.set(p=3, stage="Check")
    assert "no autocorrelation" in bench.view.verdict
    for label in [bench.upload.description, bench.buttons["Suggest"].description]:
        assert f"*{label}*" in TEXT
