"""The workbench's widget: its list of series, and the way from its controls to a stage."""

from functools import lru_cache
from typing import Any

import ipywidgets as widgets

from ...charts import Panel
from ...inference.checking.significance import counted
from ...printing.progress_bar import Working
from ..engine import Explorer, View
from . import stages
from .program import arguments
from .sources import UNANSWERED, Source, Upload
from .study import ChoiceNeeded, Study

STAGES = ("Data", "Identify", "Estimate", "Check", "Select", "Forecast")
TITLE = "Workbench"
DONE_TO_GAPS = {"skip": "skipped", "interpolate": "filled by a straight line", "drop": "dropped"}
# The default arguments of `workbench`.
DEFAULTS = {
    "order": (1, 0, 0),
    "transform": "none",
    "missing": "raise",
    "h": 8,
    "stage": "Identify",
}
# An upload starts from these, and not from what suited the series before it.
NEUTRAL = {
    "transform": "none",
    "p": 1,
    "d": 0,
    "q": 0,
    "drift": False,
    "P": 0,
    "D": 0,
    "Q": 0,
    "dummies": False,
    "missing": UNANSWERED,
}


class Workbench(Explorer):
    """An explorer whose list of series grows with each upload, so that none is lost."""

    def __init__(self, sources: dict[str, Source], controls: dict, presets: dict) -> None:
        self._sources = sources
        self._uploads: dict[str, Upload] = {}
        self._study = lru_cache(maxsize=4)(Study)  # a change of stage does not refit
        self._season = sources[controls["series"].value].period
        self.upload = widgets.FileUpload(description="Upload a file", layout={"order": "-1"})
        self.upload.tooltip = "CSV, text, Excel or Stata, up to 50 MB"
        self.upload.observe(self._receive, "value")
        self._reading_menus = widgets.Box(layout={"display": "contents", "order": "-1"})
        self._advice: tuple[dict[str, Any], View] | None = None  # for the next view only
        super().__init__(
            "workbench",
            TITLE,
            self._view,
            controls,
            presets=presets,
            actions={"Suggest": self._suggest},
            slow=True,
            extras=[self.upload, self._reading_menus],
            more=list(presets),
        )

    @property
    def reading_menus(self) -> dict[str, widgets.Dropdown]:
        """The lists that say how to read the chosen file, by the argument of `read_series`."""
        upload = self._uploads.get(self.controls["series"].value)
        return {menu.description: menu for menu in upload.menus} if upload else {}

    questions = reading_menus  # its released name

    @property
    def recreate(self) -> str:
        """The line of Python that opens the workbench as it is now."""
        study, v = self._chosen(self.values), self.values
        if study.source.problem:
            return ""
        options = study.options | {name: v[name] for name in ("transform", "h", "stage")}
        if study.period != (study.source.period or 1) and not study.dummies:
            options["seasonal"] = study.seasonal
        options = {key: value for key, value in options.items() if value != DEFAULTS.get(key)}
        listed = ", ".join(filter(None, [study.source.argument, arguments(options)]))
        call = f"ae.explore.workbench({listed})"
        if study.source.period and not study.seasonal:
            call += ".at(period='none')"
        return call

    def set(self, **changes: Any) -> None:
        """Change any number of controls, and redraw once. A new series brings its own season."""
        name = changes.get("series", self.controls["series"].value)
        if name in self.controls["series"].options:
            before, self._season = self._season, self._source(name).period
            if self._season != before and "period" not in changes:
                changes["period"] = self._offer("period", self._season or "none")
        super().set(**changes)

    def _on_change(self, change: Any) -> None:
        if change.owner is self.controls["series"] and change.name == "value" and not self._holding:
            self.set()
        else:
            super()._on_change(change)

    def _offer(self, name: str, value: Any) -> Any:
        """Make sure that a list holds this value, and return it."""
        menu = self.controls[name]
        if value not in menu.options:
            kept, self._holding = menu.value, True  # new options move the selection
            menu.options = [*menu.options, value]
            menu.value, self._holding = kept, False
        return value

    def _receive(self, change: Any) -> None:
        for file in change.new:
            label = file["name"]
            if label in self.controls["series"].options:
                label += f" ({len(self._uploads) + 1})"
            self._uploads[label] = Upload(file["name"], bytes(file["content"]), self.set)
            self._offer("series", label)
            changes: dict[str, Any] = {"series": label, "stage": "Data"}
            source = self._source(label)
            if source.asking or not source.problem:  # a file that cannot be read changes nothing
                changes |= NEUTRAL
                changes["period"] = self._offer("period", source.period or "none")
            self._jump(changes)

    def _source(self, series: str) -> Source:
        return self._uploads[series].source if series in self._uploads else self._sources[series]

    def _show_reading_menus(self, series: str) -> None:
        if series != next(reversed(self._uploads), None):
            self.upload.value = ()  # so that the last file can be sent again
        self._reading_menus.children = [
            m for upload in self._uploads.values() for m in upload.menus
        ]
        for label, upload in self._uploads.items():
            for menu in upload.menus:
                menu.layout.display = None if label == series else "none"

    def _chosen(self, v: dict[str, Any]) -> Study:
        """Return the study that the controls describe, without any term that differences remove."""
        seasonal = None if v["period"] == "none" else (v["P"], v["D"], v["Q"], v["period"])
        D = v["D"] if seasonal else 0
        return self._study(
            self._source(v["series"]),
            log=v["transform"] == "log",
            missing="raise" if v["missing"] == UNANSWERED else v["missing"],
            order=(v["p"], v["d"], v["q"]),
            seasonal=seasonal,
            drift=v["drift"] and v["d"] + D < 2,
            dummies=bool(v["dummies"] and seasonal and not D),
            box_cox=v["transform"] == "box-cox",
        )

    def _suggest(self, v: dict[str, Any]) -> dict[str, Any]:
        """Return the controls that `auto_fit` would set, and keep its reasons for the view."""
        study = self._chosen(v)
        changes: dict[str, Any] = {"stage": "Select"}
        self._report("trying several models")
        try:
            best, view = study.suggestion.best, stages.suggestion(study)
            orders = [*best.order, *(best.seasonal or (0, 0, 0))[:3]]
            changes |= dict(zip("pdqPDQ", orders, strict=True))
            changes |= {"drift": "drift" in best.params, "dummies": False}
        except ValueError as error:
            changes, view = {}, _refusal(study, "A suggestion", error)
        self._advice = v | changes, view
        return changes

    def _stage_view(self, study: Study, stage: str, h: int) -> View:
        """Compute a stage. After a click the page counts the seconds; a cell shows this clock."""
        with Working(f"Workbench, {stage} stage"):
            if stage == "Forecast":
                return stages.forecast(study, h)
            if stage == "Select":
                return stages.select(study, self._report)
            return getattr(stages, stage.lower())(study)

    def _view(self, **v: Any) -> View:
        study = self._chosen(v)
        stage = v["stage"]
        broken = False
        self._show_reading_menus(v["series"])
        advice, self._advice = self._advice, None
        try:
            broken = study.is_broken
            if advice and advice[0] == v:
                view = advice[1]
            else:
                view = self._stage_view(study, stage, v["h"])
        except ValueError as error:
            view = _refusal(study, f"The {stage} stage", error)
        notes = []
        if broken and len(study.gaps) and study.missing != "raise":
            harm = ""
            if "seasonal" in study.options and study.missing == "drop":
                harm = ", which puts the seasons out of step"
            notes.append(f"{counted(len(study.gaps), 'gap')} {DONE_TO_GAPS[study.missing]}{harm}.")
        if v["drift"] and not study.drift:
            notes.append("Two differences remove a drift, so none is fitted.")
        if v["dummies"] and study.seasonal and not study.dummies:
            notes.append("A seasonal difference removes the dummies, so none are fitted.")
        view.notes = [*view.notes, *notes]
        shown = {"missing": broken, "h": stage == "Forecast", "drift": len(study.differences) < 2}
        shown |= dict.fromkeys(["P", "D", "Q", "dummies"], study.seasonal is not None)
        view.hidden = [name for name, useful in shown.items() if not useful]
        return view


def _refusal(study: Study, what: str, error: ValueError) -> View:
    """Give the reason why `what` cannot be shown, beside the series if there is one."""
    try:
        view = stages.data(study)
        verdict = f"{what} cannot be shown at this setting. The reason is beside the series."
    except ValueError:
        view = View([])
        verdict = "This file has not been read. The other series are still in the list."
    if isinstance(error, ChoiceNeeded):
        panels = [*view.panels, Panel("Your choice", message=str(error))]
        return View(panels, "", "One question before you go on.", code=view.code, tone="ask")
    panels = [*view.panels, Panel("What is needed", message=str(error))]
    return View(panels, "", verdict, alert=True, code=view.code)
