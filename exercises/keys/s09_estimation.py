"""Sheet 9: estimation."""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import toeplitz
from scipy.stats import chi2, multivariate_normal, norm

from armaedu.charts import Panel, line, vline
from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import (
    SEEDS,
    Choice,
    Choices,
    Formula,
    Function,
    Interval,
    Number,
    Numbers,
    Plot,
    exercise,
    require,
    steps,
)
from armaedu.theory.arma import ARMA
from armaedu.theory.recursion import lfilter

TABLE = """R's `arima` reports these estimates for an ARMA(1,1).

    | | ar1 | ma1 | intercept |
    |:--|--:|--:|--:|
    | estimate | <<phi:.2f>> | <<theta:.2f>> | <<mu:.2f>> |
    | s.e. | <<se:.2f>> | 0.10 | 0.40 |

    """
ESTIMATES = {
    "phi": steps(0.45, 0.85, 0.05),
    "theta": [-0.3, -0.2, 0.2, 0.3, 0.4, 0.6],
    "mu": range(12, 90),
    "se": steps(0.04, 0.09, 0.01),
}
VALUES = {"y_1": (0.5, 3), "y_2": (-3, 3), "phi": (-0.9, 0.9)}
FALL_ONE, FALL_TWO = chi2.ppf(0.95, [1, 2]) / 2  # in ln L, for one coefficient and for two
DEEPEST_FALL = 5  # how much of the log-likelihood the picture shows


@exercise(
    "est-residuals",
    "Solve the model for the shock, and start from e₁ = 0.",
    "From each observation take c, φ times the one before, and θ times the last residual.",
    ask=r"""A series runs <<y>>. For the model
    $y_t = c + \phi\,y_{t-1} + \varepsilon_t + \theta\varepsilon_{t-1}$, guess $c = <<c>>$,
    $\phi = <<phi>>$ and $\theta = <<theta>>$. Starting from $e_1 = 0$, find the residuals $e_2$,
    $e_3$ and $e_4$ of conditional least squares.""",
    vary={
        "y": lambda rng: rng.integers(1, 10, 4),
        "c": [1, 2, 3],
        "phi": steps(0.2, 0.8),
        "theta": [-0.6, -0.5, -0.4, 0.3, 0.4, 0.5, 0.6],
    },
    solution=r"""Use $e_t = y_t - c - \phi\,y_{t-1} - \theta\,e_{t-1}$:

    $$\begin{aligned} e_2 &= <<y[1]>> - <<c>> - <<phi>> \times <<y[0]>> = <<e[0]>> \\
    e_3 &= <<y[2]>> - <<c>> - <<phi>> \times <<y[1]>> - <<theta>> \times <<e[0]>> = <<e[1]>> \\
    e_4 &= <<y[3]>> - <<c>> - <<phi>> \times <<y[2]>> - <<theta>> \times <<e[1]>> = <<e[2]>>
    \end{aligned}$$""",
    reread="Conditional least squares",
)
def residuals(
    y: Sequence[float] = (4, 6, 3, 5), c: float = 2, phi: float = 0.5, theta: float = 0.4
) -> Numbers:
    u = np.array(y[1:]) - c - phi * np.array(y[:-1])

    def recursion(ar_errors: np.ndarray, ma: float = theta) -> np.ndarray:
        return lfilter([1], [1, ma], ar_errors)

    e = recursion(u)
    require(min(abs(e)) > 0.1, "a residual is too near zero")
    return Numbers(
        e,
        {
            "The MA term is subtracted when you solve for the shock.": recursion(u, -theta),
            "You left out the MA term.": u,
            "You treat c as the mean, but it is the intercept.": recursion(u + phi * c),
            "Use the whole of the last residual, its own MA term included.": lfilter(
                [1, -theta], [1], u
            ),
        },
        wrong=[recursion(u + c), recursion(np.r_[y[0] - c, u])[1:]],
        working={"e": e},
    )


