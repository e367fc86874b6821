"""A lecture on the projector: stock JupyterLab, plus a style sheet and a short script."""

import json
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

import nbformat
from jupyterlab.commands import get_app_dir

from .files import copy_course, find_lecture, shipped
from .lean import marked, read_lean
from .server import check_port, launch

ASSETS = Path(__file__).parent / "assets"
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "docmanager-extension/plugin": {"autosave": False},
    "notebook-extension/tracker": {"windowingMode": "none"},
    "statusbar-extension/plugin": {"visible": False},
}


def stage(lecture: Path, folder: Path) -> Path:
    """Write the lean lecture under `folder`, and return its path relative to that."""
    notebook = read_lean(lecture)
    if lecture.parent == shipped() / "lectures":
        copy_course(folder, solutions=False)  # for the data files
    else:  # someone's own notebook reads its files from where it lives
        move = f"import os; os.chdir({str(lecture.resolve().parent)!r})"
        notebook.cells.insert(0, marked(nbformat.v4.new_code_cell(move), "skip"))
    for cell in notebook.cells:
        cell.metadata["editable"] = False
    path = Path("lectures", lecture.name)
    (folder / "lectures").mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, folder / path)
    return path


def dress(home: Path) -> list[str]:
    """Write a page and settings under `home`, and return the options that make Lab use them."""
    for plugin, values in SETTINGS.items():
        file = home / "settings/@jupyterlab" / f"{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    page = Path(shutil.copy(Path(get_app_dir(), "static/index.html"), home))
    css, js = ((ASSETS / f"present.{kind}").read_text(encoding="utf-8") for kind in ("css", "js"))
    extra = f'<style>{css}</style><script type="module">{js}</script>'
    html = page.read_text(encoding="utf-8")
    html = html.replace("</head>", "{% raw %}" + extra + "{% endraw %}</head>")
    page.write_text(html, encoding="utf-8")
    return [
        f"--LabApp.templates_dir={home}",
        f"--LabApp.user_settings_dir={home / 'settings'}",
        f"--LabApp.workspaces_dir={home / 'workspaces'}",
        "--LabApp.expose_app_in_browser=True",
    ]


def present_lecture(which: str, options: Sequence[str]) -> None:
    """Serve the lean lecture from a temporary folder, apart from the user's files and settings."""
    lecture = find_lecture(which)
    check_port(options)
    with tempfile.TemporaryDirectory(prefix="armaedu-", ignore_cleanup_errors=True) as name:
        home = Path(name)
        notebook = stage(lecture, home / "course")
        print(f"Presenting a temporary copy of {lecture.name}. Page Down steps; Ctrl+C here ends.")
        launch(home / "course", notebook, options, page="doc", defaults=dress(home))
