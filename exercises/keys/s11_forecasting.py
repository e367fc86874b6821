"""Sheet 11: forecasting."""

from collections.abc import Sequence

import numpy as np

from armaedu.charts import Panel, hline, line, points
from armaedu.data import datasets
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
    swapped,
)
from armaedu.theory.arma import ARMA
from armaedu.theory.recursion import lfilter, lfiltic

MODEL = r"""A series follows
    $y_t = <<c>> + <<phi>>\,y_{t-1} + \varepsilon_t + <<theta>>\,\varepsilon_{t-1}$"""
WITH_SHOCKS = MODEL + ", where the shocks are normal, with a standard deviation of <<sigma>>."
COEFFICIENTS = {"c": range(2, 10), "phi": [-0.6, *steps(0.4, 0.9)], "theta": steps(-0.6, 0.8)}
SIGMAS = [1.5, 2, 3, 4, 5]
PAST = (0.3, -0.8, -0.4, 0.5, -0.2, 0.1, 1.0, 3.0)
HORIZON = 14
USUAL_RANGE = 8  # shocks of 2 or 3 seldom take a series this far from its mean
AR2_PSI = ["1", "phi_1", "(phi_1^2 + phi_2)", "(phi_1^3 + 2 phi_1 phi_2)"]
AR2_SYMBOLS = {"phi_1": (-0.5, 0.5), "phi_2": (-0.9, 0.45), "sigma": (0.5, 2)}


def _ahead(
    c: float, ar: list[float], ma: list[float], y: list[float], e: list[float], h: int
) -> np.ndarray:
    """Run an ARMA filter on from the state that y and e leave, with no more shocks."""
    top, bottom = [1.0, *ma, 0.0], [1.0, *np.negative(ar), 0.0]
    state = lfiltic(top, bottom, y[::-1], e[::-1])
    return lfilter(top, bottom, np.zeros(h), zi=state)[0] + lfilter([c], bottom, np.ones(h))


@exercise(
    "fc-path",
    "Write the equation for each future week, and set future shocks to zero.",
    "This week's shock is known, and appears in only one of the three equations.",
    ask=MODEL
    + """. The latest value is <<last>>, and one period earlier it had been forecast as
    <<expected>>. Find the forecasts for the next three periods.""",
    vary={**COEFFICIENTS, "last": range(6, 25), "shock": [-3, -2, -1, 1, 2, 3]},
    solution=r"""The latest shock is the latest forecast error,
    $<<last>> - <<expected>> = <<shock>>$.
    Future shocks are replaced by zero:

    $$\begin{aligned}
    \hat y_{n+1} &= <<c>> + <<phi>> \times <<last>> + <<theta>> \times <<shock>> = <<exact[0]>> \\
    \hat y_{n+2} &= <<c>> + <<phi>> \times <<exact[0]>> = <<exact[1]>> \\
    \hat y_{n+3} &= <<c>> + <<phi>> \times <<exact[1]>> = <<exact[2]>>
    \end{aligned}$$""",
    reread="Further ahead",
)
def path(
    c: float = 4, phi: float = 0.6, theta: float = 0.5, last: float = 13, shock: float = -1
) -> Numbers:
    def run(intercept: float, ma: list[float], start: float = last) -> np.ndarray:
        return _ahead(intercept, [phi], ma, [start], [shock], 3)

    right = run(c, [theta])
    require(phi != -theta and min(abs(right)) >= 1, "the terms cancel, or a forecast is near zero")
    require(abs(last - c / (1 - phi)) < USUAL_RANGE, "the last value is far from the mean")
    return Numbers(
        right,
        {
            "The latest shock is known, and still affects the next value.": run(c, []),
            "Check the sign of the MA term.": run(c, [-theta]),
            "The known shock enters the equation for one step only.": run(c + theta * shock, []),
            "You treat c as the mean, but it is the intercept.": run(c * (1 - phi), [theta]),
        },
        wrong=[run(c, [theta], last - shock), run(c + theta * (last - shock), [])],
        working={"expected": last - shock, "exact": right},
    )


