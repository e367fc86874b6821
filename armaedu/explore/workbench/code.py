"""The Python that gives what each stage of the workbench shows."""

from collections.abc import Iterable

from .program import IMPORTS, arguments
from .study import Study


def data(study: Study) -> str:
    return "\n".join([*IMPORTS, study.source.code, "ae.plot.series(series)"])


def identify(study: Study, lags: int, with_model: bool) -> str:
    """The fit holds the series on its calendar. A model with no terms serves where it fails."""
    options = study.options
    if not with_model:
        options = {"order": (0, 0, 0)}
        if "missing" in study.options:
            options["missing"] = study.missing
    statements = ["working = fit.y" + "".join(f".diff({lag})" for lag in study.differences)]
    if study.removed:
        rest = arguments({"order": (0, 0, 0), **study.removed, "missing": "drop"})
        statements.append(f"working = ae.fit(working, {rest}).residuals.reindex(working.index)")
    plotted = ["working", str(lags)]
    if with_model:
        plotted.append("fit")
    if study.is_broken and study.missing == "drop":
        plotted.append("missing='drop'")
    elif study.working[1].hasnans:
        plotted.append("missing='skip'")
    statements.append(f"ae.plot.correlogram({', '.join(plotted)})")
    return study.program.after_fit(options, *statements)


def estimate(study: Study) -> str:
    return study.program.after_fit(study.options, "print(fit)", "ae.plot.roots(fit)")


def check(study: Study) -> str:
    test = f"print(fit.ljung_box({study.lags}))"
    return study.program.after_fit(study.options, test, "ae.plot.diagnostics(fit)")


def select(study: Study, others: Iterable[Study]) -> str:
    fits = [f"    {study.program.fit_call(other.options)}," for other in others]
    return study.program.after_fit(
        study.options,
        "others = [",
        *fits,
        "]",
        "for each in [fit, *others]:",
        '    print(f"{each.label:30} AICc {each.aicc:.2f}  BIC {each.bic:.2f}")',
    )


def suggestion(study: Study) -> str:
    options: dict[str, int | str] = {"period": study.period}
    if study.is_broken:
        options["missing"] = study.missing
    call = f"suggestion = ae.auto_fit({study.program.series}, {arguments(options)})"
    return study.program.after_reading(call, "print(suggestion)")


def forecast(study: Study, h: int) -> str:
    return study.code(h)
