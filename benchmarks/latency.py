"""How soon a slider step becomes a picture, in JupyterLab in headless Chromium.

    python -m benchmarks.latency [EXPLORER ...]

`ar2`, with its six panels, shares a page with its rivals. The baseline draws four panels through
ipywidgets.interact and pyplot. The floor is a bare anywidget: one message to Python, and one line
back. "hushed" is the floor with the explorers' way of hiding a short busy status (jupyterlab.js).

Each is timed in the page, from the step to the end of the first screen refresh that holds the new
picture, and they take turns, so they share any noise. The wait for a refresh is up to 17 ms, as
long as the step itself, so the steps start at evenly spread times after one. The other explorers
(all, unless some are named) then share a page with `ar2`.
"""

import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

import armaedu as ae
from tests.browser.lab import Lab, Server, launch_chromium

ROUNDS, STEPS = 12, 16
GOLDEN = (5**0.5 - 1) / 2  # its multiples spread evenly over (0, 1)

BASELINE = """
import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import FloatSlider, interact

@interact(phi1=FloatSlider(1.14, min=-2.4, max=2.4, step=0.01))
def show(phi1):
    m = ae.ARMA([phi1, -0.5])
    y, lags = m.simulate(150, seed=1), np.arange(1, 19)
    circle = np.exp(2j * np.pi * np.linspace(0, 1, 73))
    _, axes = plt.subplots(2, 2, figsize=(9, 5), layout="constrained")
    roots, path, acf, pacf = axes.flat
    roots.plot(circle.real, circle.imag, m.ar_inverse_roots.real, m.ar_inverse_roots.imag, "o")
    path.plot(y)
    for ax, sample, theory in [(acf, ae.acf, m.acf), (pacf, ae.pacf, m.pacf)]:
        ax.stem(lags, sample(y, 18)[1:])
        ax.plot(lags, theory(18)[1:], "o")
    for ax, title in zip(axes.flat, ["Roots", "Path", "ACF", "PACF"]):
        ax.set_title(title)
    plt.show()
"""

FLOOR = '''
import anywidget, traitlets

class Floor(anywidget.AnyWidget):
    _esm = """export default { render({ model, el }) {
        el.classList.add("floor");
        el.innerHTML = `<input type=range min=0 max=2 step=0.01 value=1><br>
            <svg width=900 height=300><path fill=none stroke=blue></svg>`;
        el.firstChild.oninput = (event) => model.send(event.target.valueAsNumber);
        model.on("change:d", () => el.querySelector("path").setAttribute("d", model.get("d")));
    } }"""
    d = traitlets.Unicode().tag(sync=True)

def draw(floor, size, _):
    floor.d = "M" + "L".join(f"{6 * t},{150 + 30 * size * e:.1f}" for t, e in enumerate(shocks))

floor, shocks = Floor(), np.random.default_rng(1).standard_normal(150).tolist()
floor.on_msg(draw)
floor
'''

HUSHED = """
from armaedu.explore.engine.picture import BROWSER

class Hushed(Floor):
    _esm = (BROWSER / "jupyterlab.js").read_text("utf-8") + Floor._esm.replace(
        "valueAsNumber", "valueAsNumber, delayedStatus(model.widget_manager.kernel)"
    )

hushed = Hushed()
hushed.on_msg(draw)
hushed
"""

TOOLS = """() => {
    window.nudge = (root, way) => {
        const handle = root.querySelector(".noUi-handle");
        const key = way > 0 ? "ArrowRight" : "ArrowLeft";
        if (handle) return handle.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
        const slider = root.querySelector(".ae-slider:not([hidden]) input, .floor input");
        slider.stepUp(slider.value === slider.max ? -1 : way);
        for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type));
    };
    window.watch = (root, hear) => {
        const picture = node => node.matches?.("img") || node.querySelector?.("img");
        const watcher = new MutationObserver(records => {
            if (records.some(r => r.attributeName || [...r.addedNodes].some(picture))) hear();
        });
        watcher.observe(root, {childList: true, subtree: true, attributeFilter: ["d"]});
        return watcher;
    };
}"""