@exercise(
    "est-printout-ratio",
    "The smaller model is the larger one with a coefficient fixed at zero.",
    "The statistic is twice the fall in the log-likelihood.",
    ask=r"""For one series, R's `arima` reports a log-likelihood of <<free:.2f>> for an ARMA(1,1),
    and <<held:.2f>> for an AR(1). Find the likelihood-ratio statistic for $\theta = 0$.""",
    vary={"free": lambda rng: -rng.integers(9000, 70000) / 100, "fall": steps(0.3, 5, 0.01)},
    solution=r"""The AR(1) is the ARMA(1,1) with $\theta$ fixed at zero, so

    $$\text{LR} = 2\,(<<free:.2f>> - <<held:.2f>>) = <<answer>>.$$

    One coefficient is fixed, so the 5% critical value is 3.84, and the test <<verdict>>.""",
    reread="A real series, and fixed coefficients",
)
def printout_ratio(free: float = -637.04, fall: float = 2.91) -> Number:
    return Number(
        2 * fall,
        {
            "The statistic is twice the fall in ln L.": fall,
            "Subtract the smaller model's ln L from the larger model's.": -2 * fall,
            "That is the difference in AIC, which includes a penalty.": 2 * fall - 2,
        },
        wrong=[(free - fall) / free, fall**2],
        decimals=2,
        working={
            "held": round(free - fall, 2),
            "verdict": "rejects" if fall > FALL_ONE else "does not reject",
        },
    )


@exercise(
    "est-printout-sd",
    "Is `sigma^2` the variance of the series, or of its shocks?",
    "Put the estimates in lecture 8's formula for γ(0) of an ARMA(1,1), and take the root.",
)
def printout_sd() -> Number:
    phi, theta, sigma2 = 0.8611, -0.5177, 19892  # as R prints them for the Nile

    def sd(ma: float) -> float:
        return np.sqrt(ARMA([phi], [ma], sigma2=sigma2).acovf(0)[0])

    return Number(
        sd(theta),
        {
            "That is the standard deviation of the shocks.": np.sqrt(sigma2),
            "That is the variance. Take its root.": sd(theta) ** 2,
            "That is the formula for an AR(1). The MA term enters too.": sd(0),
            "R writes the MA term with a plus sign, as we do.": sd(-theta),
            "That is the standard error of the estimated mean.": 46.6736,
        },
        wrong=[sd(0) * np.sqrt(1 + theta**2), sigma2],
    )


@exercise(
    "est-pair-loglik",
    "Add the logs of two normal densities: that of y₁, and that of y₂ given y₁.",
    "The first value has the variance of the series. The second, given the first, that of a shock.",
)
def pair_loglik() -> Formula:
    constant, determinant = "ln(2 pi sigma^2)", "ln(1 - phi^2) / 2"
    squares = "((1 - phi^2) y_1^2 + (y_2 - phi y_1)^2) / (2 sigma^2)"
    return Formula(
        f"-{constant} + {determinant} - {squares}",
        {
            "That is the conditional likelihood. The first value has a density too.": (
                f"-{constant} / 2 - (y_2 - phi y_1)^2 / (2 sigma^2)"
            ),
            "The first value has the variance of the series, not of one shock.": (
                f"-{constant} - (y_1^2 + (y_2 - phi y_1)^2) / (2 sigma^2)"
            ),
            "The variance of the first value enters the log term too.": f"-{constant} - {squares}",
            "Check the sign of the term in ln(1 − φ²).": f"-{constant} - {determinant} - {squares}",
            "There are two densities, and each has a term in ln(2πσ²).": (
                f"-{constant} / 2 + {determinant} - {squares}"
            ),
            "Keep the terms in 2π.": f"-ln(sigma^2) + {determinant} - {squares}",
        },
        symbols={**VALUES, "sigma": (0.5, 2)},
    )


@exercise(
    "est-pair-variance",
    "Treat σ² as one variable. Differentiate ln L with respect to it, and set the result to zero.",
    "The estimate is the average of the squared errors, each divided by its variance ratio.",
)
def pair_variance() -> Formula:
    squares = "(y_1^2 + y_2^2 - 2 phi y_1 y_2)"
    return Formula(
        f"{squares} / 2",
        {
            "Divide by the number of observations.": squares,
            "That is the estimate of conditional least squares.": "(y_2 - phi y_1)^2",
            "The first error has a larger variance, so its square gets a smaller weight.": (
                "(y_1^2 + (y_2 - phi y_1)^2) / 2"
            ),
            "That is the estimate of σ. Give that of σ².": f"sqrt({squares} / 2)",
        },
        symbols=VALUES,
    )


