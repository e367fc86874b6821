"""A lecture cut down to what belongs on a projector, by its slide marks.

A cell's `slideshow.slide_type` is "slide" to start a slide, "-" to continue it, and "fragment" to
continue it at the next key press. A marked Markdown cell keeps its headings, displayed equations,
lists, tables, pictures and block quotes; a marked code cell shows its output. Prose becomes notes.
Comments in the Markdown (title, say, pause, skip) mark finer than a cell: see docs/slides.md.
"""

import copy
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

import nbformat
from nbformat import NotebookNode

from ..charts.stored import is_explorer_output
from ..course.files import CourseError
from .pieces import key_parts, pieces  # noqa: F401  (key_parts is a released path)

# JupyterLab's inspector saves its "-" as "".
MARKS = {"slide": "slide", "subslide": "slide", "-": "-", "": "-", "fragment": "fragment"}
COMMENT_MARKS = {"title", "say", "pause", "skip"}
ASK = "Predict, then try"


@dataclass
class Part:
    """One thing on a slide: Markdown, or the outputs of a code cell."""

    kind: str  # heading, say, key, ask, answer, output or explorer
    text: str = ""
    cell: NotebookNode | None = None
    waits: bool = False  # comes at the next key press


@dataclass
class Slide:
    """A heading (in Markdown, with its #), a running label, what is shown, and the notes."""

    heading: str = ""
    label: str = ""
    parts: list[Part] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    cells: set[int] = field(default_factory=set)  # the places of the cells that it shows
    opened_by: int | None = None  # the place of the last cell marked Slide

    @property
    def is_cover(self) -> bool:
        return self.heading.startswith("# ")

    def has(self, *kinds: str) -> bool:
        return any(part.kind in kinds for part in self.parts)


def slide_type(cell: NotebookNode) -> str | None:
    """Return a cell's Slide Type, or None if it has none."""
    slideshow = cell.metadata.get("slideshow")
    kind = slideshow.get("slide_type") if isinstance(slideshow, dict) else None
    return kind if isinstance(kind, str) else None


def is_explorer(cell: NotebookNode) -> bool:
    return any(map(is_explorer_output, cell.get("outputs", [])))


def words(heading: str) -> str:
    return heading.lstrip("# ")


class Outline:
    """Collects slides as the cells of a notebook go by."""

    def __init__(self) -> None:
        self.slides: list[Slide] = []
        self.heading = self.section = ""  # the last heading or title; the last heading
        self.starting = True  # the next thing shown begins a slide
        self.waiting = False  # the next thing shown waits for a key
        self.skipping = False  # the next key piece goes to the notes
        self.notes: list[str] = []  # those that wait for the next slide
        self.place = 0  # of the cell that is being read
        self.opener: int | None = None  # the place of the last cell marked Slide

    def start(self) -> Slide:
        label = "" if words(self.heading) == self.section else self.section
        repeats_cover = self.heading.startswith("# ") and self.slides
        heading = f"#{self.heading}" if repeats_cover else self.heading
        self.slides.append(Slide(heading, label, [], self.notes, {self.place}, self.opener))
        self.starting, self.waiting, self.notes = False, False, []
        return self.slides[-1]

    def note(self, text: str) -> None:
        (self.notes if self.starting else self.slides[-1].notes).append(text)

    def show(self, part: Part) -> None:
        """Add to the open slide. An explorer shares its slide with captions only."""
        if not self.starting and part.kind != "say":
            last = self.slides[-1]
            is_full = last.has("key", "output", "answer") or last.is_cover
            self.starting = last.has("explorer") or (part.kind in ("explorer", "ask") and is_full)
        slide = self.start() if self.starting else self.slides[-1]
        part.waits, self.waiting = part.waits or self.waiting, False
        slide.parts.append(part)
        slide.cells.add(self.place)

    def head(self, heading: str, shown: bool) -> None:
        self.section = words(heading)
        last = None if self.starting else self.slides[-1]
        if shown and last and last.label and not last.parts:  # a title came just before
            last.label = self.section
            return
        self.heading = heading
        if not shown:
            self.note(heading)
        elif last and not last.has("explorer", "answer"):
            self.show(Part("heading", heading))
        else:
            self.start().heading = heading

    def entitle(self, title: str) -> None:
        """Start a slide. A heading with nothing under it yet is kept as the label alone."""
        last = self.slides[-1] if self.slides else Slide("# ")
        while last.parts and last.parts[-1].kind == "heading":
            last.parts.pop()
        if not (last.parts or last.label or last.is_cover):
            self.notes = self.slides.pop().notes + self.notes
        self.heading = "## " + " ".join(title.split())
        self.start()

    def ask(self, question: str, answer: str, explorer: NotebookNode | None) -> None:
        """Put a question on a slide: before its explorer if it has one, and otherwise here."""
        parts = [Part("ask", question, explorer), Part("answer", answer, waits=True)]
        if explorer is None:
            for part in parts:
                self.show(part)
            self.starting = True
        for place, slide in enumerate(self.slides):
            if any(p.kind == "explorer" and p.cell is explorer for p in slide.parts):
                label = slide.label or words(slide.heading)
                self.slides.insert(place, Slide(f"## {ASK}", label, parts, [answer]))
                slide.notes += [f"**Ask.** {question}", f"**Answer.** {answer}"]
                break

    def read(self, cell: NotebookNode, explorer: NotebookNode | None) -> None:
        """Take in one cell. `explorer` is the cell before it, if that is one."""
        kind = slide_type(cell)
        mark = None if kind is None else MARKS.get(kind)
        if mark == "slide":
            self.starting, self.opener = True, self.place
        self.waiting = self.waiting or mark == "fragment"
        if mark and cell.get("outputs"):
            self.show(Part("explorer" if is_explorer(cell) else "output", cell=cell))
        if cell.cell_type == "markdown" and kind != "skip":
            found = list(pieces(with_attachments(cell)))
            self.read_markdown(found, bool(mark or COMMENT_MARKS & dict(found).keys()), explorer)

    def read_markdown(
        self, found: list[tuple[str, str]], shown: bool, explorer: NotebookNode | None
    ) -> None:
        question, self.skipping = "", False
        for kind, text in found:
            if kind == "title":
                self.entitle(text)
            elif kind == "heading":
                self.head(text, shown)
            elif kind == "pause":
                self.waiting = True
            elif kind == "skip":
                self.skipping = True
            elif kind == "ask":
                question = text
            elif kind == "answer":
                self.ask(question, text, explorer)
            elif kind == "say" or (kind == "key" and shown and not self.skipping):
                self.show(Part(kind, text))
            elif kind != "comment":
                self.note(text)
                self.skipping = self.skipping and kind != "key"


