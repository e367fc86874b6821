"""LaTeX as MathML, which a browser sets with no script, and the font that it needs."""

import base64
import io
import re
from html import escape, unescape
from pathlib import Path
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

ACCENTS = {"^": "ˆ", "~": "˜", "¯": "¯", "˙": "˙"}
WIDE_HAT = "\u0302"  # the only hat that the font can stretch
OPENING, CLOSING = set("([{"), set(")]}")
ORDINARY = set("|‖/′%!.∞∂…⋯∇")  # TeX puts no space around these
SIGNS = set("-±∓·⋅×∼≈≡→∣⊥⟂")
SCRIPTED = ("msub", "msup", "msubsup", "munder", "munderover")
THIN = "0.1667em"
ARITY = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3, "mover": 2, "munder": 2}
RESPELT = {  # what the converter does not know, in words that it does
    r"\{(aligned|align|split)\}|\{align(ed)?at\*?\}(\{\d\})?": "{align*}",
    r"\{(gather(ed|\*)?|multline\*?)\}": "{matrix}",
    r"\{eqnarray\*?\}": "{matrix}",
    r"\\(begin|end)\{equation\*?\}|\\label\{.*?\}|\\(nonumber|notag)\b": "",
    r"(\\math(?:bb|cal|bf|scr|frak)) +(\w)": r"\1{\2}",
    r"\\operatorname\*": r"\\operatorname",
    r"\\colon\b": r"\\text{: }",
    r"\{,\}": r"\\text{,}",
}
METRICS = {  # nearer to TeX: subscripts keep to one line, and small fractions stay compact
    "SubscriptBaselineDropMin": 0,
    "FractionNumeratorShiftUp": 420,
    "FractionDenominatorShiftDown": 360,
}
TAG = re.compile(r"\\tag(?P<bare>\*?)\s*\{(?P<number>[^{}]*)\}")
LEVEL = re.compile(r"(\\begin\b|\\left\b|\{)|(\\end\b|\\right\b|\})|(\\qquad\b)|\\.")


def clauses(latex: str) -> list[str]:
    """Cut a displayed formula at each outermost \\qquad, where a narrow screen may break it.

    A \\tag that numbers the whole formula becomes the last clause.
    """
    tags = list(TAG.finditer(latex))
    if len(tags) == 1 and not _numbers_one_row(latex, tags[0].start()):
        return [*clauses(TAG.sub("", latex)), tags[0][0]]
    found, depth, start = [], 0, 0
    for match in LEVEL.finditer(latex):
        opens, closes, is_gap = match.groups()
        if opens:
            depth += 1
        elif closes:
            depth -= 1
        elif is_gap and depth == 0:
            found.append(latex[start : match.start()])
            start = match.end()
    return [clause for clause in [*found, latex[start:]] if clause.strip()]


def _numbers_one_row(latex: str, place: int) -> bool:
    """Say whether a tag at this place is inside an align or gather, whose rows have numbers."""
    return bool(re.search(r"\\end\{(align|gather|alignat)\*?\}", latex[place:]))


def _equation_number(tag: re.Match[str]) -> str:
    return tag["number"] if tag["bare"] else f"({tag['number']})"


def nucleus(node: Element | None) -> str:
    """The symbol of a node, without its scripts."""
    while node is not None and node.tag in ("msub", "msup", "msubsup"):
        node = node[0]
    return "" if node is None else node.text or ""


def tidy_symbol(node: Element) -> None:
    text = node.text = unescape(node.text or "")
    if node.tag == "mtext":
        node.text = re.sub(r"\\([&%$#_{}])", r"\1", text).replace("'", "’")
    elif text.startswith("\\") and text[1:].isalpha() or text == "&":
        raise ValueError(f"{text} is not known here")
    elif node.tag == "mo" and len(text) > 1 and text.isalpha():
        node.attrib = {"lspace": "0", "rspace": "0"}
    elif text in ORDINARY and node.get("stretchy") != "true" or "Α" <= text <= "Ω":
        node.tag, node.attrib = "mi", {"mathvariant": "normal"}
    elif text in SIGNS:
        node.tag, node.text = "mo", text.replace("-", "−")


def begins_a_term(before: Element | None) -> bool:
    """Say whether what follows this node has no operand on its left."""
    if before is None or before.tag == "mspace":
        return True
    return before.tag == "mo" and before.text not in CLOSING


def tidy_row(row: Element) -> None:
    """Space signs and function names as TeX does, and fit brackets to their own matrix."""
    nodes = list(row)
    for before, node, after in zip([None, *nodes], nodes, [*nodes[1:], None], strict=False):
        symbol = nucleus(node)
        opens = begins_a_term(before)
        if node.tag == "mo" and symbol in ("−", "+", "±") and opens:
            node.attrib |= {"lspace": "0", "rspace": "0"}
        if node.tag != "mtext" and len(symbol) > 1 and symbol.isalpha():
            bare = after is None or after.tag == "mo"
            node.set("style", f"margin: 0 {0 if bare else THIN} 0 {0 if opens else THIN}")
        if symbol == "…" and after is not None and after.text in ("+", "−"):
            node.text = "⋯"
        if node.tag == "mtable" and nucleus(before) in OPENING and nucleus(after) in CLOSING:
            place = list(row).index(node)
            group = Element("mrow")
            group.extend(row[place - 1 : place + 2])
            row[place - 1 : place + 2] = [group]


