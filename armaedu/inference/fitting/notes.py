"""What the roots of a fit say about it, in words."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...inputs.arguments import Array
from ...theory.roots import close_pairs
from ..likelihood.peaks import Peak
from .specification import Specification

NEAR_UNIT = 0.98  # an AR inverse root this large is hard to tell from a unit root
ON_CIRCLE = 0.995  # an MA inverse root this large counts as on the circle
NEAR_COMMON = 0.1  # AR and MA inverse roots this close nearly cancel


class Note(NamedTuple):
    """A remark on a fit. `flaw` is a few words, if it is a reason to prefer another order."""

    text: str
    flaw: str = ""


def notes_on(spec: Specification, peak: Peak) -> Iterator[Note]:
    """Yield the remarks on a fit. Seasonal factors are judged as polynomials in Lˢ."""
    ar, ma, sar, sma = peak.point.coefficients
    for kind, phi, theta, d in (("", -ar, ma, spec.d), ("seasonal ", -sar, sma, spec.D)):
        ar_roots, ma_roots = _inverse_roots(phi), _inverse_roots(theta)
        if len(ar_roots) and abs(ar_roots[0]) > NEAR_UNIT:
            yield _unit_root(kind, ar_roots[0])
        if len(ma_roots) and abs(ma_roots[0]) > ON_CIRCLE:
            yield _ma_boundary(kind, ma_roots, d)
        if pairs := close_pairs(ar_roots, ma_roots, NEAR_COMMON):
            i, j = pairs[0]
            yield Note(
                f"The {kind}AR and MA parts have near-common roots (inverse roots "
                f"{_written(ar_roots[i])} and {_written(ma_roots[j])}), which almost cancel. The "
                "model is probably over-fitted, and its z-tests cannot be trusted. Try lowering "
                "both orders.",
                f"near-common {kind}roots",
            )
    if not peak.converged:
        yield Note(
            "The optimiser did not converge: the likelihood was still rising, towards the edge "
            "of the models allowed. Try a smaller model, or another number of differences.",
            "did not converge",
        )


def _inverse_roots(a: Array) -> np.ndarray:
    """Return the non-zero inverse roots of 1 + a₁z + …, largest first."""
    roots = np.roots(np.append(1.0, a)) if len(a) > 1 else -a
    roots = roots[roots != 0]
    return roots[np.argsort(-np.abs(roots), kind="stable")]


def _unit_root(kind: str, root: complex) -> Note:
    state = "is not stationary" if abs(root) >= 1 else "is close to a unit root"
    if abs(np.angle(root)) < 0.15:
        advice = f"Consider {kind}differencing ({'D' if kind else 'd'} one higher), or a trend."
    else:
        advice = (
            f"It gives an almost fixed cycle of {2 * np.pi / abs(np.angle(root)):.1f} "
            f"{kind}periods. If that is a season, try seasonal dummies or "
            "seasonal differencing."
        )
    return Note(
        f"The {kind}AR part {state} (an inverse root has modulus {abs(root):.4f}), so the "
        f"standard errors are unreliable. {advice}"
    )


def _ma_boundary(kind: str, roots: np.ndarray, differences: int) -> Note:
    cause = "The model may have more terms than the data support."
    if differences and (np.abs(roots - 1) < 0.05).any():
        instead = "seasonal dummies" if kind else "a mean or a trend"
        cause = f"This suggests over-differencing: try one {kind}difference fewer, with {instead}."
    return Note(
        f"The {kind}MA part has a root on or next to the unit circle (modulus "
        f"{abs(roots[0]):.3f}), the boundary of invertibility, where standard errors are "
        f"unreliable. {cause}",
        f"{kind}MA root on the unit circle",
    )


def _written(root: complex) -> str:
    return f"{root.real:.3f} ± {abs(root.imag):.3f}i" if root.imag else f"{root.real:.3f}"
