// Puts a frame together from the parts that Python sends. A part that has not changed is not read
// again, so its objects stay the same ones, and whatever draws them can tell.

function frameReader(model) {
  const read = {};
  return () => {
    const [scene, words, points] = ["frame", "words", "points"].map((part) => model.get(part));
    if (changed(read, "scene", scene)) read.scene = JSON.parse(scene);
    else if (read.words === words && read.points === points) return read.frame;
    const numbers = new Float64Array(new Uint8Array(points.buffer, points.byteOffset, points.byteLength).slice().buffer);
    let at = 0;
    const take = (count) => numbers.subarray(at, (at += count));
    const places = new Map(read.scene.rows.flat().map((panel) => [panel, panel.marks.map(({ count }) => [take(count), take(count)])]));
    return Object.assign(read, { words, points, frame: { ...read.scene, ...JSON.parse(words), places } }).frame;
  };
}
