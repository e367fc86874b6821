"""Figures that pyplot knows of, so that ``plt.savefig`` and ``plt.show`` find them."""

import sys
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from matplotlib import get_backend
from matplotlib import pyplot as plt
from matplotlib._pylab_helpers import Gcf
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .drawing import Picture, draw, draw_on
from .panel import Panel

Drawn: TypeAlias = Any  # a figure, or the axes that the caller gave
MOST_OPEN = 10  # older figures leave pyplot, so a loop that saves hundreds holds on to none


class PyplotPicture(Picture):
    """A picture that a notebook shows once: as the value of its cell, or when the cell ends."""

    def show(self, warn: bool = True) -> None:
        """Show the picture now."""
        if _inline():
            _display(self)
        else:
            super().show(warn)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        if shell := _inline():
            plt.close(self)
            for formatter in shell.display_formatter.formatters.values():
                if Figure in formatter.type_printers:
                    formatter.for_type(Picture, _leave_alone)
        return super()._repr_mimebundle_()


def figure_of(
    panels: Sequence[Panel],
    columns: int = 3,
    height: float = 2.6,
    heading: str = "",
    ax: Any = None,
) -> Drawn:
    """Draw panels on a new current figure and return it; or on `ax`, and return that."""
    if ax is not None:
        axes = list(np.ravel(ax))
        if not all(isinstance(one, Axes) for one in axes):
            raise TypeError(f"ax must be matplotlib axes, from plt.subplots(), not {ax!r:.60}.")
        if len(axes) != len(panels):
            raise ValueError(
                f"This picture has {len(panels)} panels, but ax holds {len(axes)}. Pass axes for "
                f"each, as from plt.subplots(1, {len(panels)}), or leave out ax."
            )
        draw_on(axes, panels)
        return ax
    ours = [figure for figure in _open_figures() if isinstance(figure, Picture)]
    for old in ours[: 1 - MOST_OPEN]:
        _retire(old)
    _keep_order()
    figure: Any = plt.figure(FigureClass=PyplotPicture)
    try:
        return draw(panels, columns, height, heading, figure)
    except BaseException:
        plt.close(figure)
        raise


def _keep_order() -> None:
    """If the running cell ends with a picture, show the figures that were made before it first.

    Python passes a cell's value to `sys.displayhook`. IPython sets that again for each cell.
    """
    shell = _inline()
    if shell is None or sys.displayhook is not shell.displayhook:
        return

    def show_value(value: object) -> None:
        waiting = _open_figures()
        if isinstance(value, Picture) and value in waiting:
            for earlier in waiting[: waiting.index(value)]:
                _retire(earlier)
        shell.displayhook(value)

    sys.displayhook = show_value


def _open_figures() -> list[Any]:
    return [manager.canvas.figure for manager in Gcf.get_all_fig_managers()]


def _retire(figure: Any) -> None:
    """Take a figure from pyplot. A notebook shows it first."""
    plt.close(figure)
    if _inline():
        _display(figure)


def _display(figure: Figure) -> None:
    from IPython.display import display

    display(figure)


def _leave_alone(_: Picture) -> None:
    """Stand in for IPython's way of drawing figures, which would replace the picture's own."""


def _inline() -> Any:
    """Return the IPython shell if figures are shown under a notebook's cells, or else None."""
    return sys.modules["IPython"].get_ipython() if get_backend().endswith("inline") else None
