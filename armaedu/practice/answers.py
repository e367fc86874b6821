"""The kinds of answer that are values. Each knows the right one, and the usual slips."""

import re
from collections.abc import Collection, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment

from .feedback import Mark
from .values import as_numbers, distance, hand_tolerance, shape_in_words, shown

NEAR = 6  # an answer within this many tolerances is nearly right
ROUNDING = "That is close. Keep more digits in your working, and round only at the end."


@dataclass
class Answer:
    """What an exercise expects.

    Attributes
    ----------
    right
        The right answer.
    slips : dict
        For each message, the wrong answer that draws it.
    data : optional
        What ``ae.practice.data`` hands out, where making it in the sheet would show the answer.
    """

    right: Any
    slips: Mapping[str, Any]
    _: KW_ONLY
    data: Any = None

    def mark(self, answer: Any) -> Mark:
        """Judge an answer that is not blank."""
        raise NotImplementedError


@dataclass
class Numbers(Answer):
    """Numbers in a fixed order, or a matrix. An absolute `tol` replaces the usual tolerance."""

    tol: float | None = None

    def mark(self, answer: Any) -> Mark:
        given, shape = self._read(answer), np.shape(self.right)
        wanted = f"The answer is {shape_in_words(shape)}"
        if given is None:
            return Mark("wrong kind", f"{wanted}, but this is `{shown(answer)}`.")
        if not np.isfinite(given).all():
            return Mark("wrong kind", "This holds NaN or infinity. Look for the step that made it.")
        errors = self._errors(given, self.right)
        if (errors <= 1).all():
            return Mark("right")
        for message, slip in self.slips.items():
            if (self._errors(given, slip) <= 1).all():
                return Mark("wrong", message)
        if given.shape != shape:
            return Mark("wrong kind", f"{wanted}, but this is {shape_in_words(given.shape)}.")
        return self._miss(given, errors)

    def _read(self, answer: Any) -> np.ndarray | None:
        given = as_numbers(answer)
        if given is not None and given.size == 1 == np.size(self.right):
            return given.reshape(np.shape(self.right))
        return given

    def _errors(self, given: np.ndarray, target: Any) -> np.ndarray:
        """Return the gap at each entry, in tolerances."""
        target = np.asarray(target, dtype=complex)
        if given.shape != target.shape:
            return np.array(np.inf)
        return distance(given, target) / (hand_tolerance(target) if self.tol is None else self.tol)

    def _miss(self, given: np.ndarray, errors: np.ndarray) -> Mark:
        if (errors <= NEAR).all():
            return Mark("nearly", ROUNDING)
        good = int((errors <= 1).sum())
        if not good:
            return Mark("wrong", "It is none of the usual slips, so go through your steps again.")
        count = f"You have {good} of the {errors.size} entries right."
        return Mark("nearly" if good > errors.size / 2 else "wrong", count)


class Number(Numbers):
    """One number."""


class Whole(Number):
    """One whole number, which must be exact."""

    def _errors(self, given: np.ndarray, target: Any) -> np.ndarray:
        return np.array(np.inf) if given.shape else distance(given, target) / 1e-9

    def _miss(self, given: np.ndarray, errors: np.ndarray) -> Mark:
        if abs(given - np.round(given.real)) > 1e-9:
            return Mark("wrong kind", "The answer is a whole number.")
        if abs(given - self.right) <= 0.1 * abs(self.right):
            return Mark("nearly", "That is close. Check your rounding, and where you count from.")
        return super()._miss(given, errors)


class Roots(Numbers):
    """Real or complex numbers in any order, each as often as it is repeated."""

    def _read(self, answer: Any) -> np.ndarray | None:
        return super()._read(list(answer) if isinstance(answer, set | frozenset) else answer)

    def _errors(self, given: np.ndarray, target: Any) -> np.ndarray:
        target = np.asarray(target, dtype=complex)
        if given.shape == target.shape:
            _, order = linear_sum_assignment(np.sqrt(distance(target[:, None], given)))
            given = given[order]
        return super()._errors(given, target)


class Choice(Answer):
    """One option, such as "b". The slips are the other options, each under its own message."""

    def mark(self, answer: Any) -> Mark:
        picked = _picked(answer, self.options)
        if len(picked) != 1:
            return Mark("wrong kind", f"Give one of {_listed(self.options)}, with its quotes.")
        return Mark("right") if picked == {self.right} else Mark("wrong", self._objections(picked))

    @property
    def options(self) -> list[str]:
        """Every option, right or wrong."""
        return sorted([*np.atleast_1d(self.right).tolist(), *self.slips.values()])

    def _objections(self, picked: set[str]) -> str:
        return " ".join(message for message, option in self.slips.items() if option in picked)


class Choices(Choice):
    """A list of all the options that apply. Each of the others has its own message."""

    def mark(self, answer: Any) -> Mark:
        picked = _picked(answer, self.options)
        if not picked:
            return Mark("wrong kind", f"Give a list of one or more of {_listed(self.options)}.")
        if picked == set(self.right):
            return Mark("right")
        if picked < set(self.right):
            return Mark(
                "nearly", "What you chose belongs in the list, but the list is not complete."
            )
        return Mark("wrong", self._objections(picked))


def _picked(answer: Any, options: Collection[str]) -> set[str]:
    """Read "b", "(B)", "a, c", "ac" or ["a", "c"]. Anything else picks nothing."""
    known = {_plain(option): option for option in options}
    if isinstance(answer, str):
        words = [answer] if _plain(answer) in known else re.findall(r"\w+", answer)
        if len(words) == 1 and _plain(words[0]) not in known:
            words = list(words[0])
    elif isinstance(answer, list | tuple | set | frozenset) or getattr(answer, "ndim", 0) == 1:
        words = list(answer)
    else:
        return set()
    if not all(isinstance(word, str) and _plain(word) in known for word in words):
        return set()
    picked = {known[_plain(word)] for word in words}
    return picked if len(picked) == len(words) else set()


def _plain(option: str) -> str:
    return re.sub(r"[\s()]", "", option).casefold()


def _listed(options: Collection[str]) -> str:
    return ", ".join(f'`"{option}"`' for option in options)
