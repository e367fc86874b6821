"""Sheet 16: VAR and VARMA."""

import numpy as np
import pandas as pd

from armaedu.data import datasets
from armaedu.inference.vector.var import fit_var
from armaedu.practice.authoring import Choice, Function, Number, Numbers, Roots, exercise
from armaedu.theory.varma import VARMA

C, PHI = np.array([1.0, 2.0]), np.array([[0.6, 0.4], [0.1, 0.3]])
SIGMA = np.array([[4.0, 1.2], [1.2, 1.0]])


@exercise(
    "var-eigenvalues",
    "Solve det(λI − Φ) = 0.",
    "For two series that is λ² − (trace)λ + (determinant) = 0.",
)
def eigenvalues() -> Roots:
    right = VARMA([PHI]).eigenvalues
    return Roots(
        right,
        {
            "The diagonal gives the eigenvalues only when the matrix is triangular.": np.diag(PHI),
            "Those are the roots of det Φ(z). The eigenvalues are their reciprocals.": 1 / right,
            "Check the sign of the trace in your quadratic.": -right,
        },
        wrong=[PHI.sum(axis=1), np.linalg.eigvals(PHI * [[1, -1], [1, 1]]), 1 - right],
    )


@exercise(
    "var-mean",
    "Take expectations of both equations. That leaves two equations in two unknowns.",
    "Solve (I − Φ)μ = c.",
)
def mean() -> Numbers:
    return Numbers(
        VARMA([PHI], intercept=C).mean,
        {
            "Those are the intercepts.": C,
            "You treated each series as an AR(1). Each mean feeds the other.": C
            / (1 - np.diag(PHI)),
            "Your Φ is transposed. Each row is an equation.": VARMA([PHI.T], intercept=C).mean,
        },
        wrong=[(np.eye(2) - PHI) @ C, C + PHI @ C, np.linalg.solve(np.eye(2) + PHI, C)],
    )


@exercise(
    "var-mse",
    "Two steps ahead, the error is the second shock plus Φ times the first.",
    "You need the diagonal of Σ + ΦΣΦ′. The covariance of the shocks enters it.",
)
def two_step_errors() -> Numbers:
    def se(Phi: np.ndarray, Sigma: np.ndarray) -> np.ndarray:
        return np.sqrt(np.diag(VARMA([Phi], sigma=Sigma).forecast_mse(2)[-1]))

    return Numbers(
        se(PHI, SIGMA),
        {
            "Those are variances.": se(PHI, SIGMA) ** 2,
            "You computed Φ′ΣΦ. The transpose belongs on the right.": se(PHI.T, SIGMA),
            "You left out the covariance of the two shocks.": se(PHI, np.diag(np.diag(SIGMA))),
            "Those are for one step ahead.": np.sqrt(np.diag(SIGMA)),
        },
        wrong=[
            np.sqrt(np.diag(PHI @ SIGMA @ PHI.T)),  # the latest shock left out
            np.sqrt(np.diag(SIGMA + PHI * SIGMA * PHI)),  # products taken entry by entry
            np.sqrt(np.diag(SIGMA + PHI @ SIGMA)),
            np.sqrt(np.diag(VARMA([PHI], sigma=SIGMA).forecast_mse(3)[-1])),
        ],
    )


@exercise(
    "var-cholesky",
    "Read σ₁, σ₂ and the correlation r from Σ, and build P. You need its first column.",
    "That column is the impact. Multiply it by Φ to move one period on.",
)
def orthogonal_response() -> Numbers:
    P = np.linalg.cholesky(SIGMA)
    return Numbers(
        VARMA([PHI], sigma=SIGMA).impulse_response(1, orthogonal=True)[1][:, 0],
        {
            "That is the impact. Go one period further.": P[:, 0],
            "That is the plain response to one unit of the first shock.": PHI[:, 0],
            "The first orthogonal shock moves the second series at once, too.": PHI[:, 0] * P[0, 0],
            "The order of the product matters: P acts first, so it goes on the right.": (
                (P @ PHI)[:, 0]
            ),
            "A shock is a column of the response matrix. You took a row.": (PHI @ P)[0],
            "You used Σ where its Cholesky factor belongs.": PHI @ SIGMA[:, 0],
        },
        wrong=[(PHI @ P)[:, 1], PHI.T @ P[:, 0], PHI @ P[:, 0] / P[0, 0], PHI @ PHI @ P[:, 0]],
    )


@exercise(
    "var-picture",
    "At lag h the responses are the entries of Φ to the power h. Which lag shows Φ itself?",
    "Row i, column j is the effect of shock j on series i. Read the titles.",
)
def picture() -> Numbers:
    Phi = np.array([[0.8, -0.6], [0.4, 0.2]])
    return Numbers(
        Phi,
        {
            "That is the transpose. A row holds the effects on one series.": Phi.T,
            "You read lag 0, where each shock has moved only its own series.": np.eye(2),
            "You read one lag too late.": Phi @ Phi,
        },
        tol=0.09,
        wrong=[np.eye(2) + Phi, Phi[::-1, ::-1]],
        data=VARMA([Phi]),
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
            "Matrices that pass one by one can fail together. Stack them.": (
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
            "the model of exercise 1": ([PHI],),
            "complex eigenvalues": ([np.array([[0.5, -0.9], [0.9, 0.5]])],),
            "a large negative eigenvalue": ([np.diag([0.3, -0.9, 0.5])],),
            "two lags that are harmless apart": ([PHI, 0.5 * np.eye(2)],),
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
            "The statistic is enormous, and would only grow with more days.": "b",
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
