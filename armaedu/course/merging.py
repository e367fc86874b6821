"""The rule for updates: a new edition of a notebook, with the student's cells in it.

An answer in code follows its exercise id, and a written answer follows its question. A cell that
the student added stays with the answer or the text beside it. All else goes under `UNPLACED`.
tools/site/page/editions.js is this file in JavaScript.
"""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field

from .editions import cell_id
from .notebooks import Cell, Notebook, markdown_cell, source_of
from .pairing import LABEL, NOTE, Part, Section, pairs, parts_of

UNPLACED = (
    "## Your work that could not be placed\n\n"
    "The questions or text that these cells belonged to were removed, or changed too much to be "
    "recognised. Move a cell to where it belongs, or delete it."
)
CHANGES = (
    "**This is a new edition, with your work in it.** "
    "Where a question has changed, read it again and run your answer again."
)
KEPT = "kept-"  # begins the id of a student's cell that no longer stands for one of the course


@dataclass
class Slot:
    """A cell of the new edition, and the student's cells that go with it."""

    cell: Cell
    is_filled: bool = False  # `cell` is now the student's
    before: list[Cell] = field(default_factory=list)
    after: list[Cell] = field(default_factory=list)


def merged(
    mine: Notebook,
    edition: Notebook,
    earlier: Sequence[Notebook] = (),
    taken: Container[str] = (),
    since: Notebook | None = None,
) -> Notebook:
    """The new `edition` with the work in `mine`. Neither is changed.

    Work in `earlier` copies is added too, but for the cells whose `cell_id` is in `taken`. The note
    of what is new compares the edition with `since`, which is by default `mine`.
    """
    new_parts = parts_of(edition, is_edition=True)
    slots = {part: Slot(part.cell) for part in new_parts}
    unplaced: list[Cell] = []
    for notebook in earlier:
        carry(parts_of(notebook), slots, unplaced, taken)
    old_parts = parts_of(mine)
    carry(old_parts, slots, unplaced, ())

    cells = []
    for slot in slots.values():
        cells += [*slot.before, slot.cell, *slot.after]
    if unplaced:
        cells += [note(UNPLACED), *unplaced]
    if len(cells) > len(slots) or any(slot.is_filled for slot in slots.values()):
        has_title = bool(new_parts) and new_parts[0].is_text and new_parts[0].text.startswith("# ")
        if text := changes(parts_of(since) if since else old_parts, new_parts):
            cells.insert(1 if has_title else 0, note(text))
    metadata = {**mine.get("metadata", {}), **edition.get("metadata", {})}
    return {**edition, "metadata": metadata, "cells": with_unique_ids(cells)}


def carry(
    parts: list[Part], slots: dict[Part, Slot], unplaced: list[Cell], taken: Container[str]
) -> None:
    """Put each cell that the student wrote or changed into a slot, or else into `unplaced`."""
    homes = pairs(parts, list(slots))
    named: Section | None = None
    is_unplaced_already = False
    for index, part in enumerate(parts):
        is_unplaced_already |= part.id.startswith(NOTE) and part.text.startswith("## ")
        home = homes.get(part)
        if not part.is_own:
            if home and not slots[home].is_filled:
                slots[home].cell = with_metadata(slots[home].cell, part.cell)
        elif cell_id(part.text) in taken:
            continue
        elif home:
            fill(slots[home], home, part)
        elif not is_unplaced_already and (place := beside(parts, index, homes, slots)) is not None:
            place.append(kept(part.cell))
        else:
            if part.section.title and part.section is not named and not is_unplaced_already:
                label = f"*From “{part.section.title}”:*"
                unplaced.append({**markdown_cell(label), "id": KEPT + cell_id(label)})
                named = part.section
            unplaced.append(kept(part.cell))


def fill(slot: Slot, new: Part, old: Part) -> None:
    """Put a student's cell in place of the edition's, or after it if that would hide a change."""
    cell, text = old.cell, old.text
    if old.question is not None:
        answer = old.text.removeprefix(old.question).strip("\n")
        text = f"{new.question}\n\n{answer}" if new.question else answer
        cell = {**cell, "source": answer}
    if text in [source_of(other) for other in (slot.cell, *slot.after)]:
        return
    can_replace = old.question is not None or old.id == new.id or has_given_lines(old, new)
    if can_replace and not slot.is_filled:
        slot.before, slot.after = [*slot.before, *slot.after], []  # those cells came first
        metadata = with_metadata(new.cell, cell)["metadata"]
        slot.cell = {**cell, "id": new.id, "source": text, "metadata": metadata}
        slot.is_filled = True
    else:
        slot.after.append(kept(cell))


