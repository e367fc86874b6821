// The rule for updates: a new edition of a notebook, with the student's cells in it.
// This is armaedu/course/merging.py in JavaScript. tests/course/test_merging.py runs both.

import { NOTE, cellId, isOwn, pairs, partsOf, shareAny, sourceOf, withoutLabels } from "./pairing.js";

const UNPLACED =
  "## Your work that could not be placed\n\n" +
  "The questions or text that these cells belonged to were removed, or changed too much to be " +
  "recognised. Move a cell to where it belongs, or delete it.";
const CHANGES =
  "**This is a new edition, with your work in it.** " +
  "Where a question has changed, read it again and run your answer again.";
const KEPT = "kept-";

export const textOf = (notebook) => JSON.stringify(notebook.cells.map(sourceOf).filter((source) => source.trim()));

// The cells that the student wrote or changed.
export async function ownCells({ cells }) {
  const own = new Set();
  for (const cell of cells) {
    if (await isOwn(cell)) own.add(cell);
  }
  return own;
}

// The new edition with the work in `mine`. Neither is changed.
export async function merged(mine, edition) {
  const [oldParts, newParts] = [await partsOf(mine), await partsOf(edition, true)];
  const slots = new Map(newParts.map((part) => [part, { cell: part.cell, isFilled: false, before: [], after: [] }]));
  const unplaced = await carry(oldParts, slots);

  const cells = [...slots.values()].flatMap((slot) => [...slot.before, slot.cell, ...slot.after]);
  if (unplaced.length) cells.push(await labelled(NOTE, UNPLACED), ...unplaced);
  if (cells.length > slots.size || [...slots.values()].some((slot) => slot.isFilled)) {
    const hasTitle = newParts[0]?.isText && newParts[0].text.startsWith("# ");
    const text = changes(oldParts, newParts);
    if (text) cells.splice(hasTitle ? 1 : 0, 0, await labelled(NOTE, text));
  }
  return { ...edition, metadata: { ...mine.metadata, ...edition.metadata }, cells: await withUniqueIds(cells) };
}

// Put each cell that the student wrote or changed into a slot. Return those that have none.
async function carry(parts, slots) {
  const homes = pairs(parts, [...slots.keys()]);
  const unplaced = [];
  let named = null;
  let isUnplacedAlready = false;
  for (const [index, part] of parts.entries()) {
    isUnplacedAlready ||= part.id.startsWith(NOTE) && part.text.startsWith("## ");
    const slot = slots.get(homes.get(part));
    if (!part.isOwn) {
      if (slot && !slot.isFilled) slot.cell = withMetadata(slot.cell, part.cell);
    } else if (slot) {
      await fill(slot, homes.get(part), part);
    } else {
      const place = isUnplacedAlready ? null : beside(parts, index, homes, slots);
      if (!place && part.section.title && part.section !== named && !isUnplacedAlready) {
        unplaced.push(await labelled(KEPT, `*From “${part.section.title}”:*`));
        named = part.section;
      }
      (place ?? unplaced).push(await kept(part.cell));
    }
  }
  return unplaced;
}

// Put a student's cell in place of the edition's, or after it if that would hide a change.
async function fill(slot, fresh, old) {
  let { cell, text } = old;
  if (old.question !== null) {
    const answer = old.text.slice(old.question.length).replace(/^\n+|\n+$/g, "");
    text = fresh.question ? `${fresh.question}\n\n${answer}` : answer;
    cell = { ...cell, source: answer };
  }
  if ([slot.cell, ...slot.after].map(sourceOf).includes(text)) return;
  const canReplace = old.question !== null || old.id === fresh.id || hasGivenLines(old, fresh);
  if (canReplace && !slot.isFilled) {
    slot.before.push(...slot.after.splice(0)); // those cells came first
    slot.cell = { ...cell, id: fresh.id, source: text, metadata: withMetadata(fresh.cell, cell).metadata };
    slot.isFilled = true;
  } else {
    slot.after.push(await kept(cell));
  }
}

