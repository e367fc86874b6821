"""A folder that a release made, with no list of its editions, is brought up to date."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat

from armaedu.cli import main
from armaedu.course.editions import newest_edition
from armaedu.course.files import shipped, shipped_files
from tests.course.answering import CHECK, answer_all, check_answers, sources
from tests.course.both_rules import merge_both_ways


def test_a_released_folder_is_updated_and_keeps_its_answers(released, tmp_path, capsys):
    folder, sheet = tmp_path / "cours d'été", Path("exercises/02_ar1.ipynb")
    subprocess.run([sys.executable, "-m", "armaedu", "init", folder], cwd=released, check=True)
    assert (folder / sheet).read_bytes() == (released / sheet).read_bytes()
    for path in folder.rglob("*.ipynb"):  # as after Run All
        notebook = nbformat.read(path, 4)
        notebook.cells.append(
            nbformat.v4.new_code_cell("mean = 2" if path == folder / sheet else "")
        )
        nbformat.write(notebook, path)
    work = (folder / sheet).read_bytes()
    main(["init", str(folder)])
    assert "An update is waiting" in capsys.readouterr().out
    assert main(["update", str(folder)]) == 0
    assert (folder / sheet).read_bytes() == work
    (beside,) = folder.rglob("*_new*")
    assert {"mean = 2", *written(shipped() / sheet)} <= set(written(beside))
    for path in set(shipped_files()) - {sheet}:
        assert written(folder / path) == written(shipped() / path), path


def test_every_answer_on_every_sheet_reaches_the_newest_edition(released, tmp_path, capsys):
    subprocess.run([sys.executable, "-m", "armaedu", "init", tmp_path], cwd=released, check=True)
    answers, work = {}, {}
    for sheet in sorted(tmp_path.glob("exercises/*.ipynb")):
        notebook = json.loads(sheet.read_bytes())
        answers[sheet] = answer_all(notebook)
        work[sheet] = json.dumps(notebook).encode()
        sheet.write_bytes(work[sheet])
    assert main(["update", str(tmp_path)]) == 0
    unplaced = []
    for sheet, marks in answers.items():
        assert sheet.read_bytes() == work[sheet] and len(marks) > 3
        newest = nbformat.read(newest_edition(sheet), 4)
        edition = nbformat.read(shipped() / "exercises" / sheet.name, 4)
        asked = set(CHECK.findall("\n".join(sources(edition))))
        assert asked <= set(CHECK.findall("\n".join(sources(newest))))
        lost = check_answers(marks, newest)
        assert not asked & {what for _, what in lost}
        unplaced += lost
    assert len(unplaced) < sum(map(len, answers.values())) / 4  # or the rule is too timid
    capsys.readouterr()
    main(["update", str(tmp_path)])
    assert "already up to date" in capsys.readouterr().out


def test_the_site_places_those_answers_as_a_folder_does(released, require):
    require(shutil.which("node"), "no Node.js, so the site's rule cannot be run")
    cases = []
    for sheet in sorted(released.glob("exercises/*.ipynb")):
        mine = json.loads(sheet.read_bytes())
        edition = json.loads((shipped() / "exercises" / sheet.name).read_bytes())
        cases.append((mine, edition, answer_all(mine)))
    results = merge_both_ways([case[:2] for case in cases])
    for (_, _, marks), result in zip(cases, results, strict=True):
        check_answers(marks, result)


def written(path):
    if path.suffix != ".ipynb":
        return path.read_bytes().splitlines()
    return [cell.source for cell in nbformat.read(path, 4).cells if cell.source]
