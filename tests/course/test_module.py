"""A teacher's module: course.toml, their own files, and how those reach a student's folder."""

import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest

from armaedu.cli import main
from armaedu.course import editions, files, from_teacher, links, notebooks, server
from armaedu.course.plan import read_plan
from tests.course.answering import sources

TEACHER, STUDENT = Path("teacher"), Path("student")
START, ONE, TWO, THREE = "00_start_here", "01_wold", "02_ar1", "03_lags"
PLAN = 'title = "Time series 2"\nteacher = "T"\nlectures = [0, 3, 1, "campus"]\n'
KEY = """
from armaedu.practice.authoring import Number, exercise

@exercise("campus-mean", "Take expectations.", "Solve for the mean.")
def mean():
    return Number({}, {{"That is the intercept.": 4}})
"""
ANSWER = 'mean = ...\nae.practice.check("campus-mean", mean)'


def put(file, text):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text, encoding="utf-8")


def put_notebook(file, *texts):
    new = nbformat.v4
    cells = [(new.new_code_cell if " = " in t else new.new_markdown_cell)(t) for t in texts]
    put(file, nbformat.writes(new.new_notebook(cells=cells)))


def texts(file):
    return sources(notebooks.read(file))


def names(folder):
    found = (file for file in folder.rglob("*") if file.is_file())
    return {file.relative_to(folder).as_posix() for file in found}


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(line, status=0):
        assert main(line.split()) == status
        return "".join(capsys.readouterr())

    return command


@pytest.fixture
def small(run, tmp_path, monkeypatch):
    """Four shipped lectures, and a teacher who keeps three and adds one."""
    shipped = tmp_path / "shipped"
    monkeypatch.setattr(files, "shipped", lambda: shipped)
    for name, following in [(START, ONE), (ONE, TWO), (TWO, THREE), (THREE, ONE)]:
        text = f"Recall [the AR(1)]({TWO}.ipynb#top) and [Wold]({ONE}.ipynb)."
        end = f"**Next:** [on]({following}.ipynb)."
        put_notebook(shipped / f"lectures/{name}.ipynb", f"# {name}", text, end)
    for name in (f"{ONE}.ipynb", f"{TWO}.ipynb", f"solutions/{ONE}.ipynb"):
        put_notebook(shipped / "exercises" / name, f"# {name}", "x = ...")
    put_notebook(shipped / "revision/glossary.ipynb", f"[AR(1)](../lectures/{TWO}.ipynb)")
    put(shipped / f"exercises/keys/s{ONE}.py", "")
    for file in shipped.rglob("*.ipynb"):
        notebook = notebooks.read(file)
        editions.renew_ids(notebook)
        file.write_bytes(notebooks.to_bytes(notebook))
    write_module()


def write_module():
    put(TEACHER / "course.toml", PLAN)
    put_notebook(TEACHER / "lectures/campus.ipynb", "# Our campus", "![Map](map.png)")
    put_notebook(TEACHER / "exercises/campus.ipynb", "## 1. Visits", "The mean?", ANSWER)
    put(TEACHER / "exercises/keys/campus.py", KEY.format(8))
    put(TEACHER / "lectures/data/campus.csv", "visits\n1\n")
    put(TEACHER / "lectures/map.png", "a map")


def test_init_lab_and_update_follow_the_list(small, run, monkeypatch):
    said = run("init teacher")
    assert f"{THREE} refers to lecture 2, which course.toml leaves out" in said
    assert f"{ONE} refers" not in said  # it only looks ahead
    recall = f"Recall the AR(1) and [Wold]({ONE}.ipynb)."
    assert texts(TEACHER / f"lectures/{START}.ipynb")[1:] == [
        recall,
        f"**Next:** [{THREE}]({THREE}.ipynb).",
    ]
    assert texts(TEACHER / f"lectures/{ONE}.ipynb")[-1] == "**Next:** [Our campus](campus.ipynb)."
    assert texts(TEACHER / "revision/glossary.ipynb") == ["AR(1)"]
    assert "already up to date" in run("update teacher")
    assert not [name for name in names(TEACHER) if TWO in name or f"s{ONE}.py" in name]

    opened = []
    monkeypatch.setattr(server, "launch", lambda _, first, *__, **___: opened.append(first))
    put(TEACHER / "course.toml", "lectures = [3, 1]")
    run("lab teacher")
    assert opened == [Path(f"lectures/{THREE}.ipynb")]


