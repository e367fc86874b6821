"""The Wald test of linear restrictions on estimated coefficients."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...inputs.arguments import Array, coefficients, number
from ...printing.formats import short, signed_sum
from .significance import TestResult, chi_squared_test


def wald(params: pd.Series, cov: pd.DataFrame, rows: Sequence[Any], r: Any) -> TestResult:
    """Test Rb = r with W = (Rb − r)′(RVR′)⁻¹(Rb − r), which is about χ²(rows of R)."""
    names = list(params.index)
    if not len(rows):
        raise ValueError(f"Name the coefficients to test, from {names}, or pass a matrix R.")
    R, r = np.array([_row(row, names) for row in rows]), coefficients(r, "r")
    if len(r) not in (1, len(R)):
        raise ValueError(f"r has {len(r)} values, but there are {len(R)} restrictions.")
    r = np.broadcast_to(r, len(R))
    for name, weights in zip(names, R.T, strict=True):
        if weights.any() and name not in cov.index:
            raise ValueError(f"{name} is fixed, not estimated, so it cannot be tested.")
    free = R[:, params.index.isin(cov.index)]
    V = free @ cov.to_numpy() @ free.T
    se = np.sqrt(V.diagonal())
    if not se.all() or np.linalg.matrix_rank(correlation := V / np.outer(se, se)) < len(R):
        raise ValueError("One restriction is empty or follows from the others. Drop it.")
    z = (R @ params.to_numpy() - r) / se
    null = " and ".join(
        f"{signed_sum(zip(row, names, strict=True))} = {short(value)}"
        for row, value in zip(R, r, strict=True)
    )
    return chi_squared_test("Wald test", z @ np.linalg.solve(correlation, z), len(R), null)


def rows_of(R: Any) -> list[Any]:
    """Split a matrix into its rows. A DataFrame's columns are matched by name."""
    if isinstance(R, pd.DataFrame):
        return R.to_dict("records")
    if R is None:
        return []
    is_one_row = isinstance(R, Mapping | str) or not np.iterable(R) or not all(map(np.iterable, R))
    return [R] if is_one_row or isinstance(R, pd.Series) else list(R)


def _row(row: Any, names: list[str]) -> Array:
    """Read one row of R from a name, from weights by name, or from a weight for each name."""
    if isinstance(row, str):
        row = {row: 1}
    if isinstance(row, Mapping | pd.Series):
        if unknown := [name for name in dict(row) if name not in names]:
            raise ValueError(f"There is no coefficient {unknown[0]!r}. This model has {names}.")
        return np.array([number(row.get(name, 0), f"The weight on {name}") for name in names])
    if np.iterable(row) and any(isinstance(item, str) for item in row):
        raise TypeError('Give the names one by one, as in wald("ar3", "ar4") or wald(*names).')
    weights = coefficients(row, "a row of R")
    if len(weights) != len(names):
        raise ValueError(f"A row of R needs a weight for each of {names}, but has {len(weights)}.")
    return weights
