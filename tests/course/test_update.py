"""`armaedu update` on a small course that is corrected from one edition to the next."""

import errno
import itertools
import json
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
import pytest

from armaedu.cli import main
from armaedu.course import editions, files, server, update
from tests.course.answering import sources
from tools import release
from tools.refresh import normalise

LECTURE, SHEET = Path("lectures/00_start_here.ipynb"), Path("exercises/02_ar1.ipynb")
SOLUTION, DATA = Path("exercises/solutions/02_ar1.ipynb"), Path("lectures/data/beer.csv")
BESIDE, SECOND = SHEET.with_name("02_ar1_new.ipynb"), SHEET.with_name("02_ar1_new2.ipynb")
MINE, SHIPPED = Path("armaedu-course"), Path("shipped")


def ship(edition, *paths):
    for path in paths or (LECTURE, SHEET, SOLUTION, DATA):
        (SHIPPED / path).parent.mkdir(parents=True, exist_ok=True)
        if path.suffix == ".csv":
            (SHIPPED / path).write_bytes(b"beer\n%d\n" % edition)
            continue
        text = nbformat.v4.new_markdown_cell(f"# φ in {path}\n\nEdition {edition}")
        notebook = nbformat.v4.new_notebook(cells=[text, nbformat.v4.new_code_cell("mean = ...")])
        normalise(notebook)
        nbformat.write(notebook, SHIPPED / path)


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    """A folder copied from edition 1, which no release has recorded."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("ARMAEDU_COMMAND", raising=False)
    monkeypatch.setattr(files, "shipped", lambda: tmp_path / SHIPPED)
    monkeypatch.setattr(server, "launch", lambda *_, **__: None)
    monkeypatch.setattr(editions, "RELEASED", tmp_path / "released.txt")
    ship(1)
    files.copy_course(MINE)


@pytest.fixture
def run(capsys):
    def command(*words, status=0):
        assert main(words) == status
        return "".join(capsys.readouterr())

    return command


def change(path, edit):
    notebook = nbformat.read(MINE / path, 4)
    edit(notebook)
    nbformat.write(notebook, MINE / path)
    return (MINE / path).read_bytes()


def answer(notebook):
    notebook.cells[1].source = "mean = 2.5"


def run_all(notebook):
    notebook.cells[1].outputs = [nbformat.v4.new_output("stream", text="2.5")]
    notebook.cells[1].execution_count = 7
    notebook.cells[0].metadata = {"editable": True, "slideshow": {"slide_type": ""}, "tags": []}
    notebook.cells.append(nbformat.v4.new_code_cell(""))
    notebook.metadata.language_info.version = "3.13.0"


def contents(folder=MINE):
    found = (path for path in folder.rglob("[!.]*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in found}


def texts(path):
    return sources(nbformat.read(MINE / path, 4))


def heading(edition):
    return f"# φ in {SHEET}\n\nEdition {edition}"


def test_files_that_were_only_run_are_replaced_and_missing_ones_added(run):
    change(LECTURE, run_all)
    (MINE / DATA).write_bytes(b"beer\r\n1\r\n")
    (MINE / SHEET).unlink()
    own = {Path("armaedu-progress.txt"): b"ar1-mean right", Path("lectures/mine.ipynb"): b"{}"}
    for path, content in own.items():
        (MINE / path).write_bytes(content)
    ship(2)
    ship(2, Path("lectures/18_more.ipynb"), Path("exercises/data/more.csv"))
    said = run("update")
    assert contents() == contents(SHIPPED) | own
    assert (said.count("Updated"), said.count("Added")) == (3, 3)
    assert f"Updated   {LECTURE}" in said and "Reload Notebook from Disk" in said
    assert run("update").endswith("is already up to date.\n")


@pytest.mark.parametrize(
    "edit",
    [
        answer,
        lambda notebook: notebook.cells.pop(),
        lambda notebook: notebook.cells.reverse(),
        lambda notebook: notebook.cells.append(nbformat.v4.new_markdown_cell("My note")),
        lambda notebook: notebook.cells[0].update(cell_type="raw"),
        lambda notebook: notebook.cells[0].metadata.update(slideshow={"slide_type": "slide"}),
        lambda notebook: notebook.cells[0].metadata.update(tags=["revise"]),
        lambda notebook: notebook.metadata.update(authors=[{"name": "Me"}]),
    ],
)
def test_an_edited_notebook_gets_the_new_edition_beside_it_once(run, edit):
    work = change(SHEET, edit)
    assert "already up to date" in run("update")  # there is no new edition yet
    ship(2)
    assert f"Kept your {SHEET}; the new edition is beside it, as {BESIDE.name}" in run("update")
    assert contents() == contents(SHIPPED) | {SHEET: work, BESIDE: contents()[BESIDE]}
    assert heading(2) in texts(BESIDE) and set(texts(SHEET)) - set(texts(BESIDE)) == {heading(1)}
    assert "already up to date" in run("update")
    (MINE / BESIDE).unlink()  # its corrections were merged by hand
    assert "already up to date" in run("update")


def test_an_edition_put_beside_is_replaced_in_its_turn_unless_it_was_edited(run):
    work = change(SHEET, answer)
    for edition in (2, 3):
        ship(edition)
        run("update")
        assert texts(BESIDE)[::2] == [heading(edition), "mean = 2.5"] and SECOND not in contents()
    more = change(BESIDE, lambda notebook: notebook.cells[2].update(source="mean = 20"))
    assert "already up to date" in run("update")
    ship(4)
    run("update")
    assert (contents()[SHEET], contents()[BESIDE]) == (work, more)
    assert texts(SECOND)[0] == heading(4) and texts(SECOND)[2:] == ["mean = 20"]


def test_work_that_went_on_in_the_old_file_is_carried_too(run):
    change(SHEET, answer)
    ship(2)
    run("update")
    change(SHEET, lambda notebook: notebook.cells.append(nbformat.v4.new_code_cell("old = 1")))
    change(BESIDE, lambda notebook: notebook.cells.append(nbformat.v4.new_code_cell("new = 2")))
    ship(3)
    run("update")
    assert sorted(texts(SECOND)[2:]) == ["mean = 2.5", "new = 2", "old = 1"]


@pytest.mark.parametrize("has_work", [False, True])
def test_a_renamed_notebook_goes_on_under_its_new_name(run, has_work):
    renamed = SHEET.with_name("02_first_order.ipynb")
    work = change(SHEET, answer if has_work else run_all)
    (SHIPPED / SHEET).rename(SHIPPED / renamed)
    assert f"Renamed   {SHEET}" in run("update")
    assert texts(renamed) == [heading(1), "mean = 2.5" if has_work else "mean = ..."]
    assert contents().get(SHEET) == (work if has_work else None)
    assert "already up to date" in run("update")


def test_commands_that_run_at_once_all_succeed():
    change(SHEET, answer)
    ship(2)
    with ThreadPoolExecutor(4) as pool:
        for words in (["update"], ["init", "second"]):
            assert list(pool.map(main, [words] * 8)) == [0] * 8
    assert contents(Path("second")) == contents(SHIPPED)
    assert texts(editions.newest_edition(MINE / SHEET).relative_to(MINE))[-1] == "mean = 2.5"
    assert not list(Path().rglob("*.part"))


def test_a_link_at_the_name_of_a_partial_file_is_not_written_through(run):
    Path("essay.txt").write_text("mine")
    (MINE / SHEET).with_name(f".{SHEET.name}.part").symlink_to(Path("essay.txt").resolve())
    ship(2)
    run("update")
    assert Path("essay.txt").read_text() == "mine" and texts(SHEET)[0] == heading(2)


def test_an_edition_renamed_over_the_old_one_is_the_students_file_from_then_on(run):
    change(SHEET, answer)
    ship(2)
    run("update")
    (MINE / BESIDE).replace(MINE / SHEET)
    assert "already up to date" in run("update")
    ship(3)
    run("update")
    assert texts(SHEET)[0] == heading(2) and texts(BESIDE)[::2] == [heading(3), "mean = 2.5"]


def test_edited_data_are_kept_and_so_is_a_file_that_has_the_name_beside(run):
    own = {DATA: b"mine", DATA.with_name("beer_new.csv"): b"mine too"}
    for path, content in own.items():
        (MINE / path).write_bytes(content)
    ship(2)
    run("update")
    assert contents() == contents(SHIPPED) | own | {DATA.with_name("beer_new2.csv"): b"beer\n2\n"}


LIST_FOR_ID = b'{"cells": [{"id": [1], "cell_type": "code", "metadata": {}, "source": "a"}]}'


@pytest.mark.parametrize(
    "junk", [b"", b"[]", b'{"cells": [', b'{"cells": [3]}', b"\xff\xfe\x80", LIST_FOR_ID]
)
def test_an_unreadable_notebook_is_kept_and_gets_a_fresh_copy(run, junk):
    (MINE / SHEET).write_bytes(junk)
    assert "cannot be read" in run("update")
    assert contents() == contents(SHIPPED) | {SHEET: junk, BESIDE: contents(SHIPPED)[SHEET]}
    assert "already up to date" in run("update")


def test_a_link_is_neither_followed_nor_replaced(run):
    kept = (MINE / SHEET).replace("elsewhere.ipynb").resolve()
    (MINE / SHEET).symlink_to(kept)
    old = kept.read_bytes()
    ship(2)
    run("update")
    assert (MINE / SHEET).is_symlink() and kept.read_bytes() == old and BESIDE in contents()


@pytest.mark.parametrize(("edit", "place"), [(answer, BESIDE), (run_all, SHEET)])
def test_an_open_tab_that_saves_over_the_update_does_not_lose_it(run, edit, place):
    tab = change(SHEET, edit)
    (MINE / SHEET).write_bytes(contents(SHIPPED)[SHEET])
    ship(2)
    run("update")
    (MINE / SHEET).write_bytes(tab)
    run("update")
    assert texts(place)[0] == heading(2)
    assert place == SHEET or (contents()[SHEET] == tab and texts(place)[-1] == "mean = 2.5")


def test_work_that_is_saved_during_an_update_is_kept():
    ship(2)
    steps = update.update_course(MINE)
    next(steps)
    work = change(LECTURE, answer)
    assert [step.kind for step in steps if step.path == LECTURE] == ["edited"]
    assert contents()[LECTURE] == work


def test_an_interrupt_at_any_write_loses_nothing(run, monkeypatch):
    change(SHEET, answer)
    (MINE / SOLUTION).unlink()
    ship(2)
    before = contents(shutil.copytree(MINE, Path("before")))
    run("update")
    after = contents()

    def interrupting(real, calls, stop):
        def call(path, *args, **options):
            if next(calls) == stop:
                if path.suffix == ".part" and path.exists():
                    real_write(path, b"half")
                raise KeyboardInterrupt
            return real(path, *args, **options)

        return call

    real_write = Path.write_bytes
    for stop in itertools.count():
        shutil.rmtree(MINE)
        shutil.copytree("before", MINE)
        with monkeypatch.context() as patch:
            calls = itertools.count()
            for name in ("open", "replace", "touch", "unlink", "mkdir"):
                patch.setattr(Path, name, interrupting(getattr(Path, name), calls, stop))
            if main(["update"]) == 0:
                break
        assert before.keys() <= contents().keys()
        assert all(now in (before.get(path), after[path]) for path, now in contents().items())
        run("update")
        assert contents() == after
    assert stop > 40


def test_a_locked_file_is_named_and_the_rest_are_updated(run, monkeypatch):
    def replace(path, target, real=Path.replace):
        if target == MINE / SHEET:
            raise PermissionError(errno.EACCES, "Access is denied")
        return real(path, target)

    old = contents()[SHEET]
    ship(2)
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", replace)
        assert f"Could not write {SHEET}: access is denied" in run("update", status=1)
    assert contents() == contents(SHIPPED) | {SHEET: old} and not list(MINE.rglob("*.part"))
    run("update")
    assert contents() == contents(SHIPPED)


def test_a_damaged_list_makes_it_cautious(run):
    old = contents()
    (MINE / editions.RECEIVED).write_bytes(b"\xff\x00 junk\n12ab lect")
    ship(2, SHEET)
    run("update")
    assert contents() == old | {BESIDE: contents(SHIPPED)[SHEET]}
    ship(3, LECTURE, DATA)
    assert run("update").count("Updated") == 2


@pytest.mark.parametrize("first", ["init", "update"])
def test_solutions_stay_out(run, first):
    shutil.rmtree(MINE / SOLUTION.parent)
    run(first, "--no-solutions")
    ship(2)
    run("update")
    assert contents().keys() == {LECTURE, SHEET, DATA}


@pytest.mark.parametrize("command", ["init", "lab"])
def test_init_and_lab_overwrite_nothing_and_say_when_an_update_waits(run, command):
    change(SHEET, answer)
    change(LECTURE, run_all)
    assert "waiting" not in run(command)
    before = contents()
    ship(2, SHEET, LECTURE)
    (line,) = [line for line in run(command, str(MINE)).splitlines() if "waiting" in line]
    assert "2 files" in line and line.endswith(f'armaedu update "{MINE}"')
    assert contents() == before
    run("update")
    assert "waiting" not in run(command)


def test_lab_shows_the_line_in_its_page_as_text(run, monkeypatch):
    pages = []
    monkeypatch.setattr(server, "launch", lambda *_, html: pages.append(html))
    run("lab", "R&D")
    ship(2)
    run("lab", "R&D")
    assert pages[0] == "" and "armaedu update &quot;R&amp;D&quot;" in pages[1]


def test_a_folder_that_is_no_course_is_refused(run):
    assert "no copy of the course" in run("update", "mistyped", status=1)
    assert not Path("mistyped").exists()


def test_a_release_records_every_committed_edition_and_the_present_one(run, require, capsys):
    require(shutil.which("git"), "no git")
    release.git("init", "-q")
    for edition in (1, 2, 3):
        ship(edition)
        files.copy_course(Path(str(edition)))
        Path(str(edition), editions.RECEIVED).unlink()
        if edition < 3:
            release.git("add", ".")
            settings = ["-c", "user.name=a", "-c", "user.email=a", "-c", "commit.gpgsign=false"]
            subprocess.run(["git", *settings, "commit", "-qm", "a"], cwd=SHIPPED, check=True)
    release.main()
    release.main()
    assert [line.split()[-1] for line in capsys.readouterr().out.splitlines()] == ["12.", "0."]
    ship(4)
    for folder in "123":
        assert run("update", folder).count("Updated") == 4


def test_the_form_of_a_fingerprint_is_fixed():
    """Folders and the record of releases hold fingerprints, so a change would orphan them."""
    cell = {"cell_type": "code", "metadata": {}, "source": ["a\n", "b"]}
    notebook = json.dumps({"cells": [cell]}).encode()
    assert editions.fingerprint(notebook, ".ipynb") == "17fdc72a2d65c9d2"
    assert editions.fingerprint(b"abc", ".csv") == "ba7816bf8f01cfea"
