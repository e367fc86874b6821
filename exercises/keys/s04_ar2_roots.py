"""Sheet 4: AR(2) and its roots."""

from collections.abc import Sequence

import numpy as np

from armaedu.charts import stems
from armaedu.charts.lags import lag_panel
from armaedu.data import datasets
from armaedu.inference.correlogram import acf
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import (
    Choice,
    Choices,
    Formula,
    Function,
    Interval,
    Number,
    Numbers,
    Plot,
    Roots,
    exercise,
    require,
    steps,
    terms,
)
from armaedu.theory.arma import ARMA

MODEL = r"A series follows $y_t = <<lags>> + \varepsilon_t$, where the shocks are white noise."
COMPLEX = {"real": steps(-0.7, 0.8), "imag": steps(0.2, 0.8)}  # the parts of an inverse root
TENTHS = steps(-0.9, 0.9)
PAIRS = (1.5, -0.7), (0.3, 0.75), (-0.9, 0.2), (-1.1, -0.3), (0.4, -1.05), (1.25, -0.25)
# The AR(3) with no lag 2 is stationary over these ranges. Its ACF may be written with rho_1.
MISSING_LAG = {"phi_1": (0.1, 0.5), "phi_3": (-0.4, 0.4)}
RHO_1 = "phi_1 / (1 - phi_1 phi_3 - phi_3^2)"


def two_lags(phi1: float, phi2: float) -> str:
    """Write the lagged terms of an AR(2)."""
    return terms((phi1, r"\,y_{t-1}"), (phi2, r"\,y_{t-2}"))


def with_complex_roots(real: float, imag: float) -> tuple[float, float]:
    """Return the coefficients of the stationary AR(2) whose inverse roots have these parts."""
    require(real**2 + imag**2 < 0.95, "the model is not clearly stationary")
    return 2 * real, -(real**2 + imag**2)


def five_pairs(rng: np.random.Generator) -> np.ndarray:
    return np.column_stack([rng.choice(steps(-1.6, 1.6), 5), rng.choice(steps(-1.2, 0.6), 5)])


@exercise(
    "ar2-triangle",
    "The size of φ₁ alone does not decide. Use the three sides of the triangle.",
    "All of φ₁ + φ₂ < 1, φ₂ − φ₁ < 1 and φ₂ > −1 must hold, and strictly.",
    ask=r"""For which of these coefficients is
    $y_t = \phi_1y_{t-1} + \phi_2y_{t-2} + \varepsilon_t$ stationary?""",
    vary={"pairs": five_pairs},
    solution=r"""We need $\phi_1 + \phi_2 < 1$, $\phi_2 - \phi_1 < 1$ and $\phi_2 > -1$.

    | | $\phi_1 + \phi_2$ | $\phi_2 - \phi_1$ | $\phi_2$ | Stationary? |
    |:--|--:|--:|--:|:--|
    <<rows>>""",
    reread="The stationarity triangle",
)
def triangle(pairs: Sequence[Sequence[float]] = PAIRS) -> Choices:
    right, slips, wording, rows = [], {}, {}, []
    for letter, (phi1, phi2) in zip("abcdef", pairs, strict=False):
        total, difference = round(phi1 + phi2, 2), round(phi2 - phi1, 2)
        if total >= 1:
            slips[f"For ({letter}), the sum φ₁ + φ₂ is not below 1."] = letter
        elif difference >= 1:
            slips[f"For ({letter}), try the left side of the triangle, φ₂ − φ₁ < 1."] = letter
        elif phi2 <= -1:
            slips[f"The inverse roots of ({letter}) have product −φ₂. Is it below 1?"] = letter
        else:
            right.append(letter)
        wording[letter] = rf"$\phi_1 = {phi1:g}$ and $\phi_2 = {phi2:g}$"
        verdict = "yes" if letter in right else "no"
        rows.append(f"| ({letter}) | ${total:g}$ | ${difference:g}$ | ${phi2:g}$ | {verdict} |")
    require(right and len(slips) >= 2, "too few models of one kind")
    return Choices(right, slips, wording=wording, working={"rows": "\n".join(rows)})


