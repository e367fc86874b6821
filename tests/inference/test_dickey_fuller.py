"""The Dickey–Fuller distribution, against statsmodels and Fuller's table."""

import numpy as np
import pytest
from statsmodels.tsa.adfvalues import mackinnoncrit, mackinnonp

from armaedu.inference.checking.dickey_fuller import critical_values, dickey_fuller_pvalue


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
