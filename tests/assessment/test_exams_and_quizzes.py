"""Exam papers and their key, and the banks for Moodle and Canvas."""

import base64
import html
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

import armaedu as ae
from armaedu.assessment import canvas_bank, choosing, moodle_bank, quiz
from armaedu.assessment.drawn import Drawn, Question
from armaedu.practice.fresh.question import FreshQuestion
from armaedu.slides.markup import markdown
from tests.assessment.classroom import armaedu, intercept_and_phi

BOX = re.compile(r"\{1:NUMERICAL:([^}]*)\}")
ALTERNATIVE = re.compile(r"(=|%0%)(-?[\d.]+(?:e[-+]\d+)?):([\d.]+(?:e[-+]\d+)?)(?:#(.+))?")


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_papers_differ_and_the_key_has_their_answers_and_slips():
    words = ["exam", "mid", "--questions", "ar1-mean:4", "ar1-paths", "ar1-change-variance"]
    assert armaedu(*words, "--versions", 2)[0] == 0
    papers = [Path(f"mid/mid.{letter}.teacher.html").read_text("utf-8") for letter in "AB"]
    keys = Path("mid/mid.key.teacher.html").read_text("utf-8").split("<article")[1:]
    assert intercept_and_phi(papers[0]) != intercept_and_phi(papers[1])
    for paper, key in zip(papers, keys, strict=True):
        c, phi = intercept_and_phi(paper)
        answer = re.search(r"Answer:</b> ([\d.]+)", key)[1]
        assert float(answer) == pytest.approx(c / (1 - phi), rel=0.005)
        assert f"<td>{c}</td><td>That is the intercept" in key
        assert "6 points in all" in paper and "intercept" not in paper
        assert all(part in paper for part in ("<math", "data:image/png", "data:font/woff"))
        assert "$" not in paper and not re.search("https?:|bad-maths", paper + key)

    assert armaedu(*words, "--versions", 3)[0] == 0  # a printed paper still matches the key
    again = Path("mid/mid.key.teacher.html").read_text("utf-8").split("<article")[1:]
    assert len(again) == 3 and again[0] == keys[0]
    assert "from 1 to 26" in armaedu(*words, "--versions", 0)[1]


def test_sheets_are_taken_in_turn_and_a_range_follows_the_module():
    table = ae.practice.exercises()
    every = choosing.questions_of_sheets(["2"], None, None)
    assert list(every) == list(table.index[table.fresh & (table.sheet == "02_ar1")])
    some = choosing.questions_of_sheets(["2,7-8"], None, 6)
    assert [sheet[:2] for sheet in table.sheet[list(some)]] == ["02", "02", "07", "07", "08", "08"]
    Path("course.toml").write_text("lectures = [2, 11]")
    assert choosing.questions_of_sheets(["1-8"], Path(), None) == every


def test_a_moodle_bank():
    ids = ["ar1-mean:2", "ar1-change-variance", "ar1-acf", "common-identified"]
    said = armaedu("quiz", "week2", "--questions", *ids, "--format", "moodle")[1]
    assert "Left out ar1-change-variance: a quiz cannot mark a formula" in said
    root = ElementTree.parse("week2/week2.moodle.teacher.xml").getroot()
    assert root.findtext("question/category/text") == "$course$/top/week2/ar1-mean"
    numerical = root.findall("question[@type='numerical']")
    assert len(numerical) == 20
    for question in numerical:
        c, phi = intercept_and_phi(question.findtext("questiontext/text"))
        right, slip, *_ = question.findall("answer")
        assert question.findtext("defaultgrade") == "2"
        assert (right.get("fraction"), slip.get("fraction")) == ("100", "0")
        assert float(right.findtext("text")) == pytest.approx(c / (1 - phi))
        assert 0 < float(right.findtext("tolerance")) < 0.0101 * c / (1 - phi)
        assert float(slip.findtext("text")) == c and "intercept" in slip.findtext("feedback/text")
    for question in root.findall("question[@type='cloze']"):
        text = question.findtext("questiontext/text")
        phi = intercept_and_phi(text)[1]
        right = [float(ALTERNATIVE.match(box)[2]) for box in BOX.findall(text)]
        assert right == pytest.approx([phi, phi**2, phi**3]) and "one lag too early" in text
    for question in root.findall("question[@type='multichoice']"):
        fractions = [float(answer.get("fraction")) for answer in question.findall("answer")]
        assert sum(max(fraction, 0) for fraction in fractions) == pytest.approx(100, abs=1e-3)
        assert sum(fractions) <= 1e-3  # ticking every box earns nothing


