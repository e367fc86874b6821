"""A table that is too long for one slide, cut into several that each repeat its head."""

import math
import re

LONGEST = 12  # rows that fit under a title without making the type small
ROWS = 10  # at most, in each part of a longer table
BODY = re.compile(r"(?P<before>.*?<tbody[^>]*>)(?P<rows>.*?)(?P<after></tbody>.*)", re.S)
ROW = re.compile(r"<tr\b.*?</tr>", re.S)


def cut_table(html: str) -> list[str]:
    """Return the HTML for each slide. Anything but one long table comes back whole."""
    table = BODY.fullmatch(html) if html.count("<table") == 1 else None
    rows = ROW.findall(table["rows"]) if table else []
    if table is None or len(rows) <= LONGEST or "<figure" in html:
        return [html]
    length = math.ceil(len(rows) / math.ceil(len(rows) / ROWS))
    parts: list[list[str]] = [[]]
    spanned = 0  # rows still to come that share a cell with an earlier row
    for row in rows:
        if len(parts[-1]) >= length and spanned == 0:
            parts.append([])
        parts[-1].append(row)
        spans = [int(span) for span in re.findall(r'rowspan="(\d+)"', row)]
        spanned = max(spanned, 1, *spans) - 1
    return [table["before"] + "".join(part) + table["after"] for part in parts]
