"""Which model to fit: its orders and terms, checked for sense before any work is done."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...inputs.arguments import Array, choice, integer
from ..likelihood.objective import Orders

METHODS = {
    "ml": "exact maximum likelihood",
    "css": "conditional least squares",
    "ols": "ordinary least squares",
}
MAX_P, MAX_Q, MAX_SEASONAL, MAX_PERIOD, MAX_REACH = 60, 30, 5, 366, 750


@dataclass(frozen=True)
class Specification:
    """The model φ(L)Φ(Lˢ)(1 − L)ᵈ(1 − Lˢ)ᴰ(y[t] − x[t]′β) = θ(L)Θ(Lˢ) ε[t], and the method."""

    orders: Orders
    d: int
    D: int
    period: int  # 1 if there is no seasonal part
    method: str
    mean: bool
    drift: bool
    seasons: int  # 0 if there are no seasonal dummies

    @property
    def names(self) -> list[str]:
        """The names of the ARMA coefficients."""
        kinds = zip(("ar", "ma", "sar", "sma"), self.orders, strict=True)
        return [f"{kind}{lag}" for kind, order in kinds for lag in range(1, order + 1)]

    @property
    def label(self) -> str:
        p, q, P, Q = self.orders
        if P + self.D + Q:
            return f"ARIMA({p},{self.d},{q})({P},{self.D},{Q})[{self.period}]"
        if self.d:
            return f"ARIMA({p},{self.d},{q})"
        return f"ARMA({p},{q})" if bool(p) == bool(q) else f"AR({p})" if p else f"MA({q})"

    @property
    def given(self) -> int | None:
        """How many observations a least-squares method takes as given."""
        return None if self.method == "ml" else self.orders[0] + self.orders[2] * self.period

    @property
    def lost(self) -> int:
        """How many observations differencing uses up."""
        return self.d + self.D * self.period

    def difference(self, x: Array) -> Array:
        """Apply (1 − L)ᵈ(1 − Lˢ)ᴰ along the last axis."""
        for lag in [1] * self.d + [self.period] * self.D:
            x = x[..., lag:] - x[..., :-lag]
        return x

    @property
    def delta(self) -> Array:
        """The coefficients of (1 − L)ᵈ(1 − Lˢ)ᴰ."""
        return self.difference(np.eye(1, 2 * self.lost + 1, self.lost)[0])


def specify(
    order: Any, seasonal: Any, method: str, mean: Any, drift: Any, seasonal_dummies: Any, exog: Any
) -> Specification:
    """Check the arguments of `fit`, alone and against each other."""
    p, d, q = _whole_numbers(order, "order", {"p": MAX_P, "d": 3, "q": MAX_Q}, "(1, 0, 1)")
    P, D, Q, s = _seasonal(seasonal)
    if (reach := max(p + P * s, q + Q * s)) > MAX_REACH:
        raise ValueError(f"The model reaches back {reach:,} lags; the limit is {MAX_REACH}.")
    if choice(method, "method", METHODS) == "ols" and (q + Q or p * P):
        cause = "an MA part needs the unobserved shocks" if q + Q else "φ(L)Φ(Lˢ) is not linear"
        raise ValueError(f'method="ols" fits a pure AR only: {cause}. Use "css" or "ml".')
    if method == "ols" and exog is not None and p + P:
        raise ValueError('With regressors and AR errors the model is not linear. Use method="css".')
    mean, drift = flag(d + D == 0 if mean is None else mean, "mean"), flag(drift, "drift")
    if mean and d + D:
        advice = " For a constant in the differenced series, pass drift=True instead." * (
            d + D == 1
        )
        raise ValueError(f"Differencing removes the mean, so leave out mean=True.{advice}")
    if drift and d + D > 1:
        raise ValueError(f"Differencing {d + D} times removes a drift. Leave out drift=True.")
    seasons = 0
    if seasonal_dummies is not None:
        seasons = integer(seasonal_dummies, "seasonal_dummies (the period)", 2, MAX_PERIOD)
        if D and s % seasons == 0:
            raise ValueError(
                "A seasonal difference removes seasonal dummies. Use either D = 1 or "
                "seasonal_dummies, not both."
            )
    return Specification((p, q, P, Q), d, D, s, method, mean, drift, seasons)


def flag(value: Any, name: str) -> bool:
    """Return True or False."""
    if not isinstance(value, bool | np.bool_):
        hint = f' To hold it at a value, pass {name}=True and fixed={{"{name}": …}}.'
        hint *= name in ("mean", "drift")
        raise TypeError(f"{name} must be True or False, but it is {value!r:.60}.{hint}")
    return bool(value)


def _seasonal(seasonal: Any) -> list[int]:
    if seasonal is None:
        return [0, 0, 0, 1]
    limits = {"P": MAX_SEASONAL, "D": 2, "Q": MAX_SEASONAL, "the period s": MAX_PERIOD}
    P, D, Q, s = _whole_numbers(seasonal, "seasonal", limits, "(0, 1, 1, 12)")
    if P + D + Q and s < 2:
        raise ValueError(
            f"A seasonal part needs a period of at least 2, such as 12 for months, but it is {s}."
        )
    return [P, D, Q, s if P + D + Q else 1]


def _whole_numbers(values: Any, name: str, limits: dict[str, int], example: str) -> list[int]:
    is_sequence = isinstance(values, tuple | list) or np.ndim(values) == 1
    if not is_sequence or len(values) != len(limits):
        raise (ValueError if is_sequence else TypeError)(
            f"{name} must be ({', '.join(limits)}), such as {example}, but it is {values!r:.60}."
        )
    return [integer(v, key, 0, high) for v, (key, high) in zip(values, limits.items(), strict=True)]
