"""The kinds of answer that are values. Each knows the right one, and the usual slips."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from typing import Any, Self

import numpy as np

from .feedback import Mark
from .fresh.plot import Plot
from .values import (
    as_numbers,
    counted,
    distance,
    hand_tolerance,
    is_rounding,
    shape_in_words,
    shown,
    unwrapped,
    with_decimal_point,
)

NEAR = 2  # rounding in the working can move an answer by this many tolerances
EXACT = 1e-9  # a difference this small is the computer's rounding error
SLACK = 1e-6  # relative; settles a value that is exactly one tolerance away
ROUNDING = "That is close, but not right. Check your method, and round only at the end."
ANOTHER_METHOD = "That comes from a method that does not apply here. Check each of your steps."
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
    working : dict, optional
        Derived values that the words of a fresh question or its solution name.
    plot : Plot, optional
        The picture of a fresh question.
    give : str, optional
        What follows "Give" at the end of a fresh question, in place of the usual words.
    """

    right: Any
    slips: Mapping[str, Any]
    _: KW_ONLY
    wrong: Sequence[Any] = ()
    data: Any = None
    working: Mapping[str, Any] = field(default_factory=dict)
    plot: Plot | None = None
    give: str = ""

    @property
    def kind(self) -> str:
        """The name of the kind, such as "Number"."""
        return kind_name(type(self))

    def form(self) -> str:
        """Say what form the answer takes, in words that follow "Give"."""
        return "your answer"

    def confusable(self, one: Any, other: Any) -> bool:
        """Say whether a student who found `one` could be marked as if they had found `other`."""
        return bool(one == other)

    def mark(self, answer: Any) -> Mark:
        """Judge an answer that is not blank."""
        raise NotImplementedError