@exercise(
    "ar2-roots",
    "The inverse roots solve λ² − φ₁λ − φ₂ = 0. Take care with the sign of φ₂.",
    "The discriminant is negative, so they are φ₁/2 plus or minus an imaginary part.",
    ask=MODEL + " Find its two inverse roots.",
    vary=COMPLEX,
    solution=r"""They solve $\lambda^2 - \phi_1\lambda - \phi_2 = 0$. The discriminant is
    $\phi_1^2 + 4\phi_2 = <<discriminant>>$, which is negative, so they are complex:

    $$\lambda = \frac{<<phi1>> \pm \sqrt{<<discriminant>>}}{2} = <<real>> \pm <<imag>>i.$$""",
    reread="Factoring",
)
def roots(real: float = 0.5, imag: float = 0.6) -> Roots:
    phi1, phi2 = with_complex_roots(real, imag)
    pair = np.array([real + 1j * imag, real - 1j * imag])
    return Roots(
        pair,
        {
            "Those are the roots of φ(z), not the inverse roots.": 1 / pair,
            "φ₂ is negative here: check its sign.": np.roots([1, -phi1, phi2]),
            "The real parts must add up to φ₁: check their sign.": -pair,
            "Halve the square root too.": pair.real + 2j * pair.imag,
        },
        wrong=[pair.real + 1j * np.sign(pair.imag) * -phi2, pair.real + pair.imag],
        working={"lags": two_lags(phi1, phi2), "phi1": phi1, "discriminant": phi1**2 + 4 * phi2},
    )


@exercise(
    "ar2-cycle",
    "Find the angle ω of the inverse root above the axis, in radians.",
    "cos ω is the real part divided by the modulus, and one cycle is a turn of 2π.",
    ask=MODEL + " Its roots are complex. How many periods long is its cycle?",
    vary=COMPLEX,
    solution=r"""The modulus is $r = \sqrt{-\phi_2} = <<r>>$. The angle has
    $\cos\omega = \phi_1/(2r) = <<cosine>>$, so $\omega = <<omega>>$ radians. One cycle is a turn
    of $2\pi$, which takes $2\pi/\omega = <<answer>>$ periods.""",
    reread="Complex roots",
)
def cycle(real: float = 0.5, imag: float = 0.6) -> Number:
    phi1, phi2 = with_complex_roots(real, imag)
    r = np.sqrt(-phi2)
    omega = np.arccos(real / r)
    slips = {
        "That is the angle turned in one period. How many periods make a full turn?": omega,
        "That is half a cycle, from a peak to the next low point.": np.pi / omega,
        "Your angle is in degrees, but 2π is in radians.": 2 * np.pi / np.degrees(omega),
    }
    if abs(real) < r**2:
        slips["The modulus is the square root of −φ₂."] = 2 * np.pi / np.arccos(real / r**2)
    if real < 0:
        slips["φ₁ is negative, and so is cos ω."] = 2 * np.pi / (np.pi - omega)
    return Number(
        2 * np.pi / omega,
        slips,
        wrong=[2 * np.pi / np.arccos(real), 2 * np.pi / (np.pi / 2 - omega), 1 / omega],
        working={"lags": two_lags(phi1, phi2), "r": r, "cosine": real / r, "omega": omega},
    )


