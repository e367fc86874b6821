"""What a homework notebook runs. It knows the words of the questions, and no answer."""

import base64
import json
import time
import zlib
from collections.abc import Mapping
from dataclasses import replace
from numbers import Complex, Number
from typing import Any

import pandas as pd
from IPython.core.getipython import get_ipython
from IPython.display import Markdown, display

from ..practice.answers import Choice, Choices
from ..practice.formula.parser import parse
from ..practice.formula.tokens import FormulaError
from ..practice.formula.tree import latex
from ..practice.values import as_numbers, counted, is_blank, unwrapped, with_decimal_point
from . import receipts
from .receipts import NO_CELL, START, Receipt

NO_NUMBER = 'Put your student number in hw.start("..."), and choose Run > Run All Cells.'


def pack(code: str, questions: list[list[dict[str, Any]]]) -> str:
    """Write the versions of each question as one line of text, for `Homework` to read."""
    content = json.dumps({"code": code, "questions": questions}).encode()
    return base64.b64encode(zlib.compress(content)).decode()


class Homework:
    """Shows a student's own version of each question, and records their answers."""

    def __init__(self, packed: str):
        try:
            content = json.loads(zlib.decompress(base64.b64decode(packed)))
        except (ValueError, zlib.error):
            raise ValueError("This cell has been changed. Get a new copy of the file.") from None
        self._code, self._questions = content["code"], content["questions"]
        self._student = ""
        self._recorded: dict[int, Receipt] = {}
        self._time = 0

    def start(self, student_number: str | int) -> None:
        """Choose your questions. Use the same number each time."""
        student = "" if is_blank(student_number) else receipts.plain_number(student_number)
        if student != self._student:
            self._recorded.clear()
        self._student = student if len(student) <= receipts.LONGEST_NUMBER else ""
        print(self._receipt(START, None) if self._student else NO_NUMBER)

    def question(self, number: int) -> None:
        """Show your version of a question."""
        if self._student:
            display(Markdown(self._version(number)["text"]))
        else:
            print(NO_NUMBER)

    def answer(self, number: int, answer: Any) -> None:
        """Record an answer. It is not marked until your teacher has the notebook."""
        if not self._student:
            print(f"Not recorded. {NO_NUMBER}")
            return
        version = self._version(number)
        if is_blank(answer):
            print(self._receipt(number, None))
            return
        value = json.loads(json.dumps(_plain(answer)))
        if len(receipts.as_text(value)) > receipts.LONGEST_ANSWER:
            print("Not recorded. This is far longer than the answer that the question asks for.")
            return
        self._recorded[number] = self._receipt(number, value)
        print(self._recorded[number])
        if doubt := _doubt(value, version):
            print(f"But check it: {doubt}")
        elif "symbols" in version:
            display(Markdown(f"Read as ${latex(parse(value, tuple(version['symbols'])))}$"))

    def summary(self) -> None:
        """List what is recorded, and what is missing."""
        if not self._student:
            print(f"Nothing is recorded. {NO_NUMBER}")
            return
        for number in range(1, len(self._questions) + 1):
            if receipt := self._recorded.get(number):
                print(replace(receipt, cell=NO_CELL))
                if doubt := _doubt(receipt.answer, self._version(number)):
                    print(f"    But check it: {doubt}")
            else:
                print(f"Question {number}: MISSING")
        print(f"\n{len(self._recorded)} of {counted(len(self._questions), 'answer')} recorded.")
        if len(self._recorded) < len(self._questions):
            print("If you have answered one that is missing, choose Run > Run All Cells.")
        print("Save the notebook, and then hand in the saved file.")

    def _version(self, number: int) -> dict[str, Any]:
        if type(number) is not int or not 1 <= number <= len(self._questions):
            raise ValueError(f"The question's number, 1 to {len(self._questions)}, comes first.")
        versions = self._questions[number - 1]
        return versions[receipts.version_for(self._student, self._code, number, len(versions))]

    def _receipt(self, number: int, answer: Any) -> Receipt:
        self._time = max(self._time + 1, time.time_ns() // 10**6)
        return Receipt(number, self._student, answer, self._code, _running_cell(), self._time)


def _running_cell() -> str:
    """Return the fingerprint of the cell that is running."""
    history = getattr(get_ipython(), "history_manager", None)
    source = history.input_hist_raw[-1] if history else ""
    return receipts.fingerprint(source) if source else NO_CELL


def _plain(value: Any) -> Any:
    """Turn a value of any type into numbers, text, lists and dicts."""
    if isinstance(value, Mapping | pd.Series):
        return {str(label): _plain(item) for label, item in value.items()}
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple | set | frozenset | range | type({}.values())):
        return [_plain(item) for item in value]
    if isinstance(value, str | int | float):
        return value
    if isinstance(value, Complex) and value.imag != 0:
        return str(complex(value))
    if isinstance(value, Number):
        return complex(value).real  # type: ignore[call-overload]  # a Fraction or a Decimal
    return str(value)


def _doubt(value: Any, version: dict[str, Any]) -> str:
    """Say why an answer does not have the form that is asked for, or return ""."""
    if "symbols" in version:
        if not isinstance(value, str):
            return "A formula goes inside quotes, or else Python works it out."
        try:
            parse(value, tuple(version["symbols"]))
        except FormulaError as error:
            return str(error)
        return ""
    if "options" in version:
        # Any option will do as the right one, since only the form is judged.
        kind = Choices if version["several"] else Choice
        first, *others = version["options"]
        mark = kind(first, {option: option for option in others}).mark(value)
        return "" if mark.is_attempt else mark.message
    if isinstance(value, str) and version["size"] == 1:
        value = with_decimal_point(value)
    numbers = as_numbers(unwrapped(value))
    if numbers is None or pd.isna(numbers).any():
        return "This cannot be read as a number or a list of numbers."
    if version["size"] not in (None, numbers.size):
        return f"The question asks for {counted(version['size'], 'number')}."
    return ""
