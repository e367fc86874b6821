"""The teacher's own grade export from Moodle or Canvas. Only its grades are changed."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..course.files import CourseError
from .receipts import plain_number

Row = list[str]
NUMBER = re.compile(r"-?[0-9]+([.,][0-9]+)?")
PARTICIPANT = re.compile(r"[^0-9]+([0-9]+)")  # "Participant 48200", in any language
ASSIGNMENT = re.compile(r"(.*) \([0-9]+\)")  # Canvas's heading, such as "Homework 1 (55012)"


@dataclass
class Student:
    """A row of the export. `labels` are the texts in it that could be a student number."""

    row: Row
    name: str
    labels: set[str]

    def has_number(self, typed: str) -> bool:
        return not self.labels.isdisjoint({typed, typed.lstrip("0"), _digits(typed)})


@dataclass
class Gradebook:
    """An export. `students` go by the system's id, and `column` is the one for the grade."""

    system: str
    rows: list[Row]
    students: dict[str, Student]
    column: int
    maximum: str
    separator: str = ","
    encoding: str = "utf-8"

    def scaled(self, share: float) -> str:
        """Write a share of the maximum grade, with the export's own decimal sign."""
        grade = f"{share * as_number(self.maximum):.2f}"
        return grade.replace(".", ",") if "," in self.maximum else grade

    def as_bytes(self) -> bytes:
        return as_csv(self.rows, self.separator).encode(self.encoding)


def as_number(text: str) -> float:
    return float(text.replace(",", "."))


def as_csv(rows: Iterable[Sequence[str]], separator: str = ",") -> str:
    """Write a CSV file in which a spreadsheet takes no text for a formula."""
    file = io.StringIO()
    writer = csv.writer(file, delimiter=separator)
    for row in rows:
        writer.writerow([f"'{cell}" if _is_formula(cell) else cell for cell in row])
    return file.getvalue()


def read_gradebook(file: Path, homework: str) -> Gradebook:
    """Read Moodle's grading worksheet, or Canvas's gradebook."""
    try:
        content = file.read_bytes()
    except OSError as error:
        raise CourseError(f"Cannot read {file}: {error.strerror}.") from None
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise CourseError(f"{file} is a spreadsheet or a zip file. Export the grades as CSV.")
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
        separator = max(",;\t", key=lambda sign: len(next(_rows(text, sign), [])))
        rows = list(_rows(text, separator))
    except (csv.Error, UnicodeError) as error:
        raise CourseError(f"{file} cannot be read as CSV: {error}.") from None
    if len(rows) < 2:
        raise CourseError(f"{file} lists no students. Export the grades again.")
    for row in rows:
        row += [""] * (len(rows[0]) - len(row))
    is_canvas = "ID" in rows[0][:3] and any(map(ASSIGNMENT.fullmatch, rows[0]))
    book = _canvas(file, rows, homework) if is_canvas else _moodle(file, rows)
    book.separator, book.encoding = separator, encoding
    return book


def _rows(text: str, separator: str) -> Iterator[Row]:
    return filter(any, csv.reader(io.StringIO(text, newline=""), delimiter=separator))


def _encoding(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    try:
        content.decode()
    except UnicodeDecodeError:
        return "latin-1"  # whatever the true encoding is, this writes each byte back as it was
    return "utf-8-sig" if content.startswith(codecs.BOM_UTF8) else "utf-8"


def _moodle(file: Path, rows: list[Row]) -> Gradebook:
    """Find the columns by what they hold, since their headings are in the teacher's language."""
    body = rows[1:]
    ids = [found[1] for row in body if (found := PARTICIPANT.fullmatch(row[0].strip()))]
    if len(set(ids)) < len(body):
        raise CourseError(
            f"{file} is neither Moodle's grading worksheet, whose rows begin as in 'Participant "
            "48200', nor Canvas's gradebook, which has the column 'ID' and one such as 'hw1 "
            "(55012)'. In Moodle, choose 'Download grading worksheet' in the assignment."
        )
    # The maximum is the same number in every row, and the grade is just before it.
    for column in reversed(range(1, len(rows[0]) - 1)):
        maximum = body[0][column + 1]
        is_maximum = _is_maximum(maximum) and all(row[column + 1] == maximum for row in body)
        if is_maximum and all(not row[column] or NUMBER.fullmatch(row[column]) for row in body):
            break
    else:
        raise CourseError(
            f"{file} has no column for the grade with the maximum grade after it. Grade the "
            "assignment in points, not on a scale, and download the worksheet again."
        )
    students = {}
    for id, row in zip(ids, body, strict=True):
        # Leave out dates and sentences, as in the status, whose digits are no student number.
        labels = _labels(cell for cell in row[1:column] if len(cell.split()) < 3)
        is_blind = column < 3
        students[id] = Student(row, row[0] if is_blind else row[1], labels)
    return Gradebook("Moodle", rows, students, column, maximum)


def _canvas(file: Path, rows: list[Row], homework: str) -> Gradebook:
    id_column, column = rows[0].index("ID"), _canvas_column(file, rows[0], homework)
    known_by = [i for i, heading in enumerate(rows[0]) if re.match("SIS |Integration ID", heading)]
    students, maximum = {}, ""
    for row in rows[1:]:
        if id := row[id_column].strip():
            name = ", ".join(row[:id_column])
            students[id] = Student(row, name, _labels(row[i] for i in known_by))
        elif _is_maximum(row[column]):
            maximum = row[column]
    if not maximum:
        raise CourseError(
            f"{file} gives no 'Points Possible' for {rows[0][column]}. Give the assignment some "
            "points in Canvas, and export the grades again."
        )
    return Gradebook("Canvas", rows, students, column, maximum)


def _canvas_column(file: Path, headings: Row, homework: str) -> int:
    """Find the only assignment, or the one with the homework's name: hw1 is "Homework 1" too."""
    titles = {
        i: found[1] for i, text in enumerate(headings) if (found := ASSIGNMENT.fullmatch(text))
    }
    named = [i for i, title in titles.items() if _short(title) == _short(homework)]
    candidates = named or list(titles)
    if len(candidates) > 1:
        raise CourseError(
            f"{file} has several assignments, and it is not clear which is {homework}: "
            f"{', '.join(headings[i] for i in candidates)}. Delete the columns of the others."
        )
    return candidates[0]


def _short(title: str) -> str:
    return plain_number(title).replace("homework", "hw")


def _labels(cells: Iterable[str]) -> set[str]:
    """List the forms of each text: u0270001@example.edu gives u0270001 and 270001 too."""
    labels = set()
    for cell in cells:
        login = plain_number(cell.partition("@")[0])
        labels |= {plain_number(cell), login, login.lstrip("0"), _digits(login)}
    return labels - {""}


def _digits(text: str) -> str:
    """Return the number in a text such as u2700001, or "" if it has no long one."""
    found = re.fullmatch(r"[^0-9]*([0-9]{4,})[^0-9]*", text)
    return found[1].lstrip("0") if found else ""


def _is_maximum(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell)) and as_number(cell) > 0


def _is_formula(cell: str) -> bool:
    text = cell.strip()
    return text.startswith(("=", "+", "-", "@")) and text != "-" and not NUMBER.fullmatch(text)
