"""The one-step errors of a series with gaps, given only its observed past.

This is a Kalman filter that takes a block of periods at once. Its state is that of
`gap_likelihood`: the change that the unknown past makes to the next R residuals.
"""

import numpy as np
from scipy.linalg import solve_triangular

from ...inputs.arguments import Array
from ...printing.progress_bar import heartbeat
from ...theory.recursion import lfilter
from .gap_likelihood import Responses
from .gaps import Gaps, one_step_errors, staircase
from .presample import presample
from .shifted import shifts, toeplitz, with_length

BLOCK = 48  # periods taken at once: more need a larger QR factor, and fewer need more calls


def gap_residuals(w: Array, gaps: Gaps, phi: Array, theta: Array) -> Array:
    """Return the one-step errors, scaled to variance σ², with NaN for each gap.

    `w` holds the differences of the filled series, which has mean zero. An early gap has no
    period of its own among them. Its NaN is at the first period whose forecast depends on it.
    """
    n = len(w)
    series = np.array([w, *(with_length(row, n) for row in gaps.early)])
    is_gap = gaps.is_gap[gaps.lost :]
    observed = _filtered(series, is_gap, gaps.delta, phi, theta)[:, ~is_gap]
    errors = np.full(n, np.nan)
    if len(gaps.early):
        errors[~is_gap] = one_step_errors(observed[0], staircase(observed[1:]))
    else:
        errors[~is_gap] = observed[0]
    return errors


def _filtered(series: Array, is_gap: np.ndarray, delta: Array, phi: Array, theta: Array) -> Array:
    """Return the scaled one-step errors of each row of `series`, as if it had no early gap."""
    p, r = len(phi) - 1, max(len(phi), len(theta), 2) - 1
    R = max(p + len(delta) - 1, r)
    block = max(BLOCK, R)
    phi, theta = with_length(phi, r + 1), with_length(theta, r + 1)
    responses, before = Responses(phi, theta, delta, R, block + R), presample(phi, theta)
    assert before is not None  # a fit has been evaluated here
    residuals = lfilter(phi, theta, series)

    # The state is mean + ξ′ spread, for independent standard normal ξ. At first it comes from the
    # r values before the sample, which are θ(L) applied to values of the AR part.
    from_ar = toeplitz(theta[:r]).T @ shifts(responses.pi[: r + R], r)[:, r:]
    spread = solve_triangular(before.factor, from_ar, trans="T")
    mean = np.zeros((len(series), R))

    errors = np.full(series.shape, np.nan)
    for start in range(0, len(is_gap), block):
        here = is_gap[start : start + block]
        length, count = len(here), len(spread)
        to_state = responses.to_state[:, : length + R]
        known = mean @ to_state
        known[:, :length] += residuals[:, start : start + length]

        # Regress the residuals on ξ, on the gaps, and on each observed value from last to first.
        # What a value adds, when all later ones are free, is its one-step error.
        gaps, seen = np.flatnonzero(here), np.flatnonzero(~here)[::-1]
        unknown = np.vstack([spread @ to_state, responses.to_gap[gaps, : length + R]])
        rows = np.vstack([unknown, responses.to_gap[seen, : length + R], known])
        prior = np.eye(count, len(rows))
        factor = np.asarray(np.linalg.qr(np.vstack([rows[:, :length].T, prior]), mode="r"))
        free, effects = len(unknown), factor[:, -len(series) :].T
        errors[:, start + seen] = effects[:, free:] * np.sign(factor.diagonal()[free:])

        onward = solve_triangular(factor[:free, :free], unknown[:, length:], trans="T")
        mean = known[:, length:] - effects[:, :free] @ onward
        spread = np.linalg.qr(onward, mode="r")  # the same covariance, in at most R rows
        heartbeat()
    return errors
