// One panel on the page: its title, legend and message, and its SVG or table.

/* global html, svg, scrollable, changed, write, patch, pixels, geometry, axes, shapes */
/* global placeHandles, listenForDrags */
/* exported PanelDrawing */

function alike(a, b) {
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return a.length === b.length;
}

// The kind of mark that stands for `kind` in a legend, and its x and y in a box of 16 × 12.
function legendSample(kind) {
  if (kind === "area") return ["area", [1, 15, 15, 1], [1, 1, 11, 11]];
  if (kind.endsWith("line")) return ["line", [0, 16], [6, 6]];
  return ["points", [8], [6]];
}

function legendEntry(mark, live) {
  const key = svg("svg", { viewBox: "0 0 16 12" });
  const [kind, xs, ys] = legendSample(mark.kind);
  const sample = { ...mark, kind, size: 1.15, opacity: Math.max(mark.opacity, kind === "area" ? 0.25 : 0.7) };
  patch(key, shapes(sample, xs, ys, { em: 13 }));
  const invitation = live && mark.kind === "handle" ? [html("span", "ae-invitation", " (drag)")] : [];
  return html("span", "", key, mark.label, ...invitation);
}

function table(cells) {
  const node = html("table");
  node.style.setProperty("--ae-table-rows", cells.length);
  const widths = cells[0].map((_, j) => Math.max(...cells.map((row) => row[j].length)) + 1.3);
  node.style.setProperty("--ae-letters", widths.reduce((a, b) => a + b));
  cells.forEach((row, i) => node.insertRow().append(...row.map((text) => html(i ? "td" : "th", "", text))));
  return node;
}

// A panel's nodes last from one view to the next, so that a drag and the keyboard focus survive.
// With no `requests` it is part of a still picture.
class PanelDrawing {
  constructor(requests) {
    for (const name of ["legend", "message", "table"]) this[name] = html("div", `ae-${name}`);
    this.title = html("div", "ae-panel-title");
    this.svg = svg("svg", { role: "group" });
    this.axes = svg("g", { "aria-hidden": true });
    this.marks = svg("svg", { "aria-hidden": true });
    this.handles = svg("g", {});
    this.svg.append(this.axes, this.marks, this.handles);
    this.body = html("div", "ae-body", this.svg, this.table);
    this.node = html("div", "ae-panel", html("div", "ae-head", this.title, this.legend), this.message, this.body);
    this.live = Boolean(requests);
    if (!requests) return;
    this.watcher = new ResizeObserver(() => this.measure());
    this.watcher.observe(this.body);
    listenForDrags(this, requests);
  }

  measure() {
    const { clientWidth, clientHeight } = this.body;
    if (clientWidth) this.size = [clientWidth, clientHeight, parseFloat(getComputedStyle(this.body).fontSize)];
    this.draw();
  }

  show(panel, positions) {
    if (panel !== this.panel) this.showFixedParts(panel);
    this.positions = positions;
    this.draw();
  }

  // All but the positions of the marks.
  showFixedParts(panel) {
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
    if (panel.cells.length) scrollable(this.table, panel.title);
    if (node.matches(".ae-bare")) scrollable(this.message, panel.title);
    else this.message.removeAttribute("tabindex");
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
    const area = { x: g.left, y: g.top, width: g.w, height: g.h, style: `overflow:${panel.clip ? "hidden" : "visible"}` };
    for (const key in area) if (changed(this.marks, key, area[key])) this.marks.setAttribute(key, area[key]);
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
      const [position, look, old] = [this.positions[i], this.looks[i], this.drawn[i]];
      if (mark.kind === "handle") {
        const [[x], [y]] = inPixels(position);
        handles.push({ mark, x: g.left + x, y: g.top + y });
        return null;
      }
      const unchanged = old?.look === look && alike(old.position[0], position[0]) && alike(old.position[1], position[1]);
      const made = unchanged ? old.made : shapes(mark, ...inPixels(position), g);
      items.push(...made);
      return { look, position, made };
    });
    patch(this.marks, items);
    placeHandles(this, handles);
  }
}
