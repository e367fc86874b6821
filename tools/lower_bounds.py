"""Run the unit tests, and the test of saving an explorer, at the lower bounds of pyproject.toml.

Usage: python tools/lower_bounds.py [PYTEST OPTIONS OR TESTS]

The environment is kept in build/oldest. The oldest libraries need the oldest Python that the
project supports, so on a later Python this does nothing.
"""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / "build/oldest"
OLDEST_PYTHON = (3, 11)
SUBJECTS = "assessment charts data dates explore inference inputs practice printing slides theory"
TESTS = [
    *(f"tests/{subject}" for subject in SUBJECTS.split()),
    "tests/test_textbook.py",
    "tests/browser/test_nothing_is_lost.py",
]


def requirements() -> list[str]:
    """Each dependency at its lower bound, and the tools for the tests at any version."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    pinned = []
    for requirement in project["dependencies"] + project["optional-dependencies"]["canvas"]:
        bound = re.match(r"([\w.-]+)>=([\w.]+)", requirement)
        if not bound:
            raise SystemExit(f"Give {requirement} a lower bound in pyproject.toml.")
        pinned.append(f"{bound[1]}=={bound[2]}")
    for_tests = project["optional-dependencies"]["test"]
    return pinned + [name for name in for_tests if not name.startswith("armaedu")]


def main(options: list[str]) -> int:
    if sys.version_info[:2] != OLDEST_PYTHON:
        print("The lower bounds were not tried: that needs Python 3.11.")
        return 1 if os.environ.get("CI") else 0
    python = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    uv = [sys.executable, "-m", "uv", "--quiet"]
    subprocess.run([*uv, "venv", "--allow-existing", "-p", sys.executable, ENVIRONMENT], check=True)
    subprocess.run([*uv, "pip", "install", "-p", python, *requirements()], check=True)
    if not any(option.startswith("tests/") for option in options):
        options = [*options, *TESTS]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    return subprocess.call([python, "-m", "pytest", "-q", *options], cwd=ROOT, env=environment)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
