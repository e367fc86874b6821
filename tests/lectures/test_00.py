"""The claims of lecture 0, read from its notebook."""

import re

import numpy as np
import pytest
from statsmodels.tsa.stattools import acf

import armaedu as ae
from tests.lectures.claims import Lecture

lecture = Lecture(0)


def smallest_acf_difference(series, lags):
    """Search every stationary AR(2), on a grid of ρ(1) and φ₂."""
    sample = acf(series, nlags=lags)[1:]
    first, phi2 = np.meshgrid(*[np.linspace(-0.995, 0.995, 399)] * 2)
    rho = [np.ones_like(first), first]
    for _ in range(lags - 1):
        rho.append(first * (1 - phi2) * rho[-1] + phi2 * rho[-2])
    return np.abs(np.dstack(rho[1:]) - sample).mean(axis=2).min()


def test_where_the_dot_must_go_to_imitate_the_sun():
    best = smallest_acf_difference(ae.datasets.load("sunspots_yearly"), 18)
    lecture.says("they differ by {}, and no AR(2) does better", best)
    lecture.says("eleven years is {}° a year", 360 / 11)

    ex = ae.explore.first_look(phi1=0.4, phi2=-0.3, data="sunspots_yearly")
    assert ex.view.tone == "plain"
    ex.drag("ar0", *lecture.numbers("about {} across and {} up"))
    assert f"differ by {best:.2f} on average" in ex.view.verdict
    assert ex.view.tone == "good"
    assert [ex.values["phi1"], ex.values["phi2"]] == pytest.approx([1.56, -0.88], abs=0.002)


def test_the_intercept_is_not_the_mean():
    c, phi, _ = lecture.numbers(r"y_t = {} + {}\,y_{t-1} + \varepsilon_t + {}")
    lecture.says("the mean, {}, and not the intercept, {}.", c / (1 - phi), c)


def test_the_functions_that_it_recommends_exist():
    names = re.findall(r"`ae\.([\w.]+)", lecture.prose)
    assert {"practice.review", "textbook"} <= set(names)
    for name in names:
        found = ae
        for part in name.split("."):
            assert hasattr(found, part), name
            found = getattr(found, part)
