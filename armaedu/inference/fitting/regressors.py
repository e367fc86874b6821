"""The terms x[t] of the regression part: mean, drift, seasonal dummies and the caller's own."""

import re
import warnings
from collections.abc import Sized
from typing import Any

import numpy as np
import pandas as pd

from ...dates.calendar import Calendar, is_dated
from ...dates.parse_cell import is_date
from ...dates.queries import name_of
from ...inputs.arguments import Array
from ...inputs.other_tables import as_table
from ...inputs.series import as_floats, ordered
from .specification import Specification

RESERVED = re.compile(r"mean|drift|(s?ar|s?ma|season)\d+")
MAX_REGRESSORS = 100


def built_in(
    spec: Specification, index: pd.Index, calendar: Calendar | None = None
) -> dict[str, Array]:
    """Return the mean, the drift (t = 1, 2, …) and the dummies, on the dates of `index`."""
    terms = {}
    if spec.mean:
        terms["mean"] = np.ones(len(index))
    if spec.drift:
        terms["drift"] = np.arange(1.0, len(index) + 1)
    if spec.seasons:
        # A constant, or differencing, leaves room for one dummy fewer: the last is the base.
        season = (calendar or Calendar(index)).seasons(index, spec.seasons)
        count = spec.seasons - bool(spec.mean or spec.lost)
        terms |= {f"season{j + 1}": (season == j).astype(float) for j in range(count)}
    return terms


def past_values(
    exog: Any, y: Any, index: pd.Index, missing: str, needed: Any = True
) -> dict[str, Array]:
    """Return the caller's regressors on `index`, which holds the dates kept from `y`.

    They are matched by date if both have dates, by label if both have other labels, and
    otherwise by position. Under "drop" and "skip" a value that is lacking stays NaN.
    """
    if exog is None:
        return {}
    table = _table(exog)
    if taken := [name for name in table if RESERVED.fullmatch(name)]:
        raise ValueError(f"The name {taken[0]!r} belongs to a term of the model. Rename it.")
    length = len(y) if isinstance(y, Sized) else len(table)
    given = y.index if isinstance(y, pd.Series | pd.DataFrame) else pd.RangeIndex(length)
    ours, theirs = ordered(given), _dates(table)
    if theirs is not None and is_dated(ours) and not theirs.equals(ours):
        rows = Calendar(index).find(index, theirs)
    elif theirs is not None or is_dated(ours) or _by_position(table, y, given):
        if len(table) != length:
            raise ValueError(
                f"exog has {len(table)} rows, but the series has {length}. Give both dates, or "
                "the same number of rows."
            )
        rows = ours.get_indexer(index)
    elif table.index.is_unique and given.isin(table.index).any():
        rows = np.append(table.index.get_indexer(given), -1)[ours.get_indexer(index)]
    else:
        raise ValueError("exog and the series have different row labels. Give them the same index.")
    columns = _rows(table, rows)
    if missing == "interpolate":
        columns = columns.interpolate(limit_area="inside")
    if missing not in ("drop", "skip"):
        advice = 'Supply it, or fit the dates that have one: missing="skip", or missing="drop".'
        _require(columns[np.broadcast_to(needed, len(index))], index, advice)
    return {name: columns[name].to_numpy() for name in columns}


def future_dates(exog: Any, calendar: Calendar, past: pd.Index, h: int) -> pd.Index:
    """Return the next `h` dates, less the holidays that dated regressors leave out."""
    theirs = _dates(_table(exog)) if exog is not None and calendar.closes else None
    if theirs is not None:
        ahead = calendar.future(2 * h + 2 * max(calendar.cycles), past)
        listed = np.flatnonzero(calendar.find(ahead, theirs) >= 0)[:h]
        if len(listed) == h and np.diff(listed, prepend=-1).max() <= 2 * max(calendar.cycles):
            return ahead[listed]
    return calendar.future(h, past)


