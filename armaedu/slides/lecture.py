"""The notebook that a deck is made from, as the teacher's course.toml would have it."""

from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from ..course.files import COURSE_FILE, enclosing_folder, shipped
from ..course.plan import read_plan
from .outline import number_cells, read_notebook


@dataclass
class Lecture:
    """A notebook, and what its deck needs to know of its course."""

    path: Path
    notebook: NotebookNode
    course: str = ""  # the title and the teacher, if course.toml gives them
    is_left_out: bool = False  # of course.toml's list


def code_of(notebook: NotebookNode) -> list[str]:
    return [cell.source for cell in notebook.cells if cell.cell_type == "code"]


def shipped_code(path: Path) -> list[str]:
    """Return the code of the shipped lecture that has this file's name, if there is one."""
    original = shipped() / "lectures" / path.name
    return code_of(nbformat.read(original, as_version=4)) if original.is_file() else []


def read_lecture(path: Path) -> Lecture:
    """Read a notebook. In a folder with a course.toml, its "Next" follows that file's order."""
    notebook, home = read_notebook(path), path.resolve().parent
    is_shipped = home == shipped() / "lectures"
    folder = enclosing_folder() if is_shipped else enclosing_folder(home)
    if folder is None or not (folder / COURSE_FILE).is_file():
        return Lecture(path, notebook)
    plan = read_plan(folder)
    course = " · ".join(filter(None, [plan.title, plan.teacher]))
    if not is_shipped and home != folder / "lectures":
        return Lecture(path, notebook, course)
    page = Path("lectures", path.name)
    adapted = nbformat.from_dict(plan.adapt(notebook, page))
    return Lecture(path, number_cells(adapted), course, page not in plan.lectures)
