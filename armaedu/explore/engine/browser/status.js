// What an explorer says about itself: that it is working, stalled or dead, what it has lost, and,
// to a screen reader, its verdict.

/* global html, changed, write */
/* exported Status */

const SETTLED = 700; // ms without a change, after which the verdict is read aloud

// The style sheet shows one of the two, since the explorer may be moved into a slide at any time.
function advice(inNotebook, onSlide) {
  return [html("span", "ae-in-notebook", inNotebook), html("span", "ae-on-slide", onSlide)];
}

class Status {
  constructor(el, jupyter, signal) {
    this.el = el;
    this.banner = html("div", "ae-banner");
    this.losses = html("div", "ae-losses");
    this.working = html("div", "ae-busy");
    this.announcer = Object.assign(html("div", "ae-announcer"), { role: "status" });
    this.announcer.setAttribute("aria-live", "polite");

    const showLosses = () => write(this.losses, [...jupyter.losses].join(" "));
    jupyter.events.addEventListener("loss", showLosses, { signal });
    showLosses();

    el.addEventListener("pointerdown", () => (this.dragging = true), { capture: true, signal });
    for (const type of ["pointerup", "pointercancel"]) {
      document.addEventListener(type, () => {
        if (!this.dragging) return;
        this.dragging = false;
        this.announceSoon();
      }, { capture: true, signal });
    }
    signal.addEventListener("abort", () => clearInterval(this.clock));
  }

  // The opening verdict is not read, or Run All would read that of every explorer.
  announce(verdict) {
    this.announced ??= verdict;
    this.verdict = verdict;
    this.announceSoon();
  }

  announceSoon() {
    clearTimeout(this.timer);
    if (this.dragging || this.verdict === this.announced) return;
    this.timer = setTimeout(() => {
      if (this.dragging) return;
      this.announced = this.verdict;
      write(this.announcer, this.verdict);
    }, SETTLED);
  }

  // The count of seconds shows that the page is alive, and `progress` what Python is doing.
  showWork(working, progress) {
    this.progress = progress;
    if (changed(this, "working", working)) {
      this.el.classList.toggle("ae-working", working);
      this.started = Date.now();
      clearInterval(this.clock);
      if (working) this.clock = setInterval(() => this.writeWork(), 250);
    }
    if (working) this.writeWork();
  }

  writeWork() {
    const seconds = Math.floor((Date.now() - this.started) / 1000);
    const words = ["Working…"];
    if (seconds > 0) words.push(`${seconds} s`);
    if (this.progress) words.push(`· ${this.progress}`);
    write(this.working, words.join(" "));
  }

  showStall(stalled) {
    if (this.dead || stalled === Boolean(this.stalled)) return;
    this.stalled = stalled;
    this.el.classList.toggle("ae-stalled", stalled);
    if (!stalled) {
      this.banner.replaceChildren();
      return;
    }
    this.warn(
      "Python has not answered, so the picture is out of date. If Python is busy, wait. ",
      ...advice("If not, run this cell again: click it and press Shift+Enter.", "If not, reload the page."),
    );
  }

  showEnd(view) {
    this.dead = true;
    this.showWork(false, "");
    this.el.classList.add("ae-dead");
    const [inNotebook, onSlide] = advice(
      "Run this cell again to make the picture move: click it and press Shift+Enter.",
      "If the picture does not come back in a few seconds, reload the page.",
    );
    if (view.moved && view.recreate) inNotebook.append(" To continue from this setting, run ", html("code", "", view.recreate));
    this.warn("Python has stopped or restarted. ", inNotebook, onSlide);
  }

  warn(...words) {
    this.banner.role = "alert";
    this.banner.replaceChildren(...words);
  }
}
