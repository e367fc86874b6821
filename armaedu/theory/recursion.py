"""The recursion a(L) y[t] = b(L) x[t], as in `scipy.signal`, which takes a second to import."""

from collections.abc import Callable
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..inputs.arguments import Array


def _public_filter(*arguments: Any) -> Any:
    from scipy import signal

    return signal.lfilter(*arguments)


def _compiled_filter() -> Callable[..., Any]:
    """Load SciPy's private compiled loop alone, and try it. If that fails, use the public one."""
    try:
        folder = str(Path(scipy.__file__).parent / "signal")
        spec: Any = PathFinder.find_spec("scipy.signal._sigtools", [folder])
        module = module_from_spec(spec)
        spec.loader.exec_module(module)
        loop = module._linear_filter
        # y[t] = 0.5 y[t-1] + x[t], from rest and from the state 1
        b, a, x = np.array([1.0]), np.array([1.0, -0.5]), np.array([1.0, 0.0])
        from_rest, (from_state, _) = loop(b, a, x, -1), loop(b, a, x, -1, np.ones(1))
        if list(from_rest) == [1, 0.5] and list(from_state) == [2, 1]:
            return loop
    except (AttributeError, ImportError, TypeError, ValueError):
        pass  # SciPy has moved or changed it
    return _public_filter


_filter = _compiled_filter()


def lfilter(b: ArrayLike, a: ArrayLike, x: ArrayLike, axis: int = -1, zi: Any = None) -> Any:
    """Return b(L)/a(L) x along `axis`. With a starting state `zi`, also return the last state."""
    b, a, x = np.asarray(b, float), np.asarray(a, float), np.asarray(x)
    if not (b.ndim and a.ndim):
        b, a = b.reshape(-1), a.reshape(-1)
    if not x.size:
        return x.astype(float) if zi is None else (x.astype(float), zi)
    run = _filter
    if len(a) == 1 and not np.isfinite(x).all():
        run = _public_filter  # the compiled loop would carry a NaN on to every later date
    if zi is None:
        return run(b, a, x, axis)
    return run(b, a, x, axis, zi)


def lfiltic(b: ArrayLike, a: ArrayLike, y: ArrayLike, x: ArrayLike = ()) -> Array:
    """Return the state of `lfilter` after outputs y[t-1], y[t-2], … and inputs x[t-1], …."""
    b, a = np.array(b, float, ndmin=1), np.array(a, float, ndmin=1)
    state = np.zeros(max(len(b), len(a)) - 1)
    for side, past in (b, np.asarray(x, float)), (-a, np.asarray(y, float)):
        for m in range(len(side) - 1):
            used = min(len(side) - 1 - m, len(past))
            state[m] += side[m + 1 : m + 1 + used] @ past[:used] / a[0]
    return state


def detrend(y: ArrayLike) -> Array:
    """Return a series less its least-squares line."""
    y = np.asarray(y, float)
    t = np.arange(len(y)) - (len(y) - 1) / 2
    return y - y.mean() - t * (t @ y) / (t @ t)
