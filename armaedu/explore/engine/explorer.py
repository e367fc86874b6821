"""The explorer: controls in, a view out."""

import inspect
import math
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import ExitStack
from functools import partial
from typing import TYPE_CHECKING, Any, Self, TypeAlias
from uuid import uuid4

import ipywidgets as widgets

from ...charts.axes import Limits, limits
from ...charts.panel import Panel
from ...charts.stored import EXPLORER_PREFIX
from ...inputs.arguments import choice, integer
from .control_layout import ControlLayout
from .controls import assign, checked, kind_of, nearest, stretches, unstretch
from .jupyterlab import in_jupyterlab, running_cell
from .labels import ByLabel
from .picture import LivePicture, close_all
from .recreate import DIGITS, Call
from .view import CAPTION, View, encode

if TYPE_CHECKING:
    from ...charts.drawing import Picture

Values: TypeAlias = dict[str, Any]

LARGEST_SEED = 2**53  # JavaScript holds whole numbers exactly up to here
MOST_KEY_STEPS = 12  # this many of the finest steps cross a tenth of an axis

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
    handle_names : dict, optional
        For each handle, the name that a screen reader says. Roots are named for you.

    Attributes
    ----------
    controls, buttons : dict
        The widgets by name and by label. Setting a control's ``value`` redraws the picture.
    view : View
        What is shown now.
    error : Exception or None
        Why the present setting has no picture, if it has none.

    Examples
    --------
    The explorer of lecture 4, moved by code as a student would move it by hand:

    >>> ex = ae.explore.ar2()
    >>> ex.buttons["Real roots"].click()
    >>> ex.set(n=300)
    >>> ex.recreate
    'ae.explore.ar2(phi1=0.5, phi2=0.24, n=300)'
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
        handle_names: Mapping[str, str] | None = None,
    ) -> None:
        self.name = name
        self.controls = dict(controls)
        self.presets = ByLabel(presets or {})
        self._compute, self._drag, self._handle_names = view, drag, handle_names
        self._made_in = running_cell()
        self._seed: int | None = None
        if "seed" not in controls and (seed is not None or _needs_seed(view)):
            self._seed = integer(seed, "seed", high=LARGEST_SEED)
        self._opening = self.values
        self._opening_ranges = {c: (c.min, c.max) for c in controls.values() if stretches(c)}
        self._holding = False  # whether several controls are changing, with one redraw to follow
        self._grabbed: Values | None = None
        self._boxes: dict[tuple[int, str], Limits] = {}
        self.view: View = view(**self.values)
        self.error: Exception | None = None
        self._call, self._made_here = Call(self._opening, arguments), False
        self.buttons = self._buttons(actions or {})
        self._control_layout = ControlLayout(
            self.controls, self.buttons, extras, more, self._on_change
        )
        shown = self._encoded()  # first, since it hides controls
        about = {"title": title, "height": height, "caption": CAPTION, "prefix": EXPLORER_PREFIX}
        about |= {"id": (model_id := uuid4().hex), "text": repr(self)}
        state = {"about": about, "controls": self._control_layout.text(), "slow": slow}
        self.widget = self._picture = LivePicture(shown=shown, model_id=model_id, **state)
        self._picture.on_msg(self._on_request)
        self._picture.observe(self._on_placed, "places")

    @property
    def values(self) -> Values:
        """The value of every control by name, with the seed."""
        values = {name: control.value for name, control in self.controls.items()}
        values = {k: round(v, DIGITS) if isinstance(v, float) else v for k, v in values.items()}
        return values if self._seed is None else values | {"seed": self._seed}

    @property
    def recreate(self) -> str:
        """The line of Python that makes this explorer as it is now."""
        return self._call.code(self.values)

    def at(self, **changes: Any) -> Self:
        """Change controls as `set` does, and return the explorer so that a cell can show it."""
        self.set(**changes)
        return self

    def set(self, **changes: Any) -> None:
        """Change any number of controls, or the seed, and redraw once."""
        for name in changes:
            choice(name, "The name of a control", self.values)
        seed = self._seed
        if "seed" in changes:
            seed = integer(changes.pop("seed"), "seed", high=LARGEST_SEED)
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
        self.set(**self._dragged(handle, x, y))

    def reset(self) -> None:
        """Go back to the opening values, and to the sliders' opening ranges."""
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
        return f"{EXPLORER_PREFIX} {self.name}: run this cell in JupyterLab to make it move>"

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
        return ByLabel(buttons)

    def _act(self, action: Callable[[Values], Values]) -> None:
        self.set(**action(self.values))

    def _jump(self, values: Values) -> None:
        self._boxes.clear()  # a new example gets axes that suit it
        self.set(**values)
        for control, (low, high) in self._opening_ranges.items():
            unstretch(control, low, high)

    def _on_change(self, change: Any) -> None:
        if self._holding:
            return
        if change.name == "value":
            self._redraw()
        else:
            self._picture.controls = self._control_layout.text()

    def _on_request(self, _: Any, request: Values, __: Any) -> None:
        """Answer a move of the student. The browser holds later ones back, so none pile up."""
        if self._picture.slow:
            self._report("")
        moved = [request["control"]] if "control" in request else self.controls
        with ExitStack() as held:  # the picture is sent first, and the controls' changes after it
            for widget in (*(self.controls[name] for name in moved), self._picture):
                held.enter_context(widget.hold_sync())
            self._picture.answered = request["ticket"]
            if "button" in request:
                self._press(self.buttons[request["button"]])
            elif "control" in request:
                self._move(self.controls[request["control"]], request["value"])
            elif "nudge" in request:
                self._nudge(request["nudge"], request["from"], request["to"])
            else:
                self._continue_drag(request)

    def _report(self, progress: str) -> None:
        """Tell the page at once that work is under way, and what it is."""
        if hasattr(self, "_picture"):  # the first view is made before the widget
            self._picture.send({"progress": progress})

    def _press(self, button: widgets.Button) -> None:
        if button.layout.display != "none":  # the first click of a double click may have hidden it
            button.click()

    def _continue_drag(self, request: Values) -> None:
        if request["first"] or self._grabbed is None:
            self._grabbed = self.values
        try:
            self.drag(request["handle"], request["x"], request["y"])
        finally:
            if request["last"]:
                self._grabbed = None

    def _nudge(self, handle: str, start: Sequence[float], end: Sequence[float]) -> None:
        """Move a handle by an arrow key. If it would snap back, repeat the step until it moves."""
        (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
        unmoved = self._dragged(handle, x, y)
        for steps in range(1, MOST_KEY_STEPS + 1):
            changes = self._dragged(handle, x + steps * dx, y + steps * dy)
            if not _nearly_equal(changes, unmoved):
                self.set(**changes)
                return

    def _dragged(self, handle: str, x: float, y: float) -> Values:
        """Return the controls' values if a handle were taken to (x, y)."""
        if self._drag is None:
            raise ValueError(f"The {self.name} explorer has nothing to drag.")
        changes = self._drag(handle, x, y, self._grabbed or self.values)
        return {name: nearest(self.controls[name], value) for name, value in changes.items()}

    def _move(self, control: widgets.Widget, value: Any) -> None:
        if kind_of(control) in ("menu", "tabs"):
            control.index = value
        else:
            assign(control, nearest(control, value))

    def _redraw(self) -> None:
        self._picture.busy = self._picture.slow
        try:
            self.view, self.error = self._compute(**self.values), None
        except Exception as error:  # a student must never be left with an old picture
            self.view, self.error = _no_picture(str(error)), error
        except KeyboardInterrupt:
            self.view = _no_picture("You stopped the calculation.")
            self._send()
            raise
        self._send()

    def _send(self) -> None:
        with self._picture.hold_sync():
            self._picture.show(**self._encoded())
            self._picture.controls, self._picture.busy = self._control_layout.text(), False

    def _encoded(self) -> dict[str, Any]:
        """Settle the axes and what is hidden, and describe the view for the browser."""
        keyed = {(i, panel.title): panel for i, panel in enumerate(self.view.panels)}
        self._boxes = {key: limits(panel, self._boxes.get(key)) for key, panel in keyed.items()}
        if self.error is None:
            self._control_layout.hide(self.view.hidden)
        parts = encode(self.view, list(self._boxes.values()), self._handle_names)
        parts["words"] |= {"recreate": self.recreate, "moved": self.values != self._opening}
        return parts


def _needs_seed(view: Callable[..., View]) -> bool:
    seed = inspect.signature(view).parameters.get("seed")
    return seed is not None and seed.default is seed.empty


def _nearly_equal(first: Values, second: Values) -> bool:
    """Say whether two settings differ only by rounding error."""
    if first.keys() != second.keys():
        return False
    for name, value in first.items():
        if isinstance(value, float):
            if not math.isclose(value, second[name], abs_tol=1e-9):
                return False
        elif value != second[name]:
            return False
    return True


def _no_picture(reason: str) -> View:
    panel = Panel("No picture at this setting", message=reason, span=3)
    return View([panel], "", "Change a control, or press Reset.", alert=True)
