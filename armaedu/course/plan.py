"""The course that a folder holds: the whole of it, or what the folder's course.toml chooses.

A path is relative to the folder, as in ``lectures/04_ar2_roots.ipynb``. This module and those that
it imports use only the standard library, so that they run in a browser too.
"""

import copy
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from . import files, links, notebooks, own_files
from .course_toml import read_settings
from .editions import renew_ids
from .files import COURSE_FILE, FROM_TEACHER, CourseError
from .notebooks import Notebook

CAPSTONE = Path("exercises/capstone.ipynb")
CAPSTONE_LECTURE = 17
MAIN_COURSE = range(1, 16)  # what a mock exam is taken to cover, if it names no lecture
DEFAULT_TITLE = "ARMA models"


def read_plan(folder: Path | None = None) -> "Plan":
    """The plan of a working folder. With None, or with no course.toml, it is the whole course.

    Raise `CourseError` if course.toml has mistakes.
    """
    shipped = shipped_notebooks("lectures")
    if folder is None or not (folder / COURSE_FILE).exists():
        return Plan(folder, tuple(shipped))
    named = {path.stem: path for path in shipped}
    for place in (folder, folder / FROM_TEACHER):
        for file in sorted((place / "lectures").glob("*.ipynb")):
            named[file.stem] = file.relative_to(place)
    settings = read_settings(folder / COURSE_FILE, named, shipped)
    return Plan(
        folder,
        lectures=tuple(settings.get("lectures", shipped)),
        title=settings.get("title") or DEFAULT_TITLE,
        teacher=settings.get("teacher", ""),
    )


def shipped_notebooks(part: str) -> list[Path]:
    """The notebooks that the package has directly in one part of the course."""
    found = (files.shipped() / part).glob("[!.]*.ipynb")
    return sorted(Path(part, file.name) for file in found)


def solution_of(page: Path) -> Path:
    return page.parent / "solutions" / page.name


