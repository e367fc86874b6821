"""Sheet 8: ARMA models."""

from collections.abc import Sequence

import numpy as np

from armaedu.charts.lags import correlogram_panel
from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import (
    Choice,
    Formula,
    Function,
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

MODEL = r"""A stationary series follows
    $y_t = <<c>> + <<phi>>\,y_{t-1} + \varepsilon_t + <<theta>>\,\varepsilon_{t-1}$, where the
    shocks are white noise."""
COEFFICIENTS = {"c": range(2, 10), "phi": steps(-0.8, 0.8), "theta": steps(-0.8, 0.8)}
LATE_MODEL = r"""Let $y_t = \phi\,y_{t-1} + \varepsilon_t + \theta\,\varepsilon_{t-<<k>>}$, where
    $|\phi| < 1$ and the shocks are white noise with variance $\sigma^2$."""
SYMBOLS = {"phi": (-0.9, 0.9), "theta": (-0.9, 0.9), "sigma": (0.5, 2)}
SHAPES = ((0.9, -0.6), (0.4, 0.8), (0.6, -0.9), (-0.7, 0.2))  # φ and θ of models 1 to 4


def mixed_model(c: float, phi: float, theta: float) -> ARMA:
    require(abs(phi + theta) > 0.15, "the two terms nearly cancel")
    return ARMA([phi], [theta], intercept=c)


def right_side(ar: Sequence[float], theta: float) -> str:
    """Write the terms of an ARMA(2,1) in LaTeX."""
    return terms(
        (ar[0], r"\,y_{t-1}"),
        (ar[1], r"\,y_{t-2}"),
        (1, r"\varepsilon_t"),
        (theta, r"\,\varepsilon_{t-1}"),
    )


@exercise(
    "arma-psi",
    "Follow one unit shock through the equation, date by date.",
    "After one period it acts through both terms. From then on, only through φ.",
    ask=MODEL + r" Find the weights $\psi_1$, $\psi_2$ and $\psi_3$ of its MA($\infty$) form.",
    vary=COEFFICIENTS,
    solution=r"""Match powers of $L$ in $(1 - \phi L)\,\psi(L) = 1 + \theta L$. This gives
    $\psi_1 = <<phi>> + <<theta>>$, and then $\psi_j = <<phi>>\,\psi_{j-1}$. So the weights are
    <<answer>>.""",
    reread="The weights of an ARMA(1,1)",
)
def psi(c: float = 2, phi: float = 0.6, theta: float = 0.3) -> Numbers:
    model = mixed_model(c, phi, theta)
    return Numbers(
        model.psi(3)[1:],
        {
            "Your list starts at ψ₀, one lag too early.": model.psi(2),
            "Check the sign of θ: the two effects add.": ARMA([phi], [-theta]).psi(3)[1:],
            "That is the response of the AR part alone.": ARMA([phi]).psi(3)[1:],
            "The MA term changes y, and so changes later weights too, through φ.": [
                phi + theta,
                phi**2,
                phi**3,
            ],
        },
        wrong=[model.acf(3)[1:], -model.pi(3)[1:], (phi + theta) ** np.arange(1, 4)],
    )


@exercise(
    "arma-long-ar",
    "Divide the whole equation, constant included, by θ(L).",
    "On a constant, L acts as 1. The π weights change sign when they move to the right.",
    ask=MODEL + r" Write it as $y_t = a_0 + a_1y_{t-1} + a_2y_{t-2} + \dots + \varepsilon_t$.",
    vary=COEFFICIENTS,
    solution=r"""Divide the equation by $1 + <<theta>>L$. On the constant $L$ acts as 1, so
    $a_0 = <<c>>/(1 + <<theta>>) = <<answer[0]>>$. The other coefficients are
    $a_j = -\pi_j = (\phi + \theta)(-\theta)^{j-1}$, so $a_1 = <<answer[1]>>$ and
    $a_2 = <<answer[2]>>$.""",
    reread="The weights of an ARMA(1,1)",
)
def long_ar(c: float = 2, phi: float = 0.6, theta: float = 0.3) -> Numbers:
    model = mixed_model(c, phi, theta)
    constant, slopes = c / (1 + theta), -model.pi(2)[1:]
    return Numbers(
        [constant, *slopes],
        {
            "The slopes are right, but the constant must be divided by θ(1).": [c, *slopes],
            "The slopes are right, but that is the mean, not the intercept.": [model.mean, *slopes],
            "Those are the π weights. Move them to the right-hand side.": [constant, *-slopes],
            "Each slope is −θ times the one before.": [constant, slopes[0], -slopes[1]],
        },
        wrong=[[c / (1 - theta), *slopes], [constant, *model.psi(2)[1:]], [c, phi, 0]],
        give="$a_0$, $a_1$ and $a_2$, to 3 significant figures",
    )


@exercise(
    "arma-rho",
    "Find γ(0) in units of σ², and then γ(1) = φγ(0) + θσ².",
    "Divide the one by the other. Later lags follow the AR recursion.",
    ask=MODEL + r" Find its autocorrelations $\rho(1)$ and $\rho(2)$.",
    vary=COEFFICIENTS,
    solution=r"""Take $\sigma^2 = 1$, since it cancels. Then

    $$\gamma(0) = \frac{1 + 2\phi\theta + \theta^2}{1 - \phi^2} = <<gamma[0]>>, \qquad
    \gamma(1) = <<phi>>\,\gamma(0) + <<theta>> = <<gamma[1]>>.$$

    Their ratio is $\rho(1) = <<answer[0]>>$. From lag 2 the AR recursion holds, so
    $\rho(2) = <<phi>>\,\rho(1) = <<answer[1]>>$.""",
    reread="The autocorrelations",
)
def rho(c: float = 2, phi: float = 0.6, theta: float = 0.3) -> Numbers:
    model = mixed_model(c, phi, theta)
    first, decay = model.acf(1)[1], np.array([1, phi])
    return Numbers(
        first * decay,
        {
            "That is the AR part alone. The MA term changes ρ(1).": phi * decay,
            "Those are the ψ weights, which are not correlations.": model.psi(2)[1:],
            "Those are autocovariances. Divide by γ(0).": model.acovf(2)[1:],
            "Check the sign of θ.": ARMA([phi], [-theta]).acf(2)[1:],
            "ρ(1) is right, but the rate of decay is φ, not ρ(1).": [first, first**2],
            "ρ(1) is right, but with an AR term the ACF does not cut off.": [first, 0],
        },
        wrong=[
            (phi + theta / (1 + theta**2)) * decay,  # ρ(1) of an AR(1) plus that of an MA(1)
            (phi + theta * (1 - phi**2)) * decay,  # with the γ(0) of an AR(1)
            (1 + phi * theta) * (phi + theta) / (1 + theta**2) * decay,
        ],
        working={"gamma": model.acovf(1)},
    )


def four_shapes(rng: np.random.Generator) -> list[list[float]]:
    """Return φ and θ for a slow decay, a fast one, a negative one and an alternating one."""
    return [
        [rng.choice([0.85, 0.9]), rng.choice([-0.6, -0.5, -0.4])],
        [rng.choice([0.3, 0.4, 0.5]), rng.choice([0.6, 0.7, 0.8])],
        [rng.choice([0.4, 0.5, 0.6]), -0.9],
        [rng.choice([-0.8, -0.7]), rng.choice([0.2, 0.3, 0.4])],
    ]


def shape_seen(first: float, second: float) -> int:
    """Say which of those four shapes starts with these two spikes."""
    if first * second < 0:
        return 4
    if first < 0:
        return 3
    return 1 if second / first > 0.7 else 2


@exercise(
    "arma-shapes",
    "The first autocorrelation has the sign of φ + θ.",
    "From lag 2 on, each spike is φ times the one before.",
    ask=r"""These are the exact ACFs of four models
    $y_t = \phi\,y_{t-1} + \varepsilon_t + \theta\,\varepsilon_{t-1}$. Which model has each?

    1. $(\phi, \theta) = (<<pairs[0]>>)$
    2. $(\phi, \theta) = (<<pairs[1]>>)$
    3. $(\phi, \theta) = (<<pairs[2]>>)$
    4. $(\phi, \theta) = (<<pairs[3]>>)$""",
    vary={"pairs": four_shapes, "models": lambda rng: rng.permutation(4) + 1},
    solution=r"""After lag 1, each spike is $\phi$ times the one before. Only <<names[3]>>
    alternates, so it has the negative $\phi$ of model 4. <<names[2]>> stays negative, so $\phi > 0$
    and $\phi + \theta < 0$: model 3. Of the other two, <<names[0]>> decays more slowly, so it is
    model 1, and <<names[1]>> is model 2. The list is <<answer>>.""",
    reread="The shapes of the ACF and PACF",
)
def shapes(
    pairs: Sequence[Sequence[float]] = SHAPES, models: Sequence[int] = (3, 1, 4, 2)
) -> Whole:
    data, panels, seen = {}, [], []
    alt = "Four ACFs that tail off. At lags 1 and 2:"
    for name, number in zip("ABCD", models, strict=True):
        phi, theta = pairs[number - 1]
        model = data[name] = ARMA([phi], [theta])
        panels.append(correlogram_panel("acf", model=model, lags=10))
        panels[-1].title = name
        _, first, second = model.acf(2)
        seen.append(shape_seen(first, second))
        alt += f" {name} has {first:.2f} and {second:.2f}."

    places = np.argsort(models)
    return Whole(
        models,
        {
            "φ sets the rate of decay, not the height of the first spike.": swapped(models, 1, 2),
            "A negative φ makes the ACF alternate. It does not keep it negative.": swapped(
                models, 3, 4
            ),
        },
        wrong=[places + 1],  # the pictures, listed by model
        data=data,
        plot=Plot(panels, alt=alt, seen=seen),
        working={"names": ["ABCD"[i] for i in places]},
        give="the models' numbers for A, B, C and D, as a list",
    )


@exercise(
    "arma-late-psi",
    "Use the recursion for the weights. The MA coefficient at lag 1 is zero.",
    "Find ψ₁ and ψ₂. After that, each weight is φ times the one before.",
    ask=LATE_MODEL + r" Find the weight $\psi_j$ of its MA($\infty$) form, for $j \ge <<k>>$.",
    vary={"k": [2, 3, 4, 5, 6, 12]},
    solution=r"""The recursion is $\psi_j = \theta_j + \phi\,\psi_{j-1}$, and $\theta_j$ is zero
    except at lag <<k>>. So $\psi_j = \phi^j$ before that lag, and
    $\psi_{<<k>>} = \phi^{<<k>>} + \theta$. Each later step multiplies by $\phi$:

    $$\psi_j = <<answer>>.$$""",
    reread="The weights of an ARMA(1,1)",
)
def late_psi(k: int = 2) -> Formula:
    return Formula(
        f"(phi^{k} + theta) phi^(j - {k})",
        {
            "That is for an MA term at lag 1.": "(phi + theta) phi^(j - 1)",
            "That is the response of the AR part alone.": "phi^j",
            "The effect of the MA term decays too.": "phi^j + theta",
            "The MA coefficient enters with a plus sign.": f"(phi^{k} - theta) phi^(j - {k})",
            "Your power of φ is one too high. Try your formula at the first j.": (
                f"(phi^{k} + theta) phi^(j - {k - 1})"
            ),
        },
        symbols={"phi": (-0.9, 0.9), "theta": (-0.9, 0.9), "j": range(k, k + 6)},
    )


@exercise(
    "arma-late-lag-one",
    "Multiply the equation by the previous value of y, and take expectations.",
    "The shock of two periods ago is part of that value. What weight does it have there?",
)
def late_lag_one() -> Formula:
    gamma0 = "sigma^2 (1 + 2 theta phi^2 + theta^2) / (1 - phi^2)"
    return Formula(
        "phi gamma_0 + phi theta sigma^2",
        {
            "The AR recursion holds only after lag q. One shock still enters here.": "phi gamma_0",
            "The shared shock has the weight ψ₁ in the previous value, not 1.": (
                "phi gamma_0 + theta sigma^2"
            ),
            "In this model ψ₁ does not contain θ.": "phi gamma_0 + theta (phi + theta) sigma^2",
            "The shared shock has the weight ψ₁ in the previous value, not ψ₂.": (
                "phi gamma_0 + theta (phi^2 + theta) sigma^2"
            ),
            "The term from the shock needs its variance.": "phi gamma_0 + phi theta",
        },
        symbols={**SYMBOLS, "gamma_0": gamma0},
    )


@exercise(
    "arma-late-variance",
    "Multiply the equation by y itself. Both shocks are part of it, with weights ψ₀ and ψ₂.",
    "That gives γ(0) in terms of γ(1). Put in your equation for γ(1), and solve.",
    ask=LATE_MODEL + " Find the variance of $y_t$.",
    vary={"k": [2, 3, 4, 5, 6]},
    solution=r"""Take the variance of both sides. The only correlated terms on the right are
    $y_{t-1}$ and $\varepsilon_{t-<<k>>}$, whose covariance is
    $\psi_{<<before>>}\sigma^2 = \phi^{<<before>>}\sigma^2$. So

    $$\gamma(0) = \phi^2\gamma(0) + (1 + \theta^2)\,\sigma^2 + 2\theta\phi^{<<k>>}\sigma^2,$$

    and $\gamma(0) = <<answer>>$.""",
    reread=["The autocorrelations", "Any order"],
)
def late_variance(k: int = 2) -> Formula:
    top = f"sigma^2 (1 + 2 theta phi^{k} + theta^2)"
    return Formula(
        f"{top} / (1 - phi^2)",
        {
            "The lagged shock is correlated with the previous value of y.": (
                "sigma^2 (1 + theta^2) / (1 - phi^2)"
            ),
            "That is for an MA term at lag 1.": (
                "sigma^2 (1 + 2 theta phi + theta^2) / (1 - phi^2)"
            ),
            "The covariance of the lagged shock and the previous value enters twice.": (
                f"sigma^2 (1 + theta phi^{k} + theta^2) / (1 - phi^2)"
            ),
            "γ(0) is on both sides of your equation. Solve for it.": top,
        },
        symbols=SYMBOLS,
        working={"before": k - 1},
    )


@exercise(
    "arma-recursion",
    "Each weight is the MA coefficient at its lag, plus the φs times the two weights before it.",
    "Start from ψ₀ = 1. The MA coefficient enters directly at the first step only.",
    ask=r"""A stationary series follows $y_t = <<model>>$. Find the weights $\psi_1$, $\psi_2$ and
    $\psi_3$ of its MA($\infty$) form.""",
    vary={"phi1": steps(-1.2, 1.2), "phi2": steps(-0.6, 0.4), "theta": steps(-0.8, 0.8)},
    solution=r"""Use $\psi_j = \theta_j + \phi_1\psi_{j-1} + \phi_2\psi_{j-2}$, from $\psi_0 = 1$:

    $$\begin{aligned} \psi_1 &= <<theta>> + <<phi1>> = <<psi[1]>> \\
    \psi_2 &= <<phi1>> \times <<psi[1]>> + <<phi2>> = <<psi[2]>> \\
    \psi_3 &= <<phi1>> \times <<psi[2]>> + <<phi2>> \times <<psi[1]>> = <<psi[3]>>
    \end{aligned}$$""",
    reread="The weights of an ARMA(1,1)",
)
def recursion(phi1: float = 0.9, phi2: float = -0.4, theta: float = 0.5) -> Numbers:
    ar = [phi1, phi2]
    model = ARMA(ar, [theta])
    psi = model.psi(3)
    require(model.is_stationary and min(abs(psi)) > 0.05, "a weight is too small, or they grow")
    return Numbers(
        psi[1:],
        {
            "Your list starts at ψ₀, one lag too early.": psi[:3],
            "The MA coefficient enters with a plus sign.": ARMA(ar, [-theta]).psi(3)[1:],
            "That is the response of the AR part alone.": ARMA(ar).psi(3)[1:],
            "From lag 2 on, the second AR term enters too.": ARMA([phi1], [theta]).psi(3)[1:],
            "θ enters directly at lag 1 only.": ARMA(ar, [theta] * 3).psi(3)[1:],
        },
        wrong=[ARMA([phi1, -phi2], [theta]).psi(3)[1:], ARMA(ar[::-1], [theta]).psi(3)[1:]],
        working={"model": right_side(ar, theta), "psi": psi},
    )


@exercise(
    "arma-response",
    "Match the coefficients of each power of L in φ(L)ψ(L) = θ(L).",
    "Each weight is its own θ (zero beyond q), plus the φs times the weights before it.",
)
def response() -> Function:
    def right(ar: list[float], ma: list[float], n: int) -> np.ndarray:
        return lfilter([1.0, *ma], [1.0, *np.negative(ar)], np.eye(n + 1)[0])

    return Function(
        right,
        {
            "The MA coefficients enter with plus signs.": lambda ar, ma, n: right(
                ar, np.negative(ma), n
            ),
            "On the right-hand side the AR coefficients have plus signs.": lambda ar, ma, n: right(
                np.negative(ar), ma, n
            ),
            "Start the list with ψ₀.": lambda ar, ma, n: right(ar, ma, n)[1:],
            "φ₁ goes with the most recent weight.": lambda ar, ma, n: right(ar[::-1], ma, n),
        },
        wrong=[lambda ar, ma, n: right(ar, ma, n)[:-1], lambda ar, ma, n: right(ar[:1], ma[:1], n)],
        cases={
            "an ARMA(1,1)": ([0.6], [0.3], 4),
            "no MA part": ([1.2, -0.5], [], 5),
            "no AR part": ([], [0.4, -0.2], 4),
            "an ARMA(3,2)": ([0.5, -0.2, 0.3], [0.4, 0.1], 6),
            "n below q": ([0.5], [0.3, 0.2, 0.1], 1),
        },
    )


@exercise(
    "arma-inflation",
    "Fit each model with `ae.fit`, and read the coefficients from `.params`.",
    "You need ψ₈ of each. In the mixed model the first step differs from the other seven.",
)
def inflation() -> Numbers:
    y = 400 * np.log(datasets.load("us_macro_quarterly")["cpi"]).diff().dropna()
    pure, mixed = (fit(y, (1, 0, q)).process for q in (0, 1))
    first = pure.psi(8)[8]
    return Numbers(
        [first, mixed.psi(8)[8]],
        {
            "The mixed model's response is not a power of φ alone.": [first, mixed.ar[0] ** 8],
            "Your responses are one lag early: the shock's own quarter is lag 0.": [
                pure.psi(7)[7],
                mixed.psi(7)[7],
            ],
            "The second number is an autocorrelation, not a response.": [first, mixed.acf(8)[8]],
        },
        wrong=[[pure.psi(9)[9], mixed.psi(9)[9]], [pure.psi(8).sum(), mixed.psi(8).sum()]],
        decimals=3,
    )


@exercise(
    "arma-verdict",
    "Which polynomial decides stationarity, and which invertibility?",
    "Factor 1 − 1.3z + 0.4z² and 1 + 1.5z.",
    ask=r"Is the model $y_t = <<model>>$ stationary (and causal)? Is it invertible?",
    vary={
        "larger": [-1.2, -0.9, -0.8, 0.8, 0.9, 1.1, 1.2, 1.5],
        "smaller": [-0.5, -0.4, 0.4, 0.5, 0.6],
        "theta": [-2, -1.4, -0.7, -0.3, 0.3, 0.7, 1.3, 1.5],
    },
    solution=r"""The AR polynomial factors as $(1 - <<larger>>L)(1 - <<smaller>>L)$, so its inverse
    roots are $<<larger>>$ and $<<smaller>>$. The model is stationary if both are inside the unit
    circle. The MA inverse root is $<<ma_root>>$, and the model is invertible if that is inside.
    So the answer is (<<answer>>).""",
    reread="Two polynomials, two conditions",
)
def verdict(larger: float = 0.8, smaller: float = 0.5, theta: float = 1.5) -> Choice:
    require(theta != -larger, "the two sides share a root")
    is_stationary, is_invertible = abs(larger) < 1, abs(theta) < 1
    options = {(True, True): "a", (True, False): "b", (False, True): "c", (False, False): "d"}
    ar = [larger + smaller, -larger * smaller]
    return Choice.among(
        options[is_stationary, is_invertible],
        {
            "a": "That needs all three inverse roots inside the circle. Find each of them.",
            "b": "That needs both AR inverse roots inside the circle, and the MA one outside.",
            "c": "That needs an AR inverse root outside the circle, and the MA one inside.",
            "d": "Each side would need an inverse root outside the circle. Check them separately.",
        },
        wording={
            "a": "It is both stationary and invertible.",
            "b": "It is stationary, but not invertible.",
            "c": "It is invertible, but not stationary.",
            "d": "It is neither.",
        },
        working={"model": right_side(ar, theta), "ma_root": -theta},
    )


@exercise(
    "arma-noise",
    "Apply 1 − φL to y, and find γ(0) and γ(1) of what is left on the right.",
    "Match them to (1 + θ²)σ² and θσ². Their ratio gives a quadratic in θ.",
    ask=r"""The signal $x_t = <<phi>>\,x_{t-1} + v_t$ is observed as $y_t = x_t + u_t$. The white
    noises $v_t$ and $u_t$ are independent, with variances <<var_v>> and <<var_u>>. Then
    $y_t = <<phi>>\,y_{t-1} + \varepsilon_t + \theta\varepsilon_{t-1}$. Find the invertible
    $\theta$, and the variance $\sigma^2$ of $\varepsilon_t$.""",
    vary={"phi": [-0.8, -0.6, *steps(0.5, 0.9)], "var_v": [1, 2, 3], "var_u": [1, 2, 4, 5]},
    solution=r"""Applying $1 - <<phi>>L$ to $y_t$ leaves $v_t + u_t - <<phi>>\,u_{t-1}$. This has
    variance $<<var_v>> + (1 + <<phi>>^2) \times <<var_u>> = <<gamma0>>$ and first autocovariance
    $<<gamma1>>$. An MA(1) matches these if $\theta/(1 + \theta^2) = <<gamma1>>/<<gamma0>>$. The
    invertible solution is $\theta = <<answer[0]>>$, and then
    $\sigma^2 = <<gamma1>>/\theta = <<answer[1]>>$.""",
    reread="A real series: the Nile",
)
def noise(phi: float = 0.8, var_v: float = 1, var_u: float = 1) -> Numbers:
    gamma0, gamma1 = var_v + (1 + phi**2) * var_u, -phi * var_u
    theta, other = sorted(np.roots([gamma1, -gamma0, gamma1]), key=abs)
    sigma2 = gamma1 / theta
    return Numbers(
        [theta, sigma2],
        {
            "That is the equivalent model that is not invertible.": [other, gamma1 / other],
            "θ has the sign of the first autocovariance of the right-hand side.": [-theta, sigma2],
            "θ is right, but that is the variance of the whole MA part.": [theta, gamma0],
            "θ is right, but that is σ, not σ².": [theta, np.sqrt(sigma2)],
            "The signal's shock has no lagged term, so the two shocks cannot just be added.": [
                -phi,
                var_v + var_u,
            ],
            "That describes the noise's terms alone. The signal's shock is there too.": [
                -phi,
                var_u,
            ],
        },
        wrong=[[gamma1 / gamma0, gamma0], [theta, var_v], [theta, var_v + var_u]],
        working={"gamma0": gamma0, "gamma1": gamma1},
        give=r"$\theta$ and then $\sigma^2$, to 3 significant figures",
    )
