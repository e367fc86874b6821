// A box that scrolls sideways must be within reach of the keyboard.

const BOXES = "article :is(div.math, .cell_output .output, pre, .table-wrapper)";

const watcher = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
    else target.removeAttribute("tabindex");
  }
});

addEventListener("load", async () => {
  await document.fonts.ready;
  for (const box of document.querySelectorAll(BOXES)) watcher.observe(box);
});