def test_the_teacher_is_told_that_an_edition_beside_theirs_does_not_travel(small, run):
    run("init teacher")
    put_notebook(TEACHER / f"lectures/{ONE}.ipynb", "# Wold, my way")
    put_notebook(files.shipped() / f"lectures/{ONE}.ipynb", "# Corrected")
    assert f"To give them {ONE}_new.ipynb, rename it" in run("update teacher")


def test_revision_pages_are_updated_as_lectures_are(small, run):
    run("init student")
    put_notebook(files.shipped() / "revision/glossary.ipynb", "Corrected")
    run("update student")
    assert texts(STUDENT / "revision/glossary.ipynb") == ["Corrected"]


@pytest.mark.parametrize("source", ["teacher", "handout.zip"])
def test_a_student_gets_the_module_and_its_corrections_and_loses_no_file(small, run, source):
    def send():
        shutil.rmtree("handout", ignore_errors=True)
        run("init handout --from teacher")
        zipfile.main(["-c", "handout.zip", "handout"])
        return run(f"update student --from {source}")

    run("init student")
    run("init teacher")
    before = names(STUDENT)
    said = send()
    assert f"their files were kept: {TWO}" in said and "refers to" not in said
    assert before <= names(STUDENT) and read_plan(STUDENT).title == "Time series 2"
    for name in ("lectures/data/campus.csv", "lectures/map.png", "exercises/keys/campus.py"):
        assert (STUDENT / name).read_bytes() == (TEACHER / name).read_bytes()
    assert "already up to date" in send()

    sheet = STUDENT / "exercises/campus.ipynb"
    sheet.write_bytes(work := sheet.read_bytes().replace(b"...", b"8"))
    put_notebook(TEACHER / "exercises/campus.ipynb", "## 1. Visits", "The mean a day?", ANSWER)
    put_notebook(TEACHER / f"lectures/{ONE}.ipynb", "# Wold, my way")
    put(TEACHER / "exercises/keys/campus.py", KEY.format(9))
    send()
    assert sheet.read_bytes() == work
    carried = texts(STUDENT / "exercises/campus_new.ipynb")
    assert carried[1:] == ["## 1. Visits", "The mean a day?", ANSWER.replace("...", "8")]
    assert (STUDENT / "exercises/keys/campus.py").read_text() == KEY.format(9)
    assert "already up to date" in run("update student")  # the teacher's edition stays
    assert texts(STUDENT / f"lectures/{ONE}.ipynb")[0] == "# Wold, my way"


def test_what_is_for_the_teacher_alone_does_not_travel(small, run):
    run("init teacher --no-solutions")
    for name in (
        "exercises/keys/exam/final.teacher.json",
        "exercises/keys/exam/final.py",
        "lectures/data/marks/grades.TEACHER.csv",
        "exercises/solutions/campus.ipynb",
        "lectures/draft.ipynb",
        "lectures/notes.txt",
        "armaedu-progress.txt",
    ):
        put(TEACHER / name, "secret")
    put(Path("outside.csv"), "secret")
    (TEACHER / "lectures/data/link.csv").symlink_to(Path("outside.csv").resolve())
    assert "lectures/data/campus.csv" in run("init student --from teacher").replace("\\", "/")
    run("update student")
    assert not [name for name in names(STUDENT) if b"secret" in (STUDENT / name).read_bytes()]
    assert not (STUDENT / "exercises/solutions").exists()


