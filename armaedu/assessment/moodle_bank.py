"""A question bank as Moodle XML, with a category for each exercise and the slips as feedback."""

import base64
import re
from html import escape
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from ..practice.answers import Choices, Numbers, Roots
from ..practice.feedback import as_html
from ..practice.fresh.question import FreshQuestion
from ..slides.markup import FORMULA, HELD, MARKDOWN, cleaned, hold_aside
from .drawn import Drawn
from .pages import small_png

ENDING = "xml"
PICTURE = "picture.png"
Accepted = tuple[float, float, str]  # a value, its tolerance, and its slip; "" if it is right


def obstacle(asked: FreshQuestion) -> str:
    """Say why Moodle cannot carry a question that a quiz otherwise could, or return ""."""
    is_known = asked.options or isinstance(asked.key, Numbers)
    return "" if is_known else "Moodle has no such kind of answer"


def write(drawn: Drawn) -> bytes:
    quiz = Element("quiz")
    for item in drawn.questions:
        category = SubElement(quiz, "question", type="category")
        _add_text(category, "category", f"$course$/top/{drawn.name}/{item.id}")
        for number, asked in enumerate(item.versions, 1):
            question = SubElement(quiz, "question")
            _add_text(question, "name", f"{item.id} {number}")
            _add_html(question, "generalfeedback", _html(asked.solution))
            SubElement(question, "defaultgrade").text = f"{item.points:g}"
            if asked.options:
                _choice(question, asked)
            elif np.ndim(asked.answer) == 0:
                _number(question, asked)
            else:
                _several_numbers(question, asked)
    indent(quiz)
    return tostring(quiz, encoding="utf-8", xml_declaration=True)


def _choice(question: Element, asked: FreshQuestion) -> None:
    question.set("type", "multichoice")
    _add_words(question, asked, asked.form)
    several = isinstance(asked.key, Choices)
    SubElement(question, "single").text = "false" if several else "true"
    SubElement(question, "shuffleanswers").text = "false"  # the solution names the letters
    SubElement(question, "answernumbering").text = "none"
    objections = {option: message for message, option in asked.slips.items()}
    share = 100 / (len(asked.options) - len(objections))
    penalty = -100 if several else 0  # or else ticking every box would earn the mark
    for name, words in asked.options.items():
        fraction = penalty if name in objections else share
        label = words if words == name else f"({name}) {words}"
        answer = _add_html(question, "answer", _html(label))
        answer.set("fraction", f"{fraction:.7g}")
        _add_html(answer, "feedback", as_html(objections.get(name, "")))


def _number(question: Element, asked: FreshQuestion) -> None:
    question.set("type", "numerical")
    _add_words(question, asked, asked.form)
    for value, tolerance, slip in _accepted(asked, ()):
        answer = _add_text(question, "answer", f"{value:.12g}")
        answer.set("fraction", "0" if slip else "100")
        SubElement(answer, "tolerance").text = f"{tolerance:.8g}"
        _add_html(answer, "feedback", as_html(slip))


def _several_numbers(question: Element, asked: FreshQuestion) -> None:
    """Give each entry a box, in a cloze question. A matrix has a line for each row."""
    question.set("type", "cloze")
    shape, boxes = np.shape(asked.answer), ""
    for place in np.ndindex(shape):
        alternatives = []
        for value, tolerance, slip in _accepted(asked, place):
            number = f"{value:.12g}:{tolerance:.8g}"
            alternatives.append(f"%0%{number}#{_in_box(slip)}" if slip else f"={number}")
        boxes += f"{{1:NUMERICAL:{'~'.join(alternatives)}}}"
        boxes += "<br>" if place[-1] == shape[-1] - 1 else " "
    order = "smallest first" if isinstance(asked.key, Roots) else "in order"
    form = f"{asked.form.replace(', in any order', '')} Put one in each box, {order}."
    _add_words(question, asked, form, f"<p>{boxes.removesuffix('<br>')}</p>")


def _accepted(asked: FreshQuestion, place: tuple[int, ...]) -> list[Accepted]:
    """List the right value of one entry, and each slip that this entry alone gives away."""
    key = asked.key
    assert isinstance(key, Numbers)

    def entry(values: Any, slip: str) -> Accepted:
        values = np.sort(np.real(values)) if isinstance(key, Roots) else np.real(values)
        tolerances = np.broadcast_to(key.tolerance(values), np.shape(values))
        return float(np.asarray(values)[place]), float(tolerances[place]), slip

    right, slips = entry(asked.answer, ""), []
    for message, values in asked.slips.items():
        is_real = np.all(np.isreal(values)) and np.all(np.isfinite(values))
        if is_real and np.shape(values) == np.shape(asked.answer):
            slips.append(entry(values, message))
    accepted = [right]
    for slip in slips:
        others = [other for other in [right, *slips] if other is not slip]
        if all(abs(slip[0] - value) > tolerance for value, tolerance, _ in others):
            accepted.append(slip)
    return accepted


def _in_box(message: str) -> str:
    """Write feedback with none of the signs of a cloze box. Moodle undoes one level of this."""
    text = escape(escape(message, quote=False), quote=False)
    return re.sub(r"[{}~\\\n]", lambda sign: f"&#{ord(sign[0])};", text)


def _html(text: str) -> str:
    """Convert Markdown, and leave its maths for Moodle's MathJax."""
    formulae: list[str] = []

    def hold(match: re.Match[str]) -> str:
        if match["code"]:
            return match[0]
        if match["inline"]:
            return hold_aside(rf"\({escape(match['inline'])}\)", formulae) + match["stop"]
        return hold_aside(rf"\[{escape(match['display'] or match['environment'])}\]", formulae)

    html = cleaned(MARKDOWN.render(FORMULA.sub(hold, text)))
    return HELD.sub(lambda match: formulae[int(match[1])], html)


def _add_words(question: Element, asked: FreshQuestion, form: str, boxes: str = "") -> None:
    picture = ""
    if asked.alt:
        picture = (
            f'<p><img src="@@PLUGINFILE@@/{PICTURE}" alt="{escape(asked.alt)}" width="720"></p>'
        )
    words = _add_html(question, "questiontext", _html(asked.stem) + picture + _html(form) + boxes)
    if asked.alt:
        file = SubElement(words, "file", name=PICTURE, path="/", encoding="base64")
        file.text = base64.b64encode(small_png(asked)).decode()


def _add_text(parent: Element, tag: str, text: str) -> Element:
    element = SubElement(parent, tag)
    SubElement(element, "text").text = text
    return element


def _add_html(parent: Element, tag: str, html: str) -> Element:
    element = _add_text(parent, tag, html)
    element.set("format", "html")
    return element
