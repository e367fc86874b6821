"""The line that a homework notebook prints to record an answer. That line is what is marked."""

import hashlib
import json
import re
import unicodedata
from dataclasses import dataclass
from typing import Any

START = 0  # stands for the question in the line that records the student number
NO_CELL = "0" * 8  # the fingerprint in a line that is repeated by the last cell
LONGEST_ANSWER = 2000  # characters
LONGEST_NUMBER = 40
LINE = re.compile(
    rf"(?:Question (?P<question>[0-9]{{1,3}}), s|S)tudent (?P<student>\w{{1,{LONGEST_NUMBER}}}): "
    rf"(?:recorded (?P<answer>.{{1,{LONGEST_ANSWER}}})|no answer yet|your questions are ready)"
    r"  \[(?P<code>\w{6}) (?P<cell>\w{8}) (?P<time>[0-9]{1,16})\]"
)


@dataclass(frozen=True)
class Receipt:
    """One recorded answer, or None for a blank.

    `code` names the homework, and `cell` is the fingerprint of the cell as it was run. `time`, in
    milliseconds, says which of two answers is the later.
    """

    question: int
    student: str
    answer: Any
    code: str
    cell: str
    time: int

    def __str__(self) -> str:
        stamp = f"[{self.code} {self.cell} {self.time}]"
        if self.question == START:
            return f"Student {self.student}: your questions are ready  {stamp}"
        state = "no answer yet" if self.answer is None else f"recorded {as_text(self.answer)}"
        return f"Question {self.question}, student {self.student}: {state}  {stamp}"


def receipts_in(text: str) -> list[Receipt]:
    """Find the receipts in what a cell printed."""
    found = []
    for line in LINE.finditer(text):
        try:
            answer = json.loads(line["answer"] or "null")
        except (ValueError, RecursionError):
            continue
        question, time = int(line["question"] or START), int(line["time"])
        found.append(Receipt(question, line["student"], answer, line["code"], line["cell"], time))
    return found


def as_text(answer: Any) -> str:
    return json.dumps(answer, ensure_ascii=False)


def fingerprint(source: str) -> str:
    """Identify a cell's code. Spacing and lines of comment make no difference."""
    lines = [line for line in source.splitlines() if not line.lstrip().startswith("#")]
    code = " ".join(" ".join(lines).split())
    return hashlib.sha256(code.encode(errors="replace")).hexdigest()[: len(NO_CELL)]


def plain_number(typed: object) -> str:
    """Write a student number without spaces, punctuation or capitals."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", str(typed)).casefold())


def version_for(student: str, code: str, question: int, versions: int) -> int:
    """Pick a student's version of a question, independently of their other questions."""
    digest = hashlib.sha256(f"{code} {student} {question}".encode()).digest()
    return int.from_bytes(digest) % versions
