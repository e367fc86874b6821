// JupyterLab's Run All ends on the last cell. Leave the reader in place, unless a cell raises.
while (!window.jupyterapp) await new Promise((resume) => setTimeout(resume, 100));
const { commands, shell } = window.jupyterapp;
const execute = commands.execute.bind(commands);

const raised = (cell) => cell.model.outputs?.toJSON().some((output) => output.output_type === "error");

// Outputs go and come back above the reader, so the first cell in sight is held until a hand moves.
function hold({ outerNode, widgets }, hands) {
  const top = (cell) => cell.node.getBoundingClientRect().top - outerNode.getBoundingClientRect().top;
  const cell = widgets.findLast((cell) => cell.node.offsetHeight && top(cell) <= 0);
  if (!cell) return;
  for (const type of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(type, () => hands.abort(), { capture: true, passive: true, signal: hands.signal });
  }
  const start = top(cell);
  requestAnimationFrame(function keep() {
    if (hands.signal.aborted || cell.isDisposed) return;
    if (cell.node.offsetHeight) outerNode.scrollTop += top(cell) - start;
    requestAnimationFrame(keep);
  });
}

async function runInPlace(notebook, run) {
  const [active, hands] = [notebook.activeCellIndex, new AbortController()];
  hold(notebook, hands);
  notebook.scrollToItem = async () => {}; // for the moment in which the cells are queued
  const running = run();
  notebook.activeCellIndex = active;
  delete notebook.scrollToItem;
  const finished = await running.finally(() => hands.abort());
  const failed = finished || notebook.isDisposed ? -1 : notebook.widgets.findIndex(raised);
  if (failed >= 0) await notebook.scrollToItem((notebook.activeCellIndex = failed), "center");
  return finished;
}

commands.execute = (id, args) => {
  const notebook = shell.currentWidget?.content;
  if (id !== "notebook:run-all-cells" || !notebook?.activeCell) return execute(id, args);
  return runInPlace(notebook, () => execute(id, args));
};
