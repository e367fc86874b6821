"""Sheet 2: the AR(1) model."""

from collections.abc import Sequence

import numpy as np

from armaedu.charts import Panel, hline, line
from armaedu.data import datasets
from armaedu.inference.correlogram import acf
from armaedu.practice.authoring import (
    SEEDS,
    Choice,
    Formula,
    Function,
    Number,
    Numbers,
    Plot,
    exercise,
    require,
    steps,
    terms,
)
from armaedu.theory.arma import ARMA

INTERCEPTS, PHIS, SIGMAS = range(2, 13), steps(-0.9, 0.9), [0.5, 1.5, 2, 3, 4, 5]
MODEL = r"""A stationary series follows $y_t = <<c>> + <<phi>>\,y_{t-1} + \varepsilon_t$,
    where the shocks are white noise with a standard deviation of <<sigma>>."""
SYMBOLS = {"phi": (-0.9, 0.9), "sigma": (0.5, 2)}
CLEAR_GAP = 0.25  # paths whose lag-1 autocorrelations differ by this much look different


@exercise(
    "ar1-mean",
    "Take expectations of both sides of the equation.",
    "Today and yesterday have the same mean, so μ = c + φμ.",
    ask=r"""A stationary series follows $y_t = <<c>> + <<phi>>\,y_{t-1} + \varepsilon_t$,
    where the shocks are white noise. What is its mean?""",
    vary={"c": INTERCEPTS, "phi": PHIS},
    solution=r"""Take expectations. The shock has mean zero, and $y_t$ and $y_{t-1}$ have the same
    mean, so $\mu = <<c>> + <<phi>>\,\mu$. Then

    $$\mu = \frac{<<c>>}{1 - <<phi>>} = <<answer>>.$$""",
    reread="By recursion",
)
def mean(c: float = 6, phi: float = 0.7) -> Number:
    return Number(
        c / (1 - phi),
        {
            "That is the intercept. It is added in every period, and is not the mean.": c,
            "Check the sign of φμ when you move it to the left.": c / (1 + phi),
            "φ is squared in the variance, but not in the mean.": c / (1 - phi**2),
        },
        wrong=[c / phi, c * (1 - phi), c + phi * c],
    )


@exercise(
    "ar1-variance",
    "Today's shock is uncorrelated with yesterday's backlog, so their variances add.",
    "Solve γ(0) = φ²γ(0) + σ². Is the number you were given σ or σ²?",
    ask=MODEL + " What is its variance?",
    vary={"c": INTERCEPTS, "phi": PHIS, "sigma": SIGMAS},
    solution=r"""The shock is uncorrelated with $y_{t-1}$, so variances add, and the constant adds
    nothing: $\gamma(0) = \phi^2\gamma(0) + \sigma^2$. Then

    $$\gamma(0) = \frac{\sigma^2}{1 - \phi^2}
    = \frac{<<sigma>>^2}{1 - <<phi>>^2} = <<answer>>.$$""",
    reread="By recursion",
)
def variance(c: float = 6, phi: float = 0.7, sigma: float = 2) -> Number:
    sigma2 = sigma**2
    gamma0 = sigma2 / (1 - phi**2)
    return Number(
        gamma0,
        {
            "You used σ where σ² belongs.": gamma0 / sigma,
            "That is the standard deviation of the series.": gamma0**0.5,
            "That is the variance of one shock. Earlier shocks are still there too.": sigma2,
            "Multiplying a variable by φ multiplies its variance by φ².": sigma2 / (1 - phi),
            "The square belongs on φ alone, not on 1 − φ.": sigma2 / (1 - phi) ** 2,
        },
        wrong=[sigma2 * (1 + phi**2), sigma2 * (1 - phi**2), sigma2 / (1 + phi**2)],
    )


