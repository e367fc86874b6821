import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae

PHI, SIGMA = np.array([[0.5, 0.3], [0, 0.4]]), [[1, -0.5], [-0.5, 1]]
MODEL = ae.VARMA([PHI], sigma=SIGMA, names=["a", "b"])


def curves(figure, which=-1):
    return {ax.get_title("left"): ax.lines[which].get_ydata() for ax in figure.axes}


def test_rows_are_series_and_columns_are_shocks():
    drawn = curves(ae.plot.responses(MODEL, 2))
    assert list(drawn) == ["a shock → a", "b shock → a", "a shock → b", "b shock → b"]
    assert_allclose(drawn["b shock → a"], [0, 0.3, 0.27])
    assert_allclose(drawn["a shock → b"], 0)


def test_totals_of_orthogonal_responses_reach_the_long_run():
    drawn = curves(ae.plot.responses(MODEL, 40, orthogonal=True, cumulative=True))
    long_run = np.linalg.solve(np.eye(2) - PHI, [[1, 0], [-0.5, np.sqrt(0.75)]])
    assert_allclose([y[-1] for y in drawn.values()], long_run.ravel(), atol=1e-9)


def test_models_are_matched_by_name():
    swapped = ae.VARMA([PHI[::-1, ::-1]], sigma=SIGMA, names=["b", "a"])
    drawn = curves(ae.plot.responses({"one": MODEL, "other": swapped}, 2))
    assert_allclose(drawn["b shock → a"], [0, 0.3, 0.27])


@pytest.mark.parametrize(("inverse", "where"), [(True, [0.5, 0.4]), (False, [2, 2.5])])
def test_roots_of_a_var(inverse, where):
    (ax,) = ae.plot.roots(MODEL, inverse).axes
    assert_allclose(ax.lines[-1].get_xdata(), where)


def test_ma_roots_have_the_sign_of_the_univariate_picture():
    (ax,) = ae.plot.roots(ae.VARMA(ma=[np.diag([0.6, 0.2])])).axes
    assert_allclose(ax.lines[-1].get_xdata(), [-0.6, -0.2])


def test_a_fit_is_drawn_like_its_process():
    fit = ae.fit_var(MODEL.simulate(20_000, seed=1), 1)
    assert_allclose(ae.plot.roots(fit).axes[0].lines[-1].get_xdata(), [0.5, 0.4], atol=0.06)
    assert_allclose(curves(ae.plot.responses(fit, 1))["y2 shock → y1"], [0, 0.3], atol=0.02)


@pytest.mark.parametrize(
    ("model", "options", "error", "message"),
    [
        (ae.ARMA([0.5]), {}, TypeError, "several series"),
        ({}, {}, ValueError, "empty"),
        ({"x": MODEL, "y": ae.VARMA([PHI])}, {}, ValueError, "same series"),
        (ae.VARMA(sigma=np.eye(7)), {}, ValueError, "number of series"),
        (MODEL, {"lags": 0}, ValueError, "lags"),
        (MODEL, {"cumulative": "yes"}, ValueError, "cumulative"),
    ],
)
def test_bad_input(model, options, error, message):
    with pytest.raises(error, match=message):
        ae.plot.responses(model, **options)
