"""Set the course up in .venv, then open it or check it.

python run.py [DIR] [OPTIONS]    open the course in JupyterLab (as `armaedu lab`)
python run.py update [DIR]       after `git pull`, bring your copy of the course up to date
python run.py present 4          any other armaedu command: init, lab, present, slides,
                                 homework, mark, exam, quiz
python run.py book [DIR]         build the course as a static site (default: build/book)
python run.py site [DIR]         build the book and the course that runs in a browser (build/site)
                                 with --from FOLDER, either builds a teacher's own module
python run.py test [OPTIONS]     run every check; options go to pytest
"""

# Standard library only, and no syntax that would stop an old Python before it can explain.
import glob
import hashlib
import os
import shutil
import signal
import subprocess
import sys

ROOT = os.path.dirname(os.path.abspath(__file__))
VENV = os.path.join(ROOT, ".venv")
PYTHON = os.path.join(VENV, *(["Scripts", "python.exe"] if os.name == "nt" else ["bin", "python"]))
# Each tool needs the extra of the same name.
TOOLS = {"test": "check.py", "book": "site/book.py", "site": "site/publish.py"}
COMMANDS = ["init", "lab", "update", "present", "slides", "--version"]
COMMANDS += ["homework", "mark", "exam", "quiz"]

POINTER = '''"""Written by run.py: armaedu is in the clone, and this loads it from there."""

import os
import sys
from importlib.util import module_from_spec, spec_from_file_location

spec = spec_from_file_location(__name__, os.path.join(os.fsdecode(ROOT), __name__, "__init__.py"))
sys.modules[__name__] = module = module_from_spec(spec)
spec.loader.exec_module(module)
'''
PTH = "import os, sys; sys.path.append(os.fsdecode(ROOT))\n"


def failure(*command):
    """Run a command out of sight. Return what it printed if it fails, and otherwise nothing."""
    # In a Latin locale uv misreads an accented path, and installs in a new folder of that name.
    utf8 = dict(os.environ, LC_ALL="C", PYTHONUTF8="1")
    try:
        process = subprocess.Popen(
            command, env=utf8, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        )
    except OSError as error:
        return str(error)
    while True:
        try:
            said = process.communicate(timeout=5)[0].decode("utf-8", "replace")
            return (said.strip() or command[0] + " failed.") if process.returncode else ""
        except subprocess.TimeoutExpired:
            say(".")


def say(text):
    sys.stdout.write(text)
    sys.stdout.flush()


def read(path):
    if not os.path.exists(path):
        return b""
    with open(path, "rb") as file:
        return file.read()


def write(path, content):
    if read(path) != content:
        os.makedirs(os.path.dirname(path), exist_ok=True)
        with open(path + ".part", "wb") as file:
            file.write(content)
        os.replace(path + ".part", path)


def point_to_clone():
    """Make `import armaedu` load this clone, with no help from the installer's .pth file.

    Python skips a .pth file that iCloud has hidden. Python 3.11 reads one in the locale's encoding,
    so that an accent in the path loses the package or stops Python. It is rewritten in ASCII, and
    is then needed only by tools/ and benchmarks/, to import each other.
    """
    root = repr(os.fsencode(ROOT))
    pattern = "Lib/site-packages" if os.name == "nt" else "lib/*/site-packages"
    for site in glob.glob(os.path.join(glob.escape(VENV), pattern)):
        write(os.path.join(site, "armaedu", "__init__.py"), POINTER.replace("ROOT", root).encode())
        for path in glob.glob(os.path.join(glob.escape(site), "*armaedu*.pth")):
            write(path, PTH.replace("ROOT", root).encode())


def stop_on(said, advice):
    if said:
        sys.exit("\n" + said + "\n\n" + advice)


def install(target):
    """Install with uv if it is there. pip has the last word, as it may know a mirror or proxy."""
    uv = shutil.which("uv")
    if uv and not failure(uv, "pip", "install", "--python", PYTHON, "-e", target):
        return
    point_to_clone()
    if failure(PYTHON, "-m", "pip", "--version"):
        stop_on(
            failure(PYTHON, "-m", "ensurepip"),
            "Could not make " + VENV + ". On Debian or Ubuntu, install python3-venv first.",
        )
    stop_on(
        failure(PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "-e", target),
        "The installation failed; the reason is above. Check the network and try again.",
    )


def set_up(extra):
    """Make the environment and install the project, unless this pyproject.toml is in it already."""
    project = read(os.path.join(ROOT, "pyproject.toml")) + os.fsencode(ROOT)
    wanted = hashlib.sha256(project).hexdigest().encode()
    stamp = os.path.join(VENV, "installed-" + (extra or "course"))
    point_to_clone()
    works = not failure(PYTHON, "-c", "import sys; sys.exit(sys.version_info < (3, 11))")
    if works and read(stamp) == wanted:
        return
    say("Installing the course in " + VENV + ". The first time can take a few minutes.")
    if not works:
        stop_on(
            failure(sys.executable, "-m", "venv", "--clear", "--without-pip", VENV),
            "Could not make " + VENV + "; the reason is above.",
        )
    install(ROOT + ("[" + extra + "]" if extra else ""))
    point_to_clone()
    for name in {stamp, os.path.join(VENV, "installed-course")}:
        write(name, wanted)
    say(" Done.\n")


def main(words):
    if sys.version_info < (3, 11):  # noqa: UP036
        found = sys.version.split()[0]
        sys.exit("The course needs Python 3.11 or later, and this is Python " + found + ".")
    first = words[0] if words else ""
    if first in ("-h", "--help", "help"):
        print(__doc__)
        return 0
    extra = first if first in TOOLS else None
    if first == "quiz" and ("canvas" in words or "--format=canvas" in words):
        extra = "canvas"
    try:
        set_up(extra)
    except KeyboardInterrupt:
        sys.exit("\nStopped. Run this again to finish the installation.")
    except OSError as error:
        sys.exit("\nCould not make " + VENV + ": " + str(error))
    if first in TOOLS:
        command = [PYTHON, os.path.join(ROOT, "tools", TOOLS[first])] + words[1:]
    else:
        command = [PYTHON, "-m", "armaedu"] + ([] if first in COMMANDS else ["lab"]) + words
        os.environ["ARMAEDU_COMMAND"] = "python " + sys.argv[0]  # for advice on what to type next
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the command to answer
    return subprocess.call(command)


if __name__ == "__main__":
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="replace")  # the path may have letters that the locale lacks
    sys.exit(main(sys.argv[1:]))
