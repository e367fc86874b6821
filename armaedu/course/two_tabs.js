// Saving a notebook in JupyterLab without losing what another tab saved.
//
// Jupyter saves a whole notebook, and asks "Overwrite or Revert" if the file has changed. Here
// saves take turns, and each first takes in the cells that were changed elsewhere.

import { byId, hasIds, showCells, withChanges } from "./cells.js";

while (!window.jupyterapp) await new Promise((resume) => setTimeout(resume, 100));
const app = window.jupyterapp;
const { contents } = app.serviceManager;
const guarded = new WeakSet();

const version = (file) => file.hash ?? file.last_modified;
const warn = (message) => app.commands.execute("apputils:notify", { message, type: "warning", options: { autoClose: false } });

// A browser has locks only at localhost or an https address.
const alone = (task) => (navigator.locks ? navigator.locks.request("armaedu files", task) : task());

// A cell that JupyterLab adds has a long id, so a new short one means that an update wrote the file.
function isNewEdition(base, theirs) {
  const known = byId(base);
  return theirs.cells.some(({ id }) => id.length === 8 && !known.has(id));
}

// Save under the first free name such as 02_ar1_unsaved.ipynb.
async function saveBeside(path, notebook) {
  for (let number = 1; ; number++) {
    const name = path.replace(/(\.ipynb)?$/, `_unsaved${number > 1 ? number : ""}.ipynb`);
    if (await contents.get(name, { content: false }).catch(() => null)) continue;
    await contents.save(name, { type: "notebook", format: "json", content: notebook });
    return name;
  }
}

function guard({ context, content }) {
  const { model } = context;
  const save = context.save.bind(context);
  const revert = context.revert.bind(context);
  let base = model.toJSON(); // the notebook as this tab last loaded or saved it

  async function reload() {
    await revert();
    base = model.toJSON();
  }

  async function takeIn() {
    const header = await contents.get(context.path, { content: false, hash: true }).catch(() => null);
    if (!header || version(header) === version(context.contentsModel)) return;
    const file = await contents.get(context.path, { type: "notebook", content: true, hash: true });
    const [mine, theirs] = [model.toJSON(), file.content];
    if ([base, mine, theirs].every(hasIds) && !isNewEdition(base, theirs)) {
      const wasDirty = model.dirty;
      const { cells, clashes } = withChanges(base, mine, theirs);
      showCells(model.sharedModel, mine.cells, cells);
      model.dirty = wasDirty || clashes > 0;
      base = theirs;
      context._updateContentsModel({ ...file, content: null });
      if (clashes) warn("A cell was changed both here and in another tab. Both versions are kept, one above the other.");
    } else {
      const hasUnsavedText = JSON.stringify(mine.cells.map(({ source }) => source)) !== JSON.stringify(base.cells.map(({ source }) => source));
      if (hasUnsavedText) warn(`This notebook was replaced on the disk. What you had here is in ${await saveBeside(context.path, mine)}.`);
      content.mode = "command"; // or the first cell would open for editing
      await reload();
    }
  }

  context.revert = () => alone(reload);
  context.save = () =>
    alone(async () => {
      await takeIn().catch(console.warn); // if that fails, Jupyter asks what to do
      const saving = model.toJSON();
      await save();
      base = saving;
    });
}

function guardOpenNotebooks() {
  for (const panel of [...app.shell.widgets("main")]) {
    const { context } = panel;
    // Without this private method, Jupyter's own question appears as usual.
    if (!context?._updateContentsModel || !context.model.cells || guarded.has(context)) continue;
    guarded.add(context);
    context.ready.then(() => guard(panel));
  }
}

app.shell.currentChanged.connect(guardOpenNotebooks);
app.restored.then(guardOpenNotebooks);
guardOpenNotebooks();
