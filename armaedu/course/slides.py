"""A lecture as a reveal.js deck."""

from pathlib import Path

from nbconvert import SlidesExporter

from .files import CourseError, find_lecture, writing_to
from .lean import read_lean
from .server import WIDGET_VIEW

ASSETS = Path(__file__).parent / "assets"
SIGNATURE = "written by armaedu slides"


def deck(lecture: Path) -> str:
    """One HTML page with its pictures inside; reveal.js and MathJax load from their usual hosts."""
    notebook = read_lean(lecture)
    notebook.cells = [c for c in notebook.cells if c.metadata.slideshow.slide_type != "skip"]
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
    exporter = SlidesExporter(
        template_name="classic",
        template_file="deck.html.j2",
        extra_template_paths=[str(ASSETS)],
        exclude_input=True,
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )
    resources = {"title": lecture.stem.replace("_", " "), "signature": SIGNATURE}
    return exporter.from_notebook_node(notebook, resources)[0]


def write_slides(which: str, folder: Path) -> Path:
    """Write the deck of a lecture into `folder`, replacing only an earlier deck of ours."""
    lecture = find_lecture(which)
    page = deck(lecture)
    target = folder / f"{lecture.stem}.slides.html"
    with writing_to(folder):
        if target.exists() and SIGNATURE.encode() not in target.read_bytes():
            raise CourseError(f"{target} is not a deck that armaedu wrote. Move it, or use --out.")
        target.write_text(page, encoding="utf-8")
    return target
