"""Coordinates in which every point is a stable I − Φ₁L − … − ΦₚLᵖ (Ansley and Kohn, 1986).

As for one series, the way leads through the partial autocorrelations. Here each is a matrix P
with singular values below 1, and any matrix A gives one: P = B⁻¹A, where BB′ = I + AA′.
"""

import numpy as np
from numpy.linalg import cholesky, inv, solve

from ...inputs.arguments import Array
from ...theory.state_space import StateSpace


class _Predictors:
    """Durbin–Levinson for vectors: the best predictors from the past, and from the future."""

    def __init__(self, variance: Array) -> None:
        self.forward = self.backward = np.empty((0, *variance.shape))
        self.root = self.back_root = cholesky(variance)  # of the variances of their errors

    def add_lag(self, P: Array) -> None:
        last = self.root @ P @ inv(self.back_root)
        back_last = self.back_root @ P.T @ inv(self.root)
        self.forward, self.backward = (
            np.concatenate([self.forward - last @ self.backward[::-1], [last]]),
            np.concatenate([self.backward - back_last @ self.forward[::-1], [back_last]]),
        )
        identity = np.eye(len(P))
        self.root = self.root @ cholesky(identity - P @ P.T)
        self.back_root = self.back_root @ cholesky(identity - P.T @ P)


def to_stable(free: Array) -> Array:
    """Turn any p square matrices into the Φ₁, …, Φₚ of a stable VAR."""
    if not len(free):
        return free
    identity = np.eye(free.shape[1])
    B = cholesky(identity + free @ free.transpose(0, 2, 1))
    if len(free) == 1:  # what the recursion comes to, and by far the commonest case
        return free @ inv(B)
    predictors = _Predictors(identity)
    for P in solve(B, free):
        predictors.add_lag(P)
    return solve(predictors.root, predictors.forward @ predictors.root)  # so that Var ε = I


def to_free(ar: Array) -> Array:
    """Undo `to_stable`."""
    p, k, _ = ar.shape
    if not p:
        return ar
    identity, padded = np.eye(k), np.concatenate([ar, np.zeros((1, k, k))])
    system = StateSpace(padded, ar[:0], np.zeros(k), identity)
    gamma = system.stationary_covariance()[:k].reshape(k, p + 1, k).transpose(1, 0, 2)
    predictors, free = _Predictors(gamma[0]), []
    for lag in range(1, p + 1):
        unexplained = gamma[lag] - (predictors.forward @ gamma[lag - 1 : 0 : -1]).sum(axis=0)
        P = solve(predictors.root, unexplained) @ inv(predictors.back_root).T
        predictors.add_lag(P)
        free.append(solve(cholesky(identity - P @ P.T), P))
    return np.array(free)
