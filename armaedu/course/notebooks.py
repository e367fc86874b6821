"""Reading and writing a notebook as plain JSON, with the standard library alone."""

import json
import re
from pathlib import Path
from typing import Any

Cell = dict[str, Any]
Notebook = dict[str, Any]


def parse(content: bytes) -> Notebook:
    """The notebook in `content`. Raise ValueError if it is not one."""
    try:
        notebook = json.loads(content)
        is_sound = isinstance(notebook.get("metadata", {}), dict)
        is_sound = is_sound and isinstance(notebook["cells"], list)
        is_sound = is_sound and all(is_cell(cell) for cell in notebook["cells"])
    except (AttributeError, KeyError, TypeError, RecursionError) as error:
        raise ValueError("not a notebook") from error
    if not is_sound:
        raise ValueError("not a notebook")
    return notebook


def is_cell(cell: Cell) -> bool:
    """Whether the fields that we read have the types that the notebook format gives them."""
    metadata = cell["metadata"]
    tags = metadata.get("tags", [])
    return (
        isinstance(cell["cell_type"], str)
        and isinstance(cell.get("id", ""), str)
        and isinstance(source_of(cell), str)
        and isinstance(metadata.get("slideshow", {}), dict)
        and isinstance(tags, list)
        and all(isinstance(tag, str) for tag in tags)
    )


def read(file: Path) -> Notebook | None:
    """The notebook in `file`, or None if it is absent or damaged."""
    try:
        return parse(file.read_bytes()) if file.is_file() else None
    except (OSError, ValueError):
        return None


def to_bytes(notebook: Notebook) -> bytes:
    """The notebook's file, laid out as Jupyter saves it."""
    text = json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False)
    # Half of a surrogate pair is not UTF-8. With a backslash, it is valid JSON again.
    return f"{text}\n".encode(errors="backslashreplace")


def source_of(cell: Cell) -> str:
    """A cell's text, which a file may hold as one string or as a list of lines."""
    return "".join(cell["source"])


def markdown_cell(text: str) -> Cell:
    return {"cell_type": "markdown", "metadata": {}, "source": text}


def text_of(notebook: Notebook | None) -> str:
    """The text of all the cells."""
    if notebook is None:
        return ""
    return "\n\n".join(source_of(cell) for cell in notebook["cells"])


def title_of(file: Path) -> str:
    """A notebook's first heading, or else the name of its file."""
    notebook = read(file) or {"cells": []}
    for cell in notebook["cells"]:
        heading = re.search(r"^# +(\S.*)", source_of(cell), re.MULTILINE)
        if heading and cell["cell_type"] == "markdown":
            return heading[1].strip()
    return file.stem
