"""The widget that draws frames in the browser, and the care of widgets that are no longer shown."""

from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets
from IPython import get_ipython

HERE = Path(__file__).parent


def _read(*names: str) -> str:
    return "\n".join((HERE / name).read_text(encoding="utf-8") for name in names)


class LivePicture(anywidget.AnyWidget):
    """Draws the JSON in `frame` as SVG, and sends a message for each step of a drag."""

    _esm = _read("draw.js", "drag.js", "picture.js")
    _css = _read("picture.css")
    frame = traitlets.Unicode("null").tag(sync=True)
    busy = traitlets.Bool(False).tag(sync=True)
    slow = traitlets.Bool(False).tag(sync=True)


def close_all(widget: widgets.Widget) -> None:
    """Close a widget with everything that it holds."""
    parts = [getattr(widget, name, None) for name in ("layout", "style")]
    for part in filter(None, [*getattr(widget, "children", ()), *parts]):
        close_all(part)
    widget.close()


def running_cell() -> tuple[str | None, int]:
    """Return the id of the notebook cell that is running, if any, and the count of this run."""
    shell: Any = get_ipython()
    request = getattr(shell, "parent_header", None) or {}
    return request.get("metadata", {}).get("cellId"), getattr(shell, "execution_count", 0)
