"""Sheet 7: moving averages."""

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
from armaedu.theory.recursion import lfilter

BAKERY = (0.48, 0.31, 0.16, -0.05)  # a sample ACF, from lag 1
SAMPLE = r"""A series of <<n>> values has the sample autocorrelations <<rho>> at lags 1 to 4."""
SIZES = [150, 200, 250, 300]
CLEAR_OF_BAND = 0.015  # rounding by hand cannot move a spike this far across its band
GAP_SYMBOLS = {"theta_1": (-0.9, 0.9), "theta_3": (-0.9, 0.9), "sigma": (0.5, 2)}


def sample_acf(rng: np.random.Generator) -> list[float]:
    """Return the first four sample autocorrelations of an MA(1), an MA(2) or an MA(3)."""
    q = rng.integers(1, 4)
    theta = rng.uniform(0.5, 0.9, q) * rng.choice([-1, 1]) ** np.arange(1, q + 1)
    y = ARMA(ma=theta).simulate(200, rng.integers(len(SEEDS)))
    return np.round(acf(y, 4), 2)[1:].tolist()


def band(sum_of_squares: float, n: int) -> float:
    """Return the half-width of Bartlett's band, given the earlier squared autocorrelations."""
    return 1.96 * np.sqrt((1 + 2 * sum_of_squares) / n)


@exercise(
    "ma-bartlett",
    "The band at lag 3 asks whether the spike could come from an MA(2).",
    "Put the first two autocorrelations in Bartlett's formula. That gives a variance.",
    ask=SAMPLE + " At lag 3, Bartlett's 95% band is zero plus or minus how much? Use 1.96.",
    vary={"rho": sample_acf, "n": SIZES},
    solution=r"""The band at lag 3 assumes an MA(2), so only lags 1 and 2 enter it:

    $$1.96\sqrt{\frac{1 + 2 \times <<rho[0]>>^2 + 2 \times <<rho[1]>>^2}{<<n>>}} = <<answer>>.$$""",
    reread="Bartlett's band",
)
def bartlett(rho: Sequence[float] = BAKERY, n: int = 200) -> Number:
    squares = np.square(rho)
    total, plain_sum = squares[:2].sum(), rho[0] + rho[1]
    require(plain_sum > -0.5, "a slip would need the root of a negative number")
    right = band(total, n)
    return Number(
        right,
        {
            "That is the usual band, for independent noise.": band(0, n),
            "The lag being tested does not enter its own band.": band(squares[:3].sum(), n),
            "Every earlier lag enters the band, not only the first.": band(squares[0], n),
            "Each squared autocorrelation counts twice.": band(total / 2, n),
            "That is the standard error. A 95% band is wider.": right / 1.96,
            "Square the autocorrelations before you add them.": band(plain_sum, n),
        },
        wrong=[right**2 / 1.96, band(plain_sum**2, n), band(squares[1], n)],
    )


@exercise(
    "ma-order",
    "Each lag has its own band, built from the spikes before it.",
    "The order is the lag of the last spike outside its band.",
    ask=SAMPLE
    + """ Later ones are near zero. Judged by Bartlett's 95% bands, which order $q$ of moving
    average do they suggest?""",
    vary={"rho": sample_acf, "n": SIZES},
    solution=r"""At lag $h$ the band is
    $\pm 1.96\sqrt{(1 + 2\hat\rho(1)^2 + \dots + 2\hat\rho(h - 1)^2)/<<n>>}$. At lags 1 to 4 the
    half-widths are <<bands:.3f>>. The last spike outside its band is at lag <<answer>>, so
    $q = <<answer>>$.""",
    reread="Bartlett's band",
)
def order(rho: Sequence[float] = BAKERY, n: int = 200) -> Whole:
    sizes = np.abs(rho)
    bands = np.array([band(np.sum(sizes[:h] ** 2), n) for h in range(len(rho))])
    q = int(np.sum(sizes > bands))
    require(1 <= q <= 3 and all(sizes[:q] > bands[:q]), "there is no clear cut-off")
    require(min(abs(sizes - bands)) > CLEAR_OF_BAND, "a spike is on the edge of its band")

    slips = {"A later spike is outside its band too.": q - 1}
    if sizes[q] > bands[0]:
        slips["That spike is outside the usual band, but is it outside Bartlett's?"] = q + 1
    else:
        slips["The spike at that lag is inside its band. Find the last one outside."] = q + 1
    return Whole(q, slips, wrong=[len(rho)], working={"bands": bands})


