"""A lecture cut down to what belongs on a projector, by its slide marks.

A cell's `slideshow.slide_type` is "slide" to start a slide and "-" to continue it. A marked
Markdown cell keeps its headings, displayed equations, tables and block quotes; a marked code
cell shows its output. Other code cells stay, marked "skip", since later cells need them to run.
"""

import copy
import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from .files import CourseError

MARKS = {"slide": "slide", "subslide": "slide", "-": "-", "fragment": "-"}
ASIDE = re.compile(r"<details\b.*?</details>|<!--.*?-->|^ *```.*?^ *```", re.S | re.M)
KEY_PART = re.compile(
    r"""^\#{1,6}[ ].*                          # a heading
    | ^[ ]*>.*(?:\n(?![#]|[ ]*$).*)*           # a block quote, up to a blank line
    | ^[ ]*\|.*(?:\n[ ]*\|.*)+                 # a table
    | (?P<code>`[^`\n]*`)                      # code, matched only to pass over any $$ in it
    | \$\$(?s:.*?)\$\$                         # a displayed equation
    """,
    re.M | re.X,
)
LOCAL_LINK = re.compile(r"\[([^\]]*)\]\([^):]*\.ipynb[^)]*\)")


def key_parts(markdown: str) -> list[str]:
    """The headings, block quotes, tables and displayed equations outside fold-outs."""
    text = LOCAL_LINK.sub(r"\1", ASIDE.sub("", markdown))
    parts = [match[0] for match in KEY_PART.finditer(text) if not match["code"]]
    return [re.sub(r"^ +", "", part, flags=re.M) if part[0] in " $" else part for part in parts]


def marked(cell: NotebookNode, mark: str) -> NotebookNode:
    cell.metadata["slideshow"] = {"slide_type": mark}
    return cell


def lean(notebook: NotebookNode) -> NotebookNode:
    """The notebook cut down by its slide marks. A slide with no heading repeats the last one."""
    cells = []
    heading = ""
    starting = True  # the next cell that shows anything begins a slide
    for cell in copy.deepcopy(notebook.cells):
        mark = MARKS.get(cell.metadata.get("slideshow", {}).get("slide_type"))
        parts = key_parts(cell.source) if cell.cell_type == "markdown" else []
        starting = starting or mark == "slide"
        if mark and (parts or cell.get("outputs")):
            if starting and heading and not (parts and parts[0].startswith("#")):
                cells.append(marked(nbformat.v4.new_markdown_cell(heading), "slide"))
                starting = False
            if parts:
                cell.source = "\n\n".join(parts)
            cells.append(marked(cell, "slide" if starting else "-"))
            starting = False
        elif cell.cell_type == "code":
            cells.append(marked(cell, "skip"))
        heading = next((part for part in reversed(parts) if part.startswith("#")), heading)
    return nbformat.v4.new_notebook(cells=cells, metadata=notebook.metadata)


def read_lean(path: Path) -> NotebookNode:
    """The lean version of the notebook at `path`."""
    try:
        notebook = lean(nbformat.read(path, as_version=4))
    except (OSError, ValueError, AttributeError, nbformat.ValidationError):
        raise CourseError(f"{path} cannot be read as a notebook.") from None
    if all(cell.metadata.slideshow.slide_type == "skip" for cell in notebook.cells):
        raise CourseError(
            f"{path.name} has no slides. In JupyterLab's property inspector, set Slide Type to "
            '"Slide" or "-" on the cells to show; then run the notebook and save it.'
        )
    return notebook
