"""Reading what a student typed, by value and whatever its type."""

import re
import reprlib
from numbers import Number
from typing import Any

import numpy as np
import pandas as pd


def is_blank(value: Any) -> bool:
    """Say whether an answer is still a placeholder: None, ``...``, or a list that holds ``...``."""
    if isinstance(value, list | tuple):
        return any(item is ... for item in value)
    return value is None or value is ...


def as_numbers(value: Any) -> np.ndarray | None:
    """Return numbers of any type as a complex array, or None if anything else is among them."""
    try:
        items = np.array(value, dtype=object)
        flat = [np.asarray(x).item() if isinstance(x, np.ndarray) else x for x in items.flat]
        if all(isinstance(x, Number) and not isinstance(x, bool) for x in flat):
            return np.array([complex(x) for x in flat]).reshape(items.shape)
    except (ValueError, TypeError, OverflowError):
        pass
    return None


def distance(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Return the larger of the gaps in the real and imaginary parts, which are rounded apart."""
    return np.maximum(abs((a - b).real), abs((a - b).imag))


def hand_tolerance(target: np.ndarray) -> np.ndarray:
    """Allow three significant figures, and two decimals unless the numbers are too small for it."""
    size = np.abs(target)
    return np.maximum(0.005 * size, min(0.005, 0.05 * size.max())) + 1e-9


def shown(value: Any) -> str:
    """Write a value briefly, on one line."""
    if isinstance(value, np.ndarray | np.generic | pd.Series):
        value = value.tolist()
    if isinstance(value, list | tuple):
        items = [reprlib.repr(x) if isinstance(x, list) else shown(x) for x in value[:6]]
        return f"[{', '.join(items)}{', …' * (len(value) > 6)}]"
    if isinstance(value, float | complex):
        return f"{value:.6g}"
    return re.sub(r"[\s`]+", " ", reprlib.repr(value))


def shape_in_words(shape: tuple[int, ...]) -> str:
    """Name a shape: one number, a list of so many, or a matrix."""
    if len(shape) > 1:
        return f"a {' × '.join(map(str, shape))} array"
    return f"a list of {shape[0]} number{'s' * (shape[0] != 1)}" if shape else "one number"
