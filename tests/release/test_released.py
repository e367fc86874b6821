"""What was written against a release still works: its names, its lectures and its answers."""

import dataclasses
import json
import os
import re
import subprocess
import sys
from functools import reduce
from importlib import import_module

import nbformat
import pytest

import armaedu as ae
from tests.release import signatures
from tests.release.conftest import RELEASES
from tools.refresh import ROOT, execute

POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def breaks(old, new):
    """Why a call that suited the parameters `old` might not suit `new`."""
    now = {name: (kind, optional) for name, kind, optional in new}
    for place, (name, kind, optional) in enumerate(old):
        if kind.startswith("VAR"):
            if kind not in [other[1] for other in new]:
                yield f"*{name} is gone"
        elif name not in now:
            yield f"{name} is gone"
        elif kind in POSITIONAL and (now[name][0] not in POSITIONAL or list(now)[place] != name):
            yield f"{name} has moved"
        elif optional and not now[name][1]:
            yield f"{name} has lost its default"
    for name, kind, optional in new:
        if not optional and not kind.startswith("VAR") and name not in [p[0] for p in old]:
            yield f"{name} is new and required"


@pytest.mark.parametrize(
    "changed, reason",
    [
        (lambda y, n=1, *, more=2: 0, None),
        (lambda y: 0, "n is gone"),
        (lambda y, more=2, n=1: 0, "n has moved"),
        (lambda y, *, n=1: 0, "n has moved"),
        (lambda y, n: 0, "n has lost its default"),
        (lambda y, n=1, *, more: 0, "more is new and required"),
    ],
)
def test_each_kind_of_break_is_seen(changed, reason):
    old, new = signatures.parameters(lambda y, n=1: 0), signatures.parameters(changed)
    assert list(breaks(old, new)) == ([reason] if reason else [])


def member(owner, name):
    is_field = dataclasses.is_dataclass(owner) and name in owner.__dataclass_fields__
    return getattr(owner, name, None) if is_field else getattr(owner, name)


def test_public_names_keep_their_paths_and_parameters(released):
    environment = os.environ | {"PYTHONPATH": str(released)}
    listed = subprocess.check_output([sys.executable, signatures.__file__], env=environment)
    modules, broken = json.loads(listed), []
    assert "fit" in modules["armaedu"] and "armaedu.theory.arma" in modules
    for path, names in modules.items():
        module = import_module(path)
        for name, old in names.items():
            try:
                new = signatures.parameters(reduce(member, name.split("."), module))
            except AttributeError:
                broken.append(f"{path}.{name} is gone")
            else:
                reasons = breaks(old, new or []) if old is not None else []
                broken += [f"{path}.{name}: {reason}" for reason in reasons]
    assert not broken, "\n".join(broken)


def notebooks(folder):
    """(release, path) for each notebook that a release has in `folder`."""
    found = []
    for release, lectures in RELEASES.items():
        for path in sorted(ROOT.glob(f"{folder}/*.ipynb")):
            number = path.name[:2]
            if path.stem == "capstone" or (number.isdigit() and int(number) < lectures):
                found.append((release, f"{folder}/{path.name}"))
    return pytest.mark.parametrize("released, name", found, indirect=["released"])


def run(path):
    notebook = nbformat.read(path, 4)
    execute(notebook, path.parent)
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


@notebooks("lectures")
def test_released_lectures_run(released, name):
    cells = run(released / name)
    assert any("image/png" in out.get("data", {}) for cell in cells for out in cell.outputs)


@notebooks("exercises/solutions")
def test_released_answers_are_marked_right(released, name):
    cells = run(released / name)
    checks = [cell for cell in cells if "practice.check(" in cell.source]
    assert checks
    assert [cell.source for cell in checks if "✓ Right" not in str(cell.outputs)] == []


def test_the_version_is_above_the_released_one():
    assert tuple(map(int, ae.__version__.split("."))) > (0, 2, 0)
    assert not re.search(r"^version =", (ROOT / "pyproject.toml").read_text("utf-8"), re.M)
