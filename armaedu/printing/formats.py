"""How results and equations print: plain text everywhere, HTML or LaTeX in a notebook."""

import re
import textwrap
from collections.abc import Iterable
from html import escape

import pandas as pd

from .encoding import for_stream

LINE_WIDTH = 96
MAX_ROWS = 80  # a longer table shows its first and last rows
LATEX = {"ε": r"\varepsilon ", "σ²": r"\sigma^2", "Δ": r"\Delta ", ",  ": r",\qquad "}


def rounded(value: float) -> str:
    """Write a number with four decimals, or four significant figures if it is tiny or huge."""
    if value != 0 and not 1e-3 <= abs(value) < 1e9:
        return f"{value:.4g}"
    return f"{value + 0.0:.4f}"


def short(value: float, digits: int = 4) -> str:
    """Write a number for an equation: no trailing zeros, and never 0.99999 as 1."""
    if 1e3 <= abs(value) < 1e9:
        return f"{value:.1f}".removesuffix(".0")
    text = f"{value + 0.0:.{digits}g}"
    return f"{value:.10g}" if text.lstrip("-") == "1" else text


def signed_sum(terms: Iterable[tuple[float, str]], digits: int = 4) -> str:
    """Join (coefficient, symbol) pairs as in ``1 - 0.5 L``, leaving out the zeros."""
    text = ""
    for value, symbol in terms:
        if value != 0:
            size = short(abs(value), digits)
            term = symbol if size == "1" and symbol else f"{size} {symbol}".strip()
            sign = "-" if value < 0 else "+"
            text += f" {sign} {term}" if text else f"{sign.strip('+')}{term}"
    return text or "0"


def latex(equation: str) -> str:
    """Turn one of the package's plain equations, such as ``y[t] = 0.5 y[t-1]``, into LaTeX."""
    equation = re.sub(r"\[(.*?)\]", r"_{\1}", equation)
    equation = re.sub(r"\^(\d+)", r"^{\1}", equation)
    equation = re.sub(r"(?<=\d)e\+?(-?)0*(\d+)", r"\\times 10^{\1\2}", equation)
    for plain, command in LATEX.items():
        equation = equation.replace(plain, command)
    return rf"$\displaystyle {equation}$"


class Report:
    """A result that prints as a title, a small table and a verdict in words.

    A subclass supplies `_report`, which returns those parts in order: text or tables.
    """

    def _report(self) -> list[str | pd.DataFrame]:
        raise NotImplementedError

    def __repr__(self) -> str:
        parts = []
        for part in self._report():
            if isinstance(part, str):
                parts.append(textwrap.fill(part, LINE_WIDTH))
            else:
                parts.append(part.to_string(float_format=rounded, na_rep="", max_rows=MAX_ROWS))
        return for_stream("\n".join(parts))

    def _repr_html_(self) -> str:
        parts: list[str] = []
        for part in self._report():
            if not isinstance(part, str):
                table = part.to_html(float_format=rounded, na_rep="", border=0, max_rows=MAX_ROWS)
                parts.append(table)
            elif parts:
                parts.append(f"<p>{escape(part)}</p>")
            else:  # the title
                parts.append(f"<p><b>{escape(part)}</b></p>")
        # A dollar sign in a span of its own cannot open a formula.
        html = "".join(parts).replace("$", "<span>$</span>")
        return f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'
