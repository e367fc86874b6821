"""Checks of single arguments. Each returns the value in its plain type, or says what is wrong."""

import math
from collections.abc import Collection
from decimal import Decimal
from numbers import Real
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
T = TypeVar("T")

MAX_LENGTH = 10_000_000  # observations in a simulation
MAX_LAGS = 5_000
MAX_HORIZON = 2_000


def number(value: Any, name: str) -> float:
    """Return a finite real number as a float."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, (float, Real, Decimal)):
        raise TypeError(f"{name} must be a real number, such as 0.5, but it is {value!r:.60}.")
    if not math.isfinite(value):
        raise ValueError(f"{name} must be a finite number, but it is {value}.")
    return float(value)


def integer(value: Any, name: str, low: int = 0, high: int = MAX_LENGTH) -> int:
    """Return a whole number from `low` to `high` as an int."""
    if (
        isinstance(value, bool)
        or not isinstance(value, (int, Real))
        or not float(value).is_integer()
    ):
        raise TypeError(f"{name} must be a whole number, but it is {value!r:.60}.")
    whole = int(float(value))
    if not low <= whole <= high:
        raise ValueError(f"{name} must be from {low:,} to {high:,}, but it is {whole:,}.")
    return whole


def longest_lag(n: Any, lags: Any, high: int = MAX_LAGS) -> int:
    """Return the longest lag, which a caller may name `n` or `lags`."""
    if n is None and lags is None:
        raise TypeError("Give the longest lag, such as lags=10.")
    if n is not None and lags is not None:
        raise TypeError("n and lags both mean the longest lag. Give only one of them.")
    if lags is None:
        return integer(n, "n", high=high)
    return integer(lags, "lags", high=high)


def probability(value: Any, name: str) -> float:
    """Return a number strictly between 0 and 1."""
    share = number(value, name)
    if not 0 < share < 1:
        raise ValueError(f"{name} must lie between 0 and 1 (0.95 for 95%), but it is {value}.")
    return share


def choice(value: T, name: str, options: Collection[Any]) -> T:
    """Return a value that is one of `options`."""
    if np.ndim(value) or value not in list(options):  # type: ignore[arg-type]
        listed = ", ".join(map(repr, options))
        raise ValueError(f"{name} must be one of {listed}, but it is {value!r:.60}.")
    return value


def coefficients(values: Any, name: str) -> Array:
    """Return a number, or a sequence of numbers, as a read-only array of its own."""
    if isinstance(values, str | bytes | dict | set):
        raise TypeError(f"{name} must be a list of numbers, such as [0.5], not {values!r:.60}.")
    items = [] if values is None else list(values) if np.iterable(values) else [values]
    if len(items) > MAX_LAGS + 1:
        raise ValueError(f"{name} has {len(items):,} coefficients; the limit is lag {MAX_LAGS:,}.")
    array = np.array([number(item, f"Each coefficient in {name}") for item in items], dtype=float)
    array.flags.writeable = False
    return array


def generator(seed: Any) -> np.random.Generator:
    """Return the random generator for a seed, for a generator, or for None (fresh draws)."""
    try:
        return np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ValueError(f"seed must be a whole number from 0 up, not {seed!r:.60}.") from None
