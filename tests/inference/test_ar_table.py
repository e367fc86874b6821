import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.api import OLS, add_constant

import armaedu as ae
from tests.reference import R, e, series_of


@pytest.mark.parametrize("case", R["samples"], ids=lambda case: case["file"])
def test_the_longest_samples_give_the_pacf_of_r(case):
    assert_allclose(ae.ar_table(series_of(case), 12, "longest").pacf, case["pacf_ols"], atol=1e-8)


def test_a_row_is_the_regression_on_the_common_sample():
    y = ae.datasets.load("lake_huron")
    table, values = ae.ar_table(y, 4), y.to_numpy()
    theirs = OLS(values[4:], add_constant(np.column_stack([values[3:-1], values[2:-2]]))).fit()
    assert_allclose(table.params.loc[2], [*theirs.params, np.nan, np.nan])
    assert_allclose(table.se.loc[2], [*theirs.bse, np.nan, np.nan])
    assert table.ssr[2] == pytest.approx(theirs.ssr)
    assert set(table.nobs) == {94} and table.ssr.is_monotonic_decreasing


@pytest.mark.parametrize(("scale", "level"), [(1e9, 0), (1e-9, 0), (1, 1e8)])
def test_units_and_level_do_not_matter(scale, level):
    plain, moved = ae.ar_table(e(12, 100), 6), ae.ar_table(level + scale * e(12, 100), 6)
    assert_allclose(moved.pacf, plain.pacf, atol=1e-7)
    assert_allclose(moved.se["ar1"], plain.se["ar1"])


def test_it_prints_as_a_triangle():
    text = repr(ae.ar_table(ae.datasets.load("lake_huron"), 3))
    assert [line.count("(") for line in text.splitlines() if "s.e." in line] == [2, 3, 4]
    assert "the same 95 observations" in text and "p = 1, 2." in text and "nan" not in text.lower()


def test_bad_input():
    with pytest.raises(ValueError, match="has 5 observations.*at least 6"):
        ae.ar_table([2, 5, 3, 6, 4], 2)
    with pytest.raises(ValueError, match="collinear"):
        ae.ar_table(np.sin(np.arange(40) / 2), 3)
    with pytest.raises(ValueError, match="sample must be one of"):
        ae.ar_table(e(0, 50), 2, "own")
