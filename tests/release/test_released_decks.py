"""A notebook with only the released slide marks still gives its deck."""

import nbformat
import pytest

from armaedu.slides.deck import deck
from armaedu.slides.outline import key_parts, outline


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