def has_given_lines(old: Part, new: Part) -> bool:
    """Whether an answer has every line of the edition's cell, apart from the blanks."""
    mine = {line.strip() for line in old.text.split("\n")}
    for line in new.text.split("\n"):
        is_blank = not line.strip() or "..." in line or "# your code here" in line
        if not is_blank and line.strip() not in mine:
            return False
    return bool(old.exercises)


def beside(
    parts: list[Part], index: int, homes: dict[Part, Part], slots: dict[Part, Slot]
) -> list[Cell] | None:
    """Where a cell goes that is not in the edition, going by its neighbours. None if unknown."""
    part = parts[index]
    if part.is_answer or (part.is_from_course and part.is_text):
        return None  # it has a question of its own, which is gone
    above = [other for other in parts[:index] if other.is_from_course]
    if not above:
        return next(iter(slots.values())).before if slots else None
    if not above[-1].is_answer:
        for below in parts[index + 1 :]:
            if below.is_from_course and below.exercises:  # this is working for that answer
                return slots[homes[below]].before if below in homes else None
            if below.is_from_course and below.is_text:
                break
    for other in reversed(above):
        if other in homes:
            return slots[homes[other]].after
        if other.is_answer or other.is_text:  # only code that has changed may be passed over
            break
    return None


def changes(mine: list[Part], edition: list[Part]) -> str:
    """The text of the note that lists the new and the changed questions. Empty if none is due."""
    homes = pairs(mine, edition)
    unchanged = {new for old, new in homes.items() if is_unchanged(old, new)}
    is_sheet = any(part.is_answer for part in edition)
    listed: dict[str, list[str]] = {"New": [], "Changed": []}
    for section in dict.fromkeys(part.section for part in edition):
        inside = [part for part in edition if part.section is section]
        is_question = any(part.is_answer for part in inside)
        if section.title and is_question == is_sheet and not unchanged.issuperset(inside):
            is_known = any(section.marks & old.section.marks for old in mine)
            listed["Changed" if is_known else "New"].append(section.title)
    lines = [f"- {kind}: {title}" for kind, titles in listed.items() for title in titles]
    if lines:
        return "\n".join([CHANGES, "", *lines])
    last_notes = [old.text for old in mine if old.id.startswith(NOTE) and not old.is_own]
    return next((text for text in last_notes if text.startswith(CHANGES)), "")


def is_unchanged(old: Part, new: Part) -> bool:
    """Whether the course's text is the same in both, but for the number of a question or part."""
    if old.question is not None and new.question is not None:
        return LABEL.sub("", old.question) == LABEL.sub("", new.question)
    return old.id == new.id or LABEL.sub("", old.text) == LABEL.sub("", new.text)


def with_metadata(cell: Cell, old: Cell) -> Cell:
    """The edition's cell, with the tags and other metadata that only the student's has."""
    metadata = {**old["metadata"], **cell["metadata"]}
    if tags := [*cell["metadata"].get("tags", []), *old["metadata"].get("tags", [])]:
        metadata["tags"] = list(dict.fromkeys(tags))
    return {**cell, "metadata": metadata}


def note(text: str) -> Cell:
    return {**markdown_cell(text), "id": NOTE + cell_id(text)}


def kept(cell: Cell) -> Cell:
    """The cell, with an id that cannot be taken for one of the course's or an update's."""
    identity = cell.get("id", "")
    if len(identity) <= 8 or identity.startswith(NOTE):
        identity = KEPT + cell_id(source_of(cell))
    return {**cell, "id": identity}


def with_unique_ids(cells: list[Cell]) -> list[Cell]:
    unique: dict[str, Cell] = {}
    for cell in cells:
        identity = cell.get("id", "")
        while not identity or identity in unique:
            identity = KEPT + cell_id(identity)
        unique[identity] = {**cell, "id": identity}
    return list(unique.values())
