"""The downloads and the grade exports of Moodle and Canvas, and the limits on zip files."""

import zipfile
from pathlib import Path

import pytest

from armaedu.assessment import downloads
from tests.assessment.classroom import (
    Student,
    armaedu,
    canvas_name,
    canvas_rows,
    feedback,
    grades,
    mark,
    moodle_name,
    moodle_rows,
    rows_of,
    zipped,
)


@pytest.fixture
def work(folder):
    """Students 0 and 1, with 7 and 5 of the 7 points."""
    first, second = Student(folder, 2700000).solve(), Student(folder, 2700001).solve()
    second.answer(1, "12345")
    return first.saved(), second.saved()


@pytest.mark.parametrize(
    "prefix",
    [
        "First Läst_{}_assignsubmission_file/",
        "First Läst_{}_assignsubmission_file_/",
        "李 明_{}_assignsubmission_file_",
        "Participant_{}_assignsubmission_file/",
    ],
)
def test_moodles_names(folder, work, prefix):
    prefixes = [prefix.format(48200), prefix.format(48201)]
    files = {f"{prefixes[0]}hw1 (1).ipynb": work[0], f"{prefixes[1]}hw_1_2027.ipynb": work[1]}
    files["__MACOSX/._hw1.ipynb"] = b""
    rows = moodle_rows(3, "7.00")
    assert "Graded 2 of 2" in mark(folder, files, rows)[1]
    rows[1][4], rows[2][4] = "7.00", "5.00"
    assert rows_of(folder / "hw1.grades.teacher.csv") == rows
    assert list(feedback(folder)) == [f"{start}feedback.html" for start in prefixes]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_german_worksheet_with_semicolons(folder, work, encoding):
    rows = [
        ["ID", "Vollständiger Name", "Matrikel", "Status", "Gruppe", "Bewertung", "Bestwertung"]
    ]
    for place in range(2):
        who = [f"Teilnehmer/in{48200 + place}", "Šä; Läst", f"0{2700000 + place}"]
        rows.append([*who, "Zur Bewertung abgegeben", "1", "100,00", "100,00"])
    files = {moodle_name(0): work[0], moodle_name(1): work[1]}
    said = mark(folder, files, rows, ";", encoding)[1]
    assert "scaled from 7" in said and "not checked" not in said
    rows[2][5] = "71,43"  # 5/7
    assert rows_of(folder / "hw1.grades.teacher.csv", ";", encoding) == rows
    assert "100,00, which is now 71,43" in rows_of(folder / "hw1.marks.teacher.csv")[2][-1]


def test_blind_marking_says_that_numbers_were_not_checked(folder, work):
    rows = [[row[0], *row[3:]] for row in moodle_rows(1, "7.00")]
    assert "not checked" in mark(folder, {moodle_name(0): work[0]}, rows)[1]
    assert grades(folder, column=2) == ["7.00"]


@pytest.mark.parametrize("separator, sign", [(",", "."), (";", ",")])
def test_canvas(folder, work, separator, sign):
    files = {
        canvas_name(0): work[0],
        canvas_name(1, "hw_1_2027.ipynb", late="LATE_"): work[1],
        "lästfirst_91002_text.html": b"<p>Sorry</p>",
        "anon_k3Xq9_7700003_hw1.ipynb": Student(folder, 2700003).solve().saved(),
        canvas_name(4): Student(folder, 2700004).solve().saved(),
    }
    rows = canvas_rows(5, f"7{sign}00")
    rows[6][6] = "EX"  # excused
    assert "No notebook was handed in" in mark(folder, files, rows, separator)[1]
    rows[2][6], rows[3][6], rows[5][6] = f"7{sign}00", f"5{sign}00", f"7{sign}00"
    assert rows_of(folder / "hw1.grades.teacher.csv", separator) == rows
    assert {
        "lästfirst_91000_7700000_feedback.html",
        "lästfirst_LATE_91001_7700001_feedback.html",
        "anon_k3Xq9_7700003_feedback.html",
    } <= set(feedback(folder))
    assert "It was late" in (folder / "hw1.report.teacher.html").read_text("utf-8")


