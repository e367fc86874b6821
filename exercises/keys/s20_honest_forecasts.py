"""Sheet 20: honest forecasts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from armaedu.charts.residuals import qq_panel
from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.inference.forecasting.accuracy import diebold_mariano
from armaedu.inference.forecasting.rolling_origin import rolling_origin
from armaedu.inputs.arguments import Array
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
)
from armaedu.practice.feedback import Mark
from armaedu.theory.recursion import lfilter

DRIFT_SYMBOLS = {"sigma": (0.5, 2), "n": range(5, 30), "h": range(2, 13)}
NORMAL, HEAVY, LIGHT, RIGHT_TAIL, LEFT_TAIL = 1, 2, 3, 4, 5  # as the question numbers them
# The shape of a QQ plot, by the length of its lower and upper tails.
SHAPES = {
    ("normal", "normal"): NORMAL,
    ("long", "long"): HEAVY,
    ("short", "short"): LIGHT,
    ("short", "long"): RIGHT_TAIL,
    ("long", "short"): LEFT_TAIL,
}


@exercise(
    "honest-bias",
    "In the simulation the true value is the estimate. How far are the refits from it?",
    "The bias is negative. Subtract it from the estimate.",
    ask=r"""An AR(1) fitted to a short sample has $\hat\phi = <<phi>>$. Bootstrap samples from the
    fitted model give refits that average <<average>>. What is the bias-corrected estimate?""",
    vary={"phi": steps(0.4, 0.75, 0.01), "shortfall": steps(0.09, 0.15, 0.01)},
    solution=r"""The true coefficient of the bootstrap samples is <<phi>>, so the estimated bias is
    $<<average>> - <<phi>> = -<<shortfall>>$. Subtract it from the estimate:
    $<<phi>> + <<shortfall>> = <<answer>>$.""",
    reread="The bootstrap",
)
def bias(phi: float = 0.8, shortfall: float = 0.08) -> Number:
    average = round(phi - shortfall, 2)
    return Number(
        phi + shortfall,
        {
            "That is the average refit, which contains the bias twice.": average,
            "That is the bias. Now remove it from the estimate.": -shortfall,
            "You corrected the refits. The estimate itself is biased too.": phi,
            "That method multiplies by a ratio. The correction subtracts the bias.": (
                phi**2 / average
            ),
        },
        decimals=2,
        wrong=[phi + 2 * shortfall, (phi + average) / 2, shortfall],
        working={"average": average},
    )


@exercise(
    "honest-width",
    "The weights of an AR(1) are the powers of φ, starting from the power zero.",
    "Add up h squared weights, take the root, and multiply by 1.96σ.",
    ask=r"""An AR(1) has $\hat\sigma = <<sigma>>$ and $\hat\phi = <<phi>>$, which a bootstrap
    corrects to <<corrected>>. Find the half-width of the usual 95% interval <<h>> steps ahead,
    first with $\hat\phi$ and then with the corrected value.""",
    vary={
        "phi": steps(0.7, 0.85, 0.05),
        "corrected": steps(0.78, 0.94, 0.02),
        "sigma": [1.5, 2, 3],
        "h": range(4, 9),
    },
    solution=r"""The variance is a geometric sum of <<h>> terms, so the half-width is

    $$1.96 \times <<sigma>>\,\sqrt{\frac{1 - \phi^{2 \times <<h>>}}{1 - \phi^2}}.$$

    With $\phi = <<phi>>$ this is <<answer[0]>>, and with <<corrected>> it is <<answer[1]>>.""",
    reread="An experiment: how often does the interval hold?",
)
def width(phi: float = 0.8, corrected: float = 0.88, sigma: float = 2, h: int = 8) -> Numbers:
    require(0.035 < corrected - phi < 0.125, "the correction is not a plausible one")

    def halves(terms: float, second: float = corrected) -> Array:
        phis = np.array([phi, second])
        return 1.96 * sigma * np.sqrt((1 - phis ** (2 * terms)) / (1 - phis**2))

    return Numbers(
        halves(h),
        {
            "Those are standard errors. The half-width is 1.96 of them.": halves(h) / 1.96,
            "You left out σ.": halves(h) / sigma,
            "You summed one weight too many.": halves(h + 1),
            "Those are the limits far ahead. Stop the sum at the horizon.": halves(np.inf),
            "The correction raises φ. Your second number uses a lower one.": (
                halves(h, 2 * phi - corrected)
            ),
        },
        decimals=2,
        wrong=[halves(h - 1)],
    )


@exercise(
    "honest-drift",
    "Each change is the drift plus one shock. How many changes are there?",
    "The estimate is the mean of the changes, which are uncorrelated.",
)
def drift() -> Formula:
    return Formula(
        "sigma^2 / (n - 1)",
        {
            "Count the changes: there are fewer of them than observations.": "sigma^2 / n",
            "That is the standard error. Give the variance.": "sigma / sqrt(n - 1)",
            "The two end values are correlated. Write their difference as a sum of shocks.": (
                "2 sigma^2 / (n - 1)^2"
            ),
            "A constant factor is squared in a variance.": "sigma^2",
        },
        symbols=DRIFT_SYMBOLS,
    )


@exercise(
    "honest-drift-error",
    "Subtract the forecast from the outcome. One part is future shocks, and one the error in ĉ.",
    "The two parts share no shocks, so their variances add. The error in ĉ is multiplied by h.",
    ask=r"""A random walk with drift, $y_t = c + y_{t-1} + \varepsilon_t$, has shocks of variance
    $\sigma^2$. From <<n>> observations, $\hat c$ is the mean of the changes. The forecast $h$ steps
    ahead is the last value plus $h\hat c$. Find the variance of its error, allowing for the error
    in $\hat c$.""",
    vary={"n": [11, 13, 17, 21, 26, 31, 41, 51]},
    solution=r"""The error is the sum of $h$ future shocks, plus $h\,(c - \hat c)$. The first part
    has variance $h\sigma^2$. The estimate is a mean of <<changes>> past changes, so it has variance
    $\sigma^2/<<changes>>$, and is uncorrelated with the first part. The total is

    $$<<answer>>.$$""",
    reread="What the interval leaves out",
)
def drift_error(n: int | None = None) -> Formula:
    size = "n" if n is None else n  # the sheet asks for any n
    changes = "(n - 1)" if n is None else n - 1
    symbols = dict(DRIFT_SYMBOLS)
    if n is not None:
        del symbols["n"]
    return Formula(
        f"h sigma^2 + h^2 sigma^2 / {changes}",
        {
            "That is the usual formula, which treats the drift as known.": "h sigma^2",
            "The error in the drift is multiplied by h, which is squared in a variance.": (
                f"h sigma^2 + h sigma^2 / {changes}"
            ),
            "The error in the drift is added again at every step.": (
                f"h sigma^2 + sigma^2 / {changes}"
            ),
            "Add the variance of the future shocks.": f"h^2 sigma^2 / {changes}",
            "Count the changes: there are fewer of them than observations.": (
                f"h sigma^2 + h^2 sigma^2 / {size}"
            ),
        },
        symbols=symbols,
        working={"changes": changes},
    )


@exercise(
    "honest-drift-horizon",
    "Divide the true variance by the usual one. That ratio must equal the square of r.",
    "σ² and one factor of h cancel. Solve what is left for h.",
)
def drift_horizon() -> Formula:
    return Formula(
        "(n - 1) (r^2 - 1)",
        {
            "r is a ratio of standard errors. Square it to compare variances.": "(n - 1) (r - 1)",
            "The true variance includes the usual one. Subtract that first.": "(n - 1) r^2",
            "Count the changes: there are fewer of them than observations.": "n (r^2 - 1)",
        },
        symbols={"n": range(5, 30), "r": (1.05, 2)},
    )


def _draw_shape(shape: int, rng: np.random.Generator, n: int = 300) -> Array:
    """Draw a sample of this shape, with mean 0 and variance 1."""
    if shape == NORMAL:
        return rng.standard_normal(n)
    if shape == HEAVY:
        return rng.standard_t(3, n) / np.sqrt(3)
    if shape == LIGHT:
        return rng.uniform(-1, 1, n) * np.sqrt(3)
    skewed = rng.exponential(size=n) - 1
    return skewed if shape == RIGHT_TAIL else -skewed


def _tail_ratios(sample: Array) -> Array:
    """Return the lengths of the two tails at 1%, as multiples of the QQ line's."""
    lowest, lower, upper, highest = np.quantile(sample, [0.01, 0.25, 0.75, 0.99])
    normal = 1.725 * (upper - lower)  # a normal 99% point is this many interquartile ranges out
    return abs(np.array([lowest, highest]) - (lower + upper) / 2) / normal


