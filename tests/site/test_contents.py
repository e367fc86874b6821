"""Of a teacher's folder, only what is meant for the class is published."""

import nbformat
import pytest

from armaedu.course.files import CourseError
from tests.site.teacher import make_module
from tools.site.contents import choose

FOR_THE_CLASS = {
    "lectures/campus.ipynb",
    "lectures/data/campus.csv",
    "exercises/campus.ipynb",
    "exercises/keys/campus.py",
}


def own_files(contents):
    return {path.as_posix() for path in contents.own}


def test_only_the_listed_kinds_of_file_are_chosen(tmp_path):
    homework = make_module(tmp_path)
    withheld = choose(tmp_path, solutions=False)
    assert own_files(withheld) == FOR_THE_CLASS
    assert not [path for path in withheld.sources if "solutions" in path.parts]
    lectures = [path.stem for path in withheld.sources if path.match("lectures/*.ipynb")]
    assert lectures == ["02_ar1", "campus"]
    added = {"exercises/solutions/campus.ipynb", "homework/hw1.ipynb"}
    assert own_files(choose(tmp_path, homework=[homework])) == FOR_THE_CLASS | added


def test_only_a_homework_that_nobody_has_run_is_accepted(tmp_path):
    homework = make_module(tmp_path)
    for name in ("hw1/hw1.teacher.json", "hw1", "exercises/hw1_of_a_student.ipynb", "hw2.ipynb"):
        with pytest.raises(CourseError, match="not a notebook for the class|was not written by"):
            choose(tmp_path, homework=[tmp_path / name])
    notebook = nbformat.read(homework, 4)
    next(cell for cell in notebook.cells if cell.cell_type == "code").execution_count = 1
    nbformat.write(notebook, homework)
    with pytest.raises(CourseError, match="may hold answers"):
        choose(tmp_path, homework=[homework])
