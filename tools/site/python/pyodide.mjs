// JupyterLite takes this file for Pyodide. It starts the real one with the course installed, and
// tells the page how far it has got. It runs in the kernel's worker.

const here = (name) => new URL(name, import.meta.url).href;
const tell = (news) => self.postMessage({ course: news });

async function download(url, options) {
  const response = await fetch(url, options).catch(() => ({}));
  if (!response.ok) throw new Error(`${url} could not be downloaded`);
  return response;
}

// Compiling is most of the cost of an import here, so what was compiled is kept between visits.
async function compiledModules() {
  const result = (request) => new Promise((onsuccess, onerror) => Object.assign(request, { onsuccess, onerror })).then(() => request.result);
  try {
    const opening = indexedDB.open("armaedu bytecode");
    opening.onupgradeneeded = () => opening.result.createObjectStore("modules", { keyPath: "path" });
    const database = await result(opening);
    const store = (mode) => database.transaction("modules", mode).objectStore("modules");
    const kept = new Map((await result(store("readonly").getAll())).map(({ path, code }) => [path, code]));
    const fresh = [];
    const write = () => {
      const modules = store("readwrite");
      fresh.splice(0).forEach((module) => modules.put(module));
    };
    return {
      recall: (path) => [kept.get(path), kept.delete(path)][0],
      keep: (path, code) => fresh.push({ path, code }) === 1 && setTimeout(write),
    };
  } catch {
    return { recall() {}, keep() {} };
  }
}

// An import cannot wait for a promise, and a worker may block.
function downloadNow(url) {
  const request = Object.assign(new XMLHttpRequest(), { responseType: "arraybuffer" });
  request.open("GET", url, false);
  try {
    request.send();
  } catch {}
  return request.status === 200 ? request.response : undefined;
}

async function start(options) {
  tell({ doing: "Downloading Python" });
  const settings = await (await download(here("settings.json"), { cache: "no-cache" })).json();
  const home = here(settings.pyodide);
  const course = download(here("course.zip"), { cache: "no-cache" }).then((response) => response.arrayBuffer());
  const [real, lock, compiled] = await Promise.all([
    import(`${home}pyodide.mjs`),
    download(`${home}pyodide-lock.json`).then((response) => response.json()),
    compiledModules(),
  ]);
  const providers = {};
  for (const name of settings.onDemand) {
    // With no `imports` left, Pyodide leaves the package to in_browser.py.
    for (const module of lock.packages[name]?.imports.splice(0) ?? []) providers[module] = name;
  }
  const base = { indexURL: home, packageBaseUrl: home, lockFileContents: lock };
  const pyodide = await real.loadPyodide({ ...options, ...base, packages: settings.atStart });
  tell({ doing: "Starting Python" });

  const urlOf = (name) => new URL(lock.packages[name].file_name, home).href;
  const withNeeds = (name) => (name in pyodide.loadedPackages ? [] : [...lock.packages[name].depends.map(normal).flatMap(withNeeds), name]);
  const normal = (name) => name.toLowerCase().replace(/[_.]/g, "-");
  const extractDir = pyodide.runPython("__import__('site').getsitepackages()[0]");

  // Wheels that will be wanted are fetched while other work goes on. Downloads in progress are
  // dropped if an import blocks this thread for one, or the import would wait for them.
  const ahead = new Map();
  let stop = new AbortController();
  function fetchAhead(names) {
    const { signal } = (stop = new AbortController());
    const fetchOne = async (name) => ahead.set(name, await (await (await download(urlOf(name), { signal })).blob()).arrayBuffer());
    return Promise.allSettled([...new Set(names.flatMap(withNeeds))].map(fetchOne)); // an import reports any failure
  }
  const arrived = fetchAhead(settings.first);

  // Returns the name of a package that could not be had, if any.
  function install(module) {
    tell({ doing: `Loading ${providers[module]}` });
    for (const name of new Set(withNeeds(providers[module]))) {
      if (!ahead.has(name)) stop.abort();
      const wheel = ahead.get(name) ?? downloadNow(urlOf(name));
      if (!wheel) return name;
      pyodide.unpackArchive(wheel, "zip", { extractDir: lock.packages[name].install_dir === "site" ? extractDir : "/usr/lib" });
      pyodide.loadedPackages[name] = "default channel";
      ahead.delete(name);
    }
  }

  pyodide.unpackArchive(await course, "zip", { extractDir });
  const [offers, fetchNext] = [(module) => Object.hasOwn(providers, module), () => void fetchAhead(settings.next)];
  pyodide.registerJsModule("course_host", { ...compiled, offers, install, arrived, fetchNext });
  pyodide.pyimport("in_browser").prepare();
  return pyodide;
}

export const loadPyodide = (options) =>
  start(options).catch((error) => {
    tell({ failure: error.message });
    throw error;
  });
