"""Read one series from a file as people download and save them.

A file becomes rows of text (`files`, `text`, `stata`) and then tables (`tables`, `wide`), which
offer series (`series_in_table`). The chosen one (`wanted_series`) gets its values (`numbers`) and
its dates (`time_axis`, `frequency`). `read` runs these steps; `plain` is a short cut.
"""

from ...errors import AmbiguousFileError
from ...moved import forwarding
from .read import read_series

__all__ = ["AmbiguousFileError", "read_series"]
__getattr__ = forwarding(__name__)
