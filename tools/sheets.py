"""Make a student's sheet from its solution. `tools/refresh.py` does this for every solution.

A solution region lies between two lines that hold nbgrader's markers: `### BEGIN SOLUTION` and
`### END SOLUTION` in code, `<!-- BEGIN SOLUTION -->` and `<!-- END SOLUTION -->` in Markdown.
A cell that holds nothing else is left out of the sheet. Any other region becomes a blank to fill.

A model answer lies between `<!-- BEGIN MODEL ANSWER -->` and `<!-- END MODEL ANSWER -->`, and ends
its question's cell. The sheet has a blank there, and the model answer folded in the next cell.
"""

import ast
import re
from pathlib import Path

from nbformat import NotebookNode, v4

from armaedu.practice.authoring import Choice, Choices, Formula
from armaedu.practice.catalogue import find

REGION = re.compile(
    r"^( *)[^\n]*BEGIN SOLUTION[^\n]*\n(.*?)^[^\n]*END SOLUTION[^\n]*$", re.M | re.S
)
MODEL_ANSWER = re.compile(r"<!-- BEGIN MODEL ANSWER -->(.*?)<!-- END MODEL ANSWER -->\s*\Z", re.S)
WRITE_HERE = "*Your answer: double-click here to write it.*"
FOLDED = """<details style="margin-bottom: 1em">\
<summary>Open this after you have written your answer</summary>

{}

</details>"""


def sheet_path(solution: Path) -> Path | None:
    """Where the sheet of this notebook belongs, or None if the notebook is not a solution."""
    folder = solution.resolve().parent
    # A mock exam is not made from its model answers, which do not repeat the questions.
    makes_sheet = folder.name == "solutions" and folder.parent.name != "revision"
    return folder.parent / solution.name if makes_sheet else None


def make_sheet(solution: NotebookNode) -> NotebookNode:
    """The sheet, not yet executed."""
    cells = []
    for cell in solution.cells:
        visible = REGION.sub("", cell.source)
        nested = any("BEGIN SOLUTION" in inside for _, inside in REGION.findall(cell.source))
        if nested or re.search("(BEGIN|END) +SOLUTION", visible, re.I):
            raise ValueError(f"The solution markers do not pair up in this cell:\n{cell.source}")
        if not visible.strip():
            continue
        if cell.cell_type == "code":
            made = [v4.new_code_cell(REGION.sub(blank_code, cell.source))]
        else:
            made = [v4.new_markdown_cell(text) for text in sheet_texts(cell.source)]
        made[0].metadata.update(cell.metadata)
        cells += made
    return v4.new_notebook(cells=cells, metadata=solution.metadata)


def blank_code(region: re.Match) -> str:
    """A blank that runs: `return ...` in a function, else `name = ...` for each name used below."""
    indent, inside = region.groups()
    if indent:
        return f"{indent}return ...  # your code here"
    below = REGION.sub(lambda r: f"{r[1]}pass", region.string[region.end() :])
    used = names(below, ast.Load)
    wanted = [name for name in names(inside, ast.Store) if name in used]
    return "\n".join(f"{name} = {blank(name, below)}" for name in wanted) or "# your code here"


def blank(name: str, code: str) -> str:
    """The blank for the variable `name`, with the form of the answer that `code` checks it for."""
    checked = re.search(rf'practice\.check\(\s*"(.+?)",\s*{name}\b', code)
    answer = find(checked[1]).answer if checked else None
    if isinstance(answer, Formula):
        return f'"..."  # a formula in {", ".join(answer.symbols)}, in quotes'
    if not isinstance(answer, Choice):
        return "...  # your answer"
    options = ", ".join(f'"{option}"' for option in answer.options)
    if isinstance(answer, Choices):
        return f"...  # a list: keep those that apply from [{options}]"
    return f"...  # one of {options}, with its quotes"


def names(code: str, context: type) -> list[str]:
    """The variables that `code` reads (ast.Load) or sets (ast.Store), each once."""
    nodes = [node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)]
    return list(dict.fromkeys(node.id for node in nodes if isinstance(node.ctx, context)))


def sheet_texts(text: str) -> list[str]:
    """What a Markdown cell becomes on the sheet: itself with blanks, then any model answer."""
    text = re.sub(r"\A# Solutions\b", "# Exercises", text).replace("](../", "](")
    text = REGION.sub(WRITE_HERE, text)
    texts = [text]
    if model := MODEL_ANSWER.search(text):
        texts = [text[: model.start()] + WRITE_HERE, FOLDED.format(model[1].strip())]
    if "MODEL ANSWER" in "".join(texts) or (model and not text[: model.start()].strip()):
        raise ValueError(f"A cell holds its question, and ends with one model answer:\n{text}")
    return texts
