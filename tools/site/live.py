"""The course in JupyterLite: the published notebooks, and the package as it is in this checkout."""

import json
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from html import escape
from importlib.metadata import distribution
from pathlib import Path

import armaedu
from armaedu.course import editions, files, notebooks, own_files
from armaedu.course.plan import DEFAULT_TITLE
from tools.site.contents import Contents

HERE = Path(__file__).parent
PACKAGE = Path(armaedu.__file__).parent
APPS = ["notebooks", "tree", "edit"]
EXTENSIONS = [
    "@jupyterlite/pyodide-kernel-extension",
    "@jupyter-widgets/jupyterlab-manager",
    "anywidget",
]
# Pure Python that Pyodide's distribution lacks. It comes from this environment.
CARRIED = ["anywidget", "comm", "ipython-pygments-lexers", "ipywidgets", "psygnal"]
# What comes from the distribution with Python, and what is installed at its first import.
AT_START = ["ipython", "micropip", "typing-extensions"]
FIRST, NEXT = ["numpy", "pandas", "scipy"], ["matplotlib"]  # these are fetched ahead
ON_DEMAND = [*FIRST, *NEXT, "charset-normalizer", "contourpy", "pillow", "tqdm"]
OPTIONAL = ["python-calamine", "statsmodels"]
UNWANTED = ["tab-icon", "trusted"]  # icons that a static site lacks, and a "Not Trusted" label
SETTINGS = {
    "@jupyter-notebook/application-extension:top": {"visible": "no"},
    "@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 15},
    "@jupyterlab/notebook-extension:tracker": {"autoStartDefaultKernel": True},  # if none is named
}


def check_pyodide(folder: Path) -> None:
    """Refuse a folder from which the course could not run."""
    try:
        packages = json.loads((folder / "pyodide-lock.json").read_bytes())["packages"]
        (folder / "pyodide.mjs").stat()
    except (OSError, ValueError, KeyError):
        raise files.CourseError(
            f"{folder} is no Pyodide distribution. Give the folder that holds pyodide.mjs and "
            "pyodide-lock.json."
        ) from None
    present = {name for name, entry in packages.items() if (folder / entry["file_name"]).is_file()}
    if lacking := sorted({*AT_START, *ON_DEMAND} - present):
        raise files.CourseError(
            f"The Pyodide in {folder} lacks {', '.join(lacking)}. Use the full distribution."
        )


def copy_pyodide(source: Path, target: Path) -> None:
    """Copy a distribution, with a list of only those packages whose files are there."""
    shutil.copytree(source, target, ignore=shutil.ignore_patterns("*.html", "*.map", "*.ts"))
    lock = json.loads((source / "pyodide-lock.json").read_bytes())
    packages = lock["packages"].items()
    lock["packages"] = {name: p for name, p in packages if (source / p["file_name"]).is_file()}
    (target / "pyodide-lock.json").write_text(json.dumps(lock))
    for name in OPTIONAL:
        if name not in lock["packages"]:
            print(f"This Pyodide has no {name}. A cell that needs it will say so.")


