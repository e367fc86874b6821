"""What students do to a notebook, and what comes of it."""

import copy
import json
from pathlib import Path

import pytest

from tests.assessment.classroom import (
    Student,
    armaedu,
    feedback,
    grades,
    intercept_and_phi,
    mark,
    moodle_name,
    moodle_rows,
    rows_of,
    zipped,
)


def mark_beside_a_good_one(folder, files):
    """Mark student 0's files. Return their grade, and the problems listed for the teacher."""
    batch = {moodle_name(0, name): content for name, content in files.items()}
    batch[moodle_name(1)] = Student(folder, 2700001).solve().saved()
    assert mark(folder, batch, moodle_rows(3, "7.00"))[0] == 0
    grade, *others = grades(folder)
    assert others == ["7.00", ""]
    return grade, rows_of(folder / "hw1.marks.teacher.csv")[1][-2]


def test_the_grades_the_feedback_and_the_report(folder):
    files = {}
    for place in range(4):
        student = Student(folder, 2700000 + place)
        c, phi = intercept_and_phi(student.shown[0])
        student.answer(1, f"{c} / (1 - {phi})" if place == 0 else str(c))
        if place < 3:
            student.answer(3, repr(student.asked(3).answer))
        files[moodle_name(place)] = student.saved()
    mark(folder, files, moodle_rows(4, "7.00"))
    assert grades(folder) == ["5.00", "3.00", "3.00", "0.00"]
    right, slipped, *_ = feedback(folder).values()
    assert "5 of 7 points" in right and "That is the intercept" not in right
    assert "That is the intercept" in slipped and "Reread lecture 2" in slipped
    assert "<math" in slipped and "$" not in slipped and "://" not in slipped
    report = (folder / "hw1.report.teacher.html").read_text("utf-8")
    assert "1. ar1-mean</td><td>3</td><td>That is the intercept" in report
    assert report.index("25%") < report.index("75%") and "median 3," in report


def copied(student):
    student.cells += copy.deepcopy(student.cells)


def copied_without_outputs(student):
    student.cells += [{**cell, "outputs": []} for cell in student.cells]


def blank_copy_run_last(student):
    student.cells.append({**student.cell("hw.answer(1,"), "source": "hw.answer(1, ...)"})
    student.run(student.cells[-1])


def earlier_try_moved_to_the_end(student):
    student.answer(1, "12345")
    student.cells.append(copy.deepcopy(student.cell("hw.answer(1,")))
    student.answer(1, repr(student.asked(1).answer))


def moved(student):
    student.cells.reverse()


def all_but_the_answers_deleted(student):
    student.cells[:] = [cell for cell in student.cells if cell["source"][:9] == "hw.answer"]
    student.notebook["metadata"] = {}


def an_answer_deleted(student):
    student.cells.remove(student.cell("hw.answer(1,"))


def comment_added(student):
    student.cell("hw.answer(1,")["source"] += "\n\n# my working"


def forged(student):
    student.cell("hw.answer(4,")["outputs"][0]["text"] += ["✓ Right\n", "7 of 7 points\n"]


def harmful_code(student):
    source = "open('ran', 'w')"
    student.cells.append({"cell_type": "code", "metadata": {}, "source": source, "outputs": 3})


@pytest.mark.parametrize(
    "change",
    [
        copied,
        copied_without_outputs,
        blank_copy_run_last,
        earlier_try_moved_to_the_end,
        moved,
        all_but_the_answers_deleted,
        an_answer_deleted,
        comment_added,
        forged,
        harmful_code,
    ],
)
def test_these_change_nothing(folder, change):
    student = Student(folder, 2700000).solve()
    student.answer(4, repr(next(iter(student.asked(4).slips.values()))))
    change(student)
    assert mark_beside_a_good_one(folder, {"hw1.ipynb": student.saved()}) == ("6.00", "")
    assert not Path("ran").exists()


def changed_after_it_was_run(student):
    student.cell("hw.answer(1,")["source"] = "hw.answer(1, 99)"


def number_changed_after_it_was_run(student):
    student.cell("hw.start(")["source"] = 'hw.start("2700002")'


def number_changed_half_way(student):
    number_changed_after_it_was_run(student)
    student.run(student.cell("hw.start("))
    student.answer(1, "5")


def all_cleared(student):
    for cell in student.cells:
        cell["outputs"] = []


def one_cleared(student):
    student.cell("hw.answer(2,")["outputs"] = []


def failed(student):
    student.cell("hw.answer(2,")["outputs"] = [{"output_type": "error", "ename": "NameError"}]


def saved_before_answering(student):
    for number in range(1, 5):
        student.cell(f"hw.answer({number},")["source"] = f"hw.answer({number}, ...)"
    student.run_all()


@pytest.mark.parametrize(
    "change, problem",
    [
        (changed_after_it_was_run, "question 1 was changed after it was run"),
        (number_changed_after_it_was_run, "the student number was changed after"),
        (number_changed_half_way, "More than one student number"),
        (all_cleared, "outputs were cleared"),
        (one_cleared, "question 2 was not run, or its output was cleared"),
        (failed, "question 2 stopped with an error"),
        (saved_before_answering, "No answer is recorded"),
    ],
)
def test_these_are_left_to_the_teacher(folder, change, problem):
    student = Student(folder, 2700000).solve()
    change(student)
    grade, listed = mark_beside_a_good_one(folder, {"hw1.ipynb": student.saved()})
    assert grade == "" and problem in listed
    assert problem in (folder / "hw1.report.teacher.html").read_text("utf-8")
    page = feedback(folder)[moodle_name(0, "feedback.html")]
    assert problem in page and "<math" not in page


