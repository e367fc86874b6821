"""The widget that draws frames in the browser, and the care of widgets that are no longer shown."""

import json
import sys
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets
from IPython import get_ipython

BROWSER = Path(__file__).parent / "browser"
SCRIPTS = sorted(path.name for path in BROWSER.glob("*.js"))  # served as one module


def _read(*names: str) -> str:
    return "\n".join((BROWSER / name).read_text(encoding="utf-8") for name in names)


class LivePicture(anywidget.AnyWidget):
    """Draws the `controls` and a frame, and sends a request for each move of the student.

    The frame is in three parts, `frame`, `words` and `points`, and only those that change travel.
    Python puts the request's ticket in `answered`. The browser writes `places`, the cells that
    show the widget, and `memory`, the student's guesses, so that both outlive a reload.
    """

    _esm = _read(*SCRIPTS)
    _css = _read("picture.css", "../../../charts/dark.css")
    about: Any = traitlets.Dict().tag(sync=True)
    controls = traitlets.Unicode("[]").tag(sync=True)
    frame = traitlets.Unicode("null").tag(sync=True)
    words = traitlets.Unicode("{}").tag(sync=True)
    points = traitlets.Bytes().tag(sync=True)
    answered = traitlets.Unicode().tag(sync=True)
    busy = traitlets.Bool(False).tag(sync=True)
    slow = traitlets.Bool(False).tag(sync=True)
    places: Any = traitlets.List().tag(sync=True)
    memory: Any = traitlets.Dict().tag(sync=True)
    _scene: Any = None

    def __init__(self, *args: Any, shown: dict[str, Any] | None = None, **state: Any) -> None:
        if shown:
            self.show(**shown)  # before the widget opens, so that the page never sees it empty
        super().__init__(*args, **state)

    def show(self, scene: dict[str, Any], words: dict[str, Any], points: bytes) -> None:
        """Take the parts of a frame."""
        if scene != self._scene:
            self._scene, self.frame = scene, json.dumps(scene)
        self.words, self.points = json.dumps(words), points


def close_all(widget: widgets.Widget) -> None:
    """Close a widget with everything that it holds."""
    parts = [getattr(widget, name, None) for name in ("layout", "style")]
    for part in filter(None, [*getattr(widget, "children", ()), *parts]):
        close_all(part)
    widget.close()


def running_cell() -> tuple[str | None, int]:
    """Return the id of the notebook cell that is running, if any, and the count of this run."""
    return _request().get("cellId"), getattr(get_ipython(), "execution_count", 0)


def in_jupyterlab() -> bool:
    """Say whether JupyterLab or JupyterLite is running this code: they make their own stills."""
    return "deletedCells" in _request() or sys.platform == "emscripten"


def _request() -> dict[str, Any]:
    return (getattr(get_ipython(), "parent_header", None) or {}).get("metadata", {})
