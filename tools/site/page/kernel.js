// Starting Python, and telling the student how that is going.

import { notice, status } from "./bar.js";

const KERNEL_STATES = {
  idle: "Python is ready",
  busy: "Running…",
  starting: "Starting Python…",
  restarting: "Starting Python…",
};
const POLL = 50; // ms

// Wait until `found()` gives something, and return it.
export async function until(found) {
  while (!found()) await new Promise((wake) => setTimeout(wake, POLL));
  return found();
}

let hasFailed = false;

function fail(cause) {
  hasFailed = true;
  status("Python did not start");
  const advice = "You can still read and write, and your work is saved. Check the connection, then reload the page.";
  notice("python", `Python did not start: ${cause}. ${advice}`, { Reload: () => location.reload() });
}

// Python runs in a worker, and python/pyodide.mjs reports from there.
export function listenToPython() {
  // The worker says nothing if that script does not arrive, so the page asks for it too.
  import("../python/pyodide.mjs").catch(() => fail("a part of the page could not be downloaded"));
  window.Worker = class extends Worker {
    constructor(...details) {
      super(...details);
      this.addEventListener("message", ({ data }) => {
        if (data?.course?.failure) fail(data.course.failure);
        else if (data?.course?.doing && !hasFailed) status(`${data.course.doing}…`);
      });
    }
  };
}

// Load the course while the student reads, so that a stored picture gives way to a live one at once.
export async function warmUp(app, panel, runFirstCell) {
  const { sessionContext, content } = panel;
  const kernel = await until(() => sessionContext.session?.kernel);
  const run = (code) => kernel.requestExecute({ code, silent: true, store_history: false, stop_on_error: false }).done;
  sessionContext.statusChanged.connect((_, state) => {
    if (state === "restarting") hasFailed = false;
  });
  const show = () => hasFailed || status(KERNEL_STATES[sessionContext.kernelDisplayStatus] ?? "Python is not running");
  try {
    await run("");
    status("Loading the course…");
    const { content: reply } = await run("await __import__('in_browser').warm_up()");
    if (reply.status === "error") fail(reply.evalue.split(". ")[0]);
    const first = content.widgets.findIndex(({ model }) => model.type === "code");
    if (runFirstCell && first >= 0 && !hasFailed) {
      content.activeCellIndex = first;
      await app.commands.execute("notebook:run-cell");
    }
  } catch (error) {
    console.warn(error); // the student restarted the kernel before it was ready
  }
  sessionContext.statusChanged.connect(show);
  show();
}
