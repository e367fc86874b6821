"""`armaedu init`, `lab` and `slides` on a small course made for the purpose."""

import errno
import socket
from pathlib import Path

import nbformat
import pytest

from armaedu.cli import main, split_options
from armaedu.course import files, server

COURSE = ["exercises/04_roots.ipynb", "lectures/00_start_here.ipynb", "lectures/04_roots.ipynb"]
SOLUTION = "exercises/solutions/04_roots.ipynb"


@pytest.fixture(autouse=True)
def launches(tmp_path, monkeypatch):
    """Ship the small course, work in an empty folder, and note what JupyterLab is asked to do."""
    cell = nbformat.v4.new_markdown_cell("# Roots", metadata={"slideshow": {"slide_type": "slide"}})
    for name in [*COURSE, SOLUTION, "lectures/.ipynb_checkpoints/04_roots.ipynb"]:
        path = tmp_path / "shipped" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        nbformat.write(nbformat.v4.new_notebook(cells=[cell]), path)
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    monkeypatch.setattr(files, "shipped", lambda: tmp_path / "shipped")
    calls = []
    monkeypatch.setattr(server, "launch", lambda *call, **_: calls.append(call))
    return calls


def notebooks(folder):
    return sorted(path.relative_to(folder).as_posix() for path in Path(folder).rglob("*.ipynb"))


def refusal(capsys, *words):
    assert main(words) == 1
    (line,) = capsys.readouterr().err.splitlines()
    return line


def test_init_copies_the_course_to_the_default_folder(capsys):
    assert main(["init"]) == 0
    assert notebooks("armaedu-course") == sorted([*COURSE, SOLUTION])
    assert "Added 4 files" in capsys.readouterr().out


def test_a_second_init_adds_what_is_missing_and_names_what_differs(capsys):
    folder = Path("séries temporelles")
    main(["init", str(folder)])
    (folder / COURSE[0]).write_text("my answers")
    (folder / COURSE[1]).unlink()
    untouched = (folder / COURSE[2]).stat().st_mtime_ns
    capsys.readouterr()
    main(["init", str(folder)])
    said = capsys.readouterr().out
    assert (folder / COURSE[0]).read_text() == "my answers"
    assert (folder / COURSE[1]).is_file()
    assert (folder / COURSE[2]).stat().st_mtime_ns == untouched
    assert "Added 1 file " in said
    assert [line.strip() for line in said.splitlines() if ".ipynb" in line] == [
        str(Path(COURSE[0]))
    ]


def test_a_folder_made_without_solutions_stays_without():
    main(["init", "class", "--no-solutions"])
    main(["lab", "class"])
    main(["init", "class"])
    assert notebooks("class") == COURSE


def test_solutions_that_are_there_already_are_kept_and_pointed_out(capsys):
    main(["init", "class"])
    main(["init", "class", "--no-solutions"])
    assert SOLUTION in notebooks("class")
    assert "was there already" in capsys.readouterr().out


def test_lab_inside_a_working_copy_makes_no_second_one(launches, monkeypatch):
    main(["init", "mine"])
    monkeypatch.chdir("mine")
    main(["lab", "--no-browser"])
    assert launches == [(Path(), Path(COURSE[1]), ["--no-browser"])]
    assert not Path("armaedu-course").exists()


@pytest.mark.parametrize(
    ("line", "ours", "jupyter"),
    [
        ("lab --port 9000", "lab", "--port 9000"),
        ("lab --port 9000 here", "lab here", "--port 9000"),
        ("lab --no-browser here --ip=::1", "lab here", "--no-browser --ip=::1"),
        ("present --port=9000 4", "present 4", "--port=9000"),
        ("slides 4 --out here", "slides 4 --out here", ""),
    ],
)
def test_options_are_told_from_arguments(line, ours, jupyter):
    assert split_options(line.split()) == (ours.split(), jupyter.split())


def test_a_busy_port_gets_one_line(capsys, launches):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in refusal(capsys, "lab", "--port", str(port))
    assert "cannot be opened" in refusal(capsys, "lab", "--port=70000")
    assert not launches


@pytest.mark.parametrize("command", ["init", "lab", "slides 4 --out"])
def test_an_unwritable_folder_gets_one_line(command, capsys, monkeypatch):
    Path("file").write_text("mine")
    assert "a file is in the way" in refusal(capsys, *command.split(), "file")

    def deny(*_, **__):  # root may write anywhere, so permission bits would not do
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(Path, "touch", deny)
    assert "Cannot write to locked: permission denied" in refusal(
        capsys, *command.split(), "locked"
    )


@pytest.mark.parametrize("which", ["44", "", "roots", "absent.ipynb"])
@pytest.mark.parametrize("command", ["slides", "present"])
def test_an_unknown_lecture_gets_one_line(command, which, capsys):
    assert f"no lecture {which!r}. Give a number from 0 to 4" in refusal(capsys, command, which)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("not JSON", "cannot be read"),
        ("[]", "cannot be read"),
        (nbformat.writes(nbformat.v4.new_notebook()), "has no slides"),
    ],
)
def test_a_notebook_that_gives_no_slides_gets_one_line(text, said, capsys):
    Path("mine.ipynb").write_text(text)
    assert said in refusal(capsys, "slides", "mine.ipynb")


def test_slides_replace_only_their_own_deck(capsys):
    deck = Path("out/04_roots.slides.html")
    for which in ("4", "04", "04_roots"):
        assert main(["slides", which, "--out", "out"]) == 0
    assert "Roots" in deck.read_text(encoding="utf-8")
    deck.write_text("mine")
    assert "not a deck that armaedu wrote" in refusal(capsys, "slides", "4", "--out", "out")
    assert deck.read_text() == "mine"
