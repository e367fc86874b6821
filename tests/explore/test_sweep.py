"""Drive every explorer to the extremes of every control, through every button and every handle."""

import json

import ipywidgets as widgets
import numpy as np
import pytest

import armaedu as ae

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture(params=ae.explore.__all__)
def ex(request):
    explorer = getattr(ae.explore, request.param)()
    yield explorer
    explorer.close()


def extremes(control):
    if isinstance(control, widgets.Checkbox):
        return [False, True]
    return list(control.options) if hasattr(control, "options") else [control.min, control.max]


def assert_whole(ex):
    """No error, and every panel has a picture, a table or a reason."""
    assert ex.error is None, f"{ex.error!r} at {ex.values}"
    assert ex.view.verdict
    assert "nan" not in ex.view.verdict.split() + ex.view.equation.split(), ex.values
    for panel in ex.view.panels:
        drawn = any(np.isfinite(mark.x + mark.y).any() for mark in panel.marks)
        assert drawn or panel.message or panel.table is not None, (panel.title, ex.values)
    assert json.loads(ex._picture.words)["verdict"] == ex.view.verdict
    rows = json.loads(ex._picture.scene, parse_constant=pytest.fail)["rows"]
    panels = [panel for row in rows for panel in row]
    assert [panel["title"] for panel in panels] == [panel.title for panel in ex.view.panels]
    assert len(ex._picture.points) == 16 * sum(m["count"] for p in panels for m in p["marks"])


def test_each_control_at_its_extremes(ex):
    for control in ex.controls.values():
        for value in extremes(control):
            control.value = value
            assert_whole(ex)
        ex.reset()


def test_extremes_together(ex):
    rng = np.random.default_rng(0)
    for _ in range(3 if ex._picture.slow else 25):
        ends = {name: extremes(control) for name, control in ex.controls.items()}
        ex.set(**{name: both[rng.integers(len(both))] for name, both in ends.items() if both})
        assert_whole(ex)


def test_every_button_and_reset(ex):
    opening = ex.values
    assert len(ex.presets) >= 2
    for button in ex.buttons.values():
        button.click()
        assert_whole(ex)
    assert ex.values == opening  # Reset comes last


def test_every_handle_to_the_corners(ex):
    opening, held = ex.values, [m for p in ex.view.panels for m in p.marks if m.kind == "handle"]
    for panel, (xs, ys) in zip(list(ex.view.panels), list(ex._boxes.values()), strict=True):
        for mark in set(held) & set(panel.marks):
            moved = False
            for x, y in [(xs[0], ys[0]), (xs[1], ys[1]), (np.mean(xs), np.mean(ys))]:
                ex.drag(mark.name, x, y)
                assert_whole(ex)
                moved |= ex.values != opening
                ex.set(**opening)
            assert moved, mark.name
    assert_whole(ex)


def test_the_still_picture_and_stable_text(ex):
    data, _ = ex._repr_mimebundle_()
    assert data["image/png"].startswith(b"\x89PNG")
    assert data["text/plain"].startswith(f"<Explorer {ex.name}")
    assert "application/vnd.jupyter.widget-view+json" in data
    words = [panel.title for panel in ex.view.panels] + [ex.view.verdict]
    words += [mark.label for panel in ex.view.panels for mark in panel.marks]
    assert "drag" not in " ".join(words).lower()  # a still picture must promise none


def test_the_line_of_code_makes_the_same_explorer(ex):
    rng = np.random.default_rng(1)

    def assert_recreated():
        twin = eval(ex.recreate, {"ae": ae})
        assert twin.view.verdict == ex.view.verdict, ex.recreate
        assert twin.view.equation == ex.view.equation, ex.recreate
        assert ex.name == "workbench" or twin.values == ex.values, ex.recreate
        twin.close()

    for label in [*list(ex.presets)[-1:], *["New sample"] * ("seed" in ex.values)]:
        ex.buttons[label].click()
    for mark in [m for p in ex.view.panels for m in p.marks if m.kind == "handle"][:1]:
        ex.drag(mark.name, 0.71, 0.71)  # a root lands on the circle, where every digit counts
    assert_recreated()
    if not ex.widget.slow:
        ex.set(**{name: extremes(c)[rng.integers(2)] for name, c in ex.controls.items()})
        assert_recreated()


@pytest.mark.parametrize("name", sorted(set(ae.explore.__all__) - {"workbench"}))
def test_no_seed_is_refused_by_name(name):
    with pytest.raises(TypeError, match="^seed must be a whole number"):
        getattr(ae.explore, name)(seed=None)
