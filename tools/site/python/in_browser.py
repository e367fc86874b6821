"""What makes a browser's Python behave like an installed course. pyodide.mjs calls `prepare`."""

import marshal
import sys
import zipimport
from collections.abc import Callable
from importlib import import_module, invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import source_hash
from pathlib import Path
from types import CodeType
from typing import Any

import course_host as host
import first_answer
from pyodide.ffi import to_js


class OnDemand:
    """Installs one of the course's libraries at its first import, wherever that stands."""

    @staticmethod
    def find_spec(name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if path is not None or not host.offers(name):
            return None
        if failed := host.install(name):
            raise ConnectionError(
                f"{failed} could not be downloaded. Check the connection, then choose "
                "Kernel ▸ Restart Kernel and run the cells again."
            )
        invalidate_caches()
        return PathFinder.find_spec(name)


def compiled(path: str, source: bytes, compile_it: Callable[[], CodeType]) -> CodeType:
    """Return the code of a module as kept from an earlier visit, if its source is the same."""
    if not (isinstance(source, bytes) and str(path).startswith("/lib/")):
        return compile_it()
    stamp = source_hash(source)  # it covers Python's version too
    recalled = host.recall(path)
    kept = recalled.to_bytes() if recalled else b""
    if kept.startswith(stamp):
        return marshal.loads(kept[len(stamp) :])
    code = compile_it()
    host.keep(path, to_js(stamp + marshal.dumps(code)))
    return code


def prepare() -> None:
    """Run before the kernel is imported."""
    from_file, from_zip = SourceFileLoader.source_to_code, zipimport._compile_source
    SourceFileLoader.source_to_code = lambda self, source, path, *more, **options: compiled(
        path, source, lambda: from_file(self, source, path, *more, **options)
    )
    zipimport._compile_source = lambda path, source, *more: compiled(
        path, source, lambda: from_zip(path, source, *more)
    )
    sys.meta_path.append(OnDemand)
    search_own_folder_last()
    settings = Path("/etc/ipython/ipython_config.py")
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text(f"get_config().InteractiveShellApp.extensions = [{__name__!r}]")


def search_own_folder_last() -> None:
    """Each look into the student's folder is a round trip to the page."""
    sys.path.sort(key=lambda folder: folder == "")


def load_ipython_extension(shell: Any) -> None:
    """Run when the kernel has a shell."""
    # As in ipykernel. Explorers, progress bars and the record of marks all read the request.
    type(shell).parent_header = property(lambda self: getattr(self.kernel, "_parent_header", {}))
    shell.Completer.use_jedi = False  # it is left out, which saves a second at every start
    first_answer.load_ipython_extension(shell)
    shell.set_custom_exc((NameError, ModuleNotFoundError), explain)  # IPython keeps one handler
    search_own_folder_last()


async def warm_up() -> None:
    """Run by the page, unseen, while the student reads."""
    import_module("IPython").get_ipython().execution_count -= 1  # this was no cell of theirs
    await host.arrived
    import_module("armaedu.explore")
    host.fetchNext()


def explain(shell: Any, kind: type, error: Any, trace: Any, **options: Any) -> None:
    """Give advice on an unknown name. If the site lacks statsmodels, say so; Run All goes on."""
    if isinstance(error, NameError):
        first_answer.advise(shell, kind, error, trace, **options)
    elif error.name == "statsmodels":
        print(
            "This cell needs statsmodels, which this site lacks; it runs in the installed course."
        )
    else:
        shell.showtraceback((kind, error, trace), **options)
