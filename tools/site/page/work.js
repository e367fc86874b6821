// The bar's buttons, which take a student's work out of this browser and bring it back.

import { notice, part } from "./bar.js";
import { HISTORY, historyBytes, readHistory, withCurrent } from "./history.js";
import { PROGRESS } from "./marks.js";
import { bringBack, courseFiles } from "./restore.js";
import { bytesOf } from "./storage.js";
import { unzip, zip } from "./zip.js";

const FOLDER = "armaedu-work";

// `action`, with any failure told in the bar.
export function reporting(action) {
  return () => action().catch((error) => notice("work", `That did not work: ${error.message}`));
}

export function download(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content]));
  link.download = name;
  link.click();
}

// `open` is the OpenDocument of this tab, if it has one.
export function offerWork(storage, open, afterRestoring = async () => {}) {
  part(".download").onclick = reporting(async () => {
    await open?.saveIfChanged();
    const files = await storage.alone(() => savedFiles(storage));
    if (!files.length) return notice("work", "You have saved nothing in this browser yet.");
    download(`${FOLDER}.zip`, zip(files));
    notice("work", `${FOLDER}.zip holds your notebooks, files and marks. Bring it back here in any browser, or unzip it and open the folder in the installed course.`);
  });

  part(".hand-in").onclick = reporting(async () => {
    const { context } = open;
    await context.save();
    download(context.path.split("/").at(-1), await storage.read(context.path));
  });

  const chooser = part("input");
  part(".restore").onclick = () => chooser.click();
  chooser.onchange = reporting(async () => {
    const [file] = chooser.files;
    chooser.value = "";
    notice("work", `Reading ${file.name}…`);
    const files = courseFiles(await unzip(file));
    await open?.saveIfChanged();
    const report = await storage.alone(() => bringBack(storage, files));
    await open?.catchUp();
    await afterRestoring();
    tellRestored(storage, file.name, report);
  });

  part(".hand-in").hidden = !open?.context.path.endsWith(".ipynb");
  for (const button of [".download", ".restore"]) part(button).disabled = false;
}

// The files for the zip. Their versions are noted, here and in the zip.
async function savedFiles(storage) {
  const history = readHistory(await storage.read(HISTORY));
  const files = [];
  for (const path of await storage.savedPaths()) {
    if (path === HISTORY) continue;
    const file = await storage.saved(path);
    const bytes = bytesOf(file);
    files.push({ name: `${FOLDER}/${path}`, bytes, modified: file.last_modified });
    if (path !== PROGRESS) history.set(path, await withCurrent(history.get(path) ?? [], path, bytes));
  }
  if (!files.length) return [];
  const bytes = historyBytes(history);
  await storage.write(HISTORY, bytes);
  return [...files, { name: `${FOLDER}/${HISTORY}`, bytes, modified: Date.now() }];
}

function tellRestored(storage, name, { changed, beside, clashed, failed, older }) {
  const sentences = [];
  if (changed.length) sentences.push(`Brought back ${changed.length} ${changed.length > 1 ? "files" : "file"}.`);
  else sentences.push(`${name} holds nothing newer than what is here.`);
  if (clashed.length) sentences.push(`In ${clashed.join(", ")} you changed a cell in both places. Both versions are there, one above the other.`);
  if (beside.length) sentences.push(`You had other work here under the same name, so see ${beside.join(", ")} (File ▸ Open).`);
  if (failed.length) sentences.push(`These could not be saved: ${failed.join(", ")}.`);

  const actions = {};
  if (older.length) {
    actions["Add its older versions as copies"] = reporting(async () => {
      const copies = [];
      for (const { path, bytes } of older) copies.push(await storage.writeBeside(path, "restored", bytes));
      notice("work", `Added ${copies.join(", ")} (File ▸ Open).`);
    });
  }
  notice("work", sentences.join(" "), actions);
}

// The Files page asks whether an upload is to overwrite a file. If it does, a copy is kept.
export function guardUploads(storage) {
  const { contents } = storage;
  const save = contents.save.bind(contents);
  contents.save = async (path, options) => {
    const startsUpload = options?.name && (options.chunk ?? 1) === 1;
    const file = startsUpload && (await storage.saved(path));
    if (file) {
      const copy = await storage.writeBeside(path, "before_upload", bytesOf(file));
      notice("work", `The file that was here before is kept as ${copy}.`);
    }
    return save(path, options);
  };
}
