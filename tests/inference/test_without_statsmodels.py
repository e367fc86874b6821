"""What the package works out for itself, since a browser's Python may lack statsmodels."""

import numpy as np
import pytest
from statsmodels.tsa.adfvalues import mackinnoncrit, mackinnonp
from statsmodels.tsa.statespace.tools import constrain_stationary_multivariate

from armaedu.inference.checking.dickey_fuller import critical_values, dickey_fuller_pvalue
from armaedu.inference.vector.stable_region import to_free, to_stable
from armaedu.theory.state_space import companion


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_the_dickey_fuller_distribution(trend):
    for tau in [*np.linspace(-21, 4, 251), -1.04, -1.61, -2.89]:
        assert dickey_fuller_pvalue(tau, trend) == pytest.approx(mackinnonp(tau, trend), rel=1e-9)
    for n in (8, 25, 100, 5000):
        assert [*critical_values(n, trend).values()] == pytest.approx(mackinnoncrit(1, trend, n))


def test_fullers_table_for_a_hundred_observations():
    table = {"n": [-2.60, -1.95, -1.61], "c": [-3.51, -2.89, -2.58], "ct": [-4.04, -3.45, -3.15]}
    for trend, row in table.items():
        assert [*critical_values(100, trend).values()] == pytest.approx(row, abs=0.015)


@pytest.mark.parametrize("p", [1, 2, 4])
@pytest.mark.parametrize("k", [1, 2, 3])
def test_any_matrices_give_a_stable_var_and_come_back(p, k):
    free = np.random.default_rng(10 * p + k).normal(size=(p, k, k))
    ar = to_stable(free)
    theirs = constrain_stationary_multivariate(np.hstack([*free]), np.eye(k))[0]
    assert np.hstack([*ar]) == pytest.approx(theirs, abs=1e-8)
    assert np.abs(np.linalg.eigvals(companion(ar))).max() < 1
    assert to_free(ar) == pytest.approx(free, abs=1e-5)
