import threading
from importlib import import_module

import armaedu as ae


def test_a_bar_needs_no_thread_and_wipes_its_line(monkeypatch, capsys):
    monkeypatch.setattr(import_module("armaedu.printing.progress_bar"), "DELAY", 0)
    before = threading.active_count()
    counts = [threading.active_count() for _ in ae.progress(range(3), "Counting")]
    written = capsys.readouterr().err
    assert counts == [before] * 3
    assert "Counting" in written and not written.split("\r")[-2].strip()
