"""The drill as a student sees it."""

from dataclasses import replace
from functools import partial

import numpy as np

from ...charts import Panel, line
from ...charts.lags import correlogram_panel, zoomed
from ...charts.marks import bars
from ...charts.paths import time_panel
from ...explore.engine import Explorer, View, menu
from ...inputs.arguments import Array, integer
from ...theory.arma import ARMA
from ..rounds import GOAL, ROUND, chosen_seed
from .cases import FAMILIES, LEVELS, Case, draw
from .clues import LAGS, SEASON
from .rounds import Round

NEXT, SUMMARY, AGAIN = ONWARD = "Next series", "See the summary", "Next round"
LOOKS = {"series": 0, "differences": 1, "seasonal differences": SEASON}


def identify(level: int = 1, seed: int | None = None) -> Explorer:
    """Practise naming the model behind a series from its ACF and PACF, in rounds of ten.

    A round ends with what you confused with what, and those models return more often in the next.
    Every series is screened so that its correlograms can be read. Real ones are often less kind.

    Parameters
    ----------
    level : int
        1: AR or MA. 2: ARMA and longer lags. 3: quarterly seasonal models. 4: unit roots.
        5: all of them.
    seed : int, optional
        Everyone with the same seed meets the same first round at each level.

    Examples
    --------
    The rules of lectures 5 and 7 are enough for level 1:

    >>> drill = ae.practice.identify(level=1, seed=3)
    >>> drill.view.panels[0].title
    'Round 1, series 1 of 10'
    """
    name = list(LEVELS)[integer(level, "level", 1, len(LEVELS)) - 1]
    game = Game(chosen_seed(seed))
    controls = {
        "level": menu("level", name, list(LEVELS)),
        "look": menu("show", "series", list(LOOKS)),
    }
    actions: dict = {label: partial(game.guess, label) for label in FAMILIES}
    actions |= dict.fromkeys(ONWARD, game.advance)
    title = f"Which model made this series? (seed {game.seed})"

    def arguments(values: dict) -> dict:
        return {"level": list(LEVELS).index(values["level"]) + 1, "seed": game.seed}

    drill = Explorer("identify", title, game.view, controls, actions=actions, arguments=arguments)
    for label in FAMILIES:
        drill.buttons[label].add_class("ae-preset")
    return drill


class Game:
    """The rounds played at each level."""

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.rounds = {level: [Round(level, seed)] for level in LEVELS}

    def guess(self, name: str, values: dict) -> dict:
        now = self.rounds[values["level"]][-1]
        if now.waiting and name in LEVELS[now.level]:
            now.truths.append(now.case(now.place).name)
            now.guesses.append(name)
        return {}

    def advance(self, values: dict) -> dict:
        now = self.rounds[values["level"]][-1]
        if now.finished:
            self.rounds[now.level].append(now.following())
        else:
            now.advance()
        return {"look": "series"}

    def view(self, level: str, look: str) -> View:
        now, hidden = self.rounds[level][-1], {"Reset", "look", *ONWARD, *FAMILIES}
        if now.finished:
            panels, words, notes = _summary(self.rounds[level])
            return _judged(now.score >= GOAL, panels, "", words, notes, hidden - {AGAIN})
        case, hidden = now.case(now.place), hidden - set(LEVELS[level])
        title = f"Round {now.number + 1}, series {now.place + 1} of {ROUND}"
        score = f"Score: {now.score} of {len(now.guesses)}."
        if now.waiting:
            roots = any(FAMILIES[name].difference for name in LEVELS[level])
            panels = _question(case, title, look if roots else "series")
            hidden -= {"look"} if roots else set()
            words = f"Pick a model. Your first guess counts. Aim for {GOAL} of {ROUND}. {score}"
            return View(panels, "y[t] = ?", words, hidden=hidden, columns=4, tone="ask")
        guess = now.guesses[-1]
        wrong = guess != case.name
        verdict = f"✗ Not {guess}. The answer is" if wrong else "✓ Right:"
        notes = [case.clue, *[_signature(guess)] * wrong]
        words = f"{verdict} {case.name}. {score}"
        hidden -= {NEXT if now.place + 1 < ROUND else SUMMARY}
        return _judged(not wrong, _reveal(case, title), _equation(case), words, notes, hidden)


