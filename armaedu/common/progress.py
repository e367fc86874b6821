"""A progress bar for long searches and Monte Carlo runs."""

import os
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


def progress(items: Iterable[T], label: str = "") -> Iterable[T]:
    """Loop over `items`, showing a bar once the loop has taken a second.

    The bar goes away at the end. Setting ``ARMAEDU_QUIET=1`` in the environment turns it off.

    Parameters
    ----------
    items : iterable
        What to loop over, such as ``range(1000)``.
    label : str
        The text beside the bar.
    """
    if os.environ.get("ARMAEDU_QUIET"):
        return items
    from tqdm.auto import tqdm

    return tqdm(items, desc=label, delay=1, leave=False)
