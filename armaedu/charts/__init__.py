"""Pictures as plain data. A `Panel` holds marks; `plot.panels` or an explorer draws it."""

from ..moved import forwarding
from .marks import (
    area,
    arrow,
    band,
    bars,
    contours,
    handle,
    hline,
    line,
    points,
    segments,
    stems,
    text,
    vline,
)
from .panel import Panel

__all__ = [
    "Panel",
    "area",
    "arrow",
    "band",
    "bars",
    "contours",
    "handle",
    "hline",
    "line",
    "points",
    "segments",
    "stems",
    "text",
    "vline",
]

__getattr__ = forwarding(__name__)
