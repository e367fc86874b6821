"""What the drill and the review share: rounds of ten, in which the first try counts."""

import secrets

import numpy as np

from ..explore.engine.explorer import LARGEST_SEED
from ..inputs.arguments import integer

ROUND, GOAL = 10, 8


def chosen_seed(seed: int | None) -> int:
    """Check a student's seed, or pick one that is short enough to read out."""
    return secrets.randbelow(10**6) if seed is None else integer(seed, "seed", high=LARGEST_SEED)


class Tally:
    """How far a round has come.

    Attributes
    ----------
    number : int
        How many rounds came before it.
    place : int
        The question on show, counted from 0. After the last comes the summary.
    """

    number: int
    place: int

    @property
    def results(self) -> list[bool]:
        """For each question tried so far, whether the first try was right."""
        raise NotImplementedError

    @property
    def waiting(self) -> bool:
        """Whether the question on show has had no try yet."""
        return len(self.results) == self.place < ROUND

    @property
    def finished(self) -> bool:
        """Whether the summary is on show."""
        return self.place == ROUND

    @property
    def score(self) -> int:
        """The number of right first tries."""
        return sum(self.results)

    @property
    def outcome(self) -> str:
        """The sentence that opens the summary."""
        return f"Round {self.number + 1}: {self.score} of {ROUND} right."

    def advance(self) -> None:
        """Go on, unless the question on show has had no try."""
        if not (self.waiting or self.finished):
            self.place += 1


def generator(seed: int, number: int) -> np.random.Generator:
    """Return the source of chance for the round with this number."""
    return np.random.default_rng([seed, number])
