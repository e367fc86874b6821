// Draws the controls that Python describes. Each maker returns a node, and how to update it.

/* global html, button, changed, write */
/* exported drawControls */

const SHORT_SLIDER = 6; // steps; a slider with no more than this is drawn short

// A number with a true minus sign, and with none before zero.
function numberText(value, decimals) {
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

const MAKERS = {
  slider({ label }, send, { requests }) {
    const track = Object.assign(html("input"), { type: "range", ariaLabel: label });
    const readout = Object.assign(html("input", "ae-readout"), { type: "text", ariaLabel: `Value of ${label}` });
    const node = html("div", "ae-slider", html("span", "", label), track, readout);
    let now;
    const read = (value) => (readout.value = numberText(value, now.decimals));
    track.addEventListener("input", () => {
      if (!requests.slow) send(track.valueAsNumber);
      read(track.valueAsNumber);
    });
    track.addEventListener("change", () => requests.slow && send(track.valueAsNumber));
    readout.addEventListener("focus", () => readout.select());
    readout.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") read(now.value);
      // On a slide, the keys go back to the deck.
      if ((key === "Enter" || key === "Escape") && readout.closest("#deck")) readout.blur();
    });
    readout.addEventListener("change", () => {
      const typed = Number(readout.value.replace("−", "-").replace(",", ".").trim() || NaN);
      read(now.value);
      if (Number.isFinite(typed)) send(typed);
    });
    return [node, (control) => {
      now = control;
      for (const key of ["min", "max", "step"]) if (changed(node, key, control[key])) track[key] = control[key];
      node.classList.toggle("ae-short", (control.max - control.min) / control.step <= SHORT_SLIDER);
      if (requests.slow && track.matches(":active")) return;
      if (track.valueAsNumber !== control.value) track.value = control.value;
      read(control.value);
    }];
  },

  menu({ label }, send) {
    const list = Object.assign(html("select"), { ariaLabel: label });
    list.addEventListener("change", () => send(list.selectedIndex));
    return [html("div", "ae-menu", html("span", "", label), list), ({ options, value }) => {
      if (changed(list, "options", JSON.stringify(options))) list.replaceChildren(...options.map((text) => new Option(text)));
      list.selectedIndex = value ?? -1;
    }];
  },

  tabs(_, send) {
    const node = html("div", "ae-tabs");
    return [node, ({ options, value }) => {
      if (changed(node, "options", JSON.stringify(options))) {
        node.replaceChildren(...options.map((text, i) => button(text, () => send(i))));
      }
      [...node.children].forEach((tab, i) => (tab.ariaPressed = i === value));
    }];
  },

  switch({ label }, send) {
    const box = Object.assign(html("input"), { type: "checkbox" });
    box.addEventListener("change", () => send(box.checked));
    return [html("label", "ae-switch", box, label), ({ value }) => (box.checked = value)];
  },

  button({ name }, _, { requests }) {
    const node = button("", () => requests.push({ button: name }));
    return [node, ({ label, classes }) => {
      write(node, label);
      node.className = classes.join(" ");
    }];
  },

  // Any other widget is drawn by its own view.
  guest({ id }, _, { jupyter, signal }) {
    const node = html("div", "ae-guest");
    jupyter.drawWidget(node, id, signal);
    return [node, () => {}];
  },
};

// Put each control in its zone, and return a function that brings them all up to date.
function drawControls(explorer, zones, el) {
  const { model, requests, signal } = explorer;
  let held = false; // while a pointer is down nothing comes or goes, or a slider would shift under it
  const updates = JSON.parse(model.get("controls")).map((control) => {
    const send = (value) => requests.push({ control: control.name, value });
    const [node, update] = MAKERS[control.kind](control, send, explorer);
    zones[control.zone].append(node);
    return (now) => {
      if (!held && changed(node, "place", [now.hidden, now.disabled, now.order].join())) {
        node.hidden = now.hidden;
        node.inert = now.disabled;
        node.style.order = now.order ?? "";
      }
      if (requests.holds(now.name)) changed(node, "control", null); // Python's value is older than the one shown
      else if (changed(node, "control", JSON.stringify(now))) update(now);
    };
  });
  const updateAll = () => JSON.parse(model.get("controls")).forEach((control, i) => updates[i](control));
  el.addEventListener("pointerdown", ({ target }) => (held = Boolean(target.closest("[type=range], .ae-handle"))));
  for (const type of ["pointerup", "pointercancel"]) {
    document.addEventListener(type, () => {
      if (held) setTimeout(updateAll); // after the slider has reported its last value
      held = false;
    }, { capture: true, signal });
  }
  return updateAll;
}
