"""The numbers of lecture 11."""

import numpy as np
import pytest

import armaedu as ae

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
