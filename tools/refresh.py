"""Re-execute notebooks and store them in a form that changes only when their content does.

Usage: python tools/refresh.py [--text] [NOTEBOOK...]     (default: every notebook of the course)

Refreshing a solution also makes its sheet again, and executes that. With --text, a notebook whose
code is as it was at its last refresh or commit keeps those outputs, and is not executed.
"""

import argparse
import base64
import hashlib
import io
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from PIL import Image

from armaedu.course.editions import cell_ids
from armaedu.course.server import WIDGET_VIEW

ROOT = Path(__file__).resolve().parent.parent
if not __package__:  # run as a script
    sys.path.insert(0, str(ROOT))

from tools.sheets import make_sheet, sheet_path  # noqa: E402

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
CELL_METADATA = {"slideshow", "tags", "nbgrader", "jupyter", "alt"}
LARGEST_KB = 600


def course_notebooks() -> list[Path]:
    """Every lecture, solution, sheet and page to revise from."""
    folders = ["lectures", "exercises/solutions", "exercises", "revision", "revision/solutions"]
    return [path for folder in folders for path in sorted((ROOT / folder).glob("*.ipynb"))]


def execute(notebook: NotebookNode, folder: Path) -> None:
    """Run every cell in `folder`, on this environment's kernel whatever others are installed."""
    kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        notebook,
        km=kernel,
        extra_arguments=["--log-level=ERROR"],
        timeout=600,
        record_timing=False,
        store_widget_state=False,
        resources={"metadata": {"path": str(folder)}},
    )
    client.execute(cleanup_kc=True)


def lasting(outputs: list[NotebookNode]) -> list[NotebookNode]:
    """The outputs without widget views, and with adjacent streams joined."""
    kept: list[NotebookNode] = []
    for output in outputs:
        output.get("data", {}).pop(WIDGET_VIEW, None)
        if output.output_type == "stream" and kept and kept[-1].get("name") == output.name:
            kept[-1].text += output.text
        else:
            kept.append(output)
    return kept


def shrink(png: str) -> str:
    """A base64 PNG, reduced to a palette of 256 colours."""
    image = Image.open(io.BytesIO(base64.b64decode(png)))
    if image.mode == "P":
        return png
    page = Image.new("RGBA", image.size, "white")
    page.alpha_composite(image.convert("RGBA"))
    # Of Pillow's methods, this one keeps white white and the colours of thin lines true.
    small = page.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    file = io.BytesIO()
    small.save(file, "png", optimize=True)
    return base64.b64encode(file.getvalue()).decode()


def normalise(notebook: NotebookNode) -> None:
    """Remove whatever depends on the machine or the run, and name each cell after its source."""
    notebook.metadata = nbformat.from_dict(METADATA)
    notebook.nbformat_minor = 5
    for cell, id in zip(notebook.cells, cell_ids(c.source for c in notebook.cells), strict=True):
        cell.id = id
        cell.metadata = {key: cell.metadata[key] for key in CELL_METADATA & set(cell.metadata)}
        if cell.cell_type == "code":
            cell.outputs = lasting(cell.outputs)
            for output in cell.outputs:
                if "image/png" in output.get("data", {}):
                    output.data["image/png"] = shrink(output.data["image/png"])


def code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def last_run(path: Path) -> Path:
    """Where a copy of the notebook is kept each time that it is stored."""
    return ROOT / "build/refresh" / hashlib.sha256(bytes(path.resolve())).hexdigest()[:16]


def reuse_outputs(notebook: NotebookNode, path: Path) -> bool:
    """Take the outputs from an earlier version that has the same code, if there is one."""
    earlier = [last_run(path).read_bytes()] if last_run(path).exists() else []
    if shutil.which("git"):
        command = ["git", "show", f"HEAD:./{path.name}"]
        earlier.append(subprocess.run(command, cwd=path.parent, capture_output=True).stdout)
    cells = code_cells(notebook)
    for text in filter(None, earlier):
        old = code_cells(nbformat.reads(text.decode(), as_version=4))
        if [cell.source for cell in old] == [cell.source for cell in cells]:
            for cell, was in zip(cells, old, strict=True):
                cell.update(outputs=was.outputs, execution_count=was.execution_count)
            return True
    return False


def refresh(path: Path, text: bool = False) -> bool:
    """Execute, normalise and store one notebook, and then its sheet if it is a solution."""
    notebook, sheet = nbformat.read(path, as_version=4), sheet_path(path)
    if not sheet:
        return store(notebook, path, text)
    # `progress` reads the questions from the sheet on disk, so that must be new before either runs.
    earlier = sheet.read_bytes() if sheet.exists() else b""
    sheet.write_text(nbformat.writes(make_sheet(notebook)), encoding="utf-8")
    if store(notebook, path, text) and store(make_sheet(notebook), sheet, text):
        return True
    if earlier:
        sheet.write_bytes(earlier)
    else:
        sheet.unlink()
    return False


def store(notebook: NotebookNode, path: Path, text: bool = False) -> bool:
    """Execute and normalise a notebook, and write it. If a cell fails, say so and write nothing."""
    start = time.perf_counter()
    try:
        if not (text and reuse_outputs(notebook, path)):
            execute(notebook, path.resolve().parent)
    except CellExecutionError as error:
        plain = re.sub(r"\x1b\[[0-9;]*m", "", str(error))
        print(f"{path}: FAILED, and left as it was.\n{plain}", file=sys.stderr)
        return False
    seconds = time.perf_counter() - start
    normalise(notebook)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    if path.resolve().is_relative_to(ROOT):
        last_run(path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, last_run(path))
    size = path.stat().st_size // 1000
    remark = f" (aim under {LARGEST_KB})" if size > LARGEST_KB else ""
    print(f"{path.parent.name}/{path.name}: {seconds:.1f} s, {size} KB{remark}", flush=True)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("notebooks", nargs="*", type=Path, metavar="NOTEBOOK")
    parser.add_argument("--text", action="store_true", help="execute only where the code changed")
    args = parser.parse_args()
    paths = args.notebooks or course_notebooks()
    for path in paths:
        if not path.is_file():
            parser.error(f"there is no notebook {path}")
    generated = {sheet_path(path) for path in paths}
    sources = [path for path in paths if path.resolve() not in generated]
    failed = [path for path in sources if not refresh(path, args.text)]
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
