"""Markdown and cell outputs as HTML that needs no network."""

import re
from collections.abc import Callable
from html import escape, unescape

import nh3
from markdown_it import MarkdownIt
from nbformat import NotebookNode

from .maths import clauses, mathml
from .pictures import kind_of_picture, picture, without_label  # noqa: F401  (a released path)

FORMULA = re.compile(
    r"""(?P<code>```.*?```|`[^`\n]*`|\\\$|!\[[^\]]*\])
    | \$\$(?P<display>.+?)\$\$
    | (?P<environment>\\begin\{(?P<name>[a-zA-Z]+\*?)\}.*?\\end\{(?P=name)\})
    | \$(?P<inline>(?:\\.|[^$\n\\]|\n(?!\n))+)\$(?!\d)(?P<stop>[.,;:?)]*)
    """,
    re.S | re.X,
)
ANSI = re.compile(r"\x1b\[[0-9;]*m")
ACTIVE = re.compile(r"<(style|script)\b.*?</\1>", re.S | re.I)
HELD = re.compile("\ue000(\\d+)\ue001")  # a formula's number, between two private characters
MARKDOWN = MarkdownIt("commonmark").enable(["table", "strikethrough"])
MARKDOWN.validateLink = lambda url: True  # type: ignore[method-assign]  # `cleaned` checks them
TITLE_TAGS = {"a", "b", "br", "code", "em", "i", "s", "small", "span", "strong", "sub", "sup"}
TAGS = nh3.ALLOWED_TAGS | {"font"}
ATTRIBUTES = nh3.ALLOWED_ATTRIBUTES | {"*": {"style"}, "font": {"color"}}
STYLES = {"color", "background-color", "text-align", "width", "height"}
STYLES |= {"font-size", "font-style", "font-weight"}
# What a call to matplotlib returns, such as Text(0.5, 1.0, 'Title'), and how such a call begins.
ARTIST = re.compile(r"^\[?Text\(|<(matplotlib\.|seaborn\.|Axes|Figure size|\w+Container)")
DRAWING_CALL = re.compile(r"(plt|ax\w*|fig\w*)(\[.*?\])?\.")


def hold_aside(text: str, held: list[str]) -> str:
    """Add text to a list, and return a stand-in for it that Markdown leaves alone."""
    held.append(text)
    return f"\ue000{len(held) - 1}\ue001"


def cleaned(html: str, tags: set[str] = TAGS) -> str:
    """Return HTML in which every tag is closed, and any but these `tags` has become text."""

    def tag_or_text(start: re.Match[str]) -> str:
        return start[0] if start[1].lower() in tags else escape(start[0])

    def attribute(tag: str, name: str, value: str) -> str | None:
        is_link_to_data = name == "href" and value.strip().lower().startswith("data:")
        return None if is_link_to_data else HELD.sub("", value)

    return nh3.clean(
        re.sub(r"<(?!!--)/?([\w-]*)", tag_or_text, html),
        tags=tags,
        attributes=ATTRIBUTES,
        attribute_filter=attribute,
        url_schemes=nh3.ALLOWED_URL_SCHEMES | {"data"},
        filter_style_properties=STYLES,
    )


def typeset(text: str, convert: Callable[[str], object], macros: str = "") -> str:
    """Convert `text` with its formulae held aside, then put them back as MathML."""
    formulae: list[str] = []

    def hold(match: re.Match[str]) -> str:
        if match["code"]:
            return match[0]
        latex = match["inline"] or match["display"] or match["environment"]
        latex = unescape(re.sub(r"\n *> ?", "\n", latex) if text.startswith(">") else latex)
        if match["inline"]:  # the stop after a formula stays on its line
            formula = mathml(latex, False, macros) + match["stop"]
            return hold_aside(f'<span class="inline">{formula}</span>', formulae)
        row = "".join(mathml(clause, True, macros) for clause in clauses(latex))
        return hold_aside(f'<span class="display">{row}</span>', formulae)

    html = str(convert(FORMULA.sub(hold, HELD.sub("", text))))
    return HELD.sub(lambda match: formulae[int(match[1])], html)


def markdown(text: str, macros: str = "") -> str:
    """Markdown with $ maths, as HTML."""
    return typeset(text, lambda held: cleaned(MARKDOWN.render(held)), macros)


def line(text: str, macros: str = "") -> str:
    """The words of a heading, as HTML with no block around it."""
    words = re.sub(r"\s#+\s*$", "", text.lstrip("# "))
    return typeset(words, lambda held: cleaned(MARKDOWN.renderInline(held), TITLE_TAGS), macros)


def plain_text(text: str) -> str:
    """Return Markdown as words to be read aloud, with no markup."""
    html = cleaned(MARKDOWN.render(re.sub(r"[$\\{}]+", " ", text)))
    return " ".join(unescape(re.sub(r"<[^>]*>", "", html)).split())


def printed(text: str) -> str:
    text = ANSI.sub("", text).strip("\n")
    width = max(map(len, text.split("\n")))
    style = f"--letters: {width + 3}" if width < 100 else "white-space: pre-wrap"  # that is prose
    return f'<pre style="{style}">{escape(text)}</pre>'


def is_stray(output: NotebookNode, cell: NotebookNode) -> bool:
    """Say whether an output is only the value of a cell's last call to matplotlib."""
    if output.output_type != "execute_result" or set(output.data) != {"text/plain"}:
        return False
    last_line = cell.source.strip().split("\n")[-1]
    has_drawn = DRAWING_CALL.match(last_line) and any(map(kind_of_picture, cell.outputs))
    return bool(has_drawn or ARTIST.search(output.data["text/plain"]))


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
