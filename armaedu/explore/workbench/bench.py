"""The workbench's widget: its shelf of series, and the way from its controls to a stage."""

from functools import lru_cache
from typing import Any

import ipywidgets as widgets

from ...charts import Panel
from ...inference.checking.test_result import counted
from ..engine import Explorer, View
from . import stages
from .sources import UNANSWERED, Source, Upload
from .study import Study

STAGES = ("Data", "Identify", "Estimate", "Check", "Select", "Forecast")
TITLE = "Workbench: from a series to a forecast"


class Workbench(Explorer):
    """An explorer whose list of series grows with each upload, so that none is lost."""

    def __init__(self, sources: dict[str, Source], controls: dict, presets: dict) -> None:
        self._sources, self._uploads = sources, dict[str, Upload]()
        self._study = lru_cache(maxsize=4)(Study)  # a change of stage does not refit
        self.upload = widgets.FileUpload(description="Upload a file", layout={"order": "-1"})
        self.upload.tooltip = "CSV, text or Excel, up to 50 MB"
        self.upload.observe(self._receive, "value")
        self._questions = widgets.Box(layout={"display": "contents", "order": "-1"})
        extras = [self.upload, self._questions]
        super().__init__(
            "workbench", TITLE, self._view, controls, presets=presets, slow=True, extras=extras
        )
        self.widget.add_class("ae-dense")

    @property
    def questions(self) -> dict[str, widgets.Dropdown]:
        """The reader's questions about the chosen file, by the argument that each settles."""
        upload = self._uploads.get(self.controls["series"].value)
        return {menu.description: menu for menu in upload.menus} if upload else {}

    def _receive(self, change: Any) -> None:
        for file in change.new:
            series, label = self.controls["series"], file["name"]
            if label in series.options:
                label += f" ({len(self._uploads) + 1})"
            self._uploads[label] = Upload(file["name"], bytes(file["content"]), self.set)
            self._holding = True  # new options move the selection, which must not redraw yet
            series.options = [*series.options, label]
            self._jump({"series": label, "missing": UNANSWERED, "stage": "Data"})

    def _source(self, series: str) -> Source:
        """Return a series, and show the questions that are about it."""
        source = self._uploads[series].source if series in self._uploads else self._sources[series]
        if series != next(reversed(self._uploads), None):
            self.upload.value = ()  # so that the last file can be sent again
        self._questions.children = [m for upload in self._uploads.values() for m in upload.menus]
        for label, upload in self._uploads.items():
            for menu in upload.menus:
                menu.layout.display = None if label == series else "none"
        return source

    def _view(self, series: str, stage: str, period: int | str, h: int, **v: Any) -> View:
        seasonal = None if period == "none" else (v["P"], v["D"], v["Q"], period)
        drifts = v["d"] + (v["D"] if seasonal else 0) < 2
        missing = "raise" if v["missing"] == UNANSWERED else v["missing"]
        choices = v["transform"] == "log", missing, (v["p"], v["d"], v["q"]), seasonal
        study, gaps = self._study(self._source(series), *choices, v["drift"] and drifts), 0
        try:
            gaps = len(study.gaps)
            show = getattr(stages, stage.lower())
            view = show(study, h) if stage == "Forecast" else show(study)
        except ValueError as error:
            view = _refusal(study, str(error))
        notes = []
        if gaps and missing != "raise":
            done = "filled by a straight line" if missing == "interpolate" else "dropped"
            harm = ", which puts the seasons out of step" if seasonal and missing == "drop" else ""
            notes.append(f"{counted(gaps, 'gap')} {done}{harm}.")
        if v["drift"] and not drifts:
            notes.append("Two differences remove a drift, so none is fitted.")
        view.notes = [*view.notes, *notes]
        shown = {"missing": gaps, "h": stage == "Forecast", "drift": drifts}
        shown |= dict.fromkeys("PDQ", seasonal)
        view.hidden = [name for name, useful in shown.items() if not useful]
        return view


def _refusal(study: Study, reason: str) -> View:
    """Give the reason why a stage cannot be shown, beside the series if there is one."""
    try:
        panels = stages.data(study).panels
        verdict = "Nothing can be fitted at this setting. Your series is unchanged."
    except ValueError:
        panels, verdict = [], "This file has not been read. The other series are still in the list."
    return View([*panels, Panel("What is needed", message=reason)], "", verdict, alert=True)
