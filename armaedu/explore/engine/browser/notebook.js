// An explorer's place in a JupyterLab notebook. The file only ever holds a still picture, since a
// widget with no kernel is an error. The kernel remembers the cell, and after a reload of the page
// the explorer puts itself back there. Other front ends have no `context`, and get none of this.

const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";
const QUIETLY = "silent-change"; // changes the document without redrawing the cell

const wordsOf = (output) => [output.data?.["text/plain"] ?? ""].flat().join("");
const isExplorer = (output) => wordsOf(output).startsWith("<Explorer");

class Notebook {
  constructor(model, signal) {
    Object.assign(this, { model, about: model.get("about"), context: model.widget_manager?.context, alive: true, onEnd: [] });
    this.frame = frameReader(model);
    this.revived = model.get("places").length > 0;
    model.on("comm_live_update", () => this.end());
    if (!this.context) return;
    const listen = (source, hear) => {
      source.connect(hear);
      signal.addEventListener("abort", () => source.disconnect(hear));
    };
    const { sessionContext, saveState } = this.context;
    listen(sessionContext.statusChanged, (_, status) => /restarting|dead/.test(status) && this.end());
    listen(sessionContext.kernelChanged, (_, { oldValue }) => oldValue && this.end());
    listen(saveState, (_, state) => state === "started" && this.saveAsStill());
    changed(this, "edit", this.frame());
    model.on("change", () => changed(this, "edit", this.frame()) && !this.context.model?.dirty && this.homes().length && (this.context.model.dirty = true));
    this.context.ready.then(() => {
      model.get("places").forEach((place) => this.revive(place));
      listen(this.context.model.contentChanged, () => (this.timer ??= setTimeout(() => this.report())));
      this.report();
    });
  }

  end() {
    this.alive = false;
    this.onEnd.forEach((tell) => tell());
  }

  // What should outlive the page is kept in the kernel.
  keep(name, value) {
    this.model.set(name, value);
    if (this.alive) this.model.save_changes();
  }

  cells() {
    return this.context?.model?.cells && !this.context.isDisposed ? [...this.context.model.cells] : [];
  }

  isMine = (output) => output.data?.[WIDGET_VIEW]?.model_id === this.about.id;

  outputs = (cell) => Array.from({ length: cell.outputs?.length ?? 0 }, (_, i) => cell.outputs.get(i));

  homes() {
    return this.cells().filter((cell) => this.outputs(cell).some(this.isMine));
  }

  nextMarkdown() {
    const [cells, [home]] = [this.cells(), this.homes()];
    const next = home && cells[cells.indexOf(home) + 1];
    return next?.type === "markdown" ? next.sharedModel.getSource() : "";
  }

  report() {
    this.timer = null;
    if (!this.cells().length) return; // the notebook is being closed
    const before = this.model.get("places");
    this.keep("places", this.homes().map((cell) => ({
      cell: cell.id,
      nth: this.outputs(cell).filter(isExplorer).findIndex(this.isMine),
      source: before.find((place) => place.cell === cell.id)?.source ?? cell.sharedModel.getSource(),
    })));
  }

  revive({ cell: id, nth, source }) {
    const cell = this.cells().find((cell) => cell.id === id && cell.outputs);
    if (!cell) return;
    // A widget shows only in a trusted cell, so whatever else the file could run there must go.
    const harmless = ({ data }) => Object.keys(data ?? {}).every((kind) => ["text/plain", "image/png", WIDGET_VIEW].includes(kind));
    const outputs = cell.outputs.toJSON().filter((output) => !output.metadata?.explorer_code && (cell.trusted || harmless(output)));
    const old = outputs.filter(isExplorer)[nth];
    if (cell.sharedModel.getSource() !== source && wordsOf(old ?? {}) !== this.about.text) return;
    const data = { "text/plain": this.about.text, [WIDGET_VIEW]: { model_id: this.about.id, version_major: 2, version_minor: 1 } };
    outputs[old ? outputs.indexOf(old) : outputs.length] = { output_type: "display_data", ...old, data, metadata: {} };
    const { dirty } = this.context.model;
    cell.outputs.clear();
    cell.trusted = true;
    cell.outputs.fromJSON(outputs);
    this.context.model.dirty = dirty;
  }

  // The notebook is read for saving straight after this, and then the live output goes back.
  saveAsStill() {
    for (const { sharedModel } of this.homes()) {
      const at = sharedModel.getOutputs().findIndex(this.isMine);
      const live = sharedModel.getOutputs()[at];
      const still = this.still(live);
      sharedModel.updateOutputs(at, at + 1, still, QUIETLY);
      queueMicrotask(() => {
        const at = sharedModel.getOutputs().findIndex(({ data }) => data?.["image/png"] === this.png);
        sharedModel.updateOutputs(at, at + still.length, [live], QUIETLY);
      });
    }
  }

  still(live) {
    const frame = this.frame();
    if (changed(this, "frame", frame)) this.png = snapshot(frame, this.about.caption);
    const data = { "image/png": this.png, "text/plain": this.about.text };
    const picture = { ...live, data, metadata: { "image/png": { width: STILL_WIDTH }, needs_background: "light" } };
    if (!frame.moved && !frame.code) return [picture];
    return [picture, { output_type: "display_data", data: { "text/plain": codeOf(frame) }, metadata: { explorer_code: true } }];
  }
}