@exercise(
    "ar1-acf",
    "The autocorrelations obey the model's equation, without the intercept and the shock.",
    "Start from ρ(0) = 1, and use ρ(h) = φρ(h − 1).",
    ask=MODEL + " What are its autocorrelations at lags 1, 2 and 3?",
    vary={"c": INTERCEPTS, "phi": PHIS, "sigma": SIGMAS},
    solution=r"""Multiply the equation by $y_{t-h} - \mu$ and take expectations. For $h \ge 1$ the
    shock drops out, so $\rho(h) = <<phi>>\,\rho(h - 1)$. From $\rho(0) = 1$ this gives <<answer>>.
    Neither the intercept nor $\sigma$ enters.""",
    reread="By recursion",
)
def autocorrelations(c: float = 6, phi: float = 0.7, sigma: float = 2) -> Numbers:
    rho = phi ** np.arange(5)
    gamma = rho * sigma**2 / (1 - phi**2)
    return Numbers(
        rho[1:4],
        {
            "Your list starts at lag 0, one lag too early.": rho[:3],
            "Your list starts one lag too late.": rho[2:],
            "Those are autocovariances. Divide by the variance.": gamma[1:4],
        },
        wrong=[rho[1:4] ** 2, [phi, 0, 0], phi / np.arange(1, 4)],
    )


def shuffled_phis(rng: np.random.Generator) -> np.ndarray:
    return rng.permutation([rng.choice([-0.9, -0.8, -0.7]), 0, rng.choice([0.5, 0.6]), 0.97])


@exercise(
    "ar1-paths",
    "Count how often each path crosses its mean. White noise does so at half of its steps.",
    "A negative φ makes more crossings than that, and a φ near 1 makes very few.",
    ask=r"""These are AR(1) series with $\phi = <<ordered>>$, in some order. Each is scaled to the
    same variance. Which $\phi$ belongs to each?""",
    vary={"phis": shuffled_phis, "seed": SEEDS},
    solution=r"""Look at how often a path crosses its mean. <<names[0]>> crosses at most steps, so
    its $\phi$ is negative. <<names[3]>> stays on one side for longest, so its $\phi$ is nearest
    to 1. Of the other two, <<names[2]>> has short runs on one side, and <<names[1]>> is white
    noise, which crosses at half of its steps. In order, the values are <<answer>>.""",
    reread="An experiment: one set of shocks, four values of φ",
)
def paths(phis: Sequence[float] = (0.6, -0.8, 0.97, 0.0), seed: int = 20) -> Numbers:
    data, panels, lag_one = {}, [], []
    for i, name in enumerate("ABCD"):
        y = ARMA([phis[i]]).simulate(150, seed + i)
        y = data[name] = y / y.std()
        panels.append(Panel(name, [hline(y.mean()), line(range(150), y)], "t"))
        lag_one.append(np.corrcoef(y[1:], y[:-1])[0, 1])

    # The picture shows the answer if the paths, ranked by smoothness, are well apart.
    ordered = np.sort(phis)
    ranks = np.argsort(np.argsort(lag_one))
    is_clear = np.diff(np.sort(lag_one)).min() > CLEAR_GAP
    alt = "Four paths of 150 values, A to D, whose correlations between neighbouring values are "
    alt += ", ".join(f"{r:.1f}" for r in lag_one)
    plot = Plot(panels, alt=alt, seen=ordered[ranks] if is_clear else None, height=1.6)

    negative, zero, middle, high = places = np.argsort(phis)

    def swapped(i: int, j: int) -> list[float]:
        values = list(phis)
        values[i], values[j] = values[j], values[i]
        return values

    return Numbers(
        phis,
        {
            "White noise is rough, but it crosses its mean at only half of its steps.": swapped(
                negative, zero
            ),
            "Of two smooth paths, the one with longer runs has the larger φ.": swapped(
                middle, high
            ),
            "A positive φ makes longer runs on one side than white noise.": swapped(middle, zero),
        },
        wrong=[ordered, swapped(middle, negative)],
        data=data,
        plot=plot,
        working={"ordered": ordered, "names": ["ABCD"[i] for i in places]},
        give="the values for A, B, C and D, as a list",
    )


