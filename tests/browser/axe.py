"""Checking a page with axe-core, for faults that keep some readers out."""

from axe_playwright_python.sync_playwright import Axe

SERIOUS = ("serious", "critical")
END_FADES = """() => {
    const style = document.createElement("style");
    style.textContent = "* { animation: none !important; transition: none !important; }";
    document.head.append(style);
}"""


def serious_faults(page, selector=None) -> list:
    """A line for each serious or critical fault on a Playwright page, or within `selector`."""
    page.evaluate(END_FADES)  # text that is half faded has a low contrast
    faults = []
    for rule in Axe().run(page, context=selector).response["violations"]:
        for node in rule["nodes"]:
            if node["impact"] in SERIOUS:
                reason = " ".join(node["failureSummary"].split())
                faults.append(f"{rule['id']} at {node['target']}: {reason}")
    return faults
