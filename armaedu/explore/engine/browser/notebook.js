// An explorer's place in a notebook. The file only ever holds a still picture, since a widget with
// no kernel is an error. The kernel remembers the cell, and after a reload of the page the explorer
// puts itself back there.

/* global changed, viewReader, snapshot, STILL_WIDTH */
/* exported Notebook, IMPORT, REOPENING */

const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";
const HARMLESS_TYPES = ["text/plain", "image/png", WIDGET_VIEW];
const IMPORT = "import armaedu as ae";
const REOPENING = "# To come back to this picture:\n";

const textOf = (data) => [data?.["text/plain"] ?? ""].flat().join("");
const isHarmless = (data) => Object.keys(data ?? {}).every((type) => HARMLESS_TYPES.includes(type));

// The code that is saved under the picture.
function savedCode({ recreate, code }) {
  const parts = [];
  if (recreate) parts.push(`${REOPENING}${IMPORT}\n${recreate}`);
  if (code) parts.push(code);
  return parts.join("\n\n");
}

class Notebook {
  constructor(model, jupyter, view = viewReader(model)) {
    this.model = model;
    this.jupyter = jupyter;
    this.about = model.get("about");
    this.view = view;
    this.restored = model.get("places").length > 0;

    jupyter.onSave(() => this.saveAsStill());
    changed(this, "edit", this.view());
    model.on("change", () => {
      const isNew = changed(this, "edit", this.view());
      if (isNew && !jupyter.unsaved && this.myCells().length) jupyter.unsaved = true;
    });
    jupyter.onReady(() => {
      model.get("places").forEach((place) => this.restore(place));
      jupyter.onEdit(() => (this.timer ??= setTimeout(() => this.reportPlaces())));
      this.reportPlaces();
    });
  }

  // Keep a value in the kernel, where it outlives the page.
  keep(name, value) {
    this.model.set(name, value);
    if (this.jupyter.alive) this.model.save_changes();
  }

  isExplorer = (data) => textOf(data).startsWith(this.about.prefix);

  isMine = (data) => data?.[WIDGET_VIEW]?.model_id === this.about.id;

  // The cells that show this explorer.
  myCells() {
    return this.jupyter.cells().filter((cell) => cell.outputData().some(this.isMine));
  }

  nextMarkdown() {
    const cells = this.jupyter.cells();
    const at = cells.findIndex((cell) => cell.outputData().some(this.isMine));
    const next = at < 0 ? undefined : cells[at + 1];
    return next?.type === "markdown" ? next.source() : "";
  }

  reportPlaces() {
    this.timer = null;
    if (!this.jupyter.cells().length) return; // the notebook is being closed
    const before = this.model.get("places");
    const places = this.myCells().map((cell) => ({
      cell: cell.id,
      nth: cell.outputData().filter(this.isExplorer).findIndex(this.isMine),
      source: before.find((place) => place.cell === cell.id)?.source ?? cell.source(),
    }));
    this.keep("places", places);
  }

  // Put the live explorer in place of the `nth` still picture of a cell.
  restore({ cell: id, nth, source }) {
    const cell = this.jupyter.cells().find((cell) => cell.id === id && cell.type === "code");
    if (!cell) return;
    // The cell will be trusted, so remove any other output that could run a script from the file.
    const outputs = cell.outputs().filter((output) => !output.metadata?.explorer_code && (cell.trusted || isHarmless(output.data)));
    const still = outputs.filter((output) => this.isExplorer(output.data))[nth];
    if (cell.source() !== source && textOf(still?.data) !== this.about.text) return;
    const data = { "text/plain": this.about.text, [WIDGET_VIEW]: { model_id: this.about.id, version_major: 2, version_minor: 1 } };
    outputs[still ? outputs.indexOf(still) : outputs.length] = { output_type: "display_data", ...still, data, metadata: {} };
    const { unsaved } = this.jupyter;
    cell.showTrusted(outputs);
    this.jupyter.unsaved = unsaved;
  }

  // Swap in the still picture for the moment in which the notebook is read for saving.
  saveAsStill() {
    for (const cell of this.myCells()) {
      const outputs = cell.outputs();
      const at = outputs.findIndex(({ data }) => this.isMine(data));
      const still = this.stillOutputs(outputs[at]);
      if (!cell.replaceSilently(at, at + 1, still)) this.jupyter.lose("silentSave");
      queueMicrotask(() => {
        const isStill = ({ data }) => textOf(data) === this.about.text && !data[WIDGET_VIEW] && data["image/png"] === this.png;
        const now = cell.outputs().findIndex(isStill);
        cell.replaceSilently(now, now + still.length, [outputs[at]]);
      });
    }
  }

  stillOutputs(live) {
    const view = this.view();
    if (changed(this, "still", view)) this.png = snapshot(view, this.about.caption);
    const data = { "image/png": this.png, "text/plain": this.about.text };
    const picture = { ...live, data, metadata: { "image/png": { width: STILL_WIDTH }, needs_background: "light" } };
    if (!view.moved && !view.code) return [picture];
    return [picture, { output_type: "display_data", data: { "text/plain": savedCode(view) }, metadata: { explorer_code: true } }];
  }
}
