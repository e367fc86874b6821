"""Sheet 15: seasonal ARMA."""

from collections.abc import Sequence

import numpy as np

from armaedu.charts import vline
from armaedu.charts.lags import correlogram_panel
from armaedu.data import datasets
from armaedu.inference.correlogram import acf, pacf
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import (
    SEEDS,
    Choice,
    Formula,
    Function,
    Number,
    Numbers,
    Plot,
    Roots,
    Whole,
    exercise,
    steps,
)
from armaedu.theory.arma import ARMA

S = 4  # the hand calculations are for quarterly series
SYMBOLS = {"theta": (-0.9, 0.9), "Phi": (-0.9, 0.9), "sigma": (0.5, 2)}
TWO_FACTORS = r"A quarterly series follows $(1 - <<phi>>L)(1 - <<Phi>>L^4)\,y_t = \varepsilon_t$."
SPIKE, NO_SPIKE = 0.15, 0.06  # with 2,400 observations, the band is ±0.04


def _expand(ar: list[float], seasonal_ar: list[float], s: int, cross: int = -1) -> np.ndarray:
    """Return the coefficients of lags 1, 2, …. `cross` is the sign given to the products."""
    lags = np.zeros(len(ar) + s * len(seasonal_ar))
    lags[: len(ar)] = ar
    for j, Phi in enumerate(seasonal_ar, 1):
        lags[j * s - 1] += Phi
        lags[j * s : j * s + len(ar)] += cross * Phi * np.array(ar)
    return lags


@exercise(
    "sar-multiply",
    "Multiply the two brackets as you would any polynomials. There are four terms.",
    "Every term but the first changes sign when it moves to the right-hand side.",
    ask=TWO_FACTORS
    + r""" Write it as $y_t = a_1y_{t-1} + \dots + a_5y_{t-5} + \varepsilon_t$.
    What are $a_1$ to $a_5$?""",
    vary={"phi": steps(-0.9, 0.9), "Phi": steps(-0.9, 0.9)},
    solution=r"""The product is $1 - <<phi>>L - <<Phi>>L^4 + <<product>>L^5$. Each lagged term
    changes sign when it moves to the right-hand side. No term has lag 2 or 3, so the coefficients
    are <<answer>>.""",
    reread="Multiplying ordinary and seasonal factors",
)
def multiply(phi: float = 0.4, Phi: float = 0.64) -> Numbers:
    model = [phi], [Phi], S
    return Numbers(
        _expand(*model),
        {
            "The product of the two lag terms is missing.": _expand(*model, cross=0),
            "Check the sign of the product term on the right-hand side.": _expand(*model, cross=1),
            "Those are the polynomial's coefficients. On the right, their signs change.": -_expand(
                *model
            ),
        },
        wrong=[[phi, 0, 0, Phi**S, -phi * Phi**S], [phi, Phi, 0, 0, 0]],
        working={"product": phi * Phi},
    )


@exercise(
    "sar-roots",
    "Take the factors one at a time. How many inverse roots must the seasonal one have?",
    "Solve λ⁴ = Φ. The solutions share a modulus, and lie a quarter of a turn apart.",
    ask=TWO_FACTORS + " Find all its inverse roots. Write $0.5i$ as `0.5j`.",
    vary={"phi": steps(-0.9, 0.9), "Phi": steps(0.2, 0.8)},
    solution=r"""The first factor gives <<phi>>. The second gives the four solutions of
    $\lambda^4 = <<Phi>>$. They have modulus $<<Phi>>^{1/4} = <<modulus:.3f>>$, and lie a quarter of
    a turn apart: $\pm <<modulus:.3f>>$ and $\pm <<modulus:.3f>>\,i$.""",
    reread="Rings of roots",
)
def roots(phi: float = 0.4, Phi: float = 0.64) -> Roots:
    modulus, ring = Phi ** (1 / S), np.array([1, 1j, -1, -1j])
    right = np.array([phi, *(modulus * ring)])
    return Roots(
        right,
        {
            "Those are the roots. Take their reciprocals.": 1 / right,
            "Φ is the decay per year. An inverse root gives the decay per quarter.": [
                phi,
                *(Phi * ring),
            ],
            "You took a square root where a fourth root belongs.": [phi, *(Phi**0.5 * ring)],
            "The ring is right, but the ordinary factor has an inverse root too.": modulus * ring,
            "A polynomial of degree four has four roots, complex ones included.": [phi, modulus],
        },
        wrong=[
            [phi, *(Phi**S * ring)],
            [phi, *(Phi / S * ring)],
            [phi, *(modulus * ring * np.exp(1j * np.pi / S))],  # the ring of −Φ
        ],
        working={"modulus": modulus},
    )


