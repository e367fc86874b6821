// The copy of a notebook in the browser hides the site's, so a correction has to be fetched.

import { notice } from "./bar.js";
import { merged, ownCells, textOf } from "./editions.js";
import { currentEdition, notebookBytes, published } from "./storage.js";
import { reporting } from "./work.js";

// Update the open notebook if nothing was written in it, and otherwise offer to.
export async function checkEdition(open) {
  const { context, storage } = open;
  const stamp = (await published("editions.json"))[context.path];
  if (!stamp || stamp === context.model.getMetadata("armaedu_edition")) return;
  const edition = await currentEdition(context.path);
  const mine = context.model.toJSON();
  if (!edition || textOf(await merged(mine, edition)) === textOf(mine)) return;
  if (!(await ownCells(mine)).size) return open.rewrite((notebook) => merged(notebook, edition));

  async function update() {
    let copy;
    await open.rewrite(async (notebook) => {
      if (notebook.metadata.armaedu_edition === stamp) return notebook; // another tab has done it
      copy = await storage.writeBeside(context.path, "before_update", notebookBytes(notebook));
      return merged(notebook, edition);
    });
    notice("edition", copy ? `Updated, with your answers kept. The notebook as it was is ${copy}.` : "This notebook is up to date.");
  }
  notice("edition", "This notebook has been corrected since you began it.", { "Update it and keep my answers": reporting(update) });
}
