"""The checks that every series passes before the package uses it."""

import warnings
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from ..dates.calendar import Calendar, is_dated
from ..dates.queries import name_of
from ..dates.row_labels import read_labels
from .arguments import choice

LARGEST = 1e140  # a float ends near 1e308, which leaves room for a sum of squares
SKIP = 'missing="skip" to use exactly what was observed, '
ADVICE = (
    'missing="interpolate" to fill gaps, or missing="drop" to close them, which moves the lags '
    "(right only for days when a market was shut)."
)
COUNTS_ROWS = (
    'Give each such date a value first, or use ae.fit with seasonal= and missing="skip", which '
    "keeps to the calendar."
)


def as_series(
    y: Any,
    missing: str | None = None,
    minimum: int = 1,
    varying: bool = False,
    *,
    can_skip: bool = False,
) -> pd.Series:
    """Return a float copy of a series, trimmed of missing values at its ends.

    Parameters
    ----------
    y : list, array, Series or one-column DataFrame
        The observations, oldest first.
    missing : {"raise", "skip", "drop", "interpolate"}, optional
        What to do about a gap inside the series, be it an empty value or an absent date.
        "skip" leaves NaN there. None refuses too, for a caller that offers no such choice.
    minimum : int
        The fewest observations that the caller can use.
    varying : bool
        Whether to refuse a constant series.
    can_skip : bool
        Whether the caller can work with NaN.
    """
    return admit(y, missing, minimum, varying, can_skip)[0]


def admit(
    y: Any, missing: str | None, minimum: int, varying: bool, can_skip: bool
) -> tuple[pd.Series, Calendar]:
    """Return `as_series`, and the calendar of the dates as they were given."""
    if missing is not None:
        choice(missing, "missing", ("raise", "skip", "drop", "interpolate"))
    series = one_column(y)
    series = pd.Series(as_floats(series), index=ordered(series.index), name=series.name)
    present = np.flatnonzero(~np.isnan(series.to_numpy()))
    if len(present) == 0:
        raise ValueError("The series has no values: it is empty, or every value is missing.")
    series = series.iloc[present[0] : present[-1] + 1]
    calendar = Calendar(series.index)
    if remark := part_period_remark(calendar):
        warnings.warn(remark, stacklevel=4)
        if calendar.slots[-1] == calendar.slots[-2]:
            series = series.iloc[:-1].loc[: series.iloc[:-1].last_valid_index()]
    series = _without_gaps(series, calendar, missing, can_skip)
    values = series.to_numpy()
    values = values[~np.isnan(values)] if missing == "skip" else values
    if len(values) < minimum:
        raise ValueError(
            f"The series is too short: it has {len(values)} observations, and this needs "
            f"at least {minimum}. Use a longer series, or fewer lags."
        )
    if varying and np.ptp(values) <= 4 * np.spacing(np.abs(values).max()):
        raise ValueError(
            f"The series is constant (every value is {values[0]:g}), so there is no variation "
            "to model. Check that you chose the right column."
        )
    return series, calendar


def require_ordinary_size(values: Any, name: str = "the series") -> None:
    """Refuse values whose squares, when summed, would overflow or round to zero."""
    size = np.nanmax(np.abs(np.asarray(values)), initial=0)
    if size and not 1 / LARGEST < size < LARGEST:
        raise ValueError(
            f"Values near {size:.0e} have no variance in floating point. Rescale {name}, by "
            f"dividing it by {size:.0e}."
        )


def part_period_remark(calendar: Calendar) -> str:
    """Say what becomes of a last row for a part period; nothing if there is none."""
    if not calendar.part_period:
        return ""
    start = f"The last row, {name_of(calendar.index[-1])}, seems to be for part of a period"
    if calendar.slots[-1] == calendar.slots[-2]:
        return f"{start}. That period has a row already, so it is left out."
    return f"{start}. It is counted as a whole one; to leave it out, use y.iloc[:-1]."


def warn_if_shifted(index: pd.Index, period: int | None, advice: str = COUNTS_ROWS) -> None:
    """Warn a caller who counts rows that a holiday or a dropped gap moves the seasons."""
    if period and len(lacking := Calendar(index).shifts(index, period)):
        warnings.warn(
            f"The series has no row for {name_of(lacking[-1])} ({len(lacking)} in all), so across "
            f"it {period} rows are not a whole season. {advice}",
            stacklevel=3,
        )


def warn_if_dropped(index: pd.Index, missing: str, can_skip: bool = True) -> bool:
    """Warn that dropping gaps has moved the lags, and say whether it has. Holidays are no gaps."""
    if missing != "drop" or not len(absent := Calendar(index).absent):
        return False
    better = "skip" if can_skip else "interpolate"
    warnings.warn(
        f"The gap at {name_of(absent[0])} is dropped ({len(absent)} in all), so values across it "
        "seem closer in time than they are, and lags and cycles seem shorter. "
        f'Pass missing="{better}".',
        stacklevel=3,
    )
    return True


def one_column(y: Any) -> pd.Series:
    """Return a Series, or refuse what is not one column of values."""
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


