"""The models of the drill, its levels, and the drawing of a fair case."""

from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from ...inputs.arguments import Array
from ...theory.arma import ARMA
from ...theory.recursion import lfilter
from . import clues
from .clues import SEASON, Clue

LENGTH = 400


@dataclass(frozen=True)
class Family:
    """A model to pick: its clue, that clue in general words, its orders and its difference."""

    clue: Clue
    signature: str
    p: int = 0
    q: int = 0
    seasonal_p: int = 0
    seasonal_q: int = 0
    difference: int = 0  # the lag of the difference that makes it stationary

    def model(self, rng: np.random.Generator) -> ARMA:
        """Draw the stationary part."""
        ar, ma = _stable(self.p, rng), -_stable(self.q, rng)
        seasonal_ar, seasonal_ma = _stable(self.seasonal_p, rng), _stable(self.seasonal_q, rng)
        return ARMA(ar, ma, seasonal_ar=seasonal_ar, seasonal_ma=seasonal_ma, period=SEASON)


def _stable(order: int, rng: np.random.Generator) -> Array:
    """Draw the coefficients of a stationary AR, through sizeable partial autocorrelations."""
    phi = np.zeros(0)
    for last in rng.choice([-1, 1], order) * rng.uniform(0.4, 0.85, order):
        phi = np.append(phi - last * phi[::-1], last)
    return phi.round(2)


def _pure_families() -> dict[str, Family]:
    found = {}
    for kind, name, other in ("AR", "PACF", "ACF"), ("MA", "ACF", "PACF"):
        p, q = int(kind == "AR"), int(kind == "MA")
        for k in 1, 2, 3:
            words = f"its {name} cuts off after lag {k} and its {other} tails off"
            found[f"{kind}({k})"] = Family(partial(clues.cut_off, name, k), words, k * p, k * q)
        words = f"its {name} has one stem, at lag {SEASON}, and its {other} fades year by year"
        found[f"Seasonal {kind}(1)"] = Family(
            partial(clues.seasonal_spike, name), words, 0, 0, p, q
        )
        words = f"its {name} is largest at lags 1 and {SEASON}, and cuts off after lag {SEASON + 1}"
        clue = partial(clues.seasonal_product, name)
        found[f"{kind}(1) × seasonal {kind}(1)"] = Family(clue, words, p, q, p, q)
    return found


def _integrated(name: str, lag: int = 1) -> Family:
    inner, kind = FAMILIES[name], "differences" if lag == 1 else "seasonal differences"
    words = f"its ACF does not die away, and its {kind} are {name.replace('White', 'white')}"
    return Family(
        partial(clues.unit_root, lag, inner.clue), words, inner.p, inner.q, difference=lag
    )


FAMILIES = {"White noise": Family(clues.nothing, "no stem stands out from the band")}
FAMILIES |= dict(sorted(_pure_families().items(), key=lambda item: (len(item[0]), item[0])))
FAMILIES["ARMA(1,1)"] = Family(clues.both_tail_off, "its ACF and PACF both shrink steadily", 1, 1)
FAMILIES |= {
    "Random walk": _integrated("White noise"),
    "ARIMA(1,1,0)": _integrated("AR(1)"),
    "ARIMA(0,1,1)": _integrated("MA(1)"),
    "Seasonal random walk": _integrated("White noise", SEASON),
}

_FIRST = ["White noise", "AR(1)", "AR(2)", "MA(1)", "MA(2)"]
LEVELS = {
    "1. AR or MA": _FIRST,
    "2. ARMA": [*_FIRST, "AR(3)", "MA(3)", "ARMA(1,1)"],
    "3. Seasonal": [
        "AR(2)",
        "MA(2)",
        *(n for n, f in FAMILIES.items() if f.seasonal_p + f.seasonal_q),
    ],
    "4. Unit roots": ["AR(1)", "Seasonal AR(1)", *(n for n, f in FAMILIES.items() if f.difference)],
    "5. Everything": list(FAMILIES),
}


@dataclass(frozen=True)
class Case:
    """A series, the family and the stationary model that made it, and what gives it away."""

    y: Array
    name: str
    model: ARMA
    clue: str


@lru_cache(maxsize=8)
def draw(level: str, seed: int, number: int, name: str | None = None) -> Case:
    """Take or pick a family, and draw until a sample shows its clue and that of no other."""
    rng = np.random.default_rng([seed, list(LEVELS).index(level), number])
    name = name or str(rng.choice(LEVELS[level]))
    family, rivals = FAMILIES[name], [f for other, f in FAMILIES.items() if other != name]
    while True:
        model = family.model(rng)
        y = model.simulate(LENGTH, rng)
        if family.difference:
            y = lfilter([1], [1, *[0] * (family.difference - 1), -1], y)
        clue = family.clue(y)
        if clue and not any(rival.clue(y) for rival in rivals):
            return Case(y, name, model, clue)
