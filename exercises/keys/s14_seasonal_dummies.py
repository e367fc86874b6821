"""Sheet 14: seasonal dummies."""

import numpy as np

from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import Choice, Function, Number, Numbers, Whole, exercise
from armaedu.theory.arma import ARMA

MEANS = (42.0, 54.0, 62.0, 50.0)  # the hotel's occupancy, by quarter


@exercise(
    "sd-rebase",
    "Work out the mean of each of the four quarters first.",
    "The new constant is the mean of the new base. Each coefficient is a gap from that base.",
)
def rebase() -> Numbers:
    mu = np.array(MEANS)
    return Numbers(
        [mu[0], *(mu[1:] - mu[0])],
        {
            "Those are the four means. With a constant, the dummies measure gaps.": mu,
            "A gap is the season's mean less the base's, not the reverse.": [
                mu[0],
                *(mu[0] - mu[1:]),
            ],
            "The gaps are right, but the constant belongs to the old base.": [
                mu[3],
                *(mu[1:] - mu[0]),
            ],
            "The constant is right, but the gaps are still measured from the old base.": [
                mu[0],
                *(mu[1:] - mu[3]),
            ],
        },
        decimals=1,
        wrong=[[mu[0], *mu[1:] - mu.mean()], [mu[0], *np.diff(mu)], [mu[3], *mu[:3] - mu[3]]],
    )


@exercise(
    "sd-limit",
    "Subtract the average of the four means, to get the repeating pattern.",
    "C(h) averages four products, wrapping round the year. The noise adds only to the variance.",
)
def limit() -> Numbers:
    mu, sigma = np.array([10.0, 10.0, 10.0, 18.0]), 2

    def rho(pattern: np.ndarray, noise: float) -> np.ndarray:
        C = np.array([np.mean(pattern * np.roll(pattern, h)) for h in range(5)])
        return C[1:] / (C[0] + noise)

    a = mu - mu.mean()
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
            rho(a, 0) * a.var(),  # covariances
            rho(a, sigma**2) + [0, 0, 0, sigma**2 / (a.var() + sigma**2)],  # noise at lag 4 too
        ],
    )


@exercise(
    "sd-patterns",
    "Slide each pattern along itself. At which shifts do its high months meet again?",
    "Look at lag 6, and at whether the peaks at 12, 24 and 36 keep their height.",
)
def patterns() -> Whole:
    t = np.arange(600)
    noise = ARMA().simulate(4 * len(t), seed=1).reshape(4, -1)
    series = {
        1: 6 * (t % 12 == 11) + noise[0],
        2: 2 * np.cos(2 * np.pi * t / 12) + noise[1],
        3: 2 * np.cos(2 * np.pi * t / 6) + noise[2],
        4: ARMA([1.8 * np.cos(2 * np.pi / 12), -0.81]).simulate(len(t), seed=3),
    }
    a, b, c, d = order = 4, 3, 1, 2
    return Whole(
        order,
        {
            "A and D both swing once a year, but only one of them fades.": [d, b, c, a],
            "Two peaks a year make the pattern agree with itself after six months.": [a, d, c, b],
            "A lone high month meets itself only after whole years.": [a, c, b, d],
        },
        wrong=[np.argsort(order) + 1],  # the letter of each number
        data={name: series[k] for name, k in zip("ABCD", order, strict=True)},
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
    "How far was the latest quarter from its own mean? Only that gap is remembered.",
    "Shrink the gap by φ at each step, and add it to the mean of the quarter that you forecast.",
)
def forecast() -> Numbers:
    phi, last, mu = 0.5, 58.0, np.array(MEANS)
    ahead, decay = mu[[3, 0]], phi ** np.arange(1, 3)
    first = ahead[0] + phi * last
    return Numbers(
        ahead + decay * (last - mu[2]),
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
            "The error shrinks again at the second step.": ahead + phi * (last - mu[2]),
        },
        decimals=1,
        wrong=[
            mu[2] + decay * (last - mu[2]),  # the calendar stands still
            mu[:2] + decay * (last - mu[2]),  # it skips a quarter
            ahead + last - mu[2],  # the error never fades
        ],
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
            "Without the trend, November gets the credit for four months of growth.": (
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
