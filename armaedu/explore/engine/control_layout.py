"""Where the controls and buttons of an explorer stand, and their description for the browser."""

import json
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from typing import Any

import ipywidgets as widgets

from ...inputs.arguments import choice
from .controls import WATCHED, describe, kind_of

TOOLS = ("New sample", "Reset")  # the buttons that stand beside the title


class ControlLayout:
    """Puts each widget in a zone of the page, and tells `on_change` when a named one changes."""

    def __init__(
        self,
        controls: Mapping[str, widgets.Widget],
        buttons: Mapping[str, widgets.Button],
        extras: Sequence[widgets.Widget],
        more: Collection[str],
        on_change: Callable[[Any], None],
    ) -> None:
        self._named = {**controls, **buttons}
        for name in more:
            choice(name, "Each name in more", self._named)
        names = [*("" for _ in extras), *controls, *buttons]
        self.widgets = [*extras, *controls.values(), *buttons.values()]
        self._places = [_place(n, w, more) for n, w in zip(names, self.widgets, strict=True)]
        self._texts = [""] * len(names)  # each is written again only after its widget changes
        for i, (name, widget) in enumerate(zip(names, self.widgets, strict=True)):
            self._watch_layout(i)
            widget.observe(partial(self._watch_layout, i), "layout")
            if name:
                widget.observe(partial(self._forget, i), [*WATCHED, "index"])
                widget.observe(on_change, WATCHED)

    def hide(self, hidden: Collection[str]) -> None:
        """Hide these controls and buttons, and show the others."""
        for name, widget in self._named.items():
            if widget.layout.display != (display := "none" if name in hidden else None):
                widget.layout.display = display

    def text(self) -> str:
        """Describe every widget, as JSON."""
        for i, place in enumerate(self._places):
            if not self._texts[i]:
                self._texts[i] = json.dumps(place | describe(self.widgets[i], not place["name"]))
        return f"[{', '.join(self._texts)}]"

    def _watch_layout(self, i: int, _: Any = None) -> None:
        self._forget(i)
        self.widgets[i].layout.observe(partial(self._forget, i), ["display", "order"])

    def _forget(self, i: int, _: Any = None) -> None:
        self._texts[i] = ""


def _place(name: str, widget: widgets.Widget, more: Collection[str]) -> dict[str, str]:
    """Say in which zone a widget stands. An extra widget has no name."""
    kind = kind_of(widget)
    if name in more:
        zone = "more"
    elif name in TOOLS:
        zone = "tools"
    elif name and kind == "tabs":
        zone = "tabs"
    elif name and kind == "button":
        zone = "buttons"
    else:
        zone = "controls"
    return {"name": name, "zone": zone}
