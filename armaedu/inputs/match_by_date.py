"""Two series, matched by their dates or labels where both have them."""

from typing import Any

import numpy as np
import pandas as pd

from ..dates.calendar import Calendar, is_dated
from ..dates.matching import steps_differ
from .series import as_series, one_column


def paired(
    a: Any,
    b: Any,
    names: tuple[str, str],
    missing: str,
    minimum: int = 1,
    *,
    can_skip: bool = False,
    advice: str = "use fewer lags",
) -> tuple[pd.Series, pd.Series]:
    """Return two series on the dates or labels that they share; without either, row by row.

    `advice` says how the caller could manage with fewer than `minimum` pairs.
    """
    first = _checked(a, names[0], missing, can_skip)
    second = _checked(b, names[1], missing, can_skip)
    if is_dated(first.index) and is_dated(second.index):
        rows = _rows_by_date(first.index, second.index, names)
    else:
        has_dates = is_dated(first.index) or is_dated(second.index)
        a, b = _by_row(a, b, names) if has_dates else _by_label(a, b, names)
        first = _checked(a, names[0], missing, can_skip)
        second = _checked(b, names[1], missing, can_skip)
        rows = second.index.get_indexer(first.index)
    first = first[rows >= 0]
    second = second.iloc[rows[rows >= 0]].set_axis(first.index)
    pairs = int((first.notna() & second.notna()).sum())
    if pairs < minimum:
        raise ValueError(
            f"{names[0]} and {names[1]} have {pairs} dates in common, and this needs at "
            f"least {minimum}. Check their dates, or {advice}."
        )
    return first, second


def _rows_by_date(first: pd.Index, second: pd.Index, names: tuple[str, str]) -> np.ndarray:
    ours, theirs = Calendar(first), Calendar(second)
    if min(len(first), len(second)) > 2 and steps_differ(ours, theirs):
        raise ValueError(
            f"{names[0]} is {ours.step_in_words}, but {names[1]} is {theirs.step_in_words}. "
            "Resample one of them, so that they have the same step."
        )
    return ours.find(first, second)


def _by_label(a: Any, b: Any, names: tuple[str, str]) -> tuple[Any, Any]:
    """Put two undated series on one index. A row number that one of them lacks is a gap in it."""
    if not all(isinstance(each, pd.Series | pd.DataFrame) for each in (a, b)):
        return _by_row(a, b, names)
    a, b = one_column(a), one_column(b)
    if a.index.equals(b.index):
        return a, b
    if a.index.is_unique and b.index.is_unique and a.index.isin(b.index).any():
        are_numbers = a.index.dtype.kind in "iu" and b.index.dtype.kind in "iu"
        return a.align(b, join="outer" if are_numbers else "inner")
    if any(each.index.equals(pd.RangeIndex(len(each))) for each in (a, b)):
        return _by_row(a, b, names)  # pandas numbered these rows, so they have no labels
    raise ValueError(
        f"{names[0]} and {names[1]} have different row labels. Give them the same index, or "
        f"pass {names[1]}.to_numpy() to match them row by row."
    )


def _by_row(a: Any, b: Any, names: tuple[str, str]) -> tuple[Any, Any]:
    if len(a) != len(b):
        raise ValueError(
            f"{names[0]} has {len(a)} values and {names[1]} has {len(b)}. Without dates "
            "on both, they are matched row by row and must be of one length."
        )
    return np.ravel(a), np.ravel(b)


def _checked(y: Any, name: str, missing: str, can_skip: bool) -> pd.Series:
    try:
        return as_series(y, missing, can_skip=can_skip)
    except (TypeError, ValueError) as error:
        raise type(error)(f"In {name}: {error}") from None
