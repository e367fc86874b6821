"""The sections of the lectures that teach an exercise."""

import re
from dataclasses import dataclass
from pathlib import Path

from ...course.links import number_of
from ...course.plan import shipped_notebooks
from ..catalogue import REFRESHER, Exercise, sheet_of


@dataclass(frozen=True)
class Section:
    """A heading in a notebook, whose path starts at the course folder."""

    page: Path
    heading: str

    @property
    def anchor(self) -> str:
        """The name that JupyterLab gives to the heading, for a link."""
        return self.heading.replace(" ", "-")

    def __str__(self) -> str:
        number = number_of(self.page)
        name = self.page.stem.replace("_", " ") if number is None else f"lecture {number}"
        return f"{name}, “{self.heading}”"


def sections_of(item: Exercise) -> list[Section]:
    """Find the sections that a key names with ``reread``."""
    if not item.reread:
        return []
    lectures = {number_of(path): path for path in shipped_notebooks("lectures")}
    sheet = sheet_of(item.id)
    # The refresher has no lecture, and teaches on the sheet itself.
    own_page = Path("exercises" if sheet == REFRESHER else "lectures", f"{sheet}.ipynb")
    sections = []
    for heading in item.reread:
        elsewhere = re.fullmatch(r"(\d+): (.+)", heading)
        if elsewhere and int(elsewhere[1]) in lectures:
            sections.append(Section(lectures[int(elsewhere[1])], elsewhere[2]))
        else:
            sections.append(Section(own_page, heading))
    return sections