@exercise(
    "ma-gap-variance",
    "The three shocks are uncorrelated, so the variances of the three terms add.",
    "A weight is squared in a variance. The newest shock has a weight too.",
)
def gap_variance() -> Formula:
    return Formula(
        "(1 + theta_1^2 + theta_3^2) sigma^2",
        {
            "The newest shock adds to the variance too.": "(theta_1^2 + theta_3^2) sigma^2",
            "Square each weight.": "(1 + theta_1 + theta_3) sigma^2",
            "Products of different shocks have expectation zero.": (
                "(1 + theta_1 + theta_3)^2 sigma^2"
            ),
            "Each term carries the variance of a shock.": "1 + theta_1^2 + theta_3^2",
        },
        symbols=GAP_SYMBOLS,
    )


@exercise(
    "ma-gap-acf",
    "Write the equation for dates t and t − 2, one above the other. Is any shock in both?",
    "Multiply the two weights of each shared shock, and divide by the variance.",
    ask=r"""Let $y_t = \mu + \varepsilon_t + \theta_<<j>>\,\varepsilon_{t-<<j>>}
    + \theta_<<k>>\,\varepsilon_{t-<<k>>}$, where the shocks are white noise with variance
    $\sigma^2$. Find the autocorrelation $\rho(<<h>>)$.""",
    vary={"j": range(1, 4), "k": range(3, 7), "h": range(1, 7)},
    solution=r"""Only a shock that is in both $y_t$ and $y_{t-<<h>>}$ adds to their covariance. Here
    that means $<<shared>>$. Multiply the weights that a shared shock has in the two values, and
    divide by $\gamma(0) = (1 + \theta_<<j>>^2 + \theta_<<k>>^2)\,\sigma^2$. The factor $\sigma^2$
    cancels:

    $$\rho(<<h>>) = <<answer>>.$$""",
    reread="The moments of an MA(1)",
)
def gap_acf(j: int = 1, k: int = 3, h: int = 2) -> Formula:
    require(j < k, "the lags are out of order")
    weights = {0: "", j: f"theta_{j}", k: f"theta_{k}"}
    shared = [lag for lag in weights if lag - h in weights]
    require(shared, "the two values share no shock")
    products = " + ".join(f"{weights[lag - h]} {weights[lag]}".strip() for lag in shared)
    top = f"({products})" if len(shared) > 1 else products
    squares = f"theta_{j}^2 + theta_{k}^2"
    return Formula(
        f"{top} / (1 + {squares})",
        {
            "The two values do share a shock. Write out both, and compare them.": "0",
            "That is the autocovariance. Divide by the variance.": f"{top} sigma^2",
            "Divide by the whole variance, and not only by σ².": top,
            "The newest shock is missing from your variance.": f"{top} / ({squares})",
            "σ² is in the covariance and in the variance, so it cancels.": (
                f"{top} sigma^2 / (1 + {squares})"
            ),
        },
        symbols={weights[j]: (-0.9, 0.9), weights[k]: (-0.9, 0.9), "sigma": (0.5, 2)},
        working={"shared": ", ".join(rf"\varepsilon_{{t-{lag}}}" for lag in shared)},
    )


