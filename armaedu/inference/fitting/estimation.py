"""`fit`: from a series and an order to a fitted model."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ...inputs.arguments import Array, number
from ...inputs.did_you_mean import with_our_words
from ...printing.progress_bar import Working
from ..likelihood.objective import Objective
from ..likelihood.peaks import Peaks, climb
from .fitted import Fit
from .observations import Observations, gather
from .sample import Sample
from .specification import Specification, specify


@with_our_words
def fit(
    y: Any,
    order: tuple[int, int, int],
    seasonal: tuple[int, int, int, int] | None = None,
    method: str = "ml",
    *,
    mean: bool | None = None,
    drift: bool = False,
    seasonal_dummies: int | None = None,
    exog: Any = None,
    fixed: Mapping[str, float] | None = None,
    start: Mapping[str, float] | None = None,
    missing: str = "raise",
) -> Fit:
    """Fit φ(L)Φ(Lˢ)(1 − L)ᵈ(1 − Lˢ)ᴰ(y[t] − x[t]′β) = θ(L)Θ(Lˢ) ε[t].

    By default the estimates maximise the exact Gaussian likelihood of lecture 9,

        ln L = −½ Σ (ln(2πσ² r[t]) + e[t]² / (σ² r[t])),

    where e[t] is the error in predicting y[t] from all earlier values, and σ² r[t] is its variance.
    Type ``ae.textbook.loglik??`` to read it as a loop. The code below finds its peak through an
    equal but faster form. Least squares minimises the squares of `textbook.residuals` instead.

    Parameters
    ----------
    y : list, array or Series
        The observations, oldest first.
    order : (p, d, q)
        The AR order, the number of differences and the MA order.
    seasonal : (P, D, Q, s), optional
        The same for the seasonal part, and its period.
    method : {"ml", "css", "ols"}
        Exact maximum likelihood, conditional least squares, or (for a pure AR) OLS.
    mean : bool, optional
        Whether to estimate a mean. By default one is estimated unless the series is differenced.
    drift : bool
        Whether to estimate a slope in time: the average change in one period.
    seasonal_dummies : int, optional
        The number s of seasons. With a mean there are s − 1 dummies, and the last season is the
        base. With ``mean=False`` there are s.
    exog : DataFrame, Series, dict or array, optional
        Further regressors x[t]. They are differenced along with y.
    fixed : dict, optional
        Coefficients to hold at given values, such as ``{"ar1": 0}``.
    start : dict, optional
        ARMA coefficients to start from, such as ``{"ar1": 0.5}``; the others start at zero. The
        optimiser then climbs the nearest peak only. By default it looks for the highest.
        The mean and other regression terms need no start, as they are solved for at each step.
    missing : {"raise", "skip", "drop", "interpolate"}
        What to do about a gap inside the series. "skip" maximises the exact likelihood of the
        values that were observed, and ``fit.filled`` then estimates the others.

    Examples
    --------
    >>> ae.fit(ae.datasets.load("lake_huron"), order=(2, 0, 0)).params.round(4).to_dict()
    {'ar1': 1.0436, 'ar2': -0.2495, 'mean': 579.0473}
    """
    spec = specify(order, seasonal, method, mean, drift, seasonal_dummies, exog)
    with Working(f"Fitting {spec.label}"):
        return fit_to(gather(y, exog, spec, missing), spec, fixed, start)


def fit_to(
    observed: Observations, spec: Specification, fixed: Any = None, start: Any = None
) -> Fit:
    """Return `fit`, for data and a model that are already checked."""
    fixed = _by_name(fixed, "fixed")
    sample = Sample(observed.y, spec, observed.exog, fixed, observed)
    _check_names(fixed, "fixed", [*spec.names, *sample.terms])
    held = _in_order(fixed, spec.names, np.nan)
    objective = Objective(sample.data, spec.orders, spec.period, spec.given, held, sample.gaps)
    if start is None:
        peak = Peaks(sample.data, spec.period, spec.given, sample.gaps).search(objective)
    else:
        start = _by_name(start, "start")
        free = [name for name in spec.names if name not in fixed]
        arma_start = {name: value for name, value in start.items() if name not in sample.free}
        _check_names(arma_start, "start", free)
        peak = climb(objective, _in_order(start, spec.names, 0.0))
    if peak is None and (start or not objective.all_free):
        raise ValueError(
            f"The likelihood cannot be computed at {fixed | (start or {})}. Choose values that "
            'make the model stationary and invertible; method="css" allows any AR part.'
        )
    return Fit(spec, sample, peak)


def _by_name(values: Any, argument: str) -> dict[str, float]:
    if values is None:
        return {}
    if not isinstance(values, Mapping | pd.Series):
        raise TypeError(f'{argument} must be a dict such as {{"ar1": 0}}, not {values!r:.60}.')
    return {name: number(value, f"{argument}[{name!r}]") for name, value in values.items()}


def _check_names(values: Mapping[str, float], argument: str, names: list[str]) -> None:
    if unknown := [name for name in values if name not in names]:
        raise ValueError(f"{argument} names {unknown[0]!r}, but this model offers only {names}.")


def _in_order(values: Mapping[str, float], names: list[str], default: float) -> Array:
    return np.array([values.get(name, default) for name in names])