@exercise(
    "sar-mixed-variance",
    "Substitute backwards a year at a time, to write y as a weighted sum of shocks.",
    "The shocks come in pairs, and each pair has Φ times the weights of the one after it.",
)
def mixed_variance() -> Formula:
    return Formula(
        "sigma^2 (1 + theta^2) / (1 - Phi^2)",
        {
            "That is for an ARMA(1,1). Here last year's y does not contain last month's shock.": (
                "sigma^2 (1 + 2 Phi theta + theta^2) / (1 - Phi^2)"
            ),
            "The MA term adds to the variance too.": "sigma^2 / (1 - Phi^2)",
            "Square the weights, including the powers of Φ.": "sigma^2 (1 + theta^2) / (1 - Phi)",
            "The weights shrink by Φ once a year, not once a month.": (
                "sigma^2 (1 + theta^2) / (1 - Phi^24)"
            ),
            "The two shocks are uncorrelated. Square each weight, and then add.": (
                "sigma^2 (1 + theta)^2 / (1 - Phi^2)"
            ),
        },
        symbols=SYMBOLS,
    )


@exercise(
    "sar-mixed-lag-one",
    "γ(1) is σ² times the sum of the products of weights that are one lag apart.",
    "There is one such product in each year. Add them as a geometric series, and divide by γ(0).",
)
def mixed_lag_one() -> Formula:
    return Formula(
        "theta / (1 + theta^2)",
        {
            "That is the autocovariance. Divide by the variance.": "sigma^2 theta / (1 - Phi^2)",
            "You used only this year's pair of shocks. Every year has one.": (
                "theta (1 - Phi^2) / (1 + theta^2)"
            ),
            "That is a weight, not an autocorrelation.": "theta",
            "That is for an ARMA(1,1). Here the AR term is at lag 12.": (
                "(1 + Phi theta) (Phi + theta) / (1 + 2 Phi theta + theta^2)"
            ),
        },
        symbols=SYMBOLS,
    )


@exercise(
    "sar-mixed-satellite",
    "Multiply the equation by the value h months ago, and take expectations.",
    "From lag 2 on, ρ(h) = Φρ(h − 12). Use this twice, and remember that ρ(−h) = ρ(h).",
    ask=r"""A stationary monthly series follows
    $y_t = \Phi\,y_{t-12} + \varepsilon_t + \theta\,\varepsilon_{t-1}$. Find its autocorrelation at
    lag <<h>>.""",
    vary={"h": [11, 13, 25, 35, 37, 47, 49]},
    solution=r"""The weights are $\Phi^j$ at lag $12j$, and $\theta\Phi^j$ at lag $12j + 1$. Adding
    the products of neighbouring weights, and dividing by the sum of squares, gives
    $\rho(1) = \theta/(1 + \theta^2)$. For $h \ge 2$, $y_{t-h}$ contains neither shock in the
    equation, so $\rho(h) = \Phi\,\rho(h - 12)$. Go back a year at a time from lag <<h>> to lag
    <<rest>>, and use $\rho(-1) = \rho(1)$. This gives <<answer>>.""",
    reread="Satellite lags",
)
def mixed_satellite(h: int = 23) -> Formula:
    years, rho1 = round(h / 12), "theta / (1 + theta^2)"
    return Formula(
        f"Phi^{years} {rho1}",
        {
            "No term has this lag, but some pairs of shocks are this far apart.": "0",
            "The power of Φ counts years, not months.": f"Phi^{h} {rho1}",
            "You need one more factor Φ. Which whole year is nearest to this lag?": (
                f"Phi^{years - 1} {rho1}"
            ),
            "The last factor is an autocorrelation, not the coefficient θ.": f"Phi^{years} theta",
            "That is the autocorrelation at the nearest whole year.": f"Phi^{years}",
        },
        symbols=SYMBOLS,
        working={"rest": h - 12 * years},
    )


