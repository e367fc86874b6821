"""Tables from other libraries, with their column names kept."""

from typing import Any

import numpy as np
import pandas as pd


def as_table(data: Any) -> pd.DataFrame:
    """Return a DataFrame. Left to itself, pandas drops the names of polars and Arrow columns."""
    if not isinstance(data, pd.DataFrame | pd.Series):
        if (names := getattr(data, "column_names", getattr(data, "columns", None))) is not None:
            data = {name: np.asarray(data[name]) for name in names}
        elif name := getattr(data, "name", None):
            data = {name: np.asarray(data)}
    return pd.DataFrame(data)