def tidy_accent(node: Element) -> None:
    """An accent keeps its size, except that a hat spans several letters."""
    base, accent = node
    is_wide = accent.text == "^" and len("".join(base.itertext())) > 1
    node.set("accent", "true")
    accent.text = WIDE_HAT if is_wide else ACCENTS[accent.text or ""]
    accent.attrib = {"stretchy": str(is_wide).lower()}


def draw_rules(table: Element) -> None:
    """Give an array's rules to its cells as borders, since Chromium draws no others."""
    below, beside = (table.get(lines, "").split() for lines in ("rowlines", "columnlines"))
    for i, row in enumerate(table):
        for j, cell in enumerate(row):
            rules = {"bottom": below[i : i + 1], "right": beside[j : j + 1]}
            if sides := [side for side, rule in rules.items() if rule == ["solid"]]:
                cell.set("style", "; ".join(f"border-{side}: 1px solid" for side in sides))


def tidy(node: Element) -> None:
    """Bring latex2mathml's output within what every browser sets well."""
    for child in node:
        tidy(child)
    if len(node) != ARITY.get(node.tag, len(node)):
        raise ValueError(f"{node.tag} lacks an argument")
    if node.text:
        tidy_symbol(node)
    if node.tag in ("mrow", "mtd", "mstyle"):
        tidy_row(node)
    for script in node[1:] if node.tag in SCRIPTED else []:
        for sign in script.iter("mo"):
            sign.attrib |= {"lspace": "0.04em", "rspace": "0.04em"}
    if node.tag == "msup" and node[1].text in ("′", "″"):  # the font has raised these already
        node.tag = "mrow"
    if node.tag == "msubsup" and node[2].text in ("′", "″"):
        node[2].set("style", "math-depth: 0; translate: 0 0.4em")
    if node.tag == "mover" and node[1].text in ACCENTS:
        tidy_accent(node)
    if node.tag == "msqrt":  # the sign hangs from its bar, so hold the bar up over a short letter
        node.append(Element("mspace", height="0.7em"))
    if node.tag == "mtable":
        draw_rules(node)


def outside_text(text: re.Match[str]) -> str:
    """\\text{if $x$} as \\text{if }x."""
    return re.sub(r"\$(.*?)\$", r"}\1\\text{", text[0]).replace(r"\text{}", "")


def mathml(latex: str, display: bool = False, macros: str = "") -> str:
    """One formula as MathML. One that cannot be read stays as text, of class "bad-maths"."""
    if tag := TAG.fullmatch(latex):
        return f'<span class="equation-number">{escape(_equation_number(tag))}</span>'
    source = TAG.sub(lambda tag: rf"\qquad\text{{{_equation_number(tag)}}}", latex)
    source = macros + re.sub(r"\\text\{[^{}$]*\$.*?\$[^{}$]*\}", outside_text, source)
    if "\\\\" in source and "\\begin" not in source and "\\substack" not in source:
        source = rf"\begin{{matrix}}{source}\end{{matrix}}"
    for pattern, plainer in RESPELT.items():
        source = re.sub(pattern, plainer, source)
    try:
        root = convert_to_element(source, display="block" if display else "inline")
        tidy(root)
    except Exception:  # the converter's errors have no common base
        return f'<code class="bad-maths">{escape(latex)}</code>'
    root.attrib = {"displaystyle": str(display).lower(), "alttext": " ".join(latex.split())}
    return tostring(root, encoding="unicode", short_empty_elements=False)


def font_face(page: str) -> str:
    """CSS that embeds STIX Two Math, cut down to the characters in `page`."""
    import ziamath
    from fontTools import subset

    options = subset.Options(layout_features=[], name_IDs=["*"])
    options.flavor = "woff"
    file = ziamath.Latex("x").font.info.filename  # the font in which it sets maths by default
    font = subset.load_font(io.BytesIO(Path(str(file)).read_bytes()), options)
    italics = [*range(0x1D434, 0x1D468), *range(0x1D6FC, 0x1D71C), *map(ord, "ℎ√‾")]
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=[*map(ord, set(page)), *italics])
    cutter.subset(font)
    for name, value in METRICS.items():
        getattr(font["MATH"].table.MathConstants, name).Value = value
    subset.save_font(font, saved := io.BytesIO(), options)
    data = base64.b64encode(saved.getvalue()).decode()
    return f'@font-face {{ font-family: "Deck Math"; src: url(data:font/woff;base64,{data}); }}'
