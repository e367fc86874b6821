"""Drawing the values of a fresh question, and refusing those that do not suit it."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

SEEDS = range(1_000_000)  # to vary the seed of a simulated series


class Unfit(ValueError):
    """These values do not make a fair question, so others are drawn."""


def require(condition: Any, why: str = "a requirement of the key fails") -> None:
    """Refuse the drawn values unless `condition` holds."""
    if not condition:
        raise Unfit(why)


def steps(first: float, last: float, step: float = 0.1) -> list[float]:
    """List the numbers from `first` to `last`. Zero is left out, since it removes a term."""
    count = round((last - first) / step) + 1
    numbers = [round(first + i * step, 10) for i in range(count)]
    return [number for number in numbers if number != 0]


def draw_values(vary: Mapping[str, Any], rng: np.random.Generator) -> dict[str, Any]:
    """Pick each value from its list, or call its function with `rng`."""
    values = {}
    for name, source in vary.items():
        values[name] = source(rng) if callable(source) else source[rng.integers(len(source))]
    return as_json(values)


def as_json(values: Mapping[str, Any]) -> dict[str, Any]:
    """Return the values as they would come back from a JSON file: arrays and tuples as lists."""

    def plain(value: Any) -> Any:
        if isinstance(value, np.ndarray | np.generic):
            return value.tolist()
        raise TypeError(f"A drawn value must be a real number, text or a list, not {value!r:.60}.")

    return json.loads(json.dumps(values, default=plain))
