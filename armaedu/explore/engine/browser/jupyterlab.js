// The adapter: the only browser file that uses private parts of JupyterLab, ipywidgets and anywidget.
// pyproject.toml caps their versions. Each part is checked before use. If one is missing, the
// explorer works without it, and `losses` holds a sentence that says what is lost.

/* exported JupyterLab */

const SILENT_ORIGIN = "silent-change"; // changes the document and does not redraw; JupyterLab 4.3+
const NOTICEABLE = 200; // ms; a kernel that is busy for less than this is not shown as busy

const LOSSES = {
  notebook:
    "Here a save does not keep this picture, and after a reload you must run the cell again. " +
    "Code shows the line that brings the picture back. Any questions are in the next cell.",
  silentSave: "Each save redraws this explorer and takes the keyboard focus from it.",
  markdown: "The questions cannot be shown beside the picture. They are in the next cell.",
  widgets:
    "Some controls, such as the upload button, cannot be shown. " +
    "Read a file with ae.read_series, and pass the series to the explorer.",
  status: "The kernel's busy sign flashes at each step, so steps are a little slower.",
};

// For a kernel that is busy for 3 ms, JupyterLab redraws its tab icon, toolbar and status bar twice,
// and the picture waits for that. These callbacks for one request show "busy" only if it lasts.
// A kernel calls them first, and then its own `_updateStatus`, which they replace for that one call.
function delayedStatus(kernel) {
  const show = kernel?._updateStatus && Object.getPrototypeOf(kernel)._updateStatus?.bind(kernel);
  if (!show) return undefined;
  let timer;
  function once(state) {
    delete kernel._updateStatus;
    clearTimeout(timer);
    if (state === "busy") timer = setTimeout(show, NOTICEABLE, state);
    else show(state);
  }
  return { iopub: { status: () => void (kernel._updateStatus = once) } };
}

function isUsable(context) {
  const session = context?.sessionContext;
  const signals = [session?.statusChanged, session?.kernelChanged, context?.saveState, context?.model?.contentChanged];
  return signals.every((signal) => signal?.connect) && Boolean(context.ready && context.model.cells);
}

// One cell of the notebook. Outputs are in the form of the notebook file.
class Cell {
  constructor(model) {
    this.model = model;
    this.id = model.id;
    this.type = model.type;
    this.trusted = model.trusted;
  }

  source() {
    return this.model.sharedModel.getSource();
  }

  // The data of each output, by MIME type. Nothing is copied, so this is quick.
  outputData() {
    const { outputs } = this.model;
    return Array.from({ length: outputs?.length ?? 0 }, (_, i) => outputs.get(i).data ?? {});
  }

  outputs() {
    return this.model.sharedModel.getOutputs();
  }

  // A widget is drawn only in a trusted cell.
  showTrusted(outputs) {
    this.model.outputs.clear();
    this.model.trusted = true;
    this.model.outputs.fromJSON(outputs);
  }

  // Replace outputs in the document, and return whether the page was left as it was.
  replaceSilently(start, end, outputs) {
    const { sharedModel } = this.model;
    let silent = true;
    const hear = () => (silent = false);
    sharedModel.changed.connect(hear);
    sharedModel.updateOutputs(start, end, outputs, SILENT_ORIGIN);
    sharedModel.changed.disconnect(hear);
    return silent;
  }
}

// What one explorer takes from the program around it. `signal` ends all listening.
class JupyterLab {
  constructor(model, signal) {
    this.model = model;
    this.signal = signal;
    this.manager = model.widget_manager ?? {};
    this.context = isUsable(this.manager.context) ? this.manager.context : null;
    this.losses = new Set();
    this.events = new EventTarget(); // "loss" and "end"
    this.alive = true;

    model.on("comm_live_update", () => this.end());
    this.recoverFromStall().catch(() => {}); // if it cannot, the first unanswered request says so
    if (!this.context) {
      this.lose("notebook");
      return;
    }
    const session = this.context.sessionContext;
    this.listen(session.statusChanged, (status) => /restarting|dead/.test(status) && this.end());
    this.listen(session.kernelChanged, ({ oldValue }) => oldValue && this.end());
  }

