"""Released import paths whose contents now live elsewhere. They keep importing."""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each released module, and the modules that now hold its names.
MOVED = {
    "common": "",
    "common.arguments": "inputs.arguments",
    "common.calendar": "dates.calendar",
    "common.date_cell": "dates.parse_cell",
    "common.date_column": "dates.parse_column",
    "common.dates": "dates.queries",
    "common.display": "printing.formats",
    "common.filters": "theory.recursion",
    "common.frame": "inputs.several_series",
    "common.grids": "dates.grids",
    "common.guesses": "inputs.did_you_mean",
    "common.labels": "dates.row_labels",
    "common.matrices": "inputs.matrices",
    "common.other_names": "inputs.did_you_mean",
    "common.pairs": "inputs.match_by_date",
    "common.progress": "printing.progress_bar",
    "common.questions": "errors",
    "common.series": "inputs.series",
    "common.tables": "inputs.other_tables",
    "course.lean": "slides.outline",
    "course.markup": "slides.markup",
    "course.maths": "slides.maths",
    "course.present": "slides.present",
    "course.slides": "slides.deck",
    "data.reader.choice": "data.reader.wanted_series",
    "data.reader.clocks": "data.reader.date_columns",
    "data.reader.dates": "dates.parse_cell",
    "data.reader.offers": "data.reader.series_in_table",
    "data.reader.questions": "errors",
    "data.reader.timeline": "dates.parse_column data.reader.frequency",
    "inference.breusch_godfrey": "inference.checking.breusch_godfrey",
    "inference.candidates": "inference.choosing.candidates",
    "inference.comparison": "inference.choosing.comparison",
    "inference.conditional": "inference.likelihood.conditional",
    "inference.criteria": "inference.choosing.criteria",
    "inference.differences": "inference.choosing.differences",
    "inference.estimation": "inference.fitting.estimation",
    "inference.evaluation": "inference.forecasting.rolling_origin",
    "inference.fitted": "inference.fitting.fitted",
    "inference.hessian": "inference.likelihood.hessian",
    "inference.known_model": "inference.likelihood.formula inference.forecasting.ar_infinity",
    "inference.likelihood": "inference.likelihood.fast",
    "inference.notes": "inference.fitting.notes",
    "inference.objective": "inference.likelihood.objective",
    "inference.optimiser": "inference.likelihood.optimiser",
    "inference.partials": "inference.likelihood.stationary_region",
    "inference.peaks": "inference.likelihood.peaks",
    "inference.portmanteau": "inference.checking.portmanteau",
    "inference.regressors": "inference.fitting.regressors",
    "inference.residuals": (
        "inference.likelihood.derivatives inference.likelihood.formula inference.likelihood.peaks"
    ),
    "inference.results": "inference.checking.test_result",
    "inference.sample": "inference.fitting.sample",
    "inference.selection": "inference.choosing.order_search",
    "inference.specification": "inference.fitting.specification",
    "inference.starts": "inference.likelihood.starts",
    "inference.summary": "inference.fitting.summary inference.fitting.fitted",
    "inference.surface": "inference.likelihood.surface",
    "inference.unit_root": "inference.checking.unit_root",
    "inference.var": "inference.vector.var",
    "inference.varma_ml": "inference.vector.varma",
    "inference.vector_fit": "inference.vector.fitted",
    "inference.wald": "inference.checking.wald",
}
# Each released name, and what it is called now.
RENAMED = {
    "Evaluation": "LikelihoodValue",
}


def names_of(old: str) -> dict[str, Any]:
    """Collect the names of a released module from the modules that now hold them."""
    names: dict[str, Any] = {}
    for new in reversed(MOVED.get(old, "").split()):  # so the first one listed wins
        names.update(vars(import_module(f"armaedu.{new}")))
    for was, now in RENAMED.items():
        if now in names:
            names.setdefault(was, names[now])
    return names


def forwarding(path: str) -> Callable[[str], Any]:
    """Return a module's `__getattr__` that looks for a name where it now lives."""
    old = path.removeprefix("armaedu.")

    def find(name: str) -> Any:
        if f"{old}.{name}" in MOVED:
            return import_module(f"{path}.{name}")
        names = names_of(old)
        if name == "__all__" and names:
            return [key for key in names if not key.startswith("_")]
        if name in names and not name.startswith("__"):
            return names[name]
        raise AttributeError(f"module {path!r} has no attribute {name!r}")

    return find


class _Finder(MetaPathFinder, Loader):
    """Makes a forwarding module when Python finds no file for a released path."""

    def find_spec(self, name: str, path: Any, target: Any = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        if package != "armaedu" or old not in MOVED:
            return None
        has_children = any(other.startswith(f"{old}.") for other in MOVED)
        return ModuleSpec(name, self, is_package=has_children)

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = forwarding(module.__name__)


sys.meta_path.append(_Finder())
