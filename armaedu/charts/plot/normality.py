"""The normal QQ plot."""

from collections.abc import Mapping
from typing import Any

from ...inference.fitting.fitted import Fit
from ..pyplot import Drawn
from ..residuals import qq_panel
from .inputs import by_label, named, plain
from .values import in_rows


def qq(values: Any, title: str = "", *, ax: Any = None) -> Drawn:
    """Draw sorted values against normal quantiles. Heavy tails bend away from the line.

    Normal values lie near the line. Lecture 12.

    Parameters
    ----------
    values : sequence, Fit, or dict of them by label
        A fit gives its residuals. Each gets a panel.
    title : str
        Plain text.

    Examples
    --------
    >>> lake = ae.datasets.load("lake_huron")
    >>> ae.plot.qq(ae.fit(lake, order=(2, 0, 0)))
    <Figure: Normal QQ plot>
    """
    plain(title=title)
    items = {k: v.residuals if isinstance(v, Fit) else v for k, v in by_label(values).items()}
    drawn = [
        qq_panel(sample.to_numpy(), label or title or "Normal QQ plot")
        for label, sample in named(items, dated=False).items()
    ]
    return in_rows(drawn, 1, 2.6, title if isinstance(values, Mapping) else "", ax=ax)
