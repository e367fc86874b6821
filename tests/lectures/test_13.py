"""The results that lecture 13 derives."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae
from tests.reference import ROOT

SERIES = "armaedu/data/series"
gdp = np.log(ae.datasets.load("us_macro_quarterly")["realgdp"])


def test_the_lasting_effect_and_the_widening_interval():
    fit = ae.fit(gdp, (2, 1, 0), drift=True)
    psi_star = fit.process.psi(59).cumsum()
    assert psi_star[-1] == pytest.approx(1 / (1 - fit.params["ar1"] - fit.params["ar2"]))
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