def _tail_length(ratio: float) -> str:
    if ratio < 0.7:
        return "short"
    if ratio > 1.4:
        return "long"
    return "normal" if abs(ratio - 1) < 0.12 else "unclear"


def _four_shapes(rng: np.random.Generator) -> np.ndarray:
    return rng.permutation(list(SHAPES.values()))[:4]


@exercise(
    "honest-qq",
    "At each end, ask whether the points are further from zero than the line, or nearer.",
    "A long tail leaves the line outwards. A short tail flattens towards the middle.",
    ask="""These are normal QQ plots of four sets of residuals. Which description fits each?
    **1** normal, **2** heavy tails, **3** light tails, **4** a long tail on the right, **5** a long
    tail on the left.""",
    vary={"kinds": _four_shapes, "seed": SEEDS},
    solution="""A tail is long if its points are further from zero than the line, and short if they
    flatten. From left to right, the tails of A are <<tails[0]>>; of B, <<tails[1]>>; of C,
    <<tails[2]>>; and of D, <<tails[3]>>. So the list is <<answer>>.""",
    reread="Are the shocks normal?",
)
def shapes(kinds: Sequence[int] = (LEFT_TAIL, LIGHT, HEAVY, NORMAL), seed: int = 20) -> Whole:
    rng = np.random.default_rng(seed)
    data, seen, tails, words = {}, [], [], []
    for name, kind in zip("ABCD", kinds, strict=True):
        data[name] = _draw_shape(kind, rng)
        left, right = _tail_ratios(data[name])
        lengths = _tail_length(left), _tail_length(right)
        seen.append(SHAPES.get(lengths))
        tails.append(" and ".join(lengths))
        words.append(f"{name}, {left:.1f} and {right:.1f}")
    alt = "Four QQ plots. As multiples of the line's distance from the middle, the left and right "
    alt += "ends are at: " + "; ".join(words)
    panels = [qq_panel(sample, name) for name, sample in data.items()]

    def mistaken(changes: dict[int, int]) -> list[int]:
        return [changes.get(kind, kind) for kind in kinds]

    sides = {LEFT_TAIL: RIGHT_TAIL, RIGHT_TAIL: LEFT_TAIL}
    weights = {HEAVY: LIGHT, LIGHT: HEAVY}
    slips = {
        "Look again at a curved plot. Which of its ends is far from zero?": mistaken(sides),
        "Ends that flatten are nearer to zero than normal ones would be.": mistaken(weights),
    }
    if LIGHT in kinds:
        slips["One symmetric plot flattens at both ends, so it is not normal."] = mistaken(
            {LIGHT: NORMAL}
        )
    return Whole(
        kinds,
        slips,
        wrong=[mistaken(sides | weights)],
        data=data,
        plot=Plot(panels, alt=alt, seen=None if None in seen else seen, height=2.8),
        working={"tails": tails},
        give="the numbers for A, B, C and D, as a list",
    )


