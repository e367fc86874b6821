"""Build the course as a static site, from the stored outputs. A warning is an error.

Usage: python run.py book [DIR]     (default: build/book)
"""

import argparse
import inspect
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import unquote

import nbformat
from myst_parser.mdit_to_docutils.base import default_slugify

import armaedu
from armaedu.slides.deck import asset
from armaedu.slides.markup import typeset
from armaedu.slides.maths import font_face

ROOT = Path(__file__).resolve().parents[2]
CONTENTS = {
    "Lectures": "lectures/*",
    "Exercises": "exercises/*",
    "Solutions": "exercises/solutions/*",
    "Guides": "docs/*",
    "Reference": "api/*",
}
LINK = re.compile(r"\[([^\]\n]*)\]\(([^):#\s]*)(?:#([^)\s]*))?\)")


def relink(markdown: str, page: Path) -> str:
    """Local links as Sphinx wants them: its own anchors, its own front page, and no folders."""

    def rewrite(match: re.Match[str]) -> str:
        text, target, anchor = match.groups()
        left_out = "solutions" in Path(target).parts and not (page.parent / target).exists()
        if left_out or target and (page.parent / target).is_dir():
            return text
        if anchor and (target or page.name).endswith(".ipynb"):
            anchor = default_slugify(unquote(anchor))
        target = re.sub(r"^(\.\./)*README\.md$", lambda m: m[0].replace("README", "index"), target)
        return f"[{text}]({target}{'#' + anchor if anchor else ''})"

    return LINK.sub(rewrite, markdown)


def open_fold_outs(markdown: str) -> str:
    """Make the Markdown and maths in a fold-out visible to MyST, which leaves HTML as it is."""
    summary = re.compile(r"<summary>.*?</summary>", re.S)
    markdown = summary.sub(lambda match: typeset(match[0], str) + "\n\n", markdown)
    return markdown.replace("</details>", "\n\n</details>\n\n")


def write_reference(folder: Path) -> None:
    """A page for each public namespace, and one for the classes of the results they return."""
    folder.mkdir()
    for name in ("armaedu", "datasets", "plot", "explore", "practice"):
        module = getattr(armaedu, name, armaedu)
        title = "armaedu" if module is armaedu else f"armaedu.{name}"
        body = f".. automodule:: {module.__name__}\n   :members:\n"
        (folder / f"{name}.rst").write_text(f"{title}\n{'=' * len(title)}\n\n{body}")
    public = [getattr(armaedu, name) for name in armaedu.__all__]
    returned = [
        inspect.get_annotations(f).get("return") for f in filter(inspect.isfunction, public)
    ]
    results = {
        f".. autoclass:: {kind.__module__}.{kind.__name__}()\n   :members:\n"
        for kind in returned
        if inspect.isclass(kind) and kind.__module__.startswith("armaedu") and kind not in public
    }
    (folder / "results.rst").write_text("Results\n=======\n\n" + "\n".join(sorted(results)))


def gather(source: Path, solutions: bool = True) -> None:
    """Copy the project to `source`, so that links to any of its files hold, and adapt its pages."""
    unwanted = [".*", "__pycache__", "node_modules", "build", "dist", "armaedu-course", "book"]
    unwanted.append("keys")
    by_name = shutil.ignore_patterns(*unwanted, *([] if solutions else ["solutions"]))

    def ignored(folder: str, names: list[str]) -> set[str]:
        built = {name for name in names if Path(folder, name, "book/searchindex.js").exists()}
        return by_name(folder, names) | built

    shutil.copytree(ROOT, source, ignore=ignored)
    index = (source / "README.md").rename(source / "index.md")
    for page in [index, *source.glob("docs/*.md")]:
        page.write_text(relink(page.read_text(encoding="utf-8"), page), encoding="utf-8")
    for page in source.rglob("*.ipynb"):
        notebook = nbformat.read(page, as_version=4)
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = open_fold_outs(relink(cell.source, page))
        nbformat.write(notebook, page)
    write_reference(source / "api")
    with index.open("a", encoding="utf-8") as file:
        for caption, pattern in CONTENTS.items():
            options = f":caption: {caption}\n:hidden:\n:glob:"
            if any(source.glob(pattern)):
                file.write(f"\n```{{toctree}}\n{options}\n\n{pattern}\n```\n")


def write_font(site: Path) -> None:
    """The style of formulae, and their font with only the characters that the book uses."""
    letters = set().union(*(page.read_text("utf-8") for page in site.rglob("*.html")))
    (site / "_static/maths.css").write_text(font_face("".join(letters)) + asset("maths.css"))


def build(site: Path, solutions: bool = True, live: bool = False) -> int:
    """Write the book, and return Sphinx's exit status. With `live`, it links to ../live."""
    with tempfile.TemporaryDirectory() as name:
        source = Path(name, "source")
        gather(source, solutions)
        settings = ["-W", "--keep-going", "-q", "-c", ROOT / "docs/book", "-d", Path(name, "trees")]
        settings += ["-t", "live"] if live else []
        built = Path(name, "html")  # MyST-NB leaves working files beside its output
        status = subprocess.call([sys.executable, "-m", "sphinx", *settings, source, built])
        if (built / "_static").is_dir():
            write_font(built)
            shutil.copytree(built, site, dirs_exist_ok=True)
    return status


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("site", nargs="?", type=Path, default=ROOT / "build/book", metavar="DIR")
    site = parser.parse_args().site
    if site.exists() and not (site / "searchindex.js").exists() and any(site.glob("*")):
        parser.error(f"{site} holds other files; give an empty or new folder")
    status = build(site)
    print("The book has faults; see above." if status else f"Open {site / 'index.html'}")
    return status


if __name__ == "__main__":
    sys.exit(main())
