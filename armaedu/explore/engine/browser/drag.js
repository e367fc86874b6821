// Dragging handles with a pointer or the arrow keys.

/* global svg, changed, patch, marker */
/* exported placeHandles, listenForDrags */

const FINGER = 22; // px; the radius within which a touch takes a handle
const KEY_STEP = 0.03; // the share of an axis by which an arrow key moves a handle
const FINE_KEY_STEP = 0.008; // the same, with Shift
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function moveHandle(node, x, y) {
  if (changed(node, "place", `${x},${y}`)) node.setAttribute("transform", `translate(${x},${y})`);
}

function placeHandles(drawing, handles) {
  const [layer, em] = [drawing.handles, drawing.geometry.em];
  while (layer.children.length > handles.length) layer.lastChild.remove();
  handles.forEach(({ mark, x, y }, i) => {
    const node = layer.children[i] ?? layer.appendChild(svg("g", { class: "ae-handle", tabindex: 0, role: "button" }));
    node.spot = { name: mark.name, x, y, color: mark.color };
    moveHandle(node, x, y);
    if (!changed(node, "look", [mark.name, mark.spoken, mark.color, mark.shape, em].join())) return;
    node.dataset.name = mark.name;
    node.setAttribute("aria-label", `${mark.spoken}: drag, or use the arrow keys`);
    node.style.fill = `var(--ae-${mark.color})`;
    const grips = drawing.live ? [["circle", { class: "ae-reach", r: FINGER }], ["circle", { class: "ae-halo", r: 0.85 * em }]] : [];
    patch(node, [...grips, ["path", { d: `M0,0${marker(mark.shape, 0.42 * em)}` }]]);
  });
  // Roots change places as they are sorted, so the focus goes to whichever is where the key sent it.
  if (drawing.aim && layer.contains(document.activeElement)) {
    const distance = ({ spot }) => Math.hypot(spot.x - drawing.aim.x, spot.y - drawing.aim.y);
    const sameColor = [...layer.children].filter(({ spot }) => spot.color === drawing.aim.color);
    sameColor.reduce((a, b) => (distance(b) < distance(a) - 0.5 ? b : a), document.activeElement).focus();
  }
}

function listenForDrags(drawing, requests) {
  let held = null;
  const send = (handle, [x, y], first, last) => requests.push({ handle, x, y, first, last });

  // A finger on a handle must not scroll the page.
  drawing.handles.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });

  drawing.svg.addEventListener("pointerdown", (event) => {
    if (!event.target.closest(".ae-handle") || event.button) return;
    const { left, top } = drawing.svg.getBoundingClientRect();
    const distance = ({ spot }) => Math.hypot(left + spot.x - event.clientX, top + spot.y - event.clientY);
    const node = [...drawing.handles.children].reduce((a, b) => (distance(b) <= distance(a) ? b : a));
    event.preventDefault();
    node.focus({ preventScroll: true });
    drawing.svg.setPointerCapture(event.pointerId);
    // Keep the scale at the start of the drag: axes that widen would push the handle further out.
    held = { node, ...node.spot, from: event, scale: drawing.geometry, first: true };
    drawing.aim = null;
  });

  const move = (event, last) => {
    if (!held) return;
    const { left, top, w, h, data } = held.scale;
    const x = Math.min(Math.max(held.x + event.clientX - held.from.clientX, left), left + w);
    const y = Math.min(Math.max(held.y + event.clientY - held.from.clientY, top), top + h);
    held.moved ||= !last;
    if (held.moved && requests.slow && !last) {
      moveHandle(held.node, x, y);
    } else if (held.moved) {
      send(held.name, data(x, y), held.first, last);
      held.first = false;
    }
    if (last) {
      held = null;
      drawing.draw();
    }
  };
  drawing.svg.addEventListener("pointermove", (event) => move((drawing.pointer = event), false));
  drawing.svg.addEventListener("pointerup", (event) => move(event, true));
  drawing.svg.addEventListener("pointercancel", () => move(drawing.pointer, true));

  drawing.svg.addEventListener("keydown", (event) => {
    const way = ARROWS[event.key];
    const { spot } = event.target;
    if (!way || !spot) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.repeat && requests.busy) return;
    const { w, h, data } = drawing.geometry;
    const share = event.shiftKey ? FINE_KEY_STEP : KEY_STEP;
    drawing.aim = { ...spot, x: spot.x + way[0] * share * w, y: spot.y + way[1] * share * h };
    requests.push({ nudge: spot.name, from: data(spot.x, spot.y), to: data(drawing.aim.x, drawing.aim.y) });
  });
}
