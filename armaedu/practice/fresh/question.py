"""One exercise with one set of drawn values."""

import base64
import inspect
import re
import secrets
import zlib
from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from ...inputs.arguments import integer
from ...printing.encoding import for_stream
from ..answers import Answer, Choice, Numbers
from ..catalogue import Exercise, by_id, find
from ..feedback import Mark
from ..formula.answer import Formula
from ..marking import record
from ..values import is_blank
from .draws import SEEDS, Unfit, as_json, draw_values, require
from .sections import Section, sections_of
from .template import Maths, fill

MOST_TRIES = 500  # a key that refuses nine draws in ten fails this often once in 10^22 questions


class Markdown(str):
    """Text that a notebook shows as Markdown."""

    def _repr_markdown_(self) -> str:
        return str(self)


class FreshQuestion:
    """An exercise with drawn numbers. It shows itself in a notebook.

    It stands alone, and gives no slip the mark. `question` draws one; this example is on lecture 2.

    Attributes
    ----------
    id : str
        The exercise.
    values : dict
        What was drawn, fit for JSON. ``FreshQuestion(id, values)`` makes the same question again.
    seed : int or None
        The seed with which `question` drew it.
    key : Answer
        The right answer and the slips, with the digits asked for.

    Examples
    --------
    >>> from armaedu.practice.fresh.question import FreshQuestion
    >>> q = FreshQuestion("ar1-mean", {"c": 3, "phi": 0.5})
    >>> q.answer, q.mark("6").ok
    (6.0, True)
    """

    def __init__(self, id: str | Exercise, values: Mapping[str, Any], seed: int | None = None):
        self._exercise = _fresh_exercise(id)
        self.id, self.values, self.seed = self._exercise.id, as_json(values), seed
        self.key: Answer = self._exercise.solve(**as_json(values))
        self._tried = False

    @property
    def kind(self) -> str:
        """The kind of answer, such as "Number", "Choice" or "Formula"."""
        return self.key.kind

    @property
    def answer(self) -> Any:
        """The right answer, not rounded: a number, a list, an option or a formula."""
        return _plain(self.key.right)

    @property
    def slips(self) -> dict[str, Any]:
        """For each message, the wrong answer that draws it."""
        return {message: _plain(slip) for message, slip in self.key.slips.items()}

    @property
    def options(self) -> dict[str, str]:
        """The words of each option, in Markdown. It is empty unless the answer is a choice."""
        if not isinstance(self.key, Choice):
            return {}
        return {name: self._fill(self.key.wording.get(name, name)) for name in self.key.options}

    @property
    def stem(self) -> Markdown:
        """The question without its options and without the form of the answer."""
        return self._fill(self._exercise.ask)

    @property
    def form(self) -> str:
        """The sentence that says what form the answer takes, and to how many digits."""
        return f"Give {self.key.give or self.key.form()}."

    @property
    def text(self) -> Markdown:
        """The whole question: its words, any options, and the form of the answer."""
        options = []
        for name, words in self.options.items():
            options.append(f"- **{name}**" if words == name else f"- **({name})** {words}")
        parts = [self.stem, "\n".join(options), f"*{self.form}*"]
        return Markdown("\n\n".join(part for part in parts if part))

    @property
    def solution(self) -> Markdown:
        """The worked solution, with the numbers of this question."""
        return self._fill(self._exercise.solution or "The answer is <<answer>>.")

    @property
    def reread(self) -> list[Section]:
        """The sections of the lectures that teach this."""
        return sections_of(self._exercise)

    @property
    def alt(self) -> str:
        """What the picture shows, or "" if there is none."""
        return self.key.plot.alt if self.key.plot else ""

    @cached_property
    def png(self) -> bytes | None:
        """The picture as a PNG file, or None if there is none."""
        return self.key.plot.png() if self.key.plot else None

    def show(self, value: Any) -> str:
        """Write the answer or a slip in Markdown, rounded as the question asks."""
        return fill("<<value>>", {"value": self._rounded(value)})

    def mark(self, answer: Any) -> Mark:
        """Mark an answer, as a value or as typed text, and record nothing."""
        return Mark("unanswered") if is_blank(answer) else self.key.mark(answer)

    def check(self, answer: Any) -> Mark:
        """Mark an answer. `review` remembers the first try, and your sheet's mark stays."""
        mark = self.mark(answer)
        if mark.is_attempt and not self._tried:
            self._tried = True
            record().add_fresh(self.id, mark.status)
        return mark

    def __repr__(self) -> str:
        picture = f"\n\n[Picture: {self.alt}]" if self.alt else ""
        return for_stream(f"{self.text}{picture}")

    def _repr_markdown_(self) -> str:
        seed = "" if self.seed is None else f", seed {self.seed}"
        usage = "If you named it `q`, answer with `q.check(...)`, and then read `q.solution`."
        parts = [self.text, picture_html(self), f"<small>`{self.id}`{seed}. {usage}</small>"]
        return "\n\n".join(part for part in parts if part)

    def _rounded(self, value: Any) -> Any:
        if isinstance(self.key, Formula):
            return Maths(self.key.latex(value))
        return self.key.rounded(value) if isinstance(self.key, Numbers) else value

    @cached_property
    def placeholders(self) -> dict[str, Any]:
        """The values that the words may name: the arguments, the working and the answer."""
        parameters = inspect.signature(self._exercise.solve).parameters
        defaults = {name: parameter.default for name, parameter in parameters.items()}
        answer = self._rounded(self.key.right)
        return {**defaults, **self.values, **self.key.working, "answer": answer}

    def _fill(self, template: str) -> Markdown:
        return Markdown(fill(inspect.cleandoc(template), self.placeholders))


