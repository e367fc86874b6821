// The student's files. JupyterLite keeps them in the browser, on top of the files of the site.

import { textOf } from "./editions.js";

const INSTALLED_KERNEL = { name: "python3", display_name: "Python 3", language: "python" };

export const encode = (text) => new TextEncoder().encode(text);
export const decode = (bytes) => new TextDecoder().decode(bytes);

// A JSON file of the site as it is now. The browser's cache may hold an earlier one.
export async function published(path) {
  const response = await fetch(new URL(`../${path}`, import.meta.url), { cache: "no-cache" });
  return response.json();
}

// The notebook at this path on the site, and its stamp. Null if the site has none, or cannot be reached.
export async function currentEdition(path) {
  try {
    const stamps = await published("editions.json");
    return stamps[path] ? await published(`files/${path.split("/").map(encodeURIComponent).join("/")}`) : null;
  } catch {
    return null;
  }
}

// A notebook as a file that also opens in an installed course.
export function notebookBytes(notebook) {
  const metadata = { ...notebook.metadata, kernelspec: INSTALLED_KERNEL };
  return encode(`${JSON.stringify({ ...notebook, metadata }, null, 1)}\n`);
}

// The bytes of a file, from Jupyter's description of it.
export function bytesOf({ type, format, content }) {
  if (format === "base64") return Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
  if (format === "text") return encode(content);
  return type === "notebook" ? notebookBytes(content) : encode(`${JSON.stringify(content, null, 1)}\n`);
}

// The notebook that these bytes hold, or null.
export function notebookIn(path, bytes) {
  if (!path.endsWith(".ipynb")) return null;
  try {
    const notebook = JSON.parse(decode(bytes));
    return notebook.cells.every((cell) => "source" in cell) ? notebook : null;
  } catch {
    return null;
  }
}

// Whether two files hold the same writing. A notebook's outputs do not count.
export function isSame(path, first, second) {
  const notebooks = [notebookIn(path, first), notebookIn(path, second)];
  if (notebooks.every(Boolean)) return textOf(notebooks[0]) === textOf(notebooks[1]);
  return first.length === second.length && first.every((byte, i) => byte === second[i]);
}

export class Storage {
  #news = new BroadcastChannel(`armaedu saved ${import.meta.url}`);
  #listeners = [];

  constructor(contents) {
    this.contents = contents;
    this.#news.onmessage = ({ data: path }) => this.#listeners.forEach((hear) => hear(path));
  }

  // Run `task` while no other tab, and no other task of this tab, is changing files.
  alone(task) {
    return navigator.locks.request("armaedu files", task);
  }

  // `hear(path)` is called when a file has been saved, in this tab or in another.
  listen(hear) {
    this.#listeners.push(hear);
  }

  announce(path) {
    this.#news.postMessage(path);
    this.#listeners.forEach((hear) => hear(path));
  }

  // Jupyter's description of a file that was saved in this browser, or null.
  async saved(path) {
    const database = await this.contents.defaultDrive.storage;
    const file = await database.getItem(path);
    return file?.type === "directory" ? null : file;
  }

  async savedPaths() {
    const database = await this.contents.defaultDrive.storage;
    const paths = [];
    await database.iterate((file, path) => {
      if (file.type !== "directory") paths.push(path);
    });
    return paths.sort();
  }

  // The bytes of a file, saved here or else on the site. Null if there is none.
  async read(path) {
    const file = (await this.saved(path)) ?? (await this.contents.get(path, { content: true }).catch(() => null));
    return file && bytesOf(file);
  }

  async write(path, bytes) {
    await this.#makeFolders(path);
    const notebook = notebookIn(path, bytes);
    if (notebook) {
      await this.contents.save(path, { type: "notebook", format: "json", content: notebook });
    } else {
      const content = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
      await this.contents.save(path, { type: "file", format: "base64", content });
    }
    this.announce(path);
  }

  // Write under the first free name such as 02_ar1_restored.ipynb, unless one holds this already.
  async writeBeside(path, word, bytes) {
    for (let number = 1; ; number++) {
      const name = path.replace(/(\.[^./]*)?$/, `_${word}${number > 1 ? number : ""}$1`);
      const there = await this.read(name);
      if (!there) await this.write(name, bytes);
      if (!there || isSame(path, there, bytes)) return name;
    }
  }

  async #makeFolders(path) {
    const parts = path.split("/");
    for (let depth = 1; depth < parts.length; depth++) {
      const folder = parts.slice(0, depth).join("/");
      await this.contents.get(folder).catch(() => this.contents.save(folder, { type: "directory", format: "json" }));
    }
  }
}
