// Saving the document that is open in this tab, without ever losing what another tab saved.
//
// Jupyter saves a whole document, and asks "Overwrite or Revert" if the file has changed. Here
// saves take turns, and each first takes in the cells that were changed elsewhere.

import { notice } from "./bar.js";
import { hasIds, showCells, withChanges } from "./cells.js";
import { bytesOf, isSame, notebookIn, encode } from "./storage.js";

const SAVE_AFTER = 1000; // ms without a change; a student expects a web page to save by itself

export class OpenDocument {
  #base; // the notebook as this tab last loaded or saved it
  #seen; // the time at which that was saved
  #jupyterSave;
  #jupyterRevert;

  constructor(context, storage) {
    this.context = context;
    this.storage = storage;
    this.#noteLoaded();
    this.#jupyterSave = context.save.bind(context);
    this.#jupyterRevert = context.revert.bind(context);
    context.save = () => storage.alone(() => this.#save());
    context.revert = () => storage.alone(() => this.#reload());

    const restoreCheckpoint = context.restoreCheckpoint.bind(context);
    context.restoreCheckpoint = async (id) => {
      const copy = await storage.writeBeside(context.path, "before_revert", this.#bytes());
      await restoreCheckpoint(id);
      notice("work", `What you had before this step is kept as ${copy}.`);
    };

    storage.listen((path) => path === context.path && this.catchUp());
    this.#saveAfterChanges();
  }

  // Show what was saved elsewhere.
  catchUp() {
    return this.storage.alone(() => this.#takeIn());
  }

  async saveIfChanged() {
    await this.storage.alone(() => (this.context.model.dirty ? this.#save() : this.#takeIn()));
  }

  // Replace the notebook by `await change(notebook)`. What is typed in the meantime is kept.
  rewrite(change) {
    return this.storage.alone(async () => {
      await this.#save();
      const changed = await change(structuredClone(this.#base));
      await this.storage.write(this.context.path, encode(JSON.stringify(changed)));
      this.#seen = null;
      await this.#takeIn();
    });
  }

  #bytes() {
    return encode(this.context.model.toString());
  }

  #noteLoaded() {
    this.#base = notebookIn(this.context.path, this.#bytes());
    this.#seen = this.context.contentsModel.last_modified;
  }

  async #reload() {
    await this.#jupyterRevert();
    this.#noteLoaded();
  }

  async #save() {
    const { context, storage } = this;
    await this.#takeIn();
    context.lastModifiedCheckMargin = Infinity; // nothing is left for Jupyter to ask about
    await this.#jupyterSave();
    const file = await storage.saved(context.path);
    this.#base = file.type === "notebook" && file.format === "json" ? file.content : null;
    this.#seen = file.last_modified;
    storage.announce(context.path);
  }

  async #takeIn() {
    const { path, model } = this.context;
    const file = await this.storage.saved(path);
    if (!file || file.last_modified === this.#seen) return;
    const bytes = bytesOf(file);
    const theirs = notebookIn(path, bytes);
    const mine = notebookIn(path, this.#bytes());

    if ([this.#base, mine, theirs].every(hasIds)) {
      const wasDirty = model.dirty;
      const { cells, clashes } = withChanges(this.#base, mine, theirs);
      showCells(model.sharedModel, mine.cells, cells);
      const edition = theirs.metadata?.armaedu_edition;
      if (edition !== this.#base.metadata?.armaedu_edition) model.setMetadata("armaedu_edition", edition);
      model.dirty = wasDirty || clashes > 0;
      this.#base = theirs;
      if (clashes) notice("work", "A cell was changed both here and in another tab. Both versions are kept, one above the other.");
    } else if (!model.dirty) {
      await this.#reload();
    } else if (!isSame(path, bytes, this.#bytes())) {
      const copy = await this.storage.writeBeside(path, "other_tab", bytes);
      notice("work", `This file was also changed in another tab. That version is kept as ${copy}.`);
    }
    this.#seen = file.last_modified;
  }

  #saveAfterChanges() {
    const { model } = this.context;
    const save = () => this.saveIfChanged().catch(console.warn); // Jupyter shows a failure itself
    let timer;
    const saveSoon = () => {
      clearTimeout(timer);
      timer = setTimeout(save, SAVE_AFTER);
    };
    model.contentChanged.connect(saveSoon);
    model.stateChanged.connect(saveSoon); // an explorer that is moved changes no content
    document.addEventListener("visibilitychange", save);
    saveSoon();

    // Once there is work, ask the browser not to discard it when space is short.
    let asked;
    document.addEventListener("input", ({ target }) => {
      if (target.matches(".cm-content")) asked ??= navigator.storage?.persist();
    });
  }
}
