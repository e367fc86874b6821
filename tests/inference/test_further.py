"""The statistics of lectures 18 to 20, against R and closed forms."""

import json
import re
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import armaedu as ae
from armaedu.inputs.did_you_mean import OURS
from tests.reference import ROOT, ar1, e

pytestmark = pytest.mark.filterwarnings("error")

MORE, R = (json.loads((ROOT / f"tests/r/r_{n}.json").read_text()) for n in ("more", "further"))
air, nile, lynx, sales = map(
    ae.datasets.load, ["airline_passengers", "nile", "lynx", "sales_and_lead"]
)


def test_ccf_is_rs_and_sales_follow_by_three():
    r = ae.ccf(sales["sales"].diff(), sales["lead"].diff(), 5)
    assert_allclose(r, MORE["ccf"]["values"], atol=1e-7)
    assert r.idxmax() == 3


def test_ccf_matches_by_date_under_any_spelling():
    x = pd.Series(e(0, 80), pd.date_range("2010-01", periods=80, freq="MS"))
    r = ae.ccf(x.shift(2)[10:], x[:70].to_period("M"), 3)
    assert r.idxmax() == 2
    assert_allclose(r, ae.ccf(x.to_numpy()[8:68], x.to_numpy()[10:70], 3))
    assert_allclose(ae.ccf(x * 1e200, x, 3).loc[0:], ae.acf(x, 3))


def test_prewhitening_is_rs_filter():
    model = ae.ARMA(-((1 - ae.L) * (1 + 0.5 * ae.L + 0.15 * ae.L**2)).coefficients[1:])
    white = ae.prewhiten(sales["sales"], sales["lead"], model)
    assert_allclose(ae.ccf(*white, 4), R["prewhitened"], atol=1e-7)


@pytest.mark.parametrize("order", [None, (1, 1, 1)])
def test_prewhitening_leaves_only_the_true_lag(order):
    x = np.cumsum(ae.ARMA([0.6], [0.4]).simulate(2002, 1))
    y, x = x[:-2] + 0.1 * e(2, 2000), x[2:]
    assert ae.ccf(y, x, 5).min() > 0.9
    r = ae.ccf(*ae.prewhiten(y, x, order and ae.fit(x, order)), 5)
    assert r[2] > 0.9 and r.drop(2).abs().max() < 0.1


def test_periodogram_is_rs():
    wanted = MORE["periodogram"]
    assert_allclose(ae.periodogram(np.log10(lynx)).index, wanted["frequency"], atol=1e-8)
    assert_allclose(ae.periodogram(np.log10(lynx)), wanted["raw"], atol=1e-7)
    assert_allclose(ae.periodogram(np.log10(lynx), span=5), wanted["daniell"], atol=1e-7)


@pytest.mark.parametrize("seed", range(3))
def test_the_spectrum_is_the_transform_of_the_autocovariances(seed):
    a, b, c = np.random.default_rng(seed).uniform(-0.8, 0.8, 3)
    m, nu = ae.ARMA([a], [b], sigma2=2, seasonal_ar=[c], period=4), np.arange(-1000, 1000) / 2000
    gamma = [np.mean(m.spectrum(nu) * np.cos(2 * np.pi * nu * h)) for h in range(6)]
    assert_allclose(gamma, m.acovf(5), atol=1e-9)
    assert ae.ARMA([a]).spectrum(0) == pytest.approx(1 / (1 - a) ** 2)


def test_kpss_is_rs():
    assert ae.kpss(nile, 4).statistic == pytest.approx(MORE["kpss"]["level"])
    assert ae.kpss(nile * 1e200, 4, "ct").statistic == pytest.approx(MORE["kpss"]["trend"])
    test = ae.kpss(ae.datasets.load("lake_huron"), trend="ct")
    assert [test.statistic, test.pvalue] == pytest.approx(list(R["kpss"].values()), abs=1e-7)
    assert "<0.01" in repr(ae.kpss(nile)) and "rejects" in ae.kpss(nile).verdict
    assert ">0.10" in repr(ae.kpss(nile.diff()))


def test_kpss_keeps_the_trend_across_a_gap():
    y = pd.Series(np.arange(200) + e(0, 200)).where(lambda y: (y.index < 90) | (y.index > 110))
    assert ae.kpss(y, trend="ct", missing="skip").pvalue > 0.05
    assert ae.kpss(y, trend="ct", missing="drop").pvalue < 0.05


def test_guerreros_lambda_is_rs():
    for name, lam in (R["lambda"] | {"airline_passengers": MORE["box_cox"]["lambda"]}).items():
        assert ae.box_cox(ae.datasets.load(name)).lam == pytest.approx(lam, abs=2e-4), name
    assert ae.box_cox(air.to_numpy(), period=12).lam == ae.box_cox(air).lam


@pytest.mark.parametrize("lam", [-1, -1e-12, 0, 0.5, 2])
def test_box_cox_has_a_way_back(lam):
    y = air.where(np.arange(144) != 50)
    transform = ae.box_cox(y, lam)
    assert_allclose(transform.series, (y**lam - 1) / lam if abs(lam) > 0.1 else np.log(y))
    assert_allclose(transform.inverse(transform.series), y)


def test_forecasts_come_back_as_in_r():
    transform = ae.box_cox(air, 0.3)
    f = transform.inverse(ae.fit(transform.series, (0, 1, 1), (0, 1, 1, 12)).forecast(12))
    assert_allclose(f.median, R["back"]["median"], rtol=1e-4)
    assert_allclose(f.interval()["upper"], R["back"]["upper"], rtol=1e-4)
    assert_allclose(f.mean - f.median, np.subtract(R["back"]["mean"], R["back"]["median"]), 2e-3)
    assert_allclose(f.history, air)


