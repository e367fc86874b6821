"""Set the course up in .venv, then open it or check it.

python run.py [DIR] [OPTIONS]    open the course in JupyterLab (as `armaedu lab`)
python run.py present 4          any other armaedu command: init, lab, present, slides
python run.py book [DIR]         build the course as a static site (default: build/book)
python run.py test [OPTIONS]     run every check; options go to pytest
"""

# Standard library only, and no syntax that would stop an old Python before it can explain.
import hashlib
import os
import signal
import subprocess
import sys

ROOT = os.path.dirname(os.path.abspath(__file__))
VENV = os.path.join(ROOT, ".venv")
PYTHON = os.path.join(VENV, *(["Scripts", "python.exe"] if os.name == "nt" else ["bin", "python"]))
TOOLS = {"test": "check.py", "book": "book.py"}  # each needs the extra of the same name
COMMANDS = ["init", "lab", "present", "slides"]


def succeeds(*command):
    try:
        return subprocess.call(command) == 0
    except OSError:
        return False


def read(path):
    if not os.path.exists(path):
        return b""
    with open(path, "rb") as file:
        return file.read()


def set_up(extra):
    """Make the environment and install the project, unless this pyproject.toml is in it already."""
    project = read(os.path.join(ROOT, "pyproject.toml")) + os.fsencode(ROOT)
    wanted = hashlib.sha256(project).hexdigest().encode()
    stamp = os.path.join(VENV, "installed-" + (extra or "course"))
    works = succeeds(PYTHON, "-c", "")
    if works and read(stamp) == wanted:
        return
    print("Installing the course in " + VENV + ". The first time takes a few minutes.")
    sys.stdout.flush()
    has_pip = "import importlib.util, sys; sys.exit(not importlib.util.find_spec('pip'))"
    if not succeeds(PYTHON, "-c", has_pip) and not succeeds(
        sys.executable, "-m", "venv", "--clear", VENV
    ):
        sys.exit("Could not make " + VENV + ". On Debian or Ubuntu, install python3-venv first.")
    target = ROOT + ("[" + extra + "]" if extra else "")
    if not succeeds(PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "-e", target):
        sys.exit("The installation failed; the reason is above. Check the network and try again.")
    for name in {stamp, os.path.join(VENV, "installed-course")}:
        with open(name, "wb") as file:
            file.write(wanted)


def main(words):
    if sys.version_info < (3, 11):  # noqa: UP036
        found = sys.version.split()[0]
        sys.exit("The course needs Python 3.11 or later, and this is Python " + found + ".")
    first = words[0] if words else ""
    if first in ("-h", "--help", "help"):
        print(__doc__)
        return 0
    if first in TOOLS:
        set_up(first)
        command = [PYTHON, os.path.join(ROOT, "tools", TOOLS[first])] + words[1:]
    else:
        set_up(None)
        command = [PYTHON, "-m", "armaedu"] + ([] if first in COMMANDS else ["lab"]) + words
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the command to answer
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