@pytest.mark.parametrize(
    "name, content, problem",
    [
        ("hw1.pdf", b"%PDF-1.7", "A PDF"),
        ("hw1.docx", b"PK", "only hw1.docx"),
        ("hw1.ipynb", b"%PDF-1.7 \xff", "damaged"),
        ("hw1.ipynb", b'{"cells": [{"cell_ty', "damaged"),
        ("hw1.ipynb", b"[" * 10**5, "damaged"),
        ("hw1.ipynb", b"", "damaged"),
        ("hw2.ipynb", b'{"cells": []}', "another homework"),
        ("work.zip", b"PK\x03\x04", "damaged"),
    ],
    ids=range(8),
)
def test_a_file_that_cannot_be_marked(folder, name, content, problem):
    grade, listed = mark_beside_a_good_one(folder, {name: content})
    assert grade == "" and problem in listed


def test_several_files_from_one_student(folder):
    unanswered = (folder / "hw1.ipynb").read_bytes()
    student = Student(folder, 2700000).solve()
    site = zipped({"armaedu-work/homework/hw1.ipynb": student.saved(), "w/02.ipynb": b"{}"})
    files = {"a.ipynb": unanswered, "b.ipynb": student.saved(), "c.pdf": b"", "d.zip": site}
    assert mark_beside_a_good_one(folder, files) == ("7.00", "")
    student.answer(1, "12345")
    grade, listed = mark_beside_a_good_one(folder, {"b.ipynb": student.saved(), "d.zip": site})
    assert grade == "" and "different answers" in listed


def test_a_wrong_or_shared_student_number(folder):
    numbers = ["u2700000", 2700091, 2700002, 2700002, 2700005]
    files = {moodle_name(i): Student(folder, n).solve().saved() for i, n in enumerate(numbers)}
    said = mark(folder, files, moodle_rows(6, "7.00"))[1]
    assert grades(folder) == ["7.00", "", "", "", "", ""]
    assert said.count("is not this student's") == 3 and said.count("is shared") == 2


def test_a_deleted_question_is_not_a_silent_zero(folder):
    student = Student(folder, 2700000)
    student.answer(1, repr(student.asked(1).answer))
    student.cells.remove(student.cell("hw.answer(2,"))
    assert mark_beside_a_good_one(folder, {"hw1.ipynb": student.saved()}) == ("2.00", "")
    assert "Question 2 has no cell" in (folder / "hw1.report.teacher.html").read_text("utf-8")


def test_a_students_text_stays_text(folder):
    markup = "<script>alert(1)</script>$x$"
    student = Student(folder, 2700000)
    for number in range(1, 5):
        student.answer(number, json.dumps(markup))
    files = {moodle_name(0): student.saved(), "=1+1<img src=x>.pdf": b""}
    rows = moodle_rows(1, "7.00")
    rows[1][1] = "@SUM(1)<script>"
    mark(folder, files, rows)
    pages = [*feedback(folder).values(), (folder / "hw1.report.teacher.html").read_text("utf-8")]
    assert not any("<script" in page or "<img" in page for page in pages)
    assert "&lt;script&gt;alert(1)" in pages[1] and "&lt;img src=x&gt;" in pages[2]
    names = [row[0] for row in rows_of(folder / "hw1.marks.teacher.csv")[1:]]
    assert names == ["'=1+1<img src=x>.pdf", "'@SUM(1)<script>"]
    assert rows_of(folder / "hw1.grades.teacher.csv")[1][1] == "'@SUM(1)<script>"


def test_marking_twice_loses_nothing(folder):
    files = {moodle_name(0): Student(folder, 2700000).solve().saved(), moodle_name(1): b""}
    mark(folder, files, moodle_rows(2, "7.00"))
    before = {file: file.read_bytes() for file in folder.iterdir()}
    mark(folder, files, moodle_rows(2, "7.00"))
    assert {file: file.read_bytes() for file in folder.iterdir()} == before

    filled = folder / "hw1.grades.teacher.csv"
    edited = filled.read_bytes().replace(b"grading,,", b"grading,4.50,")
    filled.write_bytes(edited)
    armaedu("mark", folder, "download.zip", "--grades", filled)
    assert grades(folder) == ["7.00", "4.50"]
    mark(folder, files, moodle_rows(2, "7.00"))
    assert (folder / "hw1.grades.earlier1.teacher.csv").read_bytes() == edited


def test_a_folder_with_two_homeworks_or_none(folder):
    work = {"a.ipynb": Student(folder, 1).solve().saved()}
    armaedu("homework", "hw2", "--questions", "ar1-mean", "--out", folder)
    assert "several homeworks" in mark(folder, work)[1]
    assert "Graded 1 of 1" in armaedu("mark", folder / "hw1.teacher.json", "download.zip")[1]
    assert "another homework" in armaedu("mark", folder / "hw2.teacher.json", "download.zip")[1]
    assert "holds no file" in armaedu("mark", ".", "download.zip")[1]
