"""Future regressors are never used for rows that they do not belong to, without a word."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import armaedu as ae
from tests.reference import e

pytestmark = pytest.mark.filterwarnings("error")
TABLE = pd.DataFrame({"x": e(0, 130)})
Y = 5 * TABLE["x"].iloc[:120] + 0.01 * e(1, 120)
UNPUBLISHED = Y.where(Y.index < 118)


@pytest.mark.parametrize("y", [UNPUBLISHED, UNPUBLISHED.to_numpy()], ids=["labels", "array"])
def test_labels_that_disagree_are_refused_and_the_advice_works(y):
    fit = ae.fit(y, (0, 0, 0), exog=TABLE.iloc[:120])
    with pytest.raises(ValueError, match="forecast is of rows 118 to 120"):
        fit.forecast(3, exog=TABLE.iloc[120:123])
    mean = fit.forecast(3, exog=TABLE.iloc[118:121]).mean
    assert mean.tolist() == approx(5 * TABLE["x"].iloc[118:121].to_numpy(), abs=0.02)


def test_later_rows_are_refused_unless_their_labels_are_removed():
    fit, later = ae.fit(Y, (0, 0, 0), exog=TABLE.iloc[:120]), TABLE.iloc[125:128]
    with pytest.raises(ValueError, match=r"reset_index\(drop=True\)"):
        fit.forecast(3, exog=later)
    mean = fit.forecast(3, exog=later.reset_index(drop=True)).mean
    assert mean.tolist() == approx(5 * later["x"].to_numpy(), abs=0.02)


@pytest.mark.parametrize("index", [Y.index, pd.date_range("2010", periods=120, freq="MS")])
def test_rows_with_no_labels_are_questioned_if_the_end_was_left_off(index):
    fit = ae.fit(UNPUBLISHED.set_axis(index), (0, 0, 0), exog=TABLE.iloc[:120].set_axis(index))
    with pytest.warns(UserWarning, match="2 in all"):
        fit.forecast(3, exog=np.ones(3))


def test_an_array_cut_from_a_table_takes_the_next_rows_of_that_table():
    fit = ae.fit(Y.to_numpy()[60:], (0, 0, 0), exog=TABLE.iloc[60:120])
    mean = fit.forecast(3, exog=TABLE.iloc[120:123]).mean
    assert mean.tolist() == approx(5 * TABLE["x"].iloc[120:123].to_numpy(), abs=0.02)
