"""Draw panels with matplotlib. Pyplot is not told, so no figure outlives its last reference."""

from collections.abc import Sequence
from io import BytesIO
from itertools import chain
from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from .artists import MARKERS  # noqa: F401  (a released path)
from .drawn_panel import DrawnPanel, write_around
from .lettering import POINTS_PER_INCH, TYPE, smallest_type, wrapped
from .marks import COLORS
from .panel import Panel, rows_of
from .stored import RECORD

WIDTH = 9.0  # inches
DPI = 150  # of a stored picture, which is shown at 100 so that it is sharp on a fine screen
WIDE = 5.0  # inches: a wider panel gets more ticks
# A picture of up to this height, in inches, has room on a slide with a title and a caption.
SLIDE_HEIGHT = 3.6
FLATTEST = 0.74  # to reach that height, a picture may be flattened to this share of its own
HEADING_LINE = 0.21  # inches
INDENT = 0.07  # inches from the edge of the picture to its heading
STYLE: Any = {
    "text.parse_math": False,  # a dollar sign in a column name is a dollar sign
    "text.color": COLORS["ink"],
    "font.size": TYPE,
    "axes.edgecolor": COLORS["grey"],
    "axes.labelcolor": "#555555",
    "axes.linewidth": 0.7,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.facecolor": "white",
    "axes.grid": False,
    "xtick.color": "#555555",
    "ytick.color": "#555555",
}


class Picture(Figure):
    """A matplotlib figure that shows itself in a notebook.

    Every function of `ae.plot` returns one, from lecture 0 on.

    Examples
    --------
    >>> picture = ae.plot.series([1, 3, 2], "Three values")
    >>> picture
    <Figure: Three values>
    >>> picture.png()[1:4]
    b'PNG'
    """

    label_height = 0.0  # inches at the top that hold an explorer's label, which a slide cuts off

    def png(self) -> bytes:
        """Return the picture as a PNG file."""
        buffer = BytesIO()
        self.savefig(buffer, format="png", dpi=DPI, metadata={"Software": None})
        return buffer.getvalue()

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data = {"image/png": self.png(), "text/plain": repr(self)}
        metadata = {
            "image/png": {"width": round(100 * self.get_figwidth()), "alt": self.get_label()},
            "needs_background": "light",  # which dark.css looks for
            RECORD: {
                "type_size": round(DPI * smallest_type(self) / POINTS_PER_INCH, 2),
                "label_height": round(DPI * self.label_height),
            },
        }
        return data, metadata

    def __repr__(self) -> str:
        return f"<Figure: {self.get_label()}>"


def draw(
    panels: Sequence[Panel],
    columns: int = 3,
    height: float = 2.6,
    heading: str = "",
    figure: Picture | None = None,
    lead: bool = False,
    *,
    tallest: float = SLIDE_HEIGHT,
) -> Picture:
    """Draw panels in rows of `columns`, each row `height` inches tall, under a `heading`.

    With `lead`, the first panel takes the full height, beside a column of the others. A picture
    that is a little over `tallest` inches is flattened to that, so that it suits a slide.
    """
    rows = rows_of(panels, columns)
    width = WIDTH
    if len(panels) == 1 and panels[0].equal:
        width = height + 1  # a square, and the labels of its vertical axis
    figure = figure or Picture()
    with rc_context(STYLE):
        layout = _page(figure, width, height * len(rows), heading, tallest)
        figure.set_label("; ".join(dict.fromkeys(panel.title for panel in panels)))
        if lead and len(panels) > 1:
            mosaic: Any = [[0, i] for i in range(1, len(panels))]
            grid: Any = [[ax] for ax in figure.subplot_mosaic(mosaic).values()]
            rows, width = [[panel] for panel in panels], width / 2
        else:
            grid = _grid(figure, rows)
        drawn = []
        for row, axes in zip(rows, grid, strict=True):
            column = width / sum(panel.span for panel in row)
            pairs = zip(axes, row, strict=True)
            drawn.append([DrawnPanel(ax, panel, column * panel.span > WIDE) for ax, panel in pairs])
        # How words wrap depends on the room that each panel gets, and that depends on the words.
        # One pass is enough unless a panel depends on its height too.
        needs_height = any(p.equal or p.message or p.table is not None for p in panels)
        for _ in range(2 if needs_height else 1):
            layout.execute(figure)
            for panels_in_row in drawn:
                write_around(panels_in_row)
        for one in chain(*drawn):
            one.write_inside()
    return figure


def draw_on(axes: Sequence[Axes], panels: Sequence[Panel]) -> None:
    """Draw each panel on axes that already exist."""
    with rc_context({"text.parse_math": False}):
        drawn = []
        for ax, panel in zip(axes, panels, strict=True):
            drawn.append(DrawnPanel(ax, panel, ax.bbox.width / ax.figure.dpi + 0.5 > WIDE))
        write_around(drawn)
        for one in drawn:
            one.write_inside()


def _page(
    figure: Picture, width: float, height: float, heading: str, tallest: float
) -> ConstrainedLayoutEngine:
    """Size a figure and write its heading. Return the layout of the room that is left."""
    heading = wrapped(heading, POINTS_PER_INCH * (width - 2 * INDENT))
    above = HEADING_LINE * len(heading.splitlines())
    height += above
    if FLATTEST * height <= tallest:
        height = min(height, tallest)
    height += figure.label_height
    figure.set_size_inches(width, height)
    if heading:
        corner = INDENT / width, 1 - (figure.label_height + INDENT / 2) / height
        place: dict[str, Any] = {"x": corner[0], "y": corner[1], "ha": "left", "in_layout": False}
        figure.suptitle(heading, fontsize=TYPE, linespacing=1.35, **place)
    layout = ConstrainedLayoutEngine(rect=(0, 0, 1, 1 - (figure.label_height + above) / height))
    figure.set(layout_engine=layout, facecolor="white")
    return layout


def _grid(figure: Figure, rows: list[list[Panel]]) -> list[list[Axes]]:
    """Return axes for each row of panels. Where rows are alike, their columns line up."""
    spans = [[panel.span for panel in row] for row in rows]
    if all(row == spans[0] for row in spans):
        axes = figure.subplots(len(rows), len(rows[0]), squeeze=False, width_ratios=spans[0])
        return list(axes.tolist())
    strips, grid = figure.add_gridspec(len(rows), 1), []
    for i, ratios in enumerate(spans):
        cells = strips[i].subgridspec(1, len(ratios), width_ratios=ratios)
        grid.append([figure.add_subplot(cells[j]) for j in range(len(ratios))])
    return grid
