"""The picture of a periodogram or a spectrum."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...inference.fitting.fitted import Fit
from ...inference.periodogram import periodogram
from ...inputs.arguments import choice
from ...inputs.did_you_mean import with_our_words
from ...inputs.series import as_series
from ...theory.arma import ARMA
from ..lags import zoomed
from ..marks import vline
from ..pyplot import Drawn
from ..spectra import spectrum_panel
from .inputs import by_label, plain, process_of, rules
from .values import in_rows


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

    The spectrum of an ARMA is σ²|θ(z)|²/|φ(z)|² at z = exp(−2πiν). Lecture 19.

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

    Examples
    --------
    >>> ae.plot.spectrum(ae.ARMA(ar=[1.0, -0.5]), title="A cycle")
    <Figure: A cycle>
    """
    plain(title=title)
    choice(log, "log", (False, True))
    drawn, items = [], by_label(y)
    for label, item in items.items():
        if isinstance(item, ARMA | Fit):
            panel = spectrum_panel(None, process_of(item), log)
        else:
            sample = periodogram(item, span, missing=missing)
            if isinstance(model, Fit) and model.specification.lost and _is_level(item, model):
                raise ValueError(
                    f"The spectrum of {model.label} is that of the differences, so draw it over "
                    "those: pass y.diff(), with .diff(period) for a seasonal difference."
                )
            panel = spectrum_panel(sample, None if model is None else process_of(model), log)
            if span > 1 and model is None:
                panel.title += f", averaged over {span} frequencies"
        panel.title = label or title or panel.title
        panel.marks = [*rules(at, vline), *panel.marks]
        drawn.append(panel)
    if log and len(drawn) > 1 and any(panel.marks for panel in drawn):  # one scale, to compare by
        zoomed(*drawn)
    return in_rows(drawn, 1, 2.3, title if isinstance(y, Mapping) else "", ax=ax)


def _is_level(y: Any, fit: Fit) -> bool:
    return np.array_equal(as_series(y, "drop"), fit.y.dropna())
