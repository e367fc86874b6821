"""Read one series from a file as people download and save them.

A file becomes rows of text (`files`, `text`), the rows become tables (`tables`), the tables offer
series (`offers`), and the chosen one gets its numbers (`numbers`) and its index (`timeline`).
"""

from armaedu.data.reader.questions import AmbiguousFileError
from armaedu.data.reader.read import read_series

__all__ = ["AmbiguousFileError", "read_series"]
