"""Sheet 9: estimation."""

import numpy as np
from scipy.linalg import toeplitz
from scipy.stats import chi2, multivariate_normal, norm

from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.inference.likelihood.surface import loglik_surface
from armaedu.practice.authoring import Choice, Function, Interval, Number, Numbers, exercise
from armaedu.theory.arma import ARMA
from armaedu.theory.recursion import lfilter


@exercise(
    "est-residuals",
    "Solve the model for the shock, and start from e₁ = 0.",
    "From each observation take c, φ times the one before, and θ times the last residual.",
)
def residuals() -> Numbers:
    y, c, phi, theta = np.array([4.0, 6, 3, 5]), 2, 0.5, 0.4
    u = y[1:] - c - phi * y[:-1]
    return Numbers(
        lfilter([1], [1, theta], u),
        {
            "The MA term is subtracted when you solve for the shock.": lfilter([1], [1, -theta], u),
            "You left out the MA term.": u,
            "You treat c as the mean, but it is the intercept.": lfilter(
                [1], [1, theta], u + phi * c
            ),
            "Feed back the whole of the last residual, its own MA term included.": lfilter(
                [1, -theta], [1], u
            ),
        },
        wrong=[lfilter([1], [1, theta], u + c), lfilter([1], [1, theta], np.r_[y[0] - c, u])[1:]],
    )


@exercise(
    "est-intercept",
    "Is the number labelled `intercept` close to the average of the data?",
    "Take expectations of the equation, and solve for c.",
)
def intercept() -> Number:
    mu, phi, theta = 50, 0.8, -0.3
    return Number(
        ARMA([phi], [theta], mean=mu).intercept,
        {
            "That is the mean, whatever the program calls it.": mu,
            "You took the printed number for c, and worked out a mean from it.": mu / (1 - phi),
            "Shocks have mean zero, so θ does not enter.": mu * (1 - phi - theta),
        },
        wrong=[mu * phi, mu * (1 + phi), mu * (1 - phi) / (1 + theta)],
    )


@exercise(
    "est-z",
    "The hypothesis is not that φ is zero.",
    "Subtract the claimed value, and divide by the standard error.",
)
def z() -> Number:
    estimate, claim, se = 0.8, 0.7, 0.06
    return Number(
        (estimate - claim) / se,
        {
            "That tests φ = 0.": estimate / se,
            "Take the estimate minus the claim, in that order.": (claim - estimate) / se,
            "Divide by the standard error, not by its square.": (estimate - claim) / se**2,
        },
        wrong=[claim / se, (estimate - claim) / (1.96 * se), (estimate - claim) / 0.1],
    )


@exercise(
    "est-interval",
    "Draw a level line below the top, and read where it cuts the curve. How far below?",
    "The statistic is twice the fall from the top, and its critical value is 3.84.",
)
def interval() -> Interval:
    theta = np.linspace(0, 0.95, 191)
    height = loglik_surface(ARMA(ma=[0.5]).simulate(60, 2), [0.0], theta).ravel()
    height = height - height.max()

    def within(fall: float) -> np.ndarray:
        return theta[height > -fall][[0, -1]]

    return Interval(
        within(chi2.ppf(0.95, 1) / 2),
        {
            "The critical value applies to twice the fall in ln L.": within(chi2.ppf(0.95, 1)),
            "That fall is for two coefficients at once. Here there is one.": within(
                chi2.ppf(0.95, 2) / 2
            ),
            "That is only about one standard error each way.": within(0.5),
        },
        wrong=[within(0.05), within(0.95), within(5)],
        tol=0.03,
        data=(theta[height > -5], height[height > -5]),
    )