@exercise(
    "est-pair-phi",
    "Put your estimate of σ² back into ln L. Only two log terms still depend on φ.",
    "Differentiate, set the result to zero, and clear the fractions. The terms in φ² cancel.",
)
def pair_phi() -> Formula:
    return Formula(
        "2 y_1 y_2 / (y_1^2 + y_2^2)",
        {
            "That is the OLS estimate, which takes the first value as given.": "y_2 / y_1",
            "That is the sample autocorrelation, which is smaller.": "y_1 y_2 / (y_1^2 + y_2^2)",
        },
        symbols={"y_1": (0.5, 3), "y_2": (-3, 3)},
    )


@exercise(
    "est-gap-density",
    "Substitute once, to write the later value in terms of the last observed one and two shocks.",
    "Find its conditional mean and variance, and put them in the log of the normal density.",
    ask=r"""Let $y_t = \phi\,y_{t-1} + \varepsilon_t$, where $|\phi| < 1$ and the shocks are
    independent and normal, with variance $\sigma^2$. You observe $y_1$ and $y_2$, and then nothing
    until $y_<<t>>$. Find the term $\ln f(y_<<t>> \mid y_1, y_2)$ of the log-likelihood.""",
    vary={"t": [4, 5, 6, 7]},
    solution=r"""Substitute backwards to $y_2$. Given the past, $y_<<t>>$ is normal with mean
    $\phi^<<k>>y_2$. Its error contains the <<k>> shocks after date 2, so it has variance
    $\sigma^2r$, where $r = <<ratio>>$. Put these into the log of the normal density:

    $$-\frac12\ln(2\pi\sigma^2r) - \frac{(y_<<t>> - \phi^<<k>>y_2)^2}{2\sigma^2r}.$$""",
    reread="The exact likelihood",
)
def gap_density(t: int = 4) -> Formula:
    k = t - 2
    ratio = "1 + " + " + ".join(f"phi^{2 * j}" for j in range(1, k))

    def log_density(power: int, r: str) -> str:
        error = f"y_{t} - phi^{power} y_2"
        return f"-ln(2 pi sigma^2 ({r})) / 2 - ({error})^2 / (2 sigma^2 ({r}))"

    return Formula(
        log_density(k, ratio),
        {
            "That treats the two values as neighbours.": log_density(1, "1"),
            "The mean is right, but the error contains more than one shock.": log_density(k, "1"),
            "The mean is right, but earlier shocks have smaller weights.": log_density(k, str(k)),
            "The mean is right, but that variance is the unconditional one.": log_density(
                k, "1 / (1 - phi^2)"
            ),
            "The variance is right, but the mean shrinks at every step.": log_density(1, ratio),
        },
        symbols={**VALUES, f"y_{t}": (-3, 3), "sigma": (0.5, 2)},
        working={"k": k, "ratio": ratio.replace("phi", r"\phi")},
    )


@exercise(
    "est-gap-variance",
    "There are three prediction errors, and each has its own variance ratio r.",
    "Divide each squared error by its ratio, and take the average.",
)
def gap_variance() -> Formula:
    first, second, third = "(1 - phi^2) y_1^2", "(y_2 - phi y_1)^2", "(y_4 - phi^2 y_2)^2"
    total = f"({first} + {second} + {third} / (1 + phi^2))"
    return Formula(
        f"{total} / 3",
        {
            "Divide by the number of values observed, not the number of dates.": f"{total} / 4",
            "Maximum likelihood subtracts no degree of freedom.": f"{total} / 2",
            "The error after the gap has a larger variance.": f"({first} + {second} + {third}) / 3",
            "The first value has the variance of the series.": (
                f"(y_1^2 + {second} + {third} / (1 + phi^2)) / 3"
            ),
        },
        symbols={**VALUES, "y_4": (-3, 3)},
    )


