"""The released slide marks and comments still give their decks."""

import json
import os
import subprocess
import sys

import nbformat
import pytest

from armaedu.slides.deck import deck
from armaedu.slides.outline import key_parts, outline
from tools.refresh import ROOT

OUTLINES = """
import json, pathlib, sys, nbformat
from armaedu.course.lean import outline
def summary(slide):
    parts = [[p.kind, p.waits, p.text.split() or p.cell.id] for p in slide.parts]
    return [slide.label, slide.heading, parts, " ".join(slide.notes).split()]
paths = sorted(pathlib.Path(sys.argv[1]).glob("lectures/*.ipynb"))
print(json.dumps({p.name: list(map(summary, outline(nbformat.read(p, 4)))) for p in paths}))
"""


@pytest.mark.parametrize("released", ["4ce85ae"], indirect=True)
@pytest.mark.parametrize("number", [f"{n:02}" for n in range(18)])
def test_all_that_was_marked_is_shown_in_order(released, number):
    [path] = released.glob(f"lectures/{number}_*.ipynb")
    notebook = nbformat.read(path, 4)
    marked = []
    for cell in notebook.cells:
        if cell.metadata.get("slideshow", {}).get("slide_type") in ("slide", "-"):
            is_text = cell.cell_type == "markdown"
            marked += key_parts(cell.source) if is_text else [cell.id] * bool(cell.outputs)
    shown = iter(
        thing
        for slide in outline(notebook)
        for thing in [slide.heading, *(part.text or part.cell.id for part in slide.parts)]
    )
    assert marked and [thing for thing in marked if thing not in shown] == []
    assert '<code class="bad-maths">' not in deck(path)


@pytest.mark.parametrize("released", ["98b2ef9"], indirect=True)
def test_slide_comments_give_the_slides_that_their_release_made(released):
    def outlines(tree):
        command, path = [sys.executable, "-c", OUTLINES, released], {"PYTHONPATH": str(tree)}
        return json.loads(subprocess.check_output(command, cwd=tree, env=os.environ | path))

    then, now = outlines(released), outlines(ROOT)
    assert len(then) == 21
    for name, slides in then.items():
        for old, new in zip(slides, now[name], strict=True):
            assert new == old, name
