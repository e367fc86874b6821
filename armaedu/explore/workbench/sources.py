"""Where the workbench's series come from: the course, the caller, or an uploaded file."""

import io
import re
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import ipywidgets as widgets
import numpy as np
import pandas as pd

from ...data import datasets
from ...data.reader import AmbiguousFileError, read_series
from ...dates.calendar import Calendar
from ...inputs.series import admit, as_series
from ..engine.picture import close_all
from .saving import save_beside_notebook

MACRO = "us_macro_quarterly"
UNANSWERED = "choose…"
LONGEST_SEASON = 100  # a longer one makes seasonal terms too slow for a live picture
# The reader counts empty cells. The workbench counts gaps, which include dates that have no row.
COUNT_OF_MISSING = re.compile(r", [\d,]+ missing(?=\.$)")


@dataclass(frozen=True, eq=False)
class Source:
    """A series, the line of `code` that gets it, and sentences `about` it.

    Where there is no series yet, `problem` says why, and `asking` that an answer will settle it.
    `doubtful` marks a reading that rests on a convention, and `adjusted` a series whose season
    has been removed. `argument` is the Python that passes the series to `workbench`.
    """

    data: Any = None
    code: str = ""
    about: tuple[str, ...] = ()
    problem: str = ""
    doubtful: bool = False
    argument: str = ""
    asking: bool = False
    adjusted: bool = False

    @cached_property
    def calendar(self) -> Calendar:
        return admit(self.data, "drop", 1, False, False)[1]

    @property
    def period(self) -> int | None:
        """The length of a season by the dates, if there is one and the series spans two."""
        period = None if self.problem or self.adjusted else self.calendar.period
        return period if period and period <= min(len(self.data) / 2, LONGEST_SEASON) else None


def bundled() -> dict[str, Source]:
    """Return the course's series by name, with each column of a table as one of them."""
    found: dict[str, Source] = {}
    for name, (title, units, credit) in datasets.catalogue().iterrows():
        data, code = datasets.load(name), f"series = ae.datasets.load({name!r})"
        about = (f"{title}. Units: {units}.", f"Source: {credit}.")
        if isinstance(data, pd.Series):
            found[name] = Source(data, code, about, argument=repr(name))
            continue
        for key in data.columns[data.nunique() > 2]:  # a dummy is no series to model
            more = {"argument": repr(key), "adjusted": name == MACRO}
            found[key] = Source(data[key], f"{code}[{key!r}]", about, **more)
    return found


def passed(y: Any, variables: Mapping[str, Any]) -> Source:
    """Copy the caller's series. The code calls it by its name among `variables`, if it has one."""
    as_series(y, missing="drop")
    names = [k for k, v in variables.items() if v is y and k.isidentifier() and k[0] != "_"]
    if names:
        name = names[0]
        remark = f"  # after a restart, first run the cell that makes {name}"
    else:
        name = "your_series"
        remark = "  # replace your_series by what you passed to the workbench"
    if isinstance(y, pd.Series | pd.DataFrame):
        return Source(y.astype(float), f"series = {name}.astype(float){remark}", argument=name)
    code = f"series = np.asanyarray({name}, float){remark}"
    return Source(np.array(y, float, subok=True), code, argument=name)


class Upload:
    """An uploaded file, with a drop-down list for each question that the reader has asked."""

    def __init__(self, name: str, content: bytes, on_answer: Callable[[], None]) -> None:
        self._file = io.BytesIO(content)
        self._file.name = name
        self._on_answer = on_answer
        self._source: Source | None = None
        self.menus: list[widgets.Dropdown] = []

    @property
    def source(self) -> Source:
        """The file as read with the answers so far."""
        self._source = self._source or self._read()
        return self._source

    def _read(self) -> Source:
        answers = {menu.description: menu.value for menu in self.menus if menu.index}
        try:
            with warnings.catch_warnings(record=True) as cautions:  # the reading repeats them
                warnings.simplefilter("always", UserWarning)
                data = read_series(self._file, **answers)
            as_series(data, "drop")
        except AmbiguousFileError as question:
            self._ask(question)
            request = f"{question.cause} Choose in the “{question.argument}” list."
            return Source(problem=request, asking=True)
        except ValueError as error:
            return Source(problem=str(error))
        if any("column=" in str(caution.message) for caution in cautions):
            self._offer_other_columns(answers)
        path, whereabouts, saved = self._save()
        arguments = [repr(path), *(f"{k}={v!r}" for k, v in answers.items())]
        call = f"ae.read_series({', '.join(arguments)})"
        remark = "saved beside the notebook" if saved else "write the path of your file here"
        summary, *details = data.attrs["reading"].splitlines()
        about = (whereabouts, COUNT_OF_MISSING.sub("", summary), *details)
        doubtful = bool(cautions) or not saved
        return Source(data, f"series = {call}  # {remark}", about, doubtful=doubtful, argument=call)

    def _save(self) -> tuple[str, str, bool]:
        """Return the path for the code, a sentence about it, and whether the file was saved."""
        name = self._file.name
        try:
            saved = save_beside_notebook(name, self._file.getvalue())
        except OSError as error:
            words = (
                f"The file could not be saved beside the notebook ({error.strerror}). "
                "Before you run the code, write the file's path in it."
            )
            # The bare name might read an older file.
            return f"path/to/{name}", words, False
        if saved == name:
            return saved, f"The file is saved beside the notebook as {saved}.", True
        words = f"The file is saved beside the notebook as {saved}, because the name {name} is "
        words += "taken or not allowed."
        return saved, words, True

    def _offer_other_columns(self, answers: dict[str, Any]) -> None:
        """The reader took a file's first series unasked. Naming none makes it list them all."""
        try:
            read_series(self._file, column="", **answers)
        except AmbiguousFileError as question:
            self._ask(question)

    def _ask(self, question: AmbiguousFileError) -> None:
        """Add a list. A description would be typeset, so the file's words go in the options."""
        if not all(menu.index for menu in self.menus):  # it is there already, unanswered
            return
        labels = [repr(c) if question.argument == "decimal" else str(c) for c in question.choices]
        options = [(UNANSWERED, ...), *zip(labels, question.choices, strict=True)]
        menu = widgets.Dropdown(options=options, description=question.argument)
        menu.layout.width, menu.layout.margin = "auto", "0.1em 0"
        menu.observe(self._answered, "index")
        self.menus.append(menu)

    def _answered(self, change: Any) -> None:
        """Read again. The questions after this one arose from its old answer, so they go."""
        kept = self.menus.index(change.owner) + 1
        self.menus, stale = self.menus[:kept], self.menus[kept:]
        self._source = None
        self._on_answer()
        for menu in stale:
            close_all(menu)
