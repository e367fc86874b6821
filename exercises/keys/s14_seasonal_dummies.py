"""Sheet 14: seasonal dummies."""

from collections.abc import Sequence

import numpy as np

from armaedu.charts.lags import correlogram_panel
from armaedu.data import datasets
from armaedu.inference.correlogram import acf
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import (
    SEEDS,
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
    swapped,
    terms,
)
from armaedu.theory.arma import ARMA

MEANS = (42.0, 54.0, 62.0, 50.0)  # the hotel's occupancy, by quarter
SYMBOLS = {"theta": (-0.9, 0.9), "sigma": (0.5, 2), "m": range(5, 30)}
HIGH, LOW = 0.5, 0.2  # an autocorrelation above the first looks large; below the second, small


def _four_means(rng: np.random.Generator) -> np.ndarray:
    return rng.choice(range(30, 72, 2), 4, replace=False)


def _with_dummies(means: np.ndarray) -> str:
    """Write the means as a constant and three dummies, with the fourth quarter as the base."""
    gaps = [(means[j] - means[3], rf"\,S_{{{j + 1}t}}") for j in range(3)]
    return terms((means[3], ""), *gaps)


@exercise(
    "sd-rebase",
    "Work out the mean of each of the four quarters first.",
    "The new constant is the mean of the new base. Each coefficient is a gap from that base.",
    ask="""A quarterly series follows $y_t = <<equation>> + u_t$, where $S_{jt}$ is the dummy for
    quarter $j$. Another program keeps the constant, but leaves out the first quarter's dummy.
    What does it report?""",
    vary={"means": _four_means},
    solution="""The four means do not depend on the base. They are <<means>>. The new constant is
    the first of them. Subtract it from the other three to get their coefficients, so the program
    reports <<answer>>.""",
    reread="Four dummies, or a constant and three",
)
def rebase(means: Sequence[float] = MEANS) -> Numbers:
    mu = np.array(means)
    gaps = mu[1:] - mu[0]
    return Numbers(
        [mu[0], *gaps],
        {
            "Those are the four means. With a constant, the dummies measure gaps.": mu,
            "A gap is the season's mean minus the base's, not the reverse.": [mu[0], *-gaps],
            "The gaps are right, but the constant belongs to the old base.": [mu[3], *gaps],
            "The constant is right, but the gaps are still measured from the old base.": [
                mu[0],
                *(mu[1:] - mu[3]),
            ],
        },
        decimals=1,
        wrong=[[mu[0], *mu[1:] - mu.mean()], [mu[0], *np.diff(mu)], [mu[3], *mu[:3] - mu[3]]],
        working={"equation": _with_dummies(mu)},
        give="the constant, and then the coefficients for quarters 2, 3 and 4",
    )


