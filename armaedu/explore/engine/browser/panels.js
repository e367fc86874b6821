// The equation, panels, verdict and notes of a view.

/* global html, scrollable, changed, write, PanelDrawing */
/* exported Panels */

const LONG_EQUATION = 150; // letters; a longer one does not fit in two rows of small type
const LETTERS_STEP = 8; // the type size follows the length in steps, so that it seldom changes

// Text and subscripts take turns. Their nodes are kept, since as a rule only the numbers change.
function writeEquation(node, equation) {
  const parts = equation.replaceAll("-", "−").split(/\[(.*?)\]/);
  if (changed(node, "parts", parts.length)) node.replaceChildren(...parts.map((_, i) => html(i % 2 ? "sub" : "span")));
  parts.forEach((part, i) => write(node.children[i], part));
}

// Return the name of a layout, and its rows of panels. On a phone, the panel with something to drag
// stays in sight over a strip of the others. A lead panel stands beside a column of the others.
function arrangement(view, phone) {
  const panels = view.rows.flat();
  if (panels.length < 2 || !(phone || view.lead)) return ["rows", view.rows];
  const draggable = panels.find((panel) => panel.marks.some((mark) => mark.kind === "handle"));
  const first = phone && draggable ? draggable : panels[0];
  return [phone ? "strip" : "lead", [[first], panels.filter((panel) => panel !== first)]];
}

// With no `requests`, the panels are part of a still picture.
class Panels {
  constructor(requests) {
    this.requests = requests;
    this.drawings = [];
    this.formula = html("span");
    this.equation = html("div", "ae-equation", this.formula);
    this.rows = html("div", "ae-rows");
    this.verdict = html("div", "ae-verdict");
    this.notes = scrollable(html("div", "ae-notes"), "Notes");
    this.node = html("div", "ae-panels", this.equation, this.rows);
  }

  show(view, phone) {
    const { node, verdict } = this;
    const [layout, grid] = arrangement(view, phone);
    if (changed(node, "layout", layout + grid.map((row) => row.length))) this.layOut(layout, grid);
    grid.flat().forEach((panel, i) => this.drawings[i].show(panel, view.positions.get(panel)));
    if (changed(node, "equation", view.equation)) this.showEquation(view.equation);
    write(verdict, view.verdict);
    if (changed(node, "tone", view.tone)) verdict.dataset.tone = view.tone;
    verdict.classList.toggle("ae-alert", view.tone === "warn");
    if (changed(node, "notes", view.notes.join("\n"))) {
      this.notes.replaceChildren(...view.notes.map((note) => html("p", "", note)));
    }
  }

  layOut(layout, grid) {
    this.close();
    this.drawings = [];
    this.rows.replaceChildren();
    this.rows.dataset.layout = layout;
    for (const panels of grid) {
      const drawings = panels.map(() => new PanelDrawing(this.requests));
      const row = html("div", "ae-row", ...drawings.map((drawing) => drawing.node));
      if (layout === "strip" && panels.length > 1) scrollable(row, "More panels");
      this.rows.append(row);
      this.drawings.push(...drawings);
    }
  }

  showEquation(equation) {
    const { node, formula } = this;
    writeEquation(formula, equation);
    const letters = LETTERS_STEP * Math.ceil((formula.textContent.length + 1) / LETTERS_STEP);
    if (changed(node, "letters", letters)) {
      formula.style.setProperty("--ae-letters", letters);
      this.equation.classList.toggle("ae-long", letters > LONG_EQUATION);
      if (letters > LONG_EQUATION) scrollable(this.equation, "Equation");
      else this.equation.removeAttribute("tabindex");
    }
    if (changed(node, "bare", !equation)) this.equation.hidden = !equation;
  }

  close() {
    this.drawings.forEach((drawing) => drawing.watcher?.disconnect());
  }
}