  lose(name) {
    if (this.losses.has(LOSSES[name])) return;
    this.losses.add(LOSSES[name]);
    this.events.dispatchEvent(new Event("loss"));
  }

  end() {
    this.alive = false;
    this.events.dispatchEvent(new Event("end"));
  }

  listen(source, hear) {
    const slot = (_, news) => hear(news);
    source.connect(slot);
    this.signal.addEventListener("abort", () => source.disconnect(slot));
  }

  // If the page takes over 2 s to load a widget's script, anywidget draws the widget but drops every
  // message to it from then on. So pass messages to ipywidgets' own handler, and ask for the state.
  async recoverFromStall() {
    const widget = await this.manager.get_model(this.model.get("about").id);
    try {
      await widget._handle_comm_msg({ content: { data: { method: "none" } } });
    } catch {
      const base = Object.getPrototypeOf(Object.getPrototypeOf(widget));
      widget.comm.on_msg(base._handle_comm_msg.bind(widget));
      widget.comm.send({ method: "request_state" }, {});
    }
  }

  send(request) {
    const callbacks = delayedStatus(this.manager.kernel);
    if (!callbacks && this.context) this.lose("status");
    this.model.send(request, callbacks);
  }

  // Whether ipywidgets has marked a view's node as having no kernel.
  isDisconnected(node) {
    return !this.alive || node.classList.contains("jupyter-widgets-disconnected");
  }

  // The notebook. Without it there are no cells, and the callbacks are never called.

  cells() {
    if (!this.context?.model?.cells || this.context.isDisposed) return [];
    return Array.from(this.context.model.cells, (model) => new Cell(model));
  }

  onReady(callback) {
    this.context?.ready.then(callback);
  }

  onEdit(callback) {
    if (this.context) this.listen(this.context.model.contentChanged, callback);
  }

  // The notebook is read for saving straight after the callback returns.
  onSave(callback) {
    if (this.context) this.listen(this.context.saveState, (state) => state === "started" && callback());
  }

  get unsaved() {
    return Boolean(this.context?.model?.dirty);
  }

  set unsaved(value) {
    if (this.context?.model) this.context.model.dirty = value;
  }

  // Return a function that sets Markdown and its maths in a node and strips any script, or null.
  markdownRenderer() {
    const { rendermime } = this.manager;
    if (!rendermime?.createRenderer || !rendermime.createModel) {
      this.lose("markdown");
      return null;
    }
    return async (node, markdown) => {
      const renderer = rendermime.createRenderer("text/markdown");
      await renderer.renderModel(rendermime.createModel({ data: { "text/markdown": markdown } }));
      node.append(...renderer.node.childNodes);
      renderer.dispose();
      if (markdown.includes("$")) rendermime.latexTypesetter?.typeset(node);
    };
  }

  // Draw another widget in a node, until `signal` ends.
  async drawWidget(node, id, signal) {
    try {
      const view = await this.manager.create_view(await this.manager.get_model(id));
      node.append(view.el);
      view.luminoWidget?.processMessage({ type: "after-attach" });
      signal.addEventListener("abort", () => view.remove());
    } catch {
      this.lose("widgets");
    }
  }

  // Whether JupyterLab may take a key that is pressed in this node as one of its shortcuts.
  allowShortcuts(node, allowed) {
    node.toggleAttribute("data-lm-suppress-shortcuts", !allowed);
  }

  // Whether the node is in the cell that was just run: that cell or the next one is selected.
  wasJustRun(node) {
    const cell = node.closest(".jp-Cell");
    return [cell, cell?.nextElementSibling].some((other) => other?.matches(".jp-mod-active"));
  }
}
