// Keeping the page's address one that a static host can serve again, and following links.

import { download, reporting } from "./work.js";

const query = new URLSearchParams(location.search);
const FOLLOW_LINK = "application:handle-local-link";
const DATA_FILE = /\.(csv|tsv|xlsx?|ods)$/i;

function setQuery(name, value) {
  const address = new URL(location.href);
  if (value) address.searchParams.set(name, value);
  else address.searchParams.delete(name);
  history.replaceState(history.state, "", address);
}

// The Files page would put the open folder in the address as tree/exercises, which the host lacks.
export function keepFolderInQuery() {
  const tree = new URL("../tree", import.meta.url).pathname;
  const pushState = history.pushState.bind(history);
  history.pushState = (state, title, address) => {
    const { pathname } = new URL(address, location.href);
    if (!pathname.startsWith(tree) || pathname.endsWith("/index.html")) return pushState(state, title, address);
    setQuery("folder", decodeURIComponent(pathname.slice(tree.length + 1)));
  };
}

export async function openFolderInQuery(app) {
  const path = query.get("folder");
  if (path) await app.commands.execute("filebrowser:go-to-path", { path, dontShowBrowser: true });
}

export function followRenaming(context) {
  context.pathChanged.connect((_, path) => setQuery("path", path));
}

// A visitor has none of the course's data on disk, so a link to a data file downloads it. A link to
// a heading of another notebook opens a new tab, to which Jupyter would not pass the heading.
export function followLinks(commands, storage, context) {
  const execute = commands.execute.bind(commands);
  commands.execute = async (command, details) => {
    if (command === FOLLOW_LINK) {
      const { path, id } = details;
      if (DATA_FILE.test(path)) return reporting(() => downloadData(storage, path))();
      if (id && path.endsWith(".ipynb") && path !== context.path) {
        const address = new URL("../notebooks/index.html", import.meta.url);
        address.search = new URLSearchParams({ path, heading: decodeURIComponent(id) }).toString().replaceAll("+", "%20");
        return void window.open(address);
      }
    }
    return execute(command, details);
  };
}

async function downloadData(storage, path) {
  const bytes = await storage.read(path);
  if (!bytes) throw new Error(`${path} could not be found.`);
  download(path.split("/").at(-1), bytes);
}

// Maths and pictures above the heading take their room late, so it is kept in view until the
// student does something.
export function showHeadingInQuery(panel) {
  const heading = query.get("heading");
  if (!heading) return;
  setQuery("heading", null);
  const notebook = panel.content;
  const isWanted = (line) => line.trim().replace(/^#+ +/, "#").replaceAll(" ", "-") === heading;
  const index = notebook.widgets.findIndex(({ model }) => model.sharedModel.getSource().split("\n").some(isWanted));
  async function show() {
    // Jupyter finds a heading only in a cell that it has drawn, and it draws the later ones when idle.
    if (notebook.widgets[index]?.isPlaceholder()) await notebook.scrollToItem(index);
    await notebook.setFragment(heading);
  }
  const growth = new ResizeObserver(show);
  growth.observe(notebook.viewportNode);
  for (const action of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(action, () => growth.disconnect(), { capture: true, once: true });
  }
}
