// Which of two copies of a file is the newer, told without a clock.
//
// Each download notes the version of each file in a list that travels in the zip. A version holds
// a hash of each cell. If the other copy was made from a version that had this very cell, then the
// other copy's cell is the newer.

import { words, wordsAndOutputs } from "./cells.js";
import { decode, encode, notebookIn } from "./storage.js";

export const HISTORY = ".armaedu-history.json";
const VERSIONS_KEPT = 50; // of each file; with none in common, both copies of a changed cell are kept
const HASH_BYTES = 6;

export async function hash(content) {
  const digest = await crypto.subtle.digest("SHA-256", typeof content === "string" ? encode(content) : content);
  const bytes = new Uint8Array(digest, 0, HASH_BYTES);
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function hashesOfCells(notebook) {
  return Promise.all(notebook.cells.flatMap((cell) => [hash(words(cell)), hash(wordsAndOutputs(cell))]));
}

// A Map from each path to its versions, oldest first. A list that is absent or damaged has none.
export function readHistory(bytes) {
  try {
    const entries = Object.entries(JSON.parse(decode(bytes)));
    return new Map(entries.filter(([, versions]) => versions.every(({ id, hashes }) => id && Array.isArray(hashes))));
  } catch {
    return new Map();
  }
}

export function historyBytes(history) {
  const entries = [...history].map(([path, versions]) => [path, versions.slice(-VERSIONS_KEPT)]);
  return encode(JSON.stringify(Object.fromEntries(entries)));
}

// The versions, ending in the file as it is now. An id covers the version before, as in git.
export async function withCurrent(versions, path, bytes) {
  const notebook = notebookIn(path, bytes);
  const hashes = notebook ? await hashesOfCells(notebook) : [await hash(bytes)];
  const last = versions.at(-1);
  if (last?.hashes.join() === hashes.join()) return versions;
  return [...versions, { id: await hash(`${last?.id} ${hashes}`), hashes }];
}

// What each side knew of the other, as sets of hashes, and the versions of both.
export function compare(myVersions, theirVersions) {
  const myIds = new Set(myVersions.map(({ id }) => id));
  const common = theirVersions.findLast(({ id }) => myIds.has(id));
  const hashesIn = (versions) => new Set(versions.flatMap(({ hashes }) => hashes));
  return {
    isKnown: common === theirVersions.at(-1),
    iKnew: hashesIn(common ? [common] : myVersions),
    theyKnew: hashesIn(common ? [common] : theirVersions),
    versions: [...myVersions, ...theirVersions.filter(({ id }) => !myIds.has(id))],
  };
}
