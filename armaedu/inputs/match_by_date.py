"""Two series, matched by date where both have dates."""

from typing import Any

import numpy as np
import pandas as pd

from ..dates.calendar import Calendar, is_dated
from .series import as_series


def paired(
    a: Any, b: Any, names: tuple[str, str], missing: str, minimum: int = 1
) -> tuple[pd.Series, pd.Series]:
    """Return two series on the dates that they share, or row by row if either has no dates."""
    first, second = _gate(a, names[0], missing), _gate(b, names[1], missing)
    dated = is_dated(first.index), is_dated(second.index)
    labelled = all(isinstance(s, pd.Series | pd.DataFrame) for s in (a, b)) and not any(dated)
    if all(dated):
        ours, theirs = Calendar(first.index), Calendar(second.index)
        if min(len(first), len(second)) > 2 and ours.name != theirs.name:
            raise ValueError(
                f"{names[0]} is {ours.name}, but {names[1]} is {theirs.name}. Resample one of "
                "them, so that they have the same step."
            )
        rows = ours.find(first.index, second.index)
    else:
        if not (labelled and first.index.isin(second.index).any()):
            if len(a) != len(b):
                raise ValueError(
                    f"{names[0]} has {len(a)} values and {names[1]} has {len(b)}. Without dates "
                    "on both, they are matched row by row and must be of one length."
                )
            first, second = (as_series(np.ravel(s), missing) for s in (a, b))
        rows = second.index.get_indexer(first.index)
    first = first[rows >= 0]
    if len(first) < minimum:
        raise ValueError(
            f"{names[0]} and {names[1]} have {len(first)} dates in common, and this needs at "
            f"least {minimum}. Check their dates, or use fewer lags."
        )
    return first, second.iloc[rows[rows >= 0]].set_axis(first.index)


def _gate(y: Any, name: str, missing: str) -> pd.Series:
    try:
        return as_series(y, missing)
    except (TypeError, ValueError) as error:
        raise type(error)(f"In {name}: {error}") from None
