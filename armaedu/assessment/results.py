"""Marking each submission, checking whose it is, and entering its grade."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from ..course.files import CourseError
from ..practice.feedback import Mark
from ..practice.fresh.question import FreshQuestion
from .downloads import Submission
from .drawn import Drawn
from .gradebook import NUMBER, Gradebook, Student, as_number
from .handed_in import Work, read_work
from .receipts import version_for

MOSTLY = 0.8  # if this share of the numbers are not in the export, it holds some other kind
FEW = 5  # so few submissions cannot show that


@dataclass
class Marked:
    """One answer. It earns all of its points, or none."""

    asked: FreshQuestion
    answer: Any
    mark: Mark
    points: float

    @property
    def earned(self) -> float:
        return self.points if self.mark.ok else 0.0


@dataclass
class Result:
    """A submission, its marks, and its owner's row in the export."""

    submission: Submission
    work: Work
    marks: list[Marked] = field(default_factory=list)
    owner: Student | None = None

    @property
    def name(self) -> str:
        return self.owner.name if self.owner and self.submission.id else self.submission.name

    @property
    def name_and_id(self) -> str:
        return f"{self.name} ({self.submission.id})" if self.submission.id else self.name

    @property
    def score(self) -> float:
        return sum(marked.earned for marked in self.marks)

    @property
    def is_graded(self) -> bool:
        return not self.work.problems


def mark_submission(submission: Submission, drawn: Drawn) -> Result:
    work = read_work(submission.files, drawn)
    result = Result(submission, work)
    if submission.is_late:
        work.remarks.append("It was late. No points were taken off.")
    if not work.answers:
        return result
    for number, item in enumerate(drawn.questions, 1):
        asked = item.versions[version_for(work.student, drawn.code, number, len(item.versions))]
        answer = work.answers.get(number)
        try:
            mark = asked.mark(answer)
        except Exception as error:  # no answer, and no fault in a key, may stop the batch
            mark = Mark("wrong kind")
            work.problems.append(f"The key failed on question {number}: {type(error).__name__}.")
        else:
            if mark.status == "wrong kind":
                work.remarks.append(f"Question {number} has the wrong form, and earns nothing.")
        result.marks.append(Marked(asked, answer, mark, item.points))
    return result


def flag_shared_numbers(results: list[Result]) -> None:
    uses = Counter(result.work.student for result in results)
    for work in (result.work for result in results):
        if work.student and uses[work.student] > 1:
            work.problems.append(f"The student number {work.student} is shared with another file.")


def find_owners(results: list[Result], book: Gradebook) -> list[str]:
    """Find each submission's row, and check its student number. Return notes for the teacher."""
    by_id = [r for r in results if r.submission.system == book.system and r.submission.id]
    for result in results:
        if result.submission.system == book.system and result.submission.id:
            result.owner = book.students.get(result.submission.id)
            if result.owner is None:
                result.work.problems.append("This student is not in the grade export.")
        elif result.work.student:
            _find_by_number(result, book)
    if by_id and not any(result.owner for result in by_id):
        raise CourseError(
            "Nobody in the download is in the grade export. Take both from the same assignment."
        )
    claims = Counter(id(result.owner) for result in results)
    for result in results:
        if result.owner and claims[id(result.owner)] > 1 and result.is_graded:
            result.work.problems.append("Another file belongs to the same student.")
    typed = [(r.work, r.owner) for r in by_id if r.owner and r.work.student]
    notes = _check_numbers(typed) if typed else []
    if len(by_id) < len(results):
        notes.append("Files with no id were matched by the student number that was typed in them.")
    return notes


def enter_grades(results: list[Result], book: Gradebook, total: float) -> list[str]:
    """Fill in the export. Without a new grade, a row keeps what it had. Return notes."""
    for result in results:
        if result.owner is None:
            continue
        row, remarks = result.owner.row, result.work.remarks
        earlier, grade = row[book.column].strip(), book.scaled(result.score / total)
        if earlier and not (result.is_graded and NUMBER.fullmatch(earlier)):  # such as EX, excused
            remarks.append(f"The export had the grade {earlier}, which stays.")
        elif result.is_graded:
            row[book.column] = grade
            if earlier and as_number(earlier) != as_number(grade):
                remarks.append(f"The export had the grade {earlier}, which is now {grade}.")
    notes = [f"The grades are in the column “{book.rows[0][book.column]}”."]
    if as_number(book.maximum) != total:
        notes.append(f"They are scaled from {total:g} to the export's maximum of {book.maximum}.")
    absent = len(book.students) - len({id(result.owner) for result in results if result.owner})
    if absent:
        notes.append(f"Students with no submission, whose rows stay as they were: {absent}.")
    return notes


def _find_by_number(result: Result, book: Gradebook) -> None:
    typed = result.work.student
    owners = [student for student in book.students.values() if student.has_number(typed)]
    if len(owners) == 1:
        result.owner = owners[0]
    else:
        how_many = "More than one" if owners else "No"
        result.work.problems.append(f"{how_many} row of the export has the student number {typed}.")


def _check_numbers(pairs: list[tuple[Work, Student]]) -> list[str]:
    """Flag each student number that is not its owner's, if the export has such numbers."""
    wrong = [work for work, owner in pairs if not owner.has_number(work.student)]
    has_numbers = any(label.isdigit() for _, owner in pairs for label in owner.labels)
    if len(wrong) >= MOSTLY * len(pairs) and not (has_numbers and len(pairs) < FEW):
        return ["The export does not seem to hold student numbers, so they were not checked."]
    for work in wrong:
        work.problems.append(f"The student number {work.student} is not this student's.")
    return []
