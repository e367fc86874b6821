"""An IPython extension for a student who answers a question before running the cells above it.

A stored notebook looks as if it had been run, but a new kernel knows none of its names. So a cell
that calls ``ae.practice`` gets the usual imports, and any other unknown name gets a line of advice.
"""

import linecache
import re
from importlib import import_module
from types import TracebackType
from typing import Any

USUAL_IMPORTS = {"ae": "armaedu", "np": "numpy", "pd": "pandas"}
ADVICE = (
    "Python does not know the name {name} yet. Choose Run > Run All Above Selected Cell, "
    "then run this cell again. If you have done that, check the spelling."
)
FORMULA_ADVICE = 'A formula goes inside quotes, as in "2phi + 1".'


def add_imports(code: str, names: dict[str, Any]) -> None:
    """Add to `names` the usual imports that an answer uses and lacks."""
    if "ae.practice." not in code:
        return
    for name, module in USUAL_IMPORTS.items():
        if name not in names and re.search(rf"\b{name}\.", code):
            names[name] = import_module(module)


def advise(
    shell: Any, kind: type, error: Any, trace: TracebackType, tb_offset: int | None = None
) -> None:
    """Show one line in place of the traceback, if the name is missing in a cell's own code."""
    last = trace
    while last.tb_next:
        last = last.tb_next
    is_in_cell = last.tb_frame.f_locals is shell.user_ns
    if is_in_cell and error.name:
        advice = ADVICE.format(name=error.name)
        if "formula" in "".join(linecache.getlines(last.tb_frame.f_code.co_filename)):
            advice = f"{advice} {FORMULA_ADVICE}"
        # IPython documents this method as the way for an exception to say how it is shown.
        error._render_traceback_ = lambda: [advice]
    shell.showtraceback((kind, error, trace), tb_offset=tb_offset)


def load_ipython_extension(shell: Any) -> None:
    """IPython calls this for ``%load_ext armaedu.course.first_answer``."""
    shell.events.register("pre_run_cell", lambda cell: add_imports(cell.raw_cell, shell.user_ns))
    shell.set_custom_exc((NameError,), advise)
