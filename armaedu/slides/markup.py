"""Markdown and cell outputs as HTML that needs no network."""

import base64
import io
import re
from collections.abc import Callable
from html import escape, unescape

import mistune
import numpy as np
from nbformat import NotebookNode
from PIL import Image

from .maths import clauses, mathml

FORMULA = re.compile(
    r"""(?P<code>```.*?```|`[^`\n]*`|\\\$)
    | \$\$(?P<display>.+?)\$\$
    | (?P<environment>\\begin\{(?P<name>align\*?|equation\*?)\}.*?\\end\{(?P=name)\})
    | \$(?P<inline>(?:\\.|[^$\n\\]|\n(?!\n))+)\$(?!\d)(?P<stop>[.,;:?)]*)
    """,
    re.S | re.X,
)
ANSI = re.compile(r"\x1b\[[0-9;]*m")
ACTIVE = re.compile(r"<(style|script)\b.*?</\1>", re.S | re.I)
LABEL_COLOUR = (0xF9, 0xE7, 0xBF)
MARKDOWN = mistune.create_markdown(escape=False, plugins=["table", "strikethrough"])


def typeset(text: str, convert: Callable[[str], object], macros: str = "") -> str:
    """Convert `text` with its formulae held aside, then put them back as MathML."""
    formulae = []

    def hold(match: re.Match[str]) -> str:
        if match["code"]:
            return match[0]
        latex = match["inline"] or match["display"] or match["environment"]
        latex = unescape(re.sub(r"\n *> ?", "\n", latex) if text.startswith(">") else latex)
        if match["inline"]:  # the stop after a formula stays on its line
            formulae.append(
                f'<span class="inline">{mathml(latex, False, macros)}{match["stop"]}</span>'
            )
        else:
            row = "".join(mathml(clause, True, macros) for clause in clauses(latex))
            formulae.append(f'<span class="display">{row}</span>')
        return f"\ue000{len(formulae) - 1}\ue001"

    html = str(convert(FORMULA.sub(hold, text)))
    return re.sub("\ue000(\\d+)\ue001", lambda match: formulae[int(match[1])], html)


def markdown(text: str, macros: str = "") -> str:
    """Markdown with $ maths, as HTML."""
    return typeset(text, MARKDOWN, macros)


def line(text: str, macros: str = "") -> str:
    """The words of a heading, as HTML with no block around it."""
    return re.sub(r"</?h1>", "", markdown("# " + text.lstrip("# "), macros)).strip()


def without_label(png: str) -> str:
    """An explorer's still, less the label at its top that says to run a cell: a slide has none."""
    image = Image.open(io.BytesIO(base64.b64decode(png)))
    corner = image.crop((0, 0, image.width // 5, image.height // 6)).convert("RGB")
    is_label = np.abs(np.asarray(corner, int) - LABEL_COLOUR).max(axis=2) < 12
    rows = np.flatnonzero(is_label.mean(axis=1) > 0.5)
    if not rows.size:
        return png
    image.crop((0, int(rows[-1]) + 3, image.width, image.height)).save(file := io.BytesIO(), "png")
    return base64.b64encode(file.getvalue()).decode()


def picture(output: NotebookNode) -> str:
    """An output's picture, or nothing if it has none."""
    data = output.get("data", {})
    if data.get("text/plain", "").startswith("<Explorer") and data.get("image/png"):
        data = {"image/png": without_label(data["image/png"])}
    for kind in ("image/png", "image/jpeg", "image/gif", "image/svg+xml"):
        if kind in data:
            content = (
                base64.b64encode(data[kind].encode()).decode() if "svg" in kind else data[kind]
            )
            source = escape(f"data:{kind};base64,{''.join(content.split())}")
            return f'<figure><img alt="" src="{source}"></figure>'
    return ""


def printed(text: str) -> str:
    text = ANSI.sub("", text).strip("\n")
    width = max(map(len, text.split("\n")))
    style = f"--letters: {width + 3}" if width < 100 else "white-space: pre-wrap"  # that is prose
    return f'<pre style="{style}">{escape(text)}</pre>'


def output_html(output: NotebookNode) -> str:
    """The richest form of an output that needs no kernel and no script."""
    data = output.get("data", {})
    if found := picture(output):
        return found
    if html := ACTIVE.sub("", data.get("text/html", "")).strip():
        if "jax_ignore" not in html:
            html = re.sub(r"(?<![^>])[^<>]*\$[^<>]*", lambda text: typeset(text[0], str), html)
        return f'<div class="result">{html}</div>'
    if text := data.get("text/markdown") or data.get("text/latex"):
        return f'<div class="result">{markdown(text)}</div>'
    if output.output_type == "error":
        return printed(f"{output.ename}: {output.evalue}")
    return printed(output.get("text") or data.get("text/plain", ""))
