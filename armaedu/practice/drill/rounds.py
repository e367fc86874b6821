"""Rounds of ten series, each planned from the mistakes of the round before."""

from collections import Counter
from dataclasses import dataclass, field

from ..rounds import ROUND, Tally, generator
from .cases import Case, draw

MOST_REPEATS = 7  # the rest of a round is left to chance, so that it cannot be guessed


@dataclass
class Round(Tally):
    """Ten series at one level, and the first guess at each.

    Attributes
    ----------
    planned : dict
        The family to be drawn at some of the places. The seed alone decides the others.
    """

    level: str
    seed: int
    number: int = 0
    planned: dict[int, str] = field(default_factory=dict)
    place: int = 0
    guesses: list[str] = field(default_factory=list)
    truths: list[str] = field(default_factory=list)

    def case(self, place: int) -> Case:
        """Return the series at a place in the round."""
        return draw(self.level, self.seed, self.number * ROUND + place, self.planned.get(place))

    @property
    def results(self) -> list[bool]:
        """Whether each guess so far was right."""
        return [truth == guess for truth, guess in self.pairs]

    @property
    def pairs(self) -> list[tuple[str, str]]:
        """The (truth, guess) of each series so far."""
        return list(zip(self.truths, self.guesses, strict=True))

    @property
    def confusions(self) -> list[tuple[tuple[str, str], int]]:
        """Each wrong (truth, guess) with its count, the commonest first."""
        return Counter(pair for pair in self.pairs if pair[0] != pair[1]).most_common()

    def following(self) -> "Round":
        """Plan the next round: each model missed comes twice, and what it was taken for once."""
        missed, mistaken = ([pair[i] for pair, _ in self.confusions] for i in (0, 1))
        names = [*missed, *mistaken, *missed][:MOST_REPEATS]
        places = generator(self.seed, self.number).permutation(ROUND).tolist()
        planned = dict(zip(places, names, strict=False))
        return Round(self.level, self.seed, self.number + 1, planned)
