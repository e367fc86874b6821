"""Markdown and cell outputs as HTML that needs no network."""

import re
from collections.abc import Callable
from html import escape, unescape

import mistune
from nbformat import NotebookNode

from .maths import clauses, mathml
from .pictures import picture, without_label  # noqa: F401  (without_label is a released path)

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


def plain_text(text: str) -> str:
    """Return Markdown as words to be read aloud, with no markup."""
    html = MARKDOWN(re.sub(r"[$\\{}]+", " ", text))
    return " ".join(unescape(re.sub(r"<[^>]*>", "", str(html))).split())


def printed(text: str) -> str:
    text = ANSI.sub("", text).strip("\n")
    width = max(map(len, text.split("\n")))
    style = f"--letters: {width + 3}" if width < 100 else "white-space: pre-wrap"  # that is prose
    return f'<pre style="{style}">{escape(text)}</pre>'


def output_html(output: NotebookNode, alt: str = "") -> str:
    """The richest form of an output that needs no kernel and no script."""
    data = output.get("data", {})
    if found := picture(output, alt):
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