@exercise(
    "sd-limit",
    "Subtract the average of the four means, to get the repeating pattern.",
    "C(h) averages four products, wrapping round the year. The noise adds only to the variance.",
    ask="""A series has quarterly means of <<means>>, plus white noise with a standard deviation of
    <<sigma>>. To which values does its sample ACF tend at lags 1, 2, 3 and 4?""",
    vary={"means": lambda rng: rng.choice(range(6, 20, 2), 4), "sigma": [2, 3]},
    solution=r"""Subtract the average, <<average>>, to get the pattern <<pattern>>. For each lag,
    multiply the pattern by a shifted copy, and average the four products. This gives
    $C(1), \dots, C(4) = <<products>>$, and $C(0) = C(4)$. Divide by
    $C(0) + \sigma^2 = <<variance>>$, to get <<answer>>.""",
    reread="Why the ACF does not decay",
)
def limit(means: Sequence[float] = (10, 10, 10, 18), sigma: float = 2) -> Numbers:
    def products(pattern: np.ndarray) -> np.ndarray:
        return np.array([np.mean(pattern * np.roll(pattern, h)) for h in range(1, 5)])

    def rho(pattern: np.ndarray, noise: float) -> np.ndarray:
        return products(pattern) / (np.mean(pattern**2) + noise)

    mu = np.array(means, dtype=float)
    a = mu - mu.mean()
    require(mu.mean() % 1 == 0 and a.var() > 2, "the pattern is not whole numbers, or too small")
    variance = a.var() + sigma**2
    return Numbers(
        rho(a, sigma**2),
        {
            "You used σ where σ² belongs.": rho(a, sigma),
            "The noise is missing from the variance in the denominator.": rho(a, 0),
            "Subtract the overall mean before you multiply.": rho(mu, sigma**2),
            "C(h) is the average of the four products, not their sum.": rho(a, sigma**2 / 4),
            "Your list starts at lag 0, one lag too early.": [1, *rho(a, sigma**2)[:3]],
        },
        wrong=[
            rho(mu - mu[0], sigma**2),  # the pattern measured from the base
            products(a),  # covariances
            rho(a, sigma**2) + [0, 0, 0, sigma**2 / variance],  # noise at lag 4 too
        ],
        working={"average": mu.mean(), "pattern": a, "products": products(a), "variance": variance},
    )


@exercise(
    "sd-wald",
    "Find the variance of the four averages around their own average, with divisor 4.",
    "Divide it by the variance within quarters, and multiply by the number of observations.",
    ask="""In <<years>> whole years of quarterly data, the four quarters have averages of
    <<averages>>. The residuals from these averages look like white noise, with variance
    <<within>>. Find the Wald statistic for equal means, and its degrees of freedom.""",
    vary={
        "years": range(5, 16),
        "averages": lambda rng: rng.choice(range(18, 27), 4),
        "within": [8, 10, 16, 20, 25],
    },
    solution=r"""The averages differ from their own average by <<pattern>>. The mean square of
    these is <<between>>. There are <<n>> observations, so
    $W = <<n>> \times <<between>>/<<within>> = <<answer[0]>>$. Four equal means are three
    restrictions, so there are 3 degrees of freedom, and the 5% point is 7.81.""",
    reread="Are there seasons at all?",
)
def wald(
    years: int = 10, averages: Sequence[float] = (20, 23, 24, 21), within: float = 16
) -> Numbers:
    a, n = np.array(averages) - np.mean(averages), 4 * years
    require(np.mean(averages) % 1 == 0 and a.var() > 1, "the pattern is not whole, or too small")
    statistic = n * a.var() / within
    return Numbers(
        [statistic, 3],
        {
            "W is right. How many restrictions make all the means equal?": [statistic, 4],
            "Multiply by the number of observations, not of years.": [statistic / 4, 3],
            "Average the squared departures. You added them.": [statistic * 4, 3],
            "The variance between the averages has divisor s, not s − 1.": [statistic * 4 / 3, 3],
            "The residual variance is already a square.": [statistic / within, 3],
        },
        wrong=[[statistic / 3, 3]],
        working={"pattern": a, "between": a.var(), "n": n},
        give="W to 3 significant figures, and then its degrees of freedom",
    )


@exercise(
    "sd-mean-variance",
    "The estimate is the average of m observations, each a year after the last.",
    "Are MA(1) errors correlated when they are four quarters apart?",
)
def mean_variance() -> Formula:
    return Formula(
        "sigma^2 (1 + theta^2) / m",
        {
            "The variance of an error is not that of a shock.": "sigma^2 / m",
            "Only one observation in each year is a first quarter.": (
                "sigma^2 (1 + theta^2) / (4 m)"
            ),
            "That is for neighbouring dates. These errors share no shocks.": (
                "sigma^2 (1 + theta)^2 / m"
            ),
            "That is the variance of one observation, not of an average.": "sigma^2 (1 + theta^2)",
            "The sum has m terms, so one factor m cancels.": "sigma^2 (1 + theta^2) / m^2",
        },
        symbols=SYMBOLS,
    )


