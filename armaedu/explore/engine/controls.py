"""The controls of an explorer: ordinary ipywidgets, checked here and drawn by controls.js."""

from collections.abc import Sequence
from typing import Any

import ipywidgets as widgets

from ...inputs.arguments import choice, integer, number
from .jupyterlab import CLASSES, css_classes, option_labels

STRETCH = "ae-stretch"  # the class of a slider whose range can widen
FARTHEST = 100  # it widens to ±100 at most, which is far into the explosive region
WATCHED = ["value", "min", "max", "step", "options", "description", "disabled", CLASSES]
KINDS = {
    widgets.IntSlider: "slider",
    widgets.FloatSlider: "slider",
    widgets.Dropdown: "menu",
    widgets.ToggleButtons: "tabs",
    widgets.Checkbox: "switch",
    widgets.Button: "button",
}


def slider(
    label: str, value: float, low: float, high: float, step: float = 0.01, stretch: bool = False
) -> widgets.Widget:
    """Make a slider, of whole numbers if `step` is an int.

    With `stretch`, the range widens to take any value that a drag or a program gives it.
    """
    if isinstance(step, int):
        control = widgets.IntSlider(min=low, max=high, step=step, description=label)
    else:
        form = f".{_decimals(step)}f"
        control = widgets.FloatSlider(
            min=low, max=high, step=step, description=label, readout_format=form
        )
    if stretch:
        control.add_class(STRETCH)
    return _started(control, value)


def menu(label: str, value: Any, options: Sequence[Any]) -> widgets.Widget:
    """Make a drop-down list."""
    return _started(widgets.Dropdown(options=list(options), description=label), value)


def switch(label: str, value: bool) -> widgets.Widget:
    """Make a tick box."""
    return _started(widgets.Checkbox(description=label, indent=False), value)


def checked(control: widgets.Widget, value: Any) -> Any:
    """Return a value that the control can take, or say why it cannot."""
    name = control.description
    if isinstance(control, widgets.IntSlider):
        return integer(value, name, control.min, control.max)
    if isinstance(control, widgets.FloatSlider):
        value = number(value, name)
        low, high = _reach(control)
        if not low <= value <= high:
            raise ValueError(f"{name} runs from {low:g} to {high:g} here, but it is {value:g}.")
        return value
    if isinstance(control, widgets.Checkbox):
        return bool(choice(value, name, (False, True)))
    return choice(value, name, control.options)


def nearest(control: widgets.Widget, value: Any) -> Any:
    """Return the value within a slider's range that is closest to where a drag points."""
    if not hasattr(control, "min"):
        return value
    low, high = _reach(control)
    value = min(max(value, low), high)
    return round(value) if isinstance(control, widgets.IntSlider) else value


def stretches(control: widgets.Widget) -> bool:
    """Say whether a slider's range widens on demand."""
    return STRETCH in css_classes(control)


def assign(control: widgets.Widget, value: Any) -> None:
    """Move a control to a checked value."""
    with control.hold_sync():
        if stretches(control) and not control.min <= value <= control.max:
            reach = int(abs(value)) + 1
            control.min, control.max = min(control.min, -reach), max(control.max, reach)
        control.value = value


def unstretch(control: widgets.Widget, low: float, high: float) -> None:
    """Give a widened slider its first range again, if its value is in that range."""
    if low <= control.value <= high:
        control.min, control.max = low, high


def kind_of(control: widgets.Widget) -> str:
    """Name the way in which a control is drawn. A "guest" is any other widget: it draws itself."""
    return KINDS.get(type(control), "guest")


def describe(control: widgets.Widget, guest: bool = False) -> dict[str, Any]:
    """Return what the browser needs to draw a control."""
    kind = "guest" if guest else kind_of(control)
    layout = control.layout
    about = {"kind": kind, "hidden": layout.display == "none", "order": layout.order}
    if kind == "guest":
        return about | {"id": control.comm and control.model_id}
    about |= {"label": control.description, "disabled": control.disabled}
    if kind == "button":
        return about | {"classes": css_classes(control)}
    if kind in ("menu", "tabs"):
        return about | {"options": option_labels(control), "value": control.index}
    if kind == "slider":
        decimals = 0 if isinstance(control, widgets.IntSlider) else _decimals(control.step)
        about |= {"min": control.min, "max": control.max, "step": control.step}
        about |= {"decimals": decimals}
    return about | {"value": control.value}


def _decimals(step: float) -> int:
    return 3 if step < 0.01 else 2


def _reach(control: widgets.Widget) -> tuple[float, float]:
    return (-FARTHEST, FARTHEST) if stretches(control) else (control.min, control.max)


def _started(control: widgets.Widget, value: Any) -> widgets.Widget:
    assign(control, checked(control, value))
    return control
