"""Sheet 19: the spectrum."""

import numpy as np

from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import Choice, Function, Number, Numbers, Whole, exercise
from armaedu.theory.arma import ARMA


@exercise(
    "spec-reading",
    "The j-th Fourier frequency makes j cycles in the whole sample.",
    "A wave explains twice its periodogram. The total sum of squares is n times the variance.",
)
def reading() -> Numbers:
    n, j, height, variance = 240, 6, 90, 2.5
    share = 2 * height / (n * variance)
    return Numbers(
        [n / j, share],
        {
            "That is the frequency. The length of a cycle is its reciprocal.": [j / n, share],
            "A wave explains twice its periodogram.": [n / j, share / 2],
            "Divide by the sum of squares, not by the variance.": [n / j, share * n],
            "Give the share as a fraction.": [n / j, 100 * share],
        },
        decimals=2,
        wrong=[[j, share], [2 * np.pi * n / j, share], [n / j, height / n]],
    )


@exercise(
    "spec-ma",
    "An MA(1) has only γ(0) and γ(1). Put them into the sum of cosines.",
    "Or use the gain: at these three frequencies, z is 1, −i and −1.",
)
def moving_average() -> Numbers:
    theta, sigma2, nu = 0.6, 2, np.array([0, 0.25, 0.5])
    m = ARMA(ma=[theta], sigma2=sigma2)
    f, gamma = m.spectrum(nu), m.acovf(1)
    return Numbers(
        f,
        {
            "Multiply by σ².": f / sigma2,
            "A positive θ favours slow waves. Check its sign.": f[::-1],
            "The gain must be squared.": np.sqrt(f * sigma2),
            "Lag 1 counts twice, once on each side.": gamma[0] + gamma[1] * np.cos(2 * np.pi * nu),
            "That is the scale for radians. Here white noise gives σ².": f / (2 * np.pi),
        },
        decimals=2,
        wrong=[gamma[0] + 2 * gamma[1] * np.cos(nu), f * sigma2],
    )


@exercise(
    "spec-formula",
    "Start from `z = np.exp(-2j * np.pi * nu)`, and add up the powers of z for each polynomial.",
    "φ(z) has minus signs and θ(z) has plus signs. Take `abs` of their ratio before you square it.",
)
def formula() -> Function:
    def right(ar: list, ma: list, sigma2: float, nu: np.ndarray) -> np.ndarray:
        z = np.exp(-2j * np.pi * nu)
        m = ARMA(ar, ma)
        return sigma2 * np.abs(m.theta(z) / m.phi(z)) ** 2

    nu = np.array([0, 0.1, 0.25, 0.4, 0.5])
    return Function(
        right,
        {
            "The AR polynomial has minus signs.": (
                lambda ar, ma, s, nu: right(np.negative(ar), ma, s, nu)
            ),
            "The MA polynomial has plus signs.": (
                lambda ar, ma, s, nu: right(ar, np.negative(ma), s, nu)
            ),
            "Square the modulus.": lambda ar, ma, s, nu: s * np.sqrt(right(ar, ma, 1, nu)),
            "ν is in cycles, so the angle is 2πν.": (
                lambda ar, ma, s, nu: right(ar, ma, s, nu / (2 * np.pi))
            ),
            "The MA part goes above the line.": lambda ar, ma, s, nu: s / right(ar, ma, 1, nu),
            "You have not used `sigma2`.": lambda ar, ma, s, nu: right(ar, ma, 1, nu),
        },
        cases={
            "an AR(1)": ([0.7], [], 1.0, nu),
            "the MA(1) of exercise 2": ([], [0.6], 2.0, nu),
            "an ARMA(2,2)": ([1.2, -0.7], [0.4, 0.3], 0.5, nu),
            "white noise": ([], [], 3.0, nu),
        },
    )


