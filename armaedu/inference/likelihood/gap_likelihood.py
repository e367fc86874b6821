"""The exact likelihood of a series with gaps, in time and memory proportional to n.

As in `banded`, the residuals ε = φ(L)/θ(L) δ(L) y are linear in some unknowns: the r values before
the sample, and now also the error of the number that fills each gap. Again

    −2 ln L = n ln(2π S/n) + n + ln|N| − ln|P|,

where n counts what was observed, and N has a row for each unknown. N is too large to write out.
But all that the unknowns before some time do to the residuals after it is fixed by what they do to
the next R = max(p + d + Ds, q) of them, since the rest follow from θ(L) ε = 0. Call those R
changes the state. Cut the series into stretches, and make two passes.

1. From the last stretch to the first. The sum of squares of all later stretches is a quadratic in
   the state. Add this stretch's squares, and minimise over its gaps. That leaves a quadratic in
   the state at its start, and one factor of |N|.
2. From the first stretch to the last. The distribution of the state gives that of the stretch's
   gaps and of the next state. These give the gaps' estimates, and also the gradient.

The weights of the regressors and of y, which are (−β, 1) up to scale, travel with the state.
"""

from collections.abc import Iterator
from math import log
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpotrf, dtrtri

from ...inputs.arguments import Array
from ...printing.progress_bar import heartbeat
from ...theory.recursion import lfilter
from .gaps import Gaps
from .presample import Presample, presample
from .shifted import (
    FLOOR,
    ONE,
    delays,
    lagged_products,
    shifts,
    toeplitz,
    unshift,
    unshift_by,
    with_length,
)
from .value import LikelihoodValue

# A stretch costs a fixed number of calls, plus its length × (its gaps + R)² operations. These
# limits keep the two costs alike. They change the speed, and not the result.
MOST_GAPS = 40
LONGEST = 512
STATES_IN_A_STRETCH = 6  # with a long season, passing the state on costs R³, so do it seldom


class Stretch(NamedTuple):
    """Some consecutive periods of the differenced series."""

    start: int
    length: int
    offsets: np.ndarray  # of its gaps, from its start


class Step(NamedTuple):
    """What the first pass learns of the unknowns of one stretch."""

    best: Array  # times the state and weights, it gives the best unknowns, then those two again
    covariance: Array  # of the unknowns around their best values, over σ²
    log_factor: float  # the log of this stretch's factor of |N|
    earlier: Array  # the matrix of the sum of squares from its start, in the state and weights
    later: Array  # the same from its end


class Smoothed(NamedTuple):
    """What the observed values say about the gaps. Variances are over σ²."""

    corrections: Array  # to add to the numbers that fill the gaps
    variances: Array
    ahead: Array  # the covariance of the past's part in θ(L) ε[t], for the next R periods


class Responses:
    """How the next `width` residuals respond to each kind of unknown, for a state of size R."""

    def __init__(self, phi: Array, theta: Array, delta: Array, R: int, width: int) -> None:
        impulse = np.full(width, FLOOR)
        impulse[0] = 1.0
        self.h = lfilter(ONE, theta, impulse)  # 1/θ(L)
        self.pi = lfilter(phi, theta, impulse)  # φ(L)/θ(L)
        self.to_gap = delays(np.convolve(self.pi, delta)[:width], width)  # row t: a gap at t
        self.theta_matrix = toeplitz(with_length(theta, R))
        self.h_rows = shifts(self.h, R)
        self.to_state = self.theta_matrix.T @ self.h_rows  # its first R columns are the identity


class GapLikelihood:
    """The likelihood of differenced `data` (a row for each regressor, then y) that have `gaps`.

    φ(L) has degree p, and both polynomials are padded to degree r. The deviance leaves out
    ln|G′G| (see `Gaps`), so that for white noise it is n ln S, as it is without gaps.
    """

    def __init__(self, data: Array, gaps: Gaps, p: int, r: int) -> None:
        self.data, self.gaps, self.r = data, gaps, r
        self.R = max(p + gaps.lost, r)
        self.nobs = data.shape[1] - len(gaps.at)
        self.stretches = _cut(data.shape[1], gaps.starts, self.R)
        self.width = max(r, *(stretch.length for stretch in self.stretches)) + self.R
        self.log_volume = gaps.log_volume
        # The opening comes before the first stretch. Its unknowns are the r values before the
        # sample and the early gaps. Each row says what one adds to the differenced series.
        self.opening = np.zeros((r + len(gaps.early), r + gaps.lost))
        self.opening[:r, :r] = np.eye(r)
        self.opening[r:, r:] = gaps.early

    def __call__(self, phi: Array, theta: Array) -> LikelihoodValue | None:
        """Evaluate at two arrays of r + 1 coefficients; None if φ(L) is not stationary."""
        before = presample(phi, theta)
        if before is None:
            return None
        passes = Passes(self, phi, theta, before)
        if not passes.backward():
            return None
        factor, failed = dpotrf(passes.steps[0].earlier, lower=1)
        if failed:
            return None
        ssr = float(factor[-1, -1]) ** 2
        root = dtrtri(factor, lower=1)[0]
        log_N = sum(step.log_factor for step in passes.steps)
        log_P = 2 * float(np.log(before.factor.diagonal()).sum())
        deviance = self.nobs * log(ssr) + log_N - log_P - 2 * self.log_volume
        by_phi, by_theta, residuals = passes.gradient(root[-1])
        return LikelihoodValue(deviance, by_phi, by_theta, ssr, root, residuals)


