"""The features of a sample that give its model away.

Each clue takes a series and returns a sentence about it, or "" if the feature is not plain to see.
So the test that a sample is fair is also the explanation that the student reads.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from ...inference.correlogram import autocorrelations
from ...inputs.arguments import Array
from ...theory.moments import durbin_levinson

Clue: TypeAlias = Callable[[Array], str]

LAGS, SEASON = 16, 4
CLEAR, STRAY = 2.0, 1.25  # in half-widths of the band: a plain stem, and the most that is chance


class Stems:
    """A sample "ACF" or "PACF", measured against its band."""

    def __init__(self, name: str, y: Array) -> None:
        rho = autocorrelations(y, LAGS)
        self.name, self.values = name, rho if name == "ACF" else durbin_levinson(rho)
        self.size = np.abs(self.values) / (1.96 / np.sqrt(len(y)))
        self.outside = [h for h in range(1, LAGS + 1) if self.size[h] > 1]

    def ends_at(self, lag: int) -> bool:
        """Whether the stem at `lag` is plain, with at most one slight, distant stray after it."""
        late = [h for h in self.outside if h > lag]
        slight = all(h > lag + 2 and h % SEASON and self.size[h] < STRAY for h in late)
        return self.size[lag] > CLEAR and len(late) <= 1 and slight

    def fades(self) -> bool:
        """Whether the last stems are well below the largest."""
        return self.size[-SEASON:].max() < 0.5 * self.size[1:].max()

    def strays(self, lag: int) -> str:
        """Name the stems outside the band beyond `lag`."""
        late = [h for h in self.outside if h > lag]
        return f" Lag {late[0]} of the {self.name} is just over the line by chance." if late else ""

    def at(self, *lags: int) -> str:
        """Quote some of the values."""
        return ", ".join(f"{self.values[h]:.2f}" for h in lags).replace("-", "−")


def nothing(y: Array) -> str:
    """White noise: no stem stands out."""
    acf, pacf = Stems("ACF", y), Stems("PACF", y)
    return (
        "" if acf.outside or pacf.outside else "Every stem of the ACF and PACF is inside the band."
    )


def cut_off(name: str, lag: int, y: Array) -> str:
    """A pure AR or MA: the function called `name` ends at `lag`, and the other tails off."""
    short, long = _pair(name, y)
    early = [h for h in long.outside if h <= 8]
    goes_on = len(early) >= max(4, lag + 2) and long.size[lag + 1 :].max() > CLEAR
    if not (short.ends_at(lag) and goes_on and long.fades()):
        return ""
    return (
        f"The {name} cuts off after lag {lag}, where it is {short.at(lag)}. The {long.name} tails "
        f"off, and is still outside the band at lag {early[-1]}.{short.strays(lag)}"
    )


def both_tail_off(y: Array) -> str:
    """ARMA(1,1): both functions shrink step by step."""
    acf, pacf = _pair("ACF", y)
    if not all(
        s.size[4] > STRAY and all(np.diff(s.size[1:6]) < 0) and s.fades() for s in (acf, pacf)
    ):
        return ""
    return (
        f"Neither function cuts off. Both shrink step by step: the ACF runs {acf.at(1, 2, 3, 4)}, "
        f"and the PACF {pacf.at(1, 2, 3, 4)}."
    )


def seasonal_spike(name: str, y: Array) -> str:
    """A pure seasonal AR or MA: one stem at the season, echoed in the other function."""
    short, long = _pair(name, y)
    echoes = [SEASON, 2 * SEASON, 3 * SEASON]
    between = np.delete(long.size, np.s_[::SEASON]).max()
    alone = short.ends_at(SEASON) and short.outside[0] == SEASON
    if not (alone and long.size[echoes].min() > max(between, STRAY) and long.fades()):
        return ""
    return (
        f"The {name} has one large stem, {short.at(SEASON)} at lag {SEASON}. The {long.name} tails "
        f"off a year at a time: {long.at(*echoes)} at lags {', '.join(map(str, echoes))}."
        f"{short.strays(SEASON)}"
    )


def seasonal_product(name: str, y: Array) -> str:
    """A regular factor times a seasonal one: stems at lags 1, s and s + 1, and then none."""
    short, long = _pair(name, y)
    last = SEASON + 1
    plain = short.size[[1, SEASON]].min() > max(CLEAR, *short.size[2:SEASON], short.size[last])
    if not (plain and short.ends_at(last) and long.size[last + 1 :].max() > CLEAR and long.fades()):
        return ""
    return (
        f"The {name} is largest at lags 1 and {SEASON} ({short.at(1, SEASON)}). It cuts off after "
        f"lag {last} ({short.at(last)}), which comes from multiplying the two factors, while the "
        f"{long.name} goes on.{short.strays(last)}"
    )


def unit_root(lag: int, clue: Clue, y: Array) -> str:
    """An ACF that will not die away, with another clue in the differences at `lag`."""
    acf = Stems("ACF", y)
    if acf.values[lag::lag].min() < 0.7 or (lag > 1 and np.abs(acf.values[1:lag]).max() > 0.5):
        return ""
    then = clue(y[lag:] - y[:-lag])
    where, remedy = ("", "Difference") if lag == 1 else (" at whole years", "Seasonally difference")
    return then and (
        f"The ACF of the series hardly decays{where}: it is still {acf.at(LAGS)} at lag {LAGS}. "
        f"{remedy} it, and look again. {then}"
    )


def _pair(name: str, y: Array) -> tuple[Stems, Stems]:
    return Stems(name, y), Stems("PACF" if name == "ACF" else "ACF", y)