def future_values(
    exog: Any,
    names: list[str],
    last: pd.Index,
    index: pd.Index,
    left_off: int = 0,
    is_labelled: bool = False,
) -> dict[str, Array]:
    """Return the regressors `names`, matched by name, on the dates `index` that follow `last`.

    `left_off` and `is_labelled` are those of `Observations`.
    """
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
    if (theirs := _dates(table)) is not None and is_dated(last):
        rows = Calendar(last).find(index, theirs)
    elif not _is_unlabelled(table) and table.index.is_unique and index.isin(table.index).all():
        rows = table.index.get_indexer(index)
    elif len(table) == len(index):
        _check_use_by_position(table, last, index, left_off, is_labelled)
        rows = np.arange(len(index))
    else:
        raise ValueError(f"exog has {len(table)} rows, but the forecast has {len(index)} steps.")
    columns = _rows(table[names], rows)
    _require(columns, index, "A forecast needs one there.")
    return {name: columns[name].to_numpy() for name in names}


def _check_use_by_position(
    table: pd.DataFrame, last: pd.Index, index: pd.Index, left_off: int, is_labelled: bool
) -> None:
    """Refuse rows whose labels contradict the forecast's. Warn if they may be for other rows."""
    is_numbered = table.index.dtype.kind in "iu" and not _is_unlabelled(table)
    if is_numbered and not is_dated(last) and (is_labelled or index.isin(table.index).any()):
        raise ValueError(
            f"The forecast is of rows {index[0]} to {index[-1]}, since the last value fitted is in "
            f"row {last[-1]}. But exog has rows {table.index[0]} to {table.index[-1]}. Pass the "
            "rows of the forecast. If these are the right values, pass exog.reset_index(drop=True)."
        )
    if left_off:
        warnings.warn(
            f"The fit left off the end of the series ({left_off} in all), where values are "
            f"missing. So the forecast starts at {name_of(index[0])}, and the first row of exog is "
            "used there. If that is wrong, give exog the same kind of labels as the series.",
            stacklevel=5,
        )


def _dates(table: pd.DataFrame) -> pd.Index | None:
    """Return the dates of the regressors, or None if they have none."""
    try:
        index = ordered(table.index)
    except ValueError as error:
        raise ValueError(f"In exog: {str(error).replace(' y.', ' exog.')}") from None
    return index if is_dated(index) else None


def _by_position(table: pd.DataFrame, y: Any, given: pd.Index) -> bool:
    is_labelled = isinstance(y, pd.Series | pd.DataFrame)
    return not is_labelled or _is_unlabelled(table) or table.index.equals(given)


def _is_unlabelled(table: pd.DataFrame) -> bool:
    return table.index.equals(pd.RangeIndex(len(table)))


def _table(exog: Any, unnamed: str | None = None) -> pd.DataFrame:
    """Return a table with text names. Columns with none become `unnamed`, or x1, x2, …."""
    try:
        table = as_table(exog)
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


def _rows(table: pd.DataFrame, rows: np.ndarray) -> pd.DataFrame:
    """Return these rows as numbers; row −1 is all NaN."""
    columns = {}
    for name in table:
        try:
            columns[name] = np.append(as_floats(table[name]), np.nan)[rows]
        except (TypeError, ValueError) as error:
            reason = str(error)
            if pd.to_numeric(text := table[name].astype(str), errors="coerce").isna().all():
                reason = (
                    f"It holds categories, such as {table[name].dropna().iloc[0]!r:.40}. Turn them "
                    "into dummies with pd.get_dummies(exog, drop_first=True)."
                )
                if all(is_date(str(cell)) for cell in text.iloc[:5]):
                    reason = f"It holds dates. Make them the index, with exog.set_index({name!r})."
            raise type(error)(f"In the regressor {name!r}: {reason}") from None
    return pd.DataFrame(columns)


def _require(columns: pd.DataFrame, index: pd.Index, advice: str) -> None:
    for name in columns:
        if columns[name].hasnans:
            at = name_of(index[columns[name].isna().idxmax()])
            raise ValueError(f"The regressor {name!r} has no value at {at}. {advice}")
