"""Information criteria: a measure of misfit plus a penalty for each parameter. Lower is better."""

from math import inf, log

import pandas as pd

from ...inputs.arguments import integer, number

NAMES = {"aic": "AIC", "aicc": "AICc", "hqic": "HQIC", "bic": "BIC"}


def penalties(k: int, n: int) -> dict[str, float]:
    """Return what each criterion adds to −2 ln L."""
    return {
        "aic": 2 * k,  # Akaike
        "aicc": 2 * k * n / (n - k - 1) if n > k + 1 else inf,  # Akaike, corrected for small n
        "hqic": 2 * k * log(log(n)),  # Hannan–Quinn
        "bic": k * log(n),  # Schwarz
    }


def criteria(loglik: float, k: int, n: int) -> pd.Series:
    """Return aic, aicc, hqic and bic in the form −2 ln L + penalty.

    The penalties are 2k, 2kn/(n − k − 1), 2k ln ln n and k ln n. Lecture 6; `textbook.criteria`.

    Parameters
    ----------
    loglik : float
        The maximised log-likelihood.
    k : int
        The number of estimated parameters, σ² included.
    n : int
        The number of observations.

    Examples
    --------
    >>> ae.criteria(loglik=-100, k=3, n=50).round(2).to_dict()
    {'aic': 206.0, 'aicc': 206.52, 'hqic': 208.18, 'bic': 211.74}
    """
    k, n = integer(k, "k"), integer(n, "n", low=2)
    return -2 * number(loglik, "loglik") + pd.Series(penalties(k, n))


def variance_criteria(sigma2: float, k: int, n: int) -> pd.Series:
    """Return aic, aicc, hqic and bic in the form ln σ̂² + penalty/n.

    AIC is ln σ̂² + 2k/n, and BIC is ln σ̂² + k (ln n)/n. Lecture 6.

    Parameters
    ----------
    sigma2 : float
        SSR/n.
    k : int
        The number of estimated coefficients: 1 + p + q with a mean. Here σ² does not count.
    n : int
        The number of observations.

    Examples
    --------
    >>> ae.variance_criteria(sigma2=1, k=2, n=100)[["aic", "bic"]].round(3).to_dict()
    {'aic': 0.04, 'bic': 0.092}
    """
    k, n = integer(k, "k"), integer(n, "n", low=2)
    if number(sigma2, "sigma2") <= 0:
        raise ValueError(f"sigma2 is a variance and must be above 0, but it is {sigma2}.")
    return log(sigma2) + pd.Series(variance_penalties(k, n))


def variance_penalties(k: int, n: int) -> dict[str, float]:
    """Return what each criterion adds to ln σ̂². AICc still allows for σ², to rank models alike."""
    whole = penalties(k, n) | {"aicc": penalties(k + 1, n)["aicc"] - 2}
    return {name: penalty / n for name, penalty in whole.items()}
