"""The data as the likelihood sees them: differenced, and free of units and level."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from scipy.linalg import qr

from ...dates.calendar import Calendar
from ...dates.queries import name_of
from ...inputs.arguments import Array
from ...inputs.series import require_ordinary_size
from ..likelihood.gaps import Gaps
from ..likelihood.shifted import FLOOR
from .observations import Observations
from .regressors import built_in
from .specification import Specification

ROUNDING = 2e-15  # relative error of a value after a few operations
MAX_OBSERVATIONS = 2_000_000
MAX_CELLS = 40_000_000  # observations × (lags + regressors)


class Sample:
    """A series and its regressors, ready to fit.

    Attributes
    ----------
    terms : dict
        Every regressor x[t] by name, before differencing.
    data : array
        A row for each regressor with a free coefficient, made orthonormal, and then the
        residuals of y on them, divided by `scale`.
    gaps : array or None
        The differenced dummies of the values that are NaN, made orthonormal.
    """

    def __init__(
        self,
        y: pd.Series,
        spec: Specification,
        exog: dict[str, Array],
        fixed: Mapping[str, float],
        observed: Observations | None = None,
    ) -> None:
        check_size(len(y), spec, len(exog))
        self.y, self.exog, self.fixed = y, exog, fixed
        self.observed = observed or Observations(y, exog, Calendar(y.index))
        self.is_gap = np.isnan(y.to_numpy())
        self.count = len(y) - int(self.is_gap.sum())
        self.terms = built_in(spec, y.index, self.observed.calendar) | exog
        self.free = [name for name in self.terms if name not in fixed]
        estimated = len({*spec.names, *self.terms} - {*fixed})
        check_length(self.count, spec, estimated, spec.given)
        require_ordinary_size(y)
        for name, values in exog.items():
            require_ordinary_size(values, f"the regressor {name!r}")
        held = {name: value for name, value in fixed.items() if name in self.terms}
        w = spec.difference(self.errors(held))
        X = np.array([self.terms[name] for name in self.free]).reshape(-1, len(y))
        if self.count < len(y):
            X[:, self.is_gap] = 0
        X = spec.difference(X)
        self.gaps, self.log_volume = None, 0.0
        if self.count < len(y):
            self.gaps = _gaps_of(y, spec)
            self.log_volume = self.gaps.log_volume
            sizes = np.abs(X).max(axis=1)
            w = self.gaps.removed_from(w)
            for row in X:
                row[:] = self.gaps.removed_from(row)
            X[np.abs(X).max(axis=1) < 1e-11 * sizes] = 0  # a pulse at a gap
        basis, self._from_basis = _orthonormal(X, self.free)
        self._projection = basis @ w / len(w)
        residuals = w - self._projection @ basis
        # Each difference can double the rounding error, and the largest of n errors grows as ln n.
        rounding = ROUNDING * y.abs().max() * 2 ** (spec.d + spec.D) * np.log(len(w) + 2)
        if np.ptp(residuals) <= rounding:
            steps = ["differencing"] if spec.lost else []
            if self.free:
                steps.append(f"removing {self.free}")
            raise ValueError(
                f"The series is constant after {' and '.join(steps) or 'rounding'}, so there is no "
                "random variation to model. Check that you chose the right column."
            )
        self.scale = float(np.sqrt(residuals @ residuals / (self.count - spec.lost)))
        self.data = np.concatenate([basis, residuals[None] / self.scale]) + FLOOR

    def errors(self, beta: Mapping[str, float]) -> Array:
        """Return y[t] − x[t]′β, with a straight line across each gap."""
        u = self.y.to_numpy() - sum(value * self.terms[name] for name, value in beta.items())
        if self.count < len(u):
            t, known = np.arange(len(u)), ~self.is_gap
            u = np.interp(t, t[known], u[known])
        return u

    def ahead(
        self, spec: Specification, dates: pd.Index, exog: dict[str, Array]
    ) -> tuple[np.ndarray, dict[str, Array]]:
        """Return how far ahead each future date is (0 for the next), and x[t] at those dates."""
        calendar, grid = self.observed.calendar, dates
        if self.observed.skips_holidays:
            grid = dates.union(calendar.lacking(self.y.index[-1:].append(dates)))
        steps = np.arange(len(dates)) if grid is dates else grid.get_indexer(dates)
        terms = built_in(spec, self.y.index.append(grid), calendar)
        return steps, {name: x[len(self.y) + steps] for name, x in terms.items()} | exog

    def in_units(self, beta: Array) -> Array:
        """Turn coefficients on `data` into coefficients on the regressors."""
        return self._from_basis @ (self._projection + self.scale * beta)

    @property
    def units(self) -> Array:
        """The derivative of `in_units`."""
        return self.scale * self._from_basis


def check_length(n: int, spec: Specification, estimated: int, given: int | None) -> None:
    """Refuse a series that is too short to estimate so many coefficients."""
    needed = spec.lost + (given or 0) + max(estimated + 2, max(spec.orders[2:]) * spec.period + 1)
    if n < needed:
        aside = f" (least squares takes the first {given} as given)" if given else ""
        raise ValueError(
            f"The series is too short: it has {n} observations, and {spec.label} needs at least "
            f"{needed}{aside}. Use a longer series or a smaller model."
        )


def check_size(n: int, spec: Specification, regressors: int) -> None:
    """Refuse a fit that would take too much memory."""
    p, q, P, Q = spec.orders
    width = max(p + P * spec.period, q + Q * spec.period, 1) + spec.seasons + regressors
    if n > (limit := min(MAX_OBSERVATIONS, MAX_CELLS // width)):
        raise ValueError(
            f"The series has {n:,} observations, and the limit for {spec.label} with these terms "
            f"is {limit:,}. Fit the latest part of it, or a smaller model."
        )


def _gaps_of(y: pd.Series, spec: Specification) -> Gaps:
    """Return the gaps, or refuse them if the differences leave one with no estimate."""
    gaps = Gaps(np.isnan(y.to_numpy()), spec.delta)
    position = gaps.undetermined()
    if position is not None:
        raise ValueError(
            f"The season of {name_of(y.index[position])} is observed too seldom "
            "for a seasonal difference: nothing fixes its level. Fit a model with D = 0."
        )
    return gaps


def _orthonormal(X: Array, names: list[str]) -> tuple[Array, Array]:
    """Return rows B with BB′ = nI that span those of X, and the matrix T with B = T′X."""
    if not len(X):
        return X, np.eye(0)
    sizes = np.maximum(np.abs(X).max(axis=1), 1e-300) * np.sqrt(X.shape[1])
    Q, R = qr(X.T / sizes, mode="economic", overwrite_a=True, check_finite=False)
    if (redundant := np.abs(R.diagonal()) < 1e-11).any():
        j = redundant.argmax()
        cause = f"a combination of {names[:j]}" if X[j].any() else "zero"
        raise ValueError(
            f"The term {names[j]!r} is {cause} (after any differencing), so its coefficient cannot "
            "be estimated. Drop it. With a constant, s seasons take s − 1 dummies."
        )
    root = np.sqrt(X.shape[1])
    return root * Q.T, root * np.linalg.inv(R) / sizes[:, None]
