"""A review asks what is most needed, counts first tries, and says what to reread."""

import re
from collections import Counter

import nbformat
import pytest

from armaedu.course.files import copy_course
from armaedu.practice import check, exercises, progress, question, review
from armaedu.practice.catalogue import by_sheet, sheet_of
from armaedu.practice.marking import record
from armaedu.practice.record import FILE, HEADER

KEY = """
from armaedu.practice.authoring import *

def double(x=1) -> Number:
    return Number(2 * x, {{"That is x itself.": x}})

for i in range(12):
    make = exercise(f"{name}-{{i}}", "a", "b", ask="Double <<x>>.", vary={{"x": range(1, 99)}})
    globals()[f"question_{{i}}"] = make(double)
"""


@pytest.fixture
def course(tmp_path, monkeypatch):
    """A course folder in which a teacher has added two sheets of twelve fresh exercises."""
    copy_course(tmp_path, solutions=False)
    (tmp_path / "exercises/keys").mkdir(exist_ok=True)
    for name in "north", "south":
        (tmp_path / f"exercises/keys/{name}.py").write_text(KEY.format(name=name))
        nbformat.write(nbformat.v4.new_notebook(), tmp_path / f"exercises/{name}.ipynb")
    monkeypatch.chdir(tmp_path / "exercises")
    return tmp_path


def ids(quiz):
    return [asked.id for asked in quiz.round.questions]


def play(quiz, missing=()):
    """Answer a whole round, rightly but for these exercises."""
    for asked in quiz.round.questions:
        quiz.act("solution") if asked.id in missing else quiz.act("check", asked.answer)
        quiz.act("next")


def test_a_round_mixes_the_begun_sheets_and_no_others(course):
    check("ar1-mean", 20), check("north-0", 2)
    assert Counter(map(sheet_of, ids(review(seed=1)))) == {"02_ar1": 5, "north": 5}
    assert set(map(sheet_of, ids(review(sheets=["south"])))) == {"south"}


@pytest.mark.parametrize("seed", range(3))
def test_the_missed_come_first_and_then_the_longest_unseen(course, seed):
    for i in range(12):
        check(f"north-{i}", 1 if i in (8, 11) else 2)
    record().add_fresh("north-0", "right")
    record().add_fresh("north-3", "wrong")
    record().add_fresh("north-11", "right")
    assert ids(review(seed=seed)) == [f"north-{i}" for i in (8, 3, 1, 2, 4, 5, 6, 7, 9, 10)]


def test_a_new_kernel_remembers_and_the_sheet_keeps_its_marks(course, restart):
    check("north-0", 2)
    before, quiz = progress().heading, review(seed=1)
    first = ids(quiz)
    play(quiz, missing=[first[6]])
    restart()
    second = ids(review(seed=2))
    assert second[0] == first[6] and progress().heading == before
    assert set(second[1:3]) == {item.id for item in by_sheet()["north"]} - set(first)


def test_a_progress_file_with_no_times_opens_whole(course):
    (course / FILE).write_text(f"{HEADER}\nar1-mean wrong\nar1-weekly wrong\nar1-mean right\n")
    assert ids(review(seed=1))[0] == "ar1-weekly"
    assert record().marks() == {"ar1-weekly": "wrong", "ar1-mean": "right"}


def test_course_toml_chooses_the_sheets(course):
    (course / "course.toml").write_text("lectures = [4, 1]")
    check("ar1-mean", 20), check("north-0", 2)
    assert set(map(sheet_of, ids(review()))) == {"north"}
    titles = [line[28:] for line in progress().text.splitlines()[3:]]
    titles = [title[:5] for title in titles if "efresher" not in title]
    assert titles == ["4. AR", "1. St", "North", "South"]


def test_a_faulty_course_toml_is_reported_and_stops_nothing(course, capsys):
    (course / "course.toml").write_text("lectures = [99]")
    assert "2. The AR(1)" in progress().text
    assert "course.toml" in capsys.readouterr().out


def test_only_a_first_try_that_can_be_read_counts(course):
    quiz = review(sheets="north", seed=1)
    asked = quiz.round.question
    for typed in "", "twelve":
        quiz.act("check", typed), quiz.act("next")
    assert quiz.round.place == 0 and record().attempts() == []
    quiz.act("check", str(asked.values["x"]))
    assert "That is x itself." in quiz.widget.reply["verdict"]
    assert "solution" not in quiz.widget.reply
    quiz.act("check", f"2 * {asked.values['x']}")
    assert quiz.widget.reply["verdict"].startswith("✓ Right") and quiz.round.results == [False]
    assert [(a.id, a.status) for a in record().attempts()] == [(asked.id, "wrong")]


def test_a_late_second_click_is_ignored(course):
    quiz = review(sheets=2, seed=1)
    for action in "solution", "next", "solution":
        quiz._on_request(None, {"ticket": "t", "stamp": 0, "action": action}, None)
    assert quiz.round.place == 1 and quiz.round.results == [False]


def test_the_summary_links_to_a_heading_of_the_newest_edition(course):
    lecture = course / "lectures/02_ar1.ipynb"
    lecture.with_stem("02_ar1_new").write_bytes(lecture.read_bytes())
    check("ar1-mean", 6)
    quiz = review(seed=1)
    play(quiz, missing=["ar1-mean"])
    ((page, anchor),) = re.findall(r"\]\(<(.+?)#(.+?)>\)", quiz.widget.screen["text"])
    assert page == "../lectures/02_ar1_new.ipynb"
    text = "\n".join(cell.source for cell in nbformat.read(page, 4).cells)
    assert anchor in [h.replace(" ", "-") for h in re.findall(r"(?m)^#+ (.+)", text)]


def test_a_seed_gives_one_round_with_no_question_twice():
    one, same, other = ([q.text for q in review(2, seed).round.questions] for seed in (1, 1, 2))
    assert one == same != other and len(set(one)) == 10


def test_with_nothing_begun_it_says_where_the_questions_are_from():
    assert "You have begun no sheet" in review().widget.screen["note"]


@pytest.mark.parametrize("sheets", [[], [99], "two", 2.5])
def test_bad_sheets_are_answered_with_the_good_ones(sheets):
    with pytest.raises(ValueError, match=r"\b2\b"):
        review(sheets)


def test_every_answer_can_be_typed_in_the_box():
    table = exercises()
    for id in table.index[table.fresh]:
        asked = question(id, seed=1)
        typed = asked.answer
        if asked.options:
            typed = typed if isinstance(typed, list) else [typed]
        elif isinstance(typed, list) and not isinstance(typed[0], list):
            typed = ", ".join(str(x).strip("()").replace("j", "i") for x in typed)
        else:
            typed = str(typed)
        assert asked.mark(typed).ok, (id, typed)
