// A worker that reads one zip file with unzip.py. It has a Python of its own, since the notebook's
// may be busy, and the Files page has none.

import { download, here, readSettings, startPyodide } from "./downloads.mjs";

async function unzip(file) {
  const [settings, program] = await Promise.all([readSettings(), download(here("unzip.py"), { cache: "no-cache" })]);
  const pyodide = await startPyodide(settings.home, {});
  pyodide.runPython(await program.text());
  pyodide.FS.writeFile("/work.zip", new Uint8Array(await file.arrayBuffer()));
  const result = pyodide.globals.get("read_zip")("/work.zip", file.name).toJs({ dict_converter: Object.fromEntries });
  for (const entry of result.entries ?? []) {
    const [year, month, ...rest] = entry.modified;
    entry.modified = new Date(year, month - 1, ...rest).getTime();
  }
  return result;
}

self.onmessage = async ({ data: file }) => {
  const withoutPython = (error) => ({ failure: `Python is needed to read a zip file, and ${error.message}. Check the connection, and try again.` });
  self.postMessage(await unzip(file).catch(withoutPython));
};
