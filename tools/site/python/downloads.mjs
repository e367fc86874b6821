// Downloading in a worker, and starting Pyodide so that a failed download is an error.

export const here = (name) => new URL(name, import.meta.url).href;

export async function download(url, options) {
  const response = await fetch(url, options).catch(() => ({}));
  if (!response.ok) throw new Error(`${url} could not be downloaded`);
  return response;
}

// What tools/site/live.py wrote, with `home`, the address of Pyodide's folder.
export async function readSettings() {
  const response = await download(here("settings.json"), { cache: "no-cache" });
  const settings = await response.json();
  return { ...settings, home: here(settings.pyodide) };
}

// If its own files fail to arrive, Pyodide only writes to the console, and then waits for ever.
export async function startPyodide(home, options) {
  const { loadPyodide } = await import(`${home}pyodide.mjs`);
  const { fetch } = self;
  const { instantiateStreaming } = WebAssembly;
  let fail;
  const failure = new Promise((_, reject) => {
    fail = (name) => reject(new Error(`${name} could not be downloaded`));
  });
  self.fetch = async (address, ...details) => {
    const response = await fetch(address, ...details).catch(() => Response.error());
    if (!response.ok) fail(address);
    return response;
  };
  WebAssembly.instantiateStreaming = (...details) => {
    const started = instantiateStreaming(...details);
    started.catch(() => fail(`${home}pyodide.asm.wasm`)); // it was cut short, or is not what it should be
    return started;
  };
  try {
    return await Promise.race([failure, loadPyodide({ ...options, indexURL: home })]);
  } finally {
    self.fetch = fetch;
    WebAssembly.instantiateStreaming = instantiateStreaming;
  }
}
