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
    "charts.plot.further": (
        "charts.plot.cross_correlations charts.plot.spectra charts.plot.normality"
    ),
    "charts.still": "charts.drawing",
    "cli": "course.commands",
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
    "course.editions": "course.released_names",
    "course.files": "course.copying course.released_names",
    "course.lean": "slides.outline",
    "course.markup": "slides.markup",
    "course.maths": "slides.maths",
    "course.present": "slides.present",
    "course.slides": "slides.released_names slides.deck",
    "course.update": "course.released_names",
    "data.reader.choice": "data.reader.wanted_series",
    "data.reader.clocks": "data.reader.time_axis",
    "data.reader.date_columns": "data.reader.time_axis",
    "data.reader.dates": "dates.parse_cell",
    "data.reader.offers": "data.reader.series_in_table",
    "data.reader.questions": "errors",
    "data.reader.text": "data.reader.text",
    "data.reader.timeline": "dates.parse_column data.reader.frequency",
    "explore.engine.desk": "explore.engine.control_layout",
    "explore.engine.still": "explore.engine.stored_picture",
    "inference.breusch_godfrey": "inference.checking.breusch_godfrey",
    "inference.candidates": "inference.choosing.candidates",
    "inference.checking.test_result": "inference.checking.significance",
    "inference.comparison": "inference.choosing.comparison",
    "inference.conditional": "inference.likelihood.conditional",
    "inference.criteria": "inference.choosing.criteria",
    "inference.differences": "inference.choosing.differences",
    "inference.estimation": "inference.fitting.estimation",
    "inference.evaluation": "inference.forecasting.rolling_origin",
    "inference.fitted": "inference.fitting.fitted",
    "inference.hessian": "inference.likelihood.hessian",
    "inference.known_model": "inference.likelihood.formula inference.forecasting.ar_infinity",
    "inference.likelihood": "inference.likelihood.banded",
    "inference.likelihood.fast": "inference.likelihood.banded",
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
    "inference.results": "inference.checking.significance",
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
    "practice.kit": "practice.authoring",
    "practice.questions": "practice.sheet_outline",
    "practice.sheets": "practice.keys",
    "practice.sheets.capstone": "practice.keys.capstone",
    "practice.sheets.s01_stationarity_and_wold": "practice.keys.s01_stationarity_and_wold",
    "practice.sheets.s02_ar1": "practice.keys.s02_ar1",
    "practice.sheets.s03_lag_operators": "practice.keys.s03_lag_operators",
    "practice.sheets.s04_ar2_roots": "practice.keys.s04_ar2_roots",
    "practice.sheets.s05_partial_autocorrelation": "practice.keys.s05_partial_autocorrelation",
    "practice.sheets.s06_information_criteria": "practice.keys.s06_information_criteria",
    "practice.sheets.s07_moving_average": "practice.keys.s07_moving_average",
    "practice.sheets.s08_arma": "practice.keys.s08_arma",
    "practice.sheets.s09_estimation": "practice.keys.s09_estimation",
    "practice.sheets.s10_common_roots": "practice.keys.s10_common_roots",
    "practice.sheets.s11_forecasting": "practice.keys.s11_forecasting",
    "practice.sheets.s12_box_jenkins": "practice.keys.s12_box_jenkins",
    "practice.sheets.s13_unit_roots_and_arima": "practice.keys.s13_unit_roots_and_arima",
    "practice.sheets.s14_seasonal_dummies": "practice.keys.s14_seasonal_dummies",
    "practice.sheets.s15_seasonal_arma": "practice.keys.s15_seasonal_arma",
    "practice.sheets.s16_var_and_varma": "practice.keys.s16_var_and_varma",
    "practice.sheets.s18_regression_with_arma_errors": (
        "practice.keys.s18_regression_with_arma_errors"
    ),
    "practice.sheets.s19_spectrum": "practice.keys.s19_spectrum",
    "practice.sheets.s20_honest_forecasts": "practice.keys.s20_honest_forecasts",
}
# Each released name, and what it is called now.
RENAMED = {
    "Desk": "ControlLayout",
    "Evaluation": "LikelihoodValue",
    "Sheet": "Worksheet",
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
        # Python asks for __path__ at each `from … import`, when loading more could be circular.
        is_special = name.startswith("__") and name != "__all__"
        names = {} if is_special else names_of(old)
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
