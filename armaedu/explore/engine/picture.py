"""The widget that draws views in the browser, and the care of widgets that are no longer shown."""

import json
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from .jupyterlab import in_jupyterlab, running_cell

__all__ = ["BROWSER", "SCRIPTS", "LivePicture", "close_all", "in_jupyterlab", "running_cell"]

BROWSER = Path(__file__).parent / "browser"
# The scripts are joined into one module, in this order. Each names what it takes from those before
# it in a /* global */ comment, and what it gives in /* exported */.
SCRIPTS = [
    "jupyterlab.js",
    "nodes.js",
    "view.js",
    "requests.js",
    "shapes.js",
    "drag.js",
    "panel_drawing.js",
    "panels.js",
    "snapshot.js",
    "notebook.js",
    "controls.js",
    "questions.js",
    "status.js",
    "input.js",
    "picture.js",
]


def _read(*names: str) -> str:
    return "\n".join((BROWSER / name).read_text(encoding="utf-8") for name in names)


class LivePicture(anywidget.AnyWidget):
    """Draws the `controls` and a view, and sends a request for each move of the student.

    The view is in three parts, `scene`, `words` and `points`, and only those that change travel.
    Python puts the request's ticket in `answered`. The browser writes `places`, the cells that
    show the widget, and `memory`, the student's guesses, so that both outlive a reload.
    """

    _esm = _read(*SCRIPTS)
    _css = _read("picture.css", "../../../charts/dark.css")
    about: Any = traitlets.Dict().tag(sync=True)
    controls = traitlets.Unicode("[]").tag(sync=True)
    scene = traitlets.Unicode("null").tag(sync=True)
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

    @property
    def frame(self) -> str:
        """The released name of `scene`."""
        return self.scene

    def show(self, scene: dict[str, Any], words: dict[str, Any], points: bytes) -> None:
        """Take the parts of a view, as `encode` gives them."""
        if scene != self._scene:
            self._scene, self.scene = scene, json.dumps(scene)
        self.words, self.points = json.dumps(words), points


def close_all(widget: widgets.Widget) -> None:
    """Close a widget with everything that it holds."""
    parts = [getattr(widget, name, None) for name in ("layout", "style")]
    for part in filter(None, [*getattr(widget, "children", ()), *parts]):
        close_all(part)
    widget.close()
