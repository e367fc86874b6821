"""run.py installs only when it must, and hands over to the right command."""

import pytest

import run


@pytest.fixture
def calls(tmp_path, monkeypatch):
    """What run.py would start, in a project whose environment exists."""
    started = []
    (tmp_path / "pyproject.toml").write_text("first")
    monkeypatch.setattr(run, "ROOT", str(tmp_path))
    monkeypatch.setattr(run, "VENV", str(tmp_path))
    monkeypatch.setattr(run.subprocess, "call", lambda command: started.append(list(command)) or 0)
    monkeypatch.setattr(run.os, "execv", lambda _, command: None)
    monkeypatch.setattr(run.signal, "signal", lambda *_: None)
    return started


def test_it_installs_again_only_for_a_new_extra_or_a_changed_project(calls, tmp_path):
    for words in ([], [], ["test"], ["test"], []):
        run.main(words)
    (tmp_path / "pyproject.toml").write_text("second")
    run.main([])
    installed = [call[-1] for call in calls if "install" in call]
    assert installed == [str(tmp_path), f"{tmp_path}[test]", str(tmp_path)]


def test_a_failed_install_is_tried_again(calls, monkeypatch):
    monkeypatch.setattr(run.subprocess, "call", lambda command: "install" in command)
    for _ in range(2):
        with pytest.raises(SystemExit, match="installation failed"):
            run.main([])


@pytest.mark.parametrize(
    ("line", "command"), [("", "lab"), ("here --port 1", "lab here --port 1"), ("present 4",) * 2]
)
def test_arguments_are_passed_on(calls, line, command):
    run.main(line.split())
    assert calls[-1] == [run.PYTHON, "-m", "armaedu", *command.split()]


def test_an_old_python_is_told_so(monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=r"Python 3\.11 or later"):
        patch.setattr(run.sys, "version_info", (3, 9, 0))
        run.main([])
