// The equation, panels, verdict and notes of a frame.

// Text and subscripts take turns. Their nodes are kept, since as a rule only the numbers change.
function writeEquation(node, equation) {
  const parts = equation.replaceAll("-", "−").split(/\[(.*?)\]/);
  if (changed(node, "parts", parts.length)) node.replaceChildren(...parts.map((_, i) => html(i % 2 ? "sub" : "span")));
  parts.forEach((part, i) => write(node.children[i], part));
}

// On a phone, the panel with something to drag stays in sight over a strip of the others.
// A lead panel stands beside a column of the others.
function arrangement(frame, narrow) {
  const panels = frame.rows.flat();
  if (panels.length < 2 || !(narrow || frame.lead)) return ["rows", frame.rows];
  const first = (narrow && panels.find((panel) => panel.marks.some((mark) => mark.kind === "handle"))) || panels[0];
  return [narrow ? "strip" : "lead", [[first], panels.filter((panel) => panel !== first)]];
}

class Sheet {
  constructor(line) {
    for (const name of ["equation", "rows", "verdict", "notes"]) this[name] = html("div", `ae-${name}`);
    this.formula = this.equation.appendChild(html("span"));
    this.verdict.setAttribute("role", "status");
    this.node = html("div", "ae-sheet", this.equation, this.rows);
    [this.line, this.views] = [line, []];
  }

  show(frame, narrow) {
    const { node, rows, verdict } = this;
    const [kind, grid] = arrangement(frame, narrow);
    if (changed(node, "layout", kind + grid.map((row) => row.length))) {
      this.close();
      const views = grid.map((row) => row.map(() => new PanelView(this.line)));
      rows.replaceChildren(...views.map((row) => html("div", "ae-row", ...row.map((view) => view.node))));
      rows.dataset.layout = kind;
      this.views = views.flat();
    }
    grid.flat().forEach((panel, i) => this.views[i].show(panel, frame.places.get(panel)));
    if (changed(node, "equation", frame.equation)) {
      writeEquation(this.formula, frame.equation);
      const letters = 8 * Math.ceil((this.formula.textContent.length + 1) / 8);
      if (changed(node, "letters", letters)) this.formula.style.setProperty("--ae-letters", letters);
      if (changed(node, "bare", !frame.equation)) this.equation.hidden = !frame.equation;
    }
    write(verdict, frame.verdict);
    if (changed(node, "tone", frame.tone)) verdict.dataset.tone = frame.tone;
    verdict.classList.toggle("ae-alert", frame.tone === "warn");
    if (changed(node, "notes", frame.notes.join("\n"))) {
      this.notes.replaceChildren(...frame.notes.map((note) => html("p", "", note)));
    }
  }

  close() {
    this.views.forEach((view) => view.watcher?.disconnect());
  }
}
