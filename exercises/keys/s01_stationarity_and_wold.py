"""Sheet 1: stationarity and the Wold decomposition."""

from collections.abc import Sequence

import numpy as np
from scipy.special import polygamma

from armaedu.charts.lags import correlogram_panel, zoomed
from armaedu.data import datasets
from armaedu.inference.correlogram import acf
from armaedu.inputs.arguments import Array
from armaedu.practice.authoring import (
    SEEDS,
    Choice,
    Choices,
    Formula,
    Function,
    Number,
    Numbers,
    Plot,
    Whole,
    exercise,
    require,
    steps,
    terms,
)
from armaedu.theory.arma import ARMA

# Each process has its formula, and the reason why it is or is not stationary.
STATIONARY = {
    "missing lags": (
        r"5 + \varepsilon_t - \varepsilon_{t-3}",
        "has fixed weights on the shocks",
    ),
    "changing sign": (
        r"(-1)^t\,\varepsilon_t",
        "is white noise, since a change of sign keeps the mean, variance and zero covariances",
    ),
    "random level": (
        r"z + \varepsilon_t",
        r"has mean 0, variance $1 + \sigma^2$, and covariance 1 between any two dates",
    ),
    "random scale": (
        r"z\,\varepsilon_t",
        "is white noise, since $z$ is independent of the shocks and $E z^2 = 1$",
    ),
    "random zigzag": (
        r"(-1)^t z",
        "has mean 0 and covariance $(-1)^h$ at lag $h$",
    ),
}
NOT_STATIONARY = {
    "trend": (r"0.1\,t + \varepsilon_t", "has a mean that grows with t"),
    "zigzag": (r"(-1)^t + \varepsilon_t", "has different means on odd and even dates"),
    "scaled walk": (
        r"(\varepsilon_1 + \dots + \varepsilon_t)/\sqrt t",
        "has a constant variance, but the covariance of neighbouring values grows with t",
    ),
    "random slope": (r"z\,t + \varepsilon_t", "has mean zero, but a variance that grows with t"),
    "changing scale": (
        r"[2 + (-1)^t]\,\varepsilon_t",
        "has different variances on odd and even dates",
    ),
}
PROCESSES = STATIONARY | NOT_STATIONARY
ON_THE_SHEET = "missing lags", "trend", "changing sign", "zigzag", "scaled walk", "random level"
THERMOMETER = {"theta": (-0.9, 0.9), "sigma": (0.5, 2), "sigma_z": (0.5, 2)}
NEAR_ZERO, CLEAR_SPIKE = 0.03, 0.08  # heights that the eye can tell apart in a correlogram


@exercise(
    "wold-stationary",
    "For each process find the mean, the variance and Cov(y[t], y[t-1]). Does t appear in any?",
    "A constant mean and variance are not enough. And γ(h) need not tend to zero.",
    ask=r"""Let $\varepsilon_t$ be white noise with variance $\sigma^2$, for $t = 1, 2, \dots$.
    Let $z$ be one standard normal draw, independent of the shocks. Which of these processes are
    covariance stationary?""",
    vary={"names": lambda rng: rng.permutation(list(PROCESSES))[:5]},
    solution="""Find the mean, the variance and the covariances. They must not depend on the date.

    <<reasons>>""",
    reread="Stationarity",
)
def stationary(names: Sequence[str] = ON_THE_SHEET) -> Choices:
    right, slips, wording, reasons = [], {}, {}, []
    for letter, name in zip("abcdef", names, strict=False):
        formula, reason = PROCESSES[name]
        wording[letter] = f"$y_t = {formula}$"
        if name in STATIONARY:
            right.append(letter)
            reasons.append(f"- ({letter}) is stationary. It {reason}.")
        else:
            slips[f"({letter}) {reason}."] = letter
            reasons.append(f"- ({letter}) is not stationary. It {reason}.")
    require(right and slips, "all the processes are of one kind")
    return Choices(right, slips, wording=wording, working={"reasons": "\n".join(reasons)})