def jupyterlite(
    site: Path, contents: Path, config: dict, extensions: list[str] = EXTENSIONS
) -> None:
    """Build a JupyterLite with these extensions, and no others that are installed here."""
    shared = Path(sys.prefix, "share/jupyter/labextensions")
    build = {
        "apps": APPS,
        "contents": [str(contents)],
        "federated_extensions": [str(shared / name) for name in extensions],
        "ignore_sys_prefix": True,
        "no_sourcemaps": True,
        "output_dir": str(site),
    }
    with tempfile.TemporaryDirectory() as name:
        Path(name, "jupyter_lite_config.json").write_text(json.dumps({"LiteBuildConfig": build}))
        page = {"jupyter-lite-schema-version": 0, "jupyter-config-data": config}
        Path(name, "jupyter-lite.json").write_text(json.dumps(page))
        command = [sys.executable, "-m", "jupyterlite_core", "build"]
        done = subprocess.run(command, cwd=name, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise files.CourseError(
            f"{done.stderr[-3000:]}\nJupyterLite could not be built; see above."
        )


def page_config(kernel: dict, title: str = DEFAULT_TITLE) -> dict:
    return {
        "appName": title,
        "appUrl": "./tree",
        "disabledExtensions": [f"@jupyter-notebook/notebook-extension:{n}" for n in UNWANTED],
        "exposeAppInBrowser": True,
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": kernel},
        "settingsOverrides": SETTINGS,
    }


def write_course(folder: Path, contents: Contents) -> dict[str, str | None]:
    """Copy the course, with each notebook stamped with its edition. Return the stamps by path."""
    stamps = {}
    for path, source in contents.sources.items():
        target = folder / path
        target.parent.mkdir(parents=True, exist_ok=True)
        if path.suffix != ".ipynb":
            shutil.copyfile(source, target)
            continue
        notebook = contents.notebook(path)
        if path not in contents.homework:  # a homework that was begun must not change
            stamp = editions.fingerprint(notebooks.to_bytes(notebook), ".ipynb")
            notebook.setdefault("metadata", {})["armaedu_edition"] = stamp
            stamps[path.as_posix()] = stamp
        target.write_bytes(notebooks.to_bytes(notebook))
    if contents.plan.folder is not None:
        (folder / files.COURSE_FILE).write_text(contents.course_toml(), "utf-8")
    return stamps


def python_files() -> Iterator[tuple[Path, str]]:
    """Each file to install in the browser, and its name there."""
    yield HERE / "python/in_browser.py", "in_browser.py"
    # Outside the package too, so that the kernel can start before NumPy has arrived.
    yield PACKAGE / "course/first_answer.py", "first_answer.py"
    for file in PACKAGE.rglob("*"):
        name = file.relative_to(PACKAGE.parent)
        is_wanted = not {"__pycache__", "shipped"} & set(name.parts)
        if file.is_file() and is_wanted and not own_files.is_private(name.as_posix()):
            yield file, name.as_posix()
    for key in (files.shipped() / files.KEYS).glob("*.*"):
        if key.is_file() and not own_files.is_private(key.name):
            yield key, f"armaedu/course/shipped/exercises/keys/{key.name}"
    for library in CARRIED:
        for name in distribution(library).files or []:
            for_the_page = {"..", "labextension", "nbextension", "tests"} & set(name.parts)
            if not for_the_page and name.suffix not in (".pyc", ".so", ".pyd"):
                yield Path(name.locate()), name.as_posix()


def write_python(site: Path, pyodide: Path | None) -> None:
    """Write what starts Python in the browser, and the package that it installs."""
    from jupyterlite_pyodide_kernel.constants import PYODIDE_CDN_URL

    folder = site / "python"
    shutil.copytree(HERE / "python", folder, ignore=shutil.ignore_patterns("__*", "in_browser.py"))
    with zipfile.ZipFile(folder / "course.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for file, name in python_files():
            archive.writestr(name, file.read_bytes())
    if pyodide:
        copy_pyodide(pyodide, site / "pyodide")
    settings = {
        "pyodide": "../pyodide/" if pyodide else f"{PYODIDE_CDN_URL}/",
        "atStart": AT_START,
        "onDemand": ON_DEMAND + OPTIONAL,
        "first": FIRST,
        "next": NEXT,
    }
    (folder / "settings.json").write_text(json.dumps(settings))


def add_bar(site: Path, title: str) -> None:
    """Add the course's own script and styles to each of JupyterLite's pages."""
    shutil.copytree(HERE / "page", site / "page")
    shutil.copyfile(PACKAGE / "charts/dark.css", site / "page/dark.css")
    shutil.copyfile(PACKAGE / "course/cells.js", site / "page/cells.js")
    head = f"""
        <meta name="course-title" content="{escape(title)}">
        <link rel="stylesheet" href="../page/bar.css">
        <link rel="stylesheet" href="../page/dark.css">
        <link rel="icon" href="favicon.ico">
        <script type="module" src="../page/main.js"></script>
    </head>"""  # JupyterLite adds its own icon too late
    for app in APPS:
        page = site / app / "index.html"
        page.write_text(page.read_text("utf-8").replace("</head>", head), "utf-8")


def build(site: Path, contents: Contents, pyodide: Path | None = None) -> None:
    """Write the live course to `site`. With no `pyodide` folder, it uses Pyodide's own host."""
    kernel = {
        "pyodideUrl": "./python/pyodide.mjs",
        "disablePyPIFallback": pyodide is not None,
        "loadPyodideOptions": {"packages": [*AT_START, "comm", "jedi"]},  # so the kernel skips them
    }
    with tempfile.TemporaryDirectory() as name:
        stamps = write_course(Path(name), contents)
        jupyterlite(site, Path(name), page_config(kernel, contents.plan.title))
    (site / "editions.json").write_text(json.dumps(stamps))
    write_python(site, pyodide)
    add_bar(site, contents.plan.title)
