"""Sheet 19: the spectrum."""

from collections.abc import Sequence

import numpy as np

from armaedu.charts import Panel, line
from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import (
    Choice,
    Formula,
    Function,
    Number,
    Numbers,
    Plot,
    Whole,
    exercise,
    require,
    steps,
)
from armaedu.theory.arma import ARMA

SEASONS = [2, 3, 5, 6, 7, 12]
SEASONAL = r"""A stationary series follows $y_t = \phi\,y_{t-<<s>>} + \varepsilon_t$, where the
    shocks have variance $\sigma^2$. The frequency $\nu$ is in cycles a period, $\omega = 2\pi\nu$,
    and white noise has the spectrum $\sigma^2$."""
GRID = np.linspace(0, 0.5, 201)


def _spectrum(right: str, slips: dict[str, str]) -> Formula:
    """Make a formula that may be typed with ν, or with ω = 2πν."""
    return Formula(
        right,
        slips,
        symbols={"phi": (-0.9, 0.9), "sigma": (0.5, 2), "nu": (0.01, 0.49), "omega": "2 pi nu"},
    )


@exercise(
    "spec-reading",
    "The j-th Fourier frequency makes j cycles in the whole sample.",
    "A wave's sum of squares is twice the height of its peak. The total is n times the variance.",
    ask=r"""A monthly series has $n = <<n>>$ observations and a variance of <<variance>>, with
    divisor $n$. Its periodogram, $I(\nu) = \frac1n|\sum y_t e^{-2\pi i\nu t}|^2$, peaks at Fourier
    frequency number <<j>>, with a height of <<height>>. How many months long is that cycle, and
    what fraction of the variance does its wave explain?""",
    vary={
        "n": [120, 180, 240, 360],
        "j": [3, 4, 5, 6, 10, 12, 15, 20],
        "height": range(30, 160, 10),
        "variance": [1.5, 2, 2.5, 4],
    },
    solution=r"""The wave makes <<j>> cycles in <<n>> months, so one lasts <<answer[0]>> months. It
    explains a sum of squares of $2I$, out of $n$ times the variance:

    $$\frac{2 \times <<height>>}{<<n>> \times <<variance>>} = <<answer[1]>>.$$""",
    reread="The periodogram",
)
def reading(n: int = 240, j: int = 6, height: float = 90, variance: float = 2.5) -> Numbers:
    share = 2 * height / (n * variance)
    require(0.15 < share < 0.8, "the share does not suit a peak")
    return Numbers(
        [n / j, share],
        {
            "That is the frequency. The length of a cycle is its reciprocal.": [j / n, share],
            "The wave's sum of squares is twice the height of the peak.": [n / j, share / 2],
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
    ask=r"""Let $y_t = \varepsilon_t + <<theta>>\,\varepsilon_{t-1}$, with $\sigma^2 = <<sigma2>>$.
    Find its spectrum at 0, $\frac14$ and $\frac12$ cycles a period. Use the scale on which white
    noise has the spectrum $\sigma^2$.""",
    vary={"theta": steps(-0.8, 0.8), "sigma2": [2, 3, 4, 5]},
    solution=r"""Here $\gamma(0) = <<sigma2>>\,(1 + <<theta>>^2) = <<gamma[0]>>$ and
    $\gamma(1) = <<gamma[1]>>$. The spectrum is $f(\nu) = \gamma(0) + 2\gamma(1)\cos 2\pi\nu$. At
    the three frequencies the cosine is 1, 0 and $-1$, which gives <<answer>>.""",
    reread="A filter multiplies the spectrum",
)
def moving_average(theta: float = 0.6, sigma2: float = 2) -> Numbers:
    nu = np.array([0, 0.25, 0.5])
    m = ARMA(ma=[theta], sigma2=sigma2)
    f, gamma = m.spectrum(nu), m.acovf(1)
    return Numbers(
        f,
        {
            "Multiply by σ².": f / sigma2,
            "Check the sign of θ. A positive one gives more variance to slow waves.": f[::-1],
            "The gain must be squared.": np.sqrt(f * sigma2),
            "Lag 1 counts twice, once on each side.": gamma[0] + gamma[1] * np.cos(2 * np.pi * nu),
            "That is the scale for radians. Here white noise gives σ².": f / (2 * np.pi),
        },
        decimals=2,
        wrong=[gamma[0] + 2 * gamma[1] * np.cos(nu), f * sigma2],
        working={"gamma": gamma},
    )


@exercise(
    "spec-seasonal",
    "Write the AR polynomial in z, and multiply it by its conjugate.",
    "A power of z plus its conjugate is twice a cosine: zᵏ + z⁻ᵏ = 2 cos 2πkν.",
    ask=SEASONAL + r" Find the spectrum of $y_t$, with no complex numbers.",
    vary={"s": SEASONS},
    solution=r"""With $z = e^{-2\pi i\nu}$, the AR polynomial is $1 - \phi z^{<<s>>}$. Multiply it
    by its conjugate, to get $1 - \phi\,(z^{<<s>>} + z^{-<<s>>}) + \phi^2$. The bracket is twice a
    cosine. Divide $\sigma^2$ by this: $$f(\nu) = <<answer>>.$$""",
    reread="A filter multiplies the spectrum",
)
def seasonal(s: int = 4) -> Formula:
    cosine = f"cos({2 * s} pi nu)"
    return _spectrum(
        f"sigma^2 / (1 - 2 phi {cosine} + phi^2)",
        {
            "That is the spectrum of an AR(1). The lag changes the angle.": (
                "sigma^2 / (1 - 2 phi cos(2 pi nu) + phi^2)"
            ),
            "The AR polynomial has a minus sign.": f"sigma^2 / (1 + 2 phi {cosine} + phi^2)",
            "The AR part belongs in the denominator.": f"sigma^2 (1 - 2 phi {cosine} + phi^2)",
            "You squared the real part only. Multiply by the conjugate.": (
                f"sigma^2 / (1 - phi {cosine})^2"
            ),
            "ν is in cycles, so the angle needs the factor 2π.": (
                f"sigma^2 / (1 - 2 phi cos({s} nu) + phi^2)"
            ),
            "That is the scale for radians. Here white noise gives σ².": (
                f"sigma^2 / (2 pi (1 - 2 phi {cosine} + phi^2))"
            ),
        },
    )


@exercise(
    "spec-seasonal-change",
    "A filter multiplies the spectrum by its squared gain.",
    "Find the squared gain of the difference as you did that of the AR polynomial, with φ = 1.",
    ask=SEASONAL + r" Find the spectrum of $y_t - y_{t-<<s>>}$, with no complex numbers.",
    vary={"s": SEASONS},
    solution=r"""With $z = e^{-2\pi i\nu}$, the spectrum of $y_t$ is
    $\sigma^2/|1 - \phi z^{<<s>>}|^2$. The difference multiplies it by $|1 - z^{<<s>>}|^2$. Multiply
    each polynomial by its conjugate, and use $z^k + z^{-k} = 2\cos 2\pi k\nu$:

    $$f(\nu) = <<answer>>.$$""",
    reread="What differencing and smoothing do",
)
def seasonal_change(s: int = 4) -> Formula:
    cosine = f"cos({2 * s} pi nu)"
    denominator = f"(1 - 2 phi {cosine} + phi^2)"
    return _spectrum(
        f"2 sigma^2 (1 - {cosine}) / {denominator}",
        {
            "That is the squared gain. Multiply it by the spectrum of y.": f"2 - 2 {cosine}",
            "That is for the change of white noise. Use the spectrum of y.": (
                f"2 sigma^2 (1 - {cosine})"
            ),
            "That is a difference at lag 1.": f"2 sigma^2 (1 - cos(2 pi nu)) / {denominator}",
            "That filter is a sum. A difference removes the frequency zero.": (
                f"2 sigma^2 (1 + {cosine}) / {denominator}"
            ),
            "The two terms are correlated, so their spectra do not add.": (
                f"2 sigma^2 / {denominator}"
            ),
            "Your squared gain is half of what it should be.": (
                f"sigma^2 (1 - {cosine}) / {denominator}"
            ),
        },
    )


@exercise(
    "spec-to-acf",
    "Write the squared cosine with a cosine of twice the angle.",
    "Compare the result, term by term, with f(ν) = γ(0) + 2 Σ γ(h) cos 2πνh.",
)
def to_acf() -> Formula:
    return Formula(
        "b / (4a + 2b)",
        {
            "That is the autocovariance. Divide by the variance.": "b / 4",
            "The coefficient of a cosine is twice the autocovariance.": "b / (2a + b)",
            "The squared cosine does not average to zero, so it adds to the variance.": "b / (4a)",
            "The variance is the area under f, and not f(0).": "b / (4a + 4b)",
            "First remove the square: the sum has plain cosines only.": "b / (2a)",
        },
        symbols={"a": (0.5, 3), "b": (0.5, 3)},
    )


def _shuffled_models(rng: np.random.Generator) -> np.ndarray:
    return rng.permutation([1, 2, 3, 4])


@exercise(
    "spec-match",
    "Find each model's inverse roots. At what angle do they lie?",
    "An AR root makes a narrow peak at its angle, and an MA root a narrow notch.",
    ask=r"""Which of these models has each of the spectra A, B, C and D?

    1. $y_t = <<first>>\,y_{t-1} + \varepsilon_t$
    2. $y_t = \varepsilon_t + <<first>>\,\varepsilon_{t-1}$
    3. $y_t = -<<second>>\,y_{t-2} + \varepsilon_t$
    4. $y_t = \varepsilon_t + <<second>>\,\varepsilon_{t-2}$""",
    vary={"first": [-0.9, -0.8, 0.8, 0.9], "second": [0.7, 0.8, 0.9], "order": _shuffled_models},
    solution=r"""An AR root makes a narrow peak at its angle, and an MA root a narrow notch. Model 1
    has the inverse root $<<first>>$, and the peak of <<names[0]>>. Model 2 has an inverse root of
    the opposite sign, and the notch of <<names[1]>>. Models 3 and 4 have imaginary roots, at
    $\nu = \frac14$: the peak of <<names[2]>> and the notch of <<names[3]>>. So the list is
    <<answer>>.""",
    reread="Reading the spectrum from the roots",
)
def match(first: float = -0.8, second: float = 0.8, order: Sequence[int] = (4, 2, 3, 1)) -> Whole:
    models = [ARMA([first]), ARMA(ma=[first]), ARMA([0, -second]), ARMA(ma=[0, second])]
    data, panels, seen, words = {}, [], [], []
    for name, number in zip("ABCD", order, strict=True):
        data[name] = models[number - 1].spectrum(GRID)
        height = np.log10(data[name])
        panels.append(Panel(name, [line(GRID, height)], "ν", "f", log_y=True))

        # The narrow feature is the point that is furthest from the median height.
        place = np.argmax(abs(height - np.median(height)))
        is_peak = height[place] > np.median(height)
        pair = (1, 2) if GRID[place] in (0, 0.5) else (3, 4)
        seen.append(pair[0] if is_peak else pair[1])
        words.append(f"{name} has a narrow {'peak' if is_peak else 'notch'} at {GRID[place]:g}.")

    def renamed(*numbers: int) -> list[int]:
        return [numbers[number - 1] for number in order]

    return Whole(
        order,
        {
            "Two of them slope the same way. Which has a narrow peak, and which a notch?": (
                renamed(2, 1, 3, 4)
            ),
            "An AR root makes a peak, and an MA root a notch.": renamed(1, 2, 4, 3),
            "You have the angles right, but AR and MA the wrong way round.": renamed(2, 1, 4, 3),
        },
        data=data,
        plot=Plot(panels, alt="Four spectra. " + " ".join(words), seen=seen, height=1.8),
        working={"names": ["ABCD"[i] for i in np.argsort(order)]},
        give="the model numbers for A, B, C and D, as a list",
    )


@exercise(
    "spec-peak",
    "For the roots, r² = −φ₂ and 2r cos α = φ₁. A full turn is 2π.",
    "The cosine of the peak's angle is that of the roots, times (1 + r²)/(2r).",
    ask=r"""An AR(2) has $\phi_1 = <<phi1>>$ and $\phi_2 = <<phi2>>$. Find the length of its cycle
    by the angle of its roots, and then by the peak of its spectrum.""",
    vary={"phi1": steps(0.7, 1.5, 0.05), "phi2": steps(-0.7, -0.3, 0.05)},
    solution=r"""The inverse roots have modulus $r = \sqrt{-\phi_2} = <<r>>$, so
    $\cos\alpha = \phi_1/(2r) = <<cosines[0]>>$. The peak has
    $\cos\omega = -\phi_1(1 - \phi_2)/(4\phi_2) = <<cosines[1]>>$. In radians the angles are
    <<angles>>. Divide $2\pi$ by each, to get <<answer>>.""",
    reread="Where an AR(2) has its peak",
)
def peak(phi1: float = 1.0, phi2: float = -0.4) -> Numbers:
    r = np.sqrt(-phi2)
    cosines = phi1 / (2 * r) * np.array([1, (1 + r**2) / (2 * r)])
    require(cosines[1] < 0.92, "the peak is missing, or its length is sensitive to rounding")
    angles = np.arccos(cosines)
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
        working={"r": r, "cosines": cosines, "angles": angles},
    )


