"""The explorer of interval coverage, and the answers that lecture 20 gives about it."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import armaedu as ae
from armaedu.explore.coverage import NAMES, SHAPES, draw, estimate, normal_interval, view

OPENING = {"phi": 0.9, "n": 50, "h": 10, "shocks": "normal", "method": "usual", "level": 95}


def shares(**changes):
    """The per cent of outcomes held, below and above, by method, read from the bars."""
    panels = view(**{**OPENING, "shift": 0, "seed": 1, **changes}).panels
    held = [mark.y[1] for mark in panels[1].marks if mark.kind == "area"]
    below, above = (mark.y[1::5] for mark in panels[4].marks[1:])
    return [dict(zip(NAMES, values, strict=True)) for values in (held, below, above)]


def test_only_the_corrected_bootstrap_comes_near_its_promise():
    expected = {"known": 95, "usual": 84, "plain": 84, "corrected": 93}
    runs = [shares(seed=seed)[0] for seed in range(5)]
    assert {name: np.mean([run[name] for run in runs]) for name in NAMES} == approx(expected, abs=1)


def test_a_short_memory_helps_as_much_as_a_long_sample():
    short, long = shares(phi=0.3)[0]["usual"], shares(n=200)[0]["usual"]
    assert (short, long) == approx((93, 92), abs=0.5)


def test_skewed_shocks_miss_on_one_side():
    _, below, above = shares(phi=0.5, n=200, h=1, shocks="skewed")
    assert below["known"] == 0 and below["usual"] < 0.05
    assert above["known"] == approx(100 * np.exp(-2.96), abs=0.5)
    assert above["corrected"] == approx(2.5, abs=0.5)


def test_no_method_foresees_a_break():
    held, shift = shares(phi=0.5, n=200, shift=2)[0], 2 * np.sqrt(0.75)
    assert list(held.values()) == approx([100 * stats.norm.cdf(1.96 - shift)] * 4, abs=2.5)


@pytest.mark.parametrize("phi", [-0.9, 1, 1.02])
def test_the_true_model_keeps_any_promise(phi):
    assert shares(phi=phi, level=80)[0]["known"] == approx(80, abs=1)


@pytest.mark.parametrize("shape", SHAPES)
def test_the_shocks_are_standardised(shape):
    shocks = draw(shape, np.random.default_rng(0), (400_000,))
    assert (shocks.mean(), shocks.std()) == approx((0, 1), abs=0.02)


def test_the_usual_interval_is_the_forecast_of_the_estimated_model():
    y = ae.ARMA([0.7], mean=3).simulate(60, seed=1)
    mu, phi, e = estimate(y)
    assert phi == approx(np.linalg.lstsq(y[:-1, None] - mu, y[1:] - mu)[0].item())
    expected = ae.ARMA([phi], mean=mu, sigma2=e.var()).forecast(y, 6).interval(0.8).iloc[-1]
    assert normal_interval(y[-1], mu, phi, e.std(), 6, 80) == approx(expected.to_numpy())
