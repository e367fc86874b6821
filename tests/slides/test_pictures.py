"""Stored pictures on a slide: their label and their alternative text."""

import base64
import io
import re
from html import unescape

import numpy as np
import pytest
from nbformat import v4
from PIL import Image

import armaedu as ae
from armaedu.slides.deck import deck_body
from armaedu.slides.markup import output_html
from tests.slides.notebooks import SLIDE, stored

SQUARE = {"image/svg+xml": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'}


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB"))


def test_an_explorer_on_a_slide_loses_its_label_and_nothing_else():
    output = stored(ae.explore.ar1())
    whole = pixels(output.data["image/png"])
    shown = pixels(re.search('base64,(.*?)"', output_html(output))[1])
    label = whole[: -len(shown)]
    assert (shown == whole[-len(shown) :]).all() and label.min() < 100
    assert (label[:, whole.shape[1] // 2 :] == 255).all()  # beside the label there was nothing
    assert (label[-1] == 255).all() and (shown[0] == 255).all()  # the cut goes through nothing


@pytest.mark.parametrize(
    ("metadata", "caption", "expected"),
    [
        ({"alt": ['A "<b>"', "B"]}, "Caption", ['A "<b>"', "B"]),
        ({"alt": "A"}, r"The **ACF** at $\phi = 0.7$", ["A", "The ACF at phi = 0.7"]),
        ({"jupyter": {"source_hidden": True}, "tags": ["hide-input"]}, "", ["Title", "Title"]),
    ],
)
def test_alternative_text_is_the_cells_or_else_the_caption(metadata, caption, expected):
    square = v4.new_output("display_data", SQUARE)
    outputs = [v4.new_output("stream", text="1"), square, square]
    cells = [
        v4.new_markdown_cell("## Title"),
        v4.new_code_cell(metadata=SLIDE | metadata, outputs=outputs),
        v4.new_markdown_cell(f"<!-- say: {caption} -->"),
    ]
    html = deck_body(v4.new_notebook(cells=cells))
    assert [unescape(alt) for alt in re.findall('<img alt="(.*?)"', html)] == expected
