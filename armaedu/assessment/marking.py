"""Marking a homework: from the download to the grades, the feedback and the report."""

from pathlib import Path

from ..course.files import CourseError
from ..course.own_files import PRIVATE
from .downloads import submissions_in
from .drawn import read
from .feedback import feedback_pages
from .gradebook import read_gradebook
from .output import private, save, zipped
from .report import marks_csv, report_page
from .results import Result, enter_grades, find_owners, flag_shared_numbers, mark_submission

ENDING = f"{PRIVATE}json"


def mark_homework(place: Path, download: Path, export: Path | None) -> None:
    """Mark `download`. `place` is the homework's folder, or the teacher's file in it."""
    file = _teachers_file(place)
    drawn = read(file)
    book = read_gradebook(export, drawn.name) if export else None
    with submissions_in(download) as submissions:
        results = [mark_submission(submission, drawn) for submission in submissions]
    flag_shared_numbers(results)
    notes = ["Without --grades, student numbers were checked only for being shared."]
    if book is not None:
        notes = find_owners(results, book) + enter_grades(results, book, drawn.total)
    feedback = zipped(feedback_pages(results, drawn))
    folder, name = file.parent, file.name.removesuffix(ENDING)
    if book is not None:
        save(private(folder, f"{name}.grades", "csv"), book.as_bytes())
    save(private(folder, f"{name}.marks", "csv"), marks_csv(results, drawn))
    save(private(folder, f"{name}.feedback", "zip"), feedback)
    save(private(folder, f"{name}.report", "html"), report_page(results, drawn, notes))
    print(*notes, sep="\n")
    _list_problems(results)


def _teachers_file(place: Path) -> Path:
    if place.is_file() and place.name.endswith(ENDING):
        return place
    # An exam's file, NAME.exam.teacher.json, has one dot more.
    files = [file for file in sorted(place.glob(f"*{ENDING}")) if file.name.count(".") == 2]
    if not files:
        raise CourseError(
            f"{place} holds no file NAME{ENDING}. Give the folder that `armaedu homework` wrote to."
        )
    if len(files) > 1:
        choices = " or ".join(map(str, files))
        raise CourseError(f"{place} holds several homeworks. In its place, give {choices}.")
    return files[0]


def _list_problems(results: list[Result]) -> None:
    left = [result for result in results if not result.is_graded]
    print(f"Graded {len(results) - len(left)} of {len(results)} submissions.")
    if left:
        print("These have no grade, and are for you to decide:")
    for result in left:
        line = f"  {result.name_and_id}: {' '.join(result.work.problems)}"
        print("".join(sign if sign.isprintable() else "?" for sign in line))
    if remarks := sum(bool(result.work.remarks) for result in results):
        print(f"The report has remarks on {remarks} of them. Read it before you upload the grades.")
