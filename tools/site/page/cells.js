// Comparing the cells of two copies of one notebook, and making one notebook of the two.

const OTHER_VERSION = "An earlier version of the next cell, from another tab or browser:";

// A file may hold a text as a list of its lines.
export const joined = (text) => [text].flat().join("");

export function words(cell) {
  return `${cell.cell_type}\n${joined(cell.source)}`;
}

// A cell's words with what it shows, in a form that does not depend on who saved it.
export function wordsAndOutputs(cell) {
  const shown = [];
  for (const output of cell.outputs ?? []) {
    const data = output.data ?? {};
    const contents = [output.text, output.evalue, data["text/plain"], data["text/html"], data["image/png"]];
    shown.push(contents.map((content) => joined(content).trim()));
  }
  return words(cell) + JSON.stringify(shown);
}

export const byId = (notebook) => new Map(notebook.cells.map((cell) => [cell.id, cell]));

// Cells are paired by id, and a notebook in an older format has none.
export function hasIds(notebook) {
  return Boolean(notebook) && notebook.cells.every((cell) => cell.id) && byId(notebook).size === notebook.cells.length;
}

// When both copies changed one cell, both versions stay. The newer is last, so that it is marked last.
export function bothVersions(older, newer) {
  const label = older.cell_type === "code" ? `# ${OTHER_VERSION}\n` : `*${OTHER_VERSION}*\n\n`;
  return [{ ...older, id: crypto.randomUUID(), source: label + joined(older.source) }, newer];
}

// The ids of both notebooks, in the order of the first. One that only the second has follows its neighbour.
export function orderOf(first, second) {
  const ids = first.cells.map((cell) => cell.id);
  let place = 0;
  for (const { id } of second.cells) {
    if (ids.includes(id)) {
      place = ids.indexOf(id) + 1;
    } else {
      ids.splice(place, 0, id);
      place += 1;
    }
  }
  return ids;
}

// The cells of an open notebook, `mine`, with the changes that made `theirs` out of `base`.
// Returns them, and the number of cells that both had changed.
export function withChanges(base, mine, theirs) {
  const [before, here, there] = [base, mine, theirs].map(byId);
  const sharedOrder = (notebook) => [...byId(notebook).keys()].filter((id) => before.has(id) && here.has(id) && there.has(id));
  const theyMovedCells = sharedOrder(theirs).join() !== sharedOrder(base).join();
  const cells = [];
  let clashes = 0;
  for (const id of theyMovedCells ? orderOf(theirs, mine) : orderOf(mine, theirs)) {
    const [old, my, their] = [before.get(id), here.get(id), there.get(id)];
    const isEdited = (cell) => !old || words(cell) !== words(old);
    if (!my || !their) {
      // One side added the cell, or deleted it. An edit counts for more than a deletion.
      if (isEdited(my ?? their)) cells.push(my ?? their);
    } else if (words(my) === words(their)) {
      const onlyTheyRanIt = old && wordsAndOutputs(my) === wordsAndOutputs(old) && wordsAndOutputs(their) !== wordsAndOutputs(old);
      cells.push(onlyTheyRanIt ? their : my);
    } else if (isEdited(my) && isEdited(their)) {
      cells.push(...bothVersions(their, my));
      clashes += 1;
    } else {
      cells.push(isEdited(my) ? my : their);
    }
  }
  return { cells, clashes };
}
