"""The picture of a fresh question."""

import io
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from ...charts.panel import Panel

DOTS_PER_INCH = 130  # sharp on paper, and some tens of kilobytes


@dataclass
class Plot:
    """The panels that a question shows.

    Attributes
    ----------
    alt : str
        What the picture shows, for a reader who cannot see it. It must not give the answer.
    seen
        The answer as a plain rule reads it from the plotted numbers alone, or None if they are not
        clear. A draw is refused unless this earns the mark.
    columns, height
        The panels in a row, and the height of a row in inches.
    """

    panels: Sequence[Panel]
    _: KW_ONLY
    alt: str
    seen: Any
    columns: int = 2
    height: float = 2.2

    def png(self) -> bytes:
        """Draw the picture."""
        from ...charts.drawing import draw

        file = io.BytesIO()
        figure = draw(self.panels, self.columns, self.height)
        figure.savefig(file, format="png", dpi=DOTS_PER_INCH, facecolor="white")
        return file.getvalue()
