"""Progress bars and still figures, as a person at the notebook sees them."""

import io
import json

import numpy as np
from PIL import Image
from playwright.sync_api import expect

SETUP = """
import time
from importlib import import_module
from pathlib import Path
from ipywidgets.widgets.widget import _instances
import armaedu as ae
import_module("armaedu.printing.progress_bar").DELAY = 0  # however fast the machine, bars appear
"""
WAIT = "for _ in ae.progress(range(9000), 'Waiting'):\n    if Path('seen').exists():\n        break"


def outputs_by_cell(lab):
    cells = lab.page.evaluate("jupyterapp.shell.currentWidget.model.toJSON().cells")
    return [[o for o in cell.get("outputs", []) if o.get("data") != {}] for cell in cells]


def test_bars_show_and_go_however_the_loop_ends(lab):
    searches = "for _ in range(20):\n    ae.select_order([1, 3, 2, 5, 4, 4, 1, 2], 1, 0)"
    abandoned = "kept = iter(ae.progress(range(9), 'Abandoned'))\nnext(kept)\n1 / 0"
    lab.new(SETUP, f"{WAIT}\n    time.sleep(0.02)", searches, abandoned)
    lab.page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
    shown = lab.page.locator(".jp-OutputArea")
    expect(shown.get_by_text("Waiting:")).to_be_visible()
    (lab.server.folder / "seen").touch()
    expect(shown.get_by_text("ZeroDivisionError").first).to_be_visible()
    expect(shown.get_by_text("%|")).to_have_count(0)
    assert [len(outputs) for outputs in outputs_by_cell(lab)[:4]] == [0, 0, 0, 1]
    assert shown.nth(2).bounding_box()["height"] < 30  # one blank line for all twenty
    assert lab.evaluate("print(len(_instances))") == "0"


def test_lecture_16_leaves_no_bar(lab):
    lab.open("lectures/16_var_and_varma.ipynb")
    lab.evaluate(SETUP)
    lab.run_all()
    assert any(output.get("data") == {} for output in lab.outputs())  # a bar was there
    for output in lab.outputs():
        text = "".join(output.get("data", {}).get("text/plain", output.get("text", "")))
        assert "%|" not in text and output.get("name") != "stderr"
        assert "widget-view" not in json.dumps(list(output.get("data", ()))) or "Explorer" in text
    bars = "print(sum('Progress' in type(w).__name__ for w in _instances.values()))"
    assert lab.evaluate(bars) == "0"


def test_each_figure_is_shown_once_in_order_and_suits_the_theme(lab):
    cells = {
        "import armaedu as ae\nae.plot.series([1, 2], 'a')": "a",
        "import matplotlib.pyplot as plt\nae.plot.series([1], 'a')\nae.plot.series([1], 'b')": "ab",
        "figure = ae.plot.series([1, 2], 'a')\nplt.savefig('a.png')\nplt.show()": "a",
        "ae.plot.series([1, 2], 'b').show()": "b",
        "figure": "a",
        "for title in 'abcdefghijkl':\n    ae.plot.series([1, 2], title)": "abcdefghijkl",
        "ae.plot.series([1, 2], ax=plt.subplots()[1]);": "s",
    }
    lab.new(*cells)
    lab.run_all()
    for outputs, titles in zip(outputs_by_cell(lab), cells.values(), strict=False):
        assert all("image/png" in output["data"] for output in outputs)
        names = ["".join(output["data"]["text/plain"]) for output in outputs]
        assert "".join(name.split()[1][0] for name in names) == titles
    assert lab.evaluate("print(plt.get_fignums())") == "[]"
    assert np.asarray(Image.open(lab.server.folder / "a.png")).std() > 5

    def brightness():
        picture = lab.page.locator(".jp-RenderedImage img").first.screenshot()
        return np.median(Image.open(io.BytesIO(picture)).convert("L"))

    assert brightness() == 255
    lab.theme("dark")
    assert brightness() < 30