@exercise(
    "ar2-acf",
    "Use ρ(h) = φ₁ρ(h − 1) + φ₂ρ(h − 2), starting at h = 1.",
    "At h = 1 the last term holds ρ(−1), which equals ρ(1).",
    ask=MODEL + " It is stationary. Find its autocorrelations at lags 1, 2 and 3.",
    vary={"phi1": steps(-1.4, 1.4), "phi2": steps(-0.8, 0.6)},
    solution=r"""The Yule–Walker equations are $\rho(h) = \phi_1\rho(h-1) + \phi_2\rho(h-2)$. At
    $h = 1$, use $\rho(-1) = \rho(1)$. Keep an extra digit until the end.

    - $\rho(1) = <<phi1>>/(1 - <<phi2>>) = <<rho[1]>>$
    - $\rho(2) = <<phi1>> \times <<rho[1]>> + <<phi2>> = <<rho[2]>>$
    - $\rho(3) = <<phi1>> \times <<rho[2]>> + <<phi2>> \times <<rho[1]>> = <<rho[3]>>$""",
    reread="Mean and autocorrelations",
)
def autocorrelations(phi1: float = 1.0, phi2: float = -0.61) -> Numbers:
    require(abs(phi1) + phi2 < 0.95, "the model is not clearly stationary")
    model = ARMA([phi1, phi2])
    rho, psi = model.acf(3), model.psi(3)
    require(np.abs(rho).min() > 0.01, "an autocorrelation is too near zero")
    return Numbers(
        rho[1:],
        {
            "Those are the ψ weights: the same recursion, but ρ(−1) is not zero.": psi[1:],
            "Your list starts at lag 0, one lag too early.": rho[:3],
            "Those are autocovariances.": model.acovf(3)[1:],
        },
        wrong=[phi1 ** np.arange(1, 4), rho[1] ** np.arange(1, 4), [rho[1], phi2, 0]],
        working={"lags": two_lags(phi1, phi2), "rho": rho},
    )


@exercise(
    "ar2-gap-first",
    "Multiply the model by y[t-1] and then by y[t-2], and take expectations. Use ρ(−h) = ρ(h).",
    "The equation for lag 1 contains ρ(2). The one for lag 2 gives ρ(2) as a multiple of ρ(1).",
)
def gap_first() -> Formula:
    return Formula(
        RHO_1,
        {
            "That is the AR(2) formula. Here the equation for lag 1 contains ρ(2).": (
                "phi_1 / (1 - phi_3)"
            ),
            "ρ(−2) is not zero. It equals ρ(2).": "phi_1",
            "The equation for lag 2 has a term in ρ(−1), which equals ρ(1).": (
                "phi_1 / (1 - phi_1 phi_3)"
            ),
            "Check the signs when you move the terms in ρ(1) to the left.": (
                "phi_1 / (1 + phi_1 phi_3 + phi_3^2)"
            ),
            "That is ρ(2).": f"(phi_1 + phi_3) {RHO_1}",
        },
        symbols=MISSING_LAG,
    )


@exercise(
    "ar2-gap-third",
    "Write the Yule–Walker equation for lag 3. Its last term contains ρ(0).",
    "Replace ρ(2) by the multiple of ρ(1) that you found in (a).",
)
def gap_third() -> Formula:
    return Formula(
        "phi_1 (phi_1 + phi_3) rho_1 + phi_3",
        {
            "That is ρ(2). Take one more step.": "(phi_1 + phi_3) rho_1",
            "The last term is φ₃ρ(0), and ρ(0) is not zero.": "phi_1 (phi_1 + phi_3) rho_1",
            "φ₃ multiplies the autocorrelation three lags earlier, which is ρ(0).": (
                "phi_1 (phi_1 + phi_3) rho_1 + phi_3 rho_1"
            ),
            "Your ρ(2) lacks its term in ρ(−1).": "phi_1^2 rho_1 + phi_3",
        },
        symbols={**MISSING_LAG, "rho_1": RHO_1},
    )


@exercise(
    "ar2-gap-variance",
    "Multiply the model by y[t] itself. This time the shock's term is not zero.",
    "Write each γ(h) as ρ(h)γ(0), and solve for γ(0).",
)
def gap_variance() -> Formula:
    return Formula(
        "sigma^2 / (1 - phi_1 rho_1 - phi_3 rho_3)",
        {
            "The two lagged values are correlated, so their variances do not simply add.": (
                "sigma^2 / (1 - phi_1^2 - phi_3^2)"
            ),
            "That denominator belongs to the mean.": "sigma^2 / (1 - phi_1 - phi_3)",
            "Check the signs when you move the terms in γ(0) to the left.": (
                "sigma^2 / (1 + phi_1 rho_1 + phi_3 rho_3)"
            ),
            "That is the AR(1) formula.": "sigma^2 / (1 - rho_1^2)",
            "Divide by the bracket instead of multiplying.": (
                "sigma^2 (1 - phi_1 rho_1 - phi_3 rho_3)"
            ),
        },
        symbols={
            **MISSING_LAG,
            "sigma": (0.5, 2),
            "rho_1": RHO_1,
            "rho_3": "phi_1 (phi_1 + phi_3) rho_1 + phi_3",
        },
    )


