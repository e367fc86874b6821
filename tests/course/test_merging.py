"""The rule for updates. Every case runs in Python, for a folder, and in the site's JavaScript."""

import copy
import random
import re
import shutil
import uuid

import pytest

from armaedu.course.editions import renew_ids
from armaedu.course.merging import CHANGES, UNPLACED
from tests.course.answering import PLACEHOLDER, sources
from tests.course.both_rules import merge_both_ways

TITLE, BACKLOG, NILE = "# Exercises 2", "## 1. Backlog", "## 2. The Nile"
WHY, WHICH = "Why do the two estimates differ so much?", "Which would you use in 1971?"
WIDELY = WHY.replace("much", "widely")
ASWAN = f"{NILE}\n\nThe flow at Aswan dropped after 1898, as you can see in this plot of it."
MODEL = "<details><summary>Open this later</summary>\n\n**Model answer.** The level fell.</details>"
HINT = 'ae.practice.hint("mean")'


@pytest.fixture(autouse=True)
def node(require):
    require(shutil.which("node"), "no Node.js, so the site's rule cannot be run")


def cell(source, **more):
    if "practice." in source or " = " in source:
        more = {"cell_type": "code", "outputs": [], "execution_count": None, **more}
    return {"cell_type": "markdown", "metadata": {}, "source": source, **more}


def edition(*texts):
    notebook = {"nbformat": 4, "metadata": {}, "cells": [cell(text) for text in texts]}
    renew_ids(notebook)
    return notebook


def worked(notebook, *texts):
    """The student's copy. A text replaces the next cell, None leaves it, and "+text" is added."""
    mine = copy.deepcopy(notebook)
    for place, text in enumerate(texts):
        if text and text.startswith("+"):
            mine["cells"].insert(place, cell(text[1:], id=str(uuid.UUID(int=place))))
        elif text:
            mine["cells"][place]["source"] = text
    return mine


def code(exercise, value="...", name="x"):
    return f'{name} = {value}\nae.practice.check("{exercise}", {name})'


def written(question, answer=PLACEHOLDER):
    return f"{question}\n\n{answer}"


def note(*lines):
    return f"{CHANGES}\n\n" + "\n".join(f"- {line}" for line in lines)


