"""What a module in `sheets` is written with."""

from .answers import Choice, Choices, Number, Numbers, Roots, Whole
from .catalogue import exercise
from .functions import Function

__all__ = ["Choice", "Choices", "Function", "Number", "Numbers", "Roots", "Whole", "exercise"]
