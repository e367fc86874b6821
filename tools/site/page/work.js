// The student's files, which JupyterLite keeps in the browser, on top of those of the site.

import { ownCells, textOf } from "./editions.js";
import { unzip, zip } from "./zip.js";

const FOLDER = "armaedu-work";
const PROGRESS = "armaedu-progress.txt";
const INSTALLED_KERNEL = { name: "python3", display_name: "Python 3", language: "python" };

export const published = (path) => fetch(new URL(`../${path}`, import.meta.url), { cache: "no-cache" }).then((response) => response.json());
const encode = (text) => new TextEncoder().encode(text);
const decode = (bytes) => new TextDecoder().decode(bytes);

function bytesOf({ type, format, content }) {
  if (format === "base64") return Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
  if (format === "text") return encode(content);
  if (type === "notebook") content = { ...content, metadata: { ...content.metadata, kernelspec: INSTALLED_KERNEL } };
  return encode(`${JSON.stringify(content, null, 1)}\n`);
}

function notebookIn(path, bytes) {
  try {
    const notebook = path.endsWith(".ipynb") && JSON.parse(decode(bytes));
    return notebook.cells.every((cell) => "source" in cell) ? notebook : null;
  } catch {
    return null;
  }
}

export class Work {
  constructor(contents) {
    this.contents = contents;
  }

  read = (path) => this.contents.get(path, { content: true }).then(bytesOf, () => null);

  async write(path, bytes) {
    const parts = path.split("/");
    for (let depth = 1; depth < parts.length; depth++) {
      const folder = parts.slice(0, depth).join("/");
      await this.contents.get(folder).catch(() => this.contents.save(folder, { type: "directory", format: "json" }));
    }
    const notebook = notebookIn(path, bytes);
    if (notebook) return this.contents.save(path, { type: "notebook", format: "json", content: notebook });
    const content = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    return this.contents.save(path, { type: "file", format: "base64", content });
  }

  // Write under the first free name such as 02_ar1_restored.ipynb, unless one holds this already.
  async writeBeside(path, word, bytes) {
    for (let n = 1; ; n++) {
      const name = path.replace(/(\.[^./]*)?$/, `_${word}${n > 1 ? n : ""}$1`);
      const there = await this.read(name);
      if (!there) await this.write(name, bytes);
      if (!there || isSame(path, there, bytes)) return name;
    }
  }

  // The paths of the files that were saved in this browser.
  async saved(folder = "", onSite = true) {
    const listed = onSite ? await published(`api/contents/${folder && `${folder}/`}all.json`).catch(() => null) : null;
    const paths = [];
    for (const item of (await this.contents.get(folder, { content: true })).content) {
      const original = listed?.content.find(({ path }) => path === item.path);
      if (item.type === "directory") paths.push(...(await this.saved(item.path, Boolean(original))));
      else if (item.last_modified !== original?.last_modified) paths.push(item.path);
    }
    return paths;
  }

  async pack() {
    const files = [];
    for (const path of await this.saved()) files.push([`${FOLDER}/${path}`, bytesOf(await this.contents.get(path, { content: true }))]);
    return { count: files.length, file: new File([zip(files)], `${FOLDER}.zip`) };
  }

  // Take in a zip of a course folder. Nothing that the student wrote here is overwritten.
  async bringBack(file) {
    let files = await unzip(file).catch(() => {
      throw new Error(`${file.name} is not a zip file, or is damaged. Choose the ${FOLDER}.zip that you downloaded.`);
    });
    files = files.map(([name, bytes]) => [name.split(/[\\/]/), bytes]).filter(([parts]) => parts.every((part) => part && !/^(\.|__)/.test(part)));
    const top = files[0]?.[0][0];
    const wrapped = !["lectures", "exercises"].includes(top) && files.every(([parts]) => parts.length > 1 && parts[0] === top);
    const [done, beside] = [[], []];
    for (const [parts, bytes] of files) {
      const path = parts.slice(wrapped ? 1 : 0).join("/");
      const here = await this.read(path);
      if (here && isSame(path, here, bytes)) continue;
      if (here && path === PROGRESS) await this.write(path, encode(`${decode(bytes).trimEnd()}\n${decode(here)}`)); // the last mark counts
      else if (!here || (await isUntouched(path, here))) await this.write(path, bytes);
      else if (await isUntouched(path, bytes)) continue;
      else beside.push(await this.writeBeside(path, "restored", bytes));
      done.push(path);
    }
    return { done, beside };
  }
}

function isSame(path, a, b) {
  const [first, second] = [notebookIn(path, a), notebookIn(path, b)];
  return first && second ? textOf(first) === textOf(second) : a.length === b.length && a.every((byte, i) => byte === b[i]);
}

async function isUntouched(path, bytes) {
  const notebook = notebookIn(path, bytes);
  return Boolean(notebook) && !(await ownCells(notebook)).size;
}
