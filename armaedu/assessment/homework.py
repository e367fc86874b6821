"""Setting a homework: one notebook for the class, and one file for the teacher."""

from html import escape
from pathlib import Path
from typing import Any

import numpy as np
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from ..course import notebooks
from ..course.files import CourseError, write_file, writing_to
from ..practice.answers import Choices
from ..practice.formula.answer import Formula
from ..practice.fresh.question import FreshQuestion
from .answering import pack
from .choosing import Points
from .drawn import Drawn, describe, draw_once, in_points
from .output import private, save
from .pages import picture_source

VERSIONS = 40  # so two students share about one question in forty
LABEL = "armaedu_homework"  # in the notebook's metadata
INSTRUCTIONS = """\
1. Put your student number in `hw.start("...")`, and choose **Run > Run All Cells**. Your own \
questions appear. Other students have other numbers.
2. Under each question, replace `...` with your answer, and run that cell. It prints a line that \
records the answer. If you change an answer, run its cell again: the last one that you run counts.
3. At the end, choose **Run > Run All Cells** again, read what the last cell says, and **save**. \
Hand in the saved `.ipynb` file with its outputs, and not a PDF. On the course's site, \
**Download this notebook** gives that file.

| To give | Write it like this |
|---|---|
| A number, or a calculation | `hw.answer(1, 10 / 7)` |
| A list | `hw.answer(1, [1.5, -2, 0.25])` |
| One option, or several | `hw.answer(1, "x")` or `hw.answer(1, ["x", "z"])` |
| A formula, as on paper | `hw.answer(1, "3phi^2 / (4 + sigma)")` |

You may add cells for your working. The notebook does not say whether an answer is right."""


def set_homework(name: str, chosen: Points, folder: Path) -> None:
    """Write NAME.ipynb and NAME.teacher.json. If they exist, they stay as they are."""
    for_class, for_teacher = folder / f"{name}.ipynb", private(folder, name, "json")
    if for_class.exists() and not for_teacher.exists():
        raise CourseError(f"{for_class} exists already. Use another name, or another folder.")
    drawn = draw_once(for_teacher, name, chosen, VERSIONS)
    describe(drawn)
    content = None if for_class.exists() else notebooks.to_bytes(notebook_of(drawn))
    if not for_teacher.exists():
        save(for_teacher, drawn.as_json())
    if content is not None:
        with writing_to(folder):
            write_file(for_class, content)
        print(f"Wrote {for_class}")
    print(f"Give {for_class.name} to the class. Keep {for_teacher.name}: marking needs it.")


def notebook_of(drawn: Drawn) -> notebooks.Notebook:
    questions = [[_for_student(version) for version in item.versions] for item in drawn.questions]
    setup = (
        "# Loads the questions. Run this cell, and do not change it.\n"
        "import numpy as np\n\n"
        "import armaedu as ae\n"
        "from armaedu.assessment.answering import Homework\n\n"
        f'hw = Homework("{pack(drawn.code, questions)}")'
    )
    folded = {"jupyter": {"source_hidden": True}, "editable": False, "deletable": False}
    cells = [
        new_markdown_cell(f"# {drawn.name} ({in_points(drawn.total)})\n\n{INSTRUCTIONS}"),
        new_code_cell(setup, metadata=folded),
        new_code_cell('hw.start("...")'),
    ]
    for number, item in enumerate(drawn.questions, 1):
        cells.append(new_markdown_cell(f"## Question {number} ({in_points(item.points)})"))
        cells.append(new_code_cell(f"hw.question({number})"))
        cells.append(new_code_cell(f"hw.answer({number}, ...)"))
    cells += [new_markdown_cell("## Before you hand in"), new_code_cell("hw.summary()")]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    # The site's kernel has another name, and is found by its language.
    metadata = {"kernelspec": kernel, "language_info": {"name": "python"}, LABEL: drawn.code}
    return new_notebook(cells=cells, metadata=metadata)


def _for_student(asked: FreshQuestion) -> dict[str, Any]:
    """Return the words of a version, and only what those words say of the answer's form."""
    text = str(asked.text)
    if asked.alt:
        alt = escape(asked.alt).replace("$", "&#36;")
        text += f'\n\n<img alt="{alt}" src="{picture_source(asked)}" width="720">'
    if isinstance(asked.key, Formula):
        return {"text": text, "symbols": list(asked.key.symbols)}
    if asked.options:
        several = isinstance(asked.key, Choices)
        return {"text": text, "options": list(asked.options), "several": several}
    # If the key has its own words for the form, the count of numbers may be part of the answer.
    return {"text": text, "size": None if asked.key.give else int(np.size(asked.answer))}
