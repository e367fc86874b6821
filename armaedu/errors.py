"""How the reader asks or warns, where it would otherwise guess in silence."""

from collections.abc import Iterable, Sequence
from typing import Any


class AmbiguousFileError(ValueError):
    """A file can be read in more than one way, and a keyword of `read_series` settles it.

    See lecture 17.

    Attributes
    ----------
    cause : str
        What is unclear, in a sentence.
    argument : str
        The keyword that settles it.
    choices : list
        The values that the keyword can take for this file.

    Examples
    --------
    >>> import io
    >>> file = io.StringIO("year,cats,dogs\\n2001,3,5\\n2002,4,7\\n2003,6,8")
    >>> try:
    ...     ae.read_series(file)
    ... except ae.AmbiguousFileError as question:
    ...     print(question.argument, question.choices)
    column ['cats', 'dogs']
    """

    def __init__(self, cause: str, argument: str, choices: Sequence[Any]) -> None:
        super().__init__(cause, argument, choices)
        self.cause, self.argument, self.choices = cause, argument, list(choices)

    def __str__(self) -> str:
        if len(self.choices) == 1:
            return f"{self.cause} Pass {self.argument}={self.choices[0]!r}."
        return f"{self.cause} Pass {self.argument}= one of {listing(self.choices, 40)}."


class Caution(str):
    """A line of the reading that rests on a convention, and so is also given as a warning."""


def listing(items: Iterable[Any], limit: int = 6) -> str:
    """Quote the first few items, and count the rest."""
    shown = [repr(item) for item in items]
    rest = f" and {len(shown) - limit} more" if len(shown) > limit else ""
    return ", ".join(text if len(text) < 200 else text[:200] + "…" for text in shown[:limit]) + rest
