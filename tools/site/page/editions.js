// Carrying a student's cells into a corrected notebook. As in armaedu/course/editions.py, the id
// of a shipped cell is a hash of its source. A cell keeps its id when edited, so edits show.

const sourceOf = (cell) => [cell.source].flat().join("");
const isFromCourse = (cell) => /^[0-9a-f]{8}$/.test(cell.id);
export const textOf = (notebook) => JSON.stringify(notebook.cells.map(sourceOf).filter((source) => source.trim()));

async function hash(text) {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return new DataView(digest).getUint32(0).toString(16).padStart(8, "0");
}

// The cells that the student wrote or changed.
export async function ownCells({ cells }) {
  const own = new Set();
  for (const cell of cells.filter((cell) => sourceOf(cell).trim())) {
    const twins = cells.filter((other) => sourceOf(other) === sourceOf(cell)).length;
    // The hash also covers the cell's rank among equal ones, some of which may since be edited.
    const ids = await Promise.all(Array.from({ length: twins + 20 }, (_, n) => hash(`${n + 1}${sourceOf(cell)}`)));
    if (!ids.includes(cell.id)) own.add(cell);
  }
  return own;
}

// The new edition, with each of the student's cells where it was. An answer to a question that
// was itself corrected comes just after the new form of its cell.
export async function merged(mine, edition) {
  const own = await ownCells(mine);
  const kept = new Map(mine.cells.map((cell) => [cell.id, cell]));
  const slots = [[], ...edition.cells.map((cell) => [kept.get(cell.id) ?? cell])];
  let slot = 0;
  for (const cell of mine.cells) {
    const place = edition.cells.findIndex(({ id }) => id === cell.id);
    const next = edition.cells[slot];
    if (place >= 0) slot = place + 1;
    else if (isFromCourse(cell) && next && !kept.has(next.id)) slot++;
    if (place < 0 && own.has(cell)) slots[slot].push(isFromCourse(cell) ? { ...cell, id: crypto.randomUUID() } : cell);
  }
  return { ...edition, metadata: { ...mine.metadata, ...edition.metadata }, cells: slots.flat() };
}