@exercise(
    "sar-satellites",
    "Multiply out. Shocks appear at four lags: which distances occur between those lags?",
    "Each factor gives the autocorrelation of an MA(1), at its own lag. Satellites are products.",
    ask=r"""Find the autocorrelations at lags 1 to 5 of
    $y_t = (1 + <<theta>>L)(1 + <<Theta>>L^4)\,\varepsilon_t$.""",
    vary={"theta": steps(-0.9, 0.9), "Theta": steps(-0.9, 0.9)},
    solution=r"""Shocks enter at lags 0, 1, 4 and 5. No two of these are two apart, so
    $\rho(2) = 0$. Each factor gives the autocorrelation of an MA(1), at its own lag:

    $$\rho(1) = \frac{<<theta>>}{1 + <<theta>>^2} = <<answer[0]>>, \qquad
    \rho(4) = \frac{<<Theta>>}{1 + <<Theta>>^2} = <<answer[3]>>.$$

    The satellites are their product: $\rho(3) = \rho(5) = <<answer[2]>>$.""",
    reread="Satellite lags",
)
def satellites(theta: float = -0.5, Theta: float = 0.3) -> Numbers:
    rho = ARMA(ma=[theta], seasonal_ma=[Theta], period=S).acf(S + 1)[1:]
    return Numbers(
        rho,
        {
            "The model has no term at lag 3, but two of its shocks lie three apart.": (
                rho * [1, 1, 0, 1, 1]
            ),
            "The spike at the seasonal lag has a satellite on each side.": rho * [1, 1, 0, 1, 0],
            "Those are the weights of the shocks, not the autocorrelations.": (
                -_expand([-theta], [-Theta], S)
            ),
            "Check the MA signs: here each factor is 1 plus its coefficient times the lag.": (
                rho * [-1, 1, 1, -1, 1]
            ),
        },
        wrong=[
            rho * (1 + theta**2) * (1 + Theta**2),  # covariances
            [rho[0], 0, theta * Theta, rho[3], theta * Theta],
            ARMA(ma=[theta, 0, 0, Theta]).acf(S + 1)[1:],  # the factors added
        ],
    )


def _kind_seen(correlation: float, partial: float) -> tuple[int, int] | None:
    """Read an AR or MA order of 1 from the ACF and PACF at the second step."""
    if abs(correlation) > SPIKE and abs(partial) < NO_SPIKE:
        return 1, 0
    if abs(partial) > SPIKE and abs(correlation) < NO_SPIKE:
        return 0, 1
    return None


@exercise(
    "sar-identify",
    "Read lags 1 to 6 as you would for a series with no seasons. Then read 12, 24 and 36 alone.",
    "Each time, ask which picture cuts off. Bars beside a yearly lag are only satellites.",
    ask="""This is the correlogram of a long, stationary monthly series. Its model has one ordinary
    and one seasonal coefficient. What are its orders?""",
    vary={
        "p": [0, 1],
        "P": [0, 1],
        "sizes": lambda rng: rng.choice([-0.7, -0.6, 0.6, 0.7], 2),
        "seed": SEEDS,
    },
    solution="""Over the first few lags, the <<stops[0]>> cuts off after lag 1, so the ordinary
    factor is an <<kinds[0]>>(1). Now look only at lags 12, 24 and 36. There the <<stops[1]>> cuts
    off after 12, so the seasonal factor is an <<kinds[1]>>(1). The spikes beside the yearly lags
    are satellites. The orders are <<answer>>.""",
    reread="Satellite lags",
)
def identify(p: int = 1, P: int = 0, sizes: Sequence[float] = (0.6, 0.8), seed: int = 5) -> Whole:
    q, Q = 1 - p, 1 - P
    ordinary, seasonal = [sizes[0]], [sizes[1]]
    model = ARMA(
        ordinary[:p], ordinary[:q], seasonal_ar=seasonal[:P], seasonal_ma=seasonal[:Q], period=12
    )
    y = model.simulate(2400, seed)
    rho, partial = acf(y, 24), pacf(y, 24)
    first, yearly = _kind_seen(rho[2], partial[2]), _kind_seen(rho[24], partial[24])
    seen = [*first, *yearly] if first and yearly else None

    lags = [1, 2, 12, 24]
    alt = f"At lags 1, 2, 12 and 24, the ACF is {rho[lags].round(2).tolist()} "
    alt += f"and the PACF is {partial[lags].round(2).tolist()}"
    panels = [correlogram_panel(kind, y, lags=40) for kind in ("acf", "pacf")]
    for panel in panels:
        years = [vline(lag, opacity=0.25) for lag in (12, 24, 36)]
        panel.marks, panel.ylim = [*years, *panel.marks], (-0.8, 0.8)
    return Whole(
        [p, q, P, Q],
        {
            "The first lags are right. At the yearly lags, which picture stops?": [p, q, Q, P],
            "The yearly lags are right. At the first lags, which picture stops?": [q, p, P, Q],
            "A PACF that cuts off means AR, and an ACF that cuts off means MA.": [q, p, Q, P],
            "P and Q count years, not months.": [p, q, 12 * P, 12 * Q],
        },
        wrong=[[p, q + 1, P, Q], [p, q, P + 1, Q], [p, q, P, Q + 2]],
        data=y,
        plot=Plot(panels, alt=alt, seen=seen, columns=1, height=2.3),
        working={
            "stops": ["PACF" if is_ar else "ACF" for is_ar in (p, P)],
            "kinds": ["AR" if is_ar else "MA" for is_ar in (p, P)],
        },
        give="p, q, P and Q, as a list",
    )