@exercise(
    "fc-width",
    "Three shocks are still to come. With what weights do they reach week 3?",
    "Add the squares of ψ₀, ψ₁ and ψ₂, and turn the variance into a half-width.",
    ask=WITH_SHOCKS
    + """ The 95% prediction interval three periods ahead is the forecast plus or minus how much?
    Use 1.96.""",
    vary={**COEFFICIENTS, "sigma": SIGMAS},
    solution=r"""Three shocks are still to come. Their weights are 1,
    $\psi_1 = \phi + \theta = <<psi[1]>>$ and $\psi_2 = \phi\psi_1 = <<psi[2]>>$. They are
    uncorrelated, so the half-width is

    $$1.96 \times <<sigma>>\sqrt{1 + <<psi[1]>>^2 + <<psi[2]>>^2} = <<answer>>.$$""",
    reread="How wrong will it be?",
)
def width(c: float = 4, phi: float = 0.6, theta: float = 0.5, sigma: float = 2) -> Number:
    model = ARMA([phi], [theta])
    psi = model.psi(3)

    def half_width(weights: Sequence[float] | np.ndarray) -> float:
        return 1.96 * sigma * float(np.linalg.norm(weights))

    right = half_width(psi[:3])
    return Number(
        right,
        {
            "That is the standard error. A 95% interval is wider.": right / 1.96,
            "You have one ψ weight too many: ψ₃ belongs to a known shock.": half_width(psi),
            "You have one ψ weight too few.": half_width(psi[:2]),
            "You used σ where σ² belongs.": right / sigma**0.5,
            "Take the square root of the variance.": right**2 / 1.96,
            "The MA term changes the ψ weights too.": half_width([1, phi, phi**2]),
        },
        # When the weights are small, most methods give nearly 1.96σ. These refuse such a draw.
        wrong=[
            half_width([1]),
            half_width([1, 1, 1]),
            half_width([1, theta]),
            half_width([1, phi, theta]),
            half_width([1, psi[1], phi**2]),
            half_width([1, psi[1], psi[1] ** 2]),
            half_width(psi[1:]),
            half_width(ARMA([phi], [-theta]).psi(2)),
            1.96 * sigma * np.sqrt(model.acovf(0)[0]),
            1.96 * sigma * psi[:3].sum(),
            1.96 * sigma * np.sqrt(abs(psi[:3]).sum()),
            right * 1.645 / 1.96,
        ],
        working={"psi": psi},
    )


@exercise(
    "fc-update",
    "The new observation tells you one more shock. How large is it?",
    "Each forecast moves by that shock times the ψ weight with which it reaches that date.",
    ask=MODEL
    + """. The forecasts for the next three periods were <<old>>. The first of those values has now
    been observed, and is <<new>>. Update the other two forecasts.""",
    vary={**COEFFICIENTS, "first": range(8, 25), "error": [-4, -3, -2, 2, 3, 4]},
    solution=r"""The new shock is the forecast error, $<<new>> - <<first>> = <<error>>$. It reaches
    the next two dates with the weights $\psi_1 = \phi + \theta = <<psi[1]>>$ and
    $\psi_2 = \phi\psi_1 = <<psi[2]>>$. So the new forecasts are

    $$<<old[1]>> + <<psi[1]>> \times <<error>> = <<answer[0]>>, \qquad
    <<old[2]>> + <<psi[2]>> \times <<error>> = <<answer[1]>>.$$""",
    reread="Updating a forecast",
)
def update(
    c: float = 4, phi: float = 0.6, theta: float = 0.5, first: float = 11.3, error: float = 2.7
) -> Numbers:
    later, psi = _ahead(c, [phi], [], [first], [0], 2), ARMA([phi], [theta]).psi(3)
    right = later + psi[1:3] * error
    require(min(abs(right)) >= 1 and abs(psi[1]) > 0.25, "a forecast or a weight is near zero")
    require(abs(first - c / (1 - phi)) < USUAL_RANGE, "the forecast is far from the mean")
    return Numbers(
        right,
        {
            "Those are the old forecasts. The new observation changes them.": later,
            "The error is the observation minus its forecast.": later - psi[1:3] * error,
            "The new shock acts through the MA term too.": later + phi ** np.array([1, 2]) * error,
            "Your weights start one lag too early.": later + psi[:2] * error,
            "Your weights start one lag too late.": later + psi[2:] * error,
        },
        wrong=[later + error, later + psi[1] * error, later + np.array([theta, 0]) * error],
        working={"old": [first, *later], "new": first + error, "psi": psi},
    )


def sudden_move(rng: np.random.Generator) -> np.ndarray:
    """Return eight values that end with a sharp rise or fall, which separates the forecasts."""
    values = [*rng.uniform(-0.8, 0.8, 6), rng.uniform(0.8, 1.4), rng.uniform(2.6, 3.2)]
    return np.round(values, 1) * rng.choice([-1, 1])


