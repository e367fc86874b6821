"""What a key in exercises/keys/ is written with."""

from collections.abc import Sequence

from .answers import Choice, Choices, Interval, Number, Numbers, Roots, Whole
from .catalogue import exercise
from .formula.answer import Formula
from .fresh.draws import SEEDS, require, steps
from .fresh.plot import Plot
from .fresh.template import terms
from .functions import Function

__all__ = [
    "SEEDS",
    "Choice",
    "Choices",
    "Formula",
    "Function",
    "Interval",
    "Number",
    "Numbers",
    "Plot",
    "Roots",
    "Whole",
    "exercise",
    "require",
    "steps",
    "swapped",
    "terms",
]


def swapped(labels: Sequence[int], one: int, other: int) -> list[int]:
    """Return the answer to a matching question from a student who confuses two of its labels."""
    exchange = {one: other, other: one}
    return [exchange.get(label, label) for label in labels]