def as_floats(series: pd.Series) -> np.ndarray:
    """Return the values as floats, with NaN for the missing ones."""
    if series.dtype.kind not in "fiub":
        series = series.astype(object)
        known = series.dropna()
        odd = known[[not isinstance(value, Real | Decimal | np.bool_) for value in known]]
        if len(odd):
            raise TypeError(_not_numbers(odd))
        series = series.where(series.notna(), np.nan)
    values = np.array(series.to_numpy(dtype=float, na_value=np.nan))
    if np.isinf(values).any():
        at = np.isinf(values).argmax()
        raise ValueError(
            f"The series is infinite ({values[at]}) at {name_of(series.index[at])}. "
            "Look for a logarithm of zero or a division by zero."
        )
    return values


def _not_numbers(odd: pd.Series) -> str:
    """Name a value at fault: one that is not even a number written as text, if there is one."""
    unreadable = pd.to_numeric(odd.astype(str), errors="coerce").isna().to_numpy()
    at = unreadable.argmax()
    found = f"The series holds {odd.iloc[at]!r:.60} at {name_of(odd.index[at])}"
    if not unreadable.any():
        return f"{found}, which is not a real number. Convert text with pd.to_numeric(y)."
    advice = "Check that you chose the right column, or use ae.read_series on the file."
    if not unreadable.all() or len(odd) == 1:
        advice = 'If it marks a missing value, use pd.to_numeric(y, errors="coerce").'
    return f"{found}, which is not a real number. {advice}"


def ordered(index: pd.Index) -> pd.Index:
    """Keep dates, years and evenly spaced positions; number anything else from 0."""
    if isinstance(index, pd.RangeIndex) and index.step > 0:
        return index
    given, index = index, read_labels(index)
    if index.dtype.kind == "m" and len(index) > 1 and not index.hasnans:  # count its steps
        elapsed = (index - index.min()).asi8
        index = pd.Index(elapsed // max(np.gcd.reduce(elapsed), 1))
    elif not is_dated(index):
        rising = index.dtype.kind in "iu" and index.is_monotonic_increasing and index.is_unique
        even = rising and len(np.unique(np.diff(index))) < 2
        return index if even else pd.RangeIndex(len(index))
    if index.hasnans:
        raise ValueError(f"Row {index.isna().argmax()} has no date. Date it, or remove it.")
    if not index.is_unique:
        raise ValueError(
            f"The series has more than one value at {name_of(index[index.duplicated()][0])}. "
            "Keep one value for each date; the data may hold several series."
        )
    if not index.is_monotonic_increasing:
        at = (index[1:] < index[:-1]).argmax()
        if index.is_monotonic_decreasing:
            advice = "They run newest first: reverse them with y.iloc[::-1]."
        elif index is given:
            advice = "Sort them with y.sort_index()."
        else:  # text sorts by its spelling
            advice = "Sort them with y.set_axis(ae.dates.read_labels(y.index)).sort_index()."
        raise ValueError(
            f"The dates are out of order: {name_of(index[at + 1])} comes after "
            f"{name_of(index[at])}. {advice}"
        )
    return index


def _without_gaps(
    series: pd.Series, calendar: Calendar, missing: str | None, can_skip: bool
) -> pd.Series:
    if missing == "drop":
        return series.dropna()
    if calendar.is_irregular:
        raise ValueError(_irregular(series.index, missing))
    skipped = calendar.absent
    if not len(skipped) and not series.hasnans:
        return series
    whole = series.reindex(series.index.union(skipped)) if len(skipped) else series
    if missing == "interpolate":
        return whole.interpolate()
    if missing == "skip" and can_skip:
        return whole
    gaps = whole.index[whole.isna()]
    found = f"has a missing value at {name_of(gaps[0])} ({len(gaps)} in all)"
    if not series.hasnans:
        found = f"skips {name_of(gaps[0])} ({len(gaps)} absent in all)"
    advice = f"Pass {SKIP if can_skip else ''}{ADVICE}"
    if missing == "skip":
        advice = f"This method cannot skip gaps. {advice}"
    elif missing is None:
        after = np.sum(series.index > gaps[-1])
        advice = f"This needs an unbroken series: fill the gaps, or use its last {after} values."
    raise ValueError(f"The series {found}. {advice}")


def _irregular(index: pd.Index, missing: str | None) -> str:
    """Describe the dates of events, and suggest a step that suits them."""
    advice = "Keep evenly spaced ones"
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        dates = index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index
        typical = (dates[-1] - dates[0]) / (len(dates) - 1) / pd.Timedelta(days=1)
        rules = {"s": 1 / 86400, "min": 1 / 1440, "h": 1 / 24, "D": 1, "W": 7, "MS": 30, "QS": 91}
        rule = next((rule for rule, days in rules.items() if 2 * days > typical), "YS")
        y = "y" if dates is index else "y.to_timestamp()"
        y = f'{y}.resample("{rule}")'
        advice = (
            f"Resample them first: {y}.last().ffill() for a level that holds until it changes, "
            f"{y}.sum() for amounts, or {y}.mean() for measurements"
        )
    as_events = "y.to_numpy()" if missing is None else 'missing="drop"'
    return (
        "The dates are irregular, like those of events, and these models need a steady step. "
        f"{advice}. To count a step for each event, pass {as_events}."
    )
