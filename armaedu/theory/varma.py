"""The vector ARMA model: several series, each driven by the past of them all."""

from typing import Any

import numpy as np

from ..inputs import arguments as check
from ..inputs.arguments import Array
from ..inputs.matrices import model_matrices
from ..inputs.several_series import as_frame, series_names
from ..printing.encoding import for_stream
from ..printing.formats import latex, short, signed_sum
from . import roots
from .forecast import Forecast
from .state_space import StateSpace, companion

ON_CIRCLE = 1e-9  # an eigenvalue this close to modulus 1 is a unit root
MAX_ROWS = 1_000_000  # a simulation runs in a Python loop


class VARMA:
    """The process y[t] = c + Φ₁y[t-1] + … + Φₚy[t-p] + ε[t] + Θ₁ε[t-1] + … + Θ_q ε[t-q].

    See lecture 16. In the methods below, `n` and `lags` are two names for the longest lag.

    Parameters
    ----------
    ar, ma : sequence of k × k matrices
        Φ₁, …, Φₚ and Θ₁, …, Θ_q. Row i is the equation of series i.
    intercept : sequence of k numbers, optional
        The constant c; zero by default.
    sigma : k × k matrix, optional
        The covariance Σ of the shocks; the identity by default.
    names : sequence of k str, optional
        The names of the series; y1, y2, … by default.

    Examples
    --------
    >>> ae.VARMA(ar=[[[0.5, 0.3], [0, 0.4]]])
    y1[t] = 0.5 y1[t-1] + 0.3 y2[t-1] + ε1[t]
    y2[t] = 0.4 y2[t-1] + ε2[t]
    Σ = [[1, 0], [0, 1]]
    """

    def __init__(
        self,
        ar: Any = (),
        ma: Any = (),
        intercept: Any = None,
        sigma: Any = None,
        *,
        names: Any = None,
    ) -> None:
        self.ar, self.ma, self.intercept, self.sigma = model_matrices(ar, ma, intercept, sigma)
        self.k = len(self.sigma)
        self.names = series_names(names, self.k)
        self._system = StateSpace(self.ar, self.ma, self.intercept, self.sigma)

    def __setattr__(self, name: str, value: Any) -> None:
        if "_system" in vars(self):
            raise AttributeError(
                f"A model cannot be changed. Make a new VARMA with another {name}."
            )
        super().__setattr__(name, value)

    @property
    def companion(self) -> Array:
        """The kp × kp matrix with Φ₁, …, Φₚ in its first k rows."""
        return companion(self.ar)

    @property
    def eigenvalues(self) -> np.ndarray:
        """Those of the companion matrix, largest first: the inverse roots of det Φ(z)."""
        return roots.in_order(np.linalg.eigvals(self.companion))

    @property
    def ma_eigenvalues(self) -> np.ndarray:
        """The inverse roots of det Θ(z), largest first."""
        return roots.in_order(np.linalg.eigvals(companion(-self.ma)))

    @property
    def is_stationary(self) -> bool:
        """Whether the model is stable: every eigenvalue lies inside the unit circle."""
        return bool(np.all(np.abs(self.eigenvalues) < 1 - ON_CIRCLE))

    @property
    def is_invertible(self) -> bool:
        """Whether every inverse root of det Θ(z) lies inside the unit circle."""
        return bool(np.all(np.abs(self.ma_eigenvalues) < 1 - ON_CIRCLE))

    @property
    def mean(self) -> Array:
        """The mean μ = (I − Φ₁ − … − Φₚ)⁻¹c."""
        self._needs_stability("mean")
        return np.linalg.solve(np.eye(self.k) - self.ar.sum(axis=0), self.intercept)

    def acovf(self, n: int | None = None, *, lags: int | None = None) -> Array:
        """Return Γ(0), …, Γ(n). Entry [h, i, j] is the covariance of y_i[t] with y_j[t-h].

        For a VAR(1), Γ(0) = Φ Γ(0) Φ′ + Σ and Γ(h) = Φ Γ(h-1).
        """
        self._needs_stability("autocovariances")
        with_y = self._system.stationary_covariance()[:, : self.k]
        return self._powers(with_y, check.longest_lag(n, lags))

    def psi(self, n: int | None = None, *, lags: int | None = None) -> Array:
        """Return Ψ₀ = I, Ψ₁, …, Ψₙ of y[t] = μ + Σ Ψⱼ ε[t-j]: Ψⱼ = Θⱼ + Φ₁Ψ[j-1] + … + ΦₚΨ[j-p]."""
        return self._powers(self._system.G, check.longest_lag(n, lags))

    def impulse_response(
        self, n: int | None = None, orthogonal: bool = False, *, lags: int | None = None
    ) -> Array:
        """Return responses at lags 0 to `n`. Entry [h, i, j] is that of series i to shock j.

        Plain responses are Ψ_h, to one unit of ε_j alone. Orthogonal ones are Ψ_h P, with
        Σ = PP′ and P lower triangular: to uncorrelated shocks of one standard deviation. They
        depend on the order of the series, as shock j moves no earlier series at lag 0.
        """
        check.choice(orthogonal, "orthogonal", (False, True))
        psi = self.psi(n, lags=lags)
        if orthogonal:
            return psi @ np.linalg.cholesky(self.sigma)
        return psi

    def forecast_mse(self, h: int) -> Array:
        """Return the error covariances 1, …, `h` steps ahead: the partial sums of Ψ_j Σ Ψ_j′."""
        psi = self.psi(check.integer(h, "h", 1, check.MAX_HORIZON) - 1)
        return np.cumsum(psi @ self.sigma @ psi.transpose(0, 2, 1), axis=0)

    def simulate(self, n: int, seed: Any = None) -> Array:
        """Return `n` rows, driven by ε[t] = P z[t], z = default_rng(seed).standard_normal((n, k)).

        A stable model starts in its stationary distribution, and any other starts from zero.
        """
        rng, system = check.generator(seed), self._system
        z = rng.standard_normal((check.integer(n, "n", 1, MAX_ROWS), self.k))
        start = np.zeros_like(system.d)
        if self.is_stationary:
            start = system.stationary_draw(rng.spawn(1)[0])
        with np.errstate(over="ignore", invalid="ignore"):
            return _finite(system.path(start, z @ np.linalg.cholesky(self.sigma).T))

    def forecast(self, data: Any, h: int, *, missing: str = "raise") -> dict[str, Forecast]:
        """Return, by name, each series' exact forecasts for the `h` dates that follow `data`.

        ŷ[n+h] = c + Σ Φⱼ ŷ[n+h-j] + Σ Θⱼ ε̂[n+h-j], with 0 for each future shock.
        Columns are matched by name, or by position if the model or the data have no names.
        """
        h = check.integer(h, "h", 1, check.MAX_HORIZON)
        table, unnamed = as_frame(data, missing), series_names(None, self.k)
        if set(table) == set(self.names):
            table = table[list(self.names)]
        elif table.shape[1] != self.k or unnamed not in (self.names, tuple(table)):
            raise ValueError(
                f"The model is of {list(self.names)}, but the data hold {list(table)}."
            )
        if len(table) < len(self.ar):
            raise ValueError(f"The model needs {len(self.ar)} rows of data, but has {len(table)}.")
        with np.errstate(over="ignore", invalid="ignore"):
            mean, variance = self._system.predict(table.to_numpy(), h, self.is_stationary)
        se = np.sqrt(_finite(variance))
        levels = self.mean.tolist() if self.is_stationary else [None] * self.k
        names = self.names if tuple(table) == unnamed else tuple(table)
        return {
            name: Forecast.after(table.iloc[:, i].rename(name), mean[:, i], se[:, i], levels[i])
            for i, name in enumerate(names)
        }

    def equation(self, digits: int = 4) -> str:
        """Return the model as plain text, a line for each series."""
        shocks = [f"ε{j + 1}" for j in range(self.k)]
        lines = []
        for i, name in enumerate(self.names):
            ar, ma = _terms(self.ar[:, i], self.names), _terms(self.ma[:, i], shocks)
            terms = [(self.intercept[i], ""), *ar, (1.0, f"{shocks[i]}[t]"), *ma]
            lines.append(f"{name}[t] = {signed_sum(terms, digits)}")
        return "\n".join(lines)

    def __repr__(self) -> str:
        rows = ", ".join(f"[{', '.join(map(short, row))}]" for row in self.sigma)
        return for_stream(f"{self.equation()}\nΣ = [{rows}]")

    def _repr_latex_(self) -> str:
        terms = [_pmatrix(self.intercept[:, None])] if self.intercept.any() else []
        terms += [f"{_pmatrix(a)} y[t-{lag}]" for lag, a in enumerate(self.ar, 1)]
        terms += ["ε[t]", *(f"{_pmatrix(a)} ε[t-{lag}]" for lag, a in enumerate(self.ma, 1))]
        return latex(rf"y[t] = {' + '.join(terms)},  \Sigma = {_pmatrix(self.sigma)}")

    def _powers(self, block: Array, n: int) -> Array:
        """Return the first k rows of Fʰ × block, for h = 0, …, n."""
        result = np.empty((n + 1, self.k, self.k))
        with np.errstate(over="ignore", invalid="ignore"):
            for h in range(len(result)):
                result[h], block = block[: self.k], self._system.F @ block
        return _finite(result)

    def _needs_stability(self, what: str) -> None:
        if not self.is_stationary:
            raise ValueError(
                f"This model is not stable, so it has no {what}. It has an eigenvalue of modulus "
                f"{abs(self.eigenvalues[0]):.4f}, and all must be below 1. Impulse responses, "
                "simulate and forecast still work."
            )


def _finite(values: Array) -> Array:
    if not np.isfinite(values).all():
        reach = np.nonzero(~np.isfinite(values))[0][0]
        raise ValueError(f"This explosive model overflows at step {reach}. Ask for fewer steps.")
    return values


def _terms(rows: Array, names: Any) -> list[tuple[float, str]]:
    return [(a, f"{names[j]}[t-{lag + 1}]") for (lag, j), a in np.ndenumerate(rows)]


def _pmatrix(matrix: Array) -> str:
    rows = r" \\ ".join(" & ".join(map(short, row)) for row in matrix)
    return rf"\begin{{pmatrix}} {rows} \end{{pmatrix}}"
