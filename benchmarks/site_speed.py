"""The published site against a bare JupyterLite, and against the installed course, in Chromium.

    python -m benchmarks.site_speed SITE [start] [slider] [lectures] [sheets] [--only 04 13]

SITE was built with --pyodide. `start` goes from a link to the first explorer, beside a JupyterLite
cell that imports numpy: cold in a new profile, then warm. `slider` times a step of `ar2`.
`lectures` times a warm start, and then the cells of each lecture, in one kernel on each side.
`sheets` runs every sheet and solution. CPU times, which other work on the machine hardly moves,
need Linux. It exits with 1 if a cell fails or warns, or a solution is not marked right.
"""

import argparse
import hashlib
import json
import sys
import tempfile
import time
import zipfile
from contextlib import ExitStack, contextmanager, suppress
from importlib.metadata import distribution
from pathlib import Path
from statistics import median

import nbformat
import psutil
from playwright.sync_api import sync_playwright

import armaedu as ae
from benchmarks.latency import STEP, steps
from tests.browser.lab import PANEL, Lab, Server, find_chromium
from tests.browser.visitor import Host, Visitor
from tools.site import live

PARTS = ["start", "slider", "lectures", "sheets"]
FIRST = "lectures/00_start_here.ipynb"
BLANK = "exercises/02_ar1.ipynb"  # a light page, for its kernel
IMPORTS = "import armaedu.explore, armaedu.practice, matplotlib.pyplot"
SHOW = f"""async source => {{
    const panel = {PANEL};
    panel.content.activeCellIndex = 1;
    panel.model.cells.get(1).sharedModel.setSource(source);
    await jupyterapp.commands.execute("notebook:run-cell");
}}"""
# Run code as a cell would, and return the text that it shows, and any error or warning.
RUN = f"""async code => {{
    let [said, fault] = ["", ""];
    const {{ kernel }} = {PANEL}.sessionContext.session;
    const future = kernel.requestExecute({{ code }}, true, {{ deletedCells: [] }});
    future.onIOPub = ({{ content }}) => {{
        said += content.data?.["text/plain"] ?? "";
        if (content.name === "stderr") fault += content.text;
        if (content.ename) fault += `${{content.ename}}: ${{content.evalue}}`;
    }};
    await future.done;
    return [said, fault];
}}"""
WINDOW = {"width": 1280, "height": 900}


def cpu_by_thread(name=""):
    """Seconds of CPU used by each thread of our child processes whose name starts like this."""
    used = {}
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error, OSError):
            for id, user, system in process.threads():
                if Path(f"/proc/{id}/comm").read_text().startswith(name):
                    used[id] = user + system
    return used


@contextmanager
def timed(threads=""):
    """Fill a list with the seconds on the clock, and those of CPU in these threads."""
    before, start, result = cpu_by_thread(threads), time.perf_counter(), []
    yield result
    result.append(time.perf_counter() - start)
    result.append(sum(used - before.get(id, 0) for id, used in cpu_by_thread(threads).items()))


@contextmanager
def profile(playwright):
    """A browser with a cache and storage of its own, on disk."""
    with tempfile.TemporaryDirectory() as name:
        options = {"executable_path": find_chromium(), "args": ["--disable-gpu"]}
        with playwright.chromium.launch_persistent_context(name, viewport=WINDOW, **options) as new:
            yield new


