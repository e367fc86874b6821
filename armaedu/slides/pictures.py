"""The pictures of a slide: those stored with a cell, and the files that its Markdown names."""

import base64
import io
import mimetypes
import re
from collections.abc import Sequence
from html import escape, unescape
from pathlib import Path
from urllib.parse import unquote

from nbformat import NotebookNode
from PIL import Image

from ..charts.stored import RECORD, is_explorer_output

KINDS = ("image/png", "image/jpeg", "image/gif", "image/svg+xml")
# Notebooks of the second release do not record the height of an explorer's label. It is this many
# pixels in a picture that matplotlib drew, and this many in one that JupyterLab saved.
RELEASED_LABEL, RELEASED_BROWSER_LABEL = 37, 44


def kind_of_picture(output: NotebookNode) -> str | None:
    """Return the media type of an output's picture, or None if it has none."""
    data = output.get("data", {})
    return next((kind for kind in KINDS if data.get(kind)), None)


def label_height(output: NotebookNode) -> int:
    """Return the pixels at the top of an explorer's picture that say to run the cell."""
    metadata = output.get("metadata", {})
    if RECORD in metadata:
        return int(metadata[RECORD].get("label_height", 0))
    if not is_explorer_output(output) or "needs_background" not in metadata:
        return 0  # the first release wrote neither this key nor a label
    return RELEASED_LABEL if "alt" in metadata.get("image/png", {}) else RELEASED_BROWSER_LABEL


def without_label(png: str, height: int = RELEASED_LABEL) -> str:
    """Cut the label off an explorer's picture, since a slide has no cell to run."""
    image = Image.open(io.BytesIO(base64.b64decode(png)))
    file = io.BytesIO()
    image.crop((0, min(height, image.height - 1), image.width, image.height)).save(file, "png")
    return base64.b64encode(file.getvalue()).decode()


def picture(output: NotebookNode, alt: str = "") -> str:
    """Return an output's picture as a figure, or nothing if it has none.

    If the size of its type is recorded, "--lines" is the picture's height in lines of that type.
    From it, deck.css gives the picture the height at which the type can be read.
    """
    kind = kind_of_picture(output)
    if kind is None:
        return ""
    content = output.data[kind]
    if kind == "image/svg+xml":
        content = base64.b64encode(content.encode()).decode()
    attributes = ""
    if kind == "image/png":
        if height := label_height(output):
            content = without_label(content, height)
        if type_size := output.get("metadata", {}).get(RECORD, {}).get("type_size"):
            lines = Image.open(io.BytesIO(base64.b64decode(content))).height / float(type_size)
            attributes = f' class="chart" style="--lines: {lines:.2f}"'
    source = escape(f"data:{kind};base64,{''.join(content.split())}")
    return f'<figure{attributes}><img alt="{escape(alt)}" src="{source}"></figure>'


def alt_texts(cell: NotebookNode, caption: str, title: str) -> list[str]:
    """Return the alternative text for each output of a cell.

    It is the cell's "alt" metadata, or else the caption, or else the titles of the chart's panels,
    or else the title of the slide.
    """
    given = cell.metadata.get("alt", [])
    waiting = list(given) if isinstance(given, Sequence) and not isinstance(given, str) else [given]
    texts = []
    for output in cell.get("outputs", []):
        kind = kind_of_picture(output)
        own = str(waiting.pop(0)) if kind and waiting else ""
        panels = output.get("metadata", {}).get(kind, {}).get("alt", "")
        texts.append(own or caption or panels or title or "A picture")
    return texts


def with_files(html: str, folder: Path, alt: str) -> tuple[str, list[str]]:
    """Write the picture files that some HTML names into it, and list what is wrong with any.

    A picture that has no alternative text gets `alt`.
    """
    faults = []

    def embed(source: re.Match[str]) -> str:
        address = unquote(unescape(source[1]))
        if address.startswith(("http:", "https:", "//")):
            faults.append(f"needs the network for {address}. Save that beside the notebook.")
            return source[0]
        kind = mimetypes.guess_type(address)[0] or ""
        try:
            content = (folder / address).read_bytes() if kind.startswith("image/") else b""
        except (OSError, ValueError):
            content = b""
        if not content:
            faults.append(f"lacks a picture: there is no picture file at {folder / address}.")
            return ""
        return f' src="data:{kind};base64,{base64.b64encode(content).decode()}"'

    def complete(image: re.Match[str]) -> str:
        tag = re.sub(r' src="(?!data:)([^"]*)"', embed, image[0]).replace(' alt=""', "")
        return tag if " alt=" in tag else f'<img alt="{escape(alt)}"{tag.removeprefix("<img")}'

    return re.sub(r'<img\b(?:"[^"]*"|[^">])*>', complete, html), faults
