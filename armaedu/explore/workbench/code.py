"""The Python that gives what each stage of the workbench shows."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .study import Study

IMPORTS = ("import numpy as np", "import armaedu as ae")


def data(study: Study) -> str:
    return "\n".join([*IMPORTS, study.source.code, "ae.plot.series(series)"])


def identify(study: Study, lags: int, with_model: bool) -> str:
    """The fit holds the series on its calendar. A model with no terms serves where it fails."""
    options = study.options
    if not with_model:
        options = {"order": (0, 0, 0)} | {k: v for k, v in options.items() if k == "missing"}
    lines = ["working = fit.y" + "".join(f".diff({lag})" for lag in study.differences)]
    if study.removed:
        rest = arguments({"order": (0, 0, 0), **study.removed, "missing": "drop"})
        lines.append(f"working = ae.fit(working, {rest}).residuals.reindex(working.index)")
    gaps = {"missing": "skip"} if study.working[1].hasnans else {}
    gaps = {"missing": "drop"} if study.is_broken and study.missing == "drop" else gaps
    rest = f", {arguments(gaps)}" if gaps else ""
    lines.append(f"ae.plot.correlogram(working, {lags}{', fit' * with_model}{rest})")
    return _after_fit(study, lines, options)


def estimate(study: Study) -> str:
    return _after_fit(study, ["print(fit)", "ae.plot.roots(fit)"])


def check(study: Study) -> str:
    return _after_fit(study, [f"print(fit.ljung_box({study.lags}))", "ae.plot.diagnostics(fit)"])


def select(study: Study, others: Iterable[Study]) -> str:
    fits = [f"    ae.fit({_series(study)}, {arguments(other.options)})," for other in others]
    report = 'print(f"{each.label:30} AICc {each.aicc:.2f}  BIC {each.bic:.2f}")'
    return _after_fit(
        study, ["rivals = [", *fits, "]", f"for each in [fit, *rivals]:\n    {report}"]
    )


def suggestion(study: Study) -> str:
    gaps = f", missing={study.missing!r}" * study.is_broken
    call = f"suggestion = ae.auto_fit({_series(study)}, period={study.period}{gaps})"
    return "\n".join([*_start(study), call, "print(suggestion)"])


def forecast(study: Study, h: int) -> str:
    ahead = f"fit.forecast({h}){'.exp()' * study.log}"
    lines = [
        f"forecast = power.inverse({ahead})" if study.box_cox else f"forecast = {ahead}",
        f'print(fit, fit.ljung_box({study.lags}), forecast, sep="\\n\\n")',
        "ae.plot.forecast(forecast)",
    ]
    return _after_fit(study, lines)


def arguments(options: Mapping[str, Any]) -> str:
    """Write keyword arguments."""
    return ", ".join(f"{key}={value!r}" for key, value in options.items())


def _series(study: Study) -> str:
    return "power.series" if study.box_cox else "np.log(series)" if study.log else "series"


def _start(study: Study) -> list[str]:
    power = [f"power = ae.box_cox(series, period={study.period})"] * study.box_cox
    return [*IMPORTS, study.source.code, *power]


def _after_fit(study: Study, lines: list[str], options: Mapping[str, Any] | None = None) -> str:
    fit = f"fit = ae.fit({_series(study)}, {arguments(options or study.options)})"
    return "\n".join([*_start(study), fit, *lines])