# The old edition, what the student did to it, the new edition, and the result.
CASES = {
    "a part is inserted, and the old one gets a new variable": (
        [TITLE, BACKLOG, "**(b)** Its variance?", code("var")],
        [None, None, None, code("var", "4/0.51")],
        [TITLE, BACKLOG, "**(b)** Stable?", code("is"), "**(c)** γ0?", code("var", name="g")],
        [
            *(TITLE, note("Changed: 1. Backlog"), BACKLOG, "**(b)** Stable?", code("is")),
            *("**(c)** γ0?", code("var", name="g"), code("var", "4/0.51")),
        ],
    ),
    "questions change places and numbers, which is no change": (
        [BACKLOG, code("mean"), NILE, code("nile"), written(WHY)],
        [None, code("mean", 20), None, code("nile", 0.5), written(WHY, "A break.")],
        ["## 1. The Nile", code("nile"), written(WHY), "## 2. Backlog", code("mean")],
        [
            *("## 1. The Nile", code("nile", 0.5), written(WHY, "A break.")),
            *("## 2. Backlog", code("mean", 20)),
        ],
    ),
    "only the comment on a blank changes, and a question is new": (
        [BACKLOG, code("mean")],
        [None, code("mean", 20)],
        [BACKLOG, code("mean", "...  # hours"), NILE, code("nile")],
        [
            note("New: 2. The Nile", "Changed: 1. Backlog"),
            *(BACKLOG, code("mean", 20), NILE, code("nile")),
        ],
    ),
    "one word of a written question is fixed": (
        [NILE, written(WHY)],
        [None, written(WHY, "A break.\n\n## In 1898")],
        [NILE, written(WIDELY)],
        [note("Changed: 2. The Nile"), NILE, written(WIDELY, "A break.\n\n## In 1898")],
    ),
    "a written answer gets a cell of its own": (
        [NILE, written(WHY)],
        [None, f"{WHY}\nA break."],
        [NILE, WHICH, PLACEHOLDER, WHY, PLACEHOLDER],
        [note("Changed: 2. The Nile"), NILE, WHICH, PLACEHOLDER, WHY, "A break."],
    ),
    "a blank for writing takes the id of another": (
        [NILE, WHY, PLACEHOLDER],
        [None, None, "A break."],
        [NILE, WHICH, PLACEHOLDER, WHY, PLACEHOLDER],
        [note("Changed: 2. The Nile"), NILE, WHICH, PLACEHOLDER, WHY, "A break."],
    ),
    "the first of two equal questions is removed": (
        [BACKLOG, code("a"), written("Why?"), code("b"), written("Why?")],
        [None, None, written("Why?", "First."), None, written("Why?", "Second.")],
        [BACKLOG, code("b"), written("Why?")],
        [
            *(BACKLOG, code("b"), written("Why?", "Second.")),
            *(UNPLACED, "*From “1. Backlog”:*", written("Why?", "First.")),
        ],
    ),
    "the same words in another question are another question": (
        [BACKLOG, written("Is it stationary?")],
        [None, written("Is it stationary?", "Yes.")],
        [NILE, written("Is it stationary?")],
        [
            *(note("New: 2. The Nile"), NILE, written("Is it stationary?")),
            *(UNPLACED, "*From “1. Backlog”:*", written("Is it stationary?", "Yes.")),
        ],
    ),
    "another question follows the same long introduction": (
        [written(f"{ASWAN}\n\n{WHY}")],
        [written(f"{ASWAN}\n\n{WHY}", "Mine.")],
        [written(f"{ASWAN}\n\nWhy is the flow so low now?")],
        None,
    ),
    "the student wrote over a question, which then changed": (
        [NILE, code("nile"), written(WHY)],
        [None, None, "A break."],
        [NILE, code("nile"), written("Which would you use?")],
        [
            *(note("Changed: 2. The Nile"), NILE, code("nile"), written("Which would you use?")),
            *(UNPLACED, "*From “2. The Nile”:*", "A break."),
        ],
    ),
    "working stays before its answer, and a remark after it": (
        [BACKLOG, "Mean?", code("mean"), "Variance?", code("var")],
        [None, None, "+c = 6", code("mean", "c / 0.3"), "+Easy."],
        [BACKLOG, "Variance?", code("var"), "Find the long-run level.", code("mean")],
        [
            *(note("Changed: 1. Backlog"), BACKLOG, "Variance?", code("var")),
            *("Find the long-run level.", "c = 6", code("mean", "c / 0.3"), "Easy."),
        ],
    ),
    "an exercise is replaced by another under the same words": (
        [BACKLOG, "Mean?", code("mean")],
        [None, None, "+c = 6", code("mean", "c / 0.3")],
        [BACKLOG, "Mean?", code("level")],
        [
            *(note("Changed: 1. Backlog"), BACKLOG, "Mean?", code("level")),
            *(UNPLACED, "*From “1. Backlog”:*", "c = 6", code("mean", "c / 0.3")),
        ],
    ),
    "a lecture's cell that was changed by both": (
        ["## Roots", "Try a value.", "phi = 0.5", "n = 100"],
        [None, None, "phi = 0.9", "n = 5"],
        ["## Roots", "Try a value.", "phi = 0.6", "n = 100"],
        [note("Changed: Roots"), "## Roots", "Try a value.", "phi = 0.9", "phi = 0.6", "n = 5"],
    ),
    "a question gets a model answer, and moves to the further practice": (
        [NILE, written(WHY), BACKLOG, code("mean")],
        [None, written(WHY, "A break."), "+Ask about this."],
        [BACKLOG, code("mean"), "## Further practice", NILE, written(WHY), MODEL],
        [
            *(note("Changed: 2. The Nile"), BACKLOG, code("mean"), "## Further practice"),
            *(NILE, written(WHY, "A break."), "Ask about this.", MODEL),
        ],
    ),
    "the student asked for a hint above the answer": (
        [BACKLOG, code("mean")],
        [None, f"+{HINT}", code("mean", 20)],
        [BACKLOG, code("mean")],
        [BACKLOG, HINT, code("mean", 20)],
    ),
    "with no work there is no note": ([BACKLOG, code("a")], [], [NILE], [NILE]),
}  # fmt: skip


@pytest.mark.parametrize("name", CASES)
def test_each_answer_goes_where_it_belongs_and_a_second_time_changes_nothing(name):
    old, edits, new, expected = CASES[name]
    if expected is None:
        expected = [note("Changed: 2. The Nile"), *new, UNPLACED, "*From “2. The Nile”:*", *edits]
    (result,) = merge_both_ways([(worked(edition(*old), *edits), edition(*new))])
    assert sources(result) == expected
    assert merge_both_ways([(result, edition(*new))]) == [result]


def test_tags_outputs_and_pasted_pictures_are_kept():
    mine = worked(
        edition(NILE, code("nile"), written(WHY)), None, code("nile", 1), written(WHY, "!")
    )
    verdict = [{"output_type": "stream", "name": "stdout", "text": "Right"}]
    picture = {"a.png": {"image/png": "AAAA"}}
    mine["cells"][0]["metadata"] = {"tags": ["revise"]}
    mine["cells"][1]["outputs"] = verdict
    mine["cells"][2]["attachments"] = picture
    (result,) = merge_both_ways([(mine, edition("## 5. The Nile", code("nile"), written(WHY)))])
    heading, answer, text = result["cells"]
    assert heading["metadata"] == {"tags": ["revise"]} and heading["source"] == "## 5. The Nile"
    assert answer["outputs"] == verdict and text["attachments"] == picture


