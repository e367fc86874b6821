// The picture on the front page. Python made a path for each place of the root; this picks one.

const { radii, angles, length, values } = await (await fetch(new URL("paths.json", import.meta.url))).json();
const paths = Int8Array.from(atob(values), (letter) => letter.charCodeAt(0));
const figure = document.querySelector("#taste");
const circle = figure.querySelector(".circle");
const nearest = (list, value) => list.reduce((best, each, i) => (Math.abs(each - value) < Math.abs(list[best] - value) ? i : best), 0);
let [place, touched] = [{}, matchMedia("(prefers-reduced-motion)").matches];

function show(radius, angle) {
  const [i, j] = [nearest(radii, radius), nearest(angles, angle)];
  place = { radius: radii[i], angle: angles[j] };
  const [reach, turn] = [100 * Math.min(radius, radii.at(-1)), (angle * Math.PI) / 180];
  const [x, y] = [reach * Math.cos(turn), reach * Math.sin(turn)];
  circle.querySelectorAll(".root").forEach((dot, k) => dot.setAttribute("transform", `translate(${x} ${k ? y : -y})`));
  circle.querySelector(".spokes").setAttribute("d", `M${x} ${y}L0 0L${x} ${-y}`);
  const start = (i * angles.length + j) * length;
  const points = Array.from(paths.subarray(start, start + length), (value, t) => `${(400 * t) / (length - 1)} ${-value}`);
  figure.querySelector(".series").setAttribute("d", `M${points.join("L")}`);
  const memory = radii[i] < 0.5 ? "Shocks are soon forgotten" : radii[i] < 0.85 ? "Shocks fade" : "Shocks echo for a long time";
  figure.classList.toggle("explodes", radii[i] > 1);
  figure.querySelector("figcaption").textContent =
    radii[i] > 1 ? "Outside the circle every shock grows, and the series explodes." : `${memory}, and a swing takes about ${(360 / angles[j]).toFixed(1)} steps.`;
}

function follow(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(circle.getScreenCTM().inverse());
  const angle = (Math.abs(Math.atan2(y, x)) * 180) / Math.PI;
  touched = true;
  show(Math.hypot(x, y) / 100, Math.min(Math.max(angle, angles[0]), angles.at(-1)));
}
circle.onpointerdown = (event) => [circle.setPointerCapture(event.pointerId), follow(event)];
circle.onpointermove = (event) => circle.hasPointerCapture(event.pointerId) && follow(event);
circle.onkeydown = (event) => {
  const step = { ArrowUp: [0.04, 0], ArrowDown: [-0.04, 0], ArrowLeft: [0, 3], ArrowRight: [0, -3] }[event.key];
  if (!step) return;
  event.preventDefault();
  touched = true;
  show(place.radius + step[0], place.angle + step[1]);
};

// Until the visitor takes over, the root makes one slow tour.
const TOUR = 14_000; // ms
const began = performance.now();
(function wander() {
  const phase = (2 * Math.PI * Math.min(performance.now() - began, TOUR)) / TOUR;
  if (!touched || !place.radius) show(0.72 + 0.22 * Math.cos(2 * phase), 58 - 34 * Math.cos(phase));
  if (!touched && phase < 2 * Math.PI) setTimeout(wander, 40);
})();
