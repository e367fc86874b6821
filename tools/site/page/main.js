// What the course adds to JupyterLite's three pages: a notebook, a text file, and the Files page.

import { followLinks, followRenaming, keepFolderInQuery, openFolderInQuery, showHeadingInQuery } from "./addresses.js";
import { FILES_PAGE, notice, status } from "./bar.js";
import { checkEdition } from "./corrections.js";
import { listenToPython, until, warmUp } from "./kernel.js";
import { OpenDocument } from "./saving.js";
import { Storage } from "./storage.js";
import { guardUploads, offerWork } from "./work.js";

const query = new URLSearchParams(location.search);
const isFilesPage = location.href.startsWith(new URL("../tree", import.meta.url).href);
const path = isFilesPage ? null : query.get("path");

// The open document's panel, or null if the file cannot be opened, which is then said.
async function openedPanel(app, storage) {
  const failed = storage.contents.get(path, { content: true }).then(
    () => new Promise(() => {}), // the file is there, so wait for its panel
    () => null,
  );
  const opened = until(() => app.shell.currentWidget?.context).then(async (context) => {
    await context.ready;
    return app.shell.currentWidget;
  });
  const panel = await Promise.race([failed, opened]);
  if (!panel) {
    status("Nothing is open");
    notice("missing", `${path} could not be opened. It is not on this site or in this browser, or the connection failed.`, {
      "See the files": () => location.assign(FILES_PAGE),
    });
  }
  return panel;
}

async function main() {
  if (location.pathname.includes("/notebooks/")) listenToPython();
  if (isFilesPage) keepFolderInQuery();
  if (path) status("Opening the notebook…");
  if (!isSecureContext) {
    status("");
    notice("storage", "This site needs an https address. At this one, marks do not last and your work cannot be downloaded.");
    return;
  }
  if (!navigator.serviceWorker) {
    notice("storage", "In this window Python cannot reach your files, so marks will not last. Use an ordinary window, not a private one.");
  }

  const app = await until(() => window.jupyterapp);
  await app.started;
  const storage = new Storage(app.serviceManager.contents);
  if (isFilesPage) {
    await app.restored;
    guardUploads(storage);
    storage.listen(() => app.commands.execute("filebrowser:refresh"));
    await openFolderInQuery(app);
  }
  const panel = path && (await openedPanel(app, storage));
  if (!panel) return offerWork(storage, null);

  const open = new OpenDocument(panel.context, storage);
  const check = () => checkEdition(open).catch(console.warn);
  offerWork(storage, open, check);
  followRenaming(panel.context);
  followLinks(app.commands, storage, panel.context);
  if (!panel.sessionContext) return status("");
  await check();
  showHeadingInQuery(panel);
  await warmUp(app, panel, query.has("start"));
}

main();
