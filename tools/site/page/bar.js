// The strip above a notebook: the way home, how Python is getting on, and the student's work.

const bar = Object.assign(document.createElement("header"), { id: "course-bar" });
bar.innerHTML = `
  <div class="row">
    <a class="home" href="../../index.html">ARMA models</a>
    <span class="status" role="status"></span>
    <span class="where">Your work is saved in this browser only.</span>
    <button class="download" disabled>Download my work</button>
    <button class="restore" disabled>Bring it back</button>
    <input type="file" accept=".zip" hidden>
  </div>
  <div class="notices" role="alert"></div>
  <div class="progress"></div>`;
document.body.prepend(bar);
new ResizeObserver(() => {
  document.body.style.setProperty("--course-bar", `${bar.offsetHeight}px`);
  dispatchEvent(new Event("resize"));
}).observe(bar);

export const part = (selector) => bar.querySelector(selector);

// Words that end in … are a step under way. Each step, and each second, closes a part of what is
// left. A CSS animation would take from Python a good share of a slow machine.
let left = 1;
const advance = (share) => (part(".progress").style.width = `${100 * (1 - (left *= 1 - share))}%`);
setInterval(() => bar.matches(".busy") && advance(0.02), 1000);

export function status(words) {
  part(".status").textContent = words;
  if (bar.classList.toggle("busy", words.endsWith("…"))) advance(0.15);
  else left = 1;
}

// A line that stays until it is closed or acted on. A new one replaces that of the same topic.
export function notice(topic, words, actions = {}) {
  part(`.notices > .${topic}`)?.remove();
  const line = Object.assign(document.createElement("div"), { className: `row ${topic}` });
  line.append(Object.assign(document.createElement("span"), { textContent: words }));
  for (const [textContent, act] of Object.entries({ ...actions, Close() {} })) {
    line.append(Object.assign(document.createElement("button"), { textContent, onclick: () => [line.remove(), act()] }));
  }
  part(".notices").append(line);
}