@pytest.mark.parametrize("folder", ["lectures", "lectures/data", "exercises/keys"])
def test_a_private_file_among_the_students_files_is_not_a_silent_loss(small, run, folder):
    put(TEACHER / folder / "notes.teacher.txt", "secret")
    said = run("init student --from teacher", status=1)
    assert "notes.teacher.txt" in said and not STUDENT.exists()


def test_a_students_own_plan_is_kept_aside(small, run):
    put(STUDENT / "course.toml", "lectures = [1]")
    assert "Kept your course.toml as course.toml.old" in run("update student --from teacher")
    assert (STUDENT / "course.toml.old").read_text() == "lectures = [1]"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('\ntitel = "A"', "line 2: there is no key 'titel'. Did you mean 'title'?"),
        ("title = 3", "line 1: title must be text"),
        ("\n\ntitle = “A”", "line 3: invalid value"),
        ("lectures = [04]", "write 4 and not 04"),
        ("lectures = []", "line 1: give a list of one lecture or more"),
        ("lectures = [\n0,\n44,\n]", "line 3: there is no lecture 44"),
        ("lectures = [1,  # Wold\n2,\n1]", "line 3: lecture 1 is listed twice"),
        ('lectures = [0,\n"campos"]', "line 2: there is no notebook lectures/campos.ipynb. Did"),
        ("lectures = [1.5]", "line 1: 1.5 is not a lecture"),
    ],
)
@pytest.mark.parametrize("command", ["init teacher", "update student --from teacher"])
def test_a_mistake_is_named_with_its_line_and_nothing_is_written(small, run, text, said, command):
    put(TEACHER / "course.toml", text)
    before = names(Path())
    assert said in run(command, status=1)
    assert names(Path()) == before


def test_a_source_that_is_no_module_is_refused(small, run, monkeypatch):
    put(Path("text.zip"), "not a zip file")
    for name, entry in [("outside.zip", "../lectures/a.txt"), ("other.zip", "essay.txt")]:
        with zipfile.ZipFile(name, "w") as archive:
            archive.writestr(entry, "a")
    shutil.make_archive("large", "zip", TEACHER)
    monkeypatch.setattr(from_teacher, "MOST_BYTES", 100)
    for source, said in {
        "absent": "no folder or zip file",
        "text.zip": "cannot be read as a zip file",
        "outside.zip": "a path outside itself",
        "other.zip": "does not hold one module",
        "large.zip": "holds more than",
    }.items():
        assert said in run(f"update student --from {source}", status=1)
    assert not STUDENT.exists()


def test_ten_of_the_real_lectures_have_no_broken_link_and_the_teachers_key_marks(run):
    write_module()
    put(TEACHER / "course.toml", 'lectures = [0, 1, 2, 7, 4, 5, 8, 11, 12, 17, "campus"]')
    run("init student --from teacher")
    pages = [file.relative_to(STUDENT) for file in STUDENT.glob("[!.]*/**/*.ipynb")]
    lectures = read_plan(STUDENT).lectures
    assert {page for page in pages if page.parts[0] == "lectures"} == set(lectures)
    for page in pages:
        nbformat.validate(nbformat.read(STUDENT / page, 4))
        for target in links.targets("\n\n".join(texts(STUDENT / page)), page):
            assert target in pages or not (files.shipped() / target).exists(), (page, target)
    for lecture, following in zip(lectures, lectures[1:], strict=False):
        last = links.NEXT.findall("\n\n".join(texts(STUDENT / lecture)))[-1]
        assert links.targets(last, lecture)[0] == following
    code = "import armaedu as ae; print(ae.practice.check('campus-mean', 8))"
    said = subprocess.check_output(
        [sys.executable, "-Xutf8", "-c", code], cwd=STUDENT / "exercises"
    )
    assert b"Right" in said