@exercise(
    "est-intercept",
    "Is the number labelled `intercept` close to the average of the data?",
    "Take expectations of the equation, and solve for c.",
    ask=TABLE
    + r"What is $c$ in $y_t = c + \phi y_{t-1} + \varepsilon_t + \theta\varepsilon_{t-1}$?",
    vary=ESTIMATES,
    solution=r"""What R calls the intercept is the mean $\mu$. Taking expectations gives
    $\mu = c + \phi\mu$, so $c = <<mu>>\,(1 - <<phi>>) = <<answer>>$.""",
    reread="Reading a printout",
)
def intercept(phi: float = 0.8, theta: float = -0.3, mu: float = 50, se: float = 0.06) -> Number:
    return Number(
        mu * (1 - phi),
        {
            "That is the mean, whatever the program calls it.": mu,
            "You took the printed number for c, and worked out a mean from it.": mu / (1 - phi),
            "Shocks have mean zero, so θ does not enter.": mu * (1 - phi - theta),
        },
        wrong=[mu * phi, mu * (1 + phi), mu * (1 - phi) / (1 + theta)],
    )


@exercise(
    "est-z",
    "The hypothesis is not that φ is zero.",
    "Subtract the claimed value, and divide by the standard error.",
    ask=TABLE + r"What is the $z$ statistic for the hypothesis $\phi = <<claim>>$?",
    vary={**ESTIMATES, "claim": steps(0.4, 0.9)},
    solution=r"""Subtract the value under the hypothesis, and divide by the standard error:

    $$z = \frac{<<phi>> - <<claim>>}{<<se>>} = <<answer>>.$$

    A 5% test rejects if $|z| > 1.96$, so here it <<verdict>>.""",
    reread="Reading a printout",
)
def z(
    phi: float = 0.8, theta: float = -0.3, mu: float = 50, se: float = 0.06, claim: float = 0.7
) -> Number:
    gap = phi - claim
    require(0.01 < abs(gap) < 0.26, "the claim is the estimate, or far from it")
    return Number(
        gap / se,
        {
            "That tests φ = 0.": phi / se,
            "Take the estimate minus the claim, in that order.": -gap / se,
            "Divide by the standard error, not by its square.": gap / se**2,
        },
        wrong=[claim / se, gap / (1.96 * se), gap / 0.1],
        working={"verdict": "rejects" if abs(gap / se) > 1.96 else "does not"},
    )


@exercise(
    "est-summary",
    "The middle block is about the coefficients, and the bottom block about the residuals.",
    "Each `Prob` is a p-value. What exactly is the hypothesis of each test?",
)
def summary() -> Choices:
    return Choices(
        ["b", "e"],
        {
            "statsmodels' `const` is the mean of the series.": "a",
            "The printed Ljung–Box test looks at lag 1 only.": "c",
            "`sigma2` is a variance. The standard deviation is its root.": "d",
            "A small `Prob(JB)` rejects normality.": "f",
        },
    )


def ma1_loglik(y: np.ndarray, theta: np.ndarray) -> np.ndarray:
    """Return ln L of an MA(1) at each θ, minus its maximum, with the best mean and σ² at each.

    This is recursion (9.5) for all θ at once, which is quick enough for a fresh question.
    """
    # Row 0 holds the prediction errors of y, and row 1 those of a constant.
    errors, r = np.zeros((2, len(theta))), np.full(len(theta), np.inf)
    scaled, log_ratios = [], np.zeros(len(theta))
    for value in y:
        errors = np.array([[value], [1]]) - theta * errors / r
        r = 1 + theta**2 * (1 - 1 / r)
        scaled.append(errors / np.sqrt(r))
        log_ratios += np.log(r)
    series, constant = np.swapaxes(scaled, 0, 1)
    mean = np.sum(series * constant, axis=0) / np.sum(constant**2, axis=0)
    sigma2 = np.mean((series - mean * constant) ** 2, axis=0)
    loglik = -(len(y) * np.log(sigma2) + log_ratios) / 2
    return loglik - loglik.max()