def build_bare(folder, pyodide):
    """JupyterLite as it comes, with the same Pyodide, and `comm`, which it would get from PyPI."""
    (contents := folder / "contents").mkdir()
    cell = nbformat.v4.new_code_cell("import numpy\nprint('Loaded', 'numpy')")
    kernel = {"kernelspec": {"name": "python", "display_name": "Python"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=kernel), contents / "a.ipynb")
    config = live.page_config({"pyodideUrl": "./pyodide/pyodide.mjs", "disablePyPIFallback": True})
    live.jupyterlite(folder / "site/live", contents, config, live.EXTENSIONS[:1])
    live.copy_pyodide(pyodide, pyodide := folder / "site/live/pyodide")
    comm = distribution("comm")
    wheel = pyodide / f"comm-{comm.version}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for file in comm.files:
            archive.writestr(file.as_posix(), file.read_binary())
    lock = json.loads((pyodide / "pyodide-lock.json").read_text())
    entry = {"name": "comm", "version": comm.version, "file_name": wheel.name, "imports": ["comm"]}
    entry["sha256"] = hashlib.sha256(wheel.read_bytes()).hexdigest()
    lock["packages"]["comm"] = lock["packages"]["six"] | entry
    (pyodide / "pyodide-lock.json").write_text(json.dumps(lock))
    return folder / "site"


def visit(host, context, is_bare):
    """Return seconds until the notebook can be read, until the result, of CPU; and megabytes."""
    tab = Visitor(host, context)
    host.sent.clear()
    with timed() as times:
        start = time.perf_counter()
        path = "a.ipynb" if is_bare else f"{FIRST}&start"
        tab.page.goto(f"{host.url}/live/notebooks/index.html?path={path}")
        tab.page.wait_for_function(f"{PANEL}?.context?.isReady", polling=100)
        readable = time.perf_counter() - start
        if is_bare:
            tab.page.wait_for_function(f"{PANEL}.sessionContext.session?.kernel", polling=100)
            tab.run_all()
            tab.page.get_by_text("Loaded numpy").wait_for()
        else:
            tab.page.locator(".ae-spines").first.wait_for(state="attached")
        megabytes = sum(size for _, size in host.sent) / 1e6
    tab.close()
    return readable, *times, megabytes


def start(playwright, host, bare, rounds):
    found = {}
    for _ in range(rounds):
        for name, where in {"bare": bare, "course": host}.items():
            with profile(playwright) as context:
                for state in ("cold", "warm"):
                    found.setdefault((state, name), []).append(visit(where, context, where is bare))
    print(f"{f'Median of {rounds}':14}{'readable, s':>12}{'result, s':>12}{'CPU, s':>12}{'MB':>12}")
    for state in ("cold", "warm"):
        rows = {n: [*map(median, zip(*found[state, n], strict=True))] for n in ("bare", "course")}
        pairs = zip(rows["course"], rows["bare"], strict=True)
        rows["ratio"] = [ours / theirs if theirs > 0.1 else float("nan") for ours, theirs in pairs]
        for name, row in rows.items():
            print(f"{state} {name:9}", *(f"{value:11.2f}" for value in row), flush=True)


def slider(tab, lab):
    """Time a step of `ar2` on both sides, then move each other explorer once in the browser."""
    times = {lab: [], tab: []}
    for side in times:
        side.page.evaluate(SHOW, "import armaedu as ae\nae.explore.ar2()")
    for _ in range(4):
        for side in times:
            root = side.page.locator(".ae-explorer")
            times[side].append(steps(side, {"ar2": root}, 1)["ar2"][1])
    installed, browser = map(median, times.values())
    print(f"\nSlider step: {installed:.0f} ms installed, {browser:.0f} ms in the browser", end=", ")
    print(f"ratio {browser / installed:.2f}", flush=True)
    for name in ae.explore.__all__:
        tab.page.evaluate(SHOW, f"ae.explore.{name}()")
        root = tab.page.locator(".ae-explorer:has(.ae-spines)")
        root.wait_for()
        if root.locator(".ae-slider:not([hidden])").count():
            root.evaluate(STEP, [1, 0])
    print(f"All {len(ae.explore.__all__)} explorers were drawn.", flush=True)


