// The widget: a header, the controls, and the panels with a question beside them.

/* global html, button, scrollable, changed, write, JupyterLab, Requests, Panels, drawControls */
/* global questionsIn, drawQuestions, Notebook, IMPORT, REOPENING, Status, shareKeys, guardDoubleClicks */

const PHONE = 40; // em; an explorer narrower than this is laid out for a finger
const ROOMY = 56; // em; from this width the question stands beside the picture, and not under it
const WIDE_SCREEN = 1.5; // width ÷ height; on a squarer full screen the question also goes under
const MOST_CODE_ROWS = 10; // longer code scrolls
const ZONES = ["tools", "tabs", "buttons", "controls", "more"];

// A button that opens and closes a part of the explorer.
function opener(label, part, memory, onShow = () => {}) {
  const node = button(label, () => {
    const open = Boolean(part.hidden);
    memory.set(label, open);
    show(open);
    if (open) part.scrollIntoView({ block: "nearest" });
  });
  function show(open) {
    node.ariaExpanded = open;
    part.hidden = !open;
    onShow(open);
  }
  show(memory.get(label) ?? false);
  return node;
}

function fullScreenButton(el, signal) {
  const isFull = () => document.fullscreenElement === el;
  const node = button("Full screen", () => (isFull() ? document.exitFullscreen() : el.requestFullscreen()), "ae-fullscreen");
  el.addEventListener("fullscreenchange", () => write(node, isFull() ? "Leave full screen" : "Full screen"), { signal });
  node.hidden = !el.requestFullscreen;
  return node;
}

// The code under the picture. The explorer grows by its height, so that the panels keep theirs.
function codeDrawer(el, memory) {
  const imports = html("pre", "");
  const recreate = html("pre", "ae-recreate");
  const code = html("pre", "ae-code");
  const reopening = html("div", "", imports, recreate);
  const copy = button("Copy", () => {
    getSelection().selectAllChildren(code.textContent ? code : reopening);
    document.execCommand("copy"); // navigator.clipboard is absent on a server with no https
  });
  const node = html("div", "ae-drawer", scrollable(html("div", "", reopening, code), "Code"), copy);
  const toggle = opener("Code", node, memory, (open) => el.classList.toggle("ae-with-code", open));

  function show(view) {
    write(imports, view.recreate ? `${view.code ? REOPENING : ""}${IMPORT}` : "");
    write(recreate, view.recreate);
    write(code, view.code);
    const empty = !view.recreate && !view.code;
    if (changed(toggle, "hidden", empty)) toggle.hidden = empty;
    const rows = view.code ? MOST_CODE_ROWS : 3; // the import, and a call that may wrap once
    if (changed(node, "rows", rows)) el.style.setProperty("--ae-code-rows", rows);
  }
  return { node, toggle, show };
}

function widthClass(el) {
  const width = el.offsetWidth / parseFloat(getComputedStyle(el).fontSize);
  const squarish = document.fullscreenElement === el && el.offsetWidth < WIDE_SCREEN * el.offsetHeight;
  if (width < PHONE) return "phone";
  return width < ROOMY || squarish ? "narrow" : "roomy";
}

// Return a function that calls `draw` at once, but only once for each refresh of the screen.
function oncePerRefresh(draw) {
  let drawn = false;
  let askedAgain = false;
  return function ask() {
    askedAgain = drawn;
    if (drawn) return;
    drawn = true;
    requestAnimationFrame(() => {
      drawn = false;
      if (askedAgain) ask();
    });
    draw();
  };
}

function render(model, el, jupyter, notebook) {
  const removed = new AbortController();
  const { signal } = removed;
  const memory = {
    get: (key) => model.get("memory")[key],
    set: (key, value) => notebook.keep("memory", { ...model.get("memory"), [key]: value }),
  };
  const status = new Status(el, jupyter, signal);
  const requests = new Requests(model, jupyter, showWaiting);
  const panels = new Panels(requests);
  const drawer = codeDrawer(el, memory);
  const zones = Object.fromEntries(ZONES.map((name) => [name, html("div", `ae-zone ae-zone-${name}`)]));
  const updateControls = drawControls({ model, jupyter, requests, signal }, zones, el);
  const more = opener("More", zones.more, memory);
  more.hidden = !zones.more.children.length;
  zones.tools.append(more, drawer.toggle, fullScreenButton(el, signal));

  const stage = html("div", "ae-stage", panels.node);
  const questions = questionsIn(notebook.nextMarkdown());
  const renderMarkdown = questions.length ? jupyter.markdownRenderer() : null;
  if (renderMarkdown) stage.append(drawQuestions(questions, renderMarkdown, memory));

  const header = html("div", "ae-header", html("div", "ae-title", notebook.about.title), zones.tools);
  const controls = html("div", "ae-controls", html("div", "ae-button-row", zones.tabs, zones.buttons), zones.controls, zones.more);
  el.classList.add("ae-explorer", "tex2jax_ignore", "mathjax_ignore");
  el.style.setProperty("--ae-share", notebook.about.height);
  el.append(header, status.banner, controls, stage, panels.verdict, panels.notes, status.losses, drawer.node, status.working, status.announcer);
  shareKeys(el, jupyter, signal);
  guardDoubleClicks(el, signal);

  const draw = oncePerRefresh(() => {
    const view = notebook.view();
    panels.show(view, el.dataset.width === "phone");
    drawer.show(view);
    status.announce(view.verdict);
  });

  function showWaiting() {
    const working = requests.slow && (requests.busy || model.get("busy"));
    status.showWork(working && !requests.stalled && !status.dead, requests.progress);
    status.showStall(requests.stalled);
  }

  function showEnd() {
    controls.inert = panels.rows.inert = true;
    status.showEnd(notebook.view());
  }
  jupyter.events.addEventListener("end", showEnd, { signal });
  if (jupyter.isDisconnected(el)) showEnd();

  const watcher = new ResizeObserver(() => {
    if (!el.offsetWidth) return;
    const width = widthClass(el);
    if (!changed(el, "width", width)) return;
    requestAnimationFrame(() => {
      el.dataset.width = width;
      draw();
      // Shift+Enter scrolls before the explorer is there, so show all of it now.
      const isFirst = changed(el, "shown", true) && !notebook.restored;
      if (isFirst && jupyter.wasJustRun(el)) el.scrollIntoView({ block: "nearest" });
    });
  });
  watcher.observe(el);

  model.on("msg:custom", ({ progress }) => requests.hearProgress(progress));
  model.on("change", () => {
    requests.hearAnswer(); // first, so that Python starts on the next step while this one is drawn
    if (changed(el, "view", notebook.view())) draw();
    updateControls();
    showWaiting();
  });
  updateControls();
  draw();
  return () => {
    panels.close();
    watcher.disconnect();
    removed.abort();
    el.replaceChildren(); // anywidget leaves the node of a closed widget on the page
    el.classList.remove("ae-explorer");
  };
}

export default () => {
  let jupyter, notebook;
  return {
    initialize({ model }) {
      const closed = new AbortController();
      jupyter = new JupyterLab(model, closed.signal);
      notebook = new Notebook(model, jupyter);
      return () => closed.abort();
    },
    render: ({ model, el }) => render(model, el, jupyter, notebook),
  };
};
