"""Limits and ticks, worked out once so that the still and the live picture agree."""

from functools import lru_cache
from typing import TypeAlias

import numpy as np
from matplotlib import dates
from matplotlib.ticker import MaxNLocator

from .panel import Panel, Range

Limits: TypeAlias = tuple[Range, Range]
Ticks: TypeAlias = list[tuple[float, str]]

SMALLEST_SHARE = 1 / 6  # data squeezed into less of an axis than this get a new one


def limits(panel: Panel, before: Limits | None = None) -> Limits:
    """Return the x and y ranges. The y range stays as it was `before` while the data suit it."""
    solid = any(mark.kind in ("points", "stems", "handle") for mark in panel.marks)
    x = _range(_extent(panel, "x"), panel.xlim, panel.clip, 0.035 if solid else 0.0)
    y = _range(_extent(panel, "y"), panel.ylim, panel.clip, 0.12)
    if panel.equal and panel.xlim == panel.ylim and (x, y) != (panel.xlim, panel.ylim):
        reach = float(np.ceil(2 * np.abs([x, y]).max()) / 2)
        return (-reach, reach), (-reach, reach)
    if before and y != panel.ylim:
        (low, high), (bottom, top) = _extent(panel, "y") or y, before[1]
        if y[1] - y[0] >= SMALLEST_SHARE * (max(top, high) - min(bottom, low)):
            y = (bottom if bottom <= low else y[0], top if top >= high else y[1])
    return x, y


def ticks(panel: Panel, box: Limits, wide: bool) -> tuple[Ticks, Ticks]:
    """Return the positions and labels of the ticks on both axes."""
    if panel.xticks is not None:
        x = list(panel.xticks.items())
    elif any(mark.dated for mark in panel.marks):
        x = _date_ticks(*box[0], 8 if wide else 4)
    else:
        x = _number_ticks(*box[0], 9 if wide and not panel.equal else 5, panel.whole_x)
    y = _number_ticks(*box[1], 5, False) if panel.yticks is None else list(panel.yticks.items())
    return x, [(v, f"{100 * v:g}%".replace("-", "−")) for v, _ in y] if panel.percent else y


def message_on_top(panel: Panel, box: Limits) -> bool:
    """Say whether a message would hide less at the top of the panel than at the bottom."""
    if not panel.message:
        return False
    heights = np.concatenate([[], *(mark.y for mark in panel.marks if mark.kind != "area")])
    shares = (heights - box[1][0]) / (box[1][1] - box[1][0])
    return bool(np.sum(shares > 0.7) < np.sum(shares < 0.3))


def _extent(panel: Panel, axis: str) -> Range | None:
    parts = [getattr(mark, axis) for mark in panel.marks]
    if axis == "y" and any(mark.kind == "stems" for mark in panel.marks):
        parts.append([0.0])
    values = np.concatenate([[], *parts])
    values = values[np.isfinite(values)]
    return (float(values.min()), float(values.max())) if len(values) else None


def _range(data: Range | None, asked: Range | None, clip: bool, margin: float) -> Range:
    if data is None or (asked and clip):
        return asked or (0.0, 1.0)
    low, high = data
    room = margin * (high - low) if high > low else abs(high) / 10 or 1.0
    if asked is None:
        return low - room * (low != 0 or margin < 0.1 or high == 0), high + room
    bottom, top = asked
    return (bottom if bottom <= low else low - room), (top if top >= high else high + room)


@lru_cache(maxsize=256)
def _number_ticks(low: float, high: float, most: int, whole: bool) -> Ticks:
    locator = MaxNLocator(most, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=3 - whole)
    values = [float(v) for v in locator.tick_values(low, high) if low <= v <= high]
    values = [0.0 if abs(v) < 1e-9 * (high - low) else v for v in values]
    return [(v, _written(v, max(-low, high)).replace("-", "−")) for v in values]


def _written(value: float, largest: float) -> str:
    if largest < 1e6 or value == 0:
        return f"{value:.9g}"
    return np.format_float_scientific(value, 8, trim="-", exp_digits=1).replace("+", "")


@lru_cache(maxsize=256)
def _date_ticks(low: float, high: float, most: int) -> Ticks:
    locator = dates.AutoDateLocator(minticks=2, maxticks=most + 2)
    locator.intervald[dates.YEARLY] = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000]
    found = np.asarray(locator.tick_values(*dates.num2date([low, high])))
    found = found[(found >= low) & (found <= high)]
    step = np.diff(found).min() if len(found) > 1 else high - low
    form = "%Y" if step > 360 else "%b %Y" if step > 27 else "%d %b" if step >= 1 else "%H:%M"
    return [(float(day), dates.num2date(day).strftime(form)) for day in found]