@exercise(
    "wold-autocovariances",
    "There are three weights, and the first is ψ₀ = 1. The constant does not affect covariances.",
    "For lag h, multiply each weight by the one h places later. Add, and multiply by σ².",
    ask=r"""A series follows
    $y_t = <<mu>> + \varepsilon_t + <<a>>\,\varepsilon_{t-1} + <<b>>\,\varepsilon_{t-2}$, where the
    shocks are white noise with a standard deviation of <<sigma>>. Find $\gamma(0)$, $\gamma(1)$,
    $\gamma(2)$ and $\gamma(3)$.""",
    vary={"mu": range(2, 13), "a": steps(-0.9, 0.9), "b": steps(-0.8, 0.8), "sigma": [2, 3, 4]},
    solution=r"""Use $\gamma(h) = \sigma^2\sum_j\psi_j\psi_{j+h}$, with the weights 1, <<a>>
    and <<b>>. The constant changes only the mean.

    - $\gamma(0) = <<sigma>>^2\,[1 + <<a>>^2 + <<b>>^2] = <<answer[0]>>$
    - $\gamma(1) = <<sigma>>^2\,[<<a>> + <<a>> \times <<b>>] = <<answer[1]>>$
    - $\gamma(2) = <<sigma>>^2 \times <<b>> = <<answer[2]>>$
    - $\gamma(3) = 0$, because values three periods apart share no shock.""",
    reread="From weights to autocovariances",
)
def autocovariances(mu: float = 10, a: float = 0.6, b: float = -0.3, sigma: float = 3) -> Numbers:
    gamma = ARMA(ma=[a, b], sigma2=sigma**2).acovf(4)
    psi = np.array([1, a, b, 0])
    slips = {
        "You used σ where σ² belongs.": gamma[:4] / sigma,
        "The variance of the shocks is missing.": gamma[:4] / sigma**2,
        "Those are autocorrelations.": gamma[:4] / gamma[0],
        "Your list is off by one lag. It starts with the variance.": gamma[1:],
        "You left out ψ₀, the weight on today's shock.": gamma[:4] - sigma**2 * psi,
    }
    if min(a, b) < 0:
        unsigned = ARMA(ma=[abs(a), abs(b)], sigma2=sigma**2)
        slips["You dropped the minus sign of a weight."] = unsigned.acovf(3)
    return Numbers(gamma[:4], slips, wrong=[sigma**2 * psi, gamma[:4] + mu**2, sigma**2 * psi**2])


@exercise(
    "wold-window",
    "Two readings are correlated only if their windows share a shock.",
    "Windows of k shocks, h steps apart, share k − h of them. Where does the ACF reach zero?",
    ask="""Each value of a series is the average of the latest $k$ values of white noise.
    Find $k$ from this correlogram of 20,000 observations.""",
    vary={"k": range(3, 10), "seed": SEEDS},
    solution=r"""Two averages $h$ periods apart share $k - h$ of their $k$ shocks. So
    $\rho(h) = (k - h)/k$, which first reaches zero at $h = k$. The last clear spike is at lag
    <<last>>, where one shock is shared. So $k = <<answer>>$. The small spikes after it are
    sampling error.""",
    reread="From weights to autocovariances",
)
def window(k: int = 7, seed: int = 4) -> Whole:
    y = ARMA(ma=np.ones(k - 1)).simulate(20_000, seed=seed) / k
    rho = acf(y, 12)
    clear = np.count_nonzero(rho > CLEAR_SPIKE)  # from lag 0
    seen = clear if np.abs(rho[clear:]).max() < NEAR_ZERO else None
    alt = "A sample ACF. From lag 1, the spikes are " + ", ".join(f"{r:.2f}" for r in rho[1:])
    panels = zoomed(correlogram_panel("acf", y, lags=12))
    return Whole(
        k,
        {
            "That is the last lag at which two windows overlap. By how many shocks?": k - 1,
            "At the first lag with no correlation, the two windows just touch.": k + 1,
        },
        data=y,
        wrong=[12, 2 * k],
        plot=Plot(panels, alt=alt, seen=seen, columns=1, height=2.6),
        working={"last": k - 1},
    )


