"""Row labels that look like dates, read as dates."""

import pandas as pd


def read_labels(index: pd.Index) -> pd.Index:
    """Return dates, periods or whole years for labels that look like them; others as they are."""
    if index.inferred_type in ("date", "datetime", "string"):
        parsed = pd.to_datetime(index, format="ISO8601", errors="coerce")
        return parsed if parsed.notna().all() else index
    return index
