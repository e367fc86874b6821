"""Build the course as a static book, from the stored outputs.

Usage: python run.py book [DIR] [--from FOLDER] [--no-solutions] [--only NOTEBOOK]

In the shipped course a warning is an error. In a teacher's module it is only shown.
"""

import argparse
import inspect
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from html import escape
from pathlib import Path

import armaedu
from armaedu.course import notebooks, own_files
from armaedu.course.files import CourseError
from armaedu.slides.deck import asset
from armaedu.slides.maths import font_face
from tools.site.book_pages import adapt_notebook, relink
from tools.site.contents import Contents, add_options, choose, list_own_files

ROOT = Path(__file__).resolve().parents[2]
NAMESPACES = ["armaedu", "textbook", "datasets", "plot", "explore", "practice"]
# The guides, and the project's files to which a page may link. Only those linked to are published.
PROJECT_FILES = [
    "docs/*.*",
    "run.py",
    "pyproject.toml",
    "armaedu/**/*.py",
    "benchmarks/*.py",
    "tests/**/*.py",
    "tools/**/*.py",
]


def write_reference(folder: Path) -> None:
    """A page for each public namespace, and one for the classes of the results they return."""
    folder.mkdir()
    for name in NAMESPACES:
        module = getattr(armaedu, name, armaedu)
        title = "armaedu" if module is armaedu else f"armaedu.{name}"
        body = f".. automodule:: {module.__name__}\n   :members:\n"
        (folder / f"{name}.rst").write_text(f"{title}\n{'=' * len(title)}\n\n{body}")

    public = [getattr(armaedu, name) for name in armaedu.__all__]
    results = set()
    for function in filter(inspect.isfunction, public):
        kind = inspect.get_annotations(function).get("return")
        if inspect.isclass(kind) and kind.__module__.startswith("armaedu") and kind not in public:
            results.add(f".. autoclass:: {kind.__module__}.{kind.__name__}()\n   :members:\n")
    (folder / "results.rst").write_text("Results\n=======\n\n" + "\n".join(sorted(results)))


def readme_name(contents: Contents) -> str:
    """The page that README.md becomes. A teacher's module has a first page of its own."""
    return "index" if contents.plan.folder is None else "install"


def table_of_contents(caption: str, pages: Sequence[Path], is_shown: bool = False) -> str:
    if not pages:
        return ""
    options = [f":caption: {caption}", ":maxdepth: 1" if is_shown else ":hidden:"]
    names = [page.with_suffix("").as_posix() for page in pages]
    return "\n".join(["", "```{toctree}", *options, "", *names, "```", ""])


def literal(text: str) -> str:
    """Markdown that shows `text` as it is, on one line."""
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))


def write_index(source: Path, contents: Contents) -> None:
    plan, index = contents.plan, source / "index.md"
    is_module = plan.folder is not None
    guides = [page.relative_to(source) for page in sorted(source.glob("docs/*.md"))]
    if is_module:
        text = f"# {literal(plan.title)}\n\n{literal(plan.teacher)}\n"
        guides.insert(0, Path(f"{readme_name(contents)}.md"))
    else:
        text = index.read_text("utf-8")
    text += table_of_contents("Lectures", plan.lectures, is_module)
    text += table_of_contents("Exercises", plan.sheets, is_module)
    text += table_of_contents("Revision", plan.revision, is_module)
    text += table_of_contents("Solutions", contents.solutions)
    text += table_of_contents("Guides", guides)
    text += table_of_contents("Reference", [Path("api", name) for name in [*NAMESPACES, "results"]])
    index.write_text(text, "utf-8")


def copy_course(source: Path, contents: Contents, paths: Sequence[Path]) -> None:
    for path in paths:
        (source / path).parent.mkdir(parents=True, exist_ok=True)
        if path.suffix == ".ipynb":
            (source / path).write_bytes(notebooks.to_bytes(contents.notebook(path)))
        else:
            shutil.copyfile(contents.sources[path], source / path)


