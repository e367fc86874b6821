"""What a key in exercises/keys/ is written with."""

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
    "terms",
]