def _sales(rng: np.random.Generator) -> np.ndarray:
    """Draw two years of quarterly sales, and the forecasts and outcomes of a third."""
    first = rng.permutation([20, 30, 50, 25]) + rng.integers(-3, 4, 4)
    second = first + rng.integers(1, 8, 4)
    forecasts = second + rng.integers(2, 6, 4)
    return np.array([first, second, forecasts, forecasts + rng.integers(-5, 6, 4)])


@exercise(
    "honest-mase",
    "The numerator is the mean absolute error of the four forecasts.",
    "The denominator uses only the history: the mean absolute change from a year earlier.",
    ask="""Quarterly sales were <<sales[0]>> in one year, and <<sales[1]>> in the next. The
    forecasts for the third year were <<sales[2]>>, and the outcomes were <<sales[3]>>. Find the
    MASE, with the seasonal naive rule as its scale.""",
    vary={"sales": _sales},
    solution=r"""The absolute errors are <<errors>>, and their mean is <<mae>>. In the first two
    years, "the same quarter last year" had the absolute errors <<changes>>, with mean <<scale>>.
    So the MASE is $<<mae>>/<<scale>> = <<answer>>$.""",
    reread="Is one forecast better?",
)
def scaled_error(
    sales: Sequence[Sequence[int]] = (
        (20, 30, 50, 24),
        (22, 34, 56, 28),
        (25, 36, 60, 31),
        (23, 41, 66, 30),
    ),
) -> Number:
    first, second, forecasts, outcomes = np.array(sales)
    errors, changes = outcomes - forecasts, abs(second - first)
    mae, scale = abs(errors).mean(), changes.mean()
    require(mae > 0 and (outcomes != second).any(), "a forecast is perfect")
    return Number(
        mae / scale,
        {
            "That is the MAE. Now scale it.": mae,
            "The data are quarterly, so the naive rule looks back a year.": (
                mae / abs(np.diff([*first, *second])).mean()
            ),
            "Scale by the naive errors in the history, not in the year being forecast.": (
                mae / abs(outcomes - second).mean()
            ),
            "Divide the error of the forecasts by that of the naive rule.": scale / mae,
            "Take absolute values before you average.": errors.mean() / scale,
        },
        decimals=3,
        wrong=[np.sqrt(np.mean(errors**2)) / scale, 2 * mae / scale],
        working={"errors": abs(errors), "mae": mae, "changes": changes, "scale": scale},
    )


