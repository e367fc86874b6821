"""The kind of answer that is a function: it is tried on several inputs."""

import copy
import traceback
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .answers import Answer
from .feedback import Mark
from .values import as_numbers, is_blank, shape_in_words, shown


@dataclass
class Function(Answer):
    """A function that returns numbers, a truth value, text, or a tuple of those.

    Attributes
    ----------
    right, slips
        Functions. A slip is recognised when it behaves as the student's does in every case.
    cases : dict
        For each short description, such as "a negative φ", a tuple of arguments.
    tol : float
        The tolerance, relative to the largest number returned.
    """

    cases: Mapping[str, tuple]
    tol: float = 1e-5

    def mark(self, answer: Any) -> Mark:
        if not callable(answer):
            advice = "Give the function itself: its name, with no brackets after it."
            return Mark("wrong kind", f"This is `{shown(answer)}`. {advice}")
        results, expected = self._run(answer), self._run(self.right)
        for result in expected.values():
            if isinstance(result, BaseException):
                raise RuntimeError("The fault is in this exercise, not in your answer.") from result
        if all(is_blank(r) or isinstance(r, NotImplementedError) for r in results.values()):
            return Mark("unanswered", "The function does not `return` a result yet.")
        failed = [case for case in self.cases if not self._same(results[case], expected[case])]
        if not failed:
            return Mark("right", f"It passes all {len(self.cases)} cases.")
        for message, slip in self.slips.items():
            if all(map(self._same, results.values(), self._run(slip).values())):
                return Mark("wrong", message)
        passed, case = len(self.cases) - len(failed), failed[0]
        call = f"{getattr(answer, '__name__', 'f')}({', '.join(map(shown, self.cases[case]))})"
        return Mark(
            "nearly" if passed > len(failed) else "wrong",
            f"It passes {passed} of {len(self.cases)} cases. With {case}, `{call}` "
            + _fault(results[case], expected[case]),
        )

    def _run(self, function: Callable) -> dict[str, Any]:
        """Return the result or the exception in each case. The function sees only copies."""
        results = {}
        for case, arguments in self.cases.items():
            try:
                with warnings.catch_warnings(action="ignore"):
                    results[case] = function(*copy.deepcopy(arguments))
            except (Exception, SystemExit) as error:
                results[case] = error
        return results

    def _same(self, result: Any, expected: Any) -> bool:
        if isinstance(expected, BaseException):
            return type(result) is type(expected)
        if isinstance(expected, bool | np.bool_):
            return isinstance(result, bool | np.bool_) and bool(result) == bool(expected)
        if isinstance(expected, str):
            return isinstance(result, str) and result.strip().casefold() == expected.casefold()
        if isinstance(expected, tuple):
            is_sequence = isinstance(result, tuple | list) or getattr(result, "ndim", 0) > 0
            fits = is_sequence and len(result) == len(expected)
            return fits and all(map(self._same, result, expected))
        given, target = as_numbers(result), as_numbers(expected)
        if given is None or target is None:
            return result is None and expected is None
        if given.shape != target.shape and not given.size == target.size == 1:
            return False
        scale = np.abs(target[np.isfinite(target)]).max(initial=0)
        return np.allclose(given, target, rtol=0, atol=self.tol * scale + 1e-10, equal_nan=True)


def _fault(result: Any, expected: Any) -> str:
    if isinstance(result, BaseException):
        frames = traceback.extract_tb(result.__traceback__)[1:]
        own = [frame.line for frame in frames if frame.filename == frames[0].filename]
        where = f" at the line `{own[-1]}`" if own and own[-1] else ""
        return f"stops{where} with {type(result).__name__}: {str(result):.200}".rstrip(".: ") + "."
    given, target = as_numbers(result), as_numbers(expected)
    if given is not None and target is not None and given.shape != target.shape:
        return f"returns {shape_in_words(given.shape)}, not {shape_in_words(target.shape)}."
    return f"returns `{shown(result)}`, which is not right."
