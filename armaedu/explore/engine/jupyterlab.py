"""The adapter: the only Python file that uses private parts of Jupyter and ipywidgets.

Its counterpart in the page is browser/jupyterlab.js. pyproject.toml caps the versions.
"""

import sys
from typing import Any

import ipywidgets as widgets
from IPython import get_ipython

CLASSES = "_dom_classes"  # the trait that `add_class` changes


def running_cell() -> tuple[str | None, int]:
    """Return the id of the notebook cell that is running, if any, and the count of this run.

    Where the kernel is not told the id, the page reports it once the explorer is drawn.
    """
    return _request_metadata().get("cellId"), getattr(get_ipython(), "execution_count", 0)


def in_jupyterlab() -> bool:
    """Say whether JupyterLab or JupyterLite is running this code.

    There the page makes the still picture. Anywhere else, or if this cannot be told, matplotlib
    makes it, which takes longer.
    """
    return "deletedCells" in _request_metadata() or sys.platform == "emscripten"


def css_classes(widget: widgets.Widget) -> tuple[str, ...]:
    """Return the classes that `add_class` has given to a widget."""
    return tuple(getattr(widget, CLASSES, ()))


def option_labels(menu: widgets.Widget) -> tuple[str, ...]:
    """Return the text of each option of a list."""
    return tuple(getattr(menu, "_options_labels", None) or map(str, menu.options))


def _request_metadata() -> dict[str, Any]:
    request = getattr(get_ipython(), "parent_header", None) or {}
    return request.get("metadata", {})
