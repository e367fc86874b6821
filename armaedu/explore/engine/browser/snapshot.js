// A PNG of a view, for the saved notebook. It is laid out off the page, so it does not matter
// where the explorer is, and painted at once, since a save cannot wait.

/* global html, Panels */
/* exported snapshot, STILL_WIDTH */

const STILL_WIDTH = 900; // px, the width of a notebook's page
const SHARPNESS = 1.5; // pixels of the PNG for each px, so that small type stays clear

function snapshot(view, caption) {
  const panels = new Panels(null);
  const header = html("div", "ae-header", html("div", "ae-caption", caption));
  const page = html("div", "ae-explorer ae-still", header, html("div", "ae-stage", panels.node), panels.verdict, panels.notes);
  page.style.width = `${STILL_WIDTH}px`;
  panels.rows.style.minHeight = `${view.rows.length > 1 ? 15 * view.rows.length : 20}em`;
  document.body.append(page);
  try {
    panels.show(view, false);
    panels.drawings.forEach((drawing) => drawing.measure());
    const canvas = html("canvas");
    [canvas.width, canvas.height] = [SHARPNESS * page.offsetWidth, SHARPNESS * page.offsetHeight];
    const pen = canvas.getContext("2d");
    pen.scale(SHARPNESS, SHARPNESS);
    paint(pen, page);
    return canvas.toDataURL().split(",")[1];
  } finally {
    page.remove();
  }
}

function paint(pen, node) {
  const style = getComputedStyle(node);
  if (style.display === "none") return;
  pen.save();
  pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  if (node.matches("path, text")) {
    paintShape(pen, node, style);
  } else {
    const { x, y, width, height } = boxOf(node);
    pen.fillStyle = style.backgroundColor;
    pen.fillRect(x, y, width, height);
    if (style.overflow !== "visible") pen.clip(new Path2D(`M${x},${y}h${width}v${height}h${-width}z`));
    pen.fillStyle = style.color;
    for (const child of node.childNodes) (child instanceof Text ? paintWords : paint)(pen, child);
  }
  pen.restore();
}

// The browser gives the box of an inner <svg> as that of its contents.
function boxOf(node) {
  if (!(node.tagName === "svg" && node.ownerSVGElement)) return node.getBoundingClientRect();
  const outer = node.ownerSVGElement.getBoundingClientRect();
  const [x, y, width, height] = ["x", "y", "width", "height"].map((key) => node[key].baseVal.value);
  return { x: outer.x + x, y: outer.y + y, width, height };
}

function paintShape(pen, node, style) {
  const { a, b, c, d, e, f } = node.getScreenCTM();
  pen.transform(a, b, c, d, e, f);
  Object.assign(pen, { fillStyle: style.fill, strokeStyle: style.stroke, lineWidth: parseFloat(style.strokeWidth), lineJoin: "round" });
  pen.globalAlpha = style.fillOpacity;
  if (node.tagName === "text") {
    pen.textAlign = style.textAnchor.replace("middle", "center");
    return pen.fillText(node.textContent, node.getAttribute("x"), node.getAttribute("y"));
  }
  const path = new Path2D(node.getAttribute("d"));
  if (style.fill !== "none") pen.fill(path);
  pen.globalAlpha = style.strokeOpacity;
  pen.setLineDash(style.strokeDasharray.match(/[\d.]+/g) ?? []);
  if (style.stroke !== "none") pen.stroke(path);
}

function paintWords(pen, text) {
  const range = new Range();
  for (const { 0: word, index } of text.data.matchAll(/[^\s-]+|-/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const { x, y } = range.getBoundingClientRect();
    pen.fillText(word, x, y + pen.measureText(word).fontBoundingBoxAscent);
  }
}
