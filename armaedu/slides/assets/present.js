// Run the notebook that lies under the deck, and move each cell's live output into its slide.

/* global deck */

const STARTING = "Starting Python…";
const RESTARTING = "Python stopped, and is starting again…";
const STOPPED = "Python has stopped, so the slides show stored outputs. Reload the page to try again.";
const CUT_OFF = "The connection to Python is lost. The slides still work. For live explorers, run “armaedu present” again.";

async function until(find) {
  while (!find()) await new Promise((resume) => setTimeout(resume, 100));
  return find();
}

const root = document.getElementById("deck");
const lecture = document.getElementById("lecture");
const status = root.appendChild(document.createElement("div"));
status.className = "status";
status.role = "status";
status.onclick = () => tell("");

function tell(words, failed = false) {
  status.textContent = words;
  status.classList.toggle("failed", failed);
}

// Jupyter's dialogs would cover the projector, so they are hidden and answered. The corner says
// what has happened. A dialog with a list asks for a kernel, and its default is taken.
function answerDialogs() {
  for (const dialog of document.querySelectorAll("body > .jp-Dialog")) {
    const choice = dialog.querySelector("select") ? ".jp-mod-accept" : "button";
    dialog.querySelector(`.jp-Dialog-footer ${choice}`)?.click();
  }
}

tell(STARTING);
setInterval(answerDialogs, 200);
const app = await until(() => window.jupyterapp);
app.shell.node.inert = true; // no key reaches the notebook
await app.restored;
const panel = await app.commands.execute("docmanager:open", { path: lecture.dataset.path });
await panel.context.ready;
const session = panel.sessionContext;
await session.ready;
const { model } = panel.context;
model.stateChanged.connect(() => (model.dirty = false)); // closing the tab loses nothing

// An explorer closes when its cell runs again. So that a second tab does not close those of the
// first, each tab runs copies of the cells, with ids of their own.
const originals = model.sharedModel.cells.map((cell) => ({ id: cell.id, source: cell.getSource() }));
model.sharedModel.insertCells(originals.length, originals.map(({ source }) => ({ cell_type: "code", source })));
const cells = panel.content.widgets.slice(originals.length);
const parts = originals.map(({ id }) => root.querySelector(`[data-cell="${id}"]`));
model.dirty = false;

const sizes = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    if (target.clientHeight) target.style.setProperty("--room", `${target.clientHeight}px`);
  }
});

function showLive(cell, part) {
  part.append(cell.outputArea.node); // the stored output stays, hidden, for the handout
  part.classList.add("running");
  sizes.observe(part);
  const alts = [...part.querySelectorAll(":scope > figure > img")].map((image) => image.alt);
  part.querySelectorAll(".jp-RenderedImage img").forEach((image, i) => (image.alt = alts[i] ?? "A picture"));
}

function showStored(words) {
  for (const part of parts) part?.classList.remove("running");
  tell(words, true);
  deck.show();
}

let running = false;

// A cell that fails keeps its stored output on the slide, and the corner says why.
async function run() {
  const failures = [];
  running = true;
  for (const [place, cell] of cells.entries()) {
    await cell.ready;
    const reply = (await cell.constructor.execute(cell, session))?.content;
    if (reply?.status === "error") failures.push(`${reply.ename}: ${reply.evalue}`);
    else if (parts[place] && cell.model.outputs.length) showLive(cell, parts[place]);
  }
  running = false;
  tell(failures.length ? `A cell failed, so its stored output is shown. ${failures[0]}` : "", failures.length > 0);
  deck.show();
}

async function start() {
  await run().catch(() => showStored(STOPPED));
  document.body.classList.add("ae-live");
}

// The server starts another kernel when one dies. Code that has itself killed it is not run again.
session.statusChanged.connect(async (_, state) => {
  if (state === "dead" || (state === "autorestarting" && running)) return showStored(STOPPED);
  if (state !== "autorestarting") return;
  showStored(RESTARTING);
  await until(() => session.kernelDisplayStatus === "idle");
  if (!running) await start();
});
session.kernelChanged.connect((_, { newValue }) => newValue || showStored(STOPPED));
session.connectionStatusChanged.connect((_, state) => {
  const isQuiet = status.textContent === "";
  if (state !== "connected" && isQuiet) tell(CUT_OFF, true);
  if (state === "connected" && status.textContent === CUT_OFF) tell("");
});
await start();
