"""The refresher: geometric series, complex numbers, matrices and conditional expectation."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from armaedu.practice.authoring import Formula, Number, Numbers, Roots, exercise, require, steps

SERIES, COMPLEX = "1. Geometric series", "2. Complex numbers"
MATRICES, EXPECTATION = "3. Matrices", "4. Conditional expectation"
RATIOS = [ratio for ratio in steps(-0.9, 0.9) if abs(ratio) > 0.25]
ENTRIES = [-3, -2, -1, 1, 2, 3, 4]

Matrix = Sequence[Sequence[float]]


@exercise(
    "refresher-sum",
    "Divide the second term by the first, to find the ratio.",
    "The sum is the first term divided by 1 − r. Keep the sign of r.",
    ask=r"Find the sum of $<<first>> \times <<ratio>>^j$ over $j = 0, 1, 2, \dots$",
    vary={"first": range(2, 13), "ratio": RATIOS},
    solution=r"""The first term is <<first>>, and the ratio is $r = <<ratio>>$. Since $|r| < 1$,
    the sum exists, and is

    $$\frac{<<first>>}{1 - <<ratio>>} = <<answer>>.$$""",
    reread=SERIES,
)
def infinite_sum(first: float = 6, ratio: float = -0.4) -> Number:
    slips = {
        "Check the sign: the denominator is 1 − r, with the sign of r kept.": first / (1 + ratio),
        "You left out the first term, which has j = 0.": first * ratio / (1 - ratio),
        "Multiply by the first term.": 1 / (1 - ratio),
    }
    return Number(first / (1 - ratio), slips, wrong=[first * (1 - ratio), first * (1 + ratio)])


@exercise(
    "refresher-finite-sum",
    "Each term is the one before times the same ratio. What is that ratio?",
    "The powers are 0, 2, …, 2(h − 1). Count the terms, and use the sum of a finite series.",
)
def finite_sum() -> Formula:
    return Formula(
        "(1 - phi^(2h)) / (1 - phi^2)",
        {
            "That is the sum of the infinite series. This one stops.": "1 / (1 - phi^2)",
            "The ratio of one term to the one before is φ², not φ.": "(1 - phi^h) / (1 - phi)",
            "One term too few: count the first term too.": "(1 - phi^(2h - 2)) / (1 - phi^2)",
            "The numerator needs the ratio, φ², to the power h.": "(1 - phi^h) / (1 - phi^2)",
        },
        symbols={"phi": (-0.9, 0.9), "h": range(1, 7)},
    )


@exercise(
    "refresher-quadratic",
    "Use the quadratic formula. The number under the square root is negative.",
    "The square root of −d is i√d. Divide both parts by 2.",
    ask=r"Solve $\lambda^2 + <<b>>\,\lambda + <<c>> = 0$.",
    vary={"real": [-4, -3, -2, -1, 1, 2, 3, 4], "imaginary": range(1, 6)},
    solution=r"""The discriminant is $<<b>>^2 - 4 \times <<c>> = <<discriminant>>$, whose square
    roots are $\pm <<root>>i$. So $\lambda = (<<minus_b>> \pm <<root>>i)/2$: <<answer>>.""",
    reread=COMPLEX,
)
def quadratic(real: int = 3, imaginary: int = 4) -> Roots:
    z = complex(real, imaginary)
    roots = np.array([z, z.conjugate()])
    slips = {
        "The quadratic formula starts with −b. Check the sign of the real part.": -roots,
        "Divide both the real and the imaginary part by 2.": 2 * roots,
        "Divide the imaginary part by 2 as well.": roots.real + 2j * roots.imag,
        "The square root of a negative number needs i.": roots.real + roots.imag,
    }
    working = {"b": -2 * real, "minus_b": 2 * real, "c": real**2 + imaginary**2}
    working |= {"discriminant": -4 * imaginary**2, "root": 2 * imaginary}
    return Roots(roots, slips, working=working)


@exercise(
    "refresher-polar",
    "Draw the point. Its modulus is its distance from zero.",
    "The cosine of the angle is the real part divided by the modulus. Use radians.",
    ask=r"Find the modulus of $<<a>> + <<b>>i$, and then its angle in radians.",
    vary={"a": steps(-0.9, 0.9), "b": steps(0.2, 0.9)},
    solution=r"""The modulus is $r = \sqrt{<<a>>^2 + <<b>>^2} = <<r:.4f>>$. The point is above the
    real axis, so its angle is $\arccos(<<a>>/<<r:.4f>>)$. The two values are <<answer>>.""",
    reread=COMPLEX,
)
def polar(a: float = -0.5, b: float = 0.7) -> Numbers:
    r, angle = cmath.polar(complex(a, b))
    slips = {
        "That is the square of the modulus. Take its square root.": [r**2, angle],
        "Your angle is in degrees. Give it in radians.": [r, math.degrees(angle)],
        "Measure the angle from the positive real axis, not the negative.": [r, math.pi - angle],
    }
    if a < 0:
        message = "arctan(b/a) gives the opposite point when a is negative. Use arccos(a/r)."
        slips[message] = [r, math.atan(b / a)]
    return Numbers([r, angle], slips, working={"r": r})


def small_matrix(rng: np.random.Generator) -> np.ndarray:
    return rng.choice(ENTRIES, size=(2, 2))


@exercise(
    "refresher-square",
    "The entry in row i and column j uses row i of the first matrix and column j of the second.",
    "Multiply the matching entries of that row and that column, and add the two products.",
    ask=r"Find $A^2$, where $A = <<matrix>>$.",
    vary={"matrix": small_matrix},
    solution=r"""Multiply each row of $A$ by each column of $A$. The top left entry is
    $<<a>> \times <<a>> + <<bc>> = <<corner>>$, where <<bc>> is the product of the two entries off
    the diagonal. The whole matrix is <<answer>>.""",
    reread=MATRICES,
)
def square(matrix: Matrix = ((3, -1), (2, 4))) -> Numbers:
    A = np.array(matrix)
    slips = {
        "You squared each entry. Multiply rows by columns.": A * A,
        "You multiplied rows by rows. Multiply rows by columns.": A @ A.T,
        "Your rows and columns are exchanged.": (A @ A).T,
    }
    working = {"a": A[0, 0], "bc": A[0, 1] * A[1, 0], "corner": (A @ A)[0, 0]}
    return Numbers(A @ A, slips, wrong=[2 * A, A.T @ A], working=working)


@exercise(
    "refresher-inverse",
    "Find the determinant, ad − bc, first.",
    "Exchange a and d, change the signs of b and c, and divide by the determinant.",
    ask=r"Find the inverse of $A = <<matrix>>$.",
    vary={"matrix": small_matrix},
    solution=r"""The determinant is <<determinant>>. Exchange the entries on the diagonal, and
    change the signs of the other two, to get $<<adjugate>>$. Divide this by the determinant, which
    gives <<answer>>.""",
    reread=MATRICES,
)
def inverse(matrix: Matrix = ((4, 3), (-2, 1))) -> Numbers:
    (a, b), (c, d) = matrix
    determinant = a * d - b * c
    require(abs(determinant) in (2, 4, 5, 10), "the division is easy by hand")
    adjugate = np.array([[d, -b], [-c, a]])
    slips = {
        "Divide by the determinant.": adjugate,
        "Exchange the two entries on the diagonal.": np.array([[a, -b], [-c, d]]) / determinant,
        "Change the signs off the diagonal.": np.array([[d, b], [c, a]]) / determinant,
        "You inverted each entry. Multiply by the matrix to check.": 1 / np.array(matrix),
    }
    working = {"determinant": determinant, "adjugate": adjugate}
    return Numbers(adjugate / determinant, slips, working=working)


@exercise(
    "refresher-eigenvalues",
    "Find the trace, a + d, and the determinant, ad − bc.",
    "Solve λ² − (trace)λ + determinant = 0.",
    ask=r"Find the eigenvalues of $A = <<matrix>>$.",
    vary={"matrix": small_matrix},
    solution=r"""The trace is <<trace>>, and the determinant is <<determinant>>. So the eigenvalues
    solve $\lambda^2 - <<trace>>\,\lambda + <<determinant>> = 0$, and are <<answer>>.""",
    reread=MATRICES,
)
def eigenvalues(matrix: Matrix = ((4, 3), (2, -1))) -> Roots:
    (a, b), (c, d) = matrix
    trace, determinant = a + d, a * d - b * c
    discriminant = trace**2 - 4 * determinant
    require(discriminant > 0, "the eigenvalues are real and distinct")
    root = math.isqrt(int(discriminant))
    require(root**2 == discriminant and abs(trace) > 1 and determinant != 0, "easy to factor")
    values = np.array([trace + root, trace - root]) / 2
    slips = {
        "Those are the entries on the diagonal. The other two entries matter too.": [a, d],
        "Check the sign: the two eigenvalues add up to the trace.": -values,
        "Those are the trace and the determinant. Now solve the equation.": [trace, determinant],
    }
    return Roots(values, slips, working={"trace": trace, "determinant": determinant})


@exercise(
    "refresher-conditional",
    "Given X, the term in X is a known number.",
    "The noise is independent of X, so knowing X changes neither its mean nor its variance.",
    ask=r"""$Y = <<a>> + <<b>>X + U$, where $U$ is independent of $X$, with mean 0 and standard
    deviation <<sd>>. $X$ has mean 1 and variance 2. Find the mean and then the variance of $Y$,
    given that $X = <<x>>$.""",
    vary={"a": range(2, 10), "b": [-3, -2, 2, 3, 4], "sd": range(2, 6), "x": range(2, 8)},
    solution=r"""Given $X = <<x>>$, only $U$ is random. The mean is
    $<<a>> + <<b>> \times <<x>>$, and the variance is that of $U$, $<<sd>>^2$: <<answer>>.""",
    reread=EXPECTATION,
)
def conditional(a: float = 5, b: float = -2, sd: float = 3, x: float = 6) -> Numbers:
    mean, whole_variance = a + b * x, 2 * b**2 + sd**2
    slips = {
        "Those are unconditional. Use the known value of X.": [a + b, whole_variance],
        "The mean is right. But X is known, so it adds no variance.": [mean, whole_variance],
        "The mean is right. Square the standard deviation.": [mean, sd],
    }
    return Numbers([mean, sd**2], slips)


@exercise(
    "refresher-iterated",
    "First find the expectation of Z when both X and Y are known.",
    "Then take the expectation of that result given X alone, which replaces Y by E(Y | X).",
)
def iterated() -> Formula:
    return Formula(
        "a + a b + b^2 x",
        {
            "That is E(Y | X = x). Go one step further, to Z.": "a + b x",
            "The constant in Y is multiplied by b too.": "2a + b^2 x",
            "Y has a constant of its own, which is passed on to Z.": "a + b^2 x",
        },
        symbols={"a": (0.5, 3), "b": (-0.9, 0.9), "x": (1, 5)},
    )


@exercise(
    "refresher-together",
    "Find the eigenvalues of F from its trace and its determinant.",
    "Write an eigenvalue in polar form. How many steps of its angle make a full turn of 2π?",
    ask=r"""A vector is multiplied by $F = <<matrix>>$ in each period. The eigenvalues of $F$ are
    complex. By what factor is the modulus of their powers multiplied in each period, and how many
    periods do the powers take to turn once round zero? Do not round to whole periods.""",
    vary={"trace": steps(0.3, 1.5), "determinant": [0.36, 0.49, 0.64, 0.81]},
    solution=r"""The eigenvalues solve $\lambda^2 - <<trace>>\,\lambda + <<determinant>> = 0$. They
    are conjugates, so their product is $r^2 = <<determinant>>$ and their sum is
    $2r\cos\omega = <<trace>>$. So $r = <<r>>$ and $\omega = <<angle:.4f>>$. The factor is $r$,
    and a turn takes $2\pi/\omega$ periods: <<answer>>.""",
    reread="5. All four together",
)
def together(trace: float = 0.9, determinant: float = 0.64) -> Numbers:
    r = round(math.sqrt(determinant), 6)
    require(trace < 1.8 * r, "the eigenvalues are clearly complex")
    angle = math.acos(trace / (2 * r))
    turn = 2 * math.pi / angle
    slips = {
        "The determinant is the square of the modulus.": [determinant, turn],
        "The second number is the angle. How many such steps make 2π?": [r, angle],
        "That is half a turn. A full turn is 2π.": [r, turn / 2],
    }
    working = {"matrix": np.array([[trace, -determinant], [1, 0]]), "r": r, "angle": angle}
    return Numbers([r, turn], slips, working=working)
