"""A lecture on the projector: its deck, laid over a JupyterLab that runs the explorers."""

import json
import tempfile
from collections.abc import Sequence
from html import escape
from pathlib import Path

import nbformat

from ..course.files import find_lecture
from ..course.server import check_port, launch
from .deck import asset, lecture_body, say
from .lecture import code_of, read_lecture, shipped_code
from .outline import is_explorer, read_notebook
from .scratch_folder import copy_surroundings

SETTINGS = {
    "docmanager-extension/plugin": {"autosave": False},
    "notebook-extension/tracker": {"windowingMode": "none"},
}


def stage(lecture: Path, folder: Path) -> Path:
    """Write the code that the slides need under `folder`, and return its path relative to that."""
    notebook = read_notebook(lecture)
    code = code_of(notebook)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    if code == shipped_code(lecture):  # its outputs are current, and its explorers stand alone
        cells = [cell for cell in cells if is_explorer(cell)]
    copy, is_whole = copy_surroundings(lecture.parent, "\n".join(code), folder / "files")
    if not is_whole:
        say(
            f"{lecture.resolve().parent} is too large to copy whole. If the code misses a file, "
            "write its whole name in quotes, or move the notebook to a smaller folder."
        )
    cells.insert(0, nbformat.v4.new_code_cell(f"import os; os.chdir({str(copy)!r})"))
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
            f"{lecture_body(read_lecture(lecture))}<style>{asset('present.css')}</style>"
            f'<script id="lecture" data-path="{escape(notebook.as_posix())}" type="module">'
            f"{asset('present.js')}</script>"
        )
        print(f"Presenting {lecture.resolve()}")
        print("Press ? there for the keys, and Ctrl+C here to end.", flush=True)
        launch(home / "course", notebook, options, page="doc", defaults=dress(home), html=html)
