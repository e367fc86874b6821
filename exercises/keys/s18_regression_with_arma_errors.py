"""Sheet 18: regression with ARMA errors."""

import numpy as np

from armaedu.charts import band, stems
from armaedu.charts.lags import lag_panel
from armaedu.data import datasets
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
)
from armaedu.theory.arma import ARMA
from armaedu.theory.recursion import lfilter

COEFFICIENT = (-0.9, 0.9)
DICKEY_FULLER, ENGLE_GRANGER = -2.88, -3.37  # at 5%, with a constant and n = 200
LAGS = np.arange(-10, 11)  # those of a cross-correlation picture


@exercise(
    "reg-ratio",
    "The true variance is the reported one times a factor that depends on the product of the φ's.",
    "The factor is one plus that product, over one minus it. A t-ratio needs its square root.",
    ask=r"""In a long sample, OLS gives a slope of <<slope>> with a standard error of <<se>>. The
    regressor is an AR(1) with $\phi = <<phi_x>>$, and the error is an independent AR(1) with
    $\phi = <<phi_u>>$. Correct the standard error. What is the $t$-ratio of the slope?""",
    vary={
        "slope": steps(0.3, 0.9, 0.02),
        "se": [0.1, 0.12, 0.15, 0.2],
        "phi_x": steps(0.5, 0.9),
        "phi_u": [-0.5, -0.4, *steps(0.4, 0.9)],
    },
    solution=r"""The product of the two coefficients is $<<product>>$. So the true variance is

    $$\frac{1 + <<product>>}{1 - <<product>>} = <<factor>>$$

    times the reported one, and $t = <<slope>>/(<<se>>\sqrt{<<factor>>}) = <<answer>>$.""",
    reread="What serial correlation does to OLS",
)
def ratio(slope: float = 0.42, se: float = 0.12, phi_x: float = 0.8, phi_u: float = 0.7) -> Number:
    def factor(phi: float) -> float:
        return (1 + phi) / (1 - phi)

    t, product = slope / se, phi_x * phi_u
    both = factor(product)
    return Number(
        t / np.sqrt(both),
        {
            "That is the ratio as OLS reports it.": t,
            "The factor multiplies the variance. The standard error needs its root.": t / both,
            "Multiply the standard error by the root, and not the ratio.": t * np.sqrt(both),
            "The autocorrelation of x matters too.": t / np.sqrt(factor(phi_u)),
            "That is the standard error. Divide the slope by it.": se * np.sqrt(both),
        },
        decimals=2,
        wrong=[t * np.sqrt(1 - phi_u**2), t * np.sqrt(1 - product), t / factor(phi_x) ** 0.5],
        working={"product": product, "factor": both},
    )


@exercise(
    "reg-ma-errors",
    "The factor is 1 + 2 Σ ρₓ(h) ρᵤ(h), summed over h ≥ 1. At which lags is the term not zero?",
    "The error is correlated at one lag only. You need its autocorrelation there, and that of x.",
    ask=r"""In a long regression, $x_t$ is an AR(1) with coefficient $\phi$. The error is
    independent of $x$, and is $u_t = \varepsilon_t + \theta\,\varepsilon_{t-<<k>>}$. Find the
    true variance of the OLS slope, divided by the variance that OLS reports.""",
    vary={"k": [2, 3, 4, 5, 6, 7]},
    solution=r"""The ratio is $1 + 2\sum_{h \ge 1}\rho_x(h)\,\rho_u(h)$. The error is correlated
    only at lag <<k>>, where $\rho_u = \theta/(1 + \theta^2)$ and $\rho_x = \phi^{<<k>>}$. So the
    sum has one term, and the ratio is $$<<answer>>.$$""",
    reread="What serial correlation does to OLS",
)
def ma_errors(k: int = 1) -> Formula:
    term = f"phi^{k} theta / (1 + theta^2)"
    return Formula(
        f"1 + 2 {term}",
        {
            "Each lag counts twice: once for each order of the two dates.": f"1 + {term}",
            "θ is not the autocorrelation of the error. Divide by its variance.": (
                f"1 + 2 phi^{k} theta"
            ),
            "That formula is for two AR(1) series.": "(1 + phi theta) / (1 - phi theta)",
            "The autocorrelation of x enters the product too.": "1 + 2 theta / (1 + theta^2)",
            "Add the term for pairs of equal dates, which is what OLS reports.": f"2 {term}",
        },
        symbols={"phi": COEFFICIENT, "theta": COEFFICIENT},
    )


