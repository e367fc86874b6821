"""Several series side by side. Each column is checked with `as_series`."""

from typing import Any

import numpy as np
import pandas as pd

from .other_tables import as_table
from .series import as_series

MAX_SERIES = 20


def as_frame(data: Any, missing: str = "raise", varying: bool = False) -> pd.DataFrame:
    """Return a float copy of a table of series, cut to the dates that they all cover.

    Parameters
    ----------
    data : DataFrame, dict of series, or array of shape (n, k)
        A column for each series. Unnamed ones are called y1, y2, …
    missing, varying
        As for `as_series`.
    """
    table = _table(data)
    if not 2 <= table.shape[1] <= MAX_SERIES:
        advice = "For a single series, use ae.fit or ae.ARMA."
        if table.shape[1] > MAX_SERIES:
            advice = (
                "If the series are its rows, pass data.T."
                if len(table) <= MAX_SERIES
                else "Keep a few."
            )
        raise ValueError(
            f"Expected from 2 to {MAX_SERIES} series, one in each column, but the data have shape "
            f"{table.shape}. {advice}"
        )
    names = series_names(table.columns, table.shape[1])
    complete = np.flatnonzero(table.notna().all(axis=1))
    if len(complete) == 0:
        raise ValueError(
            "There is no date at which every series has a value. Check their dates. If they date "
            'the same months differently, join them after y.to_period("M") on each.'
        )
    rows = complete if missing == "drop" else slice(complete[0], complete[-1] + 1)
    columns = {}
    for j, name in enumerate(names):
        try:
            columns[name] = as_series(table.iloc[rows, j], missing, varying=varying)
        except (TypeError, ValueError) as error:
            raise type(error)(f"Column {name!r}: {error}") from None
    return pd.DataFrame(columns)


def series_names(names: Any, k: int) -> tuple[str, ...]:
    """Return `k` different names as text: y1, y2, … where there are none, or only positions."""
    listed = list(names) if np.iterable(names) and not isinstance(names, str) else []
    if names is None or listed == list(range(k)):
        return tuple(f"y{j + 1}" for j in range(k))
    if len(listed) != k or len(set(map(str, listed))) != k:
        raise ValueError(f"The {k} series need {k} different names, but have {listed or names!r}.")
    return tuple(map(str, listed))


def _table(data: Any) -> pd.DataFrame:
    try:
        return as_table(data)
    except (TypeError, ValueError):
        raise TypeError(
            "Expected a table with a column for each series, all of one length (a DataFrame or a "
            f"two-dimensional array), but got {data!r:.60}."
        ) from None
