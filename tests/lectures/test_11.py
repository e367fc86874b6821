"""The numbers of lecture 11."""

import numpy as np
import pytest

import armaedu as ae
from tests.lectures.claims import Lecture

LECTURE = Lecture(11)
EXAMPLE = ae.ARMA(ar=[0.7], ma=[0.5], intercept=0.3)
Y = np.array([2.0, -1.0, 0.5, 4.0])


def test_the_forecast_with_the_unseen_past_at_the_sample_mean():
    total = (-0.5) ** np.arange(4) @ (Y[::-1] - 1) + 0.5**4 / 1.5 * (Y.mean() - 1)
    expected = 1 + 1.2 * total * 0.7 ** np.arange(5)
    assert ae.ar_forecast(Y, EXAMPLE, 5).mean.to_numpy() == pytest.approx(expected)


def test_the_exact_forecast_follows_the_recursion():
    guess, r = 1.0, 1.95 / 0.51
    for value in Y:
        guess, r = 0.3 + 0.7 * value + 0.5 * (value - guess) / r, 1 + 0.25 * (1 - 1 / r)
    f = EXAMPLE.forecast(Y, 1)
    assert (f.mean.iloc[0], f.se.iloc[0] ** 2) == pytest.approx((guess, r))


def test_the_ar_infinity_form_runs_forward_to_the_same_forecasts():
    y = EXAMPLE.simulate(60, seed=1)
    path, weights = list(y - 1), 1.2 * (-0.5) ** np.arange(60)
    for _ in range(4):
        path.append(weights @ path[:-61:-1])
    assert EXAMPLE.forecast(y, 4).mean.to_numpy() == pytest.approx(1 + np.array(path[-4:]))


def test_the_forecasts_by_hand_and_their_update():
    past = [1.0] * 40 + [1 + 3 / 1.2, 5]  # the shocks are 0, …, 0, 2.5 and 1
    first, second = EXAMPLE.forecast(past, 2).mean
    LECTURE.says(r"0.5 \times 1 = {}", first)
    LECTURE.says(r"0.7 \times 4.3 = {}", second)
    [arrived] = LECTURE.numbers("If y_{n+1} = {}, the error is 1")
    updated = EXAMPLE.forecast([*past, arrived], 1).mean.iloc[0]
    LECTURE.says(r"becomes {} + {} \times 1 = {}", second, EXAMPLE.psi(1)[1], updated)


def test_the_answers_about_the_explorer():
    LECTURE.says(r"\sqrt{1 + 0.9^2} = {}", ae.ARMA(ma=[0.9]).forecast(Y, 2).se.iloc[-1])
    errors = [ae.ARMA([phi]).forecast(Y, 40).se.iloc[-1] for phi in (0.95, 1)]
    LECTURE.says("At horizon 40 they are {} and {}", *errors)


def test_the_lake_from_1960():
    huron = ae.datasets.load("lake_huron")
    f = ae.fit(huron[:"1960"], (1, 0, 1)).forecast(12)
    half = 1.96 * f.se.to_numpy()
    LECTURE.says(r"\pm {} feet for next year, and \pm {} feet", half[0], half[9])
    later = huron["1961":]
    below = later.index.year[later.to_numpy() < f.mean.to_numpy() - half]
    single, start, end = map(int, LECTURE.numbers("band in {} and from {} to {}"))
    assert list(below) == [single, *range(start, end + 1)]


def test_the_lake_from_many_origins():
    test = ae.rolling_origin(ae.datasets.load("lake_huron"), order=(1, 0, 1), h=5, first=50)
    LECTURE.says("contained only {}% of outcomes", 100 * test.coverage().mean())
    benchmarks = test.rmse.drop(columns="model")
    assert benchmarks.idxmin(axis=1)[[1, 5]].tolist() == ["naive", "mean"]
    assert (test.rmse["model"] / benchmarks.min(axis=1)).between(0.85, 1).all()
