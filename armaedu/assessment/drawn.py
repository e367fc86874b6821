"""The versions that were drawn of each question, and the teacher's file that keeps them.

That file holds the drawn numbers and no answers, so a corrected key corrects the marking.
"""

import json
import secrets
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from ..course.files import CourseError
from ..practice.fresh.question import FreshQuestion, question
from ..practice.values import counted
from .choosing import Points

FORMAT = 1
MOST_PICTURES = 12  # versions of a question with a picture, each of which takes some 25 kB
TRIES = 5  # draws for each version wanted; some exercises have only a few different ones


@dataclass
class Question:
    """An exercise, its points, and the values of each of its versions."""

    id: str
    points: float
    values: list[dict[str, Any]]

    @cached_property
    def versions(self) -> list[FreshQuestion]:
        try:
            return [FreshQuestion(self.id, values) for values in self.values]
        except Exception as error:  # a teacher's key can raise anything
            raise CourseError(
                f"The key of {self.id} cannot work out the numbers that were drawn: {error} "
                "If it is your own key, run this command inside your module's folder."
            ) from None


@dataclass
class Drawn:
    """A homework, exam or quiz. Its random `code` tells it from another of the same name."""

    name: str
    code: str
    questions: list[Question]

    @property
    def total(self) -> float:
        return sum(item.points for item in self.questions)

    def as_json(self) -> str:
        return json.dumps({"format": FORMAT, **asdict(self)}, indent=1) + "\n"


def draw(name: str, chosen: Points, versions: int) -> Drawn:
    """Draw up to so many different versions of each question. Nobody can repeat the draw."""
    questions = [Question(id, points, _different(id, versions)) for id, points in chosen.items()]
    return Drawn(name, secrets.token_hex(3), questions)


def draw_once(file: Path, name: str, chosen: Points, versions: int) -> Drawn:
    """Draw the versions, unless `file` holds them already: students may have those."""
    if not file.exists():
        return draw(name, chosen, versions)
    earlier = read(file)
    if [(item.id, item.points) for item in earlier.questions] != list(chosen.items()):
        raise CourseError(
            f"{name} is already set in {file.parent}, with other questions or points. Use another "
            f"name. Or, if no student has it yet, delete the files named {name}.* there."
        )
    print(f"{name} is already set, so its numbers stay as they are.")
    return earlier


def read(file: Path) -> Drawn:
    """Read the teacher's file."""
    try:
        stored = json.loads(file.read_bytes())
        if stored["format"] != FORMAT:
            raise CourseError(f"{file} was written by a newer armaedu. Update the package.")
        questions = []
        for item in stored["questions"]:
            questions.append(Question(item["id"], float(item["points"]), list(item["values"])))
        return Drawn(stored["name"], stored["code"], questions)
    except CourseError:
        raise
    except (OSError, ValueError, KeyError, TypeError):
        raise CourseError(f"{file} cannot be read. Put back a copy of it.") from None


def in_points(points: float) -> str:
    """Write "1 point" or "2.5 points"."""
    return f"{points:g} point{'' if points == 1 else 's'}"


def describe(drawn: Drawn, with_versions: bool = True) -> None:
    """List the questions for the teacher."""
    for number, item in enumerate(drawn.questions, 1):
        versions = f", {counted(len(item.values), 'version')}" if with_versions else ""
        print(f"{number:3}. {item.id} ({in_points(item.points)}{versions})")
    print(f"     {in_points(drawn.total)} in all")


def _different(id: str, wanted: int) -> list[dict[str, Any]]:
    found: dict[str, dict[str, Any]] = {}
    for _ in range(TRIES * max(wanted, MOST_PICTURES)):
        try:
            drawn = question(id, secrets.randbits(63))
            # A value that the words do not show makes no new question, unless it makes a picture.
            found.setdefault(str(drawn.values) if drawn.alt else drawn.text, drawn.values)
        except Exception as error:  # a teacher's key can raise anything
            raise CourseError(f"The key of {id} fails: {type(error).__name__}: {error}") from None
        if len(found) >= (min(wanted, MOST_PICTURES) if drawn.alt else wanted):
            break
    return list(found.values())
