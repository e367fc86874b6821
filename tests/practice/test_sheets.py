"""The stored sheets and solutions, read without running them. One sheet: `-k 02_ar1`."""

import re

import nbformat
import pytest

from armaedu.practice.catalogue import by_sheet
from armaedu.practice.sheet_outline import read_sheet
from tests.course.test_notebooks import links
from tools.refresh import ROOT
from tools.sheets import MODEL_ANSWER, REGION, make_sheet

FOLDER = ROOT / "exercises"
each = pytest.mark.parametrize("name", by_sheet())
COURSE_SHEETS = [name for name in by_sheet() if name != "refresher"]
each_of_the_course = pytest.mark.parametrize("name", COURSE_SHEETS)
WITH_PRINTOUTS = [name for name in by_sheet() if name[:2] in ("09", "12", "13", "15")]


def read(name):
    return [nbformat.read(folder / f"{name}.ipynb", 4) for folder in (FOLDER, FOLDER / "solutions")]


def sources(notebook, kinds=("code", "markdown")):
    return [cell.source for cell in notebook.cells if cell.cell_type in kinds]


def printed(cell):
    outputs = cell.get("outputs", [])
    return "\n".join(o.get("text") or o.get("data", {}).get("text/plain", "") for o in outputs)


def marks(notebook):
    """What each cell that checks an answer shows, by the exercise's id."""
    found = {}
    for cell in notebook.cells:
        ids = re.findall(r'practice\.check\(\s*"(.+?)"', cell.source)
        if ids and cell.cell_type == "code":
            assert len(ids) == 1 and ids[0] not in found, "one check to a cell, one cell to a check"
            found[ids[0]] = printed(cell)
    return found


def test_every_lecture_and_the_capstone_have_a_module_a_sheet_and_a_solution():
    lectures = [path.stem for path in sorted(ROOT.glob("lectures/*.ipynb"))]
    expected = [name for name in lectures if name[:2] not in ("00", "17")] + ["capstone"]
    assert expected == COURSE_SHEETS
    for folder in (FOLDER, FOLDER / "solutions"):
        assert sorted(path.stem for path in folder.glob("*.ipynb")) == list(by_sheet())


@each
def test_the_sheet_is_what_its_solution_generates(name):
    sheet, solution = read(name)
    assert sources(sheet) == sources(make_sheet(solution)), "run tools/refresh.py on the solution"
    assert sheet.cells[0].source.startswith("# Exercises")


@each
def test_the_sheet_is_blank_and_the_solution_is_right(name):
    ids = [item.id for item in by_sheet()[name]]
    sheet, solution = read(name)
    for notebook, verdict, score in (sheet, "○ Not answered", 0), (solution, "✓ Right", len(ids)):
        assert sorted(marks(notebook)) == sorted(ids)
        assert [id for id, text in marks(notebook).items() if verdict not in text] == []
        last = [cell for cell in notebook.cells if cell.cell_type == "code"][-1]
        assert printed(last).startswith(f"{score} of {len(ids)} right")
        assert all(o.output_type != "error" for c in notebook.cells for o in c.get("outputs", []))
    assert not any("✓" in printed(cell) for cell in sheet.cells)


@each
def test_every_question_has_a_number_of_its_own(name):
    questions = read_sheet(name, ROOT).questions
    numbers = [question.number for question in questions]
    assert {question.id for question in questions} == {item.id for item in by_sheet()[name]}
    assert all(re.fullmatch(r"\d+(\([a-z]+\))?(, part \d)?", number) for number in numbers), numbers
    assert not any("$" in question.title for question in questions), "titles are plain text"


@each
def test_nothing_leaks_into_the_sheet(name):
    sheet, solution = read(name)
    seen = " ".join(" ".join(f"{c.source} {printed(c)}" for c in sheet.cells).split())
    secrets = [text for item in by_sheet()[name] for text in (*item.hints, *item.answer.slips)]
    for source in sources(solution, ["markdown"]):
        secrets += [line for _, inside in REGION.findall(source) for line in inside.splitlines()]
    for source in sources(solution, ["code"]):
        secrets += [inside for _, inside in REGION.findall(source)]
    assert [text for text in secrets if len(text) > 40 and " ".join(text.split()) in seen] == []
    assert "SOLUTION" not in seen


@each
def test_the_solution_does_its_own_work_and_explains_it(name):
    _, solution = read(name)
    code = "\n".join(sources(solution, ["code"]))
    allowed = {"check", "data", "identify", "progress", "question"}
    assert set(re.findall(r"practice\b\.?(\w*)", code)) <= allowed
    assert sum(bool(REGION.search(text)) for text in sources(solution, ["markdown"])) >= 5
    assert len(re.findall(r"^## ", "\n".join(sources(solution, ["markdown"])), re.M)) >= 5


@each
def test_links_resolve_with_or_without_the_solutions(name):
    for folder in (FOLDER, FOLDER / "solutions"):
        targets = [folder / link.partition("#")[0] for link in links(folder / f"{name}.ipynb")]
        assert any("lectures" in target.parts for target in targets)
        assert [target for target in targets if not target.exists()] == []
    assert not any("solutions" in link for link in links(FOLDER / f"{name}.ipynb"))


def model_answers(name):
    """Each question to define or explain, with its model answer."""
    found = [MODEL_ANSWER.search(text) for text in sources(read(name)[1], ["markdown"])]
    return [(match.string[: match.start()], match[1]) for match in found if match]


@each_of_the_course
def test_a_sheet_marks_two_steps_of_a_derivation(name):
    assert sum(item.kind == "Formula" for item in by_sheet()[name]) >= 2


@each_of_the_course
def test_a_sheet_asks_for_words_and_says_what_earns_marks(name):
    assert model_answers(name)
    for _, model in model_answers(name):
        answer, _, points = model.strip().partition("**Marks are given for:**")
        assert answer.startswith("**Model answer.**") and len(answer) > 150
        assert 2 <= len(re.findall(r"^- ", points, re.M)) <= 6


@pytest.mark.parametrize("name", WITH_PRINTOUTS)
def test_a_sheet_on_fitting_asks_about_a_whole_printout(name):
    sheet, _ = read(name)
    shown = "\n".join(f"{cell.source}\n{printed(cell)}" for cell in sheet.cells)
    assert re.search(r"Call:|Coefficients:|SARIMAX Results|Dickey-Fuller|Test regression", shown)


@each_of_the_course
def test_a_sheet_has_a_core_and_further_practice(name):
    outline = read_sheet(name, ROOT)
    assert 3 <= len(outline.core) < len(outline.questions)
    assert "**core**" in read(name)[0].cells[0].source, "the opening says which questions"


@each_of_the_course
def test_a_sheet_has_fresh_exercises(name):
    assert sum(item.fresh for item in by_sheet()[name]) >= 3


def test_the_course_has_enough_formulas_fresh_exercises_and_pictures():
    items = [item for name in COURSE_SHEETS for item in by_sheet()[name]]
    assert sum(item.kind == "Formula" for item in items) >= 40
    assert sum(item.fresh for item in items) >= 70
    assert sum(item.fresh and item.answer.plot is not None for item in items) >= 8
