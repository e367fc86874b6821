"""Check the decks of lectures in Chromium, at two sizes of projector.

Usage: python tools/decks.py [LECTURE...] [--out DIR]     (default: every lecture)

Names each slide that does not fit, whose maths failed, or whose chart type is under 18 px at
1280 × 720. With --out, also writes each deck, the text that it shows, and contact sheets of six
slides with every step shown.
"""

import argparse
import re
import sys
from collections.abc import Iterator
from pathlib import Path

if not __package__:  # run as a script
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

try:
    from playwright.sync_api import Page, sync_playwright

    from armaedu.course.files import CourseError, find_lecture, shipped
    from armaedu.slides.deck import deck
    from tests.browser.lab import launch_chromium
except ModuleNotFoundError as error:
    sys.exit(f'This check needs {error.name}. In the clone, run: pip install -e ".[test]"')

SIZES = [(1280, 720), (1024, 768)]
SMALL = 0.8  # type that shrinks below this share of its size is remarked on
CHART_TYPE = 18  # pixels at the first size: the least that can be read at the back of a hall
RAW = re.compile(r".{0,30}(\$\$|\$\S[^$]*\S\$|\\[a-zA-Z]{2,}|<!--|-->).{0,30}")
READ = """() => deck.slides.map(slide => {
    const copy = slide.querySelector(".page").cloneNode(true);
    const each = (selector, act) => copy.querySelectorAll(selector).forEach(act);
    const bad = [...slide.querySelectorAll(".bad-maths")].map(code => code.textContent);
    const prose = copy.cloneNode(true);
    prose.querySelectorAll("math, pre, code").forEach(node => node.remove());
    each(".display > math + math", math => math.before("   "));
    each("math", math => math.replaceWith(`$${math.getAttribute("alttext")}$`));
    each("figure", figure => figure.replaceWith("[picture]"));
    each("tr", row => row.replaceWith([...row.cells].map(c => c.textContent).join(" | ") + "\\n"));
    each(".label:not(:empty)", label => label.replaceWith(`(${label.textContent}) `));
    each(".answer", answer => answer.prepend("Answer: "));
    each(".part, pre", part => part.before("\\n"));
    const title = copy.querySelector("h1, h2").textContent;
    const isBare = !slide.matches(".cover") && !slide.querySelector(".part");
    const unmeasured = !!slide.querySelector(".part > figure:not(.chart)");
    return {title, bad, isBare, unmeasured, prose: prose.textContent, text: copy.textContent};
})"""
SHEET = """
#deck.handout main { display: grid; grid-template-columns: 1fr 1fr; gap: 8px; background: #888; }
body #deck.handout .slide { width: 896px; height: 504px; margin: 0; }
body { margin: 0; }
"""


def load(page: Page, html: str) -> None:
    page.goto("about:blank")
    page.set_content(html)
    page.evaluate("deck.ready")


def findings(page: Page) -> Iterator[tuple[bool, str]]:
    """(is a fault, message) for what is amiss in the loaded deck."""
    slides = page.evaluate(READ)
    names = [f"slide {i} ({slide['title']})" for i, slide in enumerate(slides, 1)]
    for name, slide in zip(names, slides, strict=True):
        yield from ((True, f"{name}: bad maths: {latex}") for latex in slide["bad"])
        if raw := RAW.search(slide["prose"]):
            yield True, f"{name}: not typeset: {raw[0]}"
        if slide["unmeasured"]:
            yield False, f"{name}: the size of a picture's type is not recorded"
        if slide["isBare"]:
            yield False, f"{name}: only a heading"
    for width, height in SIZES:
        page.set_viewport_size({"width": width, "height": height})
        for name, fit in zip(names, page.evaluate("deck.slides.map(deck.fit)"), strict=True):
            where = f"{name} at {width} × {height}"
            if fit["tall"] > 1:
                yield True, f"{where}: {fit['tall']} px too tall at the smallest type; split it"
            elif fit["wide"] > 1:
                yield True, f"{where}: {fit['wide']} px too wide at the smallest type; break it"
            elif (width, height) == SIZES[0] and fit["chartType"] < CHART_TYPE:
                advice = "make the picture lower, or move the rest to a slide of its own"
                yield True, f"{where}: chart type is {fit['chartType']:.1f} px; {advice}"
            elif fit["size"] < SMALL:
                yield False, f"{where}: crowded, with type at {fit['size']:.0%}"


def write_sheets(page: Page, stem: Path) -> None:
    """Write the loaded deck's text, and its pictures six to a sheet."""
    texts = [re.sub(r"\s*\n\s*\n", "\n", slide["text"]).strip() for slide in page.evaluate(READ)]
    text = "".join(f"--- {i} ---\n{text}\n\n" for i, text in enumerate(texts, 1))
    Path(f"{stem}.txt").write_text(text, encoding="utf-8")
    page.add_style_tag(content=SHEET)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.set_viewport_size({"width": 1804, "height": 1534})
    for old in stem.parent.glob(f"{stem.name}-[0-9][0-9].png"):
        old.unlink()
    only = "n => deck.slides.forEach((s, i) => s.style.display = (i / 6 | 0) == n ? '' : 'none')"
    for sheet in range(-(-len(texts) // 6)):
        page.evaluate(only, sheet)
        page.screenshot(path=f"{stem}-{sheet + 1:02}.png")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("lectures", nargs="*", metavar="LECTURE", help="a number or a path")
    parser.add_argument("--out", type=Path, metavar="DIR")
    args = parser.parse_args()
    try:
        lectures = [find_lecture(which) for which in args.lectures]
    except CourseError as error:
        parser.error(str(error))
    faults = 0
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page()
        for lecture in lectures or sorted((shipped() / "lectures").glob("*.ipynb")):
            load(page, html := deck(lecture))
            print(f"{lecture.name}: {page.evaluate('deck.slides.length')} slides", flush=True)
            for is_fault, message in findings(page):
                print(f"  {'FAULT' if is_fault else 'note '} {message}")
                faults += is_fault
            if args.out:
                args.out.mkdir(parents=True, exist_ok=True)
                (args.out / f"{lecture.stem}.slides.html").write_text(html, encoding="utf-8")
                write_sheets(page, args.out / lecture.stem)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
