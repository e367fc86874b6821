// Finding, for each cell of a student's notebook, the same cell in a new edition.
// This is armaedu/course/pairing.py in JavaScript; the reasons for the constants are there.

const PLACEHOLDER = "*Your answer: double-click here to write it.*";
export const NOTE = "update-";
const EXERCISE_ID = /practice\.(?!data\b)\w+\(\s*["']([^"'\n]+)["']/g;
const HEADING = /^#{1,4} +(.+)/gm;
const LABEL = /^#+ +(?:[0-9]+\. )?|\*\*\([a-z]\)\*\* */gm;
const MOST_TWINS = 40;
const ALIKE = 0.7;
const DISTINCTIVE = 12;
const SHORTEST_QUESTION = 6;

export const sourceOf = (cell) => [cell.source].flat().join("");
export const withoutLabels = (text) => text.replace(LABEL, "");
export const shareAny = (first, second) => [...first].some((item) => second.has(item));
const words = (text) => withoutLabels(text).toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const captured = (pattern, text) => [...text.matchAll(pattern)].map((match) => match[1]);

// The id of the first, second, ... shipped cell with this source.
export async function cellId(source, rank = 1) {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(`${rank}${source}`));
  return new DataView(digest).getUint32(0).toString(16).padStart(8, "0");
}

async function isHashOf(source, id) {
  if (id.length !== 8) return false;
  if ((await cellId(source)) === id) return true;
  const ids = await Promise.all(Array.from({ length: MOST_TWINS }, (_, index) => cellId(source, index + 1)));
  return ids.includes(id);
}

// Whether the student wrote or changed this cell.
export async function isOwn(cell) {
  const source = sourceOf(cell);
  return Boolean(source.trim()) && !(await isHashOf(source, (cell.id ?? "").replace(NOTE, "")));
}

// The question in a cell for a written answer: the lines that, with a blank, have its id.
async function questionIn(part) {
  if (!part.isOwn) return part.text.endsWith(PLACEHOLDER) ? part.text.slice(0, -PLACEHOLDER.length).trimEnd() : null;
  const lines = part.text.split("\n");
  for (let count = 0; count <= lines.length; count++) {
    const question = lines.slice(0, count).join("\n");
    if (await isHashOf(question ? `${question}\n\n${PLACEHOLDER}` : PLACEHOLDER, part.id)) return question;
  }
  return null;
}

// The last paragraph, which asks the question. Two questions may share all that is before.
function ending(text) {
  const paragraphs = text.split("\n\n");
  let last = paragraphs.pop();
  while (paragraphs.length && words(last).length < SHORTEST_QUESTION) last = `${paragraphs.pop()}\n\n${last}`;
  return last;
}

// Read each cell of a student's notebook, or of a new edition.
export async function partsOf(notebook, isEdition = false) {
  const parts = [];
  let section = { title: "", marks: new Set(["title "]) };
  let after = "";
  let textAbove = "";
  for (const cell of notebook.cells) {
    const part = { cell, id: cell.id ?? "", text: sourceOf(cell), question: null, wording: "" };
    part.isOwn = !isEdition && (await isOwn(cell));
    part.isFromCourse = /^[0-9a-f]{8}$/.test(part.id);
    part.isText = cell.cell_type === "markdown";
    part.exercises = cell.cell_type === "code" ? captured(EXERCISE_ID, part.text) : [];
    if (part.isFromCourse && part.isText) {
      part.question = await questionIn(part);
      if (part.question !== null) part.wording = ending(part.question || textAbove);
      textAbove = part.question ?? part.text;
      for (const title of captured(HEADING, textAbove)) {
        section = { title: title.trim(), marks: new Set([`title ${words(`# ${title}`).join(" ")}`]) };
        after = "";
      }
    }
    part.isAnswer = part.exercises.length > 0 || part.question !== null;
    part.section = section;
    part.after = after;
    if (part.isFromCourse) {
      for (const id of part.exercises) section.marks.add(id);
      after = part.exercises.at(-1) ?? after;
      if (!isEdition || words(part.text.replaceAll(PLACEHOLDER, "")).length >= DISTINCTIVE) section.marks.add(part.id);
    }
    parts.push(part);
  }
  return parts;
}

// The share of words that two texts have in common, from 0 to 1 (Dice's coefficient).
function likeness(first, second) {
  const [one, other] = [new Set(words(first)), new Set(words(second))];
  const common = [...one].filter((word) => other.has(word));
  return (2 * common.length) / Math.max(one.size + other.size, 1);
}

// How sure it is that two cells with no exercise id are the same. Below ALIKE, they are not.
function score(old, fresh) {
  if (!shareAny(old.section.marks, fresh.section.marks)) return 0;
  if (old.question !== null) return likeness(old.wording, fresh.wording);
  if (old.id === fresh.id) return 2;
  return old.isText && fresh.isText ? likeness(old.text, fresh.text) : 0;
}

function isAsStrong(one, other) {
  return one.value === other.value ? one.followsSame >= other.followsSame : one.value > other.value;
}

// A map to the cell of the edition, for each of `mine` that has one. Where there is doubt, it has none.
export function pairs(mine, edition) {
  const found = new Map();
  const candidates = [];
  for (const old of mine) {
    if (old.exercises.length) {
      const homes = edition.filter((fresh) => shareAny(fresh.exercises, new Set(old.exercises)));
      if (homes.length) found.set(old, homes.find((fresh) => fresh.id === old.id) ?? homes[0]);
    } else if (old.isFromCourse) {
      for (const fresh of edition) {
        const value = score(old, fresh);
        if (value >= ALIKE) candidates.push({ old, fresh, value, followsSame: old.after === fresh.after });
      }
    }
  }
  for (const pair of candidates) {
    const rivals = candidates.filter((other) => other !== pair && (other.old === pair.old || other.fresh === pair.fresh));
    if (!rivals.some((rival) => isAsStrong(rival, pair))) found.set(pair.old, pair.fresh);
  }
  return found;
}
