"""The student's marks, kept in a text file at the top of the course folder.

The file is a log: a header, then a line such as ``ar1-mean right`` whenever a mark changes. Lines
are only ever added, so two kernels need no lock, and a damaged line costs no other.

A line such as ``at-1766614411000-sheet-ar1-mean right`` dates a mark, in milliseconds, so that two
logs can be merged. One with ``fresh`` for ``sheet`` is the answer to a fresh question. To an older
armaedu these are marks of unknown exercises, which it skips.
"""

import re
import sys
import time
from pathlib import Path
from typing import NamedTuple, cast

from ..printing.encoding import for_stream
from .feedback import Status
from .folder import course_folder, in_solutions

FILE, HEADER = "armaedu-progress.txt", "armaedu progress, format 1"
LINE = re.compile(r"([a-z0-9-]+) (right|nearly|wrong|wrong kind)")
DATED = re.compile(r"at-(\d{1,15})-(sheet|fresh)-(.+)")


class Attempt(NamedTuple):
    """An answer to an exercise, on its sheet or fresh, and its time in milliseconds since 1970."""

    time: int
    id: str
    status: Status


class Record:
    """The latest mark of each exercise: those in the file, and those that only this kernel has."""

    def __init__(self) -> None:
        self._unsaved: dict[str, Status] = {}
        self._folder: Path | None = None
        self._said: set[str] = set()

    @property
    def folder(self) -> Path | None:
        """The course folder that the kernel is in, or was in before it changed directory."""
        self._folder = course_folder() or self._folder
        return self._folder

    @property
    def private(self) -> bool:
        """Whether this run is not the student's own work: a solution, or a run by a program."""
        if in_solutions():
            return True
        shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
        if shell is None:
            return False
        request = (getattr(shell, "parent_header", None) or {}).get("content", {})
        cell = shell.history_manager.input_hist_raw[-1]
        return request.get("allow_stdin") is False or "### BEGIN SOLUTION" in cell

    def marks(self) -> dict[str, Status]:
        """Return the marks by id, the most recently changed last."""
        marks = _latest(self._all_entries())
        return {id: status for id, status in marks.items() if not DATED.fullmatch(id)}

    def attempts(self) -> list[Attempt]:
        """Return the answers that have a date, on the sheets and fresh, with the latest last."""
        found = []
        for name, status in self._all_entries():
            if dated := DATED.fullmatch(name):
                found.append(Attempt(int(dated[1]), dated[3], status))
        return sorted(found)

    def add(self, id: str, status: Status) -> None:
        """Keep a mark. If it cannot go into the file, it lasts as long as the kernel."""
        saved = dict(self._entries(self._lines() or []))
        if saved.get(id) == status:
            self._unsaved.pop(id, None)
        else:
            self._append([(f"at-{self._now()}-sheet-{id}", status), (id, status)])

    def add_fresh(self, id: str, status: Status) -> None:
        """Keep the result of a fresh question. The mark on the sheet stays as it is."""
        self._append([(f"at-{self._now()}-fresh-{id}", status)])

    def _now(self) -> int:
        """Return the time, or just after the log's latest if this computer's clock is behind."""
        latest = max((attempt.time for attempt in self.attempts()), default=0)
        return max(int(time.time() * 1000), latest + 1)

    def _all_entries(self) -> list[tuple[str, Status]]:
        return [*self._entries(self._lines() or []), *self._unsaved.items()]

    def _append(self, entries: list[tuple[str, Status]]) -> None:
        self._unsaved = _latest([*self._unsaved.items(), *entries])
        lines = self._lines()
        if lines is None or self._folder is None:
            return
        new = [f"{name} {status}" for name, status in entries]
        if HEADER not in lines:
            new.insert(0, HEADER)
        if lines[-1]:
            new.insert(0, "")  # the last line has no ending
        try:
            with (self._folder / FILE).open("ab") as file:
                file.write("\n".join([*new, ""]).encode())
        except OSError as error:
            self._give_up(f"cannot be written ({error.strerror})")
        else:
            for name, _ in entries:
                del self._unsaved[name]

    def _lines(self) -> list[str] | None:
        """Return the lines of the file, or None if it is not to be used."""
        if self.private or (folder := self.folder) is None:
            return None
        try:
            text = (folder / FILE).read_text("utf-8-sig", "replace")
        except FileNotFoundError:
            text = ""
        except OSError as error:
            self._give_up(f"cannot be read ({error.strerror})")
            return None
        if set(re.findall(r"^armaedu progress, format (\d+)$", text, re.M)) - {"1"}:
            self._give_up("comes from a newer armaedu, which you should install")
            return None
        return [line.strip() for line in text.split("\n")]

    def _entries(self, lines: list[str]) -> list[tuple[str, Status]]:
        entries = []
        for number, line in enumerate(lines, 1):
            if entry := LINE.fullmatch(line):
                entries.append((entry[1], cast(Status, entry[2])))
            elif line not in ("", HEADER):
                advice = "Marking still works. Delete what is damaged, and run your sheets again."
                self._say("damage", f"is damaged at line {number}, so marks may be lost. {advice}")
        return entries

    def _give_up(self, why: str) -> None:
        self._say("use", f"{why}. Marking still works, but new marks last only until a restart.")

    def _say(self, trouble: str, words: str) -> None:
        if trouble not in self._said:
            self._said.add(trouble)
            print(for_stream(f"Your progress file, {FILE} in {self._folder}, {words}"))


def _latest(entries: list[tuple[str, Status]]) -> dict[str, Status]:
    marks: dict[str, Status] = {}
    for id, status in entries:
        marks.pop(id, None)
        marks[id] = status
    return marks
