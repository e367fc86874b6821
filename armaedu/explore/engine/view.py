"""What an explorer shows for one setting of its controls, and its form for the browser."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...charts.axes import Limits, ticks
from ...charts.marks import Mark
from ...charts.panel import Panel, rows_of
from ...inputs.arguments import choice

SUBSCRIPTS = str.maketrans("0123456789tjk+-−", "₀₁₂₃₄₅₆₇₈₉ₜⱼₖ₊₋₋")
CAPTION = "Still picture: run this cell to make it move"
TONES = ("plain", "good", "ask", "warn")
MOST_POINTS = 4_000  # of one line: two for each pixel across a large screen
WIDE = 0.55  # a panel with more than this share of its row has room for more ticks
ROOT_HANDLE = re.compile(r"(ar|ma)(\d+)")  # as charts/roots.py names them


@dataclass(eq=False)
class View:
    """The panels and words for one setting of the controls. All text is plain text.

    Attributes
    ----------
    equation : str
        The live equation. What stands in square brackets is set as a subscript.
    verdict : str
        One line on what the student is looking at.
    alert : bool
        Whether the verdict is a warning.
    notes : sequence of str
        Sentences under the panels.
    code : str
        Python for copying. The "Code" button shows it, and a saved notebook keeps it.
    hidden : collection of str
        Controls and buttons that have no use at this setting.
    columns : int
        The width of a row of panels. The first row gets the most height.
    tone : {"plain", "good", "ask", "warn"}
        The colour of the verdict: grey, green, blue for a request, or orange as with `alert`.
    lead : bool
        Whether the first panel takes the full height, beside a column of the others.

    Examples
    --------
    The view of lecture 2's explorer:

    >>> view = ae.explore.ar1(phi=1).view
    >>> view.alert, view.panels[0].title
    (True, 'Path and forecast')
    """

    panels: list[Panel]
    equation: str = ""
    verdict: str = ""
    alert: bool = False
    notes: Sequence[str] = ()
    code: str = ""
    hidden: Collection[str] = ()
    columns: int = 3
    tone: str = "plain"
    lead: bool = False

    def __post_init__(self) -> None:
        choice(self.tone, "tone", TONES)


def encode(
    view: View, boxes: list[Limits], names: Mapping[str, str] | None = None
) -> dict[str, Any]:
    """Describe a view, with these axis limits, for the browser to draw.

    The "scene" has the axes and the look of each mark, which most moves leave as they were.
    The "points" are 64-bit floats: for each mark in turn, its x and then its y.
    `names` has the words by which a screen reader calls each handle.
    """
    box_of, points = dict(zip(view.panels, boxes, strict=True)), [np.empty(0)]
    rows: list[list[dict[str, Any]]] = []
    for row in rows_of(view.panels, view.columns):
        width = sum(panel.span for panel in row)
        rows.append([])
        for panel in row:
            wide = panel.span / width > WIDE
            rows[-1].append(_panel(panel, box_of[panel], wide, points, names or {}))
    words = {name: getattr(view, name) for name in ("equation", "verdict", "notes", "code")}
    return {
        "scene": {"rows": rows, "lead": view.lead},
        "words": words | {"tone": "warn" if view.alert else view.tone},
        "points": np.concatenate(points, dtype="<f8").tobytes(),
    }


frame = encode  # its released name


def _panel(
    panel: Panel, box: Limits, wide: bool, points: list[np.ndarray], names: Mapping[str, str]
) -> dict[str, Any]:
    """Describe a panel, and add the positions of its marks to `points`."""
    legend, marks = panel.legend, []
    for mark in panel.marks:
        points += _thinned(mark)
        marks.append(dict(vars(mark), x=None, y=None, count=len(points[-1]), legend=mark in legend))
        if mark.kind == "handle":
            marks[-1]["spoken"] = _spoken_name(mark, names)
    plain = ("title", "xlabel", "ylabel", "message", "span", "equal", "clip", "cells")
    about = {key: getattr(panel, key) for key in plain}
    about |= {"box": box, "ticks": ticks(panel, box, wide), "named": bool(panel.xticks)}
    return about | {"marks": marks}


def _spoken_name(handle: Mark, names: Mapping[str, str]) -> str:
    """Return the name by which a screen reader calls a handle."""
    if handle.name in names:
        return names[handle.name]
    if root := ROOT_HANDLE.fullmatch(handle.name):
        return f"{root[1].upper()} root {int(root[2]) + 1}"
    return handle.label or handle.name


def _thinned(mark: Mark) -> tuple[np.ndarray, np.ndarray]:
    """Keep the highest and lowest point in each short stretch of a very long line."""
    if mark.kind != "line" or len(mark.y) <= MOST_POINTS:
        return mark.x, mark.y
    step = math.ceil(2 * len(mark.y) / MOST_POINTS)
    blocks = np.pad(mark.y, (0, -len(mark.y) % step), mode="edge").reshape(-1, step)
    starts = step * np.arange(len(blocks))
    keep = np.unique([starts + blocks.argmin(axis=1), starts + blocks.argmax(axis=1)])
    return mark.x[keep], mark.y[keep]
