"""The terms x[t] of the regression part: mean, drift, seasonal dummies and the caller's own."""

import re
from collections.abc import Sized
from typing import Any

import numpy as np
import pandas as pd

from ...common.arguments import Array
from ...common.dates import name_of, spacing
from ...common.series import as_series
from .specification import Specification

DATED = pd.DatetimeIndex | pd.PeriodIndex
RESERVED = re.compile(r"mean|drift|(s?ar|s?ma|season)\d+")
MAX_REGRESSORS = 100


def built_in(spec: Specification, index: pd.Index) -> dict[str, Array]:
    """Return the mean, the drift (t = 1, 2, …) and the dummies, on the dates of `index`."""
    terms = {}
    if spec.mean:
        terms["mean"] = np.ones(len(index))
    if spec.drift:
        terms["drift"] = np.arange(1.0, len(index) + 1)
    if spec.seasons:
        # A constant, or differencing, leaves room for one dummy fewer: the last is the base.
        season, count = _season(index, spec.seasons), spec.seasons - bool(spec.mean or spec.lost)
        terms |= {f"season{j + 1}": (season == j).astype(float) for j in range(count)}
    return terms


def _season(index: pd.Index, period: int) -> np.ndarray:
    """Number the seasons from 0: by the calendar if it has this period, else from the start."""
    if isinstance(index, DATED):
        dates = index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index
        step = (dates[1:] - dates[:-1]).median() / pd.Timedelta(days=1)
        if 12 % period == 0 and round(step / 30.44) == 12 // period:
            if period == 4 and isinstance(index, pd.PeriodIndex):
                return np.asarray(index.quarter - 1)
            return np.asarray((dates.month - 1) // (12 // period))
        if step == 1 and period in (5, 7) and dates.dayofweek.max() == period - 1:
            return np.asarray(dates.dayofweek)
        if period == 24 and round(24 * step, 6) == 1:
            return np.asarray(dates.hour)
    return np.arange(len(index)) % period


def past_values(exog: Any, y: Any, index: pd.Index, missing: str) -> dict[str, Array]:
    """Return the caller's regressors on `index`, which holds the dates kept from `y`."""
    if exog is None:
        return {}
    table = _table(exog)
    if taken := [name for name in table if RESERVED.fullmatch(name)]:
        raise ValueError(f"The name {taken[0]!r} belongs to a term of the model. Rename it.")
    labels = y.index if isinstance(y, pd.Series | pd.DataFrame) else None
    if labels is None or _is_unlabelled(table) or table.index.equals(labels):
        if isinstance(y, Sized) and len(table) != len(y):
            raise ValueError(f"exog has {len(table)} rows, but the series has {len(y)}.")
        table = table.set_axis(pd.RangeIndex(len(table)) if labels is None else labels)
    elif not isinstance(index, DATED) and not index.isin(labels).all():
        raise ValueError("exog and the series have different row labels. Give them the same index.")
    return _on(table, index, missing)


def future_values(exog: Any, names: list[str], last: pd.Index, index: pd.Index) -> dict[str, Array]:
    """Return the regressors `names`, matched by name, on the dates `index` that follow `last`."""
    if exog is None and not names:
        return {}
    if not names:
        raise ValueError("This model has no regressors of yours, so leave out exog.")
    if exog is None:
        raise ValueError(f"Forecasts need the next {len(index)} values of {names}. Pass exog=.")
    table = _table(exog, unnamed=names[0] if len(names) == 1 else None)
    if lacking := [name for name in names if name not in table]:
        raise ValueError(
            f"exog has no column {lacking[0]!r}; it has {list(table)}. Regressors are matched by "
            f"name, so pass a DataFrame or dict with {names}."
        )
    by_date = isinstance(table.index, DATED) and isinstance(index, DATED)
    if by_date and isinstance(last, pd.DatetimeIndex) and spacing(last) == pd.offsets.BusinessDay():
        table = table[table.index > last[-1]].iloc[: len(index)]  # the caller knows the holidays
        by_date = False
    if not by_date and (_is_unlabelled(table) or not index.isin(table.index).all()):
        if len(table) != len(index):
            raise ValueError(
                f"exog has {len(table)} rows, but the forecast has {len(index)} steps."
            )
        table = table.set_axis(index)
    return _on(table[names], index, "raise")


def _is_unlabelled(table: pd.DataFrame) -> bool:
    return table.index.equals(pd.RangeIndex(len(table)))


def _table(exog: Any, unnamed: str | None = None) -> pd.DataFrame:
    """Return a table with text names. Columns with none become `unnamed`, or x1, x2, …."""
    try:
        table = pd.DataFrame(exog)
    except (TypeError, ValueError):
        raise TypeError(
            "exog must be a DataFrame, a Series, an array or a dict of columns of equal length, "
            f"but it is {exog!r:.60}."
        ) from None
    if not 1 <= table.shape[1] <= MAX_REGRESSORS:
        raise ValueError(
            f"exog must have from 1 to {MAX_REGRESSORS} columns, one for each regressor, but it "
            f"has {table.shape[1]}."
        )
    names = [str(name) for name in table.columns]
    if list(table.columns) == list(range(len(names))):
        names = [unnamed] if unnamed and len(names) == 1 else [f"x{int(j) + 1}" for j in names]
    if len(set(names)) < len(names):
        raise ValueError(f"exog has two columns named {max(names, key=names.count)!r}.")
    return table.set_axis(names, axis=1)


def _on(table: pd.DataFrame, index: pd.Index, missing: str) -> dict[str, Array]:
    """Pass each column through the gate, and pick out the dates of `index`."""
    columns = {}
    for name in table:
        try:
            column = as_series(table[name], "interpolate" if missing == "interpolate" else "drop")
        except (TypeError, ValueError) as error:
            raise type(error)(f"In the regressor {name!r}: {error}") from None
        if isinstance(index, pd.PeriodIndex) and isinstance(column.index, pd.DatetimeIndex):
            column = column.set_axis(column.index.to_period(index.freq))
        values = column[~column.index.duplicated(keep=False)].reindex(index).to_numpy()
        if np.isnan(values).any():
            at = name_of(index[np.isnan(values).argmax()])
            raise ValueError(f"The regressor {name!r} has no value at {at}. It needs one there.")
        columns[name] = values
    return columns
