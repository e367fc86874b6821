"""A folder that a release made, with no list of its editions, is brought up to date."""

import subprocess
import sys
from pathlib import Path

import nbformat

from armaedu.cli import main
from armaedu.course.files import shipped, shipped_files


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
    for path in shipped_files():
        mine = beside if path == sheet else folder / path
        assert written(mine) == written(shipped() / path), path


def written(path):
    if path.suffix != ".ipynb":
        return path.read_bytes().splitlines()
    return [cell.source for cell in nbformat.read(path, 4).cells if cell.source]