def test_a_moodle_question_carries_its_picture_and_any_message():
    asked = ae.practice.question("est-interval", seed=1)
    bank = moodle_bank.write(Drawn("q", "", [Question(asked.id, 1, [asked.values])]))
    words = ElementTree.fromstring(bank).find("question/questiontext")
    assert f"@@PLUGINFILE@@/{words.find('file').get('name')}" in words.findtext("text")
    assert base64.b64decode(words.findtext("file")).startswith(b"\x89PNG")
    message = r"Use y_{t-1} ~ <b> & \ here"
    in_box = moodle_bank._in_box(message)
    assert not set("{}~<\\") & set(in_box) and html.unescape(in_box) == html.escape(message)


def test_a_canvas_bank_leaves_the_home_folder_alone(tmp_path):
    home = tmp_path / "home"
    home.mkdir()
    words = "quiz q --format canvas --questions ar1-mean ar1-acf common-identified"
    environment = {**os.environ, "HOME": str(home), "USERPROFILE": str(home)}
    environment["MPLCONFIGDIR"] = str(tmp_path / "matplotlib")
    command = [sys.executable, "-m", "armaedu", *words.split()]
    said = subprocess.check_output(command, env=environment, text=True)
    assert "Left out ar1-acf: text2qti takes only one number" in said
    assert list(home.iterdir()) == []
    with zipfile.ZipFile("q/q.canvas.teacher.zip") as archive:
        name = next(n for n in archive.namelist() if re.search(r"/text2qti_\w+\.xml$", n))
        root = ElementTree.fromstring(archive.read(name))
    numbers, choices = root.findall(".//{*}section/{*}section")
    assert numbers.findtext(".//{*}selection_number") == "1"
    assert len(numbers.findall("{*}item")) == len(choices.findall("{*}item")) == 20
    for item in numbers.findall("{*}item"):
        c, phi = intercept_and_phi(item.findtext(".//{*}mattext"))
        low, high = (float(item.findtext(f".//{{*}}{end}")) for end in ("vargte", "varlte"))
        mean = c / (1 - phi)
        assert 0.989 * mean < low <= float(f"{mean:.3g}") <= high < 1.011 * mean
    assert not any("$" in text.text for text in root.iterfind(".//{*}mattext"))


def test_canvas_without_text2qti(monkeypatch):
    monkeypatch.setitem(sys.modules, "text2qti.config", None)
    status, said = armaedu("quiz", "q", "--questions", "ar1-mean", "--format", "canvas")
    assert status == 1 and "armaedu[canvas]" in said


def test_canvas_names_an_answer_that_is_too_small():
    assert "four decimals" in canvas_bank.obstacle(FreshQuestion("ar1-mean", {"c": 1, "phi": -700}))


def test_every_fresh_exercise_can_be_printed_and_put_in_a_bank(monkeypatch):
    for module in (moodle_bank, canvas_bank):
        monkeypatch.setattr(module, "small_png", lambda asked: asked.id.encode())  # drawing is slow
    table = ae.practice.exercises()
    questions = [ae.practice.question(id, seed=0) for id in table.index[table.fresh]]
    for asked in questions:
        values = [asked.show(value) for value in [asked.answer, *asked.slips.values()]]
        page = markdown("\n\n".join([asked.text, asked.solution, *values]))
        assert "bad-maths" not in page, asked.id
    written = {}
    for bank in (moodle_bank, canvas_bank):
        carried = [q for q in questions if not (quiz._obstacle(q) or bank.obstacle(q))]
        written[bank] = bank.write(Drawn("q", "", [Question(q.id, 1, [q.values]) for q in carried]))
    boxes = BOX.findall("".join(ElementTree.fromstring(written[moodle_bank]).itertext()))
    assert len(boxes) > 30
    assert all(ALTERNATIVE.fullmatch(part) for box in boxes for part in box.split("~"))
