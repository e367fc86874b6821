"""What an explorer shows for one setting of its controls, and its form for the browser."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...charts.axes import Limits, message_on_top, ticks
from ...charts.marks import Mark
from ...charts.panel import Panel, rows_of

GRID = 4_000  # positions travel as whole numbers from 0 to GRID across a panel
MOST_POINTS = 4_000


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
        Python under the panels, for copying.
    hidden : collection of str
        Controls and buttons that have no use at this setting.
    columns : int
        The width of a row of panels.
    """

    panels: list[Panel]
    equation: str = ""
    verdict: str = ""
    alert: bool = False
    notes: Sequence[str] = ()
    code: str = ""
    hidden: Collection[str] = ()
    columns: int = 3


def frame(view: View, boxes: list[Limits]) -> dict[str, Any]:
    """Describe a view, with these axis limits, for picture.js to draw."""
    box_of = dict(zip(view.panels, boxes, strict=True))
    rows = [
        [_panel(p, box_of[p], wide=p.span / sum(q.span for q in row) > 0.55) for p in row]
        for row in rows_of(view.panels, view.columns)
    ]
    words = {name: getattr(view, name) for name in ("equation", "verdict", "notes", "code")}
    return {"rows": rows, "grid": GRID, "alert": bool(view.alert), **words}


def _panel(panel: Panel, box: Limits, wide: bool) -> dict[str, Any]:
    legend = panel.legend
    return {
        **{key: getattr(panel, key) for key in ("title", "xlabel", "ylabel", "message", "span")},
        "equal": panel.equal,
        "clip": panel.clip,
        "on_top": message_on_top(panel, box),
        "cells": panel.cells,
        "box": box,
        "ticks": ticks(panel, box, wide),
        "marks": [_mark(mark, box, mark in legend) for mark in panel.marks],
    }


def _mark(mark: Mark, box: Limits, in_legend: bool) -> dict[str, Any]:
    x, y = _thinned(mark)
    x, y = (GRID * (v - low) / (high - low) for v, (low, high) in zip((x, y), box, strict=True))
    return {**vars(mark), "x": _whole(x), "y": _whole(y), "legend": in_legend}


def _whole(values: np.ndarray) -> list[int | None]:
    """Round to the grid, with None for a break."""
    good = np.isfinite(values)
    whole = np.where(good, values, 0).clip(-50 * GRID, 50 * GRID).round().astype(int)
    return (whole if good.all() else np.where(good, whole, np.array(None))).tolist()


def _thinned(mark: Mark) -> tuple[np.ndarray, np.ndarray]:
    """Keep the highest and lowest point in each short stretch of a very long line."""
    if mark.kind != "line" or len(mark.y) <= MOST_POINTS:
        return mark.x, mark.y
    step = -(-2 * len(mark.y) // MOST_POINTS)
    blocks = np.pad(mark.y, (0, -len(mark.y) % step), mode="edge").reshape(-1, step)
    starts = step * np.arange(len(blocks))
    keep = np.unique([starts + blocks.argmin(axis=1), starts + blocks.argmax(axis=1)])
    return mark.x[keep], mark.y[keep]
