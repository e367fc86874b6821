"""Which exercises a round of review asks."""

from collections import Counter
from collections.abc import Iterable
from itertools import cycle, islice

import numpy as np

from ..catalogue import REFRESHER, Exercise, by_sheet, find_sheet, short_name, taught
from ..record import Record
from ..rounds import ROUND

Sheets = Iterable[int | str] | int | str


def fresh_exercises() -> dict[str, list[Exercise]]:
    """Return the exercises that have fresh numbers, for each sheet that has any."""
    found = {}
    for name, items in by_sheet().items():
        if fresh := [item for item in items if item.fresh]:
            found[name] = fresh
    return found


def named_sheets(sheets: Sheets) -> list[str]:
    """Return the sheets that a student named, each once."""
    if isinstance(sheets, str) or not isinstance(sheets, Iterable):
        sheets = [sheets]
    names = list(dict.fromkeys(find_sheet(sheet) for sheet in sheets))
    fresh = fresh_exercises()
    if not any(name in fresh for name in names):
        known = ", ".join(map(short_name, fresh))
        raise ValueError(f"Name a sheet that has fresh questions, as in sheets=[2]: {known}.")
    return [name for name in names if name in fresh]


def begun_sheets(record: Record) -> list[str]:
    """Return the course's sheets that have fresh questions, and on which something was answered."""
    answered = set(record.marks()) | {attempt.id for attempt in record.attempts()}
    everything = by_sheet(retired=True)
    begun = []
    for name in _on_offer(record):
        if any(item.id in answered for item in everything[name]):
            begun.append(name)
    return begun


def first_sheet(record: Record) -> str:
    """Return the sheet to ask from if none is begun."""
    for name in _on_offer(record):
        if name != REFRESHER:
            return name
    raise ValueError("No sheet of this course has fresh questions. Name others: sheets=[2, 4].")


def _on_offer(record: Record) -> list[str]:
    fresh = fresh_exercises()
    return [name for name in taught(record.folder) if name in fresh]


def choose(sheets: list[str], record: Record, rng: np.random.Generator) -> list[Exercise]:
    """Choose ten exercises: the missed, and then those unseen for longest. Sheets take turns.

    An exercise is missed if its latest answer, on the sheet or fresh, was not right. If there are
    fewer than ten, some come twice.
    """
    latest, last_seen = record.marks(), {}  # an older release wrote marks with no time
    for attempt in record.attempts():
        latest[attempt.id], last_seen[attempt.id] = attempt.status, attempt.time

    fresh = fresh_exercises()
    pool = [(sheet, item) for sheet in sheets for item in fresh[sheet]]
    pool = [pool[i] for i in rng.permutation(len(pool))]  # chance settles each tie
    pool.sort(key=lambda entry: last_seen.get(entry[1].id, 0))
    missed = [entry for entry in pool if latest.get(entry[1].id, "right") != "right"]
    others = [entry for entry in pool if latest.get(entry[1].id, "right") == "right"]
    return list(islice(cycle(_in_turns(missed) + _in_turns(others)), ROUND))


def _in_turns(entries: list[tuple[str, Exercise]]) -> list[Exercise]:
    """Put the first exercise of every sheet before the second of any, and so on."""
    taken: Counter[str] = Counter()
    turn = {}
    for sheet, item in entries:
        turn[item.id] = taken[sheet]
        taken[sheet] += 1
    return sorted((item for _, item in entries), key=lambda item: turn[item.id])
