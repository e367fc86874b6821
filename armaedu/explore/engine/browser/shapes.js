// The geometry of a panel, and the SVG shapes of its axes and marks.

/* exported marker, pixels, geometry, axes, shapes */

const FARTHEST = 50; // axis lengths; a browser draws a longer path wrongly, or not at all
const LOW_PANEL = 19; // em; in a lower panel the x label stands after the axis, and not under it

const tenth = (v) => Math.round(10 * v) / 10;
const halfWidth = (text, em) => 0.27 * em * text.length; // a letter of a label is about 0.54 em wide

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
    places.push(Number.isFinite(share) ? tenth(length * Math.min(Math.max(share, -FARTHEST), FARTHEST)) : NaN);
  }
  return places;
}

// The plotting area inside a width × height picture, and the maps from data to pixels.
// In a low panel a short x label stands after the axis. Beside a circle, only its first word does.
function geometry(panel, width, height, em) {
  const [[x0, x1], [y0, y1]] = panel.box;
  const labelLengths = panel.ticks[1].map(([, label]) => label.length);
  const digits = labelLengths.length ? Math.max(4, ...labelLengths) : 0; // 4, so that the axis seldom shifts
  const brief = panel.equal ? panel.xlabel.split(" ")[0] : panel.xlabel;
  const after = height < LOW_PANEL * em && brief.length <= 4 && (!panel.equal || width > height + 3 * em) ? brief : "";
  const below = after ? "" : panel.xlabel;
  const [left, top] = [Math.round(em * (0.55 * digits + (panel.ylabel ? 1.4 : 0.55))), Math.round(0.4 * em)];
  let w = Math.max(width - left - em * Math.max(0.5 + 0.5 * after.length, 0.9), 1);
  // Names along the axis cannot be guessed from their neighbours, so a crowded one takes a second row.
  const clash = ([x, text], i, all) => i > 0 && (w * (x - all[i - 1][0])) / (x1 - x0) < halfWidth(text + all[i - 1][1], em) + 2;
  const labelRows = panel.named && !panel.xlabel && panel.ticks[0].some(clash) ? 2 : 1;
  let h = Math.max(height - em * (below || labelRows > 1 ? 2.8 : 1.8), 1);
  if (panel.equal) {
    const scale = Math.min(w / (x1 - x0), h / (y1 - y0));
    [w, h] = [scale * (x1 - x0), scale * (y1 - y0)];
  }
  const px = (x) => left + (w * (x - x0)) / (x1 - x0);
  const py = (y) => top + (h * (y1 - y)) / (y1 - y0);
  const data = (x, y) => [x0 + ((x1 - x0) * (x - left)) / w, y1 - ((y1 - y0) * (y - top)) / h];
  return { left, top, w, h, em, px, py, data, after, below, labelRows, zero: tenth(py(0) - top) };
}

function axes(panel, { left, top, w, h, em, px, py, after, below, labelRows }) {
  const [bottom, right, labels] = [top + h, left + w, []];
  const label = (x, y, anchor, text, more) => labels.push(["text", { x, y, "text-anchor": anchor, ...more }, text]);
  const [xAxis, yAxis] = [panel.ticks[0].length ? w : 0, panel.ticks[1].length ? h : 0]; // no ticks, no axis
  let spines = `M${left},${bottom}v${-yAxis}M${left},${bottom}h${xAxis}`;
  let grid = "";
  const free = Array(labelRows).fill(-Infinity); // where the last label of each row ends
  for (const [x, text] of panel.ticks[0]) {
    spines += `M${px(x)},${bottom}v3`;
    const half = halfWidth(text, em);
    const row = free.findIndex((end) => px(x) - half >= end);
    if (row < 0) continue;
    label(px(x), bottom + (1.15 + row) * em, "middle", text);
    free[row] = px(x) + half + 2;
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
