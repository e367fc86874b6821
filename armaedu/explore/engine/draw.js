// Draws one panel of a frame as SVG. Words are only ever set as text, never as markup.

function html(tag, className, text) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  if (text !== undefined) node.textContent = text;
  return node;
}

function svg(tag, attributes, text) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const key in attributes) node.setAttribute(key, attributes[key]);
  if (text !== undefined) node.textContent = text;
  return node;
}

function marker(shape, x, y, r) {
  const d = 1.3 * r;
  if (shape === "diamond") return `M${x - d},${y}l${d},${d}l${d},${-d}l${-d},${-d}z`;
  if (shape === "cross") return `M${x - r},${y - r}l${2 * r},${2 * r}m0,${-2 * r}l${-2 * r},${2 * r}`;
  return `M${x - r},${y}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
}

// The plotting area inside a width × height picture, and the maps from data to pixels.
function geometry(panel, width, height, em) {
  const [[x0, x1], [y0, y1]] = panel.box;
  const digits = Math.max(4, ...panel.ticks[1].map(([, label]) => label.length));
  let left = em * (0.56 * digits + (panel.ylabel ? 1.6 : 0.5));
  let w = Math.max(width - left - 0.9 * em, 1);
  let h = Math.max(height - em * (panel.xlabel ? 2.9 : 1.9), 1);
  const top = 0.4 * em;
  if (panel.equal) {
    const scale = Math.min(w / (x1 - x0), h / (y1 - y0));
    [w, h] = [scale * (x1 - x0), scale * (y1 - y0)];
  }
  const px = (x) => left + (w * (x - x0)) / (x1 - x0);
  const py = (y) => top + (h * (y1 - y)) / (y1 - y0);
  const data = (x, y) => [x0 + ((x1 - x0) * (x - left)) / w, y1 - ((y1 - y0) * (y - top)) / h];
  return { left, top, w, h, em, px, py, data };
}

function axes(panel, { left, top, w, h, em, px, py }) {
  const [bottom, nodes] = [top + h, []];
  const label = (x, y, anchor, text, more) =>
    nodes.push(svg("text", { x, y, "text-anchor": anchor, ...more }, text));
  let [spines, grid, free] = [`M${left},${top}V${bottom}h${w}`, "", -Infinity];
  for (const [x, text] of panel.ticks[0]) {
    spines += `M${px(x)},${bottom}v3`;
    const half = 0.27 * em * text.length;
    if (px(x) - half < free) continue; // no room beside the last label
    label(px(x), bottom + 1.15 * em, "middle", text);
    free = px(x) + half + 2;
  }
  for (const [y, text] of panel.ticks[1]) {
    spines += `M${left},${py(y)}h-3`;
    if (!panel.equal) grid += `M${left},${py(y)}h${w}`;
    label(left - 5, py(y) + 0.3 * em, "end", text);
  }
  if (panel.xlabel) label(left + w / 2, bottom + 2.25 * em, "middle", panel.xlabel);
  if (panel.ylabel) label(-top - h / 2, 0.85 * em, "middle", panel.ylabel, { transform: "rotate(-90)" });
  return [svg("path", { d: grid, class: "ae-grid" }), svg("path", { d: spines, class: "ae-spines" }), ...nodes];
}

// The SVG nodes of one mark, whose points are in pixels; null is a break.
function shapes(mark, xs, ys, { w, h, em, zero }) {
  const paint = `var(--ae-${mark.color})`;
  const unit = (em / 13) * mark.size;
  const stroked = (d, width = 1.5 * unit) =>
    svg("path", {
      d, fill: "none", opacity: mark.opacity, "stroke-width": width, style: `stroke:${paint}`,
      "stroke-dasharray": mark.dashed ? `${0.4 * em} ${0.3 * em}` : "none",
    });
  const filled = (d) => svg("path", { d, opacity: mark.opacity, style: `fill:${paint}` });
  const each = (piece) => xs.map((x, i) => (x === null || ys[i] === null ? "" : piece(x, ys[i], i))).join("");
  const joined = () => each((x, y, i) => `${i && xs[i - 1] !== null && ys[i - 1] !== null ? "L" : "M"}${x},${y}`);
  const markers = (r) => {
    const d = each((x, y) => marker(mark.shape, x, y, r));
    return mark.shape === "ring" || mark.shape === "cross" ? stroked(d, em / 9) : filled(d);
  };
  switch (mark.kind) {
    case "line": return [stroked(joined())];
    case "area": return [filled(joined())];
    case "hline": return [stroked(`M0,${ys[0]}h${w}`)];
    case "vline": return [stroked(`M${xs[0]},0v${h}`)];
    case "stems": return [stroked(each((x, y) => `M${x},${zero}V${y}`)), markers(2.1 * unit)];
    case "text": {
      const anchor = { left: "start", center: "middle", right: "end" }[mark.align];
      const style = `fill:${paint};font-size:${0.85 * mark.size}em`;
      return [svg("text", { x: xs[0], y: ys[0] + 0.3 * em, "text-anchor": anchor, style }, mark.label)];
    }
    default: return [markers(3 * unit)];
  }
}

function legendEntry(mark) {
  const key = svg("svg", { viewBox: "0 0 16 12" });
  const [xs, ys] = mark.kind === "area" ? [[1, 15, 15, 1], [1, 1, 11, 11]]
    : mark.kind.endsWith("line") ? [[0, 16], [6, 6]] : [[8], [6]];
  const kind = mark.kind.endsWith("line") ? "line" : mark.kind === "area" ? "area" : "points";
  const sample = { ...mark, kind, size: 1.15, opacity: Math.max(mark.opacity, kind === "area" ? 0.25 : 0.7) };
  key.append(...shapes(sample, xs, ys, { em: 13 }));
  const entry = html("span");
  entry.append(key, mark.label);
  return entry;
}

function table(cells) {
  const node = html("table");
  cells.forEach((row, i) => node.insertRow().append(...row.map((text) => html(i ? "td" : "th", "", text))));
  return node;
}

// A panel's nodes last from frame to frame, so that a drag and the keyboard focus survive.
class PanelView {
  constructor(drags) {
    this.node = html("div", "ae-panel");
    this.title = html("div", "ae-panel-title");
    this.legend = html("div", "ae-legend");
    this.body = html("div", "ae-body");
    this.message = html("div", "ae-message");
    this.table = html("div", "ae-table");
    this.svg = svg("svg", { role: "group" });
    this.still = svg("g", { "aria-hidden": true });
    this.handles = svg("g", {});
    this.svg.append(this.still, this.handles);
    this.body.append(this.svg, this.table, this.message);
    const head = html("div", "ae-head");
    head.append(this.title, this.legend);
    this.node.append(head, this.body);
    this.watcher = new ResizeObserver(([{ contentRect }]) => {
      this.size = [contentRect.width, contentRect.height, parseFloat(getComputedStyle(this.body).fontSize)];
      this.draw();
    });
    this.watcher.observe(this.body);
    listenForDrags(this, drags);
  }

  show(panel, grid) {
    [this.panel, this.grid] = [panel, grid];
    this.node.style.flexGrow = panel.span;
    this.title.textContent = panel.title;
    this.svg.setAttribute("aria-label", panel.title);
    this.message.textContent = panel.message;
    this.message.classList.toggle("ae-on-top", panel.on_top);
    this.body.classList.toggle("ae-bare", !panel.marks.length);
    this.legend.replaceChildren(...panel.marks.filter((mark) => mark.legend).map(legendEntry));
    this.table.replaceChildren(...(panel.cells.length ? [table(panel.cells)] : []));
    this.draw();
  }

  draw() {
    if (!this.size || !this.panel) return;
    const { panel, grid } = this;
    const g = (this.geometry = geometry(panel, ...this.size));
    const tenth = (v) => Math.round(10 * v) / 10;
    const clipped = svg("svg", { x: g.left, y: g.top, width: g.w, height: g.h });
    clipped.style.overflow = panel.clip ? "hidden" : "visible";
    const handles = [];
    for (const mark of panel.marks) {
      const xs = mark.x.map((x) => (x === null ? null : tenth((g.w * x) / grid)));
      const ys = mark.y.map((y) => (y === null ? null : tenth(g.h - (g.h * y) / grid)));
      if (mark.kind === "handle") handles.push({ mark, x: g.left + xs[0], y: g.top + ys[0] });
      else clipped.append(...shapes(mark, xs, ys, { ...g, zero: g.py(0) - g.top }));
    }
    this.still.replaceChildren(...(panel.marks.length ? [...axes(panel, g), clipped] : []));
    placeHandles(this, handles);
  }
}
