// The widget: a header, the controls, and the sheet of panels with a question beside it.

const OURS = "data-lm-suppress-shortcuts"; // Jupyter runs no shortcut on a node that has this
const PHONE = 40; // em; an explorer narrower than this is laid out for a finger
const ROOMY = 56; // em; from here the question stands beside the picture, and not under it

function codeOf({ recreate, code }) {
  return [recreate && `# To come back to this picture:\n${recreate}`, code].filter(Boolean).join("\n\n");
}

// A button that opens and closes a part of the explorer.
function opener(label, part, memory) {
  const show = (open) => ([node.ariaExpanded, part.hidden] = [open, !open]);
  const node = button(label, () => {
    memory.set(label, Boolean(part.hidden));
    show(Boolean(part.hidden));
  });
  show(memory.get(label) ?? false);
  return node;
}

function fullScreenButton(el, signal) {
  const node = button("Full screen", () => (document.fullscreenElement === el ? document.exitFullscreen() : el.requestFullscreen()), "ae-fullscreen");
  const relabel = () => write(node, document.fullscreenElement === el ? "Leave full screen" : "Full screen");
  el.addEventListener("fullscreenchange", relabel, { signal });
  node.hidden = !el.requestFullscreen;
  return node;
}

// Plain keys belong to the explorer and not to the notebook, but the Page keys, which a clicker
// sends, never move a slider. A slide show reads `data-focus` to share out the arrow keys.
function mindKeys(el, signal) {
  el.addEventListener("pointerdown", () => (el.dataset.focus = "pointer"), true);
  el.addEventListener("keyup", ({ key }) => key === "Tab" && (el.dataset.focus = "keyboard"));
  window.addEventListener("keydown", (event) => {
    const { key = "", target, ctrlKey, metaKey } = event;
    if (!(target instanceof Element && el.contains(target))) return;
    if (key.startsWith("Page") && target.matches("[type=range], select")) event.preventDefault();
    target.toggleAttribute(OURS, !ctrlKey && !metaKey && !el.matches(".ae-dead"));
  }, { capture: true, signal });
  el.addEventListener("keydown", (event) => event.target.hasAttribute(OURS) && event.stopPropagation());
}

function render(model, el, notebook) {
  const removed = new AbortController();
  const memory = {
    get: (key) => model.get("memory")[key],
    set: (key, value) => notebook.keep("memory", { ...model.get("memory"), [key]: value }),
  };
  const showBusy = () => el.classList.toggle("ae-working", line.slow && (line.busy() || model.get("busy")));
  const line = lineTo(model, showBusy);
  const sheet = new Sheet(line);
  const zones = Object.fromEntries(["tools", "tabs", "buttons", "controls", "more"].map((name) => [name, html("div", `ae-zone ae-zone-${name}`)]));
  const updateControls = drawControls(model, line, zones, el, removed.signal);

  const [code, recreate] = [html("pre", "ae-code"), html("pre", "ae-recreate")];
  const copy = button("Copy", () => {
    getSelection().selectAllChildren(code.textContent ? code : recreate);
    document.execCommand("copy"); // navigator.clipboard is absent on a server with no https
  });
  const drawer = html("div", "ae-drawer", html("div", "", recreate, code), copy);
  const [more, showCode] = [opener("More", zones.more, memory), opener("Code", drawer, memory)];
  more.hidden = !zones.more.children.length;
  zones.tools.append(more, showCode, fullScreenButton(el, removed.signal));

  const questions = questionsIn(notebook.nextMarkdown());
  const aside = questions.length ? [drawQuestions(questions, model.widget_manager.rendermime, memory)] : [];
  const banner = html("div", "ae-banner");
  const desk = html("div", "ae-desk", html("div", "ae-shelf", zones.tabs, zones.buttons), zones.controls, zones.more);
  el.classList.add("ae-explorer", "tex2jax_ignore", "mathjax_ignore");
  el.style.setProperty("--ae-share", notebook.about.height);
  el.append(
    html("div", "ae-header", html("div", "ae-title", notebook.about.title), zones.tools),
    banner, desk, html("div", "ae-stage", sheet.node, ...aside), sheet.verdict, sheet.notes, drawer,
    html("div", "ae-busy", "Working…"),
  );
  mindKeys(el, removed.signal);

  // Draw at once, but only once for each screen refresh: frames in between are dropped.
  let [drawn, stale] = [false, false];
  function draw() {
    if ((stale = drawn)) return;
    drawn = true;
    requestAnimationFrame(() => {
      drawn = false;
      if (stale) draw();
    });
    const frame = notebook.frame();
    sheet.show(frame, el.dataset.width === "phone");
    write(recreate, frame.recreate);
    write(code, frame.code);
    if (changed(showCode, "hidden", !codeOf(frame))) showCode.hidden = !codeOf(frame);
  }

  function showEnd() {
    const frame = notebook.frame();
    el.classList.add("ae-dead");
    desk.inert = sheet.rows.inert = true;
    banner.role = "alert";
    banner.replaceChildren("The kernel has stopped or restarted. Run this cell again to make it move: click it and press Shift+Enter.");
    if (frame.moved && frame.recreate) banner.append(" To carry on from here, run ", html("code", "", frame.recreate));
  }
  notebook.onEnd.push(showEnd);
  if (!notebook.alive || el.classList.contains("jupyter-widgets-disconnected")) showEnd();

  const watcher = new ResizeObserver(() => {
    if (!el.offsetWidth) return;
    const width = el.offsetWidth / parseFloat(getComputedStyle(el).fontSize);
    const squarish = document.fullscreenElement === el && el.offsetWidth < 1.5 * el.offsetHeight;
    const kind = width < PHONE ? "phone" : width < ROOMY || squarish ? "narrow" : "roomy";
    if (changed(el, "width", kind)) requestAnimationFrame(() => {
      el.dataset.width = kind;
      draw();
      if (changed(el, "shown", true) && !notebook.revived) comeIntoView(el);
    });
  });
  watcher.observe(el);

  model.on("change", () => {
    line.hear(); // first, so that Python starts on the next step while this one is drawn
    if (changed(el, "frame", notebook.frame())) draw();
    updateControls();
    showBusy();
  });
  updateControls();
  draw();
  return () => {
    sheet.close();
    watcher.disconnect();
    removed.abort();
    el.replaceChildren(); // anywidget leaves the node of a closed widget on the page
    el.classList.remove("ae-explorer");
  };
}

// Shift+Enter scrolls before the explorer is there. If its cell was just run, show all of it.
function comeIntoView(el) {
  const cell = el.closest(".jp-Cell");
  if ([cell, cell?.nextElementSibling].some((node) => node?.matches(".jp-mod-active"))) el.scrollIntoView({ block: "nearest" });
}

export default () => {
  let notebook;
  return {
    initialize({ model }) {
      const closed = new AbortController();
      notebook = new Notebook(model, closed.signal);
      return () => closed.abort();
    },
    render: ({ model, el }) => render(model, el, notebook),
  };
};
