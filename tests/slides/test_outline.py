"""What the slide marks keep of a notebook."""

import pytest
from nbformat import v4

from armaedu.slides.outline import lean, outline
from armaedu.slides.pieces import key_parts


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
        ("1. Item\n\n    $$\n    x\n    $$", ["1. Item\n\n    $$\n    x\n    $$"]),
        ("So:\n- a\n  - b\n\nProse.", ["- a\n  - b"]),
        ("$$\na\n- b\n$$\nProse.", ["$$\na\n- b\n$$"]),
        ("$|a|$ | b\n--|--\n1 | 2", ["$|a|$ | b\n--|--\n1 | 2"]),
        ("See ![a](b.png), not `![c](d.png)`.", ["![a](b.png)"]),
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


def slides(*cells):
    """(label, heading, what is shown with + before what waits, notes) for each slide."""
    return [
        (s.label, s.heading, ["+" * p.waits + (p.text or p.kind) for p in s.parts], s.notes)
        for s in outline(v4.new_notebook(cells=list(cells)))
    ]


def explorer(mark):
    still = v4.new_output("display_data", {"text/plain": "<Explorer ar1>", "image/png": ""})
    return v4.new_code_cell(metadata={"slideshow": {"slide_type": mark}}, outputs=[still])


def question(ask, answer):
    return (
        f'**Predict, then try.** {ask}\n\n<details style="margin-bottom: 1em">'
        f"<summary>Answer</summary>\n\n{answer}\n\n</details>\n\n"
    )


def test_comments_mark_within_a_cell():
    text = """## Section
Why.
<!-- title: First claim -->
<!-- say: The aim,
in $x$. -->
$$a$$
<!-- skip -->
Aside.
$$b$$
<!-- pause -->
$$c$$
### Part
<!-- title: Second claim -->
> Quote.
<!-- a remark -->
Type `<!-- pause -->`."""
    assert slides(cell(None, text), cell("fragment", "print(1)"), cell("slide", "print(2)")) == [
        (
            "Section",
            "## First claim",
            ["The aim,\nin $x$.", "$$a$$", "+$$c$$"],
            ["Why.", "Aside.", "$$b$$"],
        ),
        ("Part", "## Second claim", ["> Quote.", "+output"], ["Type `<!-- pause -->`."]),
        ("Part", "## Second claim", ["output"], []),
    ]


def test_questions_come_before_their_explorer_which_has_a_slide_to_itself():
    asked = question("One?", "Yes.") + question("Two?", "No.")
    found = slides(
        cell("slide", "## Try\n\n$$a$$"),
        explorer("-"),
        cell(None, asked),
        cell("-", "<!-- say: Drag. -->\n\n$$b$$"),
    )
    assert [(heading, shown) for _, heading, shown, _ in found] == [
        ("## Try", ["$$a$$"]),
        ("## Predict, then try", ["One?", "+Yes."]),
        ("## Predict, then try", ["Two?", "+No."]),
        ("## Try", ["explorer", "Drag."]),
        ("## Try", ["$$b$$"]),
    ]


def test_a_question_goes_where_its_explorer_goes():
    asked = cell(None, question("One?", "Yes."))
    assert [s[2] for s in slides(cell("slide", "## A"), explorer("skip"), asked)] == [[]]
    assert [s[2] for s in slides(cell("slide", "## A"), asked)] == [["One?", "+Yes."]]


def test_the_cover_outlives_a_title():
    found = slides(cell("slide", "# Course\n\n<!-- title: Claim -->\n\n$$a$$"))
    assert [heading for _, heading, _, _ in found] == ["# Course", "## Claim"]