@exercise(
    "ar1-change-variance",
    "Var(a − b) = Var a + Var b − 2 Cov(a, b). Here both variances are γ(0).",
    "Put in γ(1) = φγ(0), and then γ(0) itself. Note that 1 − φ² = (1 − φ)(1 + φ).",
    ask=r"""A stationary series follows $y_t = c + \phi\,y_{t-1} + \varepsilon_t$, where the shocks
    are white noise with variance $\sigma^2$. Find the variance of $y_t - y_{t-<<k>>}$.""",
    vary={"k": range(2, 10)},
    solution=r"""Both terms have variance $\gamma(0) = \sigma^2/(1 - \phi^2)$, and their covariance
    is $\gamma(<<k>>) = \phi^{<<k>>}\gamma(0)$. So

    $$\operatorname{Var}(y_t - y_{t-<<k>>}) = 2\gamma(0) - 2\gamma(<<k>>) = <<answer>>.$$""",
    reread="Mean, variance and ACF",
)
def change_variance(k: int = 1) -> Formula:
    gamma0 = "sigma^2 / (1 - phi^2)"
    return Formula(
        f"2 sigma^2 (1 - phi^{k}) / (1 - phi^2)",
        {
            "The two values are correlated, so their covariance enters too.": f"2 {gamma0}",
            "In a difference, the covariance is subtracted.": f"2 (1 + phi^{k}) {gamma0}",
            "The covariance enters twice.": f"(2 - phi^{k}) {gamma0}",
            "You used σ² as the variance of y. It is that of one shock.": (
                f"2 sigma^2 (1 - phi^{k})"
            ),
            "The variances of the two terms add, even in a difference.": "0",
        },
        symbols=SYMBOLS,
    )


@exercise(
    "ar1-change-acf",
    "Multiply out the covariance of two changes. It has four terms, each an autocovariance of y.",
    "The terms are 2γ(h) − γ(h − 1) − γ(h + 1). Take out γ(h − 1), and divide by the variance.",
)
def change_acf() -> Formula:
    return Formula(
        "-(1 - phi) phi^(h - 1) / 2",
        {
            "That is the ACF of y itself, not of its changes.": "phi^h",
            "That is the autocovariance. Divide by the variance of the changes.": (
                "-sigma^2 (1 - phi) phi^(h - 1) / (1 + phi)"
            ),
            "You divided by the variance of y, not by that of its changes.": (
                "-(1 - phi)^2 phi^(h - 1)"
            ),
            "Your power of φ is one too high. Try your formula at h = 1.": "-(1 - phi) phi^h / 2",
            "That holds at lag 1 only. How does it change with h?": "-(1 - phi) / 2",
        },
        symbols={**SYMBOLS, "h": range(1, 7)},
    )


@exercise(
    "ar1-conditional",
    "Substitute once, so that the right-hand side holds today's backlog and two future shocks.",
    "Today's backlog is known, so it adds to the mean and not to the variance.",
    ask=MODEL
    + r""" The shocks are independent. Given that $y_t = <<today>>$, what are the mean and the
    variance of $y_{t+2}$?""",
    vary={"c": INTERCEPTS, "phi": PHIS, "sigma": SIGMAS, "today": range(1, 31)},
    solution=r"""Substitute once:
    $y_{t+2} = c\,(1 + \phi) + \phi^2 y_t + \varepsilon_{t+2} + \phi\,\varepsilon_{t+1}$.
    Given $y_t$, only the two shocks are random. So the mean is

    $$<<c>>\,(1 + <<phi>>) + <<phi>>^2 \times <<today>> = <<answer[0]>>,$$

    and the variance is $<<sigma>>^2\,(1 + <<phi>>^2) = <<answer[1]>>$.""",
    reread="Backward substitution",
)
def conditional(c: float = 6, phi: float = 0.7, sigma: float = 2, today: float = 30) -> Numbers:
    tomorrow = c + phi * today
    mean, variance = c + phi * tomorrow, sigma**2 * (1 + phi**2)
    mu, gamma0 = c / (1 - phi), sigma**2 / (1 - phi**2)
    require(abs(mean) >= 1, "the mean is too near zero")
    return Numbers(
        [mean, variance],
        {
            "Those are the unconditional moments. Use the value that you know.": [mu, gamma0],
            "The mean is right, but that variance is the unconditional one.": [mean, gamma0],
            "The mean is right, but more than one shock is still to come.": [mean, sigma**2],
            "The mean is right, but the earlier shock is multiplied by φ.": [mean, 2 * sigma**2],
            "The mean is right. Square the weights in a variance.": [mean, sigma**2 * (1 + phi)],
            "That is one step ahead. Take another.": [tomorrow, sigma**2],
        },
        wrong=[[c + phi**2 * today, variance], [mean, variance / sigma]],
        give="the mean and then the variance, to 3 significant figures",
    )


