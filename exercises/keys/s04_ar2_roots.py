"""Sheet 4: AR(2) and its roots."""

import numpy as np

from armaedu.data import datasets
from armaedu.inference.correlogram import acf
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import (
    Choice,
    Choices,
    Function,
    Interval,
    Number,
    Numbers,
    Roots,
    exercise,
)
from armaedu.theory.arma import ARMA

PHI1, PHI2 = 1.0, -0.61  # the hog cycle
HOGS = ARMA([PHI1, PHI2])


@exercise(
    "ar2-triangle",
    "The size of φ₁ alone settles nothing. Use the three sides of the triangle.",
    "All of φ₁ + φ₂ < 1, φ₂ − φ₁ < 1 and φ₂ > −1 must hold, and strictly.",
)
def triangle() -> Choices:
    pairs = [(1.5, -0.7), (0.3, 0.75), (-0.9, 0.2), (-1.1, -0.3), (0.4, -1.05), (1.25, -0.25)]
    models = zip("abcdef", map(ARMA, pairs), strict=True)
    return Choices(
        [letter for letter, model in models if model.is_stationary],
        {
            "Both coefficients of (b) are below 1, but look at their sum.": "b",
            "For (c), try the left side of the triangle, φ₂ − φ₁ < 1.": "c",
            "The inverse roots of (e) multiply to −φ₂. Can both be inside the circle?": "e",
            "(f) lies exactly on a side of the triangle, so it has a unit root.": "f",
        },
    )


@exercise(
    "ar2-roots",
    "The inverse roots solve λ² − φ₁λ − φ₂ = 0. Mind the sign of φ₂.",
    "The discriminant is negative, so they are φ₁/2 plus or minus an imaginary part.",
)
def roots() -> Roots:
    pair = HOGS.ar_inverse_roots
    return Roots(
        pair,
        {
            "Those are the roots of φ(z), not the inverse roots.": HOGS.ar_roots,
            "φ₂ is negative here: check its sign.": ARMA([PHI1, -PHI2]).ar_inverse_roots,
            "The real parts must add up to φ₁: check their sign.": -pair,
            "Halve the square root too.": pair.real + 2j * pair.imag,
        },
        wrong=[pair.real + 1j * np.sign(pair.imag) * -PHI2, pair.real + pair.imag],
    )


@exercise(
    "ar2-cycle",
    "Find the angle ω of the inverse root above the axis, in radians.",
    "cos ω is the real part divided by the modulus, and one cycle is a turn of 2π.",
)
def cycle() -> Number:
    omega = abs(np.angle(HOGS.ar_inverse_roots[0]))
    return Number(
        2 * np.pi / omega,
        {
            "That is the angle turned in one year. How many years make a full turn?": omega,
            "That is half a cycle, from peak to trough.": np.pi / omega,
            "The modulus is the square root of −φ₂.": 2 * np.pi / np.arccos(PHI1 / (-2 * PHI2)),
            "Your angle is in degrees, but 2π is in radians.": 2 * np.pi / np.degrees(omega),
        },
        wrong=[2 * np.pi / np.arccos(PHI1 / 2), 2 * np.pi / (np.pi / 2 - omega), 1 / omega],
    )


@exercise(
    "ar2-acf",
    "Use ρ(h) = φ₁ρ(h − 1) + φ₂ρ(h − 2), starting at h = 1.",
    "At h = 1 the last term holds ρ(−1), which equals ρ(1).",
)
def autocorrelations() -> Numbers:
    return Numbers(
        HOGS.acf(3)[1:],
        {
            "Those are the ψ weights: the same recursion, but ρ(−1) is not zero.": HOGS.psi(3)[1:],
            "Your list starts at lag 0, one lag too early.": HOGS.acf(2),
            "Those are autocovariances.": HOGS.acovf(3)[1:],
        },
        wrong=[ARMA([PHI1, 0]).psi(3)[1:], HOGS.acf(1)[1] ** np.arange(1, 4), HOGS.pacf(3)[1:]],
    )


