// The widget: lays out the frames that Python sends. It is served after draw.js and drag.js.

function withSubscripts(equation) {
  return equation.replaceAll("-", "−").split(/\[(.*?)\]/).map((part, i) => (i % 2 ? html("sub", "", part) : part));
}

function fullScreenButton(el) {
  const button = html("button", "ae-fullscreen", "Full screen");
  button.addEventListener("click", () => {
    if (document.fullscreenElement) document.exitFullscreen();
    else el.closest(".ae-explorer").requestFullscreen();
  });
  const relabel = () => (button.textContent = document.fullscreenElement ? "Leave full screen" : "Full screen");
  return [button, relabel];
}

// A continuous ipywidgets slider rounds any value that Python gives it and sends it back, which
// would fight a dragged root. So a slider is continuous only while the pointer holds it.
async function followSlider(event, model, el) {
  const node = event.target.closest?.(".widget-slider");
  const id = node?.className.match(/ae-model-(\w+)/)?.[1];
  if (!id || model.get("slow") || !node.closest(".ae-explorer")?.contains(el)) return;
  const slider = await model.widget_manager.get_model(id);
  const letGo = new AbortController();
  slider.set("continuous_update", true);
  for (const type of ["pointerup", "pointercancel"]) {
    document.addEventListener(type, () => {
      letGo.abort();
      slider.set("continuous_update", false);
      slider.save_changes();
    }, { capture: true, signal: letGo.signal });
  }
}

function render({ model, el }) {
  const [equation, verdict, rows] = ["equation", "verdict", "rows"].map((name) => html("div", `ae-${name}`));
  const [notes, code, busy] = [html("div", "ae-notes"), html("pre", "ae-code"), html("div", "ae-busy", "Working…")];
  const [button, relabel] = fullScreenButton(el);
  verdict.setAttribute("role", "status");
  const formula = equation.appendChild(html("span"));
  // The verdict goes under the panels, so that a line that wraps cannot move a handle in mid-drag.
  el.append(button, equation, rows, verdict, notes, code, busy);

  const drags = dragQueue(model);
  let [views, layout, drawn, stale] = [[], "", false, false];

  function arrange(frame) {
    views.forEach((view) => view.watcher.disconnect());
    const grid = frame.rows.map((row) => row.map(() => new PanelView(drags)));
    rows.replaceChildren(...grid.map((row) => {
      const node = html("div", "ae-row");
      node.append(...row.map((view) => view.node));
      return node;
    }));
    views = grid.flat();
  }

  // Draw at once, but only once for each screen refresh: frames in between are dropped.
  function draw() {
    if ((stale = drawn)) return;
    drawn = true;
    requestAnimationFrame(() => {
      drawn = false;
      if (stale) draw();
    });
    const frame = JSON.parse(model.get("frame"));
    const shape = frame.rows.map((row) => row.length).join();
    if (shape !== layout) arrange(frame);
    layout = shape;
    frame.rows.forEach((row, i) => rows.children[i].classList.toggle("ae-tall", row.some((panel) => panel.equal)));
    frame.rows.flat().forEach((panel, i) => views[i].show(panel, frame.grid));
    formula.replaceChildren(...withSubscripts(frame.equation));
    equation.style.setProperty("--ae-letters", Math.max(equation.textContent.length, 1));
    verdict.textContent = frame.verdict;
    verdict.classList.toggle("ae-alert", frame.alert);
    notes.replaceChildren(...frame.notes.map((note) => html("p", "", note)));
    code.textContent = frame.code;
  }

  const showBusy = () => el.classList.toggle("ae-working", model.get("busy"));
  model.on("change:frame", draw);
  model.on("change:busy", showBusy);
  model.on("msg:custom", drags.done);
  const removed = new AbortController();
  const options = { capture: true, signal: removed.signal };
  document.addEventListener("fullscreenchange", relabel, options);
  document.addEventListener("pointerdown", (event) => followSlider(event, model, el), options);
  el.classList.add("tex2jax_ignore", "mathjax_ignore");
  draw();
  // Arrow keys on a slider must not also move the notebook's selection.
  requestAnimationFrame(() => el.closest(".ae-explorer")?.setAttribute("data-lm-suppress-shortcuts", "true"));
  return () => {
    views.forEach((view) => view.watcher.disconnect());
    removed.abort();
  };
}

export default { render };
