// Draws one panel of a frame as SVG.

const tenth = (v) => Math.round(10 * v) / 10;
const halfWidth = (text, em) => 0.27 * em * text.length;

function alike(a, b) {
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return a.length === b.length;
}

// The outline of a marker, from its centre.
function marker(shape, radius) {
  const [r, d] = [tenth(radius), tenth(1.3 * radius)];
  if (shape === "diamond") return `m${-d},0l${d},${d}l${d},${-d}l${-d},${-d}z`;
  if (shape === "cross") return `m${-r},${-r}l${2 * r},${2 * r}m0,${-2 * r}l${-2 * r},${2 * r}`;
  return `m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
}

// Data as pixels along an axis of some length. A point far off it is brought nearer, and an infinite one is a break.
function pixels(values, [from, to], length) {
  const places = [];
  for (const value of values) {
    const share = (value - from) / (to - from);
    places.push(Number.isFinite(share) ? tenth(length * Math.min(Math.max(share, -50), 50)) : NaN);
  }
  return places;
}

// The plotting area inside a width × height picture, and the maps from data to pixels.
// In a low panel the x label saves a line: it stands after the axis, cut to a word beside a circle.
function geometry(panel, width, height, em) {
  const [[x0, x1], [y0, y1]] = panel.box;
  const digits = Math.max(panel.ticks[1].length && 4, ...panel.ticks[1].map(([, label]) => label.length));
  const brief = panel.equal ? panel.xlabel.split(" ")[0] : panel.xlabel;
  const after = height < 19 * em && brief.length <= 4 && (!panel.equal || width > height + 3 * em) ? brief : "";
  const below = after ? "" : panel.xlabel;
  const [left, top] = [Math.round(em * (0.55 * digits + (panel.ylabel ? 1.4 : 0.55))), Math.round(0.4 * em)];
  let w = Math.max(width - left - em * Math.max(0.5 + 0.5 * after.length, 0.9), 1);
  // Names along the axis cannot be guessed from their neighbours, so a crowded one takes a second line.
  const clash = ([x, text], i, all) => i > 0 && (w * (x - all[i - 1][0])) / (x1 - x0) < halfWidth(text + all[i - 1][1], em) + 2;
  const lines = panel.named && !panel.xlabel && panel.ticks[0].some(clash) ? 2 : 1;
  let h = Math.max(height - em * (below || lines > 1 ? 2.8 : 1.8), 1);
  if (panel.equal) {
    const scale = Math.min(w / (x1 - x0), h / (y1 - y0));
    [w, h] = [scale * (x1 - x0), scale * (y1 - y0)];
  }
  const px = (x) => left + (w * (x - x0)) / (x1 - x0);
  const py = (y) => top + (h * (y1 - y)) / (y1 - y0);
  const data = (x, y) => [x0 + ((x1 - x0) * (x - left)) / w, y1 - ((y1 - y0) * (y - top)) / h];
  return { left, top, w, h, em, px, py, data, after, below, lines, zero: tenth(py(0) - top) };
}

function axes(panel, { left, top, w, h, em, px, py, after, below, lines }) {
  const [bottom, right, labels] = [top + h, left + w, []];
  const label = (x, y, anchor, text, more) => labels.push(["text", { x, y, "text-anchor": anchor, ...more }, text]);
  const [across, up] = panel.ticks.map((ticks) => Math.sign(ticks.length)); // no ticks, no axis
  let [spines, grid] = [`M${left},${bottom}v${-h * up}M${left},${bottom}h${w * across}`, ""];
  const free = Array(lines).fill(-Infinity); // where the last label on each line ends
  for (const [x, text] of panel.ticks[0]) {
    spines += `M${px(x)},${bottom}v3`;
    const half = halfWidth(text, em);
    const line = free.findIndex((end) => px(x) - half >= end);
    if (line < 0) continue;
    label(px(x), bottom + (1.15 + line) * em, "middle", text);
    free[line] = px(x) + half + 2;
  }
  const crowded = h < 1.15 * em * panel.ticks[1].length;
  const zero = panel.ticks[1].findIndex(([y]) => y === 0);
  panel.ticks[1].forEach(([y, text], i) => {
    spines += `M${left},${py(y)}h-3`;
    if (!panel.equal) grid += `M${left},${py(y)}h${w}`;
    if (!crowded || (i - zero) % 2 === 0) label(left - 5, py(y) + 0.3 * em, "end", text);
  });
  if (below) label(left + w / 2, bottom + 2.2 * em, "middle", below);
  if (after) label(right + 0.3 * em, bottom + 0.2 * em, "start", after);
  if (panel.ylabel) label(-top - h / 2, 0.8 * em, "middle", panel.ylabel, { transform: "rotate(-90)" });
  return [["path", { d: grid, class: "ae-grid" }], ["path", { d: spines, class: "ae-spines" }], ...labels];
}

// The SVG of one mark, whose points are in pixels; NaN is a break.
function shapes(mark, xs, ys, { w, h, em, zero }) {
  const paint = `var(--ae-${mark.color})`;
  const unit = (em / 13) * mark.size;
  const stroked = (d, width = 1.5 * unit) => ["path", {
    d, fill: "none", "stroke-opacity": mark.opacity, "stroke-width": width, style: `stroke:${paint}`,
    "stroke-dasharray": mark.dashed ? `${0.4 * em} ${0.3 * em}` : "none",
  }];
  const filled = (d) => ["path", { d, "fill-opacity": mark.opacity, style: `fill:${paint}` }];
  const whole = (i) => Number.isFinite(xs[i] + ys[i]);
  const each = (piece) => xs.map((x, i) => (whole(i) ? piece(x, ys[i], i) : "")).join("");
  const joined = () => each((x, y, i) => `${whole(i - 1) ? "L" : "M"}${x},${y}`);
  const markers = (r) => {
    const outline = marker(mark.shape, r);
    const d = each((x, y) => `M${x},${y}${outline}`);
    return mark.shape === "ring" || mark.shape === "cross" ? stroked(d, em / 9) : filled(d);
  };
  const heads = () => each((x, y, i) => {
    if (whole(i + 1) || !whole(i - 1)) return "";
    const back = Math.atan2(ys[i - 1] - y, xs[i - 1] - x);
    return [-0.4, 0.4].map((turn) => `M${x},${y}l${7 * unit * Math.cos(back + turn)},${7 * unit * Math.sin(back + turn)}`).join("");
  });
  switch (mark.kind) {
    case "line": return [stroked(joined() + (mark.shape === "arrow" ? heads() : ""))];
    case "area": return [filled(joined())];
    case "hline": return Number.isFinite(ys[0]) ? [stroked(`M0,${ys[0]}h${w}`)] : [];
    case "vline": return Number.isFinite(xs[0]) ? [stroked(`M${xs[0]},0v${h}`)] : [];
    case "stems": return [stroked(each((x, y) => `M${x},${zero}V${y}`)), markers(2.1 * unit)];
    case "text": {
      const anchor = { left: "start", center: "middle", right: "end" }[mark.align];
      const style = `fill:${paint};font-size:${0.85 * mark.size}em`;
      return whole(0) ? [["text", { x: xs[0], y: ys[0] + 0.3 * em, "text-anchor": anchor, style }, mark.label]] : [];
    }
    default: return [markers(3 * unit)];
  }
}

function legendEntry(mark, live) {
  const key = svg("svg", { viewBox: "0 0 16 12" });
  const [xs, ys] = mark.kind === "area" ? [[1, 15, 15, 1], [1, 1, 11, 11]]
    : mark.kind.endsWith("line") ? [[0, 16], [6, 6]] : [[8], [6]];
  const kind = mark.kind.endsWith("line") ? "line" : mark.kind === "area" ? "area" : "points";
  const sample = { ...mark, kind, size: 1.15, opacity: Math.max(mark.opacity, kind === "area" ? 0.25 : 0.7) };
  patch(key, shapes(sample, xs, ys, { em: 13 }));
  const invitation = live && mark.kind === "handle" ? [html("span", "ae-invitation", " (drag)")] : [];
  return html("span", "", key, mark.label, ...invitation);
}

function table(cells) {
  const node = html("table");
  node.style.setProperty("--ae-lines", cells.length);
  const widths = cells[0].map((_, j) => Math.max(...cells.map((row) => row[j].length)) + 1.3);
  node.style.setProperty("--ae-letters", widths.reduce((a, b) => a + b));
  cells.forEach((row, i) => node.insertRow().append(...row.map((text) => html(i ? "td" : "th", "", text))));
  return node;
}

// A panel's nodes last from frame to frame, so that a drag and the keyboard focus survive.
// With no `line` to Python it is part of a still picture.
class PanelView {
  constructor(line) {
    for (const name of ["legend", "message", "table"]) this[name] = html("div", `ae-${name}`);
    this.title = html("div", "ae-panel-title");
    this.svg = svg("svg", { role: "group" });
    this.axes = svg("g", { "aria-hidden": true });
    this.marks = svg("svg", { "aria-hidden": true });
    this.handles = svg("g", {});
    this.svg.append(this.axes, this.marks, this.handles);
    this.body = html("div", "ae-body", this.svg, this.table);
    this.node = html("div", "ae-panel", html("div", "ae-head", this.title, this.legend), this.message, this.body);
    this.live = Boolean(line);
    if (!line) return;
    this.watcher = new ResizeObserver(() => this.measure());
    this.watcher.observe(this.body);
    listenForDrags(this, line);
  }

  measure() {
    const { clientWidth, clientHeight } = this.body;
    if (clientWidth) this.size = [clientWidth, clientHeight, parseFloat(getComputedStyle(this.body).fontSize)];
    this.draw();
  }

  show(panel, places) {
    if (panel !== this.panel) this.dress(panel);
    this.places = places;
    this.draw();
  }

  // All but the places of the marks.
  dress(panel) {
    const { node } = this;
    this.panel = panel;
    this.looks = panel.marks.map((mark) => JSON.stringify(mark));
    this.scale = JSON.stringify([panel.box, panel.ticks, panel.named, panel.xlabel, panel.ylabel, panel.equal, panel.clip, !panel.marks.length]);
    if (changed(node, "span", panel.span)) node.style.flexGrow = panel.span;
    if (changed(node, "title", panel.title)) this.svg.setAttribute("aria-label", panel.title);
    write(this.title, panel.title);
    write(this.message, panel.message);
    node.classList.toggle("ae-round", panel.equal);
    node.classList.toggle("ae-bare", !panel.marks.length && !panel.cells.length);
    const named = panel.marks.filter((mark) => mark.legend);
    if (changed(node, "legend", named.map((mark) => mark.label + mark.color + mark.shape).join())) {
      this.legend.replaceChildren(...named.map((mark) => legendEntry(mark, this.live)));
    }
    if (changed(node, "cells", JSON.stringify(panel.cells))) {
      this.table.replaceChildren(...(panel.cells.length ? [table(panel.cells)] : []));
    }
  }

  drawAxes() {
    const { panel } = this;
    const g = (this.geometry = geometry(panel, ...this.size));
    const frame = { x: g.left, y: g.top, width: g.w, height: g.h, style: `overflow:${panel.clip ? "hidden" : "visible"}` };
    for (const key in frame) if (changed(this.marks, key, frame[key])) this.marks.setAttribute(key, frame[key]);
    patch(this.axes, panel.marks.length ? axes(panel, g) : []);
    this.drawn = []; // each mark as it was last drawn on these axes
  }

  draw() {
    if (!this.size || !this.panel) return;
    const { panel } = this;
    if (changed(this.node, "scale", this.size + this.scale)) this.drawAxes();
    const g = this.geometry;
    const [across, [bottom, top]] = panel.box;
    const inPixels = ([x, y]) => [pixels(x, across, g.w), pixels(y, [top, bottom], g.h)];
    const [items, handles] = [[], []];
    this.drawn = panel.marks.map((mark, i) => {
      const [place, look, old] = [this.places[i], this.looks[i], this.drawn[i]];
      if (mark.kind === "handle") {
        const [[x], [y]] = inPixels(place);
        return void handles.push({ mark, x: g.left + x, y: g.top + y });
      }
      const still = old?.look === look && alike(old.place[0], place[0]) && alike(old.place[1], place[1]);
      const made = still ? old.made : shapes(mark, ...inPixels(place), g);
      items.push(...made);
      return { look, place, made };
    });
    patch(this.marks, items);
    placeHandles(this, handles);
  }
}
