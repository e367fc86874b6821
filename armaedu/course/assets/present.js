// Clear the screen around the notebook, run it, and let a clicker step through its slides.
async function until(find) {
  while (!find()) await new Promise((resume) => setTimeout(resume, 100));
  return find();
}

// Page Down and Page Up go to the next slide, by way of the rest of one that is taller than the screen.
function step(event, scroller) {
  const direction = { PageDown: 1, PageUp: -1 }[event.key];
  if (!direction || document.fullscreenElement?.closest(".jp-Notebook")) return;
  event.preventDefault();
  event.stopPropagation();
  const top = scroller.getBoundingClientRect().top;
  const distances = [...scroller.querySelectorAll(".ae-slide")]
    .map((slide) => direction * (slide.getBoundingClientRect().top - top))
    .filter((distance) => distance > 5);
  const nearest = Math.min(...distances);
  const isClose = nearest < 1.1 * scroller.clientHeight;
  scroller.scrollTop += direction * (isClose ? nearest : 0.7 * scroller.clientHeight);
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
