import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae
from tests.reference import e


def labelled(ex, panel, label):
    return next(mark for mark in ex.view.panels[panel].marks if mark.label == label)


def test_the_pacf_of_two_ar_factors_ends_at_lag_13():
    pacf = labelled(ae.explore.seasonal(phi=0.5, Phi=0.7), 3, "theory").y
    assert pacf[12] == pytest.approx(-0.35)
    assert_allclose(pacf[13:], 0, atol=1e-9)


def test_the_ring():
    ex = ae.explore.seasonal(phi=0, Phi=0.5, s=4)
    ring = labelled(ex, 1, "AR")
    assert_allclose((ring.x + 1j * ring.y) ** 4, [0.5] * 4, atol=1e-12)
    assert "4 AR inverse roots of modulus 0.841" in ex.view.verdict


def test_differencing_the_airline_model_uncovers_positive_satellites():
    ex = ae.explore.seasonal()
    assert "differenced" in ex.view.hidden
    ex.buttons["Airline"].click()
    assert "no theoretical ACF" in ex.view.panels[2].message
    ex.set(differenced=True)
    r1, r12 = -0.4018 / (1 + 0.4018**2), -0.5569 / (1 + 0.5569**2)
    expected = np.zeros(38)
    expected[[0, 10, 11, 12]] = r1, r1 * r12, r12, r1 * r12
    assert_allclose(labelled(ex, 2, "theory").y, expected, atol=1e-12)
    assert_allclose(labelled(ex, 2, "sample").y[[0, 11]], [r1, r12], atol=0.15)


def test_cancelling_factors_leave_the_shocks():
    ex = ae.explore.seasonal(phi=0, Phi=1, Theta=-1, s=4, seed=5)
    assert_allclose(ex.view.panels[0].marks[0].y, e(5, 240), atol=1e-12)
    assert "cancel" in ex.view.verdict
    assert "permanent" not in ex.view.verdict


@pytest.mark.parametrize("Theta", [-1, 1])
@pytest.mark.parametrize("phi", [-1, 1, 1.1])
def test_roots_on_the_circle_have_a_picture(phi, Theta):
    ex = ae.explore.seasonal()
    ex.set(phi=phi, theta=-1, Phi=1, Theta=Theta, differenced=True, n=600)
    assert ex.error is None and ex.view.alert


@pytest.mark.parametrize(("Phi", "label"), [(0.9, "AR"), (1, "unit AR"), (1.05, "explosive AR")])
def test_a_ring_says_which_side_of_the_circle_it_is_on(Phi, label):
    (ring,) = ae.explore.seasonal(phi=0, Phi=Phi).view.panels[1].legend
    assert (ring.label, len(ring.x)) == (label, 12)
