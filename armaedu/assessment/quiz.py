"""A bank of questions for a Moodle or Canvas quiz."""

from pathlib import Path

import numpy as np

from ..course.files import CourseError
from ..practice.fresh.question import FreshQuestion
from . import canvas_bank, moodle_bank
from .choosing import Points
from .drawn import Drawn, Question, describe, draw
from .output import private, save

VERSIONS = 20


def write_quiz(name: str, chosen: Points, system: str, folder: Path) -> None:
    """Write the bank, and name each question that the format cannot carry."""
    bank = moodle_bank if system == "moodle" else canvas_bank
    drawn = draw(name, chosen, VERSIONS)
    carried = []
    for item in drawn.questions:
        reasons = [_obstacle(asked) or bank.obstacle(asked) for asked in item.versions]
        values = [v for v, reason in zip(item.values, reasons, strict=True) if not reason]
        if values:
            carried.append(Question(item.id, item.points, values))
        if any(reasons):
            which = f"{len(reasons) - len(values)} versions of " if values else ""
            print(f"Left out {which}{item.id}: {next(filter(None, reasons))}.")
    if not carried:
        raise CourseError(f"A {system.title()} quiz can carry none of these. Set them as homework.")
    drawn = Drawn(name, drawn.code, carried)
    content = bank.write(drawn)
    describe(drawn)
    save(private(folder, f"{name}.{system}", bank.ENDING), content)


def _obstacle(asked: FreshQuestion) -> str:
    """Say why neither system could mark this as the key does, or return ""."""
    if asked.kind == "Formula":
        return "a quiz cannot mark a formula"
    if type(asked.key).__name__ != asked.kind:
        return "its key has a marking rule of its own"
    if not asked.options and np.any(np.iscomplex(asked.answer)):
        return "a quiz cannot mark complex numbers"
    return ""
