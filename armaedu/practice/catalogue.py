"""Exercises, and how they are found among the modules in exercises/keys/."""

import difflib
import pkgutil
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module

from . import keys
from .answers import Answer


@dataclass
class Exercise:
    """One thing to check. Its answer is worked out when first needed."""

    id: str
    hints: tuple[str, ...]
    solve: Callable[[], Answer]
    retired: bool = False

    @cached_property
    def answer(self) -> Answer:
        """The right answer and the slips."""
        return self.solve()


def exercise(
    id: str, *hints: str, retired: bool = False
) -> Callable[[Callable[[], Answer]], Exercise]:
    """Make an exercise of a function that returns an `Answer`. The gentlest hint comes first.

    A `retired` exercise has left its sheet, and is still marked for those with an older edition.
    """
    return lambda solve: Exercise(id, hints, solve, retired)


@cache
def by_sheet(retired: bool = False) -> dict[str, list[Exercise]]:
    """Return the exercises in order, by the name of their notebook; if asked, the retired too."""
    found = {}
    for module in pkgutil.iter_modules(keys.__path__):
        contents = vars(import_module(f"{keys.__name__}.{module.name}")).values()
        name = re.sub(r"^s(?=\d)", "", module.name)
        found[name] = [
            e for e in contents if isinstance(e, Exercise) and (retired or not e.retired)
        ]
    return dict(sorted(found.items()))


def by_id() -> dict[str, Exercise]:
    """Return every exercise that can be marked."""
    return {item.id: item for items in by_sheet(retired=True).values() for item in items}


def find(id: str) -> Exercise:
    """Return the exercise with this id, or name the nearest ones."""
    if not isinstance(id, str):
        raise TypeError(f'The id comes first, in quotes, as in "ar1-variance"; not {id!r:.60}.')
    known = by_id()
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
    known = ", ".join(name.split("_")[0].lstrip("0") for name in by_sheet())
    raise ValueError(f"There is no sheet {sheet!r:.60}. The sheets are {known}.")
