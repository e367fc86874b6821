// The picture on the front page. Python made a path for each place of the root; this picks one.

const UNIT = 100; // the circle's radius in the drawing
const WIDTH = 400; // of the series in the drawing
const ARROWS = { ArrowUp: [0.04, 0], ArrowDown: [-0.04, 0], ArrowLeft: [0, 3], ArrowRight: [0, -3] };
const TOUR = 14_000; // ms
const FRAME = 40; // ms

const response = await fetch(new URL("paths.json", import.meta.url));
const { radii, angles, length, values } = await response.json();
const paths = Int8Array.from(atob(values), (letter) => letter.charCodeAt(0));
const figure = document.querySelector("#taste");
const circle = figure.querySelector(".circle");
let place = {};
let isTouched = matchMedia("(prefers-reduced-motion)").matches;

function indexOfNearest(list, value) {
  const distances = list.map((each) => Math.abs(each - value));
  return distances.indexOf(Math.min(...distances));
}

function drawRoots(radius, degrees) {
  const reach = UNIT * Math.min(radius, radii.at(-1));
  const x = reach * Math.cos((degrees * Math.PI) / 180);
  const y = reach * Math.sin((degrees * Math.PI) / 180);
  const [upper, lower] = circle.querySelectorAll(".root");
  upper.setAttribute("transform", `translate(${x} ${-y})`);
  lower.setAttribute("transform", `translate(${x} ${y})`);
  circle.querySelector(".spokes").setAttribute("d", `M${x} ${y}L0 0L${x} ${-y}`);
}

function drawSeries(index) {
  const series = paths.subarray(index * length, (index + 1) * length);
  const points = Array.from(series, (value, t) => `${(WIDTH * t) / (length - 1)} ${-value}`);
  figure.querySelector(".series").setAttribute("d", `M${points.join("L")}`);
}

function verdict({ radius, angle }) {
  if (radius > 1) return "Outside the circle every shock grows, and the series explodes.";
  let memory = "Shocks last a long time";
  if (radius < 0.5) memory = "Shocks are soon forgotten";
  else if (radius < 0.85) memory = "Shocks fade";
  return `${memory}, and a swing takes about ${(360 / angle).toFixed(1)} steps.`;
}

function show(radius, angle) {
  const i = indexOfNearest(radii, radius);
  const j = indexOfNearest(angles, angle);
  place = { radius: radii[i], angle: angles[j] };
  drawRoots(radius, angle);
  drawSeries(i * angles.length + j);
  figure.classList.toggle("explodes", place.radius > 1);
  figure.querySelector("figcaption").textContent = verdict(place);
}

function follow(event) {
  const toDrawing = circle.getScreenCTM().inverse();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toDrawing);
  const angle = (Math.abs(Math.atan2(y, x)) * 180) / Math.PI;
  isTouched = true;
  show(Math.hypot(x, y) / UNIT, Math.min(Math.max(angle, angles[0]), angles.at(-1)));
}

circle.onpointerdown = (event) => {
  circle.setPointerCapture(event.pointerId);
  follow(event);
};
circle.onpointermove = (event) => {
  if (circle.hasPointerCapture(event.pointerId)) follow(event);
};
circle.onkeydown = (event) => {
  if (!ARROWS[event.key]) return;
  const [outwards, around] = ARROWS[event.key];
  event.preventDefault();
  isTouched = true;
  show(place.radius + outwards, place.angle + around);
};

// Until the visitor takes over, the root makes one slow tour.
const began = performance.now();
function tour() {
  if (isTouched && place.radius) return;
  const share = Math.min((performance.now() - began) / TOUR, 1);
  const phase = 2 * Math.PI * share;
  show(0.72 + 0.22 * Math.cos(2 * phase), 58 - 34 * Math.cos(phase));
  if (share < 1) setTimeout(tour, FRAME);
}
tour();
