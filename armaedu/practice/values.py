"""Reading what a student typed, by value and whatever its type."""

import ast
import re
import reprlib
import warnings
from collections.abc import Collection, Mapping, ValuesView
from numbers import Number
from typing import Any

import numpy as np
import pandas as pd

from .formula.parser import parse
from .formula.tokens import FormulaError
from .formula.tree import evaluate

LONGEST_TEXT = 2000  # characters: a hundred numbers in full
MOST_SHOWN = 6  # entries of a list that a message quotes


def is_blank(value: Any) -> bool:
    """Say whether an answer is still a placeholder: None, ``...``, or no text but "..."."""
    if isinstance(value, str):
        return value.strip() in ("", "...", "…")
    if isinstance(value, list | tuple):
        return any(item is ... for item in value)
    return value is None or value is ...


def unwrapped(value: Any, labels: Collection[str] = ()) -> Any:
    """Read numbers that came as text or in a dict. Keys that are `labels` go in their order."""
    if isinstance(value, Mapping | pd.Series):
        keyed = {str(key).casefold(): item for key, item in value.items()}
        order = [str(label).casefold() for label in labels]
        by_label = len(value) == len(order) and set(keyed) == set(order)
        value = [keyed[key] for key in order] if by_label else [item for _, item in value.items()]
    if isinstance(value, list | tuple | ValuesView):
        return [unwrapped(item) for item in value]
    return _from_text(value) if isinstance(value, str) else value


def with_decimal_point(text: str) -> str:
    """Read "7,84" as 7.84. Text such as "6,050" could also be thousands, and stays as it is."""
    if re.search(r"(?<![\d.])[1-9]\d{0,2},\d{3}(?!\d)", text):
        return text
    return re.sub(r"(?<=\d),(?=\d)", ".", text)


def _from_text(text: str) -> Any:
    """Read "7", "4/0.51", "0.5 ± 0.6i", "1, 2", "1 2" or "[[1, 2], [3, 4]]". Other text stays."""
    if len(text) > LONGEST_TEXT:
        return text
    plain = text.strip().replace("−", "-")
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.literal_eval(plain)
    except (ArithmeticError, MemoryError, RecursionError, SyntaxError, TypeError, ValueError):
        pass
    numbers = []
    try:
        for entry in _entries(plain):
            signs = "+-" if "±" in entry else "+"
            for sign in signs:
                formula = parse(entry.replace("±", sign), ("i", "j"))
                numbers.append(complex(evaluate(formula, {"i": 1j, "j": 1j})))
    except FormulaError:
        return text
    if not np.isfinite(numbers).all():
        return text
    return numbers[0] if len(numbers) == 1 else numbers


def _entries(text: str) -> list[str]:
    """Split a typed list at semicolons, or else at commas and "and", or else at spaces."""
    text = re.sub(r",?\s+and\s+", "; " if ";" in text else ", ", text)
    if re.fullmatch(r"\[[^][]*\]|\([^()]*\)", text):
        text = text[1:-1]
    for separator in ";", ",":
        if separator in text:
            return text.split(separator)
    words = text.split()
    if all(re.fullmatch(r"[-+]?[\d./]*\d", word) for word in words):
        return words or [text]
    return [text]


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


def hand_tolerance(target: np.ndarray, digits: int = 3) -> np.ndarray:
    """Return a unit in each entry's last significant figure. A zero takes the finest of them."""
    size = np.abs(target)
    real = np.isfinite(size) & (size > 1e-12)
    size = np.where(real, size, size[real].min() if real.any() else 0.1)
    return 10.0 ** (np.floor(np.log10(size) + 1e-9) + 1 - digits)


def is_rounding(given: np.ndarray, target: np.ndarray, coarsest: Any = np.inf) -> np.ndarray:
    """Say which entries are the target rounded, to a unit no larger than `coarsest`."""
    found = np.zeros(target.shape, bool)
    for digits in range(1, 7):
        unit = hand_tolerance(target, digits)
        ends_there = distance(given / unit, np.round(given / unit)) < 1e-6
        found |= ends_there & (distance(given, target) <= 0.500001 * unit) & (unit <= coarsest)
    return found


def shown(value: Any) -> str:
    """Write a value briefly, on one line."""
    if isinstance(value, np.ndarray | np.generic | pd.Series):
        value = value.tolist()
    if isinstance(value, list | tuple):
        items = [reprlib.repr(x) if isinstance(x, list) else shown(x) for x in value[:MOST_SHOWN]]
        if len(value) > MOST_SHOWN:
            items.append("…")
        return f"[{', '.join(items)}]"
    if isinstance(value, float | complex):
        return f"{value:.6g}"
    return re.sub(r"[\s`]+", " ", reprlib.repr(value))


def shape_in_words(shape: tuple[int, ...]) -> str:
    """Name a shape: one number, a list of so many, or a matrix."""
    if len(shape) > 1:
        return f"a {' × '.join(map(str, shape))} array"
    return f"a list of {counted(shape[0], 'number')}" if shape else "one number"


def counted(count: int, noun: str) -> str:
    """Write "1 decimal" or "2 decimals"."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
