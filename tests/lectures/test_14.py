"""The example of lecture 14: 1 + 2S₁ − S₂ − 2S₃ + N(0, 1)."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae
from tests.reference import e


def example(n):
    return 1 + np.eye(4)[np.arange(n) % 4, :3] @ [2, -1, -2] + e(2, n)


def test_the_two_forms_are_one_model():
    y = example(225)
    averages = np.array([y[j::4].mean() for j in range(4)])
    four = ae.fit(y, (0, 0, 0), seasonal_dummies=4, mean=False)
    three = ae.fit(y, (0, 0, 0), seasonal_dummies=4)
    assert_allclose(four.params, averages)
    assert_allclose(three.params, [averages[3], *(averages[:3] - averages[3])])
    assert (abs(four.params - [3, 0, -1, 1]) < 2 * four.se).all()


def test_the_acf_repeats():
    assert_allclose(ae.acf(example(10**6), 12)[1:], [-0.020, -0.647, -0.020, 0.686] * 3, atol=2e-3)


def test_the_joint_test_is_between_over_within_whatever_the_base():
    y = example(200)
    years, fit = y.reshape(-1, 4), ae.fit(y, (0, 0, 0), seasonal_dummies=4)
    W = 200 * years.mean(axis=0).var() / years.var(axis=0).mean()
    from_first = [{"season1": 1}, *({f"season{j}": 1, "season1": -1} for j in (2, 3))]
    for restrictions in (["season1", "season2", "season3"], from_first):
        assert fit.wald(*restrictions).statistic == pytest.approx(W, rel=1e-4)


def test_the_summer_peak_of_beer_has_shrunk():
    years = ae.datasets.load("australian_beer")[:"2009"].to_numpy().reshape(-1, 4)
    swing = years[:, 3] - years[:, 1]
    assert_allclose([swing[:9].mean(), swing[9:].mean()], [119, 94], atol=0.5)