@exercise(
    "sar-airline-forecast",
    "Multiply out both sides. Each has terms at lags 0, 1, 12 and 13.",
    "Solve for the new value. Set its shock to zero, and use residuals for the other shocks.",
    ask=r"""A monthly series follows
    $(1 - L)(1 - L^{12})\,y_t = (1 + <<theta>>L)(1 + <<Theta>>L^{12})\,\varepsilon_t$.
    Its values in December 2020, January 2021 and December 2021 were <<values>>. The residuals at
    those dates were <<residuals>>. Forecast January 2022 from the end of 2021.""",
    vary={
        "theta": steps(-0.7, -0.3),
        "Theta": steps(-0.8, -0.4),
        "values": lambda rng: rng.choice(range(400, 600, 10), 3, replace=False),
        "residuals": lambda rng: rng.choice(steps(-40, 40, 10), 3),
    },
    solution=r"""Multiply out, and set the new shock to zero. The differences give
    $y_{t-1} + y_{t-12} - y_{t-13} = <<values[2]>> + <<values[1]>> - <<values[0]>> = <<base>>$.
    The MA terms add

    $$<<theta>> \times <<residuals[2]>> + <<Theta>> \times <<residuals[1]>>
    + <<product>> \times <<residuals[0]>> = <<correction>>.$$

    To the nearest whole number, the forecast is <<answer>>.""",
    reread="Two coefficients",
)
def airline_forecast(
    theta: float = -0.4303,
    Theta: float = -0.5528,
    values: Sequence[float] = (8796, 7836, 9240),
    residuals: Sequence[float] = (249, -159, 210),
) -> Number:
    (y13, y12, y1), (e13, e12, e1) = values, residuals
    base, cross = y1 + y12 - y13, theta * Theta * e13
    main = theta * e1 + Theta * e12
    return Number(
        base + main + cross,
        {
            "That uses only the differences. Past shocks enter too.": base,
            "The product of the two MA terms is missing.": base + main,
            "The product of two negative coefficients is positive.": base + main - cross,
            "Each MA factor is 1 plus its coefficient times the lag.": base - main + cross,
            "That forecasts the differenced series. Undo both differences.": main + cross,
        },
        decimals=0,
        wrong=[y12 + main + cross, y1 + main + cross],
        working={"base": base, "product": theta * Theta, "correction": main + cross},
    )


@exercise(
    "sar-expand",
    "Write each factor as its coefficients from lag 0. `np.convolve` multiplies polynomials.",
    "The seasonal factor has Ps + 1 entries, mostly zero. Drop the leading 1 and flip the signs.",
)
def expand() -> Function:
    return Function(
        lambda ar, seasonal_ar, s: _expand(ar, seasonal_ar, s),
        {
            "You added the two factors. Multiplying them brings cross terms.": (
                lambda ar, seasonal_ar, s: _expand(ar, seasonal_ar, s, cross=0)
            ),
            "The cross terms have the wrong sign. Each factor is 1 minus its terms.": (
                lambda ar, seasonal_ar, s: _expand(ar, seasonal_ar, s, cross=1)
            ),
            "Those are the polynomial's coefficients. On the right, their signs change.": (
                lambda *model: -_expand(*model)
            ),
            "That is the whole polynomial. Drop lag 0, and move the rest to the right.": (
                lambda *model: np.append(1, -_expand(*model))
            ),
        },
        cases={
            "the model of question 1": ([0.4], [0.64], S),
            "two seasonal lags": ([-0.5], [0.3, 0.2], 12),
            "no ordinary factor": ([], [0.8], 4),
            "no seasonal factor": ([0.5, 0.2], [], 4),
            "ordinary lags that reach the seasonal one": ([0.5, -0.3], [0.4], 2),
        },
    )


