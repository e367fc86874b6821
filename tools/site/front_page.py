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
from armaedu.course import files
from armaedu.slides import markup

HERE = Path(__file__).parent / "front"
RADII = np.round(np.arange(0.06, 1.05, 0.04), 2)  # none is 1, where there is little to say
ANGLES = np.arange(6, 178, 3)
LENGTH, SEED = 120, 7


def paths() -> dict:
    """The path of an AR(2) for each place of its roots, a byte to a value. The page only draws."""
    found = []
    for radius in RADII:
        for angle in np.radians(ANGLES):
            y = ae.ARMA([2 * radius * np.cos(angle), -(radius**2)]).simulate(LENGTH, SEED)
            found.append(np.round(127 * y / max(np.abs(y).max(), 7)))
    values = base64.b64encode(np.array(found, np.int8).tobytes()).decode()
    return {"radii": RADII.tolist(), "angles": ANGLES.tolist(), "length": LENGTH, "values": values}


def thumbnail(notebook: nbformat.NotebookNode, target: Path) -> bool:
    """Write a small copy of the lecture's explorer, or else of its first picture, if it has one."""
    outputs = [o.get("data", {}) for cell in notebook.cells for o in cell.get("outputs", [])]
    pictures = [data for data in outputs if "image/png" in data]
    pictures.sort(key=lambda data: not data.get("text/plain", "").startswith("<Explorer"))
    if pictures:
        png = base64.b64decode(markup.without_label(pictures[0]["image/png"]))
        image = Image.open(io.BytesIO(png)).convert("RGB")
        image.thumbnail((640, 640), Image.Resampling.LANCZOS)
        image.save(target, quality=80)
    return bool(pictures)


def live_link(path: Path) -> str:
    return f"live/notebooks/index.html?path={quote(path.as_posix())}"


def card(path: Path, sheets: list[Path], folder: Path) -> str:
    """A lecture's title, picture and opening question, with the ways into it."""
    notebook = nbformat.read(files.shipped() / path, as_version=4)
    opening = re.sub(r"<!--.*?-->", "", notebook.cells[0].source, flags=re.S)
    title = re.search(r"^# (.*)", opening, re.M)
    lead = re.search(r"^> (.*)", opening, re.M) or re.search(r"^(\w.*?[.?])\s", opening, re.M)
    page = f"book/{quote(path.with_suffix('.html').as_posix())}"
    links = {"Read": page, "Run it live": live_link(path)}
    if (sheet := Path("exercises", path.name)) in sheets:
        links["Exercises"] = live_link(sheet)
    picture = ""
    if thumbnail(notebook, folder / f"{path.stem}.webp"):
        picture = f'<img src="front/{quote(path.stem)}.webp" alt="" loading="lazy">'
    return (
        f'<article><a href="{page}">{picture}'
        f"<h3>{markup.line(title[1]) if title else escape(path.stem)}</h3></a>"
        f"{markup.markdown(lead[1]) if lead else ''}<nav>"
        + "".join(f'<a href="{href}">{words}</a>' for words, href in links.items())
        + "</nav></article>"
    )


def build(site: Path) -> None:
    folder = site / "front"
    shutil.copytree(HERE, folder, ignore=shutil.ignore_patterns("index.html"))
    (folder / "paths.json").write_text(json.dumps(paths()))
    notebooks = [p for p in files.shipped_files(solutions=False) if p.suffix == ".ipynb"]
    lectures, sheets = ([p for p in notebooks if p.parent.name == part] for part in files.PARTS)
    page = Template((HERE / "index.html").read_text("utf-8")).substitute(
        start=f"{live_link(files.FIRST_LECTURE)}&amp;start",
        lectures=len(lectures),
        sheets=len(sheets),
        cards="\n".join(card(path, sheets, folder) for path in lectures),
    )
    (site / "index.html").write_text(page, "utf-8")
