"""What a key in exercises/keys/ is written with."""

from .answers import Choice, Choices, Interval, Number, Numbers, Roots, Whole
from .catalogue import exercise
from .functions import Function

__all__ = [
    "Choice",
    "Choices",
    "Function",
    "Interval",
    "Number",
    "Numbers",
    "Roots",
    "Whole",
    "exercise",
]
