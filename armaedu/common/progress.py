"""A progress bar for long searches and Monte Carlo runs."""

import sys
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


def progress(items: Iterable[T], label: str = "") -> Iterable[T]:
    """Loop over `items`, showing a bar once the loop has taken a second.

    The bar goes away at the end, and a notebook that is run by a program shows none.

    Parameters
    ----------
    items : iterable
        What to loop over, such as ``range(1000)``.
    label : str
        The text beside the bar.
    """
    if _unattended():
        return items
    from tqdm.auto import tqdm

    return tqdm(items, desc=label, delay=1, leave=False)


def _unattended() -> bool:
    """Say whether this is a notebook kernel whose client, like nbval, has no person to ask."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    request = getattr(shell, "parent_header", None) or {}
    return request.get("content", {}).get("allow_stdin") is False