def with_attachments(cell: NotebookNode) -> str:
    """A cell's Markdown with its pasted pictures written into it."""
    text = cell.source
    for name, bundle in cell.get("attachments", {}).items():
        for kind, data in bundle.items():
            address = f"data:{kind};base64,{''.join(data.split())}"
            for spelling in (name, quote(name)):
                text = text.replace(f"attachment:{spelling}", address)
    return text


def outline(notebook: NotebookNode) -> list[Slide]:
    """The slides of a notebook. One with no heading of its own repeats the last."""
    reader, explorer = Outline(), None
    for place, cell in enumerate(notebook.cells):
        reader.place = place
        reader.read(cell, explorer)
        explorer = cell if is_explorer(cell) else None
    if reader.slides:
        reader.slides[-1].notes += reader.notes
    return reader.slides


def marked(cell: NotebookNode, mark: str) -> NotebookNode:
    cell.metadata["slideshow"] = {"slide_type": mark}
    return cell


def lean(notebook: NotebookNode) -> NotebookNode:
    """The slides as a notebook. Hidden code stays, marked "skip", since later cells need it."""
    notebook = copy.deepcopy(notebook)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    cells: list[NotebookNode] = []
    for slide in outline(notebook):
        heading = [Part("heading", slide.heading)] if slide.heading else []
        gap = len(cells)  # hidden code goes here: before the slide, or after its last output
        for place, part in enumerate(heading + slide.parts):
            if part.kind in ("output", "explorer"):
                while (cell := code.pop(0)) is not part.cell:
                    cells.insert(gap, marked(cell, "skip"))
                    gap += 1
                gap = len(cells) + 1
            else:
                cell = nbformat.v4.new_markdown_cell(part.text)
            cells.append(marked(cell, "slide" if place == 0 else "fragment" if part.waits else "-"))
    cells += [marked(cell, "skip") for cell in code]
    return nbformat.v4.new_notebook(cells=cells, metadata=notebook.metadata)


def read_notebook(path: Path) -> NotebookNode:
    """The notebook at `path`, which must have slides."""
    try:
        notebook = nbformat.read(path, as_version=4)
        slides = outline(notebook)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError):
        raise CourseError(f"{path} cannot be read as a notebook.") from None
    if not slides:
        raise CourseError(
            f"{path.name} has no slides. In JupyterLab's property inspector, set Slide Type to "
            '"Slide" on the cells to show; then run the notebook and save it. A slide shows '
            "headings, equations, lists, tables, pictures and quotes; prose goes to its notes."
        )
    return number_cells(notebook)


def number_cells(notebook: NotebookNode) -> NotebookNode:
    """Give each cell an id from its place, by which a slide finds its cell."""
    notebook.nbformat_minor = 5  # the first with cell ids
    for place, cell in enumerate(notebook.cells):
        cell.id = f"cell-{place}"
    return notebook


def read_lean(path: Path) -> NotebookNode:
    """The lean version of the notebook at `path`."""
    return lean(read_notebook(path))