@exercise(
    "reg-differenced",
    "The new error is the change of white noise. Which MA(1) is that?",
    "Find the lag-1 autocorrelation of Δx from Cov = 2γ(1) − γ(0) − γ(2) and Var = 2γ(0) − 2γ(1).",
)
def differenced() -> Formula:
    return Formula(
        "(3 - phi) / 2",
        {
            "The change of white noise is not white noise.": "1",
            "The regressor is now Δx, whose autocorrelation is not φ.": "1 - phi",
            "Both autocorrelations are negative, so their product is positive.": "(1 + phi) / 2",
            "Check your factors of 2: in the sum, and in each autocorrelation.": "2 - phi",
            "Each lag counts twice in the sum.": "(5 - phi) / 4",
        },
        symbols={"phi": COEFFICIENT},
    )


@exercise(
    "reg-forecast",
    "First find the last error: the last y, minus its regression part.",
    "Only the error decays by φ. Add each forecast of it to the regression part at that date.",
    ask=r"""Let $y_t = <<a>> + <<beta>>\,x_t + u_t$, where
    $u_t = <<phi>>\,u_{t-1} + \varepsilon_t$. The last observation was $y = <<y>>$, with
    $x = <<x>>$. The next two values of $x$ will be <<first>> and <<second>>. Forecast the next two
    values of $y$.""",
    vary={
        "a": range(5, 16),
        "beta": [1.5, 2, 2.5, 3],
        "phi": [-0.6, -0.4, *steps(0.3, 0.8)],
        "y": range(12, 31),
        "x": range(2, 6),
        "first": range(2, 8),
        "second": range(2, 8),
    },
    solution=r"""The last error is $<<y>> - <<a>> - <<beta>> \times <<x>> = <<error>>$. Multiply by
    $\phi$ once and twice, to forecast the errors: <<errors>>. The regression parts at the two
    future values of $x$ are <<part>>. Add them, to get <<answer>>.""",
    reread="A forecast needs future regressors",
)
def forecast(
    a: float = 10,
    beta: float = 2,
    phi: float = 0.5,
    y: float = 19,
    x: float = 3,
    first: float = 4,
    second: float = 5,
) -> Numbers:
    part = a + beta * np.array([first, second])
    error, decay = y - a - beta * x, phi ** np.arange(1, 3)
    require(1 <= abs(error) <= 6, "the last error is too small or too large")
    return Numbers(
        part + error * decay,
        {
            "The last error still has an effect.": part,
            "The forecast of the error decays towards zero.": part + error,
            "φ multiplies the last error, not the last y.": lfilter([1], [1, -phi], [y, *part])[1:],
            "Use the x of each future date.": a + beta * x + error * decay,
            "Subtract βx from the last y too, to find the error.": part + (y - a) * decay,
        },
        decimals=2,
        wrong=[part + error * phi, part + error * decay / phi, part - error * decay],
        working={"error": error, "errors": error * decay, "part": part},
    )


@exercise(
    "reg-long-run",
    "Subtract the last y from both sides. Then add and subtract β₀ times the last x.",
    "Collect the two lagged levels in one bracket, in which the last y has the coefficient 1.",
)
def long_run() -> Formula:
    return Formula(
        "(beta_0 + beta_1) / (1 - phi)",
        {
            "That is the immediate effect, the coefficient of Δx.": "beta_0",
            "In the bracket, the last y must have the coefficient 1.": "beta_0 + beta_1",
            "Writing x as Δx plus the last x adds β₀ to the lagged term.": "beta_1 / (1 - phi)",
            "The lagged x has an effect too.": "beta_0 / (1 - phi)",
            "The bracket already has a minus sign before β.": "(beta_0 + beta_1) / (phi - 1)",
            "You added β₀ times the last x with the wrong sign.": "(beta_1 - beta_0) / (1 - phi)",
        },
        symbols={"phi": COEFFICIENT, "beta_0": (0.2, 2), "beta_1": (0.2, 2)},
    )