def _small_sample_factor(n: int, h: int) -> float:
    """Return the Harvey–Leybourne–Newbold factor for n origins, h steps ahead."""
    return np.sqrt((n + 1 - 2 * h + h * (h - 1) / n) / n)


@exercise(
    "honest-dm",
    "Errors two steps ahead share a shock with their neighbours. Which autocovariances enter?",
    "Use (20.3) with lags 0 and 1, and then multiply by the factor in (20.4).",
    ask=r"""Two methods forecast two steps ahead, at $N = <<n>>$ origins. The difference in their
    losses has mean <<mean>>, and autocovariances <<gamma0>>, <<gamma1>> and <<gamma2>> at lags 0, 1
    and 2. Find the Diebold–Mariano statistic, first as it is, and then multiplied by the
    small-sample factor $\sqrt{(N + 1 - 2h + h(h - 1)/N)/N}$.""",
    vary={
        "n": [20, 25, 30, 40],
        "mean": [*steps(-1.5, -0.7), *steps(0.7, 1.5)],
        "gamma0": [4, 5, 6],
        "gamma1": [1, 1.2, 1.5, 2],
        "gamma2": [-0.4, 0.3, 0.5],
    },
    solution=r"""With $h = 2$, the sum stops at lag 1. So the mean has the variance
    $(<<gamma0>> + 2 \times <<gamma1>>)/<<n>> = <<variance>>$, and the statistic is
    $<<mean>>/\sqrt{<<variance>>} = <<answer[0]>>$. The factor is <<factor>>, which gives
    <<answer[1]>>.""",
    reread="The Diebold-Mariano test",
)
def by_hand(
    n: int = 25, mean: float = -1.1, gamma0: float = 4, gamma1: float = 1.5, gamma2: float = 0.5
) -> Numbers:
    long_run, factor = gamma0 + 2 * gamma1, _small_sample_factor(n, 2)

    def both(total: float, correction: float = factor) -> Array:
        return mean / np.sqrt(total / n) * np.array([1, correction])

    return Numbers(
        both(long_run),
        {
            "Errors two steps ahead overlap, so an autocovariance enters.": both(gamma0),
            "Each autocovariance counts twice.": both(gamma0 + gamma1),
            "The sum stops at lag h − 1.": both(long_run + 2 * gamma2),
            "The variance of a mean is divided by N.": both(long_run * n),
            "The factor is a square root.": both(long_run, factor**2),
            "Multiply by the factor. You divided.": both(long_run, 1 / factor),
        },
        decimals=2,
        working={"variance": long_run / n, "factor": factor},
    )


