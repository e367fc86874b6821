"""Every check of the project. `python run.py test` calls this; its options go to pytest."""

import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools.clean_install import ROOT, clean_install

ENVIRONMENT = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
WORKERS = ["-n", "auto", "--maxprocesses=4"]


def nbval(course: Path, python: Path, *options: str) -> tuple[list[str], dict[str, str]]:
    """The arguments and environment that run strict nbval on `course`, with `python` as kernel.

    nbval compares every output except pictures and widget views.
    """
    kernel = course / ".jupyter/kernels/checked"
    kernel.mkdir(parents=True, exist_ok=True)
    argv = [str(python), "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    spec = {"argv": argv, "display_name": "checked", "language": "python"}
    (kernel / "kernel.json").write_text(json.dumps(spec))
    strict = ["--nbval", "--nbval-kernel-name=checked", "--nbval-cell-timeout=300"]
    return (
        ["-m", "pytest", "-q", f"--rootdir={course}", *strict, *options, str(course)],
        {"JUPYTER_PATH": str(course / ".jupyter")},
    )


def prepare(folder: Path) -> tuple[Path, Path]:
    """Return the Python of a clean install under `folder`, and a course that it has copied."""
    python, course = clean_install(folder), folder / "copie d'élève"
    subprocess.run([python, "-m", "armaedu", "init", course], cwd=folder, check=True)
    return python, course


def main(options: list[str]) -> int:
    os.environ.update(ENVIRONMENT)
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or every kernel compiles its imports anew
    failed = []

    def step(name: str, words: list[str], environment: dict[str, str] | None = None) -> None:
        print(f"\n== {name}", flush=True)
        start = time.perf_counter()
        if subprocess.call(
            [sys.executable, *words], cwd=ROOT, env=os.environ | (environment or {})
        ):
            failed.append(name)
        print(f"== {name} took {time.perf_counter() - start:.0f} s", flush=True)

    step("lint", ["-m", "ruff", "check"])
    step("format", ["-m", "ruff", "format", "--check"])
    step("lint of the JavaScript", ["tools/lint_js.py"])
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        with ThreadPoolExecutor() as beside:
            preparing = beside.submit(prepare, Path(name))
            step("types, while the wheel is installed in a clean environment", ["-m", "mypy"])
        python, course = preparing.result()
        tests = ["-m", "pytest", "-q", *WORKERS, "--maxschedchunk=2", "--durations=25", *options]
        step("tests", tests, {"ARMAEDU_CLEAN_PYTHON": str(python)})
        step("notebooks, from the wheel", *nbval(course, python, *WORKERS, "--dist=loadfile"))
    step("tests at the lower bounds", ["tools/lower_bounds.py", *WORKERS])
    print(f"\nFailed: {'; '.join(failed)}." if failed else "\nEvery check passed.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
