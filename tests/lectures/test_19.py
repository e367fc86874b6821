"""The results that lecture 19 derives, and its explorer."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import trapezoid

import armaedu as ae
from armaedu import L
from tests.lectures.claims import Lecture

lecture = Lecture(19)
NU = np.linspace(0, 0.5, 5001)
Z = np.exp(-2j * np.pi * NU)
lynx = np.log10(ae.datasets.load("lynx"))


@pytest.fixture
def ex():
    explorer = ae.explore.spectrum()
    yield explorer
    explorer.close()


def test_the_lynx_peak_is_the_best_fitting_wave():
    power, angle = ae.periodogram(lynx), 2 * np.pi * np.arange(114) / 9.5
    assert 1 / power.idxmax() == pytest.approx(9.5)
    y, X = lynx - lynx.mean(), np.column_stack([np.cos(angle), np.sin(angle)])
    wave = X @ np.linalg.lstsq(X, y, rcond=None)[0]
    assert 2 * power.max() == pytest.approx(wave @ wave)
    lecture.says("One wave explains {}% of the variance", 100 * wave @ wave / (y @ y))
    lecture.says("a cycle of {} years", 1 / power.idxmax())
    lecture.says("frequencies give {} and {} years", 114 / 13, 114 / 11)
    assert 2 * power.sum() - power[0.5] == pytest.approx(y @ y)


def test_the_sunspots_and_the_airline():
    assert 1 / ae.periodogram(ae.datasets.load("sunspots_yearly")).idxmax() == pytest.approx(
        309 / 28
    )
    growth = np.log(ae.datasets.load("airline_passengers")).diff()[-132:]
    assert_allclose(sorted(ae.periodogram(growth).nlargest(5).index), np.arange(1, 6) / 12)


def test_the_spectrum_from_autocovariances_and_from_distances():
    m = ae.ARMA([1.2, -0.7], [0.4, 0.5], sigma2=2)
    f, gamma = m.spectrum(NU), m.acovf(200)
    assert_allclose(f, gamma[0] + 2 * np.cos(2 * np.pi * np.outer(NU, range(1, 201))) @ gamma[1:])
    ma, ar = (
        abs(1 / Z[:, None] - r).prod(axis=1) for r in (m.ma_inverse_roots, m.ar_inverse_roots)
    )
    assert_allclose(f, 2 * (ma / ar) ** 2)
    for h in range(3):
        assert 2 * trapezoid(f * np.cos(2 * np.pi * NU * h), NU) == pytest.approx(gamma[h])


@pytest.mark.parametrize("r", [0.95, 0.9, 0.7, 0.55, 0.5, 0.3])
def test_where_an_ar2_peaks(r):
    cosine = np.cos(2 * np.pi / 10)
    top = NU[ae.ARMA([2 * r * cosine, -(r**2)]).spectrum(NU).argmax()]
    expected = np.arccos(min(1, (1 + r**2) / (2 * r) * cosine)) / (2 * np.pi)
    assert top == pytest.approx(expected, abs=1e-4)
    assert (top > 0) == (r > 0.5)
    if r == 0.5:
        lecture.says("needs a cosine of {}", (1 + r**2) / (2 * r) * cosine)


def test_runs_of_strong_cycles_add_low_frequencies_only_by_raising_the_level():
    t = np.arange(1100)
    amplitude, wave = 1 + 0.8 * np.sin(2 * np.pi * t / 100), np.sin(2 * np.pi * t / 11)
    around_zero, positive = ae.periodogram(amplitude * wave), ae.periodogram(amplitude * (1 + wave))
    assert around_zero.loc[:0.03].sum() < 0.001 * around_zero.sum()
    assert positive.loc[:0.03].sum() > 0.3 * positive.sum()


def test_white_noise_nearly_always_has_a_tall_peak():
    noise = np.random.default_rng(1).standard_normal((1000, 114))
    tall = [ae.periodogram(y).iloc[:-1].max() > 3 for y in noise]
    lecture.says("^{56} = {}", np.mean(tall), within=0.02)


def test_the_gains_and_slutskys_cycle():
    average, nu = sum(L**j for j in range(5)) / 5, NU[1:]
    smooth = (np.sin(5 * np.pi * nu) / (5 * np.sin(np.pi * nu))) ** 2
    gain = abs((average * (1 - L**10))(Z[1:])) ** 2
    assert_allclose(gain, smooth * 4 * np.sin(10 * np.pi * nu) ** 2, atol=1e-12)
    lecture.says("cycles of about {} years", 1 / nu[gain.argmax()])


@pytest.mark.parametrize("span", [1, 9])
def test_only_averaging_steadies_a_periodogram(span):
    m = ae.ARMA([0.6])
    power = ae.periodogram(m.simulate(40_000, 1), span)
    assert (power / m.spectrum(power.index)).std() == pytest.approx(span**-0.5, rel=0.05)


def test_the_explorer_works_out_the_spectrum_from_the_distances(ex):
    ex.set(phi1=0.8, phi2=0, theta1=0.5)
    ex.drag("nu", -1.2, -0.01)
    assert ex.view.verdict == "f(0.5) = (0.50)² ÷ (1.80)² = 0.08; highest at ν = 0"


def test_an_ma_root_dragged_onto_an_ar_root_leaves_a_flat_spectrum(ex):
    ex.buttons["Peak and notch"].click()
    ex.drag("ar0", 0.6, 0.5)
    ex.drag("ma0", 0.6, 0.5)
    assert ex.view.verdict.endswith("= 1.00; flat")


def test_a_root_on_the_circle_leaves_no_spectrum(ex):
    ex.drag("ar0", 0.8, 0.6)
    assert ex.view.alert and "no spectrum" in ex.view.panels[1].message
