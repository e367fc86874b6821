"""Setting a homework, and what its notebook tells a student."""

import base64
import json
import re
import zlib
from pathlib import Path

import nbformat
import pytest

from armaedu.course import own_files
from tests.assessment.classroom import Student, armaedu, grades, mark, moodle_name, moodle_rows
from tests.assessment.conftest import QUESTIONS
from tools.site import contents

OWN_KEY = """
from armaedu.practice.authoring import Number, Roots, exercise

@exercise("own-double", "a", "b", ask="Double <<x>>.", vary={"x": range(11, 99)})
def double(x=30) -> Number:
    return Number(FACTOR * x, {"That is x.": x})

@exercise("own-roots", "a", "b", ask="Solve $z^2 = -<<x>>^2$.", vary={"x": range(2, 9)})
def roots(x=3) -> Roots:
    return Roots([x * 1j, -x * 1j], {"Mind the sign.": [x, -x]})
"""


def test_neither_file_holds_an_answer(folder):
    notebook = nbformat.read(folder / "hw1.ipynb", 4)
    nbformat.validate(notebook)
    packed = re.search(r'Homework\("(.*)"\)', notebook.cells[1].source)[1]
    questions = json.loads(zlib.decompress(base64.b64decode(packed)))["questions"]
    assert len({version["text"] for version in questions[0]}) == 40
    # All but the words is the same in every version, so it says nothing of the answer.
    forms = [{json.dumps({**version, "text": ""}) for version in item} for item in questions]
    assert [json.loads(form) for (form,) in forms] == [
        {"text": "", "size": 1},
        {"text": "", "size": 3},
        {"text": "", "symbols": ["phi", "sigma"]},
        {"text": "", "options": ["a", "b", "c"], "several": False},
    ]
    stored = json.loads((folder / "hw1.teacher.json").read_bytes())["questions"][0]
    assert {name for values in stored["values"] for name in values} == {"c", "phi"}


def test_the_student_number_picks_the_questions(folder):
    papers = [tuple(Student(folder, 2700000 + place).shown) for place in range(12)]
    assert len(set(papers)) == 12
    assert tuple(Student(folder, " 27 000-00").shown) == papers[0]


def test_the_last_cell_says_what_is_recorded_and_what_is_missing(folder):
    student = Student(folder, 2700000)
    assert "recorded 1.25" in student.answer(1, "5 / 4")
    assert "asks for 3 numbers" in student.answer(2, "[1, 2]")
    assert "But check it" in student.answer(3, '"2 theta"')
    said = student.summary()
    assert "Question 1, student 2700000: recorded 1.25" in said
    assert "Question 4: MISSING" in said and "3 of 4 answers recorded" in said
    assert said.count("But check it") == 2
    assert "Give one of" in student.answer(4, '"z"')
    student.answer(3, '"2phi^2"')
    assert student.shown[-1] == r"Read as $2\,\phi^{2}$"


def test_nothing_is_recorded_without_a_student_number(folder):
    student = Student(folder, "...")
    assert student.shown == []
    assert student.answer(1, "5").startswith("Not recorded. Put your student number")


def test_an_answer_counts_by_its_value_whatever_its_type(folder):
    forms = [
        ("np.float64({})", "np.array({})"),
        ("__import__('fractions').Fraction({})", "__import__('pandas').Series({})"),
        ("str({}).replace('.', ',') + ' '", "tuple({})"),
    ]
    files = {}
    for place, (number, numbers) in enumerate(forms):
        student = Student(folder, 2700000 + place).solve()
        said = student.answer(1, number.format(f"{student.asked(1).answer:.4f}1"))
        said += student.answer(2, numbers.format(student.asked(2).answer))
        assert "check it" not in said
        files[moodle_name(place)] = student.saved()
    mark(folder, files, moodle_rows(3, "7.00"))
    assert grades(folder) == ["7.00"] * 3


