"""Progress lasts, belongs to the student, and survives a bad file."""

import io
import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat import v4

from armaedu.practice import catalogue, check, progress
from armaedu.practice import sheet_outline as questions
from armaedu.practice.catalogue import by_id, by_sheet
from armaedu.practice.record import FILE, HEADER, Record
from tools.refresh import execute

CELLS = [
    "# Exercises 2. The <AR(1)> model",
    "## 1. A backlog\n\n**(a)** The mean?",
    'ae.practice.check("ar1-mean", mean)',
    "**(b)** The variance?",
    'ae.practice.check("ar1-variance", variance)',
    "## 4. Overtime\n\n- **(a)** An option.",
    'ae.practice.check("ar1-overtime", flaw)',
]


@pytest.fixture
def course(tmp_path, monkeypatch):
    """A folder with one short sheet and no manifest. The kernel is in exercises/."""
    for folder in "lectures", "exercises/solutions", "mine/week 2":
        (tmp_path / folder).mkdir(parents=True)
    cells = [(v4.new_code_cell if "check" in c else v4.new_markdown_cell)(c) for c in CELLS]
    nbformat.write(v4.new_notebook(cells=cells), tmp_path / "exercises/02_ar1.ipynb")
    monkeypatch.chdir(tmp_path / "exercises")
    return tmp_path


@pytest.mark.parametrize("where", [".", "lectures", "exercises", "mine/week 2"])
def test_a_mark_outlives_the_kernel_and_a_blank(course, restart, where):
    os.chdir(course / where)
    for _ in range(3):
        check("ar1-mean", 20)
    restart()
    os.chdir(course / "exercises")
    assert "right before" in check("ar1-mean", ...).message
    assert progress(2).heading == "1 of 3 right"
    log = (course / FILE).read_text()
    assert re.fullmatch(rf"{HEADER}\nat-\d+-sheet-ar1-mean right\nar1-mean right\n", log)


def test_a_sheet_shows_the_latest_answers_by_question_number(course):
    check("ar1-mean", 20), check("ar1-variance", 7.84), check("ar1-variance", 4)
    assert progress("02_ar1") == progress("02") == progress(2)
    assert progress(2).text.splitlines() == [
        "Next: question 1(b).",
        "✓ Right: 1(a) A backlog",
        "✗ Not right: 1(b) A backlog",
        "○ Not answered yet: 4 Overtime",
        "For questions with fresh numbers, run `ae.practice.review(sheets=[2])`.",
    ]


def test_a_second_check_under_one_number_is_its_second_part(course):
    notebook = nbformat.read("02_ar1.ipynb", 4)
    notebook.cells.append(v4.new_code_cell('ae.practice.check("ar1-weekly", weekly)'))
    nbformat.write(notebook, "02_ar1.ipynb")
    assert ": 4, part 2 Overtime" in progress(2).text


def test_the_course_goes_on_from_the_sheet_last_worked_on(course):
    assert progress().text.startswith("Next: read lecture 1, then start sheet 1.")
    check("ar1-mean", 20)
    advice, suggestion, _, *lines = progress().text.splitlines()
    assert "ae.practice.review()" in suggestion
    assert advice == "Next: question 1(b) of sheet 2." and len(lines) == len(by_sheet())
    assert '<a href="02_ar1.ipynb">2. The &lt;AR(1)&gt; model</a>' in progress()._repr_html_()
    check("ar1-variance", 7.84), check("ar1-overtime", "c")
    assert progress().text.startswith("Next: read lecture 3, then start sheet 3.")
    (course / FILE).write_text("".join(f"{e.id} right\n" for e in by_sheet()["16_var_and_varma"]))
    assert progress().text.splitlines()[0].endswith("of the capstone.")
    (course / FILE).write_text("".join(f"{id} right\n" for id in by_id()))
    assert progress().text.startswith("Every sheet is complete.")


def test_with_no_folder_or_notebook_marks_last_for_the_kernel(monkeypatch):
    monkeypatch.setattr(questions, "SHIPPED", ())
    check("ar1-mean", 20)
    assert "✓ Right: ar1-mean" in progress(2).text and "restart clears" in progress(2).text
    assert not Path(FILE).exists()


def test_solutions_earn_nothing(course):
    os.chdir(course / "exercises/solutions")
    check("ar1-mean", 20)
    assert progress(2).heading == "1 of 3 right" and not (course / FILE).exists()


def test_a_run_by_a_program_neither_reads_nor_writes(course):
    (course / FILE).write_text(before := f"{HEADER}\nar1-mean right\nar1-overtime right\n")
    code = "from armaedu.practice import *\ncheck('ar1-variance', 7.84)\nprint(progress(2))"
    notebook = v4.new_notebook(cells=[v4.new_code_cell(code)])
    execute(notebook, course / "exercises")
    assert notebook.cells[0].outputs[0].text.startswith("1 of 3 right. Next: question 1(a).")
    assert (course / FILE).read_text() == before


