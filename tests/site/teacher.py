"""A teacher's working folder, with files for the class and files for the teacher alone."""

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from armaedu.cli import main
from armaedu.course.copying import copy_course

SECRET = "for-the-teacher-alone"
TITLE = "Series <b> & co"
COURSE = f'# {SECRET}\ntitle = "{TITLE}"\nteacher = "The lecturer"\nlectures = ["campus", 2]\n'
KEY = """from armaedu.practice.authoring import Number, exercise


@exercise("campus-total", "Read the file.", "Add the column.")
def total():
    return Number(42, {"That is the mean.": 21})
"""
PRIVATE_FILES = [
    "marks.csv",
    "download.zip",
    "armaedu-progress.txt",
    "hw1/grades.csv",
    "lectures/notes.txt",
    "lectures/data/class/grades.csv",
    "lectures/data/class/hw1.teacher.json",
    "exercises/midterm/midterm.teacher.html",
    "exercises/midterm/version_a.html",
    "exercises/marked/feedback.zip",
]
PRIVATE_NOTEBOOKS = ["lectures/draft", "exercises/hw1_of_a_student", "exercises/solutions/campus"]


def write(file, text):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text, "utf-8")


def write_notebook(file, text, code="x = 1"):
    notebook = new_notebook(cells=[new_markdown_cell(text), new_code_cell(code)])
    write(file, nbformat.writes(notebook))


def make_module(folder):
    """Fill `folder`, and return its homework notebook."""
    copy_course(folder)
    write(folder / "course.toml", COURSE)
    write(folder / "lectures/data/campus.csv", "visits\n20\n22\n")
    write(folder / "exercises/keys/campus.py", KEY)
    links = "See [lecture 2](02_ar1.ipynb) and [lecture 4](04_ar2_roots.ipynb)."
    write_notebook(folder / "lectures/campus.ipynb", f"# Visits to the campus\n\n{links}")
    check = 'ae.practice.check("campus-total", ...)'
    write_notebook(folder / "exercises/campus.ipynb", "# Campus exercises", check)
    assert main(["homework", "hw1", "--questions", "ar1-mean", "--out", str(folder / "hw1")]) == 0
    for name in PRIVATE_FILES:
        write(folder / name, SECRET)
    for name in PRIVATE_NOTEBOOKS:
        write_notebook(folder / f"{name}.ipynb", f"# {SECRET}")
    return folder / "hw1/hw1.ipynb"
