"""Make a student's sheet from its solution. `tools/refresh.py` does this for every solution.

A solution region lies between two lines that hold nbgrader's markers: `### BEGIN SOLUTION` and
`### END SOLUTION` in code, `<!-- BEGIN SOLUTION -->` and `<!-- END SOLUTION -->` in Markdown.
A cell that holds nothing else is left out of the sheet. Any other region becomes a blank to fill.
"""

import ast
import re
from pathlib import Path

from nbformat import NotebookNode, v4

from armaedu.practice.authoring import Choice, Choices
from armaedu.practice.catalogue import find

REGION = re.compile(
    r"^( *)[^\n]*BEGIN SOLUTION[^\n]*\n(.*?)^[^\n]*END SOLUTION[^\n]*$", re.M | re.S
)


def sheet_path(solution: Path) -> Path | None:
    """Where the sheet of this notebook belongs, or None if the notebook is not a solution."""
    folder = solution.resolve().parent
    return folder.parent / solution.name if folder.name == "solutions" else None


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
            cells.append(v4.new_code_cell(REGION.sub(blank_code, cell.source)))
        else:
            cells.append(v4.new_markdown_cell(blank_text(cell.source)))
        cells[-1].metadata.update(cell.metadata)
    return v4.new_notebook(cells=cells, metadata=solution.metadata)


def blank_code(region: re.Match) -> str:
    """A blank that runs: `return ...` in a function, else `name = ...` for each name used below."""
    indent, inside = region.groups()
    if indent:
        return f"{indent}return ...  # your code here"
    below = REGION.sub(lambda r: f"{r[1]}pass", region.string[region.end() :])
    used = names(below, ast.Load)
    wanted = [name for name in names(inside, ast.Store) if name in used]
    return "\n".join(f"{n} = ...  # {form(n, below)}" for n in wanted) or "# your code here"


def form(name: str, code: str) -> str:
    """What to write for the variable `name`: the options, if `code` checks it as a choice."""
    checked = re.search(rf'practice\.check\(\s*"(.+?)",\s*{name}\b', code)
    answer = find(checked[1]).answer if checked else None
    if not isinstance(answer, Choice):
        return "your answer"
    options = ", ".join(f'"{option}"' for option in answer.options)
    if isinstance(answer, Choices):
        return f"a list: keep those that apply from [{options}]"
    return f"one of {options}, with its quotes"


def names(code: str, context: type) -> list[str]:
    """The variables that `code` reads (ast.Load) or sets (ast.Store), each once."""
    nodes = [node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)]
    return list(dict.fromkeys(node.id for node in nodes if isinstance(node.ctx, context)))


def blank_text(text: str) -> str:
    """Blank the written answers, change the title, and move the links one folder up."""
    text = REGION.sub("*Your answer: double-click here to write it.*", text)
    return re.sub(r"\A# Solutions\b", "# Exercises", text).replace("](../", "](")