class Passes:
    """The two passes at one φ(L) and θ(L).

    Each stretch has a matrix of rows: one for each of its unknowns, each element of the state and
    each series. A row holds its effect on the stretch's residuals, on the next state, and on the
    weights.
    """

    def __init__(self, model: GapLikelihood, phi: Array, theta: Array, before: Presample) -> None:
        self.model, self.phi, self.theta, self.before = model, phi, theta, before
        self.responses = Responses(phi, theta, model.gaps.delta, model.R, model.width)
        self.series = lfilter(phi, theta, model.data)
        self.identity = np.eye(model.R + len(model.data))
        self.D = toeplitz(before.d)
        self.steps: list[Step] = []  # the opening's, then each stretch's

    def backward(self) -> bool:
        """Make the first pass, and say whether N is positive definite."""
        later = np.zeros_like(self.identity)
        for stretch in reversed(self.model.stretches):
            products = _products(self._rows(stretch), later)
            step = self._minimised(products, len(stretch.offsets), later)
            if step is None:
                return False
            self.steps.append(step)
            later = step.earlier
            heartbeat()
        r = self.model.r
        products = _products(self._opening_rows(), later)
        products[:r, :r] -= self.D.T @ self.D
        step = self._minimised(products, len(self.model.opening), later)
        if step is None:
            return False
        self.steps.append(step)
        self.steps.reverse()
        return True

    def forward(self, weights: Array) -> Iterator[tuple[Array, Array]]:
        """Make the second pass. For the opening and then each stretch, yield two matrices.

        The first holds the second moments of the rows' coefficients. The second is half the
        derivative of the deviance in each element of the rows.
        """
        self.carried = np.outer(weights, weights)  # the second moments of the state and weights
        for stretch, step in zip([None, *self.model.stretches], self.steps, strict=True):
            rows = self._opening_rows() if stretch is None else self._rows(stretch)
            count, length = len(step.covariance), rows.shape[1] - len(step.later)
            moments = step.best @ self.carried @ step.best.T
            moments[:count, :count] += step.covariance
            slopes = moments @ rows
            self.carried = rows[:, length:].T @ slopes[:, length:]
            slopes[:, length:] = slopes[:, length:] @ step.later
            heartbeat()
            yield moments, slopes

    def gradient(self, weights: Array) -> tuple[Array, Array, Array]:
        """Return the derivatives of the deviance in φ(L) and θ(L), and the residuals.

        `of_x` is half the derivative of the deviance in x. The chain rule leads from the rows
        back to the responses and the filtered series, and from those to φ(L) and θ(L).
        """
        model, responses, phi, theta = self.model, self.responses, self.phi, self.theta
        r, R, width = model.r, model.R, model.width
        stages = self.forward(np.sqrt(model.nobs) * weights)
        moments, slopes = next(stages)
        of_d = -unshift(moments[:r, :r] @ self.D.T)
        of_opening = unshift(model.opening.T @ slopes[: len(model.opening), : r + R])

        of_gap, of_state = np.zeros(width), np.zeros((R, width))
        of_series = np.empty(model.data.shape[1])
        for (start, length, offsets), (_, slopes) in zip(model.stretches, stages, strict=True):
            count, reach = len(offsets), length + R
            if count:
                of_gap[:reach] += unshift_by(slopes[:count, :reach], offsets)
            of_state[:, :reach] += slopes[count : count + R, :reach]
            of_series[start : start + length] = slopes[-1, :length] / weights[-1]

        # The responses are all made from h = 1/θ(L): π = φh, a gap's is δπ, and d = φ*h.
        h = responses.h
        of_pi = lagged_products(of_gap, model.gaps.delta, width)
        of_pi[: r + R] += of_opening
        of_h = unshift(responses.theta_matrix @ of_state) + lagged_products(of_pi, phi, width)
        of_h[:r] += lagged_products(of_d, phi[::-1], r)
        by_phi = lagged_products(of_pi, h, r + 1) + lagged_products(of_d, h[:r], r + 1)[::-1]
        by_theta = with_length(unshift(of_state @ responses.h_rows.T), r + 1)
        by_theta -= lagged_products(_backwards(theta, of_h), h, r + 1)

        of_input = _backwards(theta, of_series)
        by_phi += lagged_products(of_input, weights @ model.data, r + 1)
        by_theta -= lagged_products(of_input, weights @ self.series, r + 1)
        return 2 * (by_phi[1:] + self.before.by_phi), 2 * by_theta[1:], of_series / model.nobs

    def _rows(self, stretch: Stretch) -> Array:
        start, length, offsets = stretch
        R, count, carried = self.model.R, len(offsets), len(self.identity)
        rows = np.zeros((count + carried, length + carried))
        rows[:count, : length + R] = self.responses.to_gap[offsets, : length + R]
        rows[count : count + R, : length + R] = self.responses.to_state[:, : length + R]
        rows[count + R :, :length] = self.series[:, start : start + length]
        rows[count + R :, length:] = self.identity[R:]
        return rows

    def _opening_rows(self) -> Array:
        r, R, opening = self.model.r, self.model.R, self.model.opening
        rows = np.zeros((len(opening) + len(self.series), r + len(self.identity)))
        pi_rows = shifts(self.responses.pi[: r + R], opening.shape[1])
        rows[: len(opening), : r + R] = opening @ pi_rows
        rows[len(opening) :, r:] = self.identity[R:]
        return rows

    def _minimised(self, products: Array, count: int, later: Array) -> Step | None:
        """Minimise a quadratic over its first `count` variables; None if it has no minimum."""
        kept = len(products) - count
        identity = self.identity[:kept, :kept]
        if count == 0:
            return Step(identity, np.eye(0), 0.0, products, later)
        factor, failed = dpotrf(products[:count, :count], lower=1)
        if failed:
            return None
        log_factor = 2 * sum(map(log, factor.diagonal().tolist()))
        root = dtrtri(factor, lower=1)[0]
        explained = root @ products[:count, count:]
        best = np.concatenate([-root.T @ explained, identity])
        earlier = products[count:, count:] - explained.T @ explained
        return Step(best, root.T @ root, log_factor, earlier, later)


