import threading
from importlib import import_module

import numpy as np
import pytest

import armaedu as ae


def test_a_bar_needs_no_thread_and_wipes_its_line(monkeypatch, capsys):
    monkeypatch.setattr(import_module("armaedu.printing.progress_bar"), "DELAY", 0)
    before = threading.active_count()
    counts = [threading.active_count() for _ in ae.progress(range(3), "Counting")]
    written = capsys.readouterr().err
    assert counts == [before] * 3
    assert "Counting" in written and not written.split("\r")[-2].strip()


@pytest.mark.parametrize(
    ("work", "label"),
    [
        (lambda y: ae.fit(y[:, 0], (1, 0, 1)), "Fitting ARMA(1,1)"),
        (lambda y: ae.auto_fit(y[:, 0]), "Choosing a model"),
        (lambda y: ae.select_var(y, 2), "Comparing VAR models"),
        (lambda y: ae.explore.workbench(y[:, 0], stage="Select"), "Workbench, Select stage"),
        (lambda y: ae.explore.workbench(y[:, 0], stage="Estimate"), "Workbench, Estimate stage"),
    ],
)
def test_long_work_shows_a_clock(work, label, monkeypatch, capsys):
    y = np.random.default_rng(0).normal(size=(60, 2))
    module = import_module("armaedu.printing.progress_bar")
    monkeypatch.setattr(module, "DELAY", 1000)
    work(y)
    assert capsys.readouterr().err == ""  # work that ends within the delay prints nothing
    monkeypatch.setattr(module, "DELAY", 0)
    work(y)
    assert f"{label}: " in capsys.readouterr().err
