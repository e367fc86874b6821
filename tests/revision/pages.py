"""Read the pages to revise from."""

import re

import nbformat

from tests.lectures.claims import Lecture, plain
from tools.refresh import ROOT


class Page(Lecture):
    """A notebook whose claims can be tested as a lecture's are."""

    def __init__(self, path):
        self.path = ROOT / path
        self.cells = nbformat.read(self.path, 4).cells
        self.text = "\n\n".join(c.source for c in self.cells if c.cell_type == "markdown")
        self.prose = plain(self.text)

    def sections(self):
        """The text under each heading of the second level."""
        pieces = re.split(r"^## (.*)$", self.text, flags=re.M)
        return dict(zip(pieces[1::2], pieces[2::2], strict=True))

    def rows(self, label):
        """The numbers in each row of a table that starts with this label."""
        rows = re.findall(rf"^\| {re.escape(label)} \|(.*)\|$", self.text, re.M)
        assert rows, f"{self.path.name} has no row {label!r}"
        rows = [row.replace("−", "-").replace("∞", "inf") for row in rows]
        return [[float(cell) for cell in row.split("|")] for row in rows]
