"""A lecture on the projector: its deck, laid over a JupyterLab that runs the explorers."""

import json
import tempfile
from collections.abc import Sequence
from html import escape
from pathlib import Path

import nbformat

from ..course.files import copy_course, find_lecture, shipped
from ..course.server import check_port, launch
from .deck import asset, deck_body
from .outline import is_explorer, read_lean, read_notebook

SETTINGS = {
    "docmanager-extension/plugin": {"autosave": False},
    "notebook-extension/tracker": {"windowingMode": "none"},
}


def stage(lecture: Path, folder: Path) -> Path:
    """Write the code that the slides need under `folder`, and return its path relative to that."""
    notebook = read_lean(lecture)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    if lecture.parent == shipped() / "lectures":  # its outputs are current; explorers stand alone
        copy_course(folder, solutions=False)  # for the data files
        cells = [cell for cell in cells if is_explorer(cell)]
    else:  # someone's own notebook runs whole, and reads its files from where it lives
        move = f"import os; os.chdir({str(lecture.resolve().parent)!r})"
        cells.insert(0, nbformat.v4.new_code_cell(move))
    for cell in cells:
        cell.outputs = []
    notebook.cells = cells
    notebook.metadata.setdefault("kernelspec", {"name": "python3", "display_name": "Python 3"})
    path = Path("lectures", lecture.name)
    (folder / "lectures").mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, folder / path)
    return path


def dress(home: Path) -> list[str]:
    """Write settings under `home`, and return the options that make Lab use them."""
    for plugin, values in SETTINGS.items():
        file = home / "settings/@jupyterlab" / f"{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    return [
        f"--LabApp.user_settings_dir={home / 'settings'}",
        f"--LabApp.workspaces_dir={home / 'workspaces'}",
    ]


def present_lecture(which: str, options: Sequence[str]) -> None:
    """Serve the lecture from a temporary folder, apart from the user's files and settings."""
    lecture = find_lecture(which)
    check_port(options)
    with tempfile.TemporaryDirectory(prefix="armaedu-", ignore_cleanup_errors=True) as name:
        home = Path(name)
        notebook = stage(lecture, home / "course")
        html = (
            f"{deck_body(read_notebook(lecture))}<style>{asset('present.css')}</style>"
            f'<script id="lecture" data-path="{escape(notebook.as_posix())}" type="module">'
            f"{asset('present.js')}</script>"
        )
        print(f"Presenting {lecture.name}. Press ? there for the keys, and Ctrl+C here to end.")
        launch(home / "course", notebook, options, page="doc", defaults=dress(home), html=html)
