// Step through the slides of #deck. The same script serves a deck's file and `armaedu present`.
window.deck = (() => {
  const SMALLEST = 0.7; // the share of its size to which the type of a full slide may shrink
  const ROUNDING = 1; // pixels
  const SMALLEST_PRINTED = 0.4; // paper cannot scroll, and is read from close by
  const SWIPE = 60; // pixels
  const root = document.getElementById("deck");
  const slides = [...root.querySelectorAll(".slide")];
  const steps = (index) => Number(slides[index].dataset.steps);
  const is = (mode) => root.classList.contains(mode);
  const at = { slide: 0, step: 0 };
  let typed = ""; // the digits of a slide's number
  let asked = null; // the question to which E returns
  let speaker = null; // the window with the notes
  let speakerOpened = 0; // when, in milliseconds
  let tabbed = false; // a control reached with Tab keeps its keys; one that was clicked does not

  // Shrink the type until the slide fits with every step shown. Returns what still sticks out.
  function shrink(slide) {
    const body = slide.querySelector(".body");
    const smallest = is("handout") ? SMALLEST_PRINTED : SMALLEST;
    for (let size = 1; ; size -= 0.03) {
      slide.style.setProperty("--fit", size);
      const tall = body.scrollHeight - body.clientHeight;
      const wide = body.scrollWidth - body.clientWidth;
      const fits = Math.max(tall, wide) <= ROUNDING;
      if (fits || size < smallest + 0.01) return { tall, wide, size, fits };
    }
  }

  // The words shrink first. Only if that is not enough does a chart give up its height.
  function fit(slide) {
    const waiting = [...slide.querySelectorAll(".waiting")];
    slide.classList.add("measured");
    slide.classList.remove("squeezed", "overfull");
    waiting.forEach((part) => part.classList.remove("waiting"));
    let result = shrink(slide);
    if (!result.fits && slide.querySelector(".chart")) {
      slide.classList.add("squeezed");
      result = shrink(slide);
    }
    const chartType = Math.min(...[...slide.querySelectorAll(".part:not(.preview) > .chart")].map(typeSize));
    waiting.forEach((part) => part.classList.add("waiting"));
    slide.classList.remove("measured");
    slide.classList.toggle("overfull", !result.fits);
    const body = slide.querySelector(".body");
    if (result.fits) body.removeAttribute("tabindex");
    else body.tabIndex = 0; // so that the keyboard can scroll it
    return { ...result, chartType };
  }

  // The pixels of a chart's smallest type, as it is shown.
  function typeSize(chart) {
    const image = chart.querySelector("img");
    const box = image.getBoundingClientRect();
    const height = Math.min(box.height, (box.width * image.naturalHeight) / image.naturalWidth);
    return height / chart.style.getPropertyValue("--lines");
  }

  function show(index = at.slide, step = at.step) {
    const before = slides[at.slide];
    at.slide = Math.max(0, Math.min(index, slides.length - 1));
    at.step = Math.min(step, steps(at.slide));
    const slide = slides[at.slide];
    before.classList.remove("current");
    slide.classList.add("current");
    for (const part of slide.querySelectorAll("[data-step]")) {
      part.classList.toggle("waiting", part.dataset.step > at.step);
    }
    if (is("overview")) slide.scrollIntoView({ block: "nearest" });
    else fit(slide);
    root.classList.toggle("at-start", at.slide === 0);
    root.querySelector(".progress").style.width = `${(100 * (at.slide + 1)) / slides.length}%`;
    root.querySelector(".notes-pane").innerHTML = notes();
    history.replaceState(null, "", at.step ? `#/${at.slide + 1}/${at.step}` : `#/${at.slide + 1}`);
    if (slide.matches(".question")) asked = { ...at };
    writeSpeaker();
  }

  function notes() {
    return slides[at.slide].querySelector(".notes").innerHTML || "<p><i>No notes.</i></p>";
  }

  // This runs in the notes window. It uses messages, which still arrive after the deck is reloaded.
  function followDeck() {
    const opened = Date.now();
    const send = (message) => window.opener?.postMessage({ opened, ...message }, "*");
    let shown = "";
    setInterval(send, 500);
    addEventListener("keydown", ({ key, shiftKey, ctrlKey, metaKey, altKey }) => {
      if (!ctrlKey && !metaKey && !altKey) send({ key, shiftKey });
    });
    addEventListener("message", ({ source, data }) => {
      if (source !== window.opener || data === shown) return;
      shown = data;
      document.body.innerHTML = data;
    });
  }

  function hearSpeaker({ source, data }) {
    if (source?.opener !== window || !data?.opened) return;
    speaker = source;
    speakerOpened = data.opened;
    if (data.key) obey(data.key, data.shiftKey);
    writeSpeaker();
  }

  function writeSpeaker() {
    if (!speaker || speaker.closed) return;
    const title = (slide) => slide?.querySelector("h1, h2").innerHTML ?? "the end";
    const minutes = Math.floor((Date.now() - speakerOpened) / 60000);
    const left = steps(at.slide) - at.step;
    const next = left ? `${left} more on this slide` : title(slides[at.slide + 1]);
    const html = `<p>${at.slide + 1} / ${slides.length} · ${minutes} min</p>
      <h2>${title(slides[at.slide])}</h2>${notes()}<hr><p><b>Next:</b> ${next}</p>`;
    speaker.postMessage(html, "*");
  }

  function toggle(mode) {
    root.style.setProperty("--shape", `${root.clientWidth} / ${root.clientHeight}`);
    if (mode === "overview" && !is(mode)) slides.forEach(fit);
    root.classList.toggle(mode);
    show();
  }

  const actions = {
    forward(whole) {
      if (!whole && at.step < steps(at.slide)) show(at.slide, at.step + 1);
      else if (at.slide < slides.length - 1) show(at.slide + 1, 0);
    },
    back(whole) {
      if (!whole && at.step > 0) show(at.slide, at.step - 1);
      else if (at.slide > 0) show(at.slide - 1, whole ? 0 : Infinity);
    },
    first: () => show(0, 0),
    last: () => show(slides.length - 1, 0),
    overview: () => toggle("overview"),
    notes: () => toggle("with-notes"),
    help: () => toggle("help"),
    black: () => toggle("black"),
    print: () => window.print(),
    close: () => ["overview", "help", "black"].filter(is).forEach(toggle),
    fullscreen() {
      if (document.fullscreenElement) document.exitFullscreen();
      else document.documentElement.requestFullscreen();
    },
    enter() {
      if (typed) show(Number(typed) - 1, 0);
      actions.close();
    },
    explorer() {
      const live = slides.map((slide) => slide.matches(".live"));
      if (!live.includes(true)) return;
      const explorerOf = (index) => (live.includes(true, index) ? live.indexOf(true, index) : live.lastIndexOf(true));
      if (!live[at.slide]) {
        asked = { ...at };
        show(explorerOf(at.slide), Infinity);
      } else if (asked && explorerOf(asked.slide) === at.slide) {
        show(asked.slide, asked.step);
      } else if (slides[at.slide - 1]?.matches(".question")) {
        show(at.slide - 1, 0);
      }
    },
    speaker() {
      if (speaker && !speaker.closed) return speaker.focus();
      speaker = window.open("", "_blank", "width=640,height=720");
      if (!speaker) return actions.notes(); // pop-ups are blocked
      speakerOpened = Date.now();
      const page = speaker.document;
      page.documentElement.lang = "en";
      page.head.innerHTML = `<title>Notes</title>${root.previousElementSibling.outerHTML}`;
      page.body.style = "margin: 1em 1.5em; font: 20px/1.5 system-ui, sans-serif";
      page.head.append(Object.assign(page.createElement("script"), { text: `(${followDeck})();` }));
      writeSpeaker();
    },
  };
  const KEYS = {
    ArrowRight: "forward", ArrowDown: "forward", PageDown: "forward", " ": "forward",
    ArrowLeft: "back", ArrowUp: "back", PageUp: "back", Home: "first", End: "last",
    o: "overview", n: "notes", s: "speaker", e: "explorer", f: "fullscreen", p: "print",
    b: "black", ".": "black", "?": "help", Escape: "close", Enter: "enter",
  };

  // Do what a key asks, and return whether it is one of the deck's.
  function obey(name, withShift) {
    const key = name.length === 1 ? name.toLowerCase() : name;
    const action = key === " " && withShift ? "back" : KEYS[key];
    if (action) {
      if (document.fullscreenElement?.closest(".slide")) document.exitFullscreen();
      if (is("black")) toggle("black");
      else actions[action](is("overview") || (withShift && key !== " "));
    }
    typed = /^\d$/.test(key) ? typed + key : "";
    return Boolean(action);
  }

  const FIELD = "input:not([type=range], [type=checkbox], [type=radio], [type=file])";

  function press(event) {
    if (event.key === "Tab") tabbed = true;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const typing = event.target.matches?.(`textarea, [contenteditable=true], ${FIELD}`);
    const operating = event.target.closest?.("#deck") && (typing || tabbed);
    if (operating && !event.key.startsWith("Page")) return;
    if (obey(event.key, event.shiftKey)) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }

  // Escape, or Enter after typing a value, gives the keys back to the deck.
  function release({ key, target }) {
    if (key === "Escape" || (key === "Enter" && target.matches?.(FIELD))) {
      tabbed = false;
      target.blur?.();
    }
  }

  function fromAddress() {
    const [, slide = 1, step = 0] = location.hash.match(/^#\/?(\d+)(?:\/(\d+))?$/) ?? [];
    show(Number(slide) - 1, Number(step));
  }

  root.addEventListener("click", (event) => {
    const button = event.target.closest("#deck > nav button");
    const slide = event.target.closest("#deck.overview .slide");
    if (button) return actions[button.dataset.do]();
    if (slide) show(slides.indexOf(slide), 0);
    if (slide || is("help") || is("black")) actions.close();
  });
  let touched = null;
  root.addEventListener("touchstart", (event) => {
    const isFree = event.touches.length === 1 && !event.target.closest(".running");
    touched = isFree ? event.touches[0].clientX : null;
  }, { passive: true });
  root.addEventListener("touchend", (event) => {
    const moved = touched === null ? 0 : event.changedTouches[0].clientX - touched;
    if (Math.abs(moved) > SWIPE && !is("overview")) actions[moved < 0 ? "forward" : "back"]();
  });

  addEventListener("message", hearSpeaker);
  addEventListener("keyup", release, true);
  addEventListener("keydown", press, true);
  addEventListener("pointerdown", () => (tabbed = false), true);
  addEventListener("resize", () => is("handout") || show());
  addEventListener("hashchange", fromAddress);
  addEventListener("beforeprint", () => {
    actions.close();
    root.classList.add("handout");
    slides.forEach(fit);
  });
  addEventListener("afterprint", () => {
    root.classList.remove("handout");
    show();
  });
  root.querySelectorAll("[data-step]:not([data-step='0'])").forEach((part) => part.classList.add("waiting"));
  fromAddress();
  const shapes = [...root.querySelectorAll(".part img")].map(async (image) => {
    if (!image.complete) await new Promise((done) => (image.onload = image.onerror = done));
    if (!image.matches(".part > figure > img")) return;
    image.closest(".part").style.setProperty("--ratio", image.naturalWidth / image.naturalHeight || 1);
  });
  const ready = Promise.all([document.fonts.load('1em "Deck Math"'), ...shapes]).then(() => show());
  return { slides, at, show, fit, ready };
})();
