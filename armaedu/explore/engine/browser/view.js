// Reads the View that Python sends in three parts: `scene`, `words` and `points` (see view.py).

/* global changed */
/* exported viewReader */

// For each panel, the [x, y] arrays of each of its marks.
function positionsOf(scene, points) {
  const bytes = new Uint8Array(points.buffer, points.byteOffset, points.byteLength);
  const numbers = new Float64Array(bytes.slice().buffer); // a copy starts on a multiple of 8 bytes
  let at = 0;
  function take(count) {
    at += count;
    return numbers.subarray(at - count, at);
  }
  const positions = new Map();
  for (const panel of scene.rows.flat()) {
    positions.set(panel, panel.marks.map(({ count }) => [take(count), take(count)]));
  }
  return positions;
}

// Return a function that gives the present view. A part that has not changed is not read again, so
// its objects stay the same ones, and the code that draws them can skip them.
function viewReader(model) {
  const last = {};
  return () => {
    const [scene, words, points] = ["scene", "words", "points"].map((part) => model.get(part));
    if (changed(last, "scene", scene)) last.scene = JSON.parse(scene);
    else if (last.words === words && last.points === points) return last.view;
    last.words = words;
    last.points = points;
    last.view = { ...last.scene, ...JSON.parse(words), positions: positionsOf(last.scene, points) };
    return last.view;
  };
}
