"""A Markdown cell cut into pieces: slide comments, questions, what a slide shows, and prose."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt

from .markup import FORMULA, HELD, hold_aside

MARK = re.compile(
    r"""^[ ]*\*\*Predict,[ ]then[ ]try\.\*\*\s*(?P<ask>(?s:(?!\*\*Predict,|<details|\n\#).)*?)\s*
        <details[^>]*>\s*<summary>Answer</summary>(?P<answer>(?s:.*?))</details>
    | <!--\s*title:(?P<title>(?s:.*?))-->
    | <!--\s*say:(?P<say>(?s:.*?))-->
    | <!--\s*(?P<pause>pause)\s*-->
    | <!--\s*(?P<skip>skip)\s*-->
    | (?P<comment><!--(?s:.*?)-->)
    | (?P<prose><details\b(?s:.*?)</details>)
    | ^(?P<key><(?P<tag>table|ul|ol)\b(?s:.*?)^</(?P=tag)>|<table\b.*</table>)
    | ^[ ]*```(?s:.*?)^[ ]*``` | `[^`\n]*` | ^[ ]*[>|].*   # no marks in code, a quote or a table
    """,
    re.M | re.X,
)
LOCAL_LINK = re.compile(r"\[([^\]]*)\]\([^):]*\.ipynb[^)]*\)")
PICTURE = r"(?:\[?!\[[^\]]*\]\((?:[^()]|\([^()]*\))*\)(?:\]\([^()]*\))?|<img\b[^>]*>)"
# What a slide takes from a paragraph: a displayed formula, or pictures side by side.
IN_A_PARAGRAPH = re.compile(rf"`[^`\n]*`|(?P<key>{HELD.pattern}|{PICTURE}(?:\s*{PICTURE})*)")
BLOCKS = MarkdownIt("commonmark", {"html": False}).enable("table").disable(["code", "lheading"])
LISTS = ("bullet_list_open", "ordered_list_open")


def pieces(markdown: str) -> Iterator[tuple[str, str]]:
    """Yield (kind, text) for each piece of a cell in order.

    The kinds are the groups of MARK and "heading". A "key" piece is one that a slide shows.
    """
    text, done = LOCAL_LINK.sub(r"\1", markdown), 0
    for match in MARK.finditer(text):
        groups = match.groupdict().items()
        found = [(kind, part.strip()) for kind, part in groups if part is not None]
        if found:
            yield from _blocks(text[done : match.start()])
            yield from (piece for piece in found if piece[0] != "tag")
            done = match.end()
    yield from _blocks(text[done:])


def _blocks(text: str) -> Iterator[tuple[str, str]]:
    """Yield the headings, key pieces and prose of Markdown that has no slide comment."""
    formulae: list[str] = []

    def hold(match: re.Match[str]) -> str:  # a line of a formula may look like a list or a quote
        is_displayed = match["display"] or match["environment"]
        return hold_aside(match[0], formulae) if is_displayed else match[0]

    def restored(part: str) -> str:
        return HELD.sub(lambda held: formulae[int(held[1])], part)

    text = FORMULA.sub(hold, HELD.sub("", text))
    lines = text.splitlines()
    # Within a formula, a bar is no border of a table's cell.
    without_bars = FORMULA.sub(lambda match: match[0].replace("|", " "), "\n".join(lines))
    for token in BLOCKS.parse(without_bars):
        if token.level > 0 or token.map is None:
            continue
        block = "\n".join(lines[token.map[0] : token.map[1]])
        if token.type == "heading_open":
            yield "heading", restored(block).strip()
        elif token.type in LISTS:
            yield "key", restored(block).strip("\n")
        elif token.type in ("blockquote_open", "table_open"):
            yield "key", _unindented(restored(block))
        elif token.type == "paragraph_open":
            for kind, part in _paragraph(block):
                yield kind, _unindented(restored(part))
        else:
            yield "prose", restored(block).strip()


def _paragraph(text: str) -> Iterator[tuple[str, str]]:
    done = 0
    for match in IN_A_PARAGRAPH.finditer(text):
        if match["key"]:
            if prose := text[done : match.start()].strip():
                yield "prose", prose
            yield "key", match["key"]
            done = match.end()
    if prose := text[done:].strip():
        yield "prose", prose


def _unindented(text: str) -> str:
    return re.sub(r"(?m)^ +", "", text).strip()


def key_parts(markdown: str) -> list[str]:
    """Return what a slide shows of a marked cell: all but its prose and its fold-outs."""
    return [text for kind, text in pieces(markdown) if kind in ("heading", "key")]
