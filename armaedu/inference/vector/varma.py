"""VARMA models by exact maximum likelihood, with statsmodels doing the search."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

from ...common.arguments import Array, integer
from ...common.frame import as_frame
from ...common.progress import progress
from ...theory.varma import VARMA
from .fitted import VectorFit, coefficient_table, require_rows, stability_notes
from .var import fit_var

MAX_COEFFICIENTS = 100
MAX_ITERATIONS = 500


def fit_varma(data: Any, order: tuple[int, int], *, missing: str = "raise") -> VectorFit:
    """Fit a stable, invertible VARMA(p, q) with an intercept by exact maximum likelihood.

    Standard errors come from the observed Hessian. With both p and q above 0, different
    coefficients can give the same process; read the fit's `notes` before its coefficients.

    Parameters
    ----------
    data : DataFrame or array of shape (n, k)
        A column for each series, oldest row first.
    order : (int, int)
        The orders (p, q). The matrices may hold 100 coefficients in all.
    missing : {"raise", "drop", "interpolate"}
        What to do about a gap inside a series.
    """
    data = as_frame(data, missing, varying=True)
    (n, k), names = data.shape, tuple(data.columns)
    p, q = _orders(order, k)
    require_rows(data, (k + 1) * (p + 4 * q + 1), f"VARMA({p},{q})")  # the start is a long VAR
    fit_var(data, max(p, 1))  # refuses series that repeat one another

    # The search runs on z = (y − centre)/scale, so that units and levels cannot upset it.
    centre, scale = data.mean().to_numpy(), data.std().to_numpy()
    result, cov = _maximise((data.to_numpy() - centre) / scale, p, q)
    position = _positions(k, p, q)
    standard = result.params[position]

    # Back to y: equation i has the coefficients scale[i] × T × (its standard ones).
    T = np.diag(np.append(1.0, np.tile(1 / scale, p + q)))
    T[0, 1 : 1 + k * p] = -np.tile(centre / scale, p)
    B = T @ standard * scale
    se = np.sqrt([np.diag(T @ cov[np.ix_(i, i)] @ T.T) for i in position.T]).T * scale
    matrices = B[1:].reshape(p + q, k, k).transpose(0, 2, 1)
    sigma = result.filter_results.state_cov[:, :, 0] * np.outer(scale, scale)
    process = VARMA(matrices[:p], matrices[p:], B[0] + centre, sigma, names=names)
    notes = _search_notes(result, np.sqrt(np.diag(cov))[position[1:]], mixed=p > 0 and q > 0)
    return VectorFit(
        process=process,
        se=coefficient_table(se, names, (p, q)),
        data=data,
        residuals=pd.DataFrame(result.resid * scale, data.index, data.columns),
        loglik=float(result.llf - n * np.log(scale).sum()),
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


def _maximise(z: Array, p: int, q: int) -> tuple[Any, Array]:
    """Return statsmodels' result, and the inverse of the observed information (NaN if none)."""
    from statsmodels.tsa.statespace.varmax import VARMAX

    steps = iter(progress(range(MAX_ITERATIONS), "Searching"))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # what they warn of is checked, and goes into the notes
        try:
            model = VARMAX(z, order=(p, q), trend="c")
            result = model.fit(
                disp=False,
                maxiter=MAX_ITERATIONS,
                maxfun=10**6,
                cov_type="none",
                callback=lambda _: next(steps, None),
            )
        except np.linalg.LinAlgError:
            raise ValueError(
                "The search for the maximum broke down, as it can when the series trend or the "
                "orders are too high. Difference the series, lower the orders, or use fit_var."
            ) from None
        information = -len(z) * model.hessian(result.params, method="approx")
    if np.isfinite(information).all() and np.linalg.eigvalsh(information)[0] > 0:
        return result, np.linalg.inv(information)
    return result, np.full_like(information, np.nan)


def _positions(k: int, p: int, q: int) -> np.ndarray:
    """Return where statsmodels keeps each entry of our table of coefficients."""
    intercept, ar, ma = np.split(np.arange(k + k * k * (p + q)), [k, k + k * k * p])
    return np.vstack([intercept, ar.reshape(k, k * p).T, ma.reshape(k, k * q).T])


def _search_notes(result: Any, standard_se: Array, mixed: bool) -> list[str]:
    notes = []
    if not result.mle_retvals["converged"]:
        notes.append(
            "The search stopped before it converged, so this may not be the maximum. "
            "Try lower orders, or fit_var."
        )
    if np.isnan(standard_se).any():
        notes.append(
            "There are no standard errors: in some direction, the likelihood does not curve "
            "downwards here. This may not be the maximum."
        )
    if mixed and not standard_se.max() < 3 * len(result.resid) ** -0.5:
        notes.append(
            "The AR and MA matrices are weakly identified: quite different ones fit almost as "
            "well. Forecasts and impulse responses are more reliable than single coefficients."
        )
    return notes