@exercise(
    "sd-gap-variance",
    "The estimated gap is the average of m differences, one from each year.",
    "Each difference has variance 2γ(0) − 2γ(1). Do those of different years share a shock?",
)
def gap_variance() -> Formula:
    return Formula(
        "2 sigma^2 (1 - theta + theta^2) / m",
        {
            "Neighbouring quarters share a shock, so the two averages are correlated.": (
                "2 sigma^2 (1 + theta^2) / m"
            ),
            "In a difference, the covariance is subtracted.": "2 sigma^2 (1 + theta + theta^2) / m",
            "The covariance enters twice.": "sigma^2 (2 - theta + 2 theta^2) / m",
            "That is for one year. The estimate averages m years.": (
                "2 sigma^2 (1 - theta + theta^2)"
            ),
            "That is for white-noise errors.": "2 sigma^2 / m",
        },
        symbols=SYMBOLS,
    )


@exercise(
    "sd-intercepts",
    "Take expectations in each quarter. The quarter before the first is the fourth.",
    "Substitute backwards through a whole year, until the same mean appears on both sides.",
    ask=r"""A quarterly series follows $y_t = c_j + \phi\,y_{t-1} + \varepsilon_t$ when date $t$ is
    in quarter $j$, with $|\phi| < 1$. Each quarter has the same mean in every year. Find the mean
    of quarter <<j>>.""",
    vary={"j": [1, 2, 3, 4]},
    solution=r"""Take expectations: each mean is its own intercept, plus $\phi$ times the mean of
    the quarter before. Substitute backwards until $\mu_<<j>>$ appears again:

    $$\mu_<<j>> = c_<<back[0]>> + \phi\,c_<<back[1]>> + \phi^2 c_<<back[2]>> + \phi^3 c_<<back[3]>>
    + \phi^4\mu_<<j>>.$$

    Solving gives <<answer>>.""",
    reread="Dummies with ARMA errors",
)
def intercepts(j: int = 1) -> Formula:
    def weighted(quarters: Sequence[int]) -> str:
        return "(c_{} + phi c_{} + phi^2 c_{} + phi^3 c_{})".format(*quarters)

    back = [(j - 1 - lag) % 4 + 1 for lag in range(4)]
    forward = [(j - 1 + lead) % 4 + 1 for lead in range(4)]
    return Formula(
        f"{weighted(back)} / (1 - phi^4)",
        {
            "That is the intercept. The lagged value has a mean too.": f"c_{j}",
            "The lagged value belongs to another quarter, with another mean.": f"c_{j} / (1 - phi)",
            "You went forwards through the year. Each value depends on the one before.": (
                f"{weighted(forward)} / (1 - phi^4)"
            ),
            "Earlier years contribute too. Keep the mean on both sides, and solve.": weighted(back),
            "The same mean returns after four steps. Which power of φ has it then?": (
                f"{weighted(back)} / (1 - phi)"
            ),
        },
        symbols={"phi": (-0.9, 0.9), "c_1": (1, 9), "c_2": (1, 9), "c_3": (1, 9), "c_4": (1, 9)},
        working={"back": back},
    )


def _pattern_seen(rho: np.ndarray) -> int | None:
    """Read the kind of series from its ACF at half a year, and at three years."""
    if abs(rho[36]) < LOW:
        return 4
    if rho[36] < HIGH:
        return None
    if abs(rho[6]) < LOW:
        return 1
    return 2 if rho[6] < 0 else 3


