"""Sheet 6: information criteria."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtrc

from armaedu.charts import Panel, hline, stems
from armaedu.data import datasets
from armaedu.inference.choosing.criteria import variance_criteria
from armaedu.inference.choosing.order_search import select_order
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import (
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

SSR = 300.0, 150.0, 145.2, 142.2, 141.6
SIZES = 80, 100, 120, 150, 200
# Penalty factors, as a student types them. Each has C and exp(−C) in LaTeX.
PENALTIES = {
    "ln(n)": (r"\ln n", "1/n"),
    "2 ln(ln(n))": (r"2\ln\ln n", r"1/(\ln n)^2"),
    "3 ln(ln(n))": (r"3\ln\ln n", r"1/(\ln n)^3"),
    "2 ln(n)": (r"2\ln n", "1/n^2"),
    "sqrt(n)": (r"\sqrt n", r"e^{-\sqrt n}"),
}
CRITERION = r"""A criterion is $\ln(\text{SSR}/n) + kC_n/n$, with $k$ coefficients and
    $C_n = <<factor>>$."""
HAND_MARGIN, EYE_MARGIN = 0.3, 1.5  # how far n × IC must be below the next best, to be sure of it


def best_order(ssr: ArrayLike, n: int, penalty: float) -> int:
    """Return the order with the lowest criterion."""
    log_ssr = np.log(np.asarray(ssr, dtype=float))
    return int(np.argmin(n * log_ssr + penalty * np.arange(len(log_ssr))))


def totals(gains: ArrayLike, penalty: float) -> np.ndarray:
    """Return the fall in n × IC from order 0 to each order."""
    return np.append(0, np.cumsum(np.subtract(gains, penalty)))


def margin(gains: ArrayLike, penalty: float) -> float:
    """Return the gap in n × IC between the best two orders."""
    second, best = np.sort(totals(gains, penalty))[-2:]
    return best - second


@exercise(
    "ic-bic",
    "The first term is the natural log of the residual variance, SSR/n.",
    "Add k ln(n)/n, where k counts the constant too.",
    ask="""An AR(<<p>>) with a constant is fitted to $n = <<n>>$ observations. Its sum of squared
    residuals is <<ssr>>. Find its BIC in the log-variance form.""",
    vary={"p": range(1, 5), "n": SIZES, "ssr": range(90, 400, 5)},
    solution=r"""With the constant, there are $k = <<k>>$ coefficients. So

    $$\text{BIC} = \ln\frac{<<ssr>>}{<<n>>} + \frac{<<k>>\ln <<n>>}{<<n>>}
    = <<fit:.4f>> + <<penalty:.4f>> = <<answer>>.$$""",
    reread="Three criteria",
)
def bic(p: int = 2, n: int = 120, ssr: float = SSR[2]) -> Number:
    log_variance, k = np.log(ssr / n), p + 1
    each = np.log(n) / n
    right = log_variance + k * each
    return Number(
        right,
        {
            "The constant is a coefficient too.": right - each,
            "This form does not count σ² as a parameter.": right + each,
            "That is Akaike's penalty. Schwarz's depends on n.": log_variance + 2 * k / n,
            "Divide the SSR by n before taking its log.": np.log(ssr) + k * each,
            "The criteria divide the SSR by n, not by n − k.": np.log(ssr / (n - k)) + k * each,
            "Use natural logs, not base 10.": right / np.log(10),
        },
        decimals=3,
        wrong=[log_variance, ssr / n + k * each, log_variance + 2 * k * np.log(np.log(n)) / n],
        working={"k": k, "fit": log_variance, "penalty": k * each},
    )


def falling_ssr(rng: np.random.Generator) -> np.ndarray:
    """Draw five sums of squares: one large fall, and then three small ones."""
    falls = [0, rng.uniform(0.2, 0.5), *rng.uniform(0.002, 0.06, size=3)]
    return np.round(rng.integers(200, 500) * np.exp(-np.cumsum(falls)), 1)


@exercise(
    "ic-choices",
    "Only differences matter. Find each lag's gain: n times the fall in ln SSR.",
    "Compare each gain with the three penalty factors, 2, 2 ln ln n and ln n.",
    ask="""Five autoregressions, each with a constant, are fitted to the same $n = <<n>>$
    observations. For the orders 0 to 4, the sums of squared residuals are <<ssr:.1f>>. Which orders
    do AIC, HQIC and BIC choose?""",
    vary={"n": SIZES, "ssr": falling_ssr},
    solution=r"""Lag $p$ has the gain $n\ln(\text{SSR}_{p-1}/\text{SSR}_p)$. For lags 1 to 4, the
    gains are <<gains:.2f>>. Subtract $C_n$ from each, and add up to each order. The largest total
    gives the lowest criterion.

    | | $C_n$ | Totals for $p = 1$ to 4 | Order |
    |:--|--:|:--|--:|
    | AIC | 2 | <<totals[0]:.2f>> | <<answer[0]>> |
    | HQIC | <<penalties[1]:.2f>> | <<totals[1]:.2f>> | <<answer[1]>> |
    | BIC | <<penalties[2]:.2f>> | <<totals[2]:.2f>> | <<answer[2]>> |""",
    reread="Three criteria",
)
def choices(n: int = 120, ssr: Sequence[float] = SSR) -> Whole:
    gains, penalties = -n * np.diff(np.log(ssr)), [2, 2 * np.log(np.log(n)), np.log(n)]
    require(min(margin(gains, c) for c in penalties) > HAND_MARGIN, "two orders are nearly tied")
    right = [best_order(ssr, n, c) for c in penalties]
    return Whole(
        right,
        {
            "Those are counts of coefficients. The order leaves out the constant.": (
                np.add(right, 1)
            ),
            "A larger penalty never chooses more lags. Check the order of your list.": right[::-1],
            "That is the best fit, before any penalty.": [len(ssr) - 1] * 3,
        },
        wrong=[[0, 0, 0]],
        working={
            "gains": gains,
            "penalties": penalties,
            "totals": [totals(gains, c)[1:] for c in penalties],
        },
    )


def eight_gains(rng: np.random.Generator) -> list[float]:
    """Draw large and middling gains for the first lags, and smaller ones for the last."""
    first = rng.choice([10, 12, 14])
    return [first, *rng.choice([0.5, 1, 4, 10, 14], size=4), *rng.choice([0.3, 0.3, 3, 4], size=3)]


@exercise(
    "ic-gains",
    "Imagine a horizontal line at each penalty factor. Measure each gain from that line.",
    "A model with lag p has all the earlier lags too. Where is the running total largest?",
    ask=r"""The picture shows the gain of each lag, $n(\ln\hat\sigma_{p-1}^2 - \ln\hat\sigma_p^2)$,
    in a sample with $n = <<n>>$. Which orders do AIC and BIC choose?""",
    vary={"n": [150, 400, 1000], "gain": eight_gains},
    solution=r"""Subtract the penalty factor from each gain, and add up to each order. The largest
    total gives the lowest criterion.

    - AIC subtracts 2. For $p = 1$ to 8, the totals are <<aic:.1f>>. It chooses <<answer[0]>>.
    - BIC subtracts $\ln <<n>> = <<log_n:.1f>>$. The totals are <<bic:.1f>>.
      It chooses <<answer[1]>>.""",
    reread=["Fit never worsens", "Three criteria"],
)
def gains(n: int = 400, gain: Sequence[float] = (12, 9, 1, 14, 3.5, 0.3, 0.3, 3)) -> Whole:
    heights, penalties = np.array(gain), (2, np.log(n))
    ssr = np.exp(-np.cumsum([0, *gain]) / n)
    right = [best_order(ssr, n, c) for c in penalties]
    require(heights.min() < 2, "every gain is above the penalty")

    is_clear = min(margin(heights, c) for c in penalties) >= EYE_MARGIN
    ticks: dict[float, str] = {height: str(height) for height in range(0, 15, 2)}
    grid = [hline(height, opacity=0.2) for height in ticks]
    marks = [*grid, stems(range(1, 9), gain)]
    plot = Plot(
        [Panel("Gain from each lag", marks, "lag", whole_x=True, yticks=ticks)],
        alt="Eight spikes, for lags 1 to 8, with heights " + ", ".join(f"{x:g}" for x in gain),
        seen=[np.argmax(totals(heights, c)) for c in penalties] if is_clear else None,
        columns=1,
        height=3,
    )
    slips = {
        "You stopped at the first gain below the penalty. A later gain may outweigh it.": [
            np.argmax(heights < c) for c in penalties
        ],
        "A late gain must also outweigh the penalties of the lags before it.": [
            np.flatnonzero(heights > c)[-1] + 1 for c in penalties
        ],
        "You counted the gains above the penalty, but a model has every lag up to p.": [
            np.sum(heights > c) for c in penalties
        ],
    }
    slips = {message: slip for message, slip in slips.items() if slip != right}
    require(slips, "every method gives the same orders")
    return Whole(
        right,
        slips,
        data=heights,
        wrong=[right[::-1], [np.argmax(gain) + 1] * 2],
        plot=plot,
        working={
            "aic": totals(heights, 2)[1:],
            "bic": totals(heights, np.log(n))[1:],
            "log_n": np.log(n),
        },
    )


@exercise(
    "ic-threshold",
    "Write the criterion of each model, and subtract. The longer model has two more coefficients.",
    "The difference of the logs is the log of the ratio. Take exponentials of the inequality.",
    ask=CRITERION
    + """ An AR(1) and an AR(<<longer>>) are fitted to the same $n$ observations. Divide the SSR of
    the longer model by that of the AR(1). Below which ratio is the longer model preferred?""",
    vary={"longer": range(3, 7), "penalty": list(PENALTIES)},
    solution=r"""Call the ratio $R$. The longer model has <<m>> more coefficients, so its criterion
    exceeds that of the AR(1) by $\ln R + <<m>>\,C_n/n$. It is preferred if this is negative. Take
    exponentials: $R$ must be below

    $$e^{-<<m>>\,C_n/n} = <<answer>>.$$""",
    reread="Three criteria",
)
def threshold(longer: int = 3, penalty: str = "2 ln(ln(n))") -> Formula:
    m = longer - 1
    exponent = f"{m} ({penalty}) / n"
    return Formula(
        f"exp(-{exponent})",
        {
            "That is the limit for the log of the ratio.": f"-{exponent}",
            "The longer model needs a smaller SSR, so the limit is below 1.": f"exp({exponent})",
            "Each extra coefficient has its own penalty.": f"exp(-({penalty}) / n)",
            "Only the extra coefficients count. The others cancel.": (
                f"exp(-{longer + 1} ({penalty}) / n)"
            ),
            "In this form the penalty is divided by n.": f"exp(-{m} ({penalty}))",
            "That is an approximation. Keep the exponential.": f"1 - {exponent}",
        },
        symbols={"n": range(10, 41)},
        working={"factor": PENALTIES[penalty][0], "m": m},
    )


@exercise(
    "ic-overfit",
    "The longer model is preferred if the total gain exceeds the total penalty.",
    "The total gain of two surplus lags is χ² with two degrees of freedom. Each has a penalty.",
    ask=CRITERION
    + r""" The true model is an AR(1). In a long sample, about how likely is the criterion to prefer
    an AR(3) to it? Use $\Pr(\chi_2^2 > x) = e^{-x/2}$.""",
    vary={"penalty": list(PENALTIES)},
    solution=r"""Lags 2 and 3 are surplus, so their total gain is about $\chi_2^2$. The AR(3) is
    preferred if this exceeds the total penalty, $2C_n$. With $C_n = <<factor>>$,

    $$\Pr(\chi_2^2 > 2C_n) = e^{-C_n} = <<tail>>.$$""",
    reread="Will it find the true order?",
)
def overfit(penalty: str = "2 ln(ln(n))") -> Formula:
    factor, tail = PENALTIES[penalty]
    return Formula(
        f"exp(-{penalty})",
        {
            "There are two surplus lags, and each has a penalty.": f"exp(-({penalty}) / 2)",
            "The exponent in the tail probability is −x/2.": f"exp(-2 ({penalty}))",
            "That is the probability of preferring the AR(1).": f"1 - exp(-{penalty})",
            "The gain is n times the fall in ln SSR, so multiply the penalty by n too.": (
                f"exp(-({penalty}) / n)"
            ),
        },
        symbols={"n": range(10, 41)},
        working={"factor": factor, "tail": tail},
    )


@exercise(
    "ic-underfit",
    "The residual variance of the AR(0) tends to γ(0), and that of the AR(1) to σ².",
    "Put in the variance of an AR(1). The difference of the penalties tends to zero.",
)
def underfit() -> Formula:
    return Formula(
        "-ln(1 - phi^2)",
        {
            "The AR(0) has the larger residual variance, so the limit is positive.": (
                "ln(1 - phi^2)"
            ),
            "That is the ratio of the variances. The criterion has their logs.": "1 / (1 - phi^2)",
            "That is the approximation for a small φ. Keep the log.": "phi^2",
            "The variance of an AR(1) has φ², not φ.": "-ln(1 - phi)",
            "Subtract the log residual variance of the AR(1) too.": "ln(sigma^2 / (1 - phi^2))",
            "The penalties vanish, but the two residual variances have different limits.": "0",
        },
        symbols={"phi": (-0.9, 0.9), "sigma": (0.5, 2)},
    )


@exercise(
    "ic-wald",
    "The covariance of the estimates is their correlation times both standard errors.",
    "Find W = b′V⁻¹b. With two degrees of freedom the p-value is exp(−W/2).",
    ask=r"""An AR(4) gives $\hat\phi_3 = <<b3>>$ and $\hat\phi_4 = <<b4>>$. Each has a standard
    error of <<se>>, and the correlation between them is <<r>>. Find the Wald statistic for
    $\phi_3 = \phi_4 = 0$, and its p-value.""",
    vary={
        "b3": steps(-0.2, 0.2, 0.02),
        "b4": steps(-0.2, 0.2, 0.02),
        "se": [0.05, 0.08, 0.1],
        "r": steps(-0.7, 0.7),
    },
    solution=r"""The $t$-values are <<t[0]>> and <<t[1]>>. With $R$ for their correlation,

    $$W = \frac{t_3^2 + t_4^2 - 2R\,t_3t_4}{1 - R^2}
    = \frac{<<squares>> + <<cross>>}{1 - <<r>>^2} = <<answer[0]>>.$$

    With two degrees of freedom, the p-value is $e^{-W/2} = <<answer[1]>>$. At the 5% level we
    <<verdict>> that both are zero.""",
    reread=["Testing down", "From four lags to two, by hand"],
)
def wald(b3: float = 0.15, b4: float = 0.12, se: float = 0.1, r: float = -0.6) -> Numbers:
    t = np.array([b3, b4]) / se
    w = t @ np.linalg.solve([[1, r], [r, 1]], t)
    flipped = t @ np.linalg.solve([[1, -r], [-r, 1]], t)
    require(2 < w < 12, "the p-value is large, or very small")
    p_value = chdtrc(2, w)

    def test(statistic: float) -> list[float]:
        return [statistic, chdtrc(2, statistic)]

    return Numbers(
        test(w),
        {
            "Adding the squared t-values ignores the correlation.": test(t @ t),
            "Check the sign of the off-diagonal entries when you invert V.": test(flipped),
            "W is right, but each restriction adds a degree of freedom.": [w, chdtrc(1, w)],
            "W is right, but the p-value is the upper tail.": [w, 1 - p_value],
        },
        wrong=[[w / 2, p_value], [w, 2 * p_value], test(t.sum() ** 2)],
        working={
            "t": t,
            "squares": t @ t,
            "cross": -2 * r * t[0] * t[1],
            "verdict": "reject" if p_value < 0.05 else "do not reject",
        },
    )


@exercise(
    "ic-function",
    "Entry p of `ssr` belongs to the AR(p), which has p + 1 coefficients.",
    "Build the array of criteria, and use `np.argmin`.",
)
def function() -> Function:
    def first_minimum(ssr: list[float], n: int, penalty: float) -> int:
        return next(p for p in range(len(ssr)) if best_order(ssr[p : p + 2], n, penalty) == 0)

    return Function(
        best_order,
        {
            "You return k. The order is one less.": lambda *given: best_order(*given) + 1,
            "You stop at the first rise. Compare all the orders.": first_minimum,
            "Divide the penalty by n.": lambda ssr, n, penalty: best_order(ssr, 1, penalty),
            "Take the log of SSR/n, or the choice depends on the units.": (
                lambda ssr, n, penalty: np.argmin(np.add(ssr, penalty * np.arange(len(ssr))))
            ),
        },
        cases={
            "the table of question 1": (list(SSR), 120, 2.0),
            "the same table in other units": ([s / 1000 for s in SSR], 120, 2.0),
            "white noise": ([100.0, 99.6, 99.1], 100, 4.6),
            "a second minimum": ([90.0, 60.0, 59.9, 59.8, 50.0, 49.9], 80, 4.4),
            "no penalty": ([9.0, 8.0, 7.9], 50, 0.0),
        },
    )


@exercise(
    "ic-bills",
    "Every regression has the target `change[8:]`, whatever its order.",
    "Build one matrix with a constant and eight lags, and use its first p + 1 columns.",
    retired=True,
)
def bills() -> Whole:
    change = datasets.load("us_macro_quarterly")["tbilrate"].diff().dropna()
    chosen = select_order(change, max_p=8, method="ols").choices
    right = [chosen["aic"][0], chosen["bic"][0]]
    apart = [fit(change, order=(p, 0, 0), method="ols") for p in range(9)]
    return Whole(
        right,
        {
            "AIC's choice comes first.": right[::-1],
            "Those are counts of coefficients, constant included.": np.add(right, 1),
            "Each of your regressions has its own sample. Give them all the same target.": (
                np.argmin([(f.aic, f.bic) for f in apart], axis=0)
            ),
            "The first lag raises the criteria, but later ones may not. Try every order.": [0, 0],
        },
        wrong=[[8, 8]],
    )


@exercise(
    "ic-investment",
    "Every regression has the target `growth[6:]`, whatever its order.",
    "Build one matrix with a constant and six lags, and use its first p + 1 columns.",
)
def investment() -> Whole:
    growth = 400 * np.diff(np.log(datasets.load("us_macro_quarterly")["realinv"].to_numpy()))
    chosen = select_order(growth, max_p=6, method="ols").choices
    right = [chosen["aic"][0], chosen["bic"][0]]
    apart = [fit(growth, order=(p, 0, 0), method="ols") for p in range(7)]
    by_variance = [variance_criteria(f.sigma2, p + 1, f.nobs) for p, f in enumerate(apart)]
    return Whole(
        right,
        {
            "Those are counts of coefficients, constant included.": np.add(right, 1),
            "Each of your regressions has its own sample. Give them all the same target.": (
                np.argmin([(row["aic"], row["bic"]) for row in by_variance], axis=0)
            ),
            "Your longer models are fitted to fewer observations, so the comparison is not fair.": (
                np.argmin([(f.aic, f.bic) for f in apart], axis=0)
            ),
        },
        wrong=[[0, 0], [5, 5]],
    )


@exercise(
    "ic-logs",
    "Of which numbers is each likelihood the density?",
    "What would happen to the first AIC if the flow were measured in other units?",
)
def logs() -> Choice:
    return Choice(
        "d",
        {
            "A criterion may have either sign. Only differences matter.": "a",
            "The models have equally many parameters, so BIC would show the same gap.": "b",
            "Criteria can compare models of which neither contains the other.": "c",
        },
    )


def two_logliks(rng: np.random.Generator) -> np.ndarray:
    """Draw the log-likelihoods of a short model and of a longer one, which fits better."""
    short = rng.uniform(-45, -20)
    return np.round([short, short + rng.uniform(2, 9)], 1)


@exercise(
    "ic-aicc",
    "In the likelihood form, K counts the lags, the constant and σ².",
    "Find AIC = −2 ln L + 2K first, and then add the correction for a short sample.",
    ask=r"""Two autoregressions, each with a constant, are fitted to the same $n = <<n>>$
    observations. The AR(1) has $\ln L = <<loglik[0]>>$, and the AR(<<longer>>) has
    $\ln L = <<loglik[1]>>$. Find the AICc of each, in the likelihood form.""",
    vary={"n": range(16, 31), "loglik": two_logliks, "longer": [3, 4, 5]},
    solution=r"""With the constant and $\sigma^2$, the models have $K = 3$ and $K = <<K[1]>>$. So
    their values of $\text{AIC} = -2\ln L + 2K$ are <<aic[0]:.1f>> and <<aic[1]:.1f>>. Add the
    corrections $2K(K + 1)/(n - K - 1)$, which are <<extra[0]:.2f>> and <<extra[1]:.2f>>. This gives
    <<answer[0]>> and <<answer[1]>>.""",
    reread="Other forms, and short samples",
)
def aicc(n: int = 20, loglik: Sequence[float] = (-25.0, -21.2), longer: int = 4) -> Numbers:
    deviance, p = -2 * np.array(loglik), np.array([1, longer])

    def corrected(K: np.ndarray) -> np.ndarray:
        return deviance + 2 * K + 2 * K * (K + 1) / (n - K - 1)

    K = p + 2
    aic, right = deviance + 2 * K, corrected(K)
    return Numbers(
        right,
        {
            "That is AIC. Add the correction.": aic,
            "The likelihood form counts σ² as a parameter too.": corrected(p + 1),
            "The constant and σ² are parameters too.": corrected(p),
            "The correction is added to AIC's penalty. It does not replace it.": right - 2 * K,
            "The log-likelihoods are negative, so −2 ln L is positive.": right - 2 * deviance,
        },
        wrong=[deviance + K * np.log(n), aic + 2 * K * (K + 1) / n],
        decimals=1,
        working={"K": K, "aic": aic, "extra": right - aic},
    )
