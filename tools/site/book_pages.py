"""Markdown and notebooks, adapted so that Sphinx shows them as Jupyter does."""

import re
from pathlib import Path
from urllib.parse import unquote

import nbformat
from myst_parser.mdit_to_docutils.base import default_slugify
from nbformat import NotebookNode

from armaedu.slides import pictures
from armaedu.slides.markup import plain_text, typeset

LINK = re.compile(r"\[([^\]\n]*)\]\(([^):#\s]*)(?:#([^)\s]*))?\)")
HEADING = re.compile(r"^#+ +(.*)", re.M)


def relink(markdown: str, page: Path, readme: str = "index", is_whole: bool = True) -> str:
    """Local links as Sphinx wants them: its own anchors, no folders, and README.md as `readme`.

    In a book that is not the whole course, a link to what is absent becomes plain text. In the
    whole course only solutions may be absent, so any other such link stays, and is reported.
    """

    def rewrite(match: re.Match[str]) -> str:
        text, target, anchor = match.groups()
        if re.fullmatch(r"(\.\./)*README\.md", target):
            target = target.replace("README", readme)
        file = page.parent / unquote(target)
        may_be_absent = not is_whole or "solutions" in Path(target).parts
        if target and (file.is_dir() or (may_be_absent and not file.exists())):
            return text
        if anchor and (target or page.name).endswith(".ipynb"):
            # Sphinx leaves a heading's formulas out of its anchor.
            anchor = default_slugify(re.sub(r"\$.*?\$", "", unquote(anchor)))
        return f"[{text}]({target}#{anchor})" if anchor else f"[{text}]({target})"

    return LINK.sub(rewrite, markdown)


def open_fold_outs(markdown: str) -> str:
    """Make the Markdown and maths in a fold-out visible to MyST, which leaves HTML as it is."""
    summary = re.compile(r"<summary>.*?</summary>", re.S)
    markdown = summary.sub(lambda match: typeset(match[0], str) + "\n\n", markdown)
    return markdown.replace("</details>", "\n\n</details>\n\n")


def fold(cell: NotebookNode) -> None:
    """Fold a cell that is collapsed in JupyterLab. Its first comment says what is inside."""
    tags = cell.metadata.setdefault("tags", [])
    if cell.metadata.get("jupyter", {}).get("source_hidden") and "hide-input" not in tags:
        tags.append("hide-input")
    if "hide-input" in tags and (comment := re.match(r"# *(\w.*)", cell.source)):
        label = f"Code: {comment[1]}"
        cell.metadata.setdefault("mystnb", {}).update(
            code_prompt_show=label, code_prompt_hide=label
        )


def prepare_pictures(cell: NotebookNode, heading: str) -> None:
    """Cut "run this cell" off each explorer, and list the alternative texts for conf.py."""
    texts = pictures.alt_texts(cell, "", heading)
    cell.metadata["book_alt"] = []
    for output, text in zip(cell.outputs, texts, strict=True):
        if pictures.kind_of_picture(output):
            cell.metadata["book_alt"].append(text)
        if "image/png" in output.get("data", {}) and (height := pictures.label_height(output)):
            output.data["image/png"] = pictures.without_label(output.data["image/png"], height)


def adapt_notebook(page: Path, readme: str, is_whole: bool) -> None:
    """Rewrite the notebook at `page`, which is a copy."""
    notebook = nbformat.read(page, as_version=4)
    notebook.metadata.setdefault("language_info", {"name": "python"})
    texts = [cell.source for cell in notebook.cells if cell.cell_type == "markdown"]
    if not any(HEADING.search(text) for text in texts):  # the contents would leave it out
        notebook.cells.insert(0, nbformat.v4.new_markdown_cell(f"# {page.stem}"))
    heading = ""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            if headings := HEADING.findall(cell.source):
                heading = plain_text(headings[-1])
            cell.source = open_fold_outs(relink(cell.source, page, readme, is_whole))
        elif cell.cell_type == "code":
            fold(cell)
            prepare_pictures(cell, heading)
    nbformat.write(notebook, page)
