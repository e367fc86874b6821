"""Refreshing a notebook, and what strict nbval then does and does not notice."""

import os
import re
import subprocess
import sys

import nbformat
import pytest

from tools.check import nbval
from tools.refresh import refresh

STEADY = [
    "import sys, time\nfrom IPython.display import HTML, Latex\nimport armaedu as ae",
    "ae.explore.ar1()",
    "print('one', flush=True)\nfor _ in ae.progress(range(3)):\n    time.sleep(0.4)\nprint('two')",
]
NUMBERS = [
    "print(0.4412)",
    "0.4412",
    "HTML('<b>0.4412</b>')",
    "Latex('$0.4412$')",
    "print(0.4412, file=sys.stderr)",
]


def write(path, sources):
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), path)
    return path


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    path = write(tmp_path_factory.mktemp("refresh") / "small.ipynb", STEADY + NUMBERS)
    assert refresh(path)
    return path


def test_refreshing_keeps_the_still_picture_and_is_repeatable(stored):
    first = stored.read_bytes()
    _, explorer, loop, *_ = nbformat.read(stored, 4).cells
    assert [set(output.data) for output in explorer.outputs] == [{"image/png", "text/plain"}]
    assert [output.text for output in loop.outputs] == ["one\ntwo\n"]
    assert refresh(stored) and stored.read_bytes() == first


def test_text_alone_is_refreshed_without_running_until_the_code_changes(tmp_path, monkeypatch):
    monkeypatch.setattr("tools.refresh.ROOT", tmp_path.resolve())
    code = "print(open('runs', 'a').write('x'))"
    path = tmp_path / "counted.ipynb"
    for source, runs in [(code, "x"), (code, "x"), (code + "  # changed", "xx")]:
        assert refresh(write(path, [source]), text=True)
        assert nbformat.read(path, 4).cells[0].outputs[0].text == "1\n"
        assert (tmp_path / "runs").read_text() == runs


def test_a_failing_cell_is_reported_and_nothing_is_stored(tmp_path, capsys):
    path = write(tmp_path / "broken.ipynb", ["1 / 0"])
    before = path.read_bytes()
    assert not refresh(path)
    assert "ZeroDivisionError" in capsys.readouterr().err
    assert path.read_bytes() == before


def test_nbval_fails_on_each_changed_number_and_on_nothing_else(stored, tmp_path):
    notebook = nbformat.read(stored, 4)
    for cell in notebook.cells:
        cell.source = cell.source.replace("0.4412", "0.4413")
    nbformat.write(notebook, tmp_path / "changed.ipynb")
    words, environment = nbval(tmp_path, sys.executable, "-rA")
    run = subprocess.run(
        [sys.executable, *words], env=os.environ | environment, capture_output=True, text=True
    )
    verdicts = re.findall(r"^(PASSED|FAILED) .*::Cell (\d+)", run.stdout, re.M)
    expected = ["PASSED"] * len(STEADY) + ["FAILED"] * len(NUMBERS)
    assert verdicts == [(verdict, str(i)) for i, verdict in enumerate(expected)], run.stdout
    assert run.returncode == 1