def model_seen(last: float, forecasts: np.ndarray) -> int | None:
    """Say which of the four models gives forecasts of this shape, if that is clear."""
    shares = forecasts / last
    if min(shares) < -0.2:
        return 2
    if shares[2] > 0.15 and max(abs(shares[3:])) < 0.001:
        return 3
    if shares[3] < 0.1:
        return None  # a decay that is this low looks like a cut-off
    return 1 if shares[0] > 0.7 else 4


@exercise(
    "fc-shapes",
    "Which forecasts reach the mean exactly, and which cross it?",
    "An MA(q) is flat after q steps. Of the two that decay, compare the very first step.",
    ask=r"""Four models, each with mean zero, forecast from the same eight observations (the line).
    Which model made each set of forecasts (the dots)?

    1. AR(1), with $\phi = <<phi>>$
    2. AR(2), with $\phi = (1.5, -0.8)$
    3. MA(3), with $\theta = (0.9, 0.7, 0.5)$
    4. ARMA(1,1), with $\phi = <<phi>>$ and $\theta = -0.6$""",
    vary={"models": lambda rng: rng.permutation(4) + 1, "phi": [0.85, 0.9], "past": sudden_move},
    solution=r"""<<names[2]>> equals the mean from the fourth step on, so it is the MA(3).
    <<names[1]>> crosses the mean, which needs the complex roots of the AR(2). The other two decay
    at the rate <<phi>>. <<names[0]>> does so from the last observation, as an AR(1) must.
    <<names[3]>> first moves much closer to the mean, because of its negative $\theta$. So the list
    is <<answer>>.""",
    reread="Further ahead",
)
def shapes(
    models: Sequence[int] = (3, 4, 2, 1), phi: float = 0.85, past: Sequence[float] = PAST
) -> Whole:
    coefficients = {
        1: ([phi], []),
        2: ([1.5, -0.8], []),
        3: ([], [0.9, 0.7, 0.5]),
        4: ([phi], [-0.6]),
    }
    data, panels, seen = {}, [], []
    limits = (-3, 4.5) if past[-1] > 0 else (-4.5, 3)
    alt = f"Four sets of forecasts from a last value of {past[-1]}. At 1, 3, 4 and 7 steps ahead:"
    for name, number in zip("ABCD", models, strict=True):
        ahead = np.asarray(ARMA(*coefficients[number]).forecast(past, HORIZON).mean)
        data[name] = np.r_[past, ahead]
        dots = points(range(1, HORIZON + 1), ahead, color="orange")
        marks = [hline(0), line(range(-7, 1), past), dots]
        panels.append(Panel(name, marks, "periods ahead", ylim=limits, whole_x=True))
        seen.append(model_seen(past[-1], ahead))
        alt += f" {name} has " + ", ".join(f"{x:z.1f}" for x in ahead[[0, 2, 3, 6]]) + "."

    places = np.argsort(models)
    return Whole(
        models,
        {
            "Two of them decay at one rate. Which moves most at the first step?": swapped(
                models, 1, 4
            ),
            "With an AR term, a forecast approaches the mean but does not reach it.": swapped(
                models, 3, 4
            ),
        },
        wrong=[places + 1],  # the pictures, listed by model
        data=data,
        plot=Plot(panels, alt=alt, seen=None if None in seen else seen),
        working={"names": ["ABCD"[i] for i in places]},
        give="the models' numbers for A, B, C and D, as a list",
    )


@exercise(
    "fc-two-steps",
    "Write the equation for two periods ahead. Which of its terms are not known yet?",
    "Replace the unknown value by its own forecast, which includes the intercept.",
)
def two_steps() -> Formula:
    values = "(phi_1^2 + phi_2) y_n + phi_1 phi_2 y_{n-1}"
    return Formula(
        f"c (1 + phi_1) + {values}",
        {
            "That is the forecast one step ahead.": "c + phi_1 y_n + phi_2 y_{n-1}",
            "The first forecast includes the intercept too.": f"c + {values}",
            "The first forecast's intercept is multiplied by φ₁.": f"2 c + {values}",
            "The latest value also enters directly, at lag 2.": (
                "c (1 + phi_1) + phi_1^2 y_n + phi_1 phi_2 y_{n-1}"
            ),
            "Two periods before the date that you forecast is date n itself.": (
                "c (1 + phi_1) + phi_1^2 y_n + (phi_1 + 1) phi_2 y_{n-1}"
            ),
        },
        symbols={
            "c": (0.5, 3),
            "phi_1": (-0.5, 0.5),
            "phi_2": (-0.9, 0.45),
            "y_n": (-3, 3),
            "y_{n-1}": (-3, 3),
        },
    )


