"""The forecast explorer against closed forms."""

import numpy as np
import pytest

import armaedu as ae
from armaedu.explore.forecast import possible_futures


def test_a_random_walk_is_flat_with_a_square_root_fan():
    ex = ae.explore.forecast(phi=1.0, theta=0.0, h=9)
    ex.drag("origin", 50.2, 0)
    marks = {m.label: m for m in ex.view.panels[0].marks}
    assert marks["forecast"].x[0] == 50
    assert marks["forecast"].y == pytest.approx(marks["what happened"].y[0])
    assert ex.view.panels[2].marks[1].y == pytest.approx(np.sqrt(np.arange(1, 10)))


@pytest.mark.parametrize("theta", [0.5, -1.0, 1.5])
def test_the_futures_fill_the_fan(theta):
    f = ae.ARMA([0.7], [theta]).forecast([0.3, -1.0, 2.0], 6)
    paths = possible_futures(0.7, theta, f, 20_000, seed=1)
    assert paths.std(axis=0) == pytest.approx(f.se.to_numpy(), rel=0.02)
    assert paths.mean(axis=0) == pytest.approx(f.mean.to_numpy(), abs=0.08)
