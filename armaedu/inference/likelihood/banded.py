"""The exact Gaussian likelihood of φ(L)(y[t] − x[t]′β) = θ(L) ε[t], and its gradient.

This equals lecture 9's likelihood, `ae.textbook.loglik`, and is arranged for speed.

The residual recursion ε = φ(L)/θ(L) y needs a past. Put r = max(p, q) unknown values z before
the sample. The residuals are linear in z and β, so the sum of squares

    S(z, β) = |ε|² − |Dz|²

is a quadratic. (The second term gives z its stationary distribution: see `presample`, which
defines D and P.) Integrating z out, and maximising over β and σ², leaves

    −2 ln L = n ln(2π S/n) + n + ln|N| − ln|P|,

where S is the minimum, and N is the matrix of the quadratic in z.
"""

from math import log

import numpy as np
from scipy.linalg.lapack import dpotrf, dtrtri

from ...inputs.arguments import Array
from ...printing.progress_bar import heartbeat
from ...theory.recursion import lfilter
from .gap_likelihood import GapLikelihood
from .gaps import Gaps
from .presample import presample
from .shifted import FLOOR, ONE, shifts, toeplitz, unshift
from .value import LikelihoodValue

LONG = 2_000  # in a shorter series, looking for the end of the π weights costs more than it saves
NEGLIGIBLE = 1e-18  # a π weight this small is lost in rounding beside π₀ = 1


class ExactLikelihood:
    """The likelihood of `data` (a row for each regressor, then y) for polynomials of degree r.

    With `gaps` the work is done by `GapLikelihood`, which is faster if told the AR degree `p`.
    """

    def __init__(self, data: Array, r: int, gaps: Gaps | None = None, p: int | None = None) -> None:
        self.data, self.r = data, r
        self.nobs = data.shape[1]
        self.with_gaps = None
        if gaps is not None:
            self.with_gaps = GapLikelihood(data, gaps, r if p is None else p, r)
            self.nobs = self.with_gaps.nobs

    def __call__(self, phi: Array, theta: Array) -> LikelihoodValue | None:
        """Evaluate at two arrays of r + 1 coefficients; None if φ(L) is not stationary."""
        if self.with_gaps is not None:
            return self.with_gaps(phi, theta)
        r, n = self.r, self.nobs
        before = presample(phi, theta)
        if before is None:
            return None
        D = toeplitz(before.d)

        # Filter an impulse, which gives the π weights, and the data, which start after r zeros.
        rows = np.full((1 + len(self.data), r + n), FLOOR)
        rows[0, 0] = 1.0
        rows[1:, r:] = self.data
        filtered = lfilter(phi, theta, rows)
        pi, series = _until_negligible(filtered[0], r), filtered[1:]
        m = len(pi)

        # Each unknown z adds a shifted copy of the π weights to the residuals.
        Z = shifts(pi, r)
        size = r + len(series)
        products = np.empty((size, size))
        products[:r, :r] = Z.dot(Z.T) - D.T.dot(D)  # N
        products[r:, :r] = series[:, :m].dot(Z.T)
        products[r:, r:] = series.dot(series.T)
        heartbeat()

        # One Cholesky factor holds |N|, the minimum S, and the z and β that reach it.
        factor, failed = dpotrf(products, lower=1)
        if failed:
            return None
        diagonal = factor.diagonal()
        ssr = float(diagonal[-1]) ** 2
        ratios = diagonal[:r] / before.factor.diagonal()
        deviance = n * log(ssr) + 2 * sum(map(log, ratios.tolist()))
        root = dtrtri(factor, lower=1)[0]
        z, weights = root[-1, :r], root[-1, r:]
        residuals = weights.dot(series)
        residuals[:m] += z.dot(Z)

        # Half the derivatives of the deviance in the residuals, the π weights and d.
        N_inverse = root[:r, :r].T.dot(root[:r, :r])
        slopes = np.zeros((3, n + 2 * r))
        slopes[0, : n + r] = n * residuals
        slopes[1, :m] = unshift(N_inverse.dot(Z))
        slopes[2, :r] = unshift((N_inverse + n * z[:, None] * z).dot(D.T))

        # All three came out of the filter 1/θ(L), so the chain rule runs it backwards in time.
        of_residuals, of_pi, of_d = lfilter(ONE, theta, slopes[:, ::-1])[:, ::-1]
        completed = weights.dot(rows[1:])
        completed[:r] = z
        by_phi = np.correlate(of_residuals[1:], completed) + of_pi[1 : r + 1] - of_d[r - 1 :: -1]
        by_theta = (
            np.correlate(of_d[1 : 2 * r], before.d)
            - np.correlate(of_residuals[1:], residuals)
            - np.correlate(of_pi[1 : m + r], pi)
        )
        by_phi = by_phi + before.by_phi
        return LikelihoodValue(deviance, 2 * by_phi, 2 * by_theta, ssr, root[r:, r:], residuals[r:])


def _until_negligible(pi: Array, r: int) -> Array:
    """Cut the π weights of a long series where they have died out, leaving room to shift them."""
    if len(pi) < LONG:
        return pi
    dead = (np.abs(pi[::-1]) > NEGLIGIBLE).argmax()
    return pi[: len(pi) - dead + 2 * r]
