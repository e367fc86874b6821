"""Sheet 2: the AR(1) model."""

import numpy as np

from armaedu.data import datasets
from armaedu.inference.correlogram import acf
from armaedu.practice.authoring import Choice, Function, Number, Numbers, exercise
from armaedu.theory.arma import ARMA

C, PHI, SIGMA = 6, 0.7, 2  # the workshop's backlog
BACKLOG = ARMA([PHI], intercept=C, sigma2=SIGMA**2)


@exercise(
    "ar1-mean",
    "Take expectations of both sides of the equation.",
    "Today and yesterday have the same mean, so μ = c + φμ.",
)
def mean() -> Number:
    return Number(
        BACKLOG.mean,
        {
            "That is the intercept. It is added every day, and part of it stays.": C,
            "Check the sign of φμ when you move it to the left.": C / (1 + PHI),
            "φ is squared in the variance, but not in the mean.": C / (1 - PHI**2),
        },
        wrong=[C / PHI, C * (1 - PHI), C + PHI * C],
    )


@exercise(
    "ar1-variance",
    "Today's shock is uncorrelated with yesterday's backlog, so their variances add.",
    "Solve γ(0) = φ²γ(0) + σ². Is the number you were given σ or σ²?",
)
def variance() -> Number:
    return Number(
        BACKLOG.variance,
        {
            "You used σ where σ² belongs.": BACKLOG.variance / SIGMA,
            "That is the standard deviation of the backlog.": BACKLOG.variance**0.5,
            "That is the variance of one shock. Earlier shocks are still there too.": SIGMA**2,
            "Multiplying a variable by φ multiplies its variance by φ².": SIGMA**2 / (1 - PHI),
            "The square belongs on φ alone, not on 1 − φ.": SIGMA**2 / (1 - PHI) ** 2,
        },
        wrong=[SIGMA**2 * (1 + PHI**2), SIGMA**2 * (1 - PHI**2), SIGMA**2 / (1 + PHI**2)],
    )


@exercise(
    "ar1-acf",
    "The autocorrelations obey the model's equation, without the intercept and the shock.",
    "Start from ρ(0) = 1, and use ρ(h) = φρ(h − 1).",
)
def autocorrelations() -> Numbers:
    rho = BACKLOG.acf(4)
    return Numbers(
        rho[1:4],
        {
            "Your list starts at lag 0, one lag too early.": rho[:3],
            "Your list starts one lag too late.": rho[2:],
            "Those are autocovariances. Divide by the variance.": BACKLOG.acovf(3)[1:],
        },
        wrong=[rho[1:4] ** 2, [PHI, 0, 0], PHI / np.arange(1, 4)],
    )


@exercise(
    "ar1-paths",
    "Count how often each path crosses its mean. White noise does so at half of its steps.",
    "A negative φ makes more crossings than that, and a φ near 1 makes very few.",
)
def paths() -> Numbers:
    a, b, c, d = phis = 0.6, -0.8, 0.97, 0.0
    drawn = [ARMA([phi]).simulate(150, seed) for seed, phi in enumerate(phis, 20)]
    return Numbers(
        phis,
        {
            "White noise is ragged, but it does not zigzag step after step.": [a, d, c, b],
            "Of the two smooth paths, the one with longer excursions remembers more.": [c, b, a, d],
            "A positive φ makes longer runs on one side than white noise has.": [d, b, c, a],
        },
        data={name: y / y.std() for name, y in zip("ABCD", drawn, strict=True)},
        wrong=[sorted(phis), [b, a, c, d]],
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
            "the workshop's model": (C, PHI, 30.0, 4),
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
            "Your regressions have no intercept, so the slope has to carry the mean.": [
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
    "Use the model of exercise 1 to forecast tomorrow's backlog when today's is 25.",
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
)
def weekly() -> Numbers:
    days = 5
    phi, psi = PHI**days, BACKLOG.psi(days - 1)
    return Numbers(
        [phi, SIGMA**2 * psi @ psi],
        {
            "φ is right, but a week brings more than one day's shock.": [phi, SIGMA**2],
            "φ is right, but Monday's shock has faded by Friday.": [phi, days * SIGMA**2],
            "φ is right. Square the weights when you add variances.": [phi, SIGMA**2 * psi.sum()],
            "φ is right, but you used σ where σ² belongs.": [phi, SIGMA * psi @ psi],
            "φ is right, but that is the variance of the backlog, not of its weekly shock.": [
                phi,
                BACKLOG.variance,
            ],
        },
        wrong=[[PHI, SIGMA**2], [phi, SIGMA**2 * psi[:-1] @ psi[:-1]], [PHI**7, BACKLOG.variance]],
    )


@exercise(
    "ar1-half-life",
    "What share of a gap is left after j months?",
    "Set φʲ equal to one half, and take logs of both sides.",
)
def half_life() -> Numbers:
    phi = np.array([0.97, 0.99])
    return Numbers(
        np.log(0.5) / np.log(phi),
        {
            "The gap loses a share of what is left, not of its first size.": 0.5 / (1 - phi),
            "That is the time for a gap to fall to about 1/e, not to one half.": 1 / (1 - phi),
            "That is the half-life of the squared gap.": np.log(0.5) / np.log(phi**2),
            "The logs are the wrong way up.": np.log(phi) / np.log(0.5),
            "Give the answer in months.": np.log(0.5) / np.log(phi) / 12,
            "ln φ is only roughly φ − 1. Use the log itself.": np.log(2) / (1 - phi),
        },
        wrong=[np.ceil(np.log(0.5) / np.log(phi)), np.log(0.5) / np.log(1 - phi)],
    )
