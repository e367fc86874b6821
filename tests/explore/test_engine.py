import gc
import weakref

import numpy as np
import pytest
from ipywidgets.widgets.widget import _instances
from numpy.testing import assert_allclose

import armaedu as ae
from armaedu.explore.engine import Explorer, View, slider


def panel(ex, title):
    return next(p for p in ex.view.panels if p.title.startswith(title))


def path(ex):
    return next(m.y for m in panel(ex, "Path").marks if m.kind == "line")


def test_shocks_stay_fixed_until_a_new_sample():
    ex = ae.explore.ar1(phi=0.0)
    shocks = path(ex)
    ex.controls["phi"].value = 0.5
    assert_allclose(path(ex)[1:] - 0.5 * path(ex)[:-1], shocks[1:])
    ex.buttons["New sample"].click()
    assert not np.allclose(path(ex)[1:] - 0.5 * path(ex)[:-1], shocks[1:])


def test_axes_stay_still_until_the_data_leave():
    ex = ae.explore.ar1(phi=0.7)
    key = (0, "Path and forecast")
    before = ex._boxes[key]
    for change in ({"sigma": 2.5}, {"phi": 0.5}):  # so a larger σ shows as larger swings
        ex.set(**change)
        assert ex._boxes[key] == before
    ex.set(phi=0.9, c=3)
    assert ex._boxes[key][1][1] >= path(ex).max() > before[1][1]


def test_a_dragged_root_sets_the_coefficients():
    ex = ae.explore.ar2()
    ex.drag("ar0", 0.3, 0.4)
    assert_allclose([ex.values["phi1"], ex.values["phi2"]], [0.6, -0.25])
    ex.drag("ar0", 0.5, 0.01)  # onto the axis: a repeated root
    assert_allclose([ex.values["phi1"], ex.values["phi2"]], [1, -0.25])
    ex.drag("ar0", -0.2, 0)  # which can then be parted
    assert_allclose([ex.values["phi1"], ex.values["phi2"]], [0.3, 0.1])
    ex.drag("ar0", 0.71, 0.71)  # close to the circle, so onto it
    assert ex.view.verdict.startswith("unit root")
    assert "no theoretical ACF" in panel(ex, "ACF").message
    ex.set(as_roots=True)
    ex.drag("ar0", 0, 2)
    assert_allclose([ex.values["phi1"], ex.values["phi2"]], [0, -0.25], atol=1e-12)


def test_roots_come_and_go_in_the_playground():
    ex = ae.explore.arma(ar=[], ma=[])
    for label, orders in [("+ AR root", range(1, 5)), ("− AR root", [3, 2, 1, 0, 0])]:
        for p in orders:
            ex.buttons[label].click()
            assert ex.view.verdict.startswith(f"ARMA({p},0): stationary")


def test_wold_weights_are_the_ones_chosen():
    ex = ae.explore.wold(psi=[0.5, -0.4, 0.2], tail=0.5)
    assert_allclose(panel(ex, "Weights").marks[1].y[:6], [1, 0.5, -0.4, 0.2, 0.1, 0.05])


def test_explorers_share_nothing_and_do_not_grow():
    first, second = ae.explore.ar2(), ae.explore.ar2()
    count, figure = len(_instances), weakref.ref(first._still())
    for phi in np.linspace(-1, 1, 200):
        first.controls["phi1"].value = phi
    gc.collect()
    assert second.values["phi1"] == 1.144123
    assert len(_instances) == count and figure() is None


def test_a_failing_view_leaves_a_reason_and_recovers():
    def view(a):
        return View([], verdict=f"{1 / a}")

    ex = Explorer("test", "", view, {"a": slider("a", 1, 0, 2, 1)})
    ex.set(a=0)
    assert "division by zero" in ex.view.panels[0].message
    ex.set(a=2)
    assert (ex.error, ex.view.verdict) == (None, "0.5")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ae.explore.ar1(phi=3), "from -1.2 to 1.2"),
        (lambda: ae.explore.ar1(phi="a"), "real number"),
        (lambda: ae.explore.arma(ar=[0.1] * 5), "takes 4"),
        (lambda: ae.explore.ar1().set(rho=1), "'phi'"),
    ],
)
def test_bad_values_are_refused(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()
