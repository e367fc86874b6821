"""Sheet 13: unit roots and ARIMA."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from armaedu.charts.lags import correlogram_panel
from armaedu.data import datasets
from armaedu.inference.checking.unit_root import adf
from armaedu.inference.correlogram import acf
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import (
    SEEDS,
    Choice,
    Formula,
    Function,
    Numbers,
    Plot,
    Whole,
    exercise,
    steps,
    terms,
)
from armaedu.theory.arma import ARMA

SYMBOLS = {"theta": (-0.9, 0.9), "sigma": (0.5, 2)}
WITH_CONSTANT, WITH_TREND = -2.88, -3.43  # the Dickey–Fuller 5% points
SLOW, FAST = 0.7, 0.15  # an ACF above the first at lag 10 falls slowly; below the second, quickly


def _log_prices() -> pd.Series:
    return np.log(datasets.load("us_macro_quarterly")["cpi"])


def _factors(phi: float, d: int) -> str:
    """Write (1 − φL)(1 − L)ᵈ in LaTeX."""
    stationary = f"({terms((1, ''), (-phi, 'L'))})"
    return stationary + ["", "(1 - L)", "(1 - L)^2"][d]


@exercise(
    "ur-name",
    "Move every y to the left. If that polynomial is zero at L = 1, then 1 − L divides it.",
    "Divide by 1 − L, and test the quotient in the same way. Then look for a common factor.",
    ask=r"""Name the model $$y_t = <<equation>>$$ as an ARIMA($p, d, q$) with the smallest possible
    orders.""",
    vary={
        "phi": [-0.6, -0.5, -0.4, -0.2, 0.2, 0.4, 0.5, 0.6],
        "unit_roots": [1, 2],
        "theta": [-1, -1, -0.5, -0.4, -0.2, 0, 0, 0.4, 0.5],
    },
    solution=r"""The AR coefficients add to 1, so $1 - L$ is a factor. Divide by it for as long as
    1 is a root:

    $$<<factors>>\,y_t = <<shocks>>.$$

    <<remark>> So $p$, $d$ and $q$ are <<answer>>.""",
    reread="Trend against drift",
)
def name(phi: float = -0.3, unit_roots: int = 2, theta: float = -0.5) -> Whole:
    polynomial = np.poly([phi] + [1] * unit_roots)
    lags = [(-a, rf"\,y_{{t-{j}}}") for j, a in enumerate(polynomial[1:], 1)]
    equation = terms(*lags, (1, r"\varepsilon_t"), (theta, r"\,\varepsilon_{t-1}"))
    ma_factor = f"({terms((1, ''), (theta, 'L'))})" if theta else ""

    p, d, q = uncancelled = 1, unit_roots, int(theta != 0)
    slips = {"The AR polynomial is zero at L = 1. Factor out 1 − L.": (p + d, 0, q)}
    if unit_roots == 2 and theta != -1:
        slips["After one division by 1 − L, test the quotient too."] = (p + 1, 1, q)
    remark = "The two sides have no common factor."
    if theta in (-1, -phi):
        slips["The two sides have a common factor. Cancel it."] = uncancelled
        remark = "Cancel the MA factor against the same factor on the left."
        p, d, q = (p, d - 1, 0) if theta == -1 else (0, d, 0)
    slips["The order p counts only the AR roots that are not unit roots."] = (
        1 + unit_roots,
        *uncancelled[1:],
    )
    return Whole(
        [p, d, q],
        slips,
        working={
            "equation": equation,
            "factors": _factors(phi, unit_roots),
            "shocks": ma_factor + r"\varepsilon_t",
            "remark": remark,
        },
        give="p, d and q, as a list",
    )


@exercise(
    "ur-verdict",
    "Divide the coefficient of the lagged level by its standard error.",
    "Which deterministic terms does this regression hold? The test rejects only below its point.",
)
def verdict() -> Choice:
    return Choice(
        "d",
        {
            "Under a unit root the ratio is not normal, however long the sample.": "a",
            "That critical value is for a regression with no trend. This one has a trend.": "b",
            "A test that fails to reject has proved nothing, and this one has little power.": "c",
        },
    )


@exercise(
    "ur-levels",
    "Replace each Δy by a difference of two levels.",
    "Move the lagged level from the left side to the right, and collect the terms in each lag.",
    ask=r"""An ADF regression gives
    $\Delta y_t = 0.5 + <<beta>>\,y_{t-1} + <<delta>>\,\Delta y_{t-1} + e_t$.
    Write it as an AR(2) for $y_t$. What are $\phi_1$ and $\phi_2$?""",
    vary={"beta": steps(-0.3, -0.04, 0.02), "delta": steps(-0.6, 0.6, 0.05)},
    solution=r"""Write out both differences, and move $y_{t-1}$ from the left to the right. Its
    coefficient is then $\phi_1 = 1 + <<beta>> + <<delta>> = <<answer[0]>>$. Only the lagged change
    contains $y_{t-2}$, with a minus sign, so $\phi_2 = <<answer[1]>>$.""",
    reread="Lags and terms: the augmented test",
)
def levels(beta: float = -0.12, delta: float = 0.35) -> Numbers:
    phi1 = 1 + beta + delta
    return Numbers(
        [phi1, -delta],
        {
            "The Δy on the left contains one more lagged level.": [beta + delta, -delta],
            "The lagged change holds two levels, with opposite signs.": [1 + beta, delta],
            "Check the sign with which the older level enters the lagged change.": [phi1, delta],
        },
        wrong=[[beta, delta], [1 + beta, -delta], [1 + beta - delta, delta]],
    )


@exercise(
    "ur-printout",
    "Write the oldest lagged change as a difference of two levels. How far back does it reach?",
    "The residual degrees of freedom are the rows minus the coefficients. Which dates have no row?",
)
def printout() -> Whole:
    lags, residual_df = 3, 194
    p, rows = lags + 1, residual_df + lags + 2
    return Whole(
        [p, rows + p],
        {
            "The oldest lagged change reaches one level further back.": [lags, rows + p],
            "That is the number of rows. The first observations have no row.": [p, rows],
            "Those are the residual degrees of freedom, not the observations.": [p, residual_df],
            "Count the dates that are used only as lags. Both numbers are too small.": [lags, rows],
            "Taking the difference also loses an observation.": [p, rows + lags],
            "A lagged change contains two levels, so both numbers are too small.": [
                lags,
                rows + lags,
            ],
        },
    )


@exercise(
    "ur-trend-variance",
    "Subtract yesterday's equation from today's. The line leaves only a constant.",
    "Three shocks remain, and one of them appears twice. Collect it before you square.",
)
def trend_variance() -> Formula:
    return Formula(
        "2 sigma^2 (1 - theta + theta^2)",
        {
            "Yesterday's shock is in both errors. Collect its terms first.": (
                "2 sigma^2 (1 + theta^2)"
            ),
            "Yesterday's error is subtracted. Check its sign.": "2 sigma^2 (1 + theta + theta^2)",
            "That is the variance of y around its line.": "sigma^2 (1 + theta^2)",
            "The shock of two periods ago is missing.": "sigma^2 (1 + (theta - 1)^2)",
            "A constant adds nothing to a variance.": "b^2 + 2 sigma^2 (1 - theta + theta^2)",
        },
        symbols={**SYMBOLS, "b": (0.5, 2)},
    )


@exercise(
    "ur-trend-acf",
    "The changes are an MA(2). Which shocks do two neighbouring changes share?",
    "For weights 1, a and b, the autocovariance at lag 1 is σ²(a + ab).",
)
def trend_acf() -> Formula:
    variance = "(2 (1 - theta + theta^2))"
    return Formula(
        f"-(1 - theta)^2 / {variance}",
        {
            "That holds only if the errors around the line are white noise.": "-1/2",
            "That is the autocovariance. Divide by the variance.": "-sigma^2 (1 - theta)^2",
            "Neighbouring changes share two shocks. You used one.": f"(theta - 1) / {variance}",
            "The oldest shock has weight −θ. Check its sign.": f"(theta^2 - 1) / {variance}",
            "That is the autocorrelation of the errors, before differencing.": (
                "theta / (1 + theta^2)"
            ),
        },
        symbols=SYMBOLS,
    )


@exercise(
    "ur-pure-ar",
    "Find ρ(1) and ρ(2) of the changes. At lag 2 they share only one shock.",
    "Solve ρ(1) = φ₁ + φ₂ρ(1) and ρ(2) = φ₁ρ(1) + φ₂.",
    ask=r"""A series is a line plus the errors $\varepsilon_t + <<theta>>\,\varepsilon_{t-1}$.
    An analyst differences it, and fits an AR(2) with a constant. To which values do the two AR
    coefficients tend in a long sample?""",
    vary={"theta": steps(-0.9, 0.9)},
    solution=r"""The changes give the weights <<psi>> to three shocks, so $\rho(1) = <<rho[0]>>$
    and $\rho(2) = <<rho[1]>>$. The Yule–Walker equations give

    $$\phi_2 = \frac{\rho(2) - \rho(1)^2}{1 - \rho(1)^2} = <<answer[1]>>, \qquad
    \phi_1 = \rho(1)\,(1 - \phi_2) = <<answer[0]>>.$$

    This AR(2) is stationary, and shows no sign that the difference was unnecessary.""",
    reread="One difference too many",
)
def pure_ar(theta: float = 0.5) -> Numbers:
    def yule_walker(rho: np.ndarray) -> np.ndarray:
        return np.linalg.solve([[1, rho[0]], [rho[0], 1]], rho)

    psi = np.array([1, theta - 1, -theta])
    rho = ARMA(ma=psi[1:]).acf(2)[1:]
    right = yule_walker(rho)
    return Numbers(
        right,
        {
            "Those are the autocorrelations. Now solve the Yule–Walker equations.": rho,
            "Those are the MA coefficients of the changes.": psi[1:],
            "That holds only if the errors around the line are white noise.": [-2 / 3, -1 / 3],
            "Those are partial autocorrelations. The second lag changes φ₁.": [rho[0], right[1]],
        },
        wrong=[yule_walker(np.array([rho[0], 0]))],
        working={"psi": psi, "rho": rho},
    )


@exercise(
    "ur-test-down",
    "Start with the changes. If a unit root in them is not rejected, stop there.",
    "Each statistic has its own critical value, which depends on the terms in its regression.",
    ask=r"""For a rising series, an ADF test of the level with a constant and a trend gives
    $\tau = <<level>>$. A test of the changes with a constant gives $\tau = <<change>>$. The 5%
    points are $-2.88$ with a constant, and $-3.43$ with a constant and a trend. Test down from
    $d = 2$. Which $d$ do you choose?""",
    vary={"level": steps(-4.5, -2), "change": steps(-4.5, -2)},
    solution="""Test the changes first: compare <<change>> with −2.88. <<reason>>
    So $d = <<answer>>$.""",
    reread="Lags and terms: the augmented test",
)
def testing_down(level: float = -3.1, change: float = -3.2) -> Whole:
    objections = {
        0: "That needs both tests to reject. Which critical value belongs to each?",
        1: "That needs a rejection for the changes, and none for the level.",
        2: "That needs a unit root in the changes. Their regression has no trend.",
    }
    if change > WITH_CONSTANT:
        d, reason = 2, "It is above, so a unit root in the changes is not rejected, and we stop."
    elif level > WITH_TREND:
        d, reason = (
            1,
            "It is below, so we go on. The level's τ is above −3.43, and does not reject.",
        )
    else:
        d, reason = 0, "It is below, so we go on. The level's τ is below −3.43, and rejects too."
    slips = {message: other for other, message in objections.items() if other != d}
    return Whole(d, slips, working={"reason": reason})


@exercise(
    "ur-order",
    "In each row, find the first ACF that dies away quickly.",
    "A stationary series may be strongly autocorrelated. Differencing need not make it white.",
    ask="""Each row shows the ACF of a series of 400 observations, and then the ACFs of its first
    and second differences. How many differences does each series need?""",
    vary={
        "ds": lambda rng: rng.integers(3, size=3),
        "phis": lambda rng: rng.permutation([0, 0.5, 0.6]),
        "seed": SEEDS,
    },
    solution="""In each row, stop at the first ACF that falls quickly to zero. For A that is the
    ACF of <<first[0]>>, for B that of <<first[1]>>, and for C that of <<first[2]>>. So the orders
    are <<answer>>. Any correlation that remains is for the AR and MA terms.""",
    reread=["Trend against drift", "One difference too many"],
)
def order(
    ds: Sequence[int] = (1, 2, 0), phis: Sequence[float] = (0.5, 0, 0.6), seed: int = 61
) -> Whole:
    signs = "", "Δ", "Δ²"
    data, panels, slips, at_lag_ten = {}, [], {}, np.zeros((3, 3))
    for i, name in enumerate("ABC"):
        y = ARMA([phis[i]]).simulate(400, seed + i)
        for _ in range(ds[i]):
            y = y.cumsum()
        data[name] = y
        for k, sign in enumerate(signs):
            panels.append(correlogram_panel("acf", np.diff(y, k)))
            panels[-1].title = sign + name
            at_lag_ten[i, k] = acf(np.diff(y, k), 10)[10]
        one_more = np.arange(3) == i
        slips[f"{name} is stationary sooner. Its ACF need not be zero."] = np.add(ds, one_more)
        if ds[i] > 0:
            slips[f"For {name}, you stopped at an ACF that falls very slowly."] = np.subtract(
                ds, one_more
            )

    is_slow, is_fast = at_lag_ten > SLOW, abs(at_lag_ten) < FAST
    seen = is_slow.sum(axis=1) if (is_slow | is_fast).all() else None
    alt = "Nine ACFs. At lag 10 they are "
    for panel, value in zip(panels, at_lag_ten.ravel(), strict=True):
        alt += f"{value:.2f} for {panel.title}, "
    return Whole(
        ds,
        slips,
        wrong=[np.add(ds, 1), np.subtract(ds, 1)],
        data=data,
        plot=Plot(panels, alt=alt.removesuffix(", "), seen=seen, columns=3, height=1.8),
        working={"first": [signs[d] + name for d, name in zip(ds, "ABC", strict=True)]},
        give="d for A, B and C, as a list",
    )


@exercise(
    "ur-forecast",
    "The changes follow an AR(1). What was the latest change?",
    "Forecast three changes, each from the one before, and add them up from the latest level.",
    ask=r"""An index follows $\Delta y_t = <<c>> + <<phi>>\,\Delta y_{t-1} + \varepsilon_t$. Its
    last two values were <<before>> and then <<last>>. Forecast its next three values.""",
    vary={
        "c": steps(0.2, 0.9),
        "phi": steps(-0.8, 0.8),
        "before": range(50, 160, 10),
        "change": steps(-5, 5, 1),
    },
    solution=r"""The last change was <<change>>. To forecast a change, multiply the one before it by
    <<phi>> and add <<c>>. This gives <<changes>>. Add these in turn to <<last>>, to get
    <<answer>>.""",
    reread="Forecasts that keep widening",
)
def forecast(c: float = 0.4, phi: float = 0.6, before: float = 100, change: float = 3) -> Numbers:
    last = before + change

    def path(drift: float, start: float = change) -> np.ndarray:
        return last + np.cumsum(drift + (start - drift) * phi ** np.arange(1, 4))

    drift = c / (1 - phi)
    right = path(drift)
    changes = np.diff(right, prepend=last)
    return Numbers(
        right,
        {
            "Those are the changes. The question asks for levels.": changes,
            "Add each change to the previous forecast, not to the last observation.": last
            + changes,
            "You took the intercept for the drift, which is the mean change.": path(c),
            "You left out the intercept.": path(0),
        },
        decimals=2,
        wrong=[
            path(drift, start=drift),  # the drift alone
            last + c * np.arange(1, 4),
            right - change,  # added to the older of the two values
            drift + (last - drift) * phi ** np.arange(1, 4),  # an AR(1) in the level
        ],
        working={"last": last, "changes": changes},
    )


@exercise(
    "ur-level-variance",
    "Add up the h future changes, and collect the terms in each future shock.",
    "Most future shocks enter two of the changes. How many enter only one?",
    ask=r"""A series follows $\Delta y_t = b + \varepsilon_t + \theta\,\varepsilon_{t-<<k>>}$, where
    the shocks have variance $\sigma^2$ and past shocks are known. Find the variance of the error
    in the forecast of its level, $h \ge <<k>>$ steps ahead.""",
    vary={"k": range(2, 7)},
    solution=r"""The level's weights are the cumulative sums of those of the changes. They are 1 at
    the first <<k>> lags, counting from lag 0, and $1 + \theta$ after that. The error contains $h$
    shocks. Add their squared weights, and multiply by $\sigma^2$, to get <<answer>>.""",
    reread="Forecasts that keep widening",
)
def level_variance(k: int = 1) -> Formula:
    return Formula(
        f"sigma^2 ({k} + (h - {k}) (1 + theta)^2)",
        {
            "That is for a random walk. The MA term changes the weights.": "h sigma^2",
            "The errors of the changes share shocks. Add the weights, and then square.": (
                f"sigma^2 (h + (h - {k}) theta^2)"
            ),
            "The newest shock has not had its second effect yet.": "h sigma^2 (1 + theta)^2",
            "You have one shock too many. The error contains h of them.": (
                f"sigma^2 ({k} + (h + 1 - {k}) (1 + theta)^2)"
            ),
            "That is for one future change, not for the level.": "sigma^2 (1 + theta^2)",
        },
        symbols={**SYMBOLS, "h": range(k + 1, k + 9)},
    )


@exercise(
    "ur-se",
    "Undoing one difference turns the weights into their cumulative sums: `np.cumsum`.",
    "Do that d times. The variance at each horizon is σ² times a cumulative sum of the squares.",
)
def standard_errors() -> Function:
    def right(psi: np.ndarray, sigma2: float, d: int) -> np.ndarray:
        summing = np.linalg.matrix_power(np.tri(len(psi)), d)
        return np.sqrt(sigma2 * np.cumsum((summing @ psi) ** 2))

    def independent(psi: np.ndarray, sigma2: float, d: int) -> np.ndarray:
        return np.sqrt(np.linalg.matrix_power(np.tri(len(psi)), d) @ right(psi, sigma2, 0) ** 2)

    return Function(
        right,
        {
            "Those are variances.": lambda psi, sigma2, d: right(psi, sigma2, d) ** 2,
            "You treat `sigma2` as σ.": lambda psi, sigma2, d: right(psi, sigma2**2, d),
            "Those are the standard errors of the differences. You have not used d.": (
                lambda psi, sigma2, d: right(psi, sigma2, 0)
            ),
            "You always sum the weights once. Do it d times.": (
                lambda psi, sigma2, d: right(psi, sigma2, 1)
            ),
            "The errors of successive changes share shocks. Sum the weights, then square.": (
                independent
            ),
        },
        cases={
            "an ARIMA(1,1,0)": (ARMA([0.6]).psi(2), 4.0, 1),
            "a random walk": (ARMA().psi(3), 9.0, 1),
            "no differences": (ARMA([-0.5]).psi(3), 2.0, 0),
            "two differences": (ARMA(ma=[-0.6]).psi(4), 0.5, 2),
            "one difference too many": (ARMA(ma=[-1]).psi(3), 4.0, 1),
        },
    )


@exercise(
    "ur-prices",
    "Start with the first difference of the log, which is inflation. Does it trend?",
    "A small p-value rejects the unit root. If a difference fails to reject, it needs another.",
)
def prices() -> Whole:
    y = _log_prices()

    def test_down(lags: int) -> int:
        if adf(y.diff().dropna(), lags, "c").pvalue > 0.05:
            return 2
        return int(adf(y, lags, "ct").pvalue > 0.05)

    few, many = test_down(0), test_down(4)
    return Whole(
        [few, many],
        {
            "The series that fails to reject still holds a unit root. Count that one too.": [
                few - 1,
                many - 1,
            ],
            "With four lags, look again at the p-value for inflation.": [few, few],
            "With no lags, look again at the p-value for inflation.": [many, many],
            "The null is the unit root, so a small p-value is evidence against it.": [many, few],
        },
        wrong=[[few + 1, many + 1], [0, 0]],
    )


@exercise(
    "ur-logs",
    "Take m and s from the last entries of the forecast's `.mean` and `.se`.",
    "The exponential preserves the median. The mean needs half the variance in the exponent.",
)
def logs() -> Numbers:
    ahead = fit(_log_prices(), (0, 2, 1)).forecast(40)
    m, s = ahead.mean.iloc[-1], ahead.se.iloc[-1]
    median, mean = ahead.exp().median.iloc[-1], ahead.exp().mean.iloc[-1]
    return Numbers(
        [median, mean],
        {
            "Those are logs. The question asks for the index itself.": np.log([median, mean]),
            "They coincide for the log, but the exponential skews the outcomes.": [median, median],
            "The median comes first, and it is the smaller.": [mean, median],
            "You used s where s² belongs.": [median, np.exp(m + s / 2)],
            "Only half the variance goes into the exponent.": [median, np.exp(m + s**2)],
        },
        decimals=0,
        wrong=[
            [np.exp(m - s**2 / 2), median],  # exp(m) taken for the mean
            [median, ahead.exp().interval().iloc[-1].mean()],  # the middle of the interval
            [ahead.exp().median.iloc[-2], ahead.exp().mean.iloc[-2]],  # a quarter too early
        ],
    )


@exercise(
    "ur-detrended",
    "The regression has no trend in it. Does that mean that no trend was fitted?",
    "Try the same method on simulated random walks, and count the rejections.",
)
def detrended() -> Choice:
    return Choice(
        "a",
        {
            "The residuals do have mean zero. A constant alone would not repair the test.": "b",
            "The unit root is the null, so the report reads its p-value the right way round.": "c",
            "Logs suit a series that grows by percentages, and they keep a unit root.": "d",
        },
    )
