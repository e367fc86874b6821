// The strip above a notebook: the way home, how Python is getting on, and the student's work.

const FRONT_PAGE = new URL("../../index.html", import.meta.url).href;
export const FILES_PAGE = new URL("../tree/index.html", import.meta.url).href;

const bar = document.createElement("header");
bar.id = "course-bar";
bar.innerHTML = `
  <div class="row">
    <a class="home" href="${FRONT_PAGE}"></a>
    <span class="status" role="status"></span>
    <span class="where">Your work is saved in this browser only.</span>
    <a class="files" href="${FILES_PAGE}" target="_blank">Files</a>
    <button class="hand-in" hidden>Download this notebook</button>
    <button class="download" disabled>Download my work</button>
    <button class="restore" disabled>Bring it back</button>
    <input type="file" accept=".zip" hidden>
  </div>
  <div class="notices" role="alert"></div>
  <div class="progress"></div>`;
export const part = (selector) => bar.querySelector(selector);

part(".home").textContent = document.querySelector("meta[name=course-title]")?.content ?? "Front page";
document.body.prepend(bar);
new ResizeObserver(() => {
  document.body.style.setProperty("--course-bar", `${bar.offsetHeight}px`);
  dispatchEvent(new Event("resize"));
}).observe(bar);

// The line of progress closes a share of what is left at each step, and at each second. A CSS
// animation would take from Python a good part of a slow machine.
const SHARE_PER_STEP = 0.15;
const SHARE_PER_SECOND = 0.02;
let left = 1;

function advance(share) {
  left *= 1 - share;
  part(".progress").style.width = `${100 * (1 - left)}%`;
}
setInterval(() => bar.matches(".busy") && advance(SHARE_PER_SECOND), 1000);

// A download that stalls reports nothing, so a step that lasts this long gets advice.
const PATIENCE = 60_000; // ms
let patience;

function adviseOnWaiting() {
  const words = "This is taking longer than usual. On a slow connection, keep waiting. If nothing changes, reload the page: your work is saved.";
  notice("waiting", words, { Reload: () => location.reload() });
}

// Words that end in … are a step under way.
export function status(words) {
  const isUnderWay = words.endsWith("…");
  part(".status").textContent = words;
  bar.classList.toggle("busy", isUnderWay);
  if (isUnderWay) advance(SHARE_PER_STEP);
  else left = 1;

  clearTimeout(patience);
  part(".notices > .waiting")?.remove();
  if (/^(Opening|Downloading|Starting)/.test(words)) patience = setTimeout(adviseOnWaiting, PATIENCE);
}

// A line that stays until it is closed or acted on. A new one replaces that of the same topic.
// `actions` maps the label of a button to what it does.
export function notice(topic, words, actions = {}) {
  part(`.notices > .${topic}`)?.remove();
  const line = document.createElement("div");
  line.className = `row ${topic}`;
  line.appendChild(document.createElement("span")).textContent = words;
  for (const [label, act] of Object.entries({ ...actions, Close() {} })) {
    const button = line.appendChild(document.createElement("button"));
    button.textContent = label;
    button.onclick = () => {
      line.remove();
      act();
    };
  }
  part(".notices").append(line);
}