@exercise(
    "est-interval",
    "Draw a level line below the maximum, and read where it cuts the curve. How far below?",
    "The statistic is twice the fall from the maximum, and its critical value is 3.84.",
    ask=r"""This is the log-likelihood of an MA(1) for <<n>> observations, minus its maximum. Read
    off a 95% confidence interval for $\theta$: the values that a likelihood-ratio test would not
    reject.""",
    vary={"true": steps(-0.4, 0.5), "n": [30, 35, 40], "seed": SEEDS},
    solution=r"""The test rejects a value of $\theta$ when twice the fall in $\ln L$ exceeds 3.84.
    So draw a level line 1.92 below the maximum. It cuts the curve at about $<<answer[0]>>$ and
    $<<answer[1]>>$.""",
    reread="A real series, and fixed coefficients",
)
def interval(true: float = 0.5, n: int = 60, seed: int = 2) -> Interval:
    theta = np.linspace(-0.95, 0.95, 381)
    height = ma1_loglik(ARMA(ma=[true]).simulate(n, seed), theta)
    shown = height > -DEEPEST_FALL
    require(not shown[0] and not shown[-1], "the curve does not fall far enough on both sides")
    slopes = np.sign(np.diff(height))
    require(np.count_nonzero(np.diff(slopes)) == 1, "the curve has more than one peak")

    def within(fall: float) -> np.ndarray:
        return theta[height > -fall][[0, -1]]

    curve = line(theta[shown], height[shown])
    left, right = within(DEEPEST_FALL)
    tenths = np.arange(np.floor(10 * left), np.ceil(10 * right) + 1) / 10
    grid = [vline(x, size=0.3, opacity=0.5) for x in tenths]
    ticks = {x: f"{x:z.1f}".replace("-", "−") for x in tenths}
    panel = Panel("ln L, minus its maximum", [*grid, curve], "θ", xticks=ticks)
    alt = f"A curve with one peak, of height 0, at {theta[height.argmax()]:.2f}."
    for fall in range(1, 5):
        low, high = within(fall)
        alt += f" Its height is −{fall} at {low:.2f} and {high:.2f}."
    return Interval(
        within(FALL_ONE),
        {
            "The critical value applies to twice the fall in ln L.": within(2 * FALL_ONE),
            "That fall is for two coefficients at once. Here there is one.": within(FALL_TWO),
            "That is only about one standard error each way.": within(0.5),
        },
        wrong=[within(0.05), within(0.95), within(DEEPEST_FALL)],
        tol=0.03,
        data=(theta[shown], height[shown]),
        # A reader will use the grid line at −2.
        plot=Plot([panel], alt=alt, seen=within(2), columns=1, height=3.6),
        give="the two ends, to within 0.03",
    )


@exercise(
    "est-likelihood",
    "Add the logs of n normal densities. The first differs from the rest.",
    "The first error is y₁ − μ, and its variance is that of the series.",
)
def likelihood() -> Function:
    def right(y: list[float], mu: float, phi: float, sigma2: float) -> float:
        covariance = toeplitz(ARMA([phi], sigma2=sigma2).acovf(len(y))[:-1])
        return multivariate_normal.logpdf(np.subtract(y, mu), cov=covariance)

    def conditional(y: list[float], mu: float, phi: float, sigma2: float) -> float:
        return right(y, mu, phi, sigma2) - right(y[:1], mu, phi, sigma2)

    y = [10.5, 12.0, 11.0, 8.5, 9.0]
    return Function(
        right,
        {
            "You left out the first observation, which has a density too.": conditional,
            "With no earlier values, the first error has a variance above σ².": (
                lambda y, mu, phi, s2: conditional(y, mu, phi, s2) + norm.logpdf(y[0], mu, s2**0.5)
            ),
            "You use `sigma2` as a standard deviation.": lambda y, mu, phi, s2: right(
                y, mu, phi, s2**2
            ),
            "That is −ln L.": lambda *given: -right(*given),
            "The variance of the first value enters its log term too.": (
                lambda y, mu, phi, s2: right(y, mu, phi, s2) - np.log(1 - phi**2) / 2
            ),
            "Keep the terms in 2π.": (
                lambda y, *rest: right(y, *rest) + len(y) * np.log(2 * np.pi) / 2
            ),
        },
        wrong=[lambda y, mu, phi, s2: right(y, mu / (1 - phi), phi, s2)],
        cases={
            "a positive φ": (y, 10.0, 0.6, 2.0),
            "a negative φ": (y, 9.0, -0.5, 0.5),
            "white noise": (y, 10.0, 0.0, 1.0),
            "φ near 1": (y, 10.0, 0.999, 1.5),
            "one observation": (y[:1], 8.0, 0.8, 3.0),
        },
    )


