"""Exercises, and how they are found among the modules in `sheets`."""

import difflib
import pkgutil
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module

from . import sheets
from .answers import Answer


@dataclass
class Exercise:
    """One thing to check. Its answer is worked out when first needed."""

    id: str
    hints: tuple[str, ...]
    solve: Callable[[], Answer]

    @cached_property
    def answer(self) -> Answer:
        """The right answer and the slips."""
        return self.solve()


def exercise(id: str, *hints: str) -> Callable[[Callable[[], Answer]], Exercise]:
    """Make an exercise of a function that returns an `Answer`. The gentlest hint comes first."""
    return lambda solve: Exercise(id, hints, solve)


@cache
def by_sheet() -> dict[str, list[Exercise]]:
    """Return the exercises in order, under the name of their notebook."""
    found = {}
    for module in pkgutil.iter_modules(sheets.__path__):
        contents = vars(import_module(f"{sheets.__name__}.{module.name}")).values()
        name = re.sub(r"^s(?=\d)", "", module.name)
        found[name] = [item for item in contents if isinstance(item, Exercise)]
    return dict(sorted(found.items()))


def find(id: str) -> Exercise:
    """Return the exercise with this id, or name the nearest ones."""
    if not isinstance(id, str):
        raise TypeError(f'The id comes first, in quotes, as in "ar1-variance"; not {id!r:.60}.')
    known = {item.id: item for items in by_sheet().values() for item in items}
    if id not in known:
        near = " or ".join(map(repr, difflib.get_close_matches(id.lower(), known)))
        advice = f"Did you mean {near}?" if near else "Copy the id from the sheet."
        raise ValueError(f"There is no exercise {id!r:.60}. {advice}")
    return known[id]


def find_sheet(sheet: str | int) -> str:
    """Return the name of the sheet with this name or number."""
    for name in by_sheet():
        if str(sheet).zfill(2) in (name, name.split("_")[0]):
            return name
    raise ValueError(f'There is no sheet {sheet!r:.60}. Give a number from 1 to 16, or "capstone".')
