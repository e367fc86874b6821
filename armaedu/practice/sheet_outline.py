"""The titles and question numbers of a sheet, read from its notebook."""

import json
import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..course.editions import newest_edition
from .catalogue import by_id, by_sheet, is_newer
from .folder import in_solutions

PACKAGE = Path(__file__).resolve().parents[1]
SHIPPED = PACKAGE / "course" / "shipped", PACKAGE.parent  # in a wheel, and in a checkout
FURTHER = "Further practice"  # the heading that ends the core
LANDMARK = re.compile(r"^## (?:(\d+)\. )?(.+)|^\*\*(\([a-z]+\))", re.M)


@dataclass(frozen=True)
class Question:
    """An exercise as its sheet shows it: with a number such as "1(b)", under a title."""

    id: str
    number: str
    title: str
    further: bool = False  # whether it comes after the core


@dataclass(frozen=True)
class Sheet:
    """The name of a sheet's notebook, its title, and the questions that are marked."""

    name: str
    title: str
    questions: list[Question]

    @property
    def core(self) -> list[Question]:
        """The questions before the further practice: all of them, if the sheet has none."""
        return [question for question in self.questions if not question.further]

    @property
    def further(self) -> list[Question]:
        """The questions after the core."""
        return [question for question in self.questions if question.further]

    @property
    def page(self) -> Path:
        """The sheet's path from the course folder."""
        return Path("exercises", f"{self.name}.ipynb")


def read_sheet(name: str, folder: Path | None) -> Sheet:
    """Read the newest edition in the course folder, or else the one that came with the package."""
    parts = ["exercises", "exercises/solutions"]
    if in_solutions():
        parts.reverse()  # the sheet is about to be made from the solution
    for root in filter(None, [folder, *SHIPPED]):
        for part in parts:
            with suppress(OSError, ValueError, LookupError, TypeError):
                file = newest_edition(root / part / f"{name}.ipynb")
                cells = json.loads(file.read_bytes())["cells"]
                if questions := _questions(cells):
                    return Sheet(name, _title(name, "".join(cells[0]["source"])), questions)
    return Sheet(name, _title(name, ""), [Question(e.id, e.id, "") for e in by_sheet()[name]])


def _title(name: str, opening: str) -> str:
    heading = re.match(r"# (?:Exercises|Solutions)\W*(.+)", opening)
    title = heading[1] if heading else name.lstrip("0").replace("_", " ")
    return title[:1].upper() + title[1:]


def _questions(cells: list[dict]) -> list[Question]:
    """Give each check the last heading and the last part, such as (b), that came before it."""
    found: dict[str, Question] = {}
    used: Counter[str] = Counter()
    number = title = part = ""
    further, known = False, by_id()
    for cell in cells:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            for mark in LANDMARK.findall(re.sub(r"(?s)BEGIN SOLUTION.*?END SOLUTION", "", source)):
                number, title, part = mark if mark[1] else (number, title, mark[2])
                further = further or title == FURTHER
            continue
        for id in re.findall(r"""practice\.check\(\s*["'](.+?)["']""", source):
            if (id in known or is_newer(id)) and id not in found:
                label = number + part if number else id
                used[label] += 1
                if used[label] > 1:
                    label += f", part {used[label]}"
                found[id] = Question(id, label, title, further)
    return list(found.values())