@exercise(
    "wold-offset-variance",
    "The three terms are uncorrelated, so their variances add.",
    "z is random too, although it is drawn only once. A weight is squared in a variance.",
)
def offset_variance() -> Formula:
    return Formula(
        "sigma_z^2 + sigma^2 (1 + theta^2)",
        {
            "z is constant along one path, but it varies between paths.": "sigma^2 (1 + theta^2)",
            "Multiplying a shock by θ multiplies its variance by θ².": (
                "sigma_z^2 + sigma^2 (1 + theta)"
            ),
            "Shocks of different dates are uncorrelated, so there is no cross term.": (
                "sigma_z^2 + sigma^2 (1 + theta)^2"
            ),
            "Today's shock has weight 1, and adds to the variance too.": (
                "sigma_z^2 + sigma^2 theta^2"
            ),
            "Here sigma and sigma_z are standard deviations. Square them.": (
                "sigma_z + sigma (1 + theta^2)"
            ),
        },
        symbols=THERMOMETER,
    )


@exercise(
    "wold-offset-acf",
    "Write out y[t] and y[t-2], and look for the terms that they share.",
    "They share z and one shock. Divide their covariance by the variance from (a).",
)
def offset_acf() -> Formula:
    gamma0 = "(sigma_z^2 + sigma^2 (1 + theta^2))"
    return Formula(
        f"(sigma_z^2 + theta sigma^2) / {gamma0}",
        {
            "That is the autocovariance. Divide by the variance.": "sigma_z^2 + theta sigma^2",
            "Both values contain z, so it adds to their covariance.": f"theta sigma^2 / {gamma0}",
            "That holds at the other lags. At lag 2 a shock is shared too.": (
                f"sigma_z^2 / {gamma0}"
            ),
            "The shared shock has weight θ in one value, and 1 in the other.": (
                f"(sigma_z^2 + theta^2 sigma^2) / {gamma0}"
            ),
            "You left z out of both the covariance and the variance.": "theta / (1 + theta^2)",
        },
        symbols=THERMOMETER,
    )


@exercise(
    "wold-offset-mean",
    "The average of n copies of z is z. Treat it apart from the average of the shocks.",
    "For the shocks, use (1.1). Only lags 0, 2 and −2 have covariances that are not zero.",
    ask=r"""Let $y_t = z + \varepsilon_t + \theta\,\varepsilon_{t-<<k>>}$, where the shocks are
    white noise with variance $\sigma^2$. The variable $z$ is drawn once, independently of the
    shocks, and has variance $\sigma_z^2$. Find the variance of the mean of $y_1, \dots, y_n$,
    for $n > <<k>>$.""",
    vary={"k": range(1, 7)},
    solution=r"""The mean is $z$ plus the mean of
    $x_t = \varepsilon_t + \theta\,\varepsilon_{t-<<k>>}$, and these two are uncorrelated. The
    variance of $\bar x$ is the average of $n^2$ covariances. Of these, $n$ equal
    $\sigma^2(1 + \theta^2)$, and $2(n - <<k>>)$ equal $\theta\sigma^2$. The rest are zero. So

    $$\operatorname{Var}\bar y = <<answer>>.$$""",
    reread="Ergodicity",
)
def offset_mean(k: int = 2) -> Formula:
    variances, pairs = "sigma^2 (1 + theta^2) / n", f"(n - {k}) theta sigma^2 / n^2"
    return Formula(
        f"sigma_z^2 + {variances} + 2 {pairs}",
        {
            "γ(0)/n holds only for uncorrelated values.": f"sigma_z^2 / n + {variances}",
            "Every value has the same z, so averaging does not reduce its variance.": (
                f"sigma_z^2 / n + {variances} + 2 {pairs}"
            ),
            "The average contains z too.": f"{variances} + 2 {pairs}",
            "Some values share a shock, so add their covariances.": f"sigma_z^2 + {variances}",
            "Each covariance enters twice: at lags h and −h.": f"sigma_z^2 + {variances} + {pairs}",
            "That is the approximation for large n. Only n − h pairs are h periods apart.": (
                "sigma_z^2 + sigma^2 (1 + theta)^2 / n"
            ),
        },
        symbols={**THERMOMETER, "n": range(7, 30)},
    )


