"""Every id of release 98b2ef9 keeps its sheet, its kind and its answer.

released_answers.json holds what that release's keys computed, to eight figures. A function has no
value there: tests/release runs the released solutions, whose functions must still pass.
"""

import json
from pathlib import Path

import numpy as np
import pytest

from armaedu.practice import check
from armaedu.practice.authoring import Numbers
from armaedu.practice.catalogue import find, sheet_of

RELEASED = json.loads(Path(__file__).with_name("released_answers.json").read_text())


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_id_keeps_its_answer(name):
    sheet, id = name.split("/")
    kind, value = RELEASED[name]
    assert sheet_of(id) == sheet and find(id).answer.kind == kind
    if isinstance(find(id).answer, Numbers):
        value = np.vectorize(complex)(value)
    assert kind == "Function" or check(id, value).ok