@exercise(
    "ma-gap-pi",
    "Match the coefficients of each power of L in θ(L)π(L) = 1.",
    "Find π₁, π₂ and π₃ first. Each weight uses those one lag and three lags before it.",
)
def gap_pi() -> Formula:
    return Formula(
        "theta_1^4 + 2 theta_1 theta_3",
        {
            "That is the weight in an MA(1). The shock at lag 3 enters too.": "theta_1^4",
            "θ₃ enters twice: once through π₃, and once directly.": "theta_1^4 + theta_1 theta_3",
            "That is the coefficient after the past values move to the other side.": (
                "-theta_1^4 - 2 theta_1 theta_3"
            ),
            "That is π₃. Take one more step.": "-theta_1^3 - theta_3",
            "Check the sign of θ₃ in the recursion.": "theta_1^4 - 2 theta_1 theta_3",
        },
        symbols={"theta_1": (-0.9, 0.9), "theta_3": (-0.9, 0.9)},
    )


@exercise(
    "ma-autocovariances",
    "Write out the equation for two dates. Which shocks are in both?",
    "Each shared shock contributes σ² times the product of its two weights.",
    retired=True,
)
def autocovariances() -> Numbers:
    theta, sigma = np.array([0.6, -0.3]), 2
    gamma = ARMA(ma=theta, sigma2=sigma**2).acovf(3)
    return Numbers(
        gamma,
        {
            "You used σ where σ² belongs.": gamma / sigma,
            "Every autocovariance carries a factor σ².": gamma / sigma**2,
            "Those are autocorrelations.": gamma / gamma[0],
            "Neighbours share two shocks, not one.": [gamma[0], theta[0] * sigma**2, *gamma[2:]],
            "Your formula is for an MA part written with minus signs.": ARMA(
                ma=-theta, sigma2=sigma**2
            ).acovf(3),
        },
        wrong=[gamma - [sigma**2, 0, 0, 0], gamma + 10**2, sigma**2 * np.r_[1, theta, 0]],
    )


def model_seen(first: float, second: float) -> int | None:
    """Say which of the four models has these first two spikes, if that is clear."""
    if first < -0.35:
        return 2
    if abs(first) < 0.15 and second > 0.35:
        return 3
    if first > 0.62 and second > 0.18:
        return 4
    if 0.35 < first < 0.55 and abs(second) < 0.08:
        return 1
    return None


@exercise(
    "ma-pictures",
    "The ACF gives the order, and its last spike has the sign of the last θ.",
    "Work out ρ(1) and ρ(2) for each of the four models.",
    ask=r"""Each picture is the ACF of 600 values from one of these models. Which model made each?

    1. $y_t = \varepsilon_t + <<theta>>\,\varepsilon_{t-1}$
    2. $y_t = \varepsilon_t - <<theta>>\,\varepsilon_{t-1}$
    3. $y_t = \varepsilon_t + <<theta>>\,\varepsilon_{t-2}$
    4. $y_t = \varepsilon_t + 1.2\,\varepsilon_{t-1} + <<theta>>\,\varepsilon_{t-2}$""",
    vary={"models": lambda rng: rng.permutation(4) + 1, "theta": [0.7, 0.8, 0.9], "seed": SEEDS},
    solution=r"""Models 1 to 3 have one spike each, of size $<<theta>>/(1 + <<theta>>^2) =
    <<size:.2f>>$. It is positive and at lag 1 in model 1 (<<names[0]>>), negative in model 2
    (<<names[1]>>), and at lag 2 in model 3 (<<names[2]>>). Model 4 (<<names[3]>>) has two spikes,
    and its first is above 0.5, which no MA(1) can reach. So the list is <<answer>>.""",
    reread="The moments of an MA(1)",
)
def pictures(models: Sequence[int] = (4, 2, 1, 3), theta: float = 0.8, seed: int = 0) -> Whole:
    coefficients = {1: [theta], 2: [-theta], 3: [0.0, theta], 4: [1.2, theta]}
    data, panels, seen = {}, [], []
    alt = "Four sample ACFs, all near zero after lag 2. At lags 1 and 2:"
    for name, number in zip("ABCD", models, strict=True):
        y = data[name] = ARMA(ma=coefficients[number]).simulate(600, seed + number)
        panels.append(correlogram_panel("acf", y, lags=8, bartlett=True))
        panels[-1].title = name
        _, first, second, *later = acf(y, 8)
        seen.append(model_seen(first, second) if max(np.abs(later)) < 0.14 else None)
        alt += f" {name} has {first:.2f} and {second:.2f}."

    places = np.argsort(models)
    return Whole(
        models,
        {
            "With plus signs in the model, ρ(1) of an MA(1) has the sign of θ.": swapped(
                models, 1, 2
            ),
            "An MA(1) cannot have a first autocorrelation above one half.": swapped(models, 1, 4),
            "In model 3, do neighbouring values share any shock?": swapped(models, 3, 4),
        },
        wrong=[places + 1],  # the pictures, listed by model
        data=data,
        plot=Plot(panels, alt=alt, seen=None if None in seen else seen),
        working={"size": theta / (1 + theta**2), "names": ["ABCD"[i] for i in places]},
        give="the models' numbers for A, B, C and D, as a list",
    )


