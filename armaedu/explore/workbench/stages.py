"""What the workbench shows at each stage of a study."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...charts import Panel, hline, points, stems, vline
from ...charts.lags import correlogram_panel, zoomed
from ...charts.paths import forecast_panel, time_panel, trace
from ...charts.residuals import residual_panels
from ...charts.roots import roots_panel
from ...dates.queries import name_of
from ...inference.checking.significance import SIGNIFICANCE, counted, pvalue_text
from ...inference.correlogram import acf, acf_band
from ...inference.forecasting.outcomes import centre
from ...printing.formats import short
from ...printing.progress_bar import progress
from ..engine import View
from . import code
from .study import Study

MOST_GAPS_MARKED = 200
MOST_ROWS = 12  # of the table of forecasts
MOST_COMPARED = 7  # coefficients; beyond this only a plain AR is quick enough to refit many times
SLOW_DECAY = 0.9  # a first autocorrelation above this suggests a difference
POWERS = {"^2 ": "²", "^3 ": "³"}


def data(study: Study) -> View:
    y, gaps, source = study.observed, study.gaps, study.source
    marks = [vline(at, color="orange", label="gap") for at in _placed(gaps[:MOST_GAPS_MARKED])]
    panel = time_panel(_name(study), [*marks, *trace(y)])
    verdict = (
        f"{counted(len(y), 'period')} from {name_of(y.index[0])} to {name_of(y.index[-1])}, with "
        f"{counted(len(gaps), 'gap')}; values from {short(y.min(), 6)} to {short(y.max(), 6)}"
    )
    tone = "plain"
    if study.is_broken and study.missing == "raise":
        verdict, tone = f"{verdict}. Next, choose in the “gaps” list.", "ask"
    notes = [" ".join(source.about)]
    return View([panel], "", verdict, source.doubtful, notes, code.data(study), tone=tone)


def identify(study: Study) -> View:
    (name, w), y = study.working, study.y
    lags = min(max(20, 2 * study.period + 2), w.count() // 2)
    try:
        model, notes = study.fit.process, []
    except ValueError as error:  # the correlograms are still worth seeing
        model, notes = None, [f"No model is drawn. {error}"]
    marks, values = trace(y), w.to_numpy()
    if model is not None and y.hasnans:
        filled = study.fit.filled["estimate"]
        marks.append(points(filled.index, filled, color="orange", label="gap, estimated"))
    how = ""
    if study.box_cox:
        how = f"Box–Cox (λ = {study.power.lam:.2f}) of "
    elif study.log:
        how = "log of "
    panels = [
        time_panel(f"y = {how}{_name(study)}", marks),
        time_panel(f"Working series: {name}", trace(w, size=0.8)),
        *zoomed(*(correlogram_panel(kind, values, model, lags) for kind in ("acf", "pacf"))),
    ]
    if w is y:
        del panels[1]
        panels[0].span = 2
    r = acf(values, lags, missing="skip")[1:]
    outside = int(np.sum(np.abs(r) > acf_band(values, lags, missing="skip")[1:]))
    verdict = f"{w.count():,} values; {outside} of {lags} autocorrelations lie outside the band"
    slow = bool(r[0] > SLOW_DECAY)
    if slow:
        verdict += f"; the first is {r[0]:.2f}, so consider a difference"
    equation = "" if model is None else _equation(study)
    python = code.identify(study, lags, model is not None)
    return View(panels, equation, verdict, slow or model is None, notes, python, columns=2)


def estimate(study: Study) -> View:
    fit = study.fit
    z = fit.z.map("{:.2f}".format, na_action="ignore")
    p = fit.pvalues.map(pvalue_text)
    table = pd.DataFrame({"estimate": fit.params, "se": fit.se, "z": _minus(z), "p-value": p})
    seasons = [name for name in table.index if name.startswith("season")]
    table = table.drop(seasons)
    coefficients = Panel("Coefficients", table=table, span=4)
    if table.empty:
        coefficients = Panel("Coefficients", message="This model has only σ² to estimate.", span=4)
    scores = {"ln L": fit.loglik, "AIC": fit.aic, "AICc": fit.aicc, "BIC": fit.bic}
    values = pd.Series({"σ²": short(fit.sigma2)} | {k: f"{v:.2f}" for k, v in scores.items()})
    panels = [
        coefficients,
        roots_panel(fit.process, span=3),
        Panel("Fit", table=_minus(values).to_frame("value"), span=2),
    ]
    weak = ", ".join(table.index[fit.pvalues[table.index] >= SIGNIFICANCE])
    verdict = f"{fit.label} on {fit.nobs:,} observations"
    if weak:
        verdict += f"; not significant at 5%: {weak}"
    if seasons:
        effects = stems(np.arange(study.period) + 1, [*fit.params[seasons], 0], color="orange")
        axis: dict[str, Any] = {
            "xlabel": "season (the last is the base)",
            "whole_x": True,
            "span": 3,
        }
        panels.insert(1, Panel("Dummies", [hline(0), effects], **axis))
        verdict += f"; the dummies together have p-value {pvalue_text(fit.wald(*seasons).pvalue)}"
    python = code.estimate(study)
    return View(panels, _equation(study), verdict, bool(fit.notes), fit.notes, python, columns=12)


def check(study: Study) -> View:
    fit = study.fit
    words, failed = _whiteness(study)
    panels, python = residual_panels(fit), code.check(study)
    return View(panels, _equation(study), words, failed, fit.notes, python, columns=2)


def select(study: Study, report: Callable[[str], None] | None = None) -> View:
    """Compare the model with its neighbours. `report` is told which is being fitted."""
    if study.coefficients > MOST_COMPARED and study.coefficients > study.order[0]:
        raise ValueError(
            f"Comparing models with over {MOST_COMPARED} coefficients is too slow to do here. "
            "Lower an order, or run ae.select_order in a cell."
        )
    studies = _fit_neighbours(study, report)
    fits = [each.fit for each in studies.values()]
    scores = pd.DataFrame([(f.aicc, f.bic) for f in fits], list(studies), ["AICc", "BIC"])
    table = scores.map("{:.2f}".format).apply(_minus)
    table.insert(0, "model", [f.label for f in fits])
    table["Ljung–Box p"] = [pvalue_text(s.fit.ljung_box(s.lags).pvalue) for s in studies.values()]
    table["notes"] = [len(f.notes) or "" for f in fits]
    x = np.arange(len(fits), dtype=float)
    gain = (scores - scores.min()).replace(np.inf, np.nan)
    marks = [
        points(x, gain["AICc"], color="orange", size=1.3, label="AICc"),
        points(x, gain["BIC"], color="green", size=1.6, shape="ring", label="BIC"),
    ]
    ticks, box = dict(zip(x, studies, strict=True)), (-0.5, len(fits) - 0.5)
    panels = [
        Panel("This model and its neighbours", table=table, span=3),
        Panel("Distance above the lowest", marks, xlim=box, xticks=ticks, span=2),
    ]
    best = {name: studies[scores[name].idxmin()].fit for name in scores}
    preferences = []
    for name, fit in best.items():
        warning = " (read its notes below)" if fit.notes else ""
        preferences.append(f"{name} prefers {fit.label}{warning}")
    verdict = "; ".join(preferences)
    notes = []
    for fit in {f.label: f for f in [*best.values(), *fits]}.values():  # the preferred ones first
        notes += [f"{fit.label}: {note}" for note in fit.notes]
    notes.append(
        "Criteria compare orders only. They cannot choose the transform or the differences."
    )
    python = code.select(study, list(studies.values())[1:])
    return View(panels, _equation(study), verdict, notes=notes, code=python, columns=5)


def suggestion(study: Study) -> View:
    """Show each decision of `auto_fit` with its evidence."""
    found = study.suggestion
    panels = []
    for number, (choice, why, lecture) in enumerate(found.decisions, 1):
        why = why.replace("you asked", "in the season list")
        message = f"{why[0].upper()}{why[1:]} (lecture {lecture})."
        is_long = choice.startswith("d = ") or choice == found.best.label
        panels.append(Panel(f"{number}. {choice}", message=message, span=3 if is_long else 1))
    verdict = f"The controls now hold {found.best.label}. It is a suggestion: judge it at Check."
    python = code.suggestion(study)
    equation = _with_powers(found.best.equation())
    return View(panels, equation, verdict, False, found.best.notes, python, columns=5)


def forecast(study: Study, h: int) -> View:
    f = study.forecast(h)
    words, failed = _whiteness(study)
    table = pd.concat([centre(f), f.interval()], axis=1).rename(index=name_of)
    width = max(table["upper"].iloc[0] - table["lower"].iloc[0], 1e-300)
    decimals = max(3 - int(np.floor(np.log10(width))), 0)  # four figures of the first interval
    form = f"{{:.{decimals}f}}" if decimals < 9 and table.abs().max().max() < 1e12 else "{:.6g}"
    table = table.map(form.format).apply(_minus).rename_axis(None)
    fan = forecast_panel(f, last=max(60, 4 * h))
    fan.title, fan.span = f"Forecast of {_name(study)}", 5
    point, lower, upper = table.iloc[-1]
    verdict = (
        f"{study.fit.label} forecasts {point} at {table.index[-1]}, "
        f"with a 95% interval from {lower} to {upper}"
    )
    notes = list(study.fit.notes)
    if failed:
        notes.insert(0, f"{words}, so do not trust the intervals.")
    rows = np.unique(np.linspace(0, h - 1, MOST_ROWS).round().astype(int))
    title = "With 95% intervals"
    if h > MOST_ROWS:
        title += f": {MOST_ROWS} of the {h} steps"
    panels = [fan, Panel(title, table=table.iloc[rows], span=4)]
    return View(panels, _equation(study), verdict, bool(notes), notes, study.code(h), columns=9)


def _whiteness(study: Study) -> tuple[str, bool]:
    """Return the Ljung–Box test in words, and whether it rejects."""
    test = study.fit.ljung_box(study.lags)
    failed = bool(test.pvalue < SIGNIFICANCE)
    outcome = "the residuals are autocorrelated" if failed else "no autocorrelation is detected"
    words = f"Ljung–Box Q({study.lags}) = {test.statistic:.2f} on {test.df} df"
    return f"{words}, p-value {pvalue_text(test.pvalue)}: {outcome}", failed


def _fit_neighbours(study: Study, report: Callable[[str], None] | None) -> dict[str, Study]:
    """Fit the model and its neighbours. Leave out a neighbour for which the series is too short."""
    candidates = [("this", study), *_neighbours(study)]
    fitted = {}
    for number, (move, candidate) in enumerate(progress(candidates, "Fitting models"), 1):
        if report:
            report(f"fitting model {number} of {len(candidates)}")
        try:
            _ = candidate.fit
        except ValueError:
            if candidate is study:
                raise
        else:
            fitted[move] = candidate
    return fitted


def _neighbours(study: Study) -> Iterator[tuple[str, Study]]:
    """Yield the models that have one order higher or lower by one."""
    for field, letters in (("order", "pq"), ("seasonal", "PQ")):
        if getattr(study, field) is None:
            continue
        for letter, place in zip(letters, (0, 2), strict=True):
            for move, step in (("−1", -1), ("+1", 1)):
                orders = list(getattr(study, field))
                orders[place] += step
                if orders[place] >= 0:
                    changed: dict = {field: tuple(orders)}
                    yield letter + move, replace(study, **changed)


def _equation(study: Study) -> str:
    """Return the fitted equation, with words in place of a long row of dummies."""
    equation = _with_powers(study.fit.equation())
    if not study.dummies:
        return equation
    terms = []
    if "mean" in study.fit.params:
        terms.append("mean")
    if study.drift:
        terms.append("trend")
    errors = equation.split(",  ")[-1]
    return f"y[t] = {' + '.join([*terms, 'dummies', 'u[t]'])},  {errors}"


def _with_powers(equation: str) -> str:
    for typed, raised in POWERS.items():
        equation = equation.replace(typed, raised)
    return equation


def _name(study: Study) -> str:
    name = study.observed.name
    return "your series" if name is None else " ".join(str(name).split())


def _placed(index: pd.Index) -> pd.Index:
    return index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index


def _minus(texts: pd.Series) -> pd.Series:
    return texts.map(lambda text: text.replace("-", "−"), na_action="ignore")
