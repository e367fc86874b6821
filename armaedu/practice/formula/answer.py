"""The kind of answer that is a formula."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..answers import ANOTHER_METHOD, UNUSUAL, Answer
from ..feedback import Mark
from ..values import shown
from .parser import parse
from .tokens import FormulaError
from .tree import Node, evaluate, latex

POINTS = 24  # two different formulas of the course's kind do not agree at so many random points
CANDIDATES = 600  # points drawn, of which `where` may refuse most
EQUAL = 1e-8  # relative; leaves room for rounding error in a form with much cancellation
NEGLIGIBLE = 1e-12  # a difference this small is rounding error, even where the answer is zero
CLOSE = 5e-3  # relative; what 0.333 for 1/3 can cause


@dataclass
class Formula(Answer):
    """A formula, typed as on paper. Any form with the same values is right.

    Attributes
    ----------
    right, slips, wrong
        Formulas as text, such as "sigma^2 / (1 - phi^2)".
    symbols : dict
        For each symbol that the student may use: its range ``(low, high)``; or its whole values,
        as a `range` or a list; or a formula in the symbols before it.
    where : callable, optional
        Takes a dict of arrays, one for each symbol, and says which of those points are valid.
    """

    symbols: Mapping[str, Any]
    where: Callable[[dict[str, np.ndarray]], Any] | None = None

    def mark(self, answer: Any) -> Mark:
        """Read the formula, and compare its values with the right ones and with each slip's."""
        if isinstance(answer, bool) or not isinstance(answer, str | int | float):
            advice = f"Give {self.form()}, inside quotes."
            return Mark("wrong kind", f"This is `{shown(answer)}`. {advice}")
        typed = answer if isinstance(answer, str) else shown(answer)
        try:
            formula = self._parse(typed)
        except FormulaError as error:
            return Mark("wrong kind", str(error))
        mark = self._judge(self._values(formula))
        if not mark.ok and not isinstance(answer, str):
            advice = f"Give {self.form()}, inside quotes, or else Python works it out."
            return Mark("wrong kind", f"This is the number {typed}. {advice}")
        if not mark.ok and self._is_right_another_way(typed):
            advice = "Put brackets round the denominator, as in `1/(2phi)` or `(1/2)phi`."
            mark = Mark("wrong kind", f"A division here can be read in two ways. {advice}")
        return replace(mark, read_as=latex(formula))

    def latex(self, formula: str) -> str:
        """Write a formula in this question's symbols as LaTeX."""
        return latex(self._parse(formula))

    def form(self) -> str:
        """Say which symbols the formula may hold."""
        return "a formula in " + ", ".join(f"`{symbol}`" for symbol in self.symbols)

    def confusable(self, one: Any, other: Any) -> bool:
        """Say whether two formulas have nearly the same values."""
        return _equal(self._values(self._parse(one)), self._values(self._parse(other)), CLOSE)

    def _judge(self, given: np.ndarray) -> Mark:
        right = self._values(self._parse(self.right))
        if not np.isfinite(right).all():
            raise RuntimeError(f"The key's formula {self.right} has no value in part of its range.")
        if _equal(given, right):
            return Mark("right")
        if not np.isfinite(given).any():
            return Mark("wrong kind", "This has no value: it divides by zero, or is too large.")
        for message, slip in self.slips.items():
            if _equal(given, self._values(self._parse(slip))):
                return Mark("wrong", message)
        for formula in self.wrong:
            if _equal(given, self._values(self._parse(formula))):
                return Mark("wrong", ANOTHER_METHOD)
        if _equal(given, right, CLOSE):
            return Mark("nearly", "That is close, but not equal. Keep numbers exact, as in 1/3.")
        if _equal(-given, right):
            return Mark("wrong", "The sign of the whole formula is wrong.")
        return Mark("wrong", f"First check that it was read as you meant. {UNUSUAL}")

    def _is_right_another_way(self, typed: str) -> bool:
        other = parse(typed, tuple(self.symbols), other_way=True)
        return _equal(self._values(other), self._values(self._parse(self.right)))

    def _parse(self, formula: str) -> Node:
        return parse(formula, tuple(self.symbols))

    def _values(self, formula: Node) -> np.ndarray:
        return evaluate(formula, self._points) + np.zeros(POINTS)

    @cached_property
    def _points(self) -> dict[str, np.ndarray]:
        """The values of the symbols at which formulas are compared. They never change."""
        rng = np.random.default_rng(0)
        points: dict[str, np.ndarray] = {}
        for name, allowed in self.symbols.items():
            if isinstance(allowed, str):
                values = evaluate(parse(allowed, tuple(points)), points) + np.zeros(CANDIDATES)
                points[name] = np.real_if_close(values)
            elif isinstance(allowed, tuple):
                low, high = allowed
                points[name] = rng.uniform(low, high, CANDIDATES)
            else:
                points[name] = rng.choice(list(allowed), CANDIDATES)
                # The first and last values are where a formula most often fails.
                points[name][:2] = allowed[0], allowed[-1]
        valid = np.flatnonzero(self.where(points)) if self.where else np.arange(CANDIDATES)
        if len(valid) < POINTS:
            raise ValueError("`where` refuses nearly every point. Narrow the symbols' ranges.")
        return {name: values[valid[:POINTS]] for name, values in points.items()}


def _equal(given: np.ndarray, target: np.ndarray, tolerance: float = EQUAL) -> bool:
    """Compare two formulas at every point at which the target has a value."""
    known = np.isfinite(target)
    with np.errstate(all="ignore"):
        agrees = np.abs(given - target) <= tolerance * np.abs(target) + NEGLIGIBLE
    return bool(known.any() and agrees[known].all())