@exercise(
    "wold-cycle",
    "The band is built so that one lag, chosen in advance, is outside it 5% of the time.",
    "Was this lag chosen before the analyst saw the picture, or after?",
)
def cycle() -> Choice:
    return Choice(
        "b",
        {
            "The band has the right width for one lag of independent noise.": "a",
            "Stationarity allows correlation at any lag, with or without the lags before it.": "c",
            "The sample ACF subtracts the mean itself.": "d",
        },
        data=np.random.default_rng(6).standard_normal(500),
    )


@exercise(
    "wold-false-alarm",
    "It is easier to find the probability that every spike is inside the band.",
    "Probabilities of independent events multiply. Then subtract from one.",
    ask="""You plot <<lags>> sample autocorrelations of independent noise. Treat them as
    independent, each with a <<percent>>% chance of lying outside the band. What is the probability
    that at least one lies outside?""",
    vary={"lags": range(6, 31), "percent": [5, 10]},
    solution=r"""One spike is inside with probability <<inside>>. By independence, all of them are
    inside with probability $<<inside>>^{<<lags>>} = <<none>>$. So at least one is outside with
    probability $1 - <<none>> = <<answer>>$.""",
    reread="The sample ACF of noise",
)
def false_alarm(lags: int = 40, percent: int = 5) -> Number:
    size = percent / 100
    none = (1 - size) ** lags
    return Number(
        1 - none,
        {
            "That is the probability that none is outside.": none,
            "That is the expected number of spikes outside, not a probability.": lags * size,
            "That is the probability for a single lag.": size,
            "Give a probability, not a percentage.": 100 * (1 - none),
        },
        wrong=[lags * size * (1 - size) ** (lags - 1), 1 - (1 - size) ** (lags - 1)],
        working={"inside": 1 - size, "none": none},
    )


@exercise(
    "wold-sample-acf",
    "Subtract the mean of all six values first.",
    "Both autocovariances have the divisor n, so it cancels in their ratio.",
    ask=r"A series has the six values <<y>>. Find its sample autocorrelation $\hat\rho(1)$.",
    vary={"y": lambda rng: rng.integers(1, 10, size=6)},
    solution=r"""The mean is <<mean>>, so the deviations from it are <<deviations>>. Their squares
    add up to <<squares>>. The five products of neighbouring deviations add up to <<products>>.
    Both sums have the divisor $n = 6$, which cancels:

    $$\hat\rho(1) = \frac{<<products>>}{<<squares>>} = <<answer>>.$$""",
    reread="The sample ACF",
)
def sample_acf(y: Sequence[int] = (2, 4, 7, 8, 6, 3)) -> Number:
    values, n = np.array(y), len(y)
    deviations = values - values.mean()
    squares, products = deviations @ deviations, deviations[1:] @ deviations[:-1]
    require(sum(y) % n == 0, "the mean is not a whole number")
    require(abs(products) >= 4 and squares >= 10, "the values vary too little")
    return Number(
        products / squares,
        {
            "That is the sample autocovariance. Divide by the sample variance.": products / n,
            "Divide both sums by n, although one has fewer terms.": (
                products / (n - 1) / (squares / n)
            ),
            "Subtract the mean first.": values[1:] @ values[:-1] / (values @ values),
        },
        working={
            "mean": values.mean(),
            "deviations": deviations,
            "squares": squares,
            "products": products,
        },
    )


