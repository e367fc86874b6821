"""One round of review: its questions, the student's tries, and what to reread."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..catalogue import Exercise
from ..feedback import Mark
from ..fresh.draws import SEEDS
from ..fresh.question import FreshQuestion, draw
from ..fresh.sections import Section
from ..marking import record
from ..rounds import Tally

MOST_REDRAWS = 20  # a key with few versions may have none left that this round has not asked


@dataclass
class Round(Tally):
    """Ten fresh questions. A wrong answer may be corrected, but the first try counts.

    Attributes
    ----------
    mark : Mark or None
        The verdict on the latest try at the question on show.
    solved : bool
        Whether its worked solution is on show.
    """

    questions: list[FreshQuestion]
    first_tries: list[bool] = field(default_factory=list)
    mark: Mark | None = None
    solved: bool = False
    number: int = 0
    place: int = 0

    @property
    def results(self) -> list[bool]:
        """For each question tried so far, whether the first try was right."""
        return self.first_tries

    @property
    def question(self) -> FreshQuestion:
        """The question on show."""
        return self.questions[self.place]

    @property
    def missed(self) -> list[FreshQuestion]:
        """The questions whose first try was not right."""
        return [q for q, right in zip(self.questions, self.results, strict=False) if not right]

    def check(self, answer: Any) -> None:
        """Mark an answer. One that is blank, or cannot be read, is not a try."""
        if self.solved:
            return
        self.mark = self.question.check(answer)
        if self.mark.is_attempt and self.waiting:
            self.first_tries.append(self.mark.ok)
        self.solved = self.mark.ok

    def show_solution(self) -> None:
        """Show the solution. A question that has had no try counts as missed."""
        if self.waiting:
            self.first_tries.append(False)
            record().add_fresh(self.question.id, "wrong")
            self.mark = None
        self.solved = True

    def advance(self) -> None:
        """Go on, unless the question on show has had no try."""
        if not self.waiting:
            self.mark, self.solved = None, False
        super().advance()

    def to_reread(self) -> list[tuple[Section, int]]:
        """Return the sections that teach the missed questions, with counts, the commonest first."""
        return Counter(section for q in self.missed for section in q.reread).most_common()


def draw_questions(items: list[Exercise], rng: np.random.Generator) -> list[FreshQuestion]:
    """Draw numbers for each exercise. One that comes twice gets different numbers."""
    questions: list[FreshQuestion] = []
    for item in items:
        earlier = [question.values for question in questions if question.id == item.id]
        for _ in range(MOST_REDRAWS):
            drawn = draw(item, int(rng.integers(len(SEEDS))))
            if drawn.values not in earlier:
                break
        questions.append(drawn)
    return questions
