// The queue of requests to Python. Later moves of the same slider or handle replace one another
// while they wait, so a drag is never replayed and always ends on its last value.
//
// A move may leave while one other is unanswered. Jupyter's server holds an answer back until its
// "busy" has been acknowledged, and a silent page takes 40 ms to do that (Nagle's algorithm).

/* exported Requests */

const PATIENCE = 4000; // ms without a word from Python, after which the explorer counts as stalled

class Requests {
  // `onChange` is called whenever `busy`, `stalled` or `progress` may have changed.
  constructor(model, jupyter, onChange) {
    Object.assign(this, { model, jupyter, onChange });
    this.slow = model.get("slow");
    this.waiting = [];
    this.sent = [];
    this.stalled = false;
    this.progress = ""; // what Python says that it is doing
  }

  get busy() {
    return this.sent.length > 0;
  }

  // Whether Python has yet to answer a move of this control.
  holds(name) {
    return [...this.sent, ...this.waiting].some((request) => request.control === name);
  }

  push(request) {
    const before = this.waiting.at(-1);
    const continuesDrag = request.handle && before?.handle && !before.last;
    if (continuesDrag) request.first = this.waiting.pop().first;
    else if (request.control && before?.control === request.control) this.waiting.pop();
    this.waiting.push(request);
    if (this.stalled) this.sent = []; // they may have been lost, so do not wait for them
    this.sendNext();
  }

  sendNext() {
    const mostUnanswered = this.slow ? 1 : 2;
    if (this.waiting.length && this.sent.length < mostUnanswered) {
      const request = { ...this.waiting.shift(), ticket: Math.random().toString(36) };
      this.sent.push(request);
      this.jupyter.send(request);
      this.watch();
    }
    this.onChange();
  }

  watch() {
    this.timer ??= setTimeout(() => {
      this.stalled = true;
      this.onChange();
    }, PATIENCE);
  }

  stopWatching() {
    clearTimeout(this.timer);
    this.timer = null;
    this.stalled = false;
  }

  // Python answers in order, so an answer also settles the requests before it.
  hearAnswer() {
    const answered = this.sent.findIndex(({ ticket }) => ticket === this.model.get("answered"));
    if (answered < 0) return;
    this.sent.splice(0, answered + 1);
    this.progress = "";
    this.stopWatching();
    if (this.busy) this.watch();
    this.sendNext();
  }

  // Python is at work, so a long wait is no stall.
  hearProgress(text) {
    this.progress = text;
    if (this.busy) this.stopWatching();
    this.onChange();
  }
}
