"""The drill as a student sees it."""

import secrets
from collections import Counter
from functools import partial

import numpy as np

from ...charts import Panel, line
from ...charts.lags import correlogram_panel
from ...charts.paths import time_panel
from ...common.arguments import Array, integer
from ...explore.engine import Explorer, View, menu
from ...theory.arma import ARMA
from .cases import FAMILIES, LEVELS, Case, draw
from .clues import LAGS, SEASON

NEXT = "Next series"
LOOKS = {"series": 0, "differences": 1, "seasonal differences": SEASON}


def identify(level: int = 1, seed: int | None = None) -> Explorer:
    """Practise naming the model behind a series from its ACF and PACF, for as long as you like.

    Every series is screened so that its correlograms can be read. Real ones are often less kind.

    Parameters
    ----------
    level : int
        1: AR or MA. 2: ARMA and longer lags. 3: quarterly seasonal models. 4: unit roots.
        5: all of them.
    seed : int, optional
        Everyone with the same seed meets the same series in the same order at each level.
    """
    name = list(LEVELS)[integer(level, "level", 1, len(LEVELS)) - 1]
    game = Game(secrets.randbelow(10**6) if seed is None else integer(seed, "seed", high=2**53))
    controls = {
        "level": menu("level", name, list(LEVELS)),
        "look": menu("show", "series", list(LOOKS)),
    }
    actions = {label: partial(game.guess, label) for label in FAMILIES} | {NEXT: game.advance}
    title = f"Which model made this series? (seed {game.seed})"
    drill = Explorer("identify", title, game.view, controls, actions=actions)
    for label in FAMILIES:
        drill.buttons[label].add_class("ae-preset")
    return drill


class Game:
    """The place reached at each level, and the first guess at each series."""

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.place: Counter[str] = Counter()
        self.guesses: dict[tuple[str, int], str] = {}
        self.right = 0

    def guess(self, name: str, values: dict) -> dict:
        level = values["level"]
        if name in LEVELS[level] and (level, self.place[level]) not in self.guesses:
            self.guesses[level, self.place[level]] = name
            self.right += name == draw(level, self.seed, self.place[level]).name
        return {}

    def advance(self, values: dict) -> dict:
        level = values["level"]
        self.place[level] += (level, self.place[level]) in self.guesses
        return {"look": "series"}

    def view(self, level: str, look: str) -> View:
        case = draw(level, self.seed, self.place[level])
        guess = self.guesses.get((level, self.place[level]))
        title = f"Level {level[0]}, series {self.place[level] + 1}"
        score = f"Score: {self.right} of {len(self.guesses)}."
        hidden = {"Reset", *FAMILIES} - set(LEVELS[level])
        if guess is None:
            roots = any(FAMILIES[name].difference for name in LEVELS[level])
            panels = _question(case, title, look if roots else "series")
            hidden |= {NEXT} if roots else {NEXT, "look"}
            words = f"Pick a model above. Only your first guess counts. {score}"
            return View(panels, "y[t] = ?", words, hidden=hidden, columns=2)
        wrong = guess != case.name
        verdict = f"✗ Not {guess}. The answer is" if wrong else "✓ Right:"
        notes = [case.clue, *[f"To recognise {guess}: {FAMILIES[guess].signature}."] * wrong]
        words = f"{verdict} {case.name}. {score}"
        panels, hidden = _reveal(case, title), hidden | {"look"}
        return View(panels, _equation(case), words, wrong, notes, hidden=hidden, columns=2)


def _question(case: Case, title: str, look: str) -> list[Panel]:
    y = _differenced(case.y, LOOKS[look])
    return [_path(y, title if look == "series" else f"{title}: {look}", 2), *_stems(y, None, look)]


def _reveal(case: Case, title: str) -> list[Panel]:
    """Draw the theory over the sample; after differencing, if there is none before."""
    lag = FAMILIES[case.name].difference
    if not lag:
        return [_path(case.y, title, 2), *_stems(case.y, case.model, "series")]
    look = next(words for words in LOOKS if LOOKS[words] == lag)
    before, _ = _stems(case.y, None, "series")
    return [_path(case.y, title, 1), before, *_stems(_differenced(case.y, lag), case.model, look)]


def _path(y: Array, title: str, span: int) -> Panel:
    return time_panel(title, [line(np.arange(len(y)), y, size=0.7)], span=span)


def _stems(y: Array, model: ARMA | None, look: str) -> list[Panel]:
    panels = [correlogram_panel(kind, y, model, LAGS) for kind in ("acf", "pacf")]
    for panel in panels:
        panel.title += "" if look == "series" else f" of the {look}"
        panel.xticks = {h: str(h) for h in (1, 2, 3, *range(SEASON, LAGS + 1, SEASON))}
    return panels


def _differenced(y: Array, lag: int) -> Array:
    return y[lag:] - y[:-lag] if lag else y


def _equation(case: Case) -> str:
    operator = {0: "", 1: "Δ", SEASON: f"Δ[{SEASON}]"}[FAMILIES[case.name].difference]
    return case.model.equation(3).replace("y[", f"{operator}y[")