// Whether an answer has every line of the edition's cell, apart from the blanks.
function hasGivenLines(old, fresh) {
  const linesOf = (part) => part.text.split("\n").map((line) => line.trim());
  const isBlank = (line) => !line || line.includes("...") || line.includes("# your code here");
  return old.exercises.length > 0 && linesOf(fresh).every((line) => isBlank(line) || linesOf(old).includes(line));
}

// Where a cell goes that is not in the edition, going by its neighbours. Null if unknown.
function beside(parts, index, homes, slots) {
  const part = parts[index];
  if (part.isAnswer || (part.isFromCourse && part.isText)) return null; // it has a question of its own, which is gone
  const above = parts.slice(0, index).filter((other) => other.isFromCourse);
  if (!above.length) return [...slots.values()][0]?.before ?? null;
  if (!above.at(-1).isAnswer) {
    const below = parts.slice(index + 1).find((other) => other.isFromCourse && (other.exercises.length || other.isText));
    if (below?.exercises.length) return slots.get(homes.get(below))?.before ?? null; // this is working for that answer
  }
  // Only code that has changed may be passed over.
  const anchor = above.findLast((other) => homes.has(other) || other.isAnswer || other.isText);
  return slots.get(homes.get(anchor))?.after ?? null;
}

// The text of the note that lists the new and the changed questions. Empty if none is due.
function changes(mine, edition) {
  const unchanged = new Set();
  for (const [old, fresh] of pairs(mine, edition)) {
    if (isUnchanged(old, fresh)) unchanged.add(fresh);
  }
  const isSheet = edition.some((part) => part.isAnswer);
  const listed = { New: [], Changed: [] };
  for (const section of new Set(edition.map((part) => part.section))) {
    const inside = edition.filter((part) => part.section === section);
    const isQuestion = inside.some((part) => part.isAnswer);
    if (section.title && isQuestion === isSheet && !inside.every((part) => unchanged.has(part))) {
      const kind = mine.some((old) => shareAny(section.marks, old.section.marks)) ? "Changed" : "New";
      listed[kind].push(`- ${kind}: ${section.title}`);
    }
  }
  const lines = [...listed.New, ...listed.Changed];
  if (lines.length) return [CHANGES, "", ...lines].join("\n");
  return mine.find((old) => old.id.startsWith(NOTE) && !old.isOwn && old.text.startsWith(CHANGES))?.text ?? "";
}

// Whether the course's text is the same in both, but for the number of a question or part.
function isUnchanged(old, fresh) {
  if (old.question !== null && fresh.question !== null) return withoutLabels(old.question) === withoutLabels(fresh.question);
  return old.id === fresh.id || withoutLabels(old.text) === withoutLabels(fresh.text);
}

// The edition's cell, with the tags and other metadata that only the student's has.
function withMetadata(cell, old) {
  const metadata = { ...old.metadata, ...cell.metadata };
  const tags = [...(cell.metadata?.tags ?? []), ...(old.metadata?.tags ?? [])];
  if (tags.length) metadata.tags = [...new Set(tags)];
  return { ...cell, metadata };
}

async function labelled(prefix, text) {
  return { cell_type: "markdown", metadata: {}, source: text, id: prefix + (await cellId(text)) };
}

// The cell, with an id that cannot be taken for one of the course's or an update's.
async function kept(cell) {
  const id = cell.id ?? "";
  return { ...cell, id: id.length <= 8 || id.startsWith(NOTE) ? KEPT + (await cellId(sourceOf(cell))) : id };
}

async function withUniqueIds(cells) {
  const unique = new Map();
  for (const cell of cells) {
    let id = cell.id ?? "";
    while (!id || unique.has(id)) id = KEPT + (await cellId(id));
    unique.set(id, { ...cell, id });
  }
  return [...unique.values()];
}