@exercise(
    "spec-alias",
    "How many cycles does the tide make from one reading to the next?",
    "Whole cycles cannot be seen, nor can the sign. How far is it to the nearest whole number?",
    ask="""A temperature rises and falls once in <<hours>> hours. It is recorded once a day, at
    noon. How many days long is the cycle in the records?""",
    vary={"hours": steps(7, 23, 0.5)},
    solution=r"""There are $24/<<hours>> = <<nu>>$ cycles between two readings. Neither whole cycles
    nor the sign can be seen. So the records show the distance to the nearest whole number,
    <<seen>> cycles a day. Its reciprocal is <<answer>> days.""",
    reread="Why stop at one half?",
)
def alias(hours: float = 12.42) -> Number:
    nu = 24 / hours
    seen = abs(nu - round(nu))
    require(0.04 < seen < 0.4, "the recorded frequency is too near 0 or ½")
    return Number(
        1 / seen,
        {
            "That is the frequency. Give the length of the cycle.": seen,
            "That is the true cycle, which daily readings cannot show.": 1 / nu,
            "That is still faster than one cycle in two days. Use the nearest whole number.": (
                1 / (1 - seen)
            ),
            "The question asks for days.": 24 / seen,
        },
        decimals=1,
        wrong=[0.5 / seen, hours],
        working={"nu": nu, "seen": seen},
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
            "The MA part belongs in the numerator.": lambda ar, ma, s, nu: s / right(ar, ma, 1, nu),
            "That is the scale for radians. Here white noise gives σ².": (
                lambda ar, ma, s, nu: right(ar, ma, s, nu) / (2 * np.pi)
            ),
            "You have not used `sigma2`.": lambda ar, ma, s, nu: right(ar, ma, 1, nu),
        },
        cases={
            "an AR(1)": ([0.7], [], 1.0, nu),
            "the MA(1) of question 2": ([], [0.6], 2.0, nu),
            "an ARMA(2,2)": ([1.2, -0.7], [0.4, 0.3], 0.5, nu),
            "white noise": ([], [], 3.0, nu),
        },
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
    "What would the same filter make of a random walk?",
    "Which waves does an average remove? Which does a difference of two averages remove?",
)
def flaw() -> Choice:
    return Choice(
        "b",
        {
            "An alias comes from waves that are too fast. This peak appears without any.": "a",
            "Smoothing would leave a broad peak in the same place.": "c",
            "It is far taller than white noise would give. But is that the right comparison?": "d",
        },
    )
