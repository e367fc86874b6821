"""The claims of lecture 3, read from its notebook."""

import numpy as np
from statsmodels.tsa.arima_process import arma2ma

import armaedu as ae
from armaedu import L
from tests.lectures.claims import Lecture

lecture = Lecture(3)


def test_the_factors_and_roots_of_the_experiment():
    first, second, *_ = lecture.numbers("(1 - {}z)(1 - {}z) =")
    lecture.says("z) = 1 - {}z + {}z^2", first + second, first * second)
    a = (1 - first * L) * (1 - second * L)
    lecture.says("crosses zero at {} and {}.", *np.sort(a.roots.real))
    lecture.says("The inverse roots, {} and {}, are", first, second)


def test_the_weights_of_the_inverse():
    psi = arma2ma([1, -0.8, 0.15], [1], lags=4)
    lecture.says("Both methods give {}, {}, {}, {},", *psi)
    lecture.says(r"\psi_2 = 0.8 \times 0.8 - 0.15 = {}.", psi[2])


def test_how_many_terms_recover_the_shocks():
    terms = np.arange(100)
    needed = [terms[phi**terms < 0.05][0] for phi in (0.8, 0.95)]
    lecture.says("That is {} terms for 0.8. For 0.95 it is {},", *needed)
    presets = dict(ae.explore.lag_inverse().presets)
    lecture.says(r"Choose A difference, \phi = {}.", presets["A difference"]["phi"])


def test_what_each_filter_does_to_beer():
    lecture.says("most beer in the fourth quarter")
    beer = ae.datasets.load("australian_beer")

    def by_quarter(series):
        return series.groupby(series.index.quarter).mean()

    assert by_quarter(beer).idxmax() == 4
    lecture.says("keeps the seasonal pattern, and even enlarges it")
    assert by_quarter((1 - L).apply(beer)).std() > by_quarter(beer).std()

    lecture.says("the decline becomes a mean a little below zero")
    yearly = (1 - L**4).apply(beer)
    assert -yearly.std() / 4 < yearly.mean() < 0
    assert by_quarter(yearly).std() < by_quarter(beer).std() / 10
