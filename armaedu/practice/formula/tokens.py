"""Splitting a typed formula into numbers, symbols, functions and signs, however they are spelt."""

import difflib
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from .tree import FUNCTIONS, GREEK

LONGEST = 400  # characters; the longest answer in the course has under a quarter of this
MOST_TOKENS = 200  # keeps a long product well inside Python's limit on recursion
NUMBER = re.compile(r"(\d+[.,]\d+|\d+\.?|\.\d+)(e[-+]?\d{1,3}(?!\d))?", re.ASCII)
SIGNS = "+-*/^()[]{}|"
SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿʰʲᵏᵗ]+")
SUBSCRIPTS = re.compile("[₀-₉₊₋ₕⱼₖₙₜᵤᵥₓ]+")
# In ordinary quotes, Python reads the start of \theta, \rho or \frac as a control character.
LOST_BACKSLASH = re.compile("\t(?=heta|imes|au|frac)|\r(?=ho|ight)|\f|\x08|\a|\v")
CONTROL_LETTERS = {"\t": "t", "\r": "r", "\f": "f", "\x08": "b", "\a": "a", "\v": "v"}
RESPELLINGS = {
    r"[−–—‐]": "-",
    r"\*\*|ˆ": "^",
    r"[×·⋅∙∗]|\\cdot(?!s)|\\times": "*",
    r"[÷⁄∕]": "/",
    r"√": "sqrt ",
    r"\\[lr]?vert": "|",
    r"\\left|\\right|\\[bB]igg?[lr]?|\\[,;! ]|[$`]|\b(np|numpy|math)\.": "",
    r"\\[dt]?frac": "frac",
    r"\\": "",
    r"var(?=phi|epsilon|theta)": "",
    r"\s*_\s*": "_",
    # sigma^2_u and sigma2_u are sigma_u^2
    r"(sigma)\^?(?:2|\(2\)|\{2\})_(\{\w+\}|[A-Za-z]+|\d+)": r"\1_\2^2",
}
OTHER_NAMES = {"log": "ln", "acos": "arccos", "atan": "arctan"}


class FormulaError(ValueError):
    """Why some text cannot be read as a formula, in words for the student."""


@dataclass(frozen=True)
class Token:
    """A "number", "symbol", "function" or "sign", and whether a space came before it."""

    kind: str
    text: str
    spaced: bool = False


def tokens(typed: str, symbols: tuple[str, ...]) -> list[Token]:
    """Split a formula in these symbols. Of "var = ...", only the right-hand side is read."""
    if len(typed) > LONGEST:
        raise FormulaError(
            f"This is too long. The answer needs far fewer than {LONGEST} characters."
        )
    text = _respelt(typed).rpartition("=")[2].strip().rstrip(";")
    if re.search(r"\.\.\.|dots|sum|∑|∞|infty", text):
        raise FormulaError("Give a closed form: add up the series, and leave no dots or sum sign.")
    text = text.removesuffix(".")
    found: list[Token] = []
    place = 0
    while place < len(text):
        spaced = text[place - 1 : place].isspace()
        if text[place].isspace():
            place += 1
        elif number := NUMBER.match(text, place):
            found.append(Token("number", number[0].replace(",", "."), spaced))
            place = number.end()
        elif text[place] in SIGNS:
            found.append(Token("sign", text[place], spaced))
            place += 1
        else:
            kind, name, place = _name_at(text, place, symbols)
            found.append(Token(kind, name, spaced))
            if name.startswith("sigma") and re.match(r"2(?![\d.])", text[place:]):
                found.append(Token("sign", "^"))  # sigma2 is the usual name of the variance
            elif kind == "symbol" and text[place : place + 1].isdigit():
                raise FormulaError(_digit_after(name, text[place], symbols))
    if len(found) > MOST_TOKENS:
        raise FormulaError("This is too long. The answer needs far fewer terms.")
    return found


def _respelt(text: str) -> str:
    """Bring Unicode, LaTeX and Python spellings to one plain form."""
    text = LOST_BACKSLASH.sub(lambda lost: "\\" + CONTROL_LETTERS[lost[0]], text)
    text = SUPERSCRIPTS.sub(r"^(\g<0>)", text)
    text = SUBSCRIPTS.sub(r"_{\g<0>}", text)
    text = unicodedata.normalize("NFKC", text.replace("½", "(1/2)"))
    for letter, name in GREEK.items():
        text = text.replace(letter, name)
    for pattern, plain in RESPELLINGS.items():
        text = re.sub(pattern, plain, text)
    return text


