import shutil
from functools import cache

import pytest

from armaedu.assessment import pages
from tests.assessment.classroom import armaedu

QUESTIONS = ["ar1-mean:2", "ar1-acf", "ar1-change-variance:3", "ar1-correction"]


@pytest.fixture(scope="session")
def set_once(tmp_path_factory):
    folder = tmp_path_factory.mktemp("set") / "hw1"
    assert armaedu("homework", "hw1", "--questions", *QUESTIONS, "--out", folder)[0] == 0
    return folder


@pytest.fixture(scope="session")
def one_font():
    return cache(pages.font_face)


@pytest.fixture
def folder(set_once, one_font, tmp_path, monkeypatch):
    """A homework of 7 points: a number, a list, a formula and a choice."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(pages, "font_face", lambda letters: one_font("x"))  # cutting one is slow
    return shutil.copytree(set_once, tmp_path / "hw1")
