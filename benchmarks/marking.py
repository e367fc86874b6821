"""How long `armaedu mark` takes on 500 submissions, and what a friend's answers would earn.

Usage: python -m benchmarks.marking [DIR]    # with DIR, the files are kept there
"""

import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.assessment import classroom

STUDENTS = 500
QUESTIONS = [
    "ar1-mean",
    "ar1-variance",
    "ar1-acf",
    "ar1-paths",  # a picture
    "ar1-change-variance",  # a formula
    "ar1-correction",  # a choice
    "arma-psi",
    "fc-path",
]
SLIPS = 0.3  # the share of the answers that are a slip
# The least that any marker must do: start Python, load the package, and parse every notebook.
BARE = """import json, sys, zipfile, armaedu.practice
archive = zipfile.ZipFile(sys.argv[1])
for name in archive.namelist():
    json.loads(archive.read(name))
"""


def hand_in(folder):
    """Return the download's files, the grades that they should get, and each one's questions."""
    rng = random.Random(0)
    files, expected, papers = {}, [], []
    for place in range(STUDENTS):
        student, points = classroom.Student(folder, 2700000 + place), 0
        papers.append([student.asked(number + 1) for number in range(len(QUESTIONS))])
        for number, asked in enumerate(papers[-1], 1):
            is_right = rng.random() > SLIPS
            answer = asked.answer if is_right else rng.choice(list(asked.slips.values()))
            student.answer(number, repr(answer))
            points += is_right
        student.summary()
        shown = [{"output_type": "display_data", "data": {"text/markdown": student.shown}}]
        student.cell("hw.question(1)")["outputs"] = shown
        files[classroom.moodle_name(place)] = student.saved()
        expected.append(f"{points:.2f}")
    return files, expected, papers


def seconds(*words):
    start = time.perf_counter()
    subprocess.run([sys.executable, *map(str, words)], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main(place):
    folder, download, export = place / "hw1", place / "download.zip", place / "export.csv"
    classroom.armaedu("homework", "hw1", "--questions", *QUESTIONS, "--out", folder)
    files, expected, papers = hand_in(folder)
    download.write_bytes(classroom.zipped(files))
    rows = classroom.moodle_rows(STUDENTS, f"{len(QUESTIONS)}.00")
    export.write_bytes(classroom.as_csv(rows).encode())

    bare = seconds("-c", BARE, download)
    marking = seconds("-m", "armaedu", "mark", folder, download, "--grades", export)
    if classroom.grades(folder) != expected:
        sys.exit("The grades are not those that the answers should get.")
    print(f"{STUDENTS} submissions, {download.stat().st_size / 1e6:.0f} MB zipped")
    print(f"Marking took {marking:.1f} s, {marking / bare:.1f} times as long as reading them.")
    print("How often the right answer of the next student earns the mark:")
    for number, id in enumerate(QUESTIONS):
        pairs = zip(papers, papers[1:], strict=False)
        earned = [mine[number].mark(theirs[number].answer).ok for mine, theirs in pairs]
        print(f"  {id:22}{sum(earned) / len(earned):4.0%}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if sys.argv[1:] else scratch))
