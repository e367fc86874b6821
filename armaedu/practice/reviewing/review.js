// The review: a question, a place to answer, and the verdict with the worked solution.
// It is joined to the end of the explorers' scripts that widget.py names.

/* global html, button, scrollable, changed, JupyterLab, Requests, Notebook, shareKeys, guardDoubleClicks */

const RUN_AGAIN = "click this cell and press Shift+Enter. The answers that were marked still count.";
const STOPPED = `Python has stopped or restarted. For a new round, ${RUN_AGAIN}`;
const STALLED = `Python has not answered. If it is busy, wait. If not, ${RUN_AGAIN}`;

// A saved notebook holds one line of text in place of the review.
class ReviewInNotebook extends Notebook {
  stillOutputs(live) {
    return [{ ...live, data: { "text/plain": this.about.text } }];
  }
}

// Plain text, in which backticks mark code.
function withCode(text = "") {
  return text ? text.split("`").map((part, i) => (i % 2 ? html("code", "", part) : part)) : [];
}

// Return a function that makes a node of Markdown, with its maths typeset and its links live.
function markdownMaker(jupyter) {
  const render = jupyter.markdownRenderer();
  return (text, className = "") => {
    const node = html("div", `ae-markdown jp-RenderedHTMLCommon ${className}`);
    if (render) render(node, text);
    else node.append(html("pre", "", text));
    return node;
  };
}

// A box to type in. Like `optionList`, it gives its node, and a way to read and to set the answer.
function textBox({ typing }) {
  const box = Object.assign(html("input"), { type: "text", spellcheck: false, autocomplete: "off", autocapitalize: "off" });
  const node = html("div", "", html("label", "ae-typed", "Your answer", box), html("div", "ae-typing", ...withCode(typing)));
  return { node, read: () => box.value, set: (typed) => (box.value = typed) };
}

function optionList({ options, several }, markdown) {
  const boxes = options.map(([value]) => Object.assign(html("input"), { type: several ? "checkbox" : "radio", name: "option", value }));
  const labels = options.map(([, words], i) => html("label", "ae-option", boxes[i], markdown(words)));
  const picked = () => boxes.filter((box) => box.checked).map((box) => box.value);
  return {
    node: Object.assign(html("div", "ae-options", ...labels), { role: "group", ariaLabel: "Your answer" }),
    read: () => (picked().length ? picked() : ""),
    set: (typed) => boxes.forEach((box) => (box.checked = [typed].flat().includes(box.value))),
  };
}

// One sign for each question of the round.
function scoreLine(results, length) {
  const signs = Array.from({ length }, (_, i) => {
    if (i >= results.length) return html("span", "", "○");
    return results[i] ? html("span", "ae-right", "✓") : html("span", "ae-missed", "✗");
  });
  const ariaLabel = `Score: ${results.filter(Boolean).length} of ${results.length}`;
  return Object.assign(html("div", "ae-score", ...signs), { role: "img", ariaLabel });
}

// Draw one screen. Return its node, the first thing to focus, and a function that shows a reply.
function drawScreen(screen, length, markdown, send) {
  const asked = scrollable(html("div", "ae-asked", markdown(screen.text)), screen.summary ? "Summary" : "Question");
  if (screen.picture) {
    const picture = Object.assign(html("img"), { src: screen.picture, alt: screen.alt });
    asked.append(scrollable(html("div", "ae-figure", picture), "Picture"), html("div", "ae-slide", "Slide the picture sideways to see all of it."));
  }

  const answer = screen.options?.length ? optionList(screen, markdown) : textBox(screen);
  const fields = html("fieldset", "", answer.node);
  const check = html("button", "ae-next", "Check");
  const solve = button("Show the solution", () => send("solution"));
  const onward = screen.place + 1 < length ? "Next question" : "See the summary";
  const next = button(screen.summary ? "Next round" : onward, () => send("next"));
  solve.type = next.type = "button";
  const form = html("form", "", fields, html("div", "ae-button-row", check, solve, next));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    send("check", answer.read());
  });

  const verdict = Object.assign(html("div", "ae-verdict"), { role: "status" });
  const reading = html("div", "ae-reading");
  const solution = scrollable(html("div", "ae-solution"), "Solution");
  const node = html("div", "ae-screen", asked, html("div", "ae-answering", form, reading, verdict, solution));
  node.classList.toggle("ae-summary", Boolean(screen.summary));

  function show(reply) {
    const done = Boolean(reply.solution || screen.summary);
    if (changed(node, "opened", true) || done) answer.set(reply.typed);
    fields.hidden = Boolean(screen.summary);
    fields.disabled = check.hidden = solve.hidden = done;
    next.hidden = !reply.tried;
    next.classList.toggle("ae-next", done);
    verdict.dataset.tone = reply.tone;
    verdict.replaceChildren(...withCode(reply.verdict));
    for (const [part, text] of [[reading, reply.reading], [solution, reply.solution]]) {
      if (changed(part, "text", text)) part.replaceChildren(...(text ? [markdown(text)] : []));
    }
  }
  const firstControl = () => (fields.disabled ? next : fields.querySelector("input"));
  return { node, firstControl, show };
}

