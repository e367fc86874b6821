"""Sheet 3: lag operators."""

from collections.abc import Sequence

import numpy as np

from armaedu.charts import Panel, line, points
from armaedu.data import datasets
from armaedu.inputs.arguments import Array
from armaedu.practice.authoring import (
    SEEDS,
    Choice,
    Formula,
    Function,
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
from armaedu.theory.polynomial import L
from armaedu.theory.recursion import lfilter

TENTHS = steps(-0.9, 0.9)
MISSING_LAG = {"phi": (-0.9, 0.9), "theta": (-0.9, 0.9), "sigma": (0.5, 2)}
TREND = {"a": (1, 5), "b": (0.5, 2), "c": (0.1, 1), "t": range(15, 40)}
QUADRATIC = r"""Let $y_t = a + bt + ct^2 + s_t + \varepsilon_t$, where $\varepsilon_t$ is white
    noise, and $s_t$ is a fixed pattern that repeats every <<k>> periods."""
PERIODS = [3, 5, 6, 7, 12]
FILTERS = "difference", "short", "power", "seasonal", "sum"
PEAK = 3  # a value this far above the trend line is a clear peak


def polynomial(*coefficients: float) -> str:
    """Write a polynomial in L, from its coefficients."""
    return terms(*zip(coefficients, ["", "L", "L^2", "L^3"], strict=False))


@exercise(
    "lag-multiply",
    "Multiply the first two factors, and then multiply the result by the third.",
    "The lagged terms change sign when they cross to the right of the equation.",
    ask=r"""Write $(1 - <<a>>L)(1 - <<b>>L)(1 - L)\,y_t = \varepsilon_t$ in the form
    $y_t = \phi_1y_{t-1} + \phi_2y_{t-2} + \phi_3y_{t-3} + \varepsilon_t$.
    What are $\phi_1$, $\phi_2$ and $\phi_3$?""",
    vary={"a": TENTHS, "b": TENTHS},
    solution=r"""The first two factors give $<<two>>$. Multiplying by $1 - L$ gives

    $$<<three>>.$$

    Move the lags to the right, which changes their signs: <<answer>>. As a check, these add up
    to 1, because the factor $1 - L$ makes $\phi(1) = 0$.""",
    reread="Models as polynomials",
)
def multiply(a: float = 0.4, b: float = -0.5) -> Numbers:
    two = (1 - a * L) * (1 - b * L)
    product = (two * (1 - L)).coefficients
    other_sign = ((1 - a * L) * (1 + b * L) * (1 - L)).coefficients
    return Numbers(
        -product[1:],
        {
            "Those belong to the polynomial. Move the lags to the other side.": product[1:],
            "That is the whole polynomial. Solve the equation for y[t].": product,
            "Check the sign in the second factor.": -other_sign[1:],
        },
        wrong=[[a, b, 1], [*-two.coefficients[1:], 0]],
        working={"two": polynomial(*two.coefficients), "three": polynomial(*product)},
    )


@exercise(
    "lag-factor",
    "Write φ(L) first, with its minus signs, and compare it with (1 − λ₁L)(1 − λ₂L).",
    "You need two numbers whose sum is φ₁ and whose product is −φ₂.",
    ask=r"""Factor the lag polynomial of $y_t = <<lags>> + \varepsilon_t$ as
    $(1 - \lambda_1L)(1 - \lambda_2L)$. What are the inverse roots $\lambda_1$ and $\lambda_2$?""",
    vary={"a": TENTHS, "b": TENTHS},
    solution=r"""Move the lags to the left, to get $\phi(L) = <<left>>$. The factors multiply out
    to $1 - (\lambda_1 + \lambda_2)L + \lambda_1\lambda_2L^2$. So we need two numbers with sum
    <<total>> and product <<product>>. They are <<a>> and <<b>>.""",
    reread="Factors and roots",
)
def factor(a: float = 0.8, b: float = -0.6) -> Roots:
    require(abs(a) != abs(b), "the inverse roots have the same size")
    phi1, phi2 = a + b, -a * b
    return Roots(
        [a, b],
        {
            "Those are the roots of φ(z), not the inverse roots.": [1 / a, 1 / b],
            "Each factor is 1 − λL, so check the signs.": [-a, -b],
            "The coefficients change sign in φ(L).": np.roots([1, phi1, phi2]),
        },
        wrong=[[phi1, phi2], [2 * a, 2 * b]],
        working={
            "lags": terms((phi1, r"\,y_{t-1}"), (phi2, r"\,y_{t-2}")),
            "left": polynomial(1, -phi1, -phi2),
            "total": phi1,
            "product": -phi2,
        },
    )


@exercise(
    "lag-mean",
    "Take expectations of φ(L)y = c + ε. What does L do to a constant?",
    "Replace L by 1, and divide.",
    ask=r"""A stationary series follows
    $y_t = <<c>> + <<phi1>>\,y_{t-1} + <<phi2>>\,y_{t-2} + \varepsilon_t$, where the shocks are
    white noise. What is its mean?""",
    vary={"c": range(2, 10), "phi1": TENTHS, "phi2": TENTHS},
    solution=r"""Take expectations of $\phi(L)\,y_t = c + \varepsilon_t$. On the constant $\mu$,
    $L$ acts as 1, so $\phi(1)\,\mu = c$:

    $$\mu = \frac{<<c>>}{1 - <<phi1>> - <<phi2>>} = <<answer>>.$$""",
    reread="Models as polynomials",
)
def mean(c: float = 3, phi1: float = 0.2, phi2: float = 0.48) -> Number:
    require(abs(phi1) + abs(phi2) < 0.95, "the model is not clearly stationary")
    require(phi1 != -phi2, "the mean equals the intercept")
    return Number(
        c / (1 - phi1 - phi2),
        {
            "That is the intercept.": c,
            "φ(1) includes every lag, not only the first.": c / (1 - phi1),
            "In φ(L), the coefficients change sign.": c / (1 + phi1 + phi2),
            "Divide by φ(1) instead of multiplying.": c * (1 - phi1 - phi2),
        },
        wrong=[c / (1 - phi1**2 - phi2**2), c / ((1 - phi1) * (1 - phi2)), c / (phi1 + phi2)],
    )


@exercise(
    "lag-weights",
    "Require φ(L)ψ(L) = 1, and match the coefficients of each power of L.",
    "Each weight is φ₁ times the one before, plus φ₂ times the one before that. Start at ψ₀ = 1.",
    ask=r"""The inverse of $1 - <<phi1>>L - <<phi2>>L^2$ is $1 + \psi_1L + \psi_2L^2 + \cdots$.
    Find $\psi_1$, $\psi_2$ and $\psi_3$.""",
    vary={"phi1": TENTHS, "phi2": TENTHS},
    solution=r"""The product of the two must be 1, so the coefficient of each power of $L$ is zero.
    This gives $\psi_1 = <<phi1>>$, and then $\psi_j = <<phi1>>\,\psi_{j-1} + <<phi2>>\,\psi_{j-2}$:

    $$\psi_2 = <<phi1>>^2 + <<phi2>> = <<answer[1]>>,$$

    $$\psi_3 = <<phi1>> \times <<answer[1]>> + <<phi2>> \times <<phi1>> = <<answer[2]>>.$$""",
    reread="Inverting by matching coefficients",
)
def weights(phi1: float = 0.2, phi2: float = 0.48) -> Numbers:
    model = ARMA([phi1, phi2])
    require(model.is_stationary, "the polynomial has no inverse")
    psi = model.psi(3)
    return Numbers(
        psi[1:],
        {
            "Your list starts at ψ₀, one lag too early.": psi[:3],
            "The coefficients in the recursion have the opposite signs to those in φ(L).": (
                ARMA([-phi1, -phi2]).psi(3)[1:]
            ),
            "You inverted only the first lag.": phi1 ** np.arange(1, 4),
            "φ₁ multiplies the latest weight, and φ₂ the one before.": (
                ARMA([phi2, phi1]).psi(3)[1:]
            ),
            "Those are the model's coefficients. Now use the recursion.": [phi1, phi2, 0],
        },
    )


def one_peak(rng: np.random.Generator) -> np.ndarray:
    """Draw a pattern of four to seven values, of which one is far above the others."""
    others = np.sort(rng.integers(-4, 2, size=rng.integers(3, 7)))[::-1]
    return np.roll([5, *others], rng.integers(4))


@exercise(
    "lag-filter",
    "Count the steps from one peak to the next.",
    "A filter removes a pattern if it subtracts equal values. What does it do to a straight line?",
    ask="""This series is a straight line, plus a pattern that repeats exactly, plus a little white
    noise. Which filter leaves a stationary series?""",
    vary={"pattern": one_peak, "order": lambda rng: rng.permutation(FILTERS), "seed": SEEDS},
    solution=r"""The peaks are <<s>> periods apart, so $1 - L^{<<s>>}$ removes the pattern. It also
    turns the line $a + bt$ into the constant $<<s>>b$. What remains is that constant plus
    $\varepsilon_t - \varepsilon_{t-<<s>>}$, which is stationary. So the answer is (<<answer>>).""",
    reread="Two polynomials with no inverse",
)
def which_filter(
    pattern: Sequence[int] = (0, 5, 1, -2, -4), order: Sequence[str] = FILTERS, seed: int = 3
) -> Choice:
    t, s = np.arange(40), len(pattern)
    noise = np.random.default_rng(seed).standard_normal(len(t))
    y = 10 + 0.4 * t + np.resize(pattern, len(t)) + 0.5 * noise
    letter = dict(zip(order, "abcde", strict=True))

    peaks = t[y - np.polyval(np.polyfit(t, y, 1), t) > PEAK]
    is_clear = set(np.diff(peaks)) == {s}
    plot = Plot(
        [Panel("Trend, pattern and noise", [line(t, y), points(t, y)], "t", whole_x=True)],
        alt="A rising series with peaks at t = " + ", ".join(map(str, peaks)),
        seen=letter["seasonal"] if is_clear else None,
        columns=1,
        height=2.6,
    )
    return Choice(
        letter["seasonal"],
        {
            "That removes the trend, but the changes still repeat.": letter["difference"],
            "Count the steps between peaks again.": letter["short"],
            "That repeats the ordinary difference, which never removes a pattern.": letter["power"],
            "A sum over a full period removes the pattern, but not the trend.": letter["sum"],
        },
        wording={
            letter["difference"]: "$1 - L$",
            letter["short"]: f"$1 - L^{s - 1}$",
            letter["power"]: f"$(1 - L)^{s}$",
            letter["seasonal"]: f"$1 - L^{s}$",
            letter["sum"]: rf"$1 + L + \dots + L^{s - 1}$",
        },
        data=y,
        plot=plot,
        working={"s": s},
    )


@exercise(
    "lag-gap-weight",
    "Expand 1/(1 − φL²) as a geometric series in φL², and multiply it by 1 + θL.",
    "The geometric series has only even powers of L. Which products give an odd power?",
)
def gap_weight() -> Formula:
    return Formula(
        "theta phi^j",
        {
            "That is the weight at the even lag 2j.": "phi^j",
            "The series is in powers of φL², so the power of φ rises by one for every two lags.": (
                "theta phi^(2j)"
            ),
            "The power of φ is not the lag itself. Try j = 0.": "theta phi^(2j + 1)",
            "Your power of φ is one too high. Try j = 0.": "theta phi^(j + 1)",
            "That would hold for y[t-1] on the right. Here the lag is 2.": (
                "(phi + theta) phi^(2j)"
            ),
            "The inverse of 1 − x is 1 + x + x² + …, with plus signs.": "theta (-phi)^j",
            "The factor 1 + θL moves some weight to the odd lags.": "0",
        },
        symbols={"phi": (-0.9, 0.9), "theta": (-0.9, 0.9), "j": range(6)},
    )


@exercise(
    "lag-gap-variance",
    "The variance is σ² times the sum of the squared weights.",
    "Add the even lags and the odd lags separately. Each gives a geometric series in φ².",
)
def gap_variance() -> Formula:
    return Formula(
        "sigma^2 (1 + theta^2) / (1 - phi^2)",
        {
            "You have the even lags only.": "sigma^2 / (1 - phi^2)",
            "The variance of the shocks is missing.": "(1 + theta^2) / (1 - phi^2)",
            "Square φ too, when you square the weights.": "sigma^2 (1 + theta^2) / (1 - phi)",
            "The power of φ rises by one, not by two, for every two lags.": (
                "sigma^2 (1 + theta^2) / (1 - phi^4)"
            ),
            "Square each weight before you add.": "sigma^2 (1 + theta)^2 / (1 - phi)^2",
            "That would hold for y[t-1] on the right. Here the lag is 2.": (
                "sigma^2 (1 + 2 phi theta + theta^2) / (1 - phi^2)"
            ),
        },
        symbols=MISSING_LAG,
    )


@exercise(
    "lag-gap-acf",
    "γ(1) is σ² times the sum of the products of neighbouring weights.",
    "There are two kinds of pair: an even lag and the next one, and an odd lag and the next one.",
)
def gap_acf() -> Formula:
    return Formula(
        "theta (1 + phi) / (1 + theta^2)",
        {
            "That is γ(1). Divide by the variance.": "sigma^2 theta / (1 - phi)",
            "You have only the pairs that start at an even lag.": "theta / (1 + theta^2)",
            "You have only the pairs that start at an odd lag.": "theta phi / (1 + theta^2)",
            "That is ρ(2).": "phi",
            "That is the weight ψ₁, not a correlation.": "theta",
        },
        symbols=MISSING_LAG,
    )


@exercise(
    "lag-trend-seasonal",
    "Apply the filter to each term separately. The shocks have mean zero.",
    "The lag changes t into t − 4 in the trend. Multiply out (t − 4)².",
    ask=QUADRATIC + r" Find the mean of $(1 - L^{<<k>>})\,y_t$.",
    vary={"k": PERIODS},
    solution=r"""The filter removes $a$ and the pattern, and the shocks have mean zero. The trend
    leaves

    $$b\,[t - (t - <<k>>)] + c\,[t^2 - (t - <<k>>)^2] = <<answer>>.$$

    If $c \ne 0$ this depends on $t$, so the filtered series is not stationary.""",
    reread="Two polynomials with no inverse",
)
def trend_seasonal(k: int = 4) -> Formula:
    right = f"{k}b + {2 * k}c t - {k**2}c"
    return Formula(
        right,
        {
            "A lag leaves a constant as it is, so the difference removes a.": f"a + {right}",
            "Check the sign of the last term when you subtract the square.": (
                f"{k}b + {2 * k}c t + {k**2}c"
            ),
            "Multiply out the square: it has a cross term in t.": f"{k}b + {k**2}c",
            "That is the mean of the ordinary difference.": "b + 2c t - c",
            "The term bt leaves a constant.": f"{2 * k}c t - {k**2}c",
        },
        symbols=TREND,
    )


@exercise(
    "lag-trend-both",
    "The filters may be applied in either order. Start from your answer to (a).",
    "The difference of a straight line in t is its slope.",
    ask=QUADRATIC + r" Find the mean of $(1 - L)(1 - L^{<<k>>})\,y_t$.",
    vary={"k": PERIODS},
    solution=r"""Apply $1 - L^{<<k>>}$ first. It removes $a$ and the pattern, and leaves the mean

    $$<<k>>b + c\,[t^2 - (t - <<k>>)^2].$$

    The terms in $t^2$ cancel, so this is a straight line in $t$. Then $1 - L$ turns the line into
    its slope, which is <<answer>>.""",
    reread="Two polynomials with no inverse",
)
def trend_both(k: int = 4) -> Formula:
    return Formula(
        f"{2 * k}c",
        {
            "That is the mean of (1 − L)²y without the pattern. One filter has a longer lag.": "2c",
            "The cross term of the square has a factor of 2.": f"{k}c",
            "The second filter removes the constant that bt left.": f"{k}b + {2 * k}c",
            "Two differences remove a straight line, but a quadratic leaves a constant.": "0",
        },
        symbols=TREND,
    )


@exercise(
    "lag-divide",
    "Match the coefficient of Lʲ on both sides of a(L)w(L) = b(L), and solve for w[j].",
    "w[j] = b[j] − a[1]w[j-1] − a[2]w[j-2] − …, where a term that does not exist is zero.",
)
def divide() -> Function:
    def right(b: list[float], a: list[float], n: int) -> Array:
        return lfilter(b, a, np.eye(1, n + 1)[0])

    return Function(
        right,
        {
            "`a` holds the polynomial's own signs, so its terms are subtracted.": (
                lambda b, a, n: right(b, [1, *-np.array(a[1:])], n)
            ),
            "You invert a(L), but leave out the rest of b(L).": lambda b, a, n: right([1], a, n),
            "You stop one term early: w[0] to w[n] are n + 1 numbers.": (
                lambda b, a, n: right(b, a, n)[:-1]
            ),
            "That is a(L) divided by b(L).": lambda b, a, n: right(a, b, n),
        },
        cases={
            "a geometric series": ([1], [1, -0.5], 4),
            "two lags in a(L) and one in b(L)": ([1, 0.4], [1, -0.2, -0.48], 6),
            "a division with no remainder": ([1, 0, 0, 0, -1], [1, -1], 6),
            "nothing to divide by": ([1, 0.3, 0.1], [1], 4),
            "fewer terms than coefficients": ([1, 2, 3, 4], [1, 0.5, 0.25, 0.1], 1),
        },
    )


@exercise(
    "lag-airline",
    "With `x` an array, `x[k:] - x[:-k]` applies 1 − Lᵏ.",
    "For the product, apply one filter to the result of the other. The order does not matter.",
)
def airline() -> Numbers:
    y = 100 * np.log(datasets.load("airline_passengers").to_numpy())
    month, year, both = (a.apply(y).std() for a in (1 - L, 1 - L**12, (1 - L) * (1 - L**12)))
    return Numbers(
        [month, year, both],
        {
            "`np.diff(y, 12)` is (1 − L)¹², not 1 − L¹².": [
                np.diff(y, k).std(ddof=0) for k in (1, 12, 13)
            ],
            "The product of the two filters is not 1 − L¹³. Multiply it out.": [
                month,
                year,
                (1 - L**13).apply(y).std(),
            ],
            "Multiply the logarithm by 100.": np.array([month, year, both]) / 100,
        },
        tol=0.06,  # the divisor may be n or n − 1
        wrong=[np.square([month, year, both]), [month, year, year - month]],
    )


@exercise(
    "lag-momentum",
    "Factor 1 − L¹² as the lecture factored the seasonal difference for quarters.",
    "Write this month's and last month's annual changes as sums of monthly ones, and compare.",
)
def momentum() -> Choice:
    return Choice(
        "a",
        {
            "The annual change of a random walk is stationary: it is a finite sum of shocks.": "b",
            "The correlation is many times the width of the band. It is not chance.": "c",
            "This series has no seasonal pattern, and 1 − L¹² would remove a fixed one.": "d",
        },
    )


@exercise(
    "lag-smoother",
    "Expand 1/(1 − λL) to see the weights. Or guess that s[t] = t − d, and substitute.",
    "With that guess, t − d = λ(t − 1 − d) + (1 − λ)t must hold for every t.",
    ask=r"""The filter $s_t = <<keep>>\,s_{t-1} + <<new>>\,y_t$ has been running for a very long
    time on the series $y_t = t$. It now gives $s_t = t - d$. Find the delay $d$.""",
    vary={"keep": steps(0.6, 0.96, 0.02)},
    solution=r"""Put $s_t = t - d$ and $y_t = t$ into the filter:

    $$t - d = <<keep>>\,(t - 1 - d) + <<new>>\,t.$$

    The terms in $t$ cancel, and leave $<<new>>\,d = <<keep>>$. So $d = <<answer>>$.""",
    reread="Watch the remainder",
)
def smoother(keep: float = 0.85) -> Number:
    half_life = np.log(0.5) / np.log(keep)
    return Number(
        keep / (1 - keep),
        {
            "The newest observation has lag zero, so your count is one too high.": 1 / (1 - keep),
            "That is the half-life of the weights, not their average lag.": half_life,
            "You have swapped the weights on the old value and the new.": (1 - keep) / keep,
        },
        wrong=[keep / (1 - keep) ** 2, keep, -1 / np.log(keep)],
        working={"new": 1 - keep},
    )
