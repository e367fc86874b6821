"""Pictures of models, fits and forecasts."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np

from ...inference.fitting.fitted import Fit
from ...inference.forecasting.outcomes import outcomes
from ...inference.vector.fitted import VectorFit
from ...inputs.arguments import MAX_LAGS, choice, integer, probability
from ...inputs.did_you_mean import with_our_words
from ...inputs.series import as_series
from ...theory.arma import ARMA
from ...theory.forecast import Forecast, LevelForecast
from ...theory.varma import VARMA
from ..lags import correlogram_panel, pi_panel, psi_panel, zoomed
from ..panel import Panel
from ..paths import forecast_panel, path_panel, visible_path
from ..pyplot import Drawn, figure_of
from ..residuals import residual_panels
from ..roots import roots_panel
from ..vector import eigenvalue_panel, response_panels
from .inputs import T, by_label, expect, plain, process_of  # noqa: F401  (T is a released path)
from .values import in_rows

SHORT = {"path": "path", "roots": "inverse roots", "acf": "ACF", "pacf": "PACF"}
SHORT |= {"psi": "ψ weights", "pi": "π weights"}


def roots(model: ARMA | Fit | VARMA | VectorFit, inverse: bool = True, *, ax: Any = None) -> Drawn:
    """Draw the inverse roots of a model or a fit, or with ``inverse=False`` the roots.

    For several series, the inverse roots are the eigenvalues of the companion matrix.

    A model is stationary if its AR inverse roots lie inside the unit circle. Lecture 4.

    Examples
    --------
    >>> ae.plot.roots(ae.ARMA(ar=[1.0, -0.5]))
    <Figure: Inverse roots: stable inside>
    """
    if isinstance(model, VARMA | VectorFit):
        return figure_of([eigenvalue_panel(_vector_process(model), inverse)], height=3.4, ax=ax)
    return figure_of([roots_panel(process_of(model), inverse)], height=3.4, ax=ax)


@with_our_words
def correlogram(
    y: Any,
    lags: int | None = None,
    model: ARMA | Fit | None = None,
    *,
    show: Sequence[str] = ("acf", "pacf"),
    bartlett: bool = False,
    method: str = "durbin-levinson",
    missing: str = "raise",
    scale: str = "each",
    ax: Any = None,
) -> Drawn:
    """Draw the ACF and PACF of a series with 95% bands, or those of a model.

    The band is ±1.96/√n. The ACF of an MA(q) is zero after lag q, and the PACF of an AR(p) after
    lag p. Lectures 1 and 5; `textbook.acf` and `textbook.pacf`.

    Parameters
    ----------
    y : series, ARMA, or dict of them by label
        The observations, or a model for its theory alone.
    lags : int, optional
        The longest lag: 20 by default, or a third of a short series.
    model : ARMA or Fit, optional
        A model whose theory is drawn over the sample.
    show : sequence of {"acf", "pacf"}
        The panels for each series.
    bartlett, method, missing
        As for `acf_band` and `pacf`.
    scale : {"each", "same", "full"}
        A vertical axis that suits each sample, one that suits them all, or −1 to 1.

    Examples
    --------
    >>> lake = ae.datasets.load("lake_huron")
    >>> ae.plot.correlogram(lake, lags=12)
    <Figure: ACF; PACF>
    """
    choice(scale, "scale", ("each", "same", "full"))
    kinds = [choice(kind, "Each entry of show", ("acf", "pacf")) for kind in _listed(show)]
    drawn: list[Panel] = []
    process: ARMA | None
    for label, item in by_label(y).items():
        if isinstance(item, ARMA):
            values, process, longest = None, item, MAX_LAGS
        else:
            values = as_series(item, missing, 4, varying=True, can_skip=True).to_numpy()
            process, longest = None if model is None else process_of(model), len(values) - 1
        n = min(20, longest // 3) if lags is None else integer(lags, "lags", 1, longest)
        for kind in kinds:
            drawn.append(correlogram_panel(kind, values, process, n, bartlett, method))
            drawn[-1].title = f"{label}: {kind.upper()}".removeprefix(": ")
        if scale == "each" and values is not None:
            zoomed(*drawn[-len(kinds) :])
    return in_rows(zoomed(*drawn) if scale == "same" else drawn, len(kinds), 2.2, ax=ax)


def models(
    items: ARMA | Mapping[str, ARMA],
    show: Sequence[str] = ("path", "acf", "pacf"),
    n: int = 200,
    lags: int = 16,
    seed: int = 1,
    sample: bool = False,
    *,
    ax: Any = None,
) -> Drawn:
    """Draw a row of panels for each model, all driven by the same shocks.

    So the paths differ only because the coefficients do. Lecture 2.

    Parameters
    ----------
    items : ARMA, or dict of them by label
        The models.
    show : sequence of {"path", "roots", "acf", "pacf", "psi", "pi"}
        The panels in a row. If there is only one, the models go side by side.
    n, lags, seed : int
        The length of the path, the longest lag, and the seed of the shocks.
    sample : bool
        Draw the path's own ACF and PACF under the theory.

    Examples
    --------
    >>> ae.plot.models({"slow": ae.ARMA(ar=[0.9]), "fast": ae.ARMA(ar=[0.2])}, show="acf")
    <Figure: slow: ACF; fast: ACF>
    """
    show = _listed(show)
    n, lags = integer(n, "n", 2), integer(lags, "lags", 1, MAX_LAGS)
    drawn = []
    for label, item in by_label(items).items():
        m = process_of(item)
        y = visible_path(m, n, seed)
        row = [_panel_of(kind, m, y, n, lags, sample) for kind in show]
        if label:
            row[0].title = f"{label}: {SHORT[show[0]]}"
        drawn += row
    if sample and {"acf", "pacf"} & set(show):
        zoomed(*(p for p, kind in zip(drawn, cycle(show)) if kind in ("acf", "pacf")))
    return in_rows(drawn, len(show), 2.2 if "roots" in show else 1.8, ax=ax)


@with_our_words
def responses(
    model: VARMA | VectorFit | Mapping[str, VARMA | VectorFit],
    lags: int = 12,
    *,
    orthogonal: bool = False,
    cumulative: bool = False,
    ax: Any = None,
) -> Drawn:
    """Draw impulse responses, with a row for each series and a column for each shock.

    Entry (i, j) of Ψ[h] is the response of series i to shock j, h periods later. Lecture 16.

    Parameters
    ----------
    model : VARMA, a fit of one, or a dict of them by label
        Several are laid over one another, with their series matched by name.
    lags : int
        The longest lag.
    orthogonal : bool
        Use uncorrelated shocks of one standard deviation, as in `VARMA.impulse_response`.
    cumulative : bool
        Add the responses up. For a model of differences, that gives the response of the level.

    Examples
    --------
    >>> ae.plot.responses(ae.VARMA(ar=[[[0.5, 0.1], [0.0, 0.3]]]), lags=6)
    <Figure: y1 shock → y1; y2 shock → y1; y1 shock → y2; y2 shock → y2>
    """
    processes = {label: _vector_process(item) for label, item in by_label(model).items()}
    k = integer(max(m.k for m in processes.values()), "The number of series in a picture", 1, 6)
    choice(cumulative, "cumulative", (False, True))
    drawn = response_panels(processes, integer(lags, "lags", 1, MAX_LAGS), orthogonal, cumulative)
    return figure_of(drawn, k, 2.1, ax=ax)


@with_our_words
def forecast(
    f: Forecast | LevelForecast,
    actual: Any = None,
    last: int | None = None,
    *,
    levels: float | tuple[float, ...] = (0.8, 0.95),
    title: str = "",
    ylabel: str = "",
    ax: Any = None,
) -> Drawn:
    """Draw forecasts and their intervals after the series.

    A 95% interval is the forecast ± 1.96 standard errors. Lecture 11; `textbook.forecast`.

    Parameters
    ----------
    f : Forecast
        From ``model.forecast(y, h)`` or ``fit.forecast(h)``.
    actual : series, optional
        What happened, matched by date. Without dates: the next values, or the whole series.
    last : int, optional
        How many observations to show; all of them by default.
    levels : float or tuple of float
        The coverage of each interval.
    title, ylabel : str
        Plain text.

    Examples
    --------
    >>> ae.plot.forecast(ae.ARMA(ar=[0.5], mean=10).forecast([9, 14], 3))
    <Figure: Forecast>
    """
    expect(f, (Forecast, LevelForecast), "a forecast, such as fit.forecast(8)")
    plain(title=title, ylabel=ylabel)
    actual = None if actual is None else outcomes(f, actual)
    coverages = tuple(probability(level, "Each of levels") for level in np.ravel(levels).tolist())
    panel = forecast_panel(f, actual, last and integer(last, "last", 1), coverages)
    panel.title, panel.ylabel = title or panel.title, ylabel
    return figure_of([panel], height=3.1, ax=ax)


@with_our_words
def diagnostics(fit: Fit, lags: int | None = None, *, ax: Any = None) -> Drawn:
    """Draw a fit's residuals, their ACF and histogram, and Ljung–Box p-values up to `lags`.

    If the model is right, the residuals are white noise: about 95% of their ACF is inside the band,
    and the p-values are large. Lecture 12; `textbook.ljung_box`.

    Examples
    --------
    >>> lake = ae.datasets.load("lake_huron")
    >>> ae.plot.diagnostics(ae.fit(lake, order=(2, 0, 0)), lags=10)
    <Figure: Residuals; Residual ACF; Distribution; Ljung–Box p-values>
    """
    expect(fit, Fit, "a fitted model, such as ae.fit(y, order=(1, 0, 1))")
    return figure_of(residual_panels(fit, lags), columns=2, height=2.4, ax=ax)


def _panel_of(kind: str, m: ARMA, y: np.ndarray, n: int, lags: int, sample: bool) -> Panel:
    match choice(kind, "Each entry of show", SHORT):
        case "path":
            return path_panel(m, y, n=n)
        case "roots":
            return roots_panel(m)
        case "psi":
            return psi_panel(m, lags)
        case "pi":
            return pi_panel(m, lags)
    return correlogram_panel(kind, y if sample else None, m, lags)


def _listed(show: Sequence[str]) -> list[str]:
    if not np.iterable(show) or not len(show):
        raise ValueError(f'show must name a panel or several, as in ("acf", "pacf"), not {show!r}.')
    return [show] if isinstance(show, str) else list(show)


def _vector_process(model: Any) -> VARMA:
    wanted = "a model of several series, such as ae.fit_var(data, 1)"
    return expect(getattr(model, "process", model), VARMA, wanted)
