"""Checks of what the plots are given."""

from collections.abc import Callable, Mapping
from itertools import cycle
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from ...dates.calendar import Calendar, is_dated
from ...dates.row_labels import read_labels
from ...inputs.arguments import number
from ...inputs.series import as_series
from ...theory.arma import ARMA
from ..marks import Mark

T = TypeVar("T")


def expect(value: T, kinds: Any, wanted: str) -> T:
    """Return a value of one of these kinds, or say what was `wanted`."""
    if not isinstance(value, kinds):
        raise TypeError(f"Expected {wanted}, but got {type(value).__name__}.")
    return value


def process_of(model: Any) -> ARMA:
    """Return a model, or the process of a fit."""
    return expect(getattr(model, "process", model), ARMA, "a model, such as ae.ARMA(ar=[0.7])")


def by_label(items: Any) -> dict[str, Any]:
    """Return a dict of things to draw, or one thing with no label."""
    if isinstance(items, Mapping) and not items:
        raise ValueError("There is nothing to draw: the dict is empty.")
    return {str(k): v for k, v in items.items()} if isinstance(items, Mapping) else {"": items}


def plain(**words: Any) -> None:
    """Refuse a title or label that is not text: it is another argument in the wrong place."""
    for name, value in words.items():
        if value is not None and not isinstance(value, str):
            raise TypeError(
                f"{name} must be text, but it is {value!r:.60}. Give other options by name, "
                "as in histogram(values, bins=20) or scatter(x, y, xlabel='x')."
            )


def named(values: Any, dated: bool = True) -> dict[str, pd.Series]:
    """Return one series or several by label, gaps and all."""
    if not isinstance(values, Mapping | pd.DataFrame):
        values = {getattr(values, "name", None) or "": values}
    found = {}
    for label, y in values.items():
        as_series(y.to_numpy() if isinstance(y, pd.Series) else y, missing="drop")  # numbers only
        index = y.index if dated and isinstance(y, pd.Series | pd.DataFrame) else None
        y = pd.Series(np.ravel(y), index).fillna(np.nan).astype(float)
        found[str(label)] = _placed(y) if dated else y
    if not found:
        raise ValueError("There is nothing to draw: no series was given.")
    return found


def _placed(y: pd.Series) -> pd.Series:
    """Put a series in the order of its dates, with NaN at absent ones; number other labels."""
    y = y.set_axis(read_labels(y.index))
    if not is_dated(y.index):
        return y if y.index.dtype.kind in "iuf" else y.reset_index(drop=True)
    y = y[y.index.notna()].sort_index(kind="stable")
    if y.index.is_unique and y.index.dtype.kind not in "iu":
        return y.reindex(y.index.union(Calendar(y.index).absent))
    return y


def table_of(values: Any) -> pd.DataFrame:
    """Return numbers by category as a table, with its rows in the order given."""
    try:
        if isinstance(values, Mapping) and any(np.iterable(v) for v in values.values()):
            columns = {label: pd.Series(column) for label, column in values.items()}
            rows = dict.fromkeys(row for column in columns.values() for row in column.index)
            values = pd.DataFrame(columns).reindex(list(rows))
        table = pd.DataFrame(pd.Series(values) if isinstance(values, Mapping) else values)
        table = table.astype(float)
    except (TypeError, ValueError):
        raise TypeError(
            "Expected numbers by category, such as {'AIC': 0.72, 'BIC': 0.95}, a Series or a "
            f"DataFrame, but got {values!r:.60}."
        ) from None
    if table.isna().all(axis=None) or np.isinf(table.to_numpy()).any():
        raise ValueError("There is nothing to draw: the values are absent, or some are infinite.")
    return table


def rules(at: Any, rule: Callable[..., Mark]) -> list[Mark]:
    """Rule a dashed line at a number, at each in a list, or at each in a dict by label."""
    if isinstance(at, Mapping | pd.Series):
        return [
            rule(number(x, "Each value of at"), color=color, dashed=True, size=1.2, label=str(name))
            for (name, x), color in zip(at.items(), cycle(["ink", "purple", "green"]))
        ]
    return [rule(number(x, "at"), dashed=True) for x in ([] if at is None else np.ravel(at))]