@exercise(
    "fc-error-variance",
    "The error is a weighted sum of the three shocks that are still to come.",
    "Find ψ₁ and ψ₂ by the recursion. The second has two terms.",
)
def error_variance() -> Formula:
    return Formula(
        "sigma^2 (1 + phi_1^2 + (phi_1^2 + phi_2)^2)",
        {
            "The weights are the ψs, not the AR coefficients.": "sigma^2 (1 + phi_1^2 + phi_2^2)",
            "That is the variance two steps ahead.": "sigma^2 (1 + phi_1^2)",
            "The second AR term enters ψ₂ too.": "sigma^2 (1 + phi_1^2 + phi_1^4)",
            "Square each weight.": "sigma^2 (1 + phi_1 + phi_1^2 + phi_2)",
            "You have one weight too many: ψ₃ belongs to a known shock.": (
                f"sigma^2 (1 + phi_1^2 + {AR2_PSI[2]}^2 + {AR2_PSI[3]}^2)"
            ),
        },
        symbols=AR2_SYMBOLS,
    )


def sum_of_products(count: int, shift: int) -> str:
    """Write the sum of ψ(j) ψ(j + shift) of an AR(2), over the first `count` values of j."""
    products = [f"{AR2_PSI[j]} * {AR2_PSI[j + shift]}" for j in range(count)]
    return " + ".join(products).removeprefix("1 * ")


@exercise(
    "fc-error-covariance",
    "Write both errors in terms of future shocks. Which shocks are in both?",
    "A shared shock is one period older in the later error, so it has the next ψ weight there.",
    ask=r"""Let $y_t = c + \phi_1y_{t-1} + \phi_2y_{t-2} + \varepsilon_t$, where the shocks are
    independent, with variance $\sigma^2$. From date $n$ you forecast both $y_{n+<<h>>}$ and
    $y_{n+<<k>>}$, with known coefficients. Find the covariance of the two forecast errors.""",
    vary={"h": [1, 2, 3], "k": [2, 3, 4]},
    solution=r"""The weights are $\psi_0 = 1$, $\psi_1 = \phi_1$, $\psi_2 = \phi_1^2 + \phi_2$ and
    $\psi_3 = \phi_1^3 + 2\phi_1\phi_2$. The errors share the shocks after date $n$, up to date
    $n + <<h>>$. A shock with weight $\psi_j$ in the first error has weight $\psi_{j+<<shift>>}$ in
    the second. Multiply these, and add:

    $$\sigma^2\,(<<products>>) = <<answer>>.$$""",
    reread="How wrong will it be?",
)
def error_covariance(h: int = 2, k: int = 3) -> Formula:
    require(h < k, "the horizons are out of order")
    shift = k - h
    products = sum_of_products(h, shift)
    slips = {
        "The shocks are uncorrelated, but the two errors share some of them.": "0",
        "A shared shock has different weights in the two errors.": (
            f"sigma^2 ({sum_of_products(h, 0)})"
        ),
        "Each product of weights is multiplied by the variance of a shock.": products,
    }
    if h > 1:
        slips["The errors share more than one shock."] = f"sigma^2 {AR2_PSI[shift]}"
    in_weights = " + ".join(rf"\psi_{j}\psi_{j + shift}" for j in range(h))
    return Formula(
        f"sigma^2 ({products})",
        slips,
        symbols=AR2_SYMBOLS,
        working={"shift": shift, "products": in_weights},
    )