@exercise(
    "est-ratio",
    "Fit the AR(3) twice, the second time with `fixed={'ar2': 0, 'ar3': 0}`.",
    "Double the fall in `.loglik`. The degrees of freedom count the coefficients held fixed.",
)
def ratio() -> Numbers:
    y = 400 * np.log(datasets.load("us_macro_quarterly")["realcons"]).diff().dropna()
    free = fit(y, (3, 0, 0))
    fall = free.loglik - fit(y, (1, 0, 0)).loglik
    critical = chi2.ppf(0.95, [1, 2, 3])
    return Numbers(
        [2 * fall, critical[1]],
        {
            "The statistic is twice the fall in ln L.": [fall, critical[1]],
            "The statistic is right, but more than one coefficient is fixed.": [
                2 * fall,
                critical[0],
            ],
            "The statistic is right, but count only the coefficients that are fixed.": [
                2 * fall,
                critical[2],
            ],
            "Subtract the restricted model's ln L from the free one's.": [-2 * fall, critical[1]],
            "That is the Wald statistic. Compare the two values of ln L.": [
                free.wald("ar2", "ar3").statistic,
                critical[1],
            ],
        },
        wrong=[[2 * fall, chi2.ppf(0.975, 2)], [2 * fall, chi2.ppf(0.05, 2)], [2 * fall, 1.96]],
        decimals=2,
    )


@exercise(
    "est-ols",
    "What is in the error term of this regression?",
    "Does the regressor contain any of the same shocks?",
)
def ols() -> Choice:
    return Choice(
        "c",
        {
            "That bias is of the order of 1/n, which is tiny here.": "a",
            "`np.polyfit` with degree 1 does fit a constant.": "b",
            "A better standard error would still be centred on the same slope.": "d",
        },
    )


@exercise(
    "est-limit",
    "The slope tends to φ plus Cov(regressor, error)/γ(0).",
    "That covariance is θσ², and lecture 8 gives γ(0).",
    ask=r"""A series follows
    $y_t = <<phi>>\,y_{t-1} + \varepsilon_t + <<theta>>\,\varepsilon_{t-1}$.
    You regress $y_t$ on a constant and $y_{t-1}$ by OLS. What does the slope tend to as the sample
    grows?""",
    vary={"phi": steps(0.2, 0.8), "theta": steps(-0.9, 0.9)},
    solution=r"""The regressor and the error share the shock $\varepsilon_{t-1}$, so their
    covariance is $\theta\sigma^2$. The regressor has variance
    $\gamma(0) = \sigma^2(1 + 2\phi\theta + \theta^2)/(1 - \phi^2) = <<gamma0>>\,\sigma^2$. So the
    slope tends to

    $$\phi + \frac{\theta\sigma^2}{\gamma(0)} = <<phi>> + <<theta>>/<<gamma0>> = <<answer>>.$$""",
    reread="Why OLS works for an AR, and only for an AR",
)
def limit(phi: float = 0.5, theta: float = -0.8) -> Number:
    require(abs(phi + theta) > 0.15, "the two terms nearly cancel")
    gamma0, gamma1 = ARMA([phi], [theta]).acovf(1)
    with_ar_variance = phi + theta * (1 - phi**2)
    return Number(
        gamma1 / gamma0,
        {
            "That is the true φ, which OLS does not find.": phi,
            "Divide the covariance by the variance of y.": phi + theta,
            "Check the sign of θ.": ARMA([phi], [-theta]).acf(1)[1],
            "You used the variance of an AR(1). The MA term changes it.": with_ar_variance,
        },
        wrong=[theta / (1 + theta**2), phi + theta / (1 + theta**2), gamma1],
        working={"gamma0": gamma0},
    )
