"""The front page: a root to drag before anything has loaded, and a card for each lecture."""

import base64
import io
import json
import re
import shutil
from html import escape
from pathlib import Path
from string import Template
from urllib.parse import quote

import nbformat
import numpy as np
from PIL import Image

import armaedu as ae
from armaedu.charts.stored import is_explorer_output
from armaedu.course import files, notebooks
from armaedu.course.plan import CAPSTONE, DEFAULT_TITLE
from armaedu.slides import markup, pictures
from tools.site.book import readme_name
from tools.site.contents import Contents

HERE = Path(__file__).parent / "front"
RADII = np.round(np.arange(0.06, 1.05, 0.04), 2)  # none is 1, where there is little to say
ANGLES = np.arange(6, 178, 3)
LENGTH, SEED = 120, 7
LARGEST_BYTE = 127
SMALLEST_RANGE = 7  # of the vertical axis, so that a calm series looks calm


def paths() -> dict:
    """The path of an AR(2) for each place of its roots, a byte to a value. The page only draws."""
    found = []
    for radius in RADII:
        for angle in np.radians(ANGLES):
            y = ae.ARMA([2 * radius * np.cos(angle), -(radius**2)]).simulate(LENGTH, SEED)
            top = max(np.abs(y).max(), SMALLEST_RANGE)
            found.append(np.round(LARGEST_BYTE * y / top))
    values = base64.b64encode(np.array(found, np.int8).tobytes()).decode()
    return {"radii": RADII.tolist(), "angles": ANGLES.tolist(), "length": LENGTH, "values": values}


def thumbnail(notebook: nbformat.NotebookNode, target: Path) -> bool:
    """Write a small copy of the lecture's explorer, or else of its first picture, if it has one."""
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    stored = [output for output in outputs if "image/png" in output.get("data", {})]
    if not stored:
        return False
    output = next(filter(is_explorer_output, stored), stored[0])
    png = pictures.without_label(output.data["image/png"], pictures.label_height(output))
    image = Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB")
    image.thumbnail((640, 640), Image.Resampling.LANCZOS)
    image.save(target, quality=80)
    return True


def live_link(path: Path) -> str:
    return f"live/notebooks/index.html?path={quote(path.as_posix())}"


def book_link(path: Path) -> str:
    return f"book/{quote(path.with_suffix('.html').as_posix())}"


def card(contents: Contents, path: Path, links: dict[str, str], picture: str = "") -> str:
    """A notebook's title and opening words, with the ways into it. The title is the first way."""
    cells = contents.notebook(path)["cells"]
    texts = [notebooks.source_of(cell) for cell in cells if cell["cell_type"] == "markdown"]
    opening = re.sub(r"<!--.*?-->", "", texts[0] if texts else "", flags=re.S)
    opening = re.sub(r"!?\[([^\]]*)\]\([^)]*\)", r"\1", opening)  # its links start elsewhere
    question = re.search(r"^> (.*)", opening, re.M)
    lead = question or re.search(r"^(\w.*?[.?])(\s|$)", opening, re.M)
    title = markup.line(notebooks.title_of(contents.sources[path]))
    ways = "".join(f'<a href="{address}">{words}</a>' for words, address in links.items())
    return (
        f'<article><a href="{next(iter(links.values()))}">{picture}<h3>{title}</h3></a>'
        f'{markup.markdown(lead[1]) if lead else ""}<div class="links">{ways}</div></article>'
    )


def lecture_card(contents: Contents, path: Path, folder: Path) -> str:
    links = {"Read": book_link(path), "Run it live": live_link(path)}
    if sheet := contents.plan.sheet_of(path):
        links["Exercises"] = live_link(sheet)
    notebook = nbformat.read(contents.sources[path], as_version=4)
    picture = ""
    if thumbnail(notebook, folder / f"{path.stem}.webp"):
        # The picture is decoration: the title beside it names the link.
        picture = f'<img src="front/{quote(path.stem)}.webp" alt="" loading="lazy">'
    return card(contents, path, links, picture)


def section(heading: str, cards: list[str]) -> str:
    if not cards:
        return ""
    listed = "\n".join(cards)
    return f'<h2 class="heading">{heading}</h2>\n<section class="cards">\n{listed}\n</section>\n'


def sections(contents: Contents, folder: Path) -> str:
    """The cards of the homework, the lectures, and the pages that belong to no lecture."""
    plan = contents.plan
    homework = [card(contents, path, {"Open": live_link(path)}) for path in contents.homework]
    lectures = [lecture_card(contents, path, folder) for path in plan.lectures]
    tied = {plan.sheet_of(lecture) for lecture in plan.lectures}
    others = []
    for path in [*plan.sheets, *plan.revision]:
        if path == CAPSTONE or path not in tied:
            links = {"Read": book_link(path), "Run it live": live_link(path)}
            others.append(card(contents, path, links))
    return (
        section("Homework", homework)
        + section("The lectures", lectures)
        + section("Practice and revision", others)
    )


def build(site: Path, contents: Contents) -> None:
    plan = contents.plan
    folder = site / "front"
    shutil.copytree(HERE, folder, ignore=shutil.ignore_patterns("index.html"))
    (folder / "paths.json").write_text(json.dumps(paths()))
    first = plan.lectures[0]
    is_tour = first == files.FIRST_LECTURE  # its first cell is an explorer, to be run at once
    kicker = "A course on ARMA time-series models" if plan.title == DEFAULT_TITLE else plan.title
    page = Template((HERE / "index.html").read_text("utf-8")).substitute(
        title=escape(plan.title),
        kicker=escape(f"{kicker} · {plan.teacher}" if plan.teacher else kicker),
        start=live_link(first) + ("&amp;start" if is_tour else ""),
        first="lecture 0" if is_tour else "the first lecture",
        read=book_link(first),
        install=f"book/{readme_name(contents)}.html",
        sections=sections(contents, folder),
    )
    (site / "index.html").write_text(page, "utf-8")