@exercise(
    "ma-from-moments",
    "Divide γ(1) by γ(0) to remove σ². That leaves a quadratic in θ.",
    "Take the solution inside the unit circle. Then find σ² from γ(1) = θσ².",
    ask=r"""A stationary series has $\gamma(0) = <<gamma0>>$, $\gamma(1) = <<gamma1>>$, and no
    autocovariance at longer lags. Write it as an invertible MA(1),
    $y_t = \mu + \varepsilon_t + \theta\varepsilon_{t-1}$, with shocks of variance $\sigma^2$.""",
    vary={"theta": steps(-0.8, 0.8), "sigma2": [2, 3, 4, 5, 10, 20]},
    solution=r"""We need $(1 + \theta^2)\,\sigma^2 = <<gamma0>>$ and $\theta\sigma^2 = <<gamma1>>$.
    Divide one by the other, to get $<<quadratic>> = 0$. Its solutions are $<<theta>>$ and
    $<<other>>$, and only the first is invertible. Then
    $\sigma^2 = <<gamma1>>/<<theta>> = <<sigma2>>$.""",
    reread=["Observationally equivalent models", "Invertibility: recovering the shocks"],
)
def from_moments(theta: float = -0.4, sigma2: float = 5) -> Numbers:
    gamma0, gamma1 = (1 + theta**2) * sigma2, theta * sigma2
    rho = gamma1 / gamma0
    return Numbers(
        [theta, sigma2],
        {
            "That model has these autocovariances, but is not invertible.": [
                1 / theta,
                theta * gamma1,
            ],
            "Your first number is ρ(1), which is not θ.": [rho, gamma0],
            "θ is right, but that is the variance of the series.": [theta, gamma0],
            "θ is right, but that is σ, not σ².": [theta, sigma2**0.5],
            "With plus signs in the model, θ has the sign of γ(1).": [-theta, sigma2],
        },
        wrong=[[rho, gamma0 / (1 + rho**2)], [1 / theta, sigma2]],
        working={
            "gamma0": gamma0,
            "gamma1": gamma1,
            "other": 1 / theta,
            "quadratic": terms((gamma1, r"\theta^2"), (-gamma0, r"\theta"), (gamma1, "")),
        },
        give=r"$\theta$ and then $\sigma^2$, to 3 significant figures",
    )


