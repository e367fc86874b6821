"""The filters equal SciPy's."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy import signal

from armaedu.theory import recursion as filters


@pytest.mark.parametrize("p, q", [(0, 0), (0, 3), (1, 0), (3, 1), (2, 5)])
def test_filters_match_scipy(p, q):
    rng = np.random.default_rng(10 * p + q)
    a, b = np.append(2, rng.normal(size=p) / 3), rng.normal(size=q + 1)
    x = rng.normal(size=(7, 9))
    for axis in (0, -1):
        assert np.allclose(filters.lfilter(b, a, x, axis), signal.lfilter(b, a, x, axis))
    assert np.allclose(filters.lfilter(b, a, [1, 0, 0]), signal.lfilter(b, a, [1, 0, 0]))
    for past in (x[0], x[0, :1]) if p else ():
        state = filters.lfiltic(b, a / 2, past, x[2])
        assert np.allclose(state, signal.lfiltic(b, a / 2, past, x[2]))
        ours, theirs = (f(b, a, x[1], zi=state)[0] for f in (filters.lfilter, signal.lfilter))
        assert np.allclose(ours, theirs)
    assert np.allclose(filters.detrend(x[0]), signal.detrend(x[0]))


def test_the_public_filter_stands_in_if_scipy_moves_its_loop(monkeypatch):
    monkeypatch.setattr(filters.PathFinder, "find_spec", lambda *_: None)
    assert filters._compiled_filter() is filters._public_filter


@pytest.mark.parametrize("changed", [lambda b, a: 0, lambda b, a, x, *rest: -x])
def test_the_public_filter_stands_in_if_scipy_changes_its_loop(monkeypatch, changed):
    module = SimpleNamespace(_linear_filter=changed)
    spec = SimpleNamespace(loader=SimpleNamespace(exec_module=lambda _: None))
    monkeypatch.setattr(filters.PathFinder, "find_spec", lambda *_: spec)
    monkeypatch.setattr(filters, "module_from_spec", lambda _: module)
    monkeypatch.setattr(filters, "_filter", filters._compiled_filter())
    assert list(filters.lfilter([1], [1, -0.5], [1.0, 0, 0])) == [1, 0.5, 0.25]


def test_a_moving_average_keeps_a_nan_within_its_lags():
    y = filters.lfilter([1, 0.5], 1, [2, np.nan, 2, 4, 6])
    np.testing.assert_array_equal(y, [2, np.nan, np.nan, 5, 8])
