"""Sheet 6: information criteria."""

import numpy as np
from scipy.stats import chi2

from ...data import datasets
from ...inference.choosing.order_search import select_order
from ...inference.fitting.estimation import fit
from ..kit import Choice, Function, Number, Numbers, exercise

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
        tol=0.005,
    )


@exercise(
    "ic-choices",
    "Only differences matter: what does each lag gain, in n ln(SSR)?",
    "Compare each gain with the three prices, 2, 2 ln ln n and ln n.",
)
def choices() -> Numbers:
    right = [_best(SSR, N, price) for price in (2, 2 * np.log(np.log(N)), np.log(N))]
    return Numbers(
        right,
        {
            "Those are counts of coefficients. The order leaves out the constant.": np.add(
                right, 1
            ),
            "A higher price cannot buy more lags. Check the order of your list.": right[::-1],
            "That is the best fit, before any penalty.": [len(SSR) - 1] * 3,
        },
        tol=0.01,
    )


@exercise(
    "ic-gains",
    "Imagine a level line at each price. A lag's profit is its height above the line.",
    "You cannot buy a lag without all the earlier ones. Where is the running profit greatest?",
)
def gains() -> Numbers:
    n, gain = 400, np.array([12, 9, 1, 14, 3.5, 0.3, 0.3, 3])
    ssr, prices = np.exp(-np.cumsum([0, *gain]) / n), (2, np.log(n))
    right = [_best(ssr, n, price) for price in prices]
    return Numbers(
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
        tol=0.01,
        data=gain,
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
)
def bills() -> Numbers:
    change = datasets.load("us_macro_quarterly")["tbilrate"].diff().dropna()
    chosen = select_order(change, max_p=8, method="ols").choices
    right = [chosen["aic"][0], chosen["bic"][0]]
    apart = [fit(change, order=(p, 0, 0), method="ols") for p in range(9)]
    return Numbers(
        right,
        {
            "AIC's choice comes first.": right[::-1],
            "Those are counts of coefficients, constant included.": np.add(right, 1),
            "Each of your regressions has its own sample. Give them all the same target.": (
                np.argmin([(f.aic, f.bic) for f in apart], axis=0)
            ),
            "The first lag does not pay, but later ones may. Score every order.": [0, 0],
        },
        tol=0.01,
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
        [w, chi2.sf(w, 2)],
        {
            "Adding the squared t-values ignores the correlation.": [t @ t, chi2.sf(t @ t, 2)],
            "Check the sign of the off-diagonal entries when you invert V.": [
                flipped,
                chi2.sf(flipped, 2),
            ],
            "W is right, but each restriction brings a degree of freedom.": [w, chi2.sf(w, 1)],
            "W is right, but the p-value is the upper tail.": [w, chi2.cdf(w, 2)],
        },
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
