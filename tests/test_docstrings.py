"""Each public docstring names its lecture and has an example, and every example runs."""

import doctest
import importlib
import inspect
import pkgutil
import re

import numpy as np
import pandas as pd
import pytest

import armaedu as ae

NAMESPACES = [ae, ae.datasets, ae.plot, ae.explore, ae.practice, ae.textbook]
FLAGS = doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS
# These belong to no one lecture.
GENERAL = re.compile(r"\.(practice\.\w+|progress|datasets\.\w+|plot\.panels)$")
# Each function that the textbook also has, and its name there.
IN_THE_TEXTBOOK = [
    (ae.acf, "acf"),
    (ae.pacf, "pacf"),
    (ae.residuals, "residuals"),
    (ae.loglik, "loglik"),
    (ae.fit, "loglik"),
    (ae.criteria, "criteria"),
    (ae.select_order, "criteria"),
    (ae.ljung_box, "ljung_box"),
    (ae.Fit.forecast, "forecast"),
    (ae.ARMA.psi, "psi"),
    (ae.ARMA.acovf, "arma_autocovariances"),
    (ae.ARMA.acf, "arma_acf"),
    (ae.ARMA.pacf, "pacf"),
    (ae.ARMA.forecast, "forecast"),
]


def public():
    for space in NAMESPACES:
        own = [n for n, x in vars(space).items() if inspect.getmodule(x) is space and n[0] != "_"]
        for name in getattr(space, "__all__", own):
            thing = getattr(space, name)
            if inspect.isfunction(thing) or inspect.isclass(thing):
                yield pytest.param(f"{space.__name__}.{name}", thing, id=f"{space.__name__}.{name}")


def modules():
    found = [module.name for module in pkgutil.walk_packages(ae.__path__, "armaedu.")]
    return [name for name in found if "__main__" not in name and ".keys." not in name]


@pytest.mark.parametrize("name, thing", list(public()))
def test_a_public_docstring_has_its_lecture_and_an_example(name, thing):
    assert ">>> " in thing.__doc__
    assert GENERAL.search(name) or re.search(r"[Ll]ectures?\s+\d", thing.__doc__)
    members = vars(thing) if inspect.isclass(thing) else {}
    for member, value in members.items():
        if member[0] != "_" and (callable(value) or isinstance(value, property)):
            assert inspect.getdoc(getattr(thing, member)), member


@pytest.mark.parametrize("function, name", IN_THE_TEXTBOOK)
def test_a_docstring_leads_to_the_textbook(function, name):
    assert f"textbook.{name}" in function.__doc__
    for mentioned in re.findall(r"textbook\.(\w+)", function.__doc__):
        assert hasattr(ae.textbook, mentioned)


def test_the_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner, report = doctest.DocTestRunner(optionflags=FLAGS), []
    names = {"ae": ae, "np": np, "pd": pd}  # what a student's notebook has
    for name in modules():
        for test in doctest.DocTestFinder().find(importlib.import_module(name), globs=names):
            runner.run(test, out=report.append)
    assert runner.tries > 100
    assert not runner.failures, "".join(report)
