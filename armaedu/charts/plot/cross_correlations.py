"""The picture of a cross-correlation."""

from typing import Any

from ...inference import cross_correlation
from ...inference.fitting.fitted import Fit
from ...inputs.did_you_mean import with_our_words
from ...inputs.match_by_date import paired
from ...theory.arma import ARMA
from ..lags import lag_panel
from ..marks import band, stems
from ..pyplot import Drawn, figure_of
from .inputs import plain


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

    The band is ±1.96/√n, for n dates that the series share. Lecture 18.

    Parameters
    ----------
    y, x, lags, missing
        As for `ae.ccf`.
    prewhiten : bool, ARMA or Fit
        Filter both by `ae.prewhiten` first, with an AR that AIC chooses or with this model of x.
    title : str
        Plain text.

    Examples
    --------
    >>> x = ae.ARMA().simulate(100, seed=1)
    >>> ae.plot.ccf(x[:-2], x[2:], title="y follows x by two periods")
    <Figure: y follows x by two periods>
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