@exercise(
    "honest-back",
    "With λ = ½ the inverse is (1 + z/2)². Build the interval for z before you transform.",
    "For the mean, recall that the mean of a square is the square of the mean plus the variance.",
    ask=r"""After the Box–Cox transform $z = 2\,(\sqrt y - 1)$, a forecast of $z$ is normal with
    mean <<centre>> and standard error <<se>>. Find the median and the mean of $y$, and the lower
    and upper ends of its 95% interval.""",
    vary={"centre": range(10, 26, 2), "se": [2, 3, 4]},
    solution=r"""The inverse is $y = (1 + z/2)^2$, and $1 + z/2$ has mean <<root>> and standard
    error <<spread>>. So the median is $<<root>>^2 = <<answer[0]>>$. The mean of a square adds the
    variance, $<<spread>>^2$, which gives <<answer[1]>>. The ends are
    $(<<root>> \pm 1.96 \times <<spread>>)^2$, or <<answer[2]>> and <<answer[3]>>.""",
    reread="Undoing the transform",
)
def back(centre: float = 16, se: float = 4) -> Numbers:
    z_ends = centre + 1.96 * se * np.array([-1, 1])
    root, spread = 1 + centre / 2, se / 2
    median, ends = root**2, (1 + z_ends / 2) ** 2
    mean, half = median + spread**2, 1.96 * se * root
    return Numbers(
        [median, mean, *ends],
        {
            "The inverse is convex, so the mean is above the median.": [median, median, *ends],
            "Halving z divides its variance by four.": [median, median + se**2, *ends],
            "Transform the two ends. The interval is not symmetric.": (
                [median, mean, median - half, median + half]
            ),
            "Box–Cox is not only a square root: undo its shift and scale too.": (
                [centre**2, centre**2 + se**2, *z_ends**2]
            ),
        },
        decimals=1,
        wrong=[[mean, median, *ends], [median, ends.mean(), *ends]],
        working={"root": root, "spread": spread},
    )


@dataclass
class _EitherStatistic(Number):
    """The corrected Diebold–Mariano statistic, where the plain one is right too."""

    plain: float = np.nan

    def mark(self, answer: Any) -> Mark:
        """Accept either, and say how the plain statistic differs from what programs print."""
        if Number(self.plain, {}, decimals=self.decimals).mark(answer).ok:
            return Mark(
                "right",
                "That is DM, from (20.3). `ae.diebold_mariano` and R multiply it by the "
                "small-sample factor in (20.4), so they print a value a little nearer to zero.",
            )
        return super().mark(answer)


@exercise(
    "honest-contest",
    'The errors are `.errors["model"][4]` and `.errors["naive"][4]`.',
    "Tell `ae.diebold_mariano` the horizon and the loss: neither is its default.",
)
def contest() -> Number:
    inflation = 400 * np.log(datasets.load("us_macro_quarterly")["cpi"]).diff().dropna()
    errors = rolling_origin(inflation, (1, 0, 1), h=4, first=120).errors

    def ratio(column: int, h: int, loss: str = "absolute") -> float:
        return diebold_mariano(errors["model"][column], errors["naive"][column], h, loss).statistic

    factor = _small_sample_factor(errors["model"][4].count(), 4)
    return _EitherStatistic(
        ratio(4, 4),
        {
            "These errors overlap. Pass their horizon as `h`.": ratio(4, 1),
            "That is for squared errors.": ratio(4, 4, "squared"),
            "Those are the errors one quarter ahead.": ratio(1, 1),
            "Put the model's errors first.": -ratio(4, 4),
        },
        decimals=2,
        plain=ratio(4, 4) / factor,
        wrong=[ratio(4, 1, "squared"), ratio(1, 4)],
    )


