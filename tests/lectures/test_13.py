"""The results that lecture 13 derives."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae
from tests.lectures.claims import Lecture
from tests.reference import ROOT

LECTURE = Lecture(13)
SERIES = "armaedu/data/series"
gdp = np.log(ae.datasets.load("us_macro_quarterly")["realgdp"])


def test_the_lasting_effect_and_the_widening_interval():
    fit = ae.fit(gdp, (2, 1, 0), drift=True)
    psi_star = fit.process.psi(59).cumsum()
    assert psi_star[-1] == pytest.approx(1 / (1 - fit.params["ar1"] - fit.params["ar2"]))
    LECTURE.says("a permanent fall of {}%", psi_star[-1])
    LECTURE.says("for GDP in ten years, with s = {}", fit.forecast(40).se.iloc[-1])
    assert_allclose(fit.forecast(60).se ** 2, fit.sigma2 * np.cumsum(psi_star**2))


def test_units_decide_an_aic_contest_between_different_d():
    def lead(y):
        return ae.fit(y, (3, 0, 0), drift=True).aic - ae.fit(y, (2, 1, 0), drift=True).aic

    assert lead(gdp) < 0 < lead(100 * gdp)
    assert lead(100 * gdp) - lead(gdp) == pytest.approx(2 * np.log(100), abs=1e-3)


def test_one_shift_in_the_nile_leaves_it_over_differenced():
    nile = ae.datasets.load("nile")
    fit = ae.fit(nile, (0, 1, 1), exog={"shift": (nile.index.year >= 1899).astype(float)})
    assert fit.params["ma1"] == pytest.approx(-1, abs=1e-3)
    assert fit.params["shift"] == pytest.approx(nile[28:].mean() - nile[:28].mean(), abs=0.1)


def test_the_file_for_r_is_the_bundled_one():
    copy, bundled = (ROOT / f / "us_macro_quarterly.csv" for f in ("lectures/data", SERIES))
    assert copy.read_bytes() == bundled.read_bytes()


@pytest.mark.parametrize("d", [0, 1, 2])
@pytest.mark.parametrize("c", [0, 0.3])
def test_the_shape_of_a_long_forecast(d, c):
    ar = -((1 - 0.5 * ae.L) * (1 - ae.L) ** d).coefficients[1:]
    f = ae.ARMA(ar, intercept=c).forecast([1, 2, 4, 5, 7], 400)
    assert np.diff(f.mean.to_numpy(), d)[-1] == pytest.approx(c / 0.5, abs=1e-6)
    assert np.log2(f.se.iloc[399] / f.se.iloc[199]) == pytest.approx(max(d - 0.5, 0), abs=0.01)


def test_naming_the_orders_of_an_equation():
    phi1, minus_phi2 = LECTURE.numbers(r"y_t = {}\,y_{t-1} - {}\,y_{t-2} + \varepsilon_t")
    unit, other = sorted(ae.ARMA([phi1, -minus_phi2]).ar_inverse_roots.real, reverse=True)
    assert unit == pytest.approx(1)
    LECTURE.says(r"(1 - {}L)(1 - L)\,y_t = (1 + 0.4L)", other)


def test_the_best_autoregression_for_differenced_noise():
    differenced = ae.ARMA(ma=[-1])
    phi, v = ae.textbook.durbin_levinson(differenced.acf(6))
    for p in range(1, 7):
        assert_allclose(phi[p, 1 : p + 1], -(1 - np.arange(1, p + 1) / (p + 1)))
        assert differenced.variance * v[p] == pytest.approx((p + 2) / (p + 1))
    LECTURE.says("has coefficients {}/3 and {}/3", *(3 * phi[2, 1:3]))


def test_the_adf_test_of_gdp():
    LECTURE.says(r"Its ratio, \tau = {}", ae.adf(gdp, trend="ct", lags=2).statistic)
    trending = ae.fit(gdp, (3, 0, 0), drift=True)
    LECTURE.says("largest inverse root is {}", abs(trending.process.ar_inverse_roots).max())


def test_the_nile_without_its_shift():
    nile = ae.datasets.load("nile")
    assert [ae.adf(nile, lags=k).pvalue < 0.05 for k in range(9)] == [True] * 4 + [False] * 5
    LECTURE.says(r"1 + \theta = {} of", 1 + ae.fit(nile, (0, 1, 1)).params["ma1"])
