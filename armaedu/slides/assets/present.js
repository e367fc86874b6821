// Run the notebook that lies under the deck, and move each cell's live output into its slide.
async function until(find) {
  while (!find()) await new Promise((resume) => setTimeout(resume, 100));
  return find();
}

const root = document.getElementById("deck");
const lecture = document.getElementById("lecture");
const status = root.appendChild(document.createElement("div"));
status.className = "status";
status.textContent = "Starting Python…";

const app = await until(() => window.jupyterapp);
app.shell.node.inert = true; // no key reaches the notebook
await app.restored;
const panel = await app.commands.execute("docmanager:open", { path: lecture.dataset.path });
await panel.context.ready;
await panel.sessionContext.ready;
const { model } = panel.context;
model.stateChanged.connect(() => (model.dirty = false)); // closing the tab loses nothing
model.dirty = false;

// A cell that fails keeps its stored output on the slide, and the corner says why.
async function run() {
  const failures = [];
  for (const cell of panel.content.widgets.filter((cell) => cell.model.type === "code")) {
    await cell.ready;
    const reply = (await cell.constructor.execute(cell, panel.sessionContext))?.content;
    const part = root.querySelector(`[data-cell="${cell.model.id}"]`);
    if (reply?.status === "error") failures.push(`${reply.ename}: ${reply.evalue}`);
    else if (part && cell.model.outputs.length) {
      part.append(cell.outputArea.node); // the stored output stays, hidden, for the handout
      part.classList.add("running");
      new ResizeObserver(() => size(part)).observe(part);
    }
  }
  status.textContent = failures.length ? `A cell failed; stored outputs stand in. ${failures[0]}` : "";
  status.classList.toggle("failed", failures.length > 0);
  document.body.classList.add("ae-live");
  deck.show();
}

function size(part) {
  if (part.clientHeight) part.style.setProperty("--room", `${part.clientHeight}px`);
}

status.onclick = () => (status.textContent = "");
panel.sessionContext.statusChanged.connect(async (context, state) => {
  if (state !== "autorestarting") return; // the kernel died, and the server starts another
  await until(() => context.kernelDisplayStatus === "idle");
  await run();
});
await run();
