"""A parsed formula, its value, and its LaTeX."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "ζ": "zeta",
    "η": "eta", "θ": "theta", "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu", "ξ": "xi",
    "π": "pi", "ρ": "rho", "σ": "sigma", "τ": "tau", "φ": "phi", "χ": "chi", "ψ": "psi",
    "ω": "omega", "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Σ": "Sigma", "Φ": "Phi",
    "Ψ": "Psi", "Ω": "Omega",
}  # fmt: skip
FUNCTIONS: dict[str, Callable] = {
    "sqrt": np.sqrt,
    "ln": np.log,
    "exp": np.exp,
    "abs": np.abs,
    "cos": np.cos,
    "sin": np.sin,
    "tan": np.tan,
    "arccos": np.arccos,
    "arctan": np.arctan,
}
OPERATIONS: dict[str, Callable] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "negative": np.negative,
    **FUNCTIONS,
}
CONSTANTS = {"pi": np.pi, "e": np.e}


@dataclass(frozen=True)
class Node:
    """A "number" or a "symbol" with its `text`, or one of the `OPERATIONS` with its `parts`."""

    kind: str
    parts: tuple["Node", ...] = ()
    text: str = ""


def evaluate(node: Node, symbols: Mapping[str, Any]) -> Any:
    """Work out a formula in complex floating point, where a huge power overflows at once."""
    if node.kind == "number":
        value = float(node.text)
    elif node.kind == "symbol":
        value = symbols[node.text] if node.text in symbols else CONSTANTS[node.text]
    else:
        parts = [evaluate(part, symbols) for part in node.parts]
        with np.errstate(all="ignore"):
            value = OPERATIONS[node.kind](*parts)
    return value + 0j  # this also clears an imaginary part of -0, which would change a square root


def symbol_latex(name: str) -> str:
    r"""Write "phi_1" as ``\phi_{1}``."""
    base, _, subscript = name.partition("_")
    if base == "epsilon":
        base = r"\varepsilon"
    elif base in GREEK.values():
        base = "\\" + base
    elif len(base) > 1 and base.isalpha():
        base = rf"\mathrm{{{base}}}"
    if not subscript:
        return base
    return f"{base}_{{{symbol_latex(subscript.strip('{}'))}}}"


def latex(node: Node) -> str:
    """Write a formula as LaTeX, with the brackets that show how it was read."""
    if node.kind == "number":
        digits, _, power = node.text.partition("e")
        return rf"({digits} \times 10^{{{int(power)}}})" if power else digits
    if node.kind == "symbol":
        return symbol_latex(node.text)
    first, last = node.parts[0], node.parts[-1]
    match node.kind:
        case "+":
            return f"{latex(first)} + {_bracketed(last, 'negative')}"
        case "-":
            return f"{latex(first)} - {_bracketed(last, '+', '-', 'negative')}"
        case "negative":
            return f"-{_bracketed(last, '+', '-', 'negative')}"
        case "*":
            left, right = _bracketed(first, "+", "-"), _bracketed(last, "+", "-", "negative")
            could_be_one_number = right[0] in "0123456789.-" or last.kind == "/"
            return rf"{left} \cdot {right}" if could_be_one_number else rf"{left}\,{right}"
        case "/":
            return rf"\frac{{{latex(first)}}}{{{latex(last)}}}"
        case "^":
            return f"{_bracketed(first, *OPERATIONS)}^{{{latex(last)}}}"
        case "sqrt":
            return rf"\sqrt{{{latex(first)}}}"
        case "abs":
            return rf"\left|{latex(first)}\right|"
    return rf"\{node.kind}\left({latex(first)}\right)"


def _bracketed(node: Node, *kinds: str) -> str:
    """Write a part of a formula, in brackets if it is of one of these kinds."""
    return rf"\left({latex(node)}\right)" if node.kind in kinds else latex(node)
