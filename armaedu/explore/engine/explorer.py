"""The explorer: controls in, a view out."""

import inspect
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import ExitStack
from functools import partial
from typing import TYPE_CHECKING, Any, Self, TypeAlias
from uuid import uuid4

import ipywidgets as widgets

from ...charts.axes import Limits, limits
from ...charts.panel import Panel
from ...inputs.arguments import choice, integer
from .control_layout import ControlLayout
from .controls import assign, checked, kind_of, nearest
from .picture import LivePicture, close_all, in_jupyterlab, running_cell
from .recreate import Call
from .view import CAPTION, View, frame

if TYPE_CHECKING:
    from ...charts.drawing import Picture

Values: TypeAlias = dict[str, Any]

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
    more : collection of str
        Names of controls and labels of buttons to put behind "More".
    arguments : callable, optional
        Turns the values into the arguments of the function that makes this explorer, where the
        two differ. It shortens the line in `recreate`.
    height : float
        The share of the window's height to take.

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
        more: Collection[str] = (),
        arguments: Callable[[Values], Values] | None = None,
        height: float = 1.0,
    ) -> None:
        self.name, self.controls, self.presets = name, dict(controls), dict(presets or {})
        self._compute, self._drag, self._made_in = view, drag, running_cell()
        wanted = inspect.signature(view).parameters.get("seed")
        seeded = seed is not None or (wanted is not None and wanted.default is wanted.empty)
        self._seed = (
            integer(seed, "seed", high=2**53) if seeded and "seed" not in controls else None
        )
        self._opening, self._holding = self.values, False
        self._grabbed: Values | None = None
        self._boxes: dict[tuple[int, str], Limits] = {}
        self.view: View = view(**self.values)
        self.error: Exception | None = None
        self._call, self._made_here = Call(self._opening, arguments), False
        self.buttons = self._buttons(actions or {})
        self._control_layout = ControlLayout(
            self.controls, self.buttons, extras, more, self._on_change
        )
        shown = self._frame()  # first, since it hides controls
        about = {"title": title, "height": height, "caption": CAPTION}
        about |= {"id": (model_id := uuid4().hex), "text": repr(self)}
        state = {"about": about, "controls": self._control_layout.text(), "slow": slow}
        self.widget = self._picture = LivePicture(shown=shown, model_id=model_id, **state)
        self._picture.on_msg(self._on_request)
        self._picture.observe(self._on_placed, "places")

    @property
    def values(self) -> Values:
        """The value of every control by name, with the seed."""
        values = {name: control.value for name, control in self.controls.items()}
        values = {k: round(v, 14) if isinstance(v, float) else v for k, v in values.items()}
        return values if self._seed is None else values | {"seed": self._seed}

    @property
    def recreate(self) -> str:
        """The line of Python that makes this explorer as it is now."""
        return self._call.line(self.values)

    def at(self, **changes: Any) -> Self:
        """Change controls as `set` does, and return the explorer so that a cell can show it."""
        self.set(**changes)
        return self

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

    def figure(self) -> "Picture":
        """Return what is shown now as a matplotlib figure."""
        from ...charts.pyplot import figure_of
        from .stored_picture import heading

        return figure_of(self.view.panels, self.view.columns, 2.5, heading(self.view))

    def close(self) -> None:
        """Remove the live picture and free its widgets."""
        for widget in [self._picture, *self._control_layout.widgets]:
            close_all(widget)

    def __repr__(self) -> str:
        return f"<Explorer {self.name}: run this cell in JupyterLab to make it move>"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Offer the widget, and a still picture for readers with no kernel."""
        self._made_here = self._made_here or self._made_in == running_cell()
        if self._made_in == running_cell() and self._made_in[0]:
            self._retire_earlier_runs(self._made_in[0])
        data, metadata = (self._picture.comm and self._picture._repr_mimebundle_()) or ({}, {})
        if not (data and in_jupyterlab()):
            from .stored_picture import labelled

            still, size = labelled(self.view)._repr_mimebundle_()
            data, metadata = still | data, size | metadata
        return data | {"text/plain": repr(self)}, metadata

    def _on_placed(self, change: Any) -> None:
        """Where the kernel is not told which cell it runs, as in JupyterLite, the page says."""
        if self._made_here and self._made_in[0] is None and change.new and not change.old:
            self._retire_earlier_runs(change.new[0]["cell"])

    def _retire_earlier_runs(self, cell: str) -> None:
        """Close the explorers that this cell made and showed before: their output is gone."""
        earlier = _shown_by_cell.get(cell, [])
        for explorer in earlier:
            if explorer._made_in != self._made_in:
                explorer.close()
        _shown_by_cell[cell] = [e for e in earlier if e._made_in == self._made_in] + [self]

    def _buttons(self, actions: Mapping[str, Callable]) -> dict[str, widgets.Button]:
        if self._seed is not None:
            actions = {**actions, "New sample": lambda values: {"seed": values["seed"] + 1}}
        presses = {label: partial(self._jump, values) for label, values in self.presets.items()}
        presses |= {label: partial(self._act, action) for label, action in actions.items()}
        buttons = {}
        for label, press in {**presses, "Reset": self.reset}.items():
            buttons[label] = widgets.Button(description=label)
            buttons[label].add_class("ae-preset" if label in self.presets else "ae-action")
            buttons[label].on_click(lambda _, press=press: press())
        return buttons

    def _act(self, action: Callable[[Values], Values]) -> None:
        self.set(**action(self.values))

    def _jump(self, values: Values) -> None:
        self._boxes.clear()  # a new example gets axes that suit it
        self.set(**values)

    def _on_change(self, change: Any) -> None:
        if self._holding:
            return
        if change.name == "value":
            self._redraw()
        else:
            self._picture.controls = self._control_layout.text()

    def _on_request(self, _: Any, request: Values, __: Any) -> None:
        """Answer a move of the student. The browser holds later ones back, so none pile up."""
        moved = [request["control"]] if "control" in request else self.controls
        with ExitStack() as held:  # the picture leaves first, and then news of the controls
            for widget in (*(self.controls[name] for name in moved), self._picture):
                held.enter_context(widget.hold_sync())
            self._picture.answered = request["ticket"]
            if "button" in request:
                self.buttons[request["button"]].click()
            elif "control" in request:
                self._move(self.controls[request["control"]], request["value"])
            else:
                self._grabbed = None if request["first"] else self._grabbed
                self._grabbed = self._grabbed or self.values
                try:
                    self.drag(request["handle"], request["x"], request["y"])
                finally:
                    self._grabbed = None if request["last"] else self._grabbed

    def _move(self, control: widgets.Widget, value: Any) -> None:
        if kind_of(control) in ("menu", "tabs"):
            control.index = value
        else:
            assign(control, nearest(control, value))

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
        with self._picture.hold_sync():
            self._picture.show(**self._frame())
            self._picture.controls, self._picture.busy = self._control_layout.text(), False

    def _frame(self) -> dict[str, Any]:
        """Settle the axes and what is hidden, and describe the view for the browser."""
        keyed = {(i, panel.title): panel for i, panel in enumerate(self.view.panels)}
        self._boxes = {key: limits(panel, self._boxes.get(key)) for key, panel in keyed.items()}
        if self.error is None:
            self._control_layout.hide(self.view.hidden)
        parts, values = frame(self.view, list(self._boxes.values())), self.values
        parts["words"] |= {"recreate": self._call.line(values), "moved": values != self._opening}
        return parts
