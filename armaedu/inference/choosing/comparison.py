"""Fitted models side by side."""

import numpy as np
import pandas as pd

from ..fitting.fitted import Fit
from .criteria import NAMES


def compare(*fits: Fit) -> pd.DataFrame:
    """Return k, ln L and the criteria of several fits, a row for each, in the order given.

    Likelihoods can be ranked only if they are of the same observations, so this refuses fits to
    different series, with different differences, or on different samples. Lectures 6 and 12.

    Examples
    --------
    >>> y = ae.datasets.load("lake_huron")
    >>> ae.compare(ae.fit(y, (1, 0, 0)), ae.fit(y, (2, 0, 0)))["aic"].round(1).to_dict()
    {'AR(1)': 219.2, 'AR(2)': 215.3}
    """
    if len(fits) < 2 or not all(isinstance(fit, Fit) for fit in fits):
        raise TypeError("compare takes two or more results of ae.fit, as in compare(a, b).")
    for other in fits[1:]:
        if reason := _obstacle(fits[0], other):
            raise ValueError(f"Cannot rank {fits[0].label} against {other.label}: {reason}")
    columns = ["k", "loglik", *NAMES]
    rows = [{name: getattr(fit, name) for name in columns} for fit in fits]
    return pd.DataFrame(rows, [_name(fit, fits) for fit in fits])


def _obstacle(a: Fit, b: Fit) -> str:
    """Say why two fits cannot be ranked; nothing if they can."""
    if not np.array_equal(a.y.dropna(), b.y.dropna()):
        return (
            "they were fitted to different data (another sample, or a transform such as logs), "
            "so their likelihoods are not comparable. Fit both to the same series."
        )
    if not np.array_equal(a.specification.delta, b.specification.delta):
        return (
            "they are differenced differently, so their likelihoods are of different data. "
            "Choose the differences with ae.adf, or compare forecasts with ae.rolling_origin."
        )
    if a.nobs != b.nobs or (a.method == "ml") != (b.method == "ml"):
        return (
            f"their likelihoods are of different samples or kinds ({a.nobs} observations by "
            f'"{a.method}", {b.nobs} by "{b.method}"). Use method="ml" for both, or '
            "ae.select_order, which keeps one sample."
        )
    return ""


def _name(fit: Fit, fits: tuple[Fit, ...]) -> str:
    """Add to the label whatever tells this fit from the others."""
    shared = set.intersection(*(set(other.beta) for other in fits))
    own = [name for name in fit.beta if name not in shared]
    terms = dict.fromkeys("dummies" if name.startswith("season") else name for name in own)
    fixed = [f"{name} = {value:g}" for name, value in fit.sample.fixed.items()]
    return ", ".join([" + ".join([fit.label, *terms]), *fixed])
