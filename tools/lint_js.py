"""Lint the JavaScript with ESLint, which npm installs under build/ the first time.

Usage: python tools/lint_js.py

A file takes a name from another by `import`. Files that are joined into one script say what they
take in a comment `/* global a, b */`, and what they give in `/* exported c */`.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HOME = ROOT / "build/eslint"
ESLINT = HOME / "node_modules/eslint/bin/eslint.js"
PACKAGES = ["eslint@9", "@eslint/js@9", "globals@16"]


def scripts() -> list[Path]:
    """Every JavaScript file of the project."""
    found: list[Path] = []
    for folder in ("armaedu", "benchmarks", "docs", "tests", "tools"):
        for pattern in ("*.js", "*.mjs", "*.cjs"):
            found += (ROOT / folder).rglob(pattern)
    return sorted(found)


def declared(path: Path, kind: str) -> set[str]:
    """The names in a file's comments of this kind: "global" or "exported"."""
    comments = re.findall(rf"/\* {kind}\s(.*?)\*/", path.read_text("utf-8"), re.S)
    return set(re.findall(r"[\w$]+", " ".join(comments))) - {"readonly", "writable"}


def never_given(paths: list[Path]) -> list[str]:
    """Name each `global` of a joined file that no file beside it exports. ESLint cannot tell."""
    faults = []
    for path in paths:
        given: set[str] = set()
        for other in path.parent.glob("*.js"):
            given |= declared(other, "exported")
        if given:
            for name in sorted(declared(path, "global") - given):
                faults.append(f"{path.relative_to(ROOT)}: no file beside it exports {name}")
    return faults


def main() -> int:
    npm, node = shutil.which("npm"), shutil.which("node")
    if not (npm and node):
        print("The JavaScript was not linted: install Node.js, with npm.")
        return 1 if os.environ.get("CI") else 0
    if not ESLINT.exists():
        HOME.mkdir(parents=True, exist_ok=True)
        options = ["--prefix", str(HOME), "--no-package-lock", "--no-audit", "--no-fund"]
        subprocess.run([npm, "install", "--loglevel=error", *options, *PACKAGES], check=True)
    paths = scripts()
    joined = [path.relative_to(ROOT).as_posix() for path in paths if declared(path, "exported")]
    environment = {
        **os.environ,
        "NODE_PATH": str(HOME / "node_modules"),
        "JOINED_FILES": json.dumps(joined or ["none"]),
    }
    command = [node, ESLINT, "--config", "tools/eslint.config.cjs", "--max-warnings=0", *paths]
    status = subprocess.call(command, cwd=ROOT, env=environment)
    faults = never_given(paths)
    print(*faults, f"Linted {len(paths)} JavaScript files.", sep="\n")
    return 1 if status or faults else 0


if __name__ == "__main__":
    sys.exit(main())
