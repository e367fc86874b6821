"""What happened on the dates of a forecast, found in a series that may hold much more."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

from ...dates.calendar import Calendar, is_dated
from ...dates.queries import name_of
from ...inputs.arguments import Array
from ...inputs.series import as_series
from ...theory.forecast import Forecast, LevelForecast

ROUNDING = 1e-6  # values that differ by less than this share of the largest are the same
SURE_RUN = 12  # so many equal values in a row are no accident


def centre(forecast: Forecast | LevelForecast) -> pd.Series:
    """Return the point forecasts: after undoing a transform, the medians."""
    return forecast.median if isinstance(forecast, LevelForecast) else forecast.mean


def outcomes(forecast: Forecast | LevelForecast, actual: Any) -> pd.Series:
    """Return what happened on the dates of the forecasts, with NaN where that is not known.

    Without dates on both sides, `actual` holds the next values, or a series in which the end of
    the history can be found.
    """
    past, ahead = forecast.history, centre(forecast).index
    actual = actual if np.iterable(actual) else [actual]
    known = as_series(actual, "drop")
    if is_dated(past.index) and is_dated(known.index):
        rows = Calendar(past.index).find(ahead, known.index)
    elif _shares_row_numbers(actual, past, ahead):
        known = _numbered(actual)
        rows = known.index.get_indexer(ahead)
    else:
        known = as_series(np.ravel(actual), "drop")
        start = _after_history(past.dropna(), known)
        if start is None:
            _warn_unless_next(actual, past)
        rows = known.index.get_indexer(np.arange(len(ahead)) + (start or 0))
    if (rows < 0).all():
        raise ValueError(
            f"actual has no value from {name_of(ahead[0])} to {name_of(ahead[-1])}, the dates of "
            "the forecasts. Pass what happened after the series that was fitted."
        )
    return pd.Series(np.append(known, np.nan)[rows], ahead, name=known.name)


def _numbered(actual: Any) -> pd.Series:
    """Return the values under their own row numbers, or nothing if they have none."""
    index = actual.index if isinstance(actual, pd.Series | pd.DataFrame) else pd.Index([])
    if index.dtype.kind not in "iu" or is_dated(index) or not index.is_unique:
        return pd.Series([], dtype=float)
    values = as_series(np.ravel(actual), "drop")
    return values.set_axis(index[values.index])


def _shares_row_numbers(actual: Any, past: pd.Series, ahead: pd.Index) -> bool:
    if is_dated(past.index):
        return False
    known = _numbered(actual)
    differs = (past - known).abs() > ROUNDING * past.abs().max()
    return bool(known.index.isin(ahead).any() and not differs.any())


def _after_history(past: pd.Series, known: pd.Series) -> int | None:
    """Return the row of `known` that follows the last values of `past`, if they are there."""
    history, values = past.to_numpy(), known.to_numpy()
    tolerance = ROUNDING * np.abs(history).max()
    best, longest = None, 0
    for end in 1 + np.flatnonzero(np.abs(values - history[-1]) <= tolerance):
        run = _equal_at_the_end(history, values[:end], tolerance)
        # A few counts, such as 0, 0, 1, can be equal by chance.
        is_telling = run >= min(int(end), SURE_RUN) and len(np.unique(history[-run:])) >= 3
        if run > longest and (run == len(history) or is_telling):
            best, longest = int(known.index[end - 1]) + 1, run
    return best


def _equal_at_the_end(a: Array, b: Array, tolerance: float) -> int:
    """Count the values, from the last one backwards, on which two arrays agree."""
    n = min(len(a), len(b))
    differs = np.abs(a[-n:] - b[-n:])[::-1] > tolerance
    return int(differs.argmax()) if differs.any() else n


def _warn_unless_next(actual: Any, past: pd.Series) -> None:
    """Warn where values that are taken as the next ones may be something else."""
    numbers = _numbered(actual).index
    if len(numbers) and not is_dated(past.index) and actual.index[0] != 0:
        cause = f"actual starts at row {numbers[0]}, and the history ends at row {past.index[-1]}"
    elif len(np.ravel(actual)) > max(len(past), SURE_RUN):
        cause = "actual is longer than the history, and does not hold the history's last values"
    else:
        return
    warnings.warn(
        f"{cause}. Its first values are taken as the ones that follow the history. To be sure, "
        "give both series dates, or pass only the next values, as an array.",
        stacklevel=4,
    )