@exercise(
    "sd-patterns",
    "Slide each pattern along itself. At which shifts do its high months meet again?",
    "Look at lag 6, and at whether the peaks at 12, 24 and 36 keep their height.",
    ask="""These are the ACFs of four monthly series. In some order, they have (1) one high month
    each year; (2) one smooth wave each year; (3) two smooth peaks each year; (4) no seasonal means,
    but an AR(2) cycle of about twelve months. Which is which?""",
    vary={"kinds": lambda rng: rng.permutation([1, 2, 3, 4]), "seed": SEEDS},
    solution="""A single high month matches a shifted copy of itself only after whole years: that is
    <<names[0]>>. Two peaks also match after six months: <<names[2]>>. A yearly wave is negative at
    lag 6. It keeps its height in <<names[1]>>, which has seasonal means, and dies away in
    <<names[3]>>, the AR(2). So the list is <<answer>>.""",
    reread="Why the ACF does not decay",
)
def patterns(kinds: Sequence[int] = (4, 3, 1, 2), seed: int = 1) -> Whole:
    t = np.arange(600)
    noise = ARMA().simulate(4 * len(t), seed).reshape(4, -1)
    series = {
        1: 6 * (t % 12 == 11) + noise[0],
        2: 2 * np.cos(2 * np.pi * t / 12) + noise[1],
        3: 2 * np.cos(2 * np.pi * t / 6) + noise[2],
        4: ARMA([1.8 * np.cos(2 * np.pi / 12), -0.81]).simulate(len(t), seed + 2),
    }
    data, panels, seen = {}, [], []
    alt = "Four ACFs. At lags 6, 12 and 36 they are"
    for name, kind in zip("ABCD", kinds, strict=True):
        data[name] = series[kind]
        panels.append(correlogram_panel("acf", series[kind], lags=38))
        panels[-1].title = name
        rho = acf(series[kind], 36)
        seen.append(_pattern_seen(rho))
        alt += f" {rho[6]:.1f}, {rho[12]:.1f} and {rho[36]:.1f} for {name};"

    return Whole(
        kinds,
        {
            "Two of these ACFs swing once a year, but only one of them dies away.": swapped(
                kinds, 2, 4
            ),
            "Two peaks a year make the pattern agree with itself after six months.": swapped(
                kinds, 2, 3
            ),
            "A single high month meets itself only after whole years.": swapped(kinds, 1, 3),
        },
        data=data,
        plot=Plot(
            panels, alt=alt.removesuffix(";"), seen=None if None in seen else seen, height=1.7
        ),
        working={"names": ["ABCD"[i] for i in np.argsort(kinds)]},
        give="the numbers for A, B, C and D, as a list",
    )


@exercise(
    "sd-adjust",
    "`y[j::s]` holds every observation of season j, however many there are.",
    "Centre the s seasonal averages on their own average. `np.resize` repeats them to any length.",
)
def adjust() -> Function:
    def means(y: np.ndarray, s: int) -> np.ndarray:
        dummies = np.eye(s)[np.arange(len(y)) % s]
        return np.linalg.lstsq(dummies, y, rcond=None)[0]

    def anomalies(y: np.ndarray, s: int) -> np.ndarray:
        return y - np.resize(means(y, s), len(y))

    def right(y: np.ndarray, s: int) -> np.ndarray:
        return anomalies(y, s) + means(y, s).mean()

    y = np.resize(MEANS, 12) + ARMA().simulate(12, seed=1).round(1)
    return Function(
        right,
        {
            "You removed the level along with the seasons. Put the average season back.": anomalies,
            "In a part-finished year, `y.mean()` counts some seasons more often than others.": (
                lambda y, s: anomalies(y, s) + y.mean()
            ),
            "You moved every season to the level of the base, not of the average season.": (
                lambda y, s: anomalies(y, s) + means(y, s)[-1]
            ),
        },
        cases={
            "three whole years of quarters": (y, 4),
            "an unfinished last year": (y[:9], 4),
            "a five-day week": (y[:10], 5),
            "a single season": (y[:3], 1),
        },
    )


