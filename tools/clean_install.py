"""Install the project as a user would get it: sdist, then wheel, then an empty environment."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def clean_install(folder: Path) -> Path:
    """Make the environment under `folder`, on a path with spaces and accents; return its Python."""
    dist, env = folder / "dist", folder / "mon cours d'été" / "env"
    python = env / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

    def run(*words: object) -> None:
        subprocess.run([sys.executable, "-m", *map(str, words)], cwd=folder, check=True)

    run("build", "--quiet", "--no-isolation", "--outdir", dist, ROOT)  # the wheel, from the sdist
    run("uv", "venv", "--quiet", "--python", sys.executable, env)
    run("uv", "pip", "install", "-q", "-p", python, *dist.glob("*.whl"))
    return python
