"""The one gate through which every series enters the package."""

from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from .arguments import choice
from .dates import absent, name_of

ADVICE = (
    'Pass missing="interpolate" to fill gaps, or missing="drop" to close them '
    "(right for days when a market was shut)."
)


def as_series(y: Any, missing: str = "raise", minimum: int = 1, varying: bool = False) -> pd.Series:
    """Return a float copy of a series, trimmed of missing values at its ends.

    Parameters
    ----------
    y : list, array, Series or one-column DataFrame
        The observations, oldest first.
    missing : {"raise", "drop", "interpolate"}
        What to do about a gap inside the series, be it an empty value or an absent date.
    minimum : int
        The fewest observations that the caller can use.
    varying : bool
        Whether to refuse a constant series.
    """
    choice(missing, "missing", ("raise", "drop", "interpolate"))
    series = _one_column(y)
    series = pd.Series(_floats(series), index=_ordered(series.index), name=series.name)
    present = np.flatnonzero(~np.isnan(series.to_numpy()))
    if len(present) == 0:
        raise ValueError("The series has no values: it is empty, or every value is missing.")
    series = _without_gaps(series.iloc[present[0] : present[-1] + 1], missing)
    if len(series) < minimum:
        raise ValueError(
            f"The series is too short: it has {len(series)} observations, and this needs "
            f"at least {minimum}. Use a longer series, or fewer lags."
        )
    values = series.to_numpy()
    if varying and np.ptp(values) <= 4 * np.spacing(np.abs(values).max()):
        raise ValueError(
            f"The series is constant (every value is {values[0]:g}), so there is no variation "
            "to model. Check that you chose the right column."
        )
    return series


def _one_column(y: Any) -> pd.Series:
    if isinstance(y, pd.DataFrame):
        if y.shape[1] != 1:
            raise ValueError(
                f"Expected one series, but the table has {y.shape[1]} columns: "
                f"{list(y.columns[:12])}. Choose one, as in table[name]."
            )
        return y.iloc[:, 0]
    if isinstance(y, pd.Series):
        return y
    if isinstance(y, str | bytes | dict | set) or not np.iterable(y):
        raise TypeError(
            f"Expected a series of numbers (a list, array or pandas Series), but got {y!r:.60}. "
            "To read a file, use ae.read_series."
        )
    array = y if isinstance(y, np.ndarray) else np.array(list(y), dtype=object)
    if array.ndim > 2 or (array.ndim == 2 and array.shape[1] != 1):
        raise ValueError(
            f"Expected one series, but the array has shape {array.shape}. "
            "Choose one column, as in array[:, 0]."
        )
    return pd.Series(array.ravel())


def _floats(series: pd.Series) -> np.ndarray:
    if series.dtype.kind not in "fiub":
        series = series.astype(object)
        for label, value in series.dropna().items():
            if not isinstance(value, Real | Decimal | np.bool_):
                raise TypeError(
                    f"The series holds {value!r:.60} at {name_of(label)}, which is not a real "
                    "number. Convert text with pd.to_numeric, or use ae.read_series on the file."
                )
        series = series.where(series.notna(), np.nan)
    values = np.array(series.to_numpy(dtype=float, na_value=np.nan))
    if np.isinf(values).any():
        at = np.isinf(values).argmax()
        raise ValueError(
            f"The series is infinite ({values[at]}) at {name_of(series.index[at])}. "
            "Look for a logarithm of zero or a division by zero."
        )
    return values


def _ordered(index: pd.Index) -> pd.Index:
    """Keep dates, years and evenly spaced positions; number anything else from 0."""
    if index.inferred_type in ("date", "datetime", "string"):
        parsed = pd.to_datetime(index, format="ISO8601", errors="coerce")
        index = parsed if parsed.notna().all() else index
    if not isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        if index.dtype.kind not in "iu" or len(index) == 0:
            return pd.RangeIndex(len(index))
        if not (index.min() >= 1500 and index.max() <= 2200):  # positions, not years
            even = index.is_monotonic_increasing and len(np.unique(np.diff(index))) < 2
            return index if even and index.is_unique else pd.RangeIndex(len(index))
    if index.hasnans:
        raise ValueError(f"Row {index.isna().argmax()} has no date. Date it, or remove it.")
    if not index.is_unique:
        raise ValueError(
            f"The series has more than one value at {name_of(index[index.duplicated()][0])}. "
            "Keep one value for each date; the data may hold several series."
        )
    if not index.is_monotonic_increasing:
        at = (index[1:] < index[:-1]).argmax()
        raise ValueError(
            f"The dates are out of order: {name_of(index[at + 1])} comes after "
            f"{name_of(index[at])}. Sort them with y.sort_index()."
        )
    return index


def _without_gaps(series: pd.Series, missing: str) -> pd.Series:
    if missing == "drop":
        return series.dropna()
    skipped = absent(series.index)
    if missing == "interpolate":
        return series.reindex(series.index.union(skipped)).interpolate()
    if series.hasnans:
        gaps = series.index[series.isna()]
        raise ValueError(
            f"The series has a missing value at {name_of(gaps[0])} ({len(gaps)} in all). {ADVICE}"
        )
    if len(skipped):
        raise ValueError(
            f"The series skips {name_of(skipped[0])} ({len(skipped)} absent in all). {ADVICE}"
        )
    return series
