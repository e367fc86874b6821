// JupyterLab's Run All ends on the last cell. Leave the reader in place, unless a cell raises.
while (!window.jupyterapp) await new Promise((resume) => setTimeout(resume, 100));
const { commands, shell } = window.jupyterapp;
const execute = commands.execute.bind(commands);

const raised = (cell) => cell.model.outputs?.toJSON().some((output) => output.output_type === "error");

// Outputs above the reader are cleared and come back. Keep the first visible cell where it is,
// until the user scrolls, clicks or types, or `holding` is aborted.
function holdScrollPosition({ outerNode, widgets }, holding) {
  const top = (cell) => cell.node.getBoundingClientRect().top - outerNode.getBoundingClientRect().top;
  const cell = widgets.findLast((cell) => cell.node.offsetHeight && top(cell) <= 0);
  if (!cell) return;
  for (const type of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(type, () => holding.abort(), { capture: true, passive: true, signal: holding.signal });
  }
  const start = top(cell);
  requestAnimationFrame(function keep() {
    if (holding.signal.aborted || cell.isDisposed) return;
    if (cell.node.offsetHeight) outerNode.scrollTop += top(cell) - start;
    requestAnimationFrame(keep);
  });
}

async function runInPlace(notebook, run) {
  const active = notebook.activeCellIndex;
  const holding = new AbortController();
  holdScrollPosition(notebook, holding);
  notebook.scrollToItem = async () => {}; // only while the cells are queued
  const running = run();
  notebook.activeCellIndex = active;
  delete notebook.scrollToItem;
  const finished = await running.finally(() => holding.abort());
  const failed = finished || notebook.isDisposed ? -1 : notebook.widgets.findIndex(raised);
  if (failed >= 0) {
    notebook.activeCellIndex = failed;
    await notebook.scrollToItem(failed, "center");
  }
  return finished;
}

commands.execute = (id, args) => {
  const notebook = shell.currentWidget?.content;
  if (id !== "notebook:run-all-cells" || !notebook?.activeCell) return execute(id, args);
  return runInPlace(notebook, () => execute(id, args));
};