STEP = """async (root, [way, pause]) => {
    await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve, pause)));
    let watcher;
    const changed = new Promise(resolve => (watcher = watch(root, resolve)));
    const start = performance.now();
    nudge(root, way);
    await changed;
    const drawn = performance.now() - start;
    watcher.disconnect();
    await root.querySelector("img")?.decode();
    await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
    return [drawn, performance.now() - start];
}"""

# For three seconds the slider moves at every screen refresh, as under a hand.
DRAG = """async root => {
    let [fresh, frames] = [false, 0];
    const [watcher, start] = [watch(root, () => (fresh = true)), performance.now()];
    for (let i = 0; performance.now() - start < 3000; i++) {
        nudge(root, i % 60 < 30 ? -1 : 1);
        await new Promise(requestAnimationFrame);
        [frames, fresh] = [frames + fresh, false];
    }
    watcher.disconnect();
    return frames / 3;
}"""


def explorers(lab, names):
    return {name: lab.page.locator(".ae-explorer").nth(i) for i, name in enumerate(names)}


def steps(lab, roots, rounds):
    """Return for each the median ms until the page has changed, and until it is on the screen."""
    lab.page.evaluate(TOOLS)
    times = {name: [] for name in roots}
    for _ in range(rounds):
        for name, root in roots.items():
            root.scroll_into_view_if_needed()
            lab.page.wait_for_timeout(500)
            for step in range(STEPS):
                pause = 100 + 50 * (len(times[name]) * GOLDEN % 1)
                times[name].append(root.evaluate(STEP, [(-1) ** step, pause]))
    return {name: list(map(median, zip(*pairs, strict=True))) for name, pairs in times.items()}


def first_explorer(lab):
    """Return the seconds from running a cell on a fresh kernel to its picture."""
    lab.new("import armaedu as ae\nae.explore.ar2()")
    start = time.perf_counter()
    lab.run_all()
    lab.page.locator(".ae-spines").first.wait_for(state="attached")
    return time.perf_counter() - start


def against_rivals(lab):
    lab.new("import armaedu as ae", BASELINE, FLOOR, HUSHED, "ae.explore.ar2()")
    lab.run_all()
    roots, bare = {"interact": lab.page.locator(".widget-interact")}, lab.page.locator(".floor")
    roots |= {"floor": bare.nth(0), "hushed": bare.nth(1)} | explorers(lab, ["ar2"])
    times, rates = steps(lab, roots, ROUNDS), {}
    for name in reversed(roots):  # the baseline last, since it falls behind
        roots[name].scroll_into_view_if_needed()
        rates[name] = roots[name].evaluate(DRAG)
    print(f"Median of {ROUNDS * STEPS} steps; frames a second in a drag")
    print(
        f"{'':10}{'to page':>9}{'to screen':>11}{'interact/this':>15}{'this/floor':>12}{'fps':>6}"
    )
    for name, (page, screen) in times.items():
        ratios = f"{times['interact'][1] / screen:15.1f}{screen / times['floor'][1]:12.2f}"
        print(f"{name:10}{page:9.1f}{screen:11.1f}{ratios}{rates[name]:6.0f}")


def against_ar2(lab, names):
    lab.new("import armaedu as ae", *(f"ae.explore.{name}()" for name in names))
    lab.run_all()
    times = steps(lab, explorers(lab, names), ROUNDS // 6)
    print(f"\n{'':18}{'ms':>6}{'this/ar2':>10}")
    for name, (_, ms) in times.items():
        remark = "  on release, shows busy" * getattr(ae.explore, name)().widget.slow
        print(f"{name:18}{ms:6.0f}{ms / times['ar2'][1]:10.2f}{remark}")


def main():
    names = list(dict.fromkeys(["ar2", *(sys.argv[1:] or ae.explore.__all__)]))
    with tempfile.TemporaryDirectory() as home, Server(Path(home)) as server:  # noqa: SIM117
        with sync_playwright() as playwright:
            lab = Lab(server, launch_chromium(playwright))
            print(f"First explorer on a fresh kernel: {first_explorer(lab):.2f} s\n")
            against_rivals(lab)
            if names[1:]:
                against_ar2(lab, names)


if __name__ == "__main__":
    main()