@exercise(
    "wold-projection",
    "The error is y[t] − φy[t-1]. Write both values as sums of shocks.",
    "The shock of j periods ago has weight ψ[j] in y[t], and weight ψ[j-1] in y[t-1].",
    ask=r"""A series with mean zero has the Wold weights $\psi_j = <<weights>>$. Its regression on
    one lag is $y_t = <<phi>>\,y_{t-1} + u_t$. Write the error as
    $u_t = \varepsilon_t + \theta_1\varepsilon_{t-1} + \theta_2\varepsilon_{t-2} + \cdots$, and
    find $\theta_1$, $\theta_2$ and $\theta_3$.""",
    vary={"m": range(1, 8), "sign": [1, -1]},
    solution=r"""The shock $\varepsilon_{t-j}$ has weight $\psi_j$ in $y_t$, and weight
    $\psi_{j-1}$ in $y_{t-1}$. Since $u_t = y_t - <<phi>>\,y_{t-1}$,

    $$\theta_j = \psi_j - <<phi>>\,\psi_{j-1}.$$

    From lag 0, the weights are <<psi>>. This gives <<answer>>.""",
    reread="From Wold to ARMA",
)
def projection(m: int = 1, sign: int = 1) -> Numbers:
    j = np.arange(5)
    psi = sign**j * m / (j + m)
    # The slope is ρ(1). For these weights γ(1) = ±mσ², and γ(0) = m²σ²(1/m² + 1/(m + 1)² + …).
    phi = round(float(sign / (m * polygamma(1, m))), 2)
    theta = psi[1:] - phi * psi[:-1]
    weights = f"{m}/(j + {m})" if sign == 1 else rf"(-1)^j \times {m}/(j + {m})"
    return Numbers(
        theta[:3],
        {
            "Those are the weights of y itself. Subtract the part that the lag explains.": psi[1:4],
            "Move φy[t-1] to the other side, so that its sign changes.": psi[1:4] + phi * psi[:3],
            "A shock is one period younger in y[t-1], so it has the previous weight.": (
                (1 - phi) * psi[1:4]
            ),
            "Your list starts one lag too late.": theta[1:],
        },
        decimals=3,
        wrong=[psi[1:4] - phi ** j[1:4]],
        working={"phi": phi, "psi": psi[:4], "weights": weights},
    )


@exercise(
    "wold-wave",
    "Multiply out y[t] y[t-h]. Products that contain both A and B have expectation zero.",
    "Use cos a cos b + sin a sin b = cos(a − b).",
)
def wave() -> Formula:
    return Formula(
        "sigma^2 cos(omega h)",
        {
            "That is the autocorrelation. Multiply by the variance.": "cos(omega h)",
            "The terms in A² and B² together give one cosine. Try h = 0.": "2 sigma^2 cos(omega h)",
            "The term in B² is missing.": "sigma^2 cos(omega t) cos(omega (t - h))",
            "The identity gives the cosine of the difference, not of the sum.": (
                "sigma^2 cos(omega (2t - h))"
            ),
            "All dates share the same A and B, so their values are correlated.": "0",
        },
        symbols={"sigma": (0.5, 2), "omega": (0.2, 3), "t": range(1, 20), "h": range(7)},
    )


