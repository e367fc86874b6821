// Dragging handles with a pointer or the arrow keys.

// One step is with Python at a time. Later steps replace one another, so a drag never replays.
function dragQueue(model) {
  let [waiting, sentAt] = [[], 0];
  const next = () => {
    sentAt = waiting.length ? Date.now() : 0;
    if (waiting.length) model.send(waiting.shift());
  };
  return {
    model,
    done: next,
    busy: () => sentAt > 0,
    push(step) {
      const before = waiting.at(-1);
      if (before && !before.last) step.first = waiting.pop().first;
      waiting.push(step);
      if (Date.now() - sentAt > 5000) next(); // idle, or the kernel lost the last step
    },
  };
}

function placeHandles(view, handles) {
  const [layer, em] = [view.handles, view.geometry.em];
  while (layer.children.length > handles.length) layer.lastChild.remove();
  handles.forEach(({ mark, x, y }, i) => {
    const node = layer.children[i] ?? layer.appendChild(svg("g", { class: "ae-handle", tabindex: 0, role: "button" }));
    node.spot = { name: mark.name, x, y, color: mark.color };
    node.dataset.name = mark.name;
    node.dataset.lmSuppressShortcuts = "true";
    node.setAttribute("aria-label", `${mark.label || mark.name}: drag, or use the arrow keys`);
    node.setAttribute("transform", `translate(${x},${y})`);
    node.style.fill = `var(--ae-${mark.color})`;
    if (node.look === `${mark.shape}${em}`) return;
    node.look = `${mark.shape}${em}`;
    node.replaceChildren(svg("circle", { r: 0.85 * em }), svg("path", { d: marker(mark.shape, 0, 0, 0.42 * em) }));
  });
  // Roots change places as they are sorted, so the focus goes to whichever is where the key sent it.
  if (view.aim && layer.contains(document.activeElement)) {
    const distance = ({ spot }) => Math.hypot(spot.x - view.aim.x, spot.y - view.aim.y);
    const kin = [...layer.children].filter(({ spot }) => spot.color === view.aim.color);
    kin.reduce((a, b) => (distance(b) < distance(a) - 0.5 ? b : a), document.activeElement).focus();
  }
}

function listenForDrags(view, drags) {
  let held = null;
  const send = (handle, [x, y], first, last) => drags.push({ handle, x, y, first, last });

  view.svg.addEventListener("pointerdown", (event) => {
    const node = event.target.closest(".ae-handle");
    if (!node || event.button) return;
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
    if (held.moved && drags.model.get("slow") && !last) {
      held.node.setAttribute("transform", `translate(${x},${y})`);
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
    if (event.repeat && drags.busy()) return;
    const { w, h, data } = view.geometry;
    const share = event.shiftKey ? 0.008 : 0.03;
    view.aim = { ...spot, x: spot.x + way[0] * share * w, y: spot.y + way[1] * share * h };
    send(spot.name, data(view.aim.x, view.aim.y), true, true);
  });
}
