"""What a picture stored in a notebook says about itself, for those who read it without running it.

The output's metadata has a dict under `RECORD`, with sizes in the picture's own pixels:
"type_size" is that of its smallest type, and "label_height" is that of the strip at the top of an
explorer's picture which says to run the cell.
"""

from collections.abc import Mapping
from typing import Any

RECORD = "armaedu"
EXPLORER_PREFIX = "<Explorer"  # how the plain text of an explorer's output begins


def is_explorer_output(output: Mapping[str, Any]) -> bool:
    """Say whether an output of a notebook's cell is an explorer, live or stored."""
    text = output.get("data", {}).get("text/plain", "")
    return "".join(text).startswith(EXPLORER_PREFIX)  # a file may hold the text as a list of lines