@exercise(
    "ma-shocks",
    "Solve the model for today's shock, and go through the dates in order.",
    "Start a list with q zeros. The shock j dates back is then `e[-j]`.",
)
def shocks() -> Function:
    def right(y: list[float], mu: float, theta: list[float]) -> np.ndarray:
        return lfilter([1.0], [1.0, *theta], np.subtract(y, mu))

    y = [11.0, 8.5, 12.0, 10.5, 9.0]
    return Function(
        right,
        {
            "Subtract the earlier shocks when you solve for the newest.": lambda y, mu, theta: (
                right(y, mu, [-b for b in theta])
            ),
            "Subtract the mean first.": lambda y, mu, theta: right(y, 0, theta),
            "θ₁ goes with the most recent shock.": lambda y, mu, theta: right(y, mu, theta[::-1]),
            "You subtract past observations, where the model has past shocks.": (
                lambda y, mu, theta: lfilter([1.0, *np.negative(theta)], [1.0], np.subtract(y, mu))
            ),
        },
        wrong=[
            lambda y, mu, theta: right(y, mu, theta[:1]),
            lambda y, mu, theta: right(y, sum(y) / len(y), theta),
        ],
        cases={
            "an MA(1)": (y, 10.0, [0.5]),
            "an MA(2)": (y, 10.0, [0.6, -0.3]),
            "white noise": (y, 9.0, []),
            "fewer observations than coefficients": (y[:2], 10.0, [0.4, 0.2, 0.1]),
            "a model that is not invertible": (y, 10.0, [-2.0]),
        },
    )


@exercise(
    "ma-nile",
    "Set θ/(1 + θ²) equal to the first sample autocorrelation of the changes.",
    "That is a quadratic in θ. Only one of its solutions is invertible.",
)
def nile() -> Number:
    flow = datasets.load("nile").to_numpy()
    change = np.diff(flow)
    r = acf(change, 1)[1]
    theta = (1 - np.sqrt(1 - 4 * r**2)) / (2 * r)
    return Number(
        theta,
        {
            "That is the autocorrelation itself, which is not θ.": r,
            "That solution is not invertible.": 1 / theta,
            "With plus signs in the model, θ has the sign of ρ(1).": -theta,
            "That is the maximum-likelihood estimate. Match ρ(1) instead.": fit(
                change, (0, 0, 1)
            ).params["ma1"],
        },
        wrong=[r / (1 + r**2), acf(flow, 1)[1]],
        decimals=2,
    )


@exercise(
    "ma-overlap",
    "Write this quarter's figure and last quarter's as sums of quarterly returns.",
    "How many of the terms are the same?",
    retired=True,
)
def overlap() -> Choice:
    return Choice(
        "a",
        {
            "A sum of four shocks is a moving average, and so is stationary.": "b",
            "Bartlett's band at lag 1 is the usual one, and the spike is far outside it.": "c",
            "The two estimators of an autocorrelation hardly differ at lag 1.": "d",
        },
    )


@exercise(
    "ma-boundary",
    "Write the change in the readings in terms of the gauge's errors.",
    "Work out the equivalent model. How many values of θ give its ρ(1)?",
)
def boundary() -> Choice:
    return Choice(
        "c",
        {
            "The inverse root is on the circle, not inside it, and the π weights never decay.": "a",
            "A moving average is stationary whatever its coefficients.": "b",
            "The equivalent model has the reciprocal of θ, which has the same sign.": "d",
        },
    )