@exercise(
    "reg-engle-granger",
    "τ is the coefficient over its standard error. The test rejects when τ is very negative.",
    "OLS chose the slope to make these residuals small. Does lecture 13's table allow for that?",
    ask=r"""Two I(1) series have 200 observations. OLS of one on a constant and the other leaves
    residuals $\hat u_t$. A regression of $\Delta\hat u_t$ on $\hat u_{t-1}$ has the coefficient
    <<slope>>, with standard error <<se>>, and needs no lagged differences. Which 5% critical value
    applies to a test of "no cointegration", and what is the result?""",
    vary={"slope": steps(-0.135, -0.085, 0.001), "se": steps(0.029, 0.035, 0.001)},
    solution=r"""The ratio is $\tau = <<slope>>/<<se>> = <<tau:.2f>>$. The residuals come from an
    estimated regression, so the Engle–Granger value, $-3.37$, applies. The test rejects only if
    $\tau$ is below it. So the answer is (<<answer>>).""",
    reread="Cointegration",
)
def engle_granger(slope: float = -0.093, se: float = 0.03) -> Choice:
    tau = slope / se
    require(-3.9 < tau < DICKEY_FULLER, "τ is far from the critical value")
    require(abs(tau - ENGLE_GRANGER) > 0.05, "τ is too near the critical value")
    return Choice.among(
        "c" if tau < ENGLE_GRANGER else "d",
        {
            "a": "That value is for an observed series. These are residuals, which OLS made small.",
            "b": "That value is not for residuals. And check the direction in which τ rejects.",
            "c": "The critical value is right. But τ must be more negative than it to reject.",
            "d": "The critical value is right. But τ is more negative than it.",
        },
        wording={
            "a": "$-2.88$, and the test rejects.",
            "b": "$-2.88$, and the test does not reject.",
            "c": "$-3.37$, and the test rejects.",
            "d": "$-3.37$, and the test does not reject.",
        },
        working={"tau": tau},
    )


@exercise(
    "reg-error-correction",
    "Find the gap in the bracket from the last values. The equation then gives a change in y.",
    "In the second step x does not change, and the gap is a new one. In the long run it is zero.",
    ask=r"""Two cointegrated series follow

    $$\Delta y_t = <<impact>>\,\Delta x_t - <<speed>>\,(y_{t-1} - <<a>> - <<beta>>\,x_{t-1})
    + \varepsilon_t.$$

    Now $y = <<y>>$ and $x = <<x>>$. In the next period $x$ rises by <<rise>>, and then stays there.
    Forecast $y$ one period ahead, two periods ahead, and in the long run.""",
    vary={
        "impact": steps(0.2, 0.6),
        "speed": steps(0.1, 0.4),
        "a": range(2, 9),
        "beta": [0.7, 0.8, 0.9, 1.2],
        "y": range(30, 61),
        "x": [30, 40, 50],
        "rise": range(2, 7),
    },
    solution=r"""The gap is now $<<y>> - <<a>> - <<beta>> \times <<x>> = <<gap>>$. So the first
    forecast is $<<y>> + <<impact>> \times <<rise>> - <<speed>> \times <<gap>> = <<answer[0]>>$.

    With the new $x$, the long-run level is $<<a>> + <<beta>> \times <<new_x>> = <<answer[2]>>$,
    and the gap is $<<new_gap>>$. Now $\Delta x = 0$, so the second forecast is
    $<<answer[0]>> - <<speed>> \times <<new_gap>> = <<answer[1]>>$.""",
    reread="Cointegration",
)
def error_correction(
    impact: float = 0.5,
    speed: float = 0.2,
    a: float = 3,
    beta: float = 0.8,
    y: float = 48,
    x: float = 50,
    rise: float = 4,
) -> Numbers:
    gap, level = y - a - beta * x, a + beta * (x + rise)
    require(2 <= abs(gap) <= 8, "the gap is too small or too large")

    def path(first: float, share: float = speed) -> list[float]:
        return [first, first - share * (first - level), level]

    moved = y + impact * rise
    first, second, _ = right = path(moved - speed * gap)
    return Numbers(
        right,
        {
            "That leaves out the correction of the gap.": [moved, moved, moved],
            "The x in the bracket is that of the period before.": path(moved - speed * (y - level)),
            "Check the sign: the correction moves y towards the long-run level.": (
                path(moved + speed * gap, -speed)
            ),
            "x changes only once. In the second step Δx is zero.": (
                [first, second + impact * rise, level]
            ),
            "Work out the gap again for the second step.": [first, first - speed * gap, level],
            "The long-run level uses the new x.": [first, second, a + beta * x],
        },
        decimals=2,
        working={"gap": gap, "new_x": x + rise, "new_gap": first - level},
    )


