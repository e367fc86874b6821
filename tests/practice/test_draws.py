"""Every fresh exercise, drawn many times. One sheet: `-k 02_ar1`."""

import json
import re
from collections import Counter
from functools import cache

import numpy as np
import pytest

from armaedu.course import notebooks
from armaedu.practice.authoring import Choice, Formula, Function, Numbers, Whole
from armaedu.practice.catalogue import by_sheet, find
from armaedu.practice.fresh.question import FreshQuestion, draw
from armaedu.practice.fresh.template import PLACEHOLDER, value_of, written
from tests.practice.test_exercises import as_asked
from tools.refresh import ROOT

DRAWS = 200
MARKED = 8  # the draws that go through the whole checker, which is the slow part
FRESH = {f"{name}/{e.id}": e.id for name, items in by_sheet().items() for e in items if e.fresh}
each = pytest.mark.parametrize("id", FRESH.values(), ids=FRESH)

UNTIDY = {
    "two signs in a row": r"[-+−] *[-+−] *\d",
    "a placeholder left": r"<<|>>",
    "no number": r"\b(nan|inf|None)\b|np\.|array\(",
    "rounding error": r"\d\.\d{8}|\de-\d",
    "a coefficient of 0 or 1": r"[-+=] [01](\\,| )?(y_|x_|\\varepsilon|L\b)",
    "a lost backslash": r"[\a\b\f\r\t\v]",
}


@cache
def drawn(id):
    """The different questions among the draws."""
    item = find(id)
    questions = [draw(item, seed) for seed in range(DRAWS)]
    return list({json.dumps(q.values): q for q in questions}.values())


@each
def test_the_questions_and_their_answers_vary(id):
    questions = drawn(id)
    key = questions[0].key
    assert not isinstance(key, Function), "a function cannot be typed in a review or on paper"
    assert len(questions) >= (4 if isinstance(key, Formula) else 12)
    answers = Counter(str(q.answer) for q in questions)
    assert max(answers.values()) <= 0.7 * len(questions), "one answer is nearly always right"
    assert len({q.kind for q in questions}) == 1


@each
def test_no_slip_gets_the_mark(id):
    for q in drawn(id):
        key = q.key
        assert key.slips, q.values
        if isinstance(key, Numbers):
            for value in [*key.slips.values(), *key.wrong]:
                value = np.asarray(value, dtype=complex)
                assert not key._agrees(value, key.right).all(), (q.values, value)
        elif isinstance(key, Choice):
            assert len(set(key.options)) == len(key.options), q.values


@each
def test_the_answer_is_right_and_each_slip_is_named(id):
    for q in drawn(id)[:MARKED]:
        is_rounded = isinstance(q.key, Numbers) and not isinstance(q.key, Whole)
        typed = str(as_asked(q.answer, q.key).tolist()) if is_rounded else str(q.answer)
        assert q.mark(q.answer).ok and q.mark(typed).ok, q.values
        for message, slip in q.slips.items():
            mark = q.mark(slip)
            assert mark.status == "wrong" and mark.message.startswith(message), q.values
            assert not (is_rounded and q.mark(as_asked(slip, q.key)).ok), (q.values, message)


@each
def test_the_numbers_are_fit_for_hand_work(id):
    placeholders = list(PLACEHOLDER.finditer(find(id).ask))
    for q in drawn(id):
        for placeholder in placeholders:
            for number in np.ravel(value_of(placeholder, q.placeholders)):
                if isinstance(number, float):
                    text = written(number, placeholder["format"] or "").replace(",", "")
                    shown = float(text[:-1]) / 100 if text.endswith("%") else float(text)
                    exact = abs(shown - number) < 1e-9
                    assert exact, f"round {placeholder[0]} in the key, and work from that"
                    assert len(re.sub(r"\D", "", text).strip("0")) <= 6, (placeholder[0], text)
        if isinstance(q.key, Numbers):
            sizes = np.abs(np.ravel(q.answer))
            assert ((sizes < 1e-9) | ((sizes > 0.99e-4) & (sizes < 1e6))).all(), q.values


@each
def test_the_words_are_tidy(id):
    assert len(find(id).solution) > 80, "write a worked solution"
    assert "<<" in find(id).solution, "the solution uses the drawn numbers"
    for q in drawn(id):
        words = f"{q.text}\n\n{q.solution}"
        assert words.replace(r"\$", "").count("$") % 2 == 0, words
        words = re.sub(r"(?s)```.*?```", "", words)  # a printout is as its program prints it
        for fault, pattern in UNTIDY.items():
            assert not re.search(pattern, words), f"{fault} in:\n{words}"
        assert not re.search(r"\n\n {4}", words), f"Markdown shows an indent as code:\n{words}"


@each
def test_a_question_is_rebuilt_from_its_values(id):
    q = drawn(id)[0]
    again = FreshQuestion(id, json.loads(json.dumps(q.values)))
    assert (again.text, again.answer, again.alt) == (q.text, q.answer, q.alt)
    assert draw(find(id), q.seed).values == q.values
    if q.key.plot:
        assert len(q.alt) > 20 and q.png.startswith(b"\x89PNG")


@each
def test_the_sections_to_reread_exist(id):
    sections = drawn(id)[0].reread
    assert sections, "name a heading with reread="
    for section in sections:
        text = notebooks.text_of(notebooks.read(ROOT / section.page))
        assert section.heading in re.findall(r"^#+ +(.*?) *$", text, re.M), section
        assert "$" not in section.heading, "a link cannot lead to a heading with a formula"
