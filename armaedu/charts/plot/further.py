"""Pictures of cross-correlations, spectra and the shape of the shocks."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...inference import cross_correlation
from ...inference.fitting.fitted import Fit
from ...inference.periodogram import periodogram
from ...inputs.arguments import choice
from ...inputs.did_you_mean import with_our_words
from ...inputs.match_by_date import paired
from ...inputs.series import as_series
from ...theory.arma import ARMA
from ..lags import lag_panel, zoomed
from ..marks import band, stems, vline
from ..pyplot import Drawn, figure_of
from ..residuals import qq_panel
from ..spectra import spectrum_panel
from .inputs import by_label, named, plain, process_of, rules
from .values import in_rows


@with_our_words
def ccf(
    y: Any,
    x: Any,
    lags: int = 10,
    *,
    prewhiten: bool | ARMA | Fit = False,
    title: str = "",
    missing: str = "raise",
    ax: Any = None,
) -> Drawn:
    """Draw the correlation of y[t] with x[t-k]. Its band holds if either series is white noise.

    Parameters
    ----------
    y, x, lags, missing
        As for `ae.ccf`.
    prewhiten : bool, ARMA or Fit
        Filter both by `ae.prewhiten` first, with an AR that AIC chooses or with this model of x.
    title : str
        Plain text.
    """
    plain(title=title)
    y, x = paired(y, x, ("y", "x"), missing)
    if prewhiten is not False:
        model = None if prewhiten is True else prewhiten
        y, x = cross_correlation.prewhiten(y, x, model, missing="drop")
    r, half = cross_correlation.ccf(y, x, lags, missing="drop"), 1.96 / len(y) ** 0.5
    follower, leader = (y.name, x.name) if None not in (y.name, x.name) else ("y", "x")
    title = title or f"Correlation of {follower} with {leader}, k periods earlier"
    marks = [
        band([-lags - 0.5, lags + 0.5], -half, half, color="grey", label="95% band"),
        stems(r.index, r),
    ]
    title += "" if prewhiten is False else ", prewhitened"
    return figure_of([lag_panel(title, marks, xlabel="lag k")], ax=ax)


@with_our_words
def spectrum(
    y: Any,
    model: ARMA | Fit | None = None,
    *,
    span: int = 1,
    log: bool = True,
    title: str = "",
    at: Any = None,
    missing: str = "raise",
    ax: Any = None,
) -> Drawn:
    """Draw the periodogram of a series, the spectrum of a model, or one over the other.

    Parameters
    ----------
    y : series, ARMA, Fit, or dict of them by label
        The observations, or a model for its theory alone. Each gets a panel.
    model : ARMA or Fit, optional
        A model of y to draw over the periodogram. If a fit has differences, pass y differenced.
    span, missing
        As for `ae.periodogram`.
    log : bool
        Use a logarithmic vertical axis.
    title : str
        Plain text.
    at : number or dict, optional
        Frequencies to rule a line at, by label, such as ``{"a year": 1 / 12}``.
    """
    plain(title=title)
    choice(log, "log", (False, True))
    drawn, items = [], by_label(y)
    for label, item in items.items():
        if isinstance(item, ARMA | Fit):
            panel = spectrum_panel(None, process_of(item), log)
        else:
            sample = periodogram(item, span, missing=missing)
            if isinstance(model, Fit) and model._spec.lost and _is_level(item, model):
                raise ValueError(
                    f"The spectrum of {model.label} is that of the differences, so draw it over "
                    "those: pass y.diff(), with .diff(period) for a seasonal difference."
                )
            panel = spectrum_panel(sample, None if model is None else process_of(model), log)
            panel.title += f", averaged over {span} frequencies" * (span > 1 and model is None)
        panel.title = label or title or panel.title
        panel.marks = [*rules(at, vline), *panel.marks]
        drawn.append(panel)
    if log and len(drawn) > 1 and any(panel.marks for panel in drawn):  # one scale, to compare by
        zoomed(*drawn)
    return in_rows(drawn, 1, 2.3, title if isinstance(y, Mapping) else "", ax=ax)


def _is_level(y: Any, fit: Fit) -> bool:
    return np.array_equal(as_series(y, "drop"), fit.y.dropna())


def qq(values: Any, title: str = "", *, ax: Any = None) -> Drawn:
    """Draw sorted values against normal quantiles. Heavy tails bend away from the line.

    Parameters
    ----------
    values : sequence, Fit, or dict of them by label
        A fit gives its residuals. Each gets a panel.
    title : str
        Plain text.
    """
    plain(title=title)
    items = {k: v.residuals if isinstance(v, Fit) else v for k, v in by_label(values).items()}
    drawn = [
        qq_panel(sample.to_numpy(), label or title or "Normal QQ plot")
        for label, sample in named(items, dated=False).items()
    ]
    return in_rows(drawn, 1, 2.6, title if isinstance(values, Mapping) else "", ax=ax)
