"""Markdown, maths and outputs on their way to a slide."""

import re
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nbformat import v4

from armaedu.slides.deck import deck_body
from armaedu.slides.markup import markdown, output_html
from armaedu.slides.maths import clauses, mathml
from armaedu.slides.outline import outline
from tools.refresh import ROOT


def formulae(html):
    return [fromstring(math).get("alttext") for math in re.findall("<math.*?</math>", html, re.S)]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("$a_1 * b_1$ and $c_1 * d$", ["a_1 * b_1", "c_1 * d"]),
        ("From $5 to $10, or \\$3 and \\$4.", []),
        ("Type `$x$` for $x$.", ["x"]),
        ("| $|a|$ | b |\n|---|---|\n| 1 | $c < d$ |", ["|a|", "c < d"]),
        ("> $$a\n> > b$$", ["a > b"]),
        ("$$a\n> b$$", ["a > b"]),
    ],
)
def test_formulae_are_found_and_markdown_leaves_them_be(text, found):
    assert formulae(markdown(text)) == found


@pytest.mark.parametrize(
    ("latex", "symbols"),
    [
        (r"\begin{aligned} a &= b \\ &\le -c \end{aligned}", "a=b≤−c"),
        (r"\begin{alignedat}{2} a &= b \end{alignedat}", "a=b"),
        (r"\text{a<b \& 5\%}", "a<b & 5%"),
        (r"\operatorname{Var}(\hat\rho) \pm 1{,}000", "Var(ρˆ)±1,000"),
        (r"\binom{n}{k} \bmod 2", "(nk)mod2"),
        (r"\begin{pmatrix} 1 \end{pmatrix}\begin{bmatrix} 2 \end{bmatrix}", "(1)[2]"),
        (r"\text{if $x > 0$, so}", "if x>0, so"),
        (r"\operatorname*{argmin}_x f'", "argminxf′"),
        (r"a \label{eq:a} \nonumber", "a"),
    ],
)
def test_symbols_come_through_in_order(latex, symbols):
    assert "".join(fromstring(mathml(latex)).itertext()).replace("\xa0", " ") == symbols


@pytest.mark.parametrize("latex", [r"\alhpa", r"\frac{1}", "x^", r"\left( x", "a & b"])
def test_bad_maths_stays_as_text(latex):
    assert fromstring(mathml(latex)).text == latex


def test_only_an_outer_qquad_may_break_the_line():
    inner = r"\left\{ b \qquad c \right. \frac{d \qquad e}{f}"
    assert clauses(rf"a, \qquad{inner}") == ["a, ", inner]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.sampled_from([*'ab1<>&{}^_ \\"', r"\text", r"\frac", "<img>"]), min_size=1))
def test_any_formula_gives_well_formed_maths_or_text(tokens):
    root = fromstring(mathml("".join(tokens)))
    assert root.tag == "code" or all(node.tag.startswith("m") for node in root.iter())


def test_printed_text_stays_text():
    html = output_html(v4.new_output("stream", text="\x1b[31m<b>$x$</b>"))
    assert fromstring(html).text == "<b>$x$</b>"


def test_a_table_of_prices_is_not_maths():
    table = "<table><tr><td>US$</td><td>C$</td><td>$\\phi$</td></tr></table>"
    assert formulae(output_html(v4.new_output("display_data", {"text/html": table}))) == ["\\phi"]


@pytest.mark.parametrize(
    ("latex", "numbers"),
    [
        (r"a = b \tag{4.1}", ["(4.1)"]),
        (r"\tag{4.1} a, \qquad b", ["(4.1)"]),
        (r"\begin{aligned} a &= b \\ c &= d \end{aligned} \tag{4.1}", ["(4.1)"]),
        (r"a \tag*{<A>}", ["&lt;A&gt;"]),
    ],
)
def test_a_tag_is_the_number_of_its_equation(latex, numbers):
    html = markdown(f"$${latex}$$")
    assert re.findall('"equation-number">(.*?)</span></span>', html) == numbers
    assert "tag" not in html and "bad-maths" not in html


def test_the_rows_of_an_align_keep_their_own_numbers():
    html = markdown(r"\begin{align} a &= b \tag{1} \\ c &= d \tag{2} \end{align}")
    rows = fromstring(re.search("<math.*</math>", html)[0]).iter("mtr")
    assert ["".join(row.itertext()) for row in rows] == ["a=b(1)", "c=d(2)"]


def test_macros_hold_throughout_a_notebook():
    cells = [r"$\newcommand{\half}[1]{\frac{#1}{2}}$", r"<!-- say: $\half{x}$ -->"]
    html = deck_body(v4.new_notebook(cells=list(map(v4.new_markdown_cell, cells))))
    assert '<code class="bad-maths">' not in html and "<mfrac>" in html


def test_the_guides_example():
    guide = (ROOT / "docs/slides.md").read_text(encoding="utf-8")
    cell = v4.new_markdown_cell(re.search("```markdown\n(.*?)```", guide, re.S)[1])
    steps = [[part.waits for part in s.parts] for s in outline(v4.new_notebook(cells=[cell]))]
    assert steps == [[False, False, True], [False, True]]


@pytest.mark.parametrize(("latex", "is_wide"), [(r"\widehat{AB}", True), (r"\hat\beta", False)])
def test_a_hat_stretches_only_over_several_letters(latex, is_wide):
    hat = fromstring(mathml(latex)).find(".//mover")[1]
    assert (hat.text, hat.get("stretchy")) == (("\u0302", "true") if is_wide else ("ˆ", "false"))


def test_an_array_keeps_its_rules():
    array = r"\begin{array}{c|cc} a & b & c \\ \hline d & e & f \\ g & h & i \end{array}"
    cells = list(fromstring(mathml(array)).iter("mtd"))
    for side, letters in (("bottom", "abc"), ("right", "adg")):
        assert "".join(c[0].text for c in cells if side in c.get("style", "")) == letters


def test_a_root_is_held_up_over_a_short_letter():
    letter, strut = fromstring(mathml(r"\sqrt n")).find(".//msqrt")
    assert (letter.text, strut.tag, strut.get("height")) == ("n", "mspace", "0.7em")
