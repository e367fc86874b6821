"""A real JupyterLab, started by the `armaedu` command and driven through Playwright.

Tests take the `lab` fixture:

    lab.new("import armaedu as ae", "ae.explore.ar2()")    # or lab.open("lectures/02_ar1.ipynb")
    lab.run_all()
    lab.page.locator(".ae-explorer")...
    assert lab.errors == [] and lab.outside_requests == []
"""

import contextlib
import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import quote, urlsplit

import nbformat
import psutil
import requests
from playwright.sync_api import expect

PATIENCE = 90  # seconds; generous, because the machine may be busy with other tests
SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "docmanager-extension/plugin": {"autosave": False},
}
PANEL = "window.jupyterapp?.shell.currentWidget"

expect.set_options(timeout=PATIENCE * 1000)


def find_chromium():
    names = [os.environ.get("ARMAEDU_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


def launch_chromium(playwright):
    return playwright.chromium.launch(executable_path=find_chromium(), args=["--disable-gpu"])


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Server:
    """`armaedu lab` (or another `command`) on a free port, with all its state under `home`."""

    def __init__(self, home, command=None, python=sys.executable, environment=()):
        self.home, self.folder = home, home / "course"
        self.token, port = secrets.token_hex(16), free_port()
        self.url = f"http://127.0.0.1:{port}"
        for plugin, values in SETTINGS.items():
            file = home / "config/lab/user-settings/@jupyterlab" / f"{plugin}.jupyterlab-settings"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(json.dumps(values))
        environment = {
            **os.environ,
            **dict(environment),
            "JUPYTER_CONFIG_DIR": str(home / "config"),
            "JUPYTER_DATA_DIR": str(home / "data"),
            "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
            "IPYTHONDIR": str(home / "ipython"),
            "JUPYTER_TOKEN": self.token,
        }
        options = [
            f"--port={port}",
            "--no-browser",
            "--LabApp.extension_manager=readonly",
            "--LanguageServerManager.autodetect=False",
        ]
        self.log = home / "server.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [python, "-m", "armaedu", *(command or ["lab", self.folder]), *options],
                cwd=home,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )

    def __enter__(self):
        deadline = time.monotonic() + PATIENCE
        while self.process.poll() is None and time.monotonic() < deadline:
            with contextlib.suppress(requests.ConnectionError):
                self.api("GET", "status")
                return self
            time.sleep(0.2)
        self.__exit__()
        raise RuntimeError(f"JupyterLab did not start:\n{self.log.read_text()}")

    def __exit__(self, *_):
        if self.process.poll() is not None:
            return
        kernels = psutil.Process(self.process.pid).children(recursive=True)
        self.process.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(20)
        for process in [self.process, *kernels]:
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()

    def api(self, method, path):
        with requests.Session() as session:
            session.trust_env = False  # no proxy stands between us and loopback
            url = f"{self.url}/api/{path}"
            return session.request(method, url, params={"token": self.token}, timeout=PATIENCE)


class Lab:
    """One browser tab on a `Server`. It notes console errors and blocks requests to other hosts."""

    def __init__(self, server, browser, width=1280, height=900):
        self.server = server
        self.errors, self.outside_requests = [], []
        self.page = browser.new_page(viewport={"width": width, "height": height})
        self.page.set_default_timeout(PATIENCE * 1000)
        self.page.on("console", self._note)
        self.page.on("pageerror", lambda error: self.errors.append(error.stack or str(error)))
        self.page.route(lambda url: urlsplit(url).hostname not in (None, "127.0.0.1"), self._block)

    def _note(self, message):
        # Whoever builds the site has JupyterLite's extension, which cannot load in JupyterLab.
        if message.type == "error" and "Shared module @jupyterlite/" not in message.text:
            self.errors.append(f"{message.text} ({message.location['url']})")

    def _block(self, route):
        self.outside_requests.append(route.request.url)
        route.abort()

    def visit(self, address=""):
        """Go to an address on the server, and wait until its notebook has a kernel."""
        self.page.goto(f"{self.server.url}/{address}?token={self.server.token}")
        self._wait_ready()

    def reload(self):
        """Reload the page without saving, as F5 does."""
        self.page.once("dialog", lambda dialog: dialog.accept())
        self.page.reload()
        self._wait_ready()

    def _wait_ready(self):
        self.page.wait_for_function(f"{PANEL}?.context?.isReady")
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")
        self.wait_idle()

    def open(self, path):
        """Open a notebook of the working folder, unrun, with the side panels closed."""
        self.visit(f"lab/workspaces/{secrets.token_hex(4)}/tree/{quote(Path(path).as_posix())}")
        self.page.evaluate("jupyterapp.shell.collapseLeft(); jupyterapp.shell.collapseRight()")

    def new(self, *sources):
        """Open a new notebook of these cells, or sources of code cells, and return its path."""
        path = self.server.folder / f"test-{secrets.token_hex(4)}.ipynb"
        cells = [nbformat.v4.new_code_cell(s) if isinstance(s, str) else s for s in sources]
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), path)
        self.open(path.name)
        return path

    def command(self, name, **arguments):
        """Run a JupyterLab command, such as "docmanager:save", and wait for it."""
        script = "async ([name, args]) => { await jupyterapp.commands.execute(name, args) }"
        self.page.evaluate(script, [name, arguments])

    def wait_idle(self):
        self.page.wait_for_function(f"{PANEL}?.sessionContext?.kernelDisplayStatus === 'idle'")

    def run_all(self, allow_errors=False):
        """Run every cell and wait for the last; a cell that raises fails the test."""
        self.command("notebook:run-all-cells")
        self.wait_idle()
        failures = [output for output in self.outputs() if output["output_type"] == "error"]
        assert allow_errors or not failures, [(f["ename"], f["evalue"]) for f in failures]

    def outputs(self):
        """The outputs of all cells, as nbformat dictionaries."""
        return self.page.evaluate(f"{PANEL}.model.toJSON().cells.flatMap(c => c.outputs ?? [])")

    def evaluate(self, code):
        """Run Python in the notebook's kernel, and return what it prints."""
        script = f"""async code => {{
            let text = "";
            const future = {PANEL}.sessionContext.session.kernel.requestExecute({{code}});
            future.onIOPub = message => {{ text += message.content.text ?? "" }};
            const reply = (await future.done).content;
            if (reply.status !== "ok") throw new Error(`${{reply.ename}}: ${{reply.evalue}}`);
            return text.trim();
        }}"""
        return self.page.evaluate(script, code)

    def theme(self, name):
        """Switch to the "light" or "dark" theme."""
        theme = f"JupyterLab {name.title()}"
        self.command("apputils:change-theme", theme=theme)
        self.page.locator(f"body[data-jp-theme-name='{theme}']").wait_for(state="attached")
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def close(self):
        """Close the tab, and leave the server as it was found."""
        self.page.context.close()
        for session in self.server.api("GET", "sessions").json():
            self.server.api("DELETE", f"sessions/{session['id']}")
        for file in self.server.home.glob("config/**/themes.jupyterlab-settings"):
            file.unlink()
