"""Imports run one way, and `import armaedu` is light."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "armaedu"
BASE = ["dates", "inputs", "printing"]
LAYERS = [*BASE, "theory", "inference", "charts", "explore", "practice"]
ALLOWED = {layer: set(LAYERS[: i + 1]) for i, layer in enumerate(LAYERS)}
ALLOWED |= {"data": {"data", *BASE}, "course": {"course"}, "slides": {"slides", "course"}}
for layer in ("course", "slides"):
    ALLOWED[layer].add("charts.stored")  # how a notebook stores an explorer's picture
for layer in ("charts", "explore", "practice"):
    ALLOWED[layer].add("data")
ALLOWED["practice"].add("course")
ALLOWED["assessment"] = {"assessment", "practice", "course", "slides"}


def imports(layer):
    """Every (file, dotted name) imported anywhere in a layer, inside functions too."""
    for path in (PACKAGE / layer).rglob("*.py"):
        package = ".".join(path.parent.relative_to(PACKAGE.parent).parts)
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path.name, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                yield from ((path.name, f"{module}.{alias.name}") for alias in node.names)


def test_every_folder_has_a_place():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(ALLOWED)


@pytest.mark.parametrize("layer", ALLOWED)
def test_imports_run_one_way(layer):
    ours = [(file, name) for file, name in imports(layer) if name.split(".")[0] == "armaedu"]
    allowed = tuple(f"armaedu.{other}." for other in [*ALLOWED[layer], "errors", "moved"])
    assert [(file, name) for file, name in ours if not f"{name}.".startswith(allowed)] == []


@pytest.mark.parametrize("layer", [*BASE, "theory", "inference", "data"])
def test_the_mathematics_knows_nothing_of_pictures(layer):
    libraries = {name.split(".")[0] for _, name in imports(layer)}
    assert not libraries & {"matplotlib", "ipywidgets", "anywidget"}


def test_import_loads_no_heavy_library():
    code = "import sys, armaedu; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "armaedu.theory" in loaded
    assert not loaded & {"statsmodels", "matplotlib.pyplot", "scipy.signal", "scipy.stats"}