@exercise(
    "ar2-closed-form",
    "Multiply out the factors to find φ₁ and φ₂, and from them ρ(1).",
    "The formula must hold at h = 0 and h = 1. That gives two equations for A and B.",
    ask=r"""The series $(1 - <<a>>L)(1 - <<b>>L)\,y_t = \varepsilon_t$ has the ACF
    $\rho(h) = A \times <<a>>^h + B \times <<b>>^h$, for $h \ge 0$. Find $A$ and $B$.""",
    vary={"a": TENTHS, "b": TENTHS},
    solution=r"""Multiplying out gives $\phi_1 = <<phi1>>$ and $\phi_2 = <<phi2>>$. So
    $\rho(1) = \phi_1/(1 - \phi_2) = <<rho1>>$. At $h = 0$ we need $A + B = 1$, and at $h = 1$ we
    need $<<a>>A + <<b>>B = \rho(1)$. Then

    $$A = \frac{<<rho1>> - <<b>>}{<<a>> - <<b>>} = <<answer[0]>>, \qquad
    B = 1 - A = <<answer[1]>>.$$""",
    reread="The ACF in closed form",
)
def closed_form(a: float = 0.7, b: float = -0.4) -> Numbers:
    require(abs(a - b) > 0.25 and a != -b, "the inverse roots are too alike")
    phi1, phi2 = a + b, -a * b

    def constants(rho1: float) -> list[float]:
        first = (rho1 - b) / (a - b)
        return [first, 1 - first]

    rho1 = phi1 / (1 - phi2)
    return Numbers(
        constants(rho1),
        {
            "Those give the ψ weights. The ACF starts from ρ(1), not from φ₁.": constants(phi1),
            "φ₂ is minus the product of the inverse roots.": constants(phi1 / (1 + phi2)),
            "A goes with the first inverse root, and B with the second.": constants(rho1)[::-1],
        },
        working={"phi1": phi1, "phi2": phi2, "rho1": rho1},
    )


@exercise(
    "ar2-repeated",
    "Multiply out the square to find φ₁ and φ₂, and from them ρ(1).",
    "With a repeated root, the ACF is (1 + Ch) times the root to the power h. Match it at h = 1.",
)
def repeated() -> Formula:
    return Formula(
        "(1 + h (1 - a^2) / (1 + a^2)) a^h",
        {
            "Those are the ψ weights. The ACF starts from ρ(1), not from φ₁.": "(1 + h) a^h",
            "That is the ACF of one factor alone. A repeated root adds a term in h.": "a^h",
            "φ₂ is minus the square of the root.": "(1 + h (1 + a^2) / (1 - a^2)) a^h",
            "At h = 1 the bracket is 1 + C, not C.": "(1 + 2h / (1 + a^2)) a^h",
            "That holds at lag 1 only.": "2a / (1 + a^2)",
        },
        symbols={"a": (-0.9, 0.9), "h": range(7)},
    )


