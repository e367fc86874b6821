// Typeset the maths, fit each slide to the screen, and start reveal.js.
const SMALLEST_TYPE = 20; // pixels, on a slide 720 high
const SMALLEST_PICTURE = 240;

// Pictures give way first; the type shrinks only as far as it must to leave them room.
function fit(page) {
  const pictures = [...page.querySelectorAll("img")];
  const limit = (height) => pictures.forEach((p) => (p.style.maxHeight = `${height}px`));
  const tooTall = () => page.scrollHeight > page.clientHeight;
  const tooWide = () => [...page.children].some((cell) => cell.scrollWidth > cell.clientWidth + 1);
  for (const printed of page.querySelectorAll("pre")) {
    const isProse = /.{100}/.test(printed.textContent); // no table is printed that wide
    if (isProse) printed.style.whiteSpace = "pre-wrap";
  }
  limit(460 / pictures.length);
  let size = parseFloat(getComputedStyle(page).fontSize);
  while ((tooTall() || tooWide()) && size > SMALLEST_TYPE) page.style.fontSize = `${--size}px`;
  let height = page.clientHeight;
  do limit((height -= 10));
  while (tooTall() && height > SMALLEST_PICTURE);
}

async function start() {
  if (window.MathJax) await new Promise((done) => MathJax.Hub.Queue(["Typeset", MathJax.Hub], done));
  await document.fonts.ready;
  document.querySelectorAll(".page").forEach(fit);
  if (!window.Reveal) return;
  document.querySelector(".reveal").classList.add("started");
  Reveal.initialize({
    width: 1280, height: 720, margin: 0, maxScale: 4, center: false,
    hash: true, slideNumber: "c/t", transition: "none", controls: false,
  });
}

window.addEventListener("load", start);
