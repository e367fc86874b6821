"""The pages to revise from reach a student's folder, and their answers can be withheld."""

import pytest

from armaedu.course.copying import copy_course
from tools.refresh import ROOT, course_notebooks
from tools.sheets import sheet_path

PAGES = {path.relative_to(ROOT) for path in ROOT.glob("revision/**/*.ipynb")}


@pytest.mark.parametrize(("solutions", "count"), [(True, 6), (False, 4)])
def test_a_new_folder_has_the_pages(tmp_path, solutions, count):
    copy_course(tmp_path, solutions=solutions)
    copied = {path.relative_to(tmp_path) for path in tmp_path.glob("revision/**/*.ipynb")}
    assert copied == {path for path in PAGES if solutions or "solutions" not in path.parts}
    assert len(copied) == count


def test_refreshing_the_answers_does_not_overwrite_the_paper():
    for path in PAGES:
        assert ROOT / path in course_notebooks()
        assert sheet_path(ROOT / path) is None
