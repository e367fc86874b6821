"""A Stata data set as a table of cells, read by pandas."""

import io
import re
import struct
import warnings
from typing import Any

import pandas as pd


def is_stata(data: bytes) -> bool:
    """Files since Stata 13 open with a tag; older ones with a version and a byte order."""
    return re.match(rb"<stata_dta>|[\x66-\x73][\x00-\x02]\x01", data) is not None


def read_stata(data: bytes) -> tuple[list[list[Any]], str | None]:
    """Return the rows under their variables' labels and names, and the one variable of dates."""
    try:
        with warnings.catch_warnings(), pd.read_stata(io.BytesIO(data), iterator=True) as file:
            warnings.simplefilter("ignore")  # of old encodings and leap seconds
            table, titles = file.read(convert_categoricals=False), file.variable_labels()
            labelled = _labelled(data) if file.value_labels() else None
    except (ValueError, LookupError, TypeError, ArithmeticError, StopIteration, struct.error):
        raise ValueError("The Stata file is damaged: download or save it again.") from None
    columns = []
    for name, values in table.items():
        cells = _cells(values)
        names = cells if labelled is None else _cells(labelled[name])
        shown = [n if isinstance(n, str) else cell for n, cell in zip(names, cells, strict=True)]
        columns.append([titles[name], "", name, *shown])
        if shown != cells and all(isinstance(cell, str) for cell in shown):
            columns.append([titles[name], "", name, *cells])  # a dummy is a series too
    dated = [str(name) for name in table if table[name].dtype.kind == "M"]
    return [list(row) for row in zip(*columns, strict=True)], dated[0] if len(dated) == 1 else None


def _labelled(data: bytes) -> pd.DataFrame | None:
    """The table with value labels in place of codes; None if two codes share a label."""
    try:
        return pd.read_stata(io.BytesIO(data))
    except ValueError:
        return None


def _cells(values: pd.Series) -> list[Any]:
    if values.dtype == "float32":  # 4.3 was typed, and not 4.300000190734863
        values = pd.Series(values.to_numpy().astype(str).astype(float))
    elif values.dtype.kind == "M":
        values = values.astype(str).where(values.notna())
    return values.astype(object).where(values.notna(), "").tolist()
