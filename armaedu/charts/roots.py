"""Where a model lives: its roots against the unit circle, and the AR(2) triangle."""

from collections import Counter
from functools import cache

import numpy as np

from ..theory.arma import ARMA
from .marks import Mark, area, handle, hline, line, points, text, vline
from .panel import Panel

CIRCLE = np.exp(2j * np.pi * np.linspace(0, 1, 73))
FARTHEST_ROOT = 20.0  # roots beyond this are left off the picture


def unit_circle(title: str, marks: list[Mark], inverse: bool = True) -> Panel:
    """Put marks on the complex plane, with the stable region shaded."""
    reach = 1.3 if inverse else 3.0
    box, marks = (-reach, reach), [*_plane(reach, inverse), *marks]
    return Panel(title, marks, "real part", "imaginary part", box, box, equal=True)


@cache
def _plane(reach: float, inverse: bool) -> tuple[Mark, ...]:
    stable = CIRCLE
    if not inverse:  # a square with a round hole
        square = reach * np.array([1 + 1j, 1 - 1j, -1 - 1j, -1 + 1j])
        stable = np.concatenate([square, [complex(np.nan, np.nan)], CIRCLE])
    return (
        area(stable.real, stable.imag, color="grey", opacity=0.1),
        hline(0, size=0.4),
        vline(0, size=0.4),
        line(CIRCLE.real, CIRCLE.imag, color="grey"),
    )


def roots_panel(model: ARMA, inverse: bool = True, draggable: bool = False, span: int = 1) -> Panel:
    """Show the AR and MA roots, or their inverses. Handles are named ar0, ar1, …, ma0, …."""
    return circle_panel(model.ar_inverse_roots, model.ma_inverse_roots, inverse, draggable, span)


def circle_panel(
    ar: np.ndarray, ma: np.ndarray, inverse: bool = True, draggable: bool = False, span: int = 1
) -> Panel:
    """Show these AR and MA inverse roots, or with ``inverse=False`` their reciprocals."""
    marks: list[Mark] = []
    left_off = 0
    for side, roots, color, shape in (
        ("ar", ar, "orange", "dot"),
        ("ma", ma, "green", "diamond"),
    ):
        shown = roots if inverse else 1 / roots[np.abs(roots) > 1 / FARTHEST_ROOT]
        left_off += len(roots) - len(shown)
        marks += root_marks(shown, side if draggable else "", side.upper(), color, shape)
    title = "Inverse roots: stable inside" if inverse else "Roots: stable outside"
    panel = unit_circle(title, marks, inverse)
    panel.span = span
    if left_off:
        panel.message = f"{left_off} more, beyond {FARTHEST_ROOT:g}"
    elif not marks:
        panel.message = "White noise has no roots."
    return panel


def root_marks(roots: np.ndarray, name: str, label: str, color: str, shape: str) -> list[Mark]:
    """Mark roots, with a count beside repeated ones. Given a `name`, they can be dragged."""
    style = {"label": label, "color": color, "shape": shape}
    if name:
        marks = [handle(f"{name}{i}", z.real, z.imag, **style) for i, z in enumerate(roots)]
    else:
        size = 1.6 if len(roots) < 9 else 1.1
        marks = [points(roots.real, roots.imag, size=size, **style)] if len(roots) else []
    places = Counter((round(z.real, 9), round(z.imag, 9)) for z in roots.tolist())
    for (x, y), count in sorted(places.items()):
        if count > 1:
            marks.append(text(x, y + 0.24, f"×{count}", color=color))
    return marks


def triangle_panel(marks: list[Mark], span: int = 1) -> Panel:
    """Put marks on the (φ₁, φ₂) plane, where stationary AR(2) models fill a triangle."""
    marks = [*_triangle(), *marks]
    return Panel("Stationarity triangle", marks, "φ₁", "φ₂", (-2.5, 2.5), (-1.6, 1.6), span=span)


@cache
def _triangle() -> tuple[Mark, ...]:
    phi1 = np.linspace(-2, 2, 41)
    return (
        area([-2, 0, 2], [-1, 1, -1], color="grey", opacity=0.1),
        area(phi1, -(phi1**2) / 4, color="sky", opacity=0.25),
        line([-2, 0, 2, -2], [-1, 1, -1, -1], color="grey"),
        text(0, 0.25, "real", color="grey"),
        text(0, -0.75, "complex", color="grey"),
    )
