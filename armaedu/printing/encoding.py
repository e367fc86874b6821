"""Printing where there are no Greek letters, as on Windows when output goes to a file or a pipe."""

import codecs
import io
import sys
import unicodedata

HANDLER = "armaedu.spell_out"
SYMBOLS = {
    "−": "-",
    "′": "'",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "≠": "!=",
    "→": "->",
    "√": "sqrt",
    "∞": "inf",
    "✓": "+",
    "✗": "x",
    "○": "o",
    "λ": "lambda",  # Unicode spells its name without the b
}


def for_stream(text: str) -> str:
    """Return `text`, with each character that standard output cannot hold spelt out."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, HANDLER).decode(encoding)


def spell_out_on_standard_output() -> None:
    """Make ``print(model.equation())`` write "epsilon" where it would raise an error."""
    stream = sys.stdout
    if not isinstance(stream, io.TextIOWrapper) or stream.closed:
        return
    if stream.errors in ("strict", "surrogateescape") and "utf" not in stream.encoding.lower():
        stream.reconfigure(errors=HANDLER)


def _spelt(character: str) -> str:
    if character in SYMBOLS:
        return SYMBOLS[character]
    name = unicodedata.name(character, "?").split()  # such as GREEK SMALL LETTER PHI
    if name[0] == "GREEK":
        return name[-1].lower() if "SMALL" in name else name[-1].title()
    if unicodedata.combining(character):  # the hat on an estimate
        return ""
    plain = unicodedata.normalize("NFKD", character)  # ₁ becomes 1, and ŷ becomes y and a hat
    return plain.encode("ascii", "ignore").decode() or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    characters = error.object[error.start : error.end]
    return "".join(map(_spelt, characters)), error.end


codecs.register_error(HANDLER, _spell_out)