@dataclass(frozen=True)
class Plan:
    """The lectures in teaching order, and all that goes with them."""

    folder: Path | None
    lectures: tuple[Path, ...]
    title: str = DEFAULT_TITLE
    teacher: str = ""

    @cached_property
    def is_whole_course(self) -> bool:
        """Whether the lectures are the shipped ones, in their own order."""
        return list(self.lectures) == shipped_notebooks("lectures")

    @cached_property
    def sheets(self) -> tuple[Path, ...]:
        """The sheets in order: the refresher, each lecture's, then the teacher's others."""
        tied = {self.sheet_of(lecture) for lecture in shipped_notebooks("lectures")}
        sheets = [path for path in shipped_notebooks("exercises") if path not in tied]
        for lecture in self.lectures:
            if sheet := self.sheet_of(lecture):
                sheets.append(sheet)
        for place in self.own_places():
            for key in sorted((place / files.KEYS).glob("*.py")):
                sheet = Path("exercises", f"{files.sheet_name(key)}.ipynb")
                lecture = Path("lectures", sheet.name)
                stands_alone = sheet not in tied and not self.file_of(lecture)
                if stands_alone and sheet not in sheets and self.file_of(sheet):
                    sheets.append(sheet)
        return tuple(sheets)

    @cached_property
    def revision(self) -> tuple[Path, ...]:
        """The pages to revise from. A mock exam stays only if all of its lectures do."""
        pages = shipped_notebooks("revision")
        return tuple(page for page in pages if "exam" not in page.stem or self.can_sit(page))

    @cached_property
    def pages(self) -> tuple[Path, ...]:
        """Every notebook of this course, but for the solutions."""
        return (*self.lectures, *self.sheets, *self.revision)

    @cached_property
    def left_out(self) -> frozenset[Path]:
        """The shipped notebooks that this course does not have, solutions included."""
        absent = set()
        for part in files.PARTS:
            for page in shipped_notebooks(part):
                if page not in self.pages:
                    absent |= {page, solution_of(page)}
        return frozenset(absent)

    def own_places(self) -> list[Path]:
        """Where notebooks other than the shipped ones may be."""
        return [] if self.folder is None else [self.folder, self.folder / FROM_TEACHER]

    def file_of(self, path: Path) -> Path | None:
        """The file to read for a path: the folder's own if it has one, or else the shipped one."""
        for place in (*self.own_places(), files.shipped()):
            if (place / path).is_file():
                return place / path
        return None

    def sheet_of(self, lecture: Path) -> Path | None:
        """The sheet that goes with a lecture, if it has one. It has the lecture's name."""
        sheet = Path("exercises", lecture.name)
        if self.file_of(sheet):
            return sheet
        is_shipped = (files.shipped() / lecture).is_file()
        if is_shipped and links.number_of(lecture) == CAPSTONE_LECTURE and self.file_of(CAPSTONE):
            return CAPSTONE
        return None

    def lectures_left_out(self, numbers: set[int]) -> list[Path]:
        """Those of these shipped lectures that are left out. Lecture 0 is only a tour."""
        absent = [path for path in shipped_notebooks("lectures") if path not in self.lectures]
        return [path for path in absent if links.number_of(path) in numbers - {0}]

    def can_sit(self, exam: Path) -> bool:
        """Whether every lecture that a mock exam or its solution names is taught."""
        if self.is_whole_course:
            return True
        needed: set[int] = set()
        for page in (exam, solution_of(exam), solution_of(Path("exercises", exam.name))):
            text = notebooks.text_of(notebooks.read(files.shipped() / page))
            needed |= links.lectures_named(text, page)
        return not self.lectures_left_out(needed or set(MAIN_COURSE))

    def leaning(self) -> dict[Path, list[Path]]:
        """For each chosen lecture that refers back to lectures left out, those lectures."""
        found = {}
        for lecture in self.lectures:
            is_shipped = (files.shipped() / lecture).is_file()
            file = files.shipped() / lecture if is_shipped else self.file_of(lecture)
            text = notebooks.text_of(notebooks.read(file)) if file else ""
            named = links.lectures_named(text, lecture)
            if is_shipped:  # to name a later lecture is only to look ahead
                named &= set(range(links.number_of(lecture) or 0))
            if needed := self.lectures_left_out(named):
                found[lecture] = needed
        return found

    def gives_solutions(self) -> bool:
        return not any((place / files.NO_SOLUTIONS).exists() for place in self.own_places())

    def wanted_pages(self, solutions: bool) -> set[Path]:
        """The pages, with their solutions if those are asked for and allowed."""
        pages = set(self.pages)
        if solutions and self.gives_solutions():
            pages |= {solution_of(page) for page in self.pages}
        return pages

    def originals(self, solutions: bool = True) -> dict[Path, Path]:
        """The file that each path is copied from: the one a teacher sent, or the shipped one."""
        solutions = solutions and self.gives_solutions()
        found = {path: files.shipped() / path for path in files.shipped_files(solutions)}
        if self.folder is not None:
            sent = self.folder / FROM_TEACHER
            for path in own_files.shared_files(sent, self.wanted_pages(solutions)):
                found[path] = sent / path
        return {path: found[path] for path in sorted(found) if path not in self.left_out}

    def own(self, solutions: bool = True) -> list[Path]:
        """What was written or edited in this folder, and may go to students. Keys are included."""
        if self.folder is None or self.folder.resolve() == files.shipped():
            return []
        shared = own_files.shared_files(self.folder, self.wanted_pages(solutions))
        if not (solutions and self.gives_solutions()):
            shared = [path for path in shared if "solutions" not in path.parts]
        return own_files.changed_files(self.folder, shared)

    def sources(self, solutions: bool = True) -> dict[Path, Path]:
        """Every file to give to students, and where it is: the teacher's own, or the shipped one.

        The teacher's keys are among them, and the shipped keys are not.
        """
        found = self.originals(solutions)
        if self.folder is not None:
            found |= {path: self.folder / path for path in self.own(solutions)}
        for page in self.pages:
            if page not in found:
                raise CourseError(f"{page} cannot go to students, since it is a link. Copy it.")
        return dict(sorted(found.items()))

    def following(self, lecture: Path) -> Path | None:
        """The lecture that is taught after this one."""
        later = self.lectures[self.lectures.index(lecture) + 1 :]
        return later[0] if later else None

    def adapt(self, notebook: Notebook, path: Path) -> Notebook:
        """A copy of the notebook at `path` in which "Next" follows this plan.

        A link to a notebook that is left out becomes plain text. Each cell's id is the hash of its
        new text, by which a student's edits are recognised later.
        """
        notebook = copy.deepcopy(notebook)
        if not self.is_whole_course:
            self.redirect(notebook, path)
            for cell in notebook["cells"]:
                if cell["cell_type"] == "markdown":
                    cell["source"] = links.unlink(notebooks.source_of(cell), path, self.left_out)
        renew_ids(notebook)
        return notebook

    def redirect(self, notebook: Notebook, path: Path) -> None:
        """Point the last "Next" of a lecture, or of its sheet, at the following lecture."""
        lecture = Path("lectures", path.name)
        if lecture not in self.lectures:
            return
        following = self.following(lecture)
        file = self.file_of(following) if following else None
        title = notebooks.title_of(file) if file else ""
        for cell in reversed(notebook["cells"]):
            text = notebooks.source_of(cell)
            if cell["cell_type"] == "markdown" and links.NEXT.search(text):
                cell["source"] = links.redirect(text, path, following, title)
                return
        if following:
            cell = notebooks.markdown_cell(links.next_line(path, following, title))
            notebook["cells"].append(type(notebook)(cell))  # nbformat has its own kind of dict

    def content(self, path: Path, file: Path) -> bytes:
        """What a student gets at `path`, whose source is `file`."""
        content = file.read_bytes()
        if path.suffix != ".ipynb" or (self.is_whole_course and file == files.shipped() / path):
            return content
        try:
            return notebooks.to_bytes(self.adapt(notebooks.parse(content), path))
        except ValueError:
            raise CourseError(f"{file} cannot be read as a notebook.") from None