@exercise(
    "spec-match",
    "Find each model's inverse roots. At what angle do they lie?",
    "An AR root makes a narrow peak at its angle, and an MA root a narrow notch.",
)
def match() -> Whole:
    models = [ARMA([-0.8]), ARMA(ma=[-0.8]), ARMA([0, -0.8]), ARMA(ma=[0, 0.8])]
    a, b, c, d = order = 4, 2, 3, 1
    nu = np.linspace(0, 0.5, 201)
    return Whole(
        order,
        {
            "Two of them rise to the right. Which has a narrow peak, and which a notch?": [
                a,
                d,
                c,
                b,
            ],
            "An AR root makes a peak, and an MA root a notch.": [c, b, a, d],
            "You have the angles right, but AR and MA the wrong way round.": [c, d, a, b],
        },
        data={name: models[k - 1].spectrum(nu) for name, k in zip("ABCD", order, strict=True)},
    )


@exercise(
    "spec-peak",
    "For the roots, r² = −φ₂ and 2r cos α = φ₁. A full turn is 2π.",
    "The cosine of the peak's angle is that of the roots, times (1 + r²)/(2r).",
)
def peak() -> Numbers:
    phi1, phi2 = 1.0, -0.4
    r = np.sqrt(-phi2)
    angles = np.arccos(phi1 / (2 * r) * np.array([1, (1 + r**2) / (2 * r)]))
    roots, top = 2 * np.pi / angles
    return Numbers(
        [roots, top],
        {
            "The peak is near the angle of the roots, but not at it.": [roots, roots],
            "Those are angles. Divide a full turn by each.": angles,
            "Those are frequencies. Take their reciprocals.": [1 / roots, 1 / top],
            "The roots come first. The peak is the slower of the two.": [top, roots],
        },
        decimals=1,
        wrong=[1 / angles, [2 * np.pi / np.arccos(phi1 / 2), top]],
    )


@exercise(
    "spec-alias",
    "How many cycles does the tide make from one reading to the next?",
    "Whole cycles cannot be seen, nor can the sign. How far is it to the nearest whole number?",
)
def alias() -> Number:
    nu = 24 / 12.42
    seen = abs(nu - round(nu))
    return Number(
        1 / seen,
        {
            "That is the frequency. Give the length of the cycle.": seen,
            "That is the true cycle, which daily readings cannot show.": 1 / nu,
            "That is still faster than one cycle in two days. Fold it again.": 1 / (nu - 1),
            "The question asks for days.": 24 / seen,
        },
        decimals=1,
        wrong=[1 / (1 / nu - 0.5), 0.5 / seen],
    )


@exercise(
    "spec-mean",
    "`fit.process.spectrum(0)` is f(0). By hand, it is σ² over the square of 1 − φ₁ − φ₂.",
    "Divide by the number of quarters, and take the square root.",
)
def mean() -> Number:
    growth = 400 * np.log(datasets.load("us_macro_quarterly")["realgdp"]).diff().dropna()
    m, n = fit(growth, (2, 0, 0)).process, len(growth)
    f0 = float(m.spectrum(0))
    return Number(
        np.sqrt(f0 / n),
        {
            "That would be right for independent observations.": np.sqrt(m.variance / n),
            "That is the variance of the mean.": f0 / n,
            "That is f(0) itself.": f0,
            "Square φ(1).": np.sqrt(m.sigma2 / m.phi(1) / n),
        },
        decimals=2,
        wrong=[np.sqrt(m.sigma2 / n), np.sqrt(f0 / n / (2 * np.pi))],
    )


@exercise(
    "spec-flaw",
    "What would the same recipe make of a random walk?",
    "Which waves does an average remove? Which does a difference of two averages remove?",
)
def flaw() -> Choice:
    return Choice(
        "b",
        {
            "An alias comes from waves that are too fast. This peak appears without any.": "a",
            "Smoothing would leave a broad hump in the same place.": "c",
            "It is far taller than white noise would give. But is white noise the rival?": "d",
        },
    )
