// What the course adds to JupyterLite's pages.

import { notice, part, status } from "./bar.js";
import { merged, ownCells, textOf } from "./editions.js";
import { Work, published } from "./work.js";

const KERNEL_STATES = { idle: "Python is ready", busy: "Running…", starting: "Starting Python…", restarting: "Starting Python…" };
const query = new URLSearchParams(location.search);
const isNotebook = location.pathname.includes("/notebooks/") && query.has("path");

async function until(found) {
  while (!found()) await new Promise((wake) => setTimeout(wake, 50));
  return found();
}

const reporting = (action) => () => action().catch((error) => notice("work", `That did not work: ${error.message}`));

function hear({ doing, failure }) {
  if (doing) status(`${doing}…`);
  if (failure) {
    status("Python did not start");
    notice("python", `Python did not start: ${failure}. You can still read. Check the connection, then reload the page.`);
  }
}

// Python runs in a worker, and python/pyodide.mjs reports from there.
window.Worker = class extends Worker {
  constructor(...details) {
    super(...details);
    this.addEventListener("message", ({ data }) => data?.course && hear(data.course));
  }
};

function offerWork(work, context) {
  const save = async () => context?.model.dirty && context.save();
  part(".download").onclick = reporting(async () => {
    await save();
    const { count, file } = await work.pack();
    if (!count) return notice("work", "You have saved nothing in this browser yet.");
    Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: file.name }).click();
    notice("work", `${file.name} holds your notebooks, files and marks. Bring it back here in any browser, or unzip it and open the folder in the installed course.`);
  });
  const chooser = part("input");
  part(".restore").onclick = () => chooser.click();
  chooser.onchange = reporting(async () => {
    const [file] = chooser.files;
    chooser.value = "";
    await save();
    const { done, beside } = await work.bringBack(file);
    if (done.includes(context?.path)) await context.revert();
    const both = beside.length ? ` You had other work here under the same name, so see ${beside.join(", ")} (File ▸ Open).` : "";
    notice("work", done.length ? `Brought back ${done.length} ${done.length > 1 ? "files" : "file"}.${both}` : `${file.name} holds nothing that is not here already.`);
    if (context) await checkEdition(work, context);
  });
  part(".download").disabled = part(".restore").disabled = false;
}

// Save soon after each change: a student expects that of a web page.
function keepSaving(context) {
  let timer, asked;
  const save = () => context.model.dirty && context.save().catch(() => {}); // Jupyter reports a failure
  context.model.contentChanged.connect(() => {
    clearTimeout(timer);
    timer = setTimeout(save, 1000);
  });
  document.addEventListener("visibilitychange", save);
  // Once there is work, ask the browser not to discard it when space is short.
  document.addEventListener("input", ({ target }) => target.matches(".cm-content") && (asked ??= navigator.storage?.persist()));
}

// The copy in the browser hides the site's, so a correction has to be fetched.
async function checkEdition(work, context) {
  const { path, model } = context;
  const current = (await published("editions.json"))[path];
  if (!current || current === model.getMetadata("armaedu_edition")) return;
  const edition = await published(`files/${path}`);
  const update = async () => {
    const mine = model.toJSON();
    await work.contents.save(path, { type: "notebook", format: "json", content: await merged(mine, edition) });
    await context.revert();
  };
  if (textOf(await merged(model.toJSON(), edition)) === textOf(model.toJSON())) return;
  if (!(await ownCells(model.toJSON())).size) return update();
  notice("edition", "This notebook has been corrected since you began it.", {
    "Update it and keep my answers": reporting(async () => {
      const copy = await work.writeBeside(path, "before_update", new TextEncoder().encode(JSON.stringify(model.toJSON())));
      await update();
      notice("edition", `Updated, with your own cells in place. The notebook as it was is ${copy}.`);
    }),
  });
}

// Load the course while the student reads, so that a stored picture gives way to a live one at once.
async function warmUp(app, panel) {
  const { sessionContext, content } = panel;
  const kernel = await until(() => sessionContext.session?.kernel);
  const run = (code) => kernel.requestExecute({ code, silent: true, store_history: false, stop_on_error: false }).done;
  await run("");
  status("Loading the course…");
  await run("await __import__('in_browser').warm_up()");
  const first = content.widgets.findIndex(({ model }) => model.type === "code");
  if (query.has("start") && first >= 0) {
    content.activeCellIndex = first;
    await app.commands.execute("notebook:run-cell");
  }
  const show = () => status(KERNEL_STATES[sessionContext.kernelDisplayStatus] ?? "Python is not running");
  sessionContext.statusChanged.connect(show);
  show();
}

async function main() {
  if (isNotebook) status("Opening the notebook…");
  if (!navigator.serviceWorker) {
    notice("storage", "In this window Python cannot reach your files, so marks will not last. Use an ordinary window, not a private one, and an https address.");
  }
  const app = await until(() => window.jupyterapp);
  await app.started;
  const work = new Work(app.serviceManager.contents);
  if (!isNotebook) return offerWork(work, (await app.restored, app.shell.currentWidget?.context));
  const panel = await until(() => app.shell.currentWidget?.context?.isReady && app.shell.currentWidget);
  offerWork(work, panel.context);
  await checkEdition(work, panel.context).catch(console.warn);
  keepSaving(panel.context);
  await warmUp(app, panel);
}

main();
