"""Finding, for each cell of a student's notebook, the same cell in a new edition.

The old edition is not needed. A shipped cell's id is a hash of its source, and a cell keeps its id
when it is edited, so the id shows what the course wrote. tools/site/page/pairing.js is this file
in JavaScript, and tests/course/test_merging.py holds the two to the same results.
"""

import re
from dataclasses import dataclass, field

from .editions import cell_id
from .notebooks import Cell, Notebook, source_of

PLACEHOLDER = "*Your answer: double-click here to write it.*"
NOTE = "update-"  # begins the id of a cell that an update wrote
EXERCISE_ID = re.compile(r"""practice\.(?!data\b)\w+\(\s*["']([^"'\n]+)["']""")
HEADING = re.compile(r"^#{1,4} +(.+)", re.MULTILINE)
LABEL = re.compile(r"^#+ +(?:[0-9]+\. )?|\*\*\([a-z]\)\*\* *", re.MULTILINE)  # "## 3. ", "**(b)**"
MOST_TWINS = 40  # equal cells in one notebook; the hash covers a cell's rank among them
ALIKE = 0.7  # the share of words that a reworded text keeps: one word in four may change
DISTINCTIVE = 12  # a cell of this many words is not repeated by chance in another section
SHORTEST_QUESTION = 6  # words; a shorter last paragraph is read with the one before it


@dataclass(eq=False)
class Section:
    """The cells under one heading. Two sections are the same if they share a mark."""

    title: str
    marks: set[str]  # the title's words, the exercise ids, and cell ids


@dataclass(eq=False)
class Part:
    """A cell, and what it is in its notebook."""

    cell: Cell
    id: str
    text: str
    is_own: bool  # the student wrote or changed it
    section: Section = field(default_factory=lambda: Section("", set()))
    exercises: list[str] = field(default_factory=list)  # the ids that it checks
    after: str = ""  # the last exercise id above it in its section
    question: str | None = None  # in a cell for a written answer, the text above the answer
    wording: str = ""  # the end of that question, which may be in the cell above

    @property
    def is_from_course(self) -> bool:
        return re.fullmatch("[0-9a-f]{8}", self.id) is not None

    @property
    def is_text(self) -> bool:
        return self.cell["cell_type"] == "markdown"

    @property
    def is_answer(self) -> bool:
        return bool(self.exercises) or self.question is not None


def is_hash_of(source: str, identity: str) -> bool:
    return any(cell_id(source, rank) == identity for rank in range(1, MOST_TWINS + 1))


def is_own(cell: Cell) -> bool:
    """Whether the student wrote or changed this cell."""
    source = source_of(cell)
    return bool(source.strip()) and not is_hash_of(source, cell.get("id", "").removeprefix(NOTE))


def question_in(part: Part) -> str | None:
    """The question in a cell for a written answer: the lines that, with a blank, have its id."""
    if not part.is_own:
        is_blank = part.text.endswith(PLACEHOLDER)
        return part.text.removesuffix(PLACEHOLDER).rstrip() if is_blank else None
    lines = part.text.split("\n")
    for count in range(len(lines) + 1):
        question = "\n".join(lines[:count])
        if is_hash_of(f"{question}\n\n{PLACEHOLDER}" if question else PLACEHOLDER, part.id):
            return question
    return None


def words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", LABEL.sub("", text).lower())


def ending(text: str) -> str:
    """The last paragraph, which asks the question. Two questions may share all that is before."""
    paragraphs = text.split("\n\n")
    last = paragraphs.pop()
    while paragraphs and len(words(last)) < SHORTEST_QUESTION:
        last = f"{paragraphs.pop()}\n\n{last}"
    return last


def parts_of(notebook: Notebook, is_edition: bool = False) -> list[Part]:
    """Read each cell of a student's notebook, or of a new edition."""
    parts = []
    section, after, text_above = Section("", {"title "}), "", ""
    for cell in notebook["cells"]:
        part = Part(cell, cell.get("id", ""), source_of(cell), not is_edition and is_own(cell))
        if cell["cell_type"] == "code":
            part.exercises = EXERCISE_ID.findall(part.text)
        if part.is_from_course and part.is_text:
            part.question = question_in(part)
            if part.question is not None:
                part.wording = ending(part.question or text_above)
            text_above = part.text if part.question is None else part.question
            for title in HEADING.findall(text_above):
                title_words = " ".join(words(f"# {title}"))
                section, after = Section(title.strip(), {f"title {title_words}"}), ""
        part.section, part.after = section, after
        if part.is_from_course:
            section.marks.update(part.exercises)
            after = part.exercises[-1] if part.exercises else after
            if not is_edition or len(words(part.text.replace(PLACEHOLDER, ""))) >= DISTINCTIVE:
                section.marks.add(part.id)
        parts.append(part)
    return parts


def likeness(first: str, second: str) -> float:
    """The share of words that two texts have in common, from 0 to 1 (Dice's coefficient)."""
    one, other = set(words(first)), set(words(second))
    return 2 * len(one & other) / max(len(one) + len(other), 1)


def score(old: Part, new: Part) -> float:
    """How sure it is that two cells with no exercise id are the same. Below ALIKE, they are not."""
    if not old.section.marks & new.section.marks:
        return 0
    if old.question is not None:
        return likeness(old.wording, new.wording)
    if old.id == new.id:
        return 2
    return likeness(old.text, new.text) if old.is_text and new.is_text else 0


def pairs(mine: list[Part], edition: list[Part]) -> dict[Part, Part]:
    """The cell of the edition for each of `mine` that has one. One in doubt has none."""
    found = {}
    candidates = []
    for old in mine:
        if old.exercises:
            homes = [new for new in edition if set(old.exercises) & set(new.exercises)]
            if homes:
                found[old] = next((new for new in homes if new.id == old.id), homes[0])
        elif old.is_from_course:
            for new in edition:
                if (value := score(old, new)) >= ALIKE:
                    candidates.append((old, new, (value, old.after == new.after)))
    for old, new, strength in candidates:
        as_strong = [
            1 for a, b, other in candidates if (a is old or b is new) and other >= strength
        ]
        if len(as_strong) == 1:  # each is the other's best
            found[old] = new
    return found