def _spelling(symbol: str) -> str:
    """Return a pattern for a symbol: phi_1 is also phi1, phi_{1}, phi(1) and phi[1]."""
    base, _, subscript = symbol.partition("_")
    if base == "epsilon":
        base = "(?:epsilon|eps|e)"
    if not subscript:
        return f"{base}(?!_)"
    subscript = subscript.strip("{}")
    inside = r"\s*".join(re.escape(character) for character in subscript)
    forms = [rf"_?[({{\[]\s*{inside}\s*[)}}\]]"]
    if subscript.isdigit():
        forms.append(rf"_?{subscript}(?!\d)")
    elif subscript.isalnum():  # without brackets, y_t-1 would be y_t minus 1
        forms.append(f"_?{subscript}")
    return f"{base}(?:{'|'.join(forms)})"


@lru_cache(maxsize=256)
def _vocabulary(symbols: tuple[str, ...]) -> list[tuple[re.Pattern, str, str]]:
    """List each name's pattern, kind and standard spelling. Of equal matches the first is taken."""
    names = [(_spelling(symbol), "symbol", symbol) for symbol in symbols]
    names += [(name, "function", name) for name in [*FUNCTIONS, "frac"]]
    names += [(other, "function", name) for other, name in OTHER_NAMES.items()]
    names += [("pi", "symbol", "pi"), (r"e(?=\s*\^)", "symbol", "e")]
    # So that "theta" is never read as the product of symbols t, h and so on.
    names += [(name, "unknown", name) for name in GREEK.values()]
    known = [entry for entry in names if entry[1] != "unknown"]
    vocabulary = [(re.compile(pattern), kind, name) for pattern, kind, name in known]
    for pattern, kind, name in names:  # a phone's keyboard starts with a capital
        vocabulary.append((re.compile(pattern, re.IGNORECASE), kind, name))
    return vocabulary


def _name_at(text: str, place: int, symbols: tuple[str, ...]) -> tuple[str, str, int]:
    """Return the kind, the name and the end of the longest name that starts here."""
    best = "unknown", "", place
    for pattern, kind, name in _vocabulary(symbols):
        match = pattern.match(text, place)
        if match and match.end() > best[2]:
            best = kind, name, match.end()
    if best[0] == "unknown":
        raise FormulaError(_unknown(text, place, symbols))
    return best


def _unknown(text: str, place: int, symbols: tuple[str, ...]) -> str:
    if text[place] == ",":
        return "Give one formula, with no comma."
    if not text[place].isalpha():
        return f"The sign `{text[place]}` cannot be used here. Use + - * / ^ and brackets."
    words = re.finditer(r"[^\W\d_]+(_\{[^{}]*\}|\(\w\)|\w*)", text)
    word = next((word[0] for word in words if word.end() > place), text[place])[:30]
    # rho_2 is another quantity than rho_1, not a misspelling of it.
    names = [name for name in [*symbols, *FUNCTIONS] if not _numbered_apart(word, name)]
    near = difflib.get_close_matches(word, names, n=1, cutoff=0.7)
    guess = f" Did you mean `{near[0]}`?" if near else ""
    return f"`{word}` is not a symbol of this question.{guess} {_allowed(symbols)}"


def _numbered_apart(one: str, other: str) -> bool:
    """Say whether both names hold a number, and the numbers differ."""
    first, second = re.findall(r"\d+", one), re.findall(r"\d+", other)
    return bool(first and second) and first != second


def _digit_after(name: str, digit: str, symbols: tuple[str, ...]) -> str:
    advice = f"Write `{name}^{digit}` for a power, or `{digit}*{name}` for a product."
    return f"`{name}{digit}` is not a symbol of this question. {advice} {_allowed(symbols)}"


def _allowed(symbols: tuple[str, ...]) -> str:
    return f"You may use {', '.join(f'`{symbol}`' for symbol in symbols) or 'only numbers'}."