def test_kernels_that_write_at_once_lose_nothing(course, capsys):
    code = (
        "import sys; from armaedu.practice.record import Record\n"
        "record = Record(); record.marks(); print(flush=True); input()\n"
        "for i in range(100): record.add(f'{sys.argv[1]}-{i}', 'right')"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    kernels = [subprocess.Popen([sys.executable, "-c", code, name], **pipes) for name in "ab"]
    for kernel in kernels:
        kernel.stdout.readline()
    for kernel in kernels:
        kernel.stdin.write(b"\n")
    for kernel in kernels:
        kernel.communicate()
    assert len(Record().marks()) == 200 and not capsys.readouterr().out


@pytest.mark.parametrize("damage", [b"\xff\xfe\x00junk\n", b"ar1-overtime ri"])
def test_damage_costs_only_its_own_line(course, restart, capsys, damage):
    (course / FILE).write_bytes(before := f"{HEADER}\r\nar1-mean right\r\n".encode() + damage)
    assert check("ar1-variance", 7.84).ok and progress(2).heading == "2 of 3 right"
    assert capsys.readouterr().out.count("damaged at line 3") == 1
    restart()
    assert progress(2).heading == "2 of 3 right"
    assert (course / FILE).read_bytes().startswith(before)


@pytest.mark.parametrize("fault", ["cannot be read", "cannot be written", "newer armaedu"])
def test_marking_goes_on_without_the_file_and_says_so_once(course, capsys, monkeypatch, fault):
    def read_only(path, mode="r", *args, real=Path.open, **kwargs):
        if mode == "ab":
            raise PermissionError(13, "Permission denied")
        return real(path, mode, *args, **kwargs)

    if fault == "cannot be read":
        (course / FILE).mkdir()
    elif fault == "cannot be written":
        monkeypatch.setattr(Path, "open", read_only)
    else:
        (course / FILE).write_text("armaedu progress, format 2\n")
    assert check("ar1-mean", 20).ok and check("ar1-variance", 7.84).ok
    assert progress(2).heading == "2 of 3 right"
    (said,) = capsys.readouterr().out.splitlines()
    assert fault in said
    assert not (course / FILE).is_file() or "right" not in (course / FILE).read_text()


def add_cells(file, *sources, to=None):
    notebook = nbformat.read(file, 4)
    for source in sources:
        make = v4.new_code_cell if "check" in source else v4.new_markdown_cell
        notebook.cells.append(make(source))
    nbformat.write(notebook, to or file)


def test_progress_leads_to_the_newest_edition(course):
    add_cells(
        "02_ar1.ipynb", "## 5. More", 'ae.practice.check("ar1-acf", a)', to="02_ar1_new.ipynb"
    )
    check("ar1-mean", 20)
    assert progress(2).heading == "1 of 4 right" and "02_ar1_new.ipynb" in progress(2).text
    assert '<a href="02_ar1_new.ipynb">sheet 2</a>' in progress()._repr_html_()


def test_an_exercise_newer_than_the_kernel_is_counted(course, monkeypatch):
    loaded = dict(catalogue._shipped())
    loaded["02_ar1"] = [item for item in loaded["02_ar1"] if item.id != "ar1-variance"]
    monkeypatch.setattr(catalogue, "_shipped", lambda: loaded)
    add_cells("02_ar1.ipynb", 'ae.practice.check("ar1-mistyped", a)')
    assert progress(2).heading == "0 of 3 right"
    assert "Restart Kernel" in progress(2).text and "Restart Kernel" in progress().text
    with pytest.raises(ValueError, match="Restart Kernel"):
        check("ar1-variance", 7.84)


def test_further_practice_is_counted_apart_and_does_not_hold_a_student_back(course):
    add_cells(
        "02_ar1.ipynb", "## Further practice", "## 5. More", 'ae.practice.check("ar1-acf", a)'
    )
    check("ar1-mean", 20), check("ar1-variance", 7.84), check("ar1-overtime", "c")
    assert re.search(r"\n3 of 3 +0 of 1 +2\. The", progress().text)
    assert progress().text.startswith("Next: read lecture 3")


def test_a_stream_with_no_greek_or_ticks_can_print_everything(course, monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), "cp1252")
    monkeypatch.setattr(sys, "stdout", stream)
    print(check("ar1-mean", 20), check("ar1-variance", 4), progress(), progress(2), flush=True)
    printed = stream.buffer.getvalue().decode("cp1252")
    assert "+ Right: 1(a)" in printed and "o Not answered yet: 4" in printed
