"""The line of Python that makes an explorer again, as it is now."""

import inspect
import sys
from collections.abc import Callable, Mapping
from numbers import Real
from types import FrameType
from typing import Any

import numpy as np

LONGEST_LIST = 16  # a longer argument is called by the name of its variable
DIGITS = 14  # decimals of a control's value; later ones are rounding error


class Call:
    """The call that is making an explorer, read from the stack so that its author need not say.

    An argument follows the control of the same name. The other controls are set by `Explorer.at`.
    """

    def __init__(self, opening: dict[str, Any], arguments: Callable[[dict], dict] | None) -> None:
        self._arguments = arguments or dict
        self._opening = self._arguments(opening)
        self._function = ""
        self._defaults: dict[str, str] = {}
        self._fixed: dict[str, str] = {}  # the source of each argument that no control changes

        maker = _making_call()
        function = maker.f_globals.get(maker.f_code.co_name)
        if not inspect.isfunction(function):
            return
        self._function = _public_name(function)
        variables = maker.f_back.f_locals if maker.f_back else {}
        for name, parameter in inspect.signature(function).parameters.items():
            if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
                continue
            given = maker.f_locals.get(name)
            self._defaults[name] = _source(parameter.default)
            follows = name in self._opening and (arguments or _same(given, self._opening[name]))
            if not follows:
                self._fixed[name] = _source(given) or _variable(given, variables) or name

    def code(self, values: dict[str, Any]) -> str:
        """Write the call for these values of the controls, leaving out the defaults."""
        now = self._arguments(values)
        call = {}
        for name, default in self._defaults.items():
            source = self._fixed.get(name) or _source(now[name])
            if source != default:
                call[name] = source
        rest = {}
        for name, value in now.items():
            is_argument = name in self._defaults and name not in self._fixed
            if not is_argument and value != self._opening[name]:
                rest[name] = _source(value) or repr(value)
        start = f"{self._function}({_listed(call)})" if self._function else "explorer"
        return f"{start}.at({_listed(rest)})" if rest else start

    line = code  # its released name


def gathering(argument: str, names: list) -> Callable[[dict], dict]:
    """Return the `arguments` of an explorer that takes these controls as one list or matrix."""

    def arguments(values: dict) -> dict:
        rest = dict(values)
        return {argument: np.vectorize(rest.pop, otypes=[float])(names), **rest}

    return arguments


def _making_call() -> FrameType:
    """Return the running call that makes the explorer: the nearest that is not a constructor."""
    call = sys._getframe(1)
    while call.f_code.co_name == "__init__" and call.f_back:
        call = call.f_back
    return call


def _public_name(function: Callable) -> str:
    """Return a name such as ``ae.explore.ar1``, or the bare name of a user's own function."""
    package, *modules = function.__module__.split(".")
    if package == "armaedu" and modules:
        return f"ae.{modules[0]}.{function.__name__}"
    return function.__name__


def _listed(sources: Mapping[str, str]) -> str:
    return ", ".join(f"{name}={source}" for name, source in sources.items())


def _same(given: Any, value: Any) -> bool:
    return _source(given) == _source(value)


def _source(value: Any) -> str:
    """Write a value as a literal, or return "" if it has none that is short."""
    value = value.tolist() if isinstance(value, np.generic | np.ndarray) else value
    if value is None or isinstance(value, str | int):
        return repr(value)
    if isinstance(value, Real):
        return repr(round(float(value), DIGITS) + 0.0).removesuffix(".0")
    if isinstance(value, list | tuple) and len(value) <= LONGEST_LIST:
        items = [_source(item) for item in value]
        return f"[{', '.join(items)}]" if all(items) else ""
    return ""


def _variable(value: Any, variables: Mapping[str, Any]) -> str:
    names = (name for name, held in variables.items() if held is value and name[0] != "_")
    return next(names, "")
