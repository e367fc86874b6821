"""Exercises, and how they are found in exercises/keys/: the package's, and a teacher's own."""

import difflib
import filecmp
import pkgutil
import re
import sys
import traceback
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache, cached_property
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from ..course.files import KEYS, CourseError
from ..course.plan import read_plan
from ..printing.encoding import for_stream
from . import keys
from .answers import Answer, kind_name
from .folder import course_folder, sheet_name

ID = re.compile(r"(?!at-\d)[a-z0-9-]+")  # the progress file keeps at-123… for its dated lines
REFRESHER = "refresher"  # an optional sheet, with no lecture
RESTART = "The course was updated while Python was running. Choose Kernel > Restart Kernel."

_named_folders: list[Path] = []


@dataclass
class Exercise:
    """One thing to check. Its answer is worked out when first needed. See `exercise`."""

    id: str
    hints: tuple[str, ...]
    solve: Callable[..., Answer]
    retired: bool = False
    ask: str = ""
    vary: Mapping[str, Any] = field(default_factory=dict)
    solution: str = ""
    reread: tuple[str, ...] = ()

    @cached_property
    def answer(self) -> Answer:
        """The right answer and the slips, for the numbers on the sheet."""
        return self.solve()

    @property
    def kind(self) -> str:
        """The kind of answer. It is read from the key's annotation, since some keys are slow."""
        declared = self.solve.__annotations__.get("return")
        if isinstance(declared, type) and issubclass(declared, Answer):
            return kind_name(declared)
        return self.answer.kind

    @property
    def fresh(self) -> bool:
        """Whether it can be asked with other numbers."""
        return bool(self.ask)


def exercise(
    id: str,
    *hints: str,
    retired: bool = False,
    ask: str = "",
    vary: Mapping[str, Any] | None = None,
    solution: str = "",
    reread: str | Sequence[str] = (),
) -> Callable[[Callable[..., Answer]], Exercise]:
    """Make an exercise of a function that returns an `Answer`. The gentlest hint comes first.

    Parameters
    ----------
    retired : bool
        It has left its sheet, and is still marked for those with an older edition.
    ask, solution : str
        The fresh question and its worked solution: Markdown, with placeholders such as <<phi>>.
    vary : dict
        For arguments of the function, the values to draw from, or a function of a NumPy generator.
    reread : str or list of str
        Headings of the sheet's lecture. "4: Heading" is one of lecture 4.
    """
    if not ID.fullmatch(id):
        raise ValueError(f"An id has only small letters, digits and hyphens, unlike {id!r}.")
    if bool(ask) != bool(vary):
        raise ValueError(f"To have fresh numbers, {id!r} needs both ask= and vary=.")
    headings = (reread,) if isinstance(reread, str) else tuple(reread)
    return lambda solve: Exercise(id, hints, solve, retired, ask, vary or {}, solution, headings)


@contextmanager
def keys_from(folder: Path) -> Iterator[None]:
    """Use the keys in this course folder, wherever Python is. A broken key raises a ValueError."""
    _named_folders.append(Path(folder).resolve())
    try:
        by_sheet()
        yield
    finally:
        _named_folders.pop()


def by_sheet(retired: bool = False) -> dict[str, list[Exercise]]:
    """Return the exercises in order, by the name of their notebook; if asked, the retired too."""
    sheets = dict(_shipped())
    for path in _own_keys():
        name = sheet_name(path.stem)
        try:
            found = _load(path, path.stat().st_mtime_ns)
            _refuse_used_ids(path, found, {k: v for k, v in sheets.items() if k != name})
        except ValueError as error:
            if _named_folders:
                raise
            warnings.warn(f"{error} Tell your teacher. Other sheets still work.", stacklevel=1)
        else:
            if found:
                sheets[name] = found
    return {name: [e for e in sheets[name] if retired or not e.retired] for name in sorted(sheets)}


def by_id() -> dict[str, Exercise]:
    """Return every exercise that can be marked."""
    found = {}
    for items in by_sheet(retired=True).values():
        for item in items:
            found[item.id] = item
    return found