@exercise(
    "ar2-picture",
    "The cycle length gives the angle ω. After one full cycle, the response is r to that power.",
    "Then φ₁ = 2r cos ω and φ₂ = −r².",
)
def picture() -> Numbers:
    r, omega = 0.9, 2 * np.pi / 8
    phi1, phi2 = 2 * r * np.cos(omega), -(r**2)
    return Numbers(
        [phi1, phi2],
        {
            "Complex roots need a negative φ₂.": [phi1, -phi2],
            "−φ₂ is the square of the modulus.": [phi1, -r],
            "From a peak to a trough is only half a cycle.": [2 * r * np.cos(2 * omega), phi2],
            "The two roots add up to twice their real part.": [phi1 / 2, phi2],
        },
        data=ARMA([phi1, phi2]).psi(20),
        tol=0.04,
        wrong=[[2 * r**8 * np.cos(omega), -(r**16)], [2 * np.cos(omega), phi2]],
    )


@exercise(
    "ar2-companion",
    "`np.eye(p, k=-1)` has ones just below the diagonal. Put the coefficients in its first row.",
    "`np.linalg.eigvals` may return negative or complex numbers. `np.abs` gives their moduli.",
)
def companion() -> Function:
    def right(phi: list[float]) -> float:
        return float(np.abs(ARMA(phi).ar_inverse_roots).max())

    return Function(
        right,
        {
            "Take the moduli before you look for the largest.": (
                lambda phi: ARMA(phi).ar_inverse_roots.max()
            ),
            "You have found roots, not inverse roots.": lambda phi: np.abs(
                ARMA(phi).ar_roots
            ).max(),
            "The first row of F holds the coefficients with the signs of the equation.": (
                lambda phi: right([-x for x in phi])
            ),
        },
        cases={
            "real roots": ([0.2, 0.48],),
            "complex roots": ([PHI1, PHI2],),
            "one negative coefficient": ([-0.7],),
            "an explosive AR(3)": ([0.5, 0.3, 0.4],),
            "a lag of four and no others": ([0, 0, 0, 0.6],),
        },
    )


@exercise(
    "ar2-huron",
    "Put the sample autocorrelations at lags 1 and 2 into the two Yule–Walker equations.",
    "Solve them for φ₁ and φ₂, and then solve λ² − φ₁λ − φ₂ = 0. Do not round on the way.",
)
def huron() -> Roots:
    lake = datasets.load("lake_huron")
    rho = acf(lake, 2)
    model = ARMA(np.linalg.solve([[1, rho[1]], [rho[1], 1]], rho[1:]))
    return Roots(
        model.ar_inverse_roots,
        {
            "Those are the roots of φ(z), not the inverse roots.": model.ar_roots,
            "Those are the coefficients. Now factor the polynomial.": model.ar,
            "The autocorrelations are not the coefficients.": ARMA(rho[1:]).ar_inverse_roots,
            "Those come from least squares. Solve the Yule–Walker equations instead.": (
                fit(lake, order=(2, 0, 0), method="ols").process.ar_inverse_roots
            ),
        },
        wrong=[ARMA([rho[1], model.ar[1]]).ar_inverse_roots, -model.ar_inverse_roots],
    )


@exercise(
    "ar2-slump",
    "Check the arithmetic first. A complex root has an angle, and what else?",
    "How much of a shock is left after half of this cycle?",
)
def slump() -> Choice:
    return Choice(
        "d",
        {
            "Work out φ₁² + 4φ₂: it is negative, if only just.": "a",
            "The point lies well inside the triangle.": "b",
            "A root and its inverse have angles of the same size, so they give one length.": "c",
        },
    )


@exercise(
    "ar2-accelerator",
    "Substitute for consumption and investment, and collect the terms in each lag of y.",
    "One limit comes from φ₁² + 4φ₂ < 0, a quadratic in b. The other comes from the triangle.",
)
def accelerator() -> Interval:
    a = 0.8
    low, high = np.sort(np.roots([a, 2 * a - 4, a]))  # where a²(1 + b)² = 4ab
    return Interval(
        [low, 1 / a],
        {
            "The roots are complex over that whole range, but not always inside the circle.": [
                low,
                high,
            ],
            "The model is stationary over that range, but a weak accelerator gives no cycle.": [
                0,
                1 / a,
            ],
            "The lower limit is right. The modulus depends on ab, not on b alone.": [low, 1],
        },
        wrong=[[1 / a, high], [low, 1 / a**2], [0, high]],
    )
