"""A VARMA as a first-order system, s[t] = d + F s[t-1] + G ε[t].

The state s[t] stacks y[t], …, y[t-p+1] and ε[t], …, ε[t-q+1]. Moments, paths and forecasts all
follow from this one recursion.
"""

import numpy as np
from scipy.linalg import solve_discrete_lyapunov

from ..inputs.arguments import Array


class StateSpace:
    """The matrices d, F and G of a VARMA, and Q = GΣG′. The first k entries of the state are y."""

    def __init__(self, ar: Array, ma: Array, intercept: Array, sigma: Array) -> None:
        self.k = k = len(sigma)
        if not len(ar):  # the state must still hold y[t]
            ar = np.zeros((1, k, k))
        self.p, self.q = len(ar), len(ma)
        size, first_shock = k * (self.p + self.q), k * self.p
        self.F = companion(np.concatenate([ar, ma]))
        self.F[first_shock : first_shock + k] = 0  # ε[t] does not depend on s[t-1]
        self.G = np.eye(size, k) + np.eye(size, k, -first_shock)
        self.Q = self.G @ sigma @ self.G.T
        self.d = np.eye(size, k) @ intercept
        self.units = np.tile(np.sqrt(np.diag(sigma)), self.p + self.q)

    def stationary_mean(self) -> Array:
        """Solve s = d + F s."""
        return np.linalg.inv(np.eye(len(self.F)) - self.F) @ self.d

    def stationary_covariance(self) -> Array:
        """Solve P = F P F′ + Q, in units of the shocks so that their scales do not matter."""
        u = self.units
        P = solve_discrete_lyapunov(self.F * u / u[:, None], self.Q / np.outer(u, u))
        return (P + P.T) / 2 * np.outer(u, u)

    def stationary_draw(self, rng: np.random.Generator) -> Array:
        """Draw a state through the symmetric root of P, which moves smoothly with the model."""
        u = self.units
        values, vectors = np.linalg.eigh(self.stationary_covariance() / np.outer(u, u))
        root = vectors * np.sqrt(values.clip(0)) @ vectors.T
        return self.stationary_mean() + u * (root @ rng.standard_normal(len(u)))

    def path(self, state: Array, shocks: Array) -> Array:
        """Run the recursion from `state`, and return y."""
        y = np.empty_like(shocks)
        for t, shock in enumerate(shocks):
            state = self.d + self.F @ state + self.G @ shock
            y[t] = state[: self.k]
        return y

    def predict(self, y: Array, h: int, stationary: bool) -> tuple[Array, Array]:
        """Return the forecasts of the `h` rows after `y` and their variances: the Kalman filter."""
        k, p, q = self.k, self.p, self.q
        if q == 0:  # a VAR needs only its last p rows
            y = y[-p:]
        if q and stationary:
            state, P = self.stationary_mean(), self.stationary_covariance()
        else:  # take the first p rows as given, and the shocks before them as unknown
            state, P = np.append(y[:p][::-1], np.zeros(k * q)), np.zeros_like(self.F)
            P[k * p :, k * p :] = np.kron(np.eye(q), self.Q[:k, :k])
            y = y[p:]
        for row in y:
            state, P = self._step(state, P)
            gain = np.linalg.solve(P[:k, :k], P[:k]).T
            state, P = state + gain @ (row - state[:k]), P - gain @ P[:k]
        mean, variance = np.empty((2, h, k))
        for step in range(h):
            state, P = self._step(state, P)
            mean[step], variance[step] = state[:k], np.diag(P)[:k]
        return mean, variance

    def _step(self, state: Array, P: Array) -> tuple[Array, Array]:
        return self.d + self.F @ state, self.F @ ((P + P.T) / 2) @ self.F.T + self.Q


def companion(matrices: Array) -> Array:
    """Put A₁, …, Aₚ side by side in the first block row, with identities below the diagonal."""
    p, k, _ = matrices.shape
    F = np.eye(k * p, k=-k)
    if p:
        F[:k] = np.hstack(list(matrices))
    return F
