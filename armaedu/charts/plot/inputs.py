"""Checks of what the plots are given."""

from collections.abc import Callable, Mapping
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd

from ...common.arguments import number
from ...common.series import as_series
from ..marks import Mark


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
        y = y if isinstance(y, pd.Series) else pd.Series(np.ravel(y))
        placed = y.index.dtype.kind in "iufM" or isinstance(y.index, pd.PeriodIndex)
        found[str(label)] = (y if placed and dated else y.reset_index(drop=True)).astype(float)
    if not found:
        raise ValueError("There is nothing to draw: no series was given.")
    return found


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