def _judged(
    good: bool, panels: list[Panel], equation: str, words: str, notes: list[str], hidden: set[str]
) -> View:
    view = View(panels, equation, words, not good, notes, hidden=hidden, columns=4)
    return replace(view, tone="good") if good else view


def _summary(rounds: list[Round]) -> tuple[list[Panel], str, list[str]]:
    """Say what was confused with what, and draw the commonest pair side by side."""
    now = rounds[-1]
    if now.score < GOAL:
        advice = f"Aim for {GOAL} in the next."
    else:
        last = now.level == list(LEVELS)[-1]
        advice = "You are ready for real data." if last else "You are ready for the next level."
    words = f"{now.outcome} {advice}"
    if not now.confusions:
        return [_scores(rounds)], words, ["You confused nothing."]
    listed = "; ".join(
        f"{truth} for {guess}" + f" ({count} times)" * (count > 1)
        for (truth, guess), count in now.confusions
    )
    pair = now.confusions[0][0]
    cases = now.case(now.pairs.index(pair)), draw(now.level, now.seed, now.number, pair[1])
    lags = {FAMILIES[name].difference for name in pair}
    lag = min(lags) if len(lags) == 1 else 0  # a difference that both need shows what parts them
    panels = []
    for case in cases:
        for panel in _stems(_differenced(case.y, lag), None, _look(lag)):
            panel.title = f"{case.name}: {panel.title}"
            panels.append(panel)
    notes = [f"You took {listed}. These will come up more often.", " ".join(map(_signature, pair))]
    return panels, words, notes


def _scores(rounds: list[Round]) -> Panel:
    x = np.arange(1, len(rounds) + 1)
    marks = [bars(x, [played.score for played in rounds], color="green")]
    room, ticks = (0.4, max(len(x), 5) + 0.6), {float(i): str(i) for i in x}
    return Panel("Your scores at this level", marks, "round", "", room, (0, ROUND), xticks=ticks)


def _signature(name: str) -> str:
    return f"To recognise {name}: {FAMILIES[name].signature}."


def _look(lag: int) -> str:
    return next(words for words in LOOKS if LOOKS[words] == lag)


def _question(case: Case, title: str, look: str) -> list[Panel]:
    y = _differenced(case.y, LOOKS[look])
    return [_path(y, title if look == "series" else f"{title}: {look}"), *_stems(y, None, look)]


def _reveal(case: Case, title: str) -> list[Panel]:
    """Draw the theory over the sample; after differencing, if there is none before."""
    lag = FAMILIES[case.name].difference
    if not lag:
        return [_path(case.y, title), *_stems(case.y, case.model, "series")]
    look = _look(lag)
    before, _ = _stems(case.y, None, "series")
    return [_path(case.y, title), before, *_stems(_differenced(case.y, lag), case.model, look)]


def _path(y: Array, title: str) -> Panel:
    return time_panel(title, [line(np.arange(len(y)), y, size=0.7)])


def _stems(y: Array, model: ARMA | None, look: str) -> list[Panel]:
    panels = [correlogram_panel(kind, y, model, LAGS) for kind in ("acf", "pacf")]
    for panel in panels:
        panel.title += "" if look == "series" else f" of the {look}"
        panel.xticks = {h: str(h) for h in (1, 2, 3, *range(SEASON, LAGS + 1, SEASON))}
    return list(zoomed(*panels))


def _differenced(y: Array, lag: int) -> Array:
    return y[lag:] - y[:-lag] if lag else y


def _equation(case: Case) -> str:
    operator = {0: "", 1: "Δ", SEASON: f"Δ[{SEASON}]"}[FAMILIES[case.name].difference]
    return case.model.equation(3).replace("y[", f"{operator}y[")
