import gc
import json
import subprocess
import sys
import weakref

import numpy as np
import pytest
from ipywidgets import Layout
from ipywidgets.widgets.widget import _instances
from numpy.testing import assert_allclose

import armaedu as ae
from armaedu.explore.engine import Explorer, View, slider
from armaedu.explore.engine.stored_picture import labelled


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
    assert_allclose(panel(ex, "Impulse response").marks[1].y[:6], [1, 0.5, -0.4, 0.2, 0.1, 0.05])


def test_explorers_share_nothing_and_do_not_grow():
    first, second = ae.explore.ar2(), ae.explore.ar2()
    count, figure = len(_instances), weakref.ref(labelled(first.view))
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


def test_the_line_of_code_is_short_and_names_a_series():
    rainfall = np.random.default_rng(0).standard_normal(60)
    assert ae.explore.ar2().recreate == "ae.explore.ar2()"
    ex = ae.explore.ar2(0.4, data=rainfall).at(as_roots=True, seed=8)
    assert ex.recreate == "ae.explore.ar2(phi1=0.4, seed=8, data=rainfall).at(as_roots=True)"
    assert ae.explore.var().at(phi21=1).recreate == "ae.explore.var(Phi=[[0.5, 0.3], [1, 0.4]])"


def level(share=0.5):
    """An explorer whose argument and control have one name and different units."""
    return Explorer("level", "", lambda share: View([]), {"share": slider("%", 100 * share, 0, 99)})


def test_an_argument_follows_its_control_only_if_they_agree():
    assert level(0.25).at(share=80).recreate == "level(share=0.25).at(share=80)"


def test_requests_from_the_page_are_answered_and_kept_in_range():
    ex = ae.explore.likelihood()
    for ticket, (name, sent, taken) in enumerate(
        [("n", 1e9, 1000), ("method", 1, "conditional")] * 2
    ):
        ex._on_request(None, {"control": name, "value": sent, "ticket": str(ticket)}, None)
        assert (ex.values[name], ex.widget.answered) == (taken, str(ticket))
    zones = {part["name"]: part["zone"] for part in json.loads(ex.widget.controls)}
    assert (zones["phi"], zones["true_phi"], zones["Reset"]) == ("controls", "more", "tools")


def test_a_move_sends_only_the_parts_of_the_frame_that_it_changes():
    ex, sent = ae.explore.ar2(), []
    ex.widget._send = lambda message, buffers: sent.append((set(message["state"]), len(buffers)))
    ex._on_request(None, {"control": "phi1", "value": 1.1, "ticket": "a"}, None)
    assert sent == [({"words", "controls", "answered"}, 1)]
    ex.set(phi1=2)  # explosive: other titles, marks and axes
    assert "scene" in sent[1][0] and "Explosive" in ex.widget.scene


def test_the_page_hears_of_every_change_to_a_control():
    ex = ae.explore.spectrum()

    def described(name):
        return next(part for part in json.loads(ex.widget.controls) if part["name"] == name)

    ex.controls["span"].options = [3, 5]
    ex.controls["n"].description, ex.controls["nu"].disabled = "length", True
    ex.controls["phi1"].layout = Layout()
    ex.set(span=5, phi2=-7)
    ex.controls["phi1"].layout.order = "2"
    ex.set()
    assert (described("span")["options"], described("span")["value"]) == (["3", "5"], 1)
    assert (described("n")["label"], described("nu")["disabled"]) == ("length", True)
    assert (described("phi2")["min"], described("phi1")["order"]) == (-8, "2")


def test_only_good_news_is_green():
    def tone(ex):
        return json.loads(ex.widget.words)["tone"]

    assert tone(ae.explore.likelihood()) == "plain"
    assert tone(ae.explore.likelihood(0.7, 0.5)) == "good"
    assert tone(ae.explore.common_roots(theta=-0.38)) == "warn"  # BIC prefers white noise


def test_a_rerun_closes_the_last_explorer_where_only_the_page_knows_the_cell(monkeypatch):
    runs = []
    for count in range(2):
        running = (None, count)
        monkeypatch.setattr("armaedu.explore.engine.explorer.running_cell", lambda r=running: r)
        monkeypatch.setattr("armaedu.explore.engine.explorer.in_jupyterlab", lambda: True)
        runs.append(ae.explore.ar1())
        runs[-1]._repr_mimebundle_()
        runs[-1].widget.places = [{"cell": "in JupyterLite"}]
    assert [ex.widget.comm is None for ex in runs] == [True, False]


def test_the_widget_keeps_its_metadata_for_colab(monkeypatch):
    monkeypatch.setattr("anywidget._util.get_repr_metadata", lambda: {"colab": "manager"})
    _, metadata = ae.explore.first_look()._repr_mimebundle_()
    assert metadata["colab"] == "manager" and "image/png" in metadata


def test_the_first_explorer_needs_no_heavy_library():
    code = "import sys, armaedu as ae; ae.explore.first_look(); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert not loaded & {"matplotlib", "statsmodels", "scipy.optimize", "scipy.stats"}


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ae.explore.ar1(phi=3), "from -1.2 to 1.2"),
        (lambda: ae.explore.ar1(phi="a"), "real number"),
        (lambda: ae.explore.arma(ar=[0.1] * 5), "takes 4"),
        (lambda: ae.explore.ar1().set(rho=1), "'phi'"),
        (lambda: ae.explore.first_look(data="moon"), "sunspots_yearly"),
        (lambda: View([], tone="happy"), "'good'"),
        (lambda: Explorer("x", "", lambda: View([]), {}, more=["n"]), "name in more"),
    ],
)
def test_bad_values_are_refused(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()