def test_canvas_with_two_columns_of_names(folder, work):
    rows = [["First", *row] for row in canvas_rows(1, "7")]
    rows[0][:2] = "LastName", "FirstName"
    mark(folder, {canvas_name(0): work[0]}, rows)
    assert grades(folder, column=7) == ["7", "7.00"]


def test_a_plain_folder(folder, work):
    Path("in/.ipynb_checkpoints").mkdir(parents=True)
    for name, content in zip(["hw_1_2027_a", "hw_1_2027_b"], work, strict=True):
        Path(f"in/{name}.ipynb").write_bytes(content)
        Path(f"in/.ipynb_checkpoints/{name}.ipynb").write_bytes(content)
    assert "Graded 2 of 2" in armaedu("mark", folder, "in")[1]
    marks = rows_of(folder / "hw1.marks.teacher.csv")
    assert marks[2][:8] == ["hw_1_2027_b.ipynb", "", "2700001", "0", "1", "3", "1", "5"]
    said = mark(folder, {"b.ipynb": work[1], "a.ipynb": work[0]}, moodle_rows(1, "7.00"))[1]
    assert grades(folder) == ["7.00"] and "No row of the export has the student number" in said


def test_an_export_that_does_not_fit_is_named(folder, work):
    other_assignment, on_a_scale = moodle_rows(9, "7.00"), moodle_rows(1, "Fail\nPass")
    del other_assignment[1]
    unclear = canvas_rows(1, "7.00")
    unclear[0][6] = "Week 2 (55012)"
    for rows, cause in [
        (other_assignment, "from the same assignment"),
        (on_a_scale, "not on a scale"),
        (unclear, "Essay (55011), Week 2 (55012)"),
        (canvas_rows(1, ""), "Points Possible"),
        ([["Nom", "Note"], ["A", ""]], "Download grading worksheet"),
        ([["PK\x03\x04"]], "as CSV"),
        ([], "lists no students"),
    ]:
        status, said = mark(folder, {moodle_name(0): work[0]}, rows)
        assert status == 1 and cause in said
    assert len(list(folder.iterdir())) == 2


def test_one_students_oversized_or_nested_zip_stops_nobody_else(folder, work):
    nested = zipped({"hw1.ipynb": work[1]})
    for _ in range(30):
        nested = zipped({"more.zip": nested})
    files = {
        moodle_name(0): work[0],
        moodle_name(1, "deep.zip"): nested,
        moodle_name(2): bytes(25 * 10**6 + 1),
        moodle_name(3, "big.zip"): zipped(dict.fromkeys("abcde", bytes(21 * 10**6))),
        moodle_name(4, "many.zip"): zipped(dict.fromkeys(map(str, range(2001)), b"")),
        moodle_name(5, "odd.zip"): zipped({"hw1.ipynb": work[1]}, zipfile.ZIP_BZIP2),
    }
    said = mark(folder, files, moodle_rows(6, "7.00"))[1]
    assert grades(folder) == ["7.00", "", "", "", "", ""]
    for limit in ("one zip deep", "limit of 25 MB", "limit of 100 MB", "limit of 2,000 files"):
        assert limit in said


def test_an_oversized_or_damaged_download_is_refused(folder, work, monkeypatch):
    status, said = mark(folder, dict.fromkeys(map(str, range(20_001)), b""))
    assert status == 1 and "limit of 20,000 files" in said
    monkeypatch.setattr(downloads, "DOWNLOAD_LIMITS", (10, 10**6))
    assert "limit of 1 MB" in mark(folder, {"a": bytes(10**6), "b": b"b"})[1]
    Path("download.zip").write_bytes(zipped({"a.ipynb": work[0]})[:-40])
    assert "is damaged" in armaedu("mark", folder, "download.zip")[1]


def test_nothing_is_written_outside_the_folder(folder, work, tmp_path):
    names = ["../a.ipynb", "..\\..\\b.ipynb", f"{tmp_path}/c.ipynb", f"../{moodle_name(0)}"]
    mark(folder, dict.fromkeys(names, work[0]))
    assert sorted(file.name for file in tmp_path.iterdir()) == ["download.zip", "hw1"]
    assert not list(tmp_path.parent.glob("*.ipynb"))
    assert len(feedback(folder)) == 4
    assert not any(".." in name or name.startswith("/") for name in feedback(folder))
