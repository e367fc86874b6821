"""A student who answers every part of a sheet, and a check of where an update put the answers."""

import re

PLACEHOLDER = "*Your answer: double-click here to write it.*"
UNPLACED = "## Your work that could not be placed"
CHECK = re.compile(r"""practice\.check\(\s*["']([^"']+)""")


def sources(notebook):
    return ["".join(cell["source"]) for cell in notebook["cells"]]


def answer_all(notebook):
    """Fill each blank in place. Return, for each answer's text, its exercise id or its question."""
    marks = {}
    for number, (cell, source) in enumerate(zip(notebook["cells"], sources(notebook), strict=True)):
        mark = f"my answer <{number}>"
        if PLACEHOLDER in source:
            cell["source"] = source.replace(PLACEHOLDER, mark)
            question = source.replace(PLACEHOLDER, "").strip() or sources(notebook)[number - 1]
            marks[mark] = ("question", question)
        elif cell["cell_type"] == "code" and re.search(r"\.\.\.|your code here", source):
            cell["source"] = f"# {mark}\n" + source.replace("...", "1234")
            checked = CHECK.search(source)
            marks[mark] = ("id", checked[1]) if checked else ("code", "")
    return marks


def check_answers(marks, notebook):
    """Assert that each answer is there once, under no other question. Return the unplaced."""
    texts = sources(notebook)
    end = next((n for n, text in enumerate(texts) if text.startswith(UNPLACED)), len(texts))
    unplaced = []
    for mark, (kind, what) in marks.items():
        (place,) = [n for n, text in enumerate(texts) if mark in text]
        if kind == "id":
            checking = [n for n, text in enumerate(texts[:end]) if what in CHECK.findall(text)]
            assert checking in ([], [place], [place - 1, place]), (what, checking, place)
        elif kind == "question" and place < end:
            asked = texts[place].replace(mark, "").strip() or texts[place - 1]
            old, new = (set(re.findall(r"\w+", text.lower())) for text in (what, asked))
            assert len(old & new) >= min(len(old), len(new)) / 2, (what, asked)
        if place > end:
            unplaced.append((kind, what))
    return unplaced
