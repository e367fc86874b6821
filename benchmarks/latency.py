"""Time from a slider step to the new picture, in JupyterLab in headless Chromium.

    python -m benchmarks.latency [EXPLORER ...]

The baseline draws the panels of `ar2` through ipywidgets.interact and pyplot. Every explorer is
stepped by a key press on its first slider, and timed in the page from that press to the end of
the first screen refresh that holds the new picture. All take turns, so they share any noise.
"""

import sys
import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

import armaedu as ae
from tests.browser.lab import Lab, Server, launch_chromium

ROUNDS, STEPS = 3, 8

BASELINE = """
import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import FloatSlider, interact

@interact(phi1=FloatSlider(1.14, min=-2.4, max=2.4, step=0.01))
def show(phi1):
    m = ae.ARMA([phi1, -0.5])
    y, lags = m.simulate(150, seed=1), np.arange(1, 19)
    f, circle = m.forecast(y, 20), np.exp(2j * np.pi * np.linspace(0, 1, 73))
    _, axes = plt.subplots(2, 3, figsize=(9, 5), layout="constrained")
    triangle, roots, psi, path, acf, pacf = axes.flat
    triangle.fill([-2, 0, 2], [-1, 1, -1], alpha=0.1)
    triangle.plot(phi1, -0.5, "o")
    roots.plot(circle.real, circle.imag, m.ar_inverse_roots.real, m.ar_inverse_roots.imag, "o")
    psi.stem(m.psi(18))
    path.plot(np.arange(150), y, f.mean.index, f.mean)
    for level in (0.8, 0.95):
        path.fill_between(f.mean.index, *f.interval(level).to_numpy().T, alpha=0.2)
    for ax, sample, theory in [(acf, ae.acf, m.acf), (pacf, ae.pacf, m.pacf)]:
        ax.stem(lags, sample(y, 18)[1:], label="sample")
        ax.plot(lags, theory(18)[1:], "o", label="theory")
        ax.axhspan(-0.16, 0.16, alpha=0.1)
        ax.legend(loc="upper right")
    for ax, title in zip(axes.flat, ["Triangle", "Roots", "Response", "Path", "ACF", "PACF"]):
        ax.set(title=title, xlabel="x")
    plt.show()
"""

STEP = """async (root, key) => {
    const handle = [...root.querySelectorAll(".noUi-handle")].find(e => e.offsetParent);
    const fresh = node => node.matches?.(".ae-spines, img") || node.querySelector?.("img");
    const changed = new Promise(resolve => new MutationObserver((records, watcher) => {
        if (!records.some(record => [...record.addedNodes].some(fresh))) return;
        watcher.disconnect();
        resolve();
    }).observe(root, {childList: true, subtree: true}));
    const start = performance.now();
    handle.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true, cancelable: true}));
    await changed;
    await root.querySelector("img")?.decode();
    await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
}"""


def measure(lab, names):
    lab.new("import armaedu as ae", BASELINE, *(f"ae.explore.{name}()" for name in names))
    lab.run_all()
    roots = {"interact": lab.page.locator(".widget-interact")}
    roots |= {name: lab.page.locator(".ae-explorer").nth(i) for i, name in enumerate(names)}
    times = {name: [] for name in roots}
    for _ in range(ROUNDS):
        for name, root in roots.items():
            root.scroll_into_view_if_needed()
            lab.page.wait_for_timeout(500)
            handle = root.locator(".noUi-handle:visible").first
            keys = ["ArrowRight", "ArrowLeft"]
            if handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemax"):
                keys.reverse()
            for step in range(STEPS):
                times[name].append(root.evaluate(STEP, keys[step % 2]))
                lab.page.wait_for_timeout(120)
    return {name: median(values) for name, values in times.items()}


def main():
    names = list(dict.fromkeys(["ar2", *(sys.argv[1:] or ae.explore.__all__)]))
    with tempfile.TemporaryDirectory() as home, Server(Path(home)) as server:  # noqa: SIM117
        with sync_playwright() as playwright:
            times = measure(Lab(server, launch_chromium(playwright)), names)
    print(f"Median of {ROUNDS * STEPS} steps")
    print(f"{'':18}{'ms':>6}{'interact / this':>17}{'this / ar2':>12}")
    for name, ms in times.items():
        slow = name != "interact" and getattr(ae.explore, name)()._picture.slow
        ratios = f"{times['interact'] / ms:17.1f}{ms / times['ar2']:12.2f}"
        print(f"{name:18}{ms:6.0f}{ratios}{'  on release, shows busy' * slow}")


if __name__ == "__main__":
    main()