def smooth(w: Array, gaps: Gaps, phi: Array, theta: Array) -> Smoothed:
    """Estimate the gaps of a series with mean zero, from `w`, its differences once it is filled."""
    p, r = len(phi) - 1, max(len(phi), len(theta), 2) - 1
    phi, theta = with_length(phi, r + 1), with_length(theta, r + 1)
    model, before = GapLikelihood(w[None], gaps, p, r), presample(phi, theta)
    assert before is not None  # a fit has been evaluated here
    passes = Passes(model, phi, theta, before)
    passes.backward()
    # With a weight of 1 on y, the moments with that weight are means. With 0, all are covariances.
    means, variances = [], []
    for step, (moments, _) in zip(passes.steps, passes.forward(ONE), strict=True):
        means.append(moments[: len(step.covariance), -1])
    for step, (moments, _) in zip(passes.steps, passes.forward(np.zeros(1)), strict=True):
        variances.append(moments.diagonal()[: len(step.covariance)])
    theta_matrix = passes.responses.theta_matrix
    ahead = theta_matrix @ passes.carried[:-1, :-1] @ theta_matrix.T
    return Smoothed(np.concatenate(means)[r:], np.concatenate(variances)[r:], ahead)


def _cut(n: int, gaps: np.ndarray, R: int) -> list[Stretch]:
    """Cut n periods into stretches that are not too long and have not too many `gaps`."""
    longest, most = max(LONGEST, STATES_IN_A_STRETCH * R), max(MOST_GAPS, R)
    stretches, start, first = [], 0, 0
    while start < n:
        end = min(start + longest, n)
        if first + most < len(gaps):
            end = min(end, int(gaps[first + most]))
        last = int(np.searchsorted(gaps, end))
        stretches.append(Stretch(start, end - start, gaps[first:last] - start))
        start, first = end, last
    return stretches


def _products(rows: Array, later: Array) -> Array:
    """Return the matrix of the sum of squares from a stretch's start, in its rows' coefficients."""
    inside, after = rows[:, : -len(later)], rows[:, -len(later) :]
    return inside @ inside.T + after @ later @ after.T


def _backwards(theta: Array, x: Array) -> Array:
    """Run the filter 1/θ(L) backwards in time."""
    return lfilter(ONE, theta, x[::-1])[::-1]
