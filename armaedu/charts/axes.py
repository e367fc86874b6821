"""Limits and ticks, worked out once so that the still and the live picture agree."""

import math
from functools import lru_cache
from typing import TypeAlias

import numpy as np

from .panel import Panel, Range

Limits: TypeAlias = tuple[Range, Range]
Ticks: TypeAlias = list[tuple[float, str]]

SMALLEST_SHARE = 1 / 6  # data squeezed into less of an axis than this get a new one


def limits(panel: Panel, before: Limits | None = None) -> Limits:
    """Return the x and y ranges. The y range stays as it was `before` while the data suit it."""
    kinds, (widths, heights) = {mark.kind for mark in panel.marks}, _extents(panel)
    if "stems" in kinds:  # they stand on zero
        heights = (min(heights[0], 0.0), max(heights[1], 0.0)) if heights else (0.0, 0.0)
    solid = kinds & {"points", "stems", "handle"}
    x = _range(widths, panel.xlim, panel.clip, 0.035 if solid else 0.0)
    y = _range(heights, panel.ylim, panel.clip, 0.12)
    if panel.equal and panel.xlim == panel.ylim and (x, y) != (panel.xlim, panel.ylim):
        reach = float(np.ceil(2 * np.abs([x, y]).max()) / 2)
        return (-reach, reach), (-reach, reach)
    if before and y != panel.ylim:
        (low, high), (bottom, top) = heights or y, before[1]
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
    if panel.yticks is not None:
        return x, list(panel.yticks.items())
    y = _log_ticks(*box[1]) if panel.log_y else _number_ticks(*box[1], 5, False)
    return x, [(v, f"{100 * v:g}%".replace("-", "−")) for v, _ in y] if panel.percent else y


def message_on_top(panel: Panel, box: Limits) -> bool:
    """Say whether a message would hide less at the top of the panel than at the bottom."""
    if not panel.message:
        return False
    heights = np.concatenate([[], *(mark.y for mark in panel.marks if mark.kind != "area")])
    shares = (heights - box[1][0]) / (box[1][1] - box[1][0])
    return bool(np.sum(shares > 0.7) < np.sum(shares < 0.3))


def _extents(panel: Panel) -> list[Range | None]:
    """Return the lowest and highest finite x, and the same for y."""
    parts = [mark.x for mark in panel.marks] + [mark.y for mark in panel.marks]
    values = np.concatenate(parts or [np.empty(0)], dtype=float).reshape(2, -1)
    values[np.isinf(values)] = np.nan
    lows, highs = (end.reduce(values, 1, initial=np.nan).tolist() for end in (np.fmin, np.fmax))
    return [(low, high) if low <= high else None for low, high in zip(lows, highs, strict=True)]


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
    """Step by 1, 2 or 5 times a power of ten, so that there are up to `most` steps."""
    rough = (high - low) / most
    if not 0 < rough < math.inf:
        return []
    unit = 10.0 ** math.floor(math.log10(rough))
    steps = [m * unit for m in (10, 5, 2, 1, 0.5)]
    for step in steps[max(i for i, s in enumerate(steps) if s >= rough * (1 - 1e-9)) :]:
        step = max(step, 1.0) if whole and high - low >= 1 else step
        counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
        if len(counts) >= 3 - whole:
            break
    values = [float(f"{k * step:.15g}") for k in counts]
    return [(v, _written(v, max(-low, high)).replace("-", "−")) for v in values]


def _log_ticks(low: float, high: float) -> Ticks:
    """Label heights that are logarithms to base 10 with the values that they stand for."""
    powers = [p for p, _ in _number_ticks(low, high, 6, True) if p.is_integer()]
    if len(powers) > 1:
        return [(p, f"{10**p:g}" if abs(p) < 5 else f"1e{p:.0f}".replace("-", "−")) for p in powers]
    values = _number_ticks(10**low, 10**high, 4, False)
    return [(math.log10(v), label) for v, label in values if v > 0]


def _written(value: float, largest: float) -> str:
    if largest < 1e6 or value == 0:
        return f"{value:.9g}"
    return np.format_float_scientific(value, 8, trim="-", exp_digits=1).replace("+", "")


@lru_cache(maxsize=256)
def _date_ticks(low: float, high: float, most: int) -> Ticks:
    from matplotlib import dates

    locator = dates.AutoDateLocator(minticks=2, maxticks=most + 2)
    locator.intervald[dates.YEARLY] = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000]
    found = np.asarray(locator.tick_values(*dates.num2date([low, high])))
    found = found[(found >= low) & (found <= high)]
    step = np.diff(found).min() if len(found) > 1 else high - low
    form = "%Y" if step > 360 else "%b %Y" if step > 27 else "%d %b" if step >= 1 else "%H:%M"
    return [(float(day), dates.num2date(day).strftime(form)) for day in found]
