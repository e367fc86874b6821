"""Criteria, comparisons and order searches."""

import numpy as np
import pytest
from pytest import approx

import armaedu as ae
from tests.reference import e

HURON = ae.datasets.load("lake_huron")


@pytest.fixture(scope="module")
def search():
    return ae.select_order(HURON, 3, 3)


def test_published_rows():
    row = ae.variance_criteria(np.exp(0.108788 - 2 * 3 / 500), k=3, n=500)
    assert row[["aic", "hqic", "bic"]].tolist() == approx([0.108788, 0.118711, 0.134076], abs=1e-6)
    row = ae.criteria(232.45, k=4, n=79)
    assert row[["aic", "aicc", "bic"]].tolist() == approx([-456.90, -456.36, -447.43], abs=0.01)


def test_each_row_is_the_fit_of_its_order(search):
    assert len(search.table) == 16 and search.best.order == (1, 0, 1)
    for p, q in [(0, 2), (2, 2), (3, 3)]:
        fit = ae.fit(HURON, (p, 0, q))
        expected = ae.criteria(fit.loglik, p + q + 2, 98)
        assert search.table.loc[(p, q), expected.index].tolist() == approx(expected.tolist())


def test_a_further_lag_never_lowers_the_likelihood(search):
    grid = search.table["loglik"].unstack().to_numpy()
    assert min(np.diff(grid, axis=0).min(), np.diff(grid, axis=1).min()) > -1e-6


def test_a_chance_peak_is_passed_over_visibly():
    search = ae.select_order(e(0, 100), 2, 2, "aic")
    winner = search.table["aic"].idxmin()
    assert search.table.loc[winner, "passed_over"] in repr(search)
    assert "root" in search.table.loc[winner, "passed_over"]
    assert search.fits[winner] is not search.best is search.fits[search.choices["aic"]]


def test_a_decisive_lead_outweighs_a_flaw():
    best = ae.select_order(e(17, 100), 0, 1, d=1).best
    assert best.order == (0, 1, 1) and "over-differencing" in best.notes[0]


def test_least_squares_keeps_one_sample_whatever_the_units():
    y = e(12, 100)
    small, large = (ae.select_order(v, 6, method="ols", form="variance") for v in (y, 100 * y))
    assert {fit.nobs for fit in large.fits.values()} == {94}
    assert small.choices == large.choices == ae.select_order(y, 6, method="ols").choices
    ssr = np.linalg.lstsq(np.column_stack([np.ones(94), y[5:-1]]), y[6:], rcond=None)[1][0]
    assert small.table.loc[(1, 0), "bic"] == approx(np.log(ssr / 94) + 2 * np.log(94) / 94)


def test_rows_too_large_for_the_series_stay_in_the_table():
    search = ae.select_order([2, 5, 3, 6, 4])
    assert len(search.table) == 25
    assert "5 observations, and ARMA(4,4) needs at least 12" in search.table["passed_over"][4, 4]
    assert search.table["bic"].notna().sum() == len(search.fits) == 3


def test_both_searches_find_the_airline_model():
    y = np.log(ae.datasets.load("airline_passengers"))
    options = {"d": 1, "D": 1, "max_P": 1, "max_Q": 1, "period": 12}
    every, some = ae.select_order(y, 1, 1, **options), ae.select_order(y, stepwise=True, **options)
    assert every.best.label == some.best.label == "ARIMA(0,1,1)(0,1,1)[12]"
    assert len(every.table) == 16 and len(some.table) < 20


def test_compare_names_what_differs():
    fits = ae.fit(HURON, (2, 0, 0)), ae.fit(HURON, (2, 0, 0), drift=True, fixed={"ar2": 0})
    table = ae.compare(*fits)
    assert table.index.tolist() == ["AR(2)", "AR(2) + drift, ar2 = 0"]
    assert table.loc["AR(2)", "aic"] == approx(215.2664, abs=1e-4)


@pytest.mark.parametrize(
    ("y", "order", "method", "message"),
    [
        (HURON, (0, 1, 1), "ml", "differenced differently"),
        (np.log(HURON), (1, 0, 0), "ml", "different data"),
        (HURON[1:], (1, 0, 0), "ml", "different data"),
        (HURON, (1, 0, 0), "ols", "different samples"),
    ],
)
def test_compare_refuses_different_data(y, order, method, message):
    with pytest.raises(ValueError, match=message):
        ae.compare(ae.fit(HURON, (1, 0, 0)), ae.fit(y, order, method=method))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"max_p": 30, "max_q": 30}, "961 candidates; the limit is 400"),
        ({"criterion": "sic"}, "'sic'"),
        ({"D": 1}, "period"),
        ({"period": 4}, "period"),
        ({"method": "ols", "max_q": 1}, "pure AR"),
        ({"max_p": -1}, "max_p"),
        ({"max_p": 8, "max_P": 2, "period": 44, "method": "css"}, "the first 96 as given"),
    ],
)
def test_bad_searches(options, message):
    with pytest.raises(ValueError, match=message):
        ae.select_order(HURON, **options)
