"""How a fit prints: its equation, its coefficients, its criteria and its notes."""

import numpy as np
import pandas as pd

from ...inputs.arguments import Array
from ...printing.formats import rounded, signed_sum
from ...theory.arma import ARMA
from ..checking.significance import pvalue_text
from .specification import Specification


def constant_level(spec: Specification, beta: dict[str, float]) -> float | None:
    """Return the mean of the differenced series, or None if x[t]′β makes it vary."""
    name = "drift" if spec.lost else "mean"
    return beta.get(name, 0.0) * max(spec.lost, 1) if set(beta) <= {name} else None


def equation(spec: Specification, beta: dict[str, float], process: ARMA, digits: int) -> str:
    """Write one equation, or a regression and then the equation of its errors u."""
    regular, seasonal = (("", "Δ", "Δ^2 ", "Δ^3 ")[count] for count in (spec.d, spec.D))
    differences = regular + seasonal.replace("Δ", f"Δ[{spec.period}]").replace("] ", "]")
    phi, theta = (_tidy(side.coefficients[1:]) for side in (process.phi, process.theta))
    dynamics = ARMA(-phi, theta, process.intercept).equation(digits)
    if constant_level(spec, beta) is not None:
        return dynamics.replace("y[", f"{differences}y[")
    symbols = {"mean": "", "drift": "t"}
    terms = [(value, symbols.get(name, f"{name}[t]")) for name, value in beta.items()]
    regression = signed_sum([*terms, (1, "u[t]")], digits)
    return f"y[t] = {regression},  " + dynamics.replace("y[", f"{differences}u[")


def _tidy(coefficients: Array) -> Array:
    """Drop the digits that are only the optimiser's noise, as in 0.99999998 or 3e-09."""
    whole = coefficients.round()
    return np.where(np.abs(coefficients - whole) < 5e-5, whole, coefficients)


def coefficient_table(params: pd.Series, se: pd.Series, pvalues: pd.Series) -> pd.DataFrame:
    """Write each estimate with its standard error and test."""
    table = pd.DataFrame(
        {
            "estimate": params.map(rounded),
            "se": se.map(rounded),
            "z": (params / se).map("{:.2f}".format),
            "p-value": pvalues.map(pvalue_text),
        }
    )
    table.loc[se.isna(), "se":] = "fixed", "", ""
    return table


def constant_terms(spec: Specification, beta: dict[str, float], process: ARMA) -> list[str]:
    """Say what the constant terms mean."""
    level = constant_level(spec, beta)
    if spec.seasons and (spec.mean or spec.lost):
        base = ', whose level is "mean"' if spec.mean else ""
        return [f"Each dummy is the gap between its season and season {spec.seasons}{base}."]
    if level is None or not beta:
        return []
    intercept = rounded(process.intercept)
    if not process.is_stationary:
        return [f"The intercept is {intercept}. The model is not stationary, so c/φ(1) is no mean."]
    what = "mean of the differenced series" if spec.lost else "mean"
    return [f"The {what} is {rounded(level)}, and the intercept, mean × φ(1), is {intercept}."]
