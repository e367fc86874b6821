"""Which notebook `slides` and `present` use, what they say of it, and course.toml."""

import errno
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat import v4

from armaedu.cli import main
from armaedu.course.files import shipped
from armaedu.slides import present, scratch_folder
from tests.slides.notebooks import SLIDE

ROOTS = next(shipped().glob("lectures/04_*.ipynb")).name


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A working folder with an edited lecture 4, and a lecture of the teacher's own."""
    (tmp_path / "lectures").mkdir()
    (tmp_path / "course.toml").write_text(
        'title = "Series <II>"\nteacher = "The teacher"\nlectures = [4, "campus", 2]\n'
    )
    ending = "See [three](03_lag_operators.ipynb). **Next:** [5. PACF](05_x.ipynb)."
    for name, title in ((ROOTS, "My roots"), ("campus.ipynb", "Campus data")):
        cells = [v4.new_markdown_cell(f"# {title}\n\n{ending}", metadata=SLIDE)]
        nbformat.write(v4.new_notebook(cells=cells), tmp_path / "lectures" / name)
    monkeypatch.chdir(tmp_path / "lectures")
    return tmp_path


def deck_of(which):
    assert main(["slides", which]) == 0
    (deck,) = Path().glob("*.slides.html")
    return deck.read_text(encoding="utf-8")


def test_both_commands_use_the_folders_lecture_and_say_so(folder, capsys, monkeypatch):
    assert "<h1>My roots</h1>" in deck_of("4")
    assert f"Using {folder / 'lectures' / ROOTS}" in capsys.readouterr().out
    pages = []
    monkeypatch.setattr(present, "launch", lambda *_, html, **__: pages.append(html))
    assert main(["present", "4"]) == 0
    assert "<h1>My roots</h1>" in pages[0]
    assert f"Presenting {folder / 'lectures' / ROOTS}" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("which", "following"), [("4", "Next:</strong> Campus"), ("campus", "2. ")]
)
def test_a_deck_follows_the_course_file(folder, which, following):
    html = deck_of(which)
    assert '"label">Series &lt;II&gt; · The teacher<' in html
    notes = html.split('class="notes">')[1].split("</aside>")[0]
    assert following in notes and "5. PACF" not in notes
    assert "See three." in notes and "href" not in notes


def test_a_lecture_that_is_left_out_is_named(folder, capsys):
    deck_of("3")
    assert "is not among the lectures in course.toml" in capsys.readouterr().err


@pytest.mark.parametrize("command", ["slides", "present"])
def test_a_mistyped_path_is_called_a_path(folder, capsys, command):
    assert main([command, "talks/mine.ipynb"]) == 1
    assert f"There is no notebook at {Path('talks/mine.ipynb')}" in capsys.readouterr().err


def test_the_check_of_decks_says_what_to_install():
    bare = [sys.executable, "-S", shipped() / "tools/decks.py"]  # -S hides every library
    result = subprocess.run(bare, capture_output=True, text=True)
    assert 'pip install -e ".[test]"' in result.stderr and "Traceback" not in result.stderr


def test_a_full_disk_leaves_the_earlier_deck_and_blocks_nothing(folder, monkeypatch):
    Path("campus.slides.html").touch()
    before = deck_of("campus")

    def fill(path, *_, **__):
        path.write_bytes(b"")
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_text", fill)
    assert main(["slides", "campus"]) == 1
    assert Path("campus.slides.html").read_text(encoding="utf-8") == before
    assert not list(Path().glob(".*"))


def test_what_gives_nothing_to_a_slide_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    picture = v4.new_output("display_data", {"image/svg+xml": "<svg/>"})
    cells = [
        v4.new_markdown_cell("## Only prose\n\nWords.", metadata=SLIDE),
        v4.new_markdown_cell("More words.", metadata=SLIDE),
        v4.new_code_cell("not_run()", metadata=SLIDE),
        v4.new_code_cell("unmarked()", outputs=[picture]),
        v4.new_markdown_cell("An introduction.", metadata=SLIDE),
        v4.new_markdown_cell("- shown", metadata={"slideshow": {"slide_type": ""}}),
    ]
    nbformat.write(v4.new_notebook(cells=cells), "mine.ipynb")
    deck_of("mine.ipynb")
    starts = [
        "cell 2 (More words.) gives an empty slide",
        "cell 3 (not_run()) has no output",
        "cell 4 (unmarked()) has a picture and no Slide Type",
        "slide 1 (Only prose) is empty",
    ]
    for line, start in zip(capsys.readouterr().err.splitlines(), starts, strict=True):
        assert line.startswith(f"armaedu: {start}")


def test_the_copy_of_a_large_folder_has_the_files_that_the_code_names(tmp_path, monkeypatch):
    monkeypatch.setattr(scratch_folder, "MOST_BYTES", 10)
    here, data = tmp_path / "talk", tmp_path / "data"
    for file in (here / "film.mp4", here / "big.csv", data / "other.csv"):
        file.parent.mkdir(exist_ok=True)
        file.write_text("x" * 100)
    (here / "small.py").write_text("x")
    (here / "loop").symlink_to(here)
    code = """read("big.csv"); read('../data/other.csv')"""
    copy, is_whole = scratch_folder.copy_surroundings(here, code, tmp_path / "root")
    assert copy.is_relative_to(tmp_path / "root") and not is_whole
    assert {path.name for path in copy.iterdir()} == {"big.csv", "small.py", "loop"}
    assert (copy / "../data/other.csv").exists() and not (copy / "loop").is_symlink()
