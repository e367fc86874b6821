"""A visitor to the published site, which a plain static server offers under a sub-path."""

import os
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

from tests.browser.lab import PANEL, Lab

NO_PYODIDE = "no Pyodide: put the folder of a distribution in ARMAEDU_PYODIDE"


def find_pyodide():
    return Path(folder) if (folder := os.environ.get("ARMAEDU_PYODIDE")) else None


class Files(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def copyfile(self, source, target):
        self.server.sent.append((urlsplit(self.path).path, os.fstat(source.fileno()).st_size))
        super().copyfile(source, target)

    def end_headers(self):
        self.send_header("Cache-Control", "max-age=600")  # as on GitHub Pages
        super().end_headers()


class Host(ThreadingHTTPServer):
    """Serves the folder that holds `site`. `sent` lists the path and size of each file sent."""

    request_queue_size = 64

    def __init__(self, site):
        super().__init__(("127.0.0.1", 0), partial(Files, directory=site.parent))
        self.url, self.sent = f"http://127.0.0.1:{self.server_port}/{site.name}", []
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def handle_error(self, *_):
        pass  # a page that is closed drops its downloads

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class Visitor(Lab):
    """A tab in a browser context, which holds the storage and the cache."""

    def __init__(self, host, context, patience=180):
        self.host, self.errors, self.outside_requests = host, [], []
        self.page = context.new_page()
        self.page.set_default_timeout(patience * 1000)
        self.page.on("console", self._note)
        self.page.on("pageerror", lambda error: self.errors.append(error.stack or str(error)))
        self.page.on("dialog", lambda dialog: dialog.accept())
        context.on("request", self._note_request)  # routing would turn the cache off

    def _note_request(self, request):
        if urlsplit(request.url).hostname not in (None, "127.0.0.1"):
            self.outside_requests.append(request.url)

    def open(self, path, app="live"):
        """Open a notebook, and wait only until it can be read."""
        self.page.goto(f"{self.host.url}/{app}/notebooks/index.html?path={path}")
        self.wait_readable()

    def wait_readable(self):
        self.page.wait_for_function(f"{PANEL}?.context?.isReady", polling=100)

    def wait_python(self):
        self.page.get_by_text("Python is ready").wait_for()

    def sources(self):
        return self.page.evaluate(f"{PANEL}.model.toJSON().cells.map(cell => cell.source)")

    def write(self, index, source):
        """Put text in a cell, and select it."""
        script = f"""([index, source]) => {{
            const panel = {PANEL};
            panel.content.activeCellIndex = index;
            panel.model.cells.get(index).sharedModel.setSource(source);
        }}"""
        self.page.evaluate(script, [index, source])

    def wait_saved(self):
        self.page.wait_for_function(f"!{PANEL}.model.dirty", polling=100)

    def close(self):
        self.page.close()
