"""A view as a matplotlib figure. Imported late, since a live explorer needs no matplotlib."""

import re

from ...charts.drawing import Picture, draw
from ...charts.lettering import TYPE
from .view import CAPTION, SUBSCRIPTS, View

LABEL_HEIGHT = 0.28  # inches
TALLEST = 4.5  # inches: an explorer has nearly all of its slide


def heading(view: View) -> str:
    """Return the equation and the verdict as two lines of plain text."""
    equation = re.sub(r"\[(.*?)\]", lambda part: part[1].translate(SUBSCRIPTS), view.equation)
    return f"{equation.replace('-', '−')}\n{view.verdict}".strip()


def labelled(view: View) -> Picture:
    """Draw a view under a label, so that nobody takes it for the live explorer."""
    figure = Picture()
    figure.label_height = LABEL_HEIGHT
    draw(view.panels, view.columns, 2.3, heading(view), figure, view.lead, tallest=TALLEST)
    plate = {"facecolor": "#f9e7bf", "edgecolor": "none", "boxstyle": "round"}
    middle = 1 - LABEL_HEIGHT / 2 / figure.get_figheight()
    figure.text(0.012, middle, CAPTION, va="center", size=TYPE, color="#222222", bbox=plate)
    return figure
