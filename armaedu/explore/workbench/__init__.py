"""The workbench: a Box–Jenkins study of any series."""

import sys
from typing import Any

import ipywidgets as widgets

from ...inference.fitting.specification import specify
from ...inputs.arguments import MAX_HORIZON, choice, integer
from ..engine import Explorer, menu, slider, switch
from .bench import STAGES, Workbench
from .sources import MACRO, UNANSWERED, bundled, passed

PERIODS = {4, 5, 7, 12, 24, 52}
PLAIN = {"transform": "none", "drift": False, "period": "none", "dummies": False}
PLAIN |= dict.fromkeys("pdqPDQ", 0)
GROWTH = PLAIN | {"transform": "log", "d": 1}
FIRST_COLUMNS = {"sales_and_lead": "sales", "uk_seat_belts": "drivers", MACRO: "realgdp"}
PRESETS = {
    "GDP growth": GROWTH | {"series": "realgdp", "p": 2, "drift": True},
    "Consumption growth": GROWTH | {"series": "realcons", "p": 2, "drift": True},
    "Lake Huron": PLAIN | {"series": "lake_huron", "p": 2},
    "Sunspots": PLAIN | {"series": "sunspots_yearly", "p": 2},
    "Airline": GROWTH | {"series": "airline_passengers", "q": 1, "period": 12, "D": 1, "Q": 1},
}


def workbench(
    y: Any = None,
    order: tuple[int, int, int] = (1, 0, 0),
    seasonal: tuple[int, int, int, int] | None = None,
    *,
    transform: str = "none",
    drift: bool = False,
    seasonal_dummies: int | None = None,
    missing: str = "raise",
    h: int = 8,
    stage: str = "Identify",
) -> Explorer:
    """Take any series from its plot to a forecast, and get the code that does the same.

    The "Upload a file" button reads a file with `read_series`, and offers a list wherever the
    file can be read in more than one way. It saves the file beside the notebook, never over
    another, and starts from an AR(1) with no transform. "Suggest" sets the model by `auto_fit`,
    and shows its reasons. "Code" gives the Python for the stage in view. Lecture 12 has the
    stages, and lecture 17 the uploads.

    Parameters
    ----------
    y : series or str, optional
        Your own series, or the name of a bundled one such as "nile" or "realgdp". The default
        is Lake Huron.
    order, seasonal, drift, seasonal_dummies, missing
        As in `fit`. If neither gives a period, the "season" list takes it from the dates.
    transform : {"none", "log", "box-cox"}
        Forecasts are turned back into the original units.
    h : int
        The number of forecasts.
    stage : {"Data", "Identify", "Estimate", "Check", "Select", "Forecast"}
        The stage to open at.

    Examples
    --------
    >>> ex = ae.explore.workbench("lake_huron", order=(1, 0, 0), stage="Select")
    >>> print(ex.view.verdict)
    AICc prefers ARMA(1,1); BIC prefers ARMA(1,1)
    """
    spec = specify(order, seasonal, "ml", None, drift, seasonal_dummies, None)
    choice(missing, "missing", ("raise", "skip", "drop", "interpolate"))
    sources = bundled()
    p, q, P, Q = spec.orders
    if y is None or isinstance(y, str):
        name = "lake_huron" if y is None else FIRST_COLUMNS.get(y, y)
        choice(name, "A file is read by ae.read_series or the upload button; a name", sources)
    else:
        name = "your series"
        sources = {name: passed(y, sys._getframe(1).f_locals)} | sources
    periods = [spec.seasons] if seasonal is None else [spec.seasons, seasonal[3]]
    given = {int(s) for s in periods if s > 1}
    if len(given) > 1:
        raise ValueError("The workbench has one season, so give both terms the same period.")
    period = max(given, default=sources[name].period) or "none"
    gaps = UNANSWERED if missing == "raise" else missing
    controls = {
        "series": menu("series", name, list(sources)),
        "missing": menu("gaps", gaps, [UNANSWERED, "skip", "interpolate", "drop"]),
        "transform": menu("transform", transform, ["none", "log", "box-cox"]),
        "p": slider("p", p, 0, max(p, 6), 1),
        "d": slider("d", spec.d, 0, max(spec.d, 2), 1),
        "q": slider("q", q, 0, max(q, 6), 1),
        "drift": switch("drift or trend", drift),
        "period": menu("season", period, ["none", *sorted((PERIODS | {period}) - {"none"})]),
        "P": slider("P", P, 0, max(P, 2), 1),
        "D": slider("D", spec.D, 0, max(spec.D, 1), 1),
        "Q": slider("Q", Q, 0, max(Q, 2), 1),
        "dummies": switch("dummies", bool(spec.seasons)),
        "h": slider("horizon", h, 1, max(integer(h, "h", 1, MAX_HORIZON), 36), 1),
        "stage": widgets.ToggleButtons(options=STAGES, value=choice(stage, "stage", STAGES)),
    }
    controls["series"].layout.order = "-2"  # before the upload button and its lists
    controls["stage"].description = "stage"
    return Workbench(sources, controls, PRESETS)