@exercise(
    "wold-function",
    "At lag h, pair `psi[j]` with `psi[j + h]` for every j at which both exist.",
    "A sum over `range(len(psi) - h)` is empty, and so zero, once h is past the last weight.",
)
def function() -> Function:
    def right(psi: Array, sigma2: float, n: int) -> Array:
        products = np.correlate(psi, psi, "full")[len(psi) - 1 :]
        return sigma2 * np.pad(products, (0, n))[: n + 1]

    def wrapped(psi: Array, sigma2: float, n: int) -> list:
        return [sigma2 * psi @ np.roll(psi, h) for h in range(n + 1)]

    def sliced(psi: Array, sigma2: float, n: int) -> list:
        return [sigma2 * psi[h:] @ psi[: len(psi) - h] for h in range(n + 1)]

    return Function(
        right,
        {
            "`sigma2` is already a variance. Do not square it.": lambda p, s, n: right(p, s**2, n),
            "You do not use `sigma2`.": lambda p, s, n: right(p, 1, n),
            "You stop one lag early: lags 0 to n are n + 1 numbers.": (
                lambda p, s, n: right(p, s, n)[:-1]
            ),
            "Your weights start again after the last one. They should be zero there.": wrapped,
            "Past the last weight, `len(psi) - h` is negative, so the slice counts from the end.": (
                sliced
            ),
        },
        cases={
            "three weights": (np.array([1, 0.5, 0.2]), 2.0, 2),
            "a negative weight": (np.array([1, -0.9, 0, 0.4]), 0.5, 3),
            "lag 0 only": (np.array([1.0, 2.0]), 3.0, 0),
            "white noise": (np.array([1.0]), 4.0, 1),
            "lags past the last weight": (np.array([1, 0.7, 0.3]), 1.5, 6),
        },
    )


@exercise(
    "wold-nottingham",
    "`temperature.to_numpy().reshape(20, 12)` has a row for each year and a column for each month.",
    "Subtract the column means, and `ravel()` the result. `ae.acf(y, 1)` holds lags 0 and 1.",
)
def nottingham() -> Numbers:
    table = datasets.load("nottingham_temperature").to_numpy().reshape(-1, 12)
    weather = (table - table.mean(axis=0)).ravel()
    raw, rest = acf(table.ravel(), 2), acf(weather, 2)
    by_year = acf((table - table.mean(axis=1, keepdims=True)).ravel(), 1)
    return Numbers(
        [raw[1], rest[1]],
        {
            "That is lag 0. An ACF is indexed by its lag, from zero.": [raw[0], rest[0]],
            "That is one lag too far.": [raw[2], rest[2]],
            "Subtract each calendar month's own mean, not the mean of a year or of all.": [
                raw[1],
                by_year[1],
            ],
            "`np.corrcoef` is another estimator. The sample ACF has one mean and divisor n.": [
                np.corrcoef(y[1:], y[:-1])[0, 1] for y in (table.ravel(), weather)
            ],
            "Subtract the month's mean over all the years, not last year's value.": [
                raw[1],
                acf(np.diff(table, axis=0).ravel(), 1)[1],
            ],
        },
        wrong=[[raw[1], raw[1]]],
    )


@exercise(
    "wold-impossible",
    "The variance of a sum is the sum of the variances, plus twice the covariance of each pair.",
    "There are two pairs one step apart, each with opposite signs, and one pair two steps apart.",
    ask=r"""Someone proposes a stationary process with $\gamma(0) = 1$, $\rho(1) = <<rho>>$, and no
    correlation at any longer lag. What variance does this imply for $<<total>>$?""",
    vary={"rho": steps(0.6, 0.95, 0.05), "m": [3, 4, 5]},
    solution=r"""There are <<m>> variances of 1. Each of the <<pairs>> pairs of neighbours has
    opposite signs, and its covariance enters twice. Other pairs are uncorrelated. This gives

    $$<<m>> - 2 \times <<pairs>> \times <<rho>> = <<answer>>.$$

    A variance cannot be negative, so no such process exists.""",
    reread="Stationarity",
)
def impossible(rho: float = 0.85, m: int = 3) -> Number:
    covariances = 2 * (m - 1) * rho
    require(m - covariances < -0.05, "the variance is not clearly negative")
    lagged = [((-1) ** j, f"y_{{t-{j}}}") for j in range(1, m)]
    return Number(
        m - covariances,
        {
            "Each covariance enters twice.": m - covariances / 2,
            "Neighbouring terms have opposite signs, so subtract their covariances.": (
                m + covariances
            ),
            "Variances add even when a term is subtracted.": m % 2 - covariances,
        },
        wrong=[m, m - 2 * m * rho, m - covariances + 2 * (m - 2) * rho**2, 0],
        working={"total": terms((1, "y_t"), *lagged), "pairs": m - 1},
    )