@exercise(
    "reg-transfer",
    "Expand the transfer function: its weights are β, βδ, βδ², …, and they start at lag b.",
    "A weight is a covariance over the variance of x*. Turn the correlation into that.",
    ask=r"""After prewhitening, $x^*$ has standard deviation <<sd_x>>, and $y^*$ has <<sd_y>>. The
    correlations of $y^*_t$ with $x^*_{t-k}$, for $k = 0, 1, 2, \dots$, begin <<ccf>>. The transfer
    function is $\beta L^b/(1 - \delta L)$. Find $b$, $\beta$, $\delta$ and the long-run effect of
    $x$ on $y$.""",
    vary={
        "b": range(1, 5),
        "r": [-0.5, -0.4, 0.3, 0.4, 0.5],
        "delta": [0.3, 0.4, 0.6, 0.7, 0.8],
        "sd_x": [0.5, 1.5, 2],
        "sd_y": [3, 6, 9],
    },
    solution=r"""The correlations start at lag $b = <<b>>$, and each later one is
    $\delta = <<delta>>$ times the last. A weight is the covariance over $\operatorname{Var} x^*$,
    which is the correlation times $\operatorname{sd} y^*/\operatorname{sd} x^*$. So
    $\beta = <<r>> \times <<sd_y>>/<<sd_x>> = <<answer[1]>>$. The long-run effect is the sum of the
    weights, $\beta/(1 - \delta) = <<answer[3]>>$.""",
    reread="Which lag? Cross-correlation",
)
def transfer(
    b: int = 2, r: float = 0.4, delta: float = 0.7, sd_x: float = 1.5, sd_y: float = 6
) -> Numbers:
    def with_weight(beta: float) -> list[float]:
        return [b, beta, delta, beta / (1 - delta)]

    beta = r * sd_y / sd_x
    return Numbers(
        with_weight(beta),
        {
            "A correlation has no units. Use the standard deviations to find β.": with_weight(r),
            "Your ratio of standard deviations is upside down.": with_weight(r * sd_x / sd_y),
            "Use the ratio of standard deviations, not of variances.": (
                with_weight(r * (sd_y / sd_x) ** 2)
            ),
            "That β is the covariance. Divide by the variance of x*.": with_weight(r * sd_x * sd_y),
            "The first correlation is at lag 0.": [b + 1, *with_weight(beta)[1:]],
            "The long-run effect adds up all the weights.": [b, beta, delta, beta],
        },
        decimals=2,
        working={"ccf": [0] * b + [r, r * delta, r * delta**2]},
        give="these four numbers as a list, to 2 decimals",
    )


@exercise(
    "reg-step-response",
    "After a permanent rise, every weight from lag 0 to lag h multiplies a higher x.",
    "Add the weights that are not zero, as a finite geometric sum. Count them with care.",
    ask=r"""The transfer function from $x$ to $y$ is $\beta L^{<<b>>}/(1 - \delta L)$. At date $t$,
    $x$ rises by one unit and stays there. Find the effect on $y_{t+h}$, for $h \ge <<b>>$.""",
    vary={"b": range(3, 9)},
    solution=r"""The weight at lag $k \ge <<b>>$ is $\beta\delta^{k - <<b>>}$, and the earlier ones
    are zero. All the weights up to lag $h$ multiply a higher $x$, so add them:

    $$\sum_{k=<<b>>}^{h}\beta\delta^{k - <<b>>} = <<answer>>.$$""",
    reread=["ARMAX: a lagged series beside the regressor", "Which lag? Cross-correlation"],
)
def step_response(b: int = 2) -> Formula:
    return Formula(
        f"beta (1 - delta^(h - {b - 1})) / (1 - delta)",
        {
            "That is one weight: the response to a pulse. Here x stays higher.": (
                f"beta delta^(h - {b})"
            ),
            "That is the long-run effect. Stop the sum at lag h.": "beta / (1 - delta)",
            "Your sum has one term too few. Try it at the first lag with an effect.": (
                f"beta (1 - delta^(h - {b})) / (1 - delta)"
            ),
            "The first weights are zero, because of the delay.": (
                "beta (1 - delta^(h + 1)) / (1 - delta)"
            ),
        },
        symbols={"beta": (0.5, 2), "delta": (0.3, 0.9), "h": range(b, b + 6)},
    )


