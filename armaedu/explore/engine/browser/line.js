// The line to Python. One request is with the kernel at a time. While it is, later moves of the
// same slider or handle replace one another, so a drag never replays and ends on its last value.

const PATIENCE = 5000; // ms after which a request counts as lost, if another is waiting

function lineTo(model, onChange) {
  const waiting = [];
  let [sent, sentAt] = [null, 0];

  function next() {
    [sent, sentAt] = [waiting.shift(), Date.now()];
    if (sent) model.send(Object.assign(sent, { ticket: Math.random().toString(36) }));
    onChange();
  }

  return {
    slow: model.get("slow"),
    busy: () => Boolean(sent),
    holds: (name) => [sent, ...waiting].some((request) => request?.control === name),
    hear: () => sent?.ticket === model.get("answered") && next(),
    push(request) {
      const before = waiting.at(-1);
      if (request.handle && before?.handle && !before.last) request.first = waiting.pop().first;
      else if (request.control && before?.control === request.control) waiting.pop();
      waiting.push(request);
      if (!sent || Date.now() - sentAt > PATIENCE) next();
    },
  };
}