function render(model, el, jupyter) {
  const removed = new AbortController();
  const { signal } = removed;
  const { length } = model.get("about");
  const markdown = markdownMaker(jupyter);
  const requests = new Requests(model, jupyter, showHealth);
  const header = html("div", "ae-header");
  const banner = Object.assign(html("div", "ae-banner"), { role: "alert" });
  const note = html("div", "ae-notes");
  const stage = html("div", "ae-review-stage");
  let drawn;

  el.classList.add("ae-explorer", "ae-review");
  el.append(header, banner, note, stage);
  shareKeys(el, jupyter, signal);
  guardDoubleClicks(el, signal);
  el.addEventListener("keydown", (event) => event.repeat && event.key === "Enter" && event.preventDefault());

  function showHealth() {
    const dead = jupyter.isDisconnected(el);
    el.classList.toggle("ae-dead", dead);
    el.classList.toggle("ae-waiting", requests.busy);
    for (const form of el.querySelectorAll("form")) form.inert = dead;
    let words = "";
    if (dead) words = STOPPED;
    else if (requests.stalled) words = STALLED;
    if (changed(banner, "words", words)) banner.textContent = words;
  }

  function draw() {
    const [screen, reply] = [model.get("screen"), model.get("reply")];
    const hadFocus = stage.contains(document.activeElement);
    const isNew = changed(el, "stamp", screen.stamp);
    if (isNew) {
      const send = (action, answer) => requests.push({ action, answer, stamp: screen.stamp });
      drawn = drawScreen(screen, length, markdown, send);
      stage.replaceChildren(drawn.node);
      note.textContent = screen.place === 0 ? screen.note : "";
    }
    if (changed(el, "reply", reply) || isNew) {
      header.replaceChildren(html("div", "ae-title", screen.title), scoreLine(reply.results, length));
      drawn.show(reply);
      if (hadFocus && (isNew || reply.solution)) drawn.firstControl().focus({ preventScroll: true });
      if (hadFocus && isNew) header.scrollIntoView({ block: "nearest" });
    }
    showHealth();
  }

  jupyter.events.addEventListener("end", showHealth, { signal });
  model.on("change", () => {
    requests.hearAnswer();
    draw();
  });
  draw();

  // Shift+Enter scrolls before the review is there, so show all of it once it has a size.
  const watcher = new ResizeObserver(() => {
    if (!el.offsetWidth) return;
    watcher.disconnect();
    if (jupyter.wasJustRun(el)) el.scrollIntoView({ block: "nearest" });
  });
  watcher.observe(el);

  return () => {
    watcher.disconnect();
    removed.abort();
    el.replaceChildren(); // anywidget leaves the node of a closed widget on the page
    el.classList.remove("ae-explorer", "ae-review");
  };
}

export default () => {
  let jupyter;
  return {
    initialize({ model }) {
      const closed = new AbortController();
      jupyter = new JupyterLab(model, closed.signal);
      new ReviewInNotebook(model, jupyter, () => null);
      return () => closed.abort();
    },
    render: ({ model, el }) => render(model, el, jupyter),
  };
};
