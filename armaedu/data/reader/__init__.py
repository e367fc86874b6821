"""Read one series from a file as people download and save them.

A file becomes rows of text (`files`, `text`) and then tables (`tables`, `wide`), which offer
series (`series_in_table`). The chosen one (`wanted_series`) gets its values (`numbers`) and its
dates (`dates` reads a cell, `date_columns` a row, `timeline` a column). `read` runs these steps.
"""

from .questions import AmbiguousFileError
from .read import read_series

__all__ = ["AmbiguousFileError", "read_series"]