@exercise(
    "sd-forecast",
    "How far was the latest quarter from its own mean? Only that gap affects the forecast.",
    "Shrink the gap by φ at each step, and add it to the mean of the quarter that you forecast.",
    ask=r"""A quarterly series follows $y_t = <<equation>> + u_t$, where $S_{jt}$ is the dummy for
    quarter $j$, and $u_t = <<phi>>\,u_{t-1} + \varepsilon_t$. The third quarter has just ended,
    with $y_t = <<last>>$. Forecast the next two quarters.""",
    vary={
        "means": _four_means,
        "phi": [-0.6, -0.5, -0.4, *steps(0.4, 0.8)],
        "error": steps(-10, 10, 2),
    },
    solution=r"""The quarterly means are <<means>>, so the latest error is
    $<<last>> - <<means[2]>> = <<error>>$. Multiply it by <<phi>> at each step, to get <<errors>>.
    Add these to the means of the fourth and the first quarter. The forecasts are <<answer>>.""",
    reread="Dummies with ARMA errors",
)
def forecast(means: Sequence[float] = MEANS, phi: float = 0.5, error: float = -4) -> Numbers:
    mu = np.array(means)
    last, ahead, decay = mu[2] + error, mu[[3, 0]], phi ** np.arange(1, 3)
    first = ahead[0] + phi * last
    return Numbers(
        ahead + decay * error,
        {
            "Those are the seasonal means. The latest error has not died away yet.": ahead,
            "Measure the latest quarter from its own mean, not from the yearly average.": (
                ahead + decay * (last - mu.mean())
            ),
            "Measure the latest quarter from its own mean, not from the constant.": (
                ahead + decay * (last - mu[3])
            ),
            "You used the means as intercepts. φ acts on the error, not on y.": [
                first,
                ahead[1] + phi * first,
            ],
            "The error shrinks again at the second step.": ahead + phi * error,
        },
        decimals=1,
        wrong=[
            mu[2] + decay * error,  # the mean of the third quarter at both dates
            mu[:2] + decay * error,  # a quarter is skipped
            ahead + error,  # the error never shrinks
        ],
        working={"equation": _with_dummies(mu), "last": last, "errors": decay * error},
    )


@exercise(
    "sd-no-seasons",
    "W compares the variance between months with the variance within a month.",
    "Why does July 1949 differ from July 1960? Draw the residuals.",
)
def no_seasons() -> Choice:
    return Choice(
        "c",
        {
            "Twelve equal means are eleven restrictions, so the report counts correctly.": "a",
            "Another base changes every coefficient, but leaves W as it was.": "b",
            "Logs turn a pattern in percentages into a fixed one. They do not remove it.": "d",
        },
    )


@exercise(
    "sd-july",
    "Both coefficients are gaps from December, so their difference is a gap between the two.",
    "A gap g in logs is a ratio of exp(g). This one is too large to be read as a percentage.",
)
def july() -> Number:
    logs = np.log(datasets.load("airline_passengers"))
    b = fit(logs, (1, 0, 0), seasonal_dummies=12, drift=True).params
    gap = b["season7"] - b["season11"]
    flat = fit(logs, (0, 0, 0), seasonal_dummies=12).params
    return Number(
        100 * np.expm1(gap),
        {
            "That is 100 times the gap in logs, which is a percentage only when small.": 100 * gap,
            "That is a fraction. Give it as a percentage.": np.expm1(gap),
            "That is July as a percentage of November. Give the excess.": 100 * np.exp(gap),
            "That compares July with December, the base.": 100 * np.expm1(b["season7"]),
            "That is how far November lies below July.": -100 * np.expm1(-gap),
            "Without the trend, four months of growth are counted as November's season.": (
                100 * np.expm1(flat["season7"] - flat["season11"])
            ),
        },
        decimals=1,
        wrong=[
            100 * np.expm1(gap - 4 * b["drift"]),  # growth left in
            100 * (np.exp(b["season7"]) - np.exp(b["season11"])),  # both as shares of December
            100 * np.expm1(b["season7"] + b["season11"]),
        ],
    )
