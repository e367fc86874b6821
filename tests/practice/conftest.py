"""Each test starts as a new kernel does, outside any course folder."""

import pytest

from armaedu.practice import marking
from armaedu.practice.record import Record


@pytest.fixture(autouse=True)
def restart(monkeypatch, tmp_path_factory):
    def restart():
        monkeypatch.setattr(marking, "_record", Record())
        marking._hints_given.clear()

    monkeypatch.chdir(tmp_path_factory.getbasetemp())
    restart()
    return restart