def kind_name(kind: type[Answer]) -> str:
    """Name a kind of answer. A key's own subclass counts as the kind that it extends."""
    for parent in kind.__mro__:
        if parent.__module__.startswith("armaedu.") and ".keys." not in parent.__module__:
            break
    return parent.__name__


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
        """Compare the numbers with the right ones, and then with each slip's."""
        given, shape = self._read(answer), np.shape(self.right)
        wanted = f"The answer is {shape_in_words(shape)}"
        if given is None:
            return Mark("wrong kind", f"{wanted}, but this is `{shown(answer)}`.")
        if not np.isfinite(given).all():
            return Mark("wrong kind", "This holds NaN or infinity. Look for the step that made it.")
        mistakes = [*self.slips.items(), *((ANOTHER_METHOD, value) for value in self.wrong)]
        matches = [(words, value) for words, value in mistakes if self._agrees(given, value).all()]
        for message, value in matches:
            if self._equals(given, value) and not self._equals(given, self.right):
                if self._is_rounded_too_far(given, fewest=2):
                    message += f" Or, if you only rounded too far, give {self.form()}."
                return Mark("wrong", message)
        if self._agrees(given, self.right).all():
            return Mark("right")
        if matches and self._is_rounded_too_far(given):
            doubt = "Rounded so far, this could be the right answer or a slip."
            return Mark("nearly", f"{doubt} Give {self.form()}.")
        if matches:
            return Mark("wrong", matches[0][0])
        if given.shape != shape:
            return Mark("wrong kind", f"{wanted}, but this is {shape_in_words(given.shape)}.")
        return self._miss(self._lined_up(given, np.asarray(self.right)))

    def form(self) -> str:
        """Say how many numbers to give, and to how many digits."""
        return f"{shape_in_words(np.shape(self.right))}, {self._precision()}"

    def rounded(self, value: Any) -> Any:
        """Round a value as the question asks. Final zeros are kept if they show the precision."""
        value = np.asarray(value, dtype=complex)
        if self.tol is not None:
            unit = hand_tolerance(np.asarray(self.tol), 1)
        else:
            unit = self._unit(value)
        result = np.round(np.round(value / unit * (1 + EXACT)) * unit, 12)  # a half rounds up
        if result.imag.any():
            return result
        entries = np.array(result.real, object)
        places = np.broadcast_to(np.round(-np.log10(unit)), value.shape)
        for i in np.ndindex(value.shape):
            if abs(result[i] - value[i]) > EXACT and places[i] > 0:
                entries[i] = Decimal(f"{entries[i] + 0.0:.{int(places[i])}f}")
        return entries[()]

    def confusable(self, one: Any, other: Any) -> bool:
        """Say whether `one`, rounded either way, could be within the tolerance of `other`."""
        one, other = np.asarray(one, dtype=complex), np.asarray(other, dtype=complex)
        if one.shape != other.shape or not np.isfinite(one + other).all():
            return False
        unit = self._unit(other)
        reach = np.maximum(NEAR * unit, np.max(unit))  # a small entry may be rounded as a large one
        return bool((distance(self._lined_up(one, other), other) < reach * (1 - SLACK)).all())

    def _read(self, answer: Any) -> np.ndarray | None:
        if isinstance(answer, str) and np.ndim(self.right) == 0:
            answer = with_decimal_point(answer)
        given = as_numbers(unwrapped(answer, self.data if isinstance(self.data, dict) else ()))
        if given is not None and given.squeeze().shape == np.squeeze(self.right).shape:
            return given.reshape(np.shape(self.right))
        return given

    def _lined_up(self, given: np.ndarray, target: np.ndarray) -> np.ndarray:
        """Put each entry opposite the one that it is meant for."""
        return given

    def _unit(self, target: np.ndarray) -> Any:
        """Return one unit in the last digit asked for, or else the tolerance that the key gives."""
        if self.tol is not None:
            return self.tol
        if self.decimals is not None:
            return 10.0**-self.decimals
        return hand_tolerance(target, self.digits)

    def tolerance(self, target: np.ndarray) -> Any:
        """Allow under one unit; or half of one if the target itself ends at that digit."""
        target = np.asarray(target)
        unit = self._unit(target)
        if self.tol is not None:
            return unit * (1 + SLACK)
        ends_there = distance(target / unit, np.round(target / unit)) < SLACK
        return np.where(ends_there, unit / 2, unit) * (1 - SLACK)

    def _equals(self, given: np.ndarray, target: Any) -> bool:
        target = np.asarray(target, dtype=complex)
        if given.shape != target.shape:
            return False
        return bool((distance(self._lined_up(given, target), target) <= EXACT).all())

    def _is_rounded_too_far(self, given: np.ndarray, fewest: int = 1) -> bool:
        """Say whether this is the right answer, rounded to `fewest` figures or more."""
        right = np.asarray(self.right, dtype=complex)
        if given.shape != right.shape:
            return False
        given = self._lined_up(given, right)
        rounded = is_rounding(given, right, hand_tolerance(right, fewest) * (1 + SLACK))
        return bool((self._agrees(given, right) | rounded).all())

    def _agrees(self, given: np.ndarray, target: Any) -> np.ndarray:
        """Say which entries are the target's, to the digits asked for."""
        target = np.asarray(target, dtype=complex)
        if given.shape != target.shape or not np.isfinite(target).all():
            return np.array(False)
        given = self._lined_up(given, target)
        gap, coarsest = distance(given, target), np.max(self._unit(target)) * (1 + SLACK)
        agrees = gap <= self.tolerance(target)
        if (~agrees & (gap <= coarsest)).any():
            # A small entry may be rounded to the same place as the large ones beside it.
            return agrees | is_rounding(given, target, coarsest)
        return agrees

    def _miss(self, given: np.ndarray) -> Mark:
        right = np.asarray(self.right, dtype=complex)
        good = self._agrees(given, right)
        if self._is_rounded_too_far(given):
            return Mark(
                "nearly", f"You have rounded too far. Keep more digits, {self._precision()}."
            )
        if (good | (distance(given, right) <= NEAR * self._unit(right) * (1 - SLACK))).all():
            return Mark("nearly", "That is close, but not close enough." if self.tol else ROUNDING)
        if not good.any():
            return Mark("wrong", UNUSUAL)
        count = f"You have {good.sum()} of the {good.size} entries right."
        return Mark("nearly" if good.mean() > 0.5 else "wrong", count)

    def _precision(self) -> str:
        if self.tol is not None:
            return f"to within {self.tol:g}"
        if self.decimals is None:
            return f"to {counted(self.digits, 'significant figure')}"
        if self.decimals > 0:
            return f"to {counted(self.decimals, 'decimal')}"
        if self.decimals == 0:
            return "to the nearest whole number"
        return f"to the nearest {10**-self.decimals}"