@exercise(
    "reg-armax",
    "Each period's effect is β, plus φ times the effect of the period before.",
    "In the long run the effect stops changing. Put the same value on both sides, and solve.",
    ask=r"""In the ARMAX model $y_t = <<c>> + <<phi>>\,y_{t-1} + <<beta>>\,x_t + \varepsilon_t$,
    $x$ rises by one unit and stays there. What is the effect on $y$ in that period, two periods
    later, and in the long run?""",
    vary={"c": range(2, 9), "phi": steps(0.3, 0.9), "beta": [-2, -1.5, 0.5, 0.8, 1.5, 2, 3]},
    solution=r"""The immediate effect is $\beta = <<beta>>$. Each later effect is $\beta$ plus
    $\phi$ times the last, so two periods later it is
    $<<beta>>\,(1 + <<phi>> + <<phi>>^2) = <<answer[1]>>$. The limit is
    $<<beta>>/(1 - <<phi>>) = <<answer[2]>>$. The intercept does not enter.""",
    reread="ARMAX: a lagged series beside the regressor",
)
def armax(c: float = 2, phi: float = 0.6, beta: float = 1.5) -> Numbers:
    weights, total = beta * phi ** np.arange(3), beta / (1 - phi)
    later = weights.sum()
    return Numbers(
        [beta, later, total],
        {
            "That would hold with AR(1) errors. Here x also acts through the lagged y.": [beta] * 3,
            "That is the response to a pulse. Here x stays higher.": [beta, weights[2], 0],
            "Two periods later, the sum has three terms.": [beta, weights[:2].sum(), total],
            "The intercept is there with or without the rise.": (
                [beta, later, (c + beta) / (1 - phi)]
            ),
        },
        decimals=2,
        wrong=[[beta, weights[2], total], [beta, later, beta / (1 - phi**2)]],
    )


def _cross_correlations(y: np.ndarray, x: np.ndarray) -> np.ndarray:
    y, x = (y - y.mean()) / y.std(), (x - x.mean()) / x.std()
    return np.correlate(np.pad(y, LAGS[-1]), x, "valid") / len(y)


@exercise(
    "reg-delays",
    "The autocorrelation of x spreads each lag over its neighbours. How can you remove it?",
    "Pass `prewhiten=True` to `ae.plot.ccf`, and look for values far outside the band.",
    ask="""A series $y$ depends on an AR(1) series $x$ at exactly two lags. The pictures show the
    correlation of $y_t$ with $x_{t-k}$, before and after prewhitening. Which are the two lags?""",
    vary={"first": range(0, 5), "second": range(3, 10), "seed": SEEDS},
    solution=r"""In the first picture, the autocorrelation of $x$ spreads each effect over many
    lags. After prewhitening, the correlation at lag $k$ is proportional to the weight $\beta_k$.
    Only those at lags <<first>> and <<second>> are far outside the band.""",
    reread="Which lag? Cross-correlation",
)
def delays(first: int = 3, second: int = 6, seed: int = 18) -> Whole:
    require(second > first + 1, "the lags are not apart")
    phi = 0.9
    x = ARMA([phi]).simulate(310, seed)
    y = np.roll(x, first) + 0.7 * np.roll(x, second) + ARMA([0.5]).simulate(310, seed + 1)
    y, x = y[10:], x[10:]
    before = _cross_correlations(y, x)
    after = _cross_correlations(y[1:] - phi * y[:-1], x[1:] - phi * x[:-1])

    half = 1.96 / np.sqrt(len(y))
    grey = band(LAGS[[0, -1]], -half, half, color="grey")
    panels = [
        lag_panel("Before prewhitening", [stems(LAGS, before)]),
        lag_panel("After prewhitening", [grey, stems(LAGS, after)]),
    ]
    seen = LAGS[abs(after) > 2 * half] if np.sum(abs(after) > 1.3 * half) == 2 else None
    alt = "Two cross-correlation functions. After prewhitening, lags 0 to 10 have the values "
    alt += ", ".join(f"{r:.2f}" for r in after[LAGS >= 0])
    return Whole(
        [first, second],
        {
            "Those signs say that y leads. Here the past of x acts on y.": [-second, -first],
            "Those are the largest correlations before prewhitening.": (
                np.sort(LAGS[np.argsort(before)[-2:]])
            ),
            "Give the shorter delay first.": [second, first],
        },
        wrong=[[first + 1, second + 1], [first - 1, second - 1]],
        data={"y": y, "x": x},
        plot=Plot(panels, alt=alt, seen=seen),
        give="the two lags as a list, with the shorter first",
    )


