"""Panels for several series at once: eigenvalues, impulse responses and cross-correlations."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np

from ..inputs.arguments import Array
from ..theory.varma import VARMA
from .lags import lag_panel
from .marks import Mark, line, points, stems
from .panel import Panel
from .roots import circle_panel

MODEL_COLORS = ("orange", "green", "purple", "ink")


def eigenvalue_panel(model: VARMA, inverse: bool = True) -> Panel:
    """Show the eigenvalues, or their reciprocals, which are the roots of det Φ(z)."""
    panel = circle_panel(model.eigenvalues, model.ma_eigenvalues, inverse)
    panel.title = panel.title.replace("Inverse roots", "Eigenvalues")
    return panel


def dotted_line(y: Array, color: str, label: str = "") -> list[Mark]:
    """Mark a sequence from lag 0."""
    h = np.arange(len(y))
    return [points(h, y, color=color, size=0.8), line(h, y, color=color, label=label)]


def response_panels(
    models: Mapping[str, VARMA], lags: int, orthogonal: bool, cumulative: bool
) -> list[Panel]:
    """Return a row for each series and a column for each shock. Models are matched by name."""
    names, responses = next(iter(models.values())).names, {}
    for label, model in models.items():
        if set(model.names) != set(names):
            raise ValueError(
                f"The models must be of the same series, but one has {list(names)} and another "
                f"{list(model.names)}. Draw them separately."
            )
        order = [model.names.index(name) for name in names]
        values = model.impulse_response(lags, orthogonal)[:, order][:, :, order]
        responses[label] = values.cumsum(axis=0) if cumulative else values
    panels = []
    for i, series in enumerate(names):
        row = np.append([values[:, i] for values in responses.values()], 0)
        room = 0.08 * np.ptp(row)  # one scale for a row, since it has one unit
        for j, shock in enumerate(names):
            marks = []
            for (label, values), color in zip(responses.items(), cycle(MODEL_COLORS)):
                marks += dotted_line(values[:, i, j], color, label if i == j == 0 else "")
            ylabel = "" if j else "total response" if cumulative else "response"
            ylim = (row.min() - room, row.max() + room)
            panels.append(lag_panel(f"{shock} shock → {series}", marks, ylabel=ylabel, ylim=ylim))
    return panels


def cross_correlation_panel(y: Array, model: VARMA, lags: int) -> Panel:
    """Show the correlation of the first series with the second, h periods earlier."""
    h = np.arange(-lags, lags + 1)
    z = (y - y.mean(axis=0)) / y.std(axis=0)
    sample = np.correlate(np.pad(z[:, 0], lags), z[:, 1], "valid") / len(z)
    marks, message = [stems(h, sample, label="sample")], ""
    if model.is_stationary:
        gamma = model.acovf(lags)
        theory = np.append(gamma[:0:-1, 1, 0], gamma[:, 0, 1])  # Γ(−h) = Γ(h)′
        theory /= np.sqrt(gamma[0, 0, 0] * gamma[0, 1, 1])
        marks.append(points(h, theory, color="orange", shape="ring", label="theory"))
    else:
        message = "Not stable: no theoretical correlations exist."
    return lag_panel(
        "Cross-correlation", marks, xlabel="lag of y₂", ylim=(-1.08, 1.08), message=message
    )
