// JupyterLite takes this file for Pyodide. It starts the real one with the course installed, and
// tells the page how far it has got. It runs in the kernel's worker.

import { compiledModules } from "./bytecode.mjs";
import { download, here, readSettings, startPyodide } from "./downloads.mjs";

const tell = (news) => self.postMessage({ course: news });
const normalName = (name) => name.toLowerCase().replace(/[_.]/g, "-");

// An import cannot wait for a promise, and a worker may block. Returns nothing on a failure.
function downloadNow(url) {
  const request = new XMLHttpRequest();
  request.responseType = "arraybuffer";
  request.open("GET", url, false);
  try {
    request.send();
  } catch {
    return undefined;
  }
  return request.status === 200 ? request.response : undefined;
}

// Installs the distribution's packages, each when it is first imported.
class Packages {
  #ahead = new Map(); // wheels that were fetched while other work went on
  #fetching = new AbortController();

  constructor(pyodide, lock, home) {
    this.pyodide = pyodide;
    this.entries = lock.packages;
    this.home = home;
    this.sitePackages = pyodide.runPython("__import__('site').getsitepackages()[0]");
  }

  #urlOf(name) {
    return new URL(this.entries[name].file_name, this.home).href;
  }

  // The package, after all that it needs, less those that are installed.
  #withNeeds(name) {
    if (name in this.pyodide.loadedPackages) return [];
    const needs = this.entries[name].depends.flatMap((need) => this.#withNeeds(normalName(need)));
    return [...needs, name];
  }

  fetchAhead(names) {
    this.#fetching = new AbortController();
    const { signal } = this.#fetching;
    const fetchOne = async (name) => {
      const response = await download(this.#urlOf(name), { signal });
      const wheel = await response.blob();
      this.#ahead.set(name, await wheel.arrayBuffer());
    };
    const wanted = new Set(names.flatMap((name) => this.#withNeeds(name)));
    return Promise.allSettled([...wanted].map(fetchOne)); // an import reports any failure
  }

  // Returns the name of a package that could not be downloaded, if any.
  install(wanted) {
    tell({ doing: `Loading ${wanted}` });
    for (const name of new Set(this.#withNeeds(wanted))) {
      // A download that blocks this thread would wait for ever behind one that is in progress.
      if (!this.#ahead.has(name)) this.#fetching.abort();
      const wheel = this.#ahead.get(name) ?? downloadNow(this.#urlOf(name));
      if (!wheel) return name;
      const extractDir = this.entries[name].install_dir === "site" ? this.sitePackages : "/usr/lib";
      this.pyodide.unpackArchive(wheel, "zip", { extractDir });
      this.pyodide.loadedPackages[name] = "default channel";
      this.#ahead.delete(name);
    }
    return undefined;
  }
}

async function start(options) {
  tell({ doing: "Downloading Python" });
  const settings = await readSettings();
  const { home } = settings;
  const course = download(here("course.zip"), { cache: "no-cache" }).then((response) => response.arrayBuffer());
  const [lock, compiled] = await Promise.all([
    download(`${home}pyodide-lock.json`).then((response) => response.json()),
    compiledModules(),
  ]);
  const providers = new Map(); // the package that provides each module
  for (const name of settings.onDemand) {
    // With no `imports` left, Pyodide leaves the package to in_browser.py.
    for (const module of lock.packages[name]?.imports.splice(0) ?? []) providers.set(module, name);
  }
  const pyodide = await startPyodide(home, { ...options, packageBaseUrl: home, lockFileContents: lock, packages: settings.atStart });
  tell({ doing: "Starting Python" });

  const packages = new Packages(pyodide, lock, home);
  const arrived = packages.fetchAhead(settings.first);
  pyodide.unpackArchive(await course, "zip", { extractDir: packages.sitePackages });
  pyodide.registerJsModule("course_host", {
    ...compiled,
    arrived,
    offers: (module) => providers.has(module),
    install: (module) => packages.install(providers.get(module)),
    fetchNext: () => void packages.fetchAhead(settings.next),
  });
  pyodide.pyimport("in_browser").prepare();
  return pyodide;
}

export async function loadPyodide(options) {
  try {
    return await start(options);
  } catch (error) {
    tell({ failure: error.message });
    throw error;
  }
}
