"""What a site or a book publishes. A file is left out unless a rule here lets it in."""

import argparse
import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from armaedu.assessment.homework import LABEL
from armaedu.course import files, notebooks, own_files
from armaedu.course.files import CourseError
from armaedu.course.notebooks import Notebook
from armaedu.course.plan import Plan, read_plan, solution_of

HOMEWORK = Path("homework")


@dataclass(frozen=True)
class Contents:
    """A plan, and the file from which each published path is read."""

    plan: Plan
    sources: dict[Path, Path]

    @property
    def homework(self) -> list[Path]:
        return [path for path in self.sources if path.parent == HOMEWORK]

    @property
    def solutions(self) -> list[Path]:
        return [path for path in map(solution_of, self.plan.pages) if path in self.sources]

    @property
    def own(self) -> list[Path]:
        """The paths that come from the teacher, and not from the course as it is shipped."""
        return [path for path, file in self.sources.items() if file != files.shipped() / path]

    def course_toml(self) -> str:
        """The plan as a file. It is written anew, since a teacher's comments may be private."""
        plan = self.plan
        settings = {
            "title": plan.title,
            "teacher": plan.teacher,
            "lectures": [lecture.stem for lecture in plan.lectures],
        }
        lines = [
            f"{key} = {json.dumps(value, ensure_ascii=False)}\n"
            for key, value in settings.items()
            if value
        ]
        return "".join(lines)

    def notebook(self, path: Path) -> Notebook:
        """The notebook to publish at `path`, with links that follow the plan."""
        notebook = notebooks.read(self.sources[path])
        if notebook is None:
            raise CourseError(f"{self.sources[path]} cannot be read as a notebook.")
        if path in self.homework:
            return notebook  # marking may rely on its ids
        return self.plan.adapt(notebook, path)


def choose(
    folder: Path | None = None, solutions: bool = True, homework: Iterable[Path] = ()
) -> Contents:
    """The shipped course, or the one in a teacher's working folder, and the homework named."""
    if folder is not None and not files.is_working_folder(folder):
        raise CourseError(f"{folder} is not a working folder. Give one that `armaedu init` made.")
    plan = read_plan(folder)
    allowed = allowed_in_checkout(plan, solutions)
    sources = {}
    for path, file in plan.sources(solutions).items():
        if file != files.shipped() / path or path in allowed:
            sources[path] = file
    for page in plan.pages:
        if page not in sources:
            raise CourseError(
                f"{page} cannot be published: it is a link, or its folder holds a file named "
                f"*{own_files.PRIVATE}*. Keep such files in a folder of their own."
            )
    for file in homework:
        check_homework(file)
        if HOMEWORK / file.name in sources:
            raise CourseError(f"Two homework notebooks are named {file.name}. Give only one.")
        sources[HOMEWORK / file.name] = file
    return Contents(plan, sources)


def allowed_in_checkout(plan: Plan, solutions: bool) -> set[Path]:
    """The plan's pages, the data, and files that a page names. A clone may hold other files too."""
    root, pages = files.shipped(), plan.wanted_pages(solutions)
    text = "\n".join(notebooks.text_of(notebooks.read(root / page)) for page in pages)
    allowed = set()
    for path in own_files.open_files(root):
        if path.suffix == ".ipynb":
            is_allowed = path in pages
        else:
            is_allowed = path.parts[1] == "data" or own_files.is_named(path, text)
        if is_allowed:
            allowed.add(path)
    return allowed


def check_homework(file: Path) -> None:
    """Refuse all but a homework notebook in which nobody has answered."""
    notebook = notebooks.read(file)
    if notebook is None or file.suffix != ".ipynb" or own_files.is_private(file.name):
        raise CourseError(
            f"{file} is not a notebook for the class. Give one such as hw1/hw1.ipynb."
        )
    if LABEL not in notebook.get("metadata", {}):
        raise CourseError(f"{file} was not written by `armaedu homework`, so it is not published.")
    if any(cell.get("execution_count") for cell in notebook["cells"]):
        raise CourseError(
            f"{file} has been run, so it may hold answers. Remove any answers, choose "
            "Edit > Clear Outputs of All Cells, and save it."
        )


def add_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that the book and the site share."""
    parser.add_argument(
        "--from",
        dest="folder",
        type=Path,
        metavar="FOLDER",
        help="a teacher's working folder, whose course.toml and own files are followed",
    )
    parser.add_argument("--no-solutions", action="store_true", help="leave the solutions out")


def list_own_files(contents: Contents) -> None:
    """Let the teacher see which of their files are about to become public."""
    if contents.own:
        print("These files of yours are published, as they are now:")
        for path in contents.own:
            print(f"  {path.as_posix()}")
