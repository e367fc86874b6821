"""A view as a matplotlib figure. Imported late, since a live explorer needs no matplotlib."""

import re

from ...charts.drawing import Picture, draw
from .view import CAPTION, SUBSCRIPTS, View


def heading(view: View) -> str:
    """Return the equation and the verdict as two lines of plain text."""
    equation = re.sub(r"\[(.*?)\]", lambda part: part[1].translate(SUBSCRIPTS), view.equation)
    return f"{equation.replace('-', '−')}\n{view.verdict}"


def labelled(view: View) -> Picture:
    """Draw a view under a label, so that nobody takes it for the live explorer."""
    lines = f"\N{ZERO WIDTH SPACE}\n{heading(view)}"  # the first is left for the label
    figure = draw(view.panels, view.columns, 2.3, lines, lead=view.lead)
    plate = {"facecolor": "#f9e7bf", "edgecolor": "none", "boxstyle": "round"}
    top = 1 - 0.06 / figure.get_figheight()
    figure.text(0.012, top, CAPTION, va="top", size=9.5, color="#222222", bbox=plate)
    return figure
