"""What every explorer is built from: controls, a view, and the widget that ties them together."""

from .controls import menu, slider, switch
from .explorer import Explorer
from .view import View

__all__ = ["Explorer", "View", "menu", "slider", "switch"]