def question(id: str, seed: int | None = None) -> FreshQuestion:
    """Ask an exercise with fresh numbers.

    Values are drawn until no usual slip would earn the mark, and until the answer can be seen in
    the picture, if there is one. The example is on lecture 2.

    Parameters
    ----------
    id : str
        An exercise that `exercises` lists as fresh.
    seed : int, optional
        The same seed gives the same question. Without it, each call gives a new one.

    Returns
    -------
    FreshQuestion
        It shows itself, and has ``.text``, ``.check(answer)``, ``.answer`` and ``.solution``.

    Examples
    --------
    >>> q = ae.practice.question("ar1-variance", seed=3)
    >>> q.mark(q.answer).ok
    True
    """
    seed = secrets.choice(SEEDS) if seed is None else integer(seed, "seed", high=2**64)
    return draw(_fresh_exercise(id), seed)


def draw(item: Exercise, seed: int) -> FreshQuestion:
    """Draw values until they make a fair question."""
    rng = np.random.default_rng([seed, zlib.crc32(item.id.encode())])
    reasons: Counter[str] = Counter()
    for _ in range(MOST_TRIES):
        try:
            drawn = FreshQuestion(item, draw_values(item.vary, rng), seed)
            require_fair(drawn.key)
        except Unfit as reason:
            reasons[str(reason)] += 1
        else:
            return drawn
    commonest = reasons.most_common(1)[0][0]
    raise RuntimeError(f"The key of {id!r} gave no fair question. Most often, {commonest}.")


def require_fair(key: Answer) -> None:
    """Refuse a draw whose picture is unclear, or whose slips could not be told apart."""
    if key.plot is not None:
        seen = key.plot.seen
        require(seen is not None and key.mark(seen).ok, "the picture does not show the answer")
    for value in key.wrong:
        require(not key.confusable(value, key.right), "a `wrong` value would earn the mark")
    earlier: list[Any] = []
    for message, slip in key.slips.items():
        require(not key.confusable(slip, key.right), f"the slip {message!r} would earn the mark")
        for other in earlier:
            require(not key.confusable(slip, other), f"the slip {message!r} equals another")
        earlier.append(slip)


def picture_source(asked: FreshQuestion) -> str:
    """Return the question's picture as an address that holds it whole, or "" if it has none."""
    return "data:image/png;base64," + base64.b64encode(asked.png).decode() if asked.png else ""


def picture_html(asked: FreshQuestion) -> str:
    """Return the question's picture as an HTML image that needs no file, or "" if it has none."""
    if asked.png is None:
        return ""
    alt = re.sub(r"[^\w ,.:;()-]", lambda sign: f"&#{ord(sign[0])};", asked.alt)
    return f'<img alt="{alt}" src="{picture_source(asked)}" width="720">'


def _fresh_exercise(id: str | Exercise) -> Exercise:
    item = id if isinstance(id, Exercise) else find(id)
    if not item.fresh:
        topic = item.id.split("-")[0] + "-"
        others = [e.id for e in by_id().values() if e.fresh and e.id.startswith(topic)]
        advice = f"Try {', '.join(map(repr, others))}. " if others else ""
        raise ValueError(
            f"The exercise {item.id!r} has no fresh numbers. {advice}"
            "ae.practice.exercises() lists those that do."
        )
    return item


def _plain(value: Any) -> Any:
    return np.asarray(value).tolist()
