"""A Canvas quiz as a QTI file, which text2qti writes. Each exercise is a group of versions."""

import math
import re
import sys
import tempfile
import textwrap
from pathlib import Path

import numpy as np

from ..course.files import CourseError
from ..practice.answers import Choices, Numbers
from ..practice.fresh.question import FreshQuestion
from ..slides.markup import FORMULA
from .drawn import Drawn
from .pages import small_png

ENDING = "zip"
SCALE = 10**4  # text2qti writes the ends of a range to four decimals, and neither may be zero


def obstacle(asked: FreshQuestion) -> str:
    """Say why text2qti cannot carry a question that a quiz otherwise could, or return ""."""
    if asked.options:
        return ""
    if not isinstance(asked.key, Numbers) or np.ndim(asked.answer) > 0:
        return "text2qti takes only one number to a question"
    low, high = _range(asked)
    rounded = complex(asked.key.rounded(asked.answer)).real
    right = [rounded, round(complex(asked.answer).real, 9)]
    if low == 0 or high == 0 or not low <= min(right) <= max(right) <= high:
        return "text2qti cannot take an answer that is zero, or needs more than four decimals"
    return ""


def write(drawn: Drawn) -> bytes:
    try:
        from text2qti.config import Config
        from text2qti.err import Text2qtiError
        from text2qti.qti import QTI
        from text2qti.quiz import Quiz
    except ImportError:
        raise CourseError(
            "A Canvas quiz needs text2qti, which is in the extra armaedu[canvas]. "
            f'Install it with: "{sys.executable}" -m pip install text2qti'
        ) from None
    with tempfile.TemporaryDirectory() as pictures:
        lines = [f"Quiz title: {drawn.name}"]
        for group, item in enumerate(drawn.questions, 1):
            lines += ["GROUP", "pick: 1", f"points per question: {item.points:g}"]
            for number, asked in enumerate(item.versions, 1):
                lines.append(f"Title: {item.id} {number}")
                lines += _question(asked, f"{group}.{number}", Path(pictures))
            lines.append("END_GROUP")
        try:
            # Config.load is never called, since it writes a file in the home folder.
            return bytes(QTI(Quiz("\n".join(lines), config=Config())).zip_bytes())
        except Text2qtiError as error:
            raise CourseError(
                f"text2qti refused the quiz: {' '.join(str(error).split())}"
            ) from None


def _question(asked: FreshQuestion, version: str, pictures: Path) -> list[str]:
    # text2qti refuses two questions with the same words, even if their options differ.
    words = f"{asked.stem}\n\n{asked.form} <small>(Version {version})</small>"
    if asked.alt:
        picture = pictures / f"picture-{version}.png"
        picture.write_bytes(small_png(asked))
        alt = re.sub(r"[][$\\\s]+", " ", asked.alt)
        words += f"\n\n![{alt}](<{picture.as_posix()}>)"
    lines = [_entry("1.", words), _entry("...", asked.solution)]
    if not asked.options:
        low, high = _range(asked)
        return [*lines, f"= [{low}, {high}]"]
    objections = {option: message for message, option in asked.slips.items()}
    right, wrong = ("[*]", "[ ]") if isinstance(asked.key, Choices) else ("*a)", "a)")
    for name, words in asked.options.items():
        label = words if words == name else f"({name}) {words}"
        lines.append(_entry(wrong if name in objections else right, label))
        if name in objections:  # a slip's message is plain text
            lines.append(_entry("...", re.sub(r"([*_$\\])", r"\\\1", objections[name])))
    return lines


def _range(asked: FreshQuestion) -> tuple[float, float]:
    """Return the least and greatest numbers of four decimals that are within the tolerance."""
    assert isinstance(asked.key, Numbers)
    right = complex(asked.answer).real
    tolerance = float(asked.key.tolerance(np.asarray(right)))
    low, high = math.ceil((right - tolerance) * SCALE), math.floor((right + tolerance) * SCALE)
    return low / SCALE, high / SCALE


def _entry(sign: str, text: str) -> str:
    """Write Markdown after one of text2qti's signs, with its later lines indented."""
    margin = " " * (len(sign) + 1)
    return f"{sign} {textwrap.indent(FORMULA.sub(_inline, text).strip(), margin).lstrip()}"


def _inline(match: re.Match[str]) -> str:
    """Write a formula on one line between single dollars, the only form that text2qti reads."""
    if match["code"]:
        return match[0]
    latex = " ".join((match["inline"] or match["display"] or match["environment"]).split())
    return f"${latex}${match['stop']}" if match["inline"] else f"\n\n$\\displaystyle {latex}$\n\n"
