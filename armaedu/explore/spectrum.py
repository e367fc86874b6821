"""The spectrum explorer: walk round the unit circle, and read the spectrum from the roots."""

import numpy as np

from ..charts import Panel, handle, points, segments, vline
from ..charts.paths import path_panel, visible_path
from ..charts.roots import roots_panel
from ..charts.spectra import frequencies_of, spectrum_panel
from ..inference.periodogram import periodogram
from ..inputs.arguments import Array
from ..theory.arma import ARMA
from .engine import Explorer, View, menu, slider
from .moving_roots import dragged
from .verdicts import stability

SIDES = {"ar": (("phi1", "phi2"), -1), "ma": (("theta1", "theta2"), 1)}  # controls, sign
LOWEST, HIGHEST = -3, 3  # the powers of ten on the spectrum's axis


def spectrum(
    phi1: float = 1.3,
    phi2: float = -0.65,
    theta1: float = 0.0,
    theta2: float = 0.0,
    nu: float = 0.25,
    n: int = 200,
    span: int = 1,
    seed: int = 1,
) -> Explorer:
    """Explore the spectrum of an ARMA(2,2), by dragging its roots and a point on the circle.

    With z = exp(2πiν), the spectrum is f(ν) = σ²|θ(z)|²/|φ(z)|². Each modulus is a product of
    distances from z to the inverse roots. Lecture 19.

    Parameters
    ----------
    phi1, phi2, theta1, theta2 : float
        The opening coefficients.
    nu : float
        The frequency of the point, in cycles a period.
    n, seed : int
        The length of the path, and the seed of its shocks.
    span : {1, 3, 5, 11, 21}
        How many frequencies the periodogram is averaged over.

    Examples
    --------
    >>> print(ae.explore.spectrum(phi1=0.5, phi2=0, nu=0).view.verdict)
    f(0) = 1 ÷ (0.50)² = 4.00; highest at ν = 0
    """
    controls = {
        "nu": slider("frequency ν", nu, 0, 0.5, 0.005),
        "phi1": slider("φ₁", phi1, -2, 2, stretch=True),
        "phi2": slider("φ₂", phi2, -1, 1, stretch=True),
        "theta1": slider("θ₁", theta1, -2, 2, stretch=True),
        "theta2": slider("θ₂", theta2, -1, 1, stretch=True),
        "n": slider("n", n, 50, 1000, 10),
        "span": menu("average over", span, (1, 3, 5, 11, 21)),
    }
    examples = {
        "White noise": (0, 0, 0, 0),
        "AR(1)": (0.8, 0, 0, 0),
        "Lynx": (1.38, -0.74, 0, 0),
        "Notch": (0, 0, 0, 0.9),
        "Peak and notch": (1.3, -0.65, 0, 0.65),
    }
    names = ("phi1", "phi2", "theta1", "theta2")
    presets = {label: dict(zip(names, values, strict=True)) for label, values in examples.items()}
    title = "The spectrum: drag the roots, or take the blue point round the circle"
    return Explorer(
        "spectrum",
        title,
        view,
        controls,
        presets=presets,
        drag=drag,
        seed=seed,
        handle_names={"nu": "The frequency ν, on the circle"},
    )


def view(nu: float, n: int, span: int, seed: int, **values: float) -> View:
    m = ARMA(-_side("ar", values), _side("ma", values))
    y = visible_path(m, n, seed)
    power = spectrum_panel(periodogram(y, min(span, (len(y) // 2 - 1) | 1)), m, span=2)
    power.marks = [vline(nu, color="blue", dashed=True), *power.marks]
    if m.is_stationary:
        height = np.log10(np.clip(m.spectrum(nu), 10.0**LOWEST, 10.0**HIGHEST))
        power.marks = [*power.marks, points(nu, height, color="ink", size=1.5)]
        power.ylim, power.clip = (LOWEST, HIGHEST), True
    panels = [_circle_panel(m, nu), power, path_panel(m, y, n=n, span=3)]
    return View(panels, m.equation(3), _verdict(m, nu), not m.is_stationary, lead=True)


def drag(name: str, x: float, y: float, values: dict) -> dict:
    if name == "nu":
        return {"nu": round(200 * abs(np.arctan2(y, x)) / (2 * np.pi)) / 200}
    controls, sign = SIDES[name[:2]]
    moved = np.append(sign * dragged(_side(name[:2], values), int(name[2:]), x, y), 0) + 0.0
    return dict(zip(controls, moved, strict=False))


def _side(side: str, values: dict) -> Array:
    """Return a₁, a₂ of the AR or MA polynomial, up to its last non-zero term."""
    controls, sign = SIDES[side]
    return np.trim_zeros(sign * np.array([values[name] for name in controls], float), "b")


def _circle_panel(m: ARMA, nu: float) -> Panel:
    panel, z = roots_panel(m, draggable=True), np.exp(2j * np.pi * nu)
    distances = [
        segments(z.real, z.imag, roots.real, roots.imag, color=color, dashed=True)
        for roots, color in ((m.ar_inverse_roots, "orange"), (m.ma_inverse_roots, "green"))
        if len(roots)
    ]
    panel.marks = [*distances, *panel.marks, handle("nu", z.real, z.imag, label="ν")]
    return panel


def _verdict(m: ARMA, nu: float) -> str:
    """Work out f(ν) from the distances, and say where the spectrum is highest."""
    if not m.is_stationary:
        return stability(m)
    ma, ar = _distances(m.ma_inverse_roots, nu), _distances(m.ar_inverse_roots, nu)
    grid = np.union1d(frequencies_of(m), np.linspace(0, 0.5, 2001))
    f = m.spectrum(grid)
    top = grid[f.argmax()]
    if np.ptp(f) < 0.01 * f.max():
        shape = "flat"
    elif top == 0:
        shape = "highest at ν = 0"
    else:
        shape = f"highest at a period of {1 / top:.1f}"
    return f"f({nu:g}) = {ma} ÷ {ar} = {m.spectrum(nu):.2f}; {shape}"


def _distances(roots: np.ndarray, nu: float) -> str:
    """Write the squared product of the distances from the point on the circle to these roots."""
    factors = " × ".join(f"{d:.2f}" for d in np.abs(np.exp(2j * np.pi * nu) - roots))
    return f"({factors})²" if factors else "1"