@pytest.mark.parametrize(("lam", "side", "end"), [(0.5, "lower", 0), (-1, "upper", np.inf)])
def test_an_interval_beyond_the_transform_says_so(lam, side, end):
    f = ae.ARMA([1.0]).forecast([0.0], 9).undo_box_cox(lam)
    assert f.interval()[side].iloc[-1] == end and "beyond" in repr(f)
    assert ae.plot.forecast(f).png()


def test_kpss_and_box_cox_need_no_heavy_library():
    code = "import sys, armaedu as ae; y = ae.datasets.load('nile'); ae.kpss(y); ae.box_cox(y)"
    loaded = subprocess.check_output([sys.executable, "-c", f"{code}; print(*sys.modules)"])
    assert not {b"statsmodels", b"scipy.stats"} & set(loaded.split())


def test_fourier_terms_are_rs():
    assert_allclose(ae.fourier(np.arange(9), 52.18, 2, h=3), R["fourier"], atol=1e-7)


def test_every_harmonic_makes_the_seasonal_dummies():
    y = np.log(air)
    waves = ae.fit(y, (1, 0, 0), exog=ae.fourier(y, 12, 6))
    dummies = ae.fit(y, (1, 0, 0), seasonal_dummies=12)
    ahead = waves.forecast(5, ae.fourier(y, 12, 6, h=5))
    assert_allclose(ahead.mean, dummies.forecast(5).mean, atol=1e-4)


@pytest.mark.parametrize("freq", ["W", "B", "h", "MS", None])
def test_a_date_has_the_same_fourier_terms_in_any_part(freq):
    y = pd.Series(e(0, 90), freq and pd.date_range("2020-01-06", periods=90, freq=freq))
    whole = ae.fourier(y, 52.18, 2)
    assert_allclose(ae.fourier(y.iloc[31:], 52.18, 2), whole.iloc[31:])
    assert_allclose(ae.fourier(y.iloc[:80], 52.18, 2, h=10), whole.iloc[80:])
    holed = ae.fourier(y.where(np.arange(90) != 40), 52.18, 2)
    assert_allclose(holed, whole)


def test_mase_is_rs_however_the_outcomes_come():
    past = air[:132]
    f = ae.fit(past, (0, 1, 0), drift=True).forecast(12)
    for actual in (air, air[132:], air.to_period("M"), air.to_numpy(), list(air[132:])):
        assert ae.mase(actual, f) == pytest.approx(R["mase"])
    assert ae.mase(air, f.mean, past) == pytest.approx(R["mase"])
    assert ae.mase([5, 9], 6, [1, 2, 5]) == 1


@pytest.mark.parametrize("case", R["dm"])
def test_diebold_mariano_is_rs(case):
    first, second = nile.diff()[2:], nile - nile.rolling(2).mean().shift()
    test = ae.diebold_mariano(first, second, case["h"], ["absolute", "squared"][case["power"] - 1])
    assert [test.statistic, test.pvalue] == pytest.approx([case["statistic"], case["pvalue"]], 1e-5)
    assert "the second has the smaller" in test.verdict


def test_diebold_mariano_keeps_a_positive_variance():
    test = ae.diebold_mariano(np.tile([1, 3], 10), np.tile([2.5, 1], 10), h=2)
    assert np.isfinite(test.statistic) and "Bartlett" in test.note


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ae.ccf(e(0, 30), e(1, 29), 3), "one length"),
        (lambda: ae.ccf(air, nile, 3), "monthly, but x is yearly"),
        (lambda: ae.ccf(air[:50], air[60:], 3), "0 dates in common"),
        (lambda: ae.ccf(e(0, 30), [1] * 30, 3), "constant"),
        (lambda: ae.prewhiten(nile, nile, (1, 0, 0)), "a model of x"),
        (lambda: ae.periodogram(nile, 4), "odd"),
        (lambda: ae.ARMA([1.0]).spectrum(0.1), "not stationary"),
        (lambda: ae.ARMA().spectrum([0, np.pi]), "radians"),
        (lambda: ae.kpss(0.1 * np.arange(30), trend="ct"), "straight line"),
        (lambda: ae.box_cox(ar1(0.5, 0, 30)), "positive"),
        (lambda: ae.box_cox([0, 1, 2, 3], 0), "is 0 at index 0"),
        (lambda: ae.box_cox(air * 1e12, -1), "lose their digits"),
        (lambda: ae.box_cox(air[:20]), "two blocks"),
        (lambda: ae.fit(air, (1, 0, 0)).forecast(2).undo_box_cox(-0.3), "cannot be"),
        (lambda: ae.fourier(air, 12, 7), "from 1 to 6"),
        (lambda: ae.mase([1], [2]), "history"),
        (lambda: ae.mase(air[:100], ae.fit(air, (0, 1, 0)).forecast(2)), "no value from 1961"),
        (lambda: ae.diebold_mariano(nile, -nile), "nothing to test"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()


@pytest.mark.parametrize(("theirs", "ours"), [("Arima", "ae.fit("), ("adf_test", "ae.adf(")])
def test_a_guessed_name_is_given_ours(theirs, ours):
    with pytest.raises(AttributeError, match=re.escape(ours)):
        getattr(ae, theirs)


def test_every_hint_names_something_that_exists():
    for name in re.findall(r"ae\.([\w.]+)", " ".join(OURS)):
        assert callable(eval(f"ae.{name}"))
