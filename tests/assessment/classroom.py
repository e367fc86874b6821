"""Students who answer a homework, and the files that Moodle and Canvas make of their work."""

import contextlib
import csv
import io
import json
import re
import zipfile
from types import SimpleNamespace
from unittest.mock import patch

from armaedu.assessment import answering, drawn
from armaedu.assessment.receipts import version_for
from armaedu.cli import main

MOODLE_HEADINGS = (
    "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,"
    "Last modified (submission),Last modified (grade),Feedback comments"
)


def armaedu(*words):
    """Run the command. Return its status, and all that it printed."""
    said = io.StringIO()
    with contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
        status = main([str(word) for word in words])
    return status, said.getvalue()


def intercept_and_phi(text):
    """Read c and φ from the words of ar1-mean, so that its answer does not come from the key."""
    c, sign, phi = re.search(r"y_t = (\d+) ([-+]) ([\d.]+)", text).groups()
    return int(c), float(sign + phi)


class Student:
    """Runs the cells of a homework as a kernel would, and keeps what they print."""

    def __init__(self, folder, number):
        self.notebook = json.loads((folder / "hw1.ipynb").read_bytes())
        self.cells, self.names, self.shown = self.notebook["cells"], {}, []
        self.drawn, self.number = drawn.read(folder / "hw1.teacher.json"), str(number)
        self.cell("hw.start(")["source"] = f'hw.start("{number}")'
        self.run_all()

    def cell(self, start):
        code = [cell for cell in self.cells if cell["cell_type"] == "code"]
        return next(cell for cell in code if start in "".join(cell["source"]))

    def run(self, cell):
        source, printed = "".join(cell["source"]), io.StringIO()
        shell = SimpleNamespace(history_manager=SimpleNamespace(input_hist_raw=[source]))
        kernel = {"get_ipython": lambda: shell, "display": lambda x: self.shown.append(x.data)}
        with patch.multiple(answering, **kernel), contextlib.redirect_stdout(printed):
            exec(source, self.names)
        lines = printed.getvalue().splitlines(keepends=True)
        cell["outputs"] = [{"output_type": "stream", "name": "stdout", "text": lines}]
        return printed.getvalue()

    def run_all(self):
        for cell in self.cells:
            if cell["cell_type"] == "code":
                self.run(cell)

    def asked(self, number):
        """This student's version of a question, with its key."""
        item = self.drawn.questions[number - 1]
        version = version_for(self.number, self.drawn.code, number, len(item.values))
        return drawn.FreshQuestion(item.id, item.values[version])

    def answer(self, number, code):
        cell = self.cell(f"hw.answer({number},")
        cell["source"] = f"hw.answer({number}, {code})"
        return self.run(cell)

    def summary(self):
        return self.run(self.cell("hw.summary()"))

    def solve(self):
        for number in range(1, len(self.drawn.questions) + 1):
            self.answer(number, repr(self.asked(number).answer))
        self.summary()
        return self

    def saved(self):
        return json.dumps(self.notebook).encode()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def as_csv(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def rows_of(file, separator=",", encoding="utf-8-sig"):
    with file.open(newline="", encoding=encoding) as text:
        return list(csv.reader(text, delimiter=separator))


def moodle_name(place, file="hw1.ipynb"):
    """The student at `place` has the participant id 48200 + place."""
    return f"First Läst_{48200 + place}_assignsubmission_file/{file}"


def moodle_rows(count, maximum):
    """A grading worksheet. The student at `place` has the number 2700000 + place."""
    rows = [MOODLE_HEADINGS.split(",")]
    for place in range(count):
        who = [f"Participant {48200 + place}", "First Läst", f"u{2700000 + place}@example.edu"]
        when = "Monday, 8 February 2027, 4:12 PM"
        rows.append([*who, "Submitted for grading", "", maximum, "Yes", when, "-", ""])
    return rows


def canvas_name(place, file="hw1.ipynb", late=""):
    return f"lästfirst_{late}{91000 + place}_{7700000 + place}_{file}"


def canvas_rows(count, maximum):
    who = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
    rows = [[*who, "Essay (55011)", "Homework 1 (55012)", "Current Score"]]
    rows.append(["    Points Possible", "", "", "", "", "20.00", maximum, "(read only)"])
    for place in range(count):
        number = str(2700000 + place)
        rows.append(["Läst, First", str(91000 + place), number, f"u{number}", "S1", "12", "", "60"])
    return rows


def mark(folder, files, rows=None, separator=",", encoding="utf-8"):
    """Zip `files`, and mark them with an export of `rows`."""
    download, export = folder.parent / "download.zip", folder.parent / "export.csv"
    download.write_bytes(zipped(files))
    if rows is None:
        return armaedu("mark", folder, download)
    export.write_bytes(as_csv(rows, separator).encode(encoding))
    return armaedu("mark", folder, download, "--grades", export)


def grades(folder, column=4):
    return [row[column] for row in rows_of(folder / "hw1.grades.teacher.csv")[1:]]


def feedback(folder):
    with zipfile.ZipFile(folder / "hw1.feedback.teacher.zip") as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}
