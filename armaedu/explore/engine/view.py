"""What an explorer shows for one setting of its controls, and its form for the browser."""

from base64 import b64encode
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...charts.axes import Limits, ticks
from ...charts.marks import Mark
from ...charts.panel import Panel, Range, rows_of
from ...common.arguments import choice

SUBSCRIPTS = str.maketrans("0123456789tjk+-−", "₀₁₂₃₄₅₆₇₈₉ₜⱼₖ₊₋₋")
CAPTION = "Still picture: run this cell to make it move"
TONES = ("plain", "good", "ask", "warn")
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
        Python for copying. The "Code" button shows it, and a saved notebook keeps it.
    hidden : collection of str
        Controls and buttons that have no use at this setting.
    columns : int
        The width of a row of panels. The first row gets the most height.
    tone : {"plain", "good", "ask", "warn"}
        The colour of the verdict: grey, green, blue for a request, or orange as with `alert`.
    lead : bool
        Whether the first panel takes the full height, beside a column of the others.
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


def frame(view: View, boxes: list[Limits]) -> dict[str, Any]:
    """Describe a view, with these axis limits, for the browser to draw."""
    box_of = dict(zip(view.panels, boxes, strict=True))
    rows = [
        [_panel(p, box_of[p], wide=p.span / sum(q.span for q in row) > 0.55) for p in row]
        for row in rows_of(view.panels, view.columns)
    ]
    words = {name: getattr(view, name) for name in ("equation", "verdict", "notes", "code", "lead")}
    return {"rows": rows, "tone": "warn" if view.alert else view.tone, **words}


def _panel(panel: Panel, box: Limits, wide: bool) -> dict[str, Any]:
    """Describe a panel. The points of all its marks travel together, in `x` and `y`."""
    legend, points = panel.legend, [_thinned(mark) for mark in panel.marks]
    marks = [
        {key: value for key, value in vars(mark).items() if key not in ("x", "y")}
        | {"count": len(x), "legend": mark in legend}
        for mark, (x, _) in zip(panel.marks, points, strict=True)
    ]
    plain = ("title", "xlabel", "ylabel", "message", "span", "equal", "clip", "cells")
    return {
        **{key: getattr(panel, key) for key in plain},
        "box": box,
        "ticks": ticks(panel, box, wide),
        "marks": marks,
        "x": _packed([x for x, _ in points], box[0]),
        "y": _packed([y for _, y in points], box[1]),
    }


def _packed(parts: list[np.ndarray], axis: Range) -> str:
    """Return positions as shares of an axis: 32-bit floats in base 64, with NaN for a break."""
    shares = (np.concatenate([[], *parts]) - axis[0]) / (axis[1] - axis[0])
    shares[np.isinf(shares)] = np.nan
    return b64encode(shares.clip(-50, 50).astype("<f4").tobytes()).decode()


def _thinned(mark: Mark) -> tuple[np.ndarray, np.ndarray]:
    """Keep the highest and lowest point in each short stretch of a very long line."""
    if mark.kind != "line" or len(mark.y) <= MOST_POINTS:
        return mark.x, mark.y
    step = -(-2 * len(mark.y) // MOST_POINTS)
    blocks = np.pad(mark.y, (0, -len(mark.y) % step), mode="edge").reshape(-1, step)
    starts = step * np.arange(len(blocks))
    keep = np.unique([starts + blocks.argmin(axis=1), starts + blocks.argmax(axis=1)])
    return mark.x[keep], mark.y[keep]
