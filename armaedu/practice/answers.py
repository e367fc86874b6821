"""The kinds of answer that are values. Each knows the right one, and the usual slips."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from .feedback import Mark
from .values import (
    as_numbers,
    distance,
    hand_tolerance,
    is_rounding,
    shape_in_words,
    shown,
    unwrapped,
)

NEAR = 2  # rounding in the working can move an answer by this many tolerances
ROUNDING = "That is close. Keep more digits in your working, and round only at the end."
UNUSUAL = "It is none of the usual slips, so go through your steps again."


@dataclass
class Answer:
    """What an exercise expects.

    Attributes
    ----------
    right
        The right answer.
    slips : dict
        For each message, the wrong answer that draws it.
    wrong : list, optional
        What other plausible methods give. These have no message, and are never called close.
    data : optional
        What ``ae.practice.data`` hands out, where making it in the sheet would show the answer.
    """

    right: Any
    slips: Mapping[str, Any]
    _: KW_ONLY
    wrong: Sequence[Any] = ()
    data: Any = None

    def mark(self, answer: Any) -> Mark:
        """Judge an answer that is not blank."""
        raise NotImplementedError


@dataclass
class Numbers(Answer):
    """Numbers in a fixed order, or a matrix. The last digit asked for may be rounded either way.

    Attributes
    ----------
    digits : int
        The significant figures that the question asks for.
    decimals : int, optional
        The decimal places that it asks for instead: 0 for the nearest whole number.
    tol : float, optional
        An absolute tolerance instead of either, as for a value read from a picture.
    """

    tol: float | None = None
    _: KW_ONLY
    digits: int = 3
    decimals: int | None = None

    def mark(self, answer: Any) -> Mark:
        given, shape = self._read(answer), np.shape(self.right)
        wanted = f"The answer is {shape_in_words(shape)}"
        if given is None:
            return Mark("wrong kind", f"{wanted}, but this is `{shown(answer)}`.")
        if not np.isfinite(given).all():
            return Mark("wrong kind", "This holds NaN or infinity. Look for the step that made it.")
        if self._agrees(given, self.right).all():
            return Mark("right")
        for message, slip in self.slips.items():
            if self._agrees(given, slip).all():
                return Mark("wrong", message)
        if given.shape != shape:
            return Mark("wrong kind", f"{wanted}, but this is {shape_in_words(given.shape)}.")
        if any(self._agrees(given, value).all() for value in self.wrong):
            return Mark("wrong", "That comes from another method. Read the question again.")
        return self._miss(self._lined_up(given, np.asarray(self.right)))

    def _read(self, answer: Any) -> np.ndarray | None:
        given = as_numbers(unwrapped(answer, self.data if isinstance(self.data, dict) else ()))
        if given is not None and given.squeeze().shape == np.squeeze(self.right).shape:
            return given.reshape(np.shape(self.right))
        return given

    def _lined_up(self, given: np.ndarray, target: np.ndarray) -> np.ndarray:
        """Put each entry opposite the one that it is meant for."""
        return given

    def _tolerance(self, target: np.ndarray) -> Any:
        if self.tol is not None:
            return self.tol * (1 + 1e-6)
        if self.decimals is not None:
            return 10.0**-self.decimals * (1 - 1e-6)
        return hand_tolerance(target, self.digits) * (1 - 1e-6)

    def _agrees(self, given: np.ndarray, target: Any) -> np.ndarray:
        """Say which entries are the target's, to the digits asked for."""
        target = np.asarray(target, dtype=complex)
        if given.shape != target.shape:
            return np.array(False)
        given, tolerance = self._lined_up(given, target), self._tolerance(target)
        # A small entry may be rounded to the same place as the large ones beside it.
        alike = is_rounding(given, target, coarsest=np.max(tolerance) * 1.01)
        return (distance(given, target) <= tolerance) | alike

    def _miss(self, given: np.ndarray) -> Mark:
        right = np.asarray(self.right, dtype=complex)
        good = self._agrees(given, right)
        if (good | is_rounding(given, right)).all():
            return Mark("nearly", f"You have rounded too far. Keep more digits{self._asked()}.")
        if (good | (distance(given, right) <= NEAR * self._tolerance(right))).all():
            return Mark("nearly", "That is close, but not close enough." if self.tol else ROUNDING)
        if not good.any():
            return Mark("wrong", UNUSUAL)
        count = f"You have {good.sum()} of the {good.size} entries right."
        return Mark("nearly" if good.mean() > 0.5 else "wrong", count)

    def _asked(self) -> str:
        if self.tol is not None:
            return ""
        if self.decimals is None:
            return f": {self.digits} significant figures"
        if self.decimals > 0:
            return f": {self.decimals} decimal{'s' * (self.decimals > 1)}"
        return f", to the nearest {10**-self.decimals if self.decimals else 'whole number'}"


class Number(Numbers):
    """One number."""


class Whole(Number):
    """A whole number, or a list of them, such as orders. It must be exact."""

    def _tolerance(self, target: np.ndarray) -> float:
        return 1e-9

    def _miss(self, given: np.ndarray) -> Mark:
        if (abs(given - np.round(given.real)) > 1e-9).any():
            kind = "a list of whole numbers" if given.ndim else "a whole number"
            return Mark("wrong kind", f"The answer is {kind}.")
        if not given.ndim and abs(given - self.right) <= 0.1 * abs(self.right):
            return Mark("nearly", "That is close. Check your rounding, and where you count from.")
        return super()._miss(given)


class Roots(Numbers):
    """Real or complex numbers in any order, each as often as it is repeated."""

    def _read(self, answer: Any) -> np.ndarray | None:
        return super()._read(list(answer) if isinstance(answer, set | frozenset) else answer)

    def _lined_up(self, given: np.ndarray, target: np.ndarray) -> np.ndarray:
        from scipy.optimize import linear_sum_assignment

        return given[linear_sum_assignment(np.sqrt(distance(target[:, None], given)))[1]]


class Interval(Roots):
    """The two ends of an interval, in either order."""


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