@exercise(
    "sar-smoothing",
    "This July's shock is its outcome minus its forecast.",
    "Write the equation for each July. Put in the shocks you know, and zero for the others.",
    ask=r"""Monthly sales follow $y_t = y_{t-12} + \varepsilon_t + <<Theta>>\,\varepsilon_{t-12}$.
    The model forecast <<expected>> for this July, and the outcome was <<outcome>>. What does it
    forecast for next July, and for the July after?""",
    vary={"Theta": steps(-0.9, -0.2), "expected": range(120, 400, 20), "shock": steps(-50, 50, 10)},
    solution=r"""This July's shock was $<<outcome>> - <<expected>> = <<shock>>$. So next July's
    forecast is $<<outcome>> + <<Theta>> \times <<shock>> = <<answer[0]>>$. The equation for the
    July after contains only future shocks, so its forecast is the same.""",
    reread="What the forecast does",
)
def smoothing(Theta: float = -0.7, expected: float = 200, shock: float = 30) -> Numbers:
    outcome = expected + shock
    right = outcome + Theta * shock
    return Numbers(
        [right, right],
        {
            "Check the MA sign. Part of each shock is reversed a year later.": [
                outcome - Theta * shock
            ]
            * 2,
            "The weights of the outcome and the old forecast are swapped.": [
                expected - Theta * shock
            ]
            * 2,
            "That ignores the MA term, and takes the whole shock as permanent.": [outcome] * 2,
            "The first is right. But this July's shock enters only next July's equation.": [
                right,
                right + Theta * shock,
            ],
        },
        decimals=1,
        wrong=[[expected] * 2, [right, expected], [right, outcome + Theta * (outcome - right)]],
        working={"outcome": outcome},
    )


@exercise(
    "sar-unemployment",
    "Pass `seasonal=(P, 0, Q, 4)` to `ae.fit`, and compare the `.bic` of the fits.",
    "Loop over P and Q in `range(3)`. All nine fits use the same observations.",
)
def unemployment() -> Whole:
    y = datasets.load("us_macro_quarterly")["unemp"].diff().dropna()
    bic = {(P, Q): fit(y, (1, 0, 0), (P, 0, Q, 4)).bic for P in range(3) for Q in range(3)}
    ranked = sorted(bic, key=bic.__getitem__)
    best = ranked[0]
    return Whole(
        best,
        {
            "P, the seasonal AR order, comes first.": best[::-1],
            "That is the highest BIC. Lower is better.": ranked[-1],
            "That pair has the second lowest BIC. Did you fit all nine?": ranked[1],
        },
    )


@exercise(
    "sar-df",
    "Count the AR and MA coefficients that were estimated, of every kind.",
    "Multiplying out brings more lags, but no more coefficients. The mean does not count.",
)
def degrees_of_freedom() -> Whole:
    lags, ordinary = 12, 1
    seasonal = int(sum(unemployment.answer.right))
    df = lags - ordinary - seasonal
    return Whole(
        df,
        {
            "These are residuals, so the fitted coefficients must be allowed for.": lags,
            "Seasonal coefficients count too.": lags - ordinary,
            "The mean puts no constraint on the autocorrelations.": df - 1,
            "Count the seasonal coefficients, not the lags that they reach.": (
                lags - ordinary - 4 * seasonal
            ),
        },
        wrong=[lags - seasonal, df - 2, ordinary + seasonal],
    )


@exercise(
    "sar-nottingham",
    "Write out both sides of the fitted equation, and compare them factor by factor.",
    "What does an MA coefficient near −1 say about the difference beside it?",
)
def nottingham() -> Choice:
    return Choice(
        "b",
        {
            "A coefficient below 1 in size is invertible, whatever its sign.": "a",
            "Differencing twice removes any constant, and these data have no curved trend.": "c",
            "The swings do not grow with the level, and the zero of °F is arbitrary.": "d",
        },
    )
