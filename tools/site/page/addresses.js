// Keeping the page's address one that a static host can serve again, and links that give a file.

import { download, reporting } from "./work.js";

const query = new URLSearchParams(location.search);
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

// A visitor has none of the course's data on disk, so a link to a data file downloads it.
export function downloadLinkedData(storage) {
  const follow = (event) => {
    const link = event.target.closest?.(".jp-RenderedMarkdown a[data-commandlinker-args]");
    const path = link && JSON.parse(link.dataset.commandlinkerArgs).path;
    if (!path || !DATA_FILE.test(path)) return;
    event.preventDefault();
    event.stopPropagation();
    reporting(async () => {
      const bytes = await storage.read(path);
      if (!bytes) throw new Error(`${path} could not be found.`);
      download(path.split("/").at(-1), bytes);
    })();
  };
  addEventListener("click", follow, { capture: true });
}