def test_setting_it_twice_loses_nothing(folder):
    (folder / "hw1.ipynb").write_bytes(Student(folder, 1).saved())
    before = {file: file.read_bytes() for file in folder.iterdir()}
    assert armaedu("homework", "hw1", "--questions", *QUESTIONS)[0] == 0
    status, said = armaedu("homework", "hw1", "--questions", "ar1-mean")
    assert status == 1 and "already set" in said
    assert {file: file.read_bytes() for file in folder.iterdir()} == before

    shown = Student(folder, 5).shown
    (folder / "hw1.ipynb").unlink()
    armaedu("homework", "hw1", "--questions", *QUESTIONS)
    assert Student(folder, 5).shown == shown

    (folder / "hw1.teacher.json").unlink()
    assert "exists already" in armaedu("homework", "hw1", "--questions", *QUESTIONS)[1]


@pytest.mark.parametrize(
    "words, cause",
    [
        ("hw2 --questions ar1-meen", "Did you mean 'ar1-mean'"),
        ("hw2 --questions ar1-mean:0", "points above zero"),
        ("hw2 --questions ar1-mean ar1-mean:2", "named twice"),
        ("hw2 --sheets 77", "no sheet '77'"),
        ("hw2 --sheets 8-2", "no fresh questions"),
        ("../hw2 --sheets 2", "cannot be the name"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    status, said = armaedu("homework", *words.split())
    assert status == 1 and cause in said
    assert list(tmp_path.iterdir()) == []


@pytest.fixture
def module(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("module/exercises/keys").mkdir(parents=True)
    Path("module/course.toml").write_text('title = "Series & <co>"\nlectures = [2, 7]\n')
    Path("module/exercises/keys/own.py").write_text(OWN_KEY.replace("FACTOR", "3"))
    return Path("module")


def test_a_teachers_corrected_key_marks_everyone_again(module):
    folder = module / "hw1"
    armaedu("homework", "hw1", "--questions", "own-double", "own-roots", "--out", folder)
    student = Student(folder, 2700000)
    x, size = (int(re.search(r"(\d+)(\.|\^2\$)", text)[1]) for text in student.shown)
    student.answer(1, f"2 * {x}")
    student.answer(2, f"{{{size}j, -{size}j}}")
    mark(folder, {moodle_name(0): student.saved()}, moodle_rows(1, "2.00"))
    assert grades(folder) == ["1.00"]
    (module / "exercises/keys/own.py").write_text(OWN_KEY.replace("FACTOR", "2"))
    mark(folder, {moodle_name(0): student.saved()}, moodle_rows(1, "2.00"))
    assert grades(folder) == ["2.00"]
    said = armaedu("quiz", "q", "--questions", "own-roots", "--out", folder)[1]
    assert "own-roots: a quiz cannot mark complex numbers" in said


def test_only_the_notebook_can_be_published_or_sent(module):
    folder = module / "exercises/week2"
    for command in ("homework hw1", "exam final", "quiz q", "quiz q --format canvas"):
        assert armaedu(*command.split(), "--questions", "ar1-mean", "--out", folder)[0] == 0
    work = Student(folder, 2700000).solve().saved()
    for maximum in ("1.00", "2.00"):
        mark(folder, {moodle_name(0): work}, moodle_rows(1, maximum))
    names = [file.name for file in folder.iterdir()]
    assert len(names) > 12
    assert [name for name in names if not own_files.is_private(name)] == ["hw1.ipynb"]

    published = contents.choose(module, homework=[folder / "hw1.ipynb"]).sources.values()
    assert [file.name for file in published if "week2" in file.parts] == ["hw1.ipynb"]
    assert armaedu("update", "student", "--from", module)[0] == 0
    assert not {file.name for file in Path("student").rglob("*")} & set(names)
    assert "Series &amp; &lt;co&gt;" in (folder / "final.A.teacher.html").read_text("utf-8")
