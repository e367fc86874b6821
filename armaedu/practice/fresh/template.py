"""Putting drawn values into Markdown, at placeholders such as ``<<phi>>`` and ``<<rho[1]:.2f>>``.

LaTeX's braces need no escape, and a negative number gets the sign or the brackets that it needs.
"""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np

PLACEHOLDER = re.compile(r"<<(?P<name>\w+)(?P<indices>(?:\[-?\d+\])*)(?::(?P<format>[^<>]+))?>>")
MATHS_SIGN = re.compile(r"(?<!\\)\$\$?")
EXACT_DIGITS = 6  # a number with no more significant figures than this is written in full
ROUNDED_DIGITS = 4  # any other is rounded to this many: one more than an answer needs
# What a minus sign cannot follow without brackets: a product, a quotient or another factor.
NEEDS_BRACKETS = re.compile(r"(\\times|\\cdot|\\pm|\\ln|[/\d)])(\s|\\,)*$")
# What comes before a sign that belongs to one number, and does not join two terms.
STARTS_A_TERM = re.compile(r"([=({\[,$&<>]|\\(approx|[lg]eq?|q?quad|\\))\s*$")


class Maths(str):
    """LaTeX, which gets its dollar signs if its placeholder is outside a formula."""


def fill(template: str, values: Mapping[str, Any]) -> str:
    """Replace each placeholder by its value."""
    text, end = "", 0
    for placeholder in PLACEHOLDER.finditer(template):
        text += template[end : placeholder.start()]
        end = placeholder.end()
        value = value_of(placeholder, values)
        in_maths = len(MATHS_SIGN.findall(template, 0, end)) % 2 == 1
        words = written(value, placeholder["format"] or "")
        if in_maths and np.ndim(value) == 0 and not isinstance(value, str):
            text = _with_number(text, words, template[end:])
        elif in_maths:
            text += words
        elif isinstance(value, Maths) or np.ndim(value) == 2:
            text += f"${words}$"
        else:
            text += words if isinstance(value, str) else words.replace("-", "−")
    return text + template[end:]


def value_of(placeholder: re.Match, values: Mapping[str, Any]) -> Any:
    """Look up the value that a placeholder names."""
    if placeholder["name"] not in values:
        raise ValueError(
            f"{placeholder[0]} is not an argument of the key, nor in its answer's `working`. "
            f"These are: {', '.join(values)}."
        )
    value = values[placeholder["name"]]
    for index in re.findall(r"-?\d+", placeholder["indices"]):
        value = value[int(index)]
    return value


def written(value: Any, spec: str = "") -> str:
    """Write text, a number, a list with commas, or a matrix in LaTeX. `spec` is as in `format`."""
    if isinstance(value, str):
        return value
    if isinstance(value, Decimal) and not spec:
        return f"{value:f}"
    if np.ndim(value) == 2:
        rows = [written(row, spec).replace(",", " &") for row in np.asarray(value)]
        return r"\begin{pmatrix} " + r" \\ ".join(rows) + r" \end{pmatrix}"
    if np.ndim(value) == 1:
        return ", ".join(written(item, spec) for item in value)
    number = complex(value)
    if round(number.imag, 12) == 0:
        return _real(number.real, spec)
    sign = "-" if number.imag < 0 else "+"
    return f"{_real(number.real, spec)} {sign} {_real(abs(number.imag), spec)}i"


def terms(*pairs: tuple[float, str]) -> Maths:
    """Write a sum of (coefficient, LaTeX) terms, with no zero terms and no coefficients of 1."""
    text = ""
    for coefficient, symbol in pairs:
        size = written(abs(coefficient))
        if size == "0":
            continue
        term = symbol if size == "1" and symbol else f"{size}{symbol}"
        text += f" - {term}" if coefficient < 0 else f" + {term}"
    return Maths(text.removeprefix(" + ").strip() or "0")


def _real(number: float, spec: str) -> str:
    number = round(number, 12) + 0.0  # adding zero turns -0.0 into 0.0
    if spec:
        return format(int(number) if spec.endswith("d") else number, spec)
    is_short = float(f"{number:.{EXACT_DIGITS}g}") == float(f"{number:.12g}")
    whole_digits = len(str(int(abs(number))))
    digits = max(EXACT_DIGITS if is_short else ROUNDED_DIGITS, whole_digits)
    return np.format_float_positional(number, digits, fractional=False, trim="-")


def _with_number(before: str, number: str, after: str) -> str:
    """Add a number to a formula: 1 - <<x>> gives 1 + 0.5, and <<x>>^2 gives (-0.5)^2."""
    is_complex = number.endswith("i")
    if not number.startswith("-") and not is_complex:
        return before + number
    stripped = before.rstrip()
    follows_sign = stripped.endswith(("+", "-"))
    if after.lstrip().startswith("^") or NEEDS_BRACKETS.search(before):
        return f"{before}({number})"
    if not follows_sign:
        return before + number
    if is_complex:
        return f"{before}({number})"
    start, size = stripped[:-1], number.removeprefix("-")
    if stripped.endswith("+"):
        return f"{start}- {size}"
    return f"{start}{size}" if STARTS_A_TERM.search(start) else f"{start}+ {size}"
