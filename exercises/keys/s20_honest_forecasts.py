"""Sheet 20: honest forecasts."""

import numpy as np

from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.inference.forecasting.accuracy import diebold_mariano
from armaedu.inference.forecasting.rolling_origin import rolling_origin
from armaedu.inputs.arguments import Array
from armaedu.practice.authoring import Choice, Function, Number, Numbers, Whole, exercise
from armaedu.theory.recursion import lfilter

PHI, AVERAGE, SIGMA, H = 0.8, 0.72, 2, 8  # the estimate, the average refit, σ and the horizon
Z, SE = 16.0, 4.0  # a forecast after Box–Cox with λ = ½
HISTORY = np.array([20, 30, 50, 24, 22, 34, 56, 28])
FORECASTS, OUTCOMES = np.array([25, 36, 60, 31]), np.array([23, 41, 66, 30])


def _half_width(phi: float, terms: int = H) -> float:
    return 1.96 * SIGMA * np.sqrt(np.sum(phi ** (2 * np.arange(terms))))


@exercise(
    "honest-bias",
    "In the bootstrap's world the truth is the estimate. How far do the refits fall from it?",
    "The bias is negative. Subtract it from the estimate.",
)
def bias() -> Number:
    gap = AVERAGE - PHI
    return Number(
        PHI - gap,
        {
            "That is the average refit, which carries the bias twice.": AVERAGE,
            "That is the bias. Now remove it from the estimate.": gap,
            "You corrected the refits. The estimate itself is biased too.": PHI,
        },
        decimals=2,
        wrong=[PHI - 2 * gap, (PHI + AVERAGE) / 2, -gap],
    )


@exercise(
    "honest-width",
    "The weights of an AR(1) are the powers of φ, starting from the power zero.",
    "Add up h squared weights, take the root, and multiply by 1.96σ.",
)
def width() -> Numbers:
    phis = (PHI, 2 * PHI - AVERAGE)
    right = np.array([_half_width(phi) for phi in phis])
    return Numbers(
        right,
        {
            "Those are standard errors. The half-width is 1.96 of them.": right / 1.96,
            "You left out σ.": right / SIGMA,
            "You summed one weight too many.": [_half_width(phi, H + 1) for phi in phis],
            "Those are the limits far ahead. Stop the sum at the horizon.": [
                _half_width(phi, 500) for phi in phis
            ],
        },
        decimals=2,
        wrong=[[_half_width(phi, H - 1) for phi in phis], [right[0], _half_width(AVERAGE)]],
    )


@exercise(
    "honest-qq",
    "At each end, ask whether the points are further from zero than the line, or nearer.",
    "A long tail runs away from the line, outwards. A short tail flattens towards the middle.",
)
def shapes() -> Whole:
    rng, n = np.random.default_rng(20), 300
    data = {
        "A": 1 - rng.exponential(size=n),
        "B": rng.uniform(-1, 1, n) * np.sqrt(3),
        "C": rng.standard_t(3, n) / np.sqrt(3),
        "D": rng.standard_normal(n),
    }
    return Whole(
        [5, 3, 2, 1],
        {
            "Look again at A. Which of its ends runs far from zero?": [4, 3, 2, 1],
            "Ends that flatten are nearer to zero than normal ones would be.": [5, 2, 3, 1],
            "B is symmetric, but its ends leave the band.": [5, 1, 2, 1],
        },
        wrong=[[4, 2, 3, 1]],
        data=data,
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
    "honest-back",
    "With λ = ½ the inverse is (1 + z/2)². Build the interval for z before you transform.",
    "For the mean, recall that the mean of a square is the square of the mean plus the variance.",
)
def back() -> Numbers:
    z = Z + 1.96 * SE * np.array([-1, 0, 1])
    lower, median, upper = (1 + z / 2) ** 2
    mean, half = median + SE**2 / 4, 1.96 * SE * (1 + Z / 2)
    return Numbers(
        [median, mean, lower, upper],
        {
            "The inverse is convex, so the mean is above the median.": [
                median,
                median,
                lower,
                upper,
            ],
            "Halving z divides its variance by four.": [median, median + SE**2, lower, upper],
            "Transform the two ends. The interval is not symmetric.": [
                median,
                mean,
                median - half,
                median + half,
            ],
            "Box–Cox is not the bare square root: undo its shift and scale too.": [
                Z**2,
                Z**2 + SE**2,
                *z[[0, 2]] ** 2,
            ],
        },
        decimals=1,
        wrong=[[mean, median, lower, upper], [median, (lower + upper) / 2, lower, upper]],
    )


@exercise(
    "honest-mase",
    "The numerator is the mean absolute error of the four forecasts.",
    "The denominator uses only the history: the mean absolute change from a year earlier.",
)
def scaled_error() -> Number:
    errors, scale = OUTCOMES - FORECASTS, np.abs(HISTORY[4:] - HISTORY[:4]).mean()
    mae = np.abs(errors).mean()
    return Number(
        mae / scale,
        {
            "That is the MAE. Now scale it.": mae,
            "The data are quarterly, so the naive rule looks back a year.": (
                mae / np.abs(np.diff(HISTORY)).mean()
            ),
            "Scale by the naive errors in the history, not in the year being forecast.": (
                mae / np.abs(OUTCOMES - HISTORY[4:]).mean()
            ),
            "Take absolute values before you average.": errors.mean() / scale,
        },
        decimals=3,
        wrong=[np.sqrt(np.mean(errors**2)) / scale, 2 * mae / scale],
    )


@exercise(
    "honest-contest",
    'The errors are `.errors["model"][4]` and `.errors["naive"][4]`.',
    "Tell the test the horizon and the loss: neither is its default.",
)
def contest() -> Number:
    inflation = 400 * np.log(datasets.load("us_macro_quarterly")["cpi"]).diff().dropna()
    errors = rolling_origin(inflation, (1, 0, 1), h=4, first=120).errors

    def ratio(column: int, h: int, loss: str = "absolute") -> float:
        return diebold_mariano(errors["model"][column], errors["naive"][column], h, loss).statistic

    return Number(
        ratio(4, 4),
        {
            "These errors overlap. Pass their horizon as `h`.": ratio(4, 1),
            "That is for squared errors.": ratio(4, 4, "squared"),
            "Those are the errors one quarter ahead.": ratio(1, 1),
            "Put the model's errors first.": -ratio(4, 4),
        },
        decimals=2,
        wrong=[ratio(4, 1, "squared"), ratio(1, 4)],
    )


@exercise(
    "honest-tests",
    "Write down the null hypothesis of each test.",
    "What does a failure to reject prove?",
)
def two_tests() -> Choice:
    return Choice(
        "c",
        {
            "KPSS has only failed to reject stationarity. That is no proof of it.": "a",
            "ADF has only failed to reject a unit root. That is no proof of one.": "b",
            "Two failures to reject cannot contradict each other: neither asserts anything.": "d",
        },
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
            "The test concerns a mean of many gaps, and needs no normal errors.": "c",
            "The null is equal accuracy, so the report reads its p-value the right way.": "d",
        },
    )