@exercise(
    "ar1-correction",
    "Move yesterday's value to the right-hand side, and collect its two terms to find φ.",
    "From a fixed start, the variance is σ² times a sum of powers of φ². How does that sum grow?",
    ask=r"""A series starts from a fixed $y_0$, and then
    $y_t - y_{t-1} = <<pull>> + \varepsilon_t$, where the shocks are white noise.
    What happens to the variance of $y_t$ as $t$ grows?""",
    vary={"share": [-0.2, -0.1, 0.3, 0.8, 1.4, 1.8, 2, 2, 2, 2.2, 2.5], "target": range(10, 60, 5)},
    solution=r"""Collect the terms in $y_{t-1}$: this is an AR(1) with
    $\phi = 1 - <<share>> = <<phi>>$. From a fixed start,

    $$\operatorname{Var} y_t = \sigma^2\,(1 + \phi^2 + \dots + \phi^{2(t-1)}).$$

    The sum has a limit if $|\phi| < 1$, equals $t$ if $|\phi| = 1$, and grows geometrically if
    $|\phi| > 1$. So the answer is (<<answer>>).""",
    reread="The random walk and explosive models",
)
def correction(share: float = 2, target: float = 50) -> Choice:
    phi = 1 - share
    if abs(phi) < 1:
        right = "a"
    elif abs(phi) == 1:
        right = "b"
    else:
        right = "c"
    return Choice.among(
        right,
        {
            "a": "That needs |φ| < 1. Collect both terms in yesterday's value to find φ.",
            "b": "That needs every shock to keep its full size, so |φ| = 1. Find φ again.",
            "c": "That needs |φ| > 1. The coefficient that you see in the equation is φ − 1.",
        },
        wording={
            "a": "It approaches a limit.",
            "b": "It grows in proportion to $t$.",
            "c": "It grows geometrically.",
        },
        working={"phi": phi, "pull": terms((-share, rf"\,(y_{{t-1}} - {target})"))},
    )


@exercise(
    "ar1-forecast",
    "Future shocks have mean zero, so each forecast follows from the one before it.",
    "Repeat `last = c + phi * last` in a loop, and collect the values.",
)
def forecast() -> Function:
    def right(c: float, phi: float, last: float, h: int) -> np.ndarray:
        powers = float(phi) ** np.arange(h)
        return c * powers.cumsum() + phi * powers * last

    def through_the_mean(c: float, phi: float, last: float, h: int) -> np.ndarray:
        return c / (1 - phi) + phi ** np.arange(1, h + 1) * (last - c / (1 - phi))

    return Function(
        right,
        {
            "You treat c as the mean, but it is the intercept.": (
                lambda c, phi, last, h: c + right(0, phi, last - c, h)
            ),
            "Your list starts with the last observation. Start one step ahead.": (
                lambda c, phi, last, h: [last, *right(c, phi, last, h - 1)]
            ),
            "Your formula needs the mean, and a random walk has none. Use the equation itself.": (
                through_the_mean
            ),
        },
        cases={
            "the workshop's model": (6, 0.7, 30.0, 4),
            "a negative φ": (1.0, -0.5, 2.0, 5),
            "one step only": (2.0, 0.4, -1.0, 1),
            "no memory": (3.0, 0.0, 8.0, 3),
            "a random walk with drift": (0.5, 1.0, 10.0, 3),
        },
    )


@exercise(
    "ar1-nile",
    "`np.polyfit(x, y, deg=1)` returns the slope, then the intercept. Here x is last year's flow.",
    "Cut the series first, with `nile.loc['1899':]`, and then pair each year with the one before.",
)
def nile() -> Numbers:
    flow = datasets.load("nile")
    samples = flow.to_numpy(), flow.loc["1899":].to_numpy()
    slopes = [np.polyfit(y[:-1], y[1:], 1)[0] for y in samples]
    early = flow.loc["1898":].to_numpy()
    return Numbers(
        slopes,
        {
            "Your regressions have no intercept, so the mean pushes the slope towards 1.": [
                y[1:] @ y[:-1] / (y[:-1] @ y[:-1]) for y in samples
            ],
            "Your second regression uses 1898 as a lagged value. Cut first, then pair.": [
                slopes[0],
                np.polyfit(early[:-1], early[1:], 1)[0],
            ],
            "The whole sample comes first.": slopes[::-1],
            "Those are the intercepts.": [np.polyfit(y[:-1], y[1:], 1)[1] for y in samples],
            "Those are sample autocorrelations. The regression slopes differ a little.": [
                acf(y, 1)[1] for y in samples
            ],
        },
        wrong=[[np.polyfit(y[1:], y[:-1], 1)[0] for y in samples]],
    )