def run_cells(side, cells):
    """Return the seconds on the clock and of Python's CPU, and what went wrong."""
    clock, faults = "print(__import__('time').process_time())", []
    before = 0 if isinstance(side, Visitor) else float(side.evaluate(clock))
    with timed("DedicatedWorker") as times:
        for cell in cells:
            said, fault = side.page.evaluate(RUN, cell.source)
            if "✓ Right" in str(cell.outputs) and "✓ Right" not in said:
                fault += f"not marked right: {said}"
            faults += [fault[:300]] if fault else []
    if not isinstance(side, Visitor):
        times[1] = float(side.evaluate(clock)) - before
    return times, faults


def run_notebook(side, home, site, path):
    side.evaluate(
        f"%reset -f\n__import__('os').chdir({f'{home}/{Path(path).parent.as_posix()}'!r})"
    )
    cells = nbformat.read(site / "live/files" / path, 4).cells
    cells = [cell for cell in cells if cell.cell_type == "code"]
    outside = [cell for cell in cells if "from statsmodels" in cell.source]
    times, faults = run_cells(side, [cell for cell in cells if cell not in outside])
    if isinstance(side, Visitor):  # not timed, since a distribution may lack statsmodels
        faults += run_cells(side, outside)[1]
    return times, faults


def row(name, native, browser, faults=()):
    pairs = zip(native, browser, strict=True)
    print(f"{name:30}", *(f"{a:9.1f}{b:9.1f}{b / a:7.1f}" for a, b in pairs), *faults, flush=True)


def lectures(tab, lab, site, paths):
    print(f"\n{'Seconds':30} installed  browser  ratio   the same, of Python's CPU")
    imports = [nbformat.v4.new_code_cell(IMPORTS)]
    run_cells(tab, imports)  # so that the next start is a warm one
    with timed("DedicatedWorker") as browser:
        tab.open(BLANK)
        tab.wait_python()
        run_cells(tab, imports)
    with timed() as native:
        lab.open(BLANK)
        run_cells(lab, imports)
    native[1] = float(lab.evaluate("print(__import__('time').process_time())"))
    row("start, and the imports", native, browser)
    failed = False
    for path in paths:
        native, _ = run_notebook(lab, lab.server.folder, site, path)
        browser, faults = run_notebook(tab, "/drive", site, path)
        row(Path(path).stem, native, browser, faults)
        failed |= bool(faults)
    return failed


def sheets(tab, site, paths):
    failed = False
    for path in paths:
        _, faults = run_notebook(tab, "/drive", site, path)
        print(f"{path:55}", *faults or ["ran"], flush=True)
        failed |= bool(faults)
    return failed


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("site", type=Path)
    parser.add_argument("parts", nargs="*", metavar="PART")
    parser.add_argument("--only", nargs="+", default=[""], metavar="NUMBER")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    site, parts, failed = options.site.resolve(), options.parts or PARTS, False
    if set(parts) - set(PARTS) or not (site / "live/pyodide").is_dir():
        parser.error(f"give a site built with --pyodide, and any of {', '.join(PARTS)}")
    notebooks = json.loads((site / "live/editions.json").read_text())
    notebooks = [path for path in notebooks if Path(path).name.startswith(tuple(options.only))]
    with ExitStack() as stack:
        enter = stack.enter_context
        scratch, host = Path(enter(tempfile.TemporaryDirectory())), enter(Host(site))
        playwright = enter(sync_playwright())
        if "start" in parts:
            bare = enter(Host(build_bare(scratch, site / "live/pyodide")))
            start(playwright, host, bare, options.rounds)
        if set(parts) == {"start"}:
            return 0
        tab = Visitor(host, context := enter(profile(playwright)), patience=600)
        tab.open(BLANK)
        tab.wait_python()
        if {"slider", "lectures"} & set(parts):
            lab = Lab(enter(Server(scratch)), context.browser)
        if "slider" in parts:
            lab.open(BLANK)
            slider(tab, lab)
        if "lectures" in parts:
            failed |= lectures(tab, lab, site, [p for p in notebooks if p.startswith("lectures")])
        if "sheets" in parts:
            failed |= sheets(tab, site, [p for p in notebooks if p.startswith("exercises")])
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
