"""The KPSS test."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import armaedu as ae
from tests.reference import R_FURTHER, R_MORE, e

pytestmark = pytest.mark.filterwarnings("error")

nile = ae.datasets.load("nile")


def test_kpss_is_rs():
    assert ae.kpss(nile, 4).statistic == pytest.approx(R_MORE["kpss"]["level"])
    assert ae.kpss(nile * 1e200, 4, "ct").statistic == pytest.approx(R_MORE["kpss"]["trend"])
    test = ae.kpss(ae.datasets.load("lake_huron"), trend="ct")
    assert [test.statistic, test.pvalue] == pytest.approx(
        list(R_FURTHER["kpss"].values()), abs=1e-7
    )
    assert "<0.01" in repr(ae.kpss(nile)) and "rejects" in ae.kpss(nile).verdict
    assert ">0.10" in repr(ae.kpss(nile.diff()))


def test_kpss_keeps_the_trend_across_a_gap():
    y = pd.Series(np.arange(200) + e(0, 200)).where(lambda y: (y.index < 90) | (y.index > 110))
    assert ae.kpss(y, trend="ct", missing="skip").pvalue > 0.05
    assert ae.kpss(y, trend="ct", missing="drop").pvalue < 0.05


def test_kpss_and_box_cox_need_no_heavy_library():
    code = "import sys, armaedu as ae; y = ae.datasets.load('nile'); ae.kpss(y); ae.box_cox(y)"
    loaded = subprocess.check_output([sys.executable, "-c", f"{code}; print(*sys.modules)"])
    assert not {b"statsmodels", b"scipy.stats"} & set(loaded.split())


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ae.kpss(0.1 * np.arange(30), trend="ct"), "straight line"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()
