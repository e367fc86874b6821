"""Sheet 16: VAR and VARMA."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from armaedu.charts.vector import response_panels
from armaedu.data import datasets
from armaedu.inference.vector.var import fit_var
from armaedu.practice.authoring import (
    Choice,
    Formula,
    Function,
    Number,
    Numbers,
    Plot,
    Roots,
    exercise,
    require,
    steps,
)
from armaedu.theory.varma import VARMA

Matrix = Sequence[Sequence[float]]

C, PHI, SIGMA = (1.0, 2.0), ((0.6, 0.4), (0.1, 0.3)), ((4.0, 1.2), (1.2, 1.0))
SECOND_LAG = 0.2 * np.eye(2)
PICTURE_TICKS = (-0.8, -0.4, 0, 0.4, 0.8)  # every entry is on a tick, or half way between two
MODEL = r"""Two series follow the VAR(1) $y_t = \Phi\,y_{t-1} + \varepsilon_t$. Its coefficients
    and the covariance matrix of its shocks are

    $$\Phi = <<matrix>>, \qquad \Sigma = <<covariance>>.$$

    """
FEEDBACK = r"""Two stationary series follow $x_t = a\,y_{t-1} + u_t$ and $y_t = b\,x_{t-1} + v_t$.
    The shocks are white noise, uncorrelated with each other at all lags, with
    $\operatorname{Var} u_t = \sigma^2$ and $\operatorname{Var} v_t = <<k>>\sigma^2$."""
FEEDBACK_SYMBOLS = {"a": (0.2, 0.9), "b": (-0.9, 0.9), "sigma": (0.5, 2)}


def _stable_matrix(rng: np.random.Generator) -> np.ndarray:
    """Draw a matrix of tenths, whose eigenvalues are different tenths inside the unit circle."""
    while True:
        first, second, corner = rng.integers(-5, 10, 3).tolist()
        other = first + second - corner  # the trace is the sum of the eigenvalues
        product = corner * other - first * second  # and the determinant is their product
        above = int(rng.integers(1, 7))
        if first == second or 0 in (first, second, product) or product % above:
            continue
        matrix = np.array([[corner, above], [product // above, other]])
        if abs(matrix).max() < 10:
            return matrix / 10


def _covariance(rng: np.random.Generator) -> np.ndarray:
    """Draw a covariance matrix whose Cholesky factor has short entries."""
    first, second = rng.choice([2, 3, 4]), rng.choice([1, 2, 5])
    covariance = round(rng.choice([-0.8, -0.6, 0.6, 0.8]) * first * second, 1)
    return np.array([[first**2, covariance], [covariance, second**2]])


@exercise(
    "var-eigenvalues",
    "Solve det(λI − Φ) = 0.",
    "For two series that is λ² − (trace)λ + (determinant) = 0.",
    ask=r"""A VAR(1) has the coefficient matrix $$\Phi = <<matrix>>.$$ To check that it is stable,
    find the eigenvalues of $\Phi$.""",
    vary={"matrix": _stable_matrix},
    solution=r"""The trace is $<<trace>>$, and the determinant is $<<determinant>>$. The eigenvalues
    solve $\lambda^2 - <<trace>>\,\lambda + <<determinant>> = 0$, so they are <<answer[0]>> and
    <<answer[1]>>. Both are inside the unit circle, so the VAR is stable.""",
    reread="Stability",
)
def eigenvalues(matrix: Matrix = PHI) -> Roots:
    Phi = np.array(matrix)
    right = np.linalg.eigvals(Phi)
    require(0.05 < abs(np.trace(Phi)) < 0.95, "the quadratic has a coefficient of 0 or 1")
    return Roots(
        right,
        {
            "The diagonal gives the eigenvalues only when the matrix is triangular.": np.diag(Phi),
            "Those are the roots of det Φ(z). The eigenvalues are their reciprocals.": 1 / right,
            "Check the sign of the trace in your quadratic.": -right,
        },
        wrong=[Phi.sum(axis=1), np.linalg.eigvals(Phi * [[1, -1], [1, 1]]), 1 - right],
        working={"trace": np.trace(Phi), "determinant": right.prod()},
    )


@exercise(
    "var-mean",
    "Take expectations of both equations. That leaves two equations in two unknowns.",
    "Solve (I − Φ)μ = c.",
    ask=r"""A stable VAR(1), $y_t = c + \Phi\,y_{t-1} + \varepsilon_t$, has

    $$c = \begin{pmatrix} <<c1>> \\ <<c2>> \end{pmatrix}, \qquad \Phi = <<matrix>>.$$

    Find the means of the two series.""",
    vary={"c1": range(1, 7), "c2": range(1, 7), "matrix": _stable_matrix},
    solution=r"""Take expectations, to get $(I - \Phi)\,\mu = c$. The determinant of $I - \Phi$ is
    <<determinant>>, so

    $$\mu = \frac{1}{<<determinant>>} <<adjugate>> \begin{pmatrix} <<c1>> \\ <<c2>> \end{pmatrix}.$$

    The means are <<answer[0]>> and <<answer[1]>>.""",
    reread="Stability",
)
def mean(c1: float = C[0], c2: float = C[1], matrix: Matrix = PHI) -> Numbers:
    c, Phi = np.array([c1, c2]), np.array(matrix)
    left = np.eye(2) - Phi
    right, determinant = np.linalg.solve(left, c), np.linalg.det(left)
    require(abs(right).min() > 0.5, "a mean is too near zero")
    return Numbers(
        right,
        {
            "Those are the intercepts.": c,
            "You treated each series as an AR(1). Each mean depends on the other.": (
                c / np.diag(left)
            ),
            "Your Φ is transposed. Each row is an equation.": np.linalg.solve(left.T, c),
        },
        wrong=[left @ c, c + Phi @ c, np.linalg.solve(np.eye(2) + Phi, c)],
        working={"determinant": determinant, "adjugate": determinant * np.linalg.inv(left)},
    )


@exercise(
    "var-mse",
    "Two steps ahead, the error is the second shock plus Φ times the first.",
    "You need the diagonal of Σ + ΦΣΦ′. The covariance of the shocks enters it.",
    ask=MODEL + "Find the standard errors of the two forecasts for two periods ahead.",
    vary={"matrix": _stable_matrix, "covariance": _covariance},
    solution=r"""The error is $\varepsilon_{n+2} + \Phi\,\varepsilon_{n+1}$, so its covariance
    matrix is

    $$\Sigma + \Phi\Sigma\Phi' = <<covariance>> + <<added>>.$$

    Add the diagonal entries, and take square roots: <<answer[0]>> and <<answer[1]>>.""",
    reread="Forecasts",
)
def two_step_errors(matrix: Matrix = PHI, covariance: Matrix = SIGMA) -> Numbers:
    def se(mse: np.ndarray) -> np.ndarray:
        return np.sqrt(abs(np.diag(mse)))

    Phi, Sigma = np.array(matrix), np.array(covariance)
    added, diagonal = Phi @ Sigma @ Phi.T, np.diag(np.diag(Sigma))
    return Numbers(
        se(Sigma + added),
        {
            "Those are variances.": np.diag(Sigma + added),
            "You computed Φ′ΣΦ. The transpose belongs on the right.": (
                se(Sigma + Phi.T @ Sigma @ Phi)
            ),
            "You left out the covariance of the two shocks.": se(Sigma + Phi @ diagonal @ Phi.T),
            "Those are for one step ahead.": se(Sigma),
        },
        wrong=[
            se(added),  # the latest shock left out
            se(Sigma + Phi * Sigma * Phi),  # products taken entry by entry
            se(Sigma + Phi @ Sigma),
            se(Sigma + added + Phi @ added @ Phi.T),  # three steps
        ],
        working={"added": added},
    )


@exercise(
    "var-cholesky",
    "Read σ₁, σ₂ and the correlation r from Σ, and build P. You need its first column.",
    "That column is the impact. Multiply it by Φ to move one period on.",
    ask=MODEL
    + """Orthogonalise the shocks, with series 1 ordered first. The first orthogonal shock rises by
    one standard deviation. Find the responses of the two series *one period later*.""",
    vary={"matrix": _stable_matrix, "covariance": _covariance},
    solution=r"""The first column of the Cholesky factor holds $\sigma_1 = <<impact[0]>>$ and
    $\Sigma_{21}/\sigma_1 = <<impact[1]>>$. This is the impact. Multiply it by $\Phi$:

    $$<<matrix>> \begin{pmatrix} <<impact[0]>> \\ <<impact[1]>> \end{pmatrix}
    = \begin{pmatrix} <<answer[0]>> \\ <<answer[1]>> \end{pmatrix}.$$""",
    reread="Impulse responses",
)
def orthogonal_response(matrix: Matrix = PHI, covariance: Matrix = SIGMA) -> Numbers:
    Phi, Sigma = np.array(matrix), np.array(covariance)
    P = np.linalg.cholesky(Sigma)
    impact = P[:, 0]
    require(abs(Phi @ impact).min() > 0.05, "a response is too near zero")
    return Numbers(
        Phi @ impact,
        {
            "That is the impact. Go one period further.": impact,
            "That is the response to a unit shock that is not orthogonalised.": Phi[:, 0],
            "The first orthogonal shock moves the second series at once, too.": Phi[:, 0] * P[0, 0],
            "The order of the product matters: P acts first, so it goes on the right.": (
                (P @ Phi)[:, 0]
            ),
            "A shock is a column of the response matrix. You took a row.": (Phi @ P)[0],
            "You used Σ where its Cholesky factor belongs.": Phi @ Sigma[:, 0],
        },
        wrong=[(Phi @ P)[:, 1], Phi.T @ impact, Phi @ impact / P[0, 0], Phi @ Phi @ impact],
        working={"impact": impact},
    )


def _times(k: int, symbol: str = "") -> str:
    """Write k times a symbol, without a factor of 1."""
    return symbol if k == 1 else f"{k}{symbol}"


@exercise(
    "var-feedback-variance",
    "Take the variance of each equation. A shock is uncorrelated with last period's values.",
    "That gives two equations in the two variances. Substitute one into the other.",
    ask=FEEDBACK + r" Find the variance of $x_t$.",
    vary={"k": range(2, 8)},
    solution=r"""Each shock is uncorrelated with the past. So the two variances satisfy
    $V_x = a^2 V_y + \sigma^2$ and $V_y = b^2 V_x + <<k>>\sigma^2$. Substitute the second equation
    into the first, and solve: $$V_x = <<answer>>.$$""",
    reread="Autocovariances",
)
def feedback_variance(k: int = 1) -> Formula:
    shocks = f"sigma^2 (1 + {_times(k, 'a^2')})"
    return Formula(
        f"{shocks} / (1 - a^2 b^2)",
        {
            "x is not an AR(1) in its own last value. It depends on the last y.": (
                "sigma^2 / (1 - a^2)"
            ),
            "The variance of y is more than that of its shock, because y depends on x.": shocks,
            "The shock of y reaches x too.": "sigma^2 / (1 - a^2 b^2)",
            "Each coefficient is squared in a variance.": f"{shocks} / (1 - a b)",
            "That is the variance of y.": f"sigma^2 ({k} + b^2) / (1 - a^2 b^2)",
        },
        symbols=FEEDBACK_SYMBOLS,
    )


@exercise(
    "var-feedback-covariance",
    "Take the covariance of each side of the equation for x with the last y.",
    "The shock drops out, and what is left needs the variance of y.",
)
def feedback_covariance() -> Formula:
    return Formula(
        "a sigma^2 (1 + b^2) / (1 - a^2 b^2)",
        {
            "That is the covariance of y with the last x. The order matters.": (
                "b sigma^2 (1 + a^2) / (1 - a^2 b^2)"
            ),
            "You need the variance of y here, not that of x.": (
                "a sigma^2 (1 + a^2) / (1 - a^2 b^2)"
            ),
            "The variance of y is more than that of its shock.": "a sigma^2",
            "A coefficient is not squared in a covariance.": (
                "a^2 sigma^2 (1 + b^2) / (1 - a^2 b^2)"
            ),
        },
        symbols=FEEDBACK_SYMBOLS,
    )


@exercise(
    "var-feedback-alone",
    "Substitute the equation for the last y into the equation for x.",
    "Show that the two shocks together are white noise. Then x is an autoregression.",
    ask=FEEDBACK
    + r""" Find the variance of the error of the best linear forecast of $x_t$ from the past of $x$
    alone.""",
    vary={"k": range(2, 8)},
    solution=r"""Substitute for $y_{t-1}$, to get $x_t = ab\,x_{t-2} + w_t$, with
    $w_t = u_t + a\,v_{t-1}$. Different dates of $w$ share no shock, so it is white noise, and it is
    uncorrelated with the past of $x$. So it is the forecast error. Its variance is
    $\sigma^2 + a^2 \times <<k>>\sigma^2 = <<answer>>$.""",
    reread="Who helps to predict whom?",
)
def feedback_alone(k: int = 1) -> Formula:
    right = f"sigma^2 (1 + {_times(k, 'a^2')})"
    return Formula(
        right,
        {
            "That needs the last y, which this forecast does not know.": "sigma^2",
            "That is the variance of x. Its own past does predict part of it.": (
                f"{right} / (1 - a^2 b^2)"
            ),
            "The coefficient is squared in a variance.": f"sigma^2 (1 + {k} a)",
            "The shock of y reaches x through the coefficient a.": f"sigma^2 (1 + {k} b^2)",
        },
        symbols=FEEDBACK_SYMBOLS,
    )


def _matrix_of_fifths(rng: np.random.Generator) -> np.ndarray:
    return rng.choice(steps(-0.8, 0.8, 0.2), (2, 2))


@exercise(
    "var-picture",
    "At lag h the responses are the entries of Φ to the power h. Which lag shows Φ itself?",
    "Row i, column j is the effect of shock j on series i. Read the titles.",
    ask=r"""These are the impulse responses of a VAR(1), to one unit of each shock. They are not
    orthogonalised. The entries of its $\Phi$ are multiples of 0.2. What is $\Phi$?""",
    vary={"matrix": _matrix_of_fifths},
    solution=r"""The responses at lag $h$ are $\Phi^h$, so read each panel at lag 1. The panels have
    a row for each series and a column for each shock, as the matrix does:

    $$\Phi = <<answer>>.$$""",
    reread="Impulse responses",
)
def picture(matrix: Matrix = ((0.8, -0.6), (0.4, 0.2))) -> Numbers:
    Phi = np.array(matrix)
    require(abs(np.linalg.eigvals(Phi)).max() < 0.9, "the responses decay too slowly")
    model = VARMA([Phi])
    panels = response_panels({"": model}, lags=6, orthogonal=False, cumulative=False)
    responses = np.array([panel.marks[-1].y for panel in panels])
    alt = "Four impulse responses, with their values at lags 0, 1 and 2."
    for panel, response in zip(panels, responses, strict=True):
        panel.yticks = {height: f"{height:g}".replace("-", "−") for height in PICTURE_TICKS}
        panel.ylim = (-1, 1.1)
        alt += f" {panel.title}: {response[0]:.1f}, {response[1]:.1f}, {response[2]:.2f}."
    return Numbers(
        Phi,
        {
            "That is the transpose. A row holds the effects on one series.": Phi.T,
            "You read lag 0, where each shock has moved only its own series.": np.eye(2),
            "You read one lag too late.": Phi @ Phi,
        },
        tol=0.09,
        wrong=[np.eye(2) + Phi, Phi[::-1, ::-1]],
        data=model,
        plot=Plot(panels, alt=alt, seen=responses[:, 1].reshape(2, 2), height=2.8),
        give="the matrix as a list of rows",
    )


@exercise(
    "var-two-lags-mean",
    "Take expectations. Both lags have the same mean as today.",
    "Solve (I − Φ₁ − Φ₂)μ = c.",
)
def two_lags_mean() -> Numbers:
    Phi, left = np.array(PHI), np.eye(2) - PHI
    return Numbers(
        VARMA([Phi, SECOND_LAG], intercept=C).mean,
        {
            "The second lag has the same mean, so it enters too.": np.linalg.solve(left, C),
            "Both matrices are subtracted from I.": np.linalg.solve(left + SECOND_LAG, C),
            "Your Φ₁ is transposed. Each row is an equation.": (
                np.linalg.solve(left.T - SECOND_LAG, C)
            ),
        },
    )


@exercise(
    "var-two-lags-variance",
    "Stack today's and yesterday's values. The shock of that VAR(1) is Σ, padded with zeros.",
    "Repeat V = FVF′ + Q until it stops changing. Γ(0) is the top left block of V.",
)
def two_lags_variance() -> Numbers:
    def variances(Phis: list[np.ndarray], Sigma: Matrix | np.ndarray = SIGMA) -> np.ndarray:
        return np.diag(VARMA(Phis, sigma=Sigma).acovf(1)[0])

    Phi = np.array(PHI)
    return Numbers(
        variances([Phi, SECOND_LAG]),
        {
            "That is the VAR(1). Add the second lag.": variances([Phi]),
            "Adding the two matrices works for the mean only.": variances([Phi + SECOND_LAG]),
            "You left out the covariance of the two shocks.": (
                variances([Phi, SECOND_LAG], np.diag(np.diag(SIGMA)))
            ),
            "Your Φ₁ is transposed. Each row is an equation.": variances([Phi.T, SECOND_LAG]),
            "Those are standard deviations.": np.sqrt(variances([Phi, SECOND_LAG])),
        },
    )


@exercise(
    "var-stable",
    "Build the kp × kp companion matrix. `np.hstack(Phis)` gives its first k rows.",
    "`np.eye(k * p, k=-k)` has the ones in the right places. Take `abs` before `max`.",
)
def largest_modulus() -> Function:
    def radius(matrix: np.ndarray) -> float:
        return float(np.abs(np.linalg.eigvals(matrix)).max())

    def right(Phis: list[np.ndarray]) -> float:
        return radius(VARMA(Phis).companion)

    return Function(
        right,
        {
            "You look at the first lag only.": lambda Phis: radius(Phis[0]),
            "Matrices that are each stable can be unstable together. Stack them.": (
                lambda Phis: max(map(radius, Phis))
            ),
            "The sum of the matrices can reveal a root at 1, but not the others.": (
                lambda Phis: radius(np.sum(Phis, axis=0))
            ),
            "You took the largest real part. An eigenvalue may be negative or complex.": (
                lambda Phis: VARMA(Phis).eigenvalues.real.max()
            ),
            "You took the largest eigenvalue and then its modulus. Take the moduli first.": (
                lambda Phis: abs(np.linalg.eigvals(VARMA(Phis).companion).max())
            ),
        },
        cases={
            "the model of question 1": ([np.array(PHI)],),
            "complex eigenvalues": ([np.array([[0.5, -0.9], [0.9, 0.5]])],),
            "a large negative eigenvalue": ([np.diag([0.3, -0.9, 0.5])],),
            "two lags that are each stable alone": ([np.array(PHI), 0.5 * np.eye(2)],),
            "one series and three lags": ([np.array([[phi]]) for phi in (0.2, -0.6, 0.3)],),
        },
    )


@exercise(
    "var-granger",
    "Both regressions explain the change in unemployment, on the same rows.",
    "W is the fall in the sum of squares, over the larger model's SSR/(n − its coefficients).",
)
def granger() -> Number:
    macro = datasets.load("us_macro_quarterly")
    pair = pd.DataFrame({"gdp": 400 * np.log(macro["realgdp"]), "u": macro["unemp"]})
    model = fit_var(pair.diff().dropna(), 2)
    w = model.granger("gdp", "u").statistic
    z = (model.params / model.se).loc[["gdp[t-1]", "gdp[t-2]"], "u"]
    return Number(
        w,
        {
            "That tests whether unemployment helps to predict growth.": (
                model.granger("u", "gdp").statistic
            ),
            "That is the F statistic, which divides by the number of restrictions.": w / 2,
            "The two estimates are correlated, so their squared z-ratios do not add.": z @ z,
            "You divided the sum of squares by n. Allow for the five coefficients.": (
                w * model.nobs / (model.nobs - len(model.params))
            ),
        },
        decimals=1,
        wrong=[
            w / (1 + w / (model.nobs - len(model.params))),  # over the smaller model's SSR
            fit_var(pair.diff().dropna(), 1).granger("gdp", "u").statistic,
            fit_var(pair, 2).granger("gdp", "u").statistic,
        ],
    )


@exercise(
    "var-gauges",
    "The test asks only whether one series' past improves the forecast of another.",
    "Read the simulation. Would changing `near` by hand alter `far`?",
)
def gauges() -> Choice:
    return Choice(
        "a",
        {
            "The statistic is very large, and would only grow with more days.": "b",
            "An ordering matters for orthogonal responses. The Granger test uses none.": "c",
            "Both series are stationary: they are white noise plus white noise.": "d",
        },
    )


@exercise(
    "var-twin",
    "Two models are the same process if they have the same weights. Start with Ψ₁.",
    "In a VARMA(1,1), Ψ₁ is the sum of the AR and MA matrices. In a VAR(1) it is the AR matrix.",
)
def twin() -> Numbers:
    Phi = np.array([[0.4, -0.2], [0.8, -0.4]])
    other = 2.5 * Phi
    return Numbers(
        Phi - other,
        {
            "Check the MA sign: the model adds Θ times the last shock.": other - Phi,
            "That cancels all of the AR matrix, and leaves white noise.": -other,
            "That would do for a pure moving average. This model has an AR part as well.": Phi,
            "That is the transpose. Give the matrix row by row.": (Phi - other).T,
        },
        wrong=[Phi + other, np.zeros((2, 2))],
    )
