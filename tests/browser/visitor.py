"""A visitor to the published site, which a plain static server offers under a sub-path."""

import os
import re
import threading
import zipfile
from contextlib import ExitStack
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlsplit

from playwright.sync_api import expect

from tests.browser.lab import PANEL, Lab

NO_PYODIDE = "no Pyodide: put the folder of a distribution in ARMAEDU_PYODIDE"
WINDOW = {"width": 1366, "height": 650}
KERNEL = "/python/pyodide.mjs"  # a host that refuses this saves the cost of starting Python
PATIENCE = 90  # seconds


def find_pyodide():
    return Path(folder) if (folder := os.environ.get("ARMAEDU_PYODIDE")) else None


class Files(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def translate_path(self, path):
        host, address = self.server, unquote(urlsplit(path).path)
        if address.endswith(tuple(host.refused)):
            return str(host.site / "absent")
        if (
            host.overlay
            and (file := host.overlay / address.removeprefix(f"/{host.site.name}/")).is_file()
        ):
            return str(file)
        return super().translate_path(path)

    def do_GET(self):
        del self.headers["If-Modified-Since"]  # a file of an overlay may be the older
        super().do_GET()

    def copyfile(self, source, target):
        self.server.sent.append((urlsplit(self.path).path, os.fstat(source.fileno()).st_size))
        super().copyfile(source, target)

    def end_headers(self):
        self.send_header("Cache-Control", "max-age=600")  # as on GitHub Pages
        super().end_headers()


class Host(ThreadingHTTPServer):
    """Serves the folder that holds `site`. `sent` lists the path and size of each file sent.

    Addresses that end as one of `refused` fail. Files in the folder `overlay` hide the site's.
    """

    request_queue_size = 64

    def __init__(self, site, refused=()):
        self.site, self.refused, self.overlay = site, list(refused), None
        super().__init__(("127.0.0.1", 0), partial(Files, directory=site.parent))
        self.url, self.sent = f"http://127.0.0.1:{self.server_port}/{site.name}", []
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def handle_error(self, *_):
        pass  # a page that is closed drops its downloads

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class Visitor(Lab):
    """A tab in a browser context, which holds the storage and the cache.

    Set ARMAEDU_SLOWDOWN=4 to run every test on a processor that is four times slower.
    """

    def __init__(self, host, context, patience=PATIENCE, page=None):
        self.host, self.errors, self.outside_requests = host, [], []
        self.page = page or context.new_page()
        self.page.set_default_timeout(patience * 1000)
        self.page.on("console", self._note)
        self.page.on("pageerror", lambda error: self.errors.append(error.stack or str(error)))
        self.page.on("dialog", lambda dialog: dialog.accept())
        context.on("request", self._note_request)  # routing would turn the cache off
        if slowdown := os.environ.get("ARMAEDU_SLOWDOWN"):
            self.slow_down(float(slowdown))

    def devtools(self, command, **options):
        self.page.context.new_cdp_session(self.page).send(command, options)

    def slow_down(self, rate):
        self.devtools("Emulation.setCPUThrottlingRate", rate=rate)

    def _note_request(self, request):
        if urlsplit(request.url).hostname not in (None, "127.0.0.1"):
            self.outside_requests.append(request.url)

    def open(self, path, app="live"):
        """Open a notebook, and wait only until it can be read."""
        self.page.goto(f"{self.host.url}/{app}/notebooks/index.html?path={path}")
        self.wait_readable()

    def wait_readable(self):
        self.page.wait_for_function(f"{PANEL}?.context?.isReady", polling=100)
        self.wait_buttons()

    def open_files(self):
        self.page.goto(f"{self.host.url}/live/tree/index.html")
        self.wait_buttons()

    def wait_buttons(self):
        self.page.locator("#course-bar .download:enabled").wait_for()

    def wait_python(self):
        self.page.get_by_text("Python is ready").wait_for()

    def sources(self):
        return self.page.evaluate(f"{PANEL}.model.toJSON().cells.map(cell => cell.source)")

    def notebook(self):
        return self.page.evaluate(f"{PANEL}.model.toJSON()")

    def cell_with(self, text):
        """The index of the first cell that holds `text`."""
        return next(index for index, source in enumerate(self.sources()) if text in source)

    def select(self, index):
        self.page.bring_to_front()
        script = f"""async index => {{
            const notebook = {PANEL}.content;
            notebook.activeCellIndex = index;
            await notebook.scrollToItem(index);
        }}"""
        self.page.evaluate(script, index)

    def type_in(self, index, text):
        """Replace what a cell holds, by keyboard."""
        self.select(index)
        self.page.locator(".jp-Cell.jp-mod-active .jp-InputArea .cm-content").click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(text)

    def run(self, index, text):
        """Type in a cell and run it. Return what it then shows."""
        self.type_in(index, text)
        self.page.evaluate(f"{PANEL}.content.activeCell.model.clearExecution()")
        self.page.keyboard.press("Control+Enter")
        self.page.wait_for_function(f"{PANEL}.model.cells.get({index}).executionCount", polling=100)
        output = self.page.locator(".jp-Cell.jp-mod-active .jp-OutputArea")
        expect(output).to_contain_text(re.compile(r"\w"), timeout=PATIENCE * 1000)
        return output.inner_text()

    def wait_cell(self, text):
        script = f"text => {PANEL}.model.toJSON().cells.some(cell => cell.source.includes(text))"
        self.page.wait_for_function(script, arg=text, polling=100)

    def expect(self, selector, words):
        expect(self.page.locator(selector)).to_contain_text(words, timeout=PATIENCE * 1000)

    def press(self, button):
        self.page.get_by_role("button", name=button, exact=True).click()

    def bring_back(self, file):
        """Choose a zip for "Bring it back", and return what the bar then says."""
        self.page.bring_to_front()
        with self.page.expect_file_chooser() as chooser:
            self.press("Bring it back")
        for close in self.page.locator(".notices .work").get_by_text("Close").all():
            close.click()
        chooser.value.set_files(file)
        said = self.page.locator(".notices .work span").filter(has_not_text="Reading")
        return said.inner_text()

    def download(self, folder, button="Download my work"):
        """Press a button that downloads a file, and return its path in `folder`."""
        self.page.bring_to_front()
        with self.page.expect_download() as started:
            self.press(button)
        file = folder / started.value.suggested_filename
        started.value.save_as(file)
        return file

    def work(self, folder):
        """What "Download my work" gives, as bytes by path, without hidden files."""
        with zipfile.ZipFile(self.download(folder)) as archive:
            names = [name for name in archive.namelist() if "/." not in name]
            return {name.removeprefix("armaedu-work/"): archive.read(name) for name in names}

    def wait_saved(self):
        self.page.wait_for_function(f"!{PANEL}.model.dirty", polling=100)

    def close(self):
        self.page.close()


class Visits(ExitStack):
    """A host, and the browsers that visit it. Python starts only after `allow_python()`."""

    def __init__(self, site, browser):
        super().__init__()
        self.host = self.enter_context(Host(site, refused=[KERNEL]))
        self.browser, self.contexts = browser, {}

    def allow_python(self):
        self.host.refused.remove(KERNEL)

    def __call__(self, path=None, at="home"):
        """A new tab, in the browser that is `at` some place, with the notebook at `path` open."""
        if at not in self.contexts:
            self.contexts[at] = self.enter_context(self.browser.new_context(viewport=WINDOW))
        tab = Visitor(self.host, self.contexts[at])
        if path:
            tab.open(path)
        return tab
