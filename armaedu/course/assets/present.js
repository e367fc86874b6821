// Clear the screen around the notebook, run it, and let a clicker step through its slides.
async function until(find) {
  while (!find()) await new Promise((resume) => setTimeout(resume, 100));
  return find();
}

// Where Page Down and Page Up stop: at each slide, and at whatever the screen has cut off.
function stops(scroller) {
  const screen = scroller.getBoundingClientRect();
  const found = [];
  for (const cell of scroller.querySelectorAll(".jp-Cell:not(.ae-skip)")) {
    const { top, bottom } = cell.getBoundingClientRect();
    const isCutOff = () => bottom - screen.bottom > found.at(-1) + 20;
    if (cell.matches(".ae-slide") || isCutOff()) found.push(top - screen.top);
    while (isCutOff()) found.push(Math.min(bottom - screen.bottom, found.at(-1) + 0.8 * screen.height));
  }
  return found;
}

function step(event, scroller) {
  const direction = { PageDown: 1, PageUp: -1 }[event.key];
  if (!direction || document.fullscreenElement?.closest(".jp-Notebook")) return;
  event.preventDefault();
  event.stopPropagation();
  const ahead = stops(scroller).filter((distance) => direction * distance > 15);
  scroller.scrollTop += ahead.at(direction > 0 ? 0 : -1) ?? 0;
}

const app = await until(() => window.jupyterapp);
await app.restored;
const panel = await until(() => app.shell.currentWidget?.sessionContext && app.shell.currentWidget);
await panel.revealed;
await panel.context.ready;

app.shell.collapseLeft();
app.shell.collapseRight();
for (const side of ["left", "right"]) {
  if (app.shell.isSideTabBarVisible(side)) app.shell.toggleSideTabBarVisibility(side);
}
if (app.shell.isTopInSimpleModeVisible()) app.shell.toggleTopInSimpleModeVisibility();
panel.toolbar.hide();
for (const cell of panel.content.widgets) {
  cell.addClass(`ae-${cell.model.getMetadata("slideshow")?.slide_type}`);
}
const scroller = panel.node.querySelector(".jp-WindowedPanel-outer");
document.addEventListener("keydown", (event) => step(event, scroller), true);

// Cell by cell, because Run All would scroll to the end. Stored outputs stay until their turn.
await panel.sessionContext.ready;
for (const cell of panel.content.widgets.filter((cell) => cell.model.type === "code")) {
  await cell.constructor.execute(cell, panel.sessionContext);
}
document.body.classList.add("ae-live");
