"""A panel, and how panels fill rows."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import pandas as pd

from ..printing.formats import rounded
from .marks import Mark

Range: TypeAlias = tuple[float, float]


@dataclass(eq=False)
class Panel:
    """One set of axes with its marks, or one small table.

    Attributes
    ----------
    xlim, ylim : (float, float), optional
        The range to show. It widens if the data leave it, unless `clip` is set.
    message : str
        A sentence laid over the panel, such as why a quantity does not exist.
    span : int
        The width, in columns.
    equal : bool
        Whether both axes have one scale, so that circles are round.
    whole_x : bool
        Whether to tick whole numbers only, as for lags.
    xticks, yticks : dict, optional
        Positions and their labels, in place of the usual ticks. An empty dict leaves the axis out.
    percent : bool
        Whether to write the y axis in per cent.
    log_y : bool
        Whether the heights are logarithms to base 10, so that 2 is ticked as 100.
    table : DataFrame, optional
        Shown in place of axes.
    """

    title: str
    marks: Sequence[Mark] = field(default_factory=list)
    xlabel: str = ""
    ylabel: str = ""
    xlim: Range | None = None
    ylim: Range | None = None
    message: str = ""
    span: int = 1
    clip: bool = False
    equal: bool = False
    whole_x: bool = False
    xticks: dict[float, str] | None = None
    table: pd.DataFrame | None = None
    yticks: dict[float, str] | None = None
    percent: bool = False
    log_y: bool = False

    @property
    def legend(self) -> list[Mark]:
        """The marks that have a legend entry, one for each label."""
        return list({m.label: m for m in self.marks if m.label and m.kind != "text"}.values())

    @property
    def cells(self) -> list[list[str]]:
        """The table as text, with its headings."""
        if self.table is None:
            return []
        rows = [[self.table.index.name or "", *self.table.columns], *self.table.itertuples()]
        return [[_cell(value) for value in row] for row in rows]


def rows_of(panels: Sequence[Panel], columns: int) -> list[list[Panel]]:
    """Fill rows from the left. A row that is not full is stretched."""
    rows: list[list[Panel]] = []
    for panel in panels:
        if not rows or sum(p.span for p in rows[-1]) + panel.span > columns:
            rows.append([])
        rows[-1].append(panel)
    return rows


def _cell(value: object) -> str:
    if isinstance(value, float):
        return "" if pd.isna(value) else rounded(value).replace("-", "−")
    return str(value)
