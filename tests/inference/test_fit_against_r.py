"""Fits against R's `arima`, and against the values that other packages have got wrong."""

import numpy as np
import pytest
from pytest import approx

import armaedu as ae
from tests.reference import ar1, e, fit_cases, series_of

A = 10 + ar1(0.8, 0, 200)


def name(case):
    return case and f"{case['file']}{case['order']}{case['method']}{case.get('fixed', '')}"


@pytest.mark.parametrize("case", fit_cases(), ids=name)
def test_matches_r(case):
    options = {"drift": case["drift"], "fixed": case.get("fixed")}
    fit = ae.fit(series_of(case), case["order"], case["seasonal"], case["method"], **options)
    assert fit.params.to_dict() == approx(case["params"], abs=1e-4)
    assert fit.sigma2 == approx(case["sigma2"], rel=1e-5)
    assert fit.converged and not fit.notes
    if case["method"] != "ml":
        return
    for level in {"mean", "drift"} & set(case["se"]):
        assert fit.params[level] == approx(case["params"][level], abs=case["se"][level] / 1000)
    assert fit.se.dropna().to_dict() == approx(case["se"], rel=0.005)
    assert fit.nobs == len(fit.residuals) == case["nobs"]
    for key in ("loglik", "aic", "bic"):
        assert getattr(fit, key) == approx(case[key], abs=1e-5)
    forecast, expected = fit.forecast(8), case["ljung_box"]
    assert np.abs((forecast.mean - case["forecast"]) / forecast.se).max() < 1e-4
    assert forecast.se.tolist() == approx(case["forecast_se"], rel=1e-4)
    test = fit.ljung_box(expected["lags"])
    assert test.df == expected["df"]
    assert [test.statistic, test.pvalue] == approx(
        [expected["statistic"], expected["pvalue"]], abs=1e-3
    )


def test_mean_is_not_intercept():
    fit = ae.fit(A, (1, 0, 0))
    found = [*fit.params, fit.process.intercept, fit.loglik]
    assert found == approx([0.8203, 10.0744, 1.8103, -276.2422], abs=5e-5)
    assert fit.aic == approx(558.484, abs=5e-4)
    assert "mean is 10.0744" in repr(fit) and "is 1.8103" in repr(fit.summary())


@pytest.mark.parametrize("unit", [1e9, 1e-9])
def test_units_do_not_break_the_optimiser(unit):
    fit = ae.fit(A * unit, (1, 0, 0))
    assert [fit.params["ar1"], fit.se["ar1"]] == approx([0.8203, 0.0395], abs=1e-4)


def test_no_start_up_residual_hides_a_bad_model():
    fit = ae.fit(1000 + np.cumsum(ar1(0.7, 9, 100)), (0, 1, 0))
    assert len(fit.residuals) == 99
    assert fit.ljung_box(10).statistic == approx(96.10, abs=0.005)


def test_the_higher_peak_is_found_and_noted():
    fit, local = ae.fit(e(7, 60), (1, 0, 1)), ae.fit(e(7, 60), (1, 0, 1), start={"ar1": -0.5})
    assert local.converged and local.loglik < -76.858 <= fit.loglik
    assert "near-common roots" in fit.notes[0]


def test_an_ma_unit_root_is_kept_and_noted():
    fit = ae.fit(e(17, 100), (0, 1, 1))
    assert [fit.params["ma1"], fit.loglik] == approx([-1, -150.5766], abs=5e-5)
    assert "over-differencing" in fit.notes[0]
    assert fit.equation() == "Δy[t] = ε[t] - ε[t-1]"


def test_a_near_unit_root_has_standard_errors_and_a_note():
    fit = ae.fit(np.cumsum(1 + 0.1 * e(19, 30)), (2, 0, 0))
    assert np.isfinite(fit.se).all()
    assert "unit root" in fit.notes[0] and "differencing" in fit.notes[0]


def test_drift_is_there_only_when_asked_for():
    y = [10, 12, 13, 16, 18, 19, 22]
    assert ae.fit(y, (0, 1, 0)).forecast(3).mean.tolist() == approx([22, 22, 22])
    assert ae.fit(y, (0, 1, 0), drift=True).forecast(3).mean.tolist() == approx([24, 26, 28])


def test_a_long_season():
    y = e(1, 1095)
    forecast = ae.fit(y, (0, 0, 0), (0, 1, 0, 365)).forecast(366)
    assert forecast.mean.tolist() == approx([*y[-365:], y[-365]])
    assert forecast.se.iloc[-1] == approx(2**0.5 * forecast.se.iloc[0])
