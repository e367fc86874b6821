"""A model in one line of words."""

import numpy as np

from ..theory.arma import ARMA
from ..theory.roots import outside

NEARLY_COMMON = 0.1  # inverse roots this close are hard to estimate apart


def verdict(model: ARMA) -> str:
    """Say whether a model is stationary and invertible, and whether it cycles."""
    words = [stability(model)]
    turning = [z for z in model.ar_inverse_roots if z.imag > 0]
    if turning and not model.period:
        words.append(f"cycle of {2 * np.pi / np.angle(turning[0]):.1f} periods")
    if model.theta.degree:
        words.append(invertibility(model))
    if model.common_roots():
        words.append("an AR and an MA root cancel")
    elif model.common_roots(NEARLY_COMMON):
        words.append("an AR and an MA root nearly cancel")
    return "; ".join(words)


def stability(model: ARMA) -> str:
    """Say whether a model is stationary, has a unit root, or is explosive."""
    if model.is_stationary:
        return "stationary"
    if outside(model.ar_inverse_roots).any():
        return "explosive: shocks grow without limit"
    return "unit root: not stationary, shocks are permanent"


def invertibility(model: ARMA) -> str:
    """Say whether a model is invertible."""
    if model.is_invertible:
        return "invertible"
    if outside(model.ma_inverse_roots).any():
        return "not invertible"
    return "not invertible: an MA root is on the circle"