class Number(Numbers):
    """One number."""


class Whole(Number):
    """A whole number, or a list of them, such as orders. It must be exact."""

    def form(self) -> str:
        """Say how many whole numbers to give."""
        return shape_in_words(np.shape(self.right)).replace("number", "whole number")

    def rounded(self, value: Any) -> np.ndarray:
        """Return the value as it is."""
        return np.asarray(value)

    def _unit(self, target: np.ndarray) -> float:
        return EXACT

    def tolerance(self, target: np.ndarray) -> float:
        """Allow only the rounding error of the computer."""
        return EXACT

    def _is_rounded_too_far(self, given: np.ndarray, fewest: int = 1) -> bool:
        return False

    def _miss(self, given: np.ndarray) -> Mark:
        if (abs(given - np.round(given.real)) > EXACT).any():
            kind = "a list of whole numbers" if given.ndim else "a whole number"
            return Mark("wrong kind", f"The answer is {kind}.")
        if not given.ndim and abs(given - self.right) <= 0.1 * abs(self.right):
            return Mark("nearly", "That is close. Check your rounding, and where you count from.")
        return super()._miss(given)


class Roots(Numbers):
    """Real or complex numbers in any order, each as often as it is repeated."""

    def form(self) -> str:
        """Say how many numbers to give, and that their order is free."""
        return f"{super().form()}, in any order"

    def _read(self, answer: Any) -> np.ndarray | None:
        return super()._read(list(answer) if isinstance(answer, set | frozenset) else answer)

    def _lined_up(self, given: np.ndarray, target: np.ndarray) -> np.ndarray:
        from scipy.optimize import linear_sum_assignment

        return given[linear_sum_assignment(np.sqrt(distance(target[:, None], given)))[1]]


class Interval(Roots):
    """The two ends of an interval, in either order."""


@dataclass
class Choice(Answer):
    """One option, such as "b". The slips are the other options, each under its own message.

    Attributes
    ----------
    wording : dict, optional
        The words of each option in a fresh question, if its name does not say enough.
    """

    _: KW_ONLY
    wording: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def among(cls, right: Any, objections: Mapping[str, str], **more: Any) -> Self:
        """Make a choice whose answer varies. Each option has a message for when it is wrong."""
        chosen = np.atleast_1d(right).tolist()
        if len(set(objections.values())) < len(objections):
            raise ValueError("Each option needs a message of its own.")
        slips = {message: option for option, message in objections.items() if option not in chosen}
        return cls(right, slips, **more)

    def form(self) -> str:
        """Ask for one option."""
        return "one of the options"

    def mark(self, answer: Any) -> Mark:
        """Say whether the option is the right one, and if not, why."""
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

    def form(self) -> str:
        """Ask for every option that applies."""
        return "all the options that apply"

    def mark(self, answer: Any) -> Mark:
        """Say whether the list is right, incomplete, or holds a wrong option."""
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
    """Read "b", "(B)", "a, c", "a and c", "ac" or ["a", "c"]. Anything else picks nothing."""
    known = {_plain(option): option for option in options}
    if isinstance(answer, str):
        words = answer.split(",")
        if _plain(answer) in known:
            words = [answer]
        elif not all(_plain(word) in known for word in words):
            words = [word for word in re.findall(r"\w+", answer) if word.casefold() != "and"]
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