def find(id: str) -> Exercise:
    """Return the exercise with this id, or name the nearest ones."""
    if not isinstance(id, str):
        raise TypeError(f'The id comes first, in quotes, as in "ar1-variance"; not {id!r:.60}.')
    known = by_id()
    if id not in known and is_newer(id):
        raise ValueError(f"The exercise {id!r} is new. {RESTART}")
    if id not in known:
        near = " or ".join(map(repr, difflib.get_close_matches(id.lower(), known)))
        advice = f"Did you mean {near}?" if near else "Copy the id from the sheet."
        raise ValueError(f"There is no exercise {id!r:.60}. {advice}")
    return known[id]


def is_newer(id: str) -> bool:
    """Say whether a key on the disk has this exercise, although this kernel has not loaded it."""
    if id in by_id():
        return False
    declaration = re.compile(rf'@exercise\(\s*"{re.escape(id)}"')
    files = Path(keys.__path__[0]).glob("*.py")
    return any(declaration.search(file.read_text("utf-8")) for file in files)


def sheet_of(id: str) -> str:
    """Return the name of the sheet that an exercise belongs to."""
    for sheet, items in by_sheet(retired=True).items():
        if any(item.id == id for item in items):
            return sheet
    raise ValueError(f"No key holds the exercise {id!r}.")


def find_sheet(sheet: str | int) -> str:
    """Return the name of the sheet with this name or number."""
    names = list(by_sheet())
    for name in names:
        if str(sheet) == name or str(sheet).zfill(2) == name.split("_")[0]:
            return name
    known = ", ".join(short_name(name) for name in names)
    raise ValueError(f"There is no sheet {sheet!r:.60}. The sheets are {known}.")


def taught(folder: Path | None) -> list[str]:
    """Name the sheets in teaching order: all of them, or those that course.toml chooses."""
    try:
        plan = read_plan(folder)
    except CourseError as error:
        print(for_stream(f"{error}\nUntil that is corrected, every sheet is used."))
        plan = read_plan()
    known = by_sheet()
    names = [path.stem for path in plan.sheets if path.stem in known]
    if plan.is_whole_course:  # a teacher's own sheets come last, unless course.toml places them
        names += [name for name in known if name not in names]
    return names


def short_name(sheet: str) -> str:
    """Return the number of a sheet, such as "2", or its whole name if it has no number."""
    start = sheet.split("_")[0]
    return str(int(start)) if start.isdigit() else sheet


def in_words(sheet: str) -> str:
    """Name a sheet in a sentence: "sheet 2", or "the capstone"."""
    return f"the {sheet}" if sheet in ("capstone", REFRESHER) else f"sheet {short_name(sheet)}"


def _exercises_of(module: ModuleType) -> list[Exercise]:
    return [value for value in vars(module).values() if isinstance(value, Exercise)]


@cache
def _shipped() -> dict[str, list[Exercise]]:
    found = {}
    for module in pkgutil.iter_modules(keys.__path__):
        imported = import_module(f"{keys.__name__}.{module.name}")
        found[sheet_name(module.name)] = _exercises_of(imported)
    return found


def _own_keys() -> list[Path]:
    """List the course folder's keys, without those that are copies of the package's."""
    folder = _named_folders[-1] if _named_folders else course_folder()
    shipped = Path(keys.__path__[0])
    if folder is None or folder / KEYS == shipped:
        return []
    own = []
    for path in sorted((folder / KEYS).glob("[!._]*.py")):
        original = shipped / path.name
        if not (original.exists() and filecmp.cmp(original, path, shallow=False)):
            own.append(path)
    return own


@cache
def _load(path: Path, modified: int) -> list[Exercise]:
    """Run a teacher's key. The time at which it was `modified` makes a corrected one run again."""
    module = ModuleType(f"armaedu_own_key_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # a dataclass looks for its module there
    try:
        # Not imported, since cached bytecode can hide an edit made within the same second.
        exec(compile(path.read_bytes(), path, "exec"), vars(module))
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        where = f" at line {lines[-1]}" if lines else ""
        raise ValueError(
            f"The key {path} fails{where}: {type(error).__name__}: {error}."
        ) from error
    return _exercises_of(module)


def _refuse_used_ids(path: Path, found: list[Exercise], others: dict[str, list[Exercise]]) -> None:
    owners = {}
    for name, items in others.items():
        for item in items:
            owners[item.id] = name
    for item in found:
        if item.id in owners:
            raise ValueError(f"The key {path} uses {item.id!r}, an id of sheet {owners[item.id]}.")
        owners[item.id] = sheet_name(path.stem)
