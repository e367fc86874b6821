// The line to Python. Later moves of the same slider or handle replace one another while they wait,
// so a drag never replays and ends on its last value.
//
// A move may leave while one other is unanswered. Jupyter's server holds an answer back until its
// "busy" has been acknowledged, and a silent page takes 40 ms to do that (Nagle's algorithm).

const PATIENCE = 5000; // ms after which a request counts as lost, if another is waiting

function lineTo(model, onChange) {
  const [waiting, sent, slow] = [[], [], model.get("slow")];
  let sentAt = 0;

  function next() {
    if (waiting.length && sent.length < (slow ? 1 : 2)) {
      sent.push(Object.assign(waiting.shift(), { ticket: Math.random().toString(36) }));
      sentAt = Date.now();
      model.send(sent.at(-1), quietly(model.widget_manager?.kernel));
    }
    onChange();
  }

  return {
    slow,
    busy: () => sent.length > 0,
    holds: (name) => [...sent, ...waiting].some((request) => request.control === name),
    hear() {
      if (sent.splice(0, sent.findIndex(({ ticket }) => ticket === model.get("answered")) + 1).length) next();
    },
    push(request) {
      const before = waiting.at(-1);
      if (request.handle && before?.handle && !before.last) request.first = waiting.pop().first;
      else if (request.control && before?.control === request.control) waiting.pop();
      waiting.push(request);
      if (Date.now() - sentAt > PATIENCE) sent.length = 0;
      next();
    },
  };
}
