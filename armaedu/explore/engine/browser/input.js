// Which keys and clicks a widget takes.

/* exported shareKeys, guardDoubleClicks */

// Plain keys belong to the explorer and not to the notebook, but the Page keys, which a clicker
// sends, never move a slider. A slide show reads `data-focus` to decide who gets the arrow keys.
function shareKeys(el, jupyter, signal) {
  const isOurs = ({ ctrlKey, metaKey }) => !ctrlKey && !metaKey && !el.matches(".ae-dead");
  el.addEventListener("pointerdown", () => (el.dataset.focus = "pointer"), true);
  el.addEventListener("keyup", ({ key }) => key === "Tab" && (el.dataset.focus = "keyboard"));
  window.addEventListener("keydown", (event) => {
    const { key = "", target } = event;
    if (!(target instanceof Element && el.contains(target))) return;
    if (key.startsWith("Page") && target.matches("[type=range], select")) event.preventDefault();
    jupyter.allowShortcuts(target, !isOurs(event));
  }, { capture: true, signal });
  el.addEventListener("keydown", (event) => isOurs(event) && event.stopPropagation());
}

// The first click of a double click may put another button under the pointer. Do not press that one.
function guardDoubleClicks(el, signal) {
  let first = null;
  el.addEventListener("click", (event) => {
    const pressed = event.target.closest("button");
    if (event.detail < 2) first = pressed;
    else if (pressed && pressed !== first) event.stopPropagation();
  }, { capture: true, signal });
}
