"""What every explorer is built from: controls, a view, and the widget that ties them together."""

from ...moved import forwarding
from .controls import menu, slider, switch
from .explorer import Explorer
from .recreate import gathering
from .view import View

__all__ = ["Explorer", "View", "gathering", "menu", "slider", "switch"]

__getattr__ = forwarding(__name__)