@exercise(
    "est-likelihood",
    "Add the logs of n normal densities. The first differs from the rest.",
    "The first error is y₁ − μ, and its variance is that of the series.",
)
def likelihood() -> Function:
    def right(y: list[float], mu: float, phi: float, sigma2: float) -> float:
        covariance = toeplitz(ARMA([phi], sigma2=sigma2).acovf(len(y))[:-1])
        return multivariate_normal.logpdf(np.subtract(y, mu), cov=covariance)

    def conditional(y: list[float], mu: float, phi: float, sigma2: float) -> float:
        return right(y, mu, phi, sigma2) - right(y[:1], mu, phi, sigma2)

    y = [10.5, 12.0, 11.0, 8.5, 9.0]
    return Function(
        right,
        {
            "You left out the first observation, which has a density too.": conditional,
            "With no past to go on, the first error has a variance above σ².": (
                lambda y, mu, phi, s2: conditional(y, mu, phi, s2) + norm.logpdf(y[0], mu, s2**0.5)
            ),
            "You use `sigma2` as a standard deviation.": lambda y, mu, phi, s2: right(
                y, mu, phi, s2**2
            ),
            "That is −ln L.": lambda *given: -right(*given),
        },
        wrong=[
            lambda y, *rest: right(y, *rest) + len(y) * np.log(2 * np.pi) / 2,
            lambda y, mu, phi, s2: right(y, mu / (1 - phi), phi, s2),
        ],
        cases={
            "a positive φ": (y, 10.0, 0.6, 2.0),
            "a negative φ": (y, 9.0, -0.5, 0.5),
            "white noise": (y, 10.0, 0.0, 1.0),
            "φ near 1": (y, 10.0, 0.999, 1.5),
            "one observation": (y[:1], 8.0, 0.8, 3.0),
        },
    )


@exercise(
    "est-ratio",
    "Fit the AR(3) twice, the second time with `fixed={'ar2': 0, 'ar3': 0}`.",
    "Double the fall in `.loglik`. The degrees of freedom count the coefficients held fixed.",
)
def ratio() -> Numbers:
    y = 400 * np.log(datasets.load("us_macro_quarterly")["realcons"]).diff().dropna()
    free = fit(y, (3, 0, 0))
    fall = free.loglik - fit(y, (1, 0, 0)).loglik
    critical = chi2.ppf(0.95, [1, 2, 3])
    return Numbers(
        [2 * fall, critical[1]],
        {
            "The statistic is twice the fall in ln L.": [fall, critical[1]],
            "The statistic is right, but more than one coefficient is fixed.": [
                2 * fall,
                critical[0],
            ],
            "The statistic is right, but count only the coefficients that are fixed.": [
                2 * fall,
                critical[2],
            ],
            "Subtract the restricted model's ln L from the free one's.": [-2 * fall, critical[1]],
            "That is the Wald statistic. Compare the two values of ln L.": [
                free.wald("ar2", "ar3").statistic,
                critical[1],
            ],
        },
        wrong=[[2 * fall, chi2.ppf(0.975, 2)], [2 * fall, chi2.ppf(0.05, 2)], [2 * fall, 1.96]],
        decimals=2,
    )


@exercise(
    "est-ols",
    "What is in the error term of this regression?",
    "Does the regressor contain any of the same shocks?",
)
def ols() -> Choice:
    return Choice(
        "c",
        {
            "That bias is of the order of 1/n, which is tiny here.": "a",
            "`np.polyfit` with degree 1 does fit a constant.": "b",
            "A better standard error would still be centred on the same slope.": "d",
        },
    )


@exercise(
    "est-limit",
    "The slope tends to φ plus Cov(regressor, error)/γ(0).",
    "That covariance is θσ², and lecture 8 gives γ(0).",
)
def limit() -> Number:
    phi, theta = 0.5, -0.8
    return Number(
        ARMA([phi], [theta]).acf(1)[1],
        {
            "That is the true φ, which OLS does not find.": phi,
            "Divide the covariance by the variance of y.": phi + theta,
            "Check the sign of θ.": ARMA([phi], [-theta]).acf(1)[1],
            "You used the variance of an AR(1). The MA term changes it.": phi
            + theta * (1 - phi**2),
        },
        wrong=[
            theta / (1 + theta**2),
            phi + theta / (1 + theta**2),
            ARMA([phi], [theta]).acovf(1)[1],
        ],
    )