@exercise(
    "ar1-overtime",
    "What would the report have found in a workshop that never paid overtime?",
    "Use the model of question 1 to forecast tomorrow's backlog when today's is 25.",
)
def overtime() -> Choice:
    return Choice(
        "c",
        {
            "The standard error is small beside the fall. More days would show the same.": "a",
            "Both days' backlogs are in the same units, and the mean cancels in a change.": "b",
            "This series is stationary: its φ is well below 1, and it has no drift.": "d",
        },
    )


@exercise(
    "ar1-weekly",
    "Substitute backwards until the right-hand side holds the backlog of five days ago.",
    "The weekly shock is a weighted sum of five daily ones. Or: the variance of y cannot change.",
    ask=MODEL
    + """ It is recorded only once in every <<k>> periods, and the record is again an AR(1).
    What are its coefficient and the variance of its shocks?""",
    vary={"c": INTERCEPTS, "phi": [-0.9, -0.8, *steps(0.5, 0.9)], "sigma": SIGMAS, "k": [2, 3, 4]},
    solution=r"""Substitute backwards to the last record:
    $y_t - \mu = \phi^{<<k>>}(y_{t-<<k>>} - \mu) + u_t$, where $u_t$ holds the <<k>> shocks since
    then. So the coefficient is $<<phi>>^{<<k>>} = <<answer[0]>>$. The shocks in $u_t$ have weights
    <<psi>>. Square these, add them, and multiply by $\sigma^2 = <<sigma>>^2$, to get
    $\operatorname{Var} u_t = <<answer[1]>>$.""",
    reread="Backward substitution",
)
def weekly(c: float = 6, phi: float = 0.7, sigma: float = 2, k: int = 5) -> Numbers:
    slope, psi, sigma2 = phi**k, phi ** np.arange(k), sigma**2
    gamma0 = sigma2 / (1 - phi**2)
    return Numbers(
        [slope, sigma2 * psi @ psi],
        {
            "φ is right, but several shocks arrive between two records.": [slope, sigma2],
            "φ is right, but the earlier shocks have faded by the next record.": [
                slope,
                k * sigma2,
            ],
            "φ is right. Square the weights when you add variances.": [slope, sigma2 * psi.sum()],
            "φ is right, but you used σ where σ² belongs.": [slope, sigma * psi @ psi],
            "φ is right, but that is the variance of the series, not of its shock.": [
                slope,
                gamma0,
            ],
        },
        wrong=[[phi, sigma2], [slope, sigma2 * psi[:-1] @ psi[:-1]], [phi ** (k + 2), gamma0]],
        working={"psi": psi},
    )


@exercise(
    "ar1-half-life",
    "What share of a gap is left after j months?",
    "Set φʲ equal to one half, and take logs of both sides.",
    ask=r"""A monthly AR(1) is estimated, and the confidence interval for $\phi$ runs from <<low>>
    to <<high>>. What is the half-life of a shock at each end of that interval, in months?""",
    vary={"low": steps(0.7, 0.88, 0.02), "high": steps(0.9, 0.97, 0.01)},
    solution=r"""After $j$ months the share $\phi^j$ is left. Set it to one half, and take logs:

    $$\frac{\ln 0.5}{\ln <<low>>} = <<answer[0]>>, \qquad
    \frac{\ln 0.5}{\ln <<high>>} = <<answer[1]>>.$$""",
    reread="How long does a shock last?",
)
def half_life(low: float = 0.97, high: float = 0.99) -> Numbers:
    phi = np.array([low, high])
    return Numbers(
        np.log(0.5) / np.log(phi),
        {
            "The gap loses a share of what is left, not of its first size.": 0.5 / (1 - phi),
            "That is the time for a gap to fall to about 1/e, not to one half.": 1 / (1 - phi),
            "That is the half-life of the squared gap.": np.log(0.5) / np.log(phi**2),
            "Swap the numerator and the denominator.": np.log(phi) / np.log(0.5),
            "Give the answer in months.": np.log(0.5) / np.log(phi) / 12,
            "ln φ is only roughly φ − 1. Use the log itself.": np.log(2) / (1 - phi),
            "A half-life need not be a whole number.": np.ceil(np.log(0.5) / np.log(phi)),
        },
        wrong=[np.log(0.5) / np.log(1 - phi)],
    )
