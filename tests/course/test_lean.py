"""What the slide marks keep of a notebook."""

import pytest
from nbformat import v4

from armaedu.course.lean import key_parts, lean


@pytest.mark.parametrize(
    ("markdown", "parts"),
    [
        ("## Head\n\nProse with $x$.\n\n$$\ny\n$$\nMore.", ["## Head", "$$\ny\n$$"]),
        ("So $$a$$ and $$b$$.", ["$$a$$", "$$b$$"]),
        ("$$\n|a|\n|b|\n> c\n$$", ["$$\n|a|\n|b|\n> c\n$$"]),
        ("> Key:\n>\n> $$x$$\nstill quoted\n\nProse.", ["> Key:\n>\n> $$x$$\nstill quoted"]),
        ("Prose.\n\n| a |\n|---|\n| 1 |\n\nProse.", ["| a |\n|---|\n| 1 |"]),
        ("<details><summary>Proof</summary>\n\n$$x$$\n</details>\n\n$$y$$", ["$$y$$"]),
        ("```python\n# comment\n```\nType `$$` for $$x$$", ["$$x$$"]),
        ("1. Item\n\n    $$\n    x\n    $$", ["$$\nx\n$$"]),
        ("> See [lecture 2](02_ar1.ipynb#Mean).", ["> See lecture 2."]),
    ],
)
def test_key_parts(markdown, parts):
    assert key_parts(markdown) == parts


def cell(mark, source):
    metadata = {"slideshow": {"slide_type": mark}} if mark else {}
    if not source.startswith("print"):
        return v4.new_markdown_cell(source, metadata=metadata)
    return v4.new_code_cell(source, metadata=metadata, outputs=[v4.new_output("stream", text="1")])


def test_cells_are_cut_down_and_headings_repeat():
    notebook = v4.new_notebook()
    notebook.cells = [
        cell("slide", "# Title\n\nProse."),
        cell(None, "print(1)"),
        cell(None, "## Section\n\n$$a$$"),
        cell("slide", "Only prose."),
        cell("-", "print(2)"),
        cell("-", "$$b$$"),
        cell("slide", "Only prose, and nothing after it."),
        cell("slide", "## Next"),
        cell("notes", "> For the speaker."),
    ]
    before = v4.writes(notebook)
    assert [(c.metadata.slideshow.slide_type, c.source) for c in lean(notebook).cells] == [
        ("slide", "# Title"),
        ("skip", "print(1)"),
        ("slide", "## Section"),
        ("-", "print(2)"),
        ("-", "$$b$$"),
        ("slide", "## Next"),
    ]
    assert v4.writes(notebook) == before
