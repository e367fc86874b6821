"""VARMA models by exact maximum likelihood."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ...inputs.arguments import Array, integer
from ...inputs.several_series import as_frame
from ...theory.varma import VARMA
from .fitted import VectorFit, coefficient_table, require_rows, stability_notes
from .likelihood import Parameters, log_likelihood, prediction_errors
from .search import maximise
from .var import fit_var

MAX_COEFFICIENTS = 100


def fit_varma(data: Any, order: tuple[int, int], *, missing: str = "raise") -> VectorFit:
    """Fit a stable, invertible VARMA(p, q) with an intercept by exact maximum likelihood.

        y[t] = c + Φ₁y[t-1] + … + Φₚy[t-p] + ε[t] + Θ₁ε[t-1] + … + Θ_q ε[t-q]

    The search climbs from several starts and keeps the highest peak. Standard errors come from
    the observed Hessian. With both p and q above 0, different coefficients can give the same
    process; read the fit's `notes` before its coefficients. See lecture 16.

    Parameters
    ----------
    data : DataFrame or array of shape (n, k)
        A column for each series, oldest row first.
    order : (int, int)
        The orders (p, q). The matrices may hold 100 coefficients in all.
    missing : {"raise", "drop", "interpolate"}
        What to do about a gap inside a series.

    Examples
    --------
    >>> data = ae.VARMA(ma=[[[0.5, 0], [0.3, 0.4]]]).simulate(100, seed=1)
    >>> ae.fit_varma(data, (0, 1)).process.ma.shape
    (1, 2, 2)
    """
    data = as_frame(data, missing, varying=True)
    (n, k), names = data.shape, tuple(data.columns)
    p, q = _orders(order, k)
    require_rows(data, (k + 1) * (p + 4 * q + 1), f"VARMA({p},{q})")  # the start is a long VAR
    fit_var(data, max(p, 1), missing=missing)  # refuses series that repeat one another

    # The search runs on z = (y − centre)/scale, so that units and levels cannot upset it.
    centre, scale = data.mean().to_numpy(), data.std().to_numpy()
    z = (data.to_numpy() - centre) / scale
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # what they warn of is checked, and goes into the notes
        try:
            model, converged = maximise(z, p, q)
            errors = prediction_errors(z, model)
        except np.linalg.LinAlgError:
            raise ValueError(
                "The search for the maximum broke down, as it can when the series trend or the "
                "orders are too high. Difference the series, lower the orders, or use fit_var."
            ) from None
        standard, cov = _estimates(z, model)
    position = np.arange(standard.size).reshape(-1, k)

    # Back to y: equation i has the coefficients scale[i] × T × (its standard ones).
    T = np.diag(np.append(1.0, np.tile(1 / scale, p + q)))
    T[0, 1 : 1 + k * p] = -np.tile(centre / scale, p)
    B = T @ standard * scale
    se = np.sqrt([np.diag(T @ cov[np.ix_(i, i)] @ T.T) for i in position.T]).T * scale
    matrices = B[1:].reshape(p + q, k, k).transpose(0, 2, 1)
    sigma = model.root @ model.root.T * np.outer(scale, scale)
    process = VARMA(matrices[:p], matrices[p:], B[0] + centre, sigma, names=names)
    notes = _search_notes(converged, np.sqrt(np.diag(cov))[position[1:]], n, mixed=p > 0 and q > 0)
    return VectorFit(
        process=process,
        se=coefficient_table(se, names, (p, q)),
        data=data,
        residuals=pd.DataFrame(errors * scale, data.index, data.columns),
        loglik=float(log_likelihood(z, model) - n * np.log(scale).sum()),
        method="maximum likelihood",
        notes=(*notes, *stability_notes(process)),
    )


def _orders(order: Any, k: int) -> tuple[int, int]:
    if not isinstance(order, tuple | list) or len(order) != 2:
        raise ValueError(f"order must be (p, q), such as (1, 1), but it is {order!r:.60}.")
    p, q = integer(order[0], "p"), integer(order[1], "q")
    if p + q == 0:
        raise ValueError("With order (0, 0) there is nothing to search for. Use fit_var(data, 0).")
    if k * k * (p + q) > MAX_COEFFICIENTS:
        raise ValueError(
            f"A VARMA({p},{q}) of {k} series has {k * k * (p + q)} coefficients in its matrices; "
            f"the limit is {MAX_COEFFICIENTS}. Use lower orders, fewer series, or fit_var."
        )
    return p, q


def _estimates(z: Array, model: Parameters) -> tuple[Array, Array]:
    """Return the table of coefficients, and the inverse of the information (NaN if none)."""
    p, k, _ = model.ar.shape
    lower = np.tril_indices(k)
    intercept = model.mean - model.ar.sum(axis=0) @ model.mean
    table = np.vstack([intercept, *(matrix.T for matrix in (*model.ar, *model.ma))])

    def loglik(x: Array) -> float:
        matrices, root = x[k : table.size].reshape(-1, k, k).transpose(0, 2, 1), np.zeros((k, k))
        root[lower] = x[table.size :]
        mean = np.linalg.lstsq(np.eye(k) - matrices[:p].sum(axis=0), x[:k], rcond=None)[0]
        return log_likelihood(z, Parameters(mean, matrices[:p], matrices[p:], model.root @ root))

    information = -_hessian(loglik, np.append(table, np.eye(k)[lower]))
    if np.isfinite(information).all() and np.linalg.eigvalsh(information)[0] > 0:
        return table, np.linalg.inv(information).astype(float)
    return table, np.full_like(information, np.nan)


def _hessian(f: Callable[[Array], float], x: Array) -> Array:
    """Return the second derivatives of `f`, by central differences."""
    h = np.finfo(float).eps ** 0.25 * np.maximum(np.abs(x), 0.1)
    steps, second = np.diag(h), np.empty((len(x), len(x)))
    for i, j in zip(*np.triu_indices(len(x)), strict=True):
        along, across = steps[i] + steps[j], steps[i] - steps[j]
        second[i, j] = second[j, i] = f(x + along) + f(x - along) - f(x + across) - f(x - across)
    return second / (4 * np.outer(h, h))


def _search_notes(converged: bool, standard_se: Array, n: int, mixed: bool) -> list[str]:
    notes = []
    if not converged:
        notes.append(
            "The search stopped before it converged, so this may not be the maximum. "
            "Try lower orders, or fit_var."
        )
    if np.isnan(standard_se).any():
        notes.append(
            "There are no standard errors: in some direction, the likelihood does not curve "
            "downwards here. This may not be the maximum."
        )
    if mixed and not standard_se.max() < 3 * n**-0.5:
        notes.append(
            "The AR and MA matrices are weakly identified: quite different ones fit almost as "
            "well. Forecasts and impulse responses are more reliable than single coefficients."
        )
    return notes