def gather(source: Path, contents: Contents) -> None:
    """Put in `source` all that the book is made from, with its pages adapted."""
    copy_course(source, contents, [p for p in contents.sources if p not in contents.homework])
    for pattern in PROJECT_FILES:
        for file in ROOT.glob(pattern):
            path = file.relative_to(ROOT)
            if file.is_file() and not own_files.is_private(path.as_posix()):
                (source / path).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, source / path)
    readme = readme_name(contents)
    shutil.copyfile(ROOT / "README.md", source / f"{readme}.md")

    is_whole = contents.plan.folder is None
    for page in [source / f"{readme}.md", *source.glob("docs/*.md")]:
        page.write_text(relink(page.read_text("utf-8"), page, readme, is_whole), "utf-8")
    for page in source.rglob("*.ipynb"):
        adapt_notebook(page, readme, is_whole)
    write_reference(source / "api")
    write_index(source, contents)


def gather_one(source: Path, contents: Contents, page: Path) -> None:
    """Put in `source` a book of one notebook, which an author can build in a few seconds."""
    if page.suffix != ".ipynb" or page not in contents.sources:
        raise CourseError(f"The book has no {page}. Give a path such as lectures/02_ar1.ipynb.")
    copy_course(source, contents, [page, *(p for p in contents.sources if p.suffix != ".ipynb")])
    adapt_notebook(source / page, "index", is_whole=False)
    (source / "index.md").write_text("# One page\n" + table_of_contents("Page", [page], True))


def write_font(site: Path) -> None:
    """The style of formulae, and their font with only the characters that the book uses."""
    letters = set().union(*(page.read_text("utf-8") for page in site.rglob("*.html")))
    (site / "_static/maths.css").write_text(font_face("".join(letters)) + asset("maths.css"))


def build(site: Path, contents: Contents, live: bool = False, only: Path | None = None) -> int:
    """Write the book, and return Sphinx's exit status. With `live`, it links to ../live."""
    with tempfile.TemporaryDirectory() as name:
        source = Path(name, "source")
        if only:
            gather_one(source, contents, only)
        else:
            gather(source, contents)
        settings = ["-q", "-c", str(ROOT / "docs/book"), "-d", str(Path(name, "trees"))]
        settings += ["-D", f"html_title={escape(contents.plan.title)}"]
        if contents.plan.folder is None:
            settings += ["-W", "--keep-going"]
        if live:
            settings += ["-t", "live"]
        built = Path(name, "html")  # MyST-NB leaves working files beside its output
        status = subprocess.call([sys.executable, "-m", "sphinx", *settings, source, built])
        if (built / "searchindex.js").exists():
            write_font(built)
            if (site / "searchindex.js").exists():
                remove_earlier_pages(site)
            shutil.copytree(built, site, dirs_exist_ok=True)
    return status


def remove_earlier_pages(site: Path) -> None:
    """Or a solution that is now left out would stay published."""
    for part in ("lectures", "exercises", "revision", "docs", "api", "_downloads", "_images"):
        if (site / part).is_dir():
            shutil.rmtree(site / part)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("site", nargs="?", type=Path, default=ROOT / "build/book", metavar="DIR")
    add_options(parser)
    parser.add_argument("--only", type=Path, metavar="NOTEBOOK", help="build just this page")
    options = parser.parse_args()
    site = options.site
    if site.exists() and not (site / "searchindex.js").exists() and any(site.glob("*")):
        parser.error(f"{site} holds other files; give an empty or new folder")
    try:
        contents = choose(options.folder, not options.no_solutions)
        list_own_files(contents)
        status = build(site, contents, only=options.only)
    except CourseError as error:
        print(error, file=sys.stderr)
        return 1
    first_page = site / (options.only or Path("index")).with_suffix(".html")
    print("The book has faults; see above." if status else f"Open {first_page}")
    return status


if __name__ == "__main__":
    sys.exit(main())