@exercise(
    "ar2-wave",
    "Find the modulus r and the angle ω, and then ρ(1).",
    "At h = 1 the formula says ρ(1) = r cos ω + C r sin ω. Solve for C.",
    ask=r"""A stationary AR(2) has the inverse roots $<<real>> \pm <<imag>>i$. Its ACF is
    $\rho(h) = r^h(\cos h\omega + C\sin h\omega)$, with $0 < \omega < \pi$. Find $C$.""",
    vary=COMPLEX,
    solution=r"""The roots have sum $\phi_1 = <<phi1>>$ and product $-\phi_2 = <<product>>$. So
    $\rho(1) = \phi_1/(1 - \phi_2) = <<rho1>>$. At $h = 1$ the formula gives
    $\rho(1) = r\cos\omega + C\,r\sin\omega$. Here $r\cos\omega$ and $r\sin\omega$ are the real and
    imaginary parts of the root, so

    $$C = \frac{<<rho1>> - <<real>>}{<<imag>>} = <<answer>>.$$""",
    reread="The ACF in closed form",
)
def wave(real: float = 0.5, imag: float = 0.6) -> Number:
    phi1, phi2 = with_complex_roots(real, imag)
    r, rho1 = np.sqrt(-phi2), phi1 / (1 - phi2)
    require(abs(rho1 - real) > 0.03, "too many digits cancel")
    return Number(
        (rho1 - real) / imag,
        {
            "That gives the ψ weights. The ACF starts from ρ(1), not from φ₁.": real / imag,
            "At h = 1 the bracket is multiplied by r.": (rho1 - real / r) / (imag / r),
            "φ₂ is minus the product of the inverse roots.": (phi1 / (1 + phi2) - real) / imag,
            "That is the formula for a repeated root.": rho1 / r - 1,
        },
        working={"phi1": phi1, "product": -phi2, "rho1": rho1},
    )


@exercise(
    "ar2-picture",
    "The cycle length gives the angle ω. After one full cycle, the response is r to that power.",
    "Then φ₁ = 2r cos ω and φ₂ = −r².",
    ask=r"""This is the impulse response of an AR(2). Read the length of its cycle, and the share of
    a shock that is left after one full cycle. From these, find $\phi_1$ and $\phi_2$.""",
    vary={"r": steps(0.8, 0.91, 0.01), "length": [6, 8, 10, 12]},
    solution=r"""The response is zero twice in each cycle, and the zeros are <<half>> lags apart. So
    the cycle has length <<length>>, and $\omega = 2\pi/<<length>>$. After one cycle,
    $\psi_{<<length>>} = r^{<<length>>} \approx <<left:.2f>>$, so $r \approx <<r>>$. Then
    $\phi_1 = 2r\cos\omega = <<answer[0]>>$ and $\phi_2 = -r^2 = <<answer[1]>>$.""",
    reread=["Complex roots", "A ten-period cycle"],
)
def picture(r: float = 0.9, length: int = 8) -> Numbers:
    require(r**length > 0.15, "too little is left after one cycle to read it")

    def coefficients(modulus: float, period: float) -> list[float]:
        return [2 * modulus * np.cos(2 * np.pi / period), -(modulus**2)]

    phi1, phi2 = coefficients(r, length)
    psi = ARMA([phi1, phi2]).psi(20)

    # The first zero is one lag before half a cycle. The eye reads a height to the nearest 0.05.
    seen_length = 2 * (np.flatnonzero(np.abs(psi) < 0.01)[0] + 1)
    seen_left = np.round(psi[seen_length] * 20) / 20
    plot = Plot(
        [lag_panel("Impulse response", [stems(range(21), psi)])],
        alt="A damped wave. From lag 0, the spikes are " + ", ".join(f"{x:z.2f}" for x in psi),
        seen=coefficients(seen_left ** (1 / seen_length), seen_length),
        columns=1,
        height=3,
    )
    return Numbers(
        [phi1, phi2],
        {
            "Complex roots need a negative φ₂.": [phi1, -phi2],
            "−φ₂ is the square of the modulus.": [phi1, -r],
            "From a peak to the next low point is only half a cycle.": coefficients(r, length / 2),
            "The two roots add up to twice their real part.": [phi1 / 2, phi2],
            "The share left after one cycle is not r, but r to the power of the length.": (
                coefficients(r**length, length)
            ),
        },
        data=psi,
        tol=0.04,
        wrong=[[phi1 / r, phi2]],
        plot=plot,
        working={"half": length // 2, "left": r**length},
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
            "You have found roots, not inverse roots.": (
                lambda phi: np.abs(ARMA(phi).ar_roots).max()
            ),
            "The first row of F holds the coefficients with the signs of the equation.": (
                lambda phi: right([-x for x in phi])
            ),
        },
        cases={
            "real roots": ([0.2, 0.48],),
            "complex roots": ([1.0, -0.61],),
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
            "Work out φ₁² + 4φ₂: it is a little below zero.": "a",
            "The point lies well inside the triangle.": "b",
            "A root and its inverse have angles of the same size, so they give one length.": "c",
        },
    )


