"""Read a lecture's claims from its notebook, so that prose which goes wrong fails a test.

    lecture = Lecture(4)
    lecture.says("has modulus {} and period {}", 0.5**0.5, 10)
    low, high = lecture.numbers("between {}% and {}%")

A phrase is the lecture's own words, with {} for each number. Line breaks, `$` and `**` are ignored.
"""

import re
from pathlib import Path

import nbformat

LECTURES = Path(__file__).parents[2] / "lectures"
NUMBER = r"([-+]?\d+(?:,\d{3})*(?:\.\d+)?)"


def plain(text):
    text = text.replace("$", "").replace("**", "").replace("−", "-").replace("{,}", ",")
    return " ".join(text.split())


class Lecture:
    def __init__(self, number):
        [path] = LECTURES.glob(f"{number:02}_*.ipynb")
        self.cells = nbformat.read(path, 4).cells
        self.prose = plain("\n".join(c.source for c in self.cells if c.cell_type == "markdown"))

    def written(self, phrase):
        """The numbers in each place where the prose has this phrase, as they are written."""
        pattern = NUMBER.join(re.escape(piece) for piece in plain(phrase).split("{}"))
        places = [match.groups() for match in re.finditer(pattern, self.prose)]
        assert places, f"The lecture no longer says {phrase!r}"
        return [[text.replace(",", "") for text in place] for place in places]

    def numbers(self, phrase):
        """The numbers in the first place where the prose has this phrase."""
        return [float(text) for text in self.written(phrase)[0]]

    def says(self, phrase, *values, within=0.0):
        """Assert that the phrase always holds these values, to its last digit or `within`."""
        for place in self.written(phrase):
            for text, value in zip(place, values, strict=True):
                half_a_unit = 0.5001 * 10.0 ** -len(text.partition(".")[2])
                error = abs(float(text) - value)
                assert error <= max(half_a_unit, within), f"{phrase!r} has {text}, not {value}"

    def printed(self, code):
        """The stored text output of the one cell whose source holds `code`."""
        [cell] = [c for c in self.cells if c.cell_type == "code" and code in c.source]
        texts = [o.get("text") or o.get("data", {}).get("text/plain", "") for o in cell.outputs]
        return "\n".join(texts)
