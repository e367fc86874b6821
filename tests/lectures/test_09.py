"""The numbers of lecture 9."""

import shutil
import subprocess

import numpy as np
import pytest
from scipy.linalg import toeplitz

import armaedu as ae
from tests.lectures.claims import Lecture

LECTURE = Lecture(9)
EXAMPLE = ae.ARMA(ar=[0.7], ma=[0.5], intercept=0.3)


def test_ols_tends_to_the_first_autocorrelation_and_css_to_phi():
    y = EXAMPLE.simulate(50_000, seed=1)
    LECTURE.says(r"\frac{0.5}{3.824} = {}", EXAMPLE.acf(1)[1])
    assert ae.fit(y, (1, 0, 0), method="ols").params["ar1"] == pytest.approx(0.8308, abs=0.01)
    assert ae.fit(y, (1, 0, 1), method="css").params["ar1"] == pytest.approx(0.7, abs=0.015)


def test_the_standard_error_of_the_mean():
    fit = ae.fit(EXAMPLE.simulate(10_000, seed=1), (1, 0, 1))
    LECTURE.says(r"\frac{1}{\sqrt{500}} = {}", fit.se["mean"] * np.sqrt(10_000 / 500), within=0.02)
    LECTURE.says("gives only {}", np.sqrt(EXAMPLE.variance / 500))


def test_the_ends_of_an_interval_may_come_in_either_order():
    assert ae.practice.check("est-interval", [0.68, 0.22]).ok


def test_the_rows_by_hand_match_a_cholesky_factor_of_the_covariances():
    y, factor = np.array([3, 2, 0]), np.linalg.cholesky(toeplitz(EXAMPLE.acovf(2)))
    e, r = np.diag(factor) * np.linalg.solve(factor, y - 1), np.diag(factor) ** 2
    for t, start in [(1, "0.3 + 2.1 + 0.262"), (2, "0.3 + 1.4 - 0.279")]:
        LECTURE.says(start + " = {} | {} | {} | {} |", y[t] - e[t], e[t], r[t], e[t] / r[t])


def test_the_closed_form_of_the_ar1_likelihood():
    y, mu, phi, sigma2 = np.array([2, 3, -1, 0.5]), 0.4, 0.6, 1.7
    squares = (1 - phi**2) * (y[0] - mu) ** 2
    squares += np.sum((y[1:] - mu * (1 - phi) - phi * y[:-1]) ** 2)
    formula = -len(y) / 2 * np.log(2 * np.pi * sigma2) + np.log(1 - phi**2) / 2
    formula -= squares / (2 * sigma2)
    assert ae.textbook.loglik(y, [phi], [], mu, sigma2) == pytest.approx(formula)


def test_the_lake():
    huron = ae.datasets.load("lake_huron")
    lake, ar1, ar2 = (ae.fit(huron, order) for order in [(1, 0, 1), (1, 0, 0), (2, 0, 0)])
    LECTURE.says("The MA term has z = {}", lake.z["ma1"])
    LECTURE.says(r"with \ln L = {} against {}", ar2.loglik, lake.loglik)
    LECTURE.says("rises from {} to {}", lake.params["ar1"], ar1.params["ar1"])
    estimates = lake.params["mean"], lake.params["ar1"], lake.process.intercept
    LECTURE.says(r"c = {} \times (1 - {}) = {}", *estimates, within=1e-4)


def test_the_printout_is_what_r_prints(require):
    require(shutil.which("Rscript"), "no Rscript: install R")
    command = ["Rscript", "--vanilla", "-e", "arima(LakeHuron, order = c(1, 0, 1))"]
    printout = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert any(f"```text\n{printout.strip()}\n```" in cell.source for cell in LECTURE.cells)