@exercise(
    "fc-function",
    "Extend copies of both lists, one date at a time.",
    "Append each forecast to the observations, and a zero to the residuals.",
)
def function() -> Function:
    y, e = [9.0, 12.0, 13.0], [0.5, 2.0, -1.0]
    return Function(
        _ahead,
        {
            "The known residuals still matter for the first q steps.": lambda c, ar, ma, y, e, h: (
                _ahead(c, ar, [], y, e, h)
            ),
            "The MA terms enter with plus signs.": lambda c, ar, ma, y, e, h: _ahead(
                c, ar, [-b for b in ma], y, e, h
            ),
            "The first coefficient goes with the latest value.": lambda c, ar, ma, y, e, h: _ahead(
                c, ar[::-1], ma[::-1], y, e, h
            ),
            "Append a zero to the residuals at each step, so that the known ones move back.": (
                lambda c, ar, ma, y, e, h: _ahead(
                    c + np.dot(ma, e[::-1][: len(ma)]), ar, [], y, e, h
                )
            ),
        },
        wrong=[
            lambda c, ar, ma, y, e, h: _ahead(0, ar, ma, y, e, h),
            lambda c, ar, ma, y, e, h: _ahead(c, ar, ma, y, e, 1).repeat(h),
        ],
        cases={
            "the warehouse's model": (4, [0.6], [0.5], y, e, 3),
            "no MA part": (3.0, [1.2, -0.5], [], y, e, 4),
            "no AR part": (10.0, [], [0.8, 0.4], y, e, 4),
            "an ARMA(2,3)": (2.0, [0.5, 0.3], [0.4, -0.3, 0.2], y, e, 5),
            "a unit root and one step": (0.0, [1.0], [-0.6], y, e, 1),
        },
    )


@exercise(
    "fc-sunspots",
    "For each of the last 40 positions t, fit to `spots[:t]` and forecast `spots[t]`.",
    "The naive forecast is `spots[t - 1]`. Square the errors, average them, and take the root.",
)
def sunspots() -> Numbers:
    y, years = datasets.load("sunspots_yearly").to_numpy(), 40
    model = [
        fit(y[:t], (2, 0, 0), method="ols").forecast(1).mean.iloc[0]
        for t in range(len(y) - years, len(y))
    ]
    errors = y[-years:] - np.array([model, y[-years - 1 : -1]])
    mse = np.mean(errors**2, axis=1)
    whole = fit(y, (2, 0, 0), method="ols").residuals.to_numpy()[-years:]
    return Numbers(
        np.sqrt(mse),
        {
            "Those are mean squared errors. Take the root.": mse,
            "Those are mean absolute errors.": abs(errors).mean(axis=1),
            "The model's RMSE comes first.": np.sqrt(mse)[::-1],
            "Your fit has seen the years that it forecasts.": np.sqrt([np.mean(whole**2), mse[1]]),
        },
        wrong=[errors.std(axis=1), errors.std(axis=1, ddof=1), np.sqrt(years * mse)],
        decimals=1,
    )


@exercise(
    "fc-vendor",
    "To draw the forecast for 2005, which observations did the code use?",
    "How far ahead is each point of the forecast line, really?",
)
def vendor() -> Choice:
    return Choice(
        "b",
        {
            "The coefficients were fitted to the years up to 1988 only.": "a",
            "An AR(2) with complex roots does forecast a cycle, though a shrinking one.": "c",
            "Intervals would be welcome, but would not correct the line itself.": "d",
        },
    )


@exercise(
    "fc-total",
    "The three errors share shocks, so their variances do not simply add.",
    "Write each error in terms of the three shocks, add, and collect the weight on each shock.",
    ask=WITH_SHOCKS
    + """ You forecast the total of the next three values. What is the standard deviation of the
    error in that forecast?""",
    vary={**COEFFICIENTS, "sigma": SIGMAS},
    solution=r"""The weights are $\psi_1 = <<psi[1]>>$ and $\psi_2 = <<psi[2]>>$. Add the three
    errors, and collect the terms in each shock:

    $$(1 + \psi_1 + \psi_2)\,\varepsilon_{n+1} + (1 + \psi_1)\,\varepsilon_{n+2}
    + \varepsilon_{n+3}.$$

    The shocks are uncorrelated, so the standard deviation is
    $<<sigma>>\sqrt{<<sums[2]>>^2 + <<sums[1]>>^2 + 1} = <<answer>>$.""",
    reread="How wrong will it be?",
)
def total(c: float = 4, phi: float = 0.6, theta: float = 0.5, sigma: float = 2) -> Number:
    psi = ARMA([phi], [theta]).psi(2)
    sd = sigma * np.sqrt(np.cumsum(psi**2))
    right = sigma * np.linalg.norm(np.cumsum(psi))
    return Number(
        right,
        {
            "Adding the variances treats the three errors as uncorrelated.": np.linalg.norm(sd),
            "Adding standard errors treats them as perfectly correlated.": sd.sum(),
            "That is the variance.": right**2,
            "That is the error of the third value alone.": sd[2],
        },
        wrong=[sigma * np.sqrt(3), sigma * psi.sum(), right / 3, 1.96 * right],
        working={"psi": psi, "sums": np.cumsum(psi)},
    )
