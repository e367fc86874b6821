import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae


@pytest.fixture
def ex():
    explorer = ae.explore.ma()
    yield explorer
    explorer.close()


def mark(ex, panel, label):
    return next(m for m in ex.view.panels[panel].marks if m.label == label)


def theta(ex):
    return ex.values["theta1"], ex.values["theta2"]


def test_the_acf_is_the_closed_form(ex):
    assert_allclose(mark(ex, 1, "theory").y[:4], [-2.1 / 3.21, 0.5 / 3.21, 0, 0])


@pytest.mark.parametrize(
    ("start", "twin"),
    [
        ((-1.4, 0.5), (-2.8, 2)),
        ((-2.8, 2), (-1.4, 0.5)),
        ((5, 0), (0.2, 0)),
        ((0.2, 0), (5, 0)),
        ((2.5, 1), (1, 0.25)),  # (1 + 2L)(1 + 0.5L) becomes (1 + 0.5L)²
    ],
)
def test_a_flip_keeps_the_correlograms(ex, start, twin):
    ex.set(theta1=start[0], theta2=start[1])
    before, alert = [mark(ex, panel, "theory").y for panel in (1, 2)], ex.view.alert
    ex.buttons["Equivalent model"].click()
    assert_allclose(theta(ex), twin)
    assert_allclose([mark(ex, panel, "theory").y for panel in (1, 2)], before, atol=1e-10)
    assert ex.view.alert != alert


@pytest.mark.parametrize(
    ("value", "reason"), [(0, "no other MA"), (-1, "no other MA"), (0.01, "beyond")]
)
def test_it_says_why_a_flip_does_nothing(ex, value, reason):
    ex.set(theta1=value, theta2=0)
    ex.buttons["Equivalent model"].click()
    assert theta(ex) == (value, 0) and reason in ex.view.verdict


@pytest.mark.parametrize("value", [0.8, -1.0])
def test_the_error_in_the_recovered_shocks_is_geometric(ex, value):
    ex.set(theta1=value, theta2=0)
    error = mark(ex, 5, "recovered").y - mark(ex, 5, "true").y
    assert abs(error[0]) > 0.01
    assert_allclose(error, error[0] * (-value) ** np.arange(30), atol=1e-10)
    assert bool(ex.view.panels[5].message) == (value == -1)


def test_dragging_a_pair_and_a_lone_root(ex):
    ex.drag("ma0", 0, 0.9)
    assert_allclose(theta(ex), (0, 0.81), atol=1e-12)
    ex.buttons["MA(1)"].click()
    ex.drag("ma0", 0.5, 0.4)
    assert theta(ex) == (-0.5, 0)
