"""Reading a student's answers from the outputs that they saved. No code of theirs is run."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ..course import notebooks
from .downloads import File, Unreadable, files_in_student_zip
from .drawn import Drawn
from .homework import LABEL
from .receipts import NO_CELL, START, Receipt, as_text, fingerprint, receipts_in

ANSWER_CALL = re.compile(r"^[ \t]*hw\.answer\(\s*([0-9]{1,3})\s*,\s*(\.\.\.\s*\))?", re.MULTILINE)


@dataclass
class Work:
    """What a student recorded. With any `problems`, the teacher decides the grade."""

    student: str = ""
    answers: dict[int, Any] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def read_work(files: list[File], drawn: Drawn) -> Work:
    """Find this homework's notebook among a student's files, and read it."""
    works, problems = [], []
    for file in files:
        try:
            works += [_work_in(notebook, drawn) for notebook in _notebooks_in(file, drawn)]
        except Unreadable as error:
            problems.append(str(error))
    if not works:
        return Work(problems=problems or [_what_instead(files, drawn)])
    answered = [work for work in works if work.answers] or works
    work = answered[0]
    if len({as_text([other.student, other.answers]) for other in answered}) > 1:
        problems.append(f"There are {len(answered)} notebooks, with different answers.")
    for other in answered:
        problems += other.problems
    work.problems = list(dict.fromkeys(problems))
    return work


def _notebooks_in(file: File, drawn: Drawn) -> Iterator[notebooks.Notebook]:
    is_zip = _ending(file) == "zip"
    inner_files = files_in_student_zip(file) if is_zip else [file]
    if is_zip and {"zip", "ipynb"} & set(map(_ending, inner_files)) == {"zip"}:
        raise Unreadable(f"{file.short_name} holds another zip. The limit is one zip deep.")
    for inner in inner_files:
        # Some browsers add an ending to the name of a notebook that they download.
        if not re.search(r"\.ipynb(\.json|\.txt)?$", inner.name.lower()):
            continue
        content = inner.read()
        if is_zip and drawn.code.encode() not in content:
            continue  # a lecture or a sheet
        try:
            notebook = notebooks.parse(content)
        except ValueError:
            raise Unreadable(f"{inner.short_name} is damaged, or is not a notebook.") from None
        is_labelled = notebook.get("metadata", {}).get(LABEL) == drawn.code
        if is_labelled or f"[{drawn.code} ".encode() in content:
            yield notebook


def _ending(file: File) -> str:
    return file.short_name.rpartition(".")[2].lower()


def _what_instead(files: list[File], drawn: Drawn) -> str:
    endings = set(map(_ending, files))
    if endings & {"ipynb", "zip"}:
        return f"There is no notebook of this {drawn.name}. It may be another homework."
    if "pdf" in endings:
        return "A PDF was handed in, and no notebook."
    return f"No notebook was handed in, only {files[0].short_name}."


def _work_in(notebook: notebooks.Notebook, drawn: Drawn) -> Work:
    numbers = range(1, len(drawn.questions) + 1)
    cells = [(cell, _receipts_of(cell, drawn)) for cell in notebook["cells"]]
    receipts = sorted((r for _, printed in cells for r in printed), key=lambda r: r.time)
    latest = {r.question: r for r in receipts if r.answer is not None or r.question == START}
    work = Work()
    for number in numbers:
        if number in latest:
            work.answers[number] = latest[number].answer
            work.student = latest[number].student
    students = sorted({receipt.student for receipt in latest.values()})
    if len(students) > 1:
        work.problems.append(f"More than one student number was used: {', '.join(students)}.")
    if not receipts:
        work.problems.append("Nothing is recorded: the outputs were cleared, or never saved.")
        return work
    fingerprints = {receipt.cell for receipt in receipts}
    for cell, printed in cells:
        work.problems += _problems_of(cell, printed, fingerprints)
    if not work.answers and not work.problems:
        work.problems.append("No answer is recorded. The notebook may not have been saved.")
    seen = {int(number) for number, _ in ANSWER_CALL.findall(notebooks.text_of(notebook))}
    seen.update(receipt.question for receipt in receipts)
    for number in numbers:
        if number not in seen:
            work.remarks.append(f"Question {number} has no cell and no answer, and earns nothing.")
    return work


def _outputs(cell: notebooks.Cell) -> list[dict[str, Any]]:
    outputs = cell.get("outputs")
    return [x for x in outputs if isinstance(x, dict)] if isinstance(outputs, list) else []


def _receipts_of(cell: notebooks.Cell, drawn: Drawn) -> list[Receipt]:
    printed = ""
    for output in _outputs(cell):
        text = output.get("text", "")
        printed += "".join(map(str, text)) if isinstance(text, list) else str(text)
    found = receipts_in(printed)
    return [r for r in found if r.code == drawn.code and r.question <= len(drawn.questions)]


def _problems_of(cell: notebooks.Cell, printed: list[Receipt], were_run: set[str]) -> list[str]:
    """Say why the answer that is written in a cell may not be the one that is recorded."""
    source = notebooks.source_of(cell)
    now = fingerprint(source)
    for receipt in printed:
        if receipt.cell not in (now, NO_CELL):
            what = f"question {receipt.question}" if receipt.question else "the student number"
            return [f"The cell of {what} was changed after it was run."]
    if not printed and now in were_run:
        return []  # a copy of a cell that was run
    recorded = {receipt.question for receipt in printed}
    has_failed = any(output.get("output_type") == "error" for output in _outputs(cell))
    cause = "stopped with an error" if has_failed else "was not run, or its output was cleared"
    problems = []
    for number, is_blank in ANSWER_CALL.findall(source):
        if not is_blank and int(number) not in recorded:
            problems.append(f"The cell of question {number} {cause}.")
    return problems
