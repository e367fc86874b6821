"""run.py installs only when it must, and hands over to the right command."""

import shutil
import subprocess
import sys
import venv

import pytest

import run


@pytest.fixture
def calls(tmp_path, monkeypatch):
    """What run.py would start, in a project whose environment exists, with no uv."""
    started = []
    (tmp_path / "pyproject.toml").write_text("first")
    monkeypatch.setattr(run, "ROOT", str(tmp_path))
    monkeypatch.setattr(run, "VENV", str(tmp_path))
    monkeypatch.setattr(run, "failure", lambda *command: started.append(list(command)))
    monkeypatch.setattr(run.subprocess, "call", started.append)
    monkeypatch.setattr(run.shutil, "which", lambda _: None)
    monkeypatch.setattr(run.os, "execv", lambda _, command: None)
    monkeypatch.setattr(run.signal, "signal", lambda *_: None)
    monkeypatch.setenv("ARMAEDU_COMMAND", "")
    return started


def test_it_installs_again_only_for_a_new_extra_or_a_changed_project(calls, tmp_path):
    for words in ([], [], ["test"], ["test"], []):
        run.main(words)
    (tmp_path / "pyproject.toml").write_text("second")
    run.main([])
    installed = [call[-1] for call in calls if "install" in call]
    assert installed == [str(tmp_path), f"{tmp_path}[test]", str(tmp_path)]


def test_a_failed_install_shows_why_and_is_tried_again(calls, monkeypatch):
    monkeypatch.setattr(run, "failure", lambda *command: "No route" * ("install" in command))
    for _ in range(2):
        with pytest.raises(SystemExit, match=r"No route\s+The installation failed"):
            run.main([])


@pytest.mark.parametrize(("broken", "tried"), [("", ["uv"]), ("uv", ["uv", run.PYTHON])])
def test_uv_goes_first_and_pip_follows_if_it_fails(calls, monkeypatch, broken, tried):
    monkeypatch.setattr(run.shutil, "which", lambda name: name)
    monkeypatch.setattr(run, "failure", lambda *words: calls.append(words) or words[0] == broken)
    run.main([])
    assert [call[0] for call in calls if "install" in call] == tried


def test_only_a_command_that_fails_is_heard(capfd):
    code = "import sys; print('chatter'); sys.exit({})"
    assert run.failure(sys.executable, "-c", code.format(0)) == ""
    assert run.failure(sys.executable, "-c", code.format("'reason'")).count("reason") == 1
    assert capfd.readouterr().out.strip(".") == ""


@pytest.mark.parametrize(
    ("line", "command"),
    [("", "lab"), ("here --port 1", "lab here --port 1"), ("present 4",) * 2, ("update",) * 2],
)
def test_arguments_are_passed_on(calls, line, command):
    run.main(line.split())
    assert calls[-1] == [run.PYTHON, "-m", "armaedu", *command.split()]


def test_an_old_python_is_told_so(monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=r"Python 3\.11 or later"):
        patch.setattr(run.sys, "version_info", (3, 9, 0))
        run.main([])


@pytest.mark.skipif(sys.platform != "linux", reason="makes a locale with localedef")
@pytest.mark.parametrize("name", ["José", "Álvaro [2]"])  # CP1252 cannot even decode Á's bytes
def test_the_clone_is_imported_in_a_cp1252_locale_and_with_no_pth_file(
    name, tmp_path, monkeypatch, require
):
    command = ["localedef", "-f", "CP1252", "-i", "POSIX", tmp_path / "western"]
    if shutil.which("localedef"):
        subprocess.run(command, capture_output=True)
    require((tmp_path / "western/LC_CTYPE").exists(), "no CP1252 locale: install `locales`")
    root = tmp_path / name
    for package in ("armaedu", "tools"):
        (root / package).mkdir(parents=True)
        (root / package / "__init__.py").write_text("edition = 1")
    (root / "armaedu/__main__.py").write_text("from . import edition; print(edition)")
    venv.create(root / ".venv", symlinks=True)
    (site,) = root.glob(".venv/lib/*/site-packages")
    (site / "_armaedu.pth").write_text(str(root), encoding="utf-8")  # as the installer leaves it

    def python(*words):
        """As on Windows, file names are UTF-8 while the locale is not."""
        locale = {"LOCPATH": str(tmp_path), "LC_ALL": "western", "PYTHONUTF8": "1"}
        command = [root / ".venv/bin/python", "-B", *words]
        return subprocess.run(command, env=locale, cwd=tmp_path, capture_output=True).stdout.strip()

    if sys.version_info < (3, 12):
        assert python("-m", "armaedu") == b""
    monkeypatch.setenv("LOCPATH", str(tmp_path))
    monkeypatch.setenv("LC_ALL", "western")
    code = "import sys; sys.exit(sys.getfilesystemencoding())"
    assert run.failure(sys.executable, "-I", "-c", code) == "utf-8"  # as uv asks for the paths
    monkeypatch.setattr(run, "ROOT", str(root))
    monkeypatch.setattr(run, "VENV", str(root / ".venv"))
    run.point_to_clone()
    assert python("-c", "import locale, tools; print(locale.getencoding())") == b"CP1252"
    (site / "_armaedu.pth").unlink()
    assert python("-m", "armaedu") == b"1"
    (root / "armaedu/__init__.py").write_text("edition = 2")  # as after `git pull`
    assert python("-c", "import armaedu; print(armaedu.edition)") == b"2"
