"""The explorer: controls in, a view out."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, TypeAlias

import ipywidgets as widgets

from ...charts.axes import Limits, limits
from ...charts.panel import Panel
from ...charts.still import Picture, draw
from ...common.arguments import choice, integer
from .controls import assign, checked, nearest
from .picture import LivePicture, close_all, running_cell
from .view import View, frame

Values: TypeAlias = dict[str, Any]
SUBSCRIPTS = str.maketrans("0123456789tjk+-−", "₀₁₂₃₄₅₆₇₈₉ₜⱼₖ₊₋₋")

_shown_by_cell: dict[str, list["Explorer"]] = {}


class Explorer:
    """A live picture with its controls.

    Parameters
    ----------
    name, title : str
        The explorer's name in ``ae.explore``, and the line above its controls.
    view : callable
        A pure function from the controls' values, passed by name, to a `View`.
    controls : dict
        Widgets by name, from `slider`, `menu` and `switch`.
    presets : dict, optional
        For each button label, the values that it sets.
    actions : dict, optional
        For each button label, a function from the current values to the values to change.
    drag : callable, optional
        ``drag(handle, x, y, values)`` returns the values to change when a handle is taken to
        (x, y). `values` are those at the start of the drag, so a root keeps its identity.
    seed : int, optional
        If given, `view` also receives ``seed``, and a button draws a new sample.
    slow : bool
        Update on release, and show that work is under way.
    extras : sequence of widgets
        Placed before the controls; their values are not passed to `view`.

    Attributes
    ----------
    controls, buttons : dict
        The widgets by name and by label. Setting a control's ``value`` redraws the picture.
    view : View
        What is shown now.
    error : Exception or None
        Why the present setting has no picture, if it has none.
    """

    def __init__(
        self,
        name: str,
        title: str,
        view: Callable[..., View],
        controls: Mapping[str, widgets.Widget],
        *,
        presets: Mapping[str, Values] | None = None,
        actions: Mapping[str, Callable[[Values], Values]] | None = None,
        drag: Callable[[str, float, float, Values], Values] | None = None,
        seed: int | None = None,
        slow: bool = False,
        extras: Sequence[widgets.Widget] = (),
    ) -> None:
        self.name, self.controls, self.presets = name, dict(controls), dict(presets or {})
        self._compute, self._drag, self._made_in = view, drag, running_cell()
        self._seed = None if seed is None else integer(seed, "seed", high=2**53)
        self._opening, self._holding = self.values, False
        self._grabbed: Values | None = None
        self._boxes: dict[tuple[int, str], Limits] = {}
        self.view: View = view(**self.values)
        self.error: Exception | None = None
        self.buttons: dict[str, widgets.Button] = {}
        self._picture = LivePicture(slow=slow)
        self._picture.on_msg(self._on_drag)
        self.widget = self._lay_out(title, actions or {}, extras)
        self._send()

    @property
    def values(self) -> Values:
        """The value of every control by name, with the seed."""
        values = {name: control.value for name, control in self.controls.items()}
        values = {k: round(v, 14) if isinstance(v, float) else v for k, v in values.items()}
        return values if self._seed is None else values | {"seed": self._seed}

    def set(self, **changes: Any) -> None:
        """Change any number of controls, or the seed, and redraw once."""
        for name in changes:
            choice(name, "The name of a control", self.values)
        seed = integer(changes.pop("seed"), "seed", high=2**53) if "seed" in changes else self._seed
        changes = {name: checked(self.controls[name], value) for name, value in changes.items()}
        self._seed, self._holding = seed, True
        try:
            for name, value in changes.items():
                assign(self.controls[name], value)
        finally:
            self._holding = False
        self._redraw()

    def drag(self, handle: str, x: float, y: float) -> None:
        """Take a handle to (x, y), as the mouse would."""
        if self._drag is None:
            raise ValueError(f"The {self.name} explorer has nothing to drag.")
        changes = self._drag(handle, x, y, self._grabbed or self.values)
        self.set(**{name: nearest(self.controls[name], value) for name, value in changes.items()})

    def reset(self) -> None:
        """Go back to the opening values."""
        self._jump(self._opening)

    def figure(self) -> Picture:
        """Return what is shown now as a matplotlib figure."""
        view = self.view
        equation = re.sub(r"\[(.*?)\]", lambda part: part[1].translate(SUBSCRIPTS), view.equation)
        heading = f"{equation.replace('-', '−')}\n{view.verdict}"
        return draw(view.panels, view.columns, 2.5, heading)

    def close(self) -> None:
        """Remove the live picture and free its widgets."""
        close_all(self.widget)

    def __repr__(self) -> str:
        return f"<Explorer {self.name}: run this cell in JupyterLab to make it move>"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Offer the widget, and a still picture for readers with no kernel."""
        self._retire_earlier_runs()
        data, metadata = self.figure()._repr_mimebundle_()
        live = self.widget._repr_mimebundle_() if self.widget.comm else {}
        return {**data, **live, "text/plain": repr(self)}, metadata

    def _retire_earlier_runs(self) -> None:
        """Close the explorers that this cell made and showed before: their output is gone."""
        cell, run = running_cell()
        if cell is not None and self._made_in == (cell, run):
            earlier = _shown_by_cell.get(cell, [])
            for explorer in earlier:
                if explorer._made_in != self._made_in:
                    explorer.close()
            _shown_by_cell[cell] = [e for e in earlier if e._made_in == self._made_in] + [self]

    def _lay_out(
        self, title: str, actions: Mapping[str, Callable], extras: Sequence[widgets.Widget]
    ) -> widgets.Widget:
        for control in self.controls.values():
            control.observe(self._on_change, "value")
            if control.has_trait("continuous_update"):
                control.continuous_update = False  # picture.js turns it on while a slider is held
                control.add_class(f"ae-model-{control.model_id}")
        for label, values in self.presets.items():
            self._button(label, partial(self._jump, values)).add_class("ae-preset")
        if self._seed is not None:
            actions = {**actions, "New sample": lambda values: {"seed": values["seed"] + 1}}
        for label, action in actions.items():
            self._button(label, partial(self._act, action))
        self._button("Reset", self.reset)
        parts = [
            widgets.Label(title).add_class("ae-title"),
            widgets.Box([*extras, *self.controls.values()]).add_class("ae-controls"),
            widgets.Box(list(self.buttons.values())).add_class("ae-buttons"),
            self._picture.add_class("ae-picture"),
        ]
        return widgets.VBox(parts).add_class("ae-explorer")

    def _button(self, label: str, press: Callable[[], None]) -> widgets.Button:
        self.buttons[label] = widgets.Button(description=label)
        self.buttons[label].on_click(lambda _: press())
        return self.buttons[label]

    def _act(self, action: Callable[[Values], Values]) -> None:
        self.set(**action(self.values))

    def _jump(self, values: Values) -> None:
        self._boxes.clear()  # a new example gets axes that suit it
        self.set(**values)

    def _on_change(self, _: Any) -> None:
        if not self._holding:
            self._redraw()

    def _on_drag(self, _: Any, message: Values, __: Any) -> None:
        """Answer each step of a drag. The browser holds the next until then, so none pile up."""
        try:
            self._grabbed = self._grabbed if self._grabbed and not message["first"] else self.values
            self.drag(message["handle"], message["x"], message["y"])
        finally:
            self._grabbed = None if message["last"] else self._grabbed
            self._picture.send("done")

    def _redraw(self) -> None:
        self._picture.busy = self._picture.slow
        try:
            self.view, self.error = self._compute(**self.values), None
        except Exception as error:  # a student must never be left with a stale picture
            panel = Panel("No picture at this setting", message=str(error), span=3)
            self.view = View([panel], "", "Change a control, or press Reset.", alert=True)
            self.error = error
        self._send()

    def _send(self) -> None:
        keyed = {(i, panel.title): panel for i, panel in enumerate(self.view.panels)}
        self._boxes = {key: limits(panel, self._boxes.get(key)) for key, panel in keyed.items()}
        with self._picture.hold_sync():
            described = frame(self.view, list(self._boxes.values()))
            self._picture.frame = json.dumps(described, separators=(",", ":"))
            self._picture.busy = False
        if self.error is None:
            for name, widget in (self.controls | self.buttons).items():
                widget.layout.display = "none" if name in self.view.hidden else None