@exercise(
    "ar2-accelerator",
    "Substitute for consumption and investment, and collect the terms in each lag of y.",
    "One limit comes from φ₁² + 4φ₂ < 0, a quadratic in b. The other comes from the triangle.",
    ask=r"""Income is $y_t = C_t + I_t + \varepsilon_t$, with consumption $C_t = <<a>>\,y_{t-1}$ and
    investment $I_t = b\,(C_t - C_{t-1})$. Between which two values of $b > 0$ is income a
    stationary AR(2) with complex roots?""",
    vary={"a": steps(0.6, 0.9, 0.02)},
    solution=r"""Substituting gives $\phi_1 = <<a>>\,(1 + b)$ and $\phi_2 = -<<a>>\,b$. The roots
    are complex if $\phi_1^2 + 4\phi_2 < 0$, that is, if $<<a>>\,(1 + b)^2 < 4b$. This quadratic
    puts $b$ between <<answer[0]>> and <<high>>. Complex roots have squared modulus $<<a>>\,b$,
    which must be below 1. So $b < 1/<<a>> = <<answer[1]>>$. Both conditions hold
    for $<<answer[0]>> < b < <<answer[1]>>$.""",
    reread=["Factoring", "The stationarity triangle"],
)
def accelerator(a: float = 0.8) -> Interval:
    low, high = np.sort(np.roots([a, 2 * a - 4, a]))  # where a²(1 + b)² = 4ab
    return Interval(
        [low, 1 / a],
        {
            "The roots are complex over that range, but not always inside the circle.": [low, high],
            "The model is stationary over that range, but a small b gives no cycle.": [0, 1 / a],
            "The lower limit is right. The modulus does not depend on b alone.": [low, 1],
        },
        wrong=[[1 / a, high], [low, 1 / a**2], [0, high]],
        working={"high": high},
    )


@exercise(
    "ar2-flip",
    "Only the factor whose inverse root is outside the unit circle changes.",
    "Replace that λ by 1/λ, and divide the variance of the shocks by λ². Then multiply out.",
    ask=r"""The equation $(1 - <<outer>>L)(1 - <<inner>>L)\,y_t = \varepsilon_t$, with
    $\sigma^2 = <<sigma2>>$, has a stationary solution that uses future shocks. Find $\phi_1$,
    $\phi_2$ and the shock variance of the causal AR(2) with the same autocovariances.""",
    vary={"outer": [-5, -4, -2.5, -2, 1.25, 2, 2.5, 4, 5], "inner": TENTHS, "sigma2": range(2, 10)},
    solution=r"""The inverse root <<outer>> is outside the unit circle. Replace it by its
    reciprocal, <<flipped>>, and keep <<inner>>. Their sum is $\phi_1 = <<answer[0]>>$, and minus
    their product is $\phi_2 = <<answer[1]>>$. The shock variance becomes
    $<<sigma2>>/<<outer>>^2 = <<answer[2]>>$.""",
    reread="More lags: the companion matrix",
)
def flip(outer: float = 2.5, inner: float = 0.3, sigma2: float = 5) -> Numbers:
    flipped = 1 / outer
    phi1, phi2, variance = flipped + inner, -flipped * inner, sigma2 / outer**2
    return Numbers(
        [phi1, phi2, variance],
        {
            "The coefficients are right, but the shock variance changes too.": [phi1, phi2, sigma2],
            "The coefficients are right. Divide the variance by the square of the root.": (
                [phi1, phi2, sigma2 / abs(outer)]
            ),
            "The coefficients are right. Divide by the squared root instead of multiplying.": (
                [phi1, phi2, sigma2 * outer**2]
            ),
            "φ₂ is minus the product of the inverse roots.": [phi1, -phi2, variance],
            "Those are the inverse roots. Multiply out the factors.": [flipped, inner, variance],
        },
        working={"flipped": flipped},
    )