@exercise(
    "reg-filter",
    "`y[1:] - phi * y[:-1]` is the filtered y. What must be done to x?",
    "The filtered equation still has a constant. `np.polyfit` with degree 1 fits one.",
)
def filtered_slope() -> Function:
    def star(z: np.ndarray, phi: float) -> np.ndarray:
        return z[1:] - phi * z[:-1]

    def slope(y: np.ndarray, x: np.ndarray) -> float:
        return np.cov(y, x)[0, 1] / np.var(x, ddof=1)

    x = 3 + ARMA([0.7]).simulate(40, 1)
    y = 5 + 2 * x + ARMA([0.6]).simulate(40, 2)
    return Function(
        lambda y, x, phi: slope(star(y, phi), star(x, phi)),
        {
            "That is plain OLS. You have not used φ.": lambda y, x, phi: slope(y, x),
            "Filter x as well as y.": lambda y, x, phi: slope(star(y, phi), x[1:]),
            "Subtract φ times the last value. You added it.": (
                lambda y, x, phi: slope(star(y, -phi), star(x, -phi))
            ),
            "The filtered regression needs a constant.": (
                lambda y, x, phi: star(y, phi) @ star(x, phi) / np.sum(star(x, phi) ** 2)
            ),
            "That is the slope of x on y.": lambda y, x, phi: slope(star(x, phi), star(y, phi)),
        },
        cases={
            "the true φ": (y, x, 0.6),
            "differences": (y, x, 1.0),
            "a negative φ": (y[:15], x[:15], -0.4),
            "no filter": (y, x, 0.0),
        },
    )


@exercise(
    "reg-okun",
    "Pass output as `exog`. With d = 1 it is differenced along with unemployment.",
    "The order is (1, 1, 0), and the constant of the changes is `drift=True`.",
)
def okun() -> Number:
    macro = datasets.load("us_macro_quarterly")
    output = 100 * np.log(macro["realgdp"])

    def slope(order: tuple[int, int, int], drift: bool = True, x: object = output) -> float:
        return fit(macro["unemp"], order, drift=drift, exog={"x": x}).params["x"]

    return Number(
        slope((1, 1, 0)),
        {
            "That is OLS on the changes. Give the error its AR term.": slope((0, 1, 0)),
            "Without a drift, zero growth would keep unemployment steady.": slope((1, 1, 0), False),
            "Measure output as 100 times its log.": 100 * slope((1, 1, 0)),
            "That is a model of the levels. Take one difference.": slope((1, 0, 0)),
        },
        decimals=3,
        wrong=[slope((0, 0, 0)), slope((1, 1, 0), x=output.diff().fillna(0))],
    )


@exercise(
    "reg-sunspots",
    "Draw the residuals of the regression. Do they look like white noise?",
    "What happened to false rejections between random walks as the sample grew?",
)
def sunspots() -> Choice:
    return Choice(
        "c",
        {
            "With a unit root in the error, more data give more false rejections.": "a",
            "Turned round, a simple regression has the very same t-ratio.": "b",
            "Any two series that rise give a high R². It is no evidence of a link.": "d",
        },
    )
