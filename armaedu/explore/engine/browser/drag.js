// Dragging handles with a pointer or the arrow keys.

function moveHandle(node, x, y) {
  if (changed(node, "place", `${x},${y}`)) node.setAttribute("transform", `translate(${x},${y})`);
}

function placeHandles(view, handles) {
  const [layer, em] = [view.handles, view.geometry.em];
  while (layer.children.length > handles.length) layer.lastChild.remove();
  handles.forEach(({ mark, x, y }, i) => {
    const node = layer.children[i] ?? layer.appendChild(svg("g", { class: "ae-handle", tabindex: 0, role: "button" }));
    node.spot = { name: mark.name, x, y, color: mark.color };
    moveHandle(node, x, y);
    if (!changed(node, "look", [mark.name, mark.label, mark.color, mark.shape, em].join())) return;
    node.dataset.name = mark.name;
    node.setAttribute("aria-label", `${mark.label || mark.name}: drag, or use the arrow keys`);
    node.style.fill = `var(--ae-${mark.color})`;
    const grips = view.live ? [["circle", { class: "ae-reach", r: 22 }], ["circle", { class: "ae-halo", r: 0.85 * em }]] : [];
    patch(node, [...grips, ["path", { d: `M0,0${marker(mark.shape, 0.42 * em)}` }]]);
  });
  // Roots change places as they are sorted, so the focus goes to whichever is where the key sent it.
  if (view.aim && layer.contains(document.activeElement)) {
    const distance = ({ spot }) => Math.hypot(spot.x - view.aim.x, spot.y - view.aim.y);
    const kin = [...layer.children].filter(({ spot }) => spot.color === view.aim.color);
    kin.reduce((a, b) => (distance(b) < distance(a) - 0.5 ? b : a), document.activeElement).focus();
  }
}

function listenForDrags(view, line) {
  let held = null;
  const send = (handle, [x, y], first, last) => line.push({ handle, x, y, first, last });

  // A finger on a handle must not scroll the page.
  view.handles.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });

  view.svg.addEventListener("pointerdown", (event) => {
    if (!event.target.closest(".ae-handle") || event.button) return;
    const { left, top } = view.svg.getBoundingClientRect();
    const distance = ({ spot }) => Math.hypot(left + spot.x - event.clientX, top + spot.y - event.clientY);
    const node = [...view.handles.children].reduce((a, b) => (distance(b) <= distance(a) ? b : a));
    event.preventDefault();
    node.focus({ preventScroll: true });
    view.svg.setPointerCapture(event.pointerId);
    // The scale is that of the grab, or axes that widen would push the handle further still.
    held = { node, ...node.spot, from: event, scale: view.geometry, first: true };
    view.aim = null;
  });

  const move = (event, last) => {
    if (!held) return;
    const { left, top, w, h, data } = held.scale;
    const x = Math.min(Math.max(held.x + event.clientX - held.from.clientX, left), left + w);
    const y = Math.min(Math.max(held.y + event.clientY - held.from.clientY, top), top + h);
    held.moved ||= !last;
    if (held.moved && line.slow && !last) {
      moveHandle(held.node, x, y);
    } else if (held.moved) {
      send(held.name, data(x, y), held.first, last);
      held.first = false;
    }
    if (last) {
      held = null;
      view.draw();
    }
  };
  view.svg.addEventListener("pointermove", (event) => move((view.pointer = event), false));
  view.svg.addEventListener("pointerup", (event) => move(event, true));
  view.svg.addEventListener("pointercancel", () => move(view.pointer, true));

  view.svg.addEventListener("keydown", (event) => {
    const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    const { spot } = event.target;
    if (!way || !spot) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.repeat && line.busy()) return;
    const { w, h, data } = view.geometry;
    const share = event.shiftKey ? 0.008 : 0.03;
    view.aim = { ...spot, x: spot.x + way[0] * share * w, y: spot.y + way[1] * share * h };
    send(spot.name, data(view.aim.x, view.aim.y), true, true);
  });
}
