"""Small notebooks for the tests of slides."""

import base64

from nbformat import v4

SLIDE = {"slideshow": {"slide_type": "slide"}}


def stored(thing):
    """The output that a notebook stores for a figure or an explorer."""
    data, metadata = thing._repr_mimebundle_()
    png = base64.b64encode(data["image/png"]).decode()
    data = {"image/png": png, "text/plain": data["text/plain"]}
    return v4.new_output("display_data", data, metadata=metadata)
