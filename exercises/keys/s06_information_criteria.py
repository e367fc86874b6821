"""Sheet 6: information criteria."""

import numpy as np
from scipy.special import chdtrc

from armaedu.data import datasets
from armaedu.inference.choosing.criteria import variance_criteria
from armaedu.inference.choosing.order_search import select_order
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import Choice, Function, Number, Numbers, Whole, exercise

N, SSR = 120, (300.0, 150.0, 145.2, 142.2, 141.6)


def _best(ssr: object, n: int, price: float) -> int:
    misfit = n * np.log(np.asarray(ssr, dtype=float))
    return int(np.argmin(misfit + price * np.arange(len(misfit))))


@exercise(
    "ic-bic",
    "The misfit is the natural log of SSR/n.",
    "Add k ln(n)/n, where k counts the constant too.",
)
def bic() -> Number:
    misfit, k = np.log(SSR[2] / N), 3
    return Number(
        misfit + k * np.log(N) / N,
        {
            "The constant is a coefficient too.": misfit + (k - 1) * np.log(N) / N,
            "This form does not count σ² as a parameter.": misfit + (k + 1) * np.log(N) / N,
            "That is Akaike's price. Schwarz's depends on n.": misfit + 2 * k / N,
            "Divide the SSR by n before taking its log.": np.log(SSR[2]) + k * np.log(N) / N,
            "The criteria divide the SSR by n, not by n − k.": (
                np.log(SSR[2] / (N - k)) + k * np.log(N) / N
            ),
            "Use natural logs, not base 10.": (misfit + k * np.log(N) / N) / np.log(10),
        },
        decimals=3,
        wrong=[misfit, SSR[2] / N + k * np.log(N) / N, misfit + 2 * k * np.log(np.log(N)) / N],
    )


@exercise(
    "ic-choices",
    "Only differences matter: what does each lag gain, in n ln(SSR)?",
    "Compare each gain with the three prices, 2, 2 ln ln n and ln n.",
)
def choices() -> Whole:
    right = [_best(SSR, N, price) for price in (2, 2 * np.log(np.log(N)), np.log(N))]
    return Whole(
        right,
        {
            "Those are counts of coefficients. The order leaves out the constant.": np.add(
                right, 1
            ),
            "A higher price cannot buy more lags. Check the order of your list.": right[::-1],
            "That is the best fit, before any penalty.": [len(SSR) - 1] * 3,
        },
        wrong=[[right[0], right[2], right[1]], [0, 0, 0]],
    )


@exercise(
    "ic-gains",
    "Imagine a level line at each price. A lag's profit is its height above the line.",
    "You cannot buy a lag without all the earlier ones. Where is the running profit greatest?",
)
def gains() -> Whole:
    n, gain = 400, np.array([12, 9, 1, 14, 3.5, 0.3, 0.3, 3])
    ssr, prices = np.exp(-np.cumsum([0, *gain]) / n), (2, np.log(n))
    right = [_best(ssr, n, price) for price in prices]
    return Whole(
        right,
        {
            "You stopped at the first loss. A later lag may repay it.": [
                np.argmax(gain < price) for price in prices
            ],
            "The last lag that pays its own price must also cover the losses before it.": [
                np.flatnonzero(gain > price)[-1] + 1 for price in prices
            ],
            "You counted the lags that pay, but a model holds every lag up to p.": [
                np.sum(gain > price) for price in prices
            ],
        },
        data=gain,
        wrong=[right[::-1], [np.argmax(gain) + 1] * 2],
    )


@exercise(
    "ic-function",
    "Entry p of `ssr` belongs to the AR(p), which has p + 1 coefficients.",
    "Build the array of scores, and use `np.argmin`.",
)
def function() -> Function:
    def first_dip(ssr: list[float], n: int, price: float) -> int:
        return next(p for p in range(len(ssr)) if _best(ssr[p : p + 2], n, price) == 0)

    return Function(
        _best,
        {
            "You return k. The order is one less.": lambda *given: _best(*given) + 1,
            "You stop at the first rise. Compare all the orders.": first_dip,
            "Divide the penalty by n.": lambda ssr, n, price: _best(ssr, 1, price),
            "Take the log of SSR/n, or the choice depends on the units.": (
                lambda ssr, n, price: np.argmin(np.add(ssr, price * np.arange(len(ssr))))
            ),
        },
        cases={
            "the table of exercise 1": (list(SSR), N, 2.0),
            "the same table in other units": ([s / 1000 for s in SSR], N, 2.0),
            "white noise": ([100.0, 99.6, 99.1], 100, 4.6),
            "a second dip": ([90.0, 60.0, 59.9, 59.8, 50.0, 49.9], 80, 4.4),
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
            "The first lag does not pay, but later ones may. Score every order.": [0, 0],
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
            "A longer model must not win by being scored on fewer observations.": (
                np.argmin([(f.aic, f.bic) for f in apart], axis=0)
            ),
        },
        wrong=[[0, 0], [5, 5]],
    )


@exercise(
    "ic-wald",
    "The covariance of the estimates is their correlation times both standard errors.",
    "Find W = b′V⁻¹b. With two degrees of freedom the p-value is exp(−W/2).",
)
def wald() -> Numbers:
    t = np.array([0.15, 0.12]) / 0.1
    w, flipped = (t @ np.linalg.solve([[1, r], [r, 1]], t) for r in (-0.6, 0.6))
    return Numbers(
        [w, chdtrc(2, w)],
        {
            "Adding the squared t-values ignores the correlation.": [t @ t, chdtrc(2, t @ t)],
            "Check the sign of the off-diagonal entries when you invert V.": [
                flipped,
                chdtrc(2, flipped),
            ],
            "W is right, but each restriction brings a degree of freedom.": [w, chdtrc(1, w)],
            "W is right, but the p-value is the upper tail.": [w, 1 - chdtrc(2, w)],
        },
        wrong=[
            [w / 2, chdtrc(2, w)],
            [w, 2 * chdtrc(2, w)],
            [t.sum() ** 2, chdtrc(2, t.sum() ** 2)],
        ],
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


@exercise(
    "ic-aicc",
    "In the likelihood form, K counts the lags, the constant and σ².",
    "Find AIC = −2 ln L + 2K first, and then add the correction for a short sample.",
)
def aicc() -> Numbers:
    n, loglik, p = 20, np.array([-25.0, -21.2]), np.array([1, 4])

    def score(K: np.ndarray) -> np.ndarray:
        return -2 * loglik + 2 * K + 2 * K * (K + 1) / (n - K - 1)

    K = p + 2
    return Numbers(
        score(K),
        {
            "That is AIC. Add the correction.": -2 * loglik + 2 * K,
            "The likelihood form counts σ² as a parameter too.": score(p + 1),
            "The constant and σ² are parameters too.": score(p),
            "The correction is added to AIC's penalty. It does not replace it.": score(K) - 2 * K,
            "The log-likelihoods are negative, so −2 ln L is positive.": score(K) + 4 * loglik,
        },
        wrong=[-2 * loglik + K * np.log(n), -2 * loglik + 2 * K + 2 * K * (K + 1) / n],
        decimals=1,
    )
