"""What each form of the likelihood returns."""

from typing import NamedTuple

from ...inputs.arguments import Array


class LikelihoodValue(NamedTuple):
    """A likelihood at one φ(L) and θ(L), with β and σ² at their best."""

    deviance: float  # −2 ln L, less the constant n ln(2π/n) + n
    by_phi: Array  # its derivatives in the coefficients of L, L², … in φ(L)
    by_theta: Array  # and in θ(L)
    ssr: float  # the sum of squares S
    root: Array  # the inverse Cholesky factor of the filtered data's cross-products
    residuals: Array  # in units of √ssr

    @property
    def beta(self) -> Array:
        """The generalised least squares estimate of β."""
        return -self.root[-1, :-1] / self.root[-1, -1]

    @property
    def beta_cov(self) -> Array:
        """Its covariance matrix over σ², if φ and θ were known."""
        return self.root[:-1, :-1].T @ self.root[:-1, :-1]
