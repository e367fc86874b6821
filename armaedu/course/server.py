"""JupyterLab, set up for the course."""

import argparse
import errno
import os
import re
import socket
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import ChoiceLoader, DictLoader, Environment
from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpec, KernelSpecManager
from traitlets.config import Config

from ..charts.stored import is_explorer_output
from .files import CourseError

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
NEWS = "@jupyterlab/apputils-extension:announcements"
DARK_CSS = Path(__file__).parents[1] / "charts/dark.css"
SCRIPTS = [["run_all.js"], ["cells.js", "two_tabs.js"]]  # each list is joined into one module
FIRST_ANSWER = "--IPKernelApp.extra_extensions=armaedu.course.first_answer"
LARGEST_MESSAGE = 128 * 2**20  # an upload is one websocket message; the usual limit is 10 MB
PLACES = ("root_dir", "preferred_dir", "notebook_dir", "file_to_run")


class Kernels(KernelSpecManager):
    """The installed kernels, except that "python3" is always the Python that runs armaedu."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        if kernel_name == NATIVE_KERNEL_NAME:
            spec = KernelSpecManager(kernel_dirs=[]).get_kernel_spec(kernel_name)
            spec.argv = [*spec.argv, FIRST_ANSWER]
            return spec
        return super().get_kernel_spec(kernel_name)


def keep_stills(model: dict[str, Any], **_: Any) -> None:
    """Save explorers as still pictures: a widget view is an error once its kernel has gone."""
    if model.get("type") != "notebook":
        return
    for cell in model.get("content", {}).get("cells", []):
        for output in cell.get("outputs", []):
            if is_explorer_output(output):
                output["data"].pop(WIDGET_VIEW, None)


def check_port(options: Sequence[str]) -> None:
    """Refuse a port that was asked for and is taken, where Jupyter would quietly use another."""
    parser = argparse.ArgumentParser(prog="armaedu", add_help=False, allow_abbrev=False)
    parser.add_argument("--port", "--ServerApp.port", type=int)
    port = parser.parse_known_args(options)[0].port
    if not port:
        return
    with socket.socket() as probe:
        if os.name == "posix":  # a port that was closed a moment ago counts as free
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind(("127.0.0.1", port))
        except (OSError, OverflowError) as error:
            busy = getattr(error, "errno", None) == errno.EADDRINUSE
            raise CourseError(
                f"Port {port} {'is in use' if busy else 'cannot be opened'}. "
                "Give another, or leave out --port to take the first free one."
            ) from None


def without_news(_handler: Any, page: dict[str, Any]) -> dict[str, Any]:
    """Leave out the pop-ups about news and updates, for this run only."""
    return {**page, "disabledExtensions": [*page.get("disabledExtensions", []), NEWS]}


def without_places(config: Config, command_line: Config) -> Config:
    """Leave out the folders that Jupyter's config files name: they are for other work."""
    kept = Config()
    for name, section in config.items():
        if isinstance(section, Config):
            unwanted = set(PLACES) - set(command_line.get(name, ()))
            section = Config({key: section[key] for key in section.keys() - unwanted})
        kept[name] = section
    return kept


def banner(text: str) -> str:
    """A line of HTML that lies over the status bar until it is closed."""
    style = (
        "position: fixed; inset: auto 0 0; z-index: 100; padding: 2px 12px; "
        "font: 13px sans-serif; color: #1b1b1b; background: #fbeec1"
    )
    close = '<button onclick="this.parentNode.remove()">Close</button>'
    return f'<div id="armaedu-notice" role="status" style="{style}">{close} {escape(text)}</div>'


def script(names: Sequence[str]) -> str:
    """These files of this folder as one module in the page, where they need no imports."""
    code = "\n".join(Path(__file__).with_name(name).read_text(encoding="utf-8") for name in names)
    code = re.sub(r"(?m)^import .*;$", "", code)
    return f'<script type="module">{code}</script>'


def add_to_page(templates: Environment, html: str) -> None:
    """Serve JupyterLab's page with `html` at its end. No file of Jupyter's is changed."""
    assert templates.loader is not None
    page = templates.loader.get_source(templates, "index.html")[0]
    page = page.replace("</body>", "{{ armaedu | safe }}</body>")
    templates.globals["armaedu"] = html
    templates.loader = ChoiceLoader([DictLoader({"index.html": page}), templates.loader])


def launch(
    folder: Path,
    notebook: Path,
    options: Sequence[str],
    page: str = "lab",
    defaults: Sequence[str] = (),
    html: str = "",
) -> None:
    """Serve `folder` until interrupted, and open the browser on `notebook` inside it.

    The user's `options` take precedence over `defaults`. Page "doc" shows one document alone.
    `html` is added to the page.
    """
    from jupyter_server.serverapp import ServerApp
    from jupyterlab.labapp import LabApp

    class CourseServer(ServerApp):
        def update_config(self, config: Config) -> None:
            super().update_config(without_places(config, self.cli_config))

    ours = [
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/{page}/tree/{quote(notebook.as_posix())}",
        f"--ServerApp.kernel_spec_manager_class={__name__}.Kernels",
        f"--ContentsManager.pre_save_hook={__name__}.keep_stills",
        "--LabApp.expose_app_in_browser=True",  # for the scripts that are added to the page
        *defaults,
    ]
    given = {option.split("=")[0] for option in options}
    ours = [option for option in ours if option.split("=")[0] not in given]
    LabApp.serverapp_class = CourseServer
    server = LabApp.initialize_server(argv=[*ours, *options], allow_root=True)
    server.web_app.settings.setdefault("websocket_max_message_size", LARGEST_MESSAGE)
    server.web_app.settings.setdefault("page_config_hook", without_news)
    style = f"<style>{DARK_CSS.read_text(encoding='utf-8')}</style>"
    scripts = "".join(script(names) for names in SCRIPTS)
    add_to_page(server.web_app.settings["lab_jinja2_env"], style + scripts + html)
    server.start()