@exercise(
    "honest-rebuild",
    "Residual number i is what the fitted model leaves of y[i + 1], given y[i].",
    "Centre the residuals. Then build each new value from the previous new one, in a loop.",
)
def rebuild() -> Function:
    def residuals(y: Array, mu: float, phi: float) -> Array:
        return y[1:] - mu - phi * (y[:-1] - mu)

    def centred(y: Array, mu: float, phi: float) -> Array:
        return residuals(y, mu, phi) - residuals(y, mu, phi).mean()

    def run(y: Array, mu: float, phi: float, shocks: Array) -> Array:
        return mu + lfilter([1], [1, -phi], np.append(y[0] - mu, shocks))

    def right(y: Array, mu: float, phi: float, picks: np.ndarray) -> Array:
        return run(y, mu, phi, centred(y, mu, phi)[picks])

    def from_the_data(y: Array, mu: float, phi: float, picks: np.ndarray) -> Array:
        return np.append(y[0], mu + phi * (y[:-1] - mu) + centred(y, mu, phi)[picks])

    y = np.array([12.0, 13, 11, 8, 9, 7])
    return Function(
        right,
        {
            "Centre the residuals first, or their average acts as an extra intercept.": (
                lambda y, mu, phi, picks: run(y, mu, phi, residuals(y, mu, phi)[picks])
            ),
            "Each value must follow from the previous rebuilt one, not from the data.": (
                from_the_data
            ),
            "The history should begin with y[0].": lambda *args: right(*args)[1:],
            "Centre all the residuals before you pick, not the picked ones after.": (
                lambda y, mu, phi, picks: run(
                    y, mu, phi, (e := residuals(y, mu, phi)[picks]) - e.mean()
                )
            ),
        },
        cases={
            "repeated picks": (y, 10.0, 0.5, np.array([4, 0, 0, 2, 1])),
            "a negative φ": (y, 10.0, -0.4, np.array([1, 1, 3, 2, 2])),
            "white noise": (y[:4], 11.0, 0.0, np.array([2, 2, 0])),
            "a zero mean": (y - 10, 0.0, 0.9, np.array([3, 4, 4, 1, 3])),
        },
    )


@exercise(
    "honest-negative",
    "The forecast's `.interval()` has a column named lower.",
    "Compare that column with zero, and add up the results.",
)
def negative() -> Whole:
    forecast = fit(datasets.load("sunspots_yearly"), (9, 0, 0)).forecast(11)
    count = int((forecast.interval()["lower"] < 0).sum())
    return Whole(
        count,
        {
            "The forecasts are all positive. Look at the lower ends of their intervals.": 0,
            "That is the number of intervals that stay above zero.": 11 - count,
        },
    )


@exercise(
    "honest-tests",
    "Write down the null hypothesis of each test.",
    "What does a failure to reject prove?",
    ask="""For one series, the KPSS statistic is <<kpss>>, and its 5% critical value is 0.463. The
    ADF test has a p-value of <<adf>>. At 5%, what do the two tests together suggest?""",
    vary={
        "kpss": [0.12, 0.18, 0.25, 0.31, 0.37, 0.58, 0.71, 0.94],
        "adf": [0.002, 0.01, 0.03, 0.14, 0.22, 0.31, 0.56],
    },
    solution="""The null hypothesis of KPSS is stationarity, and it <<results[0]>>: the test
    rejects above 0.463. That of ADF is a unit root, and it <<results[1]>>. Only a rejection is
    evidence against a hypothesis, so the answer is (<<answer>>).""",
    reread="What an automatic procedure decides",
)
def two_tests(kpss: float = 0.25, adf: float = 0.31) -> Choice:
    kpss_rejects, adf_rejects = kpss > 0.463, adf < 0.05
    require(not (kpss_rejects and adf_rejects), "both tests reject")
    if adf_rejects:
        right = "a"
    elif kpss_rejects:
        right = "b"
    else:
        right = "c"
    results = []
    for rejects in (kpss_rejects, adf_rejects):
        results.append("is rejected" if rejects else "is not rejected")
    return Choice.among(
        right,
        {
            "a": "That needs ADF to reject a unit root. A failure of KPSS to reject is no proof.",
            "b": "That needs KPSS to reject stationarity. A failure of ADF to reject is no proof.",
            "c": "One of the tests rejects its null hypothesis. Which one?",
            "d": "The tests have opposite null hypotheses, and they have not both rejected.",
        },
        wording={
            "a": "The series is stationary.",
            "b": "The series has a unit root.",
            "c": "These data cannot tell the two apart.",
            "d": "The tests contradict each other, so one was computed wrongly.",
        },
        working={"results": results},
    )


@exercise(
    "honest-winner",
    "How many tests were run, and why was this one reported?",
    "Suppose that all twenty models were exactly as good as the benchmark.",
)
def winner() -> Choice:
    return Choice(
        "b",
        {
            "One step ahead, the errors of good forecasts do not overlap.": "a",
            "The test concerns a mean of many loss differences, and needs no normal errors.": "c",
            "The null is equal accuracy, so the report reads its p-value the right way.": "d",
        },
    )