class RandomSheet:
    """A sheet that an instructor keeps changing. Each part has a name, as in "p7", in its text."""

    def __init__(self, seed):
        self.random, self.count = random.Random(seed), 0
        self.questions = [self.new_question() for _ in range(4)]

    def phrase(self, length):
        return [f"w{self.random.randrange(60)}" for _ in range(length)]

    def new_part(self):
        self.count += 1
        kind = self.random.choice(["code", "code", "written", "apart"])
        return {"name": f"p{self.count}", "kind": kind, "words": self.phrase(9), "variable": "x"}

    def new_question(self):
        parts = [self.new_part() for _ in range(self.random.randint(1, 3))]
        return {"title": " ".join(self.phrase(3)), "parts": parts}

    def change(self):
        question = self.random.choice(self.questions)
        parts = question["parts"]
        part = self.random.choice(parts)
        match self.random.randrange(9):
            case 0:
                self.random.shuffle(self.questions)
            case 1:
                self.questions.insert(0, self.new_question())
            case 2:
                parts.insert(self.random.randint(0, len(parts)), self.new_part())
            case 3:
                parts[parts.index(part)] = self.new_part()
            case 4:
                part["words"][self.random.randrange(9)] = "fixed"
            case 5:
                part.update(words=self.phrase(9), variable=self.phrase(1)[0])
            case 6:
                question["title"] = " ".join(self.phrase(3))
            case 7:
                self.random.shuffle(parts)
            case 8 if len(self.questions) > 1:
                self.questions.remove(question)

    def edition(self):
        texts = [TITLE]
        for number, question in enumerate(self.questions, start=1):
            texts.append(f"## {number}. {question['title']}")
            for letter, part in zip("abcdefghijklmnop", question["parts"], strict=False):
                asked = f"**({letter})** {part['name']} {' '.join(part['words'])}?"
                texts += {
                    "code": [asked, code(part["name"], name=part["variable"])],
                    "written": [written(asked)],
                    "apart": [asked, PLACEHOLDER],
                }[part["kind"]]
        return edition(*texts)

    def work_in(self, notebook):
        """Edit as a student might. Return each new text, with the part that it stands under."""
        texts = []
        for place in reversed(range(len(notebook["cells"]))):
            self.count += 1
            mark, there = f"<mine {self.count}>", notebook["cells"][place]
            source, choice = there["source"], self.random.random()
            if choice < 0.4 and (PLACEHOLDER in source or "..." in source):
                there["source"] = source.replace(PLACEHOLDER, mark).replace("...", repr(mark))
            elif choice < 0.5:
                added = cell(
                    self.random.choice([mark, f"y = {mark!r}"]), id=f"added-{self.count:05}"
                )
                notebook["cells"].insert(place + 1, added)
            elif choice < 0.55:
                there["source"] = (
                    f"{source}\n# {mark}" if "outputs" in there else f"{source} {mark}"
                )
            else:
                continue
            texts.append(mark)
        return {mark: part_above(notebook, mark) for mark in texts}


def part_above(notebook, mark):
    """The name of the part under which `mark` stands; None under a heading, or if unplaced."""
    text = re.sub("From “.*”", "", "\n".join(sources(notebook)))  # a label repeats a heading
    assert text.count(mark) == 1
    above = text[: text.index(mark)]
    found = re.findall(r"\*\*\([a-z]\)\*\* (p[0-9]+)|^## ", above, re.MULTILINE)
    return None if UNPLACED in above or not found else found[-1] or None


def test_random_edits_lose_no_text_and_put_none_under_another_question():
    sheets = [RandomSheet(seed) for seed in range(60)]
    notebooks = [sheet.edition() for sheet in sheets]
    marks = [{} for _ in sheets]
    for _ in range(3):
        for sheet, notebook, mine in zip(sheets, notebooks, marks, strict=True):
            mine |= sheet.work_in(notebook)
            for _ in range(sheet.random.randint(1, 5)):
                sheet.change()
        editions = [sheet.edition() for sheet in sheets]
        notebooks = merge_both_ways(list(zip(notebooks, editions, strict=True)))
        placed = []
        for seed, (notebook, mine) in enumerate(zip(notebooks, marks, strict=True)):
            for mark, part in mine.items():
                now = part_above(notebook, mark)
                if part is not None:
                    assert now in (part, None), (seed, mark)
                    placed.append(now == part)
        assert sum(placed) > 0.7 * len(placed)  # to leave everything unplaced would not do
