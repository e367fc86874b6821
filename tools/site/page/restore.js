// "Bring it back": taking in a zip of a course folder. The newest work wins, and no answer is lost.

import { bothVersions, byId, hasIds, orderOf, words, wordsAndOutputs } from "./cells.js";
import { merged, ownCells, textOf } from "./editions.js";
import { HISTORY, compare, hash, hashesOfCells, historyBytes, readHistory, withCurrent } from "./history.js";
import { PROGRESS, joinLogs } from "./marks.js";
import { bytesOf, currentEdition, decode, encode, isSame, notebookBytes, notebookIn } from "./storage.js";

const PARTS = ["lectures", "exercises", "revision", "homework"];
const isHidden = (name) => /^(\.|__|$)/.test(name);

// The zip's files with their paths in the course, without the folder that wraps them all.
export function courseFiles(entries) {
  const files = [];
  for (const entry of entries) {
    const parts = entry.name.split(/[\\/]/);
    if (parts.every((part) => !isHidden(part) || part === HISTORY)) files.push({ ...entry, parts });
  }
  const top = files[0]?.parts[0];
  const isWrapped = !PARTS.includes(top) && files.every(({ parts }) => parts.length > 1 && parts[0] === top);
  return files.map((file) => ({ ...file, path: file.parts.slice(isWrapped ? 1 : 0).join("/") }));
}

// Returns lists: the paths that changed, the copies put beside a file, the notebooks in which a cell
// now has two versions, the paths that could not be written, and the files that are older than ours.
export async function bringBack(storage, files) {
  const report = { changed: [], beside: [], clashed: [], failed: [], older: [] };
  const myHistory = readHistory(await storage.read(HISTORY));
  const theirHistory = readHistory(files.find(({ path }) => path === HISTORY)?.bytes);
  for (const file of files.filter(({ path }) => path !== HISTORY)) {
    const { path, bytes } = file;
    try {
      if (path === PROGRESS) {
        await takeMarks(storage, file, report);
        continue;
      }
      const theirVersions = await withCurrent(theirHistory.get(path) ?? [], path, bytes);
      const known = compare(myHistory.get(path) ?? [], theirVersions);
      const take = hasIds(notebookIn(path, bytes)) ? takeNotebook : takeFile;
      await take(storage, { ...file, wasSavedOnSite: theirHistory.has(path) }, known, report);
      myHistory.set(path, known.versions);
    } catch (error) {
      console.warn(error);
      report.failed.push(path);
    }
  }
  await storage.write(HISTORY, historyBytes(myHistory));
  return report;
}

async function takeMarks(storage, { path, bytes }, report) {
  const here = decode((await storage.read(path)) ?? new Uint8Array());
  const log = joinLogs(here, decode(bytes));
  if (log === here) return;
  await storage.write(path, encode(log));
  report.changed.push(path);
}

// A file that is not made of cells is taken whole, or else put beside ours.
async function takeFile(storage, file, known, report) {
  const { path, bytes } = file;
  const here = await storage.read(path);
  if (here && isSame(path, here, bytes)) return;
  const isSaved = Boolean(await storage.saved(path));
  if (!here || (!isSaved && file.wasSavedOnSite)) {
    await storage.write(path, bytes);
  } else if (known.isKnown) {
    report.older.push(file);
    return;
  } else if (known.theyKnew.has(await hash(here))) {
    await storage.write(path, bytes);
  } else {
    report.beside.push(await storage.writeBeside(path, "restored", bytes));
  }
  report.changed.push(path);
}

async function takeNotebook(storage, file, known, report) {
  const { path, bytes } = file;
  const edition = await currentEdition(path);
  const saved = await storage.saved(path);
  let theirs = notebookIn(path, bytes);
  const hasWork = (await ownCells(theirs)).size > 0;
  if (!saved && (hasWork || !edition)) {
    await storage.write(path, bytes);
    report.changed.push(path);
    return;
  }

  const here = saved ? notebookIn(path, bytesOf(saved)) : edition;
  if (!hasIds(here)) return takeFile(storage, file, known, report);
  let mine = here;
  if (edition && !isSameEdition(mine, theirs)) {
    if (!hasWork && textOf(theirs) !== textOf(edition)) return; // an old edition, with nothing written in it
    // Only cells of one edition can be paired.
    if (!isSameEdition(mine, edition)) mine = await merged(mine, edition);
    if (!isSameEdition(theirs, edition)) theirs = await merged(theirs, edition);
  }
  for (const stock of edition ? await hashesOfCells(edition) : []) {
    known.iKnew.add(stock);
    known.theyKnew.add(stock);
  }

  const isZipLater = !saved || file.modified > Date.parse(saved.last_modified);
  const { cells, clashes } = await newestCells(mine, theirs, known, isZipLater);
  const notebook = { ...mine, cells };
  if (JSON.stringify(cells.map(wordsAndOutputs)) === JSON.stringify(mine.cells.map(wordsAndOutputs))) {
    if (hasWork && textOf(theirs) !== textOf(mine)) report.older.push(file);
    return;
  }
  await storage.write(path, notebookBytes(notebook));
  report.changed.push(path);
  if (clashes) report.clashed.push(path);
}

function isSameEdition(first, second) {
  return first.metadata?.armaedu_edition === second.metadata?.armaedu_edition;
}

// The newer of each pair of cells. What a student wrote never gives way to a blank or absent cell.
async function newestCells(mine, theirs, known, isZipLater) {
  const own = new Set([...(await ownCells(mine)), ...(await ownCells(theirs))]);
  const [here, there] = [byId(mine), byId(theirs)];
  const myWords = new Set(mine.cells.map(words));

  // The newer cell when they are compared by `aspect`, or null if both have changed.
  async function newer(my, their, aspect) {
    const isMineOld = known.theyKnew.has(await hash(aspect(my)));
    const isTheirsOld = known.iKnew.has(await hash(aspect(their)));
    if (isMineOld !== isTheirsOld) return isMineOld ? their : my;
    return known.isKnown ? my : null;
  }

  const cells = [];
  let clashes = 0;
  for (const id of orderOf(mine, theirs)) {
    const [my, their] = [here.get(id), there.get(id)];
    if (!their) {
      cells.push(my);
    } else if (!my) {
      if (own.has(their) && !myWords.has(words(their))) cells.push(their);
    } else if (words(my) === words(their)) {
      const bySaving = isZipLater ? their : my;
      cells.push((await newer(my, their, wordsAndOutputs)) ?? bySaving);
    } else if (!own.has(my) || !own.has(their)) {
      cells.push(own.has(their) ? their : my);
    } else {
      const cell = known.isKnown ? my : await newer(my, their, words);
      if (cell) {
        cells.push(cell);
      } else {
        cells.push(...(isZipLater ? bothVersions(my, their) : bothVersions(their, my)));
        clashes += 1;
      }
    }
  }
  return { cells, clashes };
}
