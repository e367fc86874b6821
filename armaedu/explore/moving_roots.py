"""Turn the drag of a root into new coefficients."""

import numpy as np

from ..inputs.arguments import Array
from ..theory.roots import from_inverse_roots, inverse_roots

REACH = 1.2  # how far from the origin an inverse root can be taken
NEAR_AXIS, NEAR_CIRCLE, NEAR_ORIGIN = 0.06, 0.015, 0.01


def dragged(a: Array | list[float], index: int, x: float, y: float, inverse: bool = True) -> Array:
    """Return a₁, a₂, … of 1 + a₁z + … after its root number `index` is taken to x + iy.

    A complex root brings its conjugate along. A real root that leaves the axis takes its nearest
    real neighbour as its conjugate; with no such neighbour it stays on the axis.
    """
    roots = list(inverse_roots(np.append(1.0, a)).astype(complex))
    old = roots.pop(index)
    target = complex(round(x, 2), round(y, 2) if abs(y) > NEAR_AXIS else 0)
    partners = [old.conjugate()] if old.imag else [z for z in roots if not z.imag and target.imag]
    if not partners:
        return from_inverse_roots([*roots, _placed(target.real, inverse)])[1:]
    partner = min(partners, key=lambda z: abs(z - old))
    roots.pop(int(np.abs(np.array(roots) - partner).argmin()))
    new = _placed(target, inverse)
    return from_inverse_roots([*roots, new, new.conjugate()])[1:]


def _placed(z: complex, inverse: bool) -> complex:
    """Return the inverse root for a point: within reach, and on the circle if it is close."""
    z = z or NEAR_ORIGIN  # an inverse root at zero would vanish from the picture
    z = z if inverse else 1 / z
    modulus = 1.0 if abs(abs(z) - 1) < NEAR_CIRCLE else min(abs(z), REACH)
    return z / abs(z) * modulus