@exercise(
    "ma-twin",
    "Factor θ(L) as (1 − λ₁L)(1 − λ₂L). Which λ is outside the circle?",
    "Replace that λ by 1/λ and multiply out. Then choose σ² to keep γ(0) as it was.",
    ask=r"""The model $y_t = <<model>>$, with $\sigma^2 = <<sigma2>>$, is not invertible. Find the
    invertible MA(2) with the same autocovariances.""",
    vary={"outside": [-4, -2.5, -2, 2, 2.5, 4], "inside": steps(-0.8, 0.8), "sigma2": [1, 2, 3]},
    solution=r"""The polynomial factors as $(1 - <<outside>>L)(1 - <<inside>>L)$. Only the inverse
    root $<<outside>>$ is outside the circle, so replace it by its reciprocal:

    $$(1 - <<flipped>>L)(1 - <<inside>>L) = <<polynomial>>.$$

    To keep the autocovariances, multiply $\sigma^2$ by $<<outside>>^2$, which gives
    <<answer[2]>>.""",
    reread="Any order",
)
def twin(outside: float = 2, inside: float = -0.4, sigma2: float = 1) -> Numbers:
    given, theta = np.poly([outside, inside])[1:], np.poly([1 / outside, inside])[1:]
    require(abs(theta[0]) > 0.01, "the first coefficient vanishes")
    variance = sigma2 * outside**2
    both = np.poly([1 / outside, 1 / inside])[1:]
    other = np.poly([outside, 1 / inside])[1:]
    shocks = r"\varepsilon_t", r"\,\varepsilon_{t-1}", r"\,\varepsilon_{t-2}"
    return Numbers(
        [*theta, variance],
        {
            "The coefficients are right, but σ² must change to keep the variance.": [
                *theta,
                sigma2,
            ],
            "The coefficients are right, but σ, not σ², is multiplied by |λ|.": [
                *theta,
                sigma2 * abs(outside),
            ],
            "The coefficients are right, but smaller weights need larger shocks.": [
                *theta,
                sigma2 / outside**2,
            ],
            "Replace only the inverse root that is outside the circle.": [
                *both,
                variance * inside**2,
            ],
            "θ(L) is written with plus signs, so read its coefficients as they stand.": [
                *-theta,
                variance,
            ],
        },
        wrong=[[*1 / given, sigma2 * given[0] ** 2], [*other, sigma2 * inside**2]],
        working={
            "model": terms(*zip([1, *given], shocks, strict=True)),
            "flipped": 1 / outside,
            "polynomial": terms((1, ""), (theta[0], "L"), (theta[1], "L^2")),
        },
        give=r"$\theta_1$, $\theta_2$ and $\sigma^2$, to 3 significant figures",
    )


@exercise(
    "ma-mean-variance",
    "The variance of a sum is the sum of the covariances of all ordered pairs of its terms.",
    "Count the pairs of dates that are one period apart. Each enters twice. Then divide by n².",
    ask=r"""Let $y_t = \mu + \varepsilon_t + \theta\,\varepsilon_{t-<<k>>}$, where the shocks are
    white noise with variance $\sigma^2$. Find the exact variance of the average of
    $y_1, \dots, y_n$, for $n > <<k>>$.""",
    vary={"k": [1, 2, 3, 4, 7, 12]},
    solution=r"""Only $\gamma(0) = (1 + \theta^2)\,\sigma^2$ and $\gamma(<<k>>) = \theta\sigma^2$
    differ from zero. The sum has $n$ variances, and $n - <<k>>$ pairs of dates at lag <<k>>, each
    counted twice. So

    $$\operatorname{Var}\bar y = \frac{n\,\gamma(0) + 2(n - <<k>>)\,\gamma(<<k>>)}{n^2}
    = <<answer>>.$$""",
    reread="The moments of an MA(1)",
)
def mean_variance(k: int = 1) -> Formula:
    total = f"sigma^2 (n (1 + theta^2) + 2 (n - {k}) theta)"
    return Formula(
        f"{total} / n^2",
        {
            "That is for uncorrelated values. Add the covariances.": "(1 + theta^2) sigma^2 / n",
            "That is the large-sample form. Count the pairs exactly.": "(1 + theta)^2 sigma^2 / n",
            "Each pair of dates enters twice.": (
                f"sigma^2 (n (1 + theta^2) + (n - {k}) theta) / n^2"
            ),
            "Dividing a sum by n divides its variance by n².": f"{total} / n",
            "That is the variance of the sum, not of the average.": total,
        },
        symbols={"theta": (-0.9, 0.9), "sigma": (0.5, 2), "n": range(k + 1, k + 12)},
    )
