"""One step of `auto_fit`, and how its figures are written."""

from typing import NamedTuple

MOST_DIGITS = 12  # two figures that agree this far differ only by rounding error


class Decision(NamedTuple):
    """What was decided, why, and the lecture that explains it. It prints as a sentence."""

    choice: str
    evidence: str
    lecture: int

    def __str__(self) -> str:
        return f"{self.choice}: {self.evidence} (lecture {self.lecture})."


def told_apart(a: float, b: float, digits: int, style: str) -> tuple[str, str]:
    """Write two figures that are compared, with more `digits` if they would look equal.

    >>> from armaedu.inference.choosing.decision import told_apart
    >>> told_apart(0.6004, 0.6, 0, "%")
    ('60.04%', '60.00%')
    """
    for count in range(digits, MOST_DIGITS):
        if f"{abs(a):.{count}{style}}" != f"{abs(b):.{count}{style}}":
            digits = count
            break
    return f"{a:.{digits}{style}}", f"{b:.{digits}{style}}"


def cause_of(error: ValueError) -> str:
    """Return the first sentence of an error. The rest is advice for a direct call."""
    sentence = str(error).partition(". ")[0].removesuffix(".")
    return sentence[:1].lower() + sentence[1:]
